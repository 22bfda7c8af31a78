package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file binds the trains of a turn that go to the mill or the store.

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
