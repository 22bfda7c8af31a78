package fast

import (
	"math/bits"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most numbers are short. This file makes the sums of a deck, and the products of any program, when the
// operands leave the top cage of one machine word empty. mechanism.Packed's Add explains the arithmetic.

// The digests of the entries for which SumOfWords was written.
const (
	WordsFirstDigest barrel.Digest = "2aad1357fdfb364d99bd8ad2"
	WordsSumDigest   barrel.Digest = "ce37391915ec5639198303c5"
)

const (
	ones   = 0x1111111111111111
	sixes  = 6 * ones
	eights = 8 * ones
	nines  = 9 * ones
	// beyondWord is the cages above the first word.
	beyondWord mechanism.Cages = 0xeeeeeeeeeeeeeeee
)

// areCounts reports whether two numbers with no second word are so short and have no sign, and the mill is ready for them.
func (m *Mill) areCounts(a, b *Register) bool {
	return (a.Figures[0]|b.Figures[0])>>60|a.Figures[2]|a.Figures[3]|b.Figures[2]|b.Figures[3]|
		uint64(a.Sign|b.Sign|m.Axes[barrel.Ingress].Sign|m.Axes[barrel.PrimedIngress].Sign|m.Short.withinWord)|
		uint64(m.Axes[barrel.Ingress].Places|m.Axes[barrel.PrimedIngress].Places) == 0
}

// subtractWord returns the difference, and the cages that sent a carry up.
func subtractWord(a, b uint64) (uint64, mechanism.Cages) {
	t := a - b
	sent := ((t^b)&(a^t) ^ b) & eights
	return t - sent + sent>>2, mechanism.Cages(sent >> 3)
}

// passedOn is the cages of a word that took a carry and were left at 9 by it.
func passedOn(word uint64, sent mechanism.Cages) mechanism.Cages {
	return sent & (sent << 4) & mechanism.Cages(word&(word>>3))
}

// wordCarries marks the cages of a word that took a carry in making t, the binary sum or difference of a and b.
func wordCarries(a, b, t uint64) uint64 { return (a ^ b ^ t) & ones }

// countMarks counts at most 15 such marks.
func countMarks(marks uint64) mechanism.Places { return mechanism.Places(marks * ones >> 60) }

// SumOfWords is the route Sum or Difference. It reports whether it has made the operation, and whether the total is negative.
func (m *Mill) SumOfWords(a, b *Register, negate bool) (made, negative bool) {
	if a.Figures[1]|b.Figures[1] != 0 || !m.areCounts(a, b) {
		return false, false
	}
	x, y, given := a.Figures[0], b.Figures[0], a.Places+b.Places
	if !negate {
		x = nines - x // to add is to subtract from the nines' complement
	}
	took := wordCarries(x, y, x-y)
	head, carries := x-y-took>>3*3, countMarks(took)
	total, places, travel, last := head, a.Places-b.Places+9*carries, 5*given, barrel.NoCarry
	longest := carries // no chain is longer
	switch {
	case !negate:
		total, places = nines-head, given-9*carries
		travel += 2 * places
	case x >= y:
		travel += 2 * places
	default:
		// The carry crosses the head to its sign wheel, and leaves every wheel on the way at 9. The total is then taken from zero.
		above := mechanism.Places(m.Short.Cages) - 15
		tookAgain := wordCarries(0, head, -head)
		again := countMarks(tookAgain) + above - 1
		complement := places + 9*above + 1
		const signsAndExtra = 1 + 9 + 9 + 1 // the running up; the head's sign and extra cage to zero; minus on the egress axis
		total, places, travel = (-head-tookAgain>>3*3)<<4>>4, 9*again+10-complement, travel+2*complement+signsAndExtra
		longest = max(countMarks(took&head&(head>>3))+above, 16) // the second chain stays within the word
		carries, last, negative = carries+above+again, barrel.OneAxis, true
	}
	egress, primed := &m.Axes[barrel.Egress], &m.Axes[barrel.PrimedEgress]
	if standing := primed.Standing(); standing != 0 {
		travel += standing
		*primed = Register{}
	}
	m.Travel += travel + egress.Standing()
	egress.Figures[0], egress.Figures[1], egress.Figures[2], egress.Figures[3], egress.Places, egress.Sign = total, 0, 0, 0, places, When(negative, mechanism.Digit(1))
	m.TooLong, m.ZeroDivisor, m.Negate = false, false, negate
	m.Carries += ledger.Count(carries)
	m.Made[barrel.Load][barrel.NoCarry]++
	m.Made[barrel.Add][barrel.OneAxis] += 2
	m.Made[barrel.Store][last]++
	if mechanism.Cage(longest) > m.Longest {
		m.measureWords(x, y)
	}
	return true, negative
}

// measureWords enters the longest chain of SumOfWords, which took y from x.
func (m *Mill) measureWords(x, y uint64) {
	head, sent := subtractWord(x, y)
	through := passedOn(head, sent)
	if x < y {
		through |= beyondWord & m.Tall.belowTop
		m.measure(passedOn(subtractWord(0, head)))
	}
	if sent != 0 {
		m.measure(through)
	}
}

// addMultiplesOfWord ends AddMultiples for two such factors, whose product the tail can hold.
func (m *Mill) addMultiplesOfWord(turns mechanism.Cage) {
	head, tail, multiplier := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.Egress]
	_, moment := mechanism.WeighWord(multiplier.Figures[0])
	m.Travel += 2 * moment
	m.Kernels.Product[0](m, &multiplier.Figures)
	m.measureWires()
	second, first := bits.Mul64(head.Figures[0], placeValues[turns&15])
	tail.Figures[0], tail.Figures[1] = first|multiplier.Figures[0], second
	head.Figures[0], head.Places, multiplier.Figures[0], multiplier.Places = 0, 0, 0, 0
}

// stepDownProductOfWords is StepBothDown for such a product, when all that drops off lies in its first word.
func (m *Mill) stepDownProductOfWords(cages mechanism.Cage) {
	tail := &m.Axes[barrel.Tail]
	low, high, down := tail.Figures[0], tail.Figures[1], uint(cages)*4&63
	dropped, moment := mechanism.WeighWord(low & (1<<down - 1))
	tail.Places -= dropped
	m.Travel += 2*(moment+tail.Places*mechanism.Places(cages)) + dropped
	tail.Figures[0], tail.Figures[1] = low>>down|high<<1<<(^down&63), high>>down
}
