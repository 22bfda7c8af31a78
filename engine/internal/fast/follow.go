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
	made     *ledger.Turns // where the ledger counts its turns
	gates    []gate
	dials    []dial
	branches []branch
	last     *turn       // that was made, unless a figure chose it
	turns    [10][]*turn // by the figure that chooses a multiple
}

// A gate lets in some moves if its condition holds, and others if it does not.
type gate struct {
	holds         func() bool
	then, instead barrel.MoveSet
}

// A dial is the gates that feel one counter and nothing else. It remembers which moves they let in at each count.
type dial struct {
	counter barrel.Axis
	gates   []gate
	lets    [dialCounts]barrel.MoveSet // from a count of -dialCounts/2
	known   [dialCounts]bool
}

const dialCounts = 128

func letIn(gates []gate) (moves barrel.MoveSet) {
	for i := range gates {
		if g := &gates[i]; g.holds() {
			moves |= g.then
		} else {
			moves |= g.instead
		}
	}
	return moves
}

func (d *dial) turnTo(at uint) barrel.MoveSet {
	moves := letIn(d.gates)
	if at < dialCounts {
		d.lets[at], d.known[at] = moves, true
	}
	return moves
}

// counterOf gives the one counter that a condition feels, if it feels nothing else.
func counterOf(tests []barrel.Test) (counter barrel.Axis, alone bool) {
	for i, test := range tests {
		if test.Lever == barrel.OriginAtTop {
			test.Axis = barrel.Origin
		} else if test.Lever < barrel.AtZero || test.Lever > barrel.Above || test.Axis >= barrel.CountingEnd {
			return 0, false
		}
		if i > 0 && test.Axis != counter {
			return 0, false
		}
		counter = test.Axis
	}
	return counter, true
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
		if n.gates != nil {
			moves |= letIn(n.gates)
		}
		for i := range n.dials {
			d := &n.dials[i]
			if at := uint(in.Count[d.counter] + dialCounts/2); at < dialCounts && d.known[at] {
				moves |= d.lets[at]
			} else {
				moves |= d.turnTo(at)
			}
		}
		t := n.last
		if t == nil || t.moves != moves {
			t = in.decoded(n, moves)
		}
		if made == most || t.mayJam {
			return n.Linked, made
		}
		if in.make(t); t.returns {
			in.EnterTurn(n.Linked, moves)
		} else {
			*n.made++
		}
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
	n.made = &in.Made[n.Phase][n.Carry]
	var gates []gate
	var conditions [][]barrel.Test // of the gates
	for _, i := range n.Conditional {
		tests := n.Moves[i].If
		opposite := tests[0]
		opposite.Not = !opposite.Not
		if at := slices.IndexFunc(conditions, func(c []barrel.Test) bool { return slices.Equal(c, tests) }); at >= 0 {
			gates[at].then |= 1 << i
		} else if at := slices.IndexFunc(conditions, func(c []barrel.Test) bool { return len(c) == 1 && c[0] == opposite }); at >= 0 && len(tests) == 1 {
			gates[at].instead |= 1 << i
		} else {
			conditions, gates = append(conditions, tests), append(gates, gate{holds: in.condition(tests), then: 1 << i})
		}
	}
	for i, g := range gates {
		counter, alone := counterOf(conditions[i])
		switch at := slices.IndexFunc(n.dials, func(d dial) bool { return d.counter == counter }); {
		case !alone:
			n.gates = append(n.gates, g)
		case at < 0:
			n.dials = append(n.dials, dial{counter: counter, gates: []gate{g}})
		default:
			n.dials[at].gates = append(n.dials[at].gates, g)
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
	at := 0
	for at < len(*known) && (*known)[at].moves != moves {
		at++
	}
	if at == len(*known) {
		at %= maxDecoded
		*known = append((*known)[:at], decode(n.Linked, moves, figure))
	}
	if n.Choosing&moves == 0 {
		n.last = (*known)[at]
	}
	return (*known)[at]
}
