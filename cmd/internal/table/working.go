package table

import (
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// working is one operation, as its operands arrive.
type working struct {
	operation   engine.Operation
	operands    engine.Count
	first, last operand
	negates     bool // a quotient takes the other sign

	printed []operand

	// For a sum only.
	terms     terms
	text, tex strings.Builder
	subtracts bool
}

func (w *working) take(o operand, negate bool) {
	if w.operands == 0 {
		w.first = o
	}
	w.last = o
	if w.operands++; w.operation == engine.Print {
		w.printed = append(w.printed, o)
	}
	if w.operation != engine.Sum {
		w.negates = w.negates != negate
		return
	}
	w.terms.add(o.expression(), negate)
	sign := "+"
	if negate {
		sign, w.subtracts = "-", true
	} else if w.operands == 1 {
		sign = ""
	}
	w.text.WriteString(sign + o.from.Text)
	w.tex.WriteString(sign + o.from.TeX)
}

// finish gives a row its operation, sign and algebra. It returns the value that
// the receivers take, and the right-hand side of the code.
func (w *working) finish(row *Row) (outcome value, code Formula) {
	row.Operation = w.operation
	a, b := w.first.expression(), w.last.expression()
	switch w.operation {
	case engine.Transfer:
		return w.transfer()
	case engine.CarriageTransfer, engine.CarriageSubtraction:
		return w.first.value, w.first.from
	case engine.Print:
		var algebras, columns []Formula
		for _, o := range w.printed {
			algebras, columns = append(algebras, o.expression().atLeast(sum).Formula), append(columns, o.from)
		}
		row.Algebra = commas(algebras)
		return outcome, commas(columns)
	case engine.Sum:
		if row.Sign = plain("+"); w.subtracts {
			row.Sign = Formula{"−", "-"}
		}
		outcome.letters, code = w.terms.total(), Formula{w.text.String(), w.tex.String()}
	case engine.Quotient:
		row.Sign = Formula{"÷", `\div`}
		outcome.letters = over(a, b)
		row.Algebra = Formula{outcome.letters.Text, stacked(a.atLeast(sum).Formula, b.atLeast(sum).Formula)}
		code = join(w.first.from, plain("/"), w.last.from)
		if w.negates {
			outcome.letters, code = negated(outcome.letters), join(plain("-"), code)
			row.Algebra = Formula{outcome.letters.Text, "-" + row.Algebra.TeX}
		}
		return outcome, code
	case engine.Product, engine.HeldProduct:
		row.Sign = Formula{"×", `\times`}
		outcome.letters, code = times(a, b), join(w.first.from, dot(), w.last.from)
	}
	row.Algebra = outcome.letters.atLeast(sum).Formula
	return outcome, code
}

// transfer lays the complement. Where that brings a number back, the code names
// the column on which it first stood, as Babbage's does.
func (w *working) transfer() (outcome value, code Formula) {
	outcome = w.first.reversed()
	if outcome.complemented || outcome.letters.rank == nothing {
		return outcome, join(plain("C"), w.first.from)
	}
	return outcome, join(outcome.origin, plain(" = "), outcome.letters.Formula)
}
