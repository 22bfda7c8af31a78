package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// runUnobserved obeys blocks while nobody can look between their cards, until one is
// heavier than what is left of the budget.
func (r *Chain) runUnobserved(d *Driver) {
	m := &d.Fast
	for b := r.blockAt(d, r.next, r.operation); b.weight <= d.budget; {
		d.budget -= b.weight
		if b.times++; b.times == 1 {
			r.obeyed = append(r.obeyed, b)
		}
		r.obey(d, b.steps)
		if b.lastMoved != barrel.AxisEnd {
			d.LastMoved = b.lastMoved
		}
		next := &b.onward
		if d.Card, r.next, r.operation = b.end-1, b.end, b.after; b.wind == Wind || b.wind == WindIf && d.RunUp {
			m.WindPast(b.distance)
			d.runCode(barrel.EnterWind)
			r.next, next = b.target, &b.wound
			if b.target < b.end {
				if r.untilLook--; r.untilLook == 0 {
					break
				}
			}
		}
		if *next == nil {
			*next = r.blockAt(d, r.next, r.operation)
		}
		b = *next
	}
	for _, b := range r.obeyed {
		r.enter(m, b)
	}
	r.obeyed = r.obeyed[:0]
}

func (r *Chain) obey(d *Driver, steps []step) {
	m, routes := &d.Fast, &d.Barrels.routes
	for i := range steps {
		switch s := &steps[i]; s.kind {
		case storeStep:
			m.StoreAtOnce(s.second, s.first)
		case sumStep:
			if d.RunUp = false; !m.SumOfWords(s.first, s.second) {
				routes.Sum(m, s.first, s.second)
				d.RunUp = sumRanUp(m, s.first)
			}
		case differenceStep:
			if !m.DifferenceOfWords(s.first, s.second) {
				routes.Difference(m, s.first, s.second)
			}
			d.RunUp = sumRanUp(m, s.first)
		case productStep:
			m.Decimals, d.RunUp = s.places, false
			routes.Product(m, s.first, s.second)
		case quotientStep:
			m.Decimals = s.places
			routes.Quotient(m, s.first, s.second)
			d.RunUp = m.ZeroDivisor || m.TooLong
		case doubleQuotientStep:
			m.Decimals = 0
			routes.DoubleQuotient(m, s.first, s.upper, s.second)
			d.RunUp = m.ZeroDivisor || m.TooLong
		case numberStep:
			r.receiver[0], m.Number = s.column, r.Numbers[s.number]
			d.runCode(barrel.EnterNumber)
		}
	}
}

func sumRanUp(m *fast.Mill, first *fast.Register) bool {
	return m.TooLong || !first.Odd() && m.Axes[barrel.Egress].Odd()
}

// enter counts a block's cards, as often as they have been read.
func (r *Chain) enter(m *fast.Mill, b *block) {
	operation := b.before
	for i := b.first; i < b.end; i++ {
		card := &r.Cards[i]
		if card.enter(&m.Ledger, operation, b.times); card.setsOperation() {
			operation = card.Kind
			m.SetAtOnce(ledger.Turns(b.times))
		}
	}
	for i := range b.steps {
		switch b.steps[i].kind {
		case sumStep, differenceStep:
			m.SmallOperations += b.times
		case productStep, quotientStep, doubleQuotientStep:
			m.GreatOperations += b.times
		case storeStep, numberStep:
		}
	}
	b.times = 0
}
