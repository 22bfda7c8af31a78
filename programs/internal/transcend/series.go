package transcend

import "math/big"

func (c *Calculator) float() *big.Float { return new(big.Float).SetPrec(c.prec) }

func (c *Calculator) whole(n int64) *big.Float { return c.float().SetInt64(n) }

func (c *Calculator) series(f Function, x *big.Float) *big.Float {
	c.prepare()
	switch f {
	case Sqrt:
		return x.Sqrt(x)
	case Ln:
		return c.ln(x)
	case Log10:
		return x.Quo(c.ln(x), &c.ln10)
	case Exp:
		twos := c.reduce(x, &c.ln2)
		return x.SetMantExp(c.taylor(c.whole(1), x, 0, 1), int(twos.Int64()))
	case Sin, Cos:
		c.reduce(x, c.float().SetMantExp(&c.quarterPi, 3))
		square := c.float().Mul(x, x)
		if square.Neg(square); f == Sin {
			return c.taylor(x, square, 1, 2)
		}
		return c.taylor(c.whole(1), square, 0, 2)
	case Arctan:
	}
	// Each step halves the angle, which ends below π/16.
	const halvings = 3
	for range halvings {
		root := c.float().Mul(x, x)
		root.Sqrt(root.Add(root, c.whole(1)))
		x.Quo(x, root.Add(root, c.whole(1)))
	}
	return x.SetMantExp(c.oddSeries(x, true), halvings)
}

// prepare makes the constants at least as precise as the work in hand.
func (c *Calculator) prepare() {
	if c.ln2.Prec() >= c.prec {
		return
	}
	// times gives n times the arctan or artanh of 1/of.
	times := func(n, of int64, circular bool) *big.Float {
		sum := c.oddSeries(c.float().Quo(c.whole(1), c.whole(of)), circular)
		return sum.Mul(sum, c.whole(n))
	}
	c.ln2.SetPrec(c.prec).Set(times(2, 3, false))
	c.ln10.SetPrec(c.prec).Add(times(6, 3, false), times(2, 9, false)) // 10 is 2³ times 5/4
	c.quarterPi.SetPrec(c.prec).Sub(times(4, 5, true), times(1, 239, true))
}

// reduce takes whole periods from x, and gives their number.
func (c *Calculator) reduce(x, period *big.Float) *big.Int {
	periods, _ := c.float().Quo(x, period).Int(nil)
	x.Sub(x, c.float().Mul(period, c.float().SetInt(periods)))
	return periods
}

func (c *Calculator) ln(x *big.Float) *big.Float {
	m := c.float()
	twos := x.MantExp(m)
	if m.Cmp(big.NewFloat(0.7)) < 0 {
		m.SetMantExp(m, 1)
		twos--
	}
	half := c.oddSeries(m.Quo(c.float().Sub(m, c.whole(1)), c.float().Add(m, c.whole(1))), false)
	return half.Add(half.SetMantExp(half, 1), m.Mul(c.whole(int64(twos)), &c.ln2))
}

func (c *Calculator) negligible(term *big.Float) bool {
	return term.Sign() == 0 || term.MantExp(nil) < -int(c.prec)
}

// oddSeries gives the arctan of a small x if circular, and otherwise its artanh.
func (c *Calculator) oddSeries(x *big.Float, circular bool) *big.Float {
	sum, power, square := c.float().Set(x), c.float().Set(x), c.float().Mul(x, x)
	if circular {
		square.Neg(square)
	}
	term, divisor := c.float(), new(big.Float)
	for n := int64(3); !c.negligible(power); n += 2 {
		sum.Add(sum, term.Quo(power.Mul(power, square), divisor.SetInt64(n)))
	}
	return sum
}

// taylor sums first/n! + first·ratio/(n+stride)! + ..., where n is 0 or 1.
func (c *Calculator) taylor(first, ratio *big.Float, n, stride int64) *big.Float {
	sum, term, divisor := c.float().Set(first), c.float().Set(first), new(big.Float)
	for !c.negligible(term) {
		factors := int64(1)
		for range stride {
			n++
			factors *= n
		}
		sum.Add(sum, term.Quo(term.Mul(term, ratio), divisor.SetInt64(factors)))
	}
	return sum
}
