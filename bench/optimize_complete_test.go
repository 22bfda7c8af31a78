package bench_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

func savedFor(goal bench.Goal, cost bench.SheetCost) int64 {
	return costFor(goal, engine.Cost{Turns: cost.Turns, ColumnsUsed: cost.Columns})
}

func TestOneChangeOpensTheWayToAnother(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]bench.SheetCost{
		"joined-twins":   {Turns: 7, Columns: 3},
		"double-minus":   {Turns: 16, Columns: 2},
		"set-twice":      {Turns: 23, Columns: 3},
		"square-columns": {Turns: 16, Columns: 1},
		"one-row":        {Turns: 5, Columns: 1},
	} {
		text, err := os.ReadFile(filepath.Join("testdata", "optimize", name+".sheet"))
		require.NoError(t, err)
		for _, goal := range bothGoals {
			found := searched(t, loadedText(t, string(text), engine.Plan{}).Program(), bench.OptimizeOptions{Goal: goal})
			assert.Equal(t, want, found.After, "%s for %s:\n%s", name, goal, found.Sheet)
			assert.True(t, found.Complete, "%s for %s", name, goal)
		}
	}
}

func TestOnlyConstantsThatAreAlwaysEqualAreRepeats(t *testing.T) {
	t.Parallel()
	const sheet = "decimals 1\ngiven v1 a = 3\ngiven v2 %s\ngiven v3 %s\nv4 = v1 * v2 ; keep v1\nv5 = v1 * v3\nresult r v4\nresult s v5\n"
	for _, c := range []struct {
		first, second string
		inputs        map[string]string
		products      int
	}{
		{"= 0.5", "= 1/2", nil, 1},
		{"= 0.5", "= 0.51", nil, 2},
		{"b = 0.5", "= 0.5", nil, 2},
		{"= 0.5", "= 0.5", map[string]string{"v3": "4"}, 2},
	} {
		program := loadedText(t, fmt.Sprintf(sheet, c.first, c.second), engine.Plan{}).Program()
		found := searched(t, program, bench.OptimizeOptions{Inputs: c.inputs})
		assert.Equal(t, c.products, strings.Count(found.Sheet, "*"), "%v:\n%s", c, found.Sheet)
	}
}

func TestSearchWithEffortLeftSaysWhyItIsNoProof(t *testing.T) {
	t.Parallel()
	chain := "keep as needed\ngiven v1 a = 3\ngiven v2 b = 5\nv3 = v1 * v2\nv4 = v3 * v3\n"
	for column := 5; column < 15; column++ {
		chain += fmt.Sprintf("v%d = v%d - v%d\n", column, column-1, column-2)
	}
	for reason, c := range map[string]struct {
		text string
		goal bench.Goal
	}{
		"too many ways to join": {chain + "result r v14\nresult s v1\nresult t v2\n", bench.FewestColumns},
		`no "restore" row`:      {"given v1 a = 3\nv2 = restore v1\nv1 = restore v2\nresult r v1\n", bench.FewestTurns},
	} {
		found := searched(t, loadedText(t, c.text, engine.Plan{}).Program(), bench.OptimizeOptions{Goal: c.goal, Effort: 100_000})
		assert.False(t, found.Complete, reason)
		assert.Contains(t, found.Doubt, reason)
	}
}

// A negative sum takes two turns more there, and the search prices every sum alike.
func TestFewestTurnsAreNotProvedOnShusteksMill(t *testing.T) {
	t.Parallel()
	plan := onPlans(t, "shustek").Plans[0]
	for _, b := range []string{"2", "9"} {
		job := loadedText(t, "given v1 a = 5\ngiven v2 b = "+b+"\ngiven v3 c = 98\nv4 = v1 - v2\nv5 = v4 * v3\nresult r v5\n", plan)
		found := searched(t, job.Program(), bench.OptimizeOptions{Plan: plan})
		assert.False(t, found.Complete)
		assert.Contains(t, found.Doubt, "the plan's own barrels")
		assert.Less(t, found.After.Turns, found.Before.Turns, "the factor with the smaller figures becomes the multiplier")
		better := loadedText(t, found.Sheet, plan)
		require.NoError(t, better.Run(t.Context(), engine.Options{}))
		assert.Equal(t, better.Cost().Turns, found.After.Turns)
	}
}

// A proof must stand against a search of its own result, and against the search for the
// other goal, which makes none of the same short cuts.
func TestCompleteResultIsNeverImproved(t *testing.T) {
	t.Parallel()
	const sheets = 120
	plans := onPlans(t, "1838", "1837", "1838,restore=after", "small", "1840,restore=after", "1837-08", "small,multiplier=highest").Plans
	proofs := map[bench.Goal]int{}
	for seed := range uint64(sheets) {
		random, plan := rand.New(rand.NewPCG(seed, 3)), plans[seed%uint64(len(plans))]
		text := repetitiveWorking(random, 3+random.IntN(4)).plainSheet()
		if seed%8 == 0 {
			text = drawnSheet(t, seed)
		}
		if _, err := figuresLeft(t, loadedText(t, text, plan)); err != nil || strings.Contains(text, "\nend\n") {
			continue
		}
		optimize := func(text string, goal bench.Goal) *bench.Optimized {
			return searched(t, loadedText(t, text, plan).Program(), bench.OptimizeOptions{Goal: goal, Plan: plan, Effort: 100_000})
		}
		firsts := []*bench.Optimized{optimize(text, bothGoals[0]), optimize(text, bothGoals[1])}
		for i, goal := range bothGoals {
			if !firsts[i].Complete {
				continue
			}
			proofs[goal]++
			for _, start := range firsts {
				again := optimize(start.Sheet, goal)
				assert.GreaterOrEqual(t, savedFor(goal, again.After), savedFor(goal, firsts[i].After),
					"seed %d, for %s on %s:\n%s\nproved:\n%s\nbettered:\n%s", seed, goal, plan, text, firsts[i].Sheet, again.Sheet)
			}
		}
	}
	t.Log(proofs)
	for _, goal := range bothGoals {
		assert.Greater(t, proofs[goal], sheets*2/3, goal)
	}
}
