package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A node is a vertical with its conditions bound to one mill, and the turns decoded from it so far.
type node struct {
	*barrel.Linked
	gates    []gate
	branches []branch
	turns    [10][]*turn // by the figure that chooses a multiple
}

// A gate lets in some moves if its condition holds, and others if it does not.
type gate struct {
	holds         func() bool
	then, instead barrel.MoveSet
}

// A branch always holds if its function is nil.
type branch struct {
	holds  func() bool
	target barrel.ID
}

// Run makes turns from a vertical whose cards have been called, while nobody watches.
// It stops when the barrels rest or fail, after so many turns, or before a turn that
// might jam. It gives the vertical that is due, with its cards called, and the turns made.
func (in *Interpreter) Run(v *barrel.Linked, most ledger.Turns) (due *barrel.Linked, made ledger.Turns) {
	for n := in.node(v.ID); ; {
		moves := n.Always
		for i := range n.gates {
			if g := &n.gates[i]; g.holds() {
				moves |= g.then
			} else {
				moves |= g.instead
			}
		}
		var t *turn
		if known := n.turns[0]; len(known) > 0 && known[0].moves == moves && n.Choosing == 0 {
			t = known[0]
		} else {
			t = in.decoded(n, moves)
		}
		if made == most || t.mayJam {
			return n.Linked, made
		}
		in.make(t)
		in.EnterTurn(n.Linked, moves)
		made++
		next := barrel.Rest
		for i := range n.branches {
			if b := &n.branches[i]; b.holds == nil || b.holds() {
				next = b.target
				break
			}
		}
		if next == barrel.Rest {
			return nil, made
		}
		if n = in.node(next); n.Calls != barrel.NoCall && in.CallsCards && (!in.MayCall(n.Linked) || !in.Call(n.Calls)) {
			return nil, made
		}
	}
}

func (in *Interpreter) node(id barrel.ID) *node {
	if n := in.nodes[id]; n != nil {
		return n
	}
	return in.newNode(id)
}

func (in *Interpreter) newNode(id barrel.ID) *node {
	n := &node{Linked: &in.set.Verticals[id]}
	var conditions [][]barrel.Test // of the gates
	for _, i := range n.Conditional {
		tests := n.Moves[i].If
		opposite := tests[0]
		opposite.Not = !opposite.Not
		if at := slices.IndexFunc(conditions, func(c []barrel.Test) bool { return slices.Equal(c, tests) }); at >= 0 {
			n.gates[at].then |= 1 << i
		} else if at := slices.IndexFunc(conditions, func(c []barrel.Test) bool { return len(c) == 1 && c[0] == opposite }); at >= 0 && len(tests) == 1 {
			n.gates[at].instead |= 1 << i
		} else {
			conditions, n.gates = append(conditions, tests), append(n.gates, gate{holds: in.condition(tests), then: 1 << i})
		}
	}
	for _, link := range n.Links {
		n.branches = append(n.branches, branch{in.condition(link.If), link.Target})
	}
	in.nodes[id] = n
	return n
}

func (in *Interpreter) condition(tests []barrel.Test) func() bool {
	switch len(tests) {
	case 0:
		return nil
	case 1:
		return in.feeler(tests[0])
	}
	first, rest := in.feeler(tests[0]), in.condition(tests[1:])
	return func() bool { return first() && rest() }
}

// feeler is Feel for one test. The levers that loops feel are read directly.
func (in *Interpreter) feeler(test barrel.Test) func() bool {
	axis, not := test.Axis, test.Not
	counts := axis < barrel.CountingEnd
	switch lever := test.Lever; {
	case lever == barrel.AtZero && counts:
		return func() bool { return (in.countedFigures(axis) == 0) != not }
	case lever == barrel.Negative && counts:
		return func() bool { return in.position(axis) < 0 != not }
	case lever == barrel.Positive && counts:
		return func() bool { return in.position(axis) > 0 != not }
	case lever == barrel.OriginAtTop:
		return func() bool { return in.position(barrel.Origin) == in.Cages != not }
	case lever == barrel.RanUp:
		return func() bool { return in.RanUp != not }
	case !lever.FeelsAxis() && !lever.FeelsWheels():
		return func() bool { return in.FeelCards(lever, axis) != not }
	}
	return func() bool { return in.Feel(test) != not }
}

// maxDecoded bounds the memory of a vertical whose conditions fall out in very many ways.
const maxDecoded = 64

func (in *Interpreter) decoded(n *node, moves barrel.MoveSet) *turn {
	var figure mechanism.Digit
	if n.Choosing&moves != 0 {
		figure = in.choose(n.ChosenBy)
	}
	known := &n.turns[figure]
	for _, t := range *known {
		if t.moves == moves {
			return t
		}
	}
	if len(*known) == maxDecoded {
		*known = (*known)[:0]
	}
	t := decode(n.Linked, moves, figure)
	*known = append(*known, t)
	return t
}
