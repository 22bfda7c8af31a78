package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

// An interrupter presses Ctrl-C as soon as it is told anything.
type interrupter struct {
	told      strings.Builder
	interrupt context.CancelFunc
}

func (i *interrupter) Write(words []byte) (int, error) {
	i.interrupt()
	return i.told.Write(words)
}

func TestTheViewOfAnEndlessDeckSaysWhyThereIsNoPage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept.html")
	require.NoError(t, os.WriteFile(path, []byte("kept"), 0o600))
	ctx, interrupt := context.WithTimeout(onAHastyClock(t.Context()), time.Minute)
	defer interrupt()
	stderr := &interrupter{interrupt: interrupt}

	status := execute(ctx, []string{"view", "-", "--to", "100", "-o", path}, strings.NewReader(counting), io.Discard, stderr)

	assert.Equal(t, cli.Failure, status)
	assert.Regexp(t, `^.*: still running .*--max-turns.*\n.*kept.html: no page was written, .*--max-turns\n.*interrupted after \d+ turns\n$`, stderr.told.String())
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "kept", string(kept))
}
