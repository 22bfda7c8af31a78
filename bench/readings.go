package bench

import (
	"context"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// ReadingsOptions say which comparison is run under every reading.
type ReadingsOptions struct {
	CompareOptions
	// PlanTexts has the text from which each plan was parsed, in order. A key that
	// is named there is not varied, even if it has its usual value. For a plan
	// without a text, those keys stay in which it differs from the plan of its name.
	PlanTexts []string
}

// Readings runs every program on every plan under every reading of the sources,
// and returns the ranges in the order of [Compare]. The keys that are varied are
// multiplier and align on a plan with tables, turn, restore, and wind in a run
// that winds cards. On a plan file, a key is held if varying it would take one of the
// file's verticals out of use. Any run that stops or gives a wrong result is an error,
// since a range without it would be too narrow.
func Readings(ctx context.Context, all []*programs.Program, options ReadingsOptions) ([]Range, error) {
	if err := checkArguments(ctx, all...); err != nil {
		return nil, err
	}
	plans := options.plansFor(all)
	if len(options.PlanTexts) > len(plans) {
		return nil, fmt.Errorf("there are more texts of plans (%d) than plans (%d)", len(options.PlanTexts), len(plans))
	}
	ranges := make([]Range, len(all)*len(plans))
	for p, plan := range plans {
		text := plan.String()
		if p < len(options.PlanTexts) {
			text = options.PlanTexts[p]
		}
		open, held := keysOpen(plan, text)
		onPlan, err := options.rangesOn(ctx, all, plan, open)
		if err != nil {
			return nil, err
		}
		if len(all) > 1 {
			setStandings(onPlan)
		}
		for i := range onPlan {
			onPlan[i].Held = slices.Clone(held)
			ranges[i*len(plans)+p] = onPlan[i]
		}
	}
	if len(all) == 1 && len(plans) > 1 {
		setStandings(ranges)
	}
	return ranges, nil
}

// rangesOn gives the range of each program on one plan. The readings go in an
// order that varies wind last, so by then it is known whether any card is wound.
func (o ReadingsOptions) rangesOn(ctx context.Context, all []*programs.Program, plan engine.Plan, open []string) ([]Range, error) {
	readings := readingsOf(open)
	unwound := slices.DeleteFunc(slices.Clone(open), func(key string) bool { return key == windKey })
	withoutWind := len(readingsOf(unwound))
	costs, winds := make([][]engine.Cost, len(all)), make([]bool, len(all))
	for n, reading := range readings {
		if n == withoutWind && !slices.Contains(winds, true) {
			break
		}
		under, err := o.costsUnder(ctx, all, plan, reading)
		if err != nil {
			return nil, err
		}
		for i, cost := range under {
			costs[i], winds[i] = append(costs[i], cost), winds[i] || cost.CardsPassed > 0
		}
	}
	ranges := make([]Range, len(all))
	for i := range ranges {
		if winds[i] {
			ranges[i] = rangeOf(open, costs[i])
		} else {
			ranges[i] = rangeOf(unwound, costs[i][:withoutWind])
		}
	}
	return ranges, nil
}

// costsUnder gives the cost of each program under one reading.
func (o ReadingsOptions) costsUnder(ctx context.Context, all []*programs.Program, plan engine.Plan, reading Reading) (costs []engine.Cost, err error) {
	if reading != "" {
		if plan, err = plan.With(string(reading)); err != nil {
			return nil, err
		}
	}
	o.Plans = []engine.Plan{plan}
	err = CompareEach(ctx, all, o.CompareOptions, func(trial Trial) error {
		if err := failureOf(trial); err != nil {
			return fmt.Errorf("%w (on plan %v, so no range is given)", err, plan)
		}
		costs = append(costs, trial.Job.Cost())
		return nil
	})
	return costs, err
}

func failureOf(trial Trial) error {
	for _, result := range trial.Job.Results() {
		if result.Verdict == programs.Wrong {
			return fmt.Errorf("%s: %s is wrong: %s", trial.Job.Program().Name(), result.Name, result.Reason)
		}
	}
	return trial.Err
}
