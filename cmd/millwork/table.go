package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

func tableCommand() *cobra.Command {
	var loader cli.Loader
	var format grid.Format
	var numbers, unrolled bool
	cmd := &cobra.Command{
		Use:   "table PROGRAM [letter=value ...]",
		Short: "Print Babbage's table of a sheet, made from its run",
		Long: `Run a sheet and print its table as Babbage drew them: a row an operation, a column
a store column, and in each cell what the row left there.

  0     the column gave off its number
  0/a   it gave off a, which was put back
  Ca    it received the complement of a
  b'a   it received that product
  R7    it received what row 7 works out, which is too long to repeat
  =x    it received the result x; such a row has a star
  f→0   it was set to f, or f passed through it, and then it gave that off

In the code, a column has one accent for each number that it held before.
A repeat or an if is drawn once, within a brace.`,
		Example: `  millwork table l1
  millwork table l1 a=2 b=-1.5 --numbers
  millwork table note-g-all last=4
  millwork table note-g --format latex > note-g.tex`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := loader.Load(cmd, args)
			if err != nil {
				return err
			} else if job.Program().Kind() != programs.Sheet {
				return fmt.Errorf(`%s: this is a deck, and only a sheet has a table; use "millwork cards" to list its cards`, job.Program().Name())
			}
			printer := table.Printer{Job: job, Options: loader.Options, Unrolled: unrolled, Out: cmd.OutOrStdout()}
			if numbers {
				printer.Content = table.Numbers
			}
			if err := printer.Print(cmd.Context(), format); err != nil {
				return err
			}
			cli.Warn(cmd, job.ResultWarnings(job.Verdicts()))
			return job.CheckBarrels(cmd.Context())
		},
	}
	loader.AddFlags(cmd)
	cli.Format(cmd, &format, grid.Formats()...)
	cmd.Flags().BoolVar(&numbers, "numbers", false, "fill the cells with what the wheels hold, in place of letters")
	cmd.Flags().BoolVar(&unrolled, "unrolled", false, "draw every pass of a repeat, as CSV and JSON always do")
	// They come with the other flags of loading, and are for decks.
	_ = cmd.Flags().MarkHidden("library")
	_ = cmd.Flags().MarkHidden("strip-comments")
	return cmd
}
