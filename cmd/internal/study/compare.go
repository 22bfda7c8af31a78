package study

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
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
	Ranges    Ranges // nil unless the readings were run
	LeftOut   []bench.Misfit
	// Verbose adds every table and note to the one table of costs. Quiet leaves that table alone.
	Verbose, Quiet bool

	runs     []ComparedRun
	profiles [][]profile.Line // none, or one for each of two runs
	warnings []string
	posing   report.Posing
	unlike   bool
	stream   *jsonout.Stream // begun by the first trial, so that a refusal prints nothing
	addJSON  func(ComparedRun) error
}

// A ComparedRun is one of the "runs" of the JSON, and a row of the tables.
type ComparedRun struct {
	Program     string              `json:"program"`
	Title       string              `json:"title"`
	Kind        programs.Kind       `json:"kind"`
	Plan        jsonout.Plan        `json:"plan"`
	Decimals    engine.Figures      `json:"decimals"`
	Sizes       []programs.Size     `json:"sizes,omitempty"`
	Inputs      []report.Input      `json:"inputs"`
	Results     []report.Result     `json:"results"`
	PrintChecks []report.PrintCheck `json:"print_checks,omitempty"`
	Cost        engine.Cost         `json:"cost"`
	Ratio       *bench.Ratio        `json:"ratio,omitempty"`
	RatioInPlan *bench.Ratio        `json:"ratio_in_plan,omitempty"`
	Missed      []string            `json:"missed,omitempty"`
	Stopped     *report.Stopped     `json:"stopped,omitempty"`
	Delivers    string              `json:"delivers,omitempty"`
	report.Ranged

	delivery    *bench.Delivery
	program     *programs.Program
	description string
	failure     error
}

// Add takes the next trial. A failure to write is kept for Finish, so that it
// hides no run that stops.
func (c *Comparison) Add(trial bench.Trial) {
	r, program := report.Of(trial.Job, trial.Err), trial.Job.Program()
	run := ComparedRun{
		Program: r.Program, Title: r.Title, Kind: program.Kind(), Plan: r.Plan, Decimals: r.Decimals,
		Sizes: program.Sizes(), Inputs: r.Inputs, Results: r.Results, PrintChecks: r.PrintChecks, Cost: r.Cost, Ratio: trial.Ratio, Stopped: r.Stopped,
		RatioInPlan: trial.RatioInPlan, Missed: trial.Missed, Ranged: c.Ranges.json(len(c.runs)), program: program,
		Delivers: trial.Delivery.String(), delivery: trial.Delivery,
	}
	warnings := append(trial.Job.Warnings(), r.Warnings...)
	if c.isSurvey() {
		trial.Differences = nil
		if program.KeepsFault() && len(c.Given) == 0 { // and a known fault is no news there
			warnings = nil
		}
	}
	if c.OwnInputs && len(c.Given) == 0 { // no value crosses from one sheet to another
		trial.Rival = nil
	}
	c.posing.Add(c.names(), program, trial.Posing, trial.Borrowed, trial.Differences)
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
	c.runs, c.warnings = append(c.runs, run), report.Distinct(append(c.warnings, warnings...))
}

// isSurvey is true of many programs on their own inputs, such as the catalogue.
// Nobody takes those for one problem, so their differences need no warning.
func (c *Comparison) isSurvey() bool { return c.OwnInputs && len(c.Programs) > fewPrograms }

// Judge follows the last Add. It finds whether the runs deliver the same things.
func (c *Comparison) Judge() {
	deliveries := make([]*bench.Delivery, len(c.runs))
	for i := range c.runs {
		deliveries[i] = c.runs[i].delivery
	}
	likeness := bench.JudgeLikeness(deliveries...)
	if c.unlike = !likeness.Alike(); !c.isSurvey() {
		c.posing.Judge(likeness)
	}
}

// alike is false too if a run failed, since that has not delivered what the others have.
func (c *Comparison) alike() bool { return !c.unlike && c.Failure() == nil }

type versioned struct {
	Version jsonout.Version `json:"version"`
}

// ending closes the JSON of a comparison or a sweep.
type ending struct {
	Warnings []string      `json:"warnings,omitempty"`
	Citation cite.Citation `json:"citation,omitzero"`
}

func (c *Comparison) cited() cite.Citation {
	citation := c.Citation
	for i := range c.runs {
		citation = citation.On(c.runs[i].Plan.Plan)
	}
	return citation
}

// Warnings are those of every run so far, each once.
func (c *Comparison) Warnings() []string { return slices.Concat(c.warnings, c.posing.Warnings()) }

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
		return jsonout.End(c.stream, struct {
			Alike   bool               `json:"alike"`
			LeftOut []misfitJSON       `json:"left_out,omitempty"`
			Profile *profileDifference `json:"profile,omitempty"`
			ending
		}{c.alike(), misfitsJSON(c.LeftOut), c.difference(changesInRecords), ending{c.Warnings(), c.cited()}})
	}
	if c.Format == grid.CSV && c.profiles != nil {
		records := c.difference(changesInRecords).records()
		records.Citation = c.cited()
		return records.Write(c.Out, grid.CSV)
	} else if c.Format == grid.CSV {
		return c.records().Write(c.Out, grid.CSV)
	}
	document := grid.Document{Format: c.Format}
	if c.Verbose {
		c.addEverything(&document)
	} else {
		c.addSummary(&document)
	}
	if !c.Quiet {
		document.Cite(c.cited())
	}
	return document.Write(c.Out)
}

// addSummary gives one table, and only the notes without which it would mislead.
func (c *Comparison) addSummary(document *grid.Document) {
	if c.Ranges == nil {
		document.Table(c.totals(), 2)
	} else {
		document.Table(c.rangeSummary(), 2)
	}
	if c.addDifference(document); !c.Quiet {
		document.List(slices.Concat(c.rangeCaveats(), c.MisfitNotes(), c.posing.Borrowed, c.doubts(), c.stopNote())...)
	}
}

func (c *Comparison) addEverything(document *grid.Document) {
	document.Table(c.totals(), 2)
	if c.isGrid() {
		document.Table(c.withinPlans(), 2)
	}
	if c.addDifference(document); c.profiles == nil {
		document.Table(c.phases(), 2)
	}
	c.addRanges(document, c.Ranges)
	document.List(c.notes()...)
}
