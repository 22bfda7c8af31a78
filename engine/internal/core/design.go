package core

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Design is a plan, as the cores need it.
type Design struct {
	Cages   mechanism.Cage // of a store column
	Columns ledger.Column
	Pace    ledger.Count // cards wound in a turn

	HasTables, Successive, RestoresAfter, AllLong bool
	HighestFirst, Overlaps, FiveTurns, OneTurn    bool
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
		return 6
	case a == barrel.Spiral, a == barrel.Origin, a >= barrel.Leading:
		return 2
	}
	return 3
}

// Clock times a turn.
func (d *Design) Clock(phase barrel.Phase, span barrel.Span) mechanism.Clock {
	switch {
	case span == barrel.NoCarry && (!d.AllLong || phase == barrel.Transfer):
		return mechanism.Clock{}
	case span == barrel.NoCarry, !d.Successive:
		return mechanism.Clock{Carrying: 1}
	case span == barrel.OneAxis:
		return mechanism.Clock{Carrying: mechanism.Units(d.Cages)}
	}
	return mechanism.Clock{Carrying: 2 * mechanism.Units(d.Cages)}
}
