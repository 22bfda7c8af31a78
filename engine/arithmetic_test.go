package engine_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func toBig(n engine.Number) *big.Int {
	b, _ := new(big.Int).SetString(n.String(), 10)
	return b
}

func power(figures engine.Figures) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(figures)), nil)
}

// requireResult runs one row, which must give the value on v2, or stop if it is too long.
func requireResult(t *testing.T, m *engine.Machine, want *big.Int, what string) {
	t.Helper()
	err := m.Run(t.Context(), engine.Options{})
	if want.CmpAbs(power(m.Plan().Digits)) >= 0 {
		var stop *engine.Stop
		require.ErrorAs(t, err, &stop, what)
		require.Equal(t, engine.Overflow, stop.Cause, what)
		return
	}
	require.NoError(t, err, what)
	require.Equal(t, want.String(), m.Get(2).String(), what)
	if _, sign := m.Wheels(2); want.Sign() == 0 {
		require.Zero(t, sign, "%s: zero leaves the mill as plus", what)
	}
}

func TestOperationsAgreeWithBigIntegers(t *testing.T) {
	t.Parallel()
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for seed := range map[engine.Core]uint64{engine.Fast: 4000, engine.Gears: 150}[core] {
			g := et.Seeded(seed)
			digits := engine.MinDigits + engine.Figures(g.IntN(int(engine.MaxDigits-engine.MinDigits)+1))
			p, decimals := g.Plan(t, digits), engine.Figures(g.IntN(int(digits)+1))
			a, b := g.Number(digits), g.Number(digits)
			what := fmt.Sprintf("%v and %v at %d decimals on %v", a, b, decimals, p)

			product := new(big.Int).Mul(toBig(a), toBig(b))
			requireResult(t, et.Loaded(t, p, core, et.BinaryRow(engine.Product, decimals), a, b), product.Quo(product, power(decimals)), "product of "+what)
			if !b.IsZero() {
				scaled := new(big.Int).Mul(toBig(a), power(decimals))
				requireResult(t, et.Loaded(t, p, core, et.BinaryRow(engine.Quotient, decimals), a, b), scaled.Quo(scaled, toBig(b)), "quotient of "+what)
			}

			givens, total := make([]engine.Number, 3), new(big.Int)
			var cards []engine.VariableCard
			for range 1 + g.IntN(5) {
				term, negate := g.Number(digits), g.OneIn(2)
				cards, givens = append(cards, engine.VariableCard{Column: engine.Column(len(givens)), Negate: negate}), append(givens, term)
				if negate {
					total.Sub(total, toBig(term))
				} else {
					total.Add(total, toBig(term))
				}
			}
			sum := new(et.Sheet).Row(engine.Sum, append(cards, et.Onto(2))...)
			requireResult(t, et.Loaded(t, p, core, sum, givens...), total, fmt.Sprintf("sum of %v as %v on %v", givens, cards, p))
		}
	})
}

// A hundred terms can take the head right round, to where its wheels look innocent.
func TestALongSumThatWrapsRoundIsTooLong(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, negate := range []bool{false, true} {
			for _, terms := range []int{2, 20, 200} {
				var cards []engine.VariableCard
				for range terms {
					cards = append(cards, engine.VariableCard{Keep: true, Negate: negate})
				}
				m := et.Loaded(t, et.Plan(t, "1838,digits=3"), core, new(et.Sheet).Row(engine.Sum, append(cards, et.Onto(2))...), et.Number("500"))
				requireResult(t, m, big.NewInt(500*int64(terms)), fmt.Sprint(terms, " terms"))
			}
		}
	})
}

func TestAHeldTableServesSeveralProducts(t *testing.T) {
	sheet := (&et.Sheet{Strings: engine.Strings{Decimals: 1}}).
		Row(engine.Product, et.From(0), et.From(1), et.Onto(4)).
		Row(engine.HeldProduct, et.From(2), et.Onto(5)).
		Row(engine.HeldProduct, et.From(3), et.Onto(6))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for name, tables := range map[string]engine.Count{"1838": 1, "small": 0} {
			m := et.Ran(t, et.Plan(t, "%s", name), core, sheet, et.Number("-25"), et.Number("123456"), et.Number("-40"), et.Number("0"))
			require.Equal(t, "-308640 100 0", fmt.Sprint(m.Get(4), m.Get(5), m.Get(6)))
			require.Equal(t, tables, m.Cost().TablesMade)
		}
	})
}

func TestOperandsAreKeptCopiedAndComplemented(t *testing.T) {
	sheet := new(et.Sheet).
		Row(engine.Sum,
			engine.VariableCard{Column: 0, Keep: true}, engine.VariableCard{Column: 3, Role: engine.Complement}, engine.VariableCard{Column: 4, Role: engine.Copy},
			et.From(1), et.Onto(1), et.Onto(5), engine.VariableCard{Column: 2, Role: engine.Clear}).
		Row(engine.Transfer, et.From(3), et.Onto(6))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, restore := range []engine.Restore{engine.Overlapped, engine.After} {
			m := et.Loaded(t, et.Plan(t, "1838,restore=%s", restore), core, sheet, et.Number("-345"), et.Number("5"), et.Number("77"))
			var stores []string
			require.NoError(t, m.Run(t.Context(), engine.Options{AfterCard: func(engine.CardIndex) error {
				var store string
				for c, n := range m.Filled() {
					store += fmt.Sprintf("v%d=%v ", c, n)
				}
				stores = append(stores, store)
				return nil
			}}))
			require.Equal(t, []string{
				"v0=-345 v1=-340 v3=-765 v4=-345 v5=-340 ",
				"v0=-345 v1=-340 v4=-345 v5=-340 v6=-345 ",
			}, stores)
		}
	})
}

func TestUncheckedWheelsDoWhatTheyWouldHave(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, c := range []struct {
			op            engine.Operation
			a, b, on, out string
		}{
			{engine.Sum, "999", "2", "0", "1"},
			{engine.Sum, "-999", "-1", "0", "0"},
			{engine.Product, "-123", "456", "0", "-88"},
			{engine.Sum, "100", "58", "167", "215"}, // no carriage in the store
		} {
			m := et.Loaded(t, et.Plan(t, "1838,digits=3"), core, et.BinaryRow(c.op, 0), et.Number(c.a), et.Number(c.b), et.Number(c.on))
			require.NoError(t, m.Run(t.Context(), engine.Options{Unchecked: true}))
			require.Equal(t, c.out, m.Get(2).String())
		}
	})
}
