package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
)

func TestAnEndlessDeckStreamsUntilCtrlC(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	reader, stdout := io.Pipe()
	defer stdout.Close()
	first := make(chan string, 1)
	go func() {
		line, _ := bufio.NewReader(reader).ReadString('\n')
		first <- line
		interrupt()
	}()
	var stderr strings.Builder
	deck := strings.NewReader("A write annotation begun\n" + counting)
	assert.Equal(t, cli.Failure, execute(ctx, strings.Fields("run - --max-turns 1000000000000000"), deck, stdout, &stderr))
	assert.Equal(t, "begun\n", <-first)
	assert.Regexp(t, `^\d+ turns, .*\nstdin:\d: interrupted after \d+ turns\n$`, stderr.String())
}

func TestAnEndlessPrinterEndsWithItsOutput(t *testing.T) {
	reader, closed, err := os.Pipe()
	require.NoError(t, err)
	defer closed.Close()
	require.NoError(t, reader.Close())
	for _, format := range []string{"text", "json"} {
		args := []string{"run", "-", "--format", format}
		var stderr strings.Builder
		assert.Equal(t, cli.Success, execute(t.Context(), args, strings.NewReader("(\nP\n)"), closed, &stderr))
		assert.Empty(t, stderr.String())
		assert.Equal(t, cli.Failure, execute(t.Context(), args, strings.NewReader("(\nP\n)"), fullDisk{}, &stderr))
		assert.Contains(t, stderr.String(), "cannot be written")
	}
}

func TestAProfileAccountsForEveryTurn(t *testing.T) {
	for _, command := range []string{"run rosette", "run rosette --max-turns 777", "run note-g", "run l1 b=0"} {
		var stdout strings.Builder
		execute(t.Context(), strings.Fields(command+" --profile --format json"), nil, &stdout, io.Discard)
		var run struct {
			Cost    engine.Cost
			Profile []struct {
				File    string
				Turns   engine.Turns
				Include bool
			}
		}
		require.NoError(t, json.Unmarshal([]byte(stdout.String()), &run), command)
		var ofCards, ofMainFile engine.Turns
		for _, line := range run.Profile {
			if !line.Include {
				ofCards += line.Turns
			}
			if line.File == strings.Fields(command)[1] {
				ofMainFile += line.Turns
			}
		}
		assert.NotZero(t, run.Cost.Turns, command)
		assert.Equal(t, run.Cost.Turns, ofCards, command)
		assert.Equal(t, run.Cost.Turns, ofMainFile, command)
	}
}
