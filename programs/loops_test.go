package programs_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// sized takes sizes as "n=4 p=2".
func sized(t *testing.T, name, sizes string, settings programs.Settings) *programs.Job {
	t.Helper()
	program, err := programs.Open(name)
	require.NoError(t, err)
	values := map[string]string{}
	for setting := range strings.FieldsSeq(sizes) {
		size, value, _ := strings.Cut(setting, "=")
		values[size] = value
	}
	program, err = program.With(values)
	require.NoError(t, err)
	job, err := program.Load(settings)
	require.NoError(t, err)
	return job
}

// looped reads a sheet whose lines are parted by "|".
func looped(lines string) (*programs.Program, error) {
	return programs.Read("s", strings.NewReader(strings.ReplaceAll(lines, "|", "\n")))
}

func loopedJob(t *testing.T, lines string) *programs.Job {
	t.Helper()
	program, err := looped(lines)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	return job
}

func onPlan1864(t *testing.T) programs.Settings {
	plan, err := engine.ParsePlan("1864")
	require.NoError(t, err)
	return programs.Settings{Plan: plan}
}

func TestLoopedSheetsAreVerifiedAtEverySizeWithTheirAuthorsCounts(t *testing.T) {
	for name, operations := range map[string]func(n int) int{
		"l23":            func(n int) int { return 3*n*(n+1)/2 + n },
		"menabrea-power": func(n int) int { return n },
		"note-b":         func(n int) int { return n },
		"note-b-2":       func(n int) int { return n + 3 },
		"note-e-cycle":   func(n int) int { return 4 + 6 + 5*n },
		"note-e-divide":  func(n int) int { return n * (1 + 2*3) },
		"note-f":         func(n int) int { return n*n*n - n },
		"note-g-all":     func(n int) int { return 9 + 11*(n*(n+1)/2-1) - 8*(n-1) },
	} {
		job := load(t, name, onPlan1864(t))
		size, punched := job.Program().Sizes()[0], job.Program().CardsPunched()
		for n := int(size.Least); n <= 12; n++ {
			require.NoError(t, job.Set(size.Name, fmt.Sprint(n)))
			assert.Empty(t, job.Warnings(), "%s at %d", name, n)
			for _, result := range results(t, job) {
				assert.Equal(t, programs.Verified, result.Verdict, "%s at %d: %s: %s", name, n, result.Name, result.Reason)
			}
			assert.EqualValues(t, operations(n), job.Cost().OperationCards, "%s at %d", name, n)
			assert.Equal(t, punched, job.Program().CardsPunched(), "%s at %d", name, n)
		}
	}
}

func TestLoopedSheetsGiveTheirValuesOnBothCores(t *testing.T) {
	for run, want := range map[string]string{
		"l23:": "15 -2 -32 73", "menabrea-power:": "50421", "note-b:": "434062766623360",
		"note-b-2:": "434062766623360 429 434062766623360/429", "note-e-cycle:": "11 5 18 4 -9",
		"note-e-divide:": "5/3 -22/9 122/27 -283/81", "note-e-divide:n=2 p=1": "5/3 -4/3", "note-e-divide:n=2 p=5": "5/3 -22/9",
		"note-f:n=3": "-1 -5", "note-g-all:last=4": "1/6 -1/30 1/42 -1/30",
	} {
		name, sizes, _ := strings.Cut(run, ":")
		var costs []engine.Cost
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job := sized(t, name, sizes, programs.Settings{Core: core})
			var exact []string
			for _, result := range results(t, job) {
				assert.Equal(t, programs.Verified, result.Verdict, run)
				exact = append(exact, result.Exact().RatString())
			}
			assert.Equal(t, want, strings.Join(exact, " "), run)
			costs = append(costs, job.Cost())
		}
		assert.Equal(t, costs[0], costs[1], run)
	}
}

func TestTheSizesThatTheAuthorsCounted(t *testing.T) {
	settings := onPlan1864(t)
	job := sized(t, "note-f", "n=10", settings)
	assert.Equal(t, "-456", results(t, job)[1].Value)
	assert.EqualValues(t, 330, job.Cost().Small)
	assert.EqualValues(t, 3, job.Program().CardsPunched().Operation)

	job = sized(t, "l23", "n=100", settings)
	assert.Equal(t, programs.Verified, results(t, job)[99].Verdict)
	assert.Equal(t, "5050 10200 305 4", fmt.Sprint(job.Cost().Great, job.Cost().Small, job.Cost().ColumnsUsed, job.Program().CardsPunched().Operation))

	settings.Decimals = new(engine.Figures(30))
	job = sized(t, "note-g-all", "last=16", settings)
	last := results(t, job)[15]
	assert.Equal(t, "B31 verified", fmt.Sprint(last.Name, " ", last.Verdict))
	assert.Equal(t, big.NewRat(-7709321041217, 510), last.Exact())
	assert.EqualValues(t, 25, job.Program().CardsPunched().Operation)
}

func TestALoopCostsItsRowsWrittenOutAndTheTurnsOfItsCards(t *testing.T) {
	const row = "v2 = v2 + v1 ; keep v1|"
	loop, plain := loopedJob(t, "given v1 = 1|repeat k from 1 to 3|"+row+"end|if 1 > 2|"+row+"end"), loopedJob(t, "given v1 = 1|"+row+row+row)
	require.NoError(t, loop.Run(t.Context(), engine.Options{}))
	require.NoError(t, plain.Run(t.Context(), engine.Options{}))
	// One count laid, three ones taken and two backings over two cards; one count
	// laid for the if, and its row wound past.
	assert.EqualValues(t, 1+3+2*2+1+1, loop.Cost().Phases.Cards)
	assert.Equal(t, plain.Cost().Turns+loop.Cost().Phases.Cards, loop.Cost().Turns)
	assert.Equal(t, programs.CardsPunched{Operation: 2, Variable: 6, Combinatorial: 3}, loop.Program().CardsPunched())
	assert.Equal(t, programs.CardsPunched{Operation: 3, Variable: plain.Cost().VariableCards}, plain.Program().CardsPunched())
}

func TestARowKnowsItsPassesAndAnOutlineItsRows(t *testing.T) {
	job := load(t, "l23", programs.Settings{})
	outer := job.Program().Outline()[0]
	inner := outer.Body[1]
	assert.Equal(t, "k 4 j 10", fmt.Sprint(outer.Counter, " ", outer.Passes, " ", inner.Counter, " ", inner.Passes))
	row := job.Row(8)
	assert.Equal(t, "v5 = v7 * v10 ; keep v7 v10", row.Line.Text)
	assert.Equal(t, inner.Body[0].Line.Number, row.Line.Number)
	assert.Equal(t, []programs.Pass{{outer.Line.Number, 2, 4, "k", 1}, {inner.Line.Number, 2, 2, "j", 1}}, row.Passes)
	assert.Len(t, load(t, "l1", programs.Settings{}).Program().Outline(), 13)
}

func TestSettingASizeKeepsTheLettersThatWereSet(t *testing.T) {
	job := load(t, "note-b", programs.Settings{})
	original := job.Program()
	require.NoError(t, job.Set("x", "2"))
	require.NoError(t, job.Set("N", "10"))
	for value, want := range map[string]string{"1": "must be at least 2", "2.5": "whole number", "1e30": "whole number", "200000000": "100,000,000 rows"} {
		require.ErrorContains(t, job.Set("n", value), want)
	}
	assert.Equal(t, "5120", results(t, job)[0].Value)
	assert.Equal(t, "10", job.Inputs()[1].Text)
	assert.Equal(t, []programs.Size{{"n", 7, 7, 2}}, original.Sizes())
	_, err := original.With(map[string]string{"x": "3"})
	require.ErrorContains(t, err, `no size "x"`)
}

func TestFormulasAndValuesInSizes(t *testing.T) {
	for formula, want := range map[string]string{
		"n/2": "3/2", "2^n * (-1)^(n*100001)": "-8", "sum(j from 1 to n, j^2)": "14", "sum(j from 1 to 0, Z[j]) + 1": "1",
		"product(j from 1 to n, sum(i from 1 to j, i))": "18", "binomial(n+2, 2) + binomial(n, 4)": "10", "factorial(n+1)": "24",
		"pick(n+1, 7, (1+1)/3, 9)": "2/3", "pick(-1, 7, 8)": "8", "2 * [n + 1]": "8",
	} {
		job := loopedJob(t, fmt.Sprintf("size n = 3|decimals 2|given v1 = %s|v2 = v1|result r v2 = %[1]s", formula))
		assert.Equal(t, want, job.Inputs()[0].Text, formula)
		assert.Equal(t, want, results(t, job)[0].Exact().RatString(), formula)
	}
	job := loopedJob(t, "size n = 3|given v[n/2] a[n]' = 2|given v[n] e[n]x[1] = 3|v[2*(n-1)] = v1 * v3|result r v4 = a3' * e[n]x[n-2]")
	assert.Equal(t, programs.Verified, results(t, job)[0].Verdict)
}

func TestTheNewWordsAreStillLettersAndBracketsStillGroup(t *testing.T) {
	job := loopedJob(t, "title a[1] if end|given v1 sum = 2|given v2 size = 3|given v3 end = 4|v4 = v1 + v2 + v3|result repeat v4 = [sum + size]*1 + [end]")
	assert.Equal(t, programs.Verified, results(t, job)[0].Verdict)
	assert.Equal(t, "a[1] if end", job.Program().Title())
}

func TestMistakesInLoops(t *testing.T) {
	const row = "v2 = v2 + v1 ; keep v1|"
	nest := func(head string, depth int) (lines string) {
		for i := range depth {
			lines += strings.ReplaceAll(head, "#", fmt.Sprint(i))
		}
		return lines + row + strings.Repeat("end|", depth)
	}
	for lines, want := range map[string]string{
		"repeat k from 1 to 9|v[3-k] = v9|end":                                      `s:2: in pass 4 (k = 4): the index of "v[3-k]" comes to -1`,
		"repeat k from 5 to 6|given v1 = 1|end|" + row:                              "s:2: in pass 2 (k = 6): v1 is given twice",
		"repeat k from 1 to 2|" + row:                                               `s:1: "repeat k from 1 to 2" has no "end"`,
		row + "end":                                                                 `s:2: this "end" has no "repeat"`,
		row + "repeat k from 1 to 1000000000|end":                                   "s:3: the repeat of line 2 has nothing in it",
		"repeat k from 1 to 1000000000|" + row + "end":                              "s:1: a sheet is limited to 100,000,000 rows and 200,000,000 passes",
		"repeat k from 1 to 99999999999999999999|" + row + "end":                    "limited to 1,000,000,000",
		"repeat k from 1 to m|" + row + "end":                                       `"m" is no size`,
		"repeat k from 1 to 2.5|" + row + "end":                                     "expected a whole number",
		"repeat k from 1 to 2/0|" + row + "end":                                     "divided by zero",
		"size k = 2|repeat k from 1 to 2|" + row + "end":                            "is a size or counter already",
		"size n = 2|given v1 n = 2|" + row:                                          "s:1: n is a letter too",
		"size n = 1, at least 2|" + row:                                             "must be at least 2",
		"if 1 > 0|size n = 2|" + row + "end":                                        "s:2: a size is fixed",
		"if 1|" + row + "end":                                                       "needs one of <",
		"if 1 > 2|" + row + "end":                                                   "no row is read at these sizes",
		row + "if 1 > 2|v[1] = v1 * * v2|end":                                       "s:3: expected a column",
		"set v1 = 2|repeat k from 1 to 2|" + row + "end":                            "s:1: the \"set\" of v1",
		nest("repeat k# from 1 to 2|", 5):                                           "s:5: the repeats around this line use all 4 sets",
		nest("repeat k# from 1 to 900|", 4):                                         "limited to 100,000,000 rows",
		nest("if 1 = 1|", 50):                                                       "s:21: repeats and ifs are limited to 20 deep",
		row + "result r v2 = sum(j from 1 to 999999999, j)":                         "limited to 1,000,000 letters",
		row + "result r v2 = sum(j from 1 to 99999, binomial(5000, 2500))":          "100,000,000 characters",
		row + "result r v2 = binomial(5001, 2)":                                     "from 0 to 5000",
		"size n = 2|given v1 a = 2|given v3 = a|" + row:                             `"a" is no size or counter`,
		"size n = 2|given v1 a = 2|" + row + "result r v2 = a^(1-n)":                "cannot be negative",
		"repeat k from 1 to 4000000|v1 = v[" + strings.Repeat(" ", 9999) + "k]|end": "10,000,000,000 characters",
	} {
		_, err := looped(lines)
		require.ErrorContains(t, err, want, "%.80s", lines)
		assert.NotContains(t, err.Error(), "\n", "one mistake is reported once")
	}
}

func TestAWarningAndAStopNameTheirPass(t *testing.T) {
	job := loopedJob(t, "given v1 = 1|repeat k from 4 to 9|v[k] = v1|end")
	require.Len(t, job.Warnings(), 1)
	assert.Contains(t, job.Warnings()[0], "s:3: warning: in pass 2 (k = 5): row 2 reads v1")

	job = loopedJob(t, "given v1 = 1|repeat i from 0 to 1|repeat k from 4 to 5|v[k] = v1 ; keep v1|end|end")
	require.ErrorContains(t, job.Run(t.Context(), engine.Options{}), "s:4: row 3 (v4 = v1 ; keep v1) in pass 2 (i = 1), pass 1 (k = 4): ")
}

func TestAStopOutlastsAChangeOfSize(t *testing.T) {
	job := sized(t, "note-b", "n=30", programs.Settings{})
	stop := job.Run(t.Context(), engine.Options{})
	require.NoError(t, job.Set("n", "2"))
	require.ErrorContains(t, stop, "in pass 19 (k = 21): overflow")
}

func TestASheetWithoutLoopsReadsTheCardsThatArePunched(t *testing.T) {
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		if punched := program.CardsPunched(); program.Kind() == programs.Sheet && punched.Combinatorial == 0 {
			job := load(t, name, programs.Settings{})
			require.NoError(t, job.Run(t.Context(), engine.Options{}), name)
			assert.Equal(t, programs.CardsPunched{Operation: job.Cost().OperationCards, Variable: job.Cost().VariableCards}, punched, name)
		}
	}
}
