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
				assert.Equal(t, check.Case != augustTotal, check.Agrees, "%+v", check)
				assert.InEpsilon(t, check.Published, check.Ours, 0.12, check.Case)
			}
		}
	})
	t.Run("the product of August misses by two turns", func(t *testing.T) {
		assert.InDelta(t, 2, named(augustTotal).Difference, 1e-9)
	})
	t.Run("every exact test of the wheels agrees", func(t *testing.T) {
		for _, e := range exactTests() {
			assert.True(t, named(e.name).Agrees, "%+v", named(e.name))
		}
	})
	t.Run("each case stands once", func(t *testing.T) {
		seen := map[string]bool{}
		for _, check := range c.Checks {
			assert.False(t, seen[check.Case], check.Case)
			seen[check.Case] = true
		}
	})
	t.Run("a time without operands has a range, and no other check has", func(t *testing.T) {
		for _, check := range c.Checks {
			require.Equal(t, check.Group == UnscoredTime, check.Range != nil, check.Case)
			if check.Range != nil {
				assert.True(t, check.Range.Least <= check.Ours && check.Ours <= check.Range.Greatest, check.Case)
			}
		}
	})
	t.Run("no formula of turns is free", func(t *testing.T) {
		for _, e := range slices.Concat(turnTotals(), methodCounts(), closedForms()) {
			assert.True(t, named(e.name).Fitted, e.name)
		}
	})
	t.Run("the tally has the exact tests alone", func(t *testing.T) {
		assert.Equal(t, Tally{Checks: 32, Agree: 32}, c.Free)
		assert.Equal(t, Tally{Checks: 28, Agree: 26}, c.Counts)
		assert.True(t, named("Loops of 12 products: turns").Fitted)
	})
	t.Run("a range spans the readings", func(t *testing.T) {
		assert.InDelta(t, 5.34, named("L1: a quotient").Range.Greatest, 0.1)
		assert.True(t, named("L1: six sums").Agrees)
	})
	t.Run("the revised opening of a quotient misses 18 by a turn", func(t *testing.T) {
		early := named("Quotient: 18 + 2k + steppings").OtherRuns()[1]
		assert.Equal(t, "1837,align=early", early.Plan.String())
		assert.InDelta(t, 17, early.Ours, 1e-9)
	})
	t.Run("each has a source and an assumption", func(t *testing.T) {
		for _, check := range c.Checks {
			assert.NotEmpty(t, check.Assumption, check.Case)
			assert.Equal(t, check.Published == 0, check.Ours == 0, check.Case)
			assert.True(t, slices.ContainsFunc(c.Sources, func(s Source) bool { return strings.HasPrefix(check.Source, s.Key) }), check.Case)
		}
	})
	t.Run("each runs on the plan of its date", func(t *testing.T) {
		for name, plan := range map[string]string{
			"L1: six products": "1837-08", "Product, typical": "1838", "Product of 20 by 20 figures": "1840", "Shustek: 7 x 0": "shustek",
			"1864: 100 over 50 figures": "1864,multiples=five,division=one-turn",
		} {
			assert.Equal(t, plan, named(name).Plan.String())
			assert.False(t, named(name).Fitted, name)
		}
	})
	t.Run("the counts keep their misses", func(t *testing.T) {
		var missed []string
		for _, e := range publishedCounts() {
			check := named(e.name)
			assert.True(t, check.Counted, e.name)
			if !check.Agrees {
				missed = append(missed, e.name)
			}
		}
		assert.Equal(t, []string{"L23: operations", "Note G: variable cards"}, missed)
		assert.False(t, named("L23: 100 coefficients").Counted)
	})
	t.Run("long sums lie between the two values of turn", func(t *testing.T) {
		require.NotEmpty(t, c.LongSums)
		for _, run := range c.LongSums {
			assert.IsIncreasing(t, []float64{run.Mixed, run.SumsLong, run.AllLong})
		}
	})
}

func TestAnotherEngineMissesThem(t *testing.T) {
	for name, plan := range map[string]string{
		"Product: 15 + q + steppings": "1838", "Shustek: 12345 x 67": "small", "Shustek: 10 - 11": "small", "Transfer": "1864",
		"8 over 5 figures: steppings": "1838", "A table in five turns": "1837", "A figure of a quotient": "1837",
		"Signed sum of five numbers": "1838", "Stepping begins, revised": "1837", "Loops of 12 products: units": "small", "Loops of 12 quotients: turns": "small",
		"1028 x 201, cycle by cycle": "small",
	} {
		all := experiments()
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

func TestAnEqualFigureMissesIfTheRestOfTheCaseDiffers(t *testing.T) {
	e := notationOf1836()[0]
	e.claim, e.cases, e.plan = Exactly, 1, "small"
	e.run = func(*harness) (float64, float64) { return 6, 6 }
	check, err := e.conduct(t.Context(), engine.Fast)
	require.NoError(t, err)
	assert.False(t, check.Agrees)
}

func TestOnlyTheProductOfAugustExceedsMenabreasBound(t *testing.T) {
	e := inGroup(UnscoredTime, timesOf1843())[0]
	all, err := e.otherReadings(t.Context())
	require.NoError(t, err)
	e.cases, e.readings = 10, slices.DeleteFunc(all, func(r Reading) bool { return r.has([]string{"multiplier=august"}) })
	check, err := e.conduct(t.Context(), engine.Fast)
	require.NoError(t, err)
	assert.Greater(t, check.Range.Greatest, 2.5)
	assert.LessOrEqual(t, check.Range.Greatest, check.Published)
}

func TestARangeSaysWhetherTheFigureLiesInIt(t *testing.T) {
	for _, c := range []struct {
		claim     Claim
		published float64
		agrees    bool
	}{{About, 1.9, false}, {About, 2, true}, {About, 4.9, true}, {About, 5.1, false}, {AtMost, 4, false}, {AtMost, 6, true}} {
		length := func(_ *harness, figures engine.Figures) float64 { return float64(figures) }
		e := experiment{group: UnscoredTime, claim: c.claim, plan: "1838", cases: 1}.over(c.published, length, operandSize{3, 0}, operandSize{5, 0}, operandSize{2, 0})
		check, err := e.conduct(t.Context(), engine.Fast)
		require.NoError(t, err)
		assert.Equal(t, &CheckRange{2, 5}, check.Range)
		assert.Equal(t, c.agrees, check.Agrees, "%+v", c)
	}
}
