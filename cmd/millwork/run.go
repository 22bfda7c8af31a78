package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// runFlags are the flags of "millwork run".
type runFlags struct {
	cli.Loader
	format         grid.Format
	quiet, profile bool
	plot           string
}

func runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run PROGRAM [letter=value ...]",
		Short: "Run a program, and print its results and their cost",
		Long: `Run a program, and print its results and what they cost on the engine.

A value is an integer, a decimal or a fraction. Put quotes round a letter that has
an accent. Each result of a sheet is checked against the exact value of its formula.

For a deck, standard output is exactly what the deck prints, and the cost goes to
standard error.`,
		Example: `  millwork run l1
  millwork run l1 a=2 b=-1.5 "c'=1/3"
  millwork run note-g --plan 1864 --decimals 30 --format json
  millwork run bernoulli --profile
  millwork run rosette --plot rosette.svg`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := flags.Load(cmd, args)
			if err != nil {
				return err
			}
			if flags.plot != "" && !job.Draws() {
				return cli.Usagef(cmd, "%s draws nothing; --plot is for a deck with a D+ card, such as rosette", job.Program().Name())
			}
			if flags.profile {
				if err := report.CheckProfile(job); err != nil {
					return err
				}
			}
			if job.Program().Kind() == programs.Deck {
				return runDeck(cmd, job, &flags)
			}
			return runSheet(cmd, job, &flags)
		},
	}
	flags.AddFlags(cmd)
	cli.Format(cmd, &flags.format, grid.Text, grid.JSON)
	cmd.Flags().BoolVar(&flags.quiet, "quiet", false, "leave the cost out of the text")
	cmd.Flags().BoolVar(&flags.profile, "profile", false, "list the lines that cost the most turns")
	cli.Flag(cmd, "plot", "FILE", "", "write what a deck draws, as .svg, .png or .pdf", func(path string) error {
		flags.plot = path
		return cli.CheckPicturePath(path)
	})
	return cmd
}

// profiled gives the options of a run. Without --profile they have no hook, and
// the profiler is nil.
func (f *runFlags) profiled(job *programs.Job) (engine.Options, *report.Profiler) {
	if !f.profile {
		return f.Options, nil
	}
	options, profiler := f.Options, report.NewProfiler(job)
	options.AfterCard = profiler.AfterCard
	return options, profiler
}
