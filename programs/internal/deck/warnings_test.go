package deck

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestSlipsAreWarnedOf(t *testing.T) {
	for _, c := range []struct{ deck, printed, warning string }{
		{"N0 8|N1 3|+|L0|L1|S2|P 0  # the first term", "11\n", `main.ae:7: warning: "0" is taken for a remark, and is no part of this card, which prints`},
		{"N0 8|N1 3|+|L0 L1 both terms|P", "8\n", `main.ae:4: warning: "L1" is taken for a remark, and is not obeyed`},
		{"N0 8|+ L0 L0, twice|P", "0\n", `main.ae:2: warning: "L0 L0" is`},
		{"N0 8|L0 P . show it", "", `main.ae:2: warning: "P" is`},
		{"N0 1 / 3|L0|P", "1\n", `main.ae:1: warning: "/ 3" is`},
		{"N0 3|xmul|L0|L0|P", "9\n", `main.ae:2: warning: "xmul" is read as the operation card x`},
		{"N0 3|N1 1|(?|  -|  L0|  L1|  S0|  L2|  L0|)|+|L0|P", "3\n", "main.ae:4: warning: this card and 5 more are indented"},
		{"N0 3|+|\tL0 one|\tL0 other|\tS1 sum|P", "0\n", "main.ae:3: warning: this card and 2 more are indented"},
		{"N0 3|(?||  count down|  -|  L0|  L1|  S0||)|+|L0|L0|P", "6\n", "main.ae:5: warning: this card and 3 more are indented"},
		{"N0 3||  +|  L0|  L0|  S1||P", "0\n", "main.ae:3: warning: this card and 3 more are indented"},
		{"N0 3|L0| P", "", "main.ae:3: warning: this card is indented"},
		{"N0 3| A write annotation three", "", "main.ae:2: warning: this card is indented"},
		{". o .|*| *|. . o| * *", "", "main.ae: warning: 4 of the 5 cards are comments"},
		{strings.Repeat(". o . o|", 9) + "P", "0\n", "main.ae: warning: 9 of the 10 cards are comments"},
		{"P|CB?3", "0\n", `main.ae:2: warning: "CB?3" winds off the end of the cards, before the first`},
		{"CF?2|P", "0\n", `main.ae:1: warning: "CF?2" winds off the end of the cards, past the last`},
		{"+|L0|L1|S0|CB?3", "", `main.ae:5: warning: "CB?3" lands inside an operation, on "L1" at line 3, after its first operand`},
		{"+|L0|L1|S0|CB?2", "", `on "S0" at line 4, after both its operands`},
		{"*|L0|L1|S0|-|L0|L1|CB?7", "", `on "L0" at line 2, after its operation card`},
		{"CF?1|+|L0|L1|S0", "", `on "L0" at line 3, after its operation card`},
	} {
		d := mustRead(t, cards(c.deck), standard())
		require.Len(t, d.Warnings.Errors(), 1, c.deck)
		assert.ErrorContains(t, d.Warnings.Err(), c.warning)
		assert.Equal(t, c.printed, runFast(t, d).printed, c.deck)
	}
}

func TestWhatIsMeantIsNotWarnedOf(t *testing.T) {
	decks := []string{
		"+|L0|L1|| P||S2| not needed now:| N2 0", // put out of use
		"L0 . 1 is the first|L1 2nd term|S2 - the sum|S3 (a copy)|P . L1",
		" A deck to add| - one column| - and another|  L0 is the first|. L1|+|L0|L1|P",
		"+|L0|L1|S0|CB?4",                // the operation is still set
		"+|L0|L1|CF+3|-|L0|L1|S2",        // two operations share a store
		"+|L0|CF?2|L1|CF+1|L2|S3|CF+0|P", // or a first operand
	}
	for _, name := range Routines() {
		decks = append(decks, "A set decimal places to 10|A include from library cards for "+name)
	}
	for _, name := range CatalogueNames() {
		decoded, _ := Catalogue(name)
		assert.NoError(t, mustRead(t, decoded, standard()).Warnings.Err(), name)
	}
	for _, deck := range decks {
		assert.NoError(t, mustRead(t, cards(deck), standard()).Warnings.Err(), deck)
	}
}

func TestOtherLanguagesGetOneSentence(t *testing.T) {
	for deck, want := range map[string]string{
		"N 0 4|N 1 5|+|L 0|L 1|S 2|P 2":    "main.ae:7: this looks like a deck in another dialect, with cards such as P n",
		"N 0 4|L 1000|-|L 0|L 0|?B 3|?F 1": "main.ae:6: this looks like a deck in another dialect, with cards such as P n",
		"N0 1|loop:|+|L0|L0":               "main.ae:2: cards have no labels",
		"N0 1|+|L0|L0|CB?top":              "main.ae:5: cards have no labels",
		"N0 1|+|L0|L0|goto top":            "main.ae:5: cards have no labels",
	} {
		_, err := Read("main.ae", cards(deck), standard())
		require.ErrorContains(t, err, want)
		assert.NotContains(t, err.Error(), "\n")
	}
}

func TestTheLibraryBesideADeckComesLast(t *testing.T) {
	inFolder(t, map[string]string{
		"decks/Library/double.ae": cards("+|L0|L0|S0"),
		"decks/Library/sqrt.ae":   cards("A write annotation mine"),
		"named/double.ae":         cards("A write annotation named"),
	})
	read := func(routine string, libraries ...string) *Deck {
		d, err := Read("decks/main.ae", cards("A set decimal places to 0|N0 4|A include from library cards for "+routine+"|P"), Options{Plan: engine.DeckPlan(), Libraries: libraries})
		require.NoError(t, err)
		return d
	}
	assert.Equal(t, "8\n", runFast(t, read("double")).printed)
	assert.NoError(t, read("double").Warnings.Err())
	assert.Equal(t, "named\n0\n", runFast(t, read("double", "named")).printed)
	assert.Equal(t, "2\n", runFast(t, read("sqrt")).printed)
	assert.ErrorContains(t, read("sqrt").Warnings.Err(), "decks/main.ae:3: warning: the built-in routine is used, and hides decks")
	assert.NoError(t, read("sqrt", "decks/Library").Warnings.Err())
}

func TestAnEndlessLoopIsNamed(t *testing.T) {
	for deck, want := range map[string]string{
		"P|(|+|L0|L1|S0|)":                    "main.ae:7: the loop from line 3 to line 7 can never end",
		"N1 1|(|N0 3|(?|-|L0|L1|S0|L2|L0|)|)": "from line 3 to line 12",
	} {
		out := runBoth(t, mustRead(t, cards(deck), standard()), testTurns)
		var stop *engine.Stop
		require.ErrorAs(t, out.err, &stop)
		assert.Equal(t, engine.Endless, stop.Cause)
		assert.ErrorContains(t, out.err, want)
	}
	// These go on, even if nobody takes what they give.
	for _, deck := range []string{"(|P|)", "(|D+|)", "N1 1|(|+|L0|L1|S0|)"} {
		d := mustRead(t, cards(deck), standard())
		var stop *engine.Stop
		require.ErrorAs(t, d.Run(t.Context(), loaded(t, d, engine.Fast), Outputs{}, engine.Options{MaxTurns: 50_000}), &stop)
		assert.Equal(t, engine.TurnLimit, stop.Cause, deck)
	}
}
