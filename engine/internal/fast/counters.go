package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// A counter is held as an integer. Its runnings up move its sign wheel, so that
// wheel acts as one more figure: with three wheels, -4 stands for 996 under a 9.
// The built-in barrels never take a counter further than that. Other barrels may,
// and then the integer wraps round as the four wheels would.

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
	for a := barrel.MillEnd; a < barrel.CountingEnd; a++ {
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
func (m *Mill) countedFigures(a barrel.Axis) count { return count(m.Count[a]).modulo(m.wraps[a]) }

// countedSign is the position of its sign wheel.
func (m *Mill) countedSign(a barrel.Axis) mechanism.Digit {
	if uint64(m.Count[a]) < uint64(m.wraps[a]) {
		return 0
	}
	return mechanism.Digit(count(m.Count[a]).modulo(10*m.wraps[a]) / m.wraps[a])
}

// position is the count by which a spiral axis routes: a complement, if the sign wheel is odd.
func (m *Mill) position(a barrel.Axis) mechanism.Cage {
	if n, wraps := m.Count[a], m.wraps[a]; uint64(count(n)+wraps) < uint64(2*wraps) {
		return n
	}
	return m.farPosition(a)
}

func (m *Mill) farPosition(a barrel.Axis) mechanism.Cage {
	return mechanism.Cage(m.countedFigures(a) - count(m.countedSign(a)&1)*m.wraps[a])
}

// addCount adds to a counter's figures and sign wheel as to one number.
func (m *Mill) addCount(a barrel.Axis, by count) {
	n, half := count(m.Count[a])+by, 5*m.wraps[a]
	if n < -half || n >= half {
		n = (n + half).modulo(2*half) - half
	}
	m.Count[a] = mechanism.Cage(n)
}

// turnCount turns each figure wheel of a counter, with no carriage.
func (m *Mill) turnCount(a barrel.Axis, by count, sense mechanism.Direction) {
	before := m.countedFigures(a)
	if before != 0 || sense == mechanism.Down {
		var after count
		for unit, from := count(1), before; unit < m.wraps[a]; unit, from, by = 10*unit, from/10, by/10 {
			after += unit * count(Turned(mechanism.Digit(from%10), mechanism.Digit(by%10), sense))
		}
		by = after - before
	}
	m.addCount(a, by)
}

func (m *Mill) clearCount(a barrel.Axis, figures, sign bool) {
	switch {
	case figures && sign:
		m.Count[a] = 0
	case figures:
		m.addCount(a, -m.countedFigures(a))
	case sign:
		m.Count[a] = mechanism.Cage(m.countedFigures(a))
	}
}

// receiveCount turns the counters of a train.
func (in *Interpreter) receiveCount(t *train) {
	if t.absent {
		return
	}
	for _, to := range t.receivers {
		a, sense := in.counter(to.axis), count(to.sense)
		if t.Part != barrel.Figures {
			in.addCount(a, sense*count(t.given.Sign)*in.wraps[a])
		}
		by := t.count.modulo(in.wraps[a]) + t.primer()
		switch {
		case t.Part == barrel.Sign:
		case t.Carriage == barrel.NoCarriage:
			in.turnCount(a, by, to.sense)
		case a.IsSelector():
			if a == barrel.Selector1 { // the nine always receive together
				in.carryInSelectors(sense * by)
			}
		default:
			in.addCount(a, sense*by)
		}
	}
}

// selectorWraps is the count at which a selector's two wheels run up.
const selectorWraps = 100

// carryInSelectors adds to each selector, whose running up moves no sign wheel.
func (in *Interpreter) carryInSelectors(by count) {
	var selected mechanism.Digit
	leading := true // all so far have run up
	for i := range 9 {
		counter := &in.Count[barrel.Selector1+barrel.Axis(i)]
		before := count(*counter).modulo(selectorWraps)
		ranUp := uint64(before+by) >= selectorWraps // by is at most selectorWraps either way
		back := count(When(ranUp, mechanism.Cage(selectorWraps)))
		if by < 0 {
			back = -back
		}
		*counter += mechanism.Cage(by - back)
		leading = leading && ranUp
		selected += When(leading, mechanism.Digit(1))
	}
	in.Selected = selected
}
