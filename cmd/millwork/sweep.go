package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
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

// mostCasesUnderReadings is as much work, when each case is run under a hundred readings or so.
const mostCasesUnderReadings = mostCasesToSweep / 100

// largestSize is the largest that a sheet allows.
const largestSize bench.Step = 1_000_000_000

type sweepFlags struct {
	studyFlags
	options  bench.SweepOptions
	readings cli.Readings
	// keyRanges are those that were written in --plan.
	keyRanges []string
}

func sweepCommand() *cobra.Command {
	s := sweepFlags{options: bench.SweepOptions{Shortest: 1, Longest: 20, Cases: 1000, Seed: 1}}
	cmd := &cobra.Command{
		Use:   "sweep PROGRAM... [letter=value ...] [name=FROM..TO]",
		Short: "Find how cost grows with the operands, decimals, size or plan",
		Long: `Run every sheet on every plan with random inputs of each length, and print the
least, median, 95th percentile and greatest cost, with a fitted line. A program
written NAME@PLAN runs on that plan alone.

Each letter that is not set here is drawn as a whole number of exactly that many
figures, of either sign. The sheet's decimals lengthen it on the wheels; --decimals 0
leaves them off. Cases that overflow or divide by zero are counted, and left out of
the costs. The same seed gives the same output on any number of cores.

A range of --decimals shows the cost at each, on the sheets' own values. With --figures
too the letters are drawn; if both are ranges, each number of decimals has a curve.

A range for a size, such as last=1..20, shows the cost at each value in the same way,
with at most one length of --figures. A size that stops or does not fit is reported.
A deck takes such a range for the first number card of a column, as in v1=1..20.
A plan key that takes a number can have the range instead, as in digits=15..40.

With --readings the same cases are run under every reading of the sources, and each
row gains the range of its cost.`,
		Example: `  millwork sweep l1 --figures 1..15 --cases 10000 --seed 1
  millwork sweep l1 note-d --decimals 0..30 --chart decimals.svg
  millwork sweep note-g-all last=1..20 --plan 1864 --chart growth.svg
  millwork sweep l1 digits=15..40 --measure wheel_travel
  millwork sweep l1 --decimals 0..30 --readings
  millwork sweep l26-1 l26-2 --decimals 0 --chart l26.svg
  millwork sweep l1 --plan 1838 --plan 1838,carriage=successive --measure minutes`,
		Args: cli.Args(1, -1),
		RunE: s.execute,
	}
	s.addFlags(cmd, "the cost to follow")
	s.readings.AddFlag(cmd)
	cli.AllowKeyRanges(cmd, &s.keyRanges)
	s.options.MaxTurns = engine.DefaultMaxTurns
	cli.Number(cmd, "max-turns", "stop each run after so many turns", &s.options.MaxTurns, 1, math.MaxInt64)
	cli.Redefine(cmd, "decimals", "RANGE", "figures after the point, in place of the sheet's own: one number, or a range to sweep", s.setDecimals)
	cli.Flag(cmd, "figures", "RANGE", "1..20", "lengths of the operands, before the point", s.setLengths)
	cli.Number(cmd, "cases", "how many random cases to draw for each row", &s.options.Cases, 1, mostCasesToSweep)
	cli.Number(cmd, "seed", "which series of cases to draw", &s.options.Seed, 0, math.MaxUint64)
	return cmd
}

// parseRange reads "10" or "1..20", within least and the figures of a column.
func parseRange(text string, least engine.Figures) (from, to engine.Figures, _ error) {
	first, last, isRange := strings.Cut(strings.NewReplacer("-", "..", "–", "..", " ", "").Replace(text), "..")
	if !isRange {
		last = first
	}
	from, errFrom := cli.ParseNumber(first, least, engine.MaxDigits)
	to, errTo := cli.ParseNumber(last, from, engine.MaxDigits)
	if errors.Join(errFrom, errTo) != nil {
		return 0, 0, fmt.Errorf("use one number or a rising range within %d..%d, such as 10 or %[1]d..20", least, engine.MaxDigits)
	}
	return from, to, nil
}

func (s *sweepFlags) setLengths(text string) (err error) {
	s.options.Shortest, s.options.Longest, err = parseRange(text, 1)
	return err
}

func (s *sweepFlags) setDecimals(text string) error {
	from, to, err := parseRange(text, 0)
	s.Settings.Decimals, s.options.Vary = &from, bench.Axis{}
	if to > from {
		s.options.Vary = bench.Axis{Quantity: bench.Decimals, From: bench.Step(from), To: bench.Step(to)}
	}
	return err
}

// takeSizeRange takes an argument such as last=1..20 from among the given letters.
func (s *sweepFlags) takeSizeRange(cmd *cobra.Command) error {
	var fixed []bench.Given
	for _, given := range s.given {
		first, last, isRange := strings.Cut(given.Value, "..")
		if strings.Contains(given.Value, ",") {
			return cli.Usagef(cmd, "%.40q is ambiguous in a sweep, which takes no list; write a decimal with a point, or a range of sizes such as 1..20", given.Value)
		}
		if !isRange {
			fixed = append(fixed, given)
			continue
		}
		from, errFrom := cli.ParseNumber[bench.Step](first, 0, largestSize)
		to, errTo := cli.ParseNumber(last, from, largestSize)
		switch {
		case errors.Join(errFrom, errTo) != nil:
			return cli.Usagef(cmd, "%.40q is no range of sizes; use rising whole numbers, such as 1..20", given.Value)
		case s.options.Vary != bench.Axis{}:
			return cli.Usagef(cmd, "only one size or plan key can take a range, and --decimals cannot beside it; give the other one value")
		}
		s.options.Vary = bench.Axis{Quantity: bench.SheetSize, Size: given.Letter, From: from, To: to}
	}
	s.given = fixed
	return nil
}

// keepValues draws nothing in a sweep of decimals or sizes that names no length.
func (s *sweepFlags) keepValues(cmd *cobra.Command) {
	if s.options.Vary == (bench.Axis{}) || cmd.Flags().Changed("figures") {
		return
	}
	s.options.Shortest, s.options.Longest, s.options.Cases = 0, 0, 1
	if cmd.Flags().Changed("cases") || cmd.Flags().Changed("seed") {
		cli.Warn(cmd, []string{"warning: --cases and --seed are not used, since the sheets keep their own values; add --figures to draw them"})
	}
}

func (s *sweepFlags) execute(cmd *cobra.Command, args []string) error {
	if len(s.keyRanges) > 0 && len(s.plans) > 1 {
		return cli.Usagef(cmd, "a range is swept on every plan; take %s out of --plan, and give it once as an argument", s.keyRanges[0])
	}
	names := s.splitArgs(slices.Concat(args, s.keyRanges))
	if len(names) == 0 {
		return cli.Usagef(cmd, "no program is named; the form is: %s", cmd.UseLine())
	}
	if err := s.takeSizeRange(cmd); err != nil {
		return err
	}
	if err := s.open(cmd, names, chart.MostCurves); err != nil {
		return err
	}
	if v := s.options.Vary; v.Size != "" && len(s.keyRanges) > 0 {
		s.options.Vary.Quantity, s.options.Vary.Size = bench.PlanKey, strings.ToLower(v.Size)
	} else if v.Size != "" {
		s.options.Vary = bench.NamedAxis(s.programs, v.Size, v.From, v.To)
	}
	s.keepValues(cmd)
	s.readings.AddTo(&s.options, s.ownPlanTexts)
	report := study.Sweep{Study: s.study(), Options: s.options}
	if err := s.run(cmd, &report); err != nil {
		return err
	}
	cli.Warn(cmd, report.Warnings())
	writeErr := report.Write(cmd.OutOrStdout(), s.format)
	switch {
	case !report.AnyCompleted() && s.options.Vary.Quantity == bench.SheetSize:
		return cli.Failf("no size ran to its end; the report says why")
	case !report.AnyCompleted() && s.options.Vary.Quantity == bench.PlanKey:
		return cli.Failf("no value of %s ran to its end; the report says why", s.options.Vary.Size)
	case !report.AnyCompleted():
		return cli.Failf("no case ran to its end; try fewer --figures, other --decimals or a plan with more digits")
	case report.AnyWrong():
		return cli.Failf("a result is wrong, so these are not the costs of a correct program")
	case s.chart.Path != "":
		return cmp.Or(s.chart.WritePicture(cmd, report.Chart().Write), writeErr)
	}
	return writeErr
}

func (s *sweepFlags) run(cmd *cobra.Command, report *study.Sweep) (err error) {
	o := &report.Options
	along, across := o.Axes()
	curves := across.Steps() * s.pairs
	if s.chart.Path != "" && curves > chart.MostCurves {
		return cli.Usagef(cmd, "these decimals, programs and plans make %d curves, and a chart can show %d; give --figures one length, or name fewer", curves, chart.MostCurves)
	}
	total := o.Cases * bench.Cases(along.Steps()*curves)
	if o.Readings && total > mostCasesUnderReadings {
		return cli.Usagef(cmd, "these ranges, programs and plans make %d runs for each reading, and the limit is %d; use fewer --cases", total, mostCasesUnderReadings)
	} else if total > mostCasesToSweep {
		return cli.Usagef(cmd, "these ranges, programs and plans make %d runs, and the limit is %d; use fewer --cases", total, mostCasesToSweep)
	}
	bar := output.NewProgress(cmd.ErrOrStderr(), "sweep", int64(total))
	defer bar.Close()
	o.Setup, o.Measure, o.Progress = report.Setup, s.measure, func(done bench.Cases) { bar.Set(int64(done)) }
	report.Curves, err = bench.Sweep(cmd.Context(), s.programs, *o)
	return err
}
