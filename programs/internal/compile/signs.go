package compile

import (
	"math/big"

	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// countUses gives how many needed rows and results read each node. It needs the
// rows that a row reads to stand before it.
func (g *graph) countUses(results []exact.Slot) []int {
	uses := make([]int, len(g.nodes))
	for _, slot := range results {
		uses[g.named[slot].node]++
	}
	for i := len(g.nodes) - 1; i >= 0; i-- {
		for _, operand := range g.nodes[i].operands {
			uses[operand.node] += min(uses[i], 1)
		}
	}
	return uses
}

// readIdleLetters adds to the last result, and takes away again, each letter that
// stands only under the power 0. A sheet is warned of a letter that no row reads.
func (g *graph) readIdleLetters(results []exact.Slot) (found bool) {
	var terms []term
	for i, uses := range g.countUses(results) {
		if uses == 0 && g.nodes[i].kind == letter {
			terms = append(terms, term{nodeIndex(i), false}, term{nodeIndex(i), true})
		}
	}
	if g.owner = results[len(results)-1]; terms != nil {
		g.named[g.owner] = g.append(node{kind: sum, operands: append(terms, g.named[g.owner])})
	}
	return terms != nil
}

// settleResults gives each result a row of its own that makes it with its sign.
func (g *graph) settleResults(results []exact.Slot) {
	uses, taken := g.countUses(results), map[nodeIndex]bool{}
	for _, g.owner = range results {
		t := g.named[g.owner]
		if g.nodes[t.node].kind < sum || taken[t.node] || t.negative && !g.changeSign(t.node, uses, 0) {
			t = g.append(node{kind: sum, operands: []term{t}})
		}
		g.named[g.owner], taken[t.node] = term{node: t.node}, true
	}
}

// changeSign negates a row that is read once, if that takes no further row.
func (g *graph) changeSign(i nodeIndex, uses []int, depth int) bool {
	if uses[i] != 1 || depth > exact.MaxDepth {
		return false
	}
	switch operands := g.nodes[i].operands; g.nodes[i].kind {
	case sum:
		g.Negate(expression{terms: operands})
		return true
	case quotient:
		operands[0].negative = !operands[0].negative
		return true
	case product:
		for j, factor := range operands {
			if n := g.nodes[factor.node]; n.kind == constant {
				operands[j] = g.number(new(big.Rat).Neg(n.number))
				return true
			} else if g.changeSign(factor.node, uses, depth+1) {
				return true
			}
		}
	case letter, constant: // no row makes them
	}
	return false
}
