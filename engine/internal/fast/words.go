package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most numbers are short, and the methods here are for those that fit one machine word.
// SumOfWords is the routes Sum and Difference for a deck's counts, which have no sign
// and leave the word's top cage empty; it declines any others. mechanism.Packed's Add
// explains the arithmetic.

// The digests of the entries for which SumOfWords was written.
const (
	WordsFirstDigest barrel.Digest = "2aad1357fdfb364d99bd8ad2"
	WordsSumDigest   barrel.Digest = "ce37391915ec5639198303c5"
)

const (
	ones   = 0x1111111111111111
	eights = 8 * ones
	nines  = 9 * ones
	// beyondWord is the cages above the first word.
	beyondWord mechanism.Cages = 0xeeeeeeeeeeeeeeee
)

func (m *Mill) fitWord(a, b *Register) bool {
	return (a.Figures[0]|b.Figures[0])>>60|a.Figures[1]|a.Figures[2]|a.Figures[3]|b.Figures[1]|b.Figures[2]|b.Figures[3]|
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
	if !m.fitWord(a, b) {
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
		longest, carries, last, negative = max(carries+above, again), carries+above+again, barrel.OneAxis, true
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

// addMultiplesOfWord ends AddMultiples for factors of at most 15 figures, whose product the tail can hold.
func (m *Mill) addMultiplesOfWord(turns mechanism.Cage) {
	head, tail, multiplier := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.Egress]
	_, moment := mechanism.WeighWord(multiplier.Figures[0])
	m.Travel += 2 * moment
	m.Kernels.Product[0](m, &multiplier.Figures)
	m.measureWires()
	upper, up := head.Figures[0], uint(turns)*4&63
	tail.Figures[0], tail.Figures[1] = upper<<up|multiplier.Figures[0], upper>>1>>(^up&63)
	head.Figures[0], head.Places, multiplier.Figures[0], multiplier.Places = 0, 0, 0, 0
}

// subtractInWord is Subtract for numbers of one word, on an axis that is taller.
func (m *Mill) subtractInWord(to, from *Register, h *Height) {
	word, sent := subtractWord(to.Figures[0], from.Figures[0])
	m.RanUp = to.Figures[0] < from.Figures[0]
	to.Figures[0] = word
	through := passedOn(word, sent)
	if m.RanUp { // the carry crosses the cages above, and leaves them at 9
		to.Figures[1], to.Figures[2], to.Figures[3] = nines&h.wheels[1], nines&h.wheels[2], nines&h.wheels[3]
		to.Places += 10
		sent, through = sent|beyondWord&h.belowTop, through|beyondWord&h.belowTop
	}
	carries := sent.Count()
	m.Carries += ledger.Count(carries)
	to.Places += mechanism.Places(9*carries) - from.Places
	if carries > m.Longest {
		m.measure(through)
	}
}
