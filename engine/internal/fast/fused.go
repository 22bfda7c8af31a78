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
	if widthOf(&m.Axes[barrel.T1].Figures) == 0 && turns < 16 && m.Short.Cages >= 30 {
		m.addMultiplesOfWord(turns)
		return
	}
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
	m.Count[barrel.Counter1] = 0
	if tail := &m.Axes[barrel.Tail].Figures; uint64(m.Axes[barrel.Head].Places)|tail[2]|tail[3] == 0 && cages < 16 {
		m.stepDownProductOfWords(cages)
		return
	}
	for ; cages > m.Short.Cages; cages -= m.Short.Cages {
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
