package regress_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench/regress"
)

func TestAChosenUnitIsJudgedInItsOwnDirection(t *testing.T) {
	for _, c := range []struct {
		choice, before, after string
		want                  regress.Verdict
	}{
		{"allocs/op", "100", "101", regress.Worse},
		{"allocs/op=1%", "100", "101", regress.WithinThreshold},
		{"allocs/op=500%", "0", "1", regress.Worse},
		{"allocs/op", "7 7", "7 7", regress.Same},
		{"allocs/op", "7", "0", regress.Better},
		{"allocs/op", "7 8", "9 9", regress.TooFewSamples},
		{"B/op", "0 0 0 1 0", "90 91 92 93 94", regress.Worse},
		{"B/op", "100", "110", regress.WithinThreshold},
		{"MB/s", "90 91 92 93", "40 41 42 43", regress.Worse},
		{"MB/s=60%", "90 91 92 93", "40 41 42 43", regress.WithinThreshold},
		{"picks/s", "40 41 42 43", "90 91 92 93", regress.Better},
		{"hit-rate", "40 41 42 43", "90 91 92 93", regress.Changed},
		{"drift/op", "-93 -92 -91 -90", "-43 -42 -41 -40", regress.Worse},
		{"ns/op", "0 0 0 0 0", "5 6 7 8 9", regress.Slower},
		{"ns/op", "0 0 0 0", "0 0 0 0", regress.NotSignificant},
		{"turns/op=2%", "100", "102", regress.WithinBudget},
		{"turns/op", "-1", "-1", regress.Same},
	} {
		unit, _, _ := strings.Cut(c.choice, "=")
		file := func(values string, travel int) (text string) {
			for value := range strings.FieldsSeq(values) {
				text += fmt.Sprintf("BenchmarkA 1 %s %s %d travel/op\n", value, unit, travel)
			}
			return text
		}
		verdicts, _ := judged(t, file(c.before, 1), file(c.after, 2), regress.JudgeOptions{Threshold: 10, Units: c.choice})
		assert.Equal(t, map[regress.Verdict]int{c.want: 1}, verdicts, "%+v", c)
	}
}

func TestAHigherExactRateIsAGain(t *testing.T) {
	const form = "Unit MB/s assume=exact\nBenchmarkA 1 %d MB/s\n"
	verdicts, _ := judged(t, fmt.Sprintf(form, 0), fmt.Sprintf(form, 2), regress.JudgeOptions{AllowGains: true})
	assert.Equal(t, map[regress.Verdict]int{regress.Improved: 1}, verdicts)
}

func TestABadChoiceOfUnitsIsRefused(t *testing.T) {
	file := read(t, "BenchmarkA 1 5 ns/op 3 turns/op 9 digest")
	for options, want := range map[regress.JudgeOptions]string{
		{Units: "turns"}:                  `no benchmark has the unit "turns"; the file has sec/op, turns/op, digest`,
		{Units: "turns/op=NaN"}:           "is not a percentage",
		{Units: "ns/op=1 sec/op=2"}:       "two budgets",
		{Units: "digest=1"}:               "takes no budget",
		{Units: "ns/op", ExactOnly: true}: "not an exact unit",
	} {
		_, err := regress.Judge(file, file, options)
		assert.ErrorContains(t, err, want)
	}
}

func TestIgnoringNamesMatchesAndNeverPools(t *testing.T) {
	// Each benchmark has a count of its own, so a wrong match is a change.
	file := func(names string) (text string) {
		for _, name := range strings.Fields(names) {
			parts := strings.Split(name, ":")
			text += fmt.Sprintf("pkg: %s\nBenchmark%s 1 %s turns/op\n", parts[0], parts[1], parts[2])
		}
		return text
	}
	for _, c := range []struct{ before, after, ignore string }{
		{"m:A:1 m/x:A:2 m/y:A:3", "m/v2/y:A:3 m/v2/x:A:2 m/v2:A:1", "pkg"},
		{"m:A:1 m:A-4:2", "m:A-10:2 m:A:1", "procs"},
		{"m:A/n-10:1 m:A/n-20:2", "m:A/n-20-4:2 m:A/n-10-4:1", "procs"},
		{"m:A-8:1", "n:A:1", "pkg,procs"},
	} {
		verdicts, _ := judged(t, file(c.before), file(c.after), regress.JudgeOptions{Ignore: c.ignore})
		assert.Equal(t, map[regress.Verdict]int{regress.Same: len(strings.Fields(c.before))}, verdicts, "%+v", c)
		judgement, err := regress.Judge(read(t, file(c.before)), read(t, file(c.after)), usual)
		require.NoError(t, err)
		assert.Equal(t, c.ignore, judgement.SuggestedIgnore)
	}
	verdicts, _ := judged(t, file("m:A-2:1 m:A-4:1"), file("m:A-8:1 m:A-16:1"), regress.JudgeOptions{Ignore: "procs"})
	assert.Equal(t, map[regress.Verdict]int{regress.Missing: 2, regress.Added: 2}, verdicts)
}
