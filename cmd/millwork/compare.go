package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

type compareFlags struct {
	studyFlags
	ownInputs      bool
	profile        bool
	verbose, quiet bool
	readings       cli.Readings
}

func compareCommand() *cobra.Command {
	var c compareFlags
	cmd := &cobra.Command{
		Use:   "compare [PROGRAM...] [letter=value ...]",
		Short: "Set the costs of programs and of engine designs side by side",
		Long: `Run every program on every plan, and print what each run cost, with its ratio to
the first. Without --plan all run on 1838, or on 1864 if any of them is a deck.
A program written NAME@PLAN runs on that plan alone.

If the programs do not deliver the same things, their costs are shown with a warning
that says what each delivers, and no winner is named. --strict then fails.

A letter has the same value in every sheet: the one set here, or else that of the
first sheet to have it. Without PROGRAM the whole catalogue is compared, each
program on its own inputs, and any that does not fit a plan is left out with a note.

With --readings each cost has its range over the readings of the sources, and the
rivals are compared under each reading in turn.

With --profile two runs are compared line by line, as two versions of a program.

A run that stops is shown with its cost so far, and the exit code is then 1.`,
		Example: `  millwork compare l26-1 l26-2 a=355 c=113
  millwork compare l7@1837 l19@1840 --verbose
  millwork compare l1 --plan 1838 --plan 1838,tables=no --chart tables.pdf
  millwork compare l1 --plan 1838 --plan 1864 --measure minutes --chart time.svg
  millwork compare l1 note-d --readings --chart ranges.svg
  millwork compare l17 l17-1838 --profile
  millwork compare note-g bernoulli --format latex`,
		RunE: c.execute,
	}
	c.addFlags(cmd, "the cost that the chart shows")
	c.AddRunFlags(cmd)
	c.readings.AddFlag(cmd)
	cmd.Flags().BoolVar(&c.ownInputs, "own-inputs", false, "leave each sheet its own values, even where letters match")
	cmd.Flags().BoolVar(&c.profile, "profile", false, "list the lines and phases in which two runs differ")
	cmd.Flags().BoolVar(&c.verbose, "verbose", false, "add the tables of phases and readings, and each program's source, inputs and results")
	cmd.Flags().BoolVar(&c.quiet, "quiet", false, "print the table alone, without notes or citation")
	return cmd
}

// plansInACatalogueChart lets the whole catalogue have more bars than other charts.
const plansInACatalogueChart = 5

// choose opens the programs that are named, or else those of the catalogue that fit.
func (c *compareFlags) choose(cmd *cobra.Command, names []string) (leftOut []bench.Misfit, err error) {
	if len(names) > 0 {
		return nil, c.open(cmd, names, chart.MostBars)
	}
	names, c.ownInputs = programs.Catalogue(), true
	if err := c.open(cmd, names, plansInACatalogueChart*len(names)); err != nil {
		return nil, err
	}
	c.programs, leftOut, err = bench.Fitting(cmd.Context(), c.programs, bench.CompareOptions{Setup: c.study().Setup, Run: c.Options})
	c.pairs = len(c.programs) * max(1, len(c.plans))
	if err == nil && len(c.programs) == 0 {
		err = nothingFits(cmd, leftOut)
	}
	return leftOut, err
}

func (c *compareFlags) execute(cmd *cobra.Command, args []string) error {
	if c.verbose && c.quiet {
		return cli.Usagef(cmd, "--verbose and --quiet ask for opposite things; leave one out")
	}
	leftOut, err := c.choose(cmd, c.splitArgs(args))
	if err != nil {
		return err
	}
	if c.Settings.Decimals != nil && !slices.ContainsFunc(c.programs, func(p *programs.Program) bool { return p.Kind() == programs.Sheet }) {
		return cli.Usagef(cmd, "--decimals is for sheets, and these are all decks")
	}
	if runs := c.pairs; c.profile && runs != 2 {
		return cli.Usagef(cmd, "--profile compares two runs, and these make %d; name two programs, or one on two plans", runs)
	}
	report := study.Comparison{Study: c.study(), OwnInputs: c.ownInputs, LeftOut: leftOut, Format: c.format, Out: cmd.OutOrStdout(), Verbose: c.verbose, Quiet: c.quiet}
	options := bench.CompareOptions{Setup: report.Setup, Run: c.Options, OwnInputs: c.ownInputs}
	var noRange error // told last, since the comparison itself may show its cause
	if c.readings.Wanted {
		report.Ranges, noRange = bench.Readings(cmd.Context(), c.programs, c.readings.Of(options, c.ownPlanTexts))
	}
	if err := bench.CompareEach(cmd.Context(), c.programs, options, func(trial bench.Trial) error {
		if report.Add(trial); c.profile {
			return report.AddProfile(cmd.Context(), trial.Job, c.Options)
		}
		return nil
	}); err != nil {
		return err
	}
	report.Judge()
	if c.format != grid.JSON {
		cli.Warn(cmd, report.Warnings())
	}
	if c.format == grid.CSV { // which has no place for notes
		cli.Warn(cmd, report.MisfitNotes())
	}
	writeErr := report.Finish()
	if c.format == grid.JSON { // it was half written, and warnings would have fallen inside it on a terminal
		cli.Warn(cmd, report.Warnings())
	}
	switch failed := cmp.Or(report.Failure(), noRange); {
	case failed != nil && c.chart.Path != "":
		return cli.Failf("%w\n%s is not drawn, since a run failed", failed, c.chart.Path)
	case failed != nil:
		return cli.Failf("%w", failed)
	case c.chart.Path != "" && c.readings.Wanted:
		return cmp.Or(c.chart.WritePicture(cmd, report.RangeChart(report.Ranges).Write), writeErr)
	case c.chart.Path != "":
		return cmp.Or(c.chart.WritePicture(cmd, report.Chart().Write), writeErr)
	}
	return writeErr
}
