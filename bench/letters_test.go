package bench_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

const (
	difference = "given v1 a = 8\ngiven v2 b = 3\nv3 = v1 - v2\nresult r v3 = a - b\n"
	asSum      = "given v1 p = 1\ngiven v2 q = 1\nv3 = v1 + v2\nresult r v3 = p + q\n"
	tiedSum    = asSum + "letter p is a\nletter q is -b\n"
	swapped    = "given v1 a = 1\ngiven v2 b = 1\nv3 = v2 - v1\nresult r v3 = b - a\nletter a is b\nletter b is a\n"
	chained    = "given v1 s = 0\ngiven v2 t = 0\nv3 = v1 - v2\nresult r v3\nletter s is p\nletter t is -q\n"
)

func givens(text string) (given []bench.Given) {
	for word := range strings.FieldsSeq(text) {
		letter, value, _ := strings.Cut(word, "=")
		given = append(given, bench.Given{Letter: letter, Value: value})
	}
	return given
}

func TestLetterLinesPoseOneProblem(t *testing.T) {
	for name, c := range map[string]struct {
		sheets      []string
		given, want string
	}{
		"taken from the rival":  {[]string{difference, tiedSum}, "", "a=8 b=3, p=8 q=-3"},
		"taken by the rival":    {[]string{tiedSum, difference}, "", "p=1 q=1, a=1 b=-1"},
		"given to the rival":    {[]string{difference, tiedSum}, "B=−1/2", "a=8 b=-1/2, p=8 q=1/2"},
		"given to the declarer": {[]string{difference, tiedSum}, "q=4", "a=8 b=-4, p=8 q=4"},
		"given under both":      {[]string{difference, tiedSum}, "q=4 b=-4.0", "a=8 b=-4.0, p=8 q=4"},
		"letters exchanged":     {[]string{swapped, swapped, difference}, "a=7", "a=1 b=7, a=1 b=7, a=7 b=1"},
		"through a third":       {[]string{chained, difference, tiedSum}, "b=2", "s=0 t=2, a=0 b=2, p=0 q=-2"},
		"each names the other":  {[]string{difference + "letter a is p\nletter b is -q\n", tiedSum}, "b=2", "a=8 b=2, p=8 q=-2"},
		"no rival":              {[]string{tiedSum, asSum}, "q=2", "p=1 q=2, p=1 q=2"},
	} {
		t.Run(name, func(t *testing.T) {
			trials, err := bench.Compare(t.Context(), opened(t, c.sheets...), bench.CompareOptions{Setup: bench.Setup{Given: givens(c.given)}})
			require.NoError(t, err)
			var inputs []string
			for _, trial := range trials {
				inputs = append(inputs, inputsOf(trial))
				assert.Empty(t, trial.Missed)
				assert.Empty(t, trial.Differences)
			}
			assert.Equal(t, c.want, strings.Join(inputs, ", "))
		})
	}
}

func TestUnlikeProblemsAreTold(t *testing.T) {
	all := opened(t, difference, asSum)
	trials, err := bench.Compare(t.Context(), all, bench.CompareOptions{Setup: bench.Setup{Given: givens("a=9")}})
	require.NoError(t, err)
	assert.Empty(t, trials[0].Missed)
	assert.Equal(t, []string{"a"}, trials[1].Missed)
	assert.Equal(t, []bench.Difference{{Result: "r", Value: "2", Earlier: all[0], EarlierGave: "6"}}, trials[1].Differences)
}

func TestTruncationIsNoDifference(t *testing.T) {
	const third = "given v1 a = 1\ngiven v2 b = 3\nv3 = v1 / v2\nresult r v3\n"
	trials, err := bench.Compare(t.Context(), opened(t, third+"decimals 2", third+"decimals 9", strings.Replace(third, "/", "*", 1)), bench.CompareOptions{})
	require.NoError(t, err)
	assert.Empty(t, trials[1].Differences)
	assert.Len(t, trials[2].Differences, 1)
}

func TestRivalsOfTheCatalogueAreDrawnOneProblem(t *testing.T) {
	options := bench.SweepOptions{Shortest: 4, Longest: 4, Cases: 10}
	for _, rivals := range [][]string{{"l1", "note-d"}, {"menabrea", "l1-x"}, {"menabrea", "note-d"}, {"l26-1", "l26-2"}} {
		for _, curve := range swept(t, options, rivals...) {
			assert.Empty(t, curve.Missed, rivals)
			assert.Empty(t, curve.Differences, rivals)
		}
	}
	untied := swept(t, options, difference, asSum)[1]
	assert.Equal(t, []string{"a", "b"}, untied.Missed)
	assert.Len(t, untied.Differences, 1)
}

func TestRatioWithinEachPlan(t *testing.T) {
	// L1 passes the limit on the first plan, and not on the second.
	options := bench.CompareOptions{Setup: onPlans(t, "small", "1838"), Run: engine.Options{MaxTurns: 400}}
	trials, err := bench.Compare(t.Context(), opened(t, "l1", "l26-2"), options)
	require.NoError(t, err)
	assert.Nil(t, trials[2].RatioInPlan)
	assert.Nil(t, trials[3].Ratio)
	assert.InEpsilon(t, float64(trials[3].Job.Cost().Turns)/264, trials[3].RatioInPlan.Turns, 1e-12)
	assert.Equal(t, &bench.Ratio{Turns: 1, Seconds: 1}, trials[1].RatioInPlan)
}
