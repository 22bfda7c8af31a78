// Package cli holds what the commands share: exit codes, the common flags, and
// the loading of PROGRAM with its inputs.
package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Status is an exit code.
type Status int

// The exit codes.
const (
	Success Status = iota
	Failure        // the engine stopped, a check failed or output could not be written
	Refusal        // of input or usage
)

type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// Failf makes the error of a check that failed.
func Failf(format string, args ...any) error { return failure{fmt.Errorf(format, args...)} }

// ErrInterrupted is the error of a command that was ended by a signal.
var ErrInterrupted = errors.New("interrupted")

// Interrupted gives the error of a command during which a signal came, from what
// the command returned. That may be nil, or a mere consequence of the signal such
// as input cut short, and the command has failed all the same.
func Interrupted(err error) error {
	switch {
	case err == nil, err.Error() == context.Canceled.Error():
		return ErrInterrupted
	case errors.Is(err, context.Canceled):
		return err // it says how far the run got
	}
	return errors.Join(err, ErrInterrupted)
}

// Message words an error for standard error.
func Message(err error) string { return programs.Printable(err.Error()) }

// StatusOf gives the exit code of a command's error. It is a Refusal unless it
// comes from Failf, a stop of the engine or its library, a wrong result, a warning
// under --strict, Ctrl-C or a failure to write.
func StatusOf(err error) Status {
	_, failed := errors.AsType[failure](err)
	_, stopped := errors.AsType[*engine.Stop](err)
	_, unwritten := errors.AsType[*output.WriteError](err)
	switch {
	case err == nil:
		return Success
	case failed, stopped, unwritten, errors.Is(err, ErrInterrupted), errors.Is(err, context.Canceled),
		errors.Is(err, programs.ErrDomain), errors.Is(err, programs.ErrWarning), errors.Is(err, report.ErrWrong),
		errors.Is(err, programs.ErrWrongBarrels), errors.Is(err, regress.ErrWrong):
		return Failure
	}
	return Refusal
}

// Usagef makes the error of a command line that was not understood.
func Usagef(cmd *cobra.Command, format string, args ...any) error {
	return fmt.Errorf("%s: %w\nSee \"%[1]s --help\".", cmd.CommandPath(), fmt.Errorf(format, args...)) //nolint:revive,staticcheck // a whole message
}

// FlagError words the error of a flag. A mistake in a file that the flag names is
// given as any other in a file is.
func FlagError(cmd *cobra.Command, err error) error {
	if mistake, inFile := errors.AsType[*programs.Error](err); inFile {
		return mistake
	}
	return Usagef(cmd, "%w", err)
}

// Args allows from least to most arguments; a negative most is no limit.
func Args(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return Usagef(cmd, "an argument is missing; the form is: %s", cmd.UseLine())
		case most >= 0 && len(args) > most:
			return Usagef(cmd, "%.40q is one argument too many; the form is: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}
