package bench

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// The operations of a trial as rows of a sheet, each with its exact outcome.

// given puts a number on a new column, which is to end empty.
func (s *script) given(value *big.Int) engine.Column {
	c := s.column(new(big.Int))
	s.write("given v%d = %s", c, s.decimal(value))
	return c
}

func (s *script) row(format string, args ...any) {
	s.write(format, args...)
	s.rows++
}

// wheelComplement is what a store column receives from another: 345 gives 765.
func wheelComplement(n *big.Int) *big.Int {
	text := strings.Map(func(r rune) rune {
		if r < '1' || r > '9' {
			return r
		}
		return '0' + 10 - (r - '0')
	}, n.String())
	complement, _ := new(big.Int).SetString(text, 10)
	return complement
}

// operand gives the term by which a row names an operand, and the clause that handles it.
func (s *script) operand(o trialOperand) (term, clause string) {
	switch o.handling { //nolint:exhaustive // the others are given as they are
	case fromComplement:
		return fmt.Sprintf("~v%d", s.given(wheelComplement(o.value))), ""
	case fromNumberCard:
		c := s.column(new(big.Int))
		s.write("set v%d = %s", c, s.decimal(o.value))
		return fmt.Sprintf("v%d", c), ""
	}
	c := s.given(o.value)
	switch o.handling { //nolint:exhaustive // the others need no clause
	case kept:
		s.store[c], clause = o.value, fmt.Sprintf(" ; keep v%d", c)
	case keptThrough:
		clause = fmt.Sprintf(" ; keep v%d through v%d", c, s.column(new(big.Int)))
		s.store[c] = o.value
	case complemented:
		clause = fmt.Sprintf(" ; complement v%d into v%d", c, s.column(wheelComplement(o.value)))
	case copied:
		clause = fmt.Sprintf(" ; copy v%d into v%d", c, s.column(o.value))
	}
	return fmt.Sprintf("v%d", c), clause
}

// deliver writes a row whose exact result is known. The result is nil if the divisor is zero.
func (s *script) deliver(o *trialOperation, result *big.Int, expression, clauses string) {
	switch {
	case result == nil:
		s.stop, result = &engine.Stop{Cause: engine.ZeroDivisor, Card: s.rows}, new(big.Int)
	case !s.fits(result):
		s.stop, result = &engine.Stop{Cause: engine.Overflow, Card: s.rows}, new(big.Int)
	}
	receivers := fmt.Sprintf("v%d", s.column(result))
	if o.twoReceivers {
		receivers += fmt.Sprintf(", v%d", s.column(result))
	}
	if o.clears {
		clauses += fmt.Sprintf(" ; clear v%d", s.given(big.NewInt(-705)))
	}
	if moved := big.NewInt(-120); o.moves {
		clauses += fmt.Sprintf(" ; move v%d through v%d into v%d", s.given(moved), s.column(new(big.Int)), s.column(moved))
	}
	s.row("%s = %s%s", receivers, expression, clauses)
}

func (o trialOperand) signed() *big.Int {
	if o.negated {
		return new(big.Int).Neg(o.value)
	}
	return o.value
}

func (s *script) sum(o *trialOperation) {
	total := new(big.Int)
	var expression, clauses string
	for i, operand := range o.operands {
		term, clause := s.operand(operand)
		switch {
		case operand.negated && i == 0:
			expression = "-"
		case operand.negated:
			expression += " - "
		case i > 0:
			expression += " + "
		}
		expression, clauses = expression+term, clauses+clause
		total.Add(total, operand.signed())
	}
	s.deliver(o, total, expression, clauses)
}

func (s *script) product(o *trialOperation) {
	first, clauses := s.operand(o.operands[0])
	for _, factor := range o.operands[1:] {
		term, clause := s.operand(factor)
		product := new(big.Int).Mul(o.operands[0].value, factor.value)
		if s.deliver(o, product.Quo(product, tenTo(s.decimals)), first+" * "+term, clauses+clause); s.stop != nil {
			return
		}
		first, clauses = "held", ""
	}
}

func (s *script) quotient(o *trialOperation) {
	dividend, firstClause := s.operand(o.operands[0])
	divisor, secondClause := s.operand(o.operands[1])
	if o.operands[0].negated {
		dividend = "-" + dividend
	}
	var quotient *big.Int
	if by := o.operands[1].value; by.Sign() != 0 {
		quotient = new(big.Int).Mul(o.operands[0].signed(), tenTo(s.decimals))
		quotient.Quo(quotient, by)
	}
	s.deliver(o, quotient, dividend+" / "+divisor, firstClause+secondClause)
}

func (s *script) transfer(o *trialOperation) {
	value := o.operands[0].value
	s.deliver(o, wheelComplement(value), fmt.Sprintf("restore v%d", s.given(value)), "")
}

// loop adds a number to a total once in each pass of a repeat, and of another within it.
func (s *script) loop(o *trialOperation) {
	value, outer, inner := o.operands[0].value, o.counts[0], o.counts[1]%4
	term, total := s.given(value), s.given(new(big.Int))
	s.store[term] = value
	add := fmt.Sprintf("v%d = v%[1]d + v%d ; keep v%[2]d", total, term)
	s.row("%s", add) // a sheet must read some row
	s.write("repeat j from 1 to %d", outer)
	if s.write("%s", add); inner > 0 {
		s.lines = append(s.lines, fmt.Sprintf("repeat k from 2 to %d", inner), "if k > 2", add, "end", "end")
	}
	s.write("end")
	s.rows--
	for range 1 + outer*(1+max(inner-2, 0)) {
		if s.store[total] = new(big.Int).Add(s.store[total], value); !s.fits(s.store[total]) {
			s.stop = &engine.Stop{Cause: engine.Overflow, Card: s.rows}
			return
		}
		s.rows++
	}
}

// carriages has a column and two of the carriages give off, in passing and in subtracting.
func (s *script) carriages(o *trialOperation) {
	names := [...][3]string{{"c1", "c2", "c3"}, {"c2", "c3", "c1"}, {"c3", "c1", "c2"}, {"c1", "c3", "c2"}, {"c2", "c1", "c3"}, {"c3", "c2", "c1"}}
	order := names[o.counts[0]%len(names)]
	first, second, third := order[0], order[1], order[2]
	wrapped := func(a, b *big.Int) *big.Int { // the carriages have no sign
		difference := new(big.Int).Sub(a, b)
		return difference.Mod(difference, tenTo(s.digits))
	}
	x, y, z := new(big.Int).Abs(o.operands[0].value), new(big.Int).Abs(o.operands[1].value), new(big.Int).Abs(o.operands[2].value)
	difference, zero := wrapped(x, y), new(big.Int)
	s.row("%s = v%d", first, s.given(x))
	beside := s.column(difference)
	s.row("%s, v%d = %s", second, beside, first)
	s.row("%s, v%d -= v%d", second, beside, s.given(y))
	s.row("%s, v%d, %s -= %s", third, s.column(wrapped(zero, difference)), first, second)
	s.row("v%d = %s ; clear %s", s.column(wrapped(zero, difference)), first, third)
	s.row("v%d, v%d -= v%d", s.column(wrapped(zero, z)), s.column(wrapped(zero, z)), s.given(z))
}
