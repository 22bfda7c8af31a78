package engine

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

// requireResult runs one row, which must give the value on v2, or stop if it is too long.
func requireResult(t *testing.T, m *Machine, want *big.Int, what string) {
	t.Helper()
	err := m.Run(t.Context(), Options{})
	if want.CmpAbs(power(m.Plan().Digits)) >= 0 {
		var stop *Stop
		require.ErrorAs(t, err, &stop, what)
		require.Equal(t, Overflow, stop.Cause, what)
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
	onBothCores(t, func(t *testing.T, core Core) {
		for seed := range map[Core]uint64{Fast: 4000, Gears: 150}[core] {
			g := seeded(seed)
			digits := MinDigits + Figures(g.IntN(int(MaxDigits-MinDigits)+1))
			p, decimals := g.plan(t, digits), Figures(g.IntN(int(digits)+1))
			a, b := g.number(digits), g.number(digits)
			what := fmt.Sprintf("%v and %v at %d decimals on %v", a, b, decimals, p)

			product := new(big.Int).Mul(toBig(a), toBig(b))
			requireResult(t, loaded(t, p, core, binaryRow(Product, decimals), a, b), product.Quo(product, power(decimals)), "product of "+what)
			if !b.IsZero() {
				scaled := new(big.Int).Mul(toBig(a), power(decimals))
				requireResult(t, loaded(t, p, core, binaryRow(Quotient, decimals), a, b), scaled.Quo(scaled, toBig(b)), "quotient of "+what)
			}

			givens, total := make([]Number, 3), new(big.Int)
			var cards []VariableCard
			for range 1 + g.IntN(5) {
				term, negate := g.number(digits), g.oneIn(2)
				cards, givens = append(cards, VariableCard{Column: Column(len(givens)), Negate: negate}), append(givens, term)
				if negate {
					total.Sub(total, toBig(term))
				} else {
					total.Add(total, toBig(term))
				}
			}
			sum := (&Strings{}).row(Sum, append(cards, onto(2))...)
			requireResult(t, loaded(t, p, core, sum, givens...), total, fmt.Sprintf("sum of %v as %v on %v", givens, cards, p))
		}
	})
}

// A hundred terms can take the head right round, to where its wheels look innocent.
func TestALongSumThatWrapsRoundIsTooLong(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		for _, negate := range []bool{false, true} {
			for _, terms := range []int{2, 20, 200} {
				var cards []VariableCard
				for range terms {
					cards = append(cards, VariableCard{Keep: true, Negate: negate})
				}
				m := loaded(t, plan(t, "1838,digits=3"), core, (&Strings{}).row(Sum, append(cards, onto(2))...), number("500"))
				requireResult(t, m, big.NewInt(500*int64(terms)), fmt.Sprint(terms, " terms"))
			}
		}
	})
}

func TestAHeldTableServesSeveralProducts(t *testing.T) {
	sheet := (&Strings{Decimals: 1}).
		row(Product, from(0), from(1), onto(4)).
		row(HeldProduct, from(2), onto(5)).
		row(HeldProduct, from(3), onto(6))
	onBothCores(t, func(t *testing.T, core Core) {
		for name, tables := range map[string]Count{"1838": 1, "small": 0} {
			m := ran(t, plan(t, "%s", name), core, sheet, number("-25"), number("123456"), number("-40"), number("0"))
			require.Equal(t, "-308640 100 0", fmt.Sprint(m.Get(4), m.Get(5), m.Get(6)))
			require.Equal(t, tables, m.Cost().TablesMade)
		}
	})
}

func TestOperandsAreKeptCopiedAndComplemented(t *testing.T) {
	sheet := (&Strings{}).
		row(Sum,
			VariableCard{Column: 0, Keep: true}, VariableCard{Column: 3, Role: Complement}, VariableCard{Column: 4, Role: Copy},
			from(1), onto(1), onto(5), VariableCard{Column: 2, Role: Clear}).
		row(Transfer, from(3), onto(6))
	onBothCores(t, func(t *testing.T, core Core) {
		for _, restore := range []Restore{Overlapped, After} {
			m := loaded(t, plan(t, "1838,restore=%s", restore), core, sheet, number("-345"), number("5"), number("77"))
			var stores []string
			require.NoError(t, m.Run(t.Context(), Options{AfterCard: func(CardIndex) error {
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
	onBothCores(t, func(t *testing.T, core Core) {
		for _, c := range []struct {
			op            Operation
			a, b, on, out string
		}{
			{Sum, "999", "2", "0", "1"},
			{Sum, "-999", "-1", "0", "0"},
			{Product, "-123", "456", "0", "-88"},
			{Sum, "100", "58", "167", "215"}, // no carriage in the store
		} {
			m := loaded(t, plan(t, "1838,digits=3"), core, binaryRow(c.op, 0), number(c.a), number(c.b), number(c.on))
			require.NoError(t, m.Run(t.Context(), Options{Unchecked: true}))
			require.Equal(t, c.out, m.Get(2).String())
		}
	})
}
