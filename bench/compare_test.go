package bench_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// opened takes catalogue names, or the text of a sheet.
func opened(t testing.TB, names ...string) (all []*programs.Program) {
	for _, name := range names {
		program, err := programs.Read("own", strings.NewReader(name))
		if !strings.Contains(name, "\n") {
			program, err = programs.Open(name)
		}
		require.NoError(t, err)
		all = append(all, program)
	}
	return all
}

func onPlans(t testing.TB, names ...string) (setup bench.Setup) {
	for _, name := range names {
		plan, err := engine.ParsePlan(name)
		require.NoError(t, err)
		setup.Plans = append(setup.Plans, plan)
	}
	return setup
}

func inputsOf(trial bench.Trial) string {
	var words []string
	for _, input := range trial.Job.Inputs() {
		words = append(words, input.Name+"="+input.Text)
	}
	return strings.Join(words, " ")
}

func TestCompareCostsWhatSeparateRunsCost(t *testing.T) {
	setup, all := onPlans(t, "1838", "small"), opened(t, "l1", "note-d", "bernoulli")
	trials, err := bench.Compare(t.Context(), all, bench.CompareOptions{Setup: setup})
	require.NoError(t, err)
	require.Len(t, trials, 6)
	for i, trial := range trials {
		job, err := all[i/2].Load(programs.Settings{Plan: setup.Plans[i%2]})
		require.NoError(t, err)
		require.NoError(t, job.Run(t.Context(), engine.Options{}))
		assert.Equal(t, job.Cost(), trial.Job.Cost())
		assert.InEpsilon(t, float64(job.Cost().Turns), trial.Ratio.Turns*float64(trials[0].Job.Cost().Turns), 1e-12)
		assert.InEpsilon(t, float64(job.Cost().Seconds), trial.Ratio.Seconds*float64(trials[0].Job.Cost().Seconds), 1e-12)
	}
}

func TestMatchingLettersShareTheirValues(t *testing.T) {
	all := opened(t,
		"given v1 a = 3\ngiven v2 b = 4\ngiven v3 = 1\nv4 = v1 + v2 + v3\n",
		"given v1 b = 5\ngiven v2 a\ngiven v3 = 2\ngiven v5 A = 6\nv4 = v1 + v2 + v3 + v5\n")
	trials, err := bench.Compare(t.Context(), all, bench.CompareOptions{})
	require.NoError(t, err)
	assert.Equal(t, "b=4 a=3 v3=2 A=6", inputsOf(trials[1]))
	assert.Equal(t, []bench.SharedInput{{Given: bench.Given{Letter: "b", Value: "4"}, From: all[0]}, {Given: bench.Given{Letter: "a", Value: "3"}, From: all[0]}}, trials[1].Borrowed)

	options := bench.CompareOptions{OwnInputs: true}
	_, err = bench.Compare(t.Context(), all, options)
	require.ErrorContains(t, err, "a has no value")
	options.Given = []bench.Given{{Letter: "a", Value: "9"}}
	trials, err = bench.Compare(t.Context(), all, options)
	require.NoError(t, err)
	assert.Equal(t, "a=9 b=4 v3=1", inputsOf(trials[0]))
	assert.Equal(t, "b=5 a=9 v3=2 A=6", inputsOf(trials[1]))
}

func TestARunThatStopsHasNoRatio(t *testing.T) {
	trials, err := bench.Compare(t.Context(), opened(t, "l1"), bench.CompareOptions{Setup: onPlans(t, "small", "1838", "1864"), Run: engine.Options{MaxTurns: 400}})
	require.NoError(t, err)
	var stop *engine.Stop
	require.ErrorAs(t, trials[0].Err, &stop)
	assert.Equal(t, engine.TurnLimit, stop.Cause)
	for _, trial := range trials[1:] {
		assert.NoError(t, trial.Err)
		assert.Nil(t, trial.Ratio, "a ratio to part of a run")
	}
}

// outcome is all that a run leaves: its store, and what it printed and drew.
func outcome(t *testing.T, program *programs.Program, settings programs.Settings) []any {
	job, err := program.Load(settings)
	require.NoError(t, err)
	var printed strings.Builder
	job.SetOutput(&printed, nil)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	store := map[engine.Column]string{}
	for column, number := range job.Machine().Filled() {
		store[column] = number.String()
	}
	require.NotEmpty(t, store)
	return []any{store, printed.String(), job.Drawing()}
}

// fits is true of the programs that every plan must hold, so that none of them is passed over.
func fits(t *testing.T, program *programs.Program, plan engine.Plan) bool {
	const everywhere = "l1 l1-x l2 l4 l5 l6 l13 l15 l25 l26-1 l26-2 menabrea note-d note-g note-g-1843 bernoulli rosette"
	if slices.Contains(strings.Fields(everywhere), program.Name()) {
		return true
	}
	_, misfits, err := bench.Fitting(t.Context(), []*programs.Program{program}, bench.CompareOptions{Setup: bench.Setup{Plans: []engine.Plan{plan}}})
	require.NoError(t, err)
	return len(misfits) == 0
}

func TestNoKeyButDigitsChangesAResult(t *testing.T) {
	const deckOnGears = "tables=yes,carriage=successive,restore=after,columns=77,unit=2"
	keys := []string{"tables=yes", "tables=no", "carriage=successive", "restore=after", "columns=77", "unit=2", deckOnGears}
	for _, program := range opened(t, programs.Catalogue()...) {
		t.Run(program.Name(), func(t *testing.T) {
			t.Parallel()
			job, err := program.Load(programs.Settings{Plan: engine.DeckPlan()})
			require.NoError(t, err)
			isShort := program.Kind() == programs.Sheet && job.CardCount() < 200
			for _, named := range engine.Plans() {
				if !fits(t, program, named) {
					continue
				}
				want := outcome(t, program, programs.Settings{Plan: named})
				for _, key := range keys {
					if key == "tables=no" && named.Align != engine.AlignAfter {
						continue // that method needs a table, so there is no such plan
					}
					plan := onPlans(t, named.Name+","+key).Plans[0]
					if plan.Columns < named.Columns && !fits(t, program, plan) {
						continue
					}
					assert.Equal(t, want, outcome(t, program, programs.Settings{Plan: plan}), "%v", plan)
					// The decks and the longest sheets take too long on gears to be run on every plan.
					if isShort || named.Name == "small" && key == deckOnGears {
						assert.Equal(t, want, outcome(t, program, programs.Settings{Plan: plan, Core: engine.Gears}), "%v on gears", plan)
					}
				}
			}
		})
	}
}

func TestStudiesHonourACancelledContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := bench.Compare(ctx, opened(t, "l1"), bench.CompareOptions{})
	assert.ErrorIs(t, err, context.Canceled)
	_, err = bench.Calibrate(ctx, engine.Fast)
	assert.ErrorIs(t, err, context.Canceled)

	ctx, cancel = context.WithCancel(t.Context())
	_, err = bench.Sweep(ctx, opened(t, "l1"), bench.SweepOptions{Shortest: 1, Longest: 9, Cases: 1e12, Progress: func(bench.Cases) { cancel() }})
	assert.ErrorIs(t, err, context.Canceled)
}
