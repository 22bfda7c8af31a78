package table

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPageOfWideRowsEndsEarly(t *testing.T) {
	var pages []int
	p := pager{layout: layout{pageRows: 100, width: 100, algebra: 10, code: 10, cell: 10}, write: func(b *band) error {
		pages = append(pages, len(b.rows))
		return nil
	}}
	cells := make([]Cell, maxPageCells/4)
	for range 10 {
		require.NoError(t, p.add(&Row{Cells: cells}))
	}
	require.NoError(t, p.finish())
	assert.Equal(t, []int{4, 4, 2}, pages)
}
