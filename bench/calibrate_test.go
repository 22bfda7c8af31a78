package bench

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestTheBarrelsComeToThePublishedTotals(t *testing.T) {
	for _, e := range slices.Concat(turnTotals(), closedForms()) {
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.Equal(t, e.name != withAddBacks, check.Agrees, "%+v", check)
		assert.InEpsilon(t, check.Published, check.Ours, max(check.Tolerance, usualTolerance), e.name)
	}
}

func TestEveryCheckHasItsSourceAndAssumption(t *testing.T) {
	c, err := Calibrate(t.Context(), engine.Fast)
	require.NoError(t, err)
	for _, check := range c.Checks {
		assert.NotEmpty(t, check.Assumption, check.Case)
		assert.Positive(t, check.Ours, check.Case)
		assert.True(t, slices.ContainsFunc(c.Sources, func(s Source) bool { return strings.HasPrefix(check.Source, s.Key) }), check.Case)
	}
}

func TestAnotherEngineMissesThem(t *testing.T) {
	for plan, e := range map[string]experiment{"1838,tables=no": turnTotals()[1], "1838": closedForms()[0], "1864": timesOf1838()[0]} {
		e.plan = plan
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.False(t, check.Agrees, "%+v", check)
	}
}

func TestACaseThatMissesIsNotLostInTheMean(t *testing.T) {
	for claim, agrees := range map[Claim]bool{Exactly: false, AtMost: false, About: true} {
		ours := 9.0
		e := experiment{claim: claim, run: func(*harness) (float64, float64) {
			ours = 20 - ours
			return 10, ours
		}}
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.Zero(t, check.Difference)
		assert.Equal(t, agrees, check.Agrees, claim)
	}
}
