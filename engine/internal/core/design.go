package core

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Design is all of a plan but its barrels.
type Design struct {
	Cages   mechanism.Cage // of a store column
	Columns ledger.Column
	Pace    ledger.Count // cards wound in a turn

	Successive, AllLong bool
}

// Height is the number of figure wheels in a set of an axis. The counters have
// Babbage's three, which hold any length or stepping. Revolutions and Winding
// have enough for the longest sum and the longest chain, and the combinatorial
// wheels for the longest sheet.
func (d *Design) Height(p Place) mechanism.Cage {
	switch a := p.Axis(); {
	case p.InStore():
		return d.Cages
	case a.Tall(), a == barrel.NoMultiple:
		return d.Cages + 1
	case !a.Counts():
		return d.Cages
	case a == barrel.Figure:
		return 1
	case a == barrel.Revolutions, a == barrel.Winding:
		return 10
	case a >= barrel.Combinatorial1 && a < barrel.CombinatorialEnd:
		return 9
	case a == barrel.Spiral, a == barrel.Origin, a >= barrel.Leading:
		return 2
	}
	return 3
}

// Clock times a turn.
func (d *Design) Clock(phase barrel.Phase, reach barrel.Reach) mechanism.Clock {
	switch {
	case reach == barrel.NoCarry && (!d.AllLong || phase == barrel.Transfer):
		return mechanism.Clock{}
	case reach == barrel.NoCarry, !d.Successive:
		return mechanism.Clock{Carrying: 1}
	case reach == barrel.OneAxis:
		return mechanism.Clock{Carrying: mechanism.Units(d.Cages)}
	}
	return mechanism.Clock{Carrying: 2 * mechanism.Units(d.Cages)}
}
