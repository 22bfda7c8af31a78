package regress_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/millwork-sim/millwork/bench/regress"
)

func TestBadFilesAreRefused(t *testing.T) {
	const good = "BenchmarkA 1 5 ns/op\n"
	for text, want := range map[string]string{
		"":                                     "f: the file is empty",
		" \n\n":                                "f: the file is empty",
		"PASS\nok\n":                           "f: there is no benchmark",
		"Unit turns/op assume=exact\n":         "f: there is no benchmark",
		"\x7fELF\x00":                          "f: this is a binary file",
		good + "BenchmarkB 1 264":              "f:2: missing units",
		good + "BenchmarkB 1 2,5 ns/op":        "f:2: parsing measurement",
		good + "BenchmarkB 0 5 ns/op":          "f:2: a sample of 0 runs",
		good + "BenchmarkB 1 NaN turns/op":     "f:2: NaN turns/op is not a possible",
		good + "BenchmarkB 1 +Inf ns/op":       "f:2: +Inf",
		good + "BenchmarkB 1 0 ns/op":          "f:2: 0 ns/op is not a possible",
		good + "BenchmarkB 1 -1 turns/op":      "f:2: -1 turns/op is not a possible",
		good + "BenchmarkB 1 1e16 turns/op":    "f:2: 1e+16 turns/op is too large",
		good + "enchmarkB 1 5 ns/op":           "f:2: a line of results must start",
		good + "--- FAIL: BenchmarkB\n":        "f:2: the run that wrote this file failed",
		good + strings.Repeat("x", 1<<16) + "": "f:2: the line is too long",
	} {
		_, err := regress.Read("f", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestFilesAreReadHoweverTheyWereSaved(t *testing.T) {
	text := recorded(t)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
	require.NoError(t, err)
	for _, saved := range []string{
		utf16, "\uFEFF" + text, strings.TrimSpace(text),
		strings.ReplaceAll(text, "\n", "\r"), strings.ReplaceAll(text, "\n", " \n    "), strings.ReplaceAll(text, " ", "\t"),
	} {
		assert.Equal(t, read(t, text), read(t, saved))
	}
}

func TestTheOutputOfGoTestIsRead(t *testing.T) {
	text, err := os.ReadFile("testdata/go-test.txt")
	require.NoError(t, err)
	verdicts, _ := judged(t, string(text), string(text), usual)
	assert.Equal(t, map[regress.Verdict]int{regress.Same: 2, regress.NotSignificant: 2}, verdicts)
}

func TestStrayBytesInALogChangeNoName(t *testing.T) {
	const line = "BenchmarkGröße 1 5 turns/op\n"
	for _, saved := range []string{"log \xff\n" + line, "\uFEFF" + line + "\xff\xfe?\n", "BenchmarkGr\xf6\xdfe 1 5 turns/op\r\n"} {
		assert.Equal(t, read(t, line), read(t, saved), "%q", saved)
	}
}

func TestTheNumberOfBenchmarksIsLimited(t *testing.T) {
	var text strings.Builder
	for i := range 50_001 {
		fmt.Fprintf(&text, "BenchmarkN%d 1 5 ns/op\n", i)
	}
	_, err := regress.Read("f", strings.NewReader(text.String()))
	assert.ErrorContains(t, err, "f:50001: a benchmark file may have at most 50,000")
}

// FuzzRead wants no panic, and that a file differs in nothing from itself.
func FuzzRead(f *testing.F) {
	f.Add(recorded(f)[:600], "Unit x/op assume=exact\npkg: a\nBenchmarkA-2 1 5 x/op 3e2 ns/op\n")
	f.Add(samplesOf(1, 1, 2, 3), samplesOf(1, 2, 2, 2, 9))
	f.Fuzz(func(t *testing.T, one, other string) {
		before, err := regress.Read("old", strings.NewReader(one))
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "old:"), err)
			return
		}
		if after, err := regress.Read("new", strings.NewReader(other)); err == nil {
			_, _ = regress.Judge(before, after, usual)
		}
		if judgement, err := regress.Judge(before, before, regress.JudgeOptions{}); err == nil {
			for _, finding := range judgement.Findings {
				require.Contains(t, []regress.Verdict{regress.Same, regress.Unsteady, regress.NotSignificant, regress.TooFewSamples}, finding.Verdict)
			}
		}
	})
}

func TestHalfACharacterInALogCostsNothing(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(samplesOf(5))
	require.NoError(t, err)
	assert.Equal(t, read(t, samplesOf(5)), read(t, utf16+"\x00\xd8\n\x00"))
}
