package bench

import (
	"context"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Work is counted in turns of the fast core's interpreter, which runs the methods that have
// no generated code. The figures come from timing "millwork run" over the catalogue.
const (
	cheapWork engine.Turns = 500_000 // about 50 ms

	workToLink      engine.Turns = 8_000 // one set of barrels
	linksWithOwn                 = 4     // the sets that are linked to check one against a plan file's verticals
	workToLoad      engine.Turns = 1_500 // one job
	workForEachCard engine.Turns = 30    // to load it, and check its result
	columnsInATurn               = 2     // that can be built in the time of one
)

// CheapRange is [Readings] for a job that has just run to its end, if that is quick: about 50 ms
// at most. The work is counted from the job's turns and cards before any is done, so the
// answer is the same on every computer. The options must pose the job's own run. It
// gives nil if the work is too great, or if a reading fails.
func CheapRange(ctx context.Context, job *programs.Job, options ReadingsOptions) *Range {
	if job.Machine() == nil || job.Machine().Turns() > cheapWork/2 || workOfReadings(job, options.planText(0, 0, job.Plan())) > cheapWork {
		return nil
	}
	options.Settings.Core = engine.Fast
	if options.Run.MaxTurns == 0 || options.Run.MaxTurns > cheapWork { // a plan file may run away under another reading
		options.Run.MaxTurns = cheapWork
	}
	ranges, err := Readings(ctx, []*programs.Program{job.Program()}, options)
	if err != nil {
		return nil
	}
	return &ranges[0]
}

// workOfReadings takes every value of every key to be run.
func workOfReadings(job *programs.Job, planText string) engine.Turns {
	runs, links := engine.Turns(1), engine.Turns(1)
	for _, key := range keysAfterRun(job, planText) {
		values := engine.Turns(len(engine.PlanValues(key)))
		if runs *= values; key != turnKey && key != windKey { // which choose no barrels
			links *= values
		}
	}
	plan := job.Plan()
	each := job.Machine().Turns() + workToLoad + workForEachCard*engine.Turns(job.CardCount()) + engine.Turns(plan.Columns/columnsInATurn)
	if programs.HasOwnBarrels(plan) { // each run is then checked against another
		links, each = links*linksWithOwn, 2*each
	}
	return links*workToLink + runs*each
}
