// Package fast is the tuned core. It makes every addition of the engine on packed
// wheels, all those of an axis at once. Its counters are integers.
//
// The Interpreter obeys any vertical. The rest of the package is the single moves
// and fused runs in which package generated has the built-in barrels written out.
// That code leaves out the selectors, since what they would choose can be read from the table.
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
	// Count is the readings of the counters, by axis.
	Count [barrel.Selector1]mechanism.Cage
	// Slid is how far a one-turn division has gone in generated code. The engine's
	// table steps down past the remainder; there head and tail are raised instead.
	Slid mechanism.Cage
	core.Levers
	Short, Tall Height
	core.Frame

	Figures           mechanism.Cage   // that a kernel is to go through
	finishedDigits    mechanism.Packed // of a product, which a kernel has no more work for
	Taken             [2]Register      // the operands of a route, once they have left their columns
	Wires             Wires
	Choices           Choices
	Kernels, Portable *KernelSet

	// The table's registers are not stepped, but read through the origin.
	table      tableState
	tableWidth width                   // no multiple has figures in a higher word
	wraps      [barrel.Selector1]count // at which each counter runs up
	laps       [barrel.Selector1]mechanism.Digit
	selectors  selectors
}

// Build sizes the registers to the frame's design.
func (m *Mill) Build(kernels, portable *KernelSet) {
	m.Store = make([]Register, m.Columns)
	m.Short, m.Tall = heightOf(m.Cages), heightOf(m.Cages+1)
	m.Kernels, m.Portable = kernels, portable
	m.sizeCounters()
}

// ClearMill sets to zero, by hand, the levers and every axis outside the numbered store.
func (m *Mill) ClearMill() {
	clear(m.Axes[:barrel.MillEnd])
	clear(m.Count[barrel.MillEnd:])
	clear(m.laps[:])
	m.Slid, m.selectors, m.table, m.Levers = 0, selectors{}, tableTidy, core.Levers{}
}

// Get reads the wheels of an axis as they stand in the engine.
func (m *Mill) Get(p core.Place) core.Positions {
	switch a := p.Axis(); {
	case p.InStore():
		return core.Positions{Figures: m.Store[p].Figures, Sign: m.Store[p].Sign}
	case a.IsSelector():
		return core.Positions{Figures: m.selectors.at(followedBy(a)).packed(), Sign: m.selectors.sign}
	case a.Counts():
		return core.Positions{Figures: m.countedFigures(a).packed(), Sign: m.countedSign(a)}
	case a.InTable():
		return core.Positions{Figures: rotated(m.Axes[a].Figures, m.Count[barrel.Origin], &m.Tall), Sign: m.Axes[a].Sign}
	default:
		return core.Positions{Figures: m.Axes[a].Figures, Sign: m.Axes[a].Sign}
	}
}

// Set places the wheels of an axis by hand, while the barrels rest. The origin
// must be set before the table.
func (m *Mill) Set(p core.Place, r core.Positions) {
	switch a := p.Axis(); {
	case p.InStore():
		m.Store[p].Lay(&r.Figures, r.Sign)
	case a.IsSelector():
		one := byteOf(followedBy(a))
		m.selectors.set(countOf(&r.Figures), &one)
		m.selectors.sign = r.Sign
	case a.Counts():
		m.Count[a], m.laps[a] = 0, 0
		m.addCount(a, count(r.Sign)*m.wraps[a]+countOf(&r.Figures))
	case a.InTable():
		r.Figures, m.table = rotated(r.Figures, -m.Count[barrel.Origin], &m.Tall), tableUnknown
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
	return m.expectReceivers()
}

// CallTransfer does so for both ends of a transfer.
func (m *Mill) CallTransfer() bool { return m.CallOperand() && m.expectReceivers() }

func (m *Mill) expectReceivers() bool {
	m.expectEmpty(m.Row.Receivers)
	return m.Fault.Kind == core.NoFault
}

func (m *Mill) expectEmpty(columns []ledger.Column) {
	for _, c := range columns {
		m.ExpectEmpty(c, m.Store[c].Standing() != 0)
	}
}
