package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Setup is what the programs of a comparison or a sweep have in common.
type Setup struct {
	// Settings are those of every job, but for the plan.
	Settings programs.Settings
	// Plans, if empty, is the one plan of the Settings. Failing that it is the
	// default for sheets, or for decks if any of the programs is a deck.
	Plans []engine.Plan
	// OwnPlans, if not empty, has one for each program. A program runs on its own
	// plan alone, or on all the Plans if its own is the zero Plan.
	OwnPlans []engine.Plan
	// Given values go to every sheet that has the letter, which some sheet must, and
	// to every sheet that a line such as "letter d is -c" ties to one that has. A size,
	// or a deck's column such as v1, is given like a letter.
	Given []Given
}

// A Given is a letter with its value, as [programs.Job.Set] takes them.
type Given struct{ Letter, Value string }

func (s *Setup) plansFor(all []*programs.Program) []engine.Plan {
	switch {
	case len(s.Plans) > 0:
		return s.Plans
	case s.Settings.Plan != engine.Plan{}:
		return []engine.Plan{s.Settings.Plan}
	case slices.ContainsFunc(all, func(p *programs.Program) bool { return p.Kind() == programs.Deck }):
		return []engine.Plan{engine.DeckPlan()}
	}
	return []engine.Plan{engine.SheetPlan()}
}

// plansOf gives the plans on which one of the programs runs.
func (s *Setup) plansOf(all []*programs.Program, program int) []engine.Plan {
	if s.hasOwnPlan(program) {
		return s.OwnPlans[program : program+1]
	}
	return s.plansFor(all)
}

func (s *Setup) hasOwnPlan(program int) bool {
	return program < len(s.OwnPlans) && s.OwnPlans[program] != engine.Plan{}
}

func (s *Setup) checkOwnPlans(all []*programs.Program) error {
	if len(s.OwnPlans) > 0 && len(s.OwnPlans) != len(all) {
		return fmt.Errorf("OwnPlans has %d plans, and needs one for each of the %d programs", len(s.OwnPlans), len(all))
	}
	return nil
}

// checkArguments refuses what would otherwise be a panic.
func checkArguments(ctx context.Context, all ...*programs.Program) error {
	switch {
	case ctx == nil:
		return errNoContext
	case len(all) == 0 || slices.ContainsFunc(all, func(p *programs.Program) bool { return p == nil || *p == programs.Program{} }):
		return errors.New("a program is missing")
	}
	return nil
}

var errNoContext = errors.New("the context is nil")

// A study is a Setup with its programs, whose letters have been matched.
type study struct {
	*Setup
	all   []*programs.Program
	posed problem
}

func (s *Setup) study(ctx context.Context, all []*programs.Program) (*study, error) {
	if err := cmp.Or(checkArguments(ctx, all...), s.checkOwnPlans(all)); err != nil {
		return nil, err
	}
	all, err := s.resize(all)
	if err != nil {
		return nil, err
	}
	posed, err := pose(all, s.Given)
	return &study{s, all, posed}, err
}

// resize writes out each program with the given parameters that it has.
func (s *Setup) resize(all []*programs.Program) ([]*programs.Program, error) {
	all = slices.Clone(all)
	for i, program := range all {
		values := map[string]string{}
		for _, given := range s.Given {
			if name, has := program.FindParameter(given.Letter); has {
				if _, twice := values[name]; twice {
					return nil, fmt.Errorf("%s is set twice", name)
				}
				values[name] = given.Value
			}
		}
		var err error
		if all[i], err = program.With(values); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// eachJob loads every program on every plan, program by program. It keeps no
// job, since each has a whole store.
func (s *study) eachJob(ctx context.Context, visit func(*programs.Job) error) error {
	for i, program := range s.all {
		for _, plan := range s.plansOf(s.all, i) {
			if err := ctx.Err(); err != nil {
				return err
			}
			job, err := s.load(program, plan)
			if err != nil {
				return s.refusal(program, plan, err)
			}
			if err := visit(job); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkJobs is eachJob before anything is run. A job that cannot be loaded is
// reported ahead of check's error, which it may cause.
func (s *study) checkJobs(ctx context.Context, check func(*programs.Job) error) error {
	var checkErr error
	err := s.eachJob(ctx, func(job *programs.Job) error {
		if checkErr == nil {
			checkErr = check(job)
		}
		return nil
	})
	return cmp.Or(err, checkErr)
}

// load makes one job, and sets the given letters that reach it.
func (s *study) load(program *programs.Program, plan engine.Plan) (*programs.Job, error) {
	settings := s.Settings
	settings.Plan = plan
	job, err := program.Load(settings)
	if err != nil {
		return nil, err
	}
	return job, s.posed[program].setGiven(job)
}

// onPlan says on which plan an error was met, if there are several.
func (s *Setup) onPlan(plan engine.Plan, err error) error {
	if len(s.Plans) < 2 && len(s.OwnPlans) < 2 {
		return err
	}
	return fmt.Errorf("%w (on plan %v)", err, plan)
}

// refusal is onPlan for a job that could not be made, unless the plan is not to blame.
func (s *study) refusal(program *programs.Program, plan engine.Plan, err error) error {
	for _, other := range slices.Concat(s.plansFor(s.all), s.OwnPlans) {
		if other == plan || other == (engine.Plan{}) {
			continue
		}
		if _, again := s.load(program, other); again == nil || again.Error() != err.Error() {
			return s.onPlan(plan, err)
		}
	}
	return err
}
