package exact

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestApproximate(t *testing.T) {
	approximate := func(written string, places engine.Figures) string {
		formula, err := (&Scope{Real: true}).Formula(written, func(string) (Slot, error) { return 0, nil })
		require.NoError(t, err)
		x, err := ParseValue("2")
		require.NoError(t, err)
		var value Fraction
		if err := new(Evaluator).Approximate(&value, formula, []*Fraction{&x.Fraction}, places+2); err != nil {
			return err.Error()
		}
		return value.Rat().FloatString(int(places))
	}
	require.Equal(t, "0.3010300", approximate("log10(x)", 7))
	require.Equal(t, "3.141592653589793238462643383280", approximate("4*arctan(x - 1)", 30))
	require.Equal(t, "1.000", approximate("exp(100*x) + 1 - exp(50*x)^2", 3))
	require.Contains(t, approximate("ln(x - 2)", 7), "not positive")
	require.Contains(t, approximate("1/(log10(5*x) - 1)", 7), "divides by zero")
}
