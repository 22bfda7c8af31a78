package viewer

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func load(t *testing.T, text string) *programs.Job {
	t.Helper()
	program, err := programs.Read("test", strings.NewReader(text))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	return job
}

func l1(t *testing.T) *programs.Job {
	t.Helper()
	program, err := programs.Open("l1")
	require.NoError(t, err)
	return load(t, program.Text())
}

func record(t *testing.T, job *programs.Job, options engine.Options, window trace.Window) *Recording {
	t.Helper()
	r, err := Record(t.Context(), job, options, window)
	require.NoError(t, err)
	return r
}

func items[T any](t *testing.T, spool *jsonout.Spool[T]) (list []T) {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, spool.Write(&text))
	require.NoError(t, json.Unmarshal(text.Bytes(), &list))
	return list
}

func TestARecordingThatOutgrowsItsLimitsIsRefused(t *testing.T) {
	const plenty = 1 << 30
	bells := "N0 1\n" + strings.Repeat("B\n", 100)
	for _, c := range []struct {
		job    *programs.Job
		limits limits
		want   string
	}{
		{l1(t), limits{10_000, plenty}, `^test: the page of turns 1 to \d\d? needs .* a browser can read; choose fewer turns`},
		{l1(t), limits{plenty, 10_000}, `^test: the page of turns 1 to \d\d? needs .* of memory .*; choose fewer turns`},
		{load(t, bells), limits{plenty, 10_000}, `^test: the page of turns 1 to 1 needs .* of memory`},
	} {
		_, err := recordWithin(t.Context(), c.job, engine.Options{}, trace.Window{}, c.limits)
		require.ErrorIs(t, err, errTooLarge)
		assert.Regexp(t, c.want, err.Error())
	}
}

func TestWritingAPageHeedsItsContext(t *testing.T) {
	r := record(t, l1(t), engine.Options{}, trace.Window{})
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	assert.ErrorIs(t, r.Write(ctx, io.Discard), context.Canceled)
}

func TestThePageOfL1IsUnderAMegabyte(t *testing.T) {
	var page bytes.Buffer
	require.NoError(t, record(t, l1(t), engine.Options{}, trace.Window{}).Write(t.Context(), &page))
	assert.Less(t, page.Len(), 1_000_000)
}

func TestTheSpinsAddUpToTheWheelTravel(t *testing.T) {
	r := record(t, l1(t), engine.Options{}, trace.Window{})
	places := 0
	for _, turn := range items(t, &r.turns) {
		for _, move := range turn.Moves {
			for i := 2; i < len(move.Spins); i += 3 {
				places += int(move.Spins[i])
			}
		}
	}
	assert.EqualValues(t, r.Run.Cost.WheelTravel, places)
	assert.False(t, r.windowed())
}

func TestALongRunShowsAWindow(t *testing.T) {
	const turns = 30_000
	ends := "N001 1\n" + strings.Repeat("+\n", turns-1)
	for name, c := range map[string]struct {
		deck        string
		asked, want trace.Window
	}{
		"the first turns":       {ends, trace.Window{}, trace.Window{From: 1, To: 20_000}},
		"from a turn":           {ends, trace.Window{From: 29_990}, trace.Window{From: 29_990, To: turns}},
		"up to a turn":          {ends, trace.Window{To: 25_000}, trace.Window{From: 5001, To: 25_000}},
		"cut to what it holds":  {ends, trace.Window{From: 2, To: 25_000}, trace.Window{From: 2, To: 20_001}},
		"up to a fault":         {ends + "CF+9\n", trace.Window{}, trace.Window{From: 10_001, To: turns}},
		"not up to --max-turns": {"N1 1\n+\nL0\nL1\nS0\nCB+5\n", trace.Window{}, trace.Window{From: 1, To: 20_000}},
	} {
		r := record(t, load(t, c.deck), engine.Options{MaxTurns: 50_000}, c.asked)
		assert.Equal(t, c.want, trace.Window{From: r.From, To: r.To}, name)
		assert.Len(t, items(t, &r.turns), int(r.To-r.From+1), name)
		assert.True(t, r.windowed(), name)
		assert.GreaterOrEqual(t, r.Run.Cost.Turns, engine.Turns(turns), name)
	}
}

func TestWhatLiesOutsideTheWindowDoesNotGrowThePage(t *testing.T) {
	job := load(t, "N001 12345678901234567890\n+\nL001\nP\nCB+4\n")
	r := record(t, job, engine.Options{MaxTurns: 1_000_000}, trace.Window{To: 10})
	assert.True(t, r.Printed.Cut)
	assert.LessOrEqual(t, len(r.Overview), maxSamples+1)
	assert.Greater(t, len(r.Overview), maxSamples/4)

	r = record(t, load(t, "given v1 = 3\n"+strings.Repeat("v1 = v1\n", 1000)), engine.Options{}, trace.Window{From: 2501, To: 2501})
	assert.Len(t, items(t, &r.rows), 2*contextLines+1)
}

func TestAnInterruptedRunHasNoRecording(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	r, err := Record(ctx, l1(t), engine.Options{}, trace.Window{})
	assert.Nil(t, r)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestACardOfTheLibraryNamesTheLineThatIncludedIt(t *testing.T) {
	r := record(t, load(t, "A set decimal places to 30\nN0 2.0\nA include from library cards for ln\n"), engine.Options{}, trace.Window{})
	require.Contains(t, r.deck.Files, builtIn+"parts/odd-series.ae")
	for _, c := range r.deck.Cards {
		if c.File != "test" {
			require.Equal(t, "test:3", c.Includer, c.File)
		}
	}
}

func TestAHaltIsWordedAsInTheLog(t *testing.T) {
	for _, deck := range []string{"N0 5\nH stop here\nN1 1\n", "N0 5\nH\n", "H   go  home\n", "N0 5\nCF+1\nH skipped\nP\n"} {
		job := load(t, deck)
		var log strings.Builder
		job.SetOutput(nil, &log)
		require.NoError(t, job.Run(t.Context(), engine.Options{}))
		assert.Equal(t, strings.TrimSpace(log.String()), record(t, job, engine.Options{}, trace.Window{}).Halt, deck)
	}
}

func TestCardsThatTakeNoTurnAreRecordedInTheWindow(t *testing.T) {
	job := load(t, "P\nN0 5\nP\nB\nN1 6\nP\nN2 7\nP\nH\nP\n")
	for window, want := range map[trace.Window][]interlude{
		{}:               {{0, 0, 0}, {1, 2, 3}, {2, 5, 5}, {3, 7, 8}},
		{From: 2, To: 2}: {{1, 2, 3}},
		{From: 3}:        {{2, 5, 5}, {3, 7, 8}},
	} {
		assert.Equal(t, want, record(t, job, engine.Options{}, window).interludes, window)
	}
	assert.Equal(t, []interlude{{0, 0, 1}}, record(t, load(t, "P\nB\n"), engine.Options{}, trace.Window{}).interludes)
}
