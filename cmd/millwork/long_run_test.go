package main

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

// counting never ends, and never comes back to the same state.
const counting = "N1 1\n(\n+\nL0\nL1\nS0\n)\n"

// onAHastyClock makes a second pass whenever the time is asked.
func onAHastyClock(ctx context.Context) context.Context {
	var now time.Time
	return cli.WithClock(ctx, func() time.Time {
		now = now.Add(time.Second)
		return now
	})
}

func TestALongRunSaysOnceThatItGoesOn(t *testing.T) {
	for command, notices := range map[string]int{
		"run - --max-turns 100000":                             1,
		"run - --max-turns 100000 --format json":               1,
		"compare - --max-turns 100000 --plan 1864 --plan 1838": 1,
		"bench - --max-turns 100000":                           1,
		"trace - --max-turns 100000 --from 99999":              1,
		"run - --max-turns 10000":                              0,
		// Short runs do not add up to a long one.
		"compare - --max-turns 10000 --plan 1864 --plan 1838 --plan small": 0,
	} {
		var stderr strings.Builder
		assert.Equal(t, cli.Failure, execute(onAHastyClock(t.Context()), strings.Fields(command), strings.NewReader(counting), io.Discard, &stderr), command)
		assert.Equal(t, notices, strings.Count(stderr.String(), "stdin:7: still running after "), command)
		assert.Equal(t, notices, strings.Count(stderr.String(), "--max-turns N sets a limit"), command)
	}
}
