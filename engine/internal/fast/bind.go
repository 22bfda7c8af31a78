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

// giveOffAll binds the waiting givers that have any of some axes.
func (b *binder) giveOffAll(axes barrel.AxisSet) {
	b.waiting = slices.DeleteFunc(b.waiting, func(g *giver) bool {
		now := g.axis.Members()&^axes == 0
		if now {
			b.bindGiver(g)
		}
		return now
	})
}

func (b *binder) bindGiver(g *giver) {
	in, a := b.Interpreter, g.axis
	switch {
	case a == barrel.Table:
		b.add(op{kind: opStepTable, by: g.by})
	case a == barrel.Both && g.by > 0:
		b.add(op{kind: opStepBothUp, by: g.by})
	case a == barrel.Both:
		b.add(op{kind: opStepBothDown, by: -g.by})
	case a < barrel.MillEnd:
		b.bindRegister(g)
	case a.IsColumns() && g.figures == g.sign && g.figures <= retained:
		b.add(op{kind: opGiveOffColumns, axis: a, kept: When(g.figures == retained, mechanism.Places(2))})
	case a.Counts() && a < barrel.Selector1 && g.figures == emptied && g.sign == emptied:
		b.add(op{kind: opClearCount, axis: a, count: &in.Count[a]})
	case a.Counts() && g.figures != emptied && g.sign != emptied:
	default:
		b.do(func() { in.giveOff(g, in.Count[barrel.Spiral]) })
	}
}

// bindRegister binds what becomes of an axis of the mill.
func (b *binder) bindRegister(g *giver) {
	in, o := b.Interpreter, op{from: &b.Axes[g.axis], height: b.heightOf(g.axis)}
	as := func(kind opKind) {
		o.kind = kind
		b.add(o)
	}
	if g.figures == emptied && g.sign == emptied {
		as(opEmpty)
		return
	}
	rest := *g
	if g.sign == emptied {
		as(opEmptySign)
		rest.sign = stands
	}
	switch steps := g.figures == stepped && !g.axis.InTable(); {
	case g.figures == emptied:
		as(opEmptyFigures)
	case g.figures == retained:
		as(opKeep)
	case steps && g.by == 1:
		as(opStepUp)
	case steps && g.by == -1:
		as(opStepDown)
	case g.figures != stands && g.figures != steppedWithOthers:
		b.do(func() { in.giveOffRegister(o.from, &rest, in.Count[barrel.Spiral]) })
		return
	}
	if rest.sign != stands {
		b.do(func() { in.Travel += 2 * mechanism.Places(o.from.Sign) })
	}
}

func (b *binder) bindTrain(t *train, from *Register) {
	in, first := b.Interpreter, t.receivers[0]
	o := op{from: from, sense: first.sense, train: t, turn: b.turn}
	all := func(holds func(barrel.Axis) bool) bool {
		return !slices.ContainsFunc(t.receivers, func(r receiver) bool { return !holds(r.axis) })
	}
	// fits reports whether an axis is sure to have cages for the number.
	fits := func(a barrel.Axis) bool {
		return t.isDirect() && (!t.From.Tall() || a.Tall() || a == barrel.Both) || t.isPlainSource()
	}
	// cutFor sees to it, for a train whose receivers are all as tall as one.
	cutFor := func(a barrel.Axis, h *Height) {
		switch {
		case fits(a):
		case t.isConstant():
			h.within(&t.given, &t.given)
		default:
			if o.from != &t.given {
				b.add(op{kind: opTake, from: o.from, to: &t.given})
			}
			o.from = &t.given
			b.add(op{kind: opCut, to: &t.given, height: h})
		}
	}
	switch {
	case t.From.IsColumns() && !t.isPlainSource(): // which may be absent
	case first.axis == barrel.Both && t.Carriage == barrel.Carrying:
		cutFor(barrel.Both, &in.Tall)
		o.kind, o.count, o.by = opAddToBoth, new(mechanism.Cage), When(t.Meets == barrel.AtHead, in.Cages)
		if o.joins, o.confined = b.joins, t.Confined; t.byOffset {
			o.count = &in.Count[barrel.Offset]
		}
		b.addKeeping(o)
		return
	case t.Meets != barrel.AtUnits:
	case all(barrel.Axis.InTable) && t.Part == barrel.Figures && t.Carriage != barrel.CarryingToSign:
		cutFor(first.axis, &in.Tall)
		o.kind, o.to = opFillTable, &in.Axes[first.axis]
		for _, to := range t.receivers {
			one := byteOf(to.axis)
			o.others, o.selectors = append(o.others, &in.Axes[to.axis]), selectorBytes{o.selectors[0] | one[0], o.selectors[1] | one[1]}
		}
		o.others = o.others[1:]
		b.addKeeping(o)
		return
	case t.Carriage == barrel.NoCarriage && all(barrel.Axis.IsColumns):
		cutFor(first.axis, &in.Short)
		for _, to := range t.receivers {
			o.kind, o.axis, o.sense = opSendToColumns, to.axis, to.sense
			b.add(o)
		}
		return
	case !all(func(a barrel.Axis) bool { return a < barrel.T1 || a < barrel.MillEnd && t.Part == barrel.Sign }):
	case t.Carriage == barrel.NoCarriage:
		for _, to := range t.receivers {
			if o.to, o.sense, o.height = &in.Axes[to.axis], to.sense, nil; !fits(to.axis) {
				o.height = in.heightOf(to.axis)
			}
			b.bindReceiver(o)
		}
		return
	case len(t.receivers) == 1:
		o.to, o.height = &in.Axes[first.axis], in.heightOf(first.axis)
		cutFor(first.axis, o.height)
		b.bindReceiver(o)
		return
	}
	b.do(func() { in.receiveFrom(&o) })
}

// addKeeping adds an op, which also retains the figures of its giver if nothing else becomes of that.
func (b *binder) addKeeping(o op) {
	keeps := giver{axis: o.train.From, figures: retained}
	if at := slices.IndexFunc(b.waiting, func(g *giver) bool { return *g == keeps }); at >= 0 && o.from != &o.train.given {
		o.kept, b.waiting = 2, slices.Delete(b.waiting, at, at+1)
	}
	b.add(o)
}

func (b *binder) bindReceiver(o op) {
	t := o.train
	as := func(kind opKind) {
		o.kind = kind
		b.add(o)
	}
	if t.Part != barrel.Figures {
		as(opSendSign)
	}
	oneFigure := t.isConstant() && t.Raised == 0 && t.count < 10
	if oneFigure && t.Carriage == barrel.Carrying {
		o.by = mechanism.Cage(t.count) * mechanism.Cage(o.sense)
		as(opCarryUnits)
	}
	switch {
	case t.Part == barrel.Sign:
	case t.Carriage != barrel.NoCarriage && o.sense == mechanism.Up:
		o.kind = opAdd
		b.addKeeping(o)
	case t.Carriage != barrel.NoCarriage:
		o.kind = opSubtract
		b.addKeeping(o)
	case oneFigure:
		o.by = mechanism.Cage(t.count)
		as(opTurnUnits)
	default:
		as(opSendFigures)
	}
	if t.Carriage == barrel.CarryingToSign {
		as(opCarryToSign)
	}
}
