package audit

import (
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// activity is what the wheels of one axis did in a turn, in places.
type activity struct {
	moved, isGiver, isReceiver bool
	gave, got, carried, passed byCage
}

// replay makes the motions on a copy of the wheels, which must end as they did.
func (a *Auditor) replay() {
	t := &a.turn
	a.requireUnassigned(t.before, "between turns")
	copy(a.last, t.before)
	clear(a.movedIn)
	for _, m := range t.motions {
		wheel, unit := a.last.at(m.Place).sets[m.Set].at(m.Cage), a.movedIn.at(m.Place)[m.Set].at(m.Cage)
		if int(*unit) == m.unit || m.Sense*m.Sense != 1 || int(m.Position) != (int(*wheel)+10+int(m.Sense))%10 {
			a.report(onePlace, "%v, cage %d, goes from %d to %d in unit %d", nameOf(m.Place), m.Cage, *wheel, m.Position, m.unit)
		}
		if m.phase != mechanism.GivingOff && m.phase != mechanism.Carrying && !m.Place.Counts() {
			a.report(onePlace, "%v moves in phase %s", nameOf(m.Place), m.phase)
		}
		*wheel, *unit = m.Position, mechanism.Digit(m.unit)
	}
	for i := range a.last {
		a.last[i].figures, a.last[i].sign = t.after[i].figures, t.after[i].sign // checkSets sees to these
	}
	a.requireUnassigned(t.after, "in the turn")
	copy(a.last, t.after)
}

func (a *Auditor) requireUnassigned(now byPlace[position], when string) {
	for p := firstPlace; p < a.placeEnd; p++ {
		if *a.last.at(p) != *now.at(p) {
			a.report(noAssignment, "%v changes with no motion, %s", nameOf(p), when)
		}
	}
}

func hasWheels(p core.Place) bool { return p >= firstPlace }

// sortMotions parts giving from receiving and carrying.
func (a *Auditor) sortMotions() {
	clear(a.activity)
	for _, train := range a.turn.trains {
		if train.Figures && hasWheels(train.From) {
			a.activity.at(train.From).isGiver = true
		}
		if train.Figures && train.Received {
			a.activity.at(train.To).isReceiver = true
		}
	}
	for _, m := range a.turn.motions {
		w, idle := a.activity.at(m.Place), m.Set != a.turn.before.at(m.Place).holder(m.Cage)
		if w.moved = true; m.Second != idle {
			a.report(setsAlternate, "a motion of %v names the wrong set", nameOf(m.Place))
		}
		if m.Sense == mechanism.Up && m.Position == 0 || m.Sense == mechanism.Down && m.Position == 9 {
			*w.passed.at(m.Cage)++
		}
		switch {
		case m.phase != mechanism.GivingOff:
			*w.carried.at(m.Cage)++
		case idle || m.Sense == mechanism.Up || w.isReceiver && !w.isGiver || a.follows(m.Place):
			*w.got.at(m.Cage)++
		default:
			*w.gave.at(m.Cage)++
		}
	}
}

// follows reports whether a selector has no train, and so can only move with its table axis.
func (a *Auditor) follows(p core.Place) bool {
	w := a.activity.at(p)
	return p.Counts() && p.Axis().IsSelector() && !w.isGiver && !w.isReceiver
}

// checkSets wants a number to be on the other set exactly when that set has moved.
func (a *Auditor) checkSets(p core.Place) {
	before, after := a.turn.before.at(p), a.turn.after.at(p)
	figures, sign := before.figures, before.sign
	if a.activity.at(p).moved {
		for _, m := range a.turn.motions {
			if m.Place == p && m.Cage == gears.SignCage && m.Set != before.sign {
				sign = m.Set
			} else if m.Place == p && m.Cage != gears.SignCage && m.Set != before.figures {
				figures = m.Set
			}
		}
	}
	if after.figures != figures || after.sign != sign {
		a.report(setsAlternate, "the number of %v is not on the set that received it", nameOf(p))
	}
	idle := after.sets[after.figures^1]
	if *idle.at(gears.SignCage) = *after.sets[after.sign^1].at(gears.SignCage); idle != (byCage{}) {
		a.report(setsAlternate, "the idle set of %v is not at zero", nameOf(p))
	}
	if onRacks(p) && (figures != before.figures || sign != before.sign) {
		a.report(storeRetained, "%v passes to a second set", nameOf(p))
	}
}

func onRacks(p core.Place) bool { return p.InStore() || p.Axis().OnRacks() }
