package bench_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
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

// everyReading has all the values of all the open keys, whether or not they can matter.
func everyReading() []string {
	readings := []string{""}
	for _, key := range []string{"multiplier", "align", "tie", "turn", "restore", "wind"} {
		var longer []string
		for _, value := range engine.PlanValues(key) {
			for _, reading := range readings {
				longer = append(longer, strings.TrimPrefix(fmt.Sprintf("%s,%s=%s", reading, key, value), ","))
			}
		}
		readings = longer
	}
	return readings
}

func written(t *testing.T, name, text string) *programs.Program {
	program, err := programs.Read(name, strings.NewReader(text))
	require.NoError(t, err)
	return program
}

// Each reading that is not run must cost, in every count, what the one that stands for it does.
func TestLeavingOutReadingsLosesNoCost(t *testing.T) {
	const given = "given v1 a = 1234\ngiven v2 b = 5678\n"
	all := append(opened(t, "l1", "l1-x", "note-d", "l8", "l12", "l13", "l23", "l26-1", "bernoulli"),
		written(t, "sum.sheet", given+"v3 = v1 + v2\n"), written(t, "kept.sheet", given+"v3 = v1 + v2 ; keep v1\n"),
		written(t, "product.sheet", given+"v3 = v1 * v2\n"), written(t, "quotient.sheet", given+"v3 = v2 / v1\n"),
		written(t, "sum.ae", "N1 5\nN2 7\n+\nZ1\nZ2\nS3\n"), written(t, "product.ae", "N1 5\nN2 7\n*\nL1\nL2\n>1\nS3\n"),
		written(t, "quotient.ae", "N1 500\nN2 7\n/\nZ1\n<2\nZ2\nS3'\n"))
	// In this plan even a sum depends on the multiplier.
	odd, err := engine.ReadPlan("odd.plan", "from 1838\nstart sheet-row\nnext cards/pause if multiplier is august\nnext cards/set\n"+
		"barrel cards\nvertical pause\nphase cards\nnext set\n")
	require.NoError(t, err)
	for _, plan := range append(onPlans(t, "1838", "1840", "small", "shustek").Plans, odd) {
		var others []engine.Plan
		var readings []string
		for _, reading := range everyReading() {
			if other, err := plan.With(reading); err == nil {
				others, readings = append(others, other), append(readings, reading)
			}
		}
		require.NotEmpty(t, others)
		for _, program := range all {
			if _, err := program.Load(programs.Settings{Plan: plan}); err != nil {
				continue // it does not fit
			}
			ranges, err := bench.Readings(t.Context(), []*programs.Program{program}, bench.ReadingsOptions{
				CompareOptions: bench.CompareOptions{Setup: bench.Setup{Plans: []engine.Plan{plan}}},
			})
			require.NoError(t, err)
			r := ranges[0]
			var turns []engine.Turns
			var travel []mechanism.Places
			for i, other := range others {
				job, err := program.Load(programs.Settings{Plan: other})
				require.NoError(t, err)
				require.NoError(t, job.Run(t.Context(), engine.Options{}))
				settings := slices.DeleteFunc(strings.Split(readings[i], ","), func(s string) bool { return !slices.Contains(r.Keys, strings.Split(s, "=")[0]) })
				require.Contains(t, r.Costs, bench.ReadingCost{Reading: bench.Reading(strings.Join(settings, ",")), Cost: job.Cost()}, "%s on %v", program.Name(), other)
				turns, travel = append(turns, job.Cost().Turns), append(travel, job.Cost().WheelTravel)
			}
			assert.Equal(t, [2]engine.Turns{slices.Min(turns), slices.Max(turns)}, [2]engine.Turns{r.Turns.Least, r.Turns.Most})
			assert.Equal(t, [2]mechanism.Places{slices.Min(travel), slices.Max(travel)}, [2]mechanism.Places{r.WheelTravel.Least, r.WheelTravel.Most})
		}
	}
}

func TestTheReadingsThatAreNamedMakeTheEnds(t *testing.T) {
	for _, name := range []string{"note-d", "bernoulli"} {
		r := rangesOf(t, readingsOn(t, "1864"), name)[0]
		assert.Nil(t, r.Standing)
		for _, from := range []string{"1838", "1837"} {
			from += ",digits=50,columns=1000,"
			assert.Equal(t, r.Turns.Least, costOn(t, name, from+string(r.Turns.LeastUnder)).Turns)
			assert.Equal(t, r.Turns.Most, costOn(t, name, from+string(r.Turns.MostUnder)).Turns)
			assert.Equal(t, r.WheelTravel.Most, costOn(t, name, from+string(r.WheelTravel.MostUnder)).WheelTravel)
		}
	}
}

func TestOnlyOpenKeysThatMatterAreVaried(t *testing.T) {
	for _, c := range []struct {
		program, plan, keys string
		readings            int
	}{
		{"l1", "1838", "multiplier align tie turn", 36},
		{"l1", "1840", "multiplier align tie turn", 36},
		{"l1", "1838, TURN = mixed", "multiplier align tie", 18},
		{"note-d", "1837-08", "multiplier align tie turn restore", 72},
		{"l13", "1838,restore=after", "multiplier tie turn", 12},
		{"l8", "1838", "turn wind", 4},
		{"l1", "small", "multiplier turn", 4},
		{"l1", "shustek", "turn", 2},
		{"l1", "small,turn=long,multiplier=highest", "", 1},
		{"bernoulli", "1864", "multiplier align tie turn restore wind", 144},
		{"bernoulli", "1864,wind=1,tables=no", "multiplier turn restore", 8},
	} {
		r := rangesOf(t, readingsOn(t, c.plan), c.program)[0]
		assert.Equal(t, c.keys, strings.Join(r.Keys, " "), c)
		assert.Len(t, r.Costs, c.readings, c)
		assert.Empty(t, r.Held, c)
		assert.True(t, slices.ContainsFunc(r.Costs, func(under bench.ReadingCost) bool { return under.Cost == costOn(t, c.program, c.plan) }), c)
	}
	options := readingsOn(t, "1838,turn=long,tie=second")
	options.PlanTexts = nil
	assert.Equal(t, []string{"multiplier", "align", "tie"}, rangesOf(t, options, "l1")[0].Keys)
}

func TestUnderBabbagesRuleTheOrderOfFactorsHardlyMatters(t *testing.T) {
	l1 := opened(t, "l1")[0]
	swapped := written(t, "swapped.sheet", strings.Replace(l1.Text(), "v1'' * v4'", "v4' * v1''", 1))
	ranges, err := bench.Readings(t.Context(), []*programs.Program{l1, swapped}, readingsOn(t, "1838,tie=smaller"))
	require.NoError(t, err)
	ratio := ranges[1].Standing.WheelTravel.Ratio
	assert.InDelta(t, 1, ratio.Least, 0.03)
	assert.InDelta(t, 1, ratio.Most, 0.03)

	ranges, err = bench.Readings(t.Context(), []*programs.Program{l1, swapped}, readingsOn(t, "1838,tie=second"))
	require.NoError(t, err)
	assert.Greater(t, ranges[1].Standing.WheelTravel.Ratio.Most, 1.5)
}

func finished(t testing.TB, name string) *programs.Job {
	program, err := programs.Open(name)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	return job
}

func TestACheapRangeIsTheWholeRangeOrNothing(t *testing.T) {
	assert.Equal(t, &rangesOf(t, bench.ReadingsOptions{}, "l1")[0], bench.CheapRange(t.Context(), finished(t, "l1"), bench.ReadingsOptions{}))
	assert.Nil(t, bench.CheapRange(t.Context(), nil, bench.ReadingsOptions{}))

	var options bench.ReadingsOptions
	options.Run.AfterCard = func(engine.CardIndex) error {
		t.Error("a run that is too big was run again")
		return context.Canceled
	}
	assert.Nil(t, bench.CheapRange(t.Context(), finished(t, "note-g-all"), options))
}

func TestASweepHasTheRangesOfSeparateSweeps(t *testing.T) {
	options := bench.SweepOptions{Shortest: 2, Longest: 3, Cases: 5, Seed: 1, Measure: bench.MeasureTravel, Readings: true}
	curves, err := bench.Sweep(t.Context(), opened(t, "l1"), options)
	require.NoError(t, err)
	var means []float64
	for _, under := range rangesOf(t, bench.ReadingsOptions{}, "l1")[0].Costs {
		options.Readings, options.Setup = false, onPlans(t, "1838,"+string(under.Reading))
		one, err := bench.Sweep(t.Context(), opened(t, "l1"), options)
		require.NoError(t, err)
		means = append(means, one[0].Points[1].Mean)
	}
	point := curves[0].Points[1]
	assert.Equal(t, [2]float64{slices.Min(means), slices.Max(means)}, point.Range.Mean)
	assert.Equal(t, means[0], point.Mean)
	assert.Len(t, means, point.Range.Readings)
}

func TestASweepOfAPlanKeyIsThatOfSeparatePlans(t *testing.T) {
	l1 := opened(t, "l1")
	curves, err := bench.Sweep(t.Context(), l1, bench.SweepOptions{Vary: bench.NamedAxis(l1, "digits", 2, 30), Cases: 1, Measure: bench.MeasureTravel})
	require.NoError(t, err)
	points := curves[0].Points
	assert.True(t, points[0].Refused)
	for _, digits := range []int{15, 30} {
		assert.EqualValues(t, costOn(t, "l1", fmt.Sprint("1838,digits=", digits)).WheelTravel, points[digits-2].Median)
	}
}

func TestRivalsMeetUnderTheSameReading(t *testing.T) {
	ranges := rangesOf(t, readingsOn(t, "1838", "small"), "l1", "note-d")
	for plan, readings := range []int{72, 8} {
		l1, noteD := ranges[plan], ranges[2+plan]
		var ratios []float64
		for i := range readings {
			ratios = append(ratios, float64(noteD.Costs[i].Cost.Turns)/float64(l1.Costs[i%len(l1.Costs)].Cost.Turns))
		}
		ratio := noteD.Standing.Turns.Ratio
		assert.Equal(t, []float64{slices.Min(ratios), slices.Max(ratios)}, []float64{ratio.Least, ratio.Most})
		assert.Equal(t, []int{readings, readings, 0}, []int{l1.Standing.Readings, l1.Standing.Turns.Wins, noteD.Standing.Turns.Wins})
	}

	plans := rangesOf(t, readingsOn(t, "1838", "1838,multiplier=lowest"), "l1")
	first, second := plans[0].Standing.Turns, plans[1].Standing.Turns
	assert.Equal(t, []int{12, 12, 12, 12}, []int{first.Wins, first.Ties, second.Wins, second.Ties})

	// Plan small has no product of August, and meets that reading with its own product.
	unlike := rangesOf(t, readingsOn(t, "small", "1838"), "l1")
	assert.Equal(t, []int{4, 36, 36}, []int{len(unlike[0].Costs), unlike[0].Standing.Readings, unlike[1].Standing.Turns.Wins})

	mixed := rangesOf(t, readingsOn(t, "1864"), "l1", "bernoulli")
	assert.Equal(t, []int{36, 144, 144}, []int{len(mixed[0].Costs), len(mixed[1].Costs), mixed[0].Standing.Readings})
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

func TestOnlyTheValueThatSetsAFileAsideIsLeftOut(t *testing.T) {
	plan, err := engine.ReadPlan("odd.plan", "from 1838\nstart sheet-row\nnext cards/pause if multiplier is not august\nnext cards/set\n"+
		"barrel cards\nvertical pause\nphase cards\nnext set\n")
	require.NoError(t, err)
	var options bench.ReadingsOptions
	options.Plans = []engine.Plan{plan}
	r := rangesOf(t, options, "l1")[0]
	assert.Len(t, r.Costs, 24)
	assert.Empty(t, r.Held)
	assert.Equal(t, []bench.HeldKey{{Key: "multiplier", Reason: "multiplier=august does not use the file's vertical cards/pause"}}, r.Limited)
}
