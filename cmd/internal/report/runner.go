package report

import (
	"cmp"
	"context"
	"io"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Runner runs a job and reports on it, as "millwork run" does.
type Runner struct {
	Job     *programs.Job
	Options engine.Options
	Format  grid.Format // Text or JSON
	Quiet   bool        // leaves the cost out of the text
	Profile bool
	// Plotted tells that the caller will show what a deck draws.
	Plotted bool
	// Log takes a deck's messages and cost, so that Out has only what it prints.
	Out, Log io.Writer
}

// Run reports as much as was done, even if the engine stopped. Its error is then
// the stop, or else a wrong result or a failure to write.
func (r *Runner) Run(ctx context.Context) error {
	switch deck, asJSON := r.Job.Program().Kind() == programs.Deck, r.Format == grid.JSON; {
	case deck && asJSON:
		return r.deckAsJSON(ctx)
	case deck:
		return r.deckAsText(ctx)
	case asJSON:
		return r.sheetAsJSON(ctx)
	}
	return r.sheetAsText(ctx)
}

// profiled gives the options of a run. Without a profile they have no hook, and
// the profiler is nil.
func (r *Runner) profiled() (engine.Options, *profiler) {
	if !r.Profile {
		return r.Options, nil
	}
	options, profile := r.Options, newProfiler(r.Job)
	options.AfterCard = profile.afterCard
	return options, profile
}

// runForJSON runs the job to its end, and gives its report with any profile.
func (r *Runner) runForJSON(ctx context.Context) (*Run, error) {
	options, profile := r.profiled()
	stop := r.Job.Run(ctx, options)
	run := Of(r.Job, stop)
	var err error
	run.Profile, err = profile.lines(ctx)
	return run, cmp.Or(stop, err)
}
