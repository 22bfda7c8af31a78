//go:build unix

package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

const endlessDeck = "(\nP\n)\n"

// A stall is the set of standard streams on which a command has to wait for ever.
type stall int

const (
	stdinStalled stall = 1 << iota
	stdoutStalled
	stderrStalled
)

func TestEveryCommandEndsOnASignal(t *testing.T) {
	cases := map[string]stall{
		"run endless.ae":                    stdoutStalled,
		"run l1":                            stdoutStalled | stderrStalled,
		"run rosette --plot kept.svg -":     stderrStalled, // refused, and cannot say so
		"run -":                             stdinStalled,
		"verify l1 --cases 1":               stdoutStalled,
		"trace endless.ae":                  stdoutStalled,
		"trace l1":                          stdoutStalled | stderrStalled,
		"view l1 -o -":                      stdoutStalled,
		"view endless.ae -o kept.svg":       0,
		"view l1 -o fifo":                   0,
		"compare l1 l2":                     stdoutStalled,
		"sweep l1 --cases 1 --figures 1..2": stdoutStalled,
		"sweep - --chart kept.svg":          stdinStalled,
		"calibrate":                         stdoutStalled,
		"compile - -o kept.svg":             stdinStalled,
		"optimize l19-20 --effort 10000000000 -o kept.svg": 0,
		"bench l1 --time 1h -o kept.svg":                   0,
		"regress old.txt -":                                stdinStalled,
		"regress old.txt fifo":                             0,
		"regress old.txt old.txt":                          stdoutStalled,
		"table l1":                                         stdoutStalled,
		"cards l1":                                         stdoutStalled,
		"list":                                             stdoutStalled,
		"plan 1838":                                        stdoutStalled,
		"show l1":                                          stdoutStalled,
		"show fifo":                                        0,
		"completion bash":                                  stdoutStalled,
		"help run":                                         stdoutStalled,
		ignoreContextCommand + " kept.svg":                 0,
		ignoreContextCommand + " absent.svg":               stderrStalled,
	}
	tested := map[string]bool{}
	// The cases mostly sleep, so they run all at once and not a few at a time.
	var running sync.WaitGroup
	for line, stalled := range cases {
		tested[strings.Fields(line)[0]] = true
		for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
			running.Go(func() {
				t.Run(line+" "+signal.String(), func(t *testing.T) { checkSignal(t, line, stalled, signal) })
			})
		}
	}
	running.Wait()
	for _, command := range rootCommand().Commands() {
		assert.True(t, tested[command.Name()], "%s has no case", command.Name())
	}
}

func checkSignal(t *testing.T, line string, stalled stall, signal os.Signal) {
	folder := t.TempDir()
	for name, text := range map[string]string{"endless.ae": endlessDeck, "old.txt": "BenchmarkA 1 5 ns/op\n", "kept.svg": "kept"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	require.NoError(t, syscall.Mkfifo(filepath.Join(folder, "fifo"), 0o600))
	before := namesIn(t, folder)

	cmd := exec.CommandContext(t.Context(), "millwork-announcing", strings.Fields(line)...)
	var stderr strings.Builder
	cmd.Dir, cmd.Stderr = folder, &stderr
	if stalled&stdinStalled != 0 {
		cmd.Stdin, _ = pipe(t)
	}
	if stalled&stdoutStalled != 0 {
		cmd.Stdout = fullPipe(t)
	}
	if stalled&stderrStalled != 0 {
		cmd.Stderr = fullPipe(t)
	}
	ready, announce := pipe(t)
	cmd.ExtraFiles = []*os.File{announce}
	require.NoError(t, cmd.Start())
	require.NoError(t, announce.Close())
	_, err := io.ReadAll(ready)
	require.NoError(t, err)
	time.Sleep(500 * time.Millisecond) // to reach its wait; an earlier signal must end it just the same

	require.NoError(t, cmd.Process.Signal(signal))
	defer time.AfterFunc(2*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
	require.Error(t, cmd.Wait())
	assert.Equal(t, int(cli.Failure), cmd.ProcessState.ExitCode(), "%v: %s", cmd.ProcessState, &stderr)
	if stalled&stderrStalled == 0 {
		assert.Contains(t, stderr.String(), "interrupted")
	}
	assert.Equal(t, before, namesIn(t, folder))
	kept, err := os.ReadFile(filepath.Join(folder, "kept.svg"))
	require.NoError(t, err)
	assert.Equal(t, "kept", string(kept))
}

func namesIn(t *testing.T, folder string) []string {
	names, err := filepath.Glob(filepath.Join(folder, "*"))
	require.NoError(t, err)
	return names
}

func pipe(t *testing.T) (reader, writer *os.File) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { _ = errors.Join(reader.Close(), writer.Close()) })
	return reader, writer
}

// fullPipe blocks the next write, however short.
func fullPipe(t *testing.T) *os.File {
	_, writer := pipe(t)
	raw, err := writer.SyscallConn()
	require.NoError(t, err)
	require.NoError(t, raw.Control(func(fd uintptr) {
		for _, size := range []int{4096, 1} {
			for err = nil; err == nil; {
				_, err = syscall.Write(int(fd), make([]byte, size))
			}
		}
	}))
	require.ErrorIs(t, err, syscall.EAGAIN)
	return writer
}

func TestTwoSignalsAtOnceAreOneInterrupt(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "millwork", "run", "-")
	var stderr strings.Builder
	cmd.Stdin, cmd.Stderr = strings.NewReader(endlessDeck), &stderr
	printed, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	// With the rest unread, the deck cannot end before the second signal comes.
	_, err = printed.Read(make([]byte, 1))
	require.NoError(t, err)
	for range 2 {
		time.Sleep(10 * time.Millisecond)
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
	}
	_, err = io.Copy(io.Discard, printed)
	require.NoError(t, err)
	require.Error(t, cmd.Wait())
	assert.Equal(t, int(cli.Failure), cmd.ProcessState.ExitCode())
	assert.Contains(t, stderr.String(), "interrupted after")
}
