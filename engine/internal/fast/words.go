package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most numbers are short, and the methods here are for those that fit one machine word.
// The exported ones are the routes Sum and Difference for a deck's counts, which have no sign
// and leave the word's top cage empty; they decline any others. mechanism.Packed's Add
// explains the arithmetic.

// The digests of the entries for which SumOfWords and DifferenceOfWords were written.
const (
	WordsFirstDigest barrel.Digest = "2aad1357fdfb364d99bd8ad2"
	WordsSumDigest   barrel.Digest = "ce37391915ec5639198303c5"
)

const (
	eights = 0x8888888888888888
	nines  = eights + eights>>3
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

// SumOfWords adds as the nines' complement of the first term, less the second.
func (m *Mill) SumOfWords(a, b *Register) bool {
	if !m.fitWord(a, b) {
		return false
	}
	complement, sent := subtractWord(nines-a.Figures[0], b.Figures[0])
	carries := sent.Count()
	total := a.Places + b.Places - 9*mechanism.Places(carries)
	m.closeWord(nines-complement, total, 0, 5*(a.Places+b.Places)+2*total, carries)
	m.Negate = false
	if m.Made[barrel.Store][barrel.NoCarry]++; carries > m.Longest {
		m.measure(passedOn(complement, sent))
	}
	return true
}

// DifferenceOfWords takes a negative total from zero, as the vertical does.
func (m *Mill) DifferenceOfWords(a, b *Register) bool {
	if !m.fitWord(a, b) {
		return false
	}
	head, sent := subtractWord(a.Figures[0], b.Figures[0])
	carries, travel := sent.Count(), 5*(a.Places+b.Places)
	m.Negate = true
	if a.Figures[0] >= b.Figures[0] {
		total := a.Places - b.Places + 9*mechanism.Places(carries)
		m.closeWord(head, total, 0, travel+2*total, carries)
		if m.Made[barrel.Store][barrel.NoCarry]++; carries > m.Longest {
			m.measure(passedOn(head, sent))
		}
		return true
	}
	// The carry crosses the head to its sign wheel, and leaves every wheel on the way at 9.
	carries += m.Short.Cages - 16
	complement := a.Places - b.Places + 9*mechanism.Places(carries) + 1
	egress, sentAgain := subtractWord(0, head)
	again := sentAgain.Count() + m.Short.Cages - 17
	const signsAndExtra = 1 + 9 + 9 + 1 // the running up; the head's sign and extra cage to zero; minus on the egress axis
	m.closeWord(egress, 9*mechanism.Places(again)+10-complement, 1, travel+2*complement+signsAndExtra, carries+again)
	if m.Made[barrel.Store][barrel.OneAxis]++; carries > m.Longest {
		m.measure(passedOn(head, sent) | beyondWord&m.Tall.belowTop)
	}
	if again > m.Longest {
		m.measure(passedOn(egress, sentAgain))
	}
	return true
}

// closeWord clears the last result, leaves the new one, and enters all but the last turn.
func (m *Mill) closeWord(total uint64, places mechanism.Places, sign mechanism.Digit, travel mechanism.Places, carries mechanism.Cage) {
	egress, primed := &m.Axes[barrel.Egress], &m.Axes[barrel.PrimedEgress]
	m.Travel += travel + egress.Standing() + primed.Standing()
	*primed = Register{}
	egress.Figures[0], egress.Figures[1], egress.Figures[2], egress.Figures[3], egress.Places, egress.Sign = total, 0, 0, 0, places, sign
	m.TooLong, m.ZeroDivisor = false, false
	m.Carries += ledger.Count(carries)
	m.Made[barrel.Load][barrel.NoCarry]++
	m.Made[barrel.Add][barrel.OneAxis] += 2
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
