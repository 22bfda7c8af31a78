// Package transcend works out the functions that a table may use: to any precision
// by series, and quickly as an interval of floats. It serves checking and the making
// of number cards; the engine takes no result from it.
package transcend

import (
	"errors"
	"math/big"
	"slices"
)

// A Function is one of the functions that a table may use. Angles are in radians.
type Function uint8

// The functions.
const (
	Sqrt Function = iota
	Ln
	Log10
	Exp
	Sin
	Cos
	Arctan
)

var names = [...]string{"sqrt", "ln", "log10", "exp", "sin", "cos", "arctan"}

// Named finds a function by its name in lower case.
func Named(name string) (f Function, found bool) {
	i := slices.Index(names[:], name)
	return Function(max(i, 0)), i >= 0
}

func (f Function) String() string { return names[f] }

// The reasons for which a function has no value.
var (
	ErrRoot      = errors.New("its formula takes the square root of a negative number")
	ErrLogarithm = errors.New("its formula takes the logarithm of a number that is not positive")
	ErrRange     = errors.New("its formula gives exp, sin or cos a number that is too large")
)

// Bits is a precision, in binary digits.
type Bits uint

const (
	guardBits Bits = 32
	// Arguments are below 2 to these powers.
	maxExpArgument   = 13
	maxAngleArgument = 400
)

// A Calculator keeps the constants that it has worked out. Its zero value is ready.
type Calculator struct {
	ln2, ln10, quarterPi big.Float
	prec                 uint
}

// Value gives f(x), with an error below 2^-bits of its size, or of 1 if it is smaller.
// A value that is rational, such as sqrt(0.01) or log10(1000), is exact.
func (c *Calculator) Value(f Function, x *big.Rat, bits Bits) (*big.Rat, error) {
	size := x.Num().BitLen() - x.Denom().BitLen()
	switch {
	case f == Sqrt && x.Sign() < 0:
		return nil, ErrRoot
	case (f == Ln || f == Log10) && x.Sign() <= 0:
		return nil, ErrLogarithm
	case f == Exp && size > maxExpArgument, (f == Sin || f == Cos) && size > maxAngleArgument:
		return nil, ErrRange
	}
	if value := rational(f, x); value != nil {
		return value, nil
	}
	c.prec = uint(bits + guardBits)
	if f == Exp || f == Sin || f == Cos {
		c.prec += uint(max(size, 0))
	}
	value, _ := c.series(f, c.float().SetRat(x)).Rat(nil)
	return value, nil
}

// rational finds the roots and logarithms that rounding would otherwise spoil.
func rational(f Function, x *big.Rat) *big.Rat {
	if f == Sqrt {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
		if new(big.Rat).Mul(root, root).Cmp(x) == 0 {
			return root
		}
	} else if f == Log10 && x.Num().TrailingZeroBits() != x.Denom().TrailingZeroBits() {
		above, below := int64(x.Num().TrailingZeroBits()), int64(x.Denom().TrailingZeroBits())
		power := func(n int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(n), nil) }
		if x.Num().Cmp(power(above)) == 0 && x.Denom().Cmp(power(below)) == 0 {
			return big.NewRat(above-below, 1)
		}
	}
	return nil
}
