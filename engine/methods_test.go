package engine_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/control"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/mechanism"
)

func distance(a, b engine.Figures) engine.Turns { return engine.Turns(max(a-b, b-a)) }

func TestFromTheHighestFigureTheSteppingsAreADifference(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(21))
		q := min(a.Figures(), b.Figures())
		cost := et.CostOf(t, et.Plan(t, "1838,multiplier=highest"), core, et.BinaryRow(engine.Product, decimals), a, b)
		require.Equal(t, engine.Phases{Load: 4, Table: 9, Product: engine.Turns(q), Stepping: distance(q-1, decimals), Store: 2}, cost.Phases)
	})
}

// Babbage's total is 12 + 2q + r, which these barrels miss by two turns.
func TestTheProductOfAugustTakesTwoTurnsAFigure(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(21))
		if q := min(a.Figures(), b.Figures()); q > 0 {
			cost := et.CostOf(t, et.Plan(t, "1837-08"), core, et.BinaryRow(engine.Product, decimals), a, b)
			require.Equal(t, 14+2*engine.Turns(q)+distance(q-1, decimals), cost.Turns)
		}
	})
}

func TestTheSmallerOfTwoEqualLengthsIsTheMultiplier(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		multiplicand := func(plan, a, b string) string {
			m := et.Ran(t, et.Plan(t, "1837-08,%s", plan), core, et.BinaryRow(engine.Product, 0), et.Number(a), et.Number(b))
			axes := engine.MillAxes()
			figures, _ := m.Wheels(axes[slices.IndexFunc(axes, func(a engine.Axis) bool { return a.String() == "T1" })])
			return fmt.Sprintf("%d%d", figures[1], figures[0])
		}
		require.Equal(t, "71 71 71", multiplicand("tie=smaller", "23", "-71")+" "+multiplicand("tie=smaller", "71", "23")+" "+multiplicand("tie=smaller", "9", "71"))
		require.Equal(t, "23 71 71", multiplicand("tie=second", "23", "-71")+" "+multiplicand("tie=second", "71", "23")+" "+multiplicand("tie=second", "9", "71"))
	})
}

// The readings are those of notations F 018 and 019, one for each cycle.
func TestTheProductOfJanuary1836(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		m := et.Loaded(t, et.Plan(t, "small,multiplier=highest"), core, et.BinaryRow(engine.Product, 0), et.Number("1028"), et.Number("201"))
		axes := engine.MillAxes()
		tail := axes[slices.IndexFunc(axes, func(a engine.Axis) bool { return a.String() == "tail" })]
		var readings []int
		require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
			if turn.Phase != "load" && turn.Phase != "store" {
				figures, _ := m.Wheels(tail)
				reading := 0
				for _, figure := range slices.Backward(figures) {
					reading = 10*reading + int(figure)
				}
				readings = append(readings, reading)
			}
			return nil
		}}}))
		require.Equal(t, []int{0, 1028, 2056, 20560, 205600, 206628}, readings)
	})
}

func TestSteppingsOverlapTheTable(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(20))
		k := a.Figures() + decimals - b.Figures() + 1
		if b.IsZero() || k <= 0 {
			return
		}
		// Babbage's total has 18, which align=early misses by one turn.
		for align, turns := range map[string]struct{ fixed, overlapped engine.Turns }{"overlapped": {18, 4}, "early": {17, 8}} {
			cost := et.CostOf(t, et.Plan(t, "1838,align=%s", align), core, et.BinaryRow(engine.Quotient, decimals), a, b)
			afterTable := max(distance(a.Figures()+1, b.Figures()), turns.overlapped) - turns.overlapped
			require.Equal(t, turns.fixed+2*engine.Turns(k)+afterTable, cost.Turns-cost.Phases.AddBack, "%v / %v at %d decimals, %s", a, b, decimals, align)
		}
	})
}

// counter reads three wheels, as Babbage writes them.
func counter(m *engine.Machine, name string) string {
	axes := engine.CountingAxes()
	figures, _ := m.Wheels(axes[slices.IndexFunc(axes, func(a engine.Axis) bool { return a.String() == name })])
	return fmt.Sprintf("%d%d%d", figures[2], figures[1], figures[0])
}

// Sketch Book III, pp. 145 to 151.
func TestBabbagesTwoExamplesOfAQuotient(t *testing.T) {
	for _, c := range []struct {
		dividend, divisor string
		decimals          engine.Figures
		counters          string
		stepping          mechanism.Cage
		figures           engine.Turns
	}{
		{"987654321", "12345678901234", 8, "004 996 996", 1, 4},
		{"87654321", "12345", 3, "996 993 993", -1, 7},
	} {
		et.OnBothCores(t, func(t *testing.T, core engine.Core) {
			m := et.Loaded(t, et.Plan(t, "1837"), core, et.BinaryRow(engine.Quotient, c.decimals), et.Number(c.dividend), et.Number(c.divisor))
			require.Error(t, m.Run(t.Context(), engine.Options{MaxTurns: 11}))
			require.Equal(t, c.counters, fmt.Sprint(counter(m, "counter 1"), " ", counter(m, "counter 2"), " ", counter(m, "counter 3")))

			m = et.Loaded(t, et.Plan(t, "1837"), core, et.BinaryRow(engine.Quotient, c.decimals), et.Number(c.dividend), et.Number(c.divisor))
			var stepped []engine.Turns
			require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
				if turn.Phase == "table" && slices.ContainsFunc(turn.Trains, func(t engine.Train) bool { return t.Stepping == c.stepping }) {
					stepped = append(stepped, turn.Number)
				}
				return nil
			}}}))
			require.Equal(t, []engine.Turns{12, 13, 14, 15}, stepped)
			require.Equal(t, fmt.Sprint(0, c.figures), fmt.Sprint(m.Cost().Phases.Stepping, m.Cost().Phases.Subtract))
		})
	}
}

// Sketch Book IV, p. 270.
func TestATableFromBothEndsTakesFiveTurns(t *testing.T) {
	m := et.Loaded(t, et.Plan(t, "1838,multiples=five"), engine.Fast, et.BinaryRow(engine.Product, 0), et.Number("13"), et.Number("7"))
	var tables []string
	require.NoError(t, m.Run(t.Context(), engine.Options{Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
		if turn.Phase != "table" {
			return nil
		}
		var multiples []int
		for _, axis := range engine.MillAxes()[len(engine.MillAxes())-9:] {
			figures, _ := m.Wheels(axis)
			multiples = append(multiples, 100*int(figures[2])+10*int(figures[1])+int(figures[0]))
		}
		tables = append(tables, fmt.Sprint(multiples))
		return nil
	}}}))
	require.Equal(t, []string{
		"[13 13 13 13 13 130 130 130 130]",
		"[13 26 26 26 26 117 117 117 117]",
		"[13 26 39 39 39 104 104 104 117]",
		"[13 26 39 52 52 91 91 104 117]",
		"[13 26 39 52 65 78 91 104 117]",
	}, tables)
}

func TestTheMethodsOf1839SaveTheirTurns(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core engine.Core, g et.Generator) {
		a, b, decimals := g.Number(20), g.Number(20), engine.Figures(g.IntN(20))
		if b.IsZero() {
			return
		}
		phases := func(keys string, op engine.Operation) engine.Phases {
			return et.CostOf(t, et.Plan(t, "1838%s", keys), core, et.BinaryRow(op, decimals), a, b).Phases
		}
		for _, op := range []engine.Operation{engine.Product, engine.Quotient} {
			want := phases("", op)
			want.Table = 5
			require.Equal(t, want, phases(",multiples=five", op))
		}
		want := phases("", engine.Quotient)
		want.Select, want.AddBack = 0, 0
		require.Equal(t, want, phases(",division=one-turn", engine.Quotient))
	})
}

func TestWithLongTurnsOnlyATransferIsShort(t *testing.T) {
	sheet := et.BinaryRow(engine.Product, 2).Row(engine.Transfer, et.From(2), et.Onto(3)).Row(engine.Sum, et.From(3), et.Onto(4))
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		mixed := et.CostOf(t, engine.SheetPlan(), core, sheet, et.Number("325"), et.Number("132"))
		long := et.CostOf(t, et.Plan(t, "1838,turn=long"), core, sheet, et.Number("325"), et.Number("132"))
		require.Equal(t, mixed.Phases, long.Phases)
		require.Equal(t, fmt.Sprint(1, 20*long.Turns-5), fmt.Sprint(long.ShortTurns, long.Units))
	})
}

func TestTwoCardsAreWoundInATurn(t *testing.T) {
	et.OnBothCores(t, func(t *testing.T, core engine.Core) {
		for passed, turns := range []engine.Turns{0, 1, 1, 2, 2, 3} {
			chain := et.ChainOf(slices.Repeat([]engine.Card{et.With(engine.WindCard, engine.Operand(passed+1))}, passed+1)...)
			cost := et.Ran(t, et.Plan(t, "1864,wind=2"), core, chain).Cost()
			require.Equal(t, fmt.Sprint(turns, passed), fmt.Sprint(cost.Turns, cost.CardsPassed))
		}
	})
}

func TestNoMethodChangesAResult(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3000) {
		g := et.Seeded(seed)
		digits := []engine.Figures{3, 4, 8, 16, 40}[seed%5]
		program, givens := []engine.Program{g.LaterSheet(digits, 6), g.Chain(digits, 40)}[seed%2], g.Numbers(et.RandomColumns, digits)
		outcome := func(p engine.Plan) string {
			m := et.Loaded(t, p, engine.Fast, program, givens...)
			text := fmt.Sprint(m.Run(t.Context(), engine.Options{Unchecked: seed%4 < 2}), m.RunUp())
			for c, n := range m.Filled() {
				text += fmt.Sprintf(" v%d=%v", c, n)
			}
			return text
		}
		p := et.Plan(t, "1838,digits=%d,tables=%s", digits, []string{"yes", "yes", "no"}[seed%3])
		other := g.Methods(p)
		require.Equal(t, outcome(p), outcome(other), "program %d on %v", seed, other)
	}
}

func TestThePlansOf1837And1840DifferOnlyInMethod(t *testing.T) {
	for name, keys := range map[string]string{
		"1837": "multiplier=highest,align=overlapped",
		"1840": "multiplier=highest,align=overlapped,multiples=five,division=one-turn",
	} {
		want := et.Plan(t, "1838,%s", keys)
		want.Name = name
		require.Equal(t, want, et.Plan(t, "%s", name))
		require.Equal(t, want, et.Plan(t, "%s", want.Full()))

		text, err := json.Marshal(want)
		require.NoError(t, err)
		var read engine.Plan
		require.NoError(t, json.Unmarshal(text, &read))
		require.Equal(t, want, read)
	}
}

func TestAMethodThatNeedsATableIsRefusedWithoutOne(t *testing.T) {
	for text, want := range map[string]string{
		"1838,tables=no,multiples=five": "tables=no does not go with multiples=five,",
		"small,division=one-turn":       "tables=no does not go with division=one-turn,",
		"1837,tables=no":                "use tables=yes, or align=after",
		"small,multiplier=august":       "tables=no does not go with multiplier=august,",
		"small,tie=smaller":             "tables=no does not go with tie=smaller,",
		"shustek,multiplier=highest":    "multiplier=highest changes nothing on plan shustek",
		"1838,wind=3":                   `wind takes 1 or 2, not "3"`,
	} {
		_, err := engine.ParsePlan(text)
		require.ErrorContains(t, err, want)
	}
}

func TestTheReaderKnowsTheKindsOfCardByTheSameNumbers(t *testing.T) {
	for public, internal := range map[engine.CardKind]control.Kind{
		engine.NumberCard: control.Number, engine.AddCard: control.Add, engine.SubtractCard: control.Subtract, engine.MultiplyCard: control.Multiply,
		engine.DivideCard: control.Divide, engine.LoadCard: control.Load, engine.ZeroLoadCard: control.ZeroLoad, engine.StoreCard: control.Store,
		engine.StepUpCard: control.StepUp, engine.StepDownCard: control.StepDown, engine.WindCard: control.Wind, engine.WindIfCard: control.WindIf,
		engine.AttendantCard: control.Attendant, engine.HaltCard: control.Halt,
	} {
		require.Equal(t, internal, control.Kind(public), "%v", public)
	}
}
