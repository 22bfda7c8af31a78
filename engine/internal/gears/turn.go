package gears

import (
	"cmp"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// Turn makes some moves of a vertical, and then sets the levers.
func (m *Mill) Turn(v *barrel.Linked, moves barrel.MoveSet) {
	clock := m.Clock(v.Phase, v.Carry)
	for unit, last := mechanism.Units(1), clock.Length(); unit <= last && m.Fault.Kind == core.NoFault; unit++ {
		phase, nth := clock.At(unit)
		if m.Observer != nil {
			m.Observer.Unit(phase)
		}
		switch phase {
		case mechanism.Gearing:
			m.engage(v, moves)
		case mechanism.GivingOff:
			m.giveOff(mechanism.Places(nth))
		case mechanism.Carrying:
			m.carry(mechanism.Cage(nth), nth == clock.Carrying)
		case mechanism.Locking:
			if m.lock(); unit == clock.Counting() {
				m.carrySmall()
				m.lock()
			}
		case mechanism.Advancing, mechanism.Lifting:
		}
		for _, wheel := range m.moved {
			wheel.Rest()
		}
		m.moved = m.moved[:0]
	}
	m.disengage()
	for _, order := range v.Orders {
		m.obey(order)
	}
}

// giveOff turns the giving axes through one place of their nine. A wheel that
// the finger has met, in this place or before, drives everything that is in gear with it.
func (m *Mill) giveOff(sweep mechanism.Places) {
	down, jamDown := m.gangs.down.turn(sweep, mechanism.Down)
	up, jamUp := m.gangs.up.turn(sweep, mechanism.Up)
	if m.Travel += down + up; jamDown != nil || jamUp != nil {
		m.Fail(core.Fault{Kind: core.Jam, Err: cmp.Or(jamDown, jamUp)})
	}
	if m.Observer != nil {
		m.noteGivingOff(sweep)
	}
	if sweep == lastSweep {
		for _, carriages := range [...][]*carriage{m.great, m.small} {
			for _, c := range carriages {
				c.TakeWarnings()
			}
		}
	}
}

// move turns one wheel one place, and reports whether it passed between 9 and 0.
func (m *Mill) move(c *cog, set mechanism.Set, sense mechanism.Direction) (passed bool) {
	wheel := c.wheels[set&1]
	passed, err := wheel.Turn(sense)
	if err != nil {
		m.Fail(core.Fault{Kind: core.Jam, Err: err})
		return false
	}
	m.moved = append(m.moved, wheel)
	if m.Observer != nil {
		m.noteMotion(c, set, sense)
	}
	return passed
}
