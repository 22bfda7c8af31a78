package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Most sums of a deck are of counts: short, and without a sign. The methods here are
// the routes Sum and Difference for terms that leave the top cage of one machine word
// empty. They decline any others. mechanism.Packed's Add explains the arithmetic.

const (
	eights = 0x8888888888888888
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
	const nines = eights + eights>>3
	complement, sent := subtractWord(nines-a.Figures[0], b.Figures[0])
	carries := sent.Count()
	total := a.Places + b.Places - 9*mechanism.Places(carries)
	m.closeWord(nines-complement, total, 0, 5*(a.Places+b.Places)+2*total, carries)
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
