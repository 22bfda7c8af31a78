// Package room tells whether a plan has room for a program.
package room

import (
	"context"
	"errors"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Check gives the reason why the plan of the settings cannot hold a program with
// its own inputs: the store is too small, or the columns too short. It gives nil
// for a failure of any other kind, which the caller's own run will meet and report.
func Check(ctx context.Context, program *programs.Program, settings programs.Settings, options engine.Options) error {
	if settings.Decimals != nil && *settings.Decimals > settings.Plan.Digits {
		return nil // the settings are at odds, whatever the program
	}
	// Room is a matter of the keys. An overflow that a plan file's barrels cause is no misfit.
	settings.Core, settings.Plan.Source = engine.Fast, ""
	job, err := ready(program, settings)
	if err != nil {
		settings.Plan, settings.Decimals = engine.DeckPlan(), nil
		if _, onLargest := ready(program, settings); onLargest != nil && onLargest.Error() == err.Error() {
			return nil //nolint:nilerr // The plan is not to blame.
		}
		return First(err)
	}
	err = job.Run(ctx, engine.Options{MaxTurns: options.MaxTurns, Unchecked: options.Unchecked})
	if stop, stopped := errors.AsType[*engine.Stop](err); stopped && stop.Cause == engine.Overflow {
		return err
	}
	return nil
}

func ready(program *programs.Program, settings programs.Settings) (*programs.Job, error) {
	job, err := program.Load(settings)
	if err != nil {
		return nil, err
	}
	return job, job.CheckInputs()
}

// First gives the first of the mistakes that an error lists, which is enough to
// tell why a program is left out.
func First(err error) error {
	if mistake, found := errors.AsType[*programs.Error](err); found {
		return mistake
	}
	return err
}
