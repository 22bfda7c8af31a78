package exact

import "math/big"

// Degree gives a bound on the degree of f, if it is written as a polynomial in one letter.
func (f *Formula) Degree(letter Slot) (degree int, isPolynomial bool) {
	if !f.IsRational() {
		return 0, false
	}
	algebra := degrees{letter: letter}
	degree = Fold[int](f, &algebra)
	return degree, !algebra.divides
}

// degrees is the [Algebra] of degrees in a letter.
type degrees struct {
	letter  Slot
	divides bool // by something that has the letter
}

// hugeDegree is past any store, and keeps powers of powers from overflowing.
const hugeDegree = 1 << 20

func (d *degrees) Letter(slot Slot) int {
	if slot == d.letter {
		return 1
	}
	return 0
}

func (d *degrees) Raise(x int, power Power) int {
	if power < 0 {
		return d.Divide(0, x)
	}
	return int(min(int64(x)*int64(power), hugeDegree))
}

func (d *degrees) Divide(x, y int) int {
	d.divides = d.divides || y > 0
	return x
}

func (*degrees) Constant(*big.Rat) int { return 0 }
func (*degrees) Negate(x int) int      { return x }
func (*degrees) Add(x, y int) int      { return max(x, y) }
func (*degrees) Multiply(x, y int) int { return min(x+y, hugeDegree) }
