package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// Feel reports whether a test's lever is up.
func (m *Mill) Feel(test barrel.Test) bool {
	lever, axis := test.Lever, test.Axis
	if axis == barrel.Combinatorial {
		axis = m.Loop
	}
	switch lever { //nolint:exhaustive // the others feel the cards
	case barrel.Odd:
		return m.axes[axis].isOdd()
	case barrel.Filled:
		return m.filled(axis)
	case barrel.SignsDiffer:
		head := m.axes[barrel.Head]
		return lengthOf(head.figures) > 0 && m.axes[axis].isOdd() != head.isOdd()
	case barrel.AtZero:
		return m.axes[axis].counter.RunsUp(mechanism.Down)
	case barrel.Negative:
		return m.axes[axis].isOdd()
	case barrel.Positive:
		return !m.axes[axis].isOdd() && !m.axes[axis].counter.RunsUp(mechanism.Down)
	case barrel.Equals, barrel.Below, barrel.Above:
		return test.Compare(m.routing(axis))
	case barrel.RanUp:
		return m.levers.RanUp
	case barrel.TooLong:
		return m.levers.TooLong
	case barrel.Subtracts:
		return m.levers.Negate != m.axes[barrel.Ingress].isOdd()
	case barrel.Negates:
		return m.levers.Negate
	case barrel.Double:
		return m.levers.Double
	case barrel.ExtraFilled:
		return m.extraCage().stands()
	case barrel.ReceiverFull:
		receivers := m.ColumnsOf(barrel.Receivers)
		return len(receivers) > 0 && m.column(receivers[0]).isFull()
	case barrel.OriginAtTop:
		return m.routing(barrel.Origin) == m.Cages
	}
	return m.FeelCards(lever, axis)
}

func (m *Mill) filled(axis barrel.Axis) bool {
	if axis == barrel.Both {
		return lengthOf(m.both.figures) > 0
	}
	return lengthOf(m.axes[axis].figures[:m.Cages]) > 0
}

func (m *Mill) extraCage() *cog { return m.axes[barrel.Head].figures[m.Cages] }

func (m *Mill) obey(order barrel.Order) {
	switch order { //nolint:exhaustive // the others feel no wheels
	case barrel.FeelSum:
		m.levers.TooLong = !m.sumFits()
	case barrel.FeelHead:
		m.levers.TooLong = m.levers.TooLong || m.extraCage().stands()
	case barrel.FeelUpper:
		m.levers.TooLong = m.filled(barrel.PrimedEgress)
	case barrel.FeelDivisor:
		m.levers.ZeroDivisor = !m.filled(barrel.Ingress)
	default:
		m.ObeyCards(order, &m.levers)
	}
}

// sumFits finds whether a column can hold the total. If so, the wires stand at
// 0 from the extra cage to the top of the revolutions; or at 9, over a complement.
func (m *Mill) sumFits() bool {
	revolutions, extra := m.axes[barrel.Revolutions].counter, m.extraCage().holding()
	return extra.AtLimit(mechanism.Down) && revolutions.RunsUp(mechanism.Down) ||
		extra.AtLimit(mechanism.Up) && revolutions.RunsUp(mechanism.Up) && m.filled(barrel.Head)
}
