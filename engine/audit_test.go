package engine

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/mechanism"
)

func TestAuditOfRandomPrograms(t *testing.T) {
	t.Parallel()
	reached, excused := map[*barrel.Linked]bool{}, map[barrel.Exception]bool{}
	audit := func(digits Figures, seed uint64) {
		g := seeded(seed)
		p, givens := g.plan(t, digits), g.numbers(randomColumns, digits)
		for _, program := range []Program{g.laterSheet(digits, 8), g.chain(digits, 40)} {
			o := newOnlooker(loaded(t, p, Gears, program, givens...))
			o.tamper = func(turn *tape) { reached[turn.vertical] = true }
			require.Contains(t, []core.FaultKind{core.NoFault, core.ZeroDivisor}, o.run(t).Kind)
			require.Empty(t, o.breaches, "%T %d on %v", program, seed, p)
			require.EqualValues(t, o.m.Turns(), o.turns, "turns audited")
			for _, e := range o.excused {
				excused[e] = true
			}
		}
	}
	for _, size := range []struct {
		digits Figures
		seeds  uint64
	}{{3, 100}, {7, 80}, {16, 30}, {40, 8}, {MaxDigits, 3}} {
		for seed := range size.seeds {
			audit(size.digits, seed)
		}
	}
	// Some verticals are rare, so small programs go on until each has been audited.
	verticals := barrel.Barrels().Verticals
	for seed := uint64(100); len(reached) < len(verticals) && seed < 1000; seed++ {
		audit(3, seed)
	}
	for i := range verticals {
		v := &verticals[i]
		require.True(t, reached[v], "%s was never audited", v.Path())
		for _, e := range v.Exceptions() {
			require.True(t, excused[e], "no turn needed the exception %q", e)
		}
	}
}

// The verticals planted here are obeyed by the gears, and pass for one that has no exception.
func TestAuditNamesABreachPlantedInAVertical(t *testing.T) {
	type move = barrel.Move
	to := func(axes ...barrel.Axis) []barrel.Axis { return axes }
	for name, c := range map[string]struct {
		planted barrel.Vertical
		want    rule
	}{
		"a lawful sum": {planted: barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Head), Carriage: barrel.Carrying}}}},
		"carries conveyed to another sum": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.T1, barrel.T2), Carriage: barrel.Carrying}}}, threeCarriages},
		"two sums on one carriage": {
			barrel.Vertical{Moves: []move{
				{From: barrel.One, Part: barrel.Figures, To: to(barrel.T1), Carriage: barrel.Carrying},
				{From: barrel.Ingress, To: to(barrel.Egress), Carriage: barrel.Carrying},
			}}, threeCarriages},
		"a figure dropped four cages": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, Window: barrel.Highest, To: to(barrel.Egress)}}}, oneCage},
		"a table routed many cages on": {
			barrel.Vertical{Counting: []move{{From: barrel.Cages, Part: barrel.Figures, To: to(barrel.Offset)}}}, oneCage},
		"a counter made negative with no running up": {
			barrel.Vertical{Counting: []move{{From: barrel.One, Part: barrel.Sign, To: to(barrel.Counter1)}}}, runningUp},
		"a counter that passes zero with no carriage": {
			barrel.Vertical{Counting: []move{{From: barrel.One, Part: barrel.Figures, To: to(barrel.Figure), Subtractive: true}}}, runningUp},
		"two numbers on the racks": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Spare)}, {From: barrel.Source, To: to(barrel.Egress)}}}, oneOnRacks},
		"two numbers in the mill": {
			barrel.Vertical{Moves: []move{{From: barrel.Ingress, To: to(barrel.Egress)}, {From: barrel.Head, To: to(barrel.T3)}}}, rule(barrel.TwoNumbers)},
		"a length": {
			barrel.Vertical{Counting: []move{{From: barrel.Length, Of: barrel.Ingress, Part: barrel.Figures, To: to(barrel.Counter1)}}}, rule(barrel.QuickLength)},
		"a highest figure": {
			barrel.Vertical{Counting: []move{{From: barrel.Ingress, Part: barrel.Figures, Window: barrel.Highest, To: to(barrel.Figure)}}}, rule(barrel.QuickLength)},
		"a choice with no selection": {
			barrel.Vertical{ChosenBy: barrel.BySelectors, Moves: []move{{From: barrel.Choice, Part: barrel.Figures, To: to(barrel.Egress)}}}, rule(barrel.FeltChoice)},
		"the head's highest figure": {
			barrel.Vertical{Moves: []move{{From: barrel.Head, Window: barrel.Highest, To: to(barrel.Egress)}}}, rule(barrel.FarRemainder)},
		"a column that retains": {
			barrel.Vertical{Moves: []move{{From: barrel.Source, Fate: barrel.Retained}}}, rule(barrel.StoreRetained)},
	} {
		t.Run(name, func(t *testing.T) {
			m := loaded(t, plan(t, "1838,digits=5"), Gears, binaryRow(Sum, 0), number("123"))
			o, mill := newOnlooker(m), m.driver.Gears()
			for axis, n := range map[barrel.Axis]string{barrel.Ingress: "54321", barrel.Head: "67089", barrel.T1: "999", barrel.T2: "111"} {
				mill.Set(core.PlaceOf(axis), core.Reading{Figures: number(n).figures})
			}
			o.photograph(&o.last)
			observer, err := o.BeforeTurn(verticalAt(t, "store/transfer"), 1)
			require.NoError(t, err)
			mill.Observer = observer
			mill.Obey(&barrel.Linked{Vertical: c.planted, Carry: c.planted.Span()})
			require.NoError(t, o.AfterTurn())
			if c.want == "" {
				require.Empty(t, o.breaches)
			} else {
				require.Contains(t, o.breaches, c.want)
				require.Len(t, o.breaches, 1)
			}
		})
	}
}

func verticalAt(t testing.TB, name string) *barrel.Linked {
	verticals := barrel.Barrels().Verticals
	i := slices.IndexFunc(verticals, func(v barrel.Linked) bool { return v.Path() == name })
	require.GreaterOrEqual(t, i, 0, name)
	return &verticals[i]
}

// No vertical can order these, so they are planted in the run of a quotient or in its tape.
func TestAuditNamesABreachPlantedInARun(t *testing.T) {
	counter, lastColumn := core.PlaceOf(barrel.Counter2), placeEnd-1
	motionOf := func(turn *tape, holds func(timedMotion) bool) *timedMotion {
		return &turn.motions[slices.IndexFunc(turn.motions, holds)]
	}
	counts := func(m timedMotion) bool { return m.Place == counter }
	for name, c := range map[string]struct {
		in    string
		plant func(*onlooker, *tape)
		want  rule
	}{
		"a column set between turns": {"quotient/table", func(o *onlooker, _ *tape) {
			o.m.driver.Gears().Set(lastColumn, core.Reading{Figures: number("7").figures})
		}, noAssignment},
		"sets swapped between turns": {"quotient/table", func(o *onlooker, _ *tape) {
			o.m.driver.Gears().Axis(lastColumn).Alternate(true, false)
		}, noAssignment},
		"a counter that changes unseen": {"quotient/subtract", func(_ *onlooker, turn *tape) {
			turn.motions = slices.DeleteFunc(turn.motions, counts)
		}, noAssignment},
		"a counter that leaps": {"quotient/subtract", func(_ *onlooker, turn *tape) {
			m := motionOf(turn, counts)
			m.Position = (m.Position + 2) % 10
		}, onePlace},
		"a wheel that moves twice in a unit": {"quotient/table", func(_ *onlooker, turn *tape) {
			for i := range turn.motions {
				turn.motions[i].unit = 4
			}
		}, onePlace},
		"a number put back on its first set": {"quotient/times-2", func(_ *onlooker, turn *tape) {
			s := turn.after.at(core.PlaceOf(barrel.T1))
			s.sets[0], s.sets[1], s.figures = s.sets[1], s.sets[0], s.figures^1
		}, setsAlternate},
		"a figure left on an idle set": {"quotient/table", func(o *onlooker, _ *tape) {
			o.m.driver.Gears().Axis(lastColumn).Wheels(1).Figures[2].Set(7)
		}, setsAlternate},
		"a carriage for each receiver": {"quotient/times-2", func(_ *onlooker, turn *tape) {
			turn.carriages = append(turn.carriages, gears.Carriage{Over: core.PlaceOf(barrel.T3), Name: carriagesInTheMill})
		}, threeCarriages},
		"carries with no carriage": {"quotient/times-2", func(_ *onlooker, turn *tape) {
			for i := range turn.trains {
				turn.trains[i].Carriage = false
			}
		}, threeCarriages},
		"a figure that the selectors did not choose": {"quotient/subtract", func(o *onlooker, _ *tape) { o.selected++ }, runningUp},
		"a branch against the carriage": {"quotient/subtract", func(o *onlooker, _ *tape) {
			o.m.driver.Gears().Levers().RanUp = true
		}, runningUp},
		"a running up that no wheel made": {"quotient/times-2", func(_ *onlooker, turn *tape) { turn.carriages[0].RanUp = true }, runningUp},
		"a branch against a counter": {"quotient/find-stepping", func(o *onlooker, _ *tape) {
			o.m.driver.Gears().Set(core.PlaceOf(barrel.Counter1), core.Reading{})
		}, runningUp},
		"a vertical that no branch names": {"quotient/times-3", func(_ *onlooker, turn *tape) {
			turn.vertical = verticalAt(t, "quotient/times-4")
		}, barrelOrders},
		"a start in the middle of a barrel": {"quotient/times-3", func(_ *onlooker, turn *tape) { turn.opensCard = true }, barrelOrders},
		"a barrel stopped short": {"quotient/close", func(o *onlooker, _ *tape) {
			o.m.driver.Frame().CallsCards = false
			o.feel = func(lever barrel.Lever, _ barrel.Axis) bool { return lever == barrel.CallsCards }
		}, barrelOrders},
		"a counter's travel": {"quotient/count-quotient", func(_ *onlooker, turn *tape) {
			turn.travel += mechanism.Places(len(turn.motions))
		}, millTravel},
		"work in a waiting turn": {"quotient/table", func(_ *onlooker, turn *tape) {
			turn.vertical = verticalAt(t, "quotient/count-quotient")
		}, waitsStill},
	} {
		t.Run(name, func(t *testing.T) {
			for _, planted := range []bool{false, true} {
				o := newOnlooker(loaded(t, plan(t, "1838,digits=8"), Gears, binaryRow(Quotient, 1), number("98765"), number("678")))
				done := !planted
				o.tamper = func(turn *tape) {
					if !done && turn.vertical.Path() == c.in {
						c.plant(o, turn)
					}
					done = done || len(o.breaches) > 0
				}
				if o.run(t); planted {
					require.Contains(t, o.breaches, c.want, "planted in %s", c.in)
				} else {
					require.Empty(t, o.breaches)
				}
			}
		})
	}
}
