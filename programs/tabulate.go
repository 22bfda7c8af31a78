package programs

import (
	"cmp"
	"context"
	"errors"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/compile"
	"github.com/millwork-sim/millwork/programs/internal/differences"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A Tabulation says how [Compile] made a sheet that prints a table by differences.
type Tabulation struct {
	Entries, Pieces engine.Count
	// Orders has the lowest and the highest order of differences among the pieces.
	Orders [2]engine.Count
	// Prepared counts the starting values and differences that were worked out beforehand.
	Prepared engine.Count
	// Exact tells that the wheels hold every value exactly, before it is rounded for printing.
	Exact bool
	// Note, if not empty, says where one number card does not serve four entries.
	Note string
	// Cost is that of the run in which every entry was checked.
	Cost engine.Cost
}

// Tabulation is nil unless the program came from [Compile], with a "for" line among the formulas.
func (p *Program) Tabulation() *Tabulation {
	if t := p.orEmpty().tabulation; t != nil {
		return new(*t)
	}
	return nil
}

// tabulate writes the sheet of a table, and runs it to check every entry.
func tabulate(ctx context.Context, settings Settings, problem *compile.Problem) (*Program, error) {
	request, at, err := problem.Table()
	if err != nil {
		return nil, exported(err)
	}
	run := func(sheet string) (*Job, error) {
		program, err := parse("compiled sheet", sheet)
		if err != nil {
			return nil, err
		}
		job, err := program.Load(Settings{Plan: settings.Plan, Advice: settings.Advice})
		if err != nil {
			return nil, err
		}
		return job, job.Run(ctx, engine.Options{})
	}
	request.Plan, request.Decimals, request.Advice = settings.Plan, cmp.Or(settings.Decimals, request.Decimals), settings.advice()
	request.Turns = func(sheet string) (engine.Turns, error) {
		job, err := run(sheet)
		return job.Cost().Turns, err
	}
	table, err := differences.Make(ctx, request)
	if err != nil && errors.Is(err, ctx.Err()) {
		return nil, err
	} else if err != nil {
		return nil, exported(text.Errorf(at, "%v", err))
	}
	job, err := run(table.Sheet)
	if err != nil {
		return nil, err
	}
	for _, result := range job.Verdicts() {
		if result.Verdict != Verified {
			return nil, errorAt(at, "%s would not be verified: %s", result.Name, result.Reason)
		}
	}
	program := job.Program()
	program.tabulation = &Tabulation{request.Entries, table.Pieces, table.Orders, table.Prepared, table.Exact, table.Note, job.Cost()}
	return program, nil
}
