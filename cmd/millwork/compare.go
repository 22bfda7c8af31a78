package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// comparison is the flags and the outcome of "millwork compare".
type comparison struct {
	study
	ownInputs bool
	runs      []comparedRun
}

// comparedRun is one of the "runs" of the JSON, and a row of the tables.
type comparedRun struct {
	Program  string          `json:"program"`
	Title    string          `json:"title"`
	Kind     programs.Kind   `json:"kind"`
	Plan     engine.Plan     `json:"plan"`
	Decimals engine.Figures  `json:"decimals"`
	Inputs   []report.Input  `json:"inputs"`
	Results  []report.Result `json:"results"`
	Cost     engine.Cost     `json:"cost"`
	Ratio    *bench.Ratio    `json:"ratio,omitempty"`
	Stopped  *report.Stopped `json:"stopped,omitempty"`

	program  *programs.Program
	borrowed []bench.Loan
	failure  error
}

func compareCommand() *cobra.Command {
	var c comparison
	cmd := &cobra.Command{
		Use:   "compare [PROGRAM...] [letter=value ...]",
		Short: "Set the costs of programs and of engine designs side by side",
		Long: `Run every program on every plan, and print what each run cost, with its ratio to
the first. Without --plan all run on 1838, or on 1864 if any of them is a deck.

A letter has the same value in every sheet: the one set here, or else that of the
first sheet to have it. Without PROGRAM the whole catalogue is compared, each
program on its own inputs.

A run that stops is shown with its cost so far, and the exit code is then 1.`,
		Example: `  millwork compare l26-1 l26-2 a=355 c=113
  millwork compare l1 --plan 1838 --plan 1838,tables=no --chart tables.pdf
  millwork compare l1 --plan 1838 --plan 1864 --measure minutes --chart time.svg
  millwork compare note-g bernoulli --format latex`,
		RunE: c.execute,
	}
	c.addFlags(cmd, "the cost that the chart shows")
	c.AddRunFlags(cmd)
	cmd.Flags().BoolVar(&c.ownInputs, "own-inputs", false, "leave each sheet its own values, even where letters match")
	return cmd
}

func (c *comparison) execute(cmd *cobra.Command, args []string) error {
	names := c.sort(args)
	if len(names) == 0 {
		names, c.ownInputs = programs.Catalogue(), true
	}
	if err := c.open(cmd, names, chart.MostBars); err != nil {
		return err
	}
	if c.Settings.Decimals != nil && !slices.ContainsFunc(c.programs, func(p *programs.Program) bool { return p.Kind() == programs.Sheet }) {
		return cli.Usagef(cmd, "--decimals is for sheets, and these are all decks")
	}
	trials, err := bench.Compare(cmd.Context(), c.programs, bench.CompareOptions{Setup: c.setup(), Run: c.Options, OwnInputs: c.ownInputs})
	if err != nil {
		return err
	}
	var warnings []string
	var failures []error
	for _, trial := range trials {
		run := comparedRunOf(trial)
		c.runs, warnings, failures = append(c.runs, run), append(warnings, trial.Job.Warnings()...), append(failures, run.failure)
	}
	cli.Warn(cmd, distinct(warnings))
	lost, failed := c.write(cmd), errors.Join(failures...)
	switch {
	case c.chart == "":
	case failed != nil:
		failed = fmt.Errorf("%w\n%s is not drawn, since a run failed", failed, c.chart)
	default:
		failed = cli.WritePicture(cmd, c.chart, c.bars().Write)
	}
	return cmp.Or(failed, lost)
}

func comparedRunOf(trial bench.Trial) comparedRun {
	r, program := report.Of(trial.Job, trial.Err), trial.Job.Program()
	run := comparedRun{
		Program: r.Program, Title: r.Title, Kind: program.Kind(), Plan: r.Plan, Decimals: r.Decimals,
		Inputs: r.Inputs, Results: r.Results, Cost: r.Cost, Ratio: trial.Ratio, Stopped: r.Stopped,
		program: program, borrowed: trial.Borrowed,
	}
	if err := cmp.Or(trial.Err, r.Wrong()); err != nil {
		run.failure = cli.Failf("%w (on plan %v)", err, r.Plan)
	}
	return run
}

func (c *comparison) write(cmd *cobra.Command) error {
	switch c.format {
	case grid.JSON:
		return cli.WriteJSON(cmd, struct {
			Version jsonout.Version `json:"version"`
			Runs    []comparedRun   `json:"runs"`
		}{jsonout.Current, c.runs})
	case grid.CSV:
		return c.records().Write(cmd.OutOrStdout(), grid.CSV)
	}
	document := grid.Document{Format: c.format}
	document.Table(c.totals(), 2)
	document.Table(c.phases(), 2)
	document.List(c.notes()...)
	return document.Write(cmd.OutOrStdout())
}
