package bench

import (
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Reading gives a value to each plan key that the sources leave open, as in
// "multiplier=highest,turn=long". [engine.Plan.With] takes it.
type Reading string

// A Range is the cost of one program on one plan, under every reading.
type Range struct {
	// Keys are the plan keys that were varied. Without any there is one reading,
	// which is empty.
	Keys  []string
	Costs []ReadingCost

	Turns       Span[engine.Turns]
	Seconds     Span[engine.Seconds]
	WheelTravel Span[mechanism.Places]

	// Standing is nil for a run that has no rival, or if the first of the rivals
	// takes no turn.
	Standing *Standing
}

// A ReadingCost is the cost of a run under one reading.
type ReadingCost struct {
	Reading Reading
	Cost    engine.Cost
}

// A Span is the least and the greatest of some figure.
type Span[T figure] struct {
	Least, Most T
	// LeastUnder and MostUnder name only the keys that matter: the figure is
	// reached whatever the others are. Both are empty if no key matters.
	LeastUnder, MostUnder Reading
}

type figure interface{ ~uint64 | ~float64 }

// A Standing sets a run against its rivals, each under the same reading. The rivals
// are the programs on its plan or, if there is only one program, the plans.
type Standing struct {
	// Readings counts those under which the rivals met.
	Readings       int
	Turns, Seconds Record
}

// A Record is how a run fares against its rivals by one measure.
type Record struct {
	// Ratio is to the first of the rivals.
	Ratio Span[float64]
	// Wins counts the readings under which the run costs less than every rival, and
	// Ties those under which it shares the least cost.
	Wins, Ties int
}

func (r Reading) settings() []string {
	return strings.FieldsFunc(string(r), func(c rune) bool { return c == ',' })
}

func readingOf(settings []string) Reading { return Reading(strings.Join(settings, ",")) }

// spanOf takes one or more readings, and the figure under each by its index.
func spanOf[T figure](readings []Reading, figureUnder func(int) T) Span[T] {
	figures := make([]T, len(readings))
	for i := range figures {
		figures[i] = figureUnder(i)
	}
	least, most := slices.Min(figures), slices.Max(figures)
	return Span[T]{least, most, enoughFor(least, readings, figures), enoughFor(most, readings, figures)}
}

// enoughFor takes the first reading that gives a figure, and drops each setting
// that the figure does not need.
func enoughFor[T figure](wanted T, readings []Reading, figures []T) Reading {
	enough := func(settings []string) bool {
		for i, reading := range readings {
			has := reading.settings()
			if figures[i] != wanted && !slices.ContainsFunc(settings, func(s string) bool { return !slices.Contains(has, s) }) {
				return false
			}
		}
		return true
	}
	needed := readings[slices.Index(figures, wanted)].settings()
	for i := len(needed) - 1; i >= 0; i-- {
		if fewer := slices.Concat(needed[:i], needed[i+1:]); enough(fewer) {
			needed = fewer
		}
	}
	return readingOf(needed)
}

// recordOf takes the cost of each rival under each reading.
func recordOf(rival int, readings []Reading, costs [][]engine.Cost, measure func(engine.Cost) float64) Record {
	record := Record{Ratio: spanOf(readings, func(i int) float64 { return measure(costs[rival][i]) / measure(costs[0][i]) })}
	for i := range readings {
		own, cheaper, level := measure(costs[rival][i]), false, false
		for other := range costs {
			cheaper = cheaper || measure(costs[other][i]) < own
			level = level || other != rival && measure(costs[other][i]) == own
		}
		switch {
		case cheaper:
		case level:
			record.Ties++
		default:
			record.Wins++
		}
	}
	return record
}
