package engine

import (
	"slices"
	"sync"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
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
	Tie        Tie        `json:"tie"`

	// Source is the plan file from which ReadPlan made the plan, and Name is then the file's.
	// It is empty in a built-in plan.
	Source PlanSource `json:"source,omitempty"`
}

// A PlanSource is the text of a plan file.
type PlanSource string

// SheetPlan is the plan of 1838, on which sheets run unless told otherwise.
func SheetPlan() Plan { return builtinNamed("1838").plan }

// DeckPlan is the plan of 1864, on which decks run unless told otherwise.
func DeckPlan() Plan { return builtinNamed("1864").plan }

// Plans returns the built-in plans.
func Plans() (plans []Plan) {
	for _, b := range builtins() {
		plans = append(plans, b.plan)
	}
	return plans
}

// builtins are read in order, so each may start from an earlier one.
var builtins = sync.OnceValue(func() (all []*planFile) {
	for _, name := range barrel.PlanNames {
		file, err := settle(barrel.BuiltinHeading(name), all)
		if err != nil {
			panic(err) // a test reads them all
		}
		file.plan.Name, all = name, append(all, file)
	}
	return all
})

func builtinNamed(name string) *planFile { return named(builtins(), name) }

func named(files []*planFile, name string) *planFile {
	if i := slices.IndexFunc(files, func(f *planFile) bool { return f.plan.Name == name }); i >= 0 {
		return files[i]
	}
	return nil
}

func (p Plan) design() core.Design {
	return core.Design{
		Cages: mechanism.Cage(p.Digits), Columns: ledger.Column(p.Columns), Pace: 1 + ledger.Count(p.Wind),
		Successive: p.Carriage == Successive, AllLong: p.Turn == LongTurns,
	}
}

// methods are the values of the keys that choose among barrels.
func (p Plan) methods() barrel.Methods {
	return barrel.MethodsWhere(func(m barrel.Method) bool { return keyNamed(m.Key()).get(p) == m.Value() })
}
