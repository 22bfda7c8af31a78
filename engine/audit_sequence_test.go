package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// sequence is what one turn leaves to decide the next.
type sequence struct {
	previous       *barrel.Linked
	due            *barrel.Linked // nil if the barrel is to rest
	millRanUp      bool
	selected       mechanism.Digit
	selectorsTried bool
}

func leadsTo(links []barrel.Link, v *barrel.Linked) bool {
	return slices.ContainsFunc(links, func(l barrel.Link) bool {
		return l.Target != barrel.Rest && &barrel.Barrels().Verticals[l.Target] == v
	})
}

// auditSequence lets a card choose one vertical, and finds from the tape which must follow.
func (a *auditor) auditSequence() {
	switch v := a.tape.vertical; {
	case a.tape.opensCard:
		if !slices.ContainsFunc(barrel.Barrels().Starts[:], func(links []barrel.Link) bool { return leadsTo(links, v) }) {
			a.breach(barrelOrders, "no card starts here")
		}
	case a.previous == nil || !leadsTo(a.previous.Links, v):
		a.breach(barrelOrders, "no branch of the last vertical leads here")
	case v != a.due:
		a.breach(runningUp, "the levers after %s chose another branch", a.previous.Path())
	}
	a.noteRunningUp()
	a.previous, a.due = a.tape.vertical, nil
	for _, link := range a.previous.Links {
		if !slices.ContainsFunc(link.If, func(test barrel.Test) bool { return a.isUp(test) == test.Not }) {
			if link.Target != barrel.Rest {
				a.due = &barrel.Barrels().Verticals[link.Target]
			}
			break
		}
	}
}

// auditRest is called when a card has been obeyed.
func (a *auditor) auditRest() {
	if a.due != nil {
		a.breach(barrelOrders, "the barrel rests, with %s due", a.due.Path())
	}
	a.due = nil
}

// noteRunningUp keeps the lever of the mill's carriages.
func (a *auditor) noteRunningUp() {
	inGear, ranUp := false, false
	for _, c := range a.tape.carriages {
		if c.Over.Counts() {
			continue
		}
		inGear, ranUp = true, ranUp || c.RanUp
		if c.RanUp != a.callLeaves(c.Over) {
			a.breach(runningUp, "the running up of %v is not what its wheels did", Axis(c.Over))
		}
	}
	if inGear {
		a.millRanUp = ranUp
	}
}

// isUp feels a counter by the audit's own wheels, and a carriage by the tape.
func (a *auditor) isUp(test barrel.Test) bool {
	if test.Lever == barrel.RanUp {
		return a.millRanUp
	}
	if !test.Lever.FeelsAxis() || !test.Axis.Counts() {
		return a.feel(test.Lever, test.Axis)
	}
	p := core.PlaceOf(test.Axis)
	if test.Axis == barrel.Combinatorial {
		p = a.tape.carriages[0].Over // the set that the card put in gear
	}
	counter, wiresRunUp := a.tape.after.at(p), true
	for cage := range a.design.Height(p) {
		wiresRunUp = wiresRunUp && counter.shows(cage) == 0
	}
	up, known := map[barrel.Lever]bool{
		barrel.AtZero:   wiresRunUp,
		barrel.Negative: counter.shows(gears.SignCage)%2 == 1,
		barrel.Positive: counter.shows(gears.SignCage)%2 == 0 && !wiresRunUp,
	}[test.Lever]
	if !known {
		a.breach(runningUp, "a branch reads %v with lever %v", test.Axis, test.Lever)
	}
	return up
}
