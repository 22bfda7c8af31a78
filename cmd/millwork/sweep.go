package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/engine"
)

// mostCasesToSweep is for all lengths, programs and plans together: some hours of work.
const mostCasesToSweep bench.Cases = 1_000_000_000

type sweepFlags struct {
	studyFlags
	options bench.SweepOptions
}

func sweepCommand() *cobra.Command {
	s := sweepFlags{options: bench.SweepOptions{Shortest: 1, Longest: 20, Cases: 1000, Seed: 1}}
	cmd := &cobra.Command{
		Use:   "sweep PROGRAM... [letter=value ...]",
		Short: "Find how the cost of sheets grows with the length of their operands",
		Long: `Run every sheet on every plan with random inputs of each length, and print the
least, median, 95th percentile and greatest cost, with a fitted line.

Each letter that is not set here is drawn as a whole number of exactly that many
figures, of either sign. The sheet's decimals lengthen it on the wheels; --decimals 0
leaves them off. Cases that overflow or divide by zero are counted, and left out of
the costs. The same seed gives the same output on any number of cores.`,
		Example: `  millwork sweep l1 --figures 1..15 --cases 10000 --seed 1
  millwork sweep l26-1 l26-2 --decimals 0 --chart l26.svg
  millwork sweep l1 --plan 1838 --plan 1838,carriage=successive --measure minutes`,
		Args: cli.Args(1, -1),
		RunE: s.execute,
	}
	s.addFlags(cmd, "the cost to follow")
	_ = cmd.Flags().MarkHidden("library") // these are for decks, which cannot be swept
	_ = cmd.Flags().MarkHidden("strip-comments")
	cli.Flag(cmd, "figures", "RANGE", "1..20", "lengths of the operands, before the point", s.setLengths)
	cli.Number(cmd, "cases", "how many random cases to draw at each length", &s.options.Cases, 1, mostCasesToSweep)
	cli.Number(cmd, "seed", "which series of cases to draw", &s.options.Seed, 0, math.MaxUint64)
	return cmd
}

func (s *sweepFlags) setLengths(text string) error {
	from, to, isRange := strings.Cut(strings.NewReplacer("-", "..", "–", "..", " ", "").Replace(text), "..")
	if !isRange {
		to = from
	}
	shortest, errFrom := cli.ParseNumber(from, 1, engine.MaxDigits)
	longest, errTo := cli.ParseNumber(to, shortest, engine.MaxDigits)
	if errors.Join(errFrom, errTo) != nil {
		return fmt.Errorf("use one length or a rising range within 1..%d, such as 10 or 1..20", engine.MaxDigits)
	}
	s.options.Shortest, s.options.Longest = shortest, longest
	return nil
}

func (s *sweepFlags) execute(cmd *cobra.Command, args []string) error {
	names := s.splitArgs(args)
	if len(names) == 0 {
		return cli.Usagef(cmd, "no program is named; the form is: %s", cmd.UseLine())
	}
	if err := s.open(cmd, names, chart.MostCurves); err != nil {
		return err
	}
	report := study.Sweep{Study: s.study(), Options: s.options}
	if err := s.run(cmd, &report); err != nil {
		return err
	}
	cli.Warn(cmd, report.Warnings())
	writeErr := report.Write(cmd.OutOrStdout(), s.format)
	switch {
	case !report.AnyCompleted():
		return cli.Failf("no case ran to its end; try fewer --figures, other --decimals or a plan with more digits")
	case s.chart.Path != "":
		return cmp.Or(s.chart.WritePicture(cmd, report.Chart().Write), writeErr)
	}
	return writeErr
}

func (s *sweepFlags) run(cmd *cobra.Command, report *study.Sweep) (err error) {
	o := &report.Options
	total := o.Cases * bench.Cases(o.Longest-o.Shortest+1) * bench.Cases(len(s.programs)*max(1, len(s.plans)))
	if total > mostCasesToSweep {
		return cli.Usagef(cmd, "these lengths, programs and plans make %d runs, and the limit is %d; use fewer --cases", total, mostCasesToSweep)
	}
	bar := output.NewProgress(cmd.ErrOrStderr(), "sweep", int64(total))
	defer bar.Close()
	o.Setup, o.Measure, o.Progress = report.Setup, s.measure, func(done bench.Cases) { bar.Set(int64(done)) }
	report.Curves, err = bench.Sweep(cmd.Context(), s.programs, *o)
	return err
}
