package study

import (
	"fmt"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Verification is that of one program, with what is needed to repeat it.
type Verification struct {
	*bench.Verification
	Program *programs.Program
	// Argument names the program on a command line.
	Argument string
	Options  bench.VerifyOptions
}

// Passed is false under --strict too, if a case was imprecise.
func (v *Verification) Passed() bool {
	return v.Verification.Passed() && (!v.Options.Settings.Strict || v.Imprecise == 0)
}

// Failure tells of missed cases, or that none was verified. Imprecise cases fail
// through [Verification.ResultWarnings].
func (v *Verification) Failure() error {
	switch {
	case v.Verification.Passed():
		return nil
	case v.FirstMiss == nil:
		return fmt.Errorf("%s: no case could be verified; try more --cases, more --decimals or a plan with more digits", v.Program.Name())
	}
	return fmt.Errorf("%s: %d of %d cases missed; the first, case %d: %s\nRepeat it with: %s",
		v.Program.Name(), v.Missed, v.Options.Cases, v.FirstMiss.Index+1, v.FirstMiss.Miss, v.command(v.FirstMiss))
}

// ResultWarnings tell of the imprecise cases, if there are any.
func (v *Verification) ResultWarnings() []string {
	if v.FirstImprecise == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s: warning: a result is imprecise in %d of %s; raise --decimals from %d",
		v.Program.Name(), v.Imprecise, report.Plural(v.Options.Cases, "case"), v.Decimals)}
}

// command is the "millwork run" that repeats a case.
func (v *Verification) command(c *bench.Case) string {
	words := []string{"run", v.Argument}
	for _, size := range v.Program.Sizes() {
		if size.Value != size.Default {
			words = append(words, fmt.Sprintf("%s=%d", size.Name, size.Value))
		}
	}
	for _, input := range c.Inputs {
		words = append(words, input.Name+"="+input.Text)
	}
	if v.Plan != v.Program.DefaultPlan() {
		words = append(words, "--plan", v.Plan.String())
	}
	if v.Options.Settings.Decimals != nil {
		words = append(words, "--decimals", fmt.Sprint(v.Decimals))
	}
	if core := v.Options.Settings.Core; core != engine.Fast {
		words = append(words, "--core", core.String())
	}
	return cite.Command(words...)
}

// CiteVerifications adds their plans to a citation.
func CiteVerifications(c cite.Citation, all []Verification) cite.Citation {
	for _, v := range all {
		c = c.On(v.Plan)
	}
	return c
}
