package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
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
	routes *greatRoutes // nil if the plan has none
	blocks

	row      core.Row
	receiver [1]ledger.Column
	halt     Card

	looped    bool         // the chain has been wound back in this run, so decoding it will pay
	untilLook ledger.Count // windings back
	finder    loopFinder
	reading
}

// reading is where the reader stands, and what it remembers.
type reading struct {
	next      CardIndex
	operation Kind           // the last operation card, or Number before any
	loaded    bool           // the first operand is on the ingress axis
	stepped   bool           // the product just made has obeyed the next card
	decimals  mechanism.Cage // of the quotient whose divisor is the next card
}

func (r *Chain) read(d *Driver) {
	m := &d.Fast
	r.reading, r.looped, r.untilLook, r.finder.looks = reading{operation: Number}, false, windingsBetweenLooks, 0
	r.row, r.halt = core.Row{Receivers: r.receiver[:]}, Card{Kind: Halt}
	m.Row, m.Called, m.CallsCards, m.Operand = &r.row, 0, false, core.Operand{}
	for {
		if r.looped && r.untilLook > 0 && d.budget > 0 && !d.Pauses && !r.loaded && !r.stepped && r.at(r.next).mayBeginBlock() {
			r.race(d)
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
		card.enter(&m.Ledger, r.operation, 1)
		switch card.Kind {
		case Add, Subtract, Multiply, Divide:
			if r.operation, r.loaded = card.Kind, false; d.leaves(barrel.StartOperation) {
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
			if r.receiver[0], m.Number = ledger.Column(card.Operand), r.Numbers[card.Number]; d.leaves(barrel.StartNumber) {
				generated.StartNumber(m)
			}
		case Attendant:
			d.heed(d.Hooks.Attend(d.Card))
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

// enter counts a card that has been read so many times under an operation.
func (c *Card) enter(l *ledger.Ledger, operation Kind, times ledger.Count) {
	switch c.Kind { //nolint:exhaustive // the others are not counted
	case Add, Subtract, Multiply, Divide:
		if l.OperationCards += times; c.Kind != operation {
			l.OperationRuns += times
		}
	case Number:
		l.NumberCards += times
		l.Name(ledger.Column(c.Operand))
	case Load:
		l.MoreCards1840 += times // to bring the number back
		fallthrough
	case ZeroLoad, Store:
		l.VariableCards += times
		l.Name(ledger.Column(c.Operand))
	}
}

func (r *Chain) load(d *Driver, card *Card) {
	m := &d.Fast
	m.Operand.Term = core.Term{Column: ledger.Column(card.Operand), Keep: card.Kind == Load, Negate: r.loaded && r.operation == Subtract}
	switch {
	case card.Primed:
		if d.LastMoved = barrel.PrimedIngress; d.leaves(barrel.StartUpper) {
			generated.StartUpper(m)
		}
	case r.loaded:
		r.operate(d)
	default:
		if r.loaded, d.LastMoved = true, barrel.Ingress; d.leaves(barrel.StartFirst) {
			generated.StartFirst(m)
		}
	}
}

func (r *Chain) store(d *Driver, card *Card) {
	m, c := &d.Fast, ledger.Column(card.Operand)
	if d.StoreOnEmpty && d.Get(core.Place(c)).Figures != (mechanism.Packed{}) {
		d.stop(core.Fault{Kind: core.ColumnFull, Column: c})
	}
	if d.LastMoved, r.receiver[0], m.FromPrimed = card.egress(), c, card.Primed; d.leaves(barrel.StartStore) {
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
		if m.SmallOperations++; d.leaves(barrel.StartSum) {
			generated.StartSum(m)
		}
		d.RunUp = d.levers.TooLong || !firstNegative && d.odd(barrel.Egress)
	case Multiply:
		// A stepping card that follows at once gives the product its decimals.
		m.Decimals = 0
		if next := r.at(r.next); next.Kind == StepDown {
			m.Decimals, r.stepped = mechanism.Cage(next.Operand), true
		}
		if m.GreatOperations++; d.leaves(barrel.StartProduct) {
			generated.StartProduct(m)
		}
	case Divide:
		r.row.Operation, m.Decimals, r.decimals = core.Quotient, r.decimals, 0
		if m.GreatOperations++; d.leaves(barrel.StartQuotient) {
			generated.StartQuotient(m)
		}
		d.RunUp = d.levers.ZeroDivisor || d.levers.TooLong
	default: // with no operation set, the operand passes through the mill
		r.row.Operation = core.Sum
		if m.SmallOperations++; d.leaves(barrel.StartFirst) {
			generated.StartFirst(m)
		}
	}
	r.row.Operation = core.NoOperation
}

// stepUp gives the quotient its decimals, if the divisor follows at once.
func (r *Chain) stepUp(d *Driver, places mechanism.Cage) {
	if r.loaded && r.operation == Divide && r.at(r.next).loadsOperand() {
		r.decimals = places
		return
	}
	if d.LastMoved, d.Fast.Decimals = barrel.Ingress, places; d.leaves(barrel.StartStepUp) {
		generated.StartStepUp(&d.Fast)
	}
}

// stepDown has nothing left to do if a product has just taken it as its decimals.
func (r *Chain) stepDown(d *Driver, places mechanism.Cage) {
	if d.LastMoved = barrel.Egress; r.stepped {
		r.stepped = false
		return
	}
	if d.Fast.Decimals = places; d.leaves(barrel.StartStepDown) {
		generated.StartStepDown(&d.Fast)
	}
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
		r.looped, r.untilLook = !m.RestoresAfter && !d.StoreOnEmpty, r.untilLook-1
	}
	if r.next = CardIndex(target); distance == 0 {
		return
	}
	if m.WindPast(distance); d.leavesLong(barrel.StartWind, ledger.Turns(distance)) {
		generated.StartWind(m)
	}
}
