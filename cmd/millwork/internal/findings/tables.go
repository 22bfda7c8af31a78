package findings

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

// PaysFrom is the length from which one curve stays below another: on
// average, and in every case drawn.
func (q *query) PaysFrom(cheaper, dearer int) (lengths [2]engine.Figures, err error) {
	for i, below := range []func(a, b bench.Point) bool{
		func(a, b bench.Point) bool { return a.Mean < b.Mean },
		func(a, b bench.Point) bool { return a.Max < b.Min },
	} {
		for j, p := range slices.Backward(q.Curves[cheaper].Points) {
			if !below(p, q.Curves[dearer].Points[j]) {
				break
			}
			lengths[i] = p.Figures
		}
	}
	if slices.Contains(lengths[:], 0) {
		err = fmt.Errorf("in %s curve %d never pays", q.Command, cheaper)
	}
	return lengths, err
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
