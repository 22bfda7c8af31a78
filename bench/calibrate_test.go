package bench

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestTheCalibration(t *testing.T) {
	c, err := Calibrate(t.Context(), engine.Fast)
	require.NoError(t, err)
	named := func(name string) Check {
		i := slices.IndexFunc(c.Checks, func(check Check) bool { return check.Case == name })
		require.GreaterOrEqual(t, i, 0, name)
		return c.Checks[i]
	}

	t.Run("the barrels come to what they were fitted to", func(t *testing.T) {
		for _, check := range c.Checks {
			if check.Fitted {
				assert.Equal(t, check.Case != withAddBacks, check.Agrees, "%+v", check)
				assert.InEpsilon(t, check.Published, check.Ours, 0.12, check.Case)
			}
		}
	})
	t.Run("no formula of turns is free", func(t *testing.T) {
		for _, e := range slices.Concat(turnTotals(), methodCounts(), closedForms()) {
			assert.True(t, named(e.name).Fitted, e.name)
		}
	})
	t.Run("the headline counts the free checks alone", func(t *testing.T) {
		free := slices.DeleteFunc(slices.Clone(c.Checks), func(check Check) bool { return check.Fitted })
		assert.Len(t, free, c.Free.Checks)
		assert.Len(t, slices.DeleteFunc(free, func(check Check) bool { return !check.Agrees }), c.Free.Agree)
	})
	t.Run("each has a source and an assumption", func(t *testing.T) {
		for _, check := range c.Checks {
			assert.NotEmpty(t, check.Assumption, check.Case)
			assert.NotZero(t, check.Ours, check.Case)
			assert.True(t, slices.ContainsFunc(c.Sources, func(s Source) bool { return strings.HasPrefix(check.Source, s.Key) }), check.Case)
		}
	})
	t.Run("each runs on the plan of its date", func(t *testing.T) {
		for name, plan := range map[string]string{
			"L1: the whole table": "1837", "Product, typical": "1838", "Product of 20 by 20 figures": "1840", "Sum of ten": "small",
			"1864: 100 over 50 figures": "1864,multiples=five,division=one-turn",
		} {
			assert.Equal(t, plan, named(name).Plan.String())
			assert.False(t, named(name).Fitted, name)
		}
	})
	t.Run("the counts are free, and keep their misses", func(t *testing.T) {
		var missed []string
		for _, e := range publishedCounts() {
			check := named(e.name)
			assert.True(t, check.Counted && !check.Fitted, e.name)
			if !check.Agrees {
				missed = append(missed, e.name)
			}
		}
		assert.Equal(t, []string{"L23: operations", "Note G: variable cards"}, missed)
		assert.False(t, named("L23: 100 coefficients").Counted)
	})
	t.Run("the parts of L1 make its whole", func(t *testing.T) {
		parts := named("L1: six products").Ours*5/6 + 2*named("L1: a quotient").Ours + named("L1: six sums").Ours
		assert.InDelta(t, named("L1: the whole table").Ours, parts, 1e-4)
	})
}

func TestAnotherEngineMissesThem(t *testing.T) {
	for name, plan := range map[string]string{
		"Product: 15 + q + steppings": "1838", "The same, lowest figure first": "1837", "No tables, 12345 x 67": "1838", "Transfer": "1864",
		"8 over 5 figures: steppings": "1838", "A table in five turns": "1837", "One turn a figure of a quotient": "1837",
		"Signed sum, in long turns": "1838",
	} {
		all := fittedFigures()
		e := all[slices.IndexFunc(all, func(e experiment) bool { return e.name == name })]
		e.plan = plan
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.False(t, check.Agrees, "%+v", check)
	}
}

func TestACaseThatMissesIsNotLostInTheMean(t *testing.T) {
	for claim, agrees := range map[Claim]bool{Exactly: false, AtMost: false, About: true} {
		ours := 9.0
		e := experiment{claim: claim, plan: "1838", run: func(*harness) (float64, float64) {
			ours = 20 - ours
			return 10, ours
		}}
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.Zero(t, check.Difference)
		assert.Equal(t, agrees, check.Agrees, claim)
	}
}
