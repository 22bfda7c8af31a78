package compile

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// maxTerms ends a row of a long sum, so that its terms need not all wait in the store.
const maxTerms = 16

type kind uint8

const (
	letter kind = iota
	constant
	sum
	product
	quotient
)

// A node is a number on a column: an input, or what one row makes.
type node struct {
	kind     kind
	operands []term     // a product's and a divisor's are never negative
	number   *big.Rat   // of a constant
	owner    exact.Slot // the letter itself, or the first result that needs it
}

type nodeIndex int32

// A term is a node with a sign. Signs are kept out of the nodes, so that a - b and
// b - a are one. That changes no figure, since the mill truncates towards zero.
type term struct {
	node     nodeIndex
	negative bool
}

func (t term) times(negative bool) term { return term{t.node, t.negative != negative} }

// An expression is a sum for which no row is written yet. One that is over a
// divisor has a single term; the division is put off, to truncate as late as it can.
type expression struct {
	terms []term
	over  term
}

// graph holds each number once, after those that it is made from. It is an [exact.Algebra].
type graph struct {
	nodes             []node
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

func (g *graph) append(n node) term {
	if len(g.nodes) >= sheet.MaxRows {
		g.fail(errors.New("a sheet is limited to 500,000 rows"))
		return g.one
	}
	n.owner = g.owner
	g.nodes = append(g.nodes, n)
	return term{node: nodeIndex(len(g.nodes) - 1)}
}

// intern gives the node that has a key, up to the sign with which it has it.
func (g *graph) intern(key string, negative bool, n node) term {
	if found, ok := g.known[key]; ok {
		return found.times(negative)
	}
	made := g.append(n)
	g.known[key] = made.times(negative)
	return made
}

func (g *graph) number(n *big.Rat) term {
	return g.intern("="+n.RatString(), false, node{kind: constant, number: n})
}

func (g *graph) row(k kind, operands ...term) term {
	sorted := slices.Clone(operands)
	if k != quotient {
		slices.SortStableFunc(sorted, func(a, b term) int { return cmp.Compare(a.node, b.node) })
	}
	key, negative := []byte{byte(k)}, sorted[0].negative
	for _, t := range sorted {
		signed := int64(t.node) + 1
		if t.negative != negative {
			signed = -signed
		}
		key = binary.AppendVarint(key, signed)
	}
	return g.intern(string(key), negative, node{kind: k, operands: operands})
}

// great makes a product or a quotient, unless it is by 1.
func (g *graph) great(k kind, x, y term) term {
	switch {
	case k == quotient && y.node == g.zero.node:
		g.fail(errors.New("the formula divides by zero"))
	case y.node == g.one.node:
		return x.times(y.negative)
	case k == product && x.node == g.one.node:
		return y.times(x.negative)
	}
	return g.row(k, term{node: x.node}, term{node: y.node}).times(x.negative != y.negative)
}

func (g *graph) whole(t term) expression { return expression{[]term{t}, g.one} }

func (g *graph) numerator(e expression) term {
	if len(e.terms) == 1 {
		return e.terms[0]
	}
	return g.row(sum, e.terms...)
}

// finish writes the rows that an expression still lacks.
func (g *graph) finish(e expression) term { return g.great(quotient, g.numerator(e), e.over) }

func (g *graph) Letter(slot exact.Slot) expression { return g.whole(g.named[slot]) }

// Constant gives a number that the decimals cannot hold as one whole number over another.
func (g *graph) Constant(n *big.Rat) expression {
	if new(big.Int).Rem(g.scale, n.Denom()).Sign() == 0 {
		return g.whole(g.number(n))
	}
	return expression{[]term{g.number(new(big.Rat).SetInt(n.Num()))}, g.number(new(big.Rat).SetInt(n.Denom()))}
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

func (g *graph) Negate(e expression) expression {
	for i := range e.terms {
		e.terms[i].negative = !e.terms[i].negative
	}
	return e
}

func (g *graph) Add(x, y expression) expression {
	var terms []term
	for _, e := range [...]expression{x, y} {
		if e.over != g.one {
			e = g.whole(g.finish(e))
		}
		terms = append(terms, e.terms...)
	}
	switch terms = slices.DeleteFunc(terms, func(t term) bool { return t.node == g.zero.node }); {
	case len(terms) == 0:
		return g.whole(g.zero)
	case len(terms) >= maxTerms:
		return g.whole(g.row(sum, terms...))
	}
	return expression{terms, g.one}
}

func (g *graph) Multiply(x, y expression) expression {
	return expression{[]term{g.great(product, g.numerator(x), g.numerator(y))}, g.great(product, x.over, y.over)}
}

func (g *graph) Divide(x, y expression) expression {
	return g.whole(g.finish(g.Multiply(x, g.reciprocal(y))))
}

func (g *graph) reciprocal(e expression) expression {
	if e.over.node == g.zero.node {
		g.finish(e) // refuses it
	}
	return expression{[]term{e.over}, g.numerator(e)}
}

func (g *graph) Raise(e expression, power exact.Power) expression {
	if power == 0 {
		return g.whole(g.one)
	} else if power < 0 {
		e, power = g.reciprocal(e), -power
	}
	return expression{[]term{g.squares(g.numerator(e), power)}, g.squares(e.over, power)}
}

// squares raises by squaring, from the highest bit of a positive power.
func (g *graph) squares(base term, power exact.Power) term {
	raised := base
	for bit := bits.Len(uint(power)) - 2; bit >= 0; bit-- {
		if raised = g.great(product, raised, raised); power>>bit&1 == 1 {
			raised = g.great(product, base, raised)
		}
	}
	return raised
}
