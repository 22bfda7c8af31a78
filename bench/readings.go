package bench

import (
	"cmp"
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
	// OwnPlanTexts is the same for the OwnPlans.
	OwnPlanTexts []string
}

// Readings runs every program on every plan under every reading of the sources,
// and returns the ranges in the order of [Compare]. The keys that are varied are
// multiplier and align on a plan with tables, turn, restore, and wind in a run
// that winds cards. On a plan file, a key is held if varying it would take one of the
// file's verticals out of use. Any run that stops or gives a wrong result is an error,
// since a range without it would be too narrow.
func Readings(ctx context.Context, all []*programs.Program, options ReadingsOptions) ([]Range, error) {
	if err := cmp.Or(checkArguments(ctx, all...), options.checkOwnPlans(all)); err != nil {
		return nil, err
	}
	plans := options.plansFor(all)
	if len(options.PlanTexts) > len(plans) {
		return nil, fmt.Errorf("there are more texts of plans (%d) than plans (%d)", len(options.PlanTexts), len(plans))
	}
	runs := options.runsOf(all)
	for round := 0; slices.ContainsFunc(runs, (*variedRun).unfinished); round++ {
		if err := options.runRound(ctx, runs, round); err != nil {
			return nil, err
		}
	}
	ranges, deliveries := make([]Range, len(runs)), make([]*Delivery, len(runs))
	for i, run := range runs {
		ranges[i], deliveries[i] = rangeOf(run.keys(), run.costs), run.delivery
		ranges[i].Held = run.held
	}
	sets := len(plans) // of rivals: one on each plan, or else all the runs together
	if len(all) == 1 || slices.ContainsFunc(options.OwnPlans, func(p engine.Plan) bool { return p != engine.Plan{} }) {
		sets = 1
	}
	alike := JudgeLikeness(deliveries...).Alike()
	for set := range sets {
		var rivals []*Range
		for i := set; i < len(ranges); i += sets {
			rivals = append(rivals, &ranges[i])
		}
		setStandings(rivals, alike)
	}
	return ranges, nil
}

// A variedRun is one program on one plan, with its cost under the readings so far.
type variedRun struct {
	program  *programs.Program
	plan     engine.Plan
	open     []string
	held     []HeldKey
	costs    []engine.Cost
	delivery *Delivery // under the first reading; no reading changes a result
}

// keys leaves out wind until the run has wound a card. The readings vary wind last,
// so that is known by the time that it matters.
func (r *variedRun) keys() []string {
	if slices.ContainsFunc(r.costs, func(c engine.Cost) bool { return c.CardsPassed > 0 }) {
		return r.open
	}
	return slices.DeleteFunc(slices.Clone(r.open), func(key string) bool { return key == windKey })
}

func (r *variedRun) unfinished() bool { return len(r.costs) < len(readingsOf(r.keys())) }

func (o *ReadingsOptions) runsOf(all []*programs.Program) (runs []*variedRun) {
	for i, program := range all {
		texts := o.PlanTexts
		if o.hasOwnPlan(i) {
			texts = o.OwnPlanTexts[min(i, len(o.OwnPlanTexts)):]
		}
		for p, plan := range o.plansOf(all, i) {
			text := plan.String()
			if p < len(texts) {
				text = texts[p]
			}
			open, held := keysOpen(plan, text)
			runs = append(runs, &variedRun{program: program, plan: plan, open: open, held: held})
		}
	}
	return runs
}

// runRound gives each unfinished run its next reading. The finished ones are
// loaded too, since the others may take inputs from them.
func (o *ReadingsOptions) runRound(ctx context.Context, runs []*variedRun, round int) error {
	options, all := o.CompareOptions, make([]*programs.Program, len(runs))
	options.OwnPlans = make([]engine.Plan, len(runs))
	for i, run := range runs {
		all[i], options.OwnPlans[i] = run.program, run.plan
		if run.unfinished() && len(run.open) > 0 {
			var err error
			if options.OwnPlans[i], err = run.plan.With(string(readingsOf(run.open)[round])); err != nil {
				return err
			}
		}
	}
	next := 0
	return options.eachPrepared(ctx, all, func(trial Trial) error {
		run, job := runs[next], trial.Job
		if next++; !run.unfinished() {
			return nil
		}
		if round == 0 {
			run.delivery, trial.Err = deliver(job, func() error { return runChecked(ctx, job, o.Run) })
		} else {
			trial.Err = runChecked(ctx, job, o.Run)
		}
		if err := ctx.Err(); err != nil {
			return err
		} else if err := failureOf(trial); err != nil {
			return fmt.Errorf("%w (on plan %v, so no range is given)", err, job.Plan())
		}
		run.costs = append(run.costs, job.Cost())
		return nil
	})
}

func failureOf(trial Trial) error {
	for _, result := range trial.Job.Results() {
		if result.Verdict == programs.Wrong {
			return fmt.Errorf("%s: %s is wrong: %s", trial.Job.Program().Name(), result.Name, result.Reason)
		}
	}
	return trial.Err
}
