package mechanism

import "math/bits"

// Cages is a set of the cages of a Packed column. So that it is gathered in a
// few instructions, cage 16w+i is bit 4i+w.
type Cages uint64

// CagesBelow is the set of the lowest n cages.
func CagesBelow(n Cage) Cages {
	var set Cages
	for c := range min(n, PackedCages) {
		set |= 1 << (c&15*4 + c>>4)
	}
	return set
}

// gather makes a set from the marked wheels of four words.
func gather(a, b, c, d uint64) Cages { return Cages(a>>3 | b>>2 | c>>1 | d) }

// Count is the number of cages in the set.
func (s Cages) Count() Cage { return Cage(bits.OnesCount64(uint64(s))) }

// Above is the set of the cages that are one above those of s.
func (s Cages) Above() Cages { return s<<4 | s>>59&0b1110 }

// Runs measures the runs of neighbouring cages in the set, on an axis of the
// given height: the longest, the one that starts at the bottom, and the one that
// ends at the top.
func (s Cages) Runs(height Cage) (longest, lowest, highest Cage) {
	var inOrder uint64
	for left, at := uint64(s), 0; left != 0; left, at = left&^ones>>1, at+16 {
		x := left & ones
		x = (x | x>>3) & 0x0303030303030303
		x = (x | x>>6) & 0x000f000f000f000f
		inOrder |= x * 0x0001001001001000 >> 48 << (at & 63)
	}
	lowest = Cage(bits.TrailingZeros64(^inOrder))
	highest = Cage(bits.LeadingZeros64(^(inOrder << (uint(PackedCages-height) & 63))))
	for inOrder != 0 {
		inOrder >>= bits.TrailingZeros64(inOrder)
		run := bits.TrailingZeros64(^inOrder)
		longest = max(longest, Cage(run))
		inOrder >>= run
	}
	return longest, lowest, highest
}

// Add turns the wheels of p up by q, and by one more in the units if in is 1,
// and makes the carries. It returns the cages that sent a carry up.
//
// Six is added to every wheel first, so that passing 9 overflows its four
// bits. One machine addition then finds every chain, as Babbage's wires do,
// and the six is taken back from the wheels that did not overflow.
func (p *Packed) Add(q *Packed, in Digit) (sent Cages) {
	a0, b0 := p[0]+sixes, q[0]
	t0 := a0 + b0 + uint64(in&1)
	s0 := carried(a0, b0, t0)
	p[0] = lessSix(t0, s0^eights)
	if s0>>63|q[1]|q[2]|q[3] == 0 {
		return gather(s0, 0, 0, 0)
	}
	a1, b1 := p[1]+sixes, q[1]
	t1 := a1 + b1 + s0>>63
	s1 := carried(a1, b1, t1)
	p[1] = lessSix(t1, s1^eights)
	if s1>>63|q[2]|q[3] == 0 {
		return gather(s0, s1, 0, 0)
	}
	a2, b2, a3, b3 := p[2]+sixes, q[2], p[3]+sixes, q[3]
	t2 := a2 + b2 + s1>>63
	s2 := carried(a2, b2, t2)
	t3 := a3 + b3 + s2>>63
	s3 := carried(a3, b3, t3)
	p[2], p[3] = lessSix(t2, s2^eights), lessSix(t3, s3^eights)
	return gather(s0, s1, s2, s3)
}

// Subtract is Add in the other sense: the wheels turn down, and carries pass
// through those that stand at 0.
func (p *Packed) Subtract(q *Packed, in Digit) (sent Cages) {
	t0 := p[0] - q[0] - uint64(in&1)
	s0 := carried(t0, q[0], p[0])
	p[0] = lessSix(t0, s0)
	if s0>>63|q[1]|q[2]|q[3] == 0 {
		return gather(s0, 0, 0, 0)
	}
	t1 := p[1] - q[1] - s0>>63
	s1 := carried(t1, q[1], p[1])
	if p[1] = lessSix(t1, s1); s1>>63|q[2]|q[3] == 0 {
		return gather(s0, s1, 0, 0)
	}
	t2 := p[2] - q[2] - s1>>63
	s2 := carried(t2, q[2], p[2])
	t3 := p[3] - q[3] - s2>>63
	s3 := carried(t3, q[3], p[3])
	p[2], p[3] = lessSix(t2, s2), lessSix(t3, s3)
	return gather(s0, s1, s2, s3)
}

// Through takes the cages that sent a carry up in the Add or Subtract just made,
// and returns those that only passed one on: they took a carry from below, and
// it left them just past their limit.
func (p *Packed) Through(sent Cages, in Digit, sense Direction) Cages {
	atNine := func(w uint64) uint64 {
		if sense == Up {
			w = 9*ones - w
		}
		return w & (w << 3) & eights
	}
	return sent & (sent.Above() | Cages(in&1)) & gather(atNine(p[0]), atNine(p[1]), atNine(p[2]), atNine(p[3]))
}

// carried marks, by its top bit, each wheel out of which the binary sum t of a and b carried.
func carried(a, b, t uint64) uint64 { return ((a^b)&(t^a) ^ b) & eights }

// lessSix takes six from each marked wheel.
func lessSix(t, marks uint64) uint64 { return t - marks + marks>>2 }
