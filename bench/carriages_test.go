package bench_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestRandomCasesSuitTheCarriages(t *testing.T) {
	program, err := programs.Open("l12")
	require.NoError(t, err)
	v, err := bench.Verify(t.Context(), program, bench.VerifyOptions{Cases: 400, Seed: 1})
	require.NoError(t, err)
	require.True(t, v.Passed())
	require.Greater(t, v.Verified, bench.Cases(200))
	require.Equal(t, engine.Signed, v.Refusals[len(v.Refusals)-1].Cause)
}
