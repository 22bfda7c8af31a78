package programs_test

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestTheCostOfALineIsThatOfItsRows(t *testing.T) {
	for _, options := range []engine.Options{{}, {MaxTurns: 3000}} {
		job := sized(t, "note-g-all", "last=6", programs.Settings{})
		want := map[programs.LineNumber]programs.LineCost{}
		add := func(card engine.CardIndex, cost engine.Cost) {
			_, line := job.RowCards(card)
			c := want[line]
			want[line] = programs.LineCost{Line: line, Times: c.Times + 1, Totals: engine.Totals{Turns: c.Turns + cost.Turns, Units: c.Units + cost.Units, WheelTravel: c.WheelTravel + cost.WheelTravel}}
		}
		stop := job.Follow(t.Context(), options, func(step *programs.Step) error { add(step.Card, step.Cost); return nil })
		if require.Equal(t, options.MaxTurns > 0, stop != nil); stop != nil {
			add(job.Machine().Card(), job.Machine().Lap())
		}
		costs, err := job.RunByLine(t.Context(), options)
		require.Equal(t, fmt.Sprint(stop), fmt.Sprint(err))
		require.Equal(t, slices.SortedFunc(maps.Values(want), func(a, b programs.LineCost) int { return int(a.Line - b.Line) }), costs)
	}
}

func TestMemoryDoesNotGrowWithThePasses(t *testing.T) {
	allocated := func(passes int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		program, err := looped(strings.ReplaceAll("keep as needed|given v1 a = 1|repeat i from 1 to #|repeat j from 1 to 50|v[1+j] = v[1+j] + v1|end|end|result s v9 = a * #", "#", fmt.Sprint(passes)))
		require.NoError(t, err)
		var heard int
		job, err := program.Load(programs.Settings{Progress: func(*programs.Job) { heard++ }})
		require.NoError(t, err)
		_, err = job.RunByLine(t.Context(), engine.Options{})
		require.NoError(t, err)
		require.Equal(t, programs.Verified, job.Results()[0].Verdict)
		require.Positive(t, heard)
		for index := range engine.CardIndex(job.CardCount()) {
			job.RowCards(index)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	require.Less(t, allocated(8000), allocated(2000)+300_000, "300,000 rows more may not take a byte each")
}
