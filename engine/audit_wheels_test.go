package engine

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// A rule is one of those of a mill that could be built. Each barrel.Exception
// also names a rule: the one that only a vertical with that exception may break.
type rule string

const (
	noAssignment   rule = "nothing is set by assignment"
	onePlace       rule = "a wheel moves one place in a unit"
	setsAlternate  rule = "the two sets alternate"
	oneCage        rule = "a number steps one cage a turn"
	threeCarriages rule = "three carriages, one sum each"
	runningUp      rule = "counters are tested by running up"
	barrelOrders   rule = "the barrel orders the rest"
	millTravel     rule = "travel is that of store and mill"
	oneOnRacks     rule = "the racks bear one number"
	waitsStill     rule = "a waiting turn moves no wheel of store or mill"
)

var (
	headPlace   = core.PlaceOf(barrel.Head)
	tailPlace   = core.PlaceOf(barrel.Tail)
	spiralPlace = core.PlaceOf(barrel.Spiral)
)

// An auditor holds each tape to the rules. Of a vertical it reads only the
// branches, the exceptions, and whether it claims to wait or to choose.
type auditor struct {
	design *core.Design
	feel   func(barrel.Lever, barrel.Axis) bool // for the levers that feel no counter or carriage
	tape   tape
	works  byPlace[work]

	turns int
	last  byPlace[stance]
	sequence

	breaches map[rule]string // the first of each
	excused  []barrel.Exception
}

// work is what the wheels of one axis did in a turn, in places.
type work struct {
	moved, isGiver, isReceiver bool
	gave, got, carried, passed byCage
}

func (a *auditor) breach(r rule, format string, args ...any) {
	if a.breaches == nil {
		a.breaches = map[rule]string{}
	}
	if a.breaches[r] == "" {
		a.breaches[r] = fmt.Sprintf("turn %d, %s: %s", a.turns, a.tape.vertical.Path(), fmt.Sprintf(format, args...))
	}
}

// strain is a breach, unless the vertical is named as that exception.
func (a *auditor) strain(e barrel.Exception, format string, args ...any) {
	if !slices.Contains(a.tape.vertical.Exceptions(), e) {
		a.breach(rule(e), format, args...)
	} else if !slices.Contains(a.excused, e) {
		a.excused = append(a.excused, e)
	}
}

func (a *auditor) audit() {
	a.turns++
	a.replay()
	a.sortMotions()
	for p := firstPlace; p < placeEnd; p++ {
		if a.auditSets(p); a.works.at(p).moved {
			a.auditStepping(p)
			a.auditCarries(p)
		}
	}
	a.auditSpirals()
	a.auditHeldTable()
	a.auditTrains()
	a.auditCarriages()
	a.auditChoice()
	a.auditSequence()
	a.auditLedger()
}

// auditHeldTable wants the two spiral axes that route a table to go home together.
func (a *auditor) auditHeldTable() {
	offset, origin := core.PlaceOf(barrel.Offset), core.PlaceOf(barrel.Origin)
	reset := slices.ContainsFunc(a.tape.trains, func(t gears.Train) bool { return t.From == offset && !t.Received })
	if after := a.tape.after.at(origin); reset && after.shows(0)+after.shows(1) != 0 {
		a.strain(barrel.FarTable, "the table is left turned")
	}
}

// replay makes the motions on a copy of the wheels, which must end as they did.
func (a *auditor) replay() {
	t := &a.tape
	a.requireUnassigned(&t.before, "between turns")
	a.last = t.before
	var movedIn byPlace[[2]byCage]
	for _, m := range t.motions {
		wheel, unit := a.last.at(m.Place).sets[m.Set].at(m.Cage), movedIn.at(m.Place)[m.Set].at(m.Cage)
		if int(*unit) == m.unit || m.Sense*m.Sense != 1 || int(m.Position) != (int(*wheel)+10+int(m.Sense))%10 {
			a.breach(onePlace, "%v, cage %d, goes from %d to %d in unit %d", Axis(m.Place), m.Cage, *wheel, m.Position, m.unit)
		}
		if m.phase != mechanism.GivingOff && m.phase != mechanism.Carrying && !m.Place.Counts() {
			a.breach(onePlace, "%v moves in phase %s", Axis(m.Place), m.phase)
		}
		*wheel, *unit = m.Position, mechanism.Digit(m.unit)
	}
	for i := range a.last {
		a.last[i].figures, a.last[i].sign = t.after[i].figures, t.after[i].sign // auditSets sees to these
	}
	a.requireUnassigned(&t.after, "in the turn")
	a.last = t.after
}

func (a *auditor) requireUnassigned(now *byPlace[stance], when string) {
	for p := firstPlace; p < placeEnd; p++ {
		givenByHand := a.turns == 1 && now == &a.tape.before && p.InStore()
		if *a.last.at(p) != *now.at(p) && !givenByHand {
			a.breach(noAssignment, "%v changes with no motion, %s", Axis(p), when)
		}
	}
}

func hasWheels(p core.Place) bool { return p >= firstPlace }

// sortMotions parts giving from receiving and carrying.
func (a *auditor) sortMotions() {
	clear(a.works[:])
	for _, train := range a.tape.trains {
		if train.Figures && hasWheels(train.From) {
			a.works.at(train.From).isGiver = true
		}
		if train.Figures && train.Received {
			a.works.at(train.To).isReceiver = true
		}
	}
	for _, m := range a.tape.motions {
		w, idle := a.works.at(m.Place), m.Set != a.tape.before.at(m.Place).holder(m.Cage)
		if w.moved = true; m.Second != idle {
			a.breach(setsAlternate, "a motion of %v names the wrong set", Axis(m.Place))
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
func (a *auditor) follows(p core.Place) bool {
	w := a.works.at(p)
	return p.Counts() && p.Axis().IsSelector() && !w.isGiver && !w.isReceiver
}

// auditSets wants a number to be on the other set exactly when that set has moved.
func (a *auditor) auditSets(p core.Place) {
	before, after := a.tape.before.at(p), a.tape.after.at(p)
	figures, sign := before.figures, before.sign
	if a.works.at(p).moved {
		for _, m := range a.tape.motions {
			if m.Place == p && m.Cage == gears.SignCage && m.Set != before.sign {
				sign = m.Set
			} else if m.Place == p && m.Cage != gears.SignCage && m.Set != before.figures {
				figures = m.Set
			}
		}
	}
	if after.figures != figures || after.sign != sign {
		a.breach(setsAlternate, "the number of %v is not on the set that received it", Axis(p))
	}
	idle := after.sets[after.figures^1]
	if *idle.at(gears.SignCage) = *after.sets[after.sign^1].at(gears.SignCage); idle != (byCage{}) {
		a.breach(setsAlternate, "the idle set of %v is not at zero", Axis(p))
	}
	if onRacks(p) && (figures != before.figures || sign != before.sign) {
		a.strain(barrel.StoreRetained, "%v passes to a second set", Axis(p))
	}
}

func onRacks(p core.Place) bool { return p.InStore() || p.Axis().OnRacks() }

// auditTrains counts the numbers that are on their way from one axis to another.
func (a *auditor) auditTrains() {
	var central, racks []core.Place
	for _, train := range a.tape.trains {
		if train.From == core.PlaceOf(barrel.Length) {
			a.strain(barrel.QuickLength, "%v takes a length", Axis(train.To))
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
		if train.From == tailPlace && slices.ContainsFunc(a.tape.trains, ofHead) {
			continue
		}
		if !slices.Contains(*bus, train.From) {
			*bus = append(*bus, train.From)
		}
	}
	if len(central) > 1 {
		a.strain(barrel.TwoNumbers, "%v and %v both use the central wheels", Axis(central[0]), Axis(central[1]))
	}
	if len(racks) > 1 {
		a.breach(oneOnRacks, "%v and %v both use them", Axis(racks[0]), Axis(racks[1]))
	}
}

func (a *auditor) auditLedger() {
	var travel mechanism.Places
	var carries Count
	for _, m := range a.tape.motions {
		if m.Place.Counts() {
			continue
		}
		if travel++; m.phase == mechanism.Carrying && m.Cage != gears.SignCage {
			carries++
		}
	}
	if t := &a.tape; travel != t.travel || carries != t.carries {
		a.breach(millTravel, "%d places and %d carries are entered as %d and %d", travel, carries, t.travel, t.carries)
	}
	if a.tape.vertical.Waits && travel > 0 {
		a.breach(waitsStill, "%d places", travel)
	}
}
