package exact

import (
	"errors"
	"math/big"

	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

// The reasons for which a formula has no value.
var (
	ErrZeroDivisor = errors.New("its formula divides by zero")
	ErrTooLarge    = errors.New("the exact value of its formula is too long to work out")
	ErrUnknown     = errors.New("its formula uses a result that has no exact value")
)

const (
	// A fraction is brought to lowest terms once it passes reduceBits, and given
	// up if it still passes maxBits, which is about 20,000 figures.
	reduceBits = 1 << 12
	maxBits    = 1 << 16

	// maxWork bounds the multiplications of machine words spent on long
	// fractions between two calls of Reset: well under a second.
	maxWork = 1 << 27
)

// Evaluator works formulas out, reusing its memory from one to the next.
type Evaluator struct {
	stack   []*Fraction
	depth   int
	scratch big.Int
	work    int

	calculator transcend.Calculator
	bits       transcend.Bits // of sqrt, ln and the like; 0 outside Settle
}

// Reset renews the allowance of work, which the formulas of one run share.
func (e *Evaluator) Reset() { e.work = 0 }

// Evaluate puts the value of f on result. A nil letter has no known value.
func (e *Evaluator) Evaluate(result *Fraction, f *Formula, letters []*Fraction) error {
	e.depth = 0
	for _, s := range f.steps {
		if err := e.obey(s, f, letters); err != nil {
			return err
		}
		if err := e.keepShort(e.top()); err != nil {
			return err
		}
	}
	result.Set(e.top())
	return nil
}

func (e *Evaluator) obey(s step, f *Formula, letters []*Fraction) error {
	switch s.kind {
	case pushLetter:
		if letters[s.arg] == nil {
			return ErrUnknown
		}
		e.push(letters[s.arg])
	case pushConstant:
		e.push(f.constants[s.arg])
	case negate:
		e.top().Num.Neg(&e.top().Num)
	case raise:
		return e.raise(e.top(), int64(s.arg))
	case apply:
		return e.apply(transcend.Function(s.arg), e.top())
	case add, subtract, times, divide:
		second := e.top()
		e.depth--
		return e.combine(s.kind, e.top(), second)
	}
	return nil
}

func (e *Evaluator) combine(kind stepKind, first, second *Fraction) error {
	switch kind {
	case subtract:
		second.Num.Neg(&second.Num)
		fallthrough
	case add:
		first.add(second, &e.scratch)
	case divide:
		if second.Num.Sign() == 0 {
			return ErrZeroDivisor
		}
		second.invert()
		fallthrough
	case times:
		first.mul(second, &e.scratch)
	case pushLetter, pushConstant, negate, raise, apply: // obey does these itself
	}
	return nil
}

func (e *Evaluator) raise(f *Fraction, power int64) error {
	if power < 0 {
		if f.Num.Sign() == 0 {
			return ErrZeroDivisor
		}
		f.invert()
		power = -power
	}
	f.reduce(&e.scratch)
	if f.bits() <= 2 && power > 2 {
		power = 2 - power%2 // 0, 1 and -1 do not grow
	}
	if int64(f.bits())*power > maxBits {
		return ErrTooLarge
	}
	e.scratch.SetInt64(power)
	f.Num.Exp(&f.Num, &e.scratch, nil)
	f.Den.Exp(&f.Den, &e.scratch, nil)
	return nil
}

func (e *Evaluator) keepShort(f *Fraction) error {
	if f.bits() <= reduceBits {
		return nil
	}
	words := f.bits() / 64
	if e.work > maxWork {
		return ErrTooLarge
	}
	e.work += words * words
	if f.reduce(&e.scratch); f.bits() > maxBits {
		return ErrTooLarge
	}
	return nil
}

func (e *Evaluator) top() *Fraction { return e.stack[e.depth-1] }

func (e *Evaluator) push(x *Fraction) {
	if e.depth == len(e.stack) {
		e.stack = append(e.stack, new(Fraction))
	}
	e.depth++
	e.top().Set(x)
}
