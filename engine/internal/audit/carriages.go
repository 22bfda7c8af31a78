package audit

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

const carriagesInTheMill = 3

func servedInMill(t gears.Train) bool { return t.Carriage && !t.To.Counts() }

// checkCarriages wants each carriage of the mill in one place, and every other axis
// that it serves to pass 9 and take carries in the very same cages.
func (a *Auditor) checkCarriages() {
	var over [carriagesInTheMill][]core.Place
	for _, c := range a.turn.carriages {
		switch {
		case c.Over.Counts():
			if c.RanUp != a.passedTop(c.Over) {
				a.report(runningUp, "the running up of %v is not what its top wheel did", nameOf(c.Over))
			}
		case c.Name >= carriagesInTheMill:
			a.report(threeCarriages, "%v has a fourth", nameOf(c.Over))
		default:
			if over[c.Name] = append(over[c.Name], c.Over); len(over[c.Name]) > 1 {
				a.report(threeCarriages, "%v is over two axes", c.Name)
			}
		}
	}
	for _, train := range a.turn.trains {
		if !servedInMill(train) {
			continue
		}
		first := a.turn.trains[slices.IndexFunc(a.turn.trains, func(t gears.Train) bool { return servedInMill(t) && t.Carrier == train.Carrier })]
		w, lead := a.activity.at(train.To), a.activity.at(first.To)
		switch {
		case train.From != first.From || train.Sense != first.Sense:
			a.report(threeCarriages, "one carriage serves the sums on %v and %v", nameOf(first.To), nameOf(train.To))
		case w.carried != lead.carried || w.passed != lead.passed:
			a.report(threeCarriages, "the carries of %v are conveyed to %v, which needs others", nameOf(first.To), nameOf(train.To))
		case w.carried != (byCage{}) && (train.Carrier >= carriagesInTheMill || !slices.Contains(over[train.Carrier], first.To)):
			a.report(threeCarriages, "%v carries, and its carriage is elsewhere", nameOf(train.To))
		}
	}
}

func (a *Auditor) passedTop(p core.Place) bool {
	return *a.activity.at(p).passed.at(a.frame.Height(p) - 1) > 0
}

// callLeaves reports whether a wheel passed between 9 and 0, and none above took its carry.
func (a *Auditor) callLeaves(p core.Place) bool {
	w, top := a.activity.at(p), a.frame.Height(p)-1
	for cage := range top {
		if *w.passed.at(cage) > *w.carried.at(cage + 1) {
			return true
		}
	}
	other, joined := map[core.Place]core.Place{tailPlace: headPlace, headPlace: tailPlace}[p]
	return a.passedTop(p) && (!joined || *a.activity.at(other).carried.at(0) == 0)
}

// checkCarries wants a carriage for each carry, and a call from the wheel below.
func (a *Auditor) checkCarries(p core.Place) {
	w, broken := a.activity.at(p), threeCarriages
	if w.carried == (byCage{}) && !p.Counts() || a.follows(p) {
		return
	}
	served := slices.ContainsFunc(a.turn.trains, func(t gears.Train) bool { return t.Carriage && t.To == p })
	if p.Counts() {
		served, broken = slices.ContainsFunc(a.turn.carriages, func(c gears.Carriage) bool { return c.Over == p }), runningUp
	}
	for cage := gears.SignCage; cage < a.frame.Height(p); cage++ {
		if carried := *w.carried.at(cage); carried > 1 || carried == 1 && (!served || !a.called(p, cage)) {
			a.report(broken, "%v, cage %d, takes a carry that no carriage called for", nameOf(p), cage)
		}
	}
	if p.Counts() && !p.Axis().IsSelector() {
		a.checkCounterSign(p)
	}
}

func (a *Auditor) called(p core.Place, cage mechanism.Cage) bool {
	switch {
	case cage == gears.SignCage:
		return a.passedTop(p)
	case cage > 0:
		return *a.activity.at(p).passed.at(cage - 1) > 0
	case p == headPlace:
		return a.passedTop(tailPlace)
	case p == tailPlace:
		return a.passedTop(headPlace)
	}
	return p.Counts() // a small carriage can be primed
}

// checkCounterSign wants the sign wheel of a counter, which branches feel, to be
// the memory of its runnings up: it takes nothing else but another counter's.
func (a *Auditor) checkCounterSign(p core.Place) {
	w := a.activity.at(p)
	if a.passedTop(p) != (*w.carried.at(gears.SignCage) == 1) {
		a.report(runningUp, "the sign wheel of %v does not follow its running up", nameOf(p))
	}
	for _, train := range a.turn.trains {
		if train.Received && train.Sign && train.To == p && !train.From.Counts() && *w.got.at(gears.SignCage) > 0 {
			a.report(runningUp, "the sign wheel of %v is turned by %v", nameOf(p), nameOf(train.From))
		}
	}
}

// selectorsRanUp is how many selectors ran up, if all were tried in this turn.
func (a *Auditor) selectorsRanUp() (ranUp mechanism.Digit, tried bool) {
	var inGear mechanism.Digit
	for _, train := range a.turn.trains {
		if train.Carriage && train.Sense == mechanism.Down && train.To.Counts() && train.To.Axis().IsSelector() {
			if inGear++; a.passedTop(train.To) {
				ranUp++
			}
		}
	}
	return ranUp, inGear == 9
}

// checkChoice wants a figure of a quotient to be the selectors that ran up in the
// turn before, and any other that chooses a multiple to stand on the figure wheel.
func (a *Auditor) checkChoice() {
	t := &a.turn
	want := t.before.at(core.PlaceOf(barrel.Figure)).shows(0)
	entered := slices.IndexFunc(t.trains, func(train gears.Train) bool { return train.From == core.PlaceOf(barrel.Choice) })
	if entered >= 0 {
		if want = a.selected; !a.selectorsTried {
			want = t.figure
			a.report(feltChoice, "no selector was tried in the turn before")
		}
		if got := *a.activity.at(t.trains[entered].To).got.at(0); got != want {
			a.report(runningUp, "%d is entered in the quotient, for %d", got, want)
		}
	}
	a.selected, a.selectorsTried = a.selectorsRanUp()
	if !t.vertical.Chooses() {
		return
	}
	var multiple mechanism.Digit
	for _, train := range t.trains {
		if inTable(train.From) && train.Received && !inTable(train.To) {
			multiple = mechanism.Digit(train.From.Axis() - barrel.NoMultiple)
		}
	}
	if multiple != want || t.figure != want {
		a.report(runningUp, "multiple %d is in gear and %d is recorded, for %d", multiple, t.figure, want)
	}
}
