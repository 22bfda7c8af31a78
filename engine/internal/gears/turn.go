package gears

import (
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
			if unit == clock.Counting() {
				m.carrySmall()
			}
			m.lock()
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
	for _, giver := range m.met[sweep] {
		if giver.stack != nil {
			m.turning = append(m.turning, turningOf(giver, giver.side.holder, mechanism.Down, nil))
		}
		for _, d := range giver.drives {
			m.turning = append(m.turning, turningOf(d.to, d.to.receiver(), d.sense, d.to.carriage))
		}
	}
	for i := range m.turning {
		t := &m.turning[i]
		passed, err := t.wheel.Turn(t.sense)
		if err != nil {
			m.Fail(core.Fault{Kind: core.Jam, Err: err})
			continue
		}
		if m.Travel += t.travel; m.Observer != nil {
			m.noteMotion(t.cog, t.set, t.sense)
		}
		if passed && t.carriage != nil {
			t.carriage.Warn(t.cog.nth)
			m.noteWarning(t.cog)
		}
	}
	for i := range m.turning {
		m.turning[i].wheel.Rest()
	}
}

// A turning is a wheel that moves a place in every unit until the giving off is over.
type turning struct {
	wheel    *mechanism.Wheel
	cog      *cog
	carriage *carriage        // that it can warn
	travel   mechanism.Places // 1, or 0 in the counting apparatus
	set      mechanism.Set
	sense    mechanism.Direction
}

func turningOf(c *cog, set mechanism.Set, sense mechanism.Direction, carriage *carriage) turning {
	t := turning{wheel: c.wheels[set&1], cog: c, carriage: carriage, set: set, sense: sense}
	if c.stack.travels {
		t.travel = 1
	}
	return t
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
