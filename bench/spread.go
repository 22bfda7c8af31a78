package bench

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/millwork-sim/millwork/engine"
)

// A Point is the cases at one step of an [Axis]. Each is counted in one of Completed,
// Overflowed, ZeroDivisor and Stopped.
type Point struct {
	// Figures is the length of the operands, and 0 if none is drawn.
	Figures   engine.Figures `json:"figures,omitzero"`
	Completed Cases          `json:"completed"`
	// Overflowed includes the cases whose inputs are too long for a column.
	Overflowed  Cases `json:"overflowed"`
	ZeroDivisor Cases `json:"zero_divisor"`
	// Stopped counts the other stops, which only a sweep of sizes outlasts.
	Stopped Cases `json:"stopped,omitzero"`
	// Refused marks a size that the sheet or the plan does not allow. It has no cases.
	Refused bool `json:"refused,omitzero"`
	// Reason is why a size was refused, or else why its first case to stop did so.
	Reason string `json:"reason,omitzero"`
	Precision
	// Spread is that of the completed cases, and nil if there are none.
	*Spread
	// Range is nil unless the readings were run, and under each the same number of cases
	// were completed and the same number wrong.
	Range *SpreadRange `json:"range,omitempty"`
}

// A Spread is how a measure varies. Each quantile is the cost of a case that was
// run: the least that so large a share of the cases did not exceed.
type Spread struct {
	Min    float64 `json:"min"`
	Median float64 `json:"median"`
	P95    float64 `json:"p95"`
	Max    float64 `json:"max"`
	Mean   float64 `json:"mean"`
}

// A Fit is the least-squares line through every completed case of a curve.
type Fit struct {
	Intercept float64 `json:"intercept"`
	// PerFigure is the slope, for each step of the axis.
	PerFigure float64 `json:"per_figure"`
}

// A sample is one case: what it cost, or why it stopped.
type sample struct {
	count     uint64
	stop      engine.Cause
	reason    error     // nil unless it is to be reported
	precision Precision // zero unless the case was checked
}

// histogram counts the cases of one length by their cost. Costs are whole numbers
// in a narrow range, so it gives exact quantiles without keeping the cases.
type histogram struct {
	cases, overflowed, zeroDivisor, stopped Cases
	reason                                  string
	precision                               Precision
	byCount                                 map[uint64]Cases
}

func (h *histogram) add(s sample) {
	h.cases++
	h.precision.add(s.precision)
	if h.reason == "" && s.reason != nil {
		h.reason = s.reason.Error()
	}
	switch s.stop { //nolint:exhaustive // the other stops are counted together
	case engine.Overflow:
		h.overflowed++
	case engine.ZeroDivisor:
		h.zeroDivisor++
	case 0:
		if h.byCount == nil {
			h.byCount = map[uint64]Cases{}
		}
		h.byCount[s.count]++
	default:
		h.stopped++
	}
}

func (h *histogram) point(figures engine.Figures, scale float64) Point {
	p := Point{Figures: figures, Completed: h.cases - h.overflowed - h.zeroDivisor - h.stopped, Overflowed: h.overflowed, ZeroDivisor: h.zeroDivisor, Stopped: h.stopped, Reason: h.reason, Precision: h.precision}
	if p.Completed == 0 {
		return p
	}
	var counts, weights []float64
	for _, count := range slices.Sorted(maps.Keys(h.byCount)) {
		counts, weights = append(counts, float64(count)), append(weights, float64(h.byCount[count]))
	}
	quantile := func(share float64) float64 {
		return rounded(scale * stat.Quantile(share, stat.Empirical, counts, weights))
	}
	p.Spread = &Spread{quantile(0), quantile(0.5), quantile(0.95), quantile(1), rounded(scale * stat.Mean(counts, weights))}
	return p
}

// fit weights each mean by its cases, which gives the line through the cases themselves.
func fit(axis Axis, points []Point) *Fit {
	var steps, means, weights []float64
	for i, p := range points {
		if p.Spread != nil {
			steps, means, weights = append(steps, float64(axis.From+Step(i))), append(means, p.Mean), append(weights, float64(p.Completed))
		}
	}
	if len(steps) < 2 {
		return nil
	}
	intercept, slope := stat.LinearRegression(steps, means, weights, false)
	return &Fit{rounded(intercept), rounded(slope)}
}

// rounded keeps six decimals. Processors differ in the last bits of a sum of
// products, and those should not reach a figure that is quoted.
func rounded(x float64) float64 {
	if x = math.Round(x*1e6) / 1e6; x == 0 {
		return 0 // and not minus zero
	}
	return x
}
