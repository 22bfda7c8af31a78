package findings

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

// PaysFrom is the length from which one curve stays below another on average.
func (q *query) PaysFrom(cheaper, dearer int) (engine.Figures, error) {
	return q.staysBelow(cheaper, dearer, func(a, b bench.Point) bool { return a.Mean < b.Mean })
}

// AlwaysPaysFrom is the length from which it does so in every case drawn.
func (q *query) AlwaysPaysFrom(cheaper, dearer int) (engine.Figures, error) {
	return q.staysBelow(cheaper, dearer, func(a, b bench.Point) bool { return a.Max < b.Min })
}

func (q *query) staysBelow(cheaper, dearer int, below func(a, b bench.Point) bool) (length engine.Figures, err error) {
	for i, p := range slices.Backward(q.Curves[cheaper].Points) {
		if !below(p, q.Curves[dearer].Points[i]) {
			break
		}
		length = p.Figures
	}
	if length == 0 {
		err = fmt.Errorf("in %s curve %d never pays", q.Command, cheaper)
	}
	return length, err
}

// NeverPays reports whether a curve is below another at no length, on average.
func (q *query) NeverPays(curve, other int) bool {
	for i, p := range q.Curves[curve].Points {
		if p.Mean < q.Curves[other].Points[i].Mean {
			return false
		}
	}
	return true
}
