package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestADeckAndASheetPayAlikeForAnOperation(t *testing.T) {
	const numberCards = 2
	const given, numbers = "decimals 4\ngiven v1 = 987.6543\ngiven v2 = -1.25\n", "A set decimal places to 4\nN1 987.6543\nN2 -1.25\n"
	for _, plan := range engine.Plans() {
		for row, cards := range map[string]string{
			"v3 = v1 + v2": "+ Z1 Z2 S3",
			"v3 = v1 - v2": "- Z1 Z2 S3",
			"v3 = v1 * v2": "* Z1 Z2 > S3",
			"v3 = v1 / v2": "/ Z1 < Z2 S3'",
		} {
			sheet := loadText(t, given+row, programs.Settings{Plan: plan})
			deck := loadText(t, numbers+strings.ReplaceAll(cards, " ", "\n"), programs.Settings{Plan: plan})
			require.NoError(t, sheet.Run(t.Context(), engine.Options{}))
			require.NoError(t, deck.Run(t.Context(), engine.Options{}))
			assert.Equal(t, sheet.Machine().Get(3), deck.Machine().Get(3), "%s on %s", row, plan)
			want := deck.Cost().Turns - numberCards
			if plan.Name == "shustek" && strings.Contains(row, "/") {
				want++ // a sheet has his turn for the remainder, which this deck does not store
			}
			assert.Equal(t, want, sheet.Cost().Turns, "%s on %s", row, plan)
		}
	}
}

func TestEachCardOfADeckKnowsItsLines(t *testing.T) {
	const include = "A include from library cards for sqrt"
	job := loadText(t, "A set decimal places to 2\nN0 -1.5 . \x1b\n"+include, programs.Settings{})
	assert.Equal(t, programs.Line{File: "s", Number: 2, Text: `N0 -1.5 . \x1b`}, job.Line(0))
	assert.Equal(t, "N000 -150", job.Punched(0))
	assert.Empty(t, job.IncludedFrom(0))
	assert.Equal(t, "(built-in)/sqrt.ae", job.Line(1).File)
	assert.Equal(t, []programs.Line{{File: "s", Number: 3, Text: include}}, job.IncludedFrom(1))
	assert.Empty(t, job.Punched(engine.CardIndex(job.CardCount())))
	_, found := job.Card(engine.CardIndex(job.CardCount()))
	assert.False(t, found)
	assert.ErrorIs(t, job.Run(t.Context(), engine.Options{}), programs.ErrDomain)
}

func TestEachRunDrawsOnNewPaper(t *testing.T) {
	job := loadText(t, "N1 5000000000000000000000000\nD+\nL1\nDY\nD+", programs.Settings{})
	for range 2 {
		require.NoError(t, job.Run(t.Context(), engine.Options{}))
		require.Len(t, job.Drawing().Strokes, 1)
		assert.Equal(t, []programs.Point{{X: 0, Y: 0}, {X: 0, Y: 0.5}}, job.Drawing().Strokes[0].Points)
	}
}
