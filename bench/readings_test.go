package bench_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func readingsOn(t *testing.T, plans ...string) bench.ReadingsOptions {
	return bench.ReadingsOptions{CompareOptions: bench.CompareOptions{Setup: onPlans(t, plans...)}, PlanTexts: plans}
}

func rangesOf(t *testing.T, options bench.ReadingsOptions, names ...string) []bench.Range {
	ranges, err := bench.Readings(t.Context(), opened(t, names...), options)
	require.NoError(t, err)
	return ranges
}

func costOn(t *testing.T, name, plan string) engine.Cost {
	job, err := opened(t, name)[0].Load(programs.Settings{Plan: onPlans(t, plan).Plans[0]})
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	return job.Cost()
}

func TestARangeIsThatOfSeparateRuns(t *testing.T) {
	for _, name := range []string{"note-d", "bernoulli"} {
		var turns []engine.Turns
		var seconds []engine.Seconds
		for n := range 32 {
			pick := func(bit int, values ...string) string { return values[n>>bit&1] }
			cost := costOn(t, name, fmt.Sprintf("1864,multiplier=%s,align=%s,turn=%s,restore=%s,wind=%s", pick(0, "lowest", "highest"),
				pick(1, "after", "overlapped"), pick(2, "mixed", "long"), pick(3, "overlapped", "after"), pick(4, "1", "2")))
			turns, seconds = append(turns, cost.Turns), append(seconds, cost.Seconds)
		}
		r := rangesOf(t, readingsOn(t, "1864"), name)[0]
		assert.Equal(t, []any{slices.Min(turns), slices.Max(turns), slices.Min(seconds), slices.Max(seconds)},
			[]any{r.Turns.Least, r.Turns.Most, r.Seconds.Least, r.Seconds.Most}, name)
		assert.Nil(t, r.Standing)
		// The readings that are named make the ends, even from a plan with other methods.
		for _, from := range []string{"1838", "1837"} {
			from += ",digits=50,columns=1000,"
			assert.Equal(t, r.Turns.Least, costOn(t, name, from+string(r.Turns.LeastUnder)).Turns)
			assert.Equal(t, r.Turns.Most, costOn(t, name, from+string(r.Turns.MostUnder)).Turns)
		}
	}
}

func TestOnlyOpenKeysAreVaried(t *testing.T) {
	for _, c := range []struct {
		program, plan string
		keys          []string
	}{
		{"l1", "1838", []string{"multiplier", "align", "turn", "restore"}},
		{"l1", "1840", []string{"multiplier", "align", "turn", "restore"}},
		{"l1", "1838, TURN = mixed", []string{"multiplier", "align", "restore"}},
		{"l1", "small", []string{"turn", "restore"}},
		{"l1", "small,turn=long,restore=after", []string{}},
		{"bernoulli", "1864", []string{"multiplier", "align", "turn", "restore", "wind"}},
		{"bernoulli", "1864,wind=1,tables=no", []string{"turn", "restore"}},
	} {
		r := rangesOf(t, readingsOn(t, c.plan), c.program)[0]
		assert.Equal(t, c.keys, r.Keys, c.plan)
		assert.Len(t, r.Costs, 1<<len(c.keys), c.plan)
		assert.True(t, slices.ContainsFunc(r.Costs, func(under bench.ReadingCost) bool { return under.Cost == costOn(t, c.program, c.plan) }), c.plan)
	}
	options := readingsOn(t, "1838,turn=long,restore=overlapped")
	options.PlanTexts = nil
	assert.Equal(t, []string{"multiplier", "align", "restore"}, rangesOf(t, options, "l1")[0].Keys)
}

func TestRivalsMeetUnderTheSameReading(t *testing.T) {
	ranges := rangesOf(t, readingsOn(t, "1838", "small"), "l1", "note-d")
	for plan, readings := range []int{16, 4} {
		l1, noteD := ranges[plan], ranges[2+plan]
		var ratios []float64
		for i := range readings {
			ratios = append(ratios, float64(noteD.Costs[i].Cost.Turns)/float64(l1.Costs[i].Cost.Turns))
		}
		ratio := noteD.Standing.Turns.Ratio
		assert.Equal(t, []float64{slices.Min(ratios), slices.Max(ratios)}, []float64{ratio.Least, ratio.Most})
		assert.Equal(t, []int{readings, readings, 0}, []int{l1.Standing.Readings, l1.Standing.Turns.Wins, noteD.Standing.Turns.Wins})
	}

	plans := rangesOf(t, readingsOn(t, "1838", "1838,multiplier=lowest"), "l1")
	first, second := plans[0].Standing.Turns, plans[1].Standing.Turns
	assert.Equal(t, []int{8, 8, 0, 8}, []int{first.Wins, first.Ties, second.Wins, second.Ties})

	mixed := rangesOf(t, readingsOn(t, "1864"), "l1", "bernoulli")
	assert.Equal(t, []int{16, 32, 32}, []int{len(mixed[0].Costs), len(mixed[1].Costs), mixed[0].Standing.Readings})
	assert.True(t, mixed[0].Standing.Unlike)
	assert.Zero(t, mixed[0].Standing.Turns.Wins, "l1 is the cheaper, but delivers something else")
}

func TestThereIsNoRangeUnlessEveryReadingEnds(t *testing.T) {
	options := readingsOn(t, "1837")
	options.Run.MaxTurns = costOn(t, "l1", "1837").Turns
	_, err := bench.Readings(t.Context(), opened(t, "l1"), options)
	var stop *engine.Stop
	require.ErrorAs(t, err, &stop)
	assert.ErrorContains(t, err, "multiplier=lowest")

	options.PlanTexts = []string{"1837", "1838"}
	_, err = bench.Readings(t.Context(), opened(t, "l1"), options)
	assert.ErrorContains(t, err, "more texts of plans")
	_, err = bench.Readings(t.Context(), nil, options)
	assert.ErrorContains(t, err, "a program is missing")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = bench.Readings(ctx, opened(t, "l1"), bench.ReadingsOptions{})
	assert.ErrorIs(t, err, context.Canceled)
}
