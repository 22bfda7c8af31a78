package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Figures is a number of decimal figures, or of the cages that hold them.
type Figures int

// A Column is the number of a store column, from 0. It is also a number of columns.
type Column int

// Seconds is time on the engine.
type Seconds float64

// The limits of a plan.
const (
	MinDigits  Figures = 3
	MaxDigits  Figures = 60
	MaxColumns Column  = 10000

	shortestUnit Seconds = 1e-12
	longestUnit  Seconds = 1e6
)

// Carriage is the way in which carries are made.
type Carriage string

// The two carriages.
const (
	Anticipating Carriage = "anticipating" // every carry in one unit
	Successive   Carriage = "successive"   // one unit a cage
)

// Restore says when a kept operand returns to its column.
type Restore string

// The two readings of the sources.
const (
	Overlapped Restore = "overlapped" // while the mill works
	After      Restore = "after"      // in a turn of its own
)

// A Plan is a design of the engine.
type Plan struct {
	Name     string   `json:"name"`
	Digits   Figures  `json:"digits"`  // figure wheels in a store column
	Columns  Column   `json:"columns"` // columns in the store
	Unit     Seconds  `json:"unit"`    // time that a wheel takes to move one place
	Tables   bool     `json:"tables"`  // products and quotients use tables of multiples
	Carriage Carriage `json:"carriage"`
	Restore  Restore  `json:"restore"`

	// The methods of the mill. The zero value of each is that of plan 1838.
	Multiplier Multiplier `json:"multiplier"`
	Align      Align      `json:"align"`
	Multiples  Multiples  `json:"multiples"`
	Division   Division   `json:"division"`
	Turn       TurnLength `json:"turn"`
	Wind       Wind       `json:"wind"`
}

// unitsAMinute is from Babbage's Sketch Book III, p. 229.
const unitsAMinute = 382

// SheetPlan is the plan of 1838, on which sheets run unless told otherwise.
func SheetPlan() Plan {
	return Plan{Name: "1838", Digits: 40, Columns: 100, Unit: 60.0 / unitsAMinute, Tables: true, Carriage: Anticipating, Restore: Overlapped}
}

// DeckPlan is the plan of 1864, on which decks run unless told otherwise.
func DeckPlan() Plan {
	return Plan{Name: "1864", Digits: 50, Columns: 1000, Unit: 15.0 / unitsAMinute, Tables: true, Carriage: Anticipating, Restore: Overlapped}
}

// Plans returns the named plans.
func Plans() []Plan {
	small, of1837 := SheetPlan(), SheetPlan()
	small.Name, small.Digits, small.Columns, small.Tables = "small", 30, 50, false
	of1837.Name, of1837.Multiplier, of1837.Align = "1837", HighestFirst, AlignOverlapped
	of1840 := of1837
	of1840.Name, of1840.Multiples, of1840.Division = "1840", FiveTurnTable, OneTurnDivision
	return []Plan{SheetPlan(), DeckPlan(), small, of1837, of1840}
}

func planNamed(name string) (Plan, bool) {
	plans := Plans()
	if i := slices.IndexFunc(plans, func(p Plan) bool { return p.Name == name }); i >= 0 {
		return plans[i], true
	}
	return Plan{}, false
}

func (p Plan) design() core.Design {
	return core.Design{
		Cages: mechanism.Cage(p.Digits), Columns: ledger.Column(p.Columns), Pace: 1 + ledger.Count(p.Wind),
		HasTables: p.Tables, Successive: p.Carriage == Successive, RestoresAfter: p.Restore == After, AllLong: p.Turn == LongTurns,
		HighestFirst: p.Multiplier == HighestFirst, Overlaps: p.Align == AlignOverlapped,
		FiveTurns: p.Multiples == FiveTurnTable, OneTurn: p.Division == OneTurnDivision,
	}
}
