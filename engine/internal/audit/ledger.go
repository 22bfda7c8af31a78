package audit

import (
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// checkLedger wants the travel and carries that were entered to be those of the wheels.
func (a *Auditor) checkLedger() {
	var travel mechanism.Places
	var carries ledger.Count
	for _, m := range a.turn.motions {
		if m.Place.Counts() {
			continue
		}
		if travel++; m.phase == mechanism.Carrying && m.Cage != gears.SignCage {
			carries++
		}
	}
	if t := &a.turn; travel != t.travel || carries != t.carries {
		a.report(millTravel, "%d places and %d carries are entered as %d and %d", travel, carries, t.travel, t.carries)
	}
	if a.turn.vertical.Waits() && travel > 0 {
		a.report(waitsStill, "%d places", travel)
	}
}
