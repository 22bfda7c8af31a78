// Package gears is the reference core: the machine wheel by wheel. It takes a
// turn one unit of the clock at a time, and during a run a wheel changes only by
// being driven one place in a unit. Its counters, selectors and levers are its
// own, and the travel and carries that it enters in the ledger are of wheels that it moved.
package gears

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Mill is the mill and its store.
type Mill struct {
	*core.Frame
	// Observer, if not nil, is told of everything that moves.
	Observer Observer

	levers    core.Levers
	axes      [barrel.CountingEnd]*stack
	store     []*stack // each built when first needed
	both      assembly
	bothRing  []*cog // its cages twice over
	triple    assembly
	carriages [barrel.CarrierEnd]carriage
	gearing
}

// New builds a mill with every wheel at zero.
func New(frame *core.Frame) *Mill {
	m := &Mill{Frame: frame, store: make([]*stack, frame.Columns)}
	for a := range barrel.CountingEnd {
		m.axes[a] = newStack(core.PlaceOf(a), m.Height(core.PlaceOf(a)))
	}
	m.both = joined(m.axes[barrel.Tail], m.axes[barrel.Head])
	m.bothRing = slices.Concat(m.both.figures, m.both.figures)
	m.triple = joined(m.axes[barrel.Tail], m.axes[barrel.Head], m.axes[barrel.PrimedEgress])
	for name := range barrel.CarrierEnd {
		m.carriages[name] = newCarriage(new(mechanism.Carriage), m.Cages+1)
		m.carriages[name].name = name
	}
	m.gearing = newGearing(m.Cages)
	return m
}

func (m *Mill) column(c ledger.Column) *stack {
	if m.store[c] == nil {
		m.store[c] = newStack(core.Place(c), m.Cages)
	}
	return m.store[c]
}

func (m *Mill) at(p core.Place) *stack {
	if p.InStore() {
		return m.column(ledger.Column(p))
	}
	return m.axes[p.Axis()]
}

// Levers are the mill's own.
func (m *Mill) Levers() *core.Levers { return &m.levers }

// Axis gives both sets of wheels of an axis, to be looked at.
func (m *Mill) Axis(p core.Place) *mechanism.Axis { return m.at(p).Axis }

// Get reads the set that holds an axis's number.
func (m *Mill) Get(p core.Place) (r core.Positions) {
	if p.InStore() && m.store[p] == nil {
		return r
	}
	s := m.at(p)
	figures, _ := s.Holders()
	return core.Positions{Figures: s.Wheels(figures).Pack(), Sign: s.Sign().Position()}
}

// Set places that set by hand.
func (m *Mill) Set(p core.Place, r core.Positions) {
	s := m.at(p)
	for cage, wheels := 0, s.Figures(); cage < len(wheels); cage++ {
		wheels[cage].Set(r.Figures.Digit(mechanism.Cage(cage)))
	}
	s.Sign().Set(r.Sign)
}

// ClearMill sets to zero, by hand, the levers and every axis outside the numbered store.
func (m *Mill) ClearMill() {
	for _, s := range m.axes {
		for set := range mechanism.Set(2) {
			clear(s.Wheels(set).Figures)
			s.Wheels(set).Sign.Set(0)
		}
	}
	m.levers = core.Levers{}
}

// Call puts variable cards in gear. It reports false if that sets the Fault.
func (m *Mill) Call(call barrel.Call) bool {
	if call == barrel.CallOperand || call == barrel.CallTransfer {
		if m.NextOperand(); m.Operand.Laid != nil {
			m.expectEmpty(m.Operand.Laid.Complements)
			m.expectEmpty(m.Operand.Laid.Copies)
		}
	}
	if call == barrel.CallResult {
		m.ExpectResult(&m.levers)
	}
	if call == barrel.CallResult || call == barrel.CallTransfer {
		m.expectEmpty(m.ColumnsOf(barrel.Receivers))
	}
	return m.Fault.Kind == core.NoFault
}

func (m *Mill) expectEmpty(columns []ledger.Column) {
	for _, c := range columns {
		m.ExpectEmpty(c, m.column(c).isFull())
	}
}
