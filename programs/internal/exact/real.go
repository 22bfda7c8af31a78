package exact

import (
	"errors"
	"math"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

// ErrUnsettled is the refusal of a value that changes with the precision of the work.
var ErrUnsettled = errors.New("the value of its formula does not settle, as happens at a pole")

// IsRational reports whether f is free of sqrt, ln and the like, so that Evaluate gives it exactly.
func (f *Formula) IsRational() bool {
	for _, s := range f.steps {
		if s.kind == apply {
			return false
		}
	}
	return true
}

// Approximate puts the value of f on result, to within one unit of so many places.
// It is exact for a rational formula. Otherwise floats serve if their bound is tight
// enough, which takes under a microsecond, and series if it is not.
// Each call has an allowance of work to itself.
func (e *Evaluator) Approximate(result *Fraction, f *Formula, letters []*Fraction, places engine.Figures) error {
	if !f.IsRational() {
		var room [8]transcend.Interval
		around := room[:0]
		for _, letter := range letters {
			around = append(around, letter.Interval())
		}
		if quick := f.Enclose(around, DoubtRoots); quick.Width() <= math.Pow10(-int(places)) {
			result.setFloat(quick.Middle())
			return nil
		}
	}
	return e.Settle(result, f, letters, places)
}

// Settle is Approximate without floats, and so gives the same figures on every computer.
// It raises the precision until two values in a row agree.
func (e *Evaluator) Settle(result *Fraction, f *Formula, letters []*Fraction, places engine.Figures) error {
	defer func(work int) { e.work, e.bits = work, 0 }(e.work)
	if e.work = 0; f.IsRational() {
		return e.Evaluate(result, f, letters)
	}
	const mostBits = 4096
	var previous Fraction
	first := transcend.Bits(places)*10/3 + 16
	for e.bits = first; e.bits <= mostBits; e.bits += max(32, e.bits-first) {
		if err := e.Evaluate(result, f, letters); err != nil {
			return err
		}
		if e.bits > first {
			previous.Num.Neg(&previous.Num)
			previous.add(result, &e.scratch)
			if units, _ := previous.Cut(places); units.Sign() == 0 {
				return nil
			}
		}
		previous.Set(result)
	}
	return ErrUnsettled
}

func (e *Evaluator) apply(function transcend.Function, f *Fraction) error {
	if e.bits == 0 {
		return errors.New("its formula has no exact value, since it uses " + function.String())
	}
	value, err := e.calculator.Value(function, f.Rat(), e.bits)
	if err == nil {
		f.SetRat(value)
	}
	return err
}

// SetRat makes f a copy of x.
func (f *Fraction) SetRat(x *big.Rat) {
	f.Num.Set(x.Num())
	f.Den.Set(x.Denom())
}

func (f *Fraction) setFloat(x float64) {
	const mantissaBits = 53
	mantissa, exponent := math.Frexp(x)
	f.Num.Lsh(f.Num.SetInt64(int64(mantissa*(1<<mantissaBits))), uint(max(exponent-mantissaBits, 0)))
	f.Den.Lsh(f.Den.SetInt64(1), uint(max(mantissaBits-exponent, 0)))
}

// Interval holds f between two floats. It is unbounded for nil.
func (f *Fraction) Interval() transcend.Interval {
	if f == nil {
		return transcend.Unbounded()
	}
	if f.Num.BitLen() > 53 || f.Den.BitLen() > 53 {
		if near, _ := f.Rat().Float64(); f.Num.Sign() == 0 || math.Abs(near) > 0x1p-1000 {
			return transcend.Around(near)
		}
		return transcend.Unbounded()
	}
	near := float64(f.Num.Int64()) / float64(f.Den.Int64())
	if f.Den.BitLen() == 1 {
		return transcend.Interval{Low: near, High: near}
	}
	return transcend.Around(near)
}

// Roots says what Enclose makes of the square root of an interval that has numbers of both signs.
type Roots bool

// DoubtRoots leaves such a root unbounded, and TrustRoots ignores the negative numbers.
const (
	DoubtRoots Roots = false
	TrustRoots Roots = true
)

// Enclose bounds the values of f while each letter stays in its interval.
func (f *Formula) Enclose(letters []transcend.Interval, roots Roots) transcend.Interval {
	var room [8]transcend.Interval
	var top transcend.Interval
	below := room[:0]
	pop := func() (first transcend.Interval) {
		first, below = below[len(below)-1], below[:len(below)-1]
		return first
	}
	for _, s := range f.steps {
		switch s.kind {
		case pushLetter:
			below, top = append(below, top), letters[s.arg]
		case pushConstant:
			below, top = append(below, top), f.constants[s.arg].Interval()
		case negate:
			top = top.Negate()
		case raise:
			top = top.Raise(int(s.arg))
		case apply:
			if roots == TrustRoots && transcend.Function(s.arg) == transcend.Sqrt {
				top.Low = max(top.Low, 0)
			}
			top = top.Apply(transcend.Function(s.arg))
		case add:
			top = pop().Add(top)
		case subtract:
			top = pop().Add(top.Negate())
		case times:
			top = pop().Multiply(top)
		case divide:
			top = pop().Divide(top)
		}
	}
	return top
}
