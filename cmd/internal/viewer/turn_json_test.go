package viewer

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

func TestATurnIsWrittenAsPackageJSONWould(t *testing.T) {
	full := turn{Vertical: 3, Gearing: 14, Card: 159, Caption: `</script> "99…7"`, Counts: []move{{Axis: "counter 1", Spins: []byte{}}}}
	for i, a := range append(append(engine.MillAxes(), engine.CountingAxes()...), 0, 999) {
		m := move{Reading: trace.Reading{Figures: "120", Sign: 7}, Axis: a.String(), Spins: []byte{255, byte(i), 9}}
		if i%2 == 0 {
			m.Warnings = []byte{1, 2}
		}
		if i%3 == 0 {
			m.RanUp = new(mechanism.Units(i))
		}
		full.Moves = append(full.Moves, m)
	}
	for _, each := range []turn{{}, full} {
		want, err := json.Marshal(each)
		require.NoError(t, err)
		assert.Equal(t, string(want), string(each.appendJSON(nil)))
	}
}
