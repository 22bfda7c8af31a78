package replay

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

func replayOf(t *testing.T, rows string, digits, decimals engine.Figures, units int64) *Replay {
	t.Helper()
	s, err := sheet.Parse("s", "given v1 a\n"+rows)
	require.NoError(t, err)
	r := New(s, digits, decimals)
	r.Set(1, big.NewInt(units), false)
	return r
}

func TestALoopIsReplayedPassByPass(t *testing.T) {
	r := replayOf(t, "repeat j from 1 to 40\nv[j+1] = v[j] + v[j] ; keep v[j]\nend", 20, 0, 3)
	require.Equal(t, Fault{}, r.Run(false))
	last, bound := r.Get(41)
	require.Equal(t, []any{int64(3 << 40), Bound(0)}, []any{last.Int64(), bound})
}

func TestAFaultCountsTheRowsOfEveryPass(t *testing.T) {
	r := replayOf(t, "repeat j from 1 to 5000\nif j > 10\nv2 = v2 + v1 ; keep v1\nend\nend", 3, 0, 1)
	require.Equal(t, Fault{engine.Overflow, 999}, r.Run(false))
}

func TestTheBoundGrowsWithEachTruncation(t *testing.T) {
	r := replayOf(t, "repeat j from 1 to 7\nv2 = v1 * v1 ; keep v1\nv3 = v3 + v2\nend", 10, 1, 15)
	require.Equal(t, Fault{}, r.Run(false))
	sum, bound := r.Get(3)
	require.EqualValues(t, 7*22, sum.Int64())
	require.InDelta(t, 7, float64(bound), 1e-9)
}
