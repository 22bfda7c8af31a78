package programs_test

import (
	"io"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// The finding results/designs.md also puts each of these plans through "millwork plan --check".
func TestExamplePlansCalculateAsPlan1838DoesInLessTime(t *testing.T) {
	paths, err := filepath.Glob("plans/*.plan")
	require.NoError(t, err)
	require.Len(t, paths, 5)
	// The multiplier has zeros, a 9 that gains 1, and a highest figure that is rounded up.
	const deck = "N0 -31415926535897\nN1 7996085430\nN2 271\n*\nL0\nL1\n>5\nS3\n/\nL3\n<7\nL2\nS4'\nS5\n/\nL2\n<20\nL0\nS6'\n"
	own, err := programs.Read("own.ae", strings.NewReader(deck))
	require.NoError(t, err)
	l1, err := programs.Open("l1")
	require.NoError(t, err)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			plan, err := programs.LoadPlan(path)
			require.NoError(t, err)
			assert.Empty(t, programs.PlanWarnings(plan))
			for _, program := range []*programs.Program{l1, own} {
				wanted, before := storeAndCost(t, program, engine.SheetPlan(), engine.Fast)
				onFast, fast := storeAndCost(t, program, plan, engine.Fast)
				onGears, gears := storeAndCost(t, program, plan, engine.Gears)
				assert.Equal(t, wanted, onFast)
				assert.Equal(t, wanted, onGears)
				assert.Equal(t, gears, fast)
				assert.Less(t, fast.Units, before.Units)
			}
		})
	}
}

func storeAndCost(t *testing.T, program *programs.Program, plan engine.Plan, core engine.Core) (map[engine.Column]engine.Number, engine.Cost) {
	job, err := program.Load(programs.Settings{Plan: plan, Core: core})
	require.NoError(t, err)
	job.SetOutput(io.Discard, io.Discard)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	return maps.Collect(job.Machine().Filled()), job.Cost()
}
