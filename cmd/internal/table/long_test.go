package table_test

import (
	"context"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
)

func loopOf(passes string) string {
	return "given v1 a = 1\nrepeat j from 1 to " + passes + "\nv2 = v2 + v1 ; keep v1\nend\nresult s v2\n"
}

func TestEverySheetPrintsInEveryFormat(t *testing.T) {
	for _, name := range sheets(t) {
		for _, format := range grid.Formats() {
			assert.NotContains(t, printed(t, name, table.Letters, format), "v-10", "%s as %s names a carriage as a column", name, format)
		}
	}
}

func TestMemoryDoesNotGrowWithThePasses(t *testing.T) {
	var heaps []float64
	require.NoError(t, table.Follow(t.Context(), load(t, loopOf("100000")), engine.Options{}, table.Letters, func(row *table.Row) error {
		if row.Card == 0 || row.Card == 99_999 {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			heaps = append(heaps, float64(stats.HeapAlloc))
		}
		return nil
	}))
	assert.Less(t, heaps[1]-heaps[0], 500_000.0)
}

func TestCSVRefusesTooManyCellsBeforeItPrints(t *testing.T) {
	var out strings.Builder
	printer := table.Printer{Job: load(t, loopOf("100000000")), Out: &out}
	require.ErrorContains(t, printer.Print(t.Context(), grid.CSV), "at least 200000000 cells")
	assert.Empty(t, out.String())
}

func TestALongTableCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	printer := table.Printer{Job: load(t, loopOf("100000000")), Out: io.Discard}
	for _, format := range grid.Formats() {
		require.ErrorIs(t, printer.Print(ctx, format), context.Canceled)
	}
}
