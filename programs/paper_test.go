package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// cells is one row of a table of operations: what stands in each column that is not blank.
type cells map[engine.Column]int

// The coefficients give whole answers, and no two cells are alike by chance.
const (
	a, b, c    = 345, 17, -2291
	a1, b1, c1 = 29, -608, 7730 // a', b' and c'
	x, y       = (b*c1 - b1*c) / (b1*a - b*a1), (-c - a*x) / b
	// The complements, figure by figure.
	ca, cb, cc = 765, 93, -8819
)

func TestL1LeavesWhatBabbagesTablesShow(t *testing.T) {
	tables := map[string]struct {
		rows                  []cells
		great, small, columns engine.Count
	}{
		"l1-x": {great: 5, small: 2, columns: 7, rows: []cells{
			{1: 0, 5: 0, 7: b1 * a},
			{1: b1 * c, 3: 0},
			{2: 0, 3: b * a1, 4: 0},
			{2: b * c1, 6: 0},
			{1: 0, 2: 0, 4: b*c1 - b1*c},
			{1: b1*a - b*a1, 3: 0, 7: 0},
			{1: 0, 3: x, 4: 0},
		}},
		"l1": {great: 7, small: 6, columns: 9, rows: []cells{
			{1: 0, 5: 0, 7: b1 * a, 8: ca},
			{1: b1 * c, 3: 0, 5: cc},
			{2: 0, 3: b * a1, 4: 0, 9: cb},
			{2: b * c1, 6: 0},
			{1: 0, 2: 0, 6: b*c1 - b1*c},
			{2: b1*a - b*a1, 3: 0, 7: 0},
			{2: 0, 4: x, 6: 0, 7: x},
			{1: a, 8: 0},
			{2: b, 9: 0},
			{3: c, 5: 0},
			{1: 0, 4: 0, 5: a * x},
			{1: -c - a*x, 3: 0, 5: 0},
			{1: 0, 2: 0, 5: y},
		}},
	}
	for name, table := range tables {
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			t.Run(name+"/"+core.String(), func(t *testing.T) {
				job := load(t, name, programs.Settings{Core: core, Decimals: new(engine.Figures(0))})
				store := cells{1: a, 2: b, 3: c, 4: a1, 5: b1, 6: c1}
				for i, letter := range strings.Fields("a b c a' b' c'") {
					require.NoError(t, job.Set(letter, number(t, store[engine.Column(i+1)]).String()))
				}
				rows := 0
				require.NoError(t, job.Follow(t.Context(), engine.Options{}, func(step *programs.Step) error {
					rows++
					assert.Len(t, step.Changed, len(table.rows[step.Card]), "row %d", rows)
					for _, cell := range step.Changed {
						require.Contains(t, table.rows[step.Card], cell.Column, "row %d", rows)
						store[cell.Column] = table.rows[step.Card][cell.Column]
						assert.Equal(t, number(t, store[cell.Column]).String(), cell.Number.String(), "row %d, v%d", rows, cell.Column)
					}
					for column := range job.Plan().Columns {
						assert.Equal(t, number(t, store[column]), job.Machine().Get(column), "row %d, v%d", rows, column)
					}
					return nil
				}))
				cost := job.Cost()
				assert.Len(t, table.rows, rows)
				assert.Equal(t, []engine.Count{table.great, table.small, table.columns}, []engine.Count{cost.Great, cost.Small, cost.ColumnsUsed})
			})
		}
	}
}
