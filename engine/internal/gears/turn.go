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
	all, met := &m.turning, &m.gangs[sweep]
	if len(met.down) > 0 || len(met.up) > 0 {
		all.down, all.up, all.travel = append(all.down, met.down...), append(all.up, met.up...), all.travel+met.travel
		met.down, met.up, met.travel = met.down[:0], met.up[:0], 0
	}
	if down, up := mechanism.TurnAll(all.down, mechanism.Down), mechanism.TurnAll(all.up, mechanism.Up); down != nil || up != nil {
		m.Fail(core.Fault{Kind: core.Jam, Err: cmp.Or(down, up)})
	}
	m.Travel += all.travel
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

const lastSweep = 9

// A gang is some wheels that move a place in every unit, from one place of the sweep to its end.
type gang struct {
	down, up []*mechanism.Wheel
	travel   mechanism.Places // in a unit: one for each that is outside the counting apparatus
}

// join frees a wheel and puts it in the gang.
func (g *gang) join(c *cog, wheel *mechanism.Wheel, sense mechanism.Direction) {
	if wheel.Free(); sense == mechanism.Up {
		g.up = append(g.up, wheel)
	} else {
		g.down = append(g.down, wheel)
	}
	g.travel += c.travel
}

func (g *gang) lock() {
	for _, wheel := range g.down {
		wheel.Lock()
	}
	for _, wheel := range g.up {
		wheel.Lock()
	}
	g.down, g.up, g.travel = g.down[:0], g.up[:0], 0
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
