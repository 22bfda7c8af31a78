package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

const highestPercent = 10_000

func regressCommand() *cobra.Command {
	var format grid.Format
	var strict bool
	options := regress.JudgeOptions{Threshold: regress.DefaultThreshold}
	cmd := &cobra.Command{
		Use:   "regress OLD NEW",
		Short: "Judge two benchmark files, and fail on a regression",
		Long: `Compare two files from "millwork bench" or "go test -bench". A file may also be
the output of "go test -json", or a CI log. Either may be - for standard input.

The exit code is 1 on any change in an exact count or in what a program gives, on a
benchmark that has gone missing, and on a slowdown beyond the threshold that is
significant among all the benchmarks together. Host time is judged only with at least
4 samples in each file. Other units, such as allocs/op, are judged if --unit names them.

The exit code is 2 if nothing could be judged, or if a file has no benchmark.`,
		Example: `  millwork bench --exact -o baseline.txt
  millwork bench --exact | millwork regress --exact baseline.txt -
  millwork regress old.txt new.txt --exact --allow-gains --budget 5%
  millwork regress old.txt new.txt --unit allocs/op --unit turns/op=2% --strict
  millwork regress old.txt new.txt --threshold 5% --format json`,
		Args: cli.Args(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return judgeFiles(cmd, args, options, strict, format) },
	}
	cli.Flag(cmd, "threshold", "PERCENT", fmt.Sprint(options.Threshold, "%"), "the slowdown in host time that still passes", func(text string) (err error) {
		options.Threshold, err = parsePercent(text)
		return err
	})
	cli.Flag(cmd, "budget", "PERCENT", "", "the rise in an exact count or allocs/op that still passes", func(text string) (err error) {
		options.Budget, err = parsePercent(text)
		return err
	})
	cmd.Flags().BoolVar(&options.AllowGains, "allow-gains", false, "pass an exact count that has fallen")
	cli.Flag(cmd, "ignore", "KEYS", "", "pool samples that differ only in these configuration lines, as in date,commit; pkg and procs match benchmarks whose package or -8 suffix differs", func(keys string) error {
		options.Ignore += "," + keys
		return nil
	})
	cmd.Flags().BoolVar(&options.ExactOnly, "exact", false, "judge the exact units alone, and not host time")
	cli.Flag(cmd, "unit", "NAME[=BUDGET]", "", "judge only this unit, as in allocs/op or turns/op=2%; may be repeated", func(text string) error {
		choice, err := parseUnit(text)
		options.Units += " " + choice
		return err
	})
	cmd.Flags().BoolVar(&strict, "strict", false, "fail if any benchmark could not be judged")
	cli.Format(cmd, &format, grid.Formats()...)
	return cmd
}

// parseUnit gives a word of [regress.JudgeOptions.Units].
func parseUnit(text string) (string, error) {
	name, budget, hasBudget := strings.Cut(text, "=")
	if name = strings.TrimSpace(name); len(strings.Fields(name)) != 1 {
		return "", errors.New("name one unit, as in allocs/op or turns/op=2%, and repeat the flag for another")
	} else if !hasBudget {
		return name, nil
	}
	percent, err := parsePercent(budget)
	return fmt.Sprintf("%s=%v%%", name, percent), err
}

func parsePercent(text string) (regress.Percent, error) {
	figures, hasSign := strings.CutSuffix(text, "%")
	percent, err := strconv.ParseFloat(strings.TrimSpace(figures), 64)
	switch {
	case err != nil || !(percent >= 0 && percent <= highestPercent):
		return 0, fmt.Errorf("use a percentage from 0%% to %d%%", highestPercent)
	case !hasSign && percent > 0 && percent < 1:
		return 0, fmt.Errorf("it could mean %.6g%% or %.6g%%; write the one that is meant", percent, percent*100)
	}
	return regress.Percent(percent), nil
}

func judgeFiles(cmd *cobra.Command, paths []string, options regress.JudgeOptions, strict bool, format grid.Format) error {
	if paths[0] == "-" && paths[1] == "-" {
		return cli.Usagef(cmd, "only one of the files can be standard input")
	}
	before, oldErr := readBenchmarks(cmd, paths[0])
	after, newErr := readBenchmarks(cmd, paths[1])
	if err := cmp.Or(cmd.Context().Err(), errors.Join(oldErr, newErr)); err != nil {
		return err
	}
	judgement, err := regress.JudgeContext(cmd.Context(), before, after, options)
	if err != nil {
		return err
	}
	report := study.Judgement{Judgement: *judgement, Options: options, Strict: strict, ThresholdSet: cmd.Flags().Changed("threshold"), Old: lasting(paths[0]), New: lasting(paths[1])}
	writeErr := report.Write(cmd.Context(), cmd.OutOrStdout(), format)
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	for _, warning := range report.AllWarnings() {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", programs.Printable(warning))
	}
	if note := report.NoteOnUnits(); note != "" && format != grid.Text && format != grid.JSON {
		fmt.Fprintln(cmd.ErrOrStderr(), note)
	}
	if err := report.Refusal(); err != nil {
		return err
	} else if failed := report.Failure(); failed != nil {
		return cli.Failf("%w", failed)
	}
	return writeErr
}

// lasting is empty for the name of a pipe, which a later command could not use.
func lasting(path string) string {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	return path
}

func readBenchmarks(cmd *cobra.Command, path string) (*regress.File, error) {
	if path == "-" {
		return regress.ReadContext(cmd.Context(), "stdin", cmd.InOrStdin())
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: this is a folder; name a benchmark file", path)
	}
	file, err := os.Open(path)
	if cause, failed := errors.AsType[*fs.PathError](err); failed {
		return nil, fmt.Errorf("%s: %w", path, cause.Err)
	}
	defer file.Close()
	return regress.ReadContext(cmd.Context(), path, file)
}
