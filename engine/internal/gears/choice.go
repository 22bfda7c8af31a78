package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// choose finds the figure whose multiple a vertical puts in gear.
func (m *Mill) choose(by barrel.Chooser) (figure mechanism.Digit) {
	switch by {
	case barrel.ByFigure:
		return m.axes[barrel.Figure].Figures()[0].Position()
	case barrel.BySelectors:
		return m.levers.Selected
	case barrel.ByFeeling:
		if !m.spiralMarksPair() {
			return 0
		}
		remainder := m.faced(m.routing(barrel.Offset))
		for figure < 9 && !m.tooLarge(barrel.Axis(figure), remainder) {
			figure++
		}
	}
	return figure
}

// tooLarge feels the multiple on a table axis, counted from T1, against the
// remainder. Its two leading figures are felt on its selector.
func (m *Mill) tooLarge(nth barrel.Axis, remainder []*cog) bool {
	var wires mechanism.Selector
	multiple, selector := m.axes[barrel.T1+nth].figures, m.axes[barrel.Selector1+nth].figures
	origin, lower := m.routing(barrel.Origin), m.routing(barrel.Spiral)-1
	for cage := range lower {
		wires.Feel(round(multiple, origin+cage).holding(), remainder[cage].holding())
	}
	for cage, c := range selector {
		wires.Feel(c.holding(), remainder[lower+mechanism.Cage(cage)].holding())
	}
	return wires.RunsUp()
}

// spiralMarksPair reports whether a table axis has the cage that the spiral axis marks, and one above it.
func (m *Mill) spiralMarksPair() bool {
	length := m.routing(barrel.Spiral)
	return length >= 1 && length <= m.Cages
}

// round counts cages round a ring.
func round(ring []*cog, cage mechanism.Cage) *cog {
	target, _ := mechanism.Stepping{Cyclic: true}.Target(cage, mechanism.Cage(len(ring)))
	return ring[target]
}

// faced is the cages of head and tail, as a ring, that a table faces when it is
// so many cages above the head's units.
func (m *Mill) faced(offset mechanism.Cage) []*cog { return m.turned(m.bothRing, m.Cages+offset) }

// turned is as many cages of a ring as a table axis has, from a given one upwards. The ring comes twice over.
func (m *Mill) turned(ring []*cog, first mechanism.Cage) []*cog {
	first, _ = mechanism.Stepping{Cyclic: true}.Target(first, mechanism.Cage(len(ring)/2))
	return ring[first:][:m.Cages+1]
}

// followTable puts each selector in gear with the two leading cages of its table axis.
func (m *Mill) followTable() {
	if !m.spiralMarksPair() {
		return
	}
	lower := m.routing(barrel.Spiral) - 1
	for nth := range barrel.Axis(9) {
		for cage, follower := range m.enter(m.axes[barrel.Selector1+nth]).figures {
			c := m.axes[barrel.T1+nth].figures[lower+mechanism.Cage(cage)]
			c.follower = follower
			m.geared = append(m.geared, c)
		}
	}
}
