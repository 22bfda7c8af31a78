package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

// stringsSource hands over the cards of Strings, and spoils each row once it has been read.
type stringsSource struct {
	*engine.Strings
	row, card, loop int
	given           engine.Row
}

func (s *stringsSource) Rewind() { s.row, s.card, s.loop = 0, 0, 0 }

func (s *stringsSource) NextOperation() engine.Operation { return s.Operations[s.row].Operation }

func (s *stringsSource) Next() (*engine.Row, *engine.LoopCard) {
	clear(s.given.Cards)
	if s.loop < len(s.Loops) && int(s.Loops[s.loop].Before) == s.row {
		s.loop++
		return nil, &s.Loops[s.loop-1]
	} else if s.row == len(s.Operations) {
		return nil, nil
	}
	card := s.Operations[s.row]
	s.given = engine.Row{Operation: card.Operation, Cards: append(s.given.Cards[:0], s.Variables[s.card:][:card.Calls]...)}
	s.row, s.card = s.row+1, s.card+int(card.Calls)
	return &s.given, nil
}

func streamOf(s *engine.Strings) *engine.Stream {
	return &engine.Stream{Open: func() engine.CardSource { return &stringsSource{Strings: s} }, Rows: engine.Count(len(s.Operations))}
}

func kept(c engine.Column) engine.VariableCard { return engine.VariableCard{Column: c, Keep: true} }

// longStrings has more distinct rows than a machine keeps, and a table that is held
// across more loop cards than a batch has.
func longStrings() *engine.Strings {
	const passes, gap = 12_001, 140_000
	s := &et.Sheet{Strings: engine.Strings{Loops: []engine.LoopCard{{Kind: engine.BeginLoop, Passes: passes, Cards: 4}}}}
	for pass := range engine.Column(passes) {
		one, other := 2+pass%97, 2+pass/97%97
		s.Row(engine.Product, kept(0), kept(1), et.Onto(one), et.As(engine.Clear, one), et.As(engine.Clear, 99)).
			Row(engine.HeldProduct, kept(1), et.Onto(99), et.As(engine.Clear, one), et.As(engine.Clear, 2+(one+other%96-1)%97)).
			Row(engine.HeldProduct, kept(0), et.Onto(other), et.As(engine.Clear, other))
		s.Loops = append(s.Loops, engine.LoopCard{Kind: engine.EndPass, Before: engine.CardIndex(len(s.Operations)), Cards: 4})
	}
	s.Loops = append(s.Loops, slices.Repeat([]engine.LoopCard{{Kind: engine.Condition, Before: 3 * passes, Cards: 1}}, gap)...)
	return &s.Row(engine.HeldProduct, et.From(1), et.Onto(1)).Strings
}

func TestAStreamDoesWhatItsStringsDo(t *testing.T) {
	cards := longStrings()
	outcome := func(m *engine.Machine, options engine.Options) string {
		m.Reset()
		require.NoError(t, m.Set(0, et.Number("3")))
		require.NoError(t, m.Set(1, et.Number("7")))
		err := m.Run(t.Context(), options)
		return fmt.Sprint(m.Get(1), m.Get(99), err, m.Card(), m.Cost())
	}
	whole, streamed := et.Loaded(t, engine.SheetPlan(), engine.Fast, cards), et.Loaded(t, engine.SheetPlan(), engine.Fast, streamOf(cards))
	want := outcome(whole, engine.Options{})
	require.True(t, strings.HasPrefix(want, "21 21 <nil>"), want)
	var heard int
	require.Equal(t, want, outcome(streamed, engine.Options{Progress: func() { heard++ }}))
	require.Greater(t, heard, 40)

	limit := engine.Options{MaxTurns: whole.Turns() / 3}
	require.Equal(t, outcome(whole, limit), outcome(streamed, limit))

	var next engine.CardIndex
	require.Equal(t, want, outcome(streamed, engine.Options{AfterCard: func(card engine.CardIndex) error {
		if next++; card != next-1 {
			return fmt.Errorf("row %d came for row %d", card, next-1)
		}
		return nil
	}}))
	require.EqualValues(t, len(cards.Operations), next)
	cost := streamed.Cost()
	require.Equal(t, engine.Totals{Turns: cost.Turns, Units: cost.Units, WheelTravel: cost.WheelTravel}, streamed.Totals())
}

func TestABadStreamIsRefused(t *testing.T) {
	m, err := engine.New(engine.SheetPlan(), engine.Fast)
	require.NoError(t, err)
	require.Error(t, m.Load(new(engine.Stream)))
	s := new(et.Sheet).Row(engine.Sum, et.From(0), et.Onto(0))
	for rows, want := range map[engine.Count]string{0: "more than its 0 rows", 2: "ends after 1 of its 2 rows"} {
		stream := streamOf(&s.Strings)
		stream.Rows = rows
		require.ErrorContains(t, m.Load(stream), want)
	}

	for range 70_000 {
		s.Row(engine.Sum, et.From(0), et.Onto(0))
	}
	require.NoError(t, m.Load(streamOf(&s.Row(engine.Sum, et.From(0), et.Onto(5000)).Strings)))
	for range 2 {
		require.ErrorContains(t, m.Run(t.Context(), engine.Options{}), "card 70002: column 5000 is beyond the store")
	}
}

func TestEffectsTellWhatEachCardDoes(t *testing.T) {
	row := engine.Row{Operation: engine.Sum, Cards: []engine.VariableCard{
		et.As(engine.Copy, 9), et.As(engine.Set, 1), et.From(1), et.As(engine.Copy, 3), et.As(engine.Through, 4), et.From(2), et.As(engine.Complement, 5),
		et.Onto(6), et.As(engine.Clear, 7), et.As(engine.Move, 3), et.As(engine.Through, 4), et.As(engine.Into, 8), et.As(engine.Into, 9),
	}}
	var said []string
	for e := range row.Effects() {
		require.Equal(t, row.Cards[e.Index], e.VariableCard)
		said = append(said, fmt.Sprint(e.Column, " ", e.Action, " ", e.Giver, map[bool]string{true: " kept"}[e.Kept], map[bool]string{true: " moved"}[e.Moved]))
	}
	require.Equal(t, []string{
		"9 misplaced 0", "1 takes number 0", "1 gives off 0 kept", "3 takes copy 1", "4 passes through 1", "2 gives off 0", "5 takes complement 2",
		"6 takes result 0", "7 is cleared 0", "3 gives off 0 moved", "4 passes through 3 moved", "8 takes copy 3 moved", "9 misplaced 0",
	}, said)
}
