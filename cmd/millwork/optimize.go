package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
)

func optimizeCommand() *cobra.Command {
	var search cli.Search
	cmd := &cobra.Command{
		Use:   "optimize PROGRAM [letter=value ...]",
		Short: "Print the cheapest sheet that gives the same figures",
		Long: `Print the cheapest sheet that leaves the same figures for every result. The search
may reorder rows, swap factors, hold tables, join sums, drop repeated or unused
work, choose how operands are kept, and reuse columns. It does not change the algebra.

Cost is judged on the sheet's own inputs, or on those named here. Standard error says
what was saved, and whether the search was complete. In a sheet with loops or prints,
each straight run of rows is searched alone, and the loops and prints stay. Decks are refused.`,
		Example: `  millwork optimize note-d
  millwork optimize l1 --for columns --plan 1837
  millwork optimize note-d --digits 8 -o best.sheet`,
		Args:              cli.Args(1, -1),
		ValidArgsFunction: cli.CompleteProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := search.LoadUnfilled(cmd, args)
			if err != nil {
				return err
			}
			cli.Warn(cmd, job.Warnings())
			if err := cli.CheckWarnings(cmd); err != nil {
				return err
			}
			best, err := search.Run(cmd, func(options bench.OptimizeOptions) (*bench.Optimized, error) {
				options.Inputs = map[string]string{}
				for _, setting := range args[1:] {
					letter, value, _ := strings.Cut(setting, "=")
					options.Inputs[letter] = value
				}
				best, err := bench.Optimize(cmd.Context(), job.Program(), options)
				// The new sheet gives the same figures, so it is no more precise.
				if err == nil && job.CheckInputs() == nil && job.Run(cmd.Context(), engine.Options{}) == nil {
					cli.Warn(cmd, job.ResultWarnings(job.Results()))
					err = cli.CheckWarnings(cmd)
				}
				return best, err
			})
			if err == nil {
				report.WriteSavings(cmd.ErrOrStderr(), best, search.Options())
			}
			return err
		},
	}
	search.AddFlags(cmd)
	return cmd
}
