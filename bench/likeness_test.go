package bench_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestLikeness(t *testing.T) {
	const (
		given   = "given v1 a = 3\ngiven v2 b = 7\n"
		product = given + "v3 = v1 * v2\n"
		divided = given + "v3 = v1 / v2\n"
		deck    = "N1 3\nN2 7\n*\nL1\nL2\nS3\n"
		counter = "N1 1200\nN2 1\n(?\n-\nL1\nL2\nS1\nP\nL0\nL1\n)\n"
		// The quotient is cut to 0.00 before it is scaled up again.
		ruined = "decimals 2\ngiven v1 a = 3\ngiven v2 b = 700\nv3 = v1 / v2 ; keep v2\nv4 = v3 * v2\nresult x v4 = a\n"
	)
	// A name is one of the catalogue. Any other text is a program of the user's.
	for name, c := range map[string]struct{ one, other, warning string }{
		"rivals":                    {"l1", "note-d", ""},
		"fewer results":             {"l1", "menabrea", "l1 delivers x and y; menabrea delivers x"},
		"no solution":               {"l1-x", "l4", "l4 delivers one equation, undivided"},
		"one stage":                 {"l7", "l19", ""},
		"two stages":                {"l16", "l16-twice", "l16 delivers three equations in two unknowns"},
		"one stage, two problems":   {"l4", "l22", "do not deliver"},
		"a second half":             {"l20", "l19-20", "l20 delivers z, starting from the equations that l19 and l21 leave; l19-20 delivers z, starting from four linear equations"},
		"an unfinished second half": {"l22", "l21-22", "l21-22 delivers one equation, undivided, starting from four linear equations"},
		"a user's second half":      {product + "v4 = v3 + v3\nresult x v4", "given v3 p = 21\nv4 = v3 + v3\nresult x v4", "yours delivers x, starting from inputs of its own"},
		"other letters":             {product + "result x v3", "decimals 3\ngiven v1 p = -3\ngiven v2 q = -7\ngiven v4 one = 1\nv3 = v1 * v2\nv5 = v3 * v4\nresult x v5", ""},
		"a kept fault":              {"note-g", "note-g-1843", "note-g delivers B7 = -0.0333"},
		"other names":               {product + "result x v3 = a*b", product + "result y v3", ""},
		"other values":              {product + "result x v3", given + "v3 = v1 + v2\nresult y v3", "mine delivers x = 21"},
		"names exchanged":           {given + "v3 = v1\nresult x v3\nresult y v2", given + "v3 = v1\nresult y v3\nresult x v2", "(x = 3"},
		"other precision":           {"decimals 5\n" + divided + "result x v3 = a/b", "decimals 1\n" + divided + "result x v3 = a/b", "yours delivers x = 0.4"},
		"exact at any precision":    {"decimals 5\n" + product + "result x v3", "decimals 0\n" + product + "result x v3", ""},
		"other truncation":          {"decimals 5\n" + divided + "result x v3", "decimals 5\n" + given + "given v4 c = 1\nv5 = v4 / v2\nv3 = v5 * v1\nresult x v3", ""},
		"ruined by truncation":      {ruined, "decimals 2\ngiven v1 a = 3\nv4 = v1\nresult x v4 = a", "mine delivers x = 0.00"},
		"a deck and a sheet":        {deck + "A write annotation product\nP\n", product + "result x v3", ""},
		"a deck that prints more":   {deck + "P\n", deck + "P\nP\n", "yours delivers 2 printed numbers"},
		"another picture":           {deck + "A write numbers as $99\nP\n", deck + "A write numbers as $99\nL1\nP\n", "printed text of its own"},
		"long outputs":              {counter, "N5 1\n" + counter, ""},
		"long outputs that differ":  {counter, strings.Replace(counter, "P\nL0\nL1", "L0\nL1\nP", 1), "1200 printed numbers of its own"},
		"one store":                 {deck, ". the same\n" + deck, ""},
		"two stores":                {deck, deck + "N4 1\n", "no printed output"},
	} {
		t.Run(name, func(t *testing.T) {
			open := func(name, text string) *programs.Program {
				program, err := programs.Open(text)
				if strings.Contains(text, "\n") {
					program, err = programs.Read(name, strings.NewReader(text))
				}
				require.NoError(t, err)
				return program
			}
			likeness := likenessOf(t, bench.CompareOptions{}, open("mine", c.one), open("yours", c.other))
			assert.Equal(t, c.warning == "", likeness.Alike(), likeness.Warning())
			assert.Contains(t, likeness.Warning(), c.warning)
		})
	}
}

func likenessOf(t *testing.T, options bench.CompareOptions, one, other *programs.Program) bench.Likeness {
	trials, err := bench.Compare(t.Context(), []*programs.Program{one, other}, options)
	require.NoError(t, err)
	require.NoError(t, trials[0].Err)
	require.NoError(t, trials[1].Err)
	return bench.JudgeLikeness(trials[0].Delivery, trials[1].Delivery)
}

func TestOnlyTheCatalogueIsAlikeByStage(t *testing.T) {
	l5, err := programs.Open("l5")
	require.NoError(t, err)
	l6, err := programs.Open("l6")
	require.NoError(t, err)
	assert.True(t, likenessOf(t, bench.CompareOptions{}, l5, l6).ByStage())
	namesake, err := programs.Read("l6", strings.NewReader(l6.Text()+"# edited\n"))
	require.NoError(t, err)
	assert.False(t, likenessOf(t, bench.CompareOptions{}, l5, namesake).Alike())

	var options bench.CompareOptions
	options.OwnPlans = []engine.Plan{engine.DeckPlan()}
	_, err = bench.Compare(t.Context(), []*programs.Program{l5, l6}, options)
	assert.ErrorContains(t, err, "one for each")
}
