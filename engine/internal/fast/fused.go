package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Each method here makes a whole run of turns, and leaves wheels and ledger as
// its verticals would. internal/gen/fusions.go says which verticals those are.
// Every addition is still made, on wheels, by the generated kernels;
// what is saved is the looking up of the barrel and the moving of idle words.

// WindOn is the run of wind-on.
func (m *Mill) WindOn() {
	cards := ledger.Count(m.Count[barrel.Winding])
	m.Made[barrel.Cards][barrel.NoCarry] += ledger.Turns(cards >> (m.Pace - 1)) // the pace is 1 or 2
	m.CardsPassed += cards
	m.Count[barrel.Winding] = 0
}

// MakeTable is the table's part in the turns from times-2 to times-9.
// The turn before them has laid the number on T1 alone, and left to it the laying on the other axes.
func (m *Mill) MakeTable() {
	const turns = barrel.T9 - barrel.T1
	const inGear = mechanism.Places(turns) * mechanism.Places(turns+1) / 2 // one axis drops out after each
	first := &m.Axes[barrel.T1]
	m.Made[barrel.Tabulate][barrel.OneAxis] += ledger.Turns(turns)
	m.Travel += first.Places * (3*mechanism.Places(turns) + inGear)
	// A kernel writes only its own words, and a route leaves the last table for it to write over.
	top := widthOf(&first.Figures)
	if top < m.tableWidth {
		m.ZeroMultiples()
	}
	m.tableWidth = top
	m.Kernels.Table[top](m, &first.Figures)
	m.measureWires()
}

// AddMultiples is the run of add-multiple. The product begins at zero, and so
// does the offset. A kernel keeps only the cages that the table faces: the figures
// that it leaves behind take the places of the multiplier's.
func (m *Mill) AddMultiples() {
	head, tail, multiplier := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.Egress]
	turns := m.Count[barrel.Counter2]
	m.Figures = turns
	m.Made[barrel.Multiply][barrel.OneAxis] += ledger.Turns(turns)
	m.Count[barrel.Offset], m.Count[barrel.Counter2], m.Count[barrel.Figure], m.RanUp = turns, 0, 0, false
	if m.Count[barrel.Origin] += turns; m.Count[barrel.Origin] >= m.Tall.Cages {
		m.Count[barrel.Origin] -= m.Tall.Cages
	}
	m.Travel += 2*m.tablePlaces()*mechanism.Places(turns) + multiplier.Places
	_, moment := multiplier.Figures.Lowest(turns)
	m.Travel += 2 * moment

	multiplicand := m.Axes[barrel.T1].Figures.Figures()
	m.Kernels.Product[widthFor(multiplicand)](m, &multiplier.Figures)
	m.measureWires()
	if multiplicand+turns <= m.Short.Cages { // the tail holds it all
		tail.Figures.StepUp(&head.Figures, turns)
		head.ZeroFigures()
	} else {
		m.spread(&head.Figures, &tail.Figures, &head.Figures, turns)
		head.recount()
		tail.Places -= head.Places
	}
	overlay(&tail.Figures, &multiplier.Figures)
	multiplier.ZeroFigures()
}

// StepDownAll is the run of step-down.
func (m *Mill) StepDownAll() {
	cages := -m.Count[barrel.Counter1]
	m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(cages)
	for m.Count[barrel.Counter1] = 0; cages > m.Short.Cages; cages -= m.Short.Cages {
		m.StepBothDown(m.Short.Cages)
	}
	m.StepBothDown(cages)
}

// StepUpAll is the run of step-up. It declines if a figure would reach the extra cage.
func (m *Mill) StepUpAll() bool {
	head, tail := &m.Axes[barrel.Head], &m.Axes[barrel.Tail]
	if head.Figures.Figures()+m.Count[barrel.Counter1] > m.Short.Cages {
		return false
	}
	m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(m.Count[barrel.Counter1])
	m.Travel += 2 * (head.Places + tail.Places) * mechanism.Places(m.Count[barrel.Counter1])
	m.raiseBoth(m.Count[barrel.Counter1])
	m.Count[barrel.Counter1] = 0
	return true
}

// FindQuotient is the run from the first subtract to the last, or its add-back. It
// declines a quotient that is sure to be too long, or is begun.
func (m *Mill) FindQuotient() bool {
	figures := -m.Count[barrel.Counter2]
	if figures > m.Tall.Cages || m.Axes[barrel.PrimedEgress].Places != 0 {
		return false
	}
	m.Made[barrel.Select][barrel.NoCarry] += ledger.Turns(figures - 1)
	m.takeFromTail(figures)
	m.divide(figures, &m.Kernels.Quotient, &m.Portable.Quotient)
	return true
}

// StepDownAndFindQuotient is StepDownAll and then FindQuotient, for a dividend that is on its way to
// an empty head, above an empty tail. The figures that would step onto the tail are given straight to the kernel.
// It also declines if any of them would never come back.
func (m *Mill) StepDownAndFindQuotient(dividend *Register, cages mechanism.Cage) bool {
	figures, head, coming := -m.Count[barrel.Counter2], &m.Axes[barrel.Head], &m.Axes[barrel.PrimedEgress]
	if figures > m.Tall.Cages || figures <= cages || coming.Places != 0 {
		return false
	}
	m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(cages)
	m.Made[barrel.Select][barrel.NoCarry] += ledger.Turns(figures - 1)
	m.Travel += 2 * dividend.Places * mechanism.Places(cages)
	head.Places = dividend.Places // the kernel needs only the sum for head and tail
	coming.Figures.StepUp(&dividend.Figures, figures-cages)
	head.Figures.StepDown(&dividend.Figures, cages)
	for word := (figures + 15) >> 4; word < 4; word++ {
		coming.Figures[word&3] = 0 // the kernel drops what is left over in its own words
	}
	m.divide(figures, &m.Kernels.Quotient, &m.Portable.Quotient)
	return true
}

// takeFromTail gives the quotient's register the figures that are to come up to the head,
// one after each subtraction. The last is a 0, and the kernel takes it away again.
func (m *Mill) takeFromTail(figures mechanism.Cage) {
	head, tail, coming := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.PrimedEgress].Figures
	if figures > m.Short.Cages {
		coming.StepUp(&tail.Figures, 1)
	} else {
		coming.StepDown(&tail.Figures, m.Short.Cages-figures)
	}
	head.Places += tail.Places
	tail.ZeroFigures()
}

// divide has a kernel leave the figures of the quotient in the places of those that it takes up.
func (m *Mill) divide(figures mechanism.Cage, kernels, portable *Kernels) {
	head, quotient, divisor := &m.Axes[barrel.Head], &m.Axes[barrel.PrimedEgress], m.Count[barrel.Spiral]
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
