package bench

import (
	"context"
	"errors"
	"fmt"
	"strings"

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
	// It may also be the error of [programs.Job.CheckBarrels].
	Err error
	// Borrowed lists the inputs that an earlier program set to another value
	// than the sheet's own.
	Borrowed []SharedInput
	// Ratio is nil if this run or the first stopped, or if the first took no turn.
	Ratio *Ratio
	// RatioInPlan is the same, but to the first program on this run's plan.
	RatioInPlan *Ratio
	Posing
	// Differences lists the results that an earlier program found otherwise.
	Differences []Difference
	// Delivery is nil if the run stopped. Give those of all the trials to
	// [JudgeLikeness] before calling one of them the winner.
	Delivery *Delivery
}

// A SharedInput is a letter's value, taken from the first program that has one.
// Letter and sign are those of the sheet that takes it.
type SharedInput = Loan

// Loan is another name for [SharedInput].
type Loan struct {
	Given
	From *programs.Program
}

// A Ratio is the cost of a run over that of another.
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
	if visit == nil {
		return errors.New("there is no function to take the trials")
	}
	results := firstResults{}
	var first *engine.Cost
	bases := map[engine.Plan]engine.Cost{} // of the first run on each, and zero if that stopped
	s, err := options.study(ctx, all)
	if err != nil {
		return err
	}
	return options.eachPrepared(ctx, s, func(trial Trial) error {
		job := trial.Job
		trial.Delivery, trial.Err = deliver(job, func() error { return runChecked(ctx, job, options.Run) })
		if err := ctx.Err(); err != nil {
			return err
		}
		var cost engine.Cost
		if trial.Err == nil {
			cost = job.Cost()
		}
		if first == nil {
			first = &cost
		}
		if _, found := bases[job.Plan()]; !found {
			bases[job.Plan()] = cost
		}
		if trial.Err == nil {
			trial.Ratio, trial.RatioInPlan = ratioOf(cost, *first), ratioOf(cost, bases[job.Plan()])
		}
		if len(all) > 1 {
			trial.Differences = results.check(job)
		}
		return visit(trial)
	})
}

// eachPrepared gives visit each trial with its inputs set and its job not yet run,
// once it is known that all can be loaded.
func (o *CompareOptions) eachPrepared(ctx context.Context, s *study, visit func(Trial) error) error {
	shared := sharedInputs{}
	err := s.checkJobs(ctx, func(job *programs.Job) error {
		if _, err := o.prepare(job, s.posed[job.Program()], shared); err != nil {
			return err
		}
		return s.Settings.CheckWarnings(job.Warnings())
	})
	if err != nil {
		return err
	}
	clear(shared)
	return s.eachJob(ctx, func(job *programs.Job) error {
		trial, err := o.prepare(job, s.posed[job.Program()], shared)
		if err != nil {
			return err
		}
		return visit(trial)
	})
}

func ratioOf(cost, base engine.Cost) *Ratio {
	if base.Turns == 0 {
		return nil
	}
	return &Ratio{float64(cost.Turns) / float64(base.Turns), float64(cost.Seconds / base.Seconds)}
}

// prepare gives a job all its inputs.
func (o *CompareOptions) prepare(job *programs.Job, p *comparedProgram, shared sharedInputs) (trial Trial, err error) {
	trial.Job, trial.Posing = job, p.Posing
	if !o.OwnInputs {
		trial.Borrowed, err = shared.apply(job, p)
	}
	if err == nil {
		err = job.CheckInputs()
	}
	if err != nil {
		return Trial{}, o.onPlan(job.Plan(), err)
	}
	return trial, nil
}

// sharedInputs holds, by common letter, the value of the first program to have one.
type sharedInputs map[string]SharedInput

// apply sets a job's letters to the values of earlier programs, and keeps the
// rest for later ones. It returns those that it changed.
func (s sharedInputs) apply(job *programs.Job, p *comparedProgram) (changed []SharedInput, _ error) {
	for i, input := range job.Inputs() {
		if !isLettered(input) {
			continue
		}
		term := p.terms[i]
		earlier, found := s[term.letter]
		earlier.Given = Given{input.Name, term.convert(earlier.Value)}
		switch {
		case !found && input.Text != "":
			s[term.letter] = SharedInput{Given{term.letter, term.convert(input.Text)}, job.Program()}
		case found && earlier.Value != input.Text && !p.isGiven(programs.InputIndex(i)):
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
	name, _, _ := strings.Cut(input.Name, " ") // a set has its line after the column
	return name != input.Columns[0].Name()
}
