package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func load(t *testing.T, source string) *programs.Job {
	t.Helper()
	program, err := programs.Read("test", strings.NewReader(source))
	if !strings.Contains(source, "\n") {
		program, err = programs.Open(source)
	}
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	return job
}

func rowsOf(t *testing.T, job *programs.Job, options engine.Options, content table.Content) (rows []*table.Row) {
	t.Helper()
	require.NoError(t, table.Follow(t.Context(), job, options, content, func(row *table.Row) error {
		rows = append(rows, row)
		return nil
	}))
	return rows
}

// cellsOf gives each row as its number, sign, algebra, every cell and its code.
func cellsOf(t *testing.T, job *programs.Job, options engine.Options, content table.Content) (lines [][]string) {
	t.Helper()
	columns, err := table.Columns(t.Context(), job, content)
	require.NoError(t, err)
	for _, row := range rowsOf(t, job, options, content) {
		line := []string{fmt.Sprint(row.Card+1) + strings.Repeat("*", len(row.Results)), row.Sign.Text, row.Algebra.Text}
		after := map[engine.Column]string{}
		for _, cell := range row.Cells {
			after[cell.Column] = cell.After.Text
		}
		for _, column := range columns {
			line = append(line, after[column.Column])
		}
		lines = append(lines, append(line, row.Code.Text))
	}
	return lines
}

func ruled(text string) (lines [][]string) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		cells := strings.Split(line, "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		lines = append(lines, cells)
	}
	return lines
}

// Babbage's two tables of 1837, as R. Rojas gives them in "The First Computer
// Program". In row 7 of the second, both v4 and v7 show x; the code printed
// beside it names v4 alone, and here it names both.
func TestL1IsBabbagesTableCellForCell(t *testing.T) {
	for name, want := range map[string]string{
		"l1-x": `
1  | × | b'a                 | 0       |     |     |         | 0 |   | b'a | v7 = v5·v1
2  | × | b'c                 | b'c     |     | 0   |         |   |   |     | v1' = v5·v3
3  | × | ba'                 |         | 0   | ba' | 0       |   |   |     | v3' = v2·v4
4  | × | bc'                 |         | bc' |     |         |   | 0 |     | v2' = v2·v6
5  | − | bc'-b'c             | 0       | 0   |     | bc'-b'c |   |   |     | v4' = v2'-v1'
6  | − | b'a-ba'             | b'a-ba' |     | 0   |         |   |   | 0   | v1'' = v7-v3'
7* | ÷ | (bc'-b'c)/(b'a-ba') | 0       |     | =x  | 0       |   |   |     | x = v3'' = v4'/v1''`,
		"l1": `
1   | × | b'a                 | 0     |         |     |    | 0  |         | b'a | Ca |    | v7 = v5·v1
2   | × | b'c                 | b'c   |         | 0   |    | Cc |         |     |    |    | v1' = v5·v3
3   | × | ba'                 |       | 0       | ba' | 0  |    |         |     |    | Cb | v3' = v2·v4
4   | × | bc'                 |       | bc'     |     |    |    | 0       |     |    |    | v2' = v2·v6
5   | − | bc'-b'c             | 0     | 0       |     |    |    | bc'-b'c |     |    |    | v6' = v2'-v1'
6   | − | b'a-ba'             |       | b'a-ba' | 0   |    |    |         | 0   |    |    | v2'' = v7-v3'
7*  | ÷ | (bc'-b'c)/(b'a-ba') |       | 0       |     | =x |    | 0       | =x  |    |    | x = v4', v7' = v6'/v2''
8   |   |                     | a     |         |     |    |    |         |     | 0  |    | v1'' = v1 = a
9   |   |                     |       | b       |     |    |    |         |     |    | 0  | v2''' = v2 = b
10  |   |                     |       |         | c   |    | 0  |         |     |    |    | v3'' = v3 = c
11  | × | ax                  | 0     |         |     | 0  | ax |         |     |    |    | v5'' = v1''·v4'
12  | − | -c-ax               | -c-ax |         | 0   |    | 0  |         |     |    |    | v1''' = -v3''-v5''
13* | ÷ | (-c-ax)/b           | 0     | 0       |     |    | =y |         |     |    |    | y = v5''' = v1'''/v2'''`,
	} {
		assert.Equal(t, ruled(want), cellsOf(t, load(t, name), engine.Options{}, table.Letters), name)
	}
}

func TestKeepingCopyingClearingAndConstants(t *testing.T) {
	const sheet = `given v1 = 2
given v2 n = 345
v3 = v1 * v2 ; keep v1 ; copy v2 into v4
v3 = v3 - v1 ; complement v1 into v2
v5 = v5 - v3 ; keep v3
v1 = restore v4 ; clear v2
v3 = v5 * v3
`
	assert.Equal(t, ruled(`
1 | × | 2n              | 0/2 | 0    | 2n       | n |         | v3 = v1·v2
2 | − | 2n-2            | 0   | C(2) | 2n-2     |   |         | v3' = v3-v1
3 | − | -2n+2         |     |      | 0/(2n-2) |   | -2n+2 | v5 = v5-v3'
4 |   |                 | Cn  | 0    |          | 0 |         | v1' = Cv4
5 | × | (-2n+2)(2n-2) |     |      | R5       |   | 0       | v3'' = v5·v3'`), cellsOf(t, load(t, sheet), engine.Options{}, table.Letters))
	assert.Equal(t, ruled(`
1 | × | 2n              | 0/2 | 0 | 690     | 345 |      | v3 = v1·v2
2 | − | 2n-2            | 0   | 8 | 688     |     |      | v3' = v3-v1
3 | − | -2n+2         |     |   | 0/688   |     | -688 | v5 = v5-v3'
4 |   |                 | 765 | 0 |         | 0   |      | v1' = Cv4
5 | × | (-2n+2)(2n-2) |     |   | -473344 |     | 0    | v3'' = v5·v3'`), cellsOf(t, load(t, sheet), engine.Options{}, table.Numbers))
}

func TestAResultIsNotTakenForTheInputOfItsName(t *testing.T) {
	job := load(t, "given v1 x = 1\nv2 = v1 + v1 ; keep v1\nv3 = v2 - v1 ; keep v2\nresult x v2\n")
	assert.Equal(t, ruled(`
1* | + | 2x | 0/x | =x   |   | x = v2 = v1+v1
2  | − | x  | 0   | 0/2x | x | v3 = v2-v1`), cellsOf(t, job, engine.Options{}, table.Letters))
}

func TestAFullColumnLosesItsAlgebra(t *testing.T) {
	job := load(t, "given v1 a = 1\ngiven v2 b = 2\ngiven v3 c = 3\nv3 = v1 + v2\n")
	assert.Equal(t, ruled("1 | + | a+b | 0 | 0 | v3' | v3' = v1+v2"), cellsOf(t, job, engine.Options{Unchecked: true}, table.Letters))
}

func TestSumsCollectLikeTermsAndKeepTheirSigns(t *testing.T) {
	const given = "given v1 a = 5\ngiven v2 b = 3\ngiven v3 = 1\ngiven v4 = -1/2\ngiven v5 C = 2\n"
	for rows, want := range map[string]string{
		"v9 = v1 - v3 - v3 - v3 ; keep v3":   "a-3",
		"v9 = v1 + v2 + v1 ; keep v1":        "2a+b",
		"v9 = v1 - v1 ; keep v1":             "0",
		"v9 = v1 - v2\nv9 = v3 - v9":         "1-a+b",
		"v9 = v1 + v4":                       "a-1/2",
		"v9 = v1 - v4":                       "a-(-1/2)",
		"v9 = v1 * v2\nv9 = v3 / v9":         "1/(ab)",
		"v9 = v3 + v3 ; keep v3\nv9 = v1*v9": "a·2",
		"v9 = v5 * v1":                       "C·a",
		"v9 = v1 * v8":                       "a·0",
	} {
		all := rowsOf(t, load(t, given+rows), engine.Options{}, table.Letters)
		assert.Equal(t, want, all[len(all)-1].Algebra.Text, rows)
	}
}

func TestAlgebraStaysShortOnALongSheet(t *testing.T) {
	// Spelt out, each row's algebra would be twice as long as the one before.
	job := load(t, "given v1 R1 = 1\n"+strings.Repeat("v2 = v1 * v1 ; keep v1 ; clear v1\nv1 = v2 * v2 ; keep v2 ; clear v2\n", 1000))
	last := rowsOf(t, job, engine.Options{}, table.Letters)[1999]
	assert.Equal(t, []string{"RR1999·RR1999", "RR2000", "v1(1000) = v2(999)·v2(999)"}, []string{last.Algebra.Text, last.Name.Text, last.Code.Text})

	given, sum := "", "v0 = v0"
	for c := 1; c < 100; c++ {
		given, sum = given+fmt.Sprintf("given v%d a%[1]d = 1\n", c), sum+fmt.Sprint(" + v", c)
	}
	long := rowsOf(t, load(t, given+sum), engine.Options{}, table.Letters)[0]
	assert.Equal(t, []string{"a1+a2+a3+a4+a5+a6+a7+a8+a9+a10+a11+a12+…", "R1"}, []string{long.Algebra.Text, long.Name.Text})
}
