package sheet

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

// lines parts them at "|".
func lines(text string) string { return strings.ReplaceAll(text, "|", "\n") }

func describe(c *Cursor) string { return fmt.Sprint(c.Text(), c.Passes().In(), *c.Cards()) }

func TestARowIsTheSameHoweverItIsReached(t *testing.T) {
	s := parsed(t, lines("keep as needed|given v1 = 1|repeat i from 1 to 120|repeat j from 1 to i|if j/7*7 = j|set v3 = j|v[10+j] = v[10+j] + v3|end|"+
		"repeat k from 5 to 7|v2 = v2 + v1|end|end|v1 = v1 + v2|end"))
	var inOrder []string
	for c := s.Cursor(); len(inOrder) < int(s.RowsRun()); {
		if row, _ := c.Next(); row != nil {
			inOrder = append(inOrder, describe(c))
		}
	}
	require.Len(t, inOrder, 3*120*121/2+120+986)
	c, random := s.Cursor(), rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		index := random.IntN(len(inOrder))
		for _, index := range []int{index, max(index-1, 0), index} {
			require.Equal(t, inOrder[index], describe(c.Seek(engine.CardIndex(index))), index)
		}
	}
}

func TestAFormGivesTheCardsOfItsRowWrittenOut(t *testing.T) {
	for _, row := range []string{
		"v[k+10] = v[k] + v3 ; keep v3 ; copy v3 into v[k+20] ; complement v[k] into v30", "v[k] * ~v[6-k] -> v9 ; keep v[k]",
		"v9 = v1[k] - v[k]0", "v9 = v[k][k] ; move v[k] through v7 into v8", "x[k] = v9 = v[k] / v2", "c[(k+1)/2], v9 -= v[k]",
	} {
		rows := rowsOf(parsed(t, lines("repeat k from 1 to 5|"+row+"|end")))
		for k := 1; k <= 5; k++ {
			spelt := strings.NewReplacer("[k]", fmt.Sprint(k), "[k+10]", fmt.Sprint(k+10), "[k+20]", fmt.Sprint(k+20), "[6-k]", fmt.Sprint(6-k), "[(k+1)/2]", fmt.Sprint((k+1)/2)).Replace(row)
			assert.Equal(t, rowsOf(parsed(t, spelt))[0], rows[k-1], spelt)
		}
	}
}

// The bodies are checked twice: as they stand, and with an index that bars the shortcut.
func TestTheShortcutChangesNoWarningOrKeep(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	forms := []string{"v%d = v%d + v%d", "v%d = v%d * v%d ; keep v%[3]d", "v%d = restore v1%.0s%.0s", "v%d = v9 ; move v%d through v8 into v%d", "v%d = v%d ; clear v7%.0s"}
	row := func() string {
		form := forms[random.IntN(len(forms))]
		return fmt.Sprintf(strings.ReplaceAll(form, "%.0s", ""), []any{2 + random.IntN(4), 1 + random.IntN(7), 1 + random.IntN(7)}[:strings.Count(form, "%d")]...) + "|"
	}
	for i := range 60 {
		text := []string{"", "keep as needed|"}[i%2] + "given v1 a = 1|given v2 b = 2|given v3 c = 3|repeat j from 1 to 53|" + row() + row() +
			"repeat k from 1 to 19|v0 = v#|" + row() + "end|end|" + row() + "result r v2"
		outcome := func(zero string) string {
			s := parsed(t, lines(strings.Replace(text, "#", zero, 1)))
			return fmt.Sprint(s.Warnings.Err(), rowsOf(s), s.ObstacleOn(2, engine.CardIndex(s.RowsRun()-1)))
		}
		require.Equal(t, outcome("[0*j*k] ; keep v0"), outcome("0 ; keep v0"), text)
	}
}

func TestTheLongestLoopIsCheckedWithoutGoingRound(t *testing.T) {
	s := parsed(t, lines("given v1 = 1|repeat i from 1 to 9999|repeat j from 1 to 10000|v2 = v2 + v1 ; keep v1|end|end|v3 = v2|v4 = v2 * v3|result r 1V4"))
	require.ErrorContains(t, s.Warnings.Err(), "s:8: warning: row 99990002 reads v2, which row 99990001 emptied")
	assert.Equal(t, "pass 5001 (i = 5001), pass 8 (j = 8)", s.Cursor().Seek(50_000_007).Passes().String())

	_, err := Parse("s", lines("repeat j from 1 to 100000000|v2 = v2 + v1|end|result r 5V2"))
	require.ErrorContains(t, err, "should be 100000000V2")
}

func TestASheetPastALimitIsRefusedWithoutGoingRound(t *testing.T) {
	for text, want := range map[string]error{
		"repeat j from 0 to 100000000|v1 = v1|end":                                   errLongRun,
		"repeat i from 1 to 99999999|repeat j from 1 to i|v1 = v1|end|end":           errLongRun,
		"repeat i from 1 to 150000000|if i < 3|v1 = v1|end|end":                      errLongRun,
		"repeat i from 1 to 6000000|set v1 = i|v2 = v1 + v2|end":                     errManyNumbers,
		"repeat i from 1 to 9999999|v1 = v1" + strings.Repeat(" + v2", 999) + "|end": errManyCharacters,
	} {
		_, err := Parse("s", lines(text))
		assert.ErrorContains(t, err, want.Error(), "%.60s", text)
	}
}
