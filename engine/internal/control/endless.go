package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// windingsBetweenLooks is how often a chain is wound back before the reader looks round.
const windingsBetweenLooks ledger.Count = 256

// A standstill is everything that decides what a chain will do from a card onwards.
type standstill struct {
	readerState
	runUp   bool
	levers  core.Levers
	printed ledger.Count
	columns int // that have been touched
}

// A loopFinder finds a chain that has come back to where it stood, by Brent's
// method: it remembers the machine at the 1st look, the 2nd, the 4th and so on.
type loopFinder struct {
	looks  ledger.Count
	then   standstill
	wheels []core.Positions
}

// placeAt counts the columns that have been touched, and after them every other axis.
func placeAt(d *Driver, nth int) core.Place {
	if columns := d.Fast.Touched(); nth < len(columns) {
		return core.Place(columns[nth])
	}
	return core.PlaceOf(barrel.Axis(nth - len(d.Fast.Touched())))
}

// lookRound tells the caller that the run goes on, and stops it if it can never end.
func (r *Chain) lookRound(d *Driver) {
	r.untilLook = windingsBetweenLooks
	printed, asked := d.Hooks.Looping()
	if !asked {
		return
	}
	f, now := &r.finder, standstill{r.readerState, d.RunUp, *d.levers, printed, len(d.Fast.Touched())}
	now.levers.RanUp, now.levers.Selected = false, 0 // as the next card will find them
	same := f.looks > 0 && now == f.then
	for nth := 0; same && nth < len(f.wheels); nth++ {
		same = d.Get(placeAt(d, nth)) == f.wheels[nth]
	}
	if same {
		d.stop(core.Fault{Kind: core.Endless})
		return
	}
	if f.looks++; f.looks&(f.looks-1) == 0 {
		f.then, f.wheels = now, f.wheels[:0]
		for nth := range now.columns + int(barrel.CountingEnd) {
			f.wheels = append(f.wheels, d.Get(placeAt(d, nth)))
		}
	}
}
