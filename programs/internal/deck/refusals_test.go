package deck

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

func refusal(t *testing.T, decoded string, options Options) string {
	t.Helper()
	_, err := Read("main.ae", decoded, options)
	require.Error(t, err)
	return filepath.ToSlash(err.Error())
}

// The mistake in each of these is on its last line.
func TestBadCards(t *testing.T) {
	const places = "A set decimal places to "
	for source, cause := range map[string]string{
		"Q":                              `"Q" is not a card`,
		"Pause":                          `"Pause" is not a card`,
		"T2":                             `"T2" is not a card`,
		"L":                              "names a column next",
		"L-1":                            "names a column next",
		"L+":                             "names a column next",
		"L+1000":                         "is beyond the store",
		"+L1":                            "looks like another card",
		"-5":                             `"5" is not part of this card`,
		"D X":                            `"D X" is not a card`,
		"T on":                           `"T on" is not a card`,
		"L1000":                          "column 1000 is beyond the store, which has columns 0 to 999",
		"S99999999999999999999":          "column 99999999999999999999 is beyond the store",
		"L1 2":                           `"2" is not part of this card`,
		"L1.5":                           `".5" is not part of this card`,
		"L1''":                           `"'" is not part of this card`,
		"N1 5 N2 -7.5":                   "looks like another card",
		"L2 >2":                          "looks like another card",
		"S3 P":                           "looks like another card",
		"L1 cb?3":                        "looks like another card",
		"L1 * L2'":                       "looks like another card",
		"+ L1 L2":                        "looks like another card",
		"N1":                             "a column, a space and a number",
		"N1-5":                           "a column, a space and a number",
		"N1 - 5":                         "a column, a space and a number",
		"N1 1,500":                       "could mark thousands or decimals",
		"N1 25 000 miles":                `"000 miles" is not part of this card`,
		"N1 3 1/2":                       `"1/2" is not part of this card`,
		"N1 1e5":                         `"1e5" is not a number`,
		"N1 1.5":                         "needs the decimal places",
		"N1 1" + strings.Repeat("0", 50): "this number has 51 figures, and a column has 50",
		places + "49|N1 9.99" + strings.Repeat("9", 48): "at 49 decimal places this number has 51 figures",
		">":                                     "needs the decimal places",
		"<101":                                  "steps 0 to 100 places",
		places + "2|> -3":                       "without a sign",
		"CF3":                                   "a combinatorial card is CF or CB",
		"CX+3":                                  "a combinatorial card is CF or CB",
		"CB?":                                   "a combinatorial card is CF or CB",
		")":                                     "this ) closes no block",
		"(?":                                    "this ( is never closed",
		"{?|)":                                  "this ) does not match the { at main.ae:4",
		"DCplaid":                               `no pen of the colour "plaid"`,
		"DCrgb(1,2,300)":                        "no pen of the colour",
		"DC":                                    "needs a colour",
		"A make tea":                            `the attendant does not know "A make tea"`,
		"A write numbers with decimal point":    "needs the decimal places",
		places + "51":                           "between 0 and 50",
		places + "+1":                           "needs the decimal places",
		places + "1|" + places + "-2":           "between 0 and 50",
		places + "ten":                          "needs a number of places",
		"A include cards":                       "does not say which cards",
		"A include cards nowhere":               `there is no file "nowhere"`,
		"A include from library cards for tan":  "the built-in one has arctan, cosine, exp, ln, sine, sqrt",
		"A include from library cards for ../x": "a library name has no folder in it",
		"A include from library cards for ln":   "needs the decimal places",
		places + "41|A include from library cards for ln": "at most 40 decimal places",
		"\x1b[2J": `"\x1b[2J" is not a card`,
	} {
		message := refusal(t, cards("+|L1|L2|"+source), standard())
		assert.Contains(t, message, cause, source)
		assert.True(t, strings.HasPrefix(message, fmt.Sprintf("main.ae:%d: ", 4+strings.Count(source, "|"))), message)
		assert.NotContains(t, message, "\n", "one mistake gets one message")
	}
}

func TestABlockHasAtMostTwoArms(t *testing.T) {
	assert.Contains(t, refusal(t, cards("{?|}{|}{|}"), standard()), "main.ae:3: this block already has a }{ at main.ae:2")
}

func TestThePlanSetsWhatFits(t *testing.T) {
	const call = "A set decimal places to 5|A include from library cards for ln"
	assert.Contains(t, refusal(t, cards("L50"), onPlan(t, "small")), "columns 0 to 49")
	assert.Contains(t, refusal(t, cards("N1 1000"), onPlan(t, "small,digits=3")), "a column has 3")
	assert.Contains(t, refusal(t, cards(call), onPlan(t, "small,digits=19")), "at least 20 figures")
	assert.Contains(t, refusal(t, cards(call), onPlan(t, "small,columns=7")), "at least 8 columns")
}

func TestMistakesComeTogetherWithTheirIncludes(t *testing.T) {
	inFolder(t, map[string]string{"outer.ae": cards("+|@inner|@inner"), "inner.ae": cards("|S1000")})
	assert.Equal(t, `main.ae:1: "Q" is not a card of the Fourmilab language; a comment starts with a space or "."
inner.ae:2: column 1000 is beyond the store, which has columns 0 to 999; use a lower one, or Settings.Plan with more columns
	included from outer.ae:2
	included from main.ae:3
main.ae:4: this { is never closed; end its block with }`, refusal(t, cards("Q|+|@outer|{"), standard()))

	many := refusal(t, strings.Repeat("L1000\n", 100), standard())
	assert.Equal(t, text.MaxErrors, strings.Count(many, "beyond the store"))
	assert.Contains(t, many, "there are more mistakes")

	var missing strings.Builder
	for i := range 100 {
		fmt.Fprintf(&missing, "@missing%d\n", i)
	}
	assert.Equal(t, text.MaxErrors, strings.Count(refusal(t, missing.String(), standard()), "there is no file"))
}

func TestBadIncludes(t *testing.T) {
	inFolder(t, map[string]string{
		"main.ae": "@a\n", "a.ae": "@b\n", "b.ae": "@./a.ae\n", "self.ae": "@main\n", "binary.ae": "\x00\x01\x02\x00\x00\x00", "folder/x": "P\n",
	})
	assert.Equal(t, "b.ae:1: these includes make a cycle: a.ae includes b.ae includes a.ae; remove one of them"+
		"\n\tincluded from a.ae:1\n\tincluded from main.ae:1", refusal(t, "@a\n", standard()))
	assert.Contains(t, refusal(t, "@self\n", standard()), "cycle: main.ae includes self.ae includes main.ae")
	assert.Contains(t, refusal(t, "@binary\n", standard()), "main.ae:1: cannot include binary.ae: this is a binary file")
	assert.Contains(t, refusal(t, "@folder\n", standard()), `there is no file "folder"`)
}

// ladder has files 1 to depth, each of which includes the next so many times.
func ladder(depth, times int, last string) map[string]string {
	files := map[string]string{fmt.Sprintf("%d.ae", depth): last}
	for i := 1; i < depth; i++ {
		files[fmt.Sprintf("%d.ae", i)] = strings.Repeat(fmt.Sprintf("@%d\n", i+1), times)
	}
	return files
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// Memory allocated stands in for time: nothing past a limit is expanded or copied.
func TestLimitsAreRefusedCheaply(t *testing.T) {
	for name, c := range map[string]struct {
		main, cause string
		files       map[string]string
	}{
		"doubling cards":    {"@1\n", "limited to 5,000,000 cards", ladder(32, 2, "P\n")},
		"doubling comments": {"P\n@1\n", "limited to 5,000,000 cards", ladder(32, 2, ".\n")},
		"doubling text":     {"P\n@1\n", "limited to 128 MiB", ladder(20, 2, ". "+strings.Repeat("x", 10_000))},
		"deep includes":     {"@1\n", "limited to 32 deep", ladder(33, 1, "P\n")},
		"deep when known":   {"@20\n@1\n", "limited to 32 deep", ladder(33, 1, "P\n")},
		"deep blocks":       {strings.Repeat("(\n", 1001) + strings.Repeat(")\n", 1001), "main.ae:1001: blocks are limited to 1,000 deep", nil},
		"a million figures": {"N1 " + strings.Repeat("7", 1_000_000), "has 1000000 figures", nil},
		"an enormous line":  {strings.Repeat("Q", 10<<20), "is not a card", nil},
		"an enormous name":  {"@" + strings.Repeat("Q", 10<<20), "too long to be the name of a file", nil},
		"an enormous pen":   {"DC" + strings.Repeat("Q", 10<<20), "no pen of the colour", nil},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, c.files)
			var message string
			assert.Less(t, allocatedBy(func() { message = refusal(t, c.main, standard()) }), uint64(2<<20))
			assert.Contains(t, message, c.cause)
			assert.Less(t, len(message), 2000)
		})
	}
}

func TestDecksAtTheLimitsAreRead(t *testing.T) {
	inFolder(t, ladder(32, 1, cards("A set decimal places to 5|A write annotation deep")))
	assert.Equal(t, "deep\n", runFast(t, mustRead(t, "@1\n", standard())).printed)
	nested := strings.Repeat("{?\n", 1000) + "P\n" + strings.Repeat("}\n", 1000)
	assert.Equal(t, "0\n", runFast(t, mustRead(t, nested, standard())).printed)
}

func generated(cardCount int) string {
	return strings.Repeat(cards("N1 31415926535897932384|{?|*|L1|L2|>10|S3|P|. a comment|}"), cardCount/10)
}

func TestReadingTakesMemoryInProportion(t *testing.T) {
	small, large := generated(50_000), generated(500_000)
	forSmall := allocatedBy(func() { mustRead(t, small, standard()) })
	forLarge := allocatedBy(func() { mustRead(t, large, standard()) })
	assert.Less(t, forLarge, 12*forSmall)
	assert.Less(t, forLarge, uint64(50<<20))
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{50_000, 500_000} {
		source := generated(size)
		b.Run(fmt.Sprintf("cards=%d", size), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				mustRead(b, source, standard())
			}
		})
	}
}

func TestTellingDecksFromSheets(t *testing.T) {
	for source, want := range map[string]bool{
		"N1 5|P": true,
		"P":      true,
		"@other": true,
		"  v3 = v1 + v2 is what follows|+|L1|L2|S3": true,
		" given two numbers| result on 3|n1 5|x":    true,
		"given v1 = 2|v2 = v1 * v1":                 false,
		"# a sheet|1. V₃ = V₁ + V₂":                 false,
		"  given v1 = 2|  v2 = v1 + v1":             false,
		"title Sums|v3 = v1 + v2|L1":                false,
	} {
		assert.Equal(t, want, IsDeck(cards(source)), source)
	}
}

func TestOtherDialectsGetOneSentence(t *testing.T) {
	for source, want := range map[string]dialect{
		"LOAD A, 10|ADD A, 5|WRPRN A|HALT":            mnemonics,
		"LOAD A, 10":                                  mnemonics,
		"start:|    LOAD A, 10|    JMP start":         mnemonics,
		"*||--| *||--||*|--":                          holes,
		"from engine import Mill|m = Mill()|m.run()":  script,
		"<!DOCTYPE html>|<html>|<body>N1 5</body>":    markup,
		"Dear Madam,|I enclose the tables.|Yours, CB": unknownDialect,
	} {
		require.True(t, IsDeck(cards(source)), source)
		message := refusal(t, cards(source), standard())
		assert.Contains(t, message, "this looks like "+string(want), source)
		assert.NotContains(t, message, "\n")
	}
	assert.Contains(t, refusal(t, cards("  N1 5|  P"), standard()), "this deck has only comments")
	mustRead(t, cards("  Add the two numbers|+|L1|L2"), standard())
}
