package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Kind is a kind of card in a chain. They are those of engine.CardKind, in its order.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Add
	Subtract
	Multiply
	Divide
	Load
	ZeroLoad
	Store
	StepUp
	StepDown
	Wind
	WindIf
	Attendant
	Halt
)

// An Operand is the number punched on a card: a column, a number of places, or a
// card to wind to, which is negative if it is off the chain.
type Operand int32

// A NumberIndex is a place in NumberCards.
type NumberIndex int32

// A Card is one card of a chain.
type Card struct {
	Kind    Kind
	Primed  bool
	Operand Operand
	Number  NumberIndex
}

// Chain reads a deck. Each card starts the barrels, and they rest until the next.
type Chain struct {
	Cards []Card
	NumberCards
	blocks

	row      core.Row
	receiver [1]ledger.Column
	halt     Card

	looped    bool         // the chain has been wound back in this run, so decoding it will pay
	untilLook ledger.Count // windings back
	finder    loopFinder
	readerState
}

// readerState is where the reader stands, and what it remembers.
type readerState struct {
	next      CardIndex
	operation Kind           // the last operation card, or Number before any
	loaded    bool           // the first operand is on the ingress axis
	stepped   bool           // the product just made has obeyed the next card
	decimals  mechanism.Cage // of the quotient whose divisor is the next card
}

// Prepare makes room for the blocks.
func (r *Chain) Prepare(*Driver) { r.byCard = map[CardIndex]*block{} }

func (r *Chain) read(d *Driver) {
	m := &d.Fast
	r.readerState, r.looped, r.untilLook, r.finder.looks = readerState{operation: Number}, false, windingsBetweenLooks, 0
	r.row, r.halt = core.Row{Receivers: r.receiver[:]}, Card{Kind: Halt}
	m.Row, m.Called, m.CallsCards, m.Operand = &r.row, 0, false, core.Operand{}
	for {
		if r.looped && r.untilLook > 0 && d.budget > 0 && !d.Pauses && !r.loaded && !r.stepped && r.at(r.next).mayBeginBlock() &&
			d.ready == d.Barrels.compiled {
			r.runUnobserved(d)
		}
		if r.untilLook == 0 {
			if r.lookRound(d); d.stopped() {
				return
			}
			continue
		}
		if uint(r.next) >= uint(len(r.Cards)) {
			return
		}
		d.Card = r.next
		card := &r.Cards[r.next]
		r.next++
		if card.count(&m.Cards, r.operation) {
			m.Name(ledger.Column(card.Operand))
		}
		switch card.Kind {
		case Add, Subtract, Multiply, Divide:
			if r.operation, r.loaded = card.Kind, false; d.runOrDefer(barrel.EnterOperation) {
				m.SetAtOnce(1)
			}
		case Load, ZeroLoad:
			r.load(d, card)
		case Store:
			r.store(d, card)
		case WindIf, Wind:
			if d.RunUp || card.Kind == Wind {
				r.windTo(d, card.Operand)
			}
		case StepUp:
			r.stepUp(d, mechanism.Cage(card.Operand))
		case StepDown:
			r.stepDown(d, mechanism.Cage(card.Operand))
		case Number:
			r.receiver[0], m.Number = ledger.Column(card.Operand), r.Numbers[card.Number]
			d.start(barrel.EnterNumber)
		case Attendant:
			d.stopOnError(d.Hooks.Attend(d.Card))
		case Halt:
			r.next = CardIndex(len(r.Cards))
		}
		if d.Pauses && !d.finishCard() {
			return
		}
	}
}

// Operation is the last operation card, or Number before any.
func (r *Chain) Operation() Kind { return r.operation }

func (c *Card) setsOperation() bool { return c.Kind >= Add && c.Kind <= Divide }

func (c *Card) mayBeginBlock() bool { return c.Kind <= Load || c.Kind == Wind || c.Kind == WindIf }

// loadsOperand reports whether the card brings an operand to the ingress axis.
func (c *Card) loadsOperand() bool { return (c.Kind == Load || c.Kind == ZeroLoad) && !c.Primed }

func (c *Card) egress() barrel.Axis {
	if c.Primed {
		return barrel.PrimedEgress
	}
	return barrel.Egress
}

// count enters a card that is read under an operation. It reports whether the card names a column.
func (c *Card) count(cards *ledger.Cards, operation Kind) (names bool) {
	switch c.Kind { //nolint:exhaustive // the others are not counted
	case Add, Subtract, Multiply, Divide:
		if cards.OperationCards++; c.Kind != operation {
			cards.OperationRuns++
		}
	case Number:
		cards.NumberCards++
		return true
	case Load:
		cards.MoreCards1840++ // to bring the number back
		fallthrough
	case ZeroLoad, Store:
		cards.VariableCards++
		return true
	}
	return false
}

func (r *Chain) load(d *Driver, card *Card) {
	m := &d.Fast
	m.Operand.Term = core.Term{Column: ledger.Column(card.Operand), Keep: card.Kind == Load, Negate: r.loaded && r.operation == Subtract}
	switch {
	case card.Primed:
		d.LastMoved = barrel.PrimedIngress
		d.start(barrel.EnterUpper)
	case r.loaded:
		r.operate(d)
	default:
		r.loaded, d.LastMoved = true, barrel.Ingress
		d.start(barrel.EnterFirst)
	}
}

func (r *Chain) store(d *Driver, card *Card) {
	m, c := &d.Fast, ledger.Column(card.Operand)
	if d.StoreOnEmpty && d.Get(core.Place(c)).Figures != (mechanism.Packed{}) {
		d.stop(core.Fault{Kind: core.ColumnFull, Column: c})
	}
	if d.LastMoved, r.receiver[0], m.FromPrimed = card.egress(), c, card.Primed; d.runOrDefer(barrel.EnterStore) {
		m.StoreAtOnce(&m.Store[c], &m.Axes[d.LastMoved])
	}
}

// operate runs the operation, as its second operand is supplied.
func (r *Chain) operate(d *Driver) {
	m := &d.Fast
	r.loaded, d.LastMoved, d.RunUp = false, barrel.Egress, false
	switch r.operation { //nolint:exhaustive // no other card sets an operation
	case Add, Subtract:
		firstNegative := d.odd(barrel.Ingress)
		r.row.Operation = core.Sum
		m.SmallOperations++
		d.start(barrel.EnterSum)
		d.RunUp = d.levers.TooLong || !firstNegative && d.odd(barrel.Egress)
	case Multiply:
		// A stepping card that follows at once gives the product its decimals.
		r.row.Operation, m.Decimals = core.Product, 0
		if next := r.at(r.next); next.Kind == StepDown {
			m.Decimals, r.stepped = mechanism.Cage(next.Operand), true
		}
		m.GreatOperations++
		d.start(barrel.EnterProduct)
	case Divide:
		r.row.Operation, m.Decimals, r.decimals = core.Quotient, r.decimals, 0
		m.GreatOperations++
		d.start(barrel.EnterQuotient)
		d.RunUp = d.levers.ZeroDivisor || d.levers.TooLong
	default: // with no operation set, the operand passes through the mill
		r.row.Operation = core.Sum
		m.SmallOperations++
		d.start(barrel.EnterLoneLoad)
	}
	r.row.Operation = core.NoOperation
}

// stepUp gives the quotient its decimals, if the divisor follows at once.
func (r *Chain) stepUp(d *Driver, places mechanism.Cage) {
	if r.loaded && r.operation == Divide && r.at(r.next).loadsOperand() {
		r.decimals = places
		return
	}
	d.LastMoved, d.Fast.Decimals = barrel.Ingress, places
	d.start(barrel.EnterStepUp)
}

// stepDown has nothing left to do if a product has just taken it as its decimals.
func (r *Chain) stepDown(d *Driver, places mechanism.Cage) {
	if d.LastMoved = barrel.Egress; r.stepped {
		r.stepped = false
		return
	}
	d.Fast.Decimals = places
	d.start(barrel.EnterStepDown)
}

func cardsBetween(a, b CardIndex) ledger.Count { return ledger.Count(max(a-b, b-a)) }

// windTo winds the chain from the next card to another.
func (r *Chain) windTo(d *Driver, target Operand) {
	if target < 0 {
		d.stop(core.Fault{Kind: core.WoundOff})
		return
	}
	m, distance := &d.Fast, cardsBetween(r.next, CardIndex(target))
	if CardIndex(target) < r.next {
		r.looped, r.untilLook = !d.StoreOnEmpty, r.untilLook-1
	}
	if r.next = CardIndex(target); distance == 0 {
		return
	}
	m.WindPast(distance)
	d.CardsMoved += distance
	d.startLong(barrel.EnterWind, ledger.Turns(distance))
}
