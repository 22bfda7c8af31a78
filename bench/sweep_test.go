package bench_test

import (
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

const oneProduct = "given v1 a\ngiven v2 b\nv3 = v1 * v2\n"

func swept(t *testing.T, options bench.SweepOptions, names ...string) []bench.Curve {
	curves, err := bench.Sweep(t.Context(), opened(t, names...), options)
	require.NoError(t, err)
	for i := range curves {
		curves[i].Program = nil
	}
	return curves
}

func TestSweepFindsBabbagesLineForAProduct(t *testing.T) {
	curve := swept(t, bench.SweepOptions{Shortest: 2, Longest: 41, Cases: 300}, oneProduct)[0]
	assert.Equal(t, &bench.Fit{Intercept: 15, PerFigure: 1}, curve.Fit)
	require.Len(t, curve.Points, 40)
	for _, p := range curve.Points {
		want := bench.Point{Figures: p.Figures, Overflowed: 300}
		if turns := float64(15 + p.Figures); p.Figures <= 20 {
			want = bench.Point{Figures: p.Figures, Completed: 300, Spread: &bench.Spread{Min: turns, Median: turns, P95: turns, Max: turns, Mean: turns}}
		}
		assert.Equal(t, want, p)
	}
}

// Without tables a multiplier of one figure costs that figure and a constant, so
// the nine costs are equally likely.
func TestSweepSpread(t *testing.T) {
	p := swept(t, bench.SweepOptions{Setup: onPlans(t, "small"), Shortest: 1, Longest: 1, Cases: 9000}, oneProduct)[0].Points[0]
	assert.Equal(t, []float64{4, 8, 8}, []float64{p.Median - p.Min, p.P95 - p.Min, p.Max - p.Min})
	assert.InDelta(t, p.Median, p.Mean, 0.1)

	// Of two figures, 6 numbers in 90 have a sum of 16 or more, and 3 of 17 or more.
	p = swept(t, bench.SweepOptions{Setup: onPlans(t, "small"), Shortest: 2, Longest: 2, Cases: 9000}, oneProduct)[0].Points[0]
	assert.Equal(t, []float64{15, 17}, []float64{p.P95 - p.Min, p.Max - p.Min})
}

func TestSweepCountsZeroDivisors(t *testing.T) {
	p := swept(t, bench.SweepOptions{Shortest: 1, Longest: 1, Cases: 9000}, "l26-1")[0].Points[0]
	assert.InDelta(t, 9000/18, int(p.ZeroDivisor), 70, "a + c is 0 once in 18")
	assert.Equal(t, bench.Cases(9000), p.Completed+p.ZeroDivisor)
}

func TestSweepIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	options := bench.SweepOptions{Setup: onPlans(t, "1838", "small"), Shortest: 8, Longest: 11, Cases: 333, Seed: 5, Measure: bench.MeasureTravel}
	want := swept(t, options, "l1", "l26-2")
	runtime.GOMAXPROCS(5)
	assert.Equal(t, want, swept(t, options, "l1", "l26-2"))
	options.Seed++
	assert.NotEqual(t, want, swept(t, options, "l1", "l26-2"))
}

func TestALetterIsDrawnAlikeInEverySheetAndRange(t *testing.T) {
	options := bench.SweepOptions{Setup: onPlans(t, "small"), Shortest: 3, Longest: 6, Cases: 50}
	curves := swept(t, options, oneProduct, "given v7 z\ngiven v8 b\nv9 = v7 * v8\n", "given v1 b\ngiven v2 a\nv3 = v1 * v2\n")
	assert.Equal(t, curves[0].Points, curves[1].Points, "b is the multiplier in both")
	assert.NotEqual(t, curves[0].Points, curves[2].Points)
	options.Shortest = 6
	assert.Equal(t, curves[0].Points[3:], swept(t, options, oneProduct)[0].Points)
}

func TestAGivenLetterIsNotDrawn(t *testing.T) {
	options := bench.SweepOptions{Setup: bench.Setup{Given: []bench.Given{{Letter: "b", Value: "25"}}}, Shortest: 2, Longest: 9, Cases: 5}
	assert.Equal(t, &bench.Fit{Intercept: 17}, swept(t, options, oneProduct)[0].Fit)
}

func TestASweepOfDecimalsCostsWhatSeparateRunsCost(t *testing.T) {
	vary := bench.Axis{Quantity: bench.Decimals, From: 0, To: 41}
	setup := bench.Setup{Given: []bench.Given{{Letter: "c", Value: "-1000/7"}}}
	curves := swept(t, bench.SweepOptions{Setup: setup, Vary: vary, Cases: 1}, "l1", "note-d")
	overflows := 0
	for decimals := range engine.Figures(vary.Steps()) {
		setup.Settings.Decimals = &decimals
		trials, err := bench.Compare(t.Context(), opened(t, "l1", "note-d"), bench.CompareOptions{Setup: setup})
		for i, curve := range curves {
			if p := curve.Points[decimals]; err != nil || trials[i].Err != nil {
				assert.Equal(t, bench.Point{Overflowed: 1}, p)
				overflows++
			} else {
				assert.EqualValues(t, trials[i].Job.Cost().Turns, p.Median)
			}
		}
	}
	assert.Less(t, overflows, 12)
}

func TestDecimalsAndLengthsAreSweptEitherWay(t *testing.T) {
	options := bench.SweepOptions{Shortest: 2, Longest: 4, Vary: bench.Axis{Quantity: bench.Decimals, From: 3, To: 5}, Cases: 20}
	byLength := swept(t, options, "l26-1")
	require.Len(t, byLength, 3)
	options.Shortest = 4
	byDecimals := swept(t, options, "l26-1")[0]
	for i, curve := range byLength {
		alone := bench.SweepOptions{Shortest: 2, Longest: 4, Cases: 20}
		alone.Settings.Decimals = new(engine.Figures(3 + i))
		assert.Equal(t, swept(t, alone, "l26-1")[0], curve)
		assert.Equal(t, curve.Points[2], byDecimals.Points[i])
	}
}

func TestSweepKeepsItsMemoryFlat(t *testing.T) {
	const cases = 400_000
	var live []uint64
	swept(t, bench.SweepOptions{Shortest: 5, Longest: 5, Cases: cases, Progress: func(done bench.Cases) {
		if len(live) == 0 && done > cases/10 || len(live) == 1 && done > cases*9/10 {
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			live = append(live, memory.HeapAlloc)
		}
	}}, oneProduct)
	pending := uint64(runtime.GOMAXPROCS(0)) * 40 << 10
	assert.Less(t, live[1], live[0]+pending+cases, "a byte or more is kept for each case")
}

func TestSweepRefusals(t *testing.T) {
	good := bench.SweepOptions{Shortest: 1, Longest: 2, Cases: 1}
	for want, c := range map[string]struct {
		program string
		change  func(*bench.SweepOptions)
	}{
		"at least one case":      {"l1", func(o *bench.SweepOptions) { o.Cases = 0 }},
		"cannot count so many":   {"l1", func(o *bench.SweepOptions) { o.Cases = 1 << 62 }},
		"lengths must rise":      {"l1", func(o *bench.SweepOptions) { o.Shortest = 3 }},
		"the measures are turns": {"l1", func(o *bench.SweepOptions) { o.Measure = "weight" }},
		"decimals must rise":     {"l1", func(o *bench.SweepOptions) { o.Vary = bench.Axis{Quantity: bench.Decimals, From: 3, To: 2} }},
		"can vary decimals":      {"l1", func(o *bench.SweepOptions) { o.Vary.Quantity = "weight" }},
		"a deck has no letters":  {"bernoulli", func(*bench.SweepOptions) {}},
		"no letter to draw":      {"given v1 = 2\nv2 = v1 + v1\n", func(*bench.SweepOptions) {}},
		"v2 is not empty":        {"given v1 a\ngiven v2 b\nv2 = restore v1\n", func(*bench.SweepOptions) {}},
	} {
		options := good
		c.change(&options)
		_, err := bench.Sweep(t.Context(), opened(t, c.program), options)
		assert.ErrorContains(t, err, want)
	}
}
