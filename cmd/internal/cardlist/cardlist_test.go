package cardlist_test

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/cardlist"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func load(t *testing.T, name string) *programs.Job {
	t.Helper()
	program, err := programs.Open(name)
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	return job
}

func TestTheCardsListedAreThoseThatARunReads(t *testing.T) {
	for _, name := range programs.Catalogue() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			job := load(t, name)
			var got struct {
				Punched   programs.CardsPunched   `json:"cards_punched"`
				Read      map[string]engine.Count `json:"cards_read"`
				Operation []struct{}              `json:"operation_cards"`
				Variable  []struct{}              `json:"variable_cards"`
				Loop      []struct{}              `json:"combinatorial_cards"`
				Chain     []struct{}              `json:"cards"`
			}
			for _, format := range grid.Formats() {
				var out bytes.Buffer
				require.NoError(t, cardlist.Write(t.Context(), &out, job, format))
				assert.NotContains(t, out.String(), "v-10", "a carriage is named as a column")
				if format == grid.JSON {
					require.NoError(t, json.Unmarshal(out.Bytes(), &got))
				}
			}
			if job.Program().Kind() == programs.Deck {
				assert.Len(t, got.Chain, int(job.CardCount()))
				return
			}
			run := load(t, name)
			require.NoError(t, run.Run(t.Context(), engine.Options{}))
			cost := run.Cost()
			assert.Equal(t, cost.OperationCards, got.Read["operation"])
			assert.Equal(t, cost.VariableCards, got.Read["variable"])
			assert.Equal(t, cost.NumberCards, got.Read["number"])
			assert.Equal(t, cost.VariableCards1840, got.Read["variable_cards_1840"])
			assert.Len(t, got.Operation, int(got.Punched.Operation))
			assert.Len(t, got.Variable, int(got.Punched.Variable))
			assert.Len(t, got.Loop, int(got.Punched.Combinatorial))
		})
	}
}

func TestACancelledListPrintsNoPartialCounts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range grid.Formats() {
		var out strings.Builder
		require.ErrorIs(t, cardlist.Write(ctx, &out, load(t, "l23"), format), context.Canceled)
		assert.Empty(t, out.String())
	}
}
