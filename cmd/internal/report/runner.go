package report

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Runner runs a job and reports on it, as "millwork run" does.
type Runner struct {
	Job     *programs.Job
	Options engine.Options
	Format  grid.Format // Text or JSON, or CSV for a sheet that prints
	Quiet   bool        // leaves the cost out of the text
	Profile bool
	// Readings, if not nil, must pose the job's own run. A text that has the cost then
	// has its range too, in one line, if that is quick to find.
	Readings *bench.ReadingsOptions
	// FullRange finds that range whatever it takes, and reports it in full in any format.
	FullRange bool
	// Plotted tells that the caller will show what a deck draws.
	Plotted bool
	// Log takes the messages and cost of a deck or of CSV, so that Out has only what it prints.
	Out, Log io.Writer
	// Warn takes the warnings of a sheet's results.
	Warn func(lines []string)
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
	case r.Format == grid.CSV:
		return r.sheetAsCSV(ctx)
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

// runForJSON runs the job to its end, and gives its report with any profile and range.
func (r *Runner) runForJSON(ctx context.Context) (*Run, error) {
	options, profile := r.profiled()
	stop := r.Job.Run(ctx, options)
	run := Of(r.Job, stop)
	r.Warn(run.Warnings)
	var err error
	run.Profile, err = profile.lines(ctx)
	span, spanErr := r.checkAndRange(ctx, cmp.Or(stop, run.Wrong()))
	run.Ranged, run.Citation = RangedOf(span), cite.Of(ctx, r.Job.Plan())
	return run, cmp.Or(stop, err, spanErr)
}

// checkAndRange follows a run that did not fail. It checks a plan's own barrels, and
// runs the readings if they are wanted.
func (r *Runner) checkAndRange(ctx context.Context, failure error) (span *bench.Range, err error) {
	if failure == nil {
		err = r.Job.CheckBarrels(ctx)
	}
	if r.FullRange && cmp.Or(failure, err) == nil {
		ranges, err := bench.Readings(ctx, []*programs.Program{r.Job.Program()}, *r.Readings)
		if err != nil {
			return nil, err
		}
		span = &ranges[0]
	}
	return span, err
}

func (r *Runner) writeCheapRange(ctx context.Context, w io.Writer) {
	if r.Readings == nil || r.FullRange || r.Quiet {
		return
	}
	span := bench.CheapRange(ctx, r.Job, *r.Readings)
	if span == nil || len(span.Keys) == 0 {
		return
	}
	if r.Job.Program().Kind() == programs.Sheet {
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w, rangeLine(span))
}

// endText adds any range and profile to the text of a run, and cites the run under
// its tables. A quiet run is not cited.
func (r *Runner) endText(ctx context.Context, w io.Writer, failure error, profile *profiler) error {
	span, spanErr := r.checkAndRange(ctx, failure)
	if cmp.Or(failure, spanErr) == nil {
		r.writeCheapRange(ctx, w)
	}
	err := cmp.Or(failure, spanErr, writeRange(w, span, r.Quiet), profile.write(ctx, w))
	if hasTable := r.Job.Program().Kind() == programs.Sheet || profile != nil; !r.Quiet && (hasTable || span != nil) {
		return cmp.Or(err, grid.WriteCitation(w, grid.Text, cite.Of(ctx, r.Job.Plan())))
	}
	return err
}
