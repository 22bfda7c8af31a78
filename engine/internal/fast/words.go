package fast

import (
	"math/bits"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most numbers are short. This file makes the sums of a deck, and the products of any program, when the
// operands leave the top cage of one machine word empty. mechanism.Packed's Add explains the arithmetic.

// The digests of the entries for which SumOfWords and DifferenceOfWords were written.
const (
	WordsFirstDigest barrel.Digest = "2aad1357fdfb364d99bd8ad2"
	WordsSumDigest   barrel.Digest = "ce37391915ec5639198303c5"
)

const (
	ones  = 0x1111111111111111
	sixes = 6 * ones
	nines = 9 * ones
)

// wordCarries marks the cages of a word that took a carry in making t, the binary sum or difference of a and b.
func wordCarries(a, b, t uint64) uint64 { return (a ^ b ^ t) & ones }

// countMarks counts at most 15 such marks.
func countMarks(marks uint64) mechanism.Places { return mechanism.Places(marks * ones >> 60) }

// subtractWord gives the difference of two such operands, but for its top cage, and the cages that took a carry.
func subtractWord(a, b uint64) (difference, took uint64) {
	took = wordCarries(a, b, a-b)
	return a - b - took>>3*3, took
}

// passedOn counts the cages of a difference that took a carry and were left at 9 by it. A chain moves at most one wheel more.
func passedOn(difference, took uint64) mechanism.Places {
	return countMarks(took & difference & (difference >> 3))
}

// ReadyForWords reports whether SumOfWords and DifferenceOfWords may be tried. They leave it so.
func (m *Mill) ReadyForWords() bool {
	return m.Axes[barrel.Ingress].Standing()|m.Axes[barrel.PrimedIngress].Standing() == 0 && m.Short.Cages > 16
}

// areCounts reports whether two numbers with no second word are so short, and have no sign.
func areCounts(a, b *Register) bool {
	return (a.Figures[0]|b.Figures[0])>>60|a.Figures[2]|a.Figures[3]|b.Figures[2]|b.Figures[3]|uint64(a.Sign|b.Sign) == 0
}

// SumOfWords is the route Sum. It takes the second term from the nines' complement of the first.
// It declines other numbers, and a sum that may have the longest chain of carries so far.
func (m *Mill) SumOfWords(a, b *Register) bool {
	if a.Figures[1]|b.Figures[1] != 0 || !areCounts(a, b) {
		return false
	}
	complement, took := subtractWord(nines-a.Figures[0], b.Figures[0])
	carries, given, longest := countMarks(took), a.Places+b.Places, mechanism.Places(m.Longest)
	if carries > longest && passedOn(complement, took) >= longest {
		return false
	}
	places := given - 9*carries
	m.clearEgress()
	m.Axes[barrel.Egress].layWord(nines-complement, places, 0)
	m.enterSum(5*given+2*places, carries, barrel.NoCarry, false)
	return true
}

// DifferenceOfWords is the same for the route Difference. It also reports whether the total is negative.
func (m *Mill) DifferenceOfWords(a, b *Register) (made, negative bool) {
	if a.Figures[1]|b.Figures[1] != 0 || !areCounts(a, b) {
		return false, false
	}
	head, took := subtractWord(a.Figures[0], b.Figures[0])
	carries, travel, longest := countMarks(took), 5*(a.Places+b.Places), mechanism.Places(m.Longest)
	places := a.Places - b.Places + 9*carries
	if a.Figures[0] >= b.Figures[0] {
		if carries > longest && passedOn(head, took) >= longest {
			return false, false
		}
		m.clearEgress()
		m.Axes[barrel.Egress].layWord(head, places, 0)
		m.enterSum(travel+2*places, carries, barrel.NoCarry, true)
		return true, false
	}
	// The carry crosses the head to its sign wheel, and leaves every wheel on the way at 9. The total is then taken from zero.
	above := mechanism.Places(m.Short.Cages) - 15
	total, tookAgain := subtractWord(0, head)
	crossing := above + mechanism.Places(bits.LeadingZeros64(ones&^(took&head&(head>>3)))/4) // the wheels that it moves
	if crossing > longest || longest < 16 && max(passedOn(head, took), passedOn(total, tookAgain)) >= longest {
		return false, false
	}
	again, complement := countMarks(tookAgain)+above-1, places+9*above+1
	const signsAndExtra = 1 + 9 + 9 + 1 // the running up; the head's sign and extra cage to zero; minus on the egress axis
	m.clearEgress()
	m.Axes[barrel.Egress].layWord(total<<4>>4, 9*again+10-complement, 1)
	m.enterSum(travel+2*complement+signsAndExtra, carries+above+again, barrel.OneAxis, true)
	return true, true
}

// clearEgress has the last result give off. The egress axis is left for layWord to write over.
func (m *Mill) clearEgress() {
	primed := &m.Axes[barrel.PrimedEgress]
	standing := primed.Standing()
	if m.Travel += standing + m.Axes[barrel.Egress].Standing(); standing != 0 {
		*primed = Register{}
	}
}

func (r *Register) layWord(word uint64, places mechanism.Places, sign mechanism.Digit) {
	r.Figures[0], r.Figures[1], r.Figures[2], r.Figures[3], r.Places, r.Sign = word, 0, 0, 0, places, sign
}

// enterSum enters the turns of a sum of two terms, and sets the levers.
func (m *Mill) enterSum(travel, carries mechanism.Places, last barrel.Reach, negate bool) {
	m.TooLong, m.ZeroDivisor, m.Negate = false, false, negate
	m.Travel += travel
	m.Carries += ledger.Count(carries)
	m.Made[barrel.Load][barrel.NoCarry]++
	m.Made[barrel.Add][barrel.OneAxis] += 2
	m.Made[barrel.Store][last]++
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
