package bench

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Range is the cost of one program on one plan, under every reading.
type Range struct {
	// Keys are the plan keys that were varied. Without any there is one reading,
	// which is empty.
	Keys []string
	// Held are the keys that were not varied for the sake of a plan file's verticals.
	Held []HeldKey `json:",omitempty"`
	// Limited are the keys that were varied, but for the same reason not over all their values.
	Limited []HeldKey `json:",omitempty"`
	Costs   []ReadingCost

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
// are the programs on its plan or, if there is only one program, the plans. If any
// program has a plan of its own, all the runs are rivals.
type Standing struct {
	// Readings counts those under which the rivals met.
	Readings                    int
	Turns, Seconds, WheelTravel Record
	// Unlike tells that the runs do not deliver the same things: see [JudgeLikeness].
	// None then wins or ties, and the Records hold only ratios.
	Unlike bool
}

// A Record is how a run fares against its rivals by one measure.
type Record struct {
	// Ratio is to the first of the rivals, and 0 if that costs nothing.
	Ratio Span[float64]
	// Wins counts the readings under which the run costs less than every rival, and
	// Ties those under which it shares the least cost.
	Wins, Ties int
}

// rangeOf takes the cost under each of the readings of a variation.
func rangeOf(v *variation, costs []engine.Cost) Range {
	readings := readingsOf(v.keys)
	r := Range{
		Keys:        v.names(),
		Held:        v.held,
		Limited:     v.limited,
		Turns:       spanOf(readings, func(i int) engine.Turns { return costs[i].Turns }),
		Seconds:     spanOf(readings, func(i int) engine.Seconds { return costs[i].Seconds }),
		WheelTravel: spanOf(readings, func(i int) mechanism.Places { return costs[i].WheelTravel }),
	}
	for i, reading := range readings {
		r.Costs = append(r.Costs, ReadingCost{reading, costs[i]})
	}
	return r
}

// under gives the cost under a reading that another run may have.
func (r *variedRun) under(reading Reading) engine.Cost {
	own := r.nearest(reading)
	return r.Costs[slices.IndexFunc(r.Costs, func(c ReadingCost) bool { return c.Reading == own })].Cost
}

// setStandings has rivals meet under every reading of the keys that any of them varies.
func setStandings(rivals []*variedRun, alike bool) {
	if len(rivals) < 2 || rivals[0].Turns.Least == 0 {
		return
	}
	var variations []*variation
	for _, rival := range rivals {
		variations = append(variations, &rival.variation)
	}
	readings, costs := readingsOf(keysOfAny(variations)), make([][]engine.Cost, len(rivals))
	for i := range rivals {
		for _, reading := range readings {
			costs[i] = append(costs[i], rivals[i].under(reading))
		}
	}
	for i := range rivals {
		rivals[i].Standing = &Standing{
			Readings:    len(readings),
			Turns:       recordOf(i, readings, costs, alike, func(c engine.Cost) float64 { return float64(c.Turns) }),
			Seconds:     recordOf(i, readings, costs, alike, func(c engine.Cost) float64 { return float64(c.Seconds) }),
			WheelTravel: recordOf(i, readings, costs, alike, func(c engine.Cost) float64 { return float64(c.WheelTravel) }),
			Unlike:      !alike,
		}
	}
}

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
			if figures[i] != wanted && reading.has(settings) {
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
func recordOf(rival int, readings []Reading, costs [][]engine.Cost, alike bool, measure func(engine.Cost) float64) Record {
	record := Record{Ratio: spanOf(readings, func(i int) float64 {
		if first := measure(costs[0][i]); first > 0 {
			return measure(costs[rival][i]) / first
		}
		return 0
	})}
	if !alike {
		return record
	}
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
