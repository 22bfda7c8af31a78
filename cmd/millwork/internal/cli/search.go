package cli

import (
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/engine"
)

const mostEffort = 10_000_000_000

// Search holds the flags of a command that prints the cheapest sheet that it finds.
type Search struct {
	Loader
	options bench.OptimizeOptions
	output  Output
}

// AddFlags adds them all.
func (s *Search) AddFlags(cmd *cobra.Command) {
	s.AddPlanFlag(cmd)
	s.addSheetFlags(cmd)
	s.options = bench.OptimizeOptions{Cases: bench.DefaultOptimizeCases, Seed: 1, Effort: bench.DefaultEffort}
	Choice(cmd, "for", "what to make least", &s.options.Goal, bench.FewestTurns, bench.FewestColumns)
	Flag(cmd, "digits", "N", "", "judge on random whole inputs of this length", func(text string) (err error) {
		s.options.Digits, err = ParseNumber(text, 1, engine.MaxDigits)
		return err
	})
	Number(cmd, "cases", "how many random cases to judge on", &s.options.Cases, 1, bench.MaxOptimizeCases)
	Number(cmd, "seed", "which series of cases to draw", &s.options.Seed, 0, math.MaxUint64)
	Number(cmd, "effort", "steps after which the search is cut short", &s.options.Effort, 1, mostEffort)
	s.output.AddFlag(cmd, "write the sheet to this file")
}

// Options are what the flags ask for.
func (s *Search) Options() bench.OptimizeOptions {
	options := s.options
	options.Plan, options.Core, options.Decimals, options.Advice = s.Settings.Plan, s.Settings.Core, s.Settings.Decimals, s.Settings.Advice
	return options
}

// Run makes a search under a progress bar, and writes its sheet.
func (s *Search) Run(cmd *cobra.Command, search func(bench.OptimizeOptions) (*bench.Optimized, error)) (*bench.Optimized, error) {
	options := s.Options()
	bar := output.NewProgress(cmd.ErrOrStderr(), "searching", int64(options.Effort))
	options.Progress = func(done, _ bench.Effort) { bar.Set(int64(done)) }
	best, err := search(options)
	if bar.Close(); err != nil {
		return nil, err
	}
	return best, s.output.Write(cmd, func(w io.Writer) error {
		_, err := io.WriteString(w, best.Sheet)
		return err
	})
}
