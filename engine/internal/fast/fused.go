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
	last := &m.Axes[barrel.T9].Figures
	if p := &first.Figures; p[0]>>60|p[1]|p[2]|p[3]|last[1]|last[2]|last[3] == 0 {
		if m.Kernels.Table[0](m, p); m.Wires.Used > 0 {
			m.measureWires(m.Tall.belowTop)
		}
		return
	}
	figures := first.Figures.Figures()
	if figures < 48 && (last[3] != 0 || figures < 32 && (last[2] != 0 || figures < 16 && last[1] != 0)) {
		m.ZeroMultiples()
	}
	m.runKernel(&m.Kernels.Table, figures, &first.Figures)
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
	if first := &m.Axes[barrel.T1].Figures; first[0]>>60|first[1]|first[2]|first[3]|uint64(turns>>4) == 0 && m.Short.Cages >= 30 {
		m.addMultiplesOfWord(turns)
		return
	}
	_, moment := multiplier.Figures.Lowest(turns)
	m.Travel += 2 * moment

	multiplicand := m.Axes[barrel.T1].Figures.Figures()
	m.runKernel(&m.Kernels.Product, multiplicand, &multiplier.Figures)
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
	m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(-m.Count[barrel.Counter1])
	tail, cages := &m.Axes[barrel.Tail], -m.Count[barrel.Counter1]
	if uint64(m.Axes[barrel.Head].Places)|tail.Figures[2]|tail.Figures[3]|uint64(cages>>4) == 0 {
		// All that drops off lies in the first word. StepBothDown explains the travel.
		low, high, down := tail.Figures[0], tail.Figures[1], uint(cages)*4&63
		dropped, moment := mechanism.WeighWord(low & (1<<down - 1))
		tail.Places -= dropped
		m.Travel += 2*(moment+tail.Places*mechanism.Places(cages)) + dropped
		tail.Figures[0], tail.Figures[1] = low>>down|high<<1<<(^down&63), high>>down
		m.Count[barrel.Counter1] = 0
		return
	}
	for m.Count[barrel.Counter1] < 0 {
		cages = min(-m.Count[barrel.Counter1], m.Short.Cages)
		m.Count[barrel.Counter1] += cages
		m.StepBothDown(cages)
	}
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
// declines a quotient that is sure to be too long, or is begun. A kernel takes the figures
// still to come down from the tail, and leaves the quotient's in their places.
func (m *Mill) FindQuotient() bool {
	figures := -m.Count[barrel.Counter2]
	if figures > m.Tall.Cages || m.Axes[barrel.PrimedEgress].Places != 0 {
		return false
	}
	m.Made[barrel.Select][barrel.NoCarry] += ledger.Turns(figures - 1)
	m.divide(figures, &m.Kernels.Quotient, &m.Portable.Quotient)
	return true
}

func (m *Mill) divide(figures mechanism.Cage, kernels, portable *Kernels) {
	head, tail, quotient := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.PrimedEgress]
	m.Figures = figures
	m.Made[barrel.Subtract][barrel.OneAxis] += ledger.Turns(figures)

	// So that every figure is found alike, the first too is brought down.
	tail.Figures.SetDigit(m.Short.Cages, head.Figures.Digit(0))
	quotient.Figures.StepDown(&tail.Figures, m.Tall.Cages-figures)
	if m.Count[barrel.Spiral]%16 == 0 {
		kernels = portable // only these can find leading figures in two words
	}
	m.runKernel(kernels, m.Count[barrel.Spiral], &quotient.Figures)

	quotient.recount()
	head.Places -= quotient.Places
	tail.ZeroFigures()
	m.Travel += quotient.Places
	if lost := mechanism.Places(quotient.Figures.Digit(m.Short.Cages)); lost != 0 {
		m.Short.cut(&quotient.Figures)
		quotient.Places -= lost
		m.Travel -= lost
		m.TooLong = true
	}
	m.Count[barrel.Counter2] = 0
}
