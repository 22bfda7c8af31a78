package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

const carriagesInTheMill = 3

func servedInMill(t gears.Train) bool { return t.Carriage && !t.To.Counts() }

// auditCarriages wants each carriage of the mill in one place, and every other axis
// that it serves to pass 9 and take carries in the very same cages.
func (a *auditor) auditCarriages() {
	var over [carriagesInTheMill][]core.Place
	for _, c := range a.tape.carriages {
		switch {
		case c.Over.Counts():
			if c.RanUp != a.passedTop(c.Over) {
				a.breach(runningUp, "the running up of %v is not what its top wheel did", Axis(c.Over))
			}
		case c.Name >= carriagesInTheMill:
			a.breach(threeCarriages, "%v has a fourth", Axis(c.Over))
		default:
			if over[c.Name] = append(over[c.Name], c.Over); len(over[c.Name]) > 1 {
				a.breach(threeCarriages, "%v is over two axes", c.Name)
			}
		}
	}
	for _, train := range a.tape.trains {
		if !servedInMill(train) {
			continue
		}
		first := a.tape.trains[slices.IndexFunc(a.tape.trains, func(t gears.Train) bool { return servedInMill(t) && t.Carrier == train.Carrier })]
		w, lead := a.works.at(train.To), a.works.at(first.To)
		switch {
		case train.From != first.From || train.Sense != first.Sense:
			a.breach(threeCarriages, "one carriage serves the sums on %v and %v", Axis(first.To), Axis(train.To))
		case w.carried != lead.carried || w.passed != lead.passed:
			a.breach(threeCarriages, "the carries of %v are conveyed to %v, which needs others", Axis(first.To), Axis(train.To))
		case w.carried != (byCage{}) && (train.Carrier >= carriagesInTheMill || !slices.Contains(over[train.Carrier], first.To)):
			a.breach(threeCarriages, "%v carries, and its carriage is elsewhere", Axis(train.To))
		}
	}
}

func (a *auditor) passedTop(p core.Place) bool {
	return *a.works.at(p).passed.at(a.design.Height(p) - 1) > 0
}

// callLeaves reports whether a wheel passed between 9 and 0, and none above took its carry.
func (a *auditor) callLeaves(p core.Place) bool {
	w, top := a.works.at(p), a.design.Height(p)-1
	for cage := range top {
		if *w.passed.at(cage) > *w.carried.at(cage + 1) {
			return true
		}
	}
	other, joined := map[core.Place]core.Place{tailPlace: headPlace, headPlace: tailPlace}[p]
	return a.passedTop(p) && (!joined || *a.works.at(other).carried.at(0) == 0)
}

// auditCarries wants a carriage for each carry, and a call from the wheel below.
func (a *auditor) auditCarries(p core.Place) {
	w, broken := a.works.at(p), threeCarriages
	if w.carried == (byCage{}) && !p.Counts() || a.follows(p) {
		return
	}
	served := slices.ContainsFunc(a.tape.trains, func(t gears.Train) bool { return t.Carriage && t.To == p })
	if p.Counts() {
		served, broken = slices.ContainsFunc(a.tape.carriages, func(c gears.Carriage) bool { return c.Over == p }), runningUp
	}
	for cage := gears.SignCage; cage < a.design.Height(p); cage++ {
		if carried := *w.carried.at(cage); carried > 1 || carried == 1 && (!served || !a.called(p, cage)) {
			a.breach(broken, "%v, cage %d, takes a carry that no carriage called for", Axis(p), cage)
		}
	}
	if p.Counts() && !p.Axis().IsSelector() {
		a.auditCounterSign(p)
	}
}

func (a *auditor) called(p core.Place, cage mechanism.Cage) bool {
	switch {
	case cage == gears.SignCage:
		return a.passedTop(p)
	case cage > 0:
		return *a.works.at(p).passed.at(cage - 1) > 0
	case p == headPlace:
		return a.passedTop(tailPlace)
	case p == tailPlace:
		return a.passedTop(headPlace)
	}
	return p.Counts() // a small carriage can be primed
}

// auditCounterSign wants the sign wheel of a counter, which branches feel, to be
// the memory of its runnings up: it takes nothing else but another counter's.
func (a *auditor) auditCounterSign(p core.Place) {
	w := a.works.at(p)
	if a.passedTop(p) != (*w.carried.at(gears.SignCage) == 1) {
		a.breach(runningUp, "the sign wheel of %v does not follow its running up", Axis(p))
	}
	for _, train := range a.tape.trains {
		if train.Received && train.Sign && train.To == p && !train.From.Counts() && *w.got.at(gears.SignCage) > 0 {
			a.breach(runningUp, "the sign wheel of %v is turned by %v", Axis(p), Axis(train.From))
		}
	}
}

// selectorsRanUp is how many selectors ran up, if all were tried in this turn.
func (a *auditor) selectorsRanUp() (ranUp mechanism.Digit, tried bool) {
	var inGear mechanism.Digit
	for _, train := range a.tape.trains {
		if train.Carriage && train.Sense == mechanism.Down && train.To.Counts() && train.To.Axis().IsSelector() {
			if inGear++; a.passedTop(train.To) {
				ranUp++
			}
		}
	}
	return ranUp, inGear == 9
}

// auditChoice wants a figure of a quotient to be the selectors that ran up in the
// turn before, and any other that chooses a multiple to stand on the figure wheel.
func (a *auditor) auditChoice() {
	t := &a.tape
	want := t.before.at(core.PlaceOf(barrel.Figure)).shows(0)
	entered := slices.IndexFunc(t.trains, func(train gears.Train) bool { return train.From == core.PlaceOf(barrel.Choice) })
	if entered >= 0 {
		if want = a.selected; !a.selectorsTried {
			want = t.figure
			a.strain(barrel.FeltChoice, "no selector was tried in the turn before")
		}
		if got := *a.works.at(t.trains[entered].To).got.at(0); got != want {
			a.breach(runningUp, "%d is entered in the quotient, for %d", got, want)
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
		a.breach(runningUp, "multiple %d is in gear and %d is recorded, for %d", multiple, t.figure, want)
	}
}
