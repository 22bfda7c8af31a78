package engine

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

func stopOf(t *testing.T, err error) Stop {
	t.Helper()
	var stop *Stop
	require.ErrorAs(t, err, &stop)
	return *stop
}

func TestAFaultStopsWithItsRowAndCause(t *testing.T) {
	first := func() *Strings { return (&Strings{}).row(Sum, from(5), onto(6)) }
	onBothCores(t, func(t *testing.T, core Core) {
		for want, sheet := range map[string]*Strings{
			"the divisor is zero":                   first().row(Quotient, from(0), from(3), onto(4)),
			"the result is too long for its column": first().row(Product, from(0), from(1), onto(4)),
			"receiving column v2 is not empty":      first().row(Sum, from(0), onto(2)),
			"receiving column v1 is not empty":      first().row(Sum, from(0), VariableCard{Column: 1, Role: Complement}, onto(4)),
			"receiving column v0 is not empty":      first().row(Transfer, from(1), onto(0)),
		} {
			m := loaded(t, plan(t, "1838,digits=3"), core, sheet, number("100"), number("10"), number("7"))
			err := m.Run(t.Context(), Options{})
			require.EqualError(t, err, want)
			require.Equal(t, fmt.Sprint(1, m.Turns()), fmt.Sprint(stopOf(t, err).Card, stopOf(t, err).Turn))
			require.Equal(t, "7 0", fmt.Sprint(m.Get(2), m.Get(4)))
		}
	})
}

func TestTheTurnLimitIsExact(t *testing.T) {
	givens := []Number{number("200"), number("1"), number("987654321"), number("-1234")}
	whole := ran(t, DeckPlan(), Fast, countdown(), givens...).Turns()
	for _, limit := range []Turns{1, 30, 2048, 2049, 5000, 5017} {
		var ends []moment
		for _, core := range []Core{Gears, Fast} {
			m := loaded(t, DeckPlan(), core, countdown(), givens...)
			stop := stopOf(t, m.Run(t.Context(), Options{MaxTurns: limit}))
			require.Equal(t, Stop{Cause: TurnLimit, Card: m.Card(), Turn: limit}, stop)
			ends = append(ends, look(m, fmt.Sprint("card ", m.Card())))
		}
		requireSame(t, ends[:1], ends[1:], fmt.Sprint("limit ", limit))
	}
	require.NoError(t, loaded(t, DeckPlan(), Fast, countdown(), givens...).Run(t.Context(), Options{MaxTurns: whole}))
	require.Error(t, loaded(t, DeckPlan(), Fast, countdown(), givens...).Run(t.Context(), Options{MaxTurns: whole - 1}))
}

func TestARunAfterAStopBeginsWithAClearMill(t *testing.T) {
	keep := func(c Column) VariableCard { return VariableCard{Column: c, Keep: true} }
	onBothCores(t, func(t *testing.T, core Core) {
		m := loaded(t, SheetPlan(), core, (&Strings{}).row(Product, keep(0), keep(1), onto(2)), number("-325"), number("132"))
		require.Error(t, m.Run(t.Context(), Options{MaxTurns: 15}))
		require.NoError(t, m.Run(t.Context(), Options{}))
		require.Equal(t, "-42900", m.Get(2).String())
	})
}

func TestACancelledContextEndsAnEndlessChain(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		m := loaded(t, DeckPlan(), core, chainOf(op(AttendantCard), with(WindCard, 0)))
		err := m.Run(ctx, Options{Attendant: func(CardIndex) error { cancel(); return nil }})
		require.ErrorIs(t, err, context.Canceled)
		require.Equal(t, Interrupted, stopOf(t, err).Cause)
	})
}

func TestWindingOffTheChainNamesTheCard(t *testing.T) {
	m := loaded(t, DeckPlan(), Fast, chainOf(op(AddCard), with(WindIfCard, OffTheChain), with(WindCard, OffTheChain)))
	require.Equal(t, Stop{Cause: WoundOff, Card: 2, Turn: 1}, stopOf(t, m.Run(t.Context(), Options{})))
}

// Load refuses such cards; here they are put in behind its back.
func TestAColumnDrivenFromTwoSidesJamsTheGears(t *testing.T) {
	m := loaded(t, SheetPlan(), Gears, (&Strings{}).row(Transfer, from(0), onto(1)), number("5"))
	m.cards.(*control.Strings).Rows[0].Receivers = []ledger.Column{1, 1}
	err := m.Run(t.Context(), Options{})
	require.ErrorContains(t, err, "v1 would be put in gear twice")
	require.Equal(t, Jam, stopOf(t, err).Cause)
}

func TestCardsThatCannotBeObeyedAreRefused(t *testing.T) {
	sheet := func(op Operation, cards ...VariableCard) *Strings { return (&Strings{}).row(op, cards...) }
	for want, program := range map[string]Program{
		"no cards are loaded":            (*Chain)(nil),
		"41 decimals do not fit":         &Strings{Decimals: 41},
		"more variable cards than":       &Strings{Operations: []OperationCard{{Sum, 1}}},
		"calls for the last 1":           &Strings{Variables: []VariableCard{{}}},
		"column 100 is beyond the store": sheet(Sum, from(100)),
		"cannot take 0 operands":         sheet(Sum, onto(1)),
		"cannot take 1 operands":         sheet(Quotient, from(1)),
		"no operation 9":                 sheet(9, from(1)),
		"no table is held":               sheet(HeldProduct, from(1)),
		"only a term of a sum":           sheet(Product, from(1), VariableCard{Negate: true}),
		"no role here":                   sheet(Sum, VariableCard{Role: Copy}, from(1)),
		"a transfer cannot keep":         sheet(Transfer, VariableCard{Keep: true}),
		"v1 would be put in gear twice":  sheet(Transfer, from(1), onto(1)),
		"v2 would be put in gear twice":  sheet(Sum, from(2), VariableCard{Column: 2, Role: Copy}),
		"v3 would be put in gear twice":  sheet(Sum, from(2), onto(3), onto(3)),
		"card 2: column -1 is beyond":    chainOf(op(AddCard), load(-1)),
		"no such number":                 chainOf(op(NumberCard)),
		"has 41 figures":                 &Chain{[]Card{{}}, []Number{number(power(40).String())}},
		"0 to 120 places":                chainOf(with(StepUpCard, 121)),
		"no such card to wind to":        chainOf(with(WindCard, 2)),
		"no kind of card 99":             chainOf(op(99)),
	} {
		m, err := New(SheetPlan(), Fast)
		require.NoError(t, err)
		require.ErrorContains(t, m.Load(program), want)
	}
}

func TestMisuseIsAnErrorAndNoPanic(t *testing.T) {
	var unbuilt Machine
	require.Error(t, unbuilt.Load(&Chain{}))
	require.Error(t, unbuilt.Run(t.Context(), Options{}))
	require.Error(t, unbuilt.Set(0, Number{}))
	require.Zero(t, unbuilt.Cost())
	_, err := New(Plan{}, Fast)
	require.ErrorContains(t, err, "digits")
	_, err = New(SheetPlan(), 7)
	require.ErrorContains(t, err, "unknown core")

	m := loaded(t, SheetPlan(), Fast, chainOf(op(AttendantCard)))
	require.Error(t, m.Load(nil))
	require.True(t, m.Get(-1).IsZero())
	for _, axis := range []Axis{-99, 100} {
		figures, _ := m.Wheels(axis)
		require.Nil(t, figures)
	}
	err = m.Run(t.Context(), Options{Attendant: func(CardIndex) error {
		return errors.Join(m.Run(t.Context(), Options{}), m.Load(&Chain{}))
	}})
	require.EqualError(t, err, "the machine is running\nthe machine is running")
}

func TestARunOnTheFastCoreAllocatesNothing(t *testing.T) {
	g := seeded(1)
	for _, program := range []Program{g.sheet(10, 30), countdown()} {
		givens := []Number{number("20"), number("1"), number("987654321"), number("-1234"), number("3"), number("5"), number("7")}
		m := loaded(t, SheetPlan(), Fast, program)
		if sheet, ok := program.(*Strings); ok {
			for i, card := range sheet.Operations {
				if card.Operation == Quotient { // a zero divisor would allocate its Stop
					sheet.Operations[i].Operation = Product
				}
			}
			require.NoError(t, m.Load(sheet))
		}
		require.Zero(t, testing.AllocsPerRun(5, func() {
			m.Reset()
			for c, n := range givens {
				_ = m.Set(Column(c), n)
			}
			if m.Run(context.Background(), Options{Unchecked: true}) != nil || m.Cost().Turns < 100 {
				t.Error("the run was cut short")
			}
		}))
	}
}

func TestARunOnTheGearsAllocatesNothingOnceTheyHaveTurned(t *testing.T) {
	m := loaded(t, SheetPlan(), Gears, binaryRow(Quotient, 5).row(Product, from(2), from(3), onto(4)))
	a, b := number("987654321"), number("-1234")
	require.Zero(t, testing.AllocsPerRun(3, func() {
		m.Reset()
		if errors.Join(m.Set(0, a), m.Set(1, b), m.Set(3, b), m.Run(context.Background(), Options{})) != nil || m.Get(4).IsZero() {
			t.Error("the run was cut short")
		}
	}))
}

func TestSeparateMachinesRunInParallel(t *testing.T) {
	chain, givens := countdown(), []Number{number("5"), number("1"), number("987654321"), number("-1234")}
	want := ran(t, DeckPlan(), Fast, chain, givens...).Cost()
	var group sync.WaitGroup
	for i := range 8 {
		m := loaded(t, DeckPlan(), Core(i%2), chain, givens...)
		group.Go(func() {
			assert.NoError(t, m.Run(t.Context(), Options{}))
			assert.Equal(t, want, m.Cost())
		})
	}
	group.Wait()
}
