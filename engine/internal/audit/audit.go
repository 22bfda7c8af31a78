// Package audit holds a run of the gears core to the rules of a mill that could
// be built. It records what every wheel does in a turn, and judges the turn from
// that recording. So it does not take a vertical's word for what its moves do.
package audit

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
)

// A Finding is a rule that one vertical stretches.
type Finding struct {
	Rule     Rule
	Vertical string // as barrel/vertical
	Example  string // what happened the first time
}

// An Auditor follows one run. Its caller makes every turn on the gears core, between
// BeforeTurn and AfterTurn, and calls AfterCard when a card has been obeyed.
type Auditor struct {
	// Findings has each rule once for each vertical that stretched it, in the order found.
	Findings []Finding

	set    *barrel.Set
	driver *control.Driver
	cards  control.Reader
	frame  *core.Frame
	mill   *gears.Mill

	seen     map[*barrel.Linked]bool
	turn     recording
	placeEnd core.Place         // one past the highest column in use
	last     byPlace[position]  // as the last turn left the wheels
	movedIn  byPlace[[2]byCage] // the unit in which each wheel last moved
	activity byPlace[activity]
	sequence
}

// New returns an auditor for a driver that is about to obey the cards with a set of barrels.
func New(set *barrel.Set, driver *control.Driver, cards control.Reader) *Auditor {
	a := &Auditor{
		set: set, driver: driver, cards: cards, frame: driver.Frame(), mill: driver.Gears(),
		seen: map[*barrel.Linked]bool{}, placeEnd: firstPlace,
	}
	a.cardsMoved, a.cardsWound = driver.CardsMoved, a.frame.CardsPassed
	a.checkBarrels()
	return a
}

// Unreached has each vertical that has made no turn, as barrel/vertical.
func (a *Auditor) Unreached() (paths []string) {
	for i := range a.set.Verticals {
		if v := &a.set.Verticals[i]; !a.seen[v] {
			paths = append(paths, v.Path())
		}
	}
	return paths
}

// mostVerticals is the top of Bromley's range for one barrel, 50 to 100.
const mostVerticals = 100

// checkBarrels blames the first vertical for which a barrel has no room.
func (a *Auditor) checkBarrels() {
	all := a.set.Verticals
	for first, end := 0, 0; first < len(all); first = end {
		for end < len(all) && all[end].Barrel == all[first].Barrel {
			end++
		}
		if end-first > mostVerticals {
			example := fmt.Sprintf("the barrel has %d", end-first)
			a.Findings = append(a.Findings, Finding{barrelSize, all[first+mostVerticals].Path(), example})
		}
	}
}

// BeforeTurn begins the recording of a turn in which some moves are in gear, and
// returns the observer that the gears must tell.
func (a *Auditor) BeforeTurn(v *barrel.Linked, moves barrel.MoveSet) gears.Observer {
	a.seen[v] = true
	a.beginRecording(v)
	a.checkConditions(moves)
	return &a.turn
}

// AfterTurn judges the turn just made.
func (a *Auditor) AfterTurn() {
	a.endRecording()
	a.checkTurn()
}

// AfterCard judges where the barrels came to rest.
func (a *Auditor) AfterCard() { a.checkRest() }

func (a *Auditor) checkTurn() {
	a.replay()
	a.sortMotions()
	for p := firstPlace; p < a.placeEnd; p++ {
		if a.checkSets(p); a.activity.at(p).moved {
			a.checkStepping(p)
			a.checkCarries(p)
		}
	}
	a.checkSpirals()
	a.checkHeldTable()
	a.checkTrains()
	a.checkCarriages()
	a.checkChoice()
	a.checkSequence()
	a.checkLedger()
}

// report notes that the vertical of this turn stretches a rule.
func (a *Auditor) report(r Rule, format string, args ...any) {
	path := a.turn.vertical.Path()
	if !slices.ContainsFunc(a.Findings, func(f Finding) bool { return f.Rule == r && f.Vertical == path }) {
		a.Findings = append(a.Findings, Finding{r, path, fmt.Sprintf(format, args...)})
	}
}
