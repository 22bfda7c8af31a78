package audit

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

// The verticals planted here are obeyed by the gears in the place of a transfer.
func TestAuditNamesABreachPlantedInAVertical(t *testing.T) {
	type move = barrel.Move
	to := func(axes ...barrel.Axis) []barrel.Axis { return axes }
	for name, c := range map[string]struct {
		planted barrel.Vertical
		want    Rule
	}{
		"a lawful sum": {planted: barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Head), Carriage: barrel.Carrying}}}},
		"carries conveyed to another sum": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.T1, barrel.T2), Carriage: barrel.Carrying}}}, threeCarriages},
		"a figure dropped four cages": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, Window: barrel.Highest, To: to(barrel.Egress)}}}, oneCage},
		"a table routed many cages on": {
			barrel.Vertical{Moves: []move{{From: barrel.Cages, Part: barrel.Figures, To: to(barrel.Offset)}}}, oneCage},
		"a counter made negative with no running up": {
			barrel.Vertical{Moves: []move{{From: barrel.One, Part: barrel.Sign, To: to(barrel.Counter1)}}}, runningUp},
		"a counter that passes zero with no carriage": {
			barrel.Vertical{Moves: []move{{From: barrel.One, Part: barrel.Figures, To: to(barrel.Figure), Subtractive: true}}}, runningUp},
		"two numbers on the racks": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Spare)}, {From: barrel.Source, To: to(barrel.Egress)}}}, oneOnRacks},
		"two numbers in the mill": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Egress)}, {From: barrel.Head, To: to(barrel.T3)}}}, twoNumbers},
		"a length": {
			barrel.Vertical{Moves: []move{{From: barrel.Length, Of: barrel.Ingress, Part: barrel.Figures, To: to(barrel.Counter1)}}}, quickLength},
		"a highest figure": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, Part: barrel.Figures, Window: barrel.Highest, To: to(barrel.Figure)}}}, quickLength},
		"a choice with no selection": {
			barrel.Vertical{ChosenBy: barrel.BySelectors, Moves: []move{{From: barrel.Choice, Part: barrel.Figures, To: to(barrel.Egress)}}}, feltChoice},
		"the head's highest figure": {
			barrel.Vertical{Moves: []move{{From: barrel.Head, Window: barrel.Highest, To: to(barrel.Egress)}}}, farRemainder},
		"a step of two cages": {
			barrel.Vertical{Moves: []move{{From: barrel.Head, Part: barrel.Figures, Fate: barrel.SteppedDown, By: 2}}}, oneCage},
		"a column that retains": {
			barrel.Vertical{Moves: []move{{From: barrel.Source, Fate: barrel.Retained}}}, storeRetained},
	} {
		t.Run(name, func(t *testing.T) {
			o := newRig(5, 123)
			for axis, n := range map[barrel.Axis]int{barrel.Ingress: 54321, barrel.Head: 67089, barrel.T1: 999, barrel.T2: 111} {
				o.mill.Set(core.PlaceOf(axis), core.Positions{Figures: figures(n)})
			}
			o.mill.Observer = o.Auditor.BeforeTurn(verticalAt(t, "store/transfer"), 0)
			planted := c.planted.Alone()
			o.mill.Turn(&planted, planted.Always)
			require.NoError(t, o.AfterTurn())
			if c.want == "" {
				require.Empty(t, o.rules())
			} else {
				require.Equal(t, []Rule{c.want}, o.rules())

			}
		})
	}
}

func verticalAt(t testing.TB, name string) *barrel.Linked {
	v := plan1838.Find(name)
	require.NotNil(t, v, name)
	return v
}

// No vertical can order these, so they are planted in the run of a quotient or in its recording.
func TestAuditNamesABreachPlantedInARun(t *testing.T) {
	counter, lastColumn := core.PlaceOf(barrel.Counter2), core.Place(columns-1)
	motionOf := func(turn *recording, holds func(timedMotion) bool) *timedMotion {
		return &turn.motions[slices.IndexFunc(turn.motions, holds)]
	}
	counts := func(m timedMotion) bool { return m.Place == counter }
	for name, c := range map[string]struct {
		in    string
		plant func(*rig, *recording)
		want  Rule
	}{
		"a column set between turns": {"quotient/table", func(o *rig, _ *recording) {
			o.mill.Set(lastColumn, core.Positions{Figures: figures(7)})
		}, noAssignment},
		"sets swapped between turns": {"quotient/table", func(o *rig, _ *recording) {
			o.mill.Axis(lastColumn).Alternate(true, false)
		}, noAssignment},
		"a counter that changes unseen": {"quotient/subtract", func(_ *rig, turn *recording) {
			turn.motions = slices.DeleteFunc(turn.motions, counts)
		}, noAssignment},
		"a counter that leaps": {"quotient/subtract", func(_ *rig, turn *recording) {
			m := motionOf(turn, counts)
			m.Position = (m.Position + 2) % 10
		}, onePlace},
		"a wheel that moves twice in a unit": {"quotient/table", func(_ *rig, turn *recording) {
			for i := range turn.motions {
				turn.motions[i].unit = 4
			}
		}, onePlace},
		"a number put back on its first set": {"quotient/times-2", func(_ *rig, turn *recording) {
			s := turn.after.at(core.PlaceOf(barrel.T1))
			s.sets[0], s.sets[1], s.figures = s.sets[1], s.sets[0], s.figures^1
		}, setsAlternate},
		"a figure left on an idle set": {"quotient/table", func(o *rig, _ *recording) {
			o.mill.Axis(lastColumn).Wheels(1).Figures[2].Set(7)
		}, setsAlternate},
		"a carriage for each receiver": {"quotient/times-2", func(_ *rig, turn *recording) {
			turn.carriages = append(turn.carriages, gears.Carriage{Over: core.PlaceOf(barrel.T3), Name: carriagesInTheMill})
		}, threeCarriages},
		"carries with no carriage": {"quotient/times-2", func(_ *rig, turn *recording) {
			for i := range turn.trains {
				turn.trains[i].Carriage = false
			}
		}, threeCarriages},
		"a figure that the selectors did not choose": {"quotient/subtract", func(o *rig, _ *recording) { o.selected++ }, runningUp},
		"a branch against the carriage": {"quotient/subtract", func(o *rig, _ *recording) {
			o.mill.Levers().RanUp = true
		}, runningUp},
		"a running up that no wheel made": {"quotient/times-2", func(_ *rig, turn *recording) { turn.carriages[0].RanUp = true }, runningUp},
		"a branch against a counter": {"quotient/find-stepping", func(o *rig, _ *recording) {
			o.mill.Set(core.PlaceOf(barrel.Counter1), core.Positions{})
		}, runningUp},
		"a vertical that no branch names": {"quotient/times-3", func(_ *rig, turn *recording) {
			turn.vertical = verticalAt(t, "quotient/times-4")
		}, barrelOrders},
		"a start in the middle of a barrel": {"quotient/times-3", func(_ *rig, turn *recording) { turn.opensCard = true }, barrelOrders},
		"a barrel stopped short": {"quotient/close", func(o *rig, _ *recording) {
			o.afterAudit = func() { o.frame.CallsCards = false }
		}, barrelOrders},
		"a counter's travel": {"quotient/count-quotient", func(_ *rig, turn *recording) {
			turn.travel += mechanism.Places(len(turn.motions))
		}, millTravel},
		"work in a waiting turn": {"quotient/table", func(_ *rig, turn *recording) {
			turn.vertical = verticalAt(t, "quotient/count-quotient")
		}, waitsStill},
	} {
		t.Run(name, func(t *testing.T) {
			for _, planted := range []bool{false, true} {
				o := newRig(8, 98765, 678)
				done := !planted
				o.tamper = func(turn *recording) {
					if !done && turn.vertical.Path() == c.in {
						c.plant(o, turn)
					}
					done = done || len(o.breaches()) > 0
				}
				if o.divide(t); planted {
					require.Contains(t, o.breaches(), c.want, "planted in %s", c.in)
				} else {
					require.Empty(t, o.breaches())
				}
			}
		})
	}
}

func TestAuditJudgesTheConditionOfAMove(t *testing.T) {
	for name, c := range map[string]struct {
		test   barrel.Test
		inGear barrel.MoveSet
		want   []Rule
	}{
		"a counter at zero":            {barrel.Test{Lever: barrel.AtZero, Axis: barrel.Counter1}, 1, nil},
		"a zero under a carriage":      {barrel.Test{Lever: barrel.Filled, Axis: barrel.Tail}, 0, nil},
		"a zero with no carriage":      {barrel.Test{Lever: barrel.Filled, Axis: barrel.Egress}, 0, []Rule{feltZero}},
		"a counter against a number":   {barrel.Test{Lever: barrel.Below, Axis: barrel.Counter1, Number: 5}, 1, []Rule{runningUp}},
		"a move made against its test": {barrel.Test{Lever: barrel.Negative, Axis: barrel.Counter1}, 1, []Rule{runningUp}},
	} {
		planted := (&barrel.Vertical{Moves: []barrel.Move{{From: barrel.Ingress, If: []barrel.Test{c.test}}}}).Alone()
		o := newRig(5)
		o.Auditor.BeforeTurn(&planted, c.inGear)
		require.Equal(t, c.want, o.rules(), name)
	}
}
