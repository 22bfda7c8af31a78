package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// A table axis is a ring of cages, and a table meets head and tail as one longer ring.

func inRing(cage, cages mechanism.Cage) mechanism.Cage {
	if cage < 0 || cage >= cages {
		return (cage%cages + cages) % cages
	}
	return cage
}

// rotated is a number stepped up cyclically.
func rotated(p mechanism.Packed, by mechanism.Cage, h *Height) mechanism.Packed {
	if by = inRing(by, h.Cages); by != 0 {
		var round mechanism.Packed
		round.StepDown(&p, h.Cages-by)
		p.StepUp(&p, by)
		h.cut(&p)
		overlay(&p, &round)
	}
	return p
}

func (m *Mill) rotateTable(by mechanism.Cage) {
	for a := barrel.T1; a <= barrel.T9; a++ {
		if r := &m.Axes[a]; r.Places != 0 {
			r.Figures = rotated(r.Figures, by, &m.Tall)
		}
	}
}

// faced is as many cages of head and tail as a table axis has, from a given one upwards.
func (m *Mill) faced(first mechanism.Cage) (p mechanism.Packed) {
	start, onward, cages := &m.Axes[barrel.Tail], &m.Axes[barrel.Head], m.Short.Cages
	if first = inRing(first, 2*cages+1); first >= cages {
		start, onward, first, cages = onward, start, first-cages, m.Tall.Cages
	}
	var rest mechanism.Packed
	p.StepDown(&start.Figures, first)
	rest.StepUp(&onward.Figures, cages-first)
	overlay(&p, &rest)
	m.Tall.cut(&p)
	return p
}

// spreadRound is the opposite: it parts such a number as head and tail would hold it.
func (m *Mill) spreadRound(head, tail, p *mechanism.Packed, first mechanism.Cage) {
	start, onward, h := tail, head, &m.Short
	if first = inRing(first, 2*h.Cages+1); first >= h.Cages {
		start, onward, first, h = onward, start, first-h.Cages, &m.Tall
	}
	start.StepUp(p, first)
	h.cut(start)
	onward.StepDown(p, h.Cages-first)
}

// flip changes the bits of p that are set in q.
func flip(p, q *mechanism.Packed) {
	p[0], p[1], p[2], p[3] = p[0]^q[0], p[1]^q[1], p[2]^q[2], p[3]^q[3]
}

// exceeds compares two numbers, as the wires of a selector do.
func exceeds(p, q *mechanism.Packed) bool {
	for word := len(p) - 1; word > 0; word-- {
		if p[word] != q[word] {
			return p[word] > q[word]
		}
	}
	return p[0] > q[0]
}
