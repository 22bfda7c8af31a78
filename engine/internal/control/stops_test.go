package control_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/control"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

func TestAFaultStopsWithItsRowAndCause(t *testing.T) {
	first := func() *et.Sheet { return new(et.Sheet).Row(engine.Sum, et.From(5), et.Onto(6)) }
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for want, sheet := range map[string]*et.Sheet{
			"the divisor is zero":                   first().Row(engine.Quotient, et.From(0), et.From(3), et.Onto(4)),
			"the result is too long for its column": first().Row(engine.Product, et.From(0), et.From(1), et.Onto(4)),
			"receiving column v2 is not empty":      first().Row(engine.Sum, et.From(0), et.Onto(2)),
			"receiving column v1 is not empty":      first().Row(engine.Sum, et.From(0), engine.VariableCard{Column: 1, Role: engine.Complement}, et.Onto(4)),
			"receiving column v0 is not empty":      first().Row(engine.Transfer, et.From(1), et.Onto(0)),
		} {
			m := et.Loaded(t, et.Plan(t, "1838,digits=3"), core, sheet, et.Number("100"), et.Number("10"), et.Number("7"))
			err := m.Run(t.Context(), engine.Options{})
			require.EqualError(t, err, want)
			require.Equal(t, fmt.Sprint(1, m.Turns()), fmt.Sprint(et.StopOf(t, err).Card, et.StopOf(t, err).Turn))
			require.Equal(t, "7 0", fmt.Sprint(m.Get(2), m.Get(4)))
		}
	})
}

func TestTheTurnLimitIsExact(t *testing.T) {
	givens := []engine.Number{et.Number("200"), et.Number("1"), et.Number("987654321"), et.Number("-1234")}
	whole := et.Ran(t, engine.DeckPlan(), engine.Fast, et.Countdown(), givens...).Turns()
	for _, limit := range []engine.Turns{1, 30, 2048, 2049, 5000, 5017} {
		var ends []et.Moment
		for _, core := range []engine.Core{engine.Gears, engine.Fast} {
			m := et.Loaded(t, engine.DeckPlan(), core, et.Countdown(), givens...)
			stop := et.StopOf(t, m.Run(t.Context(), engine.Options{MaxTurns: limit}))
			require.Equal(t, engine.Stop{Cause: engine.TurnLimit, Card: m.Card(), Turn: limit}, stop)
			ends = append(ends, et.Look(m, fmt.Sprint("card ", m.Card())))
		}
		et.RequireSame(t, ends[:1], ends[1:], fmt.Sprint("limit ", limit))
	}
	require.NoError(t, et.Loaded(t, engine.DeckPlan(), engine.Fast, et.Countdown(), givens...).Run(t.Context(), engine.Options{MaxTurns: whole}))
	require.Error(t, et.Loaded(t, engine.DeckPlan(), engine.Fast, et.Countdown(), givens...).Run(t.Context(), engine.Options{MaxTurns: whole - 1}))
}

func TestARunAfterAStopBeginsWithAClearMill(t *testing.T) {
	keep := func(c engine.Column) engine.VariableCard { return engine.VariableCard{Column: c, Keep: true} }
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Loaded(t, engine.SheetPlan(), core, new(et.Sheet).Row(engine.Product, keep(0), keep(1), et.Onto(2)), et.Number("-325"), et.Number("132"))
		require.Error(t, m.Run(t.Context(), engine.Options{MaxTurns: 15}))
		require.NoError(t, m.Run(t.Context(), engine.Options{}))
		require.Equal(t, "-42900", m.Get(2).String())
	})
}

func TestACancelledContextEndsAnEndlessChain(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		m := et.Loaded(t, engine.DeckPlan(), core, et.ChainOf(et.Op(engine.AttendantCard), et.With(engine.WindCard, 0)))
		err := m.Run(ctx, engine.Options{Attendant: func(engine.CardIndex) error { cancel(); return nil }})
		require.ErrorIs(t, err, context.Canceled)
		require.Equal(t, engine.Interrupted, et.StopOf(t, err).Cause)
	})
}

func TestWindingOffTheChainNamesTheCard(t *testing.T) {
	m := et.Loaded(t, engine.DeckPlan(), engine.Fast, et.ChainOf(et.Op(engine.AddCard), et.With(engine.WindIfCard, engine.OffTheChain), et.With(engine.WindCard, engine.OffTheChain)))
	require.Equal(t, engine.Stop{Cause: engine.WoundOff, Card: 2, Turn: 1}, et.StopOf(t, m.Run(t.Context(), engine.Options{})))
}

// Load refuses such cards; here they are put in behind its back.
func TestAColumnDrivenFromTwoSidesJamsTheGears(t *testing.T) {
	m := et.Loaded(t, engine.SheetPlan(), engine.Gears, new(et.Sheet).Row(engine.Transfer, et.From(0), et.Onto(1)), et.Number("5"))
	et.Reader(m).(*control.Strings).Steps[0].Row.Receivers = []ledger.Column{1, 1}
	err := m.Run(t.Context(), engine.Options{})
	require.ErrorContains(t, err, "v1 would be put in gear twice")
	require.Equal(t, engine.Jam, et.StopOf(t, err).Cause)
}
