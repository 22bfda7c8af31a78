package compile

import (
	"math/big"

	"github.com/millwork-sim/millwork/programs/expression"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// countUses gives how many needed rows and results read each node.
func (g *graph) countUses(results []exact.Slot) []int {
	ids := make([]expression.ID, len(results))
	for i, slot := range results {
		ids[i] = g.named[slot].Value
	}
	return g.nodes.Reads(ids)
}

// readIdleLetters adds to the last result, and takes away again, each letter that
// stands only under the power 0. A sheet is warned of a letter that no row reads.
func (g *graph) readIdleLetters(results []exact.Slot) (found bool) {
	var terms []term
	for i, uses := range g.countUses(results) {
		if uses == 0 && g.nodes[i].Kind == expression.Given {
			terms = append(terms, term{Value: expression.ID(i)}, term{Value: expression.ID(i), Minus: true})
		}
	}
	if g.owner = results[len(results)-1]; terms != nil {
		g.named[g.owner] = g.append(expression.Sum, nil, append(terms, g.named[g.owner])...)
	}
	return terms != nil
}

// settleResults gives each result a row of its own that makes it with its sign.
func (g *graph) settleResults(results []exact.Slot) {
	uses, taken := g.countUses(results), map[expression.ID]bool{}
	for _, g.owner = range results {
		t := g.named[g.owner]
		if g.nodes[t.Value].Kind < expression.Sum || taken[t.Value] || t.Minus && !g.changeSign(t.Value, uses, 0) {
			t = g.append(expression.Sum, nil, t)
		}
		g.named[g.owner], taken[t.Value] = term{Value: t.Value}, true
	}
}

// changeSign negates a row that is read once, if that takes no further row.
func (g *graph) changeSign(i expression.ID, uses []int, depth int) bool {
	if uses[i] != 1 || depth > exact.MaxDepth {
		return false
	}
	switch operands := g.nodes[i].Terms; g.nodes[i].Kind {
	case expression.Sum:
		times(operands, true)
		return true
	case expression.Quotient:
		operands[0].Minus = !operands[0].Minus
		return true
	case expression.Product:
		for j, factor := range operands {
			if n := g.nodes[factor.Value]; n.Kind == expression.Set {
				operands[j] = g.number(new(big.Rat).Neg(n.number))
				return true
			} else if g.changeSign(factor.Value, uses, depth+1) {
				return true
			}
		}
	case expression.Given, expression.Set: // no row makes them
	}
	return false
}
