package sheet

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func parsed(t *testing.T, decoded string) *Sheet {
	t.Helper()
	s, err := Parse("s", decoded)
	require.NoError(t, err)
	return s
}

func rowsOf(s *Sheet) (rows []engine.Row) {
	c := s.Cursor()
	for index := range engine.CardIndex(s.RowsRun()) {
		rows = append(rows, c.Seek(index).Lasting())
	}
	return rows
}

func TestCardsAreInTheOrderOfEvents(t *testing.T) {
	s := parsed(t, "v4, v7 = -v1 + v2 - v3 ; clear v9 ; copy v2 into v5 ; keep v3 ; complement v1 into v8")
	assert.Equal(t, []engine.Row{{
		Operation: engine.Sum,
		Cards: []engine.VariableCard{
			{Column: 1, Role: engine.Supply, Negate: true}, {Column: 8, Role: engine.Complement},
			{Column: 2, Role: engine.Supply}, {Column: 5, Role: engine.Copy},
			{Column: 3, Role: engine.Supply, Negate: true, Keep: true},
			{Column: 4, Role: engine.Receive}, {Column: 7, Role: engine.Receive}, {Column: 9, Role: engine.Clear},
		},
	}}, rowsOf(s))
}

func TestPastedRowsGiveTheSameCards(t *testing.T) {
	const givens = "given v1 = 1\ngiven v2 = 2\ngiven v12 = 3\n"
	want := rowsOf(parsed(t, givens+"v1 = v1 * v12\nv1 = v1 - v2 ; keep v2\nv1 = v1 / v2"))
	for _, rows := range []string{
		"v₁′ = v₁ × v₁₂\nv₁″ = v₁′ − v₂ ; keep v₂\nv₁‴ = v₁″ ÷ v₂",
		"1 v_1' = v_1 · v_{12}\n2. v''_1 = v'_1 - v_2; KEEP v_2\n(3)\tv_1’’’=v_1’’/v_2 # x",
		"1) V1 = V1 x V12\n2: V1\u00a0=\u00a0V1 – V2 ; Keep V2 ;\n3 * V01 = V1/V2",
	} {
		assert.Equal(t, want, rowsOf(parsed(t, givens+rows)), rows)
	}
}

func TestDeclarations(t *testing.T) {
	s := parsed(t, "TITLE Sheet #2 # a remark\nsource: me\ndecimals 4\nv3 = v1 * v2\nresult x v3 = A·a\nresult v4\n"+
		"given v1 A = 1/3\ngiven v2 a\ngiven v5 A\ngiven v6 = 2")
	assert.Equal(t, []any{"Sheet #2", "me", engine.Figures(4)}, []any{s.Title, s.Source, s.Decimals})
	require.Len(t, s.Inputs, 3)
	assert.Equal(t, []engine.Column{1, 5}, s.Inputs[0].Columns)
	assert.Nil(t, s.Inputs[1].Value)
	assert.Equal(t, "v6", s.Inputs[2].Name)
	assert.Equal(t, "v4", s.Results[1].Name)
}

func TestMistakes(t *testing.T) {
	for decoded, want := range map[string]string{
		"title only":                                      "s: the sheet has no rows",
		"hello":                                           `s:1: "hello" is not a row`,
		"v3 = v1 * v2 + v4":                               "s:1: a row is one product",
		"v3 = v1 + v2 * v4":                               "s:1: a row is one product",
		"v3 = -v1 * v2":                                   "s:1: only the terms of a sum take a sign",
		"v3 = v1 + 2":                                     "a number enters by a line such as",
		"v3 = v1 +":                                       "s:1: the line ends where it needs a column",
		"v3 = v1 v2":                                      `s:1: expected a sign`,
		"v10000 = v1":                                     "s:1: v10000 is beyond any store",
		"v3, v3 = v1":                                     "s:1: v3 receives the result twice",
		"v3 = v1 ; clear v3":                              "s:1: v3 would be cleared",
		"v3 = held * v1":                                  `s:1: "held" needs a product`,
		"v3 = v1 / v2\nv4 = held * v1":                    `s:2: "held" needs a product`,
		"v3 = v1 * held":                                  `s:1: "held" can only be the first factor`,
		"v3 = v1 + v2 ; keep v4":                          "s:1: v4 is not an operand",
		"v3 = v1 ; copy v2 into v4":                       "s:1: v2 is not an operand",
		"v3 = v1 ; copy v1 into v1":                       "s:1: v1 cannot receive while it gives off",
		"v3 = v1 ; save v1":                               "s:1: expected complement, copy, keep, move or clear",
		"v3 = restore v3":                                 "s:1: v3 cannot be restored onto itself",
		"v3 = restore v1 ; keep v1":                       "s:1: restore does not go through the mill",
		"given v1 = 1\nv1'' = v1":                         "s:2: v1'' should be v1' here",
		"given v1 = 1\nv2 = v1'":                          "s:2: v1' should be v1 here",
		"v2 = v1\nresult x v2'":                           "s:2: v2' should be v2 here",
		"given v1 = 1\ngiven v1 = 2\nv2 = v1":             "s:2: v1 is given twice",
		"given v1 a = 1\ngiven v2 a = 2\nv3 = v1":         "s:2: a has another value on line 1",
		"given v1 a = 1,500\nv2 = v1":                     `s:1: "1,500" is ambiguous`,
		"decimals -1\nv2 = v1":                            "s:1: expected a number of decimals",
		"decimals 1\ndecimals 2\nv2 = v1":                 "s:2: decimals are set on line 1",
		"given v1 a = 1\nv2 = v1\nresult x v2 = ab":       `s:3: the formula's "ab" is no given letter`,
		"v2 = v1\nresult x v2\nresult x v2":               "s:3: line 2 has a result x",
		"v2 = v1 \x1b[2J":                                 `"\x1b[2J"`,
		"v2 = v1\ntitle " + strings.Repeat("long ", 1000): "s:2: a title is limited",
		"given v1 " + strings.Repeat("a", 200) + "\nv2 = v1 ": "is too long",
	} {
		_, err := Parse("s", decoded)
		if assert.ErrorContains(t, err, want, decoded) {
			assert.NotContains(t, err.Error(), "\n", "one mistake is reported once")
		}
	}
}

func TestLetterLines(t *testing.T) {
	const rest = "\ngiven v1 p\ngiven v2 q'\nv3 = v1 * v2"
	s := parsed(t, "Letter P is −a′\nletter q' = +b # a remark"+rest)
	assert.Equal(t, []Rival{{"a'", true, 1}, {"b", false, 2}}, []Rival{s.Inputs[0].Rival, s.Inputs[1].Rival})
	parsed(t, "letter p is q'\nletter q' is p"+rest)

	for lines, want := range map[string]string{
		"letter":                        "s:1: the line ends where it needs one of the sheet's letters",
		"letter v1 is a":                "s:1: expected one of the sheet's letters",
		"letter z is a":                 `s:1: there is no letter "z"`,
		"letter p a":                    `s:1: expected "is"`,
		"letter p is 2*a":               "s:1: expected a rival's letter",
		"letter p is a + b":             "a letter is one letter of a rival",
		"letter p is a\nletter p is b":  "s:2: line 1 says what p is already",
		"letter p is a\nletter q' is a": "s:2: p stands for a rival's a already",
		"letter p is q'":                "s:1: q' is a letter of this sheet too",
	} {
		_, err := Parse("s", lines+rest)
		assert.ErrorContains(t, err, want, lines)
	}
}

func TestMistakesComeTogetherInOrder(t *testing.T) {
	_, err := Parse("s", "v3 = v1 +\ngiven v1 a = x\nv4 = v1 % v2\nresult x v3 = a")
	require.Error(t, err)
	assert.Regexp(t, `^s:1: .*\ns:2: .*\ns:3: [^\n]*$`, err.Error())

	_, err = Parse("s", strings.Repeat("v1 = ?\n", 1000))
	require.ErrorContains(t, err, "these are the first 20")
}

func TestWarnings(t *testing.T) {
	for rows, want := range map[string]string{
		"v3 = v1 + v2\nv4 = v1 * v3":           "s:4: warning: row 2 reads v1, which row 1 emptied",
		"v3 = v1 * v1":                         "s:3: warning: row 1 reads v1 twice",
		"v3 = v2 ; clear v1\nv4 = v1":          "row 2 reads v1, which row 1 emptied",
		"v3 = v1 + v2\nresult x v1":            "s:4: warning: x is read from v1, which row 1 emptied",
		"v3 = v1 + v2\nv1 = v1 + v3":           "row 2 reads v1, which row 1 emptied",
		"v3 = v1 + v2 ; keep v1\nv4 = v1 * v3": "",
		"v3 = v1 + v2 + v9":                    "",
	} {
		warnings := parsed(t, "given v1 = 1\ngiven v2 = 2\n"+rows).Warnings.Err()
		if want == "" {
			assert.NoError(t, warnings, rows)
		} else {
			assert.ErrorContains(t, warnings, want, rows)
		}
	}
}

func TestLimitOfRows(t *testing.T) {
	_, err := Parse("s", strings.Repeat("v1=v1\n", MaxRows+1))
	assert.EqualError(t, err, fmt.Sprintf("s:%d: a sheet is limited to 500,000 rows", MaxRows+1))
}

func TestLimitOfCardsStopsAnEnormousLine(t *testing.T) {
	var r parsedRow
	r.reset(100)
	assert.ErrorIs(t, r.read(&scanner{"v1 = v2" + strings.Repeat("+v2", 1000)}), errTooManyCards)
	assert.Len(t, r.operands, 100)
}
