package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// Turn moves the wheels as a vertical orders, and then sets the levers.
func (m *Mill) Turn(id barrel.ID) { m.Obey(&m.verticals[id]) }

// Obey is Turn, for any vertical.
func (m *Mill) Obey(v *barrel.Linked) {
	clock := m.Clock(v.Phase, v.Carry)
	for unit, last := mechanism.Units(1), clock.Length(); unit <= last && m.Fault.Kind == core.NoFault; unit++ {
		phase, nth := clock.At(unit)
		if m.Observer != nil {
			m.Observer.Unit(phase)
		}
		switch phase {
		case mechanism.Gearing:
			m.engage(v)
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
	for _, met := range m.met[1 : sweep+1] {
		for _, giver := range met {
			if giver.stack != nil {
				m.turn(giver, giver.side.holder, mechanism.Down)
			}
			for _, d := range giver.drives {
				if m.turn(d.to, d.to.receiver(), d.sense) && d.to.carriage != nil {
					d.to.carriage.Warn(d.to.nth)
					m.noteWarning(d.to)
				}
			}
		}
	}
}

// turn is move, entered as wheel travel.
func (m *Mill) turn(c *cog, set mechanism.Set, sense mechanism.Direction) (passed bool) {
	if c.stack.travels {
		m.Travel++
	}
	return m.move(c, set, sense)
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
		m.Observer.Motion(Motion{Wheel{c.stack.place, c.cage}, set, set != c.side.holder, sense, wheel.Position()})
	}
	return passed
}
