package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most cards of a deck are short sums and stores, in which the fast core would
// spend longer starting barrels than turning wheels. The methods here make those
// turns at once. Each leaves wheels and ledger as the
// verticals would.

// SetAtOnce is set, for an operation card of a deck.
func (m *Mill) SetAtOnce() { m.Made[barrel.Load][barrel.NoCarry]++ }

// StoreAtOnce is make-room, if the column is full, and deliver or deliver-primed.
func (m *Mill) StoreAtOnce(column, egress *Register) {
	if full := column.Standing(); full != 0 {
		m.Travel += full
		m.Made[barrel.Store][barrel.NoCarry]++
	}
	column.CopyFigures(egress)
	column.Sign = egress.Sign
	m.Travel += 3 * egress.Standing() // it gives off, is retained, and is received
	m.Made[barrel.Store][barrel.NoCarry]++
}

// SumAtOnce is fetch-first, add-and-fetch and add-last, for
// two load cards whose columns are not parked. The terms go straight from their
// columns to the head axis; their travel through the ingress axis is entered.
func (m *Mill) SumAtOnce(first, second core.Term) {
	m.clearAtOnce(barrel.Ingress, barrel.PrimedIngress)
	m.clearAtOnce(barrel.Egress, barrel.PrimedEgress)
	head := &m.Axes[barrel.Head]
	for _, card := range [...]core.Term{first, second} {
		m.Name(card.Column)
		term := &m.Store[card.Column]
		switch {
		case term.Odd() != card.Negate:
			m.Subtract(head, term, &m.Tall)
			m.RunUpToSign(head, mechanism.Down)
		case head.Places == 0:
			head.CopyFigures(term)
		default:
			m.Add(head, term, &m.Tall)
			m.RunUpToSign(head, mechanism.Up)
		}
		m.Travel += 3*term.Standing() + term.Places
		if card.Keep {
			m.Travel += term.Standing()
		} else {
			*term = Register{}
		}
	}
	m.Made[barrel.Load][barrel.NoCarry]++
	m.Made[barrel.Add][barrel.OneAxis] += 2
	m.FeelSum()
}

func (m *Mill) clearAtOnce(lower, upper barrel.Axis) {
	if places := m.Axes[lower].Standing() + m.Axes[upper].Standing(); places != 0 {
		m.Travel += places
		m.Axes[lower] = Register{}
		m.Axes[upper] = Register{}
	}
}
