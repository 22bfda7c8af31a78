package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/findings"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata/script")

func TestMain(m *testing.M) {
	// Expected output and results/ cite this, whatever the build was stamped with.
	version = findings.Version
	testscript.Main(m, map[string]func(){"millwork": main, "millwork-announcing": announcingMain})
}

// ignoreContextCommand begins the file named after it, and then never ends.
const ignoreContextCommand = "ignore-context"

// announcingMain is main, but closes file descriptor 3 once signals are handled.
func announcingMain() {
	os.Exit(int(runUntilSignal(func(ctx context.Context) cli.Status {
		announce := os.NewFile(3, "announce")
		if os.Args[1] == ignoreContextCommand {
			return cli.StatusOf(output.File(ctx, os.Args[2], func(io.Writer) error {
				announce.Close()
				time.Sleep(time.Hour)
				return nil
			}))
		}
		announce.Close()
		return execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	})))
}

// TestScripts runs testdata/script, which has one file a topic.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status, "replace": replace},
	})
}

// replace is the script command "replace FILE OLD NEW", for the first OLD in the file.
func replace(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 3 {
		ts.Fatalf("usage: replace file old new")
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(ts.ReadFile(args[0]), args[1], args[2], 1)), 0o666))
}

// status is the script command "status N millwork ...", which wants that exit code.
func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N command [argument ...]")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit code %d, want %s", got, args[0])
	}
}
