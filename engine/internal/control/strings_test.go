package control_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func filled(m *engine.Machine) (store string) {
	for c, n := range m.Filled() {
		store += fmt.Sprintf("v%d=%v ", c, n)
	}
	return store
}

func TestASetIsANumberCardThatCanBePunchedAgain(t *testing.T) {
	sheet := (&et.Sheet{Strings: engine.Strings{Numbers: []engine.Number{et.Number("-4")}}}).Row(engine.Sum, et.As(engine.Set, 1), et.From(0), et.From(1), et.Onto(2))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Ran(t, engine.SheetPlan(), core, sheet, et.Number("10"))
		cost := m.Cost()
		require.Equal(t, "v2=6 1 1 3 7", fmt.Sprint(filled(m), cost.Phases.Cards, cost.NumberCards, cost.VariableCards, cost.Turns))

		m.Reset()
		require.NoError(t, m.Punch(0, et.Number("9")))
		require.NoError(t, m.Run(t.Context(), engine.Options{}))
		require.Equal(t, "v2=9 -4", fmt.Sprint(filled(m), sheet.Numbers[0]))
		require.Error(t, m.Punch(1, engine.Number{}))

		m = et.Loaded(t, engine.SheetPlan(), core, sheet, engine.Number{}, et.Number("1"))
		require.Equal(t, engine.Stop{Cause: engine.ColumnFull, Column: 1}, et.StopOf(t, m.Run(t.Context(), engine.Options{})))
	})
}

func TestTheMillTakesTheNumberThatAComplementStandsFor(t *testing.T) {
	sheet := new(et.Sheet).Row(engine.Transfer, et.From(0), et.Onto(2)).
		Row(engine.Product, et.From(1), engine.VariableCard{Column: 2, Reversed: true}, et.As(engine.Copy, 3), et.As(engine.Complement, 4), et.Onto(5))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		require.Equal(t, "v3=-765 v4=-345 v5=-690 ", filled(et.Ran(t, engine.SheetPlan(), core, sheet, et.Number("-345"), et.Number("2"))))
	})
}

func TestANegatedQuotientTakesNoLonger(t *testing.T) {
	sheet := new(et.Sheet).Row(engine.Quotient, engine.VariableCard{Negate: true}, et.From(1), et.Onto(2))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, p := range engine.Plans() {
			for dividend, want := range map[string]string{"70": "v2=-8 ", "-70": "v2=8 ", "7": ""} {
				m := et.Ran(t, p, core, sheet, et.Number(dividend), et.Number("8"))
				require.Equal(t, want, filled(m))
				require.Equal(t, et.CostOf(t, p, core, et.BinaryRow(engine.Quotient, 0), et.Number(dividend), et.Number("8")).Units, m.Cost().Units)
			}
		}
	})
}

func TestOperandsKeptThroughColumnsReturnWithinTheRow(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, p := range engine.Plans() {
			for op, result := range map[engine.Operation]string{engine.Sum: "-333", engine.Product: "-4140", engine.Quotient: "-28"} {
				for restore, turns := range map[engine.Restore]engine.Turns{engine.Overlapped: 0, engine.After: 2} {
					p.Restore = restore
					a, b := et.Number("-345"), et.Number("12")
					m := et.Ran(t, p, core, new(et.Sheet).Row(op, et.From(0), et.As(engine.Through, 5), et.From(1), et.As(engine.Through, 6), et.Onto(2)), a, b)
					require.Equal(t, "v0=-345 v1=12 v2="+result+" ", filled(m))
					require.Equal(t, turns, m.Turns()-et.CostOf(t, p, core, et.BinaryRow(op, 0), a, b).Turns)
					require.Equal(t, "5 5", fmt.Sprint(m.Cost().VariableCards, m.Cost().VariableCards1840))
				}
			}
		}
	})
}

func TestAMoveIsTwoTransfersAndNoOperation(t *testing.T) {
	sheet := new(et.Sheet).Row(engine.Sum, et.From(0), et.Onto(2), et.As(engine.Move, 1), et.As(engine.Through, 3), et.As(engine.Into, 0))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Ran(t, engine.SheetPlan(), core, sheet, et.Number("7"), et.Number("-345"))
		cost := m.Cost()
		require.Equal(t, "v0=-345 v2=7 2 1 4 4", fmt.Sprint(filled(m), cost.Phases.Transfer, cost.Small, cost.VariableCards, cost.VariableCards1840))
	})
}

func TestCardsAreCountedAsTheirAuthorsDid(t *testing.T) {
	keep := engine.VariableCard{Keep: true}
	sheet := new(et.Sheet).
		Row(engine.Product, keep, et.From(1), et.As(engine.Complement, 3), et.Onto(2)).Row(engine.HeldProduct, et.From(2), et.Onto(2)).
		Row(engine.Sum, keep, et.From(2), et.Onto(2)).Row(engine.Sum, keep, engine.VariableCard{Column: 2, Negate: true}, et.Onto(2)).Row(engine.Transfer, et.From(3), et.Onto(1))
	cost := et.CostOf(t, engine.SheetPlan(), engine.Fast, sheet, et.Number("2"), et.Number("3"))
	require.Equal(t, "4 of 5, 15 for 14", fmt.Sprintf("%d of %d, %d for %d", cost.OperationCardsHeld, cost.OperationCards, cost.VariableCards1840, cost.VariableCards))

	chain := et.ChainOf(et.Op(engine.AddCard), et.Load(0), et.With(engine.ZeroLoadCard, 1), et.Store(2), et.Op(engine.AddCard), et.Op(engine.SubtractCard))
	cost = et.CostOf(t, engine.DeckPlan(), engine.Fast, chain)
	require.Equal(t, "2 4", fmt.Sprint(cost.OperationCardsHeld, cost.VariableCards1840))
}

func TestLoopsAreCountedDownOnWheelsAndWound(t *testing.T) {
	// Twice round: a condition that fails, and an inner loop of two passes over one row.
	sheet := &et.Sheet{Strings: engine.Strings{Loops: []engine.LoopCard{{Kind: engine.BeginLoop, Before: 0, Passes: 2, Cards: 7}}}}
	for pass := range engine.CardIndex(2) {
		sheet.Row(engine.Transfer, et.From(0), et.Onto(1)).Row(engine.Transfer, et.From(1), et.Onto(0))
		sheet.Loops = append(sheet.Loops, engine.LoopCard{Kind: engine.Condition, Before: 2 * pass, Passes: 0, Cards: 2}, engine.LoopCard{Kind: engine.BeginLoop, Before: 2 * pass, Passes: 2, Cards: 2},
			engine.LoopCard{Kind: engine.EndPass, Before: 2*pass + 1, Passes: 0, Cards: 2}, engine.LoopCard{Kind: engine.EndPass, Before: 2*pass + 2, Passes: 0, Cards: 2}, engine.LoopCard{Kind: engine.EndPass, Before: 2*pass + 2, Passes: 0, Cards: 7})
	}
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for keys, want := range map[string]string{"1838": "[8 9 7 2] 15", "1838,wind=2": "[6 6 5 2] 15"} {
			m := et.Loaded(t, et.Plan(t, "%s", keys), core, sheet)
			var turns []engine.Turns
			require.NoError(t, m.Run(t.Context(), engine.Options{AfterStep: func(_ engine.CardIndex, cost *engine.Cost) error {
				turns = append(turns, cost.Phases.Cards)
				return nil
			}}))
			require.Equal(t, want, fmt.Sprint(turns, m.Cost().CardsPassed))
		}
	})
}

// BAB L8, on wheels of three figures.
func TestTheCarriagesWorkADifferenceEngine(t *testing.T) {
	sheet := new(et.Sheet)
	for _, v := range [][6]engine.Column{{1, 2, 3, 6, 7, 8}, {6, 7, 8, 1, 2, 3}} {
		sheet.Row(engine.CarriageSubtraction, et.From(v[0]), et.Onto(engine.C1), et.Onto(v[3]), et.Onto(v[4]), et.As(engine.Clear, engine.C3)).
			Row(engine.CarriageSubtraction, et.From(v[1]), et.Onto(engine.C1), et.Onto(v[4]), et.Onto(engine.C2)).
			Row(engine.CarriageTransfer, et.From(engine.C2), et.Onto(engine.C3), et.Onto(v[5]), et.As(engine.Clear, engine.C1)).
			Row(engine.CarriageSubtraction, et.From(v[2]), et.Onto(engine.C3), et.Onto(v[5]))
	}
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Loaded(t, et.Plan(t, "1838,digits=3"), core, sheet, engine.Number{}, et.Number("2"), et.Number("3"), et.Number("3"))
		var held, carriages []string
		for range 2 {
			require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
				held = append(held, m.Get([]engine.Column{7, 7, 8, 8, 2, 2, 3, 3}[turn.Card]).String())
				for _, train := range turn.Trains {
					if turn.Number == 2 && train.Received {
						carriages = append(carriages, fmt.Sprint(train.To, " ", train.CarriageName))
					}
				}
				return nil
			}}}))
		}
		require.Equal(t, "998 995 997 994 2 7 5 11 998 991 993 982 2 11 9 27", strings.Join(held, " "))
		require.Equal(t, []string{"head F", "v7 F", "tail 'F"}, carriages)
		require.Equal(t, "16 16 300 27", fmt.Sprint(m.Turns(), m.Cost().Small, m.Cost().Units, m.Get(engine.C3)))
	})
}

func TestARowThatTheCarriagesWouldGetWrongStops(t *testing.T) {
	sheet := new(et.Sheet).Row(engine.CarriageSubtraction, et.From(0), et.Onto(engine.C1), et.Onto(1))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for want, givens := range map[engine.Stop][]engine.Number{
			{Cause: engine.Signed, Column: 0}:        {et.Number("-1")},
			{Cause: engine.CarriesDiffer, Column: 1}: {et.Number("1"), et.Number("5")},
		} {
			require.Equal(t, want, et.StopOf(t, et.Loaded(t, engine.SheetPlan(), core, sheet, givens...).Run(t.Context(), engine.Options{Unchecked: true})))
		}
	})
}
