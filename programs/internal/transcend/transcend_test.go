package transcend

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func value(t *testing.T, f Function, x string) *big.Rat {
	t.Helper()
	argument, _ := new(big.Rat).SetString(x)
	v, err := new(Calculator).Value(f, argument, 160)
	require.NoError(t, err)
	return v
}

func TestKnownValues(t *testing.T) {
	for _, c := range []struct {
		f       Function
		x, want string
	}{
		{Sqrt, "2", "1.414213562373095048801688724210"},
		{Ln, "10", "2.302585092994045684017991454684"},
		{Log10, "2", "0.301029995663981195213738894724"},
		{Exp, "1", "2.718281828459045235360287471353"},
		{Sin, "1", "0.841470984807896506652502321630"},
		{Cos, "1", "0.540302305868139717400936607443"},
		{Arctan, "1", "0.785398163397448309615660845820"},
	} {
		require.Equal(t, c.want, value(t, c.f, c.x).FloatString(30), c.f)
	}
}

func TestRationalValuesAreExact(t *testing.T) {
	require.Equal(t, "1/10", value(t, Sqrt, "0.01").RatString())
	require.Equal(t, "-3", value(t, Log10, "0.001").RatString())
	require.Equal(t, "0", value(t, Log10, "1").RatString())
	require.Equal(t, "1", value(t, Cos, "0").RatString())
}

// The series and package math share nothing, so each checks the other.
func TestIntervalsHoldTheSeries(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var c Calculator
	for range 3000 {
		f, x := Function(random.IntN(len(names))), big.NewRat(random.Int64N(200_001)-100_000, 200+random.Int64N(100_000))
		near, _ := x.Float64()
		quick := Around(near).Apply(f)
		precise, err := c.Value(f, x, 80)
		require.Equal(t, err == nil, quick.Bounded(), "%v(%v)", f, x)
		if err == nil {
			v, _ := precise.Float64()
			require.True(t, quick.Low <= v && v <= quick.High, "%v(%v)", f, x)
		}
	}
}
