package bench

import (
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// The random cases that follow the edges.
const (
	singleTrials Cases = 1500
	pairedTrials Cases = 1000
)

// trials are the cases of a plan's check: edges, then random operations, then
// random pairs, since a barrel may leave the mill dirty for the next.
type trials struct {
	digits engine.Figures
	seed   Seed
	edges  []trial
}

func newTrials(digits engine.Figures, seed Seed) *trials {
	all := &trials{digits: digits, seed: seed}
	add := func(decimals engine.Figures, kind trialKind, operands ...trialOperand) {
		o := trialOperation{kind: kind, operands: operands, counts: [3]int{int(decimals)}}
		all.edges = append(all.edges, trial{operations: []trialOperation{o}, decimals: decimals})
	}
	values := edgeValues(digits)
	for _, x := range values {
		a := trialOperand{value: x}
		for _, y := range values {
			b, minusB := trialOperand{value: y}, trialOperand{value: y, negated: true}
			add(0, sheetSum, a, b)
			add(0, deckSum, a, minusB)
			add(0, sheetProduct, a, b)
			add(0, deckProduct, a, b)
			add(0, sheetQuotient, a, b)
			add(0, deckQuotient, a, b)
			add(digits/2, sheetProduct, a, b)
			add(digits, sheetQuotient, a, b)
			add(0, deckQuotient, b, a, b)
		}
		add(0, sheetSum, a)
		add(0, sheetTransfer, a)
		add(0, sheetSum, slices.Repeat([]trialOperand{a}, 20)...) // which can take the head right round
		// This dividend steps right out of head and tail.
		all.edges = append(all.edges, trial{operations: []trialOperation{
			{kind: deckQuotient, operands: []trialOperand{a, a}, counts: [3]int{int(digits) + 1, 0, int(digits) + 1}},
		}})
	}
	operands := []trialOperand{{value: big.NewInt(348)}, {value: big.NewInt(712)}, {value: big.NewInt(95)}}
	for i := range carriageGivers * carriageForms {
		o := trialOperation{kind: sheetCarriages, operands: operands, counts: [3]int{i / carriageForms, i % carriageForms}, twoReceivers: true, clears: true, moves: true}
		all.edges = append(all.edges, trial{operations: []trialOperation{o}})
	}
	all.edges = append(all.edges, edgePairs(digits)...)
	all.edges = append(all.edges, edgePrints(values)...)
	return all
}

// edgePrints print each value in each way, between operations that may leave the mill dirty or need it clean.
func edgePrints(values []*big.Int) (prints []trial) {
	factors := []trialOperand{{value: big.NewInt(-50)}, {value: big.NewInt(7)}}
	for i, value := range values {
		for nth := range handlingEnd {
			h := (nth + handling(i)) % handlingEnd // so that the audit, which takes every so many cases, meets each
			operands := []trialOperand{{value: value, handling: h}, {value: values[(i+1)%len(values)], handling: h}}
			around := trialOperation{kind: sheetSum + trialKind(i%3), operands: factors}
			prints = append(prints, trial{operations: []trialOperation{around, {kind: sheetPrint, operands: operands, clears: i%2 == 0, moves: i%4 == 0}, around}})
		}
	}
	return prints
}

// edgePairs follow each rare way for an operation to end with each common operation,
// which shows a lever or an axis that the first has left set.
func edgePairs(digits engine.Figures) (pairs []trial) {
	full := new(big.Int).Sub(tenTo(digits), big.NewInt(1))
	operation := func(kind trialKind, values ...*big.Int) trialOperation {
		o := trialOperation{kind: kind}
		for _, value := range values {
			o.operands = append(o.operands, trialOperand{value: value})
		}
		return o
	}
	zero, one, seven, minus := new(big.Int), big.NewInt(1), big.NewInt(7), big.NewInt(-50)
	for _, kinds := range [][3]trialKind{{sheetSum, sheetProduct, sheetQuotient}, {deckSum, deckProduct, deckQuotient}} {
		var firsts []trialOperation
		for _, kind := range kinds {
			for _, values := range [][]*big.Int{{zero, minus}, {minus, zero}, {seven, minus}, {full, full}, {full, one}} {
				if firsts = append(firsts, operation(kind, values...)); kind == deckQuotient {
					firsts = append(firsts, operation(kind, append(values, one)...), operation(kind, append(values, minus)...))
				}
			}
		}
		for _, first := range firsts {
			for _, kind := range kinds {
				pairs = append(pairs, trial{operations: []trialOperation{first, operation(kind, minus, seven)}})
			}
		}
	}
	return pairs
}

// edgeValues are zero, short numbers, half and full columns, and every figure in one number.
func edgeValues(digits engine.Figures) (values []*big.Int) {
	full, half := int(digits), int(digits+1)/2
	for _, text := range []string{
		"0", "1", "-1", "7", "10", "-99", strings.Repeat("9", half), "1" + strings.Repeat("0", half), strings.Repeat("1234567890", 6)[:half],
		"5" + strings.Repeat("0", full-1), strings.Repeat("9", full), "-" + strings.Repeat("9", full),
	} {
		value, _ := new(big.Int).SetString(text, 10)
		values = append(values, value)
	}
	return values
}

func (all *trials) count() Cases { return Cases(len(all.edges)) + singleTrials + pairedTrials }

// at makes a case, which depends on nothing but its place and the seed.
func (all *trials) at(index Cases) trial {
	if index < Cases(len(all.edges)) {
		return all.edges[index]
	}
	d := trialDrawer{digits: all.digits}
	if d.start(all.seed, index); d.oneIn(2) {
		d.decimals = d.upTo(all.digits)
	}
	// Products and quotients have the most verticals, so they come up more often.
	sheets := []trialKind{sheetSum, sheetProduct, sheetProduct, sheetProduct, sheetQuotient, sheetQuotient, sheetTransfer, sheetLoop, sheetCarriages}
	decks := []trialKind{deckSum, deckProduct, deckProduct, deckQuotient, deckQuotient, deckQuotient, deckWinding}
	kinds := [][]trialKind{sheets, sheets, decks}[d.below(3)]
	t := trial{operations: []trialOperation{d.operation(kinds[d.below(len(kinds))])}, decimals: d.decimals}
	if index >= all.count()-pairedTrials {
		t.operations = append(t.operations, d.operation(kinds[d.below(len(kinds))]))
	}
	return t
}

type trialDrawer struct {
	randomSource
	digits, decimals engine.Figures
}

func (d *trialDrawer) operation(kind trialKind) trialOperation {
	o := trialOperation{kind: kind, twoReceivers: d.oneIn(5), clears: d.oneIn(4), moves: d.oneIn(8)}
	for i := range o.counts {
		if kind == sheetLoop || kind == sheetCarriages {
			o.counts[i] = d.below(12)
		} else if d.oneIn(2 + i) {
			o.counts[i] = int(d.upTo(d.upTo(2 * d.digits)))
		}
	}
	least, most := trialKinds[kind].least, trialKinds[kind].most
	longest, shared := d.digits, spent
	if d.oneIn(4) { // when many operands are kept, the last must return in turns of their own
		shared = keptThrough
	}
	for i := range least + d.below(1+min(most-least, 5)) {
		operand := trialOperand{value: d.value(longest), negated: d.oneIn(3), handling: shared}
		if shared == spent && d.oneIn(2) {
			operand.handling = handling(d.below(int(handlingEnd)))
		}
		// Most products should fit, or little but the overflow would be tried.
		if o.operands = append(o.operands, operand); i == 0 && kind == sheetProduct && !d.oneIn(8) {
			longest = min(d.digits, d.digits+d.decimals+1-engine.Figures(len(new(big.Int).Abs(operand.value).String())))
		}
	}
	return o
}

// value draws up to so many figures, often in runs of nines or zeros, which make
// long carries and ties in the choice of a quotient's figure.
func (d *trialDrawer) value(most engine.Figures) *big.Int {
	length := []engine.Figures{d.upTo(most), d.upTo(most), d.upTo(min(most, 4)), most}[d.below(4)]
	if d.oneIn(20) {
		length = 0
	}
	alphabet := []string{"0123456789", "0123456789", "0123456789", "9999999990", "0000000019", "4556"}[d.below(6)]
	number := d.build(length, 0, func() int { return int(alphabet[d.below(len(alphabet))] - '0') })
	value, _ := new(big.Int).SetString(number.String(), 10)
	return value
}
