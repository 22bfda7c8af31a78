package bench

import (
	"math/big"

	"github.com/millwork-sim/millwork/engine"
)

// The operations of a trial as cards of a deck, each with the outcome that docs/cards.md gives it.

// longestStepping is the most places that a stepping card can have.
const longestStepping = 100

func (s *script) numberCard(value *big.Int) engine.Column {
	c := s.column(value)
	s.write("N%d %v", c, value)
	return c
}

// begin lays the operands on the store, and sets the operation unless it is still set.
func (s *script) begin(card string, o *trialOperation) (columns []engine.Column) {
	for _, operand := range o.operands {
		columns = append(columns, s.numberCard(operand.value))
	}
	if card != s.operationCard {
		s.write("%s", card)
		s.operationCard = card
	}
	return columns
}

func (s *script) load(c engine.Column, o trialOperand, prime string) {
	if o.handling%2 == kept {
		s.write("L%d%s", c, prime)
		return
	}
	s.write("Z%d%s", c, prime)
	s.store[c] = new(big.Int)
}

// step writes a stepping card, if it has any places, and returns the power of ten that it stands for.
func (s *script) step(card string, places int) *big.Int {
	if places = min(places, longestStepping); places > 0 {
		s.write("%s%d", card, places)
	}
	return tenTo(engine.Figures(places))
}

func (s *script) joined(upper, lower *big.Int) *big.Int {
	whole := new(big.Int).Mul(upper, tenTo(s.digits))
	return whole.Add(whole, lower)
}

func (s *script) parted(whole *big.Int) (upper, lower *big.Int) {
	return new(big.Int).QuoRem(whole, tenTo(s.digits), new(big.Int))
}

// finish stores both results, steps them down and stores them again, and then tests the run-up lever.
func (s *script) finish(o *trialOperation, primed, plain *big.Int, runsUp bool) {
	store := func(value *big.Int, prime string) {
		c := s.column(value)
		if o.clears {
			s.write("N%d 31", c) // so that a number card meets a full column too
			s.write("N%d -705", c)
		}
		s.write("S%d%s", c, prime)
	}
	store(plain, "")
	store(primed, "'")
	if places := o.counts[1]; places > 0 {
		whole := s.joined(primed, plain)
		primed, plain = s.parted(whole.Quo(whole, s.step(">", places)))
		store(plain, "")
		store(primed, "'")
	}
	s.write("CF?1")
	if c := s.numberCard(big.NewInt(1)); runsUp {
		s.store[c] = new(big.Int)
	}
}

func (s *script) deckSum(o *trialOperation) {
	first, second, card := o.operands[0], o.operands[1], "+"
	if second.negated {
		card = "-"
	}
	columns := s.begin(card, o)
	s.load(columns[0], first, "")
	s.load(columns[1], second, "")
	total := new(big.Int).Add(first.value, second.signed())
	_, low := s.parted(total)
	s.finish(o, new(big.Int), low, !s.fits(total) || total.Sign() < 0 && first.value.Sign() >= 0)
}

func (s *script) deckProduct(o *trialOperation) {
	columns := s.begin("*", o)
	s.load(columns[0], o.operands[0], "")
	s.load(columns[1], o.operands[1], "")
	product := new(big.Int).Mul(o.operands[0].value, o.operands[1].value)
	upper, lower := s.parted(product.Quo(product, s.step(">", o.counts[0])))
	s.finish(o, upper, lower, false)
}

func (s *script) deckQuotient(o *trialOperation) {
	columns, dividend, divisor := s.begin("/", o), new(big.Int).Set(o.operands[0].value), o.operands[1].value
	if s.load(columns[0], o.operands[0], ""); len(o.operands) > 2 {
		s.load(columns[2], o.operands[2], "'")
		dividend = s.joined(o.operands[2].value, dividend)
	}
	dividend.Mul(dividend, s.step("<", o.counts[2]))
	dividend.Mul(dividend, s.step("<", o.counts[0]))
	s.load(columns[1], o.operands[1], "")
	if divisor.Sign() != 0 {
		if quotient, remainder := dividend.QuoRem(dividend, divisor, new(big.Int)); s.fits(quotient) {
			s.finish(o, quotient, remainder, false)
			return
		}
	}
	s.finish(o, new(big.Int), new(big.Int), true)
}

// deckWinding winds past some number cards, and then goes round a loop that counts its passes.
func (s *script) deckWinding(o *trialOperation) {
	passed, passes := o.counts[0]%12, int64(1+o.counts[1]%4)
	skipped := s.column(new(big.Int))
	s.write("CF+%d", passed)
	for range passed {
		s.write("N%d 1", skipped)
	}
	count, one, last := s.numberCard(new(big.Int)), s.numberCard(big.NewInt(1)), s.numberCard(big.NewInt(passes))
	s.write("(?")
	s.write("+")
	s.write("L%d", count)
	s.write("L%d", one)
	s.write("S%d", count)
	s.write("-")
	s.write("L%d", count)
	s.write("L%d", last)
	s.write(")")
	s.store[count], s.operationCard = big.NewInt(passes), "-"
}
