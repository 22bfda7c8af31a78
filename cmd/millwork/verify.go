package main

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/programs"
)

const mostCasesToVerify = 1_000_000_000

type verifyFlags struct {
	cli.Loader
	cases  bench.Cases
	seed   bench.Seed
	format grid.Format
}

func verifyCommand() *cobra.Command {
	flags := verifyFlags{cases: 10_000, seed: 1}
	cmd := &cobra.Command{
		Use:   "verify [PROGRAM [size=value ...]]",
		Short: "Check a sheet on random inputs against exact arithmetic",
		Long: `Run a sheet on random integers and decimals of all lengths and signs, and check
each result against the exact value of its formula. Without PROGRAM, do so for
every sheet of the catalogue, leaving out with a note any that does not fit the plan.

The same seed gives the same cases on any machine. The exit code is 1 if a case is
missed, and the command that repeats that case is printed. A case that truncation
ruins is counted as imprecise, and gets a warning.`,
		Example: `  millwork verify l1 --cases 100000 --seed 1
  millwork verify note-f n=6
  millwork verify --plan small --cases 100
  millwork verify l26-2 --core gears --cases 20`,
		Annotations: map[string]string{cli.CitesCore: ""},
		Args:        cli.Args(0, math.MaxInt),
		RunE:        func(cmd *cobra.Command, args []string) error { return verify(cmd, args, &flags) },
	}
	flags.AddPlanFlag(cmd)
	flags.AddLoadFlags(cmd)
	cli.Number(cmd, "cases", "how many random cases to draw", &flags.cases, 1, mostCasesToVerify)
	cli.Number(cmd, "seed", "which series of cases to draw", &flags.seed, 0, math.MaxUint64)
	cli.Format(cmd, &flags.format, grid.Text, grid.JSON)
	return cmd
}

func verify(cmd *cobra.Command, args []string, flags *verifyFlags) error {
	names, wholeCatalogue := programs.Catalogue(), len(args) == 0
	var sizes []string
	if !wholeCatalogue {
		name, err := cli.TakeOwnPlan(cmd, args[0])
		if err != nil {
			return err
		}
		names, sizes = []string{name}, args[1:]
	}
	options := bench.VerifyOptions{Settings: flags.Settings, Cases: flags.cases, Seed: flags.seed}
	var all []study.Verification
	var leftOut []bench.Misfit
	var failures []error
	for _, name := range names {
		program, err := openAtSizes(cmd, name, sizes)
		if err != nil {
			return err
		} else if wholeCatalogue && program.Kind() != programs.Sheet {
			continue
		}
		v := study.Verification{Program: program, Argument: name, Options: options}
		v.Verification, err = verifyWithProgress(cmd, program, options)
		if wholeCatalogue && (err != nil || v.Verified+v.Imprecise+v.Missed == 0) {
			_, misfits, _ := bench.Fitting(cmd.Context(), []*programs.Program{program}, bench.CompareOptions{Setup: bench.Setup{Settings: flags.Settings}})
			if leftOut = append(leftOut, misfits...); misfits != nil {
				continue
			}
		}
		if err != nil {
			return err
		}
		if !wholeCatalogue { // whose kept faults are no news
			cli.Warn(cmd, v.Warnings)
		}
		if !wholeCatalogue || flags.Settings.Strict { // the catalogue's table has the counts
			cli.Warn(cmd, v.ResultWarnings())
		}
		all, failures = append(all, v), append(failures, v.Failure())
	}
	if len(all) == 0 {
		return nothingFits(cmd, leftOut)
	}
	citation := study.CiteVerifications(cite.Of(cmd.Context()), all)
	var writeErr error
	switch out := cmd.OutOrStdout(); {
	case flags.format == grid.JSON:
		writeErr = study.WriteVerificationsJSON(out, all, leftOut, options, citation)
	case wholeCatalogue:
		writeErr = study.WriteVerifications(out, all, leftOut, citation)
	default:
		all[0].Write(out, citation)
	}
	if failed := errors.Join(failures...); failed != nil {
		return cli.Failf("%w", failed)
	}
	return writeErr
}

func openAtSizes(cmd *cobra.Command, name string, sizes []string) (*programs.Program, error) {
	program, err := cli.Open(cmd, name)
	if err != nil {
		return nil, err
	}
	program, others, err := cli.SetParameters(cmd, program, sizes)
	if err == nil && len(others) > 0 {
		err = cli.Usagef(cmd, "%.40q is one argument too many; this command takes one program and its sizes, and draws the letters at random", others[0])
	}
	return program, err
}

func verifyWithProgress(cmd *cobra.Command, program *programs.Program, options bench.VerifyOptions) (*bench.Verification, error) {
	bar := output.NewProgress(cmd.ErrOrStderr(), program.Name(), int64(options.Cases))
	defer bar.Close()
	options.Progress = func(done bench.Cases) { bar.Set(int64(done)) }
	return bench.Verify(cmd.Context(), program, options)
}
