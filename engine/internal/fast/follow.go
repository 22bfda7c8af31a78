package fast

import (
	"math"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file builds the ops that feel a vertical's conditions and follow its branches.

// A node is the parts of the graph that belong to one vertical. Each is nil until it is needed.
type node struct {
	entry, exit *op
	turns       map[barrel.MoveSet]*op
}

// maxOps bounds the memory of verticals whose conditions fall out in very many ways.
// When so many ops have been built, the graph is thrown away and begun again.
const maxOps = 1 << 15

// Run makes from 1 to so many turns, while nobody watches. It begins with a vertical
// whose cards have been called. It gives nil if the barrels rest or fail. Otherwise it
// gives the last vertical that has acted, or else one that is due and would jam.
func (in *Interpreter) Run(v *barrel.Linked, most ledger.Turns) (last *barrel.Linked, made ledger.Turns, jams bool) {
	in.begin()
	o := in.run(in.entry(v), most)
	if in.split(); o.kind == opRest {
		return nil, most - in.left, false
	}
	if o.kind != opYield {
		in.EnterTurn(o.turn.vertical, o.turn.moves)
	}
	return o.turn.vertical, most - in.left, o.kind == opYield
}

// Turn makes some moves of a vertical, and then sets the levers.
func (in *Interpreter) Turn(v *barrel.Linked, moves barrel.MoveSet) {
	in.begin()
	in.run(in.turnOps(v, moves), 1)
	in.split()
}

func (in *Interpreter) begin() {
	if in.tableTurned = in.Count[barrel.Origin]; in.built > maxOps {
		in.built = 0
		clear(in.nodes)
	}
}

func (in *Interpreter) newOp(o op) *op {
	in.built++
	return &o
}

// later stands for an op that is not built until it is reached.
func (in *Interpreter) later(build func() *op) *op {
	return in.newOp(op{build: func(o *op) *op {
		*o = *build()
		return o
	}})
}

// entry feels which moves a vertical makes, and makes them.
func (in *Interpreter) entry(v *barrel.Linked) *op {
	n := &in.nodes[v.ID]
	if n.entry == nil {
		n.entry = in.decide(nil, func(f *facts) *op {
			moves := v.Always
			for _, i := range v.Conditional {
				if f.allHold(v.Moves[i].If) {
					moves |= 1 << i
				}
			}
			if f.wanted != nil {
				return nil
			}
			return in.unlessJammed(v, moves)
		})
	}
	return n.entry
}

// exit follows the first of a vertical's branches that holds.
func (in *Interpreter) exit(v *barrel.Linked) *op {
	n := &in.nodes[v.ID]
	if n.exit == nil {
		n.exit = in.decide(nil, func(f *facts) *op {
			taken := slices.IndexFunc(v.Links, func(link barrel.Link) bool { return f.allHold(link.If) })
			if f.wanted != nil {
				return nil
			}
			if taken < 0 || v.Links[taken].Target == barrel.Rest {
				return &rest
			}
			next := &in.set.Verticals[v.Links[taken].Target]
			entry := in.later(func() *op { return in.entry(next) })
			if next.Calls == barrel.NoCall {
				return entry
			}
			return in.newOp(op{kind: opCall, next: entry, holds: func() bool { return in.MayCall(next) && in.Call(next.Calls) }})
		})
	}
	return n.exit
}

func (in *Interpreter) unlessJammed(v *barrel.Linked, moves barrel.MoveSet) *op {
	yield := func() *op { return in.newOp(op{kind: opYield, turn: &turn{vertical: v}}) }
	if slices.ContainsFunc(v.Clashes, func(clash barrel.MoveSet) bool { return moves&clash == clash }) {
		return yield()
	}
	kinds := v.ColumnsIn(moves)
	if kinds&(kinds-1) == 0 {
		return in.turnOps(v, moves)
	}
	return in.newOp(op{kind: opFeel, next: yield(), other: in.turnOps(v, moves), holds: func() bool {
		_, twice := in.NamedTwice(kinds)
		return twice
	}})
}

// turnOps makes some moves of a vertical, with whichever multiple is chosen, and goes on to the next vertical.
func (in *Interpreter) turnOps(v *barrel.Linked, moves barrel.MoveSet) *op {
	n := &in.nodes[v.ID]
	if first := n.turns[moves]; first != nil {
		return first
	}
	var first *op
	if v.Choosing&moves == 0 {
		first = in.boundLater(v, moves, 0)
	} else {
		kind := [...]opKind{barrel.ByFigure: opChooseByFigure, barrel.BySelectors: opChooseBySelectors, barrel.ByFeeling: opChooseByFeeling}[v.ChosenBy]
		first = in.newOp(op{kind: kind, ways: new([10]*op)})
		for figure := range mechanism.Digit(10) {
			first.ways[figure] = in.boundLater(v, moves, figure)
		}
	}
	if n.turns == nil {
		n.turns = map[barrel.MoveSet]*op{}
	}
	n.turns[moves] = first
	return first
}

// facts are the tests that are known to hold, on one way through the graph.
type facts struct {
	known []barrel.Test
	// wanted is the first test that was asked about and is not settled by them.
	wanted *barrel.Test
}

func (f *facts) allHold(tests []barrel.Test) bool {
	for i, test := range tests {
		holds, settled := f.settle(test)
		if !settled && f.wanted == nil {
			f.wanted = &tests[i]
		}
		if !holds {
			return false
		}
	}
	return true
}

func (f *facts) settle(test barrel.Test) (holds, settled bool) {
	asked, ranges := rangeOf(test)
	for _, fact := range f.known {
		up := fact
		if up.Not = test.Not; up == test {
			return fact.Not == test.Not, true
		}
		if r, ok := rangeOf(fact); ok && ranges && fact.Axis == test.Axis {
			switch {
			case !fact.Not && asked.has(r):
				return !test.Not, true
			case fact.Not && r.has(asked), !fact.Not && (r.high < asked.low || asked.high < r.low):
				return test.Not, true
			}
		}
	}
	return false, false
}

// A countRange is the counts at which a lever is up.
type countRange struct{ low, high mechanism.Cage }

func (r countRange) has(other countRange) bool { return r.low <= other.low && other.high <= r.high }

func rangeOf(test barrel.Test) (r countRange, ok bool) {
	const far = math.MaxInt / 4
	r = countRange{-far, far}
	switch number := mechanism.Cage(test.Number); test.Lever { //nolint:exhaustive // the others compare no count
	case barrel.Negative:
		r.high = -1
	case barrel.Positive:
		r.low = 1
	case barrel.Equals:
		r = countRange{number, number}
	case barrel.Below:
		r.high = number - 1
	case barrel.Above:
		r.low = number + 1
	default:
		return r, false
	}
	return r, test.Axis < barrel.Selector1
}

// decide feels one test after another, until the function has all the facts that it needs to give an op.
func (in *Interpreter) decide(known []barrel.Test, outcome func(*facts) *op) *op {
	f := facts{known: known}
	if o := outcome(&f); o != nil {
		return o
	}
	way := func(not bool) *op {
		fact := *f.wanted
		fact.Not = not
		return in.later(func() *op { return in.decide(append(slices.Clip(known), fact), outcome) })
	}
	o := in.newOp(in.feeler(*f.wanted))
	o.next, o.other = way(false), way(true)
	return o
}

// feeler is Feel for one test, whatever its Not.
func (in *Interpreter) feeler(test barrel.Test) op {
	axis := test.Axis
	if r, ok := rangeOf(test); ok {
		return op{kind: opFeelRange, count: &in.Count[axis], low: r.low, span: r.high - r.low + 1}
	}
	switch lever, flag := test.Lever, in.flagOf(test.Lever); {
	case flag != nil:
		return op{kind: opFeelFlag, flag: flag}
	case lever == barrel.OriginAtTop:
		return op{kind: opFeelRange, count: &in.Count[barrel.Origin], low: in.Cages, span: 1}
	case lever == barrel.AtZero && axis < barrel.Selector1:
		return op{kind: opFeelZero, count: &in.Count[axis], low: -mechanism.Cage(in.wraps[axis])}
	case lever == barrel.Returns:
		return op{kind: opFeelWaiting}
	case lever == barrel.Odd:
		return op{kind: opFeel, holds: in.Axes[axis].Odd}
	case !lever.FeelsWheels():
		return op{kind: opFeel, holds: func() bool { return in.FeelCards(lever, axis) }}
	}
	return op{kind: opFeel, holds: func() bool { return in.Feel(test) }}
}

// flagOf finds a lever that is kept as a plain flag, or gives nil.
func (m *Mill) flagOf(lever barrel.Lever) *bool {
	switch lever { //nolint:exhaustive // the others are worked out when they are felt
	case barrel.RanUp:
		return &m.RanUp
	case barrel.TooLong:
		return &m.TooLong
	case barrel.Negates:
		return &m.Negate
	case barrel.Double:
		return &m.Double
	case barrel.Keeps:
		return &m.Operand.Keep
	case barrel.Reversed:
		return &m.Operand.Reversed
	case barrel.CallsCards:
		return &m.CallsCards
	}
	return nil
}
