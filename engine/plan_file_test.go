package engine_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestAPrintedPlanIsThePlan(t *testing.T) {
	for _, plan := range engine.Plans() {
		for _, barrels := range [][]string{nil, {"sum"}} {
			text, err := plan.Text(barrels...)
			require.NoError(t, err)
			copied, err := engine.ReadPlan("copy.plan", text)
			require.NoError(t, err, plan.Name)
			require.Equal(t, plan.Digest(), copied.Digest(), plan.Name)
			copied.Name, copied.Source = plan.Name, ""
			require.Equal(t, plan, copied)
		}
	}
}

func TestAFileThatUndoesItsOwnKeyIsRefused(t *testing.T) {
	product, err := engine.SheetPlan().Text("product")
	require.NoError(t, err)
	for heading, want := range map[string]string{
		"from 1840":                   "my.plan:1: multiplier = highest, which comes from plan 1840, is undone by product/",
		"from 1838\nmultiples = five": "my.plan:2: multiples = five is undone by product/count",
	} {
		_, err := engine.ReadPlan("my.plan", strings.Replace(product, "from 1838", heading, 1))
		require.ErrorContains(t, err, want)
	}
}

func TestAMisspeltBarrelIsNamedWithItsLine(t *testing.T) {
	_, err := engine.ReadPlan("my.plan", "from 1838\nbarrel prodcut\nvertical close\nphase store")
	require.EqualError(t, err, `my.plan:2: the plan has no barrel "prodcut", and nothing leads to this one; did you mean "product"?`)
}
