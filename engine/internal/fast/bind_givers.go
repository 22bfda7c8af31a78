package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file binds what becomes of the axes that give off in a turn.

// giveOffAll binds the waiting givers whose axes are all among some.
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
