package exact

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
)

func TestValues(t *testing.T) {
	for written, want := range map[string]string{
		"12": "12", "+012": "12", "-1.50": "-3/2", "−.5": "-1/2", "5.": "5", "-1/30": "-1/30", "1 ÷ −3": "-1/3",
		"0.5/2": "1/4", "1e3": "1000", "2.5E-2": "1/40", "-0": "0",
	} {
		v, err := ParseValue(written)
		if assert.NoError(t, err, written) {
			assert.Equal(t, want, v.Rat().RatString(), written)
		}
	}
}

func TestRefusedValues(t *testing.T) {
	for written, cause := range map[string]string{
		"1,500": "ambiguous", "1 500": "ambiguous", "1.500.000": "ambiguous", "1'500": "ambiguous", "1 1/2": "ambiguous", "1·5": "ambiguous",
		"1/0": "divides by zero", "": "not a number", "--1": "not a number", "0x10": "not a number", "1/2/3": "not a number",
		"NaN": "not a number", "2₁": "not a number", "1e99999": "exponent", strings.Repeat("7", 1_000_000): "has 1000000 figures",
	} {
		_, err := ParseValue(written)
		if assert.ErrorContains(t, err, cause) {
			assert.Less(t, len(err.Error()), 200)
		}
	}
}

func TestCutIsTowardsZero(t *testing.T) {
	v, err := ParseValue("-2/3")
	require.NoError(t, err)
	units, inexact := v.Cut(3)
	assert.Equal(t, "-666", units.String())
	assert.True(t, inexact)
}

func TestConverter(t *testing.T) {
	var c Converter
	for length := 1; length <= int(engine.MaxDigits); length++ {
		figures := "-" + strings.Repeat("9081726354", 6)[:length]
		n, err := engine.ParseNumber(figures)
		require.NoError(t, err)
		assert.Equal(t, figures, c.Int(big.NewInt(5), n).String())
	}
}

// evaluate knows a = 2 and b' = -1/3.
func evaluate(written string) (*big.Rat, error) {
	formula, err := ParseFormula(written, func(letter string) (Slot, error) {
		slot, ok := map[string]Slot{"a": 0, "b'": 1}[letter]
		if !ok {
			return 0, errors.New("unknown letter")
		}
		return slot, nil
	})
	if err != nil {
		return nil, err
	}
	a, _ := ParseValue("2")
	b, _ := ParseValue("-1/3")
	var value Fraction
	if err := new(Evaluator).Evaluate(&value, formula, []*Fraction{&a.Fraction, &b.Fraction}); err != nil {
		return nil, err
	}
	return value.Rat(), nil
}

func TestFormulas(t *testing.T) {
	for written, want := range map[string]string{
		"1 + a*3": "7", "8 - a - 1": "5", "8/a/a": "2", "-a^2": "-4", "(a + 1)·b′": "-1", "a * -b'": "2/3",
		"[a − 0.5]²": "9/4", "1/b'^3": "-27", "a^0": "1",
		strings.Repeat("(", MaxDepth) + "a" + strings.Repeat(")", MaxDepth): "2",
		strings.Repeat("a/3*3/a*", 20_000) + "5":                            "5",
	} {
		value, err := evaluate(written)
		if assert.NoError(t, err) {
			assert.Equal(t, want, value.RatString(), written)
		}
	}
}

func TestFormulasWithoutAValue(t *testing.T) {
	for written, cause := range map[string]string{
		"a +": "ends where it needs", "(a": `needs a sign or ")"`, "a 2": "needs +, -, * or /", "c": "unknown letter",
		"a^b'": "whole power", "1,500": "needs +, -, * or /", "1/(a-2)": "divides by zero",
		"((a^1000)^1000)^1000":                    "too long to work out",
		strings.Repeat("(a^1000+1)*", 5000) + "1": "too long to work out",
		strings.Repeat("(", MaxDepth+1) + "a":     "1,000 deep",
		strings.Repeat("a+", MaxSteps) + "a":      "1,000,000",
	} {
		_, err := evaluate(written)
		assert.ErrorContains(t, err, cause)
	}
}

// FuzzFormula holds that a formula with a value has the opposite one when negated.
func FuzzFormula(f *testing.F) {
	for _, seed := range []string{"(a*b' - 1.5e3) / a^2", "−[a + b′]³ ÷ 7", "1/0", "(("} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, written string) {
		value, err := evaluate(written)
		if err != nil || strings.Count(written, "(")+strings.Count(written, "[") >= MaxDepth {
			return
		}
		negated, err := evaluate("-(" + written + ")")
		if !errors.Is(err, ErrTooLarge) {
			require.NoError(t, err)
			require.Zero(t, negated.Neg(negated).Cmp(value))
		}
	})
}

// FuzzValue holds our reading of a plain decimal to that of math/big.
func FuzzValue(f *testing.F) {
	for _, seed := range []string{"-1.5", "1/3", "1,500", "2e-3", "−7"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, written string) {
		v, err := ParseValue(written)
		if err != nil {
			return
		}
		require.Positive(t, v.Den.Sign())
		if want, ok := new(big.Rat).SetString(written); ok && !v.IsFraction {
			require.Zero(t, want.Cmp(v.Rat()))
		}
	})
}
