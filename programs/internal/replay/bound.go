package replay

import (
	"math"
	"math/big"

	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// Bound limits how far a column is from what exact arithmetic would have put
// there, in units of the last decimal. Every step rounds it upwards, so that it
// stays a proof. It is infinite where nothing can be proved.
type Bound float64

func unbounded() Bound { return Bound(math.Inf(1)) }

// Proven reports whether there is a bound.
func (b Bound) Proven() bool { return b < unbounded() }

func (b Bound) up() Bound   { return Bound(math.Nextafter(float64(b), math.Inf(1))) }
func (b Bound) down() Bound { return Bound(math.Nextafter(float64(b), 0)) }

// plus, times and over keep an exact zero, so that exact rows allow no error.
func (b Bound) plus(c Bound) Bound {
	if b == 0 || c == 0 {
		return b + c
	}
	return (b + c).up()
}

func (b Bound) times(c Bound) Bound {
	if b == 0 || c == 0 {
		return 0
	}
	return (b * c).up()
}

func (b Bound) over(c Bound) Bound {
	if b == 0 {
		return 0
	}
	return (b / c).up()
}

// size encloses the magnitude of x. Each word adds at most two roundings of one
// part in 2^53, and no number here has more than 16 words.
func size(x *big.Int) (below, above Bound) {
	const slack = 0x1p-46
	var sum Bound
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		sum = sum*(math.MaxUint+1) + Bound(words[i])
	}
	return sum * (1 - slack), sum * (1 + slack)
}

// productBound is (|x|·ey + |y|·ex + ex·ey) / one, before truncation.
func productBound(x, y *number, one *big.Int) Bound {
	switch {
	case x.bound == 0 && y.bound == 0:
		return 0
	case !x.bound.Proven() || !y.bound.Proven():
		return unbounded()
	}
	_, sizeX := size(&x.Int)
	_, sizeY := size(&y.Int)
	scale, _ := size(one)
	return sizeX.times(y.bound).plus(sizeY.times(x.bound)).plus(x.bound.times(y.bound)).over(scale)
}

// quotientBound is one·(ex + |x/y|·ey) / (|y| - ey), before truncation. There
// is none if the exact divisor could be zero.
func quotientBound(x, y *number, one *big.Int) Bound {
	if x.bound == 0 && y.bound == 0 {
		return 0
	}
	sizeY, _ := size(&y.Int)
	if sizeY <= y.bound {
		return unbounded()
	}
	_, sizeX := size(&x.Int)
	_, scale := size(one)
	return x.bound.plus(sizeX.over(sizeY).times(y.bound)).times(scale).over((sizeY - y.bound).down())
}

// Distance measures a column against an exact value, in units of the last
// decimal. The distance is rounded for showing; the comparison is exact.
func (r *Replay) Distance(units *big.Int, value *exact.Fraction, bound Bound) (distance float64, within bool) {
	gap, term := r.gap(units, value)
	allowed := &r.scratch[1]
	distance = Ratio(gap, &value.Den, term)
	if !bound.Proven() {
		return distance, true
	}
	const mantissaBits = 53
	mantissa, exponent := math.Frexp(float64(bound))
	allowed.Mul(&value.Den, term.SetUint64(uint64(math.Ldexp(mantissa, mantissaBits))))
	if exponent -= mantissaBits; exponent >= 0 {
		allowed.Lsh(allowed, uint(exponent))
	} else {
		gap.Lsh(gap, uint(-exponent))
	}
	return distance, gap.Cmp(allowed) <= 0
}

// Ruined reports whether a column is off by more than a tenth of an exact value, and
// by more than 10 units of the last decimal. The second test spares a value that is 0,
// or too small for the decimals, of which any error is a large share.
func (r *Replay) Ruined(units *big.Int, value *exact.Fraction) bool {
	gap, scaled := r.gap(units, value)
	product, ten := &r.scratch[1], big.NewInt(10)
	return gap.CmpAbs(product.Mul(&value.Den, ten)) > 0 && product.Mul(gap, ten).CmpAbs(scaled) > 0
}

// gap gives the size of a column's error, and the exact value, each in units of the
// last decimal and times the value's denominator. It leaves scratch[1] free.
func (r *Replay) gap(units *big.Int, value *exact.Fraction) (gap, scaled *big.Int) {
	gap, scaled = &r.scratch[0], r.scratch[2].Mul(&value.Num, r.one)
	return gap.Abs(gap.Sub(gap.Mul(units, &value.Den), scaled)), scaled
}

// Ratio divides numbers that may each be too long for a float64.
func Ratio(above, below, scratch *big.Int) float64 {
	leading := func(x *big.Int) (float64, int) {
		dropped := max(x.BitLen()-64, 0)
		return float64(scratch.Rsh(x, uint(dropped)).Uint64()), dropped
	}
	a, aDropped := leading(above)
	b, bDropped := leading(below)
	return math.Ldexp(a/b, aDropped-bDropped)
}
