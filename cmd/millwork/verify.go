package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const mostCasesToVerify = 1_000_000_000

type verifyFlags struct {
	cli.Loader
	cases  bench.Cases
	seed   bench.Seed
	format grid.Format
}

// verification is that of one program, with what is needed to repeat it.
type verification struct {
	*bench.Verification
	program  *programs.Program
	argument string
	flags    *verifyFlags
}

func verifyCommand() *cobra.Command {
	flags := verifyFlags{cases: 10_000, seed: 1}
	cmd := &cobra.Command{
		Use:   "verify [PROGRAM]",
		Short: "Check a sheet on random inputs against exact arithmetic",
		Long: `Run a sheet on random integers and decimals of all lengths and signs, and check
each result against the exact value of its formula. Without PROGRAM, do so for
every sheet of the catalogue.

The same seed gives the same cases on any machine. The exit code is 1 if a case is
missed, and the command that repeats that case is printed.`,
		Example: `  millwork verify l1 --cases 100000 --seed 1
  millwork verify --plan small --cases 100
  millwork verify l26-2 --core gears --cases 20`,
		Args: cli.Args(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return verify(cmd, args, &flags) },
	}
	flags.AddPlanFlag(cmd)
	flags.AddLoadFlags(cmd)
	cli.Number(cmd, "cases", "how many random cases to draw", &flags.cases, 1, mostCasesToVerify)
	cli.Number(cmd, "seed", "which series of cases to draw", &flags.seed, 0, math.MaxUint64)
	cli.Format(cmd, &flags.format, grid.Text, grid.JSON)
	return cmd
}

func verify(cmd *cobra.Command, names []string, flags *verifyFlags) error {
	wholeCatalogue := len(names) == 0
	if wholeCatalogue {
		names = programs.Catalogue()
	}
	var all []verification
	var failures []error
	for _, name := range names {
		program, err := cli.Open(cmd, name)
		if err != nil {
			return err
		} else if wholeCatalogue && program.Kind() != programs.Sheet {
			continue
		}
		v := verification{program: program, argument: name, flags: flags}
		if err := v.run(cmd); err != nil {
			return err
		}
		all, failures = append(all, v), append(failures, v.failure())
	}
	var lost error
	switch {
	case flags.format == grid.JSON:
		lost = cli.WriteJSON(cmd, verifyDocumentOf(all, flags))
	case wholeCatalogue:
		lost = writeVerifications(cmd.OutOrStdout(), all)
	default:
		all[0].write(cmd.OutOrStdout())
	}
	return cmp.Or(errors.Join(failures...), lost)
}

func (v *verification) run(cmd *cobra.Command) (err error) {
	bar := output.NewProgress(cmd.ErrOrStderr(), v.program.Name(), int64(v.flags.cases))
	defer bar.Close()
	v.Verification, err = bench.Verify(cmd.Context(), v.program, bench.VerifyOptions{
		Settings: v.flags.Settings, Cases: v.flags.cases, Seed: v.flags.seed,
		Progress: func(done bench.Cases) { bar.Set(int64(done)) },
	})
	return err
}

func (v *verification) failure() error {
	switch {
	case v.Passed():
		return nil
	case v.FirstMiss == nil:
		return cli.Failf("%s: no case could be verified; try more --cases, more --decimals or a plan with more digits", v.program.Name())
	}
	return cli.Failf("%s: %d of %d cases missed; the first, case %d: %s\nRepeat it with: %s",
		v.program.Name(), v.Missed, v.flags.cases, v.FirstMiss.Index+1, v.FirstMiss.Miss, v.command(v.FirstMiss))
}

// command is the "millwork run" that repeats a case.
func (v *verification) command(c *bench.Case) string {
	words := []string{"millwork", "run", v.argument}
	for _, input := range c.Inputs {
		words = append(words, input.Name+"="+input.Text)
	}
	if v.Plan != v.program.DefaultPlan() {
		words = append(words, "--plan", v.Plan.String())
	}
	if v.flags.Settings.Decimals != nil {
		words = append(words, "--decimals", fmt.Sprint(v.Decimals))
	}
	if core := v.flags.Settings.Core; core != engine.Fast {
		words = append(words, "--core", core.String())
	}
	for i, word := range words {
		words[i] = shellWord(word)
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\pL0-9_=.,/:+-]+$`)

func shellWord(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case !strings.ContainsAny(word, "\"$`\\!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
