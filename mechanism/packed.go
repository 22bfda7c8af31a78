package mechanism

import "math/bits"

// PackedCages is the height of a Packed column.
const PackedCages Cage = 64

// Packed is the figure wheels of a column, four bits a wheel and sixteen
// wheels a word, units lowest. In hexadecimal a word reads as its figures.
type Packed [4]uint64

const (
	ones      = 0x1111111111111111
	sixes     = 6 * ones
	eights    = 8 * ones
	lowWheels = 0x0f0f0f0f0f0f0f0f // the lower wheel of each byte
	lowBytes  = 0x00ff00ff00ff00ff // the lower byte of each pair
	addPairs  = 0x0001000100010001 // multiplying by it sums the pairs into the top one
)

// Digit is the position of the wheel in a cage.
func (p *Packed) Digit(c Cage) Digit { return Digit(p[c>>4&3] >> (c & 15 * 4) & 15) }

// SetDigit sets the wheel in a cage by hand.
func (p *Packed) SetDigit(c Cage, d Digit) {
	word, at := &p[c>>4&3], c&15*4
	*word = *word&^(15<<at) | uint64(d)<<at
}

// Figures is the number of cages up to the highest wheel that is not at 0.
func (p *Packed) Figures() Cage {
	below, top := 0, p[0]
	switch {
	case p[3] != 0:
		below, top = 48, p[3]
	case p[2] != 0:
		below, top = 32, p[2]
	case p[1] != 0:
		below, top = 16, p[1]
	}
	return Cage(below + (bits.Len64(top)+3)>>2)
}

// Places is how far the wheels turn, together, in giving off to zero.
func (p *Packed) Places() Places {
	b := pairUp(p[0])
	if p[1]|p[2]|p[3] != 0 {
		b += pairUp(p[1]) + pairUp(p[2]) + pairUp(p[3])
	}
	return Places((b&lowBytes + b>>8&lowBytes) * addPairs >> 48)
}

// pairUp adds the two wheels of each byte.
func pairUp(w uint64) uint64 { return w&lowWheels + w>>4&lowWheels }

// Lowest returns the sum of the figures in the lowest n cages, and their moment:
// the sum of each figure times the number of its cage. These tell how far the
// wheels travel while those figures are stepped off the bottom.
func (p *Packed) Lowest(n Cage) (places, moment Places) {
	if n <= 0 {
		return 0, 0
	}
	n = min(n, PackedCages)
	top := uint(n-1) >> 4 & 3
	places, moment = WeighWord(p[top] & (^uint64(0) >> (uint(-n) * 4 & 63)))
	for ; top > 0; top-- {
		more, moreMoment := WeighWord(p[(top-1)&3])
		places, moment = places+more, moment+16*places+moreMoment
	}
	return places, moment
}

// WeighWord is Lowest for the sixteen cages of one word.
func WeighWord(w uint64) (places, moment Places) {
	const eachByte = ones & lowWheels
	odd := w >> 4 & lowWheels
	running := (w&lowWheels + odd) * eachByte // each byte is the sum of the figures up to its own
	sum := running >> 56
	return Places(sum), Places(16*sum + odd*eachByte>>56 - (running&lowBytes+running>>8&lowBytes)*addPairs>>48*2)
}

// Cut sets the wheels from a cage upwards to 0.
func (p *Packed) Cut(at Cage) {
	for i := range p {
		if kept := at - Cage(16*i); kept < 16 {
			p[i] &= 1<<(uint(max(kept, 0))*4&63) - 1
		}
	}
}

// StepUp sets p to q stepped up n cages. Figures stepped off the top are lost.
func (p *Packed) StepUp(q *Packed, n Cage) {
	// A full multiplication gives both parts of a shifted word at once.
	by := uint64(1) << (uint(n) * 4 & 63)
	b, a := bits.Mul64(q[0], by)
	var c, d uint64
	if q[1]|q[2]|q[3] != 0 {
		above, second := bits.Mul64(q[1], by)
		d, c = bits.Mul64(q[2], by)
		b, c, d = b|second, c|above, d|q[3]*by
	}
	for ; n >= 16; n -= 16 {
		a, b, c, d = 0, a, b, c
	}
	p[0], p[1], p[2], p[3] = a, b, c, d
}

// StepDown sets p to q stepped down n cages. Figures stepped off the bottom are lost.
func (p *Packed) StepDown(q *Packed, n Cage) {
	a, b, c, d := q[0], q[1], q[2], q[3]
	if n >= 32 {
		a, b, c, d, n = c, d, 0, 0, n-32
	}
	for ; n >= 16; n -= 16 {
		a, b, c, d = b, c, d, 0
	}
	down := uint(n) * 4 & 63
	if b|c|d == 0 {
		p[0], p[1], p[2], p[3] = a>>down, 0, 0, 0
		return
	}
	if down != 0 {
		by := uint64(1) << (-down & 63)
		second, first := bits.Mul64(b, by)
		third, more := bits.Mul64(c, by)
		fourth, most := bits.Mul64(d, by)
		a, b, c, d = a>>down|first, second|more, third|most, fourth
	}
	p[0], p[1], p[2], p[3] = a, b, c, d
}

// Complement sets p to what q lays on an empty column that turns the same way:
// each figure's complement to ten.
func (p *Packed) Complement(q *Packed) {
	for i, w := range q {
		p[i], _ = ComplementWord(w)
	}
}

// ComplementWord is Complement for one word. It also gives how many wheels moved.
func ComplementWord(w uint64) (uint64, Cage) {
	moved := w | w>>2
	moved = (moved | moved>>1) & ones
	return moved*10 - w, Cages(moved).Count()
}

// Receive turns each wheel of p up by the figure of q in its cage, with no carriage.
func (p *Packed) Receive(q *Packed) {
	for i, w := range q {
		even := lastFigures(p[i]&lowWheels + w&lowWheels)
		odd := lastFigures(p[i]>>4&lowWheels + w>>4&lowWheels)
		p[i] = even | odd<<4
	}
}

// lastFigures takes ten from each byte that has reached it.
func lastFigures(b uint64) uint64 {
	const eachByte = ones & lowWheels
	return b - (b+6*eachByte)>>4&eachByte*10
}
