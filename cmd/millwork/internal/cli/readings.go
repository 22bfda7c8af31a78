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
	// planTexts are kept because a parsed plan does not tell which keys were named.
	planTexts []string
}

// AddFlag adds --readings to a command that has --plan.
func (r *Readings) AddFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&r.Wanted, "readings", false, "give the range of the cost over the readings of the sources; a key named in --plan stays fixed")
	plan := cmd.Flags().Lookup("plan")
	parse := plan.Value
	plan.Value = &flagValue{kind: parse.Type(), set: func(text string) error {
		r.planTexts = append(r.planTexts, text)
		return parse.Set(text)
	}}
}

// Of poses the readings of a comparison.
func (r *Readings) Of(options bench.CompareOptions) bench.ReadingsOptions {
	return bench.ReadingsOptions{CompareOptions: options, PlanTexts: r.planTexts}
}

// OfRun poses the readings of a job that was loaded with these letter=value
// arguments. It is nil if they are not wanted.
func (r *Readings) OfRun(l *Loader, job *programs.Job, settings []string) *bench.ReadingsOptions {
	if !r.Wanted {
		return nil
	}
	setup := bench.Setup{Settings: l.Settings, Plans: []engine.Plan{job.Plan()}}
	for _, setting := range settings {
		letter, value, _ := strings.Cut(setting, "=")
		setup.Given = append(setup.Given, bench.Given{Letter: letter, Value: value})
	}
	return &bench.ReadingsOptions{
		CompareOptions: bench.CompareOptions{Setup: setup, Run: l.Options, OwnInputs: true},
		PlanTexts:      []string{strings.Join(r.planTexts, ",")}, // one plan may be named twice
	}
}
