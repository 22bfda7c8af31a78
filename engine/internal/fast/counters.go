package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// A counter is held as an integer: the count by which it routes. That is negative if the
// sign wheel is odd, so with three wheels -4 stands for 996 under a 9. The built-in
// barrels never take the sign wheel further. Other barrels may, and each
// two places more are kept apart from the count, as a lap.

// A count is the reading of a counter, or a number on its way to one.
type count int64

// countedCages is the height of the tallest counter.
const countedCages = 10

func (c count) packed() (p mechanism.Packed) {
	for at := 0; c > 0; c, at = c/10, at+4 {
		p[0] |= uint64(c%10) << (at & 63)
	}
	return p
}

// countOf reads as many cages of a number as any counter can take.
func countOf(p *mechanism.Packed) (c count) {
	for cage := mechanism.Cage(countedCages - 1); cage >= 0; cage-- {
		c = 10*c + count(p.Digit(cage))
	}
	return c
}

// sizeCounters finds the count at which each counter runs up.
func (m *Mill) sizeCounters() {
	for a := barrel.MillEnd; a < barrel.Selector1; a++ {
		m.wraps[a] = 1
		for range m.Height(core.PlaceOf(a)) {
			m.wraps[a] *= 10
		}
	}
}

// counter settles which combinatorial wheels an axis stands for.
func (m *Mill) counter(a barrel.Axis) barrel.Axis {
	if a == barrel.Combinatorial {
		return m.Loop
	}
	return a
}

func (c count) modulo(n count) count {
	switch {
	case c >= 0 && c < n:
		return c
	case c < 0 && c >= -n:
		return c + n
	}
	return (c%n + n) % n
}

// countedFigures is what a counter's figure wheels show.
func (m *Mill) countedFigures(a barrel.Axis) count {
	n := count(m.Count[a])
	return n + m.wraps[a]&(n>>63)
}

// countedSign is the position of its sign wheel.
func (m *Mill) countedSign(a barrel.Axis) mechanism.Digit {
	return Turned(2*m.laps[a], When(m.Count[a] < 0, mechanism.Digit(1)), mechanism.Down)
}

// addCount adds to a counter's figures and sign wheel as to one number.
func (m *Mill) addCount(a barrel.Axis, by count) {
	n, wraps := count(m.Count[a])+by, m.wraps[a]
	if n < -wraps || n >= wraps {
		whole := (n + wraps + 2*wraps*count(m.laps[a])).modulo(10 * wraps)
		n, m.laps[a] = whole%(2*wraps)-wraps, mechanism.Digit(whole/(2*wraps))
	}
	m.Count[a] = mechanism.Cage(n)
}

// turned is a count when each of its wheels has turned by a figure of another, with no carriage.
func (c count) turned(by, wraps count, sense mechanism.Direction) (after count) {
	for unit := count(1); unit < wraps; unit, c, by = 10*unit, c/10, by/10 {
		after += unit * count(Turned(mechanism.Digit(c%10), mechanism.Digit(by%10), sense))
	}
	return after
}

// turnCount does so to a counter.
func (m *Mill) turnCount(a barrel.Axis, by count, sense mechanism.Direction) {
	if before := m.countedFigures(a); before != 0 || sense == mechanism.Down {
		by = before.turned(by, m.wraps[a], sense) - before
	}
	m.addCount(a, by)
}

func (m *Mill) clearCount(a barrel.Axis, figures, sign bool) {
	if sign {
		m.Count[a], m.laps[a] = mechanism.Cage(m.countedFigures(a)), 0
	}
	if figures {
		m.addCount(a, -m.countedFigures(a))
	}
}

// receiveCount turns the counters of a train.
func (in *Interpreter) receiveCount(t *train) {
	if t.absent {
		return
	}
	for _, to := range t.receivers {
		if to.axis == barrel.Selectors {
			in.receiveOnSelectors(t, to.sense)
			continue
		}
		a, sense := in.counter(to.axis), count(to.sense)
		if t.Part != barrel.Figures {
			in.addCount(a, sense*count(t.given.Sign)*in.wraps[a])
		}
		by := t.count.modulo(in.wraps[a]) + t.primer()
		switch {
		case t.Part == barrel.Sign:
		case t.Carriage == barrel.NoCarriage:
			in.turnCount(a, by, to.sense)
		default:
			in.addCount(a, sense*by)
		}
	}
}
