package control_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/control"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func TestAChainCostsWhatASheetDoes(t *testing.T) {
	zero := func(c engine.Operand) engine.Card { return et.With(engine.ZeroLoadCard, c) }
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for _, p := range engine.Plans() {
			for sheet, chain := range map[*et.Sheet]*engine.Chain{
				et.BinaryRow(engine.Sum, 0):      et.ChainOf(et.Op(engine.AddCard), zero(0), zero(1), et.Store(2)),
				et.BinaryRow(engine.Product, 4):  et.ChainOf(et.Op(engine.MultiplyCard), zero(0), zero(1), et.With(engine.StepDownCard, 4), et.Store(2)),
				et.BinaryRow(engine.Quotient, 4): et.ChainOf(et.Op(engine.DivideCard), zero(0), et.With(engine.StepUpCard, 4), zero(1), et.Primed(engine.StoreCard, 2)),
			} {
				if p.Name == "shustek" && sheet.Operations[0].Operation == engine.Quotient {
					continue // his mill gives off every remainder, and a deck only if it has a card for that
				}
				a, b := et.Number("-31415926"), et.Number("27182")
				require.Equal(t, et.Look(et.Ran(t, p, core, sheet, a, b), "").Cost, et.Look(et.Ran(t, p, core, chain, a, b), "").Cost)
				require.Equal(t, et.Ran(t, p, core, sheet, a, b).Get(2), et.Ran(t, p, core, chain, a, b).Get(2))
			}
		}
	})
}

func TestTheCardsThemselvesTakeTurns(t *testing.T) {
	chain := et.ChainOf(et.With(engine.NumberCard, 0), et.With(engine.NumberCard, 0), et.With(engine.WindIfCard, 0), et.With(engine.WindCard, 7), et.Op(engine.HaltCard), et.Op(engine.HaltCard), et.Op(engine.HaltCard))
	chain.Numbers = []engine.Number{et.Number("-12")}
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		cost := et.Ran(t, engine.DeckPlan(), core, chain).Cost()
		require.Equal(t, engine.Phases{Cards: 2 + 1 + 3}, cost.Phases, "two numbers, one clearing, three cards passed")
		require.Equal(t, "2 3 12", fmt.Sprint(cost.NumberCards, cost.CardsPassed, cost.WheelTravel))
	})
}

func TestALongWayIsWoundToTheCard(t *testing.T) {
	chain := &engine.Chain{Cards: make([]engine.Card, 10001)}
	for i := range chain.Cards {
		chain.Cards[i] = et.With(engine.WindCard, 10001)
	}
	require.Equal(t, engine.Turns(10000), et.Ran(t, engine.DeckPlan(), engine.Fast, chain).Turns())
}

func TestDoubleLengthResultsAndTheLever(t *testing.T) {
	results := []engine.Card{et.Store(4), et.Primed(engine.StoreCard, 5)}
	for _, c := range []struct {
		cards   []engine.Card
		a, b, u string
		want    string // result, primed result, lever
	}{
		{[]engine.Card{et.Op(engine.SubtractCard), et.Load(0), et.Load(1)}, "0", "1", "0", "-1 0 true"},
		{[]engine.Card{et.Op(engine.SubtractCard), et.Load(0), et.Load(1)}, "-1", "1", "0", "-2 0 false"},
		{[]engine.Card{et.Op(engine.AddCard), et.Load(0), et.Load(1)}, "-999", "-2", "0", "-1 0 true"},
		{[]engine.Card{et.Op(engine.MultiplyCard), et.Load(0), et.Load(1)}, "-999", "999", "0", "-1 -998 false"},
		{[]engine.Card{et.Op(engine.MultiplyCard), et.Load(0), et.Load(1), et.Store(6), et.With(engine.StepDownCard, 2)}, "-999", "999", "0", "-980 -9 false"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.Load(1)}, "-17", "5", "0", "-2 -3 false"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.Load(1)}, "17", "0", "0", "0 0 true"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.Primed(engine.LoadCard, 2), et.Load(1)}, "-1", "7", "2", "4 285 false"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.Primed(engine.LoadCard, 2), et.Load(1)}, "0", "7", "7", "0 0 true"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.With(engine.StepUpCard, 1), et.With(engine.StepUpCard, 2), et.Load(1)}, "2", "3", "0", "2 666 false"},
		{[]engine.Card{et.Op(engine.DivideCard), et.Load(0), et.With(engine.StepUpCard, 7), et.With(engine.StepUpCard, 0), et.Load(1)}, "1", "999", "0", "0 0 true"},
		{[]engine.Card{et.Load(0), et.Load(1)}, "5", "-6", "0", "-6 0 false"},
	} {
		for _, tables := range []string{"yes", "no"} {
			et.OnBothCores(t, func(t *testing.T, core engine.Core) {
				m := et.Ran(t, et.Plan(t, "1864,digits=3,tables=%s", tables), core, et.ChainOf(append(c.cards, results...)...), et.Number(c.a), et.Number(c.b), et.Number(c.u))
				require.Equal(t, c.want, fmt.Sprint(m.Get(4), m.Get(5), m.RunUp()), "%+v", c)
				require.Equal(t, m.Get(5), m.LastMoved())
			})
		}
	}
}

// The budget that lets the fast core run unwatched rests on this bound.
func TestNoBarrelRunsLongerThanTheBound(t *testing.T) {
	nines := et.Number("999999999999999999999999999999999999999999999999999999999999")
	for _, tables := range []string{"yes", "no"} {
		for _, places := range []engine.Operand{0, 60, 2 * engine.Operand(engine.MaxDigits)} {
			for _, upper := range []engine.Number{{}, nines} {
				chain := et.ChainOf(et.Op(engine.DivideCard), et.Load(0), et.Primed(engine.LoadCard, 2), et.With(engine.StepUpCard, places), et.Load(1))
				require.Less(t, et.Ran(t, et.Plan(t, "1864,digits=60,tables=%s", tables), engine.Fast, chain, nines, et.Number("1"), upper).Turns(), engine.Turns(control.LongestRun))
			}
		}
	}
}

// v0 counts down from 999 to 0, and then changes places with v2 for ever.
func settling() *engine.Chain {
	return et.ChainOf(
		et.Op(engine.SubtractCard), et.Load(0), et.Load(1), et.Store(0), et.Load(7), et.Load(0), et.With(engine.WindIfCard, 0),
		et.Op(engine.AddCard), et.Load(0), et.Load(7), et.Store(3), et.Load(2), et.Load(7), et.Store(0), et.Load(3), et.Load(7), et.Store(2), et.Op(engine.AttendantCard), et.With(engine.WindCard, 7),
	)
}

func TestAChainThatComesBackToItsStateIsStoppedOnTheSameTurnByBothCores(t *testing.T) {
	var stops []engine.Stop
	for _, core := range []engine.Core{engine.Fast, engine.Gears} {
		m, looks := et.Loaded(t, et.Plan(t, "1864,digits=3"), core, settling(), et.Number("999"), et.Number("1"), et.Number("5")), 0
		stops = append(stops, et.StopOf(t, m.Run(t.Context(), engine.Options{Printed: func() engine.Count { return 1 }, Progress: func() { looks++ }})))
		require.Equal(t, 5, looks)
	}
	require.Equal(t, engine.Stop{Cause: engine.Endless, Card: 18, Turn: stops[1].Turn}, stops[0])
}

func TestAChainThatPrintsIsNotCalledEndless(t *testing.T) {
	var printed engine.Count
	m := et.Loaded(t, engine.DeckPlan(), engine.Fast, settling(), et.Number("9"), et.Number("1"))
	err := m.Run(t.Context(), engine.Options{
		MaxTurns: 200_000, Printed: func() engine.Count { return printed }, Attendant: func(engine.CardIndex) error { printed++; return nil },
	})
	require.Equal(t, engine.TurnLimit, et.StopOf(t, err).Cause)
}

func TestAStoreOnAFullColumnCanBeMadeToStop(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Loaded(t, engine.DeckPlan(), core, et.ChainOf(et.Op(engine.AddCard), et.Load(0), et.Load(0), et.Store(1), et.Store(0)), et.Number("4"))
		require.Equal(t, engine.Stop{Cause: engine.ColumnFull, Card: 4, Turn: 6}, et.StopOf(t, m.Run(t.Context(), engine.Options{StoreOnEmpty: true})))
		require.Equal(t, "4 8", fmt.Sprint(m.Get(0), m.Get(1)))
	})
}
