package audit

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
)

// checkTrains counts the numbers that are on their way from one axis to another.
func (a *Auditor) checkTrains() {
	var central, racks []core.Place
	for _, train := range a.turn.trains {
		if train.From == core.PlaceOf(barrel.Length) {
			a.report(quickLength, "%v takes a length", nameOf(train.To))
		}
		if !train.Received || !train.Figures || train.From == train.To || !hasWheels(train.From) || train.From.Counts() || train.To.Counts() {
			continue
		}
		bus := &central
		if onRacks(train.From) || onRacks(train.To) {
			bus = &racks
		}
		// Head and tail that give to one axis hold one number.
		ofHead := func(t gears.Train) bool { return t.From == headPlace && t.Received && t.Figures && t.To == train.To }
		if train.From == tailPlace && slices.ContainsFunc(a.turn.trains, ofHead) {
			continue
		}
		if !slices.Contains(*bus, train.From) {
			*bus = append(*bus, train.From)
		}
	}
	if len(central) > 1 {
		a.report(twoNumbers, "%v and %v both use the central wheels", nameOf(central[0]), nameOf(central[1]))
	}
	if len(racks) > 1 {
		a.report(oneOnRacks, "%v and %v both use them", nameOf(racks[0]), nameOf(racks[1]))
	}
}
