package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the fused runs that find the figures of a quotient.

// Owed is a run of step-down that a route has left for the quotient to make. The dividend is on its way to
// an empty head, above an empty tail. If nothing is owed, it is nil, and head and tail stand ready.
type Owed struct {
	Dividend *Register
	Cages    mechanism.Cage
}

// mayDivide is false for a quotient that is sure to be too long, or if a figure that steps onto the tail would never come back.
func (m *Mill) mayDivide(figures mechanism.Cage, owed Owed) bool {
	return figures <= m.Tall.Cages && figures > owed.Cages
}

// FindQuotient is the run from the first subtract to the last, or its add-back. It also declines a quotient that is begun.
func (m *Mill) FindQuotient(owed Owed) bool {
	figures := -m.Count[barrel.Counter2]
	if !m.mayDivide(figures, owed) || m.Axes[barrel.PrimedEgress].Places != 0 {
		return false
	}
	m.Made[barrel.Select][barrel.NoCarry] += ledger.Turns(figures - 1)
	m.divide(figures, owed, 0, &m.Kernels.Quotient, &m.Portable.Quotient)
	return true
}

// FindQuotientByFeeling is the run of divide, and declines as FindQuotient does.
func (m *Mill) FindQuotientByFeeling(owed Owed) bool {
	figures := -m.Count[barrel.Counter2]
	if !m.mayDivide(figures, owed) || m.Slid != 0 || m.Count[barrel.Origin] != 0 {
		return false
	}
	m.Travel += 2 * m.tablePlaces() * mechanism.Places(figures)
	m.divide(figures, owed, When(m.Count[barrel.Offset] < 0, mechanism.Cage(1)), &m.Kernels.QuotientByFeeling, &m.Portable.QuotientByFeeling)
	m.lowerTable(figures)
	return true
}

// takeFromTail gives the quotient's register the figures that are to come up to the head,
// one after each subtraction. The last is a 0, and the kernel takes it away again.
func (m *Mill) takeFromTail(figures, raised mechanism.Cage) {
	head, tail, coming := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.PrimedEgress].Figures
	if raised != 0 {
		m.raiseBoth(raised)
	}
	if figures > m.Short.Cages {
		coming.StepUp(&tail.Figures, 1)
	} else {
		coming.StepDown(&tail.Figures, m.Short.Cages-figures)
	}
	head.Places += tail.Places // a kernel needs only the sum for head and tail
	tail.ZeroFigures()
}

// divide has a kernel leave the figures of the quotient in the places of those that it takes up.
// The dividend is first raised by so many cages, to meet the table's registers.
func (m *Mill) divide(figures mechanism.Cage, owed Owed, raised mechanism.Cage, kernels, portable *Kernels) {
	head, quotient, divisor := &m.Axes[barrel.Head], &m.Axes[barrel.PrimedEgress], m.Count[barrel.Spiral]
	if d := owed.Dividend; d == nil {
		m.takeFromTail(figures, raised)
	} else { // the figures that would step onto the tail go straight to the quotient's register
		m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(owed.Cages)
		m.Travel += 2 * d.Places * mechanism.Places(owed.Cages)
		head.Places = d.Places
		quotient.Figures.StepUp(&d.Figures, figures-owed.Cages+raised)
		head.Figures.StepDown(&d.Figures, owed.Cages-raised)
		for word := (figures + 15) >> 4; word < 4; word++ {
			quotient.Figures[word&3] = 0 // the kernel drops what is left over in its own words
		}
	}
	m.Figures, m.Count[barrel.Counter2] = figures, 0
	m.Made[barrel.Subtract][barrel.OneAxis] += ledger.Turns(figures)
	if divisor&15 == 0 {
		kernels = portable // only these can find leading figures in two words
	}
	kernels[widthFor(divisor)](m, &quotient.Figures)
	m.measureWires()

	quotient.recount()
	head.Places -= quotient.Places
	m.Travel += quotient.Places
	if m.Figures <= m.Short.Cages {
		return
	}
	if lost := mechanism.Places(quotient.Figures.Digit(m.Short.Cages)); lost != 0 {
		m.Short.cut(&quotient.Figures)
		quotient.Places -= lost
		m.Travel -= lost
		m.TooLong = true
	}
}
