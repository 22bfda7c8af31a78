package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// runSheet prints as much as was done, even if the engine stopped.
func runSheet(cmd *cobra.Command, job *programs.Job, flags *runFlags) error {
	if flags.format == grid.JSON {
		return runSheetAsJSON(cmd, job, flags)
	}
	options, profiler := flags.profiled(job)
	out := cmd.OutOrStdout()
	if flags.quiet {
		stop := job.Run(cmd.Context(), options)
		run := report.Of(job, stop)
		return cmp.Or(stop, run.Wrong(), run.WriteResults(out), profiler.Write(out))
	}
	costs := make([]rowCost, 0, job.CardCount())
	stop := job.Follow(cmd.Context(), options, func(step *programs.Step) error {
		costs = append(costs, rowCostOf(step.Cost))
		return nil
	})
	run := report.Of(job, stop)
	rows := grid.Table{
		Columns: []grid.Column{grid.Right("row"), grid.Left("operation"), grid.Right("turns"), grid.Right("minutes"), grid.Right("wheel travel")},
		Totals:  [][]string{rowCostOf(run.Cost).cells("", "total")},
	}
	cutShort := rowCostOf(job.Machine().Lap())
	cells := func(row engine.CardIndex, note string, cost rowCost) []string {
		return cost.cells(fmt.Sprint(row+1), report.Shorten(job.Line(row).Text, 66)+note)
	}
	rows.More = func(yield func([]string) bool) {
		for row, cost := range costs {
			if cmd.Context().Err() != nil || !yield(cells(engine.CardIndex(row), "", cost)) {
				return
			}
		}
		if run.Stopped != nil {
			yield(cells(run.Stopped.Row-1, " (stopped)", cutShort))
		}
	}

	report.WriteHeading(out, job.Program(), job.Plan(), job.Decimals())
	report.WriteInputs(out, job)
	fmt.Fprintln(out)
	lost := rows.Write(out, grid.Text)
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	fmt.Fprintln(out)
	report.WriteCost(out, run.Cost)
	fmt.Fprintln(out)
	return cmp.Or(stop, run.Wrong(), lost, run.WriteResults(out), profiler.Write(out))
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
	return []string{row, operation, fmt.Sprint(c.turns), report.Minutes(c.seconds), fmt.Sprint(c.travel)}
}

// runSheetAsJSON runs the sheet twice: once for the results, which come first,
// and again to stream the rows, which are too many to keep.
func runSheetAsJSON(cmd *cobra.Command, job *programs.Job, flags *runFlags) error {
	options, profiler := flags.profiled(job)
	stop := job.Run(cmd.Context(), options)
	run := report.Of(job, stop)
	run.Profile = profiler.Lines()
	head, err := json.MarshalIndent(run, "", "  ")
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	fmt.Fprintf(out, "%s,\n  \"rows\": [", bytes.TrimSuffix(head, []byte("\n}")))
	separator := ""
	again := job.Follow(cmd.Context(), flags.Options, func(step *programs.Step) error {
		row, err := json.Marshal(report.RowOf(job, step))
		if err == nil {
			_, err = fmt.Fprintf(out, "%s\n    %s", separator, row)
		}
		separator = ","
		return err
	})
	fmt.Fprint(out, "\n  ]\n}\n")
	return cmp.Or(stop, run.Wrong(), again)
}
