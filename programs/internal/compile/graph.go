package compile

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/expression"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// maxTerms ends a row of a long sum, so that its terms need not all wait in the store.
const maxTerms = 16

// A node is a number on a column. The terms of a product and a divisor are never negative.
type node struct {
	expression.Node
	number *big.Rat   // of a constant
	owner  exact.Slot // the letter itself, or the first result that needs it
}

// Signs are kept in the terms and out of the nodes, so that a - b and b - a are one.
// That changes no figure, since the mill truncates towards zero.
type term = expression.Term

// A fraction is a sum for which no row is written yet. One that is over a
// divisor has a single term; the division is put off, to truncate as late as it can.
type fraction struct {
	terms []term
	over  term
}

// graph holds each number once, after those that it is made from. It is an [exact.Algebra].
type graph struct {
	nodes             expression.Graph[node]
	known             map[string]term
	named             []term // by slot
	owner             exact.Slot
	zero, one         term
	digits, decimals  engine.Figures
	scale, fullColumn *big.Int
	advice            text.Advice
	err               error
}

func newGraph(digits, decimals engine.Figures, advice text.Advice) *graph {
	g := &graph{
		known: map[string]term{}, digits: digits, decimals: decimals, advice: advice,
		scale: exact.PowerOfTen(int(decimals)), fullColumn: exact.PowerOfTen(int(digits)),
	}
	g.zero, g.one = g.number(new(big.Rat)), g.number(big.NewRat(1, 1))
	return g
}

func (g *graph) fail(err error) { g.err = cmp.Or(g.err, err) }

func (g *graph) append(k expression.Kind, number *big.Rat, terms ...term) term {
	if len(g.nodes) >= sheet.MaxRows {
		g.fail(errors.New("a sheet is limited to 500,000 rows"))
		return g.one
	}
	return term{Value: g.nodes.Add(node{expression.Node{Kind: k, Terms: terms}, number, g.owner})}
}

func (g *graph) number(n *big.Rat) term {
	key := "=" + n.RatString()
	if _, found := g.known[key]; !found {
		g.known[key] = g.append(expression.Set, n)
	}
	return g.known[key]
}

// row finds or makes a row. Its key has the sign that makes its earliest operand positive.
func (g *graph) row(k expression.Kind, terms ...term) term {
	minus := slices.MinFunc(terms, func(a, b term) int { return cmp.Compare(a.Value, b.Value) }).Minus
	key := expression.Node{Kind: k, Terms: times(slices.Clone(terms), minus)}.Key()
	if _, found := g.known[key]; !found {
		g.known[key] = g.append(k, nil, terms...).Times(minus)
	}
	return g.known[key].Times(minus)
}

// times negates the terms in place if minus is true.
func times(terms []term, minus bool) []term {
	for i, t := range terms {
		terms[i] = t.Times(minus)
	}
	return terms
}

// great makes a product or a quotient, unless it is by 1.
func (g *graph) great(k expression.Kind, x, y term) term {
	switch {
	case k == expression.Quotient && y.Value == g.zero.Value:
		g.fail(errors.New("the formula divides by zero"))
	case y.Value == g.one.Value:
		return x.Times(y.Minus)
	case k == expression.Product && x.Value == g.one.Value:
		return y.Times(x.Minus)
	}
	return g.row(k, term{Value: x.Value}, term{Value: y.Value}).Times(x.Minus != y.Minus)
}

func (g *graph) whole(t term) fraction { return fraction{[]term{t}, g.one} }

func (g *graph) numerator(e fraction) term {
	if len(e.terms) == 1 {
		return e.terms[0]
	}
	return g.row(expression.Sum, e.terms...)
}

// finish writes the rows that an expression still lacks.
func (g *graph) finish(e fraction) term { return g.great(expression.Quotient, g.numerator(e), e.over) }

func (g *graph) Letter(slot exact.Slot) fraction { return g.whole(g.named[slot]) }

// Constant gives a number that the decimals cannot hold as one whole number over another.
func (g *graph) Constant(n *big.Rat) fraction {
	if new(big.Int).Rem(g.scale, n.Denom()).Sign() == 0 {
		return g.whole(g.number(n))
	}
	if places, finite := n.FloatPrec(); finite && g.checkFits(new(big.Rat).SetInt(n.Denom())) != nil {
		g.fail(fmt.Errorf("the number %s needs %d decimals, and the sheet has %d in a column of %d figures; raise %s, or change the units so that it needs fewer",
			text.Shorten(new(big.Float).SetPrec(256).SetRat(n).Text('g', 30)), places, g.decimals, g.digits, g.advice.Decimals))
	}
	return fraction{[]term{g.number(new(big.Rat).SetInt(n.Num()))}, g.number(new(big.Rat).SetInt(n.Denom()))}
}

func (g *graph) checkFits(n *big.Rat) error {
	units := new(big.Int).Mul(n.Num(), g.scale)
	if units.Quo(units, n.Denom()).CmpAbs(g.fullColumn) < 0 {
		return nil
	}
	return fmt.Errorf("the formula needs the constant %s, which is too long for a column of %d figures, %d of them decimals; change %s, or use a plan with more digits",
		text.Shorten(decimal(n)), g.digits, g.decimals, g.advice.Decimals)
}

func decimal(n *big.Rat) string {
	places, _ := n.FloatPrec()
	return n.FloatString(places)
}

func (g *graph) Negate(e fraction) fraction { return fraction{times(e.terms, true), e.over} }

func (g *graph) Add(x, y fraction) fraction {
	var terms []term
	for _, e := range [...]fraction{x, y} {
		if e.over != g.one {
			e = g.whole(g.finish(e))
		}
		terms = append(terms, e.terms...)
	}
	switch terms = slices.DeleteFunc(terms, func(t term) bool { return t.Value == g.zero.Value }); {
	case len(terms) == 0:
		return g.whole(g.zero)
	case len(terms) >= maxTerms:
		return g.whole(g.row(expression.Sum, terms...))
	}
	return fraction{terms, g.one}
}

func (g *graph) Multiply(x, y fraction) fraction {
	return fraction{[]term{g.great(expression.Product, g.numerator(x), g.numerator(y))}, g.great(expression.Product, x.over, y.over)}
}

func (g *graph) Divide(x, y fraction) fraction {
	return g.whole(g.finish(g.Multiply(x, g.reciprocal(y))))
}

func (g *graph) reciprocal(e fraction) fraction {
	if e.over.Value == g.zero.Value {
		g.finish(e) // refuses it
	}
	return fraction{[]term{e.over}, g.numerator(e)}
}

func (g *graph) Raise(e fraction, power exact.Power) fraction {
	if power == 0 {
		return g.whole(g.one)
	} else if power < 0 {
		e, power = g.reciprocal(e), -power
	}
	return fraction{[]term{g.squares(g.numerator(e), power)}, g.squares(e.over, power)}
}

// squares raises by squaring, from the highest bit of a positive power.
func (g *graph) squares(base term, power exact.Power) term {
	raised := base
	for bit := bits.Len(uint(power)) - 2; bit >= 0; bit-- {
		if raised = g.great(expression.Product, raised, raised); power>>bit&1 == 1 {
			raised = g.great(expression.Product, base, raised)
		}
	}
	return raised
}
