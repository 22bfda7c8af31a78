package compile

import (
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// chooseDecimals gives none for whole numbers, and otherwise ten, or more if a
// written number has more. The engine is left most of its column.
func (p *Problem) chooseDecimals(digits engine.Figures) engine.Figures {
	usual := min(10, digits/4)
	n := decimalsNeeded{usual: usual}
	for _, s := range p.symbols {
		switch {
		case s.formula != nil:
			exact.Fold[struct{}](s.formula, &n)
		case s.value != nil:
			n.Constant(s.value.Rat())
		}
	}
	return min(n.most, digits/2)
}

// decimalsNeeded is the [exact.Algebra] that looks for quotients and fractions.
type decimalsNeeded struct{ usual, most engine.Figures }

func (n *decimalsNeeded) Constant(number *big.Rat) (none struct{}) {
	if places, _ := number.FloatPrec(); !number.IsInt() {
		n.most = max(n.most, n.usual, engine.Figures(min(places, int(engine.MaxDigits))))
	}
	return none
}

func (n *decimalsNeeded) Raise(x struct{}, power exact.Power) struct{} {
	if power < 0 {
		return n.Divide(x, x)
	}
	return x
}

func (n *decimalsNeeded) Divide(x, _ struct{}) struct{} {
	n.most = max(n.most, n.usual)
	return x
}

func (*decimalsNeeded) Letter(exact.Slot) (none struct{}) { return none }
func (*decimalsNeeded) Negate(x struct{}) struct{}        { return x }
func (*decimalsNeeded) Add(x, _ struct{}) struct{}        { return x }
func (*decimalsNeeded) Multiply(x, _ struct{}) struct{}   { return x }
