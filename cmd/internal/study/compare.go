package study

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Comparison reports the trials of a study as they end. It keeps no machine,
// and of each run only what its tables and chart will show.
type Comparison struct {
	Study
	OwnInputs bool
	Format    grid.Format
	Out       io.Writer

	runs     []ComparedRun
	warnings []string
	stream   *jsonout.Stream // begun by the first trial, so that a refusal prints nothing
	addJSON  func(ComparedRun) error
}

// A ComparedRun is one of the "runs" of the JSON, and a row of the tables.
type ComparedRun struct {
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

	program     *programs.Program
	sharedNotes []string
	description string
	failure     error
}

// Add takes the next trial. A failure to write is kept for Finish, so that it
// hides no run that stops.
func (c *Comparison) Add(trial bench.Trial) {
	r, program := report.Of(trial.Job, trial.Err), trial.Job.Program()
	run := ComparedRun{
		Program: r.Program, Title: r.Title, Kind: program.Kind(), Plan: r.Plan, Decimals: r.Decimals,
		Inputs: r.Inputs, Results: r.Results, Cost: r.Cost, Ratio: trial.Ratio, Stopped: r.Stopped,
		program: program, sharedNotes: c.sharedInputNotes(program, trial.Borrowed),
	}
	if err := cmp.Or(trial.Err, r.Wrong()); err != nil {
		// Only the words are kept, since the error of a stop refers to its job.
		run.failure = fmt.Errorf("%s (on plan %v)", err.Error(), r.Plan)
	}
	if len(c.Programs) <= fewPrograms {
		run.description = c.describe(&run)
	}
	if c.Format == grid.JSON {
		if c.stream == nil {
			c.stream = jsonout.Start(c.Out, versioned{jsonout.Current})
			c.addJSON = jsonout.IndentedList[ComparedRun](c.stream, "runs")
		}
		_ = c.addJSON(run) // the stream keeps its failure
	}
	run.Inputs, run.Results = nil, nil
	c.runs, c.warnings = append(c.runs, run), distinct(append(c.warnings, trial.Job.Warnings()...))
}

type versioned struct {
	Version jsonout.Version `json:"version"`
}

// Warnings are those of every run so far, each once.
func (c *Comparison) Warnings() []string { return c.warnings }

// Failure tells of the runs that stopped or gave a wrong result, if any did.
func (c *Comparison) Failure() error {
	var failures []error
	for i := range c.runs {
		failures = append(failures, c.runs[i].failure)
	}
	return errors.Join(failures...)
}

// Finish writes what is left of the report, once at least one trial has been added.
func (c *Comparison) Finish() error {
	if c.Format == grid.JSON {
		return jsonout.End(c.stream, struct{}{})
	}
	if c.Format == grid.CSV {
		return c.records().Write(c.Out, grid.CSV)
	}
	document := grid.Document{Format: c.Format}
	document.Table(c.totals(), 2)
	document.Table(c.phases(), 2)
	document.List(c.notes()...)
	return document.Write(c.Out)
}
