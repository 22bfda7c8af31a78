package main

import (
	"context"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestAFullDiskIsAnError(t *testing.T) {
	for _, command := range []string{"run l1", "run l1 --format json", "list", "show l1", "verify l1 --cases 10", "--help"} {
		var stderr strings.Builder
		assert.Equal(t, cli.Failure, execute(t.Context(), strings.Fields(command), nil, fullDisk{}, &stderr), command)
		assert.Equal(t, "standard output: cannot be written: "+syscall.ENOSPC.Error()+"\n", stderr.String(), command)
	}
}

func TestAClosedPipeEndsQuietlyButHidesNoStop(t *testing.T) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	defer writer.Close()
	require.NoError(t, reader.Close())
	var stderr strings.Builder
	long := strings.NewReader(strings.Repeat("v1 = v1\n", 1000))
	assert.Equal(t, cli.Success, execute(t.Context(), strings.Fields("run - --format json"), long, writer, &stderr))
	assert.Equal(t, cli.Success, execute(t.Context(), []string{"list"}, nil, writer, &stderr))
	assert.Empty(t, stderr.String())
	assert.Equal(t, cli.Failure, execute(t.Context(), strings.Fields("run l1 b=0"), nil, writer, &stderr))
}

func TestCtrlCEndsAWaitForInput(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	var stderr strings.Builder
	assert.Equal(t, cli.Failure, execute(ctx, []string{"run", "-"}, silent, io.Discard, &stderr))
	assert.Equal(t, "interrupted\n", stderr.String())
}

func TestACommandThatFinishesDespiteCtrlCHasFailed(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, command := range []string{"list", "regress - absent.txt", "--version"} {
		var stderr strings.Builder
		assert.Equal(t, cli.Failure, execute(ctx, strings.Fields(command), strings.NewReader(""), io.Discard, &stderr), command)
		assert.Regexp(t, `(?m)^interrupted\n\z`, stderr.String(), command)
	}
}
