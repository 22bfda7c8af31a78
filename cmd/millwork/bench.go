package main

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	mostSamples   = 10_000
	longestSample = time.Hour
)

func benchCommand() *cobra.Command {
	var loader cli.Loader
	var out cli.Output
	options := regress.RecordOptions{Count: 6, Time: 100 * time.Millisecond}
	cmd := &cobra.Command{
		Use:   "bench [PROGRAM...] [size=value ...] [v1=value ...]",
		Short: "Record the exact cost and the host time of programs, as Go benchmarks",
		Long: `Run each program over and over with its own inputs, and write its turns, units and
wheel travel, which are exact, beside the time and memory that it took on this
computer. Without PROGRAM, do so for the whole catalogue, leaving out with a note
any program that does not fit its plan. A size goes to every sheet that has it, and
a value such as v1=12 to the first number card for that column in every deck.

A folder stands for all the programs in it, at any depth. Files that are not programs
are skipped with a note. A wrong result fails the command, and nothing is written.

The output is Go's benchmark format, for "millwork regress" or benchstat.`,
		Example: `  millwork bench l1 note-g -o old.txt
  millwork bench l1 --plan 1838 --plan small --count 10 --time 20ms
  millwork bench l1@1837-08 l19@1840
  millwork bench note-g-all last=10
  millwork bench --exact -o baseline.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			var names, sizes []string
			for _, arg := range args {
				if isSetting(arg) {
					sizes = append(sizes, arg)
				} else {
					names = append(names, arg)
				}
			}
			names, err := cli.FindPrograms(cmd, names, loader.Settings)
			if err != nil {
				return err
			}
			list, err := openForBench(cmd, names, sizes, &options)
			if err != nil {
				return err
			}
			for _, program := range list {
				if len(names) > 0 { // the faults that the catalogue keeps are no news
					loader.WarnOf(cmd, program)
				}
			}
			options.Settings, options.Run = loader.Settings, loader.Options
			options.Inspect = func(job *programs.Job) error {
				cli.Warn(cmd, job.ResultWarnings(job.Verdicts()))
				return cli.CheckWarnings(cmd)
			}
			if len(names) == 0 {
				options.LeftOut = func(program *programs.Program, plan engine.Plan, reason error) {
					cli.Warn(cmd, []string{study.MisfitNote(bench.Misfit{Program: program.Name(), Plan: plan, Reason: reason.Error()})})
				}
			}
			return record(cmd, &out, list, options)
		},
	}
	cli.PlanFlag(cmd, "a design of the engine; may be repeated", func(plan engine.Plan) { options.Plans = append(options.Plans, plan) })
	loader.AddLoadFlags(cmd)
	loader.AddRunFlags(cmd)
	cli.Number(cmd, "count", "samples of each benchmark; regress needs 4 to judge host time", &options.Count, 1, mostSamples)
	cli.Flag(cmd, "time", "TIME", options.Time.String(), "least time for a sample; 0 is one run", func(text string) (err error) {
		if options.Time, err = time.ParseDuration(text); err != nil || options.Time < 0 || options.Time > longestSample {
			return errors.New("use a time from 0 to 1h with its unit, such as 20ms or 2s")
		}
		return nil
	})
	cmd.Flags().BoolVar(&options.ExactOnly, "exact", false, "write the exact counts alone, which are the same on every computer")
	out.AddFlag(cmd, "write to `FILE`, whole or not at all, or with - to standard output")
	return cmd
}

// openForBench opens each program at those of the sizes that it has, and notes the plan of each NAME@PLAN.
func openForBench(cmd *cobra.Command, names, sizes []string, options *regress.RecordOptions) (list []*programs.Program, _ error) {
	if len(names) == 0 {
		names = programs.Catalogue()
	}
	unused := slices.Clone(sizes)
	options.OwnPlans = map[*programs.Program]engine.Plan{}
	for _, arg := range names {
		name, spec, hasPlan := cli.CutPlan(arg)
		program, err := cli.Open(cmd, name)
		if err != nil {
			return nil, err
		}
		program, others, err := cli.SetParameters(cmd, program, sizes)
		if err != nil {
			return nil, err
		}
		if hasPlan {
			if options.OwnPlans[program], err = cli.OpenOwnPlan(cmd, name, spec); err != nil {
				return nil, err
			}
		}
		list = append(list, program)
		unused = slices.DeleteFunc(unused, func(size string) bool { return !slices.Contains(others, size) })
	}
	if len(unused) > 0 {
		return nil, cli.Usagef(cmd, "%.40q is no program, and sets no size or deck's column; a benchmark takes its inputs from its sheet, so put the value there", unused[0])
	}
	if len(options.OwnPlans) == len(list) && len(options.Plans) > 0 {
		return nil, planIsUnused(cmd)
	}
	return list, nil
}

// record shows progress unless the lines themselves do.
func record(cmd *cobra.Command, out *cli.Output, list []*programs.Program, options regress.RecordOptions) error {
	var bar output.Progress
	defer func() { bar.Close() }()
	options.Progress = func(done, of regress.Samples) {
		if done == 1 && out.IsFile() {
			bar = output.NewProgress(cmd.ErrOrStderr(), "samples", int64(of))
		}
		bar.Set(int64(done))
	}
	return out.Write(cmd, func(w io.Writer) error { return regress.Record(cmd.Context(), w, list, options) })
}
