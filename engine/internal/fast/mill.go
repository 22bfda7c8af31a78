// Package fast is the tuned core. It makes every addition of the engine on packed
// wheels, all those of an axis at once. Its counters are integers, and it has no
// selectors, since what they would choose can be read from the table.
//
// This package has the registers, their single moves and the fused runs. Package
// generated has the barrels, written out in those.
package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Mill is the mill and its store.
type Mill struct {
	// Axes has room beyond T9 so that any four bits can choose a multiple.
	Axes  [barrel.NoMultiple + 16]Register
	Store []Register
	// Count is the readings of the counting apparatus, by axis.
	Count [barrel.Leading]mechanism.Cage
	// Slid is how far a one-turn division has gone. The engine's table steps down
	// past the remainder; here head and tail are raised instead, and read through this.
	Slid mechanism.Cage
	core.Levers
	Short, Tall Height
	core.Frame

	Figures           mechanism.Cage   // that a kernel is to go through
	Behind            mechanism.Packed // the figures that a kernel has left behind
	Taken             [2]Register      // the operands of a route, once they have left their columns
	Wires             Wires
	Choices           Choices
	Kernels, Portable *KernelSet
}

// Build sizes the registers to the frame's design.
func (m *Mill) Build(kernels, portable *KernelSet) {
	m.Store = make([]Register, m.Columns)
	m.Short, m.Tall = heightOf(m.Cages), heightOf(m.Cages+1)
	m.Kernels, m.Portable = kernels, portable
}

// ClearMill sets to zero, by hand, the levers and every axis outside the numbered store.
func (m *Mill) ClearMill() {
	clear(m.Axes[:barrel.MillEnd])
	clear(m.Count[barrel.MillEnd:])
	m.Slid, m.Levers = 0, core.Levers{}
}

// Get reads the wheels of an axis as they stand in the engine. The selectors and
// the leading figures, which this core lacks, read as 0.
func (m *Mill) Get(p core.Place) core.Reading {
	if p.InStore() {
		return core.Reading{Figures: m.Store[p].Figures, Sign: m.Store[p].Sign}
	}
	a := p.Axis()
	switch {
	case a >= barrel.Leading:
		return core.Reading{}
	case a.Counts():
		return countReading(m.Count[a], m.Height(p))
	}
	r := core.Reading{Figures: m.Axes[a].Figures, Sign: m.Axes[a].Sign}
	if a.InTable() {
		r.Figures = rotated(r.Figures, m.Count[barrel.Origin], m.Tall.Cages)
	} else if m.Slid != 0 && (a == barrel.Head || a == barrel.Tail) {
		r.Figures = m.unslid(a)
	}
	return r
}

// Set places the wheels of an axis by hand, while the barrels rest. The origin
// must be set before the table.
func (m *Mill) Set(p core.Place, r core.Reading) {
	switch a := p.Axis(); {
	case p.InStore():
		m.Store[p].Lay(&r.Figures, r.Sign)
	case a >= barrel.Leading:
	case a.Counts():
		m.Count[a] = -mechanism.Cage(r.Sign & 1)
		for cage := m.Height(p) - 1; cage >= 0; cage-- {
			m.Count[a] = 10*m.Count[a] + mechanism.Cage(r.Figures.Digit(cage))
		}
	case a.InTable():
		r.Figures = rotated(r.Figures, m.Tall.Cages-m.Count[barrel.Origin], m.Tall.Cages)
		fallthrough
	default:
		m.Axes[a].Lay(&r.Figures, r.Sign)
	}
}

// Lay sets the wheels.
func (r *Register) Lay(figures *mechanism.Packed, sign mechanism.Digit) {
	r.Figures[0], r.Figures[1], r.Figures[2], r.Figures[3] = figures[0], figures[1], figures[2], figures[3] // as in CopyFigures
	r.Places, r.Sign = figures.Places(), sign
}

// countReading is a count as a counter holds it: a negative one as a complement.
func countReading(n, cages mechanism.Cage) (r core.Reading) {
	for cage := range cages {
		figure := (n%10 + 10) % 10
		r.Figures.SetDigit(cage, mechanism.Digit(figure))
		n = (n - figure) / 10
	}
	if n < 0 {
		r.Sign = 9
	}
	return r
}

// rotated is a number stepped up cyclically.
func rotated(p mechanism.Packed, by, cages mechanism.Cage) (turned mechanism.Packed) {
	for cage := range cages {
		turned.SetDigit((cage+by)%cages, p.Digit(cage))
	}
	return turned
}

// unslid is the head or the tail as it stands in the engine.
func (m *Mill) unslid(a barrel.Axis) (p mechanism.Packed) {
	bottom := m.Cages
	if a == barrel.Tail {
		bottom = 0
	}
	for cage := range m.Height(core.PlaceOf(a)) {
		if at := (bottom + cage + m.Slid) % (2*m.Cages + 1); at < m.Cages {
			p.SetDigit(cage, m.Axes[barrel.Tail].Figures.Digit(at))
		} else {
			p.SetDigit(cage, m.Axes[barrel.Head].Figures.Digit(at-m.Cages))
		}
	}
	return p
}

// CallOperand puts the row's next operand in gear. It reports false if that sets the Fault.
func (m *Mill) CallOperand() bool {
	m.NextOperand()
	return m.Operand.Laid == nil || m.ExpectLayings(m.Operand.Laid)
}

// ExpectLayings does so for the columns on which an operand is laid.
func (m *Mill) ExpectLayings(laid *core.Layings) bool {
	m.expectEmpty(laid.Complements)
	m.expectEmpty(laid.Copies)
	return m.Fault.Kind == core.NoFault
}

// CallResult does so for the columns that take the result.
func (m *Mill) CallResult() bool {
	m.ExpectResult(&m.Levers)
	m.expectEmpty(m.Row.Receivers)
	return m.Fault.Kind == core.NoFault
}

// CallTransfer does so for both ends of a transfer.
func (m *Mill) CallTransfer() bool {
	m.NextOperand()
	m.expectEmpty(m.Row.Receivers)
	return m.Fault.Kind == core.NoFault
}

func (m *Mill) expectEmpty(columns []ledger.Column) {
	for _, c := range columns {
		m.ExpectEmpty(c, m.Store[c].Standing() != 0)
	}
}
