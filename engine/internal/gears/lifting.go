package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file finds the wheels that give off in a turn.

// lift raises the axes that a move makes give off, so that their fingers will meet the wheels.
func (m *Mill) lift(move *barrel.Move) {
	if move.From.IsSector() {
		sector := m.sectors.keep(m.sector(move))
		m.givers = append(m.givers, giver{move, sector})
		m.liftTeeth(sector.sign)
		for _, c := range sector.figures {
			m.liftTeeth(c)
		}
		return
	}
	for _, from := range m.assemblies(move.From) {
		m.givers = append(m.givers, giver{move, from})
		for _, s := range from.stacks {
			if move.Part != barrel.Sign && !s.figure.gives {
				m.liftFigures(s)
			}
		}
		if move.Part != barrel.Figures && !from.sign.side.gives {
			from.sign.side.lift()
			m.liftWheel(from.sign)
		}
	}
}

// liftFigures is liftWheel for all the figure wheels of an axis.
func (m *Mill) liftFigures(s *stack) {
	wheels, from := standing(s.Figures())
	cogs, lifted := s.figures[from:][:len(wheels)], s.lifted[:len(wheels)]
	s.figure.lift()
	m.gangs.makeRoom(wheelCount(len(wheels)))
	n := 0
	for i, c := range cogs {
		if teeth := wheels[i].Position(); teeth != 0 {
			c.teeth, lifted[n] = teeth, tooth{c, c.cage}
			m.gangs.down[teeth&15].join(c, &wheels[i])
			n++
		}
	}
	if s.lifted = lifted[:n]; m.Observer != nil {
		for _, t := range s.lifted {
			m.liftTeeth(t.cog)
		}
	}
}

// standing leaves out the wheels at either end that are at 0, four at a time. It gives the cage of the first that is left.
func standing(wheels []mechanism.Wheel) (left []mechanism.Wheel, first mechanism.Cage) {
	type four = [4]mechanism.Wheel
	for len(wheels) >= 4 && atZero((*four)(wheels[len(wheels)-4:])) {
		wheels = wheels[:len(wheels)-4]
	}
	for ; len(wheels) >= 4 && atZero((*four)(wheels)); first += 4 {
		wheels = wheels[4:]
	}
	return wheels, first
}

func atZero(w *[4]mechanism.Wheel) bool {
	return w[0].Position()|w[1].Position()|w[2].Position()|w[3].Position() == 0
}

// liftWheel leaves out a wheel at 0, which its finger will never meet.
func (m *Mill) liftWheel(c *cog) {
	wheel := c.holding()
	if c.teeth = wheel.Position(); m.liftTeeth(c) {
		m.gangs.makeRoom(1)
		m.gangs.down[c.teeth].join(c, wheel)
	}
}

func (m *Mill) liftTeeth(c *cog) bool {
	if c.teeth != 0 && m.Observer != nil {
		m.met[10-c.teeth] = append(m.met[10-c.teeth], c)
	}
	return c.teeth != 0
}
