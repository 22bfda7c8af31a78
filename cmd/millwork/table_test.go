package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestTableAndCardsTakeTheWholeCatalogue(t *testing.T) {
	for _, name := range programs.Catalogue() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			program, err := programs.Open(name)
			require.NoError(t, err)
			commands := []string{"cards"}
			if program.Kind() == programs.Sheet {
				commands = append(commands, "table")
			}
			var got struct {
				Cost      engine.Cost
				Punched   programs.CardsPunched   `json:"cards_punched"`
				Read      map[string]engine.Count `json:"cards_read"`
				Operation []struct{}              `json:"operation_cards"`
				Variable  []struct{}              `json:"variable_cards"`
				Loop      []struct{}              `json:"combinatorial_cards"`
			}
			for _, command := range commands {
				for _, format := range grid.Formats() {
					out, _ := outputIn(t, t.TempDir(), command+" "+name+" --format "+string(format))
					assert.NotContains(t, out, "v-10", "a carriage is named as a column")
					if format == grid.JSON {
						require.NoError(t, json.Unmarshal([]byte(out), &got))
					}
				}
			}
			// The cards listed are those that the table's run read, and that the sheet counts as punched.
			assert.Equal(t, got.Cost.OperationCards, got.Read["operation"])
			assert.Equal(t, got.Cost.VariableCards, got.Read["variable"])
			assert.Equal(t, got.Cost.NumberCards, got.Read["number"])
			assert.Equal(t, got.Cost.VariableCards1840, got.Read["variable_cards_1840"])
			assert.Len(t, got.Operation, int(got.Punched.Operation))
			assert.Len(t, got.Variable, int(got.Punched.Variable))
			assert.Len(t, got.Loop, int(got.Punched.Combinatorial))
		})
	}
}
