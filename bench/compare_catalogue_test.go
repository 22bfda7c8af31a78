package bench_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestRivalsOfTheCataloguePoseOneProblem(t *testing.T) {
	rivals := map[string][]string{}
	for _, entry := range programs.CatalogueEntries() {
		rivals[entry.Problem] = append(rivals[entry.Problem], entry.Name)
	}
	delete(rivals, "")
	delete(rivals, "Bernoulli numbers") // which have no inputs to choose
	require.NotEmpty(t, rivals)
	for problem, names := range rivals {
		all := opened(t, names...)
		own, err := bench.Compare(t.Context(), all, bench.CompareOptions{})
		require.NoError(t, err, problem)
		var options bench.CompareOptions
		for i, input := range own[0].Job.Inputs() {
			if !input.Constant {
				options.Given = append(options.Given, bench.Given{Letter: input.Name, Value: fmt.Sprint(1000 + i*i)})
			}
		}
		changed, err := bench.Compare(t.Context(), all, options)
		require.NoError(t, err, problem)
		for i, trial := range own {
			// These two have the values of their sources.
			if names[i] != "note-b" && names[i] != "l24-1" {
				assert.Empty(t, trial.Borrowed, "%s has other values than its rivals", names[i])
			}
			for k, input := range trial.Job.Inputs() {
				assert.True(t, input.Constant || input.Text != changed[i].Job.Inputs()[k].Text, "no letter of %s reaches %s of %s", names[0], input.Name, names[i])
			}
		}
	}
}

func TestFittingLeavesOutOnlyWhatAPlanCannotHold(t *testing.T) {
	all := opened(t, "l4-1", "l16", "l18-1841", "bernoulli")
	for plan, want := range map[string]map[string]string{
		"1838":            {},
		"1838,columns=30": {"l16": "v36 is beyond the store", "bernoulli": "beyond the store"},
		"1838,digits=13":  {"l18-1841": "overflow", "bernoulli": "decimal places"},
	} {
		// A run that is cut short is no misfit.
		options := bench.CompareOptions{Setup: onPlans(t, "1864", plan), Run: engine.Options{MaxTurns: 2000}}
		fitting, misfits, err := bench.Fitting(t.Context(), all, options)
		require.NoError(t, err)
		require.Len(t, misfits, len(want), plan)
		for _, misfit := range misfits {
			require.Contains(t, want, misfit.Program)
			assert.Contains(t, misfit.Reason, want[misfit.Program])
			assert.Equal(t, plan, misfit.Plan.String())
		}
		assert.Equal(t, slices.DeleteFunc(slices.Clone(all), func(p *programs.Program) bool { return want[p.Name()] != "" }), fitting)
	}
}
