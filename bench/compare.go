package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// CompareOptions say how programs are compared.
type CompareOptions struct {
	Setup
	Run engine.Options
	// OwnInputs leaves each sheet its own values for the letters that are not Given.
	OwnInputs bool
}

// A Trial is one run of a comparison.
type Trial struct {
	// Job stands as the run left it, with its cost and results.
	Job *programs.Job
	// Err is why the run stopped short, if it did. The cost is then that so far.
	Err error
	// Borrowed lists the inputs that an earlier program set to another value
	// than the sheet's own.
	Borrowed []SharedInput
	// Ratio is nil if this run or the first stopped, or if the first took no turn.
	Ratio *Ratio
}

// A SharedInput is a letter's value, taken from the first program that has one.
type SharedInput = Loan

// Loan is another name for [SharedInput].
type Loan struct {
	Given
	From *programs.Program
}

// A Ratio is the cost of a run over that of the first in its comparison.
type Ratio struct {
	Turns   float64 `json:"turns"`
	Seconds float64 `json:"seconds"`
}

// Compare runs every program on every plan, and returns the trials program by
// program. A letter that is not given takes its value from the first program
// that has one for it. Nothing is run unless every program fits every plan. A
// run that stops is no error: see [Trial.Err].
//
// Every trial keeps its machine. For many or large ones, use [CompareEach].
func Compare(ctx context.Context, all []*programs.Program, options CompareOptions) ([]Trial, error) {
	var trials []Trial
	err := CompareEach(ctx, all, options, func(trial Trial) error {
		trials = append(trials, trial)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return trials, nil
}

// CompareEach is [Compare] with one machine in memory at a time. It calls visit
// as each run ends, and stops at the first error that visit returns.
func CompareEach(ctx context.Context, all []*programs.Program, options CompareOptions, visit func(Trial) error) error {
	if err := checkArguments(ctx, all...); err != nil {
		return err
	} else if visit == nil {
		return errors.New("there is no function to take the trials")
	}
	shared := sharedInputs{}
	err := options.checkJobs(ctx, all, func(job *programs.Job) error {
		_, err := options.prepare(job, shared)
		return err
	})
	if err != nil {
		return err
	}
	clear(shared)
	var base *engine.Cost // of the first run, and zero if that stopped
	return options.eachJob(ctx, all, func(job *programs.Job) error {
		trial, err := options.prepare(job, shared)
		if err != nil {
			return err
		}
		trial.Err = job.Run(ctx, options.Run)
		if err := ctx.Err(); err != nil {
			return err
		}
		var cost engine.Cost
		if trial.Err == nil {
			cost = job.Cost()
		}
		if base == nil {
			base = &cost
		}
		if trial.Err == nil && base.Turns > 0 {
			trial.Ratio = &Ratio{float64(cost.Turns) / float64(base.Turns), float64(cost.Seconds / base.Seconds)}
		}
		return visit(trial)
	})
}

// prepare gives a job all its inputs.
func (o *CompareOptions) prepare(job *programs.Job, shared sharedInputs) (trial Trial, err error) {
	trial.Job = job
	if !o.OwnInputs {
		trial.Borrowed, err = shared.apply(job, o.givenInputs(job))
	}
	if err == nil {
		err = job.CheckInputs()
	}
	if err != nil {
		return Trial{}, o.onPlan(job.Plan(), err)
	}
	return trial, nil
}

// sharedInputs holds, by letter, the value of the first program to have one.
type sharedInputs map[string]SharedInput

// apply sets a job's letters to the values of earlier programs, and keeps the
// rest for later ones. It returns those that it changed.
func (s sharedInputs) apply(job *programs.Job, given []programs.InputIndex) (changed []SharedInput, _ error) {
	for i, input := range job.Inputs() {
		if !isLettered(input) || slices.Contains(given, programs.InputIndex(i)) {
			continue
		}
		earlier, found := s[input.Name]
		switch {
		case !found && input.Text != "":
			s[input.Name] = SharedInput{Given{input.Name, input.Text}, job.Program()}
		case found && earlier.Value != input.Text:
			if err := job.Set(earlier.Letter, earlier.Value); err != nil {
				return nil, fmt.Errorf("%w (the value is that of %s)", err, earlier.From.Name())
			}
			changed = append(changed, earlier)
		}
	}
	return changed, nil
}

// isLettered is false for an input that is known only by its column, which
// means nothing in another sheet.
func isLettered(input programs.Input) bool {
	return input.Name != fmt.Sprintf("v%d", input.Columns[0])
}
