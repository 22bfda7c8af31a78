package programs_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// typed loads a sheet whose lines are parted by " | ".
func typed(t *testing.T, lines string) *programs.Job {
	t.Helper()
	program, err := programs.Read("s", strings.NewReader(strings.ReplaceAll(lines, " | ", "\n")))
	require.NoError(t, err, lines)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err, lines)
	return job
}

const twoGivens = "given v1 a = 128 | given v2 b = 2 | "

func TestEachSlipIsWarnedOfAndItsRemedyGivesTheRightValue(t *testing.T) {
	for name, c := range map[string]struct {
		sheet    string
		warnings []string
		mend     []string // each old text, and its new
		x        string
	}{
		"emptied, then summed": {
			"given v1 a = 20 | given v2 b = 5 | given v3 c = 1 | v4 = v1 / v2 | v1 = v1 - v3 | result x v1",
			[]string{`s:5: warning: row 2 reads v1, which row 1 emptied; add "; keep v1" there`},
			[]string{"/ v2", "/ v2 ; keep v1"}, "19",
		},
		"a complement as a number": {
			twoGivens + "v3 = v1 * v2 ; complement v1 into v4 | v1 = v4 | result x v1",
			[]string{`s:4: warning: row 2 takes the complement on v4 for a number; "restore" it to another column, or write ~v4`},
			[]string{"= v4", "= restore v4"}, "128",
		},
		"a complement that was copied and moved": {
			twoGivens + "v3 = v1 ; complement v1 into v4 | v5 = ~v4 ; copy v4 into v6 ; move v6 through v7 into v8 | v9 = v8 * v2 | result x v9",
			[]string{"row 3 takes the complement on v8"}, []string{"= v8", "= ~v8"}, "256",
		},
		"a complement as a result": {
			twoGivens + "v3 = v1 * v2 ; complement v1 into v4 | result x v4",
			[]string{`x is read from v4, which holds a complement; "restore"`}, []string{"result x v4", "v5 = restore v4 | result x v5"}, "128",
		},
		"a complement on the carriages": {
			twoGivens + "v3 = v1 * v2 ; complement v1 into v4 | c1 = v4 | v6 = c1 | result x v6",
			[]string{"row 2 takes the complement on v4"}, []string{"c1 = v4", "v5 = restore v4 | c1 = v5"}, "128",
		},
		"a restore of a number": {
			twoGivens + "v3 = restore v1 | v4 = v3 * v2 | result x v4",
			[]string{"s:3: warning: row 1 restores v1, which holds no complement"}, []string{"restore ", ""}, "256",
		},
		"a ~ on a number": {
			twoGivens + "v3 = ~v1 * v2 | result x v3", []string{"row 1 reads ~v1, but v1 holds no complement"}, []string{"~", ""}, "256",
		},
		"a fraction cut to zero": {
			"given v1 a = 1/8 | given v2 b = 16 | v3 = v1 * v2 | result x v3",
			[]string{`s:1: warning: a = 1/8 is cut to 0, since the run has 0 decimals; write a line such as "decimals 10"`},
			[]string{"result", "decimals 3 | result"}, "2.000",
		},
		"a fraction that is set and cut badly": {
			"decimals 1 | set v1 a = -1/6 | v2 = v1 | result x v2", []string{"a = -1/6 is cut to -0.1"}, []string{"decimals 1", "decimals 2"}, "-0.16",
		},
		"a factor never set": {
			twoGivens + "v3 = v1 * v12 | result x v3",
			[]string{"s:2: warning: no row reads the b on v2", "s:3: warning: row 1 reads v12, which nothing has set"}, []string{"v12", "v2"}, "256",
		},
		"a result never set": {
			twoGivens + "v3 = v1 * v2 | result x v4", []string{"x is read from v4, which nothing has set"}, []string{"x v4", "x v3"}, "256",
		},
		"a set that nothing reads": {
			"given v1 a = 3 | given v2 a | set v3 = 5 | v4 = v1 | result x v4",
			[]string{"s:3: warning: no row reads v3"}, []string{"= v1", "= v1 + v2 + v3"}, "11",
		},
		"every keep in one run": {
			"given v1 a = 1 | given v2 b = 5 | v3 = v2 + v1 | v4 = v3 + v1 | v5 = v4 + v1 | v6 = v5 + v1 | result x v6",
			[]string{"which row 1 emptied", "which row 2 emptied", `which row 3 emptied; add "; keep v1" there if its number is still needed; a line "keep as needed"`},
			[]string{"result", "keep as needed | result"}, "9",
		},
		"held": {
			twoGivens + "given v3 c = 5 | v4 = v1 * v2 | v5 = v3 * v1 | result x v5",
			[]string{`write "held * v3" here`}, []string{"v3 * v1", "held * v3"}, "640",
		},
		"held, with the factors changed over": {
			twoGivens + "given v3 c = 5 | v4 = v1 * v2 | v5 = v2 * v3 | result x v5",
			[]string{`make it the first factor there and write "held * v3" here`}, []string{"v1 * v2", "v2 * v1", "v2 * v3", "held * v3"}, "10",
		},
		"one warning for all the passes": {
			twoGivens + "v3 = v1 + v2 | repeat k from 1 to 4 | v3 = v3 + v2 | end | result x v3",
			[]string{`s:5: warning: in pass 1 (k = 1): row 2 reads v2, which row 1 emptied; add "; keep v2" there if its number is still needed; later passes need it kept on line 5 too`},
			[]string{"+ v2", "+ v2 ; keep v2"}, "138",
		},
		"a column with an index": {
			twoGivens + "repeat k from 1 to 2 | v[k+2] = v[k] | v5 = v5 + v[k] | end | result x v5",
			[]string{`add a "keep" for it there`}, []string{"= v[k]", "= v[k] ; keep v[k]"}, "130",
		},
	} {
		t.Run(name, func(t *testing.T) {
			warnings := typed(t, c.sheet).Warnings()
			require.Len(t, warnings, len(c.warnings))
			for i, want := range c.warnings {
				assert.Contains(t, warnings[i], want)
			}
			assertGives(t, c.x, typed(t, strings.NewReplacer(c.mend...).Replace(c.sheet)))
		})
	}
}

func assertGives(t *testing.T, want string, job *programs.Job) {
	t.Helper()
	assert.Empty(t, job.Warnings())
	assert.Equal(t, want, results(t, job)[0].Number.Decimal(job.Decimals()))
}

func TestWhatIsMeantGetsNoWarning(t *testing.T) {
	for rows, x := range map[string]string{
		"v3 = v3 + v1 + v2": "130",
		"v4 = v1 ; clear v1 | v1 = v1 + v2 | v3 = v1 + v4":                                  "130",
		"v4 = restore v1 | v5 = restore v4 | v3 = v5 * v2":                                  "256",
		"v4 = v1 | v1 = 0v1 + v2 | v3 = v1 + v4":                                            "130",
		"v4 = restore v1 | v3 = ~v4 * v2":                                                   "256",
		"v4 = v1 ; complement v1 into v5 | v6 = ~v5 ; complement v5 into v7 | v3 = v7 * v2": "256",
		"v4 = v1 ; keep v1 through v3 | v3 = v3 + v1 + v2":                                  "130",
	} {
		t.Run(rows, func(t *testing.T) { assertGives(t, x, typed(t, twoGivens+rows+" | result x v3")) })
	}
}

func TestStopsNameTheRowBehindThem(t *testing.T) {
	for rows, want := range map[string]string{
		"v3 = v1 * v2 | v4 = v3 / v2":                   `division by zero, since row 1 emptied v2; add "; keep v2" there`,
		"v3 = v1 * v2 | v4 = v3 + v2 | v5 = v4 / v2":    "division by zero, since row 1 emptied v2",
		"v3 = v1 ; clear v2 | v4 = v3 / v2":             `since row 1 emptied v2 with its "clear"`,
		"v3 = v1 / v9":                                  "since nothing has set v9",
		"v2 = v1":                                       "it holds the number given on line 2",
		"v3 = v1 | v3 = v2":                             "it holds the result of row 1",
		"v3 = v1 ; copy v1 into v4 | v5 = v3 | v4 = v2": `it holds the number left by the "copy" of row 1`,
	} {
		assert.ErrorContains(t, typed(t, twoGivens+rows).Run(t.Context(), engine.Options{}), want, rows)
	}
}

func TestKeepAsNeededKeepsOnlyWhatIsReadAgain(t *testing.T) {
	for rows, c := range map[string]struct{ kept, x string }{
		"v4 = v1 * v2 | v3 = v4 + v2":                                {"v2,", "258"},
		"v4 = v1 * v2 | v1 = v4 | v3 = v1":                           {",,", "256"},
		"v1 = v1 * v1 | v3 = v1 / v2":                                {"v1,", "8192"},
		"v4 = v1 | v1 = 0v1 + v2 | v3 = v1 + v4":                     {",,", "130"},
		"v3 = v1 * v2 | v4 = v3":                                     {",v3", "256"},
		"v4 = v1 + v2 ; move v1 through v5 into v3":                  {"v1", "128"},
		"v4 = v1 | v5 = v2 ; clear v1 | v3 = v4 + v5":                {",,", "130"},
		"v4 = v1 ; keep v1 through v5 | v3 = v1 + v2":                {",", "130"},
		"v4 = v1 + v2 | c1 = v1 | v3 = c1":                           {"v1,,", "128"},
		"v4 = v1 ; complement v1 into v5 | v6 = ~v5 | v3 = ~v5 + v2": {",v5,", "130"},
		"repeat k from 1 to 2 | v1 = v1 + v2 | end | v3 = v1":        {"v2,v2,", "132"},
		"repeat k from 1 to 2 | v1 = v1 + v2 | end | v2, v3 = v1":    {"v2,,", "132"},
	} {
		t.Run(rows, func(t *testing.T) {
			job := typed(t, twoGivens+"keep as needed | "+rows+" | result x v3")
			kept := make([]string, job.CardCount())
			for i := range kept {
				for _, card := range job.Row(engine.CardIndex(i)).Cards {
					if card.Keep {
						kept[i] += card.Column.Name()
					}
				}
			}
			assert.Equal(t, c.kept, strings.Join(kept, ","))
			assertGives(t, c.x, job)
		})
	}
}

func TestKeepAsNeededStandsForTheKeepsOfNoteG(t *testing.T) {
	program, err := programs.Open("note-g")
	require.NoError(t, err)
	bare := regexp.MustCompile(` ; keep( v\d+)+`).ReplaceAllString(program.Text(), "")
	assertGives(t, "-0.0333333336", typed(t, bare+"keep as needed"))

	// The advice of one run is enough, too.
	job, lines := typed(t, bare), strings.Split(bare, "\n")
	advice := regexp.MustCompile(`which row (\d+) emptied; .*add "(; keep v\d+)"`)
	for _, warning := range job.Warnings() {
		found := advice.FindStringSubmatch(warning)
		require.NotNil(t, found, warning)
		row, err := strconv.Atoi(found[1])
		require.NoError(t, err)
		lines[job.Line(engine.CardIndex(row-1)).Number-1] += found[2]
	}
	assertGives(t, "-0.0333333336", typed(t, strings.Join(lines, "\n")))
}

// With the line, columns behave as the variables of any later language.
func TestKeepAsNeededAgreesWithPlainVariables(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 1843))
	for range 200 {
		values := []int{1, 2, 3, 4}
		sheet := "keep as needed | given v0 = 1 | given v1 = 2 | given v2 = 3 | given v3 = 4 | v4 = v0 + v1 + v2 + v3 | repeat k from 1 to 3"
		rows := make([][3]int, 1+random.IntN(4))
		for i := range rows {
			// The receiver is an operand too, so no number is left in its way.
			rows[i] = [3]int{random.IntN(4), random.IntN(4), random.IntN(4)}
			sheet += fmt.Sprintf(" | v%d = v%d - v%d + v%[1]d", rows[i][0], rows[i][1], rows[i][2])
		}
		for _, row := range slices.Repeat(rows, 3) {
			values[row[0]] += values[row[1]] - values[row[2]]
		}
		result := random.IntN(4)
		sheet += fmt.Sprint(" | end | result x v", result)
		t.Run(sheet, func(t *testing.T) { assertGives(t, strconv.Itoa(values[result]), typed(t, sheet)) })
	}
}
