package findings

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A contest sets a sheet's turns or columns beside the least that the search found.
// Both figures come from runs made here, and not from the search's own report.
type contest struct {
	Written, Best int
	Proved        bool
	looped        bool
	// Transfers are the turns spent from store to store, as written and at best.
	Transfers    [2]engine.Turns
	sheet, found *programs.Program
}

func (c contest) Saved() int     { return c.Written - c.Best }
func (c contest) Share() float64 { return 100 * float64(c.Saved()) / float64(c.Written) }

// Cell is the best, marked if it is only the best found.
func (c contest) Cell() string {
	if c.Proved {
		return fmt.Sprint(c.Best)
	}
	return fmt.Sprint("≤ ", c.Best)
}

func (w workspace) costOn(program *programs.Program, plan string) (engine.Cost, error) {
	parsed, err := engine.ParsePlan(plan)
	if err != nil {
		return engine.Cost{}, err
	}
	job, err := program.Load(programs.Settings{Plan: parsed})
	if err != nil {
		return engine.Cost{}, err
	}
	err = job.Run(w.ctx, engine.Options{})
	return job.Cost(), err
}

func (w workspace) contest(name, plan string, goal bench.Goal, effort bench.Effort) (contest, error) {
	program, err := programs.Open(name)
	if err != nil {
		return contest{}, err
	}
	parsed, err := engine.ParsePlan(plan)
	if err != nil {
		return contest{}, err
	}
	optimized, err := bench.Optimize(w.ctx, program, bench.OptimizeOptions{Goal: goal, Plan: parsed, Effort: effort})
	if err != nil {
		return contest{}, err
	}
	found, err := programs.Read(name, strings.NewReader(optimized.Sheet))
	if err != nil {
		return contest{}, err
	}
	before, err := w.costOn(program, plan)
	if err != nil {
		return contest{}, err
	}
	after, err := w.costOn(found, plan)
	if err != nil {
		return contest{}, err
	}
	c := contest{int(before.Turns), int(after.Turns), optimized.Complete, optimized.Loops != nil, [2]engine.Turns{before.Phases.Transfer, after.Phases.Transfer}, program, found}
	if goal == bench.FewestColumns {
		c.Written, c.Best = int(before.ColumnsUsed), int(after.ColumnsUsed)
	}
	return c, nil
}

// readingsOfTurns has each reading of the keys that can change the turns of a sheet with no loop.
func readingsOfTurns() []string {
	readings := []string{""}
	for _, key := range []string{"multiplier", "align", "restore"} {
		var longer []string
		for _, reading := range readings {
			for _, value := range engine.PlanValues(key) {
				longer = append(longer, strings.TrimPrefix(reading+","+key+"="+value, ","))
			}
		}
		readings = longer
	}
	return readings
}
