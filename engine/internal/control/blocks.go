package control

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A block is a run of common cards, decoded into whole operations. It ends with
// a combinatorial card, or before a card that only the reader can obey.
type block struct {
	weight    budget
	steps     *step       // the first, if it has any
	lastMoved barrel.Axis // or barrel.AxisEnd, if the block moves nothing
	// ways are those by which it is left, with the run-up lever down and up.
	ways [2]way

	end CardIndex
	// before and after are the operations in force.
	before, after Kind
	cards         ledger.Cards
	columns       []ledger.Column // that its cards name
	other         *block          // of the same cards, under another operation
}

// A way leads from a block to the next card.
type way struct {
	from, next *block // next is nil until it is needed
	card       CardIndex
	back       ledger.Count // 1 if the chain is wound back, or else 0
	times      ledger.Count // that it has been taken and not yet entered
}

// A step is an operation with its loads, or a number card. A store card may follow either, or stand alone.
type step struct {
	kind                 stepKind
	column               ledger.Column // of a number card
	number               NumberIndex
	places               mechanism.Cage
	first, upper, second *fast.Register
	route                func(m *fast.Mill, first, second *fast.Register) // of an operation with two loads
	result, onto         *fast.Register                                   // of a store card
	next                 *step
}

type stepKind uint8

const (
	storeStep stepKind = iota
	sumStep
	differenceStep
	productStep
	quotientStep
	doubleQuotientStep
	numberStep
)

// The limits on decoding, which keep its memory small however long the chain.
const (
	maxBlockCards CardIndex = 128
	maxDecoded    CardIndex = 1 << 16
)

// blocks are those decoded so far. Only a chain that has been wound back has any.
type blocks struct {
	byCard     map[CardIndex]*block
	decoded    CardIndex // cards
	taken      []*way    // those that have times
	triesWords bool      // the mill is known to be ready for sums of one word
}

// noBlock is too heavy for any budget.
var noBlock = block{weight: maxBudget + 1}

// blockAt finds or decodes the block that begins at a card.
func (r *Chain) blockAt(d *Driver, card CardIndex, operation Kind) *block {
	for b := r.byCard[card]; b != nil; b = b.other {
		if b.before == operation {
			return b
		}
	}
	if r.decoded >= maxDecoded {
		return &noBlock
	}
	b := draft{block: &block{end: card, before: operation, after: operation, lastMoved: barrel.AxisEnd, other: r.byCard[card]}, wind: Halt}
	for b.wind == Halt && b.end-card < maxBlockCards {
		if !r.decode(d, &b) {
			break
		}
	}
	b.finish(r.Cards[min(int(card), len(r.Cards)):min(int(b.end), len(r.Cards))])
	r.byCard[card], r.decoded = b.block, r.decoded+1+b.end-card
	return b.block
}

// A draft is a block that is being decoded.
type draft struct {
	*block
	list   []step
	wind   Kind // Wind, WindIf, or Halt if the block has neither
	target CardIndex
}

// finish links the steps, and counts the cards.
func (b *draft) finish(cards []Card) {
	if b.weight = budget(len(b.list)) + 2; len(cards) == 0 {
		b.weight = noBlock.weight
	}
	for i := range slices.Backward(b.list) {
		s := &b.list[i]
		switch s.next, b.steps = b.steps, s; s.kind {
		case sumStep, differenceStep:
			b.cards.SmallOperations++
		case productStep, quotientStep, doubleQuotientStep:
			b.cards.GreatOperations++
		case storeStep, numberStep:
		}
	}
	operation := b.before
	for _, card := range cards {
		if card.count(&b.cards, operation) && !slices.Contains(b.columns, ledger.Column(card.Operand)) {
			b.columns = append(b.columns, ledger.Column(card.Operand))
		}
		if card.setsOperation() {
			operation = card.Kind
		}
	}
	for i, winds := range []bool{b.wind == Wind, b.wind != Halt} {
		w := &b.ways[i]
		if w.from, w.card = b.block, b.end; winds {
			w.card = b.target
		}
		if w.card < b.end {
			w.back = 1
		}
	}
}

func (r *Chain) at(i CardIndex) *Card {
	if uint(i) < uint(len(r.Cards)) {
		return &r.Cards[i]
	}
	return &r.halt
}

// entryOf has the entry of each kind of card that a block can hold.
var entryOf = [Halt + 1]barrel.Entry{
	Number: barrel.EnterNumber, Add: barrel.EnterOperation, Subtract: barrel.EnterOperation, Multiply: barrel.EnterOperation, Divide: barrel.EnterOperation,
	Load: barrel.EnterFirst, Store: barrel.EnterStore, Wind: barrel.EnterWind, WindIf: barrel.EnterWind,
}

// decode adds the next card to a block, with any that belong to it, if there is code for them.
func (r *Chain) decode(d *Driver, b *draft) bool {
	m, card := &d.Fast, r.at(b.end)
	if !d.Barrels.compiled.Has(entryOf[card.Kind]) {
		return false
	}
	switch card.Kind { //nolint:exhaustive // the others are left to the reader
	case Add, Subtract, Multiply, Divide:
		b.after = card.Kind
	case Store:
		b.lastMoved = card.egress()
		if len(b.list) == 0 || b.list[len(b.list)-1].onto != nil {
			b.list = append(b.list, step{kind: storeStep})
		}
		s := &b.list[len(b.list)-1]
		s.result, s.onto = &m.Axes[b.lastMoved], &m.Store[card.Operand]
	case Number:
		b.list = append(b.list, step{kind: numberStep, column: ledger.Column(card.Operand), number: card.Number})
	case Wind, WindIf:
		distance := cardsBetween(b.end+1, CardIndex(card.Operand))
		if card.Operand < 0 || distance == 0 || ledger.Turns(distance) > LongestRun {
			return false
		}
		b.wind, b.target = card.Kind, CardIndex(card.Operand)
	case Load:
		return r.decodeOperation(m, &d.Barrels.routes, b)
	default:
		return false
	}
	b.end++
	return true
}

// decodeOperation takes loads that keep their numbers, in one of the usual orders.
func (r *Chain) decodeOperation(m *fast.Mill, routes *fast.Routes, b *draft) bool {
	first, second, third := r.at(b.end), r.at(b.end+1), r.at(b.end+2)
	loads := func(c *Card) bool { return c.Kind == Load && !c.Primed }
	s, cards := step{first: &m.Store[first.Operand]}, CardIndex(2)
	switch {
	case !loads(first), b.after == Number:
		return false
	case loads(second):
		s.kind = [...]stepKind{Add: sumStep, Subtract: differenceStep, Multiply: productStep, Divide: quotientStep}[b.after]
		if b.after == Multiply && third.Kind == StepDown {
			s.places, cards = mechanism.Cage(third.Operand), 3
		}
	case b.after != Divide || !loads(third):
		return false
	case second.Kind == StepUp:
		s.kind, s.places, second, cards = quotientStep, mechanism.Cage(second.Operand), third, 3
	case second.Kind == Load:
		s.kind, s.upper, second, cards = doubleQuotientStep, &m.Store[second.Operand], third, 3
	default:
		return false
	}
	switch s.kind {
	case sumStep:
		s.route = routes.Sum
	case differenceStep:
		s.route = routes.Difference
	case productStep:
		s.route = routes.Product
	case quotientStep:
		s.route = routes.Quotient
	case doubleQuotientStep, storeStep, numberStep:
	}
	if s.route == nil && (s.kind != doubleQuotientStep || routes.DoubleQuotient == nil) {
		return false
	}
	s.second = &m.Store[second.Operand]
	b.list, b.end, b.lastMoved = append(b.list, s), b.end+cards, barrel.Egress
	return true
}
