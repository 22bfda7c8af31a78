package transcend

import "math"

// An Interval holds a real number between two floats. An operation that may have no
// value somewhere in its operands gives an interval that is not [Interval.Bounded],
// and so does every operation on that. An infinite end stands for a number that exists,
// but may be too large for a float.
type Interval struct{ Low, High float64 }

const (
	rounding = 0x1p-52
	// libraryError allows four times the last place or so that package math may be off.
	libraryError = 0x1p-50
	// huge is less than any number that overflows.
	huge = 0x1p1020
)

// Unbounded is the interval of a number that may not exist.
func Unbounded() Interval { return Interval{math.NaN(), math.NaN()} }

// Around holds any number that rounds to x.
func Around(x float64) Interval { return Interval{x, x}.widen(rounding) }

// Bounded reports whether the number is known to exist.
func (a Interval) Bounded() bool { return !math.IsNaN(a.Low) && !math.IsNaN(a.High) }

// Width is the distance between the ends.
func (a Interval) Width() float64 { return a.High - a.Low }

// Middle is the best estimate of the number.
func (a Interval) Middle() float64 { return a.Low + a.Width()/2 }

func (a Interval) widen(share float64) Interval {
	if !a.Bounded() {
		return Unbounded()
	}
	a = Interval{min(a.Low, huge), max(a.High, -huge)}
	return Interval{a.Low - math.Abs(a.Low)*share, a.High + math.Abs(a.High)*share}
}

// spanning holds the products or quotients of the ends of a and b.
func spanning(a, b Interval, w, x, y, z float64) Interval {
	span := Interval{min(w, x, y, z), max(w, x, y, z)}
	if !span.Bounded() && a.Bounded() && b.Bounded() { // an infinite end met 0, or another such end
		return Interval{math.Inf(-1), math.Inf(1)}
	}
	return span
}

// Negate gives -a.
func (a Interval) Negate() Interval { return Interval{-a.High, -a.Low} }

// Add gives a + b.
func (a Interval) Add(b Interval) Interval {
	return Interval{a.Low + b.Low, a.High + b.High}.widen(rounding)
}

// Multiply gives a * b.
func (a Interval) Multiply(b Interval) Interval {
	return spanning(a, b, a.Low*b.Low, a.Low*b.High, a.High*b.Low, a.High*b.High).widen(rounding)
}

// Divide gives a / b.
func (a Interval) Divide(b Interval) Interval {
	if b.Low <= 0 && b.High >= 0 {
		return Unbounded()
	}
	return spanning(a, b, a.Low/b.Low, a.Low/b.High, a.High/b.Low, a.High/b.High).widen(rounding)
}

// Raise gives a to a whole power.
func (a Interval) Raise(power int) Interval {
	if !a.Bounded() {
		return Unbounded()
	} else if power < 0 {
		return Interval{1, 1}.Divide(a.Raise(-power))
	}
	low, high := math.Pow(a.Low, float64(power)), math.Pow(a.High, float64(power))
	raised := Interval{min(low, high), max(low, high)}
	if power > 0 && power%2 == 0 && a.Low < 0 && a.High > 0 {
		raised.Low = 0
	}
	return raised.widen(rounding * float64(power))
}

// Apply gives f(a).
func (a Interval) Apply(f Function) Interval {
	rising := func(of func(float64) float64) Interval { return Interval{of(a.Low), of(a.High)}.widen(libraryError) }
	if !a.Bounded() || (f == Ln || f == Log10) && a.Low <= 0 {
		return Unbounded()
	}
	switch f {
	case Sqrt:
		return rising(math.Sqrt)
	case Ln:
		return rising(math.Log)
	case Log10: // math.Log10 is good only to the last place of 1
		return rising(func(x float64) float64 { return math.Log(x) / math.Ln10 })
	case Exp:
		return rising(math.Exp)
	case Sin:
		return a.wave(math.Sin, math.Cos)
	case Cos:
		return a.wave(math.Cos, math.Sin)
	case Arctan:
	}
	return rising(math.Atan)
}

// wave bounds a sine or cosine by its slope at the middle, and a curvature of at most 1.
func (a Interval) wave(of, slope func(float64) float64) Interval {
	if math.IsInf(a.Width(), 0) {
		return Interval{-1, 1}
	}
	middle := a.Middle()
	reach := max(a.High-middle, middle-a.Low)
	value, spread := of(middle), reach*(math.Abs(slope(middle))+reach/2)+libraryError
	return Interval{max(value-spread, -1), min(value+spread, 1)}
}
