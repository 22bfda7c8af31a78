package deck

import (
	"context"
	"errors"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Each archive in testdata holds main.ae, what it includes, and what it should
// print and log. A folder named lib is its library.
func TestDecks(t *testing.T) {
	names, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		require.NoError(t, err)
		t.Run(filepath.Base(name), func(t *testing.T) {
			files := map[string]string{}
			for _, file := range archive.Files {
				files[file.Name] = string(file.Data)
			}
			inFolder(t, files)
			d := mustRead(t, files["main.ae"], Options{Plan: engine.DeckPlan(), Libraries: []string{"lib"}})
			out := runBoth(t, d, testTurns)
			require.NoError(t, out.err)
			assert.Equal(t, files["printed"], out.printed)
			assert.Equal(t, files["log"], filepath.ToSlash(out.log))

			again := runFast(t, mustRead(t, punched(d), standard()))
			assert.Equal(t, out.printed, again.printed, "the punched cards are the same deck")
			assert.Equal(t, out.machine.Cost(), again.machine.Cost())
		})
	}
}

func punched(d *Deck) string {
	var all strings.Builder
	for i := range d.Chain.Cards {
		all.WriteString(d.Punched(engine.CardIndex(i)) + "\n")
	}
	return all.String()
}

func TestPictures(t *testing.T) {
	for _, c := range []struct{ picture, number, want string }{
		{"", "0", "0"}, {"", "-120", "-120"},
		{"9999", "12", "0012"}, {"9", "1234", "1234"}, {"9", "-1234", "-1234"},
		{"9.99", "-5", "-0.05"}, {"###", "0", "0"}, {"#.##", "5", ".5"},
		{"#,###,###", "1234", "1,234"}, {"#,###", "123", "123"}, {"#,##9", "5", ",5"},
		{"-99", "7", "07"}, {"-99", "-7", "-07"}, {"99-", "-7", "07-"},
		{"+99", "7", " 07"}, {"+99", "-7", "-07"}, {"±9", "7", "+7"}, {"±9", "-7", "-7"},
		{"+9", "-123", "12-3"}, {"£9.99 each", "1250", "1£2.50 each"},
	} {
		number, err := engine.ParseNumber(c.number)
		require.NoError(t, err)
		assert.Equal(t, "> "+c.want, string(picture(c.picture).fill([]byte("> "), number)), "%s as %q", c.number, c.picture)
	}
}

func TestCommentsCountInDistancesUnlessStripped(t *testing.T) {
	source := cards("CF+2|. a comment|A write annotation one|A write annotation two|A write annotation three")
	assert.Equal(t, "two\nthree\n", runFast(t, mustRead(t, source, standard())).printed)
	assert.Equal(t, "three\n", runFast(t, mustRead(t, source, Options{Plan: engine.DeckPlan(), StripComments: true})).printed)
}

func TestStrippingCommentsLeavesBlocksAlone(t *testing.T) {
	source, _ := Catalogue("bernoulli")
	assert.Equal(t, mustRead(t, source, standard()).Chain,
		mustRead(t, source, Options{Plan: engine.DeckPlan(), StripComments: true}).Chain)
}

func TestCostOfCards(t *testing.T) {
	turns := func(s string) engine.Turns {
		return runBoth(t, mustRead(t, cards(s), standard()), testTurns).machine.Turns()
	}
	const given = "N1 12345|N2 678|"
	for _, c := range []struct {
		what, cards string
		want        engine.Turns
	}{
		{"a sum of two", "+|L1|L2|S3", 6},
		{"a second sum, the operation still set", "+|L1|L2|S3|L1|L2|S4", 6 + 5},
		{"a product: 15 + q + steppings", "*|L1|L2|>2|S3", 15 + 3 + 2},
		{"a stepping card on its own", "+|L1|L2|>2|S3", 6 + 2 + 3},
		{"a number card", "N3 1", 1},
		{"clearing before a number", "N1 1", 2},
		{"clearing before a result", "+|L1|L2|S1", 7},
		{"cards wound past, but not comments", "CF+4|+|. a comment|-|P", 3},
		{"the attendant", "P|A write new line|B|DX|T0", 0},
	} {
		assert.Equal(t, c.want, turns(given+c.cards)-turns(given), c.what)
	}
}

func TestStops(t *testing.T) {
	for _, c := range []struct {
		cards, printed, message string
		cause                   engine.Cause
	}{
		{"P|CF+2|P", "0\n", `main.ae:2: "CF+2" winds off the end of the cards`, engine.WoundOff},
		{"P|CB+3 . too far", "0\n", `main.ae:2: "CB+3" winds off the end of the cards`, engine.WoundOff},
		{"P|(|)", "0\n", "main.ae:3: still running at the limit of 100 turns", engine.TurnLimit},
	} {
		out := runBoth(t, mustRead(t, cards(c.cards), standard()), 100)
		assert.Equal(t, c.printed, out.printed)
		require.ErrorContains(t, out.err, c.message)
		stop, stopped := errors.AsType[*engine.Stop](out.err)
		require.True(t, stopped)
		assert.Equal(t, c.cause, stop.Cause)
	}
}

func TestCancellingEndsAnEndlessDeck(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d := mustRead(t, cards("(|)"), standard())
	assert.ErrorIs(t, attend(ctx, d, loaded(t, d, engine.Fast), 0).err, context.Canceled)
}

func TestAFailingPrinterEndsTheRun(t *testing.T) {
	reader, printer := io.Pipe()
	require.NoError(t, reader.Close())
	d := mustRead(t, cards("(|P|)"), standard())
	assert.ErrorIs(t, d.Run(t.Context(), loaded(t, d, engine.Fast), Outputs{Printer: printer}, engine.Options{}), io.ErrClosedPipe)
}

func TestPen(t *testing.T) {
	const start = "A set decimal places to 25|N1 0.5|N2 -1.0|"
	black, red := color.RGBA{A: 255}, color.RGBA{R: 255, A: 255}
	for source, want := range map[string][]Stroke{
		"L1|DX|D+|DY|D+":               {{black, []Point{{0.5, 0}, {0.5, 0.5}}}},
		"L2|DX|D-|L1|DY|D+":            {{black, []Point{{-1, 0}, {-1, 0.5}}}},
		"D+|L1|DX|D+|DY|D−|L2|DX|D+":   {{black, []Point{{0, 0}, {0.5, 0}}}, {black, []Point{{0.5, 0.5}, {-1, 0.5}}}},
		"D+|DCRed|L1|DX|D+":            {{black, []Point{{0, 0}}}, {red, []Point{{0, 0}, {0.5, 0}}}},
		"DC#f00|D+":                    {{red, []Point{{0, 0}}}},
		"DC rgb(255, 0, 0) . a pen|D+": {{red, []Point{{0, 0}}}},
		"DC#ff0000|L1|DX|D+|DP|D+":     {{black, []Point{{0, 0}}}},
	} {
		d := mustRead(t, cards(start+source), standard())
		assert.True(t, d.Draws())
		assert.Equal(t, want, runFast(t, d).paper.Strokes, source)
	}
}

func TestPaperIsBounded(t *testing.T) {
	d := mustRead(t, cards("(|D+|)"), standard())
	out := attend(t.Context(), d, loaded(t, d, engine.Fast), 3*MaxPoints)
	assert.True(t, out.paper.Full)
	assert.InDelta(t, MaxPoints, len(out.paper.Strokes[0].Points), 1)
}

func TestACardKnowsItsIncludes(t *testing.T) {
	inFolder(t, map[string]string{"a.ae": cards("+|@b"), "b.ae": cards(". heading|L1 . first")})
	var lines []string
	for at, written := range mustRead(t, cards("P|A include cards a"), standard()).Includes(2) {
		lines = append(lines, at.String()+" "+written)
	}
	assert.Equal(t, []string{"a.ae:2 @b", "main.ae:2 A include cards a"}, lines)
}

func TestIncludedFilesAreDecodedToo(t *testing.T) {
	inFolder(t, map[string]string{"latin.ae": "\xd7\rL1\rL1\r", "wide.ae": "\xff\xfeP\x00\r\x00\n\x00"})
	assert.Equal(t, "49\n", runFast(t, mustRead(t, cards("N1\u00a07\t|@latin|@wide"), standard())).printed)
}

func TestWhereIncludesAreSought(t *testing.T) {
	say := func(s string) string { return "A write annotation " + s + "\n" }
	inFolder(t, map[string]string{
		"decks/main.ae": "@parts/includer\n", "decks/parts/includer.ae": "@x\n",
		"decks/parts/x.ae": say("beside the includer"), "decks/x.ae": say("beside the main deck"), "x.ae": say("working folder"),
	})
	for _, nearest := range []string{"decks/parts/x.ae", "decks/x.ae", "x.ae"} {
		want, err := text.ReadFile(nearest, text.MaxSize)
		require.NoError(t, err)
		d, err := Read("decks/main.ae", "@parts/includer\n", standard())
		require.NoError(t, err)
		assert.Equal(t, want, say(strings.TrimSpace(runFast(t, d).printed)))
		require.NoError(t, os.Remove(nearest))
	}
}
