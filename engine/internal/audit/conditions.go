package audit

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
)

// checkConditions wants a move to be in gear exactly when its condition holds, as
// it could be felt from the wheels at rest before the turn.
func (a *Auditor) checkConditions(inGear barrel.MoveSet) {
	v := a.turn.vertical
	for _, nth := range v.Conditional {
		if m := &v.Moves[nth]; a.holds(m.If, a.turn.before, "a move") != inGear.Has(nth) {
			a.report(runningUp, "the move from %v goes against its levers", m.From)
		}
	}
}

// holds feels a condition, and reports each test that no part of the mill could make.
// The asker is a move or a branch.
func (a *Auditor) holds(condition []barrel.Test, wheels byPlace[position], asker string) bool {
	all := true
	for _, test := range condition {
		switch {
		case test.Lever == barrel.Equals, test.Lever == barrel.Below, test.Lever == barrel.Above:
			a.report(runningUp, "%s compares %v with %d, and a running up can only compare it with 0", asker, test.Axis, test.Number)
		case test.Lever == barrel.Filled && test.Axis != barrel.Both && !slices.Contains(barrel.CarriageAxes[:], test.Axis):
			a.report(feltZero, "%s asks whether %v is 0, and no carriage stands over that axis", asker, test.Axis)
		}
		all = all && a.isUp(test, wheels) != test.Not
	}
	return all
}

// isUp feels a counter by the audit's own wheels, and a carriage by the recording.
func (a *Auditor) isUp(test barrel.Test, wheels byPlace[position]) bool {
	if test.Lever == barrel.RanUp {
		return a.millRanUp
	}
	if test.Lever != barrel.AtZero && test.Lever != barrel.Negative && test.Lever != barrel.Positive {
		return a.mill.Feel(test)
	}
	p := core.PlaceOf(test.Axis)
	if test.Axis == barrel.Combinatorial {
		p = core.PlaceOf(a.frame.Loop) // the set that the card put in gear
	}
	counter, wiresRunUp := wheels.at(p), true
	for cage := range a.frame.Height(p) {
		wiresRunUp = wiresRunUp && counter.shows(cage) == 0
	}
	negative := counter.shows(gears.SignCage)%2 == 1
	return test.Lever == barrel.AtZero && wiresRunUp || test.Lever == barrel.Negative && negative || test.Lever == barrel.Positive && !negative && !wiresRunUp
}
