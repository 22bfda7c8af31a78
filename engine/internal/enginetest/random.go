package enginetest

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/millwork-sim/millwork/engine"
)

// A Generator draws numbers, plans and programs at random.
type Generator struct{ *rand.Rand }

// Seeded returns a Generator that always draws the same for the same seed.
func Seeded(seed uint64) Generator { return Generator{rand.New(rand.NewPCG(seed, 1837))} }

// OneIn is true once in n draws, on average.
func (g Generator) OneIn(n int) bool { return g.IntN(n) == 0 }

// Number draws up to so many figures, often in runs of nines or zeros, which
// make long carries and ties in the quotient's selection.
func (g Generator) Number(most engine.Figures) engine.Number {
	length := g.IntN(int(most) + 1)
	if g.OneIn(4) {
		length = int(most)
	}
	alphabet := []string{"0123456789", "0123456789", "9999999990", "0000000019", "9", "01"}[g.IntN(6)]
	var text strings.Builder
	text.WriteString([]string{"+0", "-0"}[g.IntN(2)])
	for i := range length {
		if i == 0 && g.OneIn(3) {
			text.WriteByte('1')
		} else {
			text.WriteByte(alphabet[g.IntN(len(alphabet))])
		}
	}
	return Number(text.String())
}

// Unsigned is Number without its sign.
func (g Generator) Unsigned(most engine.Figures) engine.Number {
	return Number(strings.TrimPrefix(g.Number(most).String(), "-"))
}

// Numbers draws n numbers.
func (g Generator) Numbers(n int, most engine.Figures) []engine.Number {
	numbers := make([]engine.Number, n)
	for i := range numbers {
		numbers[i] = g.Number(most)
	}
	return numbers
}

// Plan draws the settings of a plan with so many digits.
func (g Generator) Plan(t testing.TB, digits engine.Figures) engine.Plan {
	p := Plan(t, "1838,digits=%d,tables=%s,carriage=%s,restore=%s", digits,
		[]string{"yes", "yes", "yes", "no"}[g.IntN(4)],
		[]engine.Carriage{engine.Anticipating, engine.Anticipating, engine.Successive}[g.IntN(3)],
		[]engine.Restore{engine.Overlapped, engine.After}[g.IntN(2)])
	p.Turn, p.Wind = engine.TurnLength(g.IntN(2)), engine.Wind(g.IntN(2))
	return g.Methods(p)
}

// Methods draws from all the methods that the plan's tables allow, and sometimes takes Shustek's barrels.
func (g Generator) Methods(p engine.Plan) engine.Plan {
	switch p = g.FusedMethods(p); {
	case g.OneIn(2):
	case p.Tables:
		p.Multiplier, p.Align, p.Tie = engine.Multiplier(g.IntN(3)), engine.Align(max(g.IntN(3), g.IntN(3))), engine.Tie(g.IntN(2))
	case g.OneIn(2):
		p.Multiplier = engine.HighestFirst
	default:
		p.Name = "shustek"
	}
	return p
}

// FusedMethods draws from the methods that work by a table and have fused code, if the plan has a table.
func (g Generator) FusedMethods(p engine.Plan) engine.Plan {
	if p.Tables {
		p.Multiplier, p.Align, p.Multiples, p.Division = engine.Multiplier(g.IntN(2)), engine.Align(g.IntN(2)), engine.Multiples(g.IntN(2)), engine.Division(g.IntN(2))
	}
	return p
}

// RandomColumns is how many columns the random programs use, from v0.
const RandomColumns = 8

// Sheet draws rows of every kind. Many of them overflow or write on a full
// column, so it is for unchecked runs.
func (g Generator) Sheet(digits engine.Figures, rows int) *Sheet {
	s := &Sheet{Strings: engine.Strings{Decimals: engine.Figures(g.IntN(int(digits)+1) * g.IntN(2))}}
	for range rows {
		op := engine.Operation(g.IntN(5))
		if n := len(s.Operations); op == engine.HeldProduct && (n == 0 || s.Operations[n-1].Operation != engine.Product && s.Operations[n-1].Operation != engine.HeldProduct) {
			op = engine.Product
		}
		columns := g.Perm(RandomColumns)
		next := func(role engine.Role) engine.VariableCard {
			columns = append(columns[1:], columns[0])
			return engine.VariableCard{Column: engine.Column(columns[0]), Role: role}
		}
		var cards []engine.VariableCard
		for range []int{engine.Sum: 1 + g.IntN(4), engine.Product: 2, engine.HeldProduct: 1, engine.Quotient: 2, engine.Transfer: 1}[op] {
			operand := next(engine.Supply)
			operand.Keep, operand.Negate = op != engine.Transfer && !g.OneIn(3), op == engine.Sum && g.OneIn(2)
			cards = append(cards, operand)
			for _, role := range []engine.Role{engine.Complement, engine.Copy} {
				if op != engine.Transfer && g.OneIn(4) {
					cards = append(cards, next(role))
				}
			}
		}
		cards = append(cards, next(engine.Receive))
		for _, role := range []engine.Role{engine.Receive, engine.Clear} {
			if g.OneIn(4) {
				cards = append(cards, next(role))
			}
		}
		s.Row(op, cards...)
	}
	return s
}

// LaterSheet is Sheet, with the cards of Babbage's later pages. Its rows on the carriages may stop it.
func (g Generator) LaterSheet(digits engine.Figures, rows int) *Sheet {
	plain := g.Sheet(digits, rows)
	s := &Sheet{Strings: engine.Strings{Decimals: plain.Decimals, Numbers: g.Numbers(2, digits)}}
	for _, operation := range plain.Operations {
		cards := g.decorate(operation.Operation, plain.Variables[:operation.Calls])
		plain.Variables = plain.Variables[operation.Calls:]
		s.Row(operation.Operation, cards...)
	}
	if c := g.Perm(RandomColumns); g.OneIn(2) {
		kept := engine.VariableCard{Column: engine.Column(c[0]), Keep: g.OneIn(2)}
		s.Row(engine.Print, g.decorate(engine.Print, []engine.VariableCard{kept, From(engine.Column(c[1]))})...)
	}
	if g.OneIn(2) {
		g.onCarriages(s, digits)
	}
	if outer, inner := engine.Count(g.IntN(3)), engine.Count(g.IntN(2)); g.OneIn(2) {
		s.Loops = append(s.Loops, engine.LoopCard{Kind: engine.BeginLoop, Before: 0, Passes: outer, Cards: 3})
		for pass := range engine.CardIndex(outer) {
			s.Loops = append(s.Loops, engine.LoopCard{Kind: engine.Condition, Before: pass, Passes: inner, Cards: 1}, engine.LoopCard{Kind: engine.EndPass, Before: pass + 1, Passes: 0, Cards: engine.Count(1 + g.IntN(4))})
		}
	}
	return s
}

func (g Generator) decorate(op engine.Operation, plain []engine.VariableCard) (cards []engine.VariableCard) {
	free := slices.DeleteFunc(g.Perm(RandomColumns), func(c int) bool {
		return slices.ContainsFunc(plain, func(card engine.VariableCard) bool { return card.Column == engine.Column(c) })
	})
	if g.OneIn(4) {
		cards = append(cards, engine.VariableCard{Column: engine.Column(g.IntN(RandomColumns)), Role: engine.Set, Number: engine.NumberIndex(g.IntN(2))})
	}
	for i, card := range plain {
		if card.Role != engine.Supply || op == engine.Transfer {
			cards = append(cards, card)
			continue
		}
		card.Reversed, card.Negate = g.OneIn(4), card.Negate || op == engine.Quotient && i == 0 && g.OneIn(2)
		if cards = append(cards, card); len(free) > 0 && g.OneIn(2) {
			cards, free = append(cards, engine.VariableCard{Column: engine.Column(free[0]), Role: engine.Through}), free[1:]
		}
	}
	if c := g.Perm(RandomColumns); g.OneIn(4) {
		cards = append(cards, engine.VariableCard{Column: engine.Column(c[0]), Role: engine.Move}, engine.VariableCard{Column: engine.Column(c[1]), Role: engine.Through}, engine.VariableCard{Column: engine.Column(c[2]), Role: engine.Into})
	}
	return cards
}

// onCarriages adds rows that begin from numbers without a sign on v0 to v2, and keep v3 to v7 as their first carriages.
func (g Generator) onCarriages(s *Sheet, digits engine.Figures) {
	c := g.Perm(3)
	a, b, d := engine.C1+engine.Column(c[0]), engine.C1+engine.Column(c[1]), engine.C1+engine.Column(c[2])
	var first []engine.VariableCard
	for column := range engine.Column(RandomColumns - 1) {
		first = append(first, engine.VariableCard{Column: column, Role: engine.Clear})
	}
	s.Row(engine.Sum, append([]engine.VariableCard{From(7)}, first...)...)
	first = nil
	for column := range engine.Column(3) {
		first = append(first, engine.VariableCard{Column: column, Role: engine.Set, Number: engine.NumberIndex(len(s.Numbers))})
		s.Numbers = append(s.Numbers, g.Unsigned(digits))
	}
	s.Row(engine.CarriageSubtraction, append(first, From(0), Onto(a), Onto(3), Onto(4))...).
		Row(engine.CarriageSubtraction, From(1), Onto(a), Onto(3), Onto(b)).
		Row(engine.CarriageTransfer, From(b), Onto(d), Onto(5), engine.VariableCard{Column: a, Role: engine.Clear}).
		Row(engine.CarriageTransfer, From(2), Onto(a), Onto(b)).
		Row(engine.CarriageSubtraction, From(a), Onto(d), Onto(5), Onto(b), engine.VariableCard{Column: 4, Role: engine.Clear}).
		Row(engine.CarriageSubtraction, From(d), Onto(6), Onto(7))
}

// Deck draws whole operations, as people write them, with an attendant's card after some.
// It first winds back a card, so that the fast core decodes the rest.
func (g Generator) Deck(digits engine.Figures, operations int) *engine.Chain {
	c := ChainOf(With(engine.WindCard, 2), With(engine.WindCard, 3), With(engine.WindCard, 1))
	column := func() engine.Operand { return engine.Operand(g.IntN(RandomColumns)) }
	for range operations {
		places := engine.Operand(g.IntN(1 + g.IntN(2*int(digits)+1)))
		a, b := Load(column()), Load(column())
		loads := [][]engine.Card{{a, b}, {a, b, With(engine.StepDownCard, places)}, {a, With(engine.StepUpCard, places), b}, {a, Primed(engine.LoadCard, column()), b}}[g.IntN(4)]
		for _, part := range [][]engine.Card{
			{Op([]engine.CardKind{engine.AddCard, engine.SubtractCard, engine.MultiplyCard, engine.DivideCard, engine.DivideCard}[g.IntN(5)])}, loads, {Store(column())},
			{Primed(engine.StoreCard, column())}, {Op(engine.AttendantCard)},
		} {
			if !g.OneIn(4) {
				c.Cards = append(c.Cards, part...)
			}
		}
		if g.OneIn(4) {
			c.Cards = append(c.Cards, With(engine.WindIfCard, engine.Operand(len(c.Cards)+1+g.IntN(3))), Op(engine.AttendantCard), Op(engine.AttendantCard))
		}
		if g.OneIn(2) {
			c.Cards, c.Numbers = append(c.Cards, engine.Card{Operand: column(), Number: engine.NumberIndex(len(c.Numbers))}), append(c.Numbers, g.Number(digits))
		}
	}
	return c
}

// Chain draws cards in any order, winding only forward.
func (g Generator) Chain(digits engine.Figures, length int) *engine.Chain {
	c := &engine.Chain{}
	kinds := []engine.CardKind{
		engine.NumberCard, engine.AddCard, engine.SubtractCard, engine.MultiplyCard, engine.DivideCard, engine.DivideCard, engine.LoadCard, engine.LoadCard, engine.LoadCard, engine.LoadCard,
		engine.LoadCard, engine.LoadCard, engine.LoadCard, engine.ZeroLoadCard, engine.StoreCard, engine.StoreCard, engine.StepUpCard, engine.StepDownCard, engine.WindIfCard,
	}
	for i := range length {
		card := engine.Card{Kind: kinds[g.IntN(len(kinds))], Operand: engine.Operand(g.IntN(RandomColumns)), Primed: g.OneIn(4)}
		switch card.Kind { //nolint:exhaustive // the others take a column, or nothing
		case engine.NumberCard:
			card.Number, c.Numbers = engine.NumberIndex(len(c.Numbers)), append(c.Numbers, g.Number(digits))
		case engine.StepUpCard, engine.StepDownCard:
			card.Operand = engine.Operand(g.IntN(1 + g.IntN(2*int(digits)+1)))
		case engine.WindIfCard:
			card.Operand = engine.Operand(min(i+1+g.IntN(4), length))
		}
		c.Cards = append(c.Cards, card)
	}
	return c
}
