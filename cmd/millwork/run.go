package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/drawing"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

func runCommand() *cobra.Command {
	var loader cli.Loader
	var runner report.Runner
	var plot, pprof cli.Output
	var readings cli.Readings
	cmd := &cobra.Command{
		Use:   "run PROGRAM [letter=value ...]",
		Short: "Run a program, and print its results and their cost",
		Long: `Run a program, and print its results and what they cost on the engine.

A value is an integer, a decimal or a fraction. Put quotes round a letter that has
an accent. Each result of a sheet is checked against the exact value of its formula.
A result that truncation has ruined is imprecise: it gets a warning, and fails --strict.

The lines of a sheet's print rows are written as they are made. --quiet leaves out
the report around them, and --format csv writes them as a table with a heading.

The text gives the range of the cost over the readings of the sources, if that is
quick to find. --readings always finds it, and says which readings make its ends.

For a deck, v1=12 replaces the number on the first number card for column 1.
Standard output is exactly what the deck prints, and the cost goes to standard
error. So does the store, if the deck prints and draws nothing.`,
		Example: `  millwork run l1
  millwork run l1 a=2 b=-1.5 "c'=1/3"
  millwork run note-g --plan 1864 --decimals 30 --format json
  millwork run l1 --readings
  millwork run bernoulli --profile
  millwork run bernoulli --pprof turns.pprof
  millwork run rosette --plot rosette.svg`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := loader.Load(cmd, args)
			if err != nil {
				return err
			}
			runner.Job, runner.Options, runner.Plotted = job, loader.Options, plot.Path != ""
			runner.Out, runner.Log = cmd.OutOrStdout(), cmd.ErrOrStderr()
			runner.Warn = func(lines []string) { cli.Warn(cmd, lines) }
			runner.Readings, runner.FullRange = readings.OfRun(&loader, job, args[1:]), readings.Wanted
			if runner.Plotted && !job.Draws() {
				return cli.Usagef(cmd, "%s draws nothing; --plot is for a deck with a D+ card, such as rosette", job.Program().Name())
			}
			if runner.Format == grid.CSV && job.PrintHeadings() == nil {
				return cli.Usagef(cmd, `%s has no table to write; --format csv is for a sheet that reads a row such as "print v1 v2"`, job.Program().Name())
			}
			if err := runProfiled(cmd, &runner, &pprof); err != nil {
				if runner.Plotted {
					fmt.Fprintf(runner.Log, "%s: not written, since the run did not reach its end\n", programs.Printable(plot.Path))
				}
				return err
			}
			return writePlot(cmd, &plot, job)
		},
	}
	loader.AddFlags(cmd)
	readings.AddFlag(cmd)
	cli.Format(cmd, &runner.Format, grid.Text, grid.JSON, grid.CSV)
	cmd.Flags().BoolVar(&runner.Quiet, "quiet", false, "leave the cost, the citation and the table of --readings out of the text")
	cmd.Flags().BoolVar(&runner.Profile, "profile", false, "list the lines that cost the most turns")
	pprof.AddFileFlag(cmd, "pprof", `write the turns and wheel travel as a profile for "go tool pprof"`)
	plot.AddPictureFlag(cmd, "plot", "write what a deck draws")
	return cmd
}

func runProfiled(cmd *cobra.Command, runner *report.Runner, pprof *cli.Output) error {
	if runner.Profile {
		if err := profile.CheckMemory(runner.Job, profile.TurnsOnly); err != nil {
			return err
		}
	}
	if pprof.Path == "" {
		return runner.Run(cmd.Context())
	} else if err := profile.CheckMemory(runner.Job, profile.AsPprof); err != nil {
		return err
	}
	charges := profile.Follow(runner.Job, &runner.Options)
	if err := runner.Run(cmd.Context()); err != nil {
		fmt.Fprintf(runner.Log, "%s: not written, since the run failed\n", programs.Printable(pprof.Path))
		return err
	}
	return pprof.Write(cmd, func(w io.Writer) error { return charges.WritePprof(cmd.Context(), w) })
}

func writePlot(cmd *cobra.Command, plot *cli.Output, job *programs.Job) error {
	if plot.Path == "" {
		return nil
	}
	drawn := job.Drawing()
	if warning := drawing.Warning(drawn); warning != "" {
		cli.Warn(cmd, []string{job.Program().Name() + ": warning: " + warning})
	}
	return plot.WritePicture(cmd, func(w io.Writer, format picture.Format) error {
		return drawing.Write(cmd.Context(), w, format, drawn)
	})
}
