package main

import (
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/plans"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type planFlags struct {
	barrels []string
	check   bool
	seed    bench.Seed
	format  grid.Format
	output  cli.Output
}

func planCommand() *cobra.Command {
	flags := planFlags{seed: 1}
	cmd := &cobra.Command{
		Use:   "plan [PLAN]",
		Short: "Print a design of the engine as a plan file, or check one",
		Long: `Print a plan as a file that runs exactly as the plan does, with the verticals that it
can reach. Edit the file, and give it to any command with --plan. PLAN is a built-in
name or a plan file, with any changes, as in 1838,digits=30. Without PLAN, list the
built-in plans.

--check answers two questions about the plan. Does it calculate correctly? Edge and
random cases of every operation are compared with exact arithmetic. On a miss the exit
code is 1, and a small failing case is printed with the command that traces it. Only
results are compared, so a change that alters nothing but the cost is not a miss.
Could it be built? Each mechanical rule that the design stretches is listed with the
verticals at fault. A design that stretches a rule still runs, and the exit code is 0.`,
		Example: `  millwork plan
  millwork plan 1838
  millwork plan 1838 --barrel product -o my.plan
  millwork plan my.plan --check`,
		Args:              cli.Args(0, 1),
		ValidArgsFunction: cli.CompletePlan,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := flags.refuseMixtures(cmd, len(args) > 0); err != nil {
				return err
			}
			if len(args) == 0 {
				return flags.output.Write(cmd, func(out io.Writer) error { return plans.List(out, flags.format) })
			}
			plan, err := cli.OpenPlan(cmd, args[0])
			if err != nil {
				return err
			} else if flags.check {
				return checkPlan(cmd, plan, &flags)
			}
			return printPlan(cmd, plan, &flags)
		},
	}
	cmd.Flags().StringSliceVar(&flags.barrels, "barrel", nil, "print only the barrel `NAME`, as a short file to start from; may be repeated")
	cmd.Flags().BoolVar(&flags.check, "check", false, "check the plan's arithmetic, and audit it against the mechanical rules")
	cli.Number(cmd, "seed", "which series of random cases --check draws", &flags.seed, 0, math.MaxUint64)
	cli.Format(cmd, &flags.format, grid.Text, grid.JSON)
	flags.output.AddFlag(cmd, "write to this file in place of standard output")
	return cmd
}

func (f *planFlags) refuseMixtures(cmd *cobra.Command, hasPlan bool) error {
	printsBarrel := cmd.Flags().Changed("barrel")
	switch {
	case !hasPlan && (f.check || printsBarrel):
		return cli.Usagef(cmd, `the plan is missing; name a built-in plan or a plan file, as in "millwork plan 1838"`)
	case f.check && printsBarrel:
		return cli.Usagef(cmd, "--check takes the whole plan; leave out --barrel")
	case !f.check && cmd.Flags().Changed("seed"):
		return cli.Usagef(cmd, "--seed is for --check; add --check, or leave out --seed")
	case hasPlan && !f.check && f.format != grid.Text:
		return cli.Usagef(cmd, "a plan file is text; --format %s is for --check and for the list of plans", f.format)
	}
	return nil
}

func printPlan(cmd *cobra.Command, plan engine.Plan, flags *planFlags) error {
	text, err := plan.Text(flags.barrels...)
	if err != nil {
		return err
	}
	return flags.output.Write(cmd, func(out io.Writer) error {
		_, err := io.WriteString(out, programs.Printable(text))
		return err
	})
}

func checkPlan(cmd *cobra.Command, plan engine.Plan, flags *planFlags) error {
	found, err := bench.CheckPlan(cmd.Context(), plan, flags.seed)
	if err != nil {
		return err
	}
	check := plans.Check{PlanCheck: found, Plan: plan, Seed: flags.seed, Citation: cite.Of(cmd.Context(), plan)}
	write := check.WriteText
	if flags.format == grid.JSON {
		write = check.WriteJSON
	}
	if failure := check.Failure(); failure != nil {
		// A command that fails leaves files as they were, so the miss goes to standard output.
		_ = write(cmd.OutOrStdout()) // the console keeps its own error
		return cli.Failf("%w", failure)
	}
	return flags.output.Write(cmd, write)
}
