package bench

import (
	"cmp"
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
	s.row("%s = %s%s%s", receivers, expression, clauses, s.lastClauses(o))
}

func (s *script) lastClauses(o *trialOperation) (clauses string) {
	if o.clears {
		clauses += fmt.Sprintf(" ; clear v%d", s.given(big.NewInt(-705)))
	}
	if moved := big.NewInt(-120); o.moves {
		clauses += fmt.Sprintf(" ; move v%d through v%d into v%d", s.given(moved), s.column(new(big.Int)), s.column(moved))
	}
	return clauses
}

func (s *script) print(o *trialOperation) {
	var terms, clauses string
	for _, operand := range o.operands {
		term, clause := s.operand(operand)
		terms, clauses, s.printed = terms+" "+term, clauses+clause, append(s.printed, s.decimal(operand.value))
	}
	s.row("print%s%s%s", terms, clauses, s.lastClauses(o))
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

// The forms of a row on the carriages, which the first two counts of an operation choose.
const (
	carriageGivers = 12 // each order of the carriages, with a carriage or a column giving off
	carriageForms  = 6  // passing or subtracting, to no carriage, one or two
)

// carriages loads the carriages, works one row on them, and empties them into the store.
func (s *script) carriages(o *trialOperation) {
	orders := [...][3]string{{"c1", "c2", "c3"}, {"c2", "c3", "c1"}, {"c3", "c1", "c2"}, {"c1", "c3", "c2"}, {"c2", "c1", "c3"}, {"c3", "c2", "c1"}}
	names, fromColumn := orders[o.counts[0]%len(orders)], o.counts[0]%carriageGivers >= len(orders)
	subtracts, taking := o.counts[1]%2 == 1, o.counts[1]%carriageForms/2
	if fromColumn && !subtracts {
		taking = max(taking, 1) // a column passes its number only to carriages
	}
	number := func(i int) *big.Int { return new(big.Int).Abs(o.operands[i].value) } // the carriages have no sign
	giver, sign, zero := names[0], "=", new(big.Int)
	var receivers, cleared []string
	idle, ends := names[1+taking:], map[string]*big.Int{}
	if fromColumn {
		giver, idle = fmt.Sprintf("v%d", s.given(number(0))), append([]string{names[0]}, idle...)
	} else {
		s.row("%s = v%d", giver, s.given(number(0)))
	}
	received := func(held *big.Int) *big.Int {
		if !subtracts {
			return number(0)
		}
		difference := new(big.Int).Sub(held, number(0))
		return difference.Mod(difference, tenTo(s.digits))
	}
	for i, name := range names[1 : 1+taking] {
		if receivers, ends[name] = append(receivers, name), received(number(1+i)); subtracts {
			s.row("%s = v%d", name, s.given(number(1+i)))
		}
	}
	if taking == 0 || o.twoReceivers && (subtracts || !fromColumn) {
		held := zero
		if subtracts {
			held = number(1) // as the first carriage does, whose carries it takes
		}
		c := s.given(held)
		receivers, s.store[c] = append(receivers, fmt.Sprintf("v%d", c)), received(held)
	}
	for _, name := range idle {
		if s.row("%s = v%d", name, s.given(number(2))); o.moves {
			cleared = append(cleared, name)
		} else {
			ends[name] = number(2)
		}
	}
	if o.clears {
		cleared = append(cleared, fmt.Sprintf("v%d", s.given(big.NewInt(705))))
	}
	if subtracts {
		sign = "-="
	}
	if cleared != nil {
		giver += " ; clear " + strings.Join(cleared, " ")
	}
	s.row("%s %s %s", strings.Join(receivers, ", "), sign, giver)
	for _, name := range names {
		s.row("v%d = %s", s.column(cmp.Or(ends[name], zero)), name)
	}
}
