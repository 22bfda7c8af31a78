package findings

import (
	"cmp"
	"errors"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Slowing gives the least and the greatest ratio of a sheet's time on a plan to that
// on 1838, under every reading that both plans have.
func (q *query) Slowing(plan string) (ratios [2]float64, err error) {
	var all []float64
	for _, r := range q.Runs {
		if r.Kind != programs.Sheet || r.Plan.String() != plan {
			continue
		}
		base, missing := q.Run(r.Program, "1838")
		if missing != nil {
			return ratios, missing
		}
		ends, err := underOneReading(r, base, func(a, b report.ReadingCost) float64 { return float64(a.Seconds / b.Seconds) })
		if err != nil {
			return ratios, err
		}
		all = append(all, ends[:]...)
	}
	if len(all) == 0 {
		return ratios, errors.New("no sheet was run on " + plan)
	}
	return endsOf(all), nil
}

// Extremes gives the cheapest sheet on plan 1838, and the costliest.
func (q *query) Extremes() [2]study.ComparedRun {
	sheets := slices.DeleteFunc(slices.Clone(q.Runs), func(r study.ComparedRun) bool { return r.Kind != programs.Sheet || r.Plan.Plan != engine.SheetPlan() })
	byTurns := func(a, b study.ComparedRun) int { return cmp.Compare(a.Cost.Turns, b.Cost.Turns) }
	return [2]study.ComparedRun{slices.MinFunc(sheets, byTurns), slices.MaxFunc(sheets, byTurns)}
}
