package programs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func compileTable(t testing.TB, lines string) (*programs.Program, error) {
	return programs.Compile(t.Context(), programs.Settings{}, programs.Formulas{Name: "table", Text: strings.NewReader(lines)})
}

// printTable compiles a table, and runs the text of its sheet as a user would.
func printTable(t testing.TB, lines string, core engine.Core) (*programs.Tabulation, []string) {
	t.Helper()
	compiled, err := compileTable(t, lines)
	require.NoError(t, err, lines)
	program, err := programs.Read("table.sheet", strings.NewReader(compiled.Text()))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{Core: core})
	require.NoError(t, err)
	require.Empty(t, job.Warnings(), lines)
	var paper strings.Builder
	job.SetOutput(&paper, nil)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	for _, result := range job.Verdicts() {
		require.Equal(t, programs.Verified, result.Verdict, result.Reason)
	}
	require.Equal(t, job.Cost(), compiled.Tabulation().Cost)
	require.Zero(t, job.Cost().Great)
	return compiled.Tabulation(), strings.Split(strings.TrimSpace(paper.String()), "\n")
}

func TestPolynomialTablesAreExact(t *testing.T) {
	for lines, want := range map[string]string{
		"y = x^2 + x + 41; for x from 0 to 3":              "0 41,1 43,2 47,3 53",
		"t = n(n+1)/2; for n from 4 to 1 by -1":            "4 10,3 6,2 3,1 1",
		"y = a*j^3 - p; a = -2; p = 1; for j from -1 to 1": "-1 1,0 -1,1 -3",
		"y = -x^2; for x from 0.5 to 1.2 by 0.25":          "0.50 -0.2500,0.75 -0.5625,1.00 -1.0000",
		"y = x^2/3; for x from 1 to 3; places 2":           "1 0.33,2 1.33,3 3.00",
		"y = x^9; for x from 2 to 2":                       "2 512",
	} {
		table, printed := printTable(t, lines, engine.Gears)
		require.Equal(t, want, strings.Join(printed, ","), lines)
		require.Zero(t, table.Cost.NumberCards)
	}
}

func TestTablesAgreeWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct {
		formula string
		y       func(float64) float64
	}{
		{"sqrt(x)", math.Sqrt}, {"ln(x)", math.Log}, {"log10(x)", math.Log10}, {"exp(-x^2)", func(x float64) float64 { return math.Exp(-x * x) }},
		{"sin(x)/cos(x/9)", func(x float64) float64 { return math.Sin(x) / math.Cos(x/9) }}, {"arctan(x)", math.Atan},
		{"1/(1 - (0 - x))", func(x float64) float64 { return 1 / (1 + x) }},
	} {
		for range 4 {
			from, steps, places := 1+random.IntN(300), random.IntN(500), random.IntN(13)
			lines := fmt.Sprintf("y = %s; for x from %de-2 to %de-2 by 0.01; places %d", c.formula, from, from+steps, places)
			table, printed := printTable(t, lines, engine.Fast)
			require.Len(t, printed, steps+1, lines)
			require.Equal(t, table.Prepared, table.Cost.NumberCards)
			require.Equal(t, 4*table.Prepared > table.Entries, strings.HasPrefix(table.Note, "more than one"), lines)
			for i, line := range printed {
				x := float64(from+i) / 100
				argument, value, _ := strings.Cut(line, " ")
				require.Equal(t, fmt.Sprintf("%.2f", x), argument, lines)
				y, err := strconv.ParseFloat(value, 64)
				require.NoError(t, err)
				require.InDelta(t, c.y(x), y, 0.6*math.Pow10(-places), "%s: %s", lines, line)
			}
		}
	}
}

func TestNumberCardsAreRationed(t *testing.T) {
	table, _ := printTable(t, "y = log10(x); for x from 1000 to 1999; places 7", engine.Fast)
	require.LessOrEqual(t, table.Cost.NumberCards, engine.Count(250))
	require.Empty(t, table.Note)
	table, _ = printTable(t, "y = log10(x); for x from 1 to 60; places 7", engine.Fast)
	require.Contains(t, table.Note, "the search found no way to keep to that: y bends too fast between x = 1 and")
	table, _ = printTable(t, "y = sqrt(sqrt(x^2)); for x from -100 to 100; places 7", engine.Fast)
	require.Contains(t, table.Note, "bends too fast between x = -")
}

func TestASharpStartDoesNotSpendTheCards(t *testing.T) {
	for lines, most := range map[string]engine.Count{
		"y = log10(x); for x from 1 to 100; places 2":           25,
		"y = sqrt(x); for x from 0 to 100; places 1":            25,
		"y = exp(-x); for x from 0 to 100; places 5":            25,
		"y = exp(-x); for x from 0 to 100000 by 1000; places 5": 25,
		"y = exp(-x^2); for x from 0 to 50; places 7":           12,
	} {
		table, _ := printTable(t, lines, engine.Fast)
		t.Log(lines, table.Cost.NumberCards, table.Cost.Turns, table.Note)
		require.LessOrEqual(t, table.Cost.NumberCards, most, lines)
		require.NotContains(t, table.Note, "more than one", lines)
	}
}

func TestAPartMayOverflowAFloat(t *testing.T) {
	for lines, last := range map[string]string{
		"y = 1/(1+exp(x)); for x from 700 to 720":           "720 0.000",
		"y = ln(1+exp(x)); for x from 700 to 720":           "720 720.000",
		"y = exp(x)/(1+exp(x)); for x from 700 to 720":      "720 1.000",
		"y = 1/(1+exp(-x)); for x from -1000 to 1000 by 10": "1000 1.000",
	} {
		_, printed := printTable(t, lines+"; places 3", engine.Fast)
		require.Equal(t, last, printed[len(printed)-1], lines)
	}
}

func TestRootsMayTouchZero(t *testing.T) {
	for _, formula := range []string{"sqrt(1 - x^2)", "sqrt(x^2 - 2*x + 1)", "sqrt(1 - cos(x))", "sqrt(x - x)"} {
		_, printed := printTable(t, "y = "+formula+"; for x from -1 to 1 by 0.1; places 4", engine.Fast)
		require.Len(t, printed, 21)
	}
}

func TestTablesAreRefused(t *testing.T) {
	for lines, want := range map[string]string{
		"y = 1/(x - 3)\nfor x from 0 to 9\nplaces 3":               "table:2: y has no value at x = 3: its formula divides by zero",
		"y = 1/(x^2 - 2); for x from 0 to 9; places 3":             "near x = 1.41421356, between x = 1 and x = 2",
		"y = sin(x)/cos(x); for x from 0 to 2 by .1; places 3":     "near x = 1.57079633",
		"y = ln((x - 0.3)^2); for x from 0 to 2; places 3":         "near x = 0.3,",
		"y = sqrt((x - .3)^2 - 1e-6); for x from 0 to 2; places 3": "between x = 0 and x = 1, y has no value at x = 0.",
		"y = sqrt(2 - x); for x from 0 to 9; places 3":             "at x = 3: its formula takes the square root",
		"y = ln(x); for x from 0 to 9; places 3":                   "at x = 0: its formula takes the logarithm",
		"y = exp(x); for x from 0 to 99; places 12":                "at x = 60, y does not fit",
		"y = x^20; for x from 0 to 999":                            "at x = 100, y does not fit",
		"y = ln(x); for x from 1 to 9; places 13":                  "limited to 12 places",
		"y = ln(x); for x from 1 to 9":                             `"places 7"`,
		"y = x/3; for x from 1 to 9":                               `"places 7"`,
		"y = ln(x); for x from 1 to 9; places 7\ndecimals 8":       "at least 9 decimals",
		"y = exp(exp(exp(x))); for x from 0 to 9 by 3; places 3":   "at x = 3, y or a part of its formula is too large",
		"y = exp(exp(exp(x))); for x from 2.2 to 3; places 3":      "at x = 2.2, y or a part of its formula is too large",
		"y = ln(exp(-x)); for x from 740 to 750; places 3":         "too large or too close to 0",
		"y = 2^x; for x from 1 to 5":                               "exp(x*ln(2))",
		"y = log(x); for x from 1 to 5":                            "ln(...) or log10(...)",
		"y = sin^2(x); for x from 1 to 5":                          "sin(x)^2",
		"y = 7; for x from 1 to 3":                                 "a table needs a formula in x",
		"y = a*x; for x from 1 to 9":                               "a needs a value",
		"y = 2*a; a = 1; for x from 1 to 9":                        `no letter "x"`,
		"y = 2*x; z = 3*x; for x from 1 to 9":                      "one formula",
		"y = 2*x; x = 3; for x from 1 to 9":                        "cannot be given one",
		"y = 2*x; for x from 9 to 1":                               "lead away",
		"y = 2*x; for x from 1 to 9 by 0":                          "cannot be 0",
		"y = 2*x; for x from 1 to 9 by 1/3":                        "not exact in decimals",
		"y = 2*x; for x from 0 to 1e6":                             "1,000,000 entries",
		"y = 2*x; for x = 1 to 9":                                  "write the range",
		"y = 2*x; places 3":                                        "is for a table",
	} {
		_, err := compileTable(t, lines)
		require.ErrorContains(t, err, want, lines)
	}
}

// BenchmarkLogarithms compiles, runs and checks a table of the size of Babbage's.
func BenchmarkLogarithms(b *testing.B) {
	for b.Loop() {
		_, printed := printTable(b, "y = log10(x); for x from 1 to 108000; places 7", engine.Fast)
		require.Equal(b, "108000 5.0334238", printed[len(printed)-1])
	}
}
