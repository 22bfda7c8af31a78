package bench

import (
	"context"
	"slices"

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
// with its own inputs and the Given sizes, and the rest. A Misfit names the first plan that is too small.
func Fitting(ctx context.Context, all []*programs.Program, options CompareOptions) (fitting []*programs.Program, misfits []Misfit, _ error) {
	if err := checkArguments(ctx, all...); err != nil {
		return nil, nil, err
	}
	settings := options.Settings
nextProgram:
	for i, program := range all {
		for _, settings.Plan = range options.plansOf(all, i) {
			sized, reason := atGivenSizes(program, options.Given, all, settings)
			if reason == nil {
				reason = room.Check(ctx, sized, settings, options.Run)
			}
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

// atGivenSizes gives the reason why a program cannot have the given sizes. A value
// that can only be meant as a size, and is none, is left for the comparison to refuse.
func atGivenSizes(program *programs.Program, given []Given, all []*programs.Program, settings programs.Settings) (*programs.Program, error) {
	sizes, meantForOthers := map[string]string{}, false
	for _, g := range given {
		if _, isSize := program.FindSize(g.Letter); isSize {
			sizes[g.Letter] = g.Value
			meantForOthers = meantForOthers || slices.ContainsFunc(all, func(other *programs.Program) bool {
				_, err := other.FindInput(g.Letter)
				return err == nil
			})
		}
	}
	sized, err := program.With(sizes)
	if err == nil && sized != program {
		_, err = sized.Load(settings)
	} else if err != nil && !meantForOthers {
		return program, nil
	}
	return sized, room.First(err)
}
