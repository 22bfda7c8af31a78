package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
)

// The two waits after a signal add up to well under the two seconds that
// docs/limits.md promises.
const (
	gracePeriod    = time.Second            // for the command to stop and give its cost so far
	cleanupTimeout = 250 * time.Millisecond // for removing files and saying why
)

// runUntilSignal cancels the command's context on Ctrl-C or SIGTERM, and returns
// even if the command does not: it may be blocked in a read or a write, or never
// look at its context. The caller must then exit.
func runUntilSignal(command func(context.Context) cli.Status) cli.Status {
	// A closed pipe then comes back as an error, and temporary files are removed.
	signal.Ignore(syscall.SIGPIPE)
	// The handler stays until the exit, so that a second signal cannot cut the cleanup short.
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	ended := make(chan cli.Status, 1)
	go func() { ended <- command(ctx) }()
	select {
	case status := <-ended:
		return status
	case <-ctx.Done():
	}
	select {
	case status := <-ended:
		return status
	case <-time.After(gracePeriod):
	}
	cleaned := make(chan struct{})
	go func() {
		output.AbandonFiles()
		fmt.Fprintln(os.Stderr, cli.ErrInterrupted) // standard error may be blocked too
		close(cleaned)
	}()
	select {
	case <-cleaned:
	case <-time.After(cleanupTimeout):
	}
	return cli.Failure
}
