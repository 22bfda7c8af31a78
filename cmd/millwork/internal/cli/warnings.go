package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/programs"
)

// strictFlag is --strict, with the warnings that it has kept for the command's error.
type strictFlag struct {
	settings *programs.Settings
	warnings []string
}

func (f *strictFlag) Type() string   { return "bool" }
func (f *strictFlag) String() string { return strconv.FormatBool(f.settings.Strict) }
func (f *strictFlag) Set(text string) (err error) {
	f.settings.Strict, err = strconv.ParseBool(text)
	return err
}

func (l *Loader) addStrictFlag(cmd *cobra.Command) {
	usage := "fail on any warning, and stop a deck that stores on a full column"
	cmd.Flags().VarPF(&strictFlag{settings: &l.Settings}, "strict", "", usage).NoOptDefVal = "true"
}

// strictOf is nil unless the command was given --strict.
func strictOf(cmd *cobra.Command) *strictFlag {
	if flag := cmd.Flags().Lookup("strict"); flag != nil {
		if strict, ok := flag.Value.(*strictFlag); ok && strict.settings.Strict {
			return strict
		}
	}
	return nil
}

// Warn prints warnings and notes on standard error. Under --strict it keeps the
// warnings for [CheckWarnings].
func Warn(cmd *cobra.Command, lines []string) {
	strict := strictOf(cmd)
	for _, line := range lines {
		if strict == nil || !strings.Contains(line, "warning: ") {
			fmt.Fprintln(cmd.ErrOrStderr(), line)
		} else if !slices.Contains(strict.warnings, line) {
			strict.warnings = append(strict.warnings, line)
		}
	}
}

// CheckWarnings gives the failure that --strict makes of the warnings so far. It
// is asked before a run, before a file is written, and at the end of every command.
func CheckWarnings(cmd *cobra.Command) error {
	if strict := strictOf(cmd); strict != nil {
		return strict.settings.CheckWarnings(strict.warnings)
	}
	return nil
}

// WarnOf is [Warn] for a program whose jobs are loaded elsewhere. One that cannot be
// loaded is left for that place to refuse.
func (l *Loader) WarnOf(cmd *cobra.Command, program *programs.Program) {
	if job, err := program.Load(l.Settings); err == nil {
		Warn(cmd, job.Warnings())
	}
}
