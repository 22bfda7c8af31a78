// Millwork runs programs on a model of Babbage's Analytical Engine, wheel by
// wheel, and reports what they would have cost. See "millwork --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

// softMemoryLimit makes the collector work harder before a program at the
// limits of size takes a gigabyte.
const softMemoryLimit = 640 << 20

// sameInterrupt is how long further signals count as the first. The timeout
// command sends two at once, to the process and to its group.
const sameInterrupt = 500 * time.Millisecond

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(min(softMemoryLimit, programs.MemoryLimit()))
	}
	// A closed pipe then comes back as an error, and files are tidied away.
	signal.Ignore(syscall.SIGPIPE)
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first Ctrl-C asks the command to stop; a second ends it.
	context.AfterFunc(ctx, func() { time.AfterFunc(sameInterrupt, restore) })
	os.Exit(int(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)))
}

func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) cli.Status {
	console := output.NewConsole(stdout)
	root := rootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(console)
	root.SetErr(console.Beside(stderr))
	err := root.ExecuteContext(ctx)
	if output.IsClosedPipe(err) {
		err = nil
	}
	if _, reported := errors.AsType[*output.WriteError](err); !reported {
		if lost := console.Flush(); !output.IsClosedPipe(lost) {
			err = errors.Join(err, lost)
		}
	}
	if err != nil {
		message := err.Error()
		if message == context.Canceled.Error() {
			message = "interrupted"
		}
		fmt.Fprintln(root.ErrOrStderr(), output.Printable(message))
	}
	return cli.StatusOf(err)
}
