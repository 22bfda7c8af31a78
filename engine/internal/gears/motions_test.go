package gears_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/mechanism"
)

// A replica moves wheels only as the records say.
type replica map[engine.Wheel]mechanism.Digit

func wheelsOf(m *engine.Machine) replica {
	wheels, axes := replica{}, engine.MillAxes()
	for c := range engine.Axis(et.RandomColumns) {
		axes = append(axes, c)
	}
	for _, axis := range axes {
		figures, sign := m.Wheels(axis)
		wheels[engine.Wheel{Axis: axis, Cage: engine.SignCage}] = sign
		for cage, figure := range figures {
			wheels[engine.Wheel{Axis: axis, Cage: mechanism.Cage(cage)}] = figure
		}
	}
	return wheels
}

func (r replica) replay(t *testing.T, turn *engine.Turn) (travel mechanism.Places) {
	behind := replica{}
	for _, unit := range turn.Units {
		moved := map[engine.Motion]bool{}
		for _, motion := range unit.Motions {
			set := r
			if motion.Second {
				set = behind
			}
			set[motion.Wheel] = mechanism.Digit((int(set[motion.Wheel]) + 10 + int(motion.Direction)) % 10)
			wheel := engine.Motion{Wheel: motion.Wheel, Second: motion.Second}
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
		g := et.Seeded(seed)
		program := []engine.Program{g.LaterSheet(5, 6), g.Chain(5, 30)}[seed%2]
		m := et.Loaded(t, g.Plan(t, 5), engine.Fast, program, g.Numbers(et.RandomColumns, 5)...)
		wheels := wheelsOf(m)
		var seen engine.Cost
		_ = m.Run(t.Context(), engine.Options{Unchecked: true, Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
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
		require.Equal(t, engine.Cost{Turns: c.Turns, Units: c.Units, WheelTravel: c.WheelTravel, Carries: c.Carries, LongestCarry: c.LongestCarry}, seen)
	}
}

func TestAWindowDeepInARunShowsWhatTheGearsWouldAndChangesNoCount(t *testing.T) {
	givens := []engine.Number{et.Number("300"), et.Number("1"), et.Number("987654321"), et.Number("-1234")}
	unwatched := et.Ran(t, engine.DeckPlan(), engine.Fast, et.Countdown(), givens...)
	for _, first := range []engine.Turns{1, 77, 9001, 9020, 9040} {
		var records [2]string
		for core := range records {
			m := et.Loaded(t, engine.DeckPlan(), engine.Core(core), et.Countdown(), givens...)
			options := engine.Options{Watch: &engine.Watch{
				From: first, To: first + 30,
				Start: func() error { records[core] += fmt.Sprint(m.Turns(), wheelsOf(m)); return nil },
				Turn:  func(turn *engine.Turn) error { records[core] += fmt.Sprint(*turn); return nil },
			}}
			if engine.Core(core) == engine.Gears {
				options.MaxTurns = first + 30
				require.Error(t, m.Run(t.Context(), options))
				continue
			}
			require.NoError(t, m.Run(t.Context(), options))
			require.Equal(t, et.Look(unwatched, ""), et.Look(m, ""))
		}
		require.NotEmpty(t, records[engine.Gears])
		require.Equal(t, records[engine.Gears], records[engine.Fast])
	}
}

func TestTheComplementComesFromTheDirectionOfTheRacks(t *testing.T) {
	m := et.Loaded(t, engine.SheetPlan(), engine.Fast, new(et.Sheet).Row(engine.Transfer, et.From(0), et.Onto(1)), et.Number("3"))
	require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
		require.Equal(t, []engine.Train{{From: 0, To: 1, Received: true, Figures: true, Sign: true, Direction: mechanism.Down}}, turn.Trains)
		for i, want := range []mechanism.Digit{2, 1, 0} {
			require.Equal(t, []engine.Motion{
				{Wheel: engine.Wheel{Axis: 0, Cage: 0}, Direction: mechanism.Down, Position: want},
				{Wheel: engine.Wheel{Axis: 1, Cage: 0}, Direction: mechanism.Down, Position: want + 7},
			}, turn.Units[9+i].Motions)
		}
		return nil
	}}}))
	require.Equal(t, "7", m.Get(1).String())
}
