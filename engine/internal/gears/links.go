package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file puts single wheels in gear with the wheels that drive them.

// connectToItself lets an axis retain or step its number, from one set to the other.
func (m *Mill) connectToItself(g *giver) {
	move, step := g.move, mechanism.Stepping{By: g.move.Stepping(), Cyclic: g.move.From.InTable()}
	figures := g.figures
	if move.Fate == barrel.Emptied {
		m.noteEmptying(g)
		return
	}
	if move.Fate == barrel.SteppedOut {
		figures = figures[:min(max(int(m.routing(barrel.Spiral)), 0), len(figures))]
	}
	sense := barrel.OwnSense()
	for i := 0; m.Observer != nil && i < len(g.stacks); i++ {
		m.noteTrain(&giver{move, &g.stacks[i].assembly}, &g.stacks[i].assembly, sense, step.By)
	}
	if move.Part != barrel.Figures {
		m.link(g.sign, g.sign, sense)
	}
	if move.Part == barrel.Sign {
		return
	}
	var below mechanism.Cage
	cages := mechanism.Cage(len(figures))
	for _, s := range g.stacks {
		if len(s.lifted) > 0 {
			m.step(s.lifted, below, step, figures)
			_, stays := step.Target(below+s.lifted[len(s.lifted)-1].at, cages)
			m.levers.TooLong = m.levers.TooLong || !stays && move.Fate == barrel.SteppedUp
		}
		below += mechanism.Cage(len(s.figures))
	}
}

// step links the teeth of a stack, which has so many cages of the axis below it, to the cages at which they arrive.
func (m *Mill) step(teeth []tooth, below mechanism.Cage, step mechanism.Stepping, cages []*cog) {
	by := below + step.By
	if step.Cyclic {
		by, _ = step.Target(below, mechanism.Cage(len(cages)))
	}
	if m.linkAll(teeth, by, cages, barrel.OwnSense()); step.Cyclic && teeth[len(teeth)-1].at+by >= mechanism.Cage(len(cages)) {
		m.linkAll(teeth, by-mechanism.Cage(len(cages)), cages, barrel.OwnSense()) // those that come round from the top
	}
}

// linkAll is link for each tooth that meets one of some cages, when it is raised so far.
func (m *Mill) linkAll(teeth []tooth, raised mechanism.Cage, cages []*cog, sense mechanism.Direction) {
	if m.Observer != nil {
		for _, from := range teeth {
			if at := from.at + raised; uint(at) < uint(len(cages)) {
				m.link(from.cog, cages[at], sense)
			}
		}
		return
	}
	m.gangs.makeRoom(wheelCount(len(teeth)))
	crew := m.gangs.crew(sense)
	for _, from := range teeth {
		if at := from.at + raised; uint(at) < uint(len(cages)) {
			to := cages[at]
			crew[from.teeth&15].join(to, to.receive())
		}
	}
}

func (m *Mill) link(from, to *cog, sense mechanism.Direction) {
	if from.teeth == 0 {
		return
	}
	m.gangs.makeRoom(1)
	if m.gangs.crew(sense)[from.teeth].join(to, to.receive()); m.Observer != nil {
		if len(from.drives) == 0 {
			m.geared = append(m.geared, from)
		}
		from.drives = append(from.drives, drive{to, sense})
	}
}
