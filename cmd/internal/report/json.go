// Package report words the results and cost of a run, for people and as JSON,
// so that every command gives them alike.
package report

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Heading is the keys that open the JSON of a command that runs one program.
type Heading struct {
	Version  jsonout.Version `json:"version"`
	Program  string          `json:"program"`
	Title    string          `json:"title"`
	Plan     jsonout.Plan    `json:"plan"`
	Decimals engine.Figures  `json:"decimals"`
}

// HeadingOf says what a job runs, and on what.
func HeadingOf(job *programs.Job) Heading {
	return Heading{jsonout.Current, job.Program().Name(), job.Program().Title(), jsonout.Plan{Plan: job.Plan()}, job.Decimals()}
}

// Run is the JSON of "millwork run", but for the rows of a sheet.
type Run struct {
	Heading
	Sizes       []programs.Size       `json:"sizes,omitempty"`
	Inputs      []Input               `json:"inputs"`
	Results     []Result              `json:"results"`
	Store       Cells                 `json:"store"`
	Printed     string                `json:"printed"`
	PrintChecks []PrintCheck          `json:"print_checks,omitempty"`
	Cost        engine.Cost           `json:"cost"`
	Loops       []Loop                `json:"loops,omitempty"`
	Punched     programs.CardsPunched `json:"cards_punched,omitzero"`
	Stopped     *Stopped              `json:"stopped,omitempty"`
	Halted      *Halted               `json:"halted,omitempty"`
	Profile     []ProfileLine         `json:"profile,omitempty"`
	Ranged
	Citation cite.Citation `json:"citation,omitzero"`
	// Warnings are those of the results, for the caller to show.
	Warnings []string `json:"-"`
}

// Input is a given number, as written and as the wheels took it.
type Input struct {
	Name    string          `json:"name"`
	Columns []engine.Column `json:"columns"`
	Written string          `json:"written"`
	Value   string          `json:"value"`
	// SetColumns are those of the Columns that take it from set lines, and not at the start.
	SetColumns []engine.Column `json:"set_columns,omitempty"`
}

// Result is a result with its verdict. GoodFigures is there when it has an exact
// value, and Error and Bound when it has a bound too.
type Result struct {
	Name        string               `json:"name"`
	Column      engine.Column        `json:"column"`
	Value       string               `json:"value"`
	Exact       string               `json:"exact,omitempty"`
	Verified    bool                 `json:"verified"`
	Verdict     programs.Verdict     `json:"verdict"`
	Reason      string               `json:"reason,omitempty"`
	GoodFigures *engine.Figures      `json:"good_figures,omitempty"`
	Error       *programs.LastPlaces `json:"error,omitempty"`
	Bound       *programs.LastPlaces `json:"bound,omitempty"`
	Intent

	printed *PrintCheck // if it stands for printed values
}

// Stopped says why a run did not reach its end.
type Stopped struct {
	Cause   string              `json:"cause"`
	Row     engine.CardIndex    `json:"row,omitempty"` // from 1, for a sheet
	Passes  []programs.Pass     `json:"passes,omitempty"`
	File    string              `json:"file"`
	Line    programs.LineNumber `json:"line"`
	Message string              `json:"message"`
}

// Halted is the halt card at which a deck ended.
type Halted struct {
	File    string              `json:"file"`
	Line    programs.LineNumber `json:"line"`
	Message string              `json:"message"`
}

func haltedAt(job *programs.Job) *Halted {
	last := job.Machine().Card()
	if card, inDeck := job.Card(last); !inDeck || card.Kind != engine.HaltCard {
		return nil
	}
	line := job.Line(last)
	_, message, _ := strings.Cut(job.Punched(last), " ")
	return &Halted{line.File, line.Number, message}
}

// Row is one of the "rows" of a sheet's JSON.
type Row struct {
	Row     engine.CardIndex    `json:"row"`
	Line    programs.LineNumber `json:"line"`
	Text    string              `json:"text"`
	Passes  []programs.Pass     `json:"passes,omitempty"`
	Changed Cells               `json:"changed"`
	Cost    engine.Cost         `json:"cost"`
}

// Cells is an object from columns to their numbers, in the order of the store.
type Cells struct {
	Cells    []programs.Cell
	Decimals engine.Figures
}

// MarshalJSON keeps that order.
func (c Cells) MarshalJSON() ([]byte, error) {
	return jsonout.Object(c.Cells, func(cell programs.Cell) (engine.Column, string) { return cell.Column, cell.Number.Decimal(c.Decimals) })
}

// Of reports on a job whose last run returned runErr.
func Of(job *programs.Job, runErr error) *Run {
	run := &Run{
		Heading: HeadingOf(job), Inputs: []Input{}, Results: []Result{},
		Store: Cells{Decimals: job.Decimals()}, Cost: job.Cost(), Stopped: StoppedBy(job, runErr),
	}
	run.Sizes, run.Punched = job.Program().Sizes(), job.Program().CardsPunched()
	if run.Punched.Combinatorial > 0 {
		run.Loops = loopsOf(job.Program().Outline())
	}
	if runErr == nil {
		run.Halted = haltedAt(job)
	}
	for _, input := range job.Inputs() {
		run.Inputs = append(run.Inputs, Input{input.Name, input.Columns, input.Text, input.Number.Decimal(run.Decimals), input.SetColumns})
	}
	results := job.Verdicts()
	run.Warnings = job.ResultWarnings(results)
	for _, result := range results {
		if result.Printed > 0 {
			run.PrintChecks = append(run.PrintChecks, printCheckOf(result))
		} else {
			run.Results = append(run.Results, ResultOf(result))
		}
	}
	run.Store.Cells = fullCarriages(job)
	for column, number := range job.Machine().Filled() {
		run.Store.Cells = append(run.Store.Cells, programs.Cell{Column: column, Number: number})
	}
	return run
}

// fullCarriages gives those on which a sheet has left a number. After a row in the
// mill the same wheels are its axes, and no part of the store.
func fullCarriages(job *programs.Job) (cells []programs.Cell) {
	if job.Program().Kind() != programs.Sheet || job.CardCount() == 0 {
		return nil
	}
	last := job.Machine().Card()
	for last > 0 && (job.Row(last).Operation == engine.Transfer || job.Row(last).Operation == engine.Print) {
		last--
	}
	if operation := job.Row(last).Operation; operation != engine.CarriageSubtraction && operation != engine.CarriageTransfer {
		return nil
	}
	for carriage := engine.C1; carriage <= engine.C3; carriage++ {
		if number := job.Machine().Get(carriage); !number.IsZero() {
			cells = append(cells, programs.Cell{Column: carriage, Number: number})
		}
	}
	return cells
}

// ResultOf gives a result its JSON form.
func ResultOf(r programs.Result) Result {
	result := Result{Name: r.Name, Column: r.Column, Value: r.Value, Verified: r.Verdict == programs.Verified, Verdict: r.Verdict, Reason: r.Reason, Intent: intentOf(r)}
	if r.Printed > 0 {
		result.printed = new(printCheckOf(r))
	}
	if figures, known := r.GoodFigures(); known {
		result.GoodFigures = &figures
	}
	if exact := r.Exact(); exact != nil {
		result.Exact = exact.RatString()
		if !math.IsInf(float64(r.Bound), 0) {
			result.Error, result.Bound = &r.Error, &r.Bound
		}
	}
	return result
}

// RowOf gives a step its JSON form, which shares the step's memory.
func RowOf(job *programs.Job, step *programs.Step) Row {
	line := job.Line(step.Card)
	return Row{step.Card + 1, line.Number, line.Text, job.Row(step.Card).Passes, Cells{step.Changed, job.Decimals()}, step.Cost}
}

// StoppedBy says why a run stopped, or is nil if its error is not a stop.
func StoppedBy(job *programs.Job, err error) *Stopped {
	if errors.Is(err, programs.ErrDomain) {
		line := job.Line(job.Machine().Card())
		return &Stopped{Cause: "domain", File: line.File, Line: line.Number, Message: err.Error()}
	}
	stop, ok := errors.AsType[*engine.Stop](err)
	if !ok {
		return nil
	}
	line := job.Line(stop.Card)
	stopped := &Stopped{Cause: CauseKey(stop.Cause), File: line.File, Line: line.Number, Message: err.Error()}
	if job.Program().Kind() == programs.Sheet {
		stopped.Row, stopped.Passes = stop.Card+1, job.Row(stop.Card).Passes
	}
	return stopped
}

// CauseKey names a cause in JSON.
func CauseKey(cause engine.Cause) string {
	return strings.ReplaceAll(cause.String(), " ", "_")
}

// ErrWrong is what the error of [Run.Wrong] unwraps to.
var ErrWrong = errors.New("is wrong")

// Wrong returns the failure of the first result or printed value that is wrong, if there is one.
func (r *Run) Wrong() error {
	for _, result := range r.Results {
		if result.Verdict == programs.Wrong {
			return fmt.Errorf("%s: %s %w: %s", r.Program, result.Name, ErrWrong, result.Reason)
		}
	}
	for _, check := range r.PrintChecks {
		if check.Verdict == programs.Wrong {
			return fmt.Errorf("%s: %s %w: %s", r.Program, check.Name, ErrWrong, check.Reason)
		}
	}
	return nil
}
