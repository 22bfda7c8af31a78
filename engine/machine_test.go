package engine_test

import (
	"context"
	"errors"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func TestMisuseIsAnErrorAndNoPanic(t *testing.T) {
	var unbuilt engine.Machine
	require.Error(t, unbuilt.Load(&engine.Chain{}))
	require.Error(t, unbuilt.Run(t.Context(), engine.Options{}))
	require.Error(t, unbuilt.Set(0, engine.Number{}))
	require.Zero(t, unbuilt.Cost())
	_, err := engine.New(engine.Plan{}, engine.Fast)
	require.ErrorContains(t, err, "digits")
	_, err = engine.New(engine.SheetPlan(), 7)
	require.ErrorContains(t, err, "unknown core")

	m := et.Loaded(t, engine.SheetPlan(), engine.Fast, et.ChainOf(et.Op(engine.AttendantCard)))
	require.Error(t, m.Load(nil))
	require.True(t, m.Get(-1).IsZero())
	for _, axis := range []engine.Axis{-99, 100} {
		figures, _ := m.Wheels(axis)
		require.Nil(t, figures)
	}
	err = m.Run(t.Context(), engine.Options{Attendant: func(engine.CardIndex) error {
		return errors.Join(m.Run(t.Context(), engine.Options{}), m.Load(&engine.Chain{}))
	}})
	require.EqualError(t, err, "the machine is running\nthe machine is running")
}

func TestARunOnTheFastCoreAllocatesNothing(t *testing.T) {
	g := et.Seeded(1)
	for _, program := range []engine.Program{g.Sheet(10, 30), et.Countdown()} {
		givens := []engine.Number{et.Number("20"), et.Number("1"), et.Number("987654321"), et.Number("-1234"), et.Number("3"), et.Number("5"), et.Number("7")}
		m := et.Loaded(t, engine.SheetPlan(), engine.Fast, program)
		if sheet, ok := program.(*et.Sheet); ok {
			for i, card := range sheet.Operations {
				if card.Operation == engine.Quotient { // a zero divisor would allocate its Stop
					sheet.Operations[i].Operation = engine.Product
				}
			}
			require.NoError(t, m.Load(sheet))
		}
		require.Zero(t, testing.AllocsPerRun(5, func() {
			m.Reset()
			for c, n := range givens {
				_ = m.Set(engine.Column(c), n)
			}
			if m.Run(context.Background(), engine.Options{Unchecked: true}) != nil || m.Cost().Turns < 100 {
				t.Error("the run was cut short")
			}
		}))
	}
}

func TestARunOnTheGearsAllocatesNothingOnceTheyHaveTurned(t *testing.T) {
	m := et.Loaded(t, engine.SheetPlan(), engine.Gears, et.BinaryRow(engine.Quotient, 5).Row(engine.Product, et.From(2), et.From(3), et.Onto(4)))
	a, b := et.Number("987654321"), et.Number("-1234")
	require.Zero(t, testing.AllocsPerRun(3, func() {
		m.Reset()
		if errors.Join(m.Set(0, a), m.Set(1, b), m.Set(3, b), m.Run(context.Background(), engine.Options{})) != nil || m.Get(4).IsZero() {
			t.Error("the run was cut short")
		}
	}))
}

func TestSeparateMachinesRunInParallel(t *testing.T) {
	chain, givens := et.Countdown(), []engine.Number{et.Number("5"), et.Number("1"), et.Number("987654321"), et.Number("-1234")}
	want := et.Ran(t, engine.DeckPlan(), engine.Fast, chain, givens...).Cost()
	var group sync.WaitGroup
	for i := range 8 {
		m := et.Loaded(t, engine.DeckPlan(), engine.Core(i%2), chain, givens...)
		group.Go(func() {
			assert.NoError(t, m.Run(t.Context(), engine.Options{}))
			assert.Equal(t, want, m.Cost())
		})
	}
	group.Wait()
}

func TestAWatcherCanEndTheRun(t *testing.T) {
	enough := errors.New("enough")
	m := et.Loaded(t, engine.SheetPlan(), engine.Fast, et.BinaryRow(engine.Product, 0), et.Number("12"), et.Number("34"))
	require.Same(t, enough, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{From: 5, Turn: func(*engine.Turn) error { return enough }}}))
	require.Equal(t, engine.Turns(5), m.Turns())
}
