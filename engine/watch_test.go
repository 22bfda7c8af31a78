package engine

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/mechanism"
)

// A replica moves wheels only as the records say.
type replica map[Wheel]mechanism.Digit

func wheelsOf(m *Machine) replica {
	wheels, axes := replica{}, MillAxes()
	for c := range Axis(randomColumns) {
		axes = append(axes, c)
	}
	for _, axis := range axes {
		figures, sign := m.Wheels(axis)
		wheels[Wheel{axis, SignCage}] = sign
		for cage, figure := range figures {
			wheels[Wheel{axis, mechanism.Cage(cage)}] = figure
		}
	}
	return wheels
}

func (r replica) replay(t *testing.T, turn *Turn) (travel mechanism.Places) {
	behind := replica{}
	for _, unit := range turn.Units {
		moved := map[Motion]bool{}
		for _, motion := range unit.Motions {
			set := r
			if motion.Second {
				set = behind
			}
			set[motion.Wheel] = mechanism.Digit((int(set[motion.Wheel]) + 10 + int(motion.Direction)) % 10)
			wheel := Motion{Wheel: motion.Wheel, Second: motion.Second}
			if set[motion.Wheel] != motion.Position || moved[wheel] || turn.Waits {
				require.Failf(t, "an impossible motion", "%+v in %s/%s", motion, turn.Barrel, turn.Vertical)
			}
			moved[wheel] = true
			travel++
		}
	}
	for wheel, position := range behind {
		require.Zero(t, r[wheel])
		r[wheel] = position
	}
	return travel
}

func TestRecordedMotionsAccountForEveryWheelAndCount(t *testing.T) {
	t.Parallel()
	for seed := range uint64(40) {
		g := seeded(seed)
		program := []Program{g.laterSheet(5, 6), g.chain(5, 30)}[seed%2]
		m := loaded(t, g.plan(t, 5), Fast, program, g.numbers(randomColumns, 5)...)
		wheels := wheelsOf(m)
		var seen Cost
		_ = m.Run(t.Context(), Options{Unchecked: true, Watch: &Watch{Turn: func(turn *Turn) error {
			require.Equal(t, fmt.Sprint(seen.Turns+1, seen.Units), fmt.Sprint(turn.Number, turn.Start))
			require.Equal(t, wheels.replay(t, turn), turn.WheelTravel)
			require.Equal(t, wheelsOf(m), wheels, "after %s/%s", turn.Barrel, turn.Vertical)
			seen.Turns++
			seen.Units += mechanism.Units(len(turn.Units))
			seen.WheelTravel += turn.WheelTravel
			seen.Carries += turn.Carries
			seen.LongestCarry = max(seen.LongestCarry, turn.LongestCarry)
			return nil
		}}})
		c := m.Cost()
		require.Equal(t, Cost{Turns: c.Turns, Units: c.Units, WheelTravel: c.WheelTravel, Carries: c.Carries, LongestCarry: c.LongestCarry}, seen)
	}
}

func TestAWindowDeepInARunShowsWhatTheGearsWouldAndChangesNoCount(t *testing.T) {
	givens := []Number{number("300"), number("1"), number("987654321"), number("-1234")}
	unwatched := ran(t, DeckPlan(), Fast, countdown(), givens...)
	for _, first := range []Turns{1, 77, 9001, 9020, 9040} {
		var records [2]string
		for core := range records {
			m := loaded(t, DeckPlan(), Core(core), countdown(), givens...)
			options := Options{Watch: &Watch{
				From: first, To: first + 30,
				Start: func() error { records[core] += fmt.Sprint(m.Turns(), wheelsOf(m)); return nil },
				Turn:  func(turn *Turn) error { records[core] += fmt.Sprint(*turn); return nil },
			}}
			if Core(core) == Gears {
				options.MaxTurns = first + 30
				require.Error(t, m.Run(t.Context(), options))
				continue
			}
			require.NoError(t, m.Run(t.Context(), options))
			require.Equal(t, look(unwatched, ""), look(m, ""))
		}
		require.NotEmpty(t, records[Gears])
		require.Equal(t, records[Gears], records[Fast])
	}
}

func TestTheComplementComesFromTheDirectionOfTheRacks(t *testing.T) {
	m := loaded(t, SheetPlan(), Fast, (&Strings{}).row(Transfer, from(0), onto(1)), number("3"))
	require.NoError(t, m.Run(t.Context(), Options{Watch: &Watch{Turn: func(turn *Turn) error {
		require.Equal(t, []Train{{From: 0, To: 1, Received: true, Figures: true, Sign: true, Direction: mechanism.Down}}, turn.Trains)
		for i, want := range []mechanism.Digit{2, 1, 0} {
			require.Equal(t, []Motion{
				{Wheel: Wheel{0, 0}, Direction: mechanism.Down, Position: want},
				{Wheel: Wheel{1, 0}, Direction: mechanism.Down, Position: want + 7},
			}, turn.Units[9+i].Motions)
		}
		return nil
	}}}))
	require.Equal(t, "7", m.Get(1).String())
}

func TestAWatcherCanEndTheRun(t *testing.T) {
	enough := errors.New("enough")
	m := loaded(t, SheetPlan(), Fast, binaryRow(Product, 0), number("12"), number("34"))
	require.Same(t, enough, m.Run(t.Context(), Options{Watch: &Watch{From: 5, Turn: func(*Turn) error { return enough }}}))
	require.Equal(t, Turns(5), m.Turns())
}
