package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func compileCommand() *cobra.Command {
	var search cli.Search
	cmd := &cobra.Command{
		Use:   "compile FORMULA... [letter=value ...]",
		Short: "Write a sheet from formulas",
		Long: `Print a sheet that works out formulas, arranged by the search of "millwork optimize".

A FORMULA is one such as "x = a*b + c", a file with a formula or a value on each
line, or - for standard input. A later formula may use an earlier result. A letter
without a value is set when the sheet is run.

With "for x from A to B by H", the sheet prints a table of one formula, made by
differences. The formula may then use sqrt, ln, log10, exp, sin, cos and arctan, and
"places N" says how to round it.

Without --decimals the sheet has 10, or none if all is whole and nothing is divided.`,
		Example: `  millwork compile "x = a*b + c" a=12 b=345 c=6
  millwork compile "s = (a + b + c)/2" "q = s*(s - a)*(s - b)*(s - c)" -o heron.sheet
  millwork compile "y = (x + 1)^5" x=1.5 | millwork run -
  millwork compile "y = log10(x)" "for x from 1000 to 1999" "places 7" -o logs.sheet`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			formulas, closeAll, err := cli.OpenFormulas(cmd, args)
			defer closeAll()
			if err != nil {
				return err
			}
			best, err := search.Run(cmd, func(options bench.OptimizeOptions) (*bench.Optimized, error) {
				return bench.Compile(cmd.Context(), options, formulas...)
			})
			if err == nil {
				report.WriteSavings(cmd.ErrOrStderr(), best, search.Options())
			}
			return err
		},
	}
	search.AddFlags(cmd)
	cmd.Flags().Lookup("decimals").Usage = "figures after the point"
	return cmd
}
