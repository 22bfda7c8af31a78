package regress_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/programs"
)

// twoModes has a benchmark under two configurations, with logs that look like
// configuration, like a failure and like a sample.
func twoModes(fastMode int) string {
	text := "pkg: first\n"
	for i := range 5 {
		text += fmt.Sprintf("mode: a\nBenchmarkA 1 %d ns/op\n--- BENCH: BenchmarkA\n    pkg: logged\n\tsignal: 5 dB\n", fastMode+i)
		text += fmt.Sprintf("mode: b\nBenchmarkA 1 %d ns/op\n    BenchmarkA 1 7 ns/op\nBenchmarkB 1 %d ns/op\n", 1000+i*fastMode, 50+i)
	}
	return text + "pkg: second\n" + samplesOf(fastMode, 21, 22, 23)
}

// benchstat gives the medians and the p-value of each of its rows.
func benchstat(t *testing.T, before, after string) (rows []string) {
	folder := t.TempDir()
	paths := []string{filepath.Join(folder, "old"), filepath.Join(folder, "new")}
	require.NoError(t, os.WriteFile(paths[0], []byte(before), 0o666))
	require.NoError(t, os.WriteFile(paths[1], []byte(after), 0o666))
	out, err := exec.CommandContext(t.Context(), "go", "run", "golang.org/x/perf/cmd/benchstat", "-format", "csv", paths[0], paths[1]).Output()
	require.NoError(t, err)
	reader := csv.NewReader(strings.NewReader(string(out)))
	reader.FieldsPerRecord = -1
	records, err := reader.ReadAll()
	require.NoError(t, err)
	for _, r := range records {
		if last := r[len(r)-1]; strings.HasPrefix(last, "p=") {
			was, _ := strconv.ParseFloat(r[1], 64)
			is, _ := strconv.ParseFloat(r[3], 64)
			rows = append(rows, fmt.Sprintf("%s %.6g %.6g %s", r[0], was, is, last))
		}
	}
	return rows
}

func TestFilesAreReadAsBenchstatReadsThem(t *testing.T) {
	t.Parallel()
	before, after := twoModes(10), twoModes(90)
	judgement, err := regress.Judge(read(t, before), read(t, after), usual)
	require.NoError(t, err)
	var rows []string
	for _, f := range judgement.Findings {
		rows = append(rows, fmt.Sprintf("%s %.6g %.6g p=%.3f n=%d", f.Benchmark, f.Old, f.New, f.P, f.OldSamples))
	}
	assert.Len(t, rows, 4)
	assert.ElementsMatch(t, benchstat(t, before, after), rows)
	assert.Equal(t, "mode: a", judgement.Findings[0].Config)
	assert.Equal(t, regress.Slower, judgement.Findings[0].Verdict)
	assert.Empty(t, judgement.Warnings)
}

func TestOnlyKeysThatVaryWithinAFilePartABenchmark(t *testing.T) {
	dated := func(first, second string) string {
		return "date: " + first + "\n" + samplesOf(100, 101) + "date: " + second + "\n" + samplesOf(102, 103)
	}
	verdicts, _ := judged(t, dated("1", "2"), dated("3", "4"), usual)
	assert.Equal(t, map[regress.Verdict]int{regress.Missing: 2, regress.Added: 2}, verdicts)
	verdicts, _ = judged(t, dated("1", "2"), dated("3", "4"), regress.JudgeOptions{Ignore: "commit, date"})
	assert.Equal(t, map[regress.Verdict]int{regress.NotSignificant: 1}, verdicts)
	verdicts, _ = judged(t, dated("1", "1"), "cpu: new\n"+dated("3", "3"), usual)
	assert.Equal(t, map[regress.Verdict]int{regress.NotSignificant: 1}, verdicts)
}

func TestAnIndentedBenchmarkIsWarnedOf(t *testing.T) {
	judgement, err := regress.Judge(read(t, samplesOf(1)+"  BenchmarkB 1 5 ns/op\n"), read(t, samplesOf(1)), usual)
	require.NoError(t, err)
	assert.Equal(t, []string{"samples:2: BenchmarkB is indented, and so is taken for a log; this result is not judged"}, judgement.Warnings)
}

func TestDigestsDoNotPartAFileFromABaselineWithoutThem(t *testing.T) {
	t.Parallel()
	l1, err := programs.Open("l1")
	require.NoError(t, err)
	var file strings.Builder
	require.NoError(t, regress.Record(t.Context(), &file, []*programs.Program{l1}, regress.RecordOptions{Count: 4}))
	note := "# Digest of the barrels: " + l1.DefaultPlan().Digest() + " (1838)\n"
	require.Contains(t, file.String(), note)
	baseline := strings.Replace(file.String(), note, "", 1)

	assert.NotEmpty(t, benchstat(t, baseline, file.String()), "benchstat gives a p-value only to files that it compares")
	judgement, err := regress.Judge(read(t, baseline), read(t, file.String()), usual)
	require.NoError(t, err)
	assert.True(t, judgement.Passed())
	assert.Empty(t, judgement.Warnings)
}
