package bench

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/search"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// How many random cases judge a sheet in [Optimize].
const (
	DefaultOptimizeCases Cases = 20
	MaxOptimizeCases     Cases = 10_000
)

const (
	unvaluedDigits engine.Figures = 3   // of a letter that has no value
	casesToCheck   Cases          = 200 // on which the original runs
	drawsForCase   Cases          = 5
)

// A judge holds the inputs on which a sheet and its rivals are costed.
type judge struct {
	original *programs.Job
	runs     [][]engine.Number
	digits   engine.Figures
	cost     SheetCost
	warnings int
}

// An unjudgedError is the first stop of a sheet that stopped on every draw.
type unjudgedError struct {
	stop   error
	draws  Cases
	digits engine.Figures
}

func (e *unjudgedError) Error() string { return e.stop.Error() + "\n" + e.reason() }
func (e *unjudgedError) Unwrap() error { return e.stop }

func (e *unjudgedError) reason() string {
	return fmt.Sprintf("the sheet stops on all %d draws of random %d-figure inputs, so its cost cannot be judged", e.draws, e.digits)
}

func newJudge(ctx context.Context, job *programs.Job, options *OptimizeOptions) (*judge, error) {
	j := &judge{original: job, warnings: len(job.Warnings())}
	drawn, err := j.pose(options)
	if err != nil {
		return nil, err
	}
	cases := Cases(1)
	if drawn != nil {
		room := job.Plan().Digits - job.Decimals()
		j.digits, cases = cmp.Or(options.Digits, max(min(unvaluedDigits, room/4), 1)), cmp.Or(options.Cases, DefaultOptimizeCases)
		if j.digits > room {
			return nil, fmt.Errorf("%s: inputs of %d figures do not fit a column of %d with %d decimals", job.Program().Name(), j.digits, job.Plan().Digits, job.Decimals())
		}
	}
	var random randomSource
	var stopped error
	for index := range cases {
		random.start(options.Seed, index)
		for _, input := range drawn {
			if err := job.SetNumber(input, random.number(j.digits, job.Decimals())); err != nil {
				return nil, err
			}
		}
		if err := runChecked(ctx, job, engine.Options{}); err == nil {
			j.runs = append(j.runs, search.Numbers(job))
			j.cost = j.cost.plus(job.Cost())
		} else if drawn == nil || !stoppedByInputs(err) {
			return nil, err
		} else if stopped == nil {
			stopped = &unjudgedError{err, cases, j.digits}
		}
	}
	if j.runs == nil {
		return nil, stopped
	}
	return j, nil
}

// pose sets the letters that are named, and gives those to be drawn.
func (j *judge) pose(options *OptimizeOptions) (drawn []programs.InputIndex, err error) {
	named := map[programs.InputIndex]bool{}
	for _, letter := range slices.Sorted(maps.Keys(options.Inputs)) {
		input, err := j.original.FindInput(letter)
		if err != nil {
			return nil, err
		} else if named[input] {
			return nil, fmt.Errorf("%s is set twice", letter)
		}
		if err := j.original.Set(letter, options.Inputs[letter]); err != nil {
			return nil, err
		}
		named[input] = true
	}
	for i, input := range j.original.Inputs() {
		if index := programs.InputIndex(i); !named[index] && (input.Text == "" || options.Digits > 0 && !input.Constant) {
			drawn = append(drawn, index)
		}
	}
	return drawn, nil
}

func stoppedByInputs(err error) bool {
	stop, stopped := errors.AsType[*engine.Stop](err)
	return stopped && stop.Cause != engine.Interrupted && !barrelsFailed(err)
}

func (c SheetCost) plus(run engine.Cost) SheetCost {
	return SheetCost{c.Turns + run.Turns, max(c.Columns, run.ColumnsUsed)}
}

// A rival is a new sheet, to be held to the original.
type rival struct {
	*judge
	job *programs.Job
	// inputs gives the original's place for each of the rival's that has a name.
	inputs map[programs.InputIndex]programs.InputIndex
}

func (j *judge) fault(err error) error {
	return fmt.Errorf("%s: the new sheet fails its check: %w; this is a fault in millwork, so please report it", j.original.Program().Name(), err)
}

func (j *judge) rival(sheet string, settings programs.Settings) (*rival, error) {
	program, err := programs.Read("new sheet", strings.NewReader(sheet))
	if err == nil {
		program, _, err = withSizes(program, sizeValues(j.original.Program()))
	}
	if err != nil {
		return nil, j.fault(err)
	}
	r := &rival{judge: j, inputs: map[programs.InputIndex]programs.InputIndex{}}
	if r.job, err = program.Load(settings); err != nil {
		return nil, j.fault(err)
	}
	places := map[string]programs.InputIndex{}
	for i, input := range j.original.Inputs() {
		places[input.Name] = programs.InputIndex(i)
	}
	for i, input := range r.job.Inputs() {
		// A number card with no letter is named after its place, which may now be another's.
		if place, found := places[input.Name]; found && (!input.Constant || len(input.SetColumns) == 0) {
			r.inputs[programs.InputIndex(i)] = place
		}
	}
	return r, nil
}

// match runs the rival on the inputs with which a job of the original has just run.
func (r *rival) match(ctx context.Context, original *programs.Job) error {
	numbers := search.Numbers(original)
	for input, place := range r.inputs {
		if err := r.job.SetNumber(input, numbers[place]); err != nil {
			return err
		}
	}
	printed := sha256.New()
	if err := runChecked(ctx, r.job, printingTo(printed)); stoppedByInputs(err) {
		return r.fault(err)
	} else if err != nil {
		return err
	}
	if original.PrintHeadings() != nil {
		before := sha256.New()
		if err := original.Run(ctx, printingTo(before)); err != nil {
			return err
		} else if !bytes.Equal(printed.Sum(nil), before.Sum(nil)) {
			return r.fault(errors.New("it prints other numbers"))
		}
	}
	wanted, results := original.ResultColumns(), r.job.ResultColumns()
	if len(wanted) != len(results) {
		return r.fault(errors.New("a result is missing"))
	}
	for i, result := range results {
		if got, want := r.job.Machine().Get(result.Column), original.Machine().Get(wanted[i].Column); got != want {
			return r.fault(fmt.Errorf("%s is %v on the wheels, and was %v", result.Name, got, want))
		}
	}
	return nil
}

// printingTo has a run write the numbers of its prints, before they are rounded.
func printingTo(w io.Writer) engine.Options {
	return engine.Options{Printer: func(_ engine.CardIndex, numbers []engine.Number) error {
		_, err := fmt.Fprintln(w, numbers)
		return err
	}}
}

func setNumbers(job *programs.Job, numbers []engine.Number) error {
	for input, n := range numbers {
		if err := job.SetNumber(programs.InputIndex(input), n); err != nil {
			return err
		}
	}
	return nil
}

func runOn(ctx context.Context, job *programs.Job, numbers []engine.Number) error {
	if err := setNumbers(job, numbers); err != nil {
		return err
	}
	return job.Run(ctx, engine.Options{})
}

func (r *rival) costOnRuns(ctx context.Context) (cost SheetCost, err error) {
	for _, numbers := range r.runs {
		if err := runOn(ctx, r.original, numbers); err != nil {
			return cost, err
		}
		if err := r.match(ctx, r.original); err != nil {
			return cost, err
		}
		cost = cost.plus(r.job.Cost())
	}
	return cost, nil
}

// check holds the rival to the original on the random cases of a verification.
func (r *rival) check(ctx context.Context, settings programs.Settings, seed Seed, wanted Cases) (checked Cases, err error) {
	cases, err := newCaseGenerator(r.original.Program(), settings, seed)
	if err != nil {
		return 0, err
	}
	if err := setNumbers(cases.job, r.runs[0]); err != nil { // for the constants, whose own values may have been replaced
		return 0, err
	}
	for index := Cases(0); index < drawsForCase*wanted && checked < wanted; index++ {
		if _, err := cases.generate(index); err != nil {
			return 0, err
		}
		if err := runChecked(ctx, cases.job, engine.Options{}); stoppedByInputs(err) {
			continue
		} else if err != nil {
			return 0, err
		}
		if err := r.match(ctx, cases.job); err != nil {
			return 0, err
		}
		checked++
	}
	return checked, nil
}
