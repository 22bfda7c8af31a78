package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// A turn that comes round often is bound to the mill as a list of ops. Together they do
// what makePlainly does, with all that is known of the trains and givers settled
// beforehand. The ops are chosen by the shapes of the moves, and know of no method.

// bindAfter is how often a turn is made plainly before it is worth binding.
const bindAfter = 2

// boundLater stands for a turn, which is made plainly at first.
func (in *Interpreter) boundLater(v *barrel.Linked, moves barrel.MoveSet, figure mechanism.Digit) *op {
	var t *turn
	var ending, bound *op
	return in.newOp(op{build: func(o *op) *op {
		if t == nil {
			t = decode(v, moves, figure)
			ending = in.ending(t)
		}
		if t.times++; t.times <= bindAfter {
			in.makePlainly(t)
			return ending
		}
		if bound == nil {
			// The ops settle what their trains hold, so they share none with the plain turn.
			b := binder{Interpreter: in, turn: decode(v, moves, figure)}
			bound = b.bind(t, ending)
		}
		*o = *bound
		return o
	}})
}

// ending obeys a turn's orders, counts it, and goes on to the next vertical.
func (in *Interpreter) ending(t *turn) *op {
	v, b := t.vertical, binder{Interpreter: in, turn: t}
	for _, order := range v.Orders {
		b.do(func() { in.obey(order) })
	}
	end := op{kind: opEnd, turn: t, made: &in.Made[v.Phase][v.Carry]}
	if t.routes {
		end.kind = opEndRouting
	}
	b.add(end)
	if v.Returning&t.moves != 0 {
		b.do(in.NextReturn)
	}
	return b.link(in.later(func() *op { return in.exit(v) }))
}

// A binder lists the ops of one turn.
type binder struct {
	*Interpreter
	*turn
	ops []*op
	// waiting is the givers that have not yet given off.
	waiting []*giver
	joins   bool // head and tail may be joined in the turn
}

func (b *binder) add(o op)    { b.ops = append(b.ops, b.newOp(o)) }
func (b *binder) do(f func()) { b.add(op{kind: opDo, do: f}) }

func (b *binder) link(next *op) *op {
	for _, o := range slices.Backward(b.ops) {
		if o.kind == opCarryUnits {
			o.other = next.next
		}
		o.next, next = next, o
	}
	return next
}

// bind gives the first op of the turn. The ops make the plain turn instead where they cannot do its work.
func (b *binder) bind(plain *turn, ending *op) *op {
	in, t := b.Interpreter, b.turn
	if t.fillsTable {
		// The table gives from its origin and receives from its units, so the two must be one cage.
		plainly := in.newOp(op{kind: opDo, do: func() { in.makePlainly(plain) }, next: ending})
		if t.stepsTable != 0 {
			return plainly
		}
		b.add(op{kind: opFeelRange, count: &in.Count[barrel.Origin], span: 1, other: plainly})
	}
	if b.joins = in.canJoin() && !t.partsHeadAndTail(); in.canJoin() && !b.joins {
		b.add(op{kind: opSplit})
	}
	for i := range t.givers {
		b.waiting = append(b.waiting, &t.givers[i])
	}
	if t.stepsTable != 0 {
		b.waiting = append(b.waiting, &giver{axis: barrel.Table, figures: stepped, by: t.stepsTable})
	}
	counts := b.readCounts()
	b.bindMill()
	b.giveOffAll(^barrel.AxisSet(0))
	for i, given := range counts {
		b.bindCount(&t.counts[i], given)
	}
	return b.link(ending)
}

// partsHeadAndTail reports whether a turn needs head and tail in registers of their own. All that
// can be done while they are joined is to move their signs, or to add to both or take from both with a carriage.
func (t *turn) partsHeadAndTail() bool {
	both := barrel.Both.Members()
	for i, move := range t.vertical.Moves {
		axes := move.From.Members()
		if move.From.IsSector() {
			axes = When(move.From == barrel.Length, move.Of.Members())
		}
		for _, to := range move.To {
			if to != barrel.Both || move.Carriage != barrel.Carrying || move.Confined && move.Subtractive || move.From.IsColumns() {
				axes |= to.Members()
			}
		}
		if t.moves.Has(i) && axes&both != 0 && move.Part != barrel.Sign {
			return true
		}
	}
	return false
}

// spiralAxes are the counters that route the trains of the mill, and so give off after them.
const spiralAxes barrel.AxisSet = 1<<barrel.Spiral | 1<<barrel.Offset | 1<<barrel.Origin

const millAxes barrel.AxisSet = 1<<barrel.MillEnd - 1

// isDirect reports whether a train can take its number straight from a register of the mill.
func (t *train) isDirect() bool {
	return t.From < barrel.MillEnd && t.Window == barrel.AllCages && t.Raised == 0
}

// isPlainSource reports whether a train from the source may take 0 when the cards name no source.
func (t *train) isPlainSource() bool {
	return t.From == barrel.Source && t.Window == barrel.AllCages && t.Raised == 0 && t.Carriage == barrel.NoCarriage
}

func (t *train) isConstant() bool { return t.From == barrel.One || t.From == barrel.Constant }

// bindMill puts the trains in an order in which each giver is read before it changes,
// and gives off before it receives. If there is none, a giver's number is copied first.
func (b *binder) bindMill() {
	in := b.Interpreter
	var pending []*train
	from := map[*train]*Register{}
	for i := range b.trains {
		t := &b.trains[i]
		switch pending, from[t] = append(pending, t), &t.given; {
		case t.isDirect():
			from[t] = &in.Axes[t.From]
		case t.From < barrel.MillEnd && t.Window == barrel.AllCages:
			b.add(op{kind: opTakeRaised, from: &in.Axes[t.From], to: &t.given, by: t.Raised})
		case t.isConstant():
			in.read(t)
		case t.isPlainSource():
			b.add(op{kind: opTakeSource, to: &t.given})
		default:
			b.do(func() { in.read(t) })
		}
	}
	b.giveOffAll(^(millAxes | spiralAxes))
	reads := func(t *train) bool { return from[t] != &t.given }
	for len(pending) > 0 {
		var read barrel.AxisSet
		for _, t := range pending {
			if reads(t) {
				read.Add(t.From)
			}
		}
		at := slices.IndexFunc(pending, func(t *train) bool { return b.changedBy(t)&read == 0 })
		if at < 0 {
			t := pending[slices.IndexFunc(pending, reads)]
			b.add(op{kind: opTake, from: from[t], to: &t.given})
			from[t] = &t.given
			continue
		}
		t := pending[at]
		b.giveOffAll(b.changedBy(t))
		b.bindTrain(t, from[t])
		pending = slices.Delete(pending, at, at+1)
	}
}

// changedBy is a train's receivers in the mill, and the axes that must give off with them.
func (b *binder) changedBy(t *train) (axes barrel.AxisSet) {
	for _, to := range t.receivers {
		axes |= to.axis.Members() & millAxes
	}
	for _, g := range slices.Backward(b.waiting) { // those that join several axes are last
		if g.axis.Members()&axes != 0 {
			axes |= g.axis.Members()
		}
	}
	return axes
}
