package engine

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func as(role Role, c Column) VariableCard { return VariableCard{Column: c, Role: role} }

func filled(m *Machine) (store string) {
	for c, n := range m.Filled() {
		store += fmt.Sprintf("v%d=%v ", c, n)
	}
	return store
}

func TestASetIsANumberCardThatCanBePunchedAgain(t *testing.T) {
	sheet := (&Strings{Numbers: []Number{number("-4")}}).row(Sum, as(Set, 1), from(0), from(1), onto(2))
	onBothCores(t, func(t *testing.T, core Core) {
		m := ran(t, SheetPlan(), core, sheet, number("10"))
		cost := m.Cost()
		require.Equal(t, "v2=6 1 1 3 7", fmt.Sprint(filled(m), cost.Phases.Cards, cost.NumberCards, cost.VariableCards, cost.Turns))

		m.Reset()
		require.NoError(t, m.Punch(0, number("9")))
		require.NoError(t, m.Run(t.Context(), Options{}))
		require.Equal(t, "v2=9 -4", fmt.Sprint(filled(m), sheet.Numbers[0]))
		require.Error(t, m.Punch(1, Number{}))

		m = loaded(t, SheetPlan(), core, sheet, Number{}, number("1"))
		require.Equal(t, Stop{Cause: ColumnFull, Column: 1}, stopOf(t, m.Run(t.Context(), Options{})))
	})
}

func TestTheMillTakesTheNumberThatAComplementStandsFor(t *testing.T) {
	sheet := (&Strings{}).row(Transfer, from(0), onto(2)).
		row(Product, from(1), VariableCard{Column: 2, Reversed: true}, as(Copy, 3), as(Complement, 4), onto(5))
	onBothCores(t, func(t *testing.T, core Core) {
		require.Equal(t, "v3=-765 v4=-345 v5=-690 ", filled(ran(t, SheetPlan(), core, sheet, number("-345"), number("2"))))
	})
}

func TestANegatedQuotientTakesNoLonger(t *testing.T) {
	sheet := (&Strings{}).row(Quotient, VariableCard{Negate: true}, from(1), onto(2))
	onBothCores(t, func(t *testing.T, core Core) {
		for _, p := range Plans() {
			for dividend, want := range map[string]string{"70": "v2=-8 ", "-70": "v2=8 ", "7": ""} {
				m := ran(t, p, core, sheet, number(dividend), number("8"))
				require.Equal(t, want, filled(m))
				require.Equal(t, costOf(t, p, core, binaryRow(Quotient, 0), number(dividend), number("8")).Units, m.Cost().Units)
			}
		}
	})
}

func TestOperandsKeptThroughColumnsReturnWithinTheRow(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		for _, p := range Plans() {
			for op, result := range map[Operation]string{Sum: "-333", Product: "-4140", Quotient: "-28"} {
				for restore, turns := range map[Restore]Turns{Overlapped: 0, After: 2} {
					p.Restore = restore
					a, b := number("-345"), number("12")
					m := ran(t, p, core, (&Strings{}).row(op, from(0), as(Through, 5), from(1), as(Through, 6), onto(2)), a, b)
					require.Equal(t, "v0=-345 v1=12 v2="+result+" ", filled(m))
					require.Equal(t, turns, m.Turns()-costOf(t, p, core, binaryRow(op, 0), a, b).Turns)
					require.Equal(t, "5 5", fmt.Sprint(m.Cost().VariableCards, m.Cost().VariableCards1840))
				}
			}
		}
	})
}

func TestAMoveIsTwoTransfersAndNoOperation(t *testing.T) {
	sheet := (&Strings{}).row(Sum, from(0), onto(2), as(Move, 1), as(Through, 3), as(Into, 0))
	onBothCores(t, func(t *testing.T, core Core) {
		m := ran(t, SheetPlan(), core, sheet, number("7"), number("-345"))
		cost := m.Cost()
		require.Equal(t, "v0=-345 v2=7 2 1 4 4", fmt.Sprint(filled(m), cost.Phases.Transfer, cost.Small, cost.VariableCards, cost.VariableCards1840))
	})
}

func TestCardsAreCountedAsTheirAuthorsDid(t *testing.T) {
	keep := VariableCard{Keep: true}
	sheet := (&Strings{}).
		row(Product, keep, from(1), as(Complement, 3), onto(2)).row(HeldProduct, from(2), onto(2)).
		row(Sum, keep, from(2), onto(2)).row(Sum, keep, VariableCard{Column: 2, Negate: true}, onto(2)).row(Transfer, from(3), onto(1))
	cost := costOf(t, SheetPlan(), Fast, sheet, number("2"), number("3"))
	require.Equal(t, "4 of 5, 15 for 14", fmt.Sprintf("%d of %d, %d for %d", cost.OperationCardsHeld, cost.OperationCards, cost.VariableCards1840, cost.VariableCards))

	chain := chainOf(op(AddCard), load(0), with(ZeroLoadCard, 1), store(2), op(AddCard), op(SubtractCard))
	cost = costOf(t, DeckPlan(), Fast, chain)
	require.Equal(t, "2 4", fmt.Sprint(cost.OperationCardsHeld, cost.VariableCards1840))
}

func TestLoopsAreCountedDownOnWheelsAndWound(t *testing.T) {
	// Twice round: a condition that fails, and an inner loop of two passes over one row.
	sheet := &Strings{Loops: []LoopCard{{BeginLoop, 0, 2, 7}}}
	for pass := range CardIndex(2) {
		sheet.row(Transfer, from(0), onto(1)).row(Transfer, from(1), onto(0))
		sheet.Loops = append(sheet.Loops, LoopCard{Condition, 2 * pass, 0, 2}, LoopCard{BeginLoop, 2 * pass, 2, 2},
			LoopCard{EndPass, 2*pass + 1, 0, 2}, LoopCard{EndPass, 2*pass + 2, 0, 2}, LoopCard{EndPass, 2*pass + 2, 0, 7})
	}
	onBothCores(t, func(t *testing.T, core Core) {
		for keys, want := range map[string]string{"1838": "[8 9 7 2] 15", "1838,wind=2": "[6 6 5 2] 15"} {
			m := loaded(t, plan(t, "%s", keys), core, sheet)
			var turns []Turns
			require.NoError(t, m.Run(t.Context(), Options{AfterStep: func(_ CardIndex, cost *Cost) error {
				turns = append(turns, cost.Phases.Cards)
				return nil
			}}))
			require.Equal(t, want, fmt.Sprint(turns, m.Cost().CardsPassed))
		}
	})
}

// BAB L8, on wheels of three figures.
func TestTheCarriagesWorkADifferenceEngine(t *testing.T) {
	sheet := &Strings{}
	for _, v := range [][6]Column{{1, 2, 3, 6, 7, 8}, {6, 7, 8, 1, 2, 3}} {
		sheet.row(CarriageSubtraction, from(v[0]), onto(C1), onto(v[3]), onto(v[4]), as(Clear, C3)).
			row(CarriageSubtraction, from(v[1]), onto(C1), onto(v[4]), onto(C2)).
			row(CarriageTransfer, from(C2), onto(C3), onto(v[5]), as(Clear, C1)).
			row(CarriageSubtraction, from(v[2]), onto(C3), onto(v[5]))
	}
	onBothCores(t, func(t *testing.T, core Core) {
		m := loaded(t, plan(t, "1838,digits=3"), core, sheet, Number{}, number("2"), number("3"), number("3"))
		var held, carriages []string
		for range 2 {
			require.NoError(t, m.Run(t.Context(), Options{Watch: &Watch{Turn: func(turn *Turn) error {
				held = append(held, m.Get([]Column{7, 7, 8, 8, 2, 2, 3, 3}[turn.Card]).String())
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
		require.Equal(t, "16 16 300 27", fmt.Sprint(m.Turns(), m.Cost().Small, m.Cost().Units, m.Get(C3)))
	})
}

func TestARowThatTheCarriagesWouldGetWrongStops(t *testing.T) {
	sheet := (&Strings{}).row(CarriageSubtraction, from(0), onto(C1), onto(1))
	onBothCores(t, func(t *testing.T, core Core) {
		for want, givens := range map[Stop][]Number{
			{Cause: Signed, Column: 0}:        {number("-1")},
			{Cause: CarriesDiffer, Column: 1}: {number("1"), number("5")},
		} {
			require.Equal(t, want, stopOf(t, loaded(t, SheetPlan(), core, sheet, givens...).Run(t.Context(), Options{Unchecked: true})))
		}
	})
}

func TestLaterCardsThatCannotBeObeyedAreRefused(t *testing.T) {
	sheet := func(op Operation, cards ...VariableCard) *Strings { return (&Strings{}).row(op, cards...) }
	looped := func(cards ...LoopCard) *Strings { s := sheet(Sum, from(0)); s.Loops = cards; return s }
	open := LoopCard{BeginLoop, 0, 1, 1}
	for want, program := range map[string]Program{
		"no such number":             sheet(Sum, as(Set, 1), from(0)),
		"v1 is needed again":         sheet(Product, from(1), as(Through, 2), from(1)),
		"v2 is needed again":         sheet(Product, from(0), as(Through, 2), from(1), as(Through, 2)),
		"v0 is needed again":         sheet(Sum, from(0), as(Through, 2), as(Clear, 0)),
		"a move needs":               sheet(Sum, from(0), as(Move, 1), as(Into, 2)),
		"v1 would be put in gear":    sheet(Sum, from(0), as(Move, 1), as(Through, 1), as(Into, 2)),
		"or a dividend negated":      sheet(Quotient, from(0), VariableCard{Negate: true}),
		"c1 is a carriage":           sheet(Sum, from(C1)),
		"c2 would be put in gear":    sheet(CarriageSubtraction, from(C2), onto(C2)),
		"only gives, receives":       sheet(CarriageSubtraction, VariableCard{Keep: true}, onto(C2)),
		"cannot take 2 operands":     sheet(CarriageSubtraction, from(0), from(C1)),
		"only to carriages":          sheet(CarriageTransfer, from(0), onto(C1), onto(1)),
		"the mill needs":             sheet(CarriageTransfer, from(0), onto(C1)).row(Sum, from(1)),
		"so it cannot receive":       sheet(CarriageTransfer, from(0), onto(C1)).row(CarriageTransfer, from(1), onto(C1)),
		"no loop is open":            looped(LoopCard{EndPass, 1, 0, 1}),
		"lacks its last 1 passes":    looped(open),
		"cannot be punched":          looped(LoopCard{Condition, 0, 2, 1}),
		"not in the order":           looped(LoopCard{Condition, 2, 1, 1}),
		"4 sets of combinatorial wh": looped(open, open, open, open, open),
	} {
		m, err := New(SheetPlan(), Fast)
		require.NoError(t, err)
		require.ErrorContains(t, m.Load(program), want)
	}
}
