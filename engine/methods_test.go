package engine

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/mechanism"
)

func distance(a, b Figures) Turns { return Turns(max(a-b, b-a)) }

func TestFromTheHighestFigureTheSteppingsAreADifference(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, b, decimals := g.number(20), g.number(20), Figures(g.IntN(21))
		q := min(a.Figures(), b.Figures())
		cost := costOf(t, plan(t, "1838,multiplier=highest"), core, binaryRow(Product, decimals), a, b)
		require.Equal(t, Phases{Load: 4, Table: 9, Product: Turns(q), Stepping: distance(q-1, decimals), Store: 2}, cost.Phases)
	})
}

func TestOverlappedSteppingsBeginInTheTwelfthTurn(t *testing.T) {
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, b, decimals := g.number(20), g.number(20), Figures(g.IntN(20))
		k := a.Figures() + decimals - b.Figures() + 1
		if b.IsZero() || k <= 0 {
			return
		}
		cost := costOf(t, plan(t, "1838,align=overlapped"), core, binaryRow(Quotient, decimals), a, b)
		afterTable := max(distance(a.Figures()+1, b.Figures()), 4) - 4
		require.Equal(t, 18+2*Turns(k)+afterTable, cost.Turns-cost.Phases.AddBack, "%v / %v at %d decimals", a, b, decimals)
	})
}

// counter reads three wheels, as Babbage writes them.
func counter(m *Machine, name string) string {
	axes := CountingAxes()
	figures, _ := m.Wheels(axes[slices.IndexFunc(axes, func(a Axis) bool { return a.String() == name })])
	return fmt.Sprintf("%d%d%d", figures[2], figures[1], figures[0])
}

// Sketch Book III, pp. 145 to 151.
func TestBabbagesTwoExamplesOfAQuotient(t *testing.T) {
	for _, c := range []struct {
		dividend, divisor string
		decimals          Figures
		counters          string
		stepping          mechanism.Cage
		figures           Turns
	}{
		{"987654321", "12345678901234", 8, "004 996 996", 1, 4},
		{"87654321", "12345", 3, "996 993 993", -1, 7},
	} {
		onBothCores(t, func(t *testing.T, core Core) {
			m := loaded(t, plan(t, "1837"), core, binaryRow(Quotient, c.decimals), number(c.dividend), number(c.divisor))
			require.Error(t, m.Run(t.Context(), Options{MaxTurns: 11}))
			require.Equal(t, c.counters, fmt.Sprint(counter(m, "counter 1"), " ", counter(m, "counter 2"), " ", counter(m, "counter 3")))

			m = loaded(t, plan(t, "1837"), core, binaryRow(Quotient, c.decimals), number(c.dividend), number(c.divisor))
			var stepped []Turns
			require.NoError(t, m.Run(t.Context(), Options{Watch: &Watch{Turn: func(turn *Turn) error {
				if turn.Phase == "table" && slices.ContainsFunc(turn.Trains, func(t Train) bool { return t.Stepping == c.stepping }) {
					stepped = append(stepped, turn.Number)
				}
				return nil
			}}}))
			require.Equal(t, []Turns{12, 13, 14, 15}, stepped)
			require.Equal(t, fmt.Sprint(0, c.figures), fmt.Sprint(m.Cost().Phases.Stepping, m.Cost().Phases.Subtract))
		})
	}
}

// Sketch Book IV, p. 270.
func TestATableFromBothEndsTakesFiveTurns(t *testing.T) {
	m := loaded(t, plan(t, "1838,multiples=five"), Fast, binaryRow(Product, 0), number("13"), number("7"))
	var tables []string
	require.NoError(t, m.Run(t.Context(), Options{Watch: &Watch{Turn: func(turn *Turn) error {
		if turn.Phase != "table" {
			return nil
		}
		var multiples []int
		for _, axis := range MillAxes()[len(MillAxes())-9:] {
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
	forRandomOperands(t, func(t *testing.T, core Core, g generator) {
		a, b, decimals := g.number(20), g.number(20), Figures(g.IntN(20))
		if b.IsZero() {
			return
		}
		phases := func(keys string, op Operation) Phases {
			return costOf(t, plan(t, "1838%s", keys), core, binaryRow(op, decimals), a, b).Phases
		}
		for _, op := range []Operation{Product, Quotient} {
			want := phases("", op)
			want.Table = 5
			require.Equal(t, want, phases(",multiples=five", op))
		}
		want := phases("", Quotient)
		want.Select, want.AddBack = 0, 0
		require.Equal(t, want, phases(",division=one-turn", Quotient))
	})
}

func TestWithLongTurnsOnlyATransferIsShort(t *testing.T) {
	sheet := binaryRow(Product, 2).row(Transfer, from(2), onto(3)).row(Sum, from(3), onto(4))
	onBothCores(t, func(t *testing.T, core Core) {
		mixed := costOf(t, SheetPlan(), core, sheet, number("325"), number("132"))
		long := costOf(t, plan(t, "1838,turn=long"), core, sheet, number("325"), number("132"))
		require.Equal(t, mixed.Phases, long.Phases)
		require.Equal(t, fmt.Sprint(1, 20*long.Turns-5), fmt.Sprint(long.ShortTurns, long.Units))
	})
}

func TestTwoCardsAreWoundInATurn(t *testing.T) {
	onBothCores(t, func(t *testing.T, core Core) {
		for passed, turns := range []Turns{0, 1, 1, 2, 2, 3} {
			chain := chainOf(slices.Repeat([]Card{with(WindCard, Operand(passed+1))}, passed+1)...)
			cost := ran(t, plan(t, "1864,wind=2"), core, chain).Cost()
			require.Equal(t, fmt.Sprint(turns, passed), fmt.Sprint(cost.Turns, cost.CardsPassed))
		}
	})
}

func TestNoMethodChangesAResult(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3000) {
		g := seeded(seed)
		digits := []Figures{3, 4, 8, 16, 40}[seed%5]
		program, givens := []Program{g.laterSheet(digits, 6), g.chain(digits, 40)}[seed%2], g.numbers(randomColumns, digits)
		outcome := func(p Plan) string {
			m := loaded(t, p, Fast, program, givens...)
			text := fmt.Sprint(m.Run(t.Context(), Options{Unchecked: seed%4 < 2}), m.RunUp())
			for c, n := range m.Filled() {
				text += fmt.Sprintf(" v%d=%v", c, n)
			}
			return text
		}
		p := plan(t, "1838,digits=%d", digits)
		other := g.methods(p)
		require.Equal(t, outcome(p), outcome(other), "program %d on %v", seed, other)
	}
}

func TestThePlansOf1837And1840DifferOnlyInMethod(t *testing.T) {
	for name, keys := range map[string]string{
		"1837": "multiplier=highest,align=overlapped",
		"1840": "multiplier=highest,align=overlapped,multiples=five,division=one-turn",
	} {
		want := plan(t, "1838,%s", keys)
		want.Name = name
		require.Equal(t, want, plan(t, "%s", name))
		require.Equal(t, want, plan(t, "%s", want.Full()))

		text, err := json.Marshal(want)
		require.NoError(t, err)
		var read Plan
		require.NoError(t, json.Unmarshal(text, &read))
		require.Equal(t, want, read)
	}
}

func TestAMethodThatNeedsATableIsRefusedWithoutOne(t *testing.T) {
	for text, want := range map[string]string{
		"1838,tables=no,multiples=five": "tables=no does not go with multiples=five,",
		"small,division=one-turn":       "tables=no does not go with division=one-turn,",
		"1837,tables=no":                "use tables=yes, or multiplier=lowest,align=after",
		"1838,wind=3":                   `wind takes 1 or 2, not "3"`,
	} {
		_, err := ParsePlan(text)
		require.ErrorContains(t, err, want)
	}
}

func TestTheReaderKnowsTheKindsOfCardByTheSameNumbers(t *testing.T) {
	for public, internal := range map[CardKind]control.Kind{
		NumberCard: control.Number, AddCard: control.Add, SubtractCard: control.Subtract, MultiplyCard: control.Multiply,
		DivideCard: control.Divide, LoadCard: control.Load, ZeroLoadCard: control.ZeroLoad, StoreCard: control.Store,
		StepUpCard: control.StepUp, StepDownCard: control.StepDown, WindCard: control.Wind, WindIfCard: control.WindIf,
		AttendantCard: control.Attendant, HaltCard: control.Halt,
	} {
		require.Equal(t, internal, control.Kind(public), "%v", public)
	}
}
