package engine

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

func plan(t testing.TB, format string, args ...any) Plan {
	t.Helper()
	p, err := ParsePlan(fmt.Sprintf(format, args...))
	require.NoError(t, err)
	return p
}

// builtinVerticals names every vertical of the built-in methods.
func builtinVerticals() (paths []string) {
	for _, file := range barrel.Builtin(^barrel.Methods(0)) {
		for _, v := range file.Verticals {
			if !slices.Contains(paths, v.Path()) {
				paths = append(paths, v.Path())
			}
		}
	}
	return paths
}

func number(s string) Number {
	n, err := ParseNumber(s)
	if err != nil {
		panic(err)
	}
	return n
}

func toBig(n Number) *big.Int {
	b, _ := new(big.Int).SetString(n.String(), 10)
	return b
}

func power(figures Figures) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(figures)), nil)
}

// loaded builds a machine with the numbers on columns 0, 1, 2 and so on.
func loaded(t testing.TB, p Plan, core Core, program Program, givens ...Number) *Machine {
	t.Helper()
	m, err := New(p, core)
	require.NoError(t, err)
	require.NoError(t, m.Load(program))
	for c, n := range givens {
		require.NoError(t, m.Set(Column(c), n))
	}
	return m
}

func ran(t testing.TB, p Plan, core Core, program Program, givens ...Number) *Machine {
	t.Helper()
	m := loaded(t, p, core, program, givens...)
	require.NoError(t, m.Run(t.Context(), Options{}))
	return m
}

func onBothCores(t *testing.T, test func(t *testing.T, core Core)) {
	for _, core := range []Core{Fast, Gears} {
		t.Run(core.String(), func(t *testing.T) { test(t, core) })
	}
}

func (s *Strings) row(op Operation, cards ...VariableCard) *Strings {
	s.Operations = append(s.Operations, OperationCard{op, Count(len(cards))})
	s.Variables = append(s.Variables, cards...)
	return s
}

func from(c Column) VariableCard { return VariableCard{Column: c} }
func onto(c Column) VariableCard { return VariableCard{Column: c, Role: Receive} }

// binaryRow is v2 = v0 op v1.
func binaryRow(op Operation, decimals Figures) *Strings {
	return (&Strings{Decimals: decimals}).row(op, from(0), from(1), onto(2))
}

type generator struct{ *rand.Rand }

func seeded(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 1837))} }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// number draws up to so many figures, often in runs of nines or zeros, which
// make long carries and ties in the quotient's selection.
func (g generator) number(most Figures) Number {
	length := g.IntN(int(most) + 1)
	if g.oneIn(4) {
		length = int(most)
	}
	alphabet := []string{"0123456789", "0123456789", "9999999990", "0000000019", "9", "01"}[g.IntN(6)]
	var text strings.Builder
	text.WriteString([]string{"+0", "-0"}[g.IntN(2)])
	for i := range length {
		if i == 0 && g.oneIn(3) {
			text.WriteByte('1')
		} else {
			text.WriteByte(alphabet[g.IntN(len(alphabet))])
		}
	}
	return number(text.String())
}

func (g generator) numbers(n int, most Figures) []Number {
	numbers := make([]Number, n)
	for i := range numbers {
		numbers[i] = g.number(most)
	}
	return numbers
}

func (g generator) plan(t testing.TB, digits Figures) Plan {
	p := plan(t, "1838,digits=%d,tables=%s,carriage=%s,restore=%s", digits,
		[]string{"yes", "yes", "yes", "no"}[g.IntN(4)],
		[]Carriage{Anticipating, Anticipating, Successive}[g.IntN(3)],
		[]Restore{Overlapped, After}[g.IntN(2)])
	p.Turn, p.Wind = TurnLength(g.IntN(2)), Wind(g.IntN(2))
	return g.methods(p)
}

// methods draws those that work by a table, if the plan has one.
func (g generator) methods(p Plan) Plan {
	if p.Tables {
		p.Multiplier, p.Align, p.Multiples, p.Division = Multiplier(g.IntN(2)), Align(g.IntN(2)), Multiples(g.IntN(2)), Division(g.IntN(2))
	}
	return p
}

const randomColumns = 8

// sheet draws rows of every kind. Many of them overflow or write on a full
// column, so it is for unchecked runs.
func (g generator) sheet(digits Figures, rows int) *Strings {
	s := &Strings{Decimals: Figures(g.IntN(int(digits)+1) * g.IntN(2))}
	for range rows {
		op := Operation(g.IntN(5))
		if n := len(s.Operations); op == HeldProduct && (n == 0 || s.Operations[n-1].Operation != Product && s.Operations[n-1].Operation != HeldProduct) {
			op = Product
		}
		columns := g.Perm(randomColumns)
		next := func(role Role) VariableCard {
			columns = append(columns[1:], columns[0])
			return VariableCard{Column: Column(columns[0]), Role: role}
		}
		var cards []VariableCard
		for range []int{Sum: 1 + g.IntN(4), Product: 2, HeldProduct: 1, Quotient: 2, Transfer: 1}[op] {
			operand := next(Supply)
			operand.Keep, operand.Negate = op != Transfer && !g.oneIn(3), op == Sum && g.oneIn(2)
			cards = append(cards, operand)
			for _, role := range []Role{Complement, Copy} {
				if op != Transfer && g.oneIn(4) {
					cards = append(cards, next(role))
				}
			}
		}
		cards = append(cards, next(Receive))
		for _, role := range []Role{Receive, Clear} {
			if g.oneIn(4) {
				cards = append(cards, next(role))
			}
		}
		s.row(op, cards...)
	}
	return s
}

// laterSheet is sheet, with the cards of Babbage's later pages. Its rows on the carriages may stop it.
func (g generator) laterSheet(digits Figures, rows int) *Strings {
	plain := g.sheet(digits, rows)
	s := &Strings{Decimals: plain.Decimals, Numbers: g.numbers(2, digits)}
	for _, operation := range plain.Operations {
		cards := g.decorate(operation.Operation, plain.Variables[:operation.Calls])
		plain.Variables = plain.Variables[operation.Calls:]
		s.row(operation.Operation, cards...)
	}
	if g.oneIn(2) {
		g.onCarriages(s, digits)
	}
	if outer, inner := Count(g.IntN(3)), Count(g.IntN(2)); g.oneIn(2) {
		s.Loops = append(s.Loops, LoopCard{BeginLoop, 0, outer, 3})
		for pass := range CardIndex(outer) {
			s.Loops = append(s.Loops, LoopCard{Condition, pass, inner, 1}, LoopCard{EndPass, pass + 1, 0, Count(1 + g.IntN(4))})
		}
	}
	return s
}

func (g generator) decorate(op Operation, plain []VariableCard) (cards []VariableCard) {
	free := slices.DeleteFunc(g.Perm(randomColumns), func(c int) bool {
		return slices.ContainsFunc(plain, func(card VariableCard) bool { return card.Column == Column(c) })
	})
	if g.oneIn(4) {
		cards = append(cards, VariableCard{Column: Column(g.IntN(randomColumns)), Role: Set, Number: NumberIndex(g.IntN(2))})
	}
	for i, card := range plain {
		if card.Role != Supply || op == Transfer {
			cards = append(cards, card)
			continue
		}
		card.Reversed, card.Negate = g.oneIn(4), card.Negate || op == Quotient && i == 0 && g.oneIn(2)
		if cards = append(cards, card); len(free) > 0 && g.oneIn(2) {
			cards, free = append(cards, VariableCard{Column: Column(free[0]), Role: Through}), free[1:]
		}
	}
	if c := g.Perm(randomColumns); g.oneIn(4) {
		cards = append(cards, VariableCard{Column: Column(c[0]), Role: Move}, VariableCard{Column: Column(c[1]), Role: Through}, VariableCard{Column: Column(c[2]), Role: Into})
	}
	return cards
}

// onCarriages adds rows that begin from numbers without a sign on v0 to v2, and keep v3 to v7 as their first carriages.
func (g generator) onCarriages(s *Strings, digits Figures) {
	c := g.Perm(3)
	a, b, d := C1+Column(c[0]), C1+Column(c[1]), C1+Column(c[2])
	var first []VariableCard
	for column := range Column(randomColumns - 1) {
		first = append(first, VariableCard{Column: column, Role: Clear})
	}
	s.row(Sum, append([]VariableCard{from(7)}, first...)...)
	first = nil
	for column := range Column(3) {
		first = append(first, VariableCard{Column: column, Role: Set, Number: NumberIndex(len(s.Numbers))})
		s.Numbers = append(s.Numbers, Number{figures: g.number(digits).figures})
	}
	s.row(CarriageSubtraction, append(first, from(0), onto(a), onto(3), onto(4))...).
		row(CarriageSubtraction, from(1), onto(a), onto(3), onto(b)).
		row(CarriageTransfer, from(b), onto(d), onto(5), VariableCard{Column: a, Role: Clear}).
		row(CarriageTransfer, from(2), onto(a), onto(b)).
		row(CarriageSubtraction, from(a), onto(d), onto(5), onto(b), VariableCard{Column: 4, Role: Clear}).
		row(CarriageSubtraction, from(d), onto(6), onto(7))
}

// deck draws whole operations, as people write them, with an attendant's card after some.
// It first winds back a card, so that the fast core decodes the rest.
func (g generator) deck(digits Figures, operations int) *Chain {
	c := chainOf(with(WindCard, 2), with(WindCard, 3), with(WindCard, 1))
	column := func() Operand { return Operand(g.IntN(randomColumns)) }
	for range operations {
		places := Operand(g.IntN(1 + g.IntN(2*int(digits)+1)))
		a, b := load(column()), load(column())
		loads := [][]Card{{a, b}, {a, b, with(StepDownCard, places)}, {a, with(StepUpCard, places), b}, {a, primed(LoadCard, column()), b}}[g.IntN(4)]
		for _, part := range [][]Card{
			{op([]CardKind{AddCard, SubtractCard, MultiplyCard, DivideCard, DivideCard}[g.IntN(5)])}, loads, {store(column())},
			{primed(StoreCard, column())}, {op(AttendantCard)},
		} {
			if !g.oneIn(4) {
				c.Cards = append(c.Cards, part...)
			}
		}
		if g.oneIn(4) {
			c.Cards = append(c.Cards, with(WindIfCard, Operand(len(c.Cards)+1+g.IntN(3))), op(AttendantCard), op(AttendantCard))
		}
		if g.oneIn(2) {
			c.Cards, c.Numbers = append(c.Cards, Card{Operand: column(), Number: NumberIndex(len(c.Numbers))}), append(c.Numbers, g.number(digits))
		}
	}
	return c
}

// chain draws cards in any order, winding only forward.
func (g generator) chain(digits Figures, length int) *Chain {
	c := &Chain{}
	kinds := []CardKind{
		NumberCard, AddCard, SubtractCard, MultiplyCard, DivideCard, DivideCard, LoadCard, LoadCard, LoadCard, LoadCard,
		LoadCard, LoadCard, LoadCard, ZeroLoadCard, StoreCard, StoreCard, StepUpCard, StepDownCard, WindIfCard,
	}
	for i := range length {
		card := Card{Kind: kinds[g.IntN(len(kinds))], Operand: Operand(g.IntN(randomColumns)), Primed: g.oneIn(4)}
		switch card.Kind { //nolint:exhaustive // the others take a column, or nothing
		case NumberCard:
			card.Number, c.Numbers = NumberIndex(len(c.Numbers)), append(c.Numbers, g.number(digits))
		case StepUpCard, StepDownCard:
			card.Operand = Operand(g.IntN(1 + g.IntN(2*int(digits)+1)))
		case WindIfCard:
			card.Operand = Operand(min(i+1+g.IntN(4), length))
		}
		c.Cards = append(c.Cards, card)
	}
	return c
}
