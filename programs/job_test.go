package programs_test

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func load(t *testing.T, name string, settings programs.Settings) *programs.Job {
	t.Helper()
	program, err := programs.Open(name)
	require.NoError(t, err)
	job, err := program.Load(settings)
	require.NoError(t, err)
	return job
}

func loadText(t *testing.T, text string, settings programs.Settings) *programs.Job {
	t.Helper()
	program, err := programs.Read("s", strings.NewReader(text))
	require.NoError(t, err)
	job, err := program.Load(settings)
	require.NoError(t, err)
	return job
}

func results(t *testing.T, job *programs.Job) []programs.Result {
	t.Helper()
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	all := job.Results()
	require.NotEmpty(t, all)
	return all
}

func number(t *testing.T, n int) engine.Number {
	t.Helper()
	parsed, err := engine.ParseNumber(strconv.Itoa(n))
	require.NoError(t, err)
	return parsed
}

func TestEachStopNamesItsRowAndCause(t *testing.T) {
	l1 := load(t, "l1", programs.Settings{}).Program().Text()
	for _, test := range []struct {
		sheet, inputs string
		cause         engine.Cause
		message       string
	}{
		{l1, "a'=6 b'=14", engine.ZeroDivisor, `^s:22: row 7 \(.*\): division by zero; .* v2 comes to 0`},
		{l1, "b=0", engine.ZeroDivisor, `^s:28: row 13 \(.*\): division by zero, since b is 0`},
		{l1, "b=1e20 c'=1e10", engine.Overflow, `^s:19: row 4 \(.*\): overflow`},
		{strings.Replace(l1, "into v9", "into v8", 1)[:strings.Index(l1, "v2' =")], "", engine.ColumnFull, `^s:18: row 3 \(.*\): receiving column v8 is not empty`},
	} {
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job := loadText(t, test.sheet, programs.Settings{Core: core})
			for setting := range strings.FieldsSeq(test.inputs) {
				letter, value, _ := strings.Cut(setting, "=")
				require.NoError(t, job.Set(letter, value))
			}
			err := job.Run(t.Context(), engine.Options{})
			var stop *engine.Stop
			require.ErrorAs(t, err, &stop)
			assert.Equal(t, test.cause, stop.Cause)
			assert.Regexp(t, test.message, err.Error())
			assert.True(t, job.StoppedRightly())
			assert.Empty(t, job.Results())
			assert.Positive(t, job.Cost().Turns)
		}
	}
}

func TestALoadedJobRunsWithoutAllocating(t *testing.T) {
	job, five := load(t, "l1", programs.Settings{}), number(t, 5_0000000000)
	var err error
	var cost engine.Cost
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		err = errors.Join(err, job.SetNumber(0, five), job.Run(context.Background(), engine.Options{}))
		cost = job.Cost()
	}))
	require.NoError(t, err)
	assert.Positive(t, cost.Turns)
	assert.Equal(t, "29/15", job.Results()[0].Exact().RatString())
}

func TestResultsAreThoseOfTheLastRun(t *testing.T) {
	job := load(t, "l1", programs.Settings{})
	assert.Empty(t, job.Results())
	before := results(t, job)
	require.NoError(t, job.Set("a′", "−1/7"))
	assert.Equal(t, before, job.Results())
	assert.NotEqual(t, before[0].Value, results(t, job)[0].Value)
	assert.Equal(t, "87/41", before[0].Exact().RatString())
}

func TestRowsSumToTheTotal(t *testing.T) {
	job := load(t, "note-g", programs.Settings{})
	var sum engine.Cost
	hooked := 0
	require.NoError(t, job.Follow(t.Context(), engine.Options{AfterCard: func(engine.CardIndex) error { hooked++; return nil }},
		func(step *programs.Step) error {
			sum.Turns += step.Cost.Turns
			sum.WheelTravel += step.Cost.WheelTravel
			return nil
		}))
	assert.Equal(t, 36, hooked)
	assert.Equal(t, job.Cost().Turns, sum.Turns)
	assert.Equal(t, job.Cost().WheelTravel, sum.WheelTravel)
}

func TestLapDoesNotDisturbFollow(t *testing.T) {
	job := load(t, "note-g", programs.Settings{})
	var steps, hooked []engine.Cost
	options := engine.Options{AfterStep: func(_ engine.CardIndex, cost *engine.Cost) error {
		hooked = append(hooked, *cost)
		return nil
	}}
	require.NoError(t, job.Follow(t.Context(), options, func(step *programs.Step) error {
		if steps = append(steps, step.Cost); len(steps)%3 == 0 {
			assert.Equal(t, step.Cost, job.Machine().Lap())
		}
		return nil
	}))
	assert.Equal(t, steps, hooked)

	var undisturbed []engine.Cost
	require.NoError(t, job.Follow(t.Context(), engine.Options{}, func(step *programs.Step) error {
		undisturbed = append(undisturbed, step.Cost)
		return nil
	}))
	assert.Equal(t, undisturbed, steps)
}

func TestLapAfterFollowIsTheRowCutShort(t *testing.T) {
	job := load(t, "l1", programs.Settings{})
	require.NoError(t, job.Set("b", "0"))
	var completed engine.Turns
	require.Error(t, job.Follow(t.Context(), engine.Options{}, func(step *programs.Step) error {
		completed += step.Cost.Turns
		return nil
	}))
	assert.Equal(t, job.Cost().Turns-completed, job.Machine().Lap().Turns)
}

func TestNegate(t *testing.T) {
	for written, want := range map[string]string{"5": "-5", "−1.5": "1.5", "+2e-3": "-2e-3", "1/-3": "-1/-3", "0.0": "0.0", "five": "five"} {
		assert.Equal(t, want, programs.Negate(written))
	}
}

func TestACancelledContextStopsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	job := load(t, "l1", programs.Settings{})
	require.ErrorIs(t, job.Run(ctx, engine.Options{}), context.Canceled)
	assert.False(t, job.StoppedRightly())
}

func TestJobsOfOneProgramRunSideBySide(t *testing.T) {
	program := load(t, "note-g", programs.Settings{}).Program()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			job, err := program.Load(programs.Settings{})
			if assert.NoError(t, err) && assert.NoError(t, job.Run(t.Context(), engine.Options{})) {
				assert.Equal(t, programs.Verified, job.Results()[0].Verdict)
			}
		})
	}
	group.Wait()
}

func TestPlacesOutOfRangeAreRefused(t *testing.T) {
	job := load(t, "l1", programs.Settings{})
	assert.Error(t, job.SetNumber(6, engine.Number{}))
	assert.Zero(t, job.Row(13))
	assert.Zero(t, job.Line(-1))
	assert.Empty(t, job.DivisorLetter(99))
	_, err := job.Program().Load(programs.Settings{Decimals: new(engine.Figures(-1))})
	assert.ErrorContains(t, err, "-1 decimals do not fit")
}

func TestVerdicts(t *testing.T) {
	const givens = "decimals 3\ngiven v1 a = 2\ngiven v2 b = 3\n"
	for _, test := range []struct {
		rows    string
		verdict programs.Verdict
		reason  string
	}{
		{"v3 = v1 / v2\nresult x v3 = a/b", programs.Verified, ""},
		{"v3 = v1 / v2\nresult x v3 = 0.667", programs.Verified, ""},
		{"v3 = v1 / v2\nresult x v3 = 0.667 + 1e-30", programs.Wrong, "accounts for at most 1"},
		{"v3 = v1 * v2\nresult x v3 = a*b + 1e-900", programs.Wrong, "accounts for at most 0"},
		{"v3 = v1 * v2\nresult x v3", programs.NotChecked, "no formula"},
		{"v3 = v1 * v2\nresult x v3 = a/(b-3)", programs.NotChecked, "divides by zero"},
		{"v3 = v1 * v2\nresult x v3 = (b^1000)^1000", programs.NotChecked, "too long"},
		{"given v4 c = 0.0019\nv3 = v1 / v4\nresult x v3 = a/c", programs.Imprecise, "no bound"},
		{"v3 = v1 / v2\nv4 = restore v3\nresult x v4 = a/b", programs.NotChecked, "no bound"},
	} {
		result := results(t, loadText(t, givens+test.rows, programs.Settings{}))[0]
		assert.Equal(t, test.verdict, result.Verdict, test.rows)
		assert.Contains(t, result.Reason, test.reason, test.rows)
	}
}

func TestWheelsThatDifferFromTheReplayAreWrong(t *testing.T) {
	job := load(t, "l1", programs.Settings{})
	x := results(t, job)[0]
	// One unit more is still within the bound.
	require.NoError(t, job.Machine().Set(x.Column, number(t, 2_1219512196)))
	assert.Equal(t, programs.Wrong, job.Results()[0].Verdict)
	assert.Contains(t, job.Results()[0].Reason, "the replay")
	assert.Contains(t, job.Results()[0].Reason, "v7 was changed after the run")
}

func TestTheReplayComplementsAFullColumn(t *testing.T) {
	plan, err := engine.ParsePlan("1838,digits=60")
	require.NoError(t, err)
	sheet := "given v1 = -" + strings.Repeat("3450000000000000000000000019876", 2)[:60] + "\nv2 = restore v1\n" +
		"result x v2 = -" + strings.Repeat("7650000000000000000000000091234", 2)[:60]
	result := results(t, loadText(t, sheet, programs.Settings{Plan: plan}))[0]
	assert.Equal(t, programs.Verified, result.Verdict, result.Reason)
}
