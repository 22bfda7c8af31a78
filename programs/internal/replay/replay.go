// Package replay works the rows of a sheet in truncated big integers, sharing
// no arithmetic with the wheels, and carries a proven bound on the truncation
// beside each number. docs/verification.md has the proof.
package replay

import (
	"math/big"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

// number is what a column holds, in units of the last decimal.
type number struct {
	big.Int
	bound Bound
	// complemented tells that the bound is that of the number's complement.
	complemented bool
	// laps is how many times 10^digits the carriages have added in running round
	// below zero. The bound is that of the number without them.
	laps laps
}

func (n *number) set(from *number) {
	n.Set(&from.Int)
	n.bound, n.complemented, n.laps = from.bound, from.complemented, from.laps
}

func (n *number) clear() {
	n.SetUint64(0)
	n.bound, n.complemented, n.laps = 0, false, 0
}

// complement takes every figure from ten: 345 gives 765, and 0 stays. It works a
// word of figures at a time, without text, so as not to allocate.
func (n *number) complement(scratch *[3]big.Int) {
	const wordFigures, wordScale = 18, 1e18
	var words [engine.MaxDigits/wordFigures + 1]uint64
	negative, count := n.Sign() < 0, 0
	scale, low, shifted := scratch[0].SetUint64(wordScale), &scratch[1], &scratch[2]
	for n.Abs(&n.Int); n.Sign() != 0; count++ {
		n.QuoRem(&n.Int, scale, low)
		for word, place := low.Uint64(), uint64(1); word > 0; word, place = word/10, place*10 {
			words[count] += (10 - word%10) % 10 * place
		}
	}
	for _, word := range slices.Backward(words[:count]) {
		n.Add(shifted.Mul(&n.Int, scale), low.SetUint64(word))
	}
	if negative {
		n.Neg(&n.Int)
	}
	n.complemented = !n.complemented
}

// plainBound is the bound of the number as it stands.
func (n *number) plainBound() Bound {
	if n.laps != 0 {
		return unbounded()
	}
	return n.boundOnCarriages()
}

// boundOnCarriages holds whatever the laps. A small change in a number can make any
// change in its complement.
func (n *number) boundOnCarriages() Bound {
	if n.complemented && (n.bound != 0 || n.laps != 0) {
		return unbounded()
	}
	return n.bound
}

// Fault is a mistake at which the engine should stop.
type Fault struct {
	Cause engine.Cause // 0 if there was none
	Row   engine.CardIndex
}

// Replay holds a store of big integers, and reuses it from run to run.
type Replay struct {
	// Printer, if set, takes the numbers of each print row, which last until it returns.
	Printer func(at *sheet.Cursor, numbers []Printed)

	rows       *sheet.Cursor
	line       []Printed
	store      []number
	carriages  [3]number
	cards      []number // what the number cards hold, by input
	away       []absence
	ranRound   bool     // the mill has taken a number with laps
	misread    bool     // it has taken the complement of an inexact number
	one, limit *big.Int // 10^decimals and 10^digits
	widest     Bound
	unchecked  bool
	fault      engine.Cause

	// given is what a column last gave off, and operand what the mill took for it.
	given, operand, factor, result, laid number
	scratch                              [3]big.Int
}

// Printed is a number that a row prints. Its other fields are what Get, Misread and
// WhyNoBound give for a column.
type Printed struct {
	Units      big.Int
	Bound      Bound
	Misread    bool
	WhyNoBound string
}

// New prepares the replay of a sheet on columns of so many digits.
func New(s *sheet.Sheet, digits, decimals engine.Figures) *Replay {
	highest, _ := s.HighestColumn()
	r := &Replay{
		rows:  s.Cursor(),
		store: make([]number, highest+1),
		cards: make([]number, len(s.Inputs)),
		one:   exact.PowerOfTen(int(decimals)),
		limit: exact.PowerOfTen(int(digits)),
	}
	_, r.widest = size(r.limit)
	return r
}

// Reset empties the store.
func (r *Replay) Reset() {
	for i := range r.store {
		r.store[i].clear()
	}
	for i := range r.carriages {
		r.carriages[i].clear()
	}
	r.ranRound, r.misread = false, false
}

// Set puts an input on a column. If it was cut, it is less than a unit out.
func (r *Replay) Set(column engine.Column, units *big.Int, cut bool) {
	r.store[column].give(units, cut)
}

// Punch is Set for the number card of an input.
func (r *Replay) Punch(card engine.NumberIndex, units *big.Int, cut bool) {
	r.cards[card].give(units, cut)
}

func (n *number) give(units *big.Int, cut bool) {
	n.clear()
	if n.Set(units); cut {
		n.bound = 1
	}
}

// Misread reports whether a column may lack a bound for a cause that more decimals
// would not cure: a complement, or a number that ran round, was taken for a number.
func (r *Replay) Misread(column engine.Column) bool {
	return r.isMisread(&r.store[column])
}

func (r *Replay) isMisread(n *number) bool {
	return n.laps != 0 || n.complemented || r.ranRound || r.misread
}

// WhyNoBound words the reason for which Get gave no bound.
func (r *Replay) WhyNoBound(column engine.Column) string { return r.whyNoBound(&r.store[column]) }

func (r *Replay) whyNoBound(n *number) string {
	const carriages = "; the carriages have no sign, and notice no overflow"
	switch laps := n.laps; {
	case laps > 0:
		return "the wheels hold the complement of a number below zero" + carriages
	case laps < 0:
		return "the wheels hold only the low figures of a longer number" + carriages
	case r.ranRound:
		return "the mill took a number that had run below zero or off the top of its column" + carriages
	case r.isMisread(n):
		return "it has no bound, since the complement of an inexact number was used as a number"
	}
	return "its truncation has no bound at so few decimals"
}

// Get gives what a column holds, until the next Reset. A bound wider than the
// column would prove nothing, and counts as none.
func (r *Replay) Get(column engine.Column) (*big.Int, Bound) {
	n := &r.store[column]
	return &n.Int, r.boundOf(n)
}

func (r *Replay) boundOf(n *number) Bound {
	if bound := n.plainBound(); bound < r.widest {
		return bound
	}
	return unbounded()
}

// Run works every row, or stops at the first fault.
func (r *Replay) Run(unchecked bool) Fault {
	r.unchecked, r.fault = unchecked, 0
	r.rows.Rewind()
	for index := engine.CardIndex(0); ; {
		switch row, loop := r.rows.Next(); {
		case row != nil:
			if r.work(row); r.fault != 0 {
				return Fault{r.fault, index}
			}
			index++
		case loop == nil:
			return Fault{}
		}
	}
}

func (r *Replay) stop(cause engine.Cause) {
	if r.fault == 0 && (!r.unchecked || cause != engine.Overflow && cause != engine.ColumnFull) {
		r.fault = cause
	}
}

// An absence is an operand that waits on another column, as its complement.
type absence struct{ home, through *number }

// work reads the roles for itself, and not through [engine.Row.Effects], so as to check that too.
func (r *Replay) work(row *engine.Row) {
	cards := row.Cards
	for ; cards[0].Role == engine.Set; cards = cards[1:] {
		r.receive(&r.store[cards[0].Column], &r.cards[cards[0].Number])
	}
	if sheet.OnCarriages(row.Operation) {
		r.workOnCarriages(row.Operation, cards)
		return
	}
	r.result.clear()
	r.away, r.line = r.away[:0], r.line[:0]
	var giver *number
	first, finished := row.Operation != engine.HeldProduct, false
	for _, card := range cards {
		column := &r.store[card.Column]
		switch card.Role {
		case engine.Supply:
			giver = column
			r.supply(row.Operation, card, first)
			first = false
		case engine.Copy:
			r.receive(column, &r.given)
		case engine.Complement:
			r.layComplement(column)
		case engine.Through:
			if finished {
				r.transfer(giver, column)
				giver = column
			} else {
				r.layComplement(column)
				r.away = append(r.away, absence{giver, column})
			}
		case engine.Receive:
			if !finished {
				r.bringBack()
				r.finish(row.Operation)
				finished = true
			}
			r.receive(column, &r.result)
		case engine.Clear:
			column.clear()
		case engine.Move:
			if giver = column; !finished { // a print has no receiver
				r.bringBack()
				finished = true
			}
		case engine.Into:
			r.transfer(giver, column)
		case engine.Set: // these came first
		}
	}
	if !finished {
		r.bringBack()
	}
	if row.Operation == engine.Print && r.fault == 0 && r.Printer != nil {
		r.Printer(r.rows, r.line)
	}
}

func (r *Replay) supply(operation engine.Operation, card engine.VariableCard, first bool) {
	column := &r.store[card.Column]
	r.given.set(column)
	if r.operand.set(column); card.Reversed {
		r.operand.complement(&r.scratch)
	}
	if !card.Keep {
		column.clear()
	}
	if operation == engine.Print {
		r.line = slices.Grow(r.line, 1)[:len(r.line)+1]
		p := &r.line[len(r.line)-1]
		p.Units.Set(&r.operand.Int)
		p.Bound, p.Misread, p.WhyNoBound = r.boundOf(&r.operand), r.isMisread(&r.operand), r.whyNoBound(&r.operand)
		return
	}
	r.ranRound = r.ranRound || r.operand.laps != 0 && operation != engine.Transfer
	r.misread = r.misread || r.operand.complemented && r.operand.bound != 0 && operation != engine.Transfer
	r.take(operation, card, first)
}

func (r *Replay) layComplement(column *number) {
	r.laid.set(&r.given)
	r.laid.complement(&r.scratch)
	r.receive(column, &r.laid)
}

func (r *Replay) transfer(from, to *number) {
	r.given.set(from)
	from.clear()
	r.layComplement(to)
}

func (r *Replay) bringBack() {
	for _, a := range r.away {
		r.transfer(a.through, a.home)
	}
}

// take brings the operand that was just supplied into the operation.
func (r *Replay) take(operation engine.Operation, card engine.VariableCard, first bool) {
	switch {
	case operation == engine.Transfer:
		r.result.set(&r.operand)
		r.result.complement(&r.scratch)
	case operation == engine.Sum:
		if card.Negate {
			r.result.Sub(&r.result.Int, &r.operand.Int)
		} else {
			r.result.Add(&r.result.Int, &r.operand.Int)
		}
		r.result.bound = r.result.bound.plus(r.operand.plainBound())
	case first:
		if r.factor.set(&r.operand); card.Negate {
			r.factor.Neg(&r.factor.Int)
		}
	}
}

// finish leaves the row's result, as a column would take it.
func (r *Replay) finish(operation engine.Operation) {
	x, y, whole := &r.factor, &r.operand, &r.scratch[0]
	x.bound, y.bound = x.plainBound(), y.plainBound()
	switch operation {
	case engine.Product, engine.HeldProduct:
		r.truncate(whole.Mul(&x.Int, &y.Int), r.one, productBound(x, y, r.one))
	case engine.Quotient:
		if y.Sign() == 0 {
			r.stop(engine.ZeroDivisor)
			return
		}
		r.truncate(whole.Mul(&x.Int, r.one), &y.Int, quotientBound(x, y, r.one))
	case engine.CarriageSubtraction, engine.CarriageTransfer, engine.Print: // the mill is idle
	case engine.Sum, engine.Transfer: // the result was made as the operands came
	}
	if r.result.CmpAbs(r.limit) >= 0 {
		r.stop(engine.Overflow)
		r.result.Rem(&r.result.Int, r.limit)
	}
}

func (r *Replay) truncate(dividend, divisor *big.Int, bound Bound) {
	if _, rest := r.result.QuoRem(dividend, divisor, &r.scratch[1]); rest.Sign() != 0 {
		bound = bound.plus(1)
	}
	r.result.bound = bound
}

func (r *Replay) receive(column, n *number) {
	if column.Sign() == 0 {
		column.set(n)
		return
	}
	r.stop(engine.ColumnFull)
	addWithoutCarriage(&column.Int, &n.Int)
	column.bound, column.complemented, column.laps = n.bound, n.complemented, n.laps
}

// addWithoutCarriage adds wheel to wheel, the sign wheels too.
func addWithoutCarriage(z, x *big.Int) {
	negative := z.Sign() < 0 != (x.Sign() < 0)
	long, short := new(big.Int).Abs(z).Append(nil, 10), new(big.Int).Abs(x).Append(nil, 10)
	if len(long) < len(short) {
		long, short = short, long
	}
	low := long[len(long)-len(short):]
	for i, figure := range short {
		low[i] = '0' + (low[i]-'0'+figure-'0')%10
	}
	if z.SetString(string(long), 10); negative {
		z.Neg(z)
	}
}
