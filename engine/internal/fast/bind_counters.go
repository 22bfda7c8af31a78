package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file binds the trains of a turn that go to the counting apparatus.

// readCounts binds the reading of their givers, and gives the train that will hold each one's number.
func (b *binder) readCounts() (given []*train) {
	in := b.Interpreter
	for i := range b.counts {
		t := &b.counts[i]
		same := slices.IndexFunc(given, func(u *train) bool {
			return u.From == t.From && u.Window == t.Window && u.Of == t.Of && u.Number == t.Number
		})
		if same >= 0 {
			given = append(given, given[same])
			continue
		}
		switch given = append(given, t); {
		case t.isConstant():
			in.readCount(t)
		case t.From < barrel.MillEnd && (t.Window == barrel.Units || t.Window == barrel.Tens):
			b.add(op{kind: opReadFigure, given: &t.count, from: &in.Axes[t.From], shift: 4 * uint8(t.Window-barrel.Units)})
		case t.From < barrel.MillEnd && t.Window == barrel.LeadingPair:
			b.add(op{kind: opReadPair, given: &t.count, train: t, from: &in.Axes[t.From], by: -1, span: in.heightOf(t.From).Cages - 1})
		case t.Window == barrel.NextPair:
			b.add(op{kind: opReadPair, given: &t.count, train: t, from: &in.Axes[barrel.Head], by: -2, span: in.Cages})
		default:
			b.do(func() { in.readCount(t) })
		}
	}
	return given
}

func (b *binder) bindCount(t, given *train) {
	in, first := b.Interpreter, t.receivers[0]
	carries := t.Carriage != barrel.NoCarriage
	plain := func(r receiver) bool { return r.axis < barrel.Selector1 && (carries || r.sense == mechanism.Up) }
	switch {
	case t.From.IsColumns() || t.Part != barrel.Figures:
	case first.axis == barrel.Selectors && len(t.receivers) == 1 && carries:
		b.add(op{kind: opCarryInSelectors, given: &given.count, by: mechanism.Cage(t.primer()), sense: first.sense})
		return
	case !slices.ContainsFunc(t.receivers, func(r receiver) bool { return !plain(r) }):
		for _, to := range t.receivers {
			wraps := in.wraps[to.axis]
			o := op{kind: opSendCount, axis: to.axis, sense: to.sense, count: &in.Count[to.axis], given: &given.count, low: -mechanism.Cage(wraps)}
			if carries && t.isConstant() {
				o.kind, o.by, o.span = opAddConstant, mechanism.Cage(count(to.sense)*(given.count%wraps+t.primer())), 2*mechanism.Cage(wraps)
			} else if carries {
				o.kind, o.by = opAddCount, mechanism.Cage(t.primer())
			} else if at := b.clearingFor(t, to.axis); at >= 0 {
				o.kind, b.ops = opSetCount, slices.Delete(b.ops, at, at+1)
			}
			b.add(o)
		}
		return
	}
	b.do(func() {
		t.count, t.given.Sign, t.absent = given.count, given.given.Sign, given.absent
		in.receiveCount(t)
	})
}

// clearingFor finds the op that clears a counter, if nothing but one train then moves it. Otherwise it gives -1.
func (b *binder) clearingFor(t *train, counter barrel.Axis) int {
	for i := range b.counts {
		if u := &b.counts[i]; u != t && slices.Contains(u.To, counter) || counter == barrel.Revolutions {
			return -1
		}
	}
	return slices.IndexFunc(b.ops, func(o *op) bool { return o.kind == opClearCount && o.axis == counter })
}
