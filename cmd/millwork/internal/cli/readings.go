package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Readings is the flag --readings.
type Readings struct {
	Wanted bool
	plans  *planFlag
}

// AddFlag adds --readings to a command that has --plan.
func (r *Readings) AddFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&r.Wanted, "readings", false, "give the range of the cost over the readings of the sources; a key named in --plan stays fixed")
	r.plans = planFlagOf(cmd)
}

// Of poses the readings of a comparison.
func (r *Readings) Of(options bench.CompareOptions, ownPlanTexts []string) bench.ReadingsOptions {
	return bench.ReadingsOptions{CompareOptions: options, PlanTexts: r.plans.specs, OwnPlanTexts: ownPlanTexts}
}

// AddTo asks a sweep for the readings, if they are wanted.
func (r *Readings) AddTo(options *bench.SweepOptions, ownPlanTexts []string) {
	options.Readings, options.PlanTexts, options.OwnPlanTexts = r.Wanted, r.plans.specs, ownPlanTexts
}

// OfRun poses the readings of a job that was loaded with these letter=value
// arguments.
func (r *Readings) OfRun(l *Loader, job *programs.Job, settings []string) *bench.ReadingsOptions {
	setup := bench.Setup{Settings: l.Settings, Plans: []engine.Plan{job.Plan()}}
	for _, setting := range settings {
		letter, value, _ := strings.Cut(setting, "=")
		setup.Given = append(setup.Given, bench.Given{Letter: letter, Value: value})
	}
	return &bench.ReadingsOptions{
		CompareOptions: bench.CompareOptions{Setup: setup, Run: l.Options, OwnInputs: true},
		PlanTexts:      []string{strings.Join(r.plans.specs, ",")}, // one plan may be named twice
	}
}
