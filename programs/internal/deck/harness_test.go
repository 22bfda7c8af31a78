package deck

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

// outcome is all that a run leaves.
type outcome struct {
	printed, log string
	paper        Paper
	machine      *engine.Machine
	err          error
}

// cards lets a short deck be written on one line, with | between its cards.
func cards(s string) string { return strings.ReplaceAll(s, "|", "\n") + "\n" }

func standard() Options { return Options{Plan: engine.DeckPlan()} }

func onPlan(t testing.TB, plan string) Options {
	t.Helper()
	parsed, err := engine.ParsePlan(plan)
	require.NoError(t, err)
	return Options{Plan: parsed}
}

func mustRead(t testing.TB, decoded string, options Options) *Deck {
	t.Helper()
	d, err := Read("main.ae", decoded, options)
	require.NoError(t, err)
	return d
}

func loaded(t testing.TB, d *Deck, core engine.Core) *engine.Machine {
	t.Helper()
	machine, err := engine.New(d.plan, core)
	require.NoError(t, err)
	require.NoError(t, d.Load(machine))
	return machine
}

func attend(ctx context.Context, d *Deck, machine *engine.Machine, limit engine.Turns) outcome {
	var printed, log strings.Builder
	out := outcome{machine: machine}
	out.err = d.Run(ctx, machine, Outputs{Printer: &printed, Log: &log, Paper: &out.paper}, engine.Options{MaxTurns: limit})
	out.printed, out.log = printed.String(), log.String()
	return out
}

// testTurns keeps a deck that has gone wrong from running for minutes.
const testTurns engine.Turns = 20_000_000

func runFast(t testing.TB, d *Deck) outcome {
	t.Helper()
	return attend(t.Context(), d, loaded(t, d, engine.Fast), testTurns)
}

// runBoth also requires that the two cores leave the same behind them.
func runBoth(t testing.TB, d *Deck, limit engine.Turns) outcome {
	t.Helper()
	fast := attend(t.Context(), d, loaded(t, d, engine.Fast), limit)
	gears := attend(t.Context(), d, loaded(t, d, engine.Gears), limit)
	require.Equal(t, gears.err, fast.err)
	require.Equal(t, gears.printed, fast.printed)
	require.Equal(t, gears.log, fast.log)
	require.Equal(t, gears.machine.Cost(), fast.machine.Cost())
	require.Equal(t, store(gears.machine), store(fast.machine))
	return fast
}

func store(machine *engine.Machine) map[engine.Column]string {
	filled := map[engine.Column]string{}
	for column, number := range machine.Filled() {
		filled[column] = number.String()
	}
	return filled
}

// inFolder makes a working folder that holds these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o755))
		require.NoError(t, os.WriteFile(name, []byte(content), 0o644))
	}
}
