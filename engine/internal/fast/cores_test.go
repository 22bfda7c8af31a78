package fast_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
)

type history struct{ turns, cards []et.Moment }

// follow runs a program, looking after every card and, if asked, after every
// turn. With laps, each card's longest carry is measured afresh.
func (h *history) follow(t testing.TB, m *engine.Machine, everyTurn, laps bool) *history {
	h.turns, h.cards = h.turns[:0], h.cards[:0]
	var mostTurns engine.Turns
	if m.Plan().Source != "" {
		mostTurns = 4000 // since edited barrels may never rest; above LongestRun, so that fused code still runs
	}
	options := engine.Options{Unchecked: true, MaxTurns: mostTurns, AfterCard: func(card engine.CardIndex) error {
		now := et.Look(m, fmt.Sprint("card ", card))
		if laps {
			now.Cost = m.Lap()
		}
		h.cards = append(h.cards, now)
		return nil
	}}
	if everyTurn {
		et.Driver(m).WatchesFast = true
		options.Watch = &engine.Watch{Turn: func(turn *engine.Turn) error {
			h.turns = append(h.turns, et.Look(m, turn.Vertical))
			return nil
		}}
	}
	err := m.Run(t.Context(), options)
	if err != nil && m.Plan().Source == "" {
		require.EqualError(t, err, "the divisor is zero")
	}
	h.cards = append(h.cards, et.Look(m, fmt.Sprint("the end: ", err)))
	return h
}

// requireAgreement holds the fast core to the gears turn by turn, and then with
// its runs of turns fused, card by card.
func requireAgreement(t testing.TB, p engine.Plan, program engine.Program, givens []engine.Number, laps bool, what string) {
	t.Helper()
	gears := new(history).follow(t, et.Loaded(t, p, engine.Gears, program, givens...), true, laps)
	stepped := new(history).follow(t, et.Loaded(t, p, engine.Fast, program, givens...), true, laps)
	fused := new(history).follow(t, et.Loaded(t, p, engine.Fast, program, givens...), false, laps)
	et.RequireSame(t, gears.turns, stepped.turns, what+", a turn at a time")
	et.RequireSame(t, gears.cards, fused.cards, what+", fused")
}

func TestCoresAgreeOnRandomPrograms(t *testing.T) {
	for digits, cases := range map[engine.Figures]uint64{3: 300, 10: 120, 15: 30, 16: 30, 31: 20, 32: 20, 40: 40, 48: 15, 50: 20, 60: 30} {
		t.Run(fmt.Sprint(digits), func(t *testing.T) {
			t.Parallel()
			for seed := range cases {
				g := et.Seeded(seed)
				p, givens := g.Plan(t, digits), g.Numbers(et.RandomColumns, digits)
				requireAgreement(t, p, g.LaterSheet(digits, 7), givens, seed%2 == 0, fmt.Sprintf("sheet %d on %v", seed, p))
				requireAgreement(t, p, g.Chain(digits, 40), givens, seed%2 == 0, fmt.Sprintf("chain %d on %v", seed, p))
			}
		})
	}
}

// The fused runs have a kernel for each width, portable and tuned. Here they meet
// far more operands than the gears have time for.
func TestFusedRunsAgreeWithSingleTurns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(4000) {
		g := et.Seeded(seed)
		digits := engine.MinDigits + engine.Figures(g.IntN(int(engine.MaxDigits-engine.MinDigits)+1))
		p, givens := et.Plan(t, "1838,columns=8,digits=%d", digits), g.Numbers(et.RandomColumns, digits)
		if seed%2 == 0 {
			p = g.FusedMethods(p)
		}
		var program engine.Program = g.LaterSheet(digits, 6)
		if seed%3 == 0 {
			program = g.Chain(digits, 40)
		}
		single := et.Loaded(t, p, engine.Fast, program, givens...)
		var singly []et.Moment
		et.Driver(single).WatchesFast = true
		_ = single.Run(t.Context(), engine.Options{Unchecked: true, Watch: &engine.Watch{}, AfterCard: func(card engine.CardIndex) error {
			singly = append(singly, et.Look(single, fmt.Sprint("card ", card)))
			return nil
		}})
		for name, kernels := range map[string]*fast.KernelSet{"portable": &generated.Portable, "best": generated.Best()} {
			m := et.Loaded(t, p, engine.Fast, program, givens...)
			et.Driver(m).Fast.Kernels = kernels
			fused := new(history).follow(t, m, false, false).cards
			et.RequireSame(t, singly, fused[:len(fused)-1], fmt.Sprintf("program %d on %v, %s kernels", seed, p, name))
		}
	}
}

// With no hook after each card, the fast core may take two cards at once. The
// attendant is then the only one who can look.
func TestCoresAgreeWhereTheAttendantLooks(t *testing.T) {
	t.Parallel()
	for seed := range uint64(600) {
		g := et.Seeded(seed)
		digits := []engine.Figures{3, 3, 16, 33, 50, 60}[seed%6]
		p, givens := et.Plan(t, "1864,columns=8,digits=%d,restore=%s", digits, []engine.Restore{engine.Overlapped, engine.Overlapped, engine.After}[g.IntN(3)]), g.Numbers(et.RandomColumns, digits)
		chain := g.Chain(digits, 40)
		for i := range chain.Cards {
			if kind := &chain.Cards[i].Kind; g.OneIn(6) {
				*kind = engine.AttendantCard
			} else if *kind == engine.DivideCard && g.OneIn(2) {
				*kind = engine.SubtractCard
			}
		}
		var seen [2][]et.Moment
		for core := range seen {
			m := et.Loaded(t, p, engine.Core(core), chain, givens...)
			attend := func(engine.CardIndex) error {
				seen[core] = append(seen[core], et.Look(m, fmt.Sprint("card ", m.Card(), ", last moved ", m.LastMoved())))
				return nil
			}
			require.NoError(t, m.Run(t.Context(), engine.Options{Attendant: attend}))
			require.NoError(t, attend(0))
		}
		et.RequireSame(t, seen[engine.Gears], seen[engine.Fast], fmt.Sprintf("chain %d on %v", seed, p))
	}
}

func TestRoutesAgreeWithSingleTurns(t *testing.T) {
	t.Parallel()
	for seed := range uint64(12000) {
		g := et.Seeded(seed)
		digits := engine.MinDigits + engine.Figures(g.IntN(int(engine.MaxDigits-engine.MinDigits)+1))
		p := et.Plan(t, "%s,columns=8,digits=%d", []string{"1837", "1838", "1840"}[seed%3], digits)
		deck, givens := g.Deck(digits, 8), g.Numbers(et.RandomColumns, digits)
		if seed%5 < 2 { // counts
			for i := range givens {
				givens[i] = g.Unsigned(min(digits, 16))
			}
		}
		var seen [2][]et.Moment
		for i, watch := range []*engine.Watch{{}, nil} {
			m := et.Loaded(t, p, engine.Fast, deck, givens...)
			if et.Driver(m).WatchesFast = true; seed%2 == 0 {
				et.Driver(m).Fast.Kernels = &generated.Portable
			}
			attend := func(engine.CardIndex) error {
				now := et.Look(m, fmt.Sprint("card ", m.Card(), ", last moved ", m.LastMoved()))
				now.Cost = m.Lap()
				seen[i] = append(seen[i], now)
				return nil
			}
			require.NoError(t, m.Run(t.Context(), engine.Options{Attendant: attend, Watch: watch}))
			require.NoError(t, attend(0))
		}
		et.RequireSame(t, seen[0], seen[1], fmt.Sprintf("deck %d on %v", seed, p))
	}
}

func TestRandomProgramsReachEveryVertical(t *testing.T) {
	var reached []string
	for seed, all := uint64(0), len(et.BuiltinVerticals()); len(reached) < all && seed < 3000; seed++ {
		g, digits := et.Seeded(seed), []engine.Figures{3, 3, 16}[seed%3]
		p, givens := g.Plan(t, digits), g.Numbers(et.RandomColumns, digits)
		for _, program := range []engine.Program{g.LaterSheet(digits, 8), g.Chain(digits, 40)} {
			_ = et.Loaded(t, p, engine.Gears, program, givens...).Run(t.Context(), engine.Options{Unchecked: true, Watch: &engine.Watch{Turn: func(turn *engine.Turn) error {
				if name := turn.Barrel + "/" + turn.Vertical; !slices.Contains(reached, name) {
					reached = append(reached, name)
				}
				return nil
			}}})
		}
	}
	for _, v := range et.BuiltinVerticals() {
		require.Contains(t, reached, v)
	}
}

func TestCoresAgreeOnEveryPairOfTwoFigures(t *testing.T) {
	keep := func(c engine.Column, negate bool) engine.VariableCard {
		return engine.VariableCard{Column: c, Keep: true, Negate: negate}
	}
	sheet := new(et.Sheet).
		Row(engine.Sum, keep(0, false), keep(1, false), et.Onto(2)).
		Row(engine.Product, keep(0, false), keep(1, false), et.Onto(3)).
		Row(engine.Quotient, et.From(0), et.From(1), et.Onto(4))
	for _, signs := range [][2]int{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		t.Run(fmt.Sprint(signs), func(t *testing.T) {
			t.Parallel()
			p := et.Plan(t, "1838,digits=4,columns=8")
			gears, stepped, fused := et.Loaded(t, p, engine.Gears, sheet), et.Loaded(t, p, engine.Fast, sheet), et.Loaded(t, p, engine.Fast, sheet)
			var want, got history
			for pair := range 100 * 100 {
				a, b := signs[0]*(pair/100), signs[1]*(pair%100)
				for _, m := range []*engine.Machine{gears, stepped, fused} {
					m.Reset()
					require.NoError(t, m.Set(0, et.Number(fmt.Sprint(a))))
					require.NoError(t, m.Set(1, et.Number(fmt.Sprint(b))))
				}
				what := fmt.Sprint(a, " and ", b)
				want.follow(t, gears, true, true)
				et.RequireSame(t, want.turns, got.follow(t, stepped, true, true).turns, what)
				et.RequireSame(t, want.cards, got.follow(t, fused, false, true).cards, what)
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
		digits := min(max(engine.Figures(figures), engine.MinDigits), engine.MaxDigits)
		g := et.Seeded(seed)
		p, givens := g.Plan(t, digits), g.Numbers(et.RandomColumns, digits)
		for i, text := range []string{a, b} {
			if n, err := engine.ParseNumber(text); err == nil && n.Figures() <= digits {
				givens[i], givens[i+4] = n, n
			}
		}
		requireAgreement(t, p, g.LaterSheet(digits, 4), givens, seed%2 == 0, "sheet")
		requireAgreement(t, p, g.Chain(digits, 20), givens, seed%2 == 0, "chain")
	})
}
