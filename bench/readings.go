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

// planText is the text of one of a program's plans.
func (o *ReadingsOptions) planText(program, place int, plan engine.Plan) string {
	texts := o.PlanTexts
	if o.hasOwnPlan(program) {
		texts = o.OwnPlanTexts[min(program, len(o.OwnPlanTexts)):]
	}
	if place < len(texts) {
		return texts[place]
	}
	return plan.String()
}

// planTexts has the text of each run's plan, program by program.
func (o *ReadingsOptions) planTexts(all []*programs.Program) (texts []string, _ error) {
	if plans := o.plansFor(all); len(o.PlanTexts) > len(plans) {
		return nil, fmt.Errorf("there are more texts of plans (%d) than plans (%d)", len(o.PlanTexts), len(plans))
	}
	for i := range all {
		for place, plan := range o.plansOf(all, i) {
			texts = append(texts, o.planText(i, place, plan))
		}
	}
	return texts, nil
}

// Readings runs every program on every plan under every reading of the sources,
// and returns the ranges in the order of [Compare]. The open keys are multiplier, align,
// tie, turn, restore and wind. Each takes every value that the plan accepts, unless it
// cannot matter to the program: see [engine.Machine.KeysThatMatter]. On a plan file, a value is
// left out if it would take one of the file's verticals out of use. Any run that stops or
// gives a wrong result is an error, since a range without it would be too narrow.
func Readings(ctx context.Context, all []*programs.Program, options ReadingsOptions) ([]Range, error) {
	s, err := options.study(ctx, all)
	if err != nil {
		return nil, err
	}
	texts, err := options.planTexts(all)
	if err != nil {
		return nil, err
	}
	var runs []*variedRun
	var deliveries []*Delivery // no reading changes a result
	err = options.eachPrepared(ctx, s, func(trial Trial) error {
		delivery, err := deliver(trial.Job, func() error { return runChecked(ctx, trial.Job, options.Run) })
		if err = noRange(ctx, trial.Job, err); err != nil {
			return err
		}
		run, err := s.runReadings(ctx, &trial, texts[len(runs)], options.Run)
		runs, deliveries = append(runs, run), append(deliveries, delivery)
		return err
	})
	if err != nil {
		return nil, err
	}
	sets := len(options.plansFor(all)) // of rivals: one on each plan, or else all the runs together
	if len(all) == 1 || slices.ContainsFunc(options.OwnPlans, func(p engine.Plan) bool { return p != engine.Plan{} }) {
		sets = 1
	}
	alike := JudgeLikeness(deliveries...).Alike()
	for set := range sets {
		var rivals []*variedRun
		for i := set; i < len(runs); i += sets {
			rivals = append(rivals, runs[i])
		}
		setStandings(rivals, alike)
	}
	ranges := make([]Range, len(runs))
	for i, run := range runs {
		ranges[i] = run.Range
	}
	return ranges, nil
}

// A variedRun is one program on one plan, under every reading.
type variedRun struct {
	Range
	variation
}

// runReadings repeats a trial that has ended well, under each of its other readings.
func (s *study) runReadings(ctx context.Context, trial *Trial, planText string, options engine.Options) (*variedRun, error) {
	own := trial.Job
	v := vary(own.Plan(), keysAfterRun(own, planText))
	var costs []engine.Cost
	for _, reading := range readingsOf(v.keys) {
		job := own
		plan, err := reading.on(own.Plan())
		if err == nil && plan != own.Plan() {
			job, err = s.runAgain(ctx, trial, plan, options)
		}
		if err != nil {
			return nil, err
		}
		costs = append(costs, job.Cost())
	}
	return &variedRun{rangeOf(&v, costs), v}, nil
}

// runAgain runs a trial's program and inputs on another plan.
func (s *study) runAgain(ctx context.Context, trial *Trial, plan engine.Plan, options engine.Options) (*programs.Job, error) {
	job, err := s.load(trial.Job.Program(), plan)
	for _, input := range trial.Borrowed {
		err = cmp.Or(err, job.Set(input.Letter, input.Value))
	}
	if err != nil {
		return nil, fmt.Errorf(noRangeOnPlan, err, plan)
	}
	return job, noRange(ctx, job, runChecked(ctx, job, options))
}

const noRangeOnPlan = "%w (on plan %v, so no range is given)"

// noRange is the error for a run that was interrupted, stopped or gave a wrong result.
func noRange(ctx context.Context, job *programs.Job, stop error) error {
	if err := ctx.Err(); err != nil {
		return err
	} else if err := failureOf(Trial{Job: job, Err: stop}); err != nil {
		return fmt.Errorf(noRangeOnPlan, err, job.Plan())
	}
	return nil
}

func failureOf(trial Trial) error {
	for _, result := range trial.Job.Verdicts() {
		if result.Verdict == programs.Wrong {
			return fmt.Errorf("%s: %s is wrong: %s", trial.Job.Program().Name(), result.Name, result.Reason)
		}
	}
	return trial.Err
}
