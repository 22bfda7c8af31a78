package sheet

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCardsOfTheLaterNotation(t *testing.T) {
	for text, want := range map[string]string{
		"set v1 f = 2\nv3 = -v1 / ∼v2":                                   "quotient: set v1, supply -v1, supply ~v2, receive v3",
		"v3 = v1 * v2 ; move v4 through v5 into v6 ; keep v1 through v7": "product: supply v1, through v7, supply v2, receive v3, move v4, through v5, into v6",
		"C₁ v7, c_2 − = v2 ; clear c3 v4":                                "carriage subtraction: supply v2, receive c1, receive v7, receive c2, clear c3, clear v4",
		"c3, v8 = c2":                                                    "carriage transfer: supply c2, receive c3, receive v8",
		"clear v4 c2 c1":                                                 "carriage transfer: supply c2, clear v4, clear c1",
	} {
		s, err := Parse("s", text)
		require.NoError(t, err)
		require.Len(t, s.rows, 1)
		var cards []string
		for _, card := range s.rows[0].Cards {
			cards = append(cards, fmt.Sprint(card.Role, " ", map[bool]string{true: "-"}[card.Negate], map[bool]string{true: "~"}[card.Reversed], card.Column.Name()))
		}
		assert.Equal(t, want, fmt.Sprint(s.rows[0].Operation, ": ", strings.Join(cards, ", ")))
	}
}

func TestMistakesInTheLaterNotation(t *testing.T) {
	for text, want := range map[string]string{
		"v1 = v2\nset v2 a = 1":                                  `s:2: the "set" of v2 on line 2 has no row`,
		"set v1 a = 1\nset v1 b = 1\nv2 = v1":                    "s:2: v1 is set twice",
		"given v1 a = 2\nset v2 a = 1\nv3 = v1":                  "s:2: a has another value on line 1",
		"set c1 = 1\nv2 = v1":                                    "s:1: a carriage takes no number card",
		"set v1\nv2 = v1":                                        `s:1: the line ends where it needs "=" and a value`,
		"set v1' = 1\nv2 = v1":                                   "s:1: v1' should be v1",
		"v2 = restore ~v1":                                       `leave out the "~"`,
		"v2 = restore v1 ; clear v1":                             "v1 is left at zero by giving off",
		"v2 = v1 ; clear v3 v3":                                  "v3 is cleared twice",
		"v3 = -v1 * v2":                                          "only the terms of a sum take a sign, and a dividend",
		"v3 = v1 * v2 ; keep v1 v2 through v4":                   "one operand is kept through one column",
		"v3 = v1 * v2 ; keep v5 through v4":                      "v5 is not an operand of this row, so it cannot be kept",
		"v3 = v1 * v1 ; keep v1 through v4":                      "v1 is needed again in this row, while v1 is away on v4",
		"v3 = v1 * v2 ; keep v1 through v4 ; keep v2 through v4": "v4 is needed again",
		"v3 = v1 * v2 ; keep v1 through v4 ; keep v1":            "v1 is kept twice",
		"v3 = v1 ; move v2 into v4":                              `expected "through"`,
		"v3 = v1 ; move v2 through v4 into v4":                   "v4 cannot receive while it gives off",
		"v3 = v1 ; move v2 through v4 into v3":                   "",
		"v3 = v1 ; move v2 through v4 into v1'":                  "v1' should be v1",
		"v3 = v1 + c1":                                           "a carriage can only be named in a row on the carriages",
		"v3 = v1 ; clear c1":                                     "a carriage can only be named",
		"c4 -= v1":                                               "there is no carriage c4",
		"c1 -= v1 + v2":                                          "one column or carriage on its right",
		"c1 -= v1 ; keep v1":                                     "no clause but clear",
		"c1, v1 -= v1":                                           "v1 cannot receive while it gives off",
		"c1, c1 -= v1":                                           "c1 receives the result twice",
		"c1, v2 = v1":                                            "only to carriages",
		"clear v1":                                               "only a carriage is cleared by a row of its own",
		"c1 = v1\nc1 = v2":                                       "s:2: c1 still holds a number, so it cannot receive",
		"c2 -= v1\nv3 = v2\nv4 = v3":                             "s:2: c2 still holds a number, and the mill needs",
		"c2 -= v1\nclear c2\nv3 = v2":                            "",
	} {
		if _, err := Parse("s", text); want == "" {
			assert.NoError(t, err, text)
		} else if assert.ErrorContains(t, err, want, text) {
			assert.NotContains(t, err.Error(), "\n", "one mistake is reported once")
		}
	}
}

func TestWarningsInTheLaterNotation(t *testing.T) {
	for text, want := range map[string]string{
		"v3 = v1 ; keep v1 through v4\nv5 = v1":         "",
		"v3 = v1 ; keep v1 through v4\nv5 = v4":         "row 2 reads v4, which row 1 emptied",
		"v3 = v1\nset v1 = 2\nv5 = v1":                  "",
		"v3 = v1 ; move v1 through v4 into v5":          "row 1 moves v1, which row 1 emptied",
		"v3 = v2 ; move v1 through v4 into v5\nv6 = v1": `row 2 reads v1, which row 1 emptied`,
		"v3 = c1":            "row 1 reads c1, which holds no number",
		"c1 -= v1\nc1 -= v1": "put it on a second column",
		"clear c1\nv2 = v1":  "",
	} {
		s, err := Parse("s", "given v1 = 1\n"+text)
		require.NoError(t, err)
		if want == "" {
			assert.NoError(t, s.Warnings.Err(), text)
		} else {
			assert.ErrorContains(t, s.Warnings.Err(), want, text)
		}
	}
}
