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
		"":                              "f: the file is empty",
		" \n\n":                         "f: the file is empty",
		"PASS\nok\n":                    "f: there is no benchmark",
		"Unit turns/op assume=exact\n":  "f: there is no benchmark",
		"\x7fELF\x00":                   "f: this is a binary file",
		good + "--- FAIL: BenchmarkB\n": "f:2: the run that wrote this file failed",
		good + "BenchmarkB-4 \t--- FAIL: BenchmarkB\n" + good: "f:2: the run that wrote this file failed",
		good + "BenchmarkB-4 \tsignal: killed\n" + good:       "f:2: the run that wrote this file failed",
		good + "signal: CPU time limit exceeded\n":            "f:2: the run that wrote this file failed",
		good + "panic: oh\n\ngoroutine 7 [running]:\n" + good: "f:2: the run that wrote this file failed",
		good + "FAIL\tex/loom\t0.1s\n":                        "f:2: the run that wrote this file failed",
		good + `{"Action":"fail","Package":"a"}`:              "f:2: the run that wrote this file failed",
		"10:00:00 " + good + "10:00:01 FAIL\n":                "f:2: the run that wrote this file failed",
		"job says> " + good:                                   "f:1: a line of results must start",
	} {
		_, err := regress.Read("f", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestALineThatCannotBeReadIsWarnedOf(t *testing.T) {
	const good = "BenchmarkA 1 5 turns/op\n"
	for text, isLoss := range map[string]bool{
		"BenchmarkB 1 264": true, "BenchmarkB 1 2,5 ns/op": true, "BenchmarkB 0 5 ns/op": true, "enchmarkB 1 5 ns/op": true,
		"BenchmarkB-4 \t100\t1 234 ns/op": true, "BenchmarkB-4 \t": true, "100\t5 ns/op": true, `{"Action":"output","Outp`: true,
		"Benchmark" + strings.Repeat("X", 1<<16): true,
		"Benchmarking started":                   false, "Benchmark fixtures loaded": false, "Unit tests passed": false,
	} {
		judgement, err := regress.Judge(read(t, good), read(t, good+text+"\n"+good), usual)
		require.NoError(t, err)
		require.NotEmpty(t, judgement.Warnings, "%.40s", text)
		assert.Contains(t, judgement.Warnings[0], "samples:2: ")
		assert.True(t, judgement.Passed())
		assert.Equal(t, !isLoss, judgement.Complete(), "%.40s", text)
	}
}

func TestAnImpossibleValueMattersOnlyInAUnitThatIsJudged(t *testing.T) {
	const good = "BenchmarkA 1 5 turns/op 1 other\n"
	for value, want := range map[string]string{
		"NaN turns/op": "samples:2: NaN turns/op is not a possible", "+Inf ns/op": "samples:2: +Inf sec/op", "1e16 turns/op": "samples:2: 1e+16 turns/op is too large",
	} {
		file := read(t, good+"BenchmarkA 1 "+value)
		_, err := regress.Judge(file, file, usual)
		assert.ErrorContains(t, err, want)
		_, err = regress.Judge(file, file, regress.JudgeOptions{Units: "other"})
		assert.NoError(t, err)
	}
}

func TestWrappedAndInterruptedOutputReadsAsPlainOutput(t *testing.T) {
	const figures = "     100\t      5 turns/op\n"
	const plain = "pkg: a\nBenchmarkA-4 \t" + figures
	events := func(pkg string, outputs ...string) (text string) {
		for _, output := range outputs {
			text += fmt.Sprintf(`{"Time":"2030-01-02T03:04:05Z","Action":"output","Package":%q,"Output":%q}`+"\n", pkg, output)
		}
		return text
	}
	prefixed := func(prefix, text string) string { return prefix + strings.ReplaceAll(text, "\n", "\n"+prefix) }
	split := events("a", "pkg: a\n", "BenchmarkA\n", "BenchmarkA-4 \t") + events("b", "pkg: b\n") + events("a", figures)
	noisy := "pkg: a\nBenchmarkA-4 \tseed: 1\nseed: 2\nBenchmark is warm\n3 4 apples\n10:00:00 FAIL\n" + figures
	texts := []string{
		"pkg: a\n#BenchmarkOld-4 \t1\t5 MB/s\nloading...BenchmarkA-4 \t" + figures,
		split, noisy, "\x1b[32m" + plain + "\x1b[0m", "signal: sine\npanic: off\nFAIL-safe\n" + strings.Repeat("x", 1<<16) + "\n" + plain,
		"pkg: a\nBenchmarkA-4 \tno newline     100\t 7 ns/op\t 5 turns/op\n",
	}
	for _, prefix := range []string{
		"2030-01-02T03:04:05.1234567Z ", "bench\tRun go test\t2030-01-02T03:04:05.1234567Z ", "[2030-01-02T03:04:05.123Z] ", "03:04:05  ",
		"2030-01-02T03:04:05.123456Z 01O ", "#12 3.456 ", "loom-1  | ", "[03:04:05] #12 3.456 ",
		"Dec 24 12:00:01 ", "Jan  2 03:04:05 loom go[412]: ", "[12:00:01] :   [Step 1/2] ", "[12:00:01]W:\t [Step 1/2] ", "[12:00:01] : ",
	} {
		texts = append(texts, prefixed(prefix, plain), prefixed(prefix, split), prefixed(prefix, "pkg: a\nBenchmarkA-4 \thello\n"+figures))
	}
	for _, text := range texts {
		judgement, err := regress.Judge(read(t, plain), read(t, text), regress.JudgeOptions{ExactOnly: true})
		require.NoError(t, err)
		assert.Equal(t, []regress.Finding{{
			Package: "a", Benchmark: "A-4", Unit: regress.Turns, Exact: true, Verdict: regress.Same, Old: 5, New: 5, OldSamples: 1, NewSamples: 1,
		}}, judgement.Findings, "%.300s", text)
		assert.Empty(t, judgement.Warnings, "%.300s", text)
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
				require.Contains(t, []regress.Verdict{regress.Same, regress.Unsteady, regress.NotSignificant, regress.TooFewSamples, regress.NotJudged}, finding.Verdict)
			}
		}
	})
}

func TestHalfACharacterInALogCostsNothing(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(samplesOf(5))
	require.NoError(t, err)
	assert.Equal(t, read(t, samplesOf(5)), read(t, utf16+"\x00\xd8\n\x00"))
}
