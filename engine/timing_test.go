package engine_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/mechanism"
)

// The totals in this file are Babbage's and Shustek's; docs/model.md has their sources.

func forRandomOperands(t *testing.T, test func(t *testing.T, core engine.Core, g et.Generator)) {
	t.Parallel()
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for seed := range map[engine.Core]uint64{engine.Fast: 1000, engine.Gears: 60}[core] {
			test(t, core, et.Seeded(seed))
		}
	})
}

func TestASumOfNTakesNPlusFourTurns(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		n := 1 + g.IntN(9)
		var cards []engine.VariableCard
		for c := range engine.Column(n) {
			cards = append(cards, engine.VariableCard{Column: c, Negate: g.OneIn(2), Keep: g.OneIn(2)})
		}
		cost := et.CostOf(t, engine.SheetPlan(), core, new(et.Sheet).Row(engine.Sum, append(cards, et.Onto(20))...), g.Numbers(n, 38)...)
		require.Equal(t, engine.Turns(n+4), cost.Turns)
		require.Equal(t, engine.Phases{Load: 2, Add: engine.Turns(n), Store: 2}, cost.Phases)
	})
}

func TestAProductTakesFifteenTurnsAndItsFiguresAndSteppings(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(21))
		q := engine.Turns(min(a.Figures(), b.Figures()))
		cost := et.CostOf(t, engine.SheetPlan(), core, et.BinaryRow(engine.Product, decimals), a, b)
		require.Equal(t, 15+q+engine.Turns(decimals), cost.Turns)
		require.Equal(t, engine.Phases{Load: 4, Table: 9, Product: q, Stepping: engine.Turns(decimals), Store: 2}, cost.Phases)
		require.Equal(t, 8+q, cost.LongTurns)
	})
}

// addBacks does the long division in big integers, choosing by two leading figures.
func addBacks(dividend, divisor *big.Int, k int) (count engine.Turns) {
	place := power(engine.Figures(len(divisor.String()) - 1))
	leading := func(n *big.Int) int64 { return new(big.Int).Quo(n, place).Int64() }
	for i := k - 1; i >= 0; i-- {
		brought := new(big.Int).Quo(dividend, power(engine.Figures(i)))
		figure := new(big.Int).Quo(brought, divisor)
		next := new(big.Int).Mul(divisor, big.NewInt(figure.Int64()+1))
		if figure.Int64() < 9 && leading(next) == leading(brought) {
			count++
		}
		dividend = new(big.Int).Sub(dividend, figure.Mul(figure.Mul(figure, divisor), power(engine.Figures(i))))
	}
	return count
}

func TestAQuotientTakesEighteenTurnsAndTwoAFigure(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(20))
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

		cost := et.CostOf(t, engine.SheetPlan(), core, et.BinaryRow(engine.Quotient, decimals), a, b)
		require.Equal(t, 18+2*engine.Turns(k)+engine.Turns(steppings)+mended, cost.Turns, "%v / %v at %d decimals", a, b, decimals)
		require.Equal(t, engine.Phases{
			Load: 7, Table: 9, Stepping: engine.Turns(steppings), Select: engine.Turns(k), Subtract: engine.Turns(k), AddBack: mended, Store: 2,
		}, cost.Phases)
	})
}

func TestAHeldTableSavesTenTurns(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, givens := et.Number("12345678901234567890"), g.Numbers(2, 20)
		first := func() *et.Sheet {
			return (&et.Sheet{Strings: engine.Strings{Decimals: 5}}).Row(engine.Product, engine.VariableCard{Keep: true}, et.From(1), et.Onto(3))
		}
		held := et.CostOf(t, engine.SheetPlan(), core, first().Row(engine.HeldProduct, et.From(2), et.Onto(4)), a, givens[0], givens[1])
		fresh := et.CostOf(t, engine.SheetPlan(), core, first().Row(engine.Product, et.From(0), et.From(2), et.Onto(4)), a, givens[0], givens[1])
		require.Equal(t, engine.Turns(10), fresh.Turns-held.Turns)
	})
}

func figureSum(n engine.Number) (sum engine.Turns) {
	for _, figure := range n.AppendFigures(nil) {
		sum += engine.Turns(figure - '0')
	}
	return sum
}

// inTheMill leaves out loading and storing, all of whose turns are short.
func inTheMill(c engine.Cost) (turns engine.Turns, units mechanism.Units) {
	outside := c.Phases.Load + c.Phases.Store
	return c.Turns - outside, c.Units - mechanism.Units(outside)*mechanism.ShortTurn
}

func TestWithoutTablesTheTurnsAreShusteks(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		small := et.Plan(t, "small")
		requireTurns := func(cost engine.Cost, turns, short engine.Turns) {
			gotTurns, gotUnits := inTheMill(cost)
			require.Equal(t, turns, gotTurns)
			require.Equal(t, mechanism.Units(20*turns-5*short), gotUnits)
			require.Zero(t, cost.TablesMade)
		}
		a, b := g.Number(15), g.Number(15)
		q := engine.Turns(b.Figures())
		requireTurns(et.CostOf(t, small, core, et.BinaryRow(engine.Product, 0), a, b), 5*q+figureSum(b), q)

		if a, b = g.Number(30), g.Number(30); !b.IsZero() {
			m := et.Ran(t, small, core, et.BinaryRow(engine.Quotient, 0), a, b)
			requireTurns(m.Cost(), 8+4*engine.Turns(m.Get(2).Figures())+figureSum(m.Get(2)), 2)
		}
	})
}

func TestPlanShustekTakesHisTurnsFromStoreToStore(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		his := et.Plan(t, "shustek")
		a, b := g.Number(12), g.Number(12)
		require.Equal(t, 5*engine.Turns(max(b.Figures(), 1))+figureSum(b)+4, et.CostOf(t, his, core, et.BinaryRow(engine.Product, 0), a, b).Turns)

		if a, b = g.Number(25), g.Number(25); !b.IsZero() {
			m := et.Ran(t, his, core, et.BinaryRow(engine.Quotient, 0), a, b)
			require.Equal(t, 11+4*engine.Turns(m.Get(2).Figures())+figureSum(m.Get(2)), m.Turns())
		}

		n := 1 + g.IntN(9)
		var cards []engine.VariableCard
		for c := range engine.Column(n) {
			cards = append(cards, engine.VariableCard{Column: c, Negate: g.OneIn(2), Keep: g.OneIn(2)})
		}
		m := et.Ran(t, his, core, new(et.Sheet).Row(engine.Sum, append(cards, et.Onto(20))...), g.Numbers(n, 23)...)
		want := engine.Turns(2*n + 3)
		if m.Get(20).String()[0] == '-' {
			want += 2
		}
		require.Equal(t, want, m.Turns())
	})
}

func TestShusteksExamples(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for op, want := range map[engine.Operation]string{engine.Product: "23 450", engine.Quotient: "33 650"} {
			cost := et.CostOf(t, et.Plan(t, "small"), core, et.BinaryRow(op, 0), et.Number("12345"), et.Number("67"))
			require.Equal(t, want, fmt.Sprint(inTheMill(cost)))
		}
	})
}

func TestLayingTheComplementOf345Travels24Places(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Ran(t, engine.SheetPlan(), core, new(et.Sheet).Row(engine.Transfer, et.From(0), et.Onto(1)), et.Number("345"))
		require.Equal(t, "0 765", fmt.Sprint(m.Get(0), m.Get(1)))
		require.Equal(t, engine.Cost{
			Turns: 1, ShortTurns: 1, Units: 15, Seconds: 15 * engine.SheetPlan().Unit, Phases: engine.Phases{Transfer: 1}, WheelTravel: 24,
			Small: 1, OperationCards: 1, VariableCards: 2, ColumnsUsed: 2, VariableCards1840: 1, OperationCardsHeld: 1,
		}, m.Cost())
	})
}

// 999 and 1 each give off and are received twice, to ingress and to head: 112.
// Three wheels carry. 1000 goes to egress, 2, and is retained as it is stored, 3.
func TestTheTravelAndCarriesOfASum(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		cost := et.CostOf(t, engine.SheetPlan(), core, et.BinaryRow(engine.Sum, 0), et.Number("999"), et.Number("1"))
		require.Equal(t, "120 3 3", fmt.Sprint(cost.WheelTravel, cost.Carries, cost.LongestCarry))
	})
}

func TestTheSuccessiveCarriageTakesAUnitACage(t *testing.T) {
	m := et.Loaded(t, et.Plan(t, "1838,digits=8,carriage=successive"), engine.Fast, et.BinaryRow(engine.Sum, 0), et.Number("9999"), et.Number("1"))
	var carried []string
	require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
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
	sheet := new(et.Sheet).Row(engine.Sum, engine.VariableCard{Keep: true}, engine.VariableCard{Column: 1, Keep: true}, et.Onto(2))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		cost := et.CostOf(t, et.Plan(t, "1838,restore=after"), core, sheet, et.Number("3"), et.Number("4"))
		require.Equal(t, engine.Phases{Load: 2, Add: 2, Store: 2, Transfer: 2}, cost.Phases)
	})
}

func TestLapsAddUpToTheWhole(t *testing.T) {
	sheet := new(et.Sheet).Row(engine.Sum, et.From(0), et.From(1), et.Onto(2)).Row(engine.Sum, et.From(2), et.From(3), et.Onto(2))
	m := et.Loaded(t, engine.SheetPlan(), engine.Fast, sheet, et.Number("99999"), et.Number("1"), engine.Number{}, et.Number("900000"))
	var laps []engine.Cost
	require.NoError(t, m.Run(t.Context(), engine.Options{AfterCard: func(engine.CardIndex) error {
		laps = append(laps, m.Lap())
		return nil
	}}))
	whole := m.Cost()
	require.Equal(t, whole.WheelTravel, laps[0].WheelTravel+laps[1].WheelTravel)
	require.Equal(t, "6 6 12", fmt.Sprint(laps[0].Turns, laps[1].Turns, whole.Turns))
	require.Equal(t, "5 1 5", fmt.Sprint(laps[0].LongestCarry, laps[1].LongestCarry, whole.LongestCarry))
	require.Equal(t, "3 2 4", fmt.Sprint(laps[0].ColumnsUsed, laps[1].ColumnsUsed, whole.ColumnsUsed))
}
