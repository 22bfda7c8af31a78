package bench_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

var bothGoals = []bench.Goal{bench.FewestTurns, bench.FewestColumns}

func costFor(goal bench.Goal, cost engine.Cost) int64 {
	if goal == bench.FewestColumns {
		return int64(cost.ColumnsUsed)
	}
	return int64(cost.Turns)
}

func loadText(text string, plan engine.Plan) (*programs.Job, error) {
	program, err := programs.Read("drawn", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return program.Load(programs.Settings{Plan: plan})
}

func loadedText(t *testing.T, text string, plan engine.Plan) *programs.Job {
	job, err := loadText(text, plan)
	require.NoError(t, err, text)
	return job
}

func searched(t *testing.T, program *programs.Program, options bench.OptimizeOptions) *bench.Optimized {
	found, err := bench.Optimize(t.Context(), program, options)
	require.NoError(t, err, "for %s on %s:\n%s", options.Goal, options.Plan, program.Text())
	return found
}

// figuresLeft runs a job, and gives each result by its name.
func figuresLeft(t *testing.T, job *programs.Job) (map[string]string, error) {
	if err := job.Run(t.Context(), engine.Options{}); err != nil {
		return nil, err
	}
	figures := map[string]string{}
	for _, result := range job.Results() {
		figures[result.Name] = result.Value
	}
	return figures, nil
}

// agreeOnDrawnInputs gives the number of cases on which the original ran.
func agreeOnDrawnInputs(t *testing.T, original, optimized *programs.Job, random *rand.Rand, story string) (ran int) {
	for range 40 {
		given := map[string]string{}
		for i, input := range original.Inputs() {
			if input.Constant {
				continue
			}
			number, err := engine.ParseNumber(drawnInput(random, int(original.Plan().Digits)))
			require.NoError(t, err)
			require.NoError(t, original.SetNumber(programs.InputIndex(i), number))
			// A letter that no result needs may be gone.
			if twin, err := optimized.FindInput(input.Name); err == nil {
				require.NoError(t, optimized.SetNumber(twin, number))
			}
			given[input.Name] = number.Decimal(original.Decimals())
		}
		want, err := figuresLeft(t, original)
		if err != nil {
			continue
		}
		got, err := figuresLeft(t, optimized)
		require.NoError(t, err, "with %v %s", given, story)
		require.Equal(t, want, got, "with %v %s", given, story)
		ran++
	}
	return ran
}

// mayBeRefused allows the refusal of a loop.
func mayBeRefused(text string, err error) bool {
	return errors.Is(err, bench.ErrCannotOptimize) && strings.Contains(text, "\nend\n")
}

func TestOptimizedSheetsAgreeWithRandomOriginals(t *testing.T) {
	t.Parallel()
	const sheets = 150
	plans := onPlans(t, "1838", "1837", "1840,restore=after", "small", "1838,digits=12,columns=10,restore=after", "1837-08", "shustek").Plans
	var accepted strings.Builder
	cases, cheaper := 0, 0
	for seed := range uint64(sheets) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			text, random := drawnSheet(t, seed), rand.New(rand.NewPCG(seed, 2))
			plan, goal := plans[seed%uint64(len(plans))], bothGoals[seed%2]
			original := loadedText(t, text, plan)
			if _, err := figuresLeft(t, original); err != nil {
				return
			}
			found, err := bench.Optimize(t.Context(), original.Program(), bench.OptimizeOptions{Goal: goal, Plan: plan})
			if mayBeRefused(text, err) {
				return
			}
			story := fmt.Sprintf("for %s on %s:\n%s", goal, plan, text)
			require.NoError(t, err, story)
			story += "\nbecame:\n" + found.Sheet
			accepted.WriteString(text)

			optimized := loadedText(t, found.Sheet, plan)
			assert.Empty(t, optimized.Warnings(), story)
			require.NoError(t, optimized.Run(t.Context(), engine.Options{}), story)
			before, after := original.Cost(), optimized.Cost()
			assert.LessOrEqual(t, costFor(goal, after), costFor(goal, before), story)
			assert.Equal(t, fmt.Sprint(before.Turns, before.ColumnsUsed, after.Turns, after.ColumnsUsed),
				fmt.Sprint(found.Before.Turns, found.Before.Columns, found.After.Turns, found.After.Columns), story)
			if costFor(goal, after) < costFor(goal, before) {
				cheaper++
			}
			// The figures may not depend on the plan for which the sheet was made.
			for _, on := range []engine.Plan{plan, plans[(seed+1)%4]} {
				cases += agreeOnDrawnInputs(t, loadedText(t, text, on), loadedText(t, found.Sheet, on), random, story)
			}
		})
	}
	t.Logf("%d cases, %d sheets made cheaper", cases, cheaper)
	assert.Greater(t, cases, 20*sheets)
	assert.Greater(t, cheaper, sheets/2)
	for _, form := range []string{`held`, `restore`, `~`, `= -v\d / `, `v\d, v`, `keep v\d through`, `keep as needed`, `copy`, `complement`, `clear`, `move`, `set`} {
		assert.True(t, regexp.MustCompile(form).MatchString(accepted.String()), "no sheet with %s was optimized", form)
	}
}

// It sets GOMAXPROCS, and so is not parallel.
func TestOptimizeIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	all, cutShort := opened(t, "l1", "l16", "l19"), 0
	for seed := range uint64(10) {
		if text := drawnSheet(t, seed); !strings.Contains(text, "\nend\n") && !strings.Contains(text, "\nset ") {
			all = append(all, loadedText(t, text, engine.Plan{}).Program())
		}
	}
	for i, program := range all {
		options := bench.OptimizeOptions{Goal: bothGoals[i%2], Effort: bench.DefaultEffort / 100}
		runtime.GOMAXPROCS(1)
		alone := searched(t, program, options)
		runtime.GOMAXPROCS(5)
		assert.Equal(t, alone, searched(t, program, options), program.Text())
		if !alone.Complete {
			cutShort++
		}
	}
	assert.Positive(t, cutShort, "a search that is cut short is the likeliest to differ")
}
