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
}

func (n *number) set(from *number) {
	n.Set(&from.Int)
	n.bound, n.complemented = from.bound, from.complemented
}

func (n *number) clear() {
	n.SetUint64(0)
	n.bound, n.complemented = 0, false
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

// plainBound is the bound of the number as it stands. A small change in a number
// can make any change in its complement.
func (n *number) plainBound() Bound {
	if n.complemented && n.bound != 0 {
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
	rows       []sheet.Row
	store      []number
	one, limit *big.Int // 10^decimals and 10^digits
	widest     Bound
	unchecked  bool
	fault      engine.Cause

	factor, operand, result, laid number
	scratch                       [3]big.Int
}

// New prepares the replay of a sheet on columns of so many digits.
func New(s *sheet.Sheet, digits, decimals engine.Figures) *Replay {
	highest, _ := s.HighestColumn()
	r := &Replay{
		rows:  s.Rows,
		store: make([]number, highest+1),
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
}

// Set puts an input on a column. If it was cut, it is less than a unit out.
func (r *Replay) Set(column engine.Column, units *big.Int, cut bool) {
	r.store[column].Set(units)
	if cut {
		r.store[column].bound = 1
	}
}

// Get gives what a column holds, until the next Reset. A bound wider than the
// column would prove nothing, and counts as none.
func (r *Replay) Get(column engine.Column) (*big.Int, Bound) {
	n := &r.store[column]
	if bound := n.plainBound(); bound < r.widest {
		return &n.Int, bound
	}
	return &n.Int, unbounded()
}

// Run works every row, or stops at the first fault.
func (r *Replay) Run(unchecked bool) Fault {
	r.unchecked, r.fault = unchecked, 0
	for i := range r.rows {
		if r.work(&r.rows[i]); r.fault != 0 {
			return Fault{r.fault, engine.CardIndex(i)}
		}
	}
	return Fault{}
}

func (r *Replay) stop(cause engine.Cause) {
	if r.fault == 0 && (cause == engine.ZeroDivisor || !r.unchecked) {
		r.fault = cause
	}
}

func (r *Replay) work(row *sheet.Row) {
	r.result.clear()
	first, finished := row.Operation != engine.HeldProduct, false
	for _, card := range row.Cards {
		column := &r.store[card.Column]
		switch card.Role {
		case engine.Supply:
			r.operand.set(column)
			if !card.Keep {
				column.clear()
			}
			r.take(row.Operation, card, first)
			first = false
		case engine.Copy:
			r.receive(column, &r.operand)
		case engine.Complement:
			r.laid.set(&r.operand)
			r.laid.complement(&r.scratch)
			r.receive(column, &r.laid)
		case engine.Receive:
			if !finished {
				r.finish(row.Operation)
				finished = true
			}
			r.receive(column, &r.result)
		case engine.Clear:
			column.clear()
		}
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
		r.factor.set(&r.operand)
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
	column.bound, column.complemented = n.bound, n.complemented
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
