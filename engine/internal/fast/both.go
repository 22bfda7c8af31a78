package fast

import (
	"math/bits"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the interpreter's quick ways of adding to head and tail as one axis.
//
// If the columns are short, one register has room for both. An addition that crosses from
// the tail to the head then joins them, by moving the head's figures to the tail's register.
// They are split again before anything else feels or moves either.

// canJoin reports whether one register has room for head and tail.
func (m *Mill) canJoin() bool { return 2*m.Cages+1 <= mechanism.PackedCages }

func (in *Interpreter) join() {
	head, tail := &in.Axes[barrel.Head], &in.Axes[barrel.Tail]
	head.Figures.StepUp(&head.Figures, in.Cages)
	overlay(&tail.Figures, &head.Figures)
	tail.Places += head.Places
	head.ZeroFigures()
	in.joined, in.tail = true, &in.long
}

// split parts head and tail, if they are joined.
func (in *Interpreter) split() {
	if in.joined {
		in.splitJoined()
	}
}

func (in *Interpreter) splitJoined() {
	head, tail := &in.Axes[barrel.Head], &in.Axes[barrel.Tail]
	head.Figures.StepDown(&tail.Figures, in.Cages)
	head.recount()
	in.Short.cut(&tail.Figures)
	tail.Places -= head.Places
	in.joined, in.tail = false, &in.Short
}

// addToBoth is receive, for a train with a carriage that meets head and tail from a given cage.
func (in *Interpreter) addToBoth(o *op, first mechanism.Cage) {
	m, from, tail := in.Mill, o.from, &in.Axes[barrel.Tail]
	// Confining the carries makes no difference if they cannot leave the highest cage that the giver faces.
	unconfined := !o.confined || o.sense == mechanism.Up && m.LengthOfBoth() <= first+m.Cages && from.Figures.Digit(m.Cages) < 9
	switch {
	case first < 0 || first >= m.Cages || !unconfined:
		in.split()
		in.receiveFrom(o)
		return
	case !o.joins:
		m.AddToBoth(from, first, o.sense)
	default:
		if !in.joined {
			in.join()
		}
		raised := Register{Places: from.Places}
		if raised.Figures.StepUp(&from.Figures, first); o.sense == mechanism.Up {
			m.Add(tail, &raised, &in.long)
		} else {
			m.Subtract(tail, &raised, &in.long)
		}
	}
	m.Travel += from.Places
	in.noteRunningUp()
}

func (in *Interpreter) sizeJoined() {
	in.long = heightOf(2*in.Cages + 1)
	for first := range mechanism.Cage(len(in.faces)) {
		in.faces[first] = in.long.wheels
		in.faces[first].Cut(first + in.Tall.Cages)
	}
}

// carryInTail makes an addition or a subtraction on the tail's register alone. The number has at most two words,
// and meets a cage in the register's lower half. It reports false, and moves nothing, unless the number
// and its carries stay within three words, and within the wheels that are given.
func (m *Mill) carryInTail(from *Register, first mechanism.Cage, sense mechanism.Direction, within *mechanism.Packed) bool {
	tail, q, word := &m.Axes[barrel.Tail], &from.Figures, first>>4&1
	if q[2]|q[3]|uint64(first>>5) != 0 {
		return false
	}
	p, wheels, raise := (*[3]uint64)(tail.Figures[word:]), (*[3]uint64)(within[word:]), placeValues[first&15]
	b1, b0 := bits.Mul64(q[0], raise)
	b2, second := bits.Mul64(q[1], raise)
	var sent uint64
	if b1 |= second; sense == mechanism.Up {
		a0, a1, a2 := p[0]+sixes, p[1]+sixes, p[2]+sixes
		t0, carry := bits.Add64(a0, b0, 0)
		t1, carry := bits.Add64(a1, b1, carry)
		t2, carry := bits.Add64(a2, b2, carry)
		s0, s1, s2 := senders(wordCarries(a0, b0, t0), wordCarries(a1, b1, t1), wordCarries(a2, b2, t2))
		if t0, t1, t2 = t0+6*s0-sixes, t1+6*s1-sixes, t2+6*s2-sixes; carry != 0 || t0 > wheels[0] || t1 > wheels[1] || t2 > wheels[2] {
			return false
		}
		p[0], p[1], p[2], sent = t0, t1, t2, s0+2*(s1+2*s2)
	} else {
		t0, borrow := bits.Sub64(p[0], b0, 0)
		t1, borrow := bits.Sub64(p[1], b1, borrow)
		t2, borrow := bits.Sub64(p[2], b2, borrow)
		if borrow != 0 {
			return false
		}
		s0, s1, s2 := senders(wordCarries(p[0], b0, t0), wordCarries(p[1], b1, t1), wordCarries(p[2], b2, t2))
		p[0], p[1], p[2], sent = t0-6*s0, t1-6*s1, t2-6*s2, s0+2*(s1+2*s2)
	}
	carries := mechanism.Cages(sent).Count()
	tail.Places += mechanism.Places(sense) * (from.Places - 9*mechanism.Places(carries))
	m.Travel += from.Places
	if m.Carries += ledger.Count(carries); carries > m.Longest {
		m.measure(tail.Figures.Through(mechanism.Cages(sent<<word), 0, sense))
	}
	return true
}

// placeValues has a 1 in each cage of a word. To multiply by one is to step up so many cages.
var placeValues = [16]uint64{1, 1 << 4, 1 << 8, 1 << 12, 1 << 16, 1 << 20, 1 << 24, 1 << 28, 1 << 32, 1 << 36, 1 << 40, 1 << 44, 1 << 48, 1 << 52, 1 << 56, 1 << 60}

// senders marks the cages of three words that sent a carry, from those that took one.
func senders(took0, took1, took2 uint64) (s0, s1, s2 uint64) {
	return took0>>4 | took1<<60, took1>>4 | took2<<60, took2 >> 4
}
