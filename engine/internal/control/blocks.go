package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A block is a run of common cards, decoded into whole operations. It ends with
// a combinatorial card, or before a card that only the reader can obey.
type block struct {
	steps      []step
	first, end CardIndex
	// before and after are the operations in force.
	before, after Kind
	lastMoved     barrel.Axis // or barrel.AxisEnd, if the block moves nothing
	weight        budget

	wind     Kind // Wind, WindIf, or Halt if the block has neither
	target   CardIndex
	distance ledger.Count
	// onward and wound are the blocks that follow, once they are known.
	onward, wound *block

	other *block       // of the same cards, under another operation
	times ledger.Count // that it has been obeyed and not yet entered
}

// A step is an operation with its loads, a store card or a number card.
type step struct {
	kind                 stepKind
	column               ledger.Column // of a number card
	places               mechanism.Cage
	first, upper, second *fast.Register // a store card takes first to second
	number               NumberIndex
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
	byCard  map[CardIndex]*block
	decoded CardIndex // cards
	obeyed  []*block  // those that have times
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
	b := &block{first: card, end: card, before: operation, after: operation, lastMoved: barrel.AxisEnd, wind: Halt, other: r.byCard[card]}
	for b.wind == Halt && b.end-card < maxBlockCards {
		if !r.decode(d, b) {
			break
		}
	}
	if b.weight = budget(len(b.steps)) + 2; b.end == card {
		b.weight = noBlock.weight
	}
	r.byCard[card], r.decoded = b, r.decoded+1+b.end-card
	return b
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
func (r *Chain) decode(d *Driver, b *block) bool {
	m, card := &d.Fast, r.at(b.end)
	if !d.Barrels.compiled.Has(entryOf[card.Kind]) {
		return false
	}
	switch card.Kind { //nolint:exhaustive // the others are left to the reader
	case Add, Subtract, Multiply, Divide:
		b.after = card.Kind
	case Store:
		b.lastMoved = card.egress()
		b.steps = append(b.steps, step{kind: storeStep, first: &m.Axes[b.lastMoved], second: &m.Store[card.Operand]})
	case Number:
		b.steps = append(b.steps, step{kind: numberStep, column: ledger.Column(card.Operand), number: card.Number})
	case Wind, WindIf:
		distance := cardsBetween(b.end+1, CardIndex(card.Operand))
		if card.Operand < 0 || distance == 0 || ledger.Turns(distance) > LongestRun {
			return false
		}
		b.wind, b.target, b.distance = card.Kind, CardIndex(card.Operand), distance
	case Load:
		return r.decodeOperation(m, &d.Barrels.routes, b)
	default:
		return false
	}
	b.end++
	return true
}

// decodeOperation takes loads that keep their numbers, in one of the usual orders.
func (r *Chain) decodeOperation(m *fast.Mill, routes *fast.Routes, b *block) bool {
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
	if ![...]bool{
		sumStep: routes.Sum != nil, differenceStep: routes.Difference != nil, productStep: routes.Product != nil,
		quotientStep: routes.Quotient != nil, doubleQuotientStep: routes.DoubleQuotient != nil,
	}[s.kind] {
		return false
	}
	s.second = &m.Store[second.Operand]
	b.steps, b.end, b.lastMoved = append(b.steps, s), b.end+cards, barrel.Egress
	return true
}
