package audit

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// A path is a way in which a train may be set. It reports whether a receiver's
// cage would then have been turned so many places.
type path func(cage mechanism.Cage, places mechanism.Digit) bool

func inTable(p core.Place) bool { return !p.InStore() && p.Axis().InTable() }

func inRing(cage, cages mechanism.Cage) mechanism.Cage { return (cage%cages + cages) % cages }

// reading is the count on a spiral axis.
func (a *Auditor) reading(wheels byPlace[position], p core.Place) mechanism.Cage {
	s := wheels.at(p)
	count := -mechanism.Cage(s.shows(gears.SignCage) % 2)
	for cage := a.frame.Height(p) - 1; cage >= 0; cage-- {
		count = 10*count + mechanism.Cage(s.shows(cage))
	}
	return count
}

// given is the places that a cage gave off. A table axis is a ring; the tail goes
// on upwards into the head, and the head into the primed egress axis.
func (a *Auditor) given(p core.Place, cage mechanism.Cage) mechanism.Digit {
	switch height := a.frame.Height(p); {
	case inTable(p):
		cage = inRing(cage, height)
	case cage < 0 && p == headPlace:
		return a.given(tailPlace, cage+a.frame.Height(tailPlace))
	case cage < 0 && p == core.PlaceOf(barrel.PrimedEgress):
		return a.given(headPlace, cage+a.frame.Height(headPlace))
	case cage >= height && p == tailPlace:
		return a.given(headPlace, cage-height)
	case cage < 0 || cage >= height:
		return 0
	}
	return *a.activity.at(p).gave.at(cage)
}

// paths are all the lawful settings of a train: level, a cage up or down, or as
// a spiral axis routes it.
func (a *Auditor) paths(train gears.Train) []path {
	from, to, before := train.From, train.To, a.turn.before
	if !hasWheels(from) {
		wide := to.Counts() || from == core.PlaceOf(barrel.NumberCard)
		return []path{func(cage mechanism.Cage, _ mechanism.Digit) bool { return wide || cage == 0 }}
	}
	var paths []path
	if inTable(from) && (to == headPlace || to == tailPlace) {
		cages, offset, origin := a.frame.Cages, a.reading(before, core.PlaceOf(barrel.Offset)), a.reading(before, core.PlaceOf(barrel.Origin))
		for _, units := range []mechanism.Cage{offset, cages + offset} {
			paths = append(paths, func(cage mechanism.Cage, places mechanism.Digit) bool {
				if to == headPlace {
					cage += cages
				}
				nth := inRing(cage-units, 2*cages+1)
				return nth <= cages && a.given(from, origin+nth) == places
			})
		}
		return paths
	}
	drops := []mechanism.Cage{0, -1, 1}
	if to.Counts() && !from.Counts() {
		marked := a.reading(before, spiralPlace) - 1
		drops = append(drops, marked, marked-1)
	}
	for _, drop := range drops {
		paths = append(paths, func(cage mechanism.Cage, places mechanism.Digit) bool { return a.given(from, cage+drop) == places })
	}
	return paths
}

// explains seeks a setting of each train by which every figure that an axis got was given.
func (a *Auditor) explains(p core.Place, set []path, unset []gears.Train) bool {
	if len(unset) > 0 {
		return slices.ContainsFunc(a.paths(unset[0]), func(way path) bool { return a.explains(p, append(set, way), unset[1:]) })
	}
	for cage := range a.frame.Height(p) {
		if got := *a.activity.at(p).got.at(cage); got > 0 && !slices.ContainsFunc(set, func(way path) bool { return way(cage, got) }) {
			return false
		}
	}
	return true
}

// checkStepping finds how far a number went from the places that its wheels turned.
func (a *Auditor) checkStepping(p core.Place) {
	if a.follows(p) {
		table, lower := a.turn.after.at(core.PlaceOf(barrel.T1+p.Axis()-barrel.Selector1)), a.reading(a.turn.before, spiralPlace)-1
		if now := a.turn.after.at(p); lower < 0 || now.shows(0) != table.shows(lower) || now.shows(1) != table.shows(lower+1) {
			a.report(runningUp, "%v has not the leading figures of its multiple", nameOf(p))
		}
		return
	}
	var trains []gears.Train
	for _, train := range a.turn.trains {
		if train.Received && train.Figures && train.To == p {
			trains = append(trains, train)
		}
	}
	switch {
	case a.explains(p, nil, trains):
	case p.Counts() && len(trains) > 0:
		a.report(quickLength, "%v takes a figure from a cage that no spiral axis marks", nameOf(p))
	case len(trains) > 0 && !slices.ContainsFunc(trains, func(t gears.Train) bool { return t.From == p || t.From != headPlace && t.From != tailPlace }):
		a.report(farRemainder, "%v takes figures from more than a cage away", nameOf(p))
	default:
		a.report(oneCage, "%v takes figures that no wheel within a cage gave off", nameOf(p))
	}
}

// checkSpirals lets the routing of the table move a cage in a turn, or be reset.
func (a *Auditor) checkSpirals() {
	for _, axis := range []barrel.Axis{barrel.Offset, barrel.Origin} {
		was, is := a.reading(a.turn.before, core.PlaceOf(axis)), a.reading(a.turn.after, core.PlaceOf(axis))
		roundTheRing := axis == barrel.Origin && was == 0 && is == a.frame.Cages
		if is != 0 && max(is-was, was-is) > 1 && !roundTheRing {
			a.report(oneCage, "%v goes from %d to %d", axis, was, is)
		}
	}
}

// checkHeldTable wants the two spiral axes that route a table to go home together.
func (a *Auditor) checkHeldTable() {
	offset, origin := core.PlaceOf(barrel.Offset), core.PlaceOf(barrel.Origin)
	reset := slices.ContainsFunc(a.turn.trains, func(t gears.Train) bool { return t.From == offset && !t.Received })
	if after := a.turn.after.at(origin); reset && after.shows(0)+after.shows(1) != 0 {
		a.report(farTable, "the table is left turned")
	}
}
