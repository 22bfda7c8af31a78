package table_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestSetsComplementsAndMoves(t *testing.T) {
	const sheet = `given v1 a = 6
set v2 f = 2
v3 = -v1 / v2 ; keep v1 through v4 ; complement v2 into v5
v2 = v1 * ~v5 ; copy v5 into v4 ; move v3 through v1 into v5
result x v5
`
	assert.Equal(t, ruled(`1 | ÷ | -a/f | 0/a | f→0 | -a/f | Ca→0 | Cf | v3 = -v1/v2
2* | × | af | C(-a/f)→0 | af | 0 | Cf | =x | v2' = v1·~v5`), cellsOf(t, load(t, sheet), engine.Options{}, table.Letters))
}

func TestEachCarriageHasItsOwnDifference(t *testing.T) {
	const sheet = "given v1 a = 6\ngiven v2 b = 2\nc1 = v1\nc1, c2 -= v2\nv1 = c1\nclear c2\n"
	assert.Equal(t, ruled(`1 | | | a | | 0 | | c1 = v1
2 | − | a-b, -b | a-b | -b | | 0 | c1, c2 -= v2
3 | | | 0 | | a-b | | v1' = c1
4 | | | | 0 | | | clear c2`), cellsOf(t, load(t, sheet), engine.Options{}, table.Letters))
}

func folded(t *testing.T, job *programs.Job) (string, error) {
	var out strings.Builder
	err := (&table.Printer{Job: job, Out: &out}).Print(t.Context(), grid.Text)
	return out.String(), err
}

func TestEveryLineIsDrawnOnceWithAllItsPasses(t *testing.T) {
	figures := regexp.MustCompile(`(?m)\| .* (\d+) +(\d+)$`)
	for _, name := range sheets(t) {
		job := load(t, name)
		if job.Program().CardsPunched().Combinatorial == 0 {
			continue
		}
		text, err := folded(t, job)
		require.NoError(t, err)
		rows, passes, turns := figures.FindAllStringSubmatch(text, -1), 0, 0
		for _, row := range rows {
			p, _ := strconv.Atoi(row[1])
			n, _ := strconv.Atoi(row[2])
			passes, turns = passes+p, turns+n
		}
		assert.Len(t, rows, int(job.Program().CardsPunched().Operation), name)
		assert.EqualValues(t, job.CardCount(), passes, name)
		assert.EqualValues(t, job.Cost().Turns, turns, name)
		assert.Contains(t, text, fmt.Sprintf(" total %d\n", turns), name)
		for line := range strings.Lines(text) {
			assert.LessOrEqual(t, grid.Width(strings.TrimSuffix(line, "\n")), grid.PageWidth, line)
		}
	}
}

func TestThePassDrawnReadsTheMostLines(t *testing.T) {
	text, err := folded(t, load(t, "note-g-all"))
	require.NoError(t, err)
	assert.Contains(t, text, "\n⎧ repeat n from 1 to last: drawn at n = 3\n⎪  24  ×")
	assert.Contains(t, text, "\n⎪⎧ if n > 1\n⎪⎪ 31  +")
	assert.Contains(t, text, "Other passes make B1 in row 8, B3 in row 22, B7 in")
}

func TestRowsThatTheDrawnPassLacks(t *testing.T) {
	const sheet = `given v1 a = 2
repeat k from 1 to 3
  if k = 1
    v2 = v2 + v1 ; keep v1
  end
  if k = 2
    v3 = v3 - v1 ; keep v1
  end
  if k = 3
    v4 = v1 / v9
  end
  if k = 4
    v[k] = v1 * v2
  end
end
`
	text, err := folded(t, load(t, sheet))
	require.ErrorContains(t, err, "division by zero")
	assert.Regexp(t, `2  − -a .* v3 = v3-v1 +1 +\d+\n`, text)
	assert.Regexp(t, `\| v4 = v1 / v9 +0 +0\n`, text)
	assert.Regexp(t, `\| v\[k\] = v1 \* v2 +0 +0\n`, text)
	assert.Contains(t, text, "The engine stopped in row 3.")
}
