package engine

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/control"
)

func op(kind CardKind) Card                { return Card{Kind: kind} }
func with(kind CardKind, o Operand) Card   { return Card{Kind: kind, Operand: o} }
func primed(kind CardKind, o Operand) Card { return Card{Kind: kind, Operand: o, Primed: true} }
func load(c Operand) Card                  { return with(LoadCard, c) }
func store(c Operand) Card                 { return with(StoreCard, c) }
func chainOf(cards ...Card) *Chain         { return &Chain{Cards: cards} }

// countdown divides v2 by v3 and multiplies back, v0 times; v1 holds 1.
func countdown() *Chain {
	return chainOf(
		op(DivideCard), load(2), with(StepUpCard, 3), load(3), primed(StoreCard, 4),
		op(MultiplyCard), load(4), load(3), with(StepDownCard, 3), store(5),
		op(SubtractCard), load(0), load(1), store(0), load(7), load(0),
		with(WindIfCard, 0),
	)
}

func TestAChainCostsWhatASheetDoes(t *testing.T) {
	zero := func(c Operand) Card { return with(ZeroLoadCard, c) }
	onBothCores(t, func(t *testing.T, core Core) {
		for _, p := range Plans() {
			for sheet, chain := range map[*Strings]*Chain{
				binaryRow(Sum, 0):      chainOf(op(AddCard), zero(0), zero(1), store(2)),
				binaryRow(Product, 4):  chainOf(op(MultiplyCard), zero(0), zero(1), with(StepDownCard, 4), store(2)),
				binaryRow(Quotient, 4): chainOf(op(DivideCard), zero(0), with(StepUpCard, 4), zero(1), primed(StoreCard, 2)),
			} {
				a, b := number("-31415926"), number("27182")
				require.Equal(t, look(ran(t, p, core, sheet, a, b), "").cost, look(ran(t, p, core, chain, a, b), "").cost)
				require.Equal(t, ran(t, p, core, sheet, a, b).Get(2), ran(t, p, core, chain, a, b).Get(2))
			}
		}
	})
}

func TestTheCardsThemselvesTakeTurns(t *testing.T) {
	chain := chainOf(with(NumberCard, 0), with(NumberCard, 0), with(WindIfCard, 0), with(WindCard, 7), op(HaltCard), op(HaltCard), op(HaltCard))
	chain.Numbers = []Number{number("-12")}
	onBothCores(t, func(t *testing.T, core Core) {
		cost := ran(t, DeckPlan(), core, chain).Cost()
		require.Equal(t, Phases{Cards: 2 + 1 + 3}, cost.Phases, "two numbers, one clearing, three cards passed")
		require.Equal(t, "2 3 12", fmt.Sprint(cost.NumberCards, cost.CardsPassed, cost.WheelTravel))
	})
}

func TestALongWayIsWoundToTheCard(t *testing.T) {
	chain := &Chain{Cards: make([]Card, 10001)}
	for i := range chain.Cards {
		chain.Cards[i] = with(WindCard, 10001)
	}
	require.Equal(t, Turns(10000), ran(t, DeckPlan(), Fast, chain).Turns())
}

func TestDoubleLengthResultsAndTheLever(t *testing.T) {
	results := []Card{store(4), primed(StoreCard, 5)}
	for _, c := range []struct {
		cards   []Card
		a, b, u string
		want    string // result, primed result, lever
	}{
		{[]Card{op(SubtractCard), load(0), load(1)}, "0", "1", "0", "-1 0 true"},
		{[]Card{op(SubtractCard), load(0), load(1)}, "-1", "1", "0", "-2 0 false"},
		{[]Card{op(AddCard), load(0), load(1)}, "-999", "-2", "0", "-1 0 true"},
		{[]Card{op(MultiplyCard), load(0), load(1)}, "-999", "999", "0", "-1 -998 false"},
		{[]Card{op(MultiplyCard), load(0), load(1), store(6), with(StepDownCard, 2)}, "-999", "999", "0", "-980 -9 false"},
		{[]Card{op(DivideCard), load(0), load(1)}, "-17", "5", "0", "-2 -3 false"},
		{[]Card{op(DivideCard), load(0), load(1)}, "17", "0", "0", "0 0 true"},
		{[]Card{op(DivideCard), load(0), primed(LoadCard, 2), load(1)}, "-1", "7", "2", "4 285 false"},
		{[]Card{op(DivideCard), load(0), primed(LoadCard, 2), load(1)}, "0", "7", "7", "0 0 true"},
		{[]Card{op(DivideCard), load(0), with(StepUpCard, 1), with(StepUpCard, 2), load(1)}, "2", "3", "0", "2 666 false"},
		{[]Card{op(DivideCard), load(0), with(StepUpCard, 7), with(StepUpCard, 0), load(1)}, "1", "999", "0", "0 0 true"},
		{[]Card{load(0), load(1)}, "5", "-6", "0", "-6 0 false"},
	} {
		for _, tables := range []string{"yes", "no"} {
			onBothCores(t, func(t *testing.T, core Core) {
				m := ran(t, plan(t, "1864,digits=3,tables=%s", tables), core, chainOf(append(c.cards, results...)...), number(c.a), number(c.b), number(c.u))
				require.Equal(t, c.want, fmt.Sprint(m.Get(4), m.Get(5), m.RunUp()), "%+v", c)
				require.Equal(t, m.Get(5), m.LastMoved())
			})
		}
	}
}

// The budget that lets the fast core run unwatched rests on this bound.
func TestNoBarrelRunsLongerThanTheBound(t *testing.T) {
	nines := number("999999999999999999999999999999999999999999999999999999999999")
	for _, tables := range []string{"yes", "no"} {
		for _, places := range []Operand{0, 60, maxSteps} {
			for _, upper := range []Number{{}, nines} {
				chain := chainOf(op(DivideCard), load(0), primed(LoadCard, 2), with(StepUpCard, places), load(1))
				require.Less(t, ran(t, plan(t, "1864,digits=60,tables=%s", tables), Fast, chain, nines, number("1"), upper).Turns(), Turns(control.LongestRun))
			}
		}
	}
}

// v0 counts down from 999 to 0, and then changes places with v2 for ever.
func settling() *Chain {
	return chainOf(
		op(SubtractCard), load(0), load(1), store(0), load(7), load(0), with(WindIfCard, 0),
		op(AddCard), load(0), load(7), store(3), load(2), load(7), store(0), load(3), load(7), store(2), op(AttendantCard), with(WindCard, 7),
	)
}

func TestAChainThatComesBackToItsStateIsStoppedOnTheSameTurnByBothCores(t *testing.T) {
	var stops []Stop
	for _, core := range []Core{Fast, Gears} {
		m, looks := loaded(t, plan(t, "1864,digits=3"), core, settling(), number("999"), number("1"), number("5")), 0
		stops = append(stops, stopOf(t, m.Run(t.Context(), Options{Printed: func() Count { return 1 }, Progress: func() { looks++ }})))
		require.Equal(t, 5, looks)
	}
	require.Equal(t, Stop{Cause: Endless, Card: 18, Turn: stops[1].Turn}, stops[0])
}

func TestAChainThatPrintsIsNotCalledEndless(t *testing.T) {
	var printed Count
	m := loaded(t, DeckPlan(), Fast, settling(), number("9"), number("1"))
	err := m.Run(t.Context(), Options{
		MaxTurns: 200_000, Printed: func() Count { return printed }, Attendant: func(CardIndex) error { printed++; return nil },
	})
	require.Equal(t, TurnLimit, stopOf(t, err).Cause)
}

func TestAStoreOnAFullColumnCanBeMadeToStop(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		m := loaded(t, DeckPlan(), core, chainOf(op(AddCard), load(0), load(0), store(1), store(0)), number("4"))
		require.Equal(t, Stop{Cause: ColumnFull, Card: 4, Turn: 6}, stopOf(t, m.Run(t.Context(), Options{StoreOnEmpty: true})))
		require.Equal(t, "4 8", fmt.Sprint(m.Get(0), m.Get(1)))
	})
}
