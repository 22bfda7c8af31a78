package regress_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench/regress"
)

const l1, noteG = "Run/program=l1/plan=1838/core=fast", "Run/program=note-g/plan=1838/core=fast"

var usual = regress.JudgeOptions{Threshold: regress.DefaultThreshold}

// recorded is ten samples each of l1 and note-g, as the first release wrote
// them. It is never made again: every release has to read it.
func recorded(tb testing.TB) string {
	text, err := os.ReadFile("testdata/recorded.txt")
	require.NoError(tb, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func read(t *testing.T, text string) *regress.File {
	t.Helper()
	file, err := regress.Read("samples", strings.NewReader(text))
	require.NoError(t, err)
	return file
}

// judged counts the verdicts, and lists the findings that fail.
func judged(t *testing.T, before, after string, options regress.JudgeOptions) (verdicts map[regress.Verdict]int, failures []string) {
	t.Helper()
	judgement, err := regress.Judge(read(t, before), read(t, after), options)
	require.NoError(t, err)
	verdicts = map[regress.Verdict]int{}
	for _, f := range judgement.Findings {
		if verdicts[f.Verdict]++; f.Verdict.Fails() {
			failures = append(failures, fmt.Sprintf("%s %s %s", f.Benchmark, f.Unit, f.Verdict))
		}
	}
	require.Equal(t, failures == nil && verdicts[regress.TooFewSamples] < len(judgement.Findings), judgement.Passed())
	return verdicts, failures
}

// planted changes one unit in every sample of the benchmarks whose name has a part.
func planted(text, part, unit string, change func(float64) float64) string {
	figure := regexp.MustCompile(`(?m)^(.*` + part + `.* )(\S+)( ` + unit + `)`)
	return figure.ReplaceAllStringFunc(text, func(line string) string {
		parts := figure.FindStringSubmatch(line)
		value, _ := strconv.ParseFloat(parts[2], 64)
		return parts[1] + strconv.FormatFloat(change(value), 'f', -1, 64) + parts[3]
	})
}

func TestOneTurnIsCaught(t *testing.T) {
	billion := planted(recorded(t), l1, "turns/op", func(float64) float64 { return 1e9 })
	for _, before := range []string{recorded(t), billion} {
		for _, by := range []float64{1, -1} {
			after := planted(before, l1, "turns/op", func(turns float64) float64 { return turns + by })
			for _, options := range []regress.JudgeOptions{usual, {ExactOnly: true}, {Threshold: 1000}} {
				_, failures := judged(t, before, after, options)
				assert.Equal(t, []string{l1 + " turns/op changed"}, failures)
			}
		}
	}
}

func TestOneOddSampleIsCaught(t *testing.T) {
	for _, odd := range []string{" 263 turns/op", " 265 turns/op"} {
		unsteady := strings.Replace(recorded(t), " 264 turns/op", odd, 1)
		for _, pair := range [][2]string{{recorded(t), unsteady}, {unsteady, recorded(t)}, {unsteady, unsteady}} {
			_, failures := judged(t, pair[0], pair[1], usual)
			assert.Equal(t, []string{l1 + " turns/op unsteady"}, failures)
		}
	}
}

func TestAUnitIsExactIfEitherFileSaysSo(t *testing.T) {
	const before, after, declared = "BenchmarkA 1 7 cards/op 1 turns/op\n", "BenchmarkA 1 8 cards/op 1 turns/op\n", "Unit cards/op assume=exact\n"
	for files, fails := range map[[2]string]bool{{before, after}: false, {declared + before, after}: true, {before, after + declared}: true} {
		_, failures := judged(t, files[0], files[1], usual)
		assert.Equal(t, fails, failures != nil, files)
	}
}

func TestASlowdownIsCaught(t *testing.T) {
	slower := planted(recorded(t), noteG, "ns/op", func(ns float64) float64 { return ns * 1.3 })
	_, failures := judged(t, recorded(t), slower, usual)
	assert.Equal(t, []string{noteG + " sec/op slower"}, failures)

	verdicts, _ := judged(t, recorded(t), slower, regress.JudgeOptions{Threshold: 31})
	assert.Equal(t, map[regress.Verdict]int{regress.Same: 6, regress.NotSignificant: 1, regress.WithinThreshold: 1}, verdicts)
	verdicts, _ = judged(t, slower, recorded(t), usual)
	assert.Equal(t, map[regress.Verdict]int{regress.Same: 6, regress.NotSignificant: 1, regress.Faster: 1}, verdicts)
	verdicts, _ = judged(t, recorded(t), slower, regress.JudgeOptions{ExactOnly: true})
	assert.Equal(t, map[regress.Verdict]int{regress.Same: 6}, verdicts)
}

func TestNoisePasses(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	// Each sample moves by up to 8%, and now and then one is held up for much longer.
	noisy := func() string {
		return planted(recorded(t), "Run", "ns/op", func(ns float64) float64 {
			if random.Uint64()%20 == 0 {
				return ns * 3
			}
			return ns * (0.92 + 0.16*random.Float64())
		})
	}
	for range 50 {
		_, failures := judged(t, noisy(), noisy(), usual)
		assert.Empty(t, failures)
	}
}

func samplesOf(times ...int) (text string) {
	for _, ns := range times {
		text += fmt.Sprintf("BenchmarkA 1 %d ns/op\n", ns)
	}
	return text
}

func TestHostTimeNeedsEvidence(t *testing.T) {
	for want, files := range map[regress.Verdict][2]string{
		regress.TooFewSamples:  {samplesOf(100, 101, 102, 103), samplesOf(200, 201, 202)},
		regress.Slower:         {samplesOf(100, 101, 102, 103), samplesOf(200, 201, 202, 203)},
		regress.NotSignificant: {samplesOf(100, 101, 102, 300), samplesOf(99, 201, 202, 203)},
	} {
		verdicts, _ := judged(t, files[0], files[1], usual)
		assert.Equal(t, map[regress.Verdict]int{want: 1}, verdicts)
	}
	// A coarse clock gives ties.
	_, failures := judged(t, samplesOf(100, 100, 100, 100), samplesOf(130, 130, 130, 130, 130), usual)
	assert.Len(t, failures, 1)
}

func TestWhatIsMissingFailsAndWhatIsAddedPasses(t *testing.T) {
	fewer := regexp.MustCompile(`.*note-g.*\n`).ReplaceAllString(recorded(t), "")
	_, failures := judged(t, recorded(t), fewer, regress.JudgeOptions{ExactOnly: true})
	assert.Equal(t, []string{noteG + "  missing"}, failures)
	verdicts, failures := judged(t, fewer, recorded(t), usual)
	assert.Empty(t, failures)
	assert.Equal(t, 1, verdicts[regress.Added])

	_, failures = judged(t, fewer, strings.ReplaceAll(fewer, " 264 turns/op", ""), usual)
	assert.Equal(t, []string{l1 + " turns/op missing"}, failures)
	_, failures = judged(t, "pkg: a\n"+samplesOf(1)+"pkg: b\n"+samplesOf(1), "pkg: a\n"+samplesOf(1), usual)
	assert.Equal(t, []string{"A  missing"}, failures)
}

func TestAGateThatCannotFailIsRefused(t *testing.T) {
	file := read(t, samplesOf(100))
	_, err := regress.Judge(file, file, regress.JudgeOptions{ExactOnly: true})
	assert.ErrorContains(t, err, "nothing to judge")
}

func TestDifferentHostsGetAWarning(t *testing.T) {
	judgement, err := regress.Judge(read(t, "cpu: one\n"+samplesOf(1)), read(t, "cpu: another\n"+samplesOf(1)), usual)
	require.NoError(t, err)
	assert.Equal(t, []string{`the files come from different hosts: cpu is "one" in one and "another" in the other`}, judgement.Warnings)
}

// Of the 126 orders of four old and five new samples, the U test counts 2 with at
// most one pair reversed and 4 with at most two; p is twice their share.
func TestTheSignificanceLevelIsFivePercent(t *testing.T) {
	for _, c := range []struct {
		slowestOld int
		p          float64
		want       regress.Verdict
	}{{205, 4.0 / 126, regress.Slower}, {215, 8.0 / 126, regress.NotSignificant}} {
		judgement, err := regress.Judge(read(t, samplesOf(100, 101, 102, c.slowestOld)), read(t, samplesOf(200, 210, 220, 230, 240)), usual)
		require.NoError(t, err)
		assert.InDelta(t, c.p, judgement.Findings[0].P, 1e-9)
		assert.Equal(t, c.want, judgement.Findings[0].Verdict)
	}
}

func TestGainsAndBudgets(t *testing.T) {
	gains, budget := regress.JudgeOptions{AllowGains: true}, regress.JudgeOptions{Budget: 0.7}
	for _, c := range []struct {
		unit    string
		after   int
		options regress.JudgeOptions
		want    regress.Verdict
	}{
		{"turns/op", 999, gains, regress.Improved},
		{"turns/op", 1001, gains, regress.Changed},
		{"turns/op", 1007, budget, regress.WithinBudget},
		{"turns/op", 1008, budget, regress.Changed},
		{"turns/op", 999, budget, regress.Changed},
		{"hits/op", 1001, gains, regress.Improved},
		{"hits/op", 999, gains, regress.Changed},
		{"digest", 999, gains, regress.Changed},
		{"digest", 1001, budget, regress.Changed},
	} {
		const form = "Unit hits/op assume=exact better=higher\nBenchmarkA 1 %d %s\n"
		verdicts, _ := judged(t, fmt.Sprintf(form, 1000, c.unit), fmt.Sprintf(form, c.after, c.unit), c.options)
		assert.Equal(t, map[regress.Verdict]int{c.want: 1}, verdicts, "%+v", c)
	}
}
