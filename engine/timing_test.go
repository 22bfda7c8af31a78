package engine

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/mechanism"
)

// The totals in this file are Babbage's and Shustek's; docs/model.md has their sources.

func costOf(t *testing.T, p Plan, core Core, program Program, givens ...Number) Cost {
	t.Helper()
	return ran(t, p, core, program, givens...).Cost()
}

func forRandomOperands(t *testing.T, test func(t *testing.T, core Core, g generator)) {
	t.Parallel()
	onBothCores(t, func(t *testing.T, core Core) {
		for seed := range map[Core]uint64{Fast: 1000, Gears: 60}[core] {
			test(t, core, seeded(seed))
		}
	})
}

func TestASumOfNTakesNPlusFourTurns(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		n := 1 + g.IntN(9)
		var cards []VariableCard
		for c := range Column(n) {
			cards = append(cards, VariableCard{Column: c, Negate: g.oneIn(2), Keep: g.oneIn(2)})
		}
		cost := costOf(t, SheetPlan(), core, (&Strings{}).row(Sum, append(cards, onto(20))...), g.numbers(n, 38)...)
		require.Equal(t, Turns(n+4), cost.Turns)
		require.Equal(t, Phases{Load: 2, Add: Turns(n), Store: 2}, cost.Phases)
	})
}

func TestAProductTakesFifteenTurnsAndItsFiguresAndSteppings(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, b, decimals := g.number(20), g.number(20), Figures(g.IntN(21))
		q := Turns(min(a.Figures(), b.Figures()))
		cost := costOf(t, SheetPlan(), core, binaryRow(Product, decimals), a, b)
		require.Equal(t, 15+q+Turns(decimals), cost.Turns)
		require.Equal(t, Phases{Load: 4, Table: 9, Product: q, Stepping: Turns(decimals), Store: 2}, cost.Phases)
		require.Equal(t, 8+q, cost.LongTurns)
	})
}

// addBacks does the long division in big integers, choosing by two leading figures.
func addBacks(dividend, divisor *big.Int, k int) (count Turns) {
	place := power(Figures(len(divisor.String()) - 1))
	leading := func(n *big.Int) int64 { return new(big.Int).Quo(n, place).Int64() }
	for i := k - 1; i >= 0; i-- {
		brought := new(big.Int).Quo(dividend, power(Figures(i)))
		figure := new(big.Int).Quo(brought, divisor)
		next := new(big.Int).Mul(divisor, big.NewInt(figure.Int64()+1))
		if figure.Int64() < 9 && leading(next) == leading(brought) {
			count++
		}
		dividend = new(big.Int).Sub(dividend, figure.Mul(figure.Mul(figure, divisor), power(Figures(i))))
	}
	return count
}

func TestAQuotientTakesEighteenTurnsAndTwoAFigure(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, b, decimals := g.number(20), g.number(20), Figures(g.IntN(20))
		if b.IsZero() {
			return
		}
		k := max(a.Figures()+decimals-b.Figures()+1, 0)
		steppings := max(a.Figures()-b.Figures(), b.Figures()-a.Figures())
		if k == 0 {
			steppings = decimals
		}
		scaled := new(big.Int).Mul(toBig(a), power(decimals))
		mended := addBacks(scaled.Abs(scaled), new(big.Int).Abs(toBig(b)), int(k))

		cost := costOf(t, SheetPlan(), core, binaryRow(Quotient, decimals), a, b)
		require.Equal(t, 18+2*Turns(k)+Turns(steppings)+mended, cost.Turns, "%v / %v at %d decimals", a, b, decimals)
		require.Equal(t, Phases{
			Load: 7, Table: 9, Stepping: Turns(steppings), Select: Turns(k), Subtract: Turns(k), AddBack: mended, Store: 2,
		}, cost.Phases)
	})
}

func TestAHeldTableSavesTenTurns(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, givens := number("12345678901234567890"), g.numbers(2, 20)
		first := func() *Strings {
			return (&Strings{Decimals: 5}).row(Product, VariableCard{Keep: true}, from(1), onto(3))
		}
		held := costOf(t, SheetPlan(), core, first().row(HeldProduct, from(2), onto(4)), a, givens[0], givens[1])
		fresh := costOf(t, SheetPlan(), core, first().row(Product, from(0), from(2), onto(4)), a, givens[0], givens[1])
		require.Equal(t, Turns(10), fresh.Turns-held.Turns)
	})
}

func figureSum(n Number) (sum Turns) {
	for _, figure := range n.AppendFigures(nil) {
		sum += Turns(figure - '0')
	}
	return sum
}

// inTheMill leaves out loading and storing, all of whose turns are short.
func inTheMill(c Cost) (turns Turns, units mechanism.Units) {
	outside := c.Phases.Load + c.Phases.Store
	return c.Turns - outside, c.Units - mechanism.Units(outside)*mechanism.ShortTurn
}

func TestWithoutTablesTheTurnsAreShusteks(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		small := plan(t, "small")
		requireTurns := func(cost Cost, turns, short Turns) {
			gotTurns, gotUnits := inTheMill(cost)
			require.Equal(t, turns, gotTurns)
			require.Equal(t, mechanism.Units(20*turns-5*short), gotUnits)
			require.Zero(t, cost.TablesMade)
		}
		a, b := g.number(15), g.number(15)
		q := Turns(b.Figures())
		requireTurns(costOf(t, small, core, binaryRow(Product, 0), a, b), 5*q+figureSum(b), q)

		if a, b = g.number(30), g.number(30); !b.IsZero() {
			m := ran(t, small, core, binaryRow(Quotient, 0), a, b)
			requireTurns(m.Cost(), 8+4*Turns(m.Get(2).Figures())+figureSum(m.Get(2)), 2)
		}
	})
}

func TestShusteksExamples(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		for op, want := range map[Operation]string{Product: "23 450", Quotient: "33 650"} {
			cost := costOf(t, plan(t, "small"), core, binaryRow(op, 0), number("12345"), number("67"))
			require.Equal(t, want, fmt.Sprint(inTheMill(cost)))
		}
	})
}

func TestLayingTheComplementOf345Travels24Places(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		m := ran(t, SheetPlan(), core, (&Strings{}).row(Transfer, from(0), onto(1)), number("345"))
		require.Equal(t, "0 765", fmt.Sprint(m.Get(0), m.Get(1)))
		require.Equal(t, Cost{
			Turns: 1, ShortTurns: 1, Units: 15, Seconds: 15 * SheetPlan().Unit, Phases: Phases{Transfer: 1}, WheelTravel: 24,
			Small: 1, OperationCards: 1, VariableCards: 2, ColumnsUsed: 2, VariableCards1840: 1, OperationCardsHeld: 1,
		}, m.Cost())
	})
}

// 999 and 1 each give off and are received twice, to ingress and to head: 112.
// Three wheels carry. 1000 goes to egress, 2, and is retained as it is stored, 3.
func TestTheTravelAndCarriesOfASum(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		cost := costOf(t, SheetPlan(), core, binaryRow(Sum, 0), number("999"), number("1"))
		require.Equal(t, "120 3 3", fmt.Sprint(cost.WheelTravel, cost.Carries, cost.LongestCarry))
	})
}

func TestTheSuccessiveCarriageTakesAUnitACage(t *testing.T) {
	m := loaded(t, plan(t, "1838,digits=8,carriage=successive"), Fast, binaryRow(Sum, 0), number("9999"), number("1"))
	var carried []string
	require.NoError(t, m.Run(t.Context(), Options{Watch: &Watch{Turn: func(turn *Turn) error {
		for i, unit := range turn.Units {
			for _, motion := range unit.Motions {
				if unit.Phase == mechanism.Carrying {
					carried = append(carried, fmt.Sprintf("unit %d cage %d", i+1, motion.Cage))
				}
			}
		}
		return nil
	}}}))
	require.Equal(t, []string{"unit 17 cage 1", "unit 18 cage 2", "unit 19 cage 3", "unit 20 cage 4"}, carried)
	require.Equal(t, mechanism.Units(4*15+2*(19+8)), m.Cost().Units)
}

func TestRestoringAfterTakesATurnForEachKeptOperand(t *testing.T) {
	sheet := (&Strings{}).row(Sum, VariableCard{Keep: true}, VariableCard{Column: 1, Keep: true}, onto(2))
	onBothCores(t, func(t *testing.T, core Core) {
		cost := costOf(t, plan(t, "1838,restore=after"), core, sheet, number("3"), number("4"))
		require.Equal(t, Phases{Load: 2, Add: 2, Store: 2, Transfer: 2}, cost.Phases)
	})
}

func TestLapsAddUpToTheWhole(t *testing.T) {
	sheet := (&Strings{}).row(Sum, from(0), from(1), onto(2)).row(Sum, from(2), from(3), onto(2))
	m := loaded(t, SheetPlan(), Fast, sheet, number("99999"), number("1"), Number{}, number("900000"))
	var laps []Cost
	require.NoError(t, m.Run(t.Context(), Options{AfterCard: func(CardIndex) error {
		laps = append(laps, m.Lap())
		return nil
	}}))
	whole := m.Cost()
	require.Equal(t, whole.WheelTravel, laps[0].WheelTravel+laps[1].WheelTravel)
	require.Equal(t, "6 6 12", fmt.Sprint(laps[0].Turns, laps[1].Turns, whole.Turns))
	require.Equal(t, "5 1 5", fmt.Sprint(laps[0].LongestCarry, laps[1].LongestCarry, whole.LongestCarry))
	require.Equal(t, "3 2 4", fmt.Sprint(laps[0].ColumnsUsed, laps[1].ColumnsUsed, whole.ColumnsUsed))
}
