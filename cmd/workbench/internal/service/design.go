package service

import (
	"context"
	"errors"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/plans"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	// planFileName is what messages and citations call the plan file of the work.
	planFileName = "my.plan"
	// planControl is the control of a problem that is in the plan file.
	planControl = "planText"
	// checkSeed is the one that "millwork plan --check" takes by default.
	checkSeed bench.Seed = 1
)

// A verticalPath is "barrel/vertical".
type verticalPath string

func (w Work) hasPlanFile() bool { return strings.TrimSpace(w.PlanText) != "" }

// planFile reads the plan file and sets the keys. The spec is what --plan would be given.
func (w Work) planFile() (plan engine.Plan, spec string, err error) {
	if plan, err = engine.ReadPlan(planFileName, w.PlanText); err != nil {
		return plan, "", &controlError{planControl, err}
	}
	keys := strings.Trim(w.Keys, ", ")
	if keys == "" {
		return plan, planFileName, nil
	}
	if plan, err = plan.With(keys); err != nil {
		return plan, "", &controlError{"keys", err}
	}
	return plan, planFileName + "," + keys, nil
}

// placeInPlan adds the line or the vertical of the plan file that an error blames.
func placeInPlan(problems []problem, err error) []problem {
	if mistake, ok := errors.AsType[*engine.PlanError](err); ok && mistake.File == planFileName {
		return []problem{{Control: planControl, PlanLine: programs.LineNumber(mistake.Line), Message: programs.Printable(mistake.Message)}}
	}
	if stop, ok := errors.AsType[*engine.Stop](err); ok {
		problems[0].Vertical = verticalPath(stop.Vertical)
	}
	return problems
}

func planWarnings(plan engine.Plan) (problems []problem) {
	for _, warning := range programs.PlanWarnings(plan) {
		_, cause, _ := strings.Cut(warning, "warning: ")
		problems = append(problems, problem{Vertical: verticalPath(plan.UnusedVerticals()[0]), Warning: true, Message: cause})
	}
	return problems
}

// builtInText writes a built-in plan as a file to start from.
func builtInText(name string) (string, error) {
	plan, err := engine.ParsePlan(name)
	if err != nil {
		return "", err
	}
	return plan.Text()
}

// A baseline is the same work on the built-in plan from which its plan file starts.
type baseline struct {
	Plan string      `json:"plan"`
	Run  *report.Run `json:"run"`
}

func (l *loaded) runUnchanged(ctx context.Context, a *answer) error {
	work := l.work
	work.Plan, work.PlanText = l.job.Plan().BuiltIn().Name, ""
	unchanged := &loaded{work: work}
	if err := unchanged.load(); err != nil {
		return err
	}
	if err := unchanged.job.Run(ctx, unchanged.options()); err != nil {
		return err
	}
	run := report.Of(unchanged.job, nil)
	a.Unchanged = &baseline{unchanged.job.Plan().String(), run}
	return run.Wrong()
}

// countVerticals watches the whole run. One that stops is counted as far as it went.
func (l *loaded) countVerticals(ctx context.Context, tell func(Progress), a *answer) error {
	turns, options := map[verticalPath]engine.Turns{}, l.options()
	options.Watch = &engine.Watch{From: 1, Turn: func(t *engine.Turn) error {
		turns[verticalPath(t.Barrel+"/"+t.Vertical)]++
		tell(Progress{Turns: t.Number})
		return nil
	}}
	err := l.job.Run(ctx, options)
	if _, stopped := errors.AsType[*engine.Stop](err); err != nil && !stopped {
		return err
	}
	a.Verticals = turns
	return nil
}

// A planVerdict is what "millwork plan --check" prints.
type planVerdict struct {
	Correct bool   `json:"correct"`
	Report  string `json:"report"`
}

func (s *Service) checkPlan(ctx context.Context, work Work, a *answer) error {
	plan, spec, err := work.planFile()
	if err != nil {
		return err
	}
	found, err := bench.CheckPlan(ctx, plan, checkSeed)
	if err != nil {
		return err
	}
	check := plans.Check{PlanCheck: found, Plan: plan, Seed: checkSeed, Citation: cite.New(s.version, []string{"plan", spec, "--check"}).On(plan)}
	var text strings.Builder
	err = check.WriteText(&text)
	a.PlanVerdict = &planVerdict{check.Failure() == nil, text.String()}
	return err
}
