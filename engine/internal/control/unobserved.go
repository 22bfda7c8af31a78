package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// runUnobserved obeys blocks while nobody can look between their cards, until one is
// heavier than what is left of the budget.
func (r *Chain) runUnobserved(d *Driver) {
	m := &d.Fast
	b := r.blockAt(d, r.next, r.operation)
	var taken *way
	r.triesWords = m.ReadyForWords()
	for b.weight <= d.budget {
		d.budget -= b.weight
		for s := b.steps; s != nil; s = s.next {
			switch s.kind {
			case storeStep:
			case sumStep:
				if d.RunUp = false; !r.triesWords || !m.SumOfWords(s.first, s.second) {
					r.sum(d, s)
				}
			case differenceStep:
				var made bool
				if r.triesWords {
					made, d.RunUp = m.DifferenceOfWords(s.first, s.second)
				}
				if !made {
					r.sum(d, s)
				}
			case productStep:
				m.Decimals, d.RunUp = s.places, false
				s.route(m, s.first, s.second)
			case quotientStep:
				m.Decimals = s.places
				s.route(m, s.first, s.second)
				r.closeQuotient(d)
			case doubleQuotientStep:
				m.Decimals = 0
				d.Barrels.routes.DoubleQuotient(m, s.first, s.upper, s.second)
				r.closeQuotient(d)
			case numberStep:
				r.receiver[0], m.Number = s.column, r.Numbers[s.number]
				d.runCode(barrel.EnterNumber)
			}
			if s.onto != nil {
				m.StoreAtOnce(s.onto, s.result)
			}
		}
		if b.lastMoved != barrel.AxisEnd {
			d.LastMoved = b.lastMoved
		}
		if taken = &b.ways[0]; d.RunUp {
			taken = &b.ways[1]
		}
		if taken.times++; taken.times == 1 {
			if r.taken = append(r.taken, taken); taken.next == nil {
				taken.next = r.blockAt(d, taken.card, b.after)
			}
		}
		if r.untilLook -= taken.back; r.untilLook == 0 {
			break
		}
		b = taken.next
	}
	if taken != nil {
		d.Card, r.next, r.operation = taken.from.end-1, taken.card, taken.from.after
	}
	for _, w := range r.taken {
		r.enter(d, w)
	}
	r.taken = r.taken[:0]
}

// sum takes the route of a sum or a difference.
func (r *Chain) sum(d *Driver, s *step) {
	m := &d.Fast
	s.route(m, s.first, s.second)
	d.RunUp, r.triesWords = m.TooLong || !s.first.Odd() && m.Axes[barrel.Egress].Odd(), m.ReadyForWords()
}

// closeQuotient follows a quotient's route. A plan file may have stored a minus zero, and as
// a divisor or the upper half of a dividend that stays on its ingress axis.
func (r *Chain) closeQuotient(d *Driver) {
	m := &d.Fast
	d.RunUp, r.triesWords = m.ZeroDivisor || m.TooLong, m.ReadyForWords()
}

// enter counts a block's cards, as often as it has been left by one way. A winding
// moves only its own counter, from zero to zero, so it is made once and counted as often.
func (r *Chain) enter(d *Driver, w *way) {
	m, b := &d.Fast, w.from
	m.Cards.Add(&b.cards, w.times)
	m.SetAtOnce(ledger.Turns(b.cards.OperationCards * w.times))
	m.NameAll(b.columns)
	if w.card != b.end {
		turns, passed := &m.Made[barrel.Cards][barrel.NoCarry], &m.CardsPassed
		turnsBefore, passedBefore := *turns, *passed
		m.WindPast(cardsBetween(b.end, w.card))
		d.runCode(barrel.EnterWind)
		*turns += (*turns - turnsBefore) * ledger.Turns(w.times-1)
		*passed += (*passed - passedBefore) * (w.times - 1)
	}
	w.times = 0
}
