package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const sixAndThree = "given v1 a = 6\ngiven v2 b = 3\n"

func readTyped(typed string) (*programs.Program, error) {
	return programs.Read("s", strings.NewReader(typed))
}

// runTyped gives what stands on a column at the end, and the warnings.
func runTyped(t *testing.T, typed string, column engine.Column) (value, warnings string) {
	t.Helper()
	program, err := readTyped(typed)
	require.NoError(t, err, typed)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err, typed)
	require.NoError(t, job.Run(t.Context(), engine.Options{}), typed)
	return job.Machine().Get(column).Decimal(job.Decimals()), strings.Join(job.Warnings(), "\n")
}

func TestRowsAsPeopleWriteThem(t *testing.T) {
	for want, rows := range map[string][]string{
		"18": {
			"1V3 = 1V1 × 1V2", "¹V₃ = ¹V₁ × ¹V₂", "^1V_3 = ^1V_1 * ^1V_2", `${}^{1}V_{3} = {}^{1}V_{1} \times {}^{1}V_{2}$`,
			"1 1V3 = 1V1 x 1V2", "1v3 = v1 * v2", "7 . v3 = v1 * v2", "1  ×  V1 × V2  →  V3", "V1 x V2 -> V3", "× V1 × V2 → V3",
			"1 x V1 x V2 => V4, V3", "V1 × V2 = V3", "1\t×\t¹V₁ × ¹V₂\t¹V₃, ¹V₄", "1 × v3 = v1·v2", "v3 = v1 . v2", "v3 := v1 * v2",
			"v3 ← v1 * v2", `v3 = v1 \cdot v2`, "v7 = v3 = v1 * v2", "w = v3 = v1*v2\nresult w 1V3", "c1 = v3 = v1*v2\nresult c1 v3",
			"repeat k from 1 to 1\n1 × ¹V[k] × ¹V[k+1] → ¹V₃\nend", "1V4 = 1V1 + 1V2 ; keep 1V1 ; copy 1V2 into 1V5\n1V3 = 1V1 * 1V5",
		},
		"2":  {"v3 = v1 : v2", "4 ÷ V1 ÷ V2 → V3", "4 : V1 : V2 -> V3", "7* ÷ v1/v2 -> v3", "7* v1/v2 -> v3"},
		"9":  {"3 + V1 + V2 → V3", "v1+v2->v3", "3 + 1V1 + 0V3 + 1V2 → 1V3", "v1 = v1 + v2\nv1 = v1\nv1 = v1\nv1(4) = v1'''\nv3 = v_{1}^{(4)}"},
		"3":  {"2 − V1 − V2 → V3", "2 + V1 − V2 → V3", "v4 = v1 + v2 ; complement v2 into v8\nv3 = Cv8"},
		"-9": {"2 − −V1 − V2 → V3", "-v1 - v2 -> v3", "2 -v1 - v2 -> v3"},
		"-2": {"-v1 / v2 -> v3", "1 ÷ -v1 / v2 -> v3"},
	} {
		for _, row := range rows {
			value, warnings := runTyped(t, sixAndThree+row, 3)
			assert.Equal(t, want, value, row)
			assert.Empty(t, warnings, row)
		}
	}
}

func TestSpellingsThatGetAWarning(t *testing.T) {
	for row, want := range map[string][2]string{
		"7V3 = v1 * v2":     {"18", "7V3 should be 1V3 here"},
		"1V1 × 1V2 → 0V3":   {"18", "0V3 should be 1V3 here"},
		"w = v3 = v1 + v2":  {"9", `add a line "result w v3"`},
		"- v1 - v2 -> v3":   {"3", "v1 is added"},
		"1 − v1 + v2 -> v3": {"-3", "read as that of v1"},
	} {
		value, warnings := runTyped(t, sixAndThree+row, 3)
		assert.Equal(t, want[0], value, row)
		assert.Contains(t, warnings, want[1], row)
	}
}

func TestSpellingsThatAreRefusedSayWhatToWrite(t *testing.T) {
	for row, want := range map[string]string{
		"1V3 = 2V1 × 1V2":                "s:3: 2V1 should be 1V1 here",
		"2V3 = 1V1 × 1V2":                "s:3: 2V3 should be 1V3 here",
		"1V3 = 0V1 + 1V2":                "s:3: 0V1 should be 1V1 here",
		"1V3 = 1V1 + 1V9":                "s:3: 1V9 should be 0V9 here",
		"v3 = v1 + v2 ; keep 2V1":        "s:3: 2V1 should be 1V1 here",
		"v3 = v1 + v2\nresult x 2V3":     "s:4: 2V3 should be 1V3 here",
		"given 2V4 = 1\nv3 = v1 + v2":    "s:3: 2V4 should be 1V4 here",
		"set 2V4 = 1\nv3 = v1 + v2":      "s:3: 2V4 should be 1V4 here",
		"v3 = v1(4) + v2":                "should be v1 here",
		"1 × V1 + V2 → V3":               "the sign before the row is not that of its operation",
		"1 − V1 ÷ V2 → V3":               `write "-v1" with no space`,
		"V1 × V2 + V4 → V3":              "a row is one product",
		"v1'' = v1 = a":                  `write "v1'' = restore v8"`,
		"v3 = v1\nresult x v3 = a × 0,5": "a full stop for its decimal point",
		"v1 += v2":                       `"v1 = v1 + v2"`,
		"v3 = v1²":                       `at "²"; a row has no powers`,
		"v3 = (v1 − v2) × v4":            `at "(v1 − v2) × v4"; a row has no brackets`,
		"x = a × b":                      `"x = a × b" is not a row, which names columns`,
		"given v4 c = 1·5\nv3 = v1+v2":   `"1·5" is ambiguous`,
	} {
		_, err := readTyped(sixAndThree + row)
		assert.ErrorContains(t, err, want, row)
	}
}

func TestUpperIndicesOfRowsThatAreGoneThroughAgain(t *testing.T) {
	const row = "1 + 1V1 + 1V2 → 2V1 ; keep v2\n"
	for _, twice := range []string{"repeat k from 1 to 2\n" + row + "end\n", row + row} {
		value, warnings := runTyped(t, sixAndThree+twice+"2 + 3V1 + 0V3 → 1V3", 3)
		assert.Equal(t, "12", value)
		assert.Empty(t, warnings)
	}
}

func TestRowsAloneAreNoDeck(t *testing.T) {
	for typed, want := range map[string]programs.Kind{
		"1  ×  V1 × V2  →  V3":          programs.Sheet,
		"× V1 × V2 → V3":                programs.Sheet,
		"¹V₃ = ⁰V₁ + ⁰V₂":               programs.Sheet,
		"+ v1 + v2 -> v3\nL1\nL2\nS3\n": programs.Deck,
	} {
		program, err := readTyped(typed)
		require.NoError(t, err, typed)
		assert.Equal(t, want, program.Kind(), typed)
	}
}

func TestASheetWithNoRowAtItsDefaultSizeOpens(t *testing.T) {
	program, err := readTyped("size n = 0\nkeep as needed\ngiven v1 a = 2\nrepeat k from 1 to n\nv2 = v2 + v1\nend\nresult x 3V2")
	require.NoError(t, err)
	_, err = program.Load(programs.Settings{})
	require.ErrorContains(t, err, "s: no row is read at these sizes")

	program, err = program.With(map[string]string{"n": "3"})
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	assert.Equal(t, "6", job.Machine().Get(2).String())
}

func TestARowFromADiagramIsShownPlainly(t *testing.T) {
	program, err := readTyped(sixAndThree + "4  ÷  ¹V₁ ÷ ¹V₂    →  ¹V₁₁")
	require.NoError(t, err)
	assert.Equal(t, "1V1 / 1V2 -> 1V11", program.Outline()[0].Line.Text)
}
