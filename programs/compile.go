package programs

import (
	"context"
	"errors"
	"io"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/compile"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

const bareFormula = `this is a formula, and not a sheet or deck; "millwork compile" writes a sheet from it`

// Formulas is a text with a formula such as "x = a*b + c", or a value such as
// "a = 3", on each line.
type Formulas struct {
	Name string // for messages
	Text io.Reader
}

// Compile writes a plain sheet for formulas, in which a later one may use an earlier
// result. A value in a later text takes the place of one in an earlier. Of the
// settings it takes the plan, the decimals and the advice.
//
// If every letter has a value, the sheet is run, and refused unless each result is
// verified. Errors name the lines of the formulas, and [Errors] lists them.
//
// With a line such as "for x from 1 to 100", and perhaps "places 7", the sheet prints
// a table of one formula. See [Program.Tabulation].
//
// Compile in package bench goes on to search for the cheapest arrangement.
func Compile(ctx context.Context, settings Settings, formulas ...Formulas) (*Program, error) {
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	problem, err := readFormulas(formulas)
	if err != nil {
		return nil, exported(err)
	}
	if settings.Plan == (engine.Plan{}) {
		settings.Plan = engine.SheetPlan()
	} else if err := settings.Plan.Validate(); err != nil {
		return nil, err
	}
	if problem.IsTable() {
		return tabulate(ctx, settings, problem)
	}
	written, err := problem.Write(settings.Plan, settings.Decimals, settings.advice())
	if err != nil {
		return nil, exported(err)
	}
	program, err := parse("compiled sheet", written.Text)
	if err != nil {
		return nil, err
	}
	job, err := program.Load(Settings{Plan: settings.Plan, Advice: settings.Advice})
	if err == nil {
		err = job.tryCompiled(ctx, written)
	}
	if err != nil {
		return nil, err
	}
	return program, nil
}

func readFormulas(formulas []Formulas) (*compile.Problem, error) {
	if len(formulas) == 0 {
		return nil, errors.New("there are no formulas to compile")
	}
	sources := make([]compile.Source, len(formulas))
	for i, f := range formulas {
		if f.Text == nil {
			return nil, text.Errorf(text.Position{File: f.Name}, "cannot be read: the reader is nil")
		}
		decoded, err := text.Read(f.Name, f.Text, text.MaxSize)
		if err != nil {
			return nil, err
		}
		sources[i] = compile.Source{Name: f.Name, Text: decoded}
	}
	return compile.Read(sources)
}

// tryCompiled refuses values with which a compiled sheet would be warned of, stop
// or go unchecked. It speaks of the formulas, since the user has seen no row.
func (j *Job) tryCompiled(ctx context.Context, written *compile.Written) error {
	s := &j.sheet
	var mistakes text.List
	for i, letter := range written.Letters {
		if v := s.values[i]; v.spoilt {
			mistakes.Addf(letter.At, "%s = %s would be cut to %s by %d decimals; raise %s",
				letter.Name, text.Shorten(v.written.Text), v.number.Decimal(s.decimals), s.decimals, s.advice.Decimals)
		} else if v.written != nil && v.refusal != nil {
			mistakes.Addf(letter.At, "%s", v.refusal.Cause)
		}
	}
	if lacksValues := s.checkInputs() != nil; lacksValues || mistakes.Err() != nil {
		return exported(mistakes.Err())
	}
	err := j.Run(ctx, engine.Options{})
	if stopped, ok := errors.AsType[*rowStop](err); ok && ctx.Err() == nil {
		formula, cause := written.Rows[stopped.stop.Card], stopped.cause()
		if stopped.stop.Cause == engine.ZeroDivisor {
			cause = "a divisor is 0 on the wheels; use other values, or raise " + s.advice.Decimals + " if it is only small"
		}
		return errorAt(formula.At, "the engine stops in working out %s: %s", formula.Name, cause)
	} else if err != nil {
		return err
	}
	for i, result := range j.Results() {
		if result.Verdict == Imprecise {
			mistakes.Addf(written.Results[i].At, "%s would be imprecise: %s", result.Name, result.Reason)
		} else if result.Verdict != Verified {
			mistakes.Addf(written.Results[i].At, "%s would not be verified: %s", result.Name, result.Reason)
		}
	}
	return exported(mistakes.Err())
}
