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
	reading
	runUp, tooLong bool
	printed        ledger.Count
	columns        int // that have been touched
}

// A loopFinder finds a chain that has come back to where it stood, by Brent's
// method: it remembers the machine at the 1st look, the 2nd, the 4th and so on.
type loopFinder struct {
	looks  ledger.Count
	then   standstill
	wheels []core.Reading
}

// operandAxes are those that keep a number from one operation to the next.
var operandAxes = [...]barrel.Axis{barrel.Ingress, barrel.PrimedIngress, barrel.Egress, barrel.PrimedEgress}

func placeAt(d *Driver, nth int) core.Place {
	if columns := d.Fast.Touched(); nth < len(columns) {
		return core.Place(columns[nth])
	}
	return core.PlaceOf(operandAxes[nth-len(d.Fast.Touched())])
}

// lookRound tells the caller that the run goes on, and stops it if it can never end.
func (r *Chain) lookRound(d *Driver) {
	r.untilLook = windingsBetweenLooks
	printed, asked := d.Hooks.Looping()
	if !asked {
		return
	}
	f, now := &r.finder, standstill{r.reading, d.RunUp, d.levers.TooLong, printed, len(d.Fast.Touched())}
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
		for nth := range now.columns + len(operandAxes) {
			f.wheels = append(f.wheels, d.Get(placeAt(d, nth)))
		}
	}
}
