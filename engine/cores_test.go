package engine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
)

// A moment is every wheel and count of a machine.
type moment struct {
	where string
	mill  [barrel.CountingEnd]core.Reading
	store [randomColumns]core.Reading
	runUp bool
	cost  Cost
}

func look(m *Machine, where string) moment {
	now := moment{where: where, runUp: m.RunUp(), cost: m.Cost()}
	for a := range barrel.CountingEnd {
		now.mill[a] = m.driver.Get(core.PlaceOf(a))
	}
	for c := range now.store {
		now.store[c] = m.driver.Get(core.Place(c))
	}
	return now
}

// requireSame names the first moment, axis and wheel that differ.
func requireSame(t testing.TB, gears, fast []moment, what string) {
	t.Helper()
	for i := range min(len(gears), len(fast)) {
		g, f := &gears[i], &fast[i]
		if *g == *f {
			continue
		}
		what := fmt.Sprintf("%s: moment %d, %s", what, i+1, g.where)
		for a := range g.mill {
			require.Equal(t, fmt.Sprintf("%x", g.mill[a]), fmt.Sprintf("%x", f.mill[a]), "%s: %v", what, barrel.Axis(a))
		}
		for c := range g.store {
			require.Equal(t, fmt.Sprintf("%x", g.store[c]), fmt.Sprintf("%x", f.store[c]), "%s: v%d", what, c)
		}
		require.Equal(t, *g, *f, what)
	}
	require.Len(t, fast, len(gears), what)
}

type history struct{ turns, cards []moment }

// follow runs a program, looking after every card and, if asked, after every
// turn. With laps, each card's longest carry is measured afresh.
func (h *history) follow(t testing.TB, m *Machine, everyTurn, laps bool) *history {
	h.turns, h.cards = h.turns[:0], h.cards[:0]
	var mostTurns Turns
	if m.Plan().Source != "" {
		mostTurns = 4000 // since edited barrels may never rest; above LongestRun, so that fused code still runs
	}
	options := Options{Unchecked: true, MaxTurns: mostTurns, AfterCard: func(card CardIndex) error {
		now := look(m, fmt.Sprint("card ", card))
		if laps {
			now.cost = m.Lap()
		}
		h.cards = append(h.cards, now)
		return nil
	}}
	if everyTurn {
		m.driver.WatchesFast = true
		options.Watch = &Watch{Turn: func(turn *Turn) error {
			h.turns = append(h.turns, look(m, turn.Vertical))
			return nil
		}}
	}
	err := m.Run(t.Context(), options)
	if err != nil && m.Plan().Source == "" {
		require.EqualError(t, err, "the divisor is zero")
	}
	h.cards = append(h.cards, look(m, fmt.Sprint("the end: ", err)))
	return h
}

// requireAgreement holds the fast core to the gears turn by turn, and then with
// its runs of turns fused, card by card.
func requireAgreement(t testing.TB, p Plan, program Program, givens []Number, laps bool, what string) {
	t.Helper()
	gears := new(history).follow(t, loaded(t, p, Gears, program, givens...), true, laps)
	stepped := new(history).follow(t, loaded(t, p, Fast, program, givens...), true, laps)
	fused := new(history).follow(t, loaded(t, p, Fast, program, givens...), false, laps)
	requireSame(t, gears.turns, stepped.turns, what+", a turn at a time")
	requireSame(t, gears.cards, fused.cards, what+", fused")
}

func TestCoresAgreeOnRandomPrograms(t *testing.T) {
	for digits, cases := range map[Figures]uint64{3: 300, 10: 120, 15: 30, 16: 30, 31: 20, 32: 20, 40: 40, 48: 15, 50: 20, 60: 30} {
		t.Run(fmt.Sprint(digits), func(t *testing.T) {
			t.Parallel()
			for seed := range cases {
				g := seeded(seed)
				p, givens := g.plan(t, digits), g.numbers(randomColumns, digits)
				requireAgreement(t, p, g.laterSheet(digits, 7), givens, seed%2 == 0, fmt.Sprintf("sheet %d on %v", seed, p))
				requireAgreement(t, p, g.chain(digits, 40), givens, seed%2 == 0, fmt.Sprintf("chain %d on %v", seed, p))
			}
		})
	}
}

// The fused runs have a kernel for each width, portable and tuned. Here they meet
// far more operands than the gears have time for.
func TestFusedRunsAgreeWithSingleTurns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4000) {
		g := seeded(seed)
		digits := MinDigits + Figures(g.IntN(int(MaxDigits-MinDigits)+1))
		p, givens := plan(t, "1838,columns=8,digits=%d", digits), g.numbers(randomColumns, digits)
		if seed%2 == 0 {
			p = g.methods(p)
		}
		var program Program = g.laterSheet(digits, 6)
		if seed%3 == 0 {
			program = g.chain(digits, 40)
		}
		single := loaded(t, p, Fast, program, givens...)
		var singly []moment
		single.driver.WatchesFast = true
		_ = single.Run(t.Context(), Options{Unchecked: true, Watch: &Watch{}, AfterCard: func(card CardIndex) error {
			singly = append(singly, look(single, fmt.Sprint("card ", card)))
			return nil
		}})
		for name, kernels := range map[string]*fast.KernelSet{"portable": &generated.Portable, "best": generated.Best()} {
			m := loaded(t, p, Fast, program, givens...)
			m.driver.Fast.Kernels = kernels
			fused := new(history).follow(t, m, false, false).cards
			requireSame(t, singly, fused[:len(fused)-1], fmt.Sprintf("program %d on %v, %s kernels", seed, p, name))
		}
	}
}

// With no hook after each card, the fast core may take two cards at once. The
// attendant is then the only one who can look.
func TestCoresAgreeWhereTheAttendantLooks(t *testing.T) {
	t.Parallel()
	for seed := range uint64(600) {
		g := seeded(seed)
		digits := []Figures{3, 3, 16, 33, 50, 60}[seed%6]
		p, givens := plan(t, "1864,columns=8,digits=%d,restore=%s", digits, []Restore{Overlapped, Overlapped, After}[g.IntN(3)]), g.numbers(randomColumns, digits)
		chain := g.chain(digits, 40)
		for i := range chain.Cards {
			if kind := &chain.Cards[i].Kind; g.oneIn(6) {
				*kind = AttendantCard
			} else if *kind == DivideCard && g.oneIn(2) {
				*kind = SubtractCard
			}
		}
		var seen [2][]moment
		for core := range seen {
			m := loaded(t, p, Core(core), chain, givens...)
			attend := func(CardIndex) error {
				seen[core] = append(seen[core], look(m, fmt.Sprint("card ", m.Card(), ", last moved ", m.LastMoved())))
				return nil
			}
			require.NoError(t, m.Run(t.Context(), Options{Attendant: attend}))
			require.NoError(t, attend(0))
		}
		requireSame(t, seen[Gears], seen[Fast], fmt.Sprintf("chain %d on %v", seed, p))
	}
}

func TestRoutesAgreeWithSingleTurns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12000) {
		g := seeded(seed)
		digits := MinDigits + Figures(g.IntN(int(MaxDigits-MinDigits)+1))
		p := plan(t, "%s,columns=8,digits=%d", []string{"1837", "1838", "1840"}[seed%3], digits)
		deck, givens := g.deck(digits, 8), g.numbers(randomColumns, digits)
		if seed%5 < 2 { // counts
			for i := range givens {
				givens[i] = Number{figures: g.number(min(digits, 16)).figures}
			}
		}
		var seen [2][]moment
		for i, watch := range []*Watch{{}, nil} {
			m := loaded(t, p, Fast, deck, givens...)
			if m.driver.WatchesFast = true; seed%2 == 0 {
				m.driver.Fast.Kernels = &generated.Portable
			}
			attend := func(CardIndex) error {
				now := look(m, fmt.Sprint("card ", m.Card(), ", last moved ", m.LastMoved()))
				now.cost = m.Lap()
				seen[i] = append(seen[i], now)
				return nil
			}
			require.NoError(t, m.Run(t.Context(), Options{Attendant: attend, Watch: watch}))
			require.NoError(t, attend(0))
		}
		requireSame(t, seen[0], seen[1], fmt.Sprintf("deck %d on %v", seed, p))
	}
}

func TestRandomProgramsReachEveryVertical(t *testing.T) {
	var reached []string
	for seed := range uint64(1000) {
		g := seeded(seed)
		p, givens := g.plan(t, 3), g.numbers(randomColumns, 3)
		for _, program := range []Program{g.laterSheet(3, 8), g.chain(3, 40)} {
			_ = loaded(t, p, Gears, program, givens...).Run(t.Context(), Options{Unchecked: true, Watch: &Watch{Turn: func(turn *Turn) error {
				if name := turn.Barrel + "/" + turn.Vertical; !slices.Contains(reached, name) {
					reached = append(reached, name)
				}
				return nil
			}}})
		}
	}
	for _, v := range builtinVerticals() {
		require.Contains(t, reached, v)
	}
}

func TestCoresAgreeOnEveryPairOfTwoFigures(t *testing.T) {
	keep := func(c Column, negate bool) VariableCard { return VariableCard{Column: c, Keep: true, Negate: negate} }
	sheet := (&Strings{}).
		row(Sum, keep(0, false), keep(1, false), onto(2)).
		row(Product, keep(0, false), keep(1, false), onto(3)).
		row(Quotient, from(0), from(1), onto(4))
	for _, signs := range [][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		t.Run(fmt.Sprint(signs), func(t *testing.T) {
			t.Parallel()
			p := plan(t, "1838,digits=4,columns=8")
			gears, stepped, fused := loaded(t, p, Gears, sheet), loaded(t, p, Fast, sheet), loaded(t, p, Fast, sheet)
			var want, got history
			for pair := range 100 * 100 {
				a, b := signs[0]*(pair/100), signs[1]*(pair%100)
				for _, m := range []*Machine{gears, stepped, fused} {
					m.Reset()
					require.NoError(t, m.Set(0, number(fmt.Sprint(a))))
					require.NoError(t, m.Set(1, number(fmt.Sprint(b))))
				}
				what := fmt.Sprint(a, " and ", b)
				want.follow(t, gears, true, true)
				requireSame(t, want.turns, got.follow(t, stepped, true, true).turns, what)
				requireSame(t, want.cards, got.follow(t, fused, false, true).cards, what)
				require.Equal(t, fmt.Sprint(a+b, a*b), fmt.Sprint(fused.Get(2), fused.Get(3)))
				if b != 0 {
					require.Equal(t, fmt.Sprint(a/b), fused.Get(4).String())
				}
			}
		})
	}
}

func FuzzCoresAgree(f *testing.F) {
	f.Add(uint64(1), uint8(3), "999", "-1")
	f.Add(uint64(2), uint8(50), "99999999999999999999999999999999999999999999999999", "10000000000000001")
	f.Fuzz(func(t *testing.T, seed uint64, figures uint8, a, b string) {
		digits := min(max(Figures(figures), MinDigits), MaxDigits)
		g := seeded(seed)
		p, givens := g.plan(t, digits), g.numbers(randomColumns, digits)
		for i, text := range []string{a, b} {
			if n, err := ParseNumber(text); err == nil && n.Figures() <= digits {
				givens[i], givens[i+4] = n, n
			}
		}
		requireAgreement(t, p, g.laterSheet(digits, 4), givens, seed%2 == 0, "sheet")
		requireAgreement(t, p, g.chain(digits, 20), givens, seed%2 == 0, "chain")
	})
}
