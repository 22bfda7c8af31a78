package bench

import (
	"context"

	"github.com/millwork-sim/millwork/bench/internal/room"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Misfit is a program for which a plan has too few columns or figures.
type Misfit struct {
	Program string      `json:"program"`
	Plan    engine.Plan `json:"plan"`
	Reason  string      `json:"reason"`
}

// Fitting parts programs into those that fit every plan of a comparison, each
// with its own inputs, and the rest. A Misfit names the first plan that is too small.
func Fitting(ctx context.Context, all []*programs.Program, options CompareOptions) (fitting []*programs.Program, misfits []Misfit, _ error) {
	if err := checkArguments(ctx, all...); err != nil {
		return nil, nil, err
	}
	plans, settings := options.plansFor(all), options.Settings
nextProgram:
	for _, program := range all {
		for _, settings.Plan = range plans {
			reason := room.Check(ctx, program, settings, options.Run)
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			} else if reason != nil {
				misfits = append(misfits, Misfit{program.Name(), settings.Plan, reason.Error()})
				continue nextProgram
			}
		}
		fitting = append(fitting, program)
	}
	return fitting, misfits, nil
}
