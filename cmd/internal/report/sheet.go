package report

import (
	"cmp"
	"context"
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

func (r *Runner) sheetAsText(ctx context.Context) error {
	options, profile := r.profiled()
	job, out := r.Job, r.Out
	prints, endPrinting := job.PrintHeadings() != nil, r.printTo(out)
	if r.Quiet {
		stop := job.Run(ctx, options)
		writeErr := endPrinting()
		run := Of(job, stop)
		defer r.Warn(run.Warnings)
		failure := cmp.Or(stop, run.Wrong(), writeErr)
		if run.PrintChecks = nil; !prints || len(run.Results) > 0 {
			failure = cmp.Or(failure, run.WriteResults(out))
		}
		return r.endText(ctx, out, failure, profile)
	}
	runTable := runByRow
	if job.CardCount() > mostRowsByPass && job.Program().CardsPunched().Combinatorial > 0 {
		runTable = runByLine
	}
	writeHeading := func() {
		WriteHeading(out, job.Program(), job.Plan(), job.Decimals())
		WriteInputs(out, job)
	}
	if prints { // the lines follow as they are made
		writeHeading()
		fmt.Fprintln(out)
	}
	run, rows, stop := runTable(ctx, job, options)
	defer r.Warn(run.Warnings) // under the results, where it will be seen
	if err := endPrinting(); err != nil {
		return err
	} else if !prints {
		writeHeading()
	}
	fmt.Fprintln(out)
	writeErr := rows.Write(out, grid.Text)
	if err := ctx.Err(); err != nil {
		return err
	}
	fmt.Fprintln(out)
	WriteCost(out, run.Cost)
	if run.Loops != nil {
		List(out, "punched", Punched(run.Punched)...)
	}
	fmt.Fprintln(out)
	return r.endText(ctx, out, cmp.Or(stop, run.Wrong(), writeErr, run.WriteResults(out)), profile)
}

var costColumns = []grid.Column{grid.Right("turns"), grid.Right("minutes"), grid.Right("wheel travel")}

// runByRow runs a sheet, and lists every row that was read.
func runByRow(ctx context.Context, job *programs.Job, options engine.Options) (*Run, grid.Table, error) {
	costs := make([]rowCost, 0, job.CardCount())
	stop := job.Follow(ctx, options, func(step *programs.Step) error {
		costs = append(costs, rowCostOf(step.Cost))
		return nil
	})
	run := Of(job, stop)
	rows := grid.Table{
		Columns: append([]grid.Column{grid.Right("row"), grid.Left("operation")}, costColumns...),
		Totals:  [][]string{rowCostOf(run.Cost).cells("", "total")},
	}
	cutShort := rowCostOf(job.Machine().Lap())
	cells := func(row engine.CardIndex, note string, cost rowCost) []string {
		return cost.cells(fmt.Sprint(row+1), Shorten(job.Line(row).Text, 66)+note)
	}
	rows.More = func(yield func([]string) bool) {
		for row, cost := range costs {
			if ctx.Err() != nil || !yield(cells(engine.CardIndex(row), "", cost)) {
				return
			}
		}
		if run.Stopped != nil {
			yield(cells(run.Stopped.Row-1, " (stopped)", cutShort))
		}
	}
	if run.Loops != nil {
		rows = withPasses(job, rows)
	}
	return run, rows, stop
}

// rowCost is as much of a row's cost as its line shows, small enough to keep for
// every row of the longest sheet.
type rowCost struct {
	turns   engine.Turns
	seconds engine.Seconds
	travel  mechanism.Places
}

func rowCostOf(cost engine.Cost) rowCost { return rowCost{cost.Turns, cost.Seconds, cost.WheelTravel} }

func (c rowCost) cells(row, operation string) []string {
	return []string{row, operation, fmt.Sprint(c.turns), Minutes(c.seconds), fmt.Sprint(c.travel)}
}

// sheetAsJSON runs the sheet twice: once for the results, which come first,
// and again to stream the rows, which are too many to keep.
func (r *Runner) sheetAsJSON(ctx context.Context) error {
	start := func(ctx context.Context) (*jsonout.Stream, *Run, error) {
		run, stop := r.runForJSON(ctx)
		return jsonout.Start(r.Out, run), run, stop
	}
	if r.Job.PrintHeadings() != nil {
		start = r.printingJSON
	}
	stream, run, stop := start(ctx)
	add := jsonout.List[Row](stream, "rows")
	options := r.Options
	options.AfterStep, options.AfterCard = nil, nil // the caller's hooks have seen the run
	again := r.Job.Follow(ctx, options, func(step *programs.Step) error { return add(RowOf(r.Job, step)) })
	return cmp.Or(stop, run.Wrong(), again, jsonout.End(stream, struct{}{}))
}
