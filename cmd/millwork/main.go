// Millwork runs programs on a simulation of Babbage's Analytical Engine, wheel by
// wheel, and reports what they would have cost. See "millwork --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/programs"
)

func main() {
	limitMemory()
	os.Exit(int(runUntilSignal(func(ctx context.Context) cli.Status {
		return execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	})))
}

// execute runs a command line, prints its error and gives its exit code.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) cli.Status {
	console := output.NewConsole(stdout)
	root := rootCommand()
	root.SetArgs(args)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		cli.Cite(cmd, args)
		return cli.CheckPlans(cmd)
	}
	root.SetIn(stdin)
	root.SetOut(console)
	root.SetErr(console.Beside(stderr))
	cmd, err := root.ExecuteContextC(ctx)
	console.ClearStatus()
	if output.IsClosedPipe(err) {
		err = nil
	}
	if !errors.Is(err, programs.ErrWarning) {
		err = errors.Join(cli.CheckWarnings(cmd), err)
	}
	if _, reported := errors.AsType[*output.WriteError](err); !reported {
		if flushErr := console.Flush(); !output.IsClosedPipe(flushErr) {
			err = errors.Join(err, flushErr)
		}
	}
	if ctx.Err() != nil {
		err = cli.Interrupted(err)
	}
	if err != nil {
		fmt.Fprintln(root.ErrOrStderr(), cli.Message(err))
	}
	return cli.StatusOf(err)
}
