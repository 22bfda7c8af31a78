package fast

import (
	"math/bits"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the ops that do what receive does, for the usual state of the wheels.
// Each reports false, and moves nothing, if it finds them otherwise.

// carryInTail is for a number of at most two words, which meets the tail from a cage of
// its lower half. The number and its carries must stay within the tail, and within three words.
func (m *Mill) carryInTail(from *Register, first mechanism.Cage, sense mechanism.Direction) bool {
	tail, q, word := &m.Axes[barrel.Tail], &from.Figures, first>>4&1
	if q[2]|q[3]|uint64(first>>5) != 0 {
		return false
	}
	p, wheels, raise := (*[3]uint64)(tail.Figures[word:]), (*[3]uint64)(m.Short.wheels[word:]), uint64(1)<<(uint(first)*4&63)
	b1, b0 := bits.Mul64(q[0], raise)
	b2, second := bits.Mul64(q[1], raise)
	b1 |= second
	a0, a1, a2 := p[0], p[1], p[2]
	if sense == mechanism.Up { // to add is to subtract from the nines' complement
		a0, a1, a2 = nines-a0, nines-a1, nines-a2
	}
	t0, borrow := bits.Sub64(a0, b0, 0)
	t1, borrow := bits.Sub64(a1, b1, borrow)
	t2, borrow := bits.Sub64(a2, b2, borrow)
	took0, took1, took2 := wordCarries(a0, b0, t0), wordCarries(a1, b1, t1), wordCarries(a2, b2, t2)
	s0, s1, s2 := took0>>4|took1<<60, took1>>4|took2<<60, took2>>4
	if t0, t1, t2 = t0-6*s0, t1-6*s1, t2-6*s2; sense == mechanism.Up {
		t0, t1, t2 = nines-t0, nines-t1, nines-t2
	}
	if borrow|t0&^wheels[0]|t1&^wheels[1]|t2&^wheels[2] != 0 {
		return false
	}
	p[0], p[1], p[2] = t0, t1, t2
	sent := mechanism.Cages(s0 + 2*s1 + 4*s2)
	carries := sent.Count()
	tail.Places += mechanism.Places(sense) * (from.Places - 9*mechanism.Places(carries))
	m.Travel, m.Carries = m.Travel+from.Places, m.Carries+ledger.Count(carries)
	if carries > m.Longest {
		m.measure(tail.Figures.Through(sent<<word, 0, sense))
	}
	return true
}

// carryInBoth is for a number that meets head and tail from one of the tail's cages, with carries that may go anywhere.
func (in *Interpreter) carryInBoth(from *Register, first mechanism.Cage, sense mechanism.Direction) bool {
	if first < 0 || first >= in.Cages {
		return false
	}
	in.Travel += from.Places
	in.AddToBoth(from, first, sense)
	in.noteRunningUp()
	return true
}

// fillTable is for table axes that all hold the same figures.
func (in *Interpreter) fillTable(o *op) bool {
	m, lead := in.Mill, o.to
	p := &lead.Figures
	for _, r := range o.others {
		if q := &r.Figures; (p[0]^q[0])|(p[1]^q[1])|(p[2]^q[2])|(p[3]^q[3]) != 0 {
			return false
		}
	}
	spiral := m.Count[barrel.Spiral]
	follows := o.turn.selects && spiral >= 1 && spiral <= m.Cages
	// A selector that shows the two leading figures of its axis will still do so.
	if follows && !m.selectors.show(pairAt(p, spiral-1).count(), &o.selectors) {
		return false
	}
	before := m.Carries
	switch {
	case o.train.Carriage == barrel.NoCarriage && lead.Places == 0 && o.sense == mechanism.Up:
		lead.CopyFigures(o.from)
	case o.train.Carriage == barrel.NoCarriage:
		lead.TurnFigures(o.from, o.sense)
	case o.sense == mechanism.Up:
		m.Add(lead, o.from, &m.Tall)
		in.noteRunningUp()
	default:
		m.Subtract(lead, o.from, &m.Tall)
		in.noteRunningUp()
	}
	m.Carries += (m.Carries - before) * ledger.Count(len(o.others))
	m.Travel += o.from.Places * mechanism.Places(1+len(o.others))
	for _, r := range o.others {
		r.CopyFigures(lead)
	}
	if follows {
		m.selectors.set(pairAt(p, spiral-1).count(), &o.selectors)
	}
	return true
}
