package regress

import (
	"cmp"
	"math"
	"slices"

	"golang.org/x/perf/benchmath"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// significance is the greatest p-value at which a difference counts.
	significance = 0.05
	// trimOneIn is how many samples it takes for one to be trimmed from each end.
	trimOneIn = 6
)

// test sets P, and in AdjustedP the evidence that adjust will correct. The samples are sorted.
//
// Ranks cannot give a p-value below 0.002 from six samples and six, so among many
// benchmarks the evidence has to come from the size of the change. One sample that was
// held up spoils the plain t-test, and the trimmed one is the weaker on clean samples.
func (f *Finding) test(before, after []float64) {
	levels := benchmath.DefaultThresholds
	f.P = min(benchmath.AssumeNothing.Compare(benchmath.NewSample(before, &levels), benchmath.NewSample(after, &levels)).P, 1)
	f.AdjustedP = min(f.P, 2*min(tTest(before, after, false), tTest(before, after, true)))
}

// tTest is Welch's test on the logarithms, or if trimmed Yuen's form of it. It is two-sided.
// If any value has no logarithm, the values themselves are tested.
func tTest(before, after []float64, trimmed bool) (p float64) {
	scale := math.Log
	if before[0] <= 0 || after[0] <= 0 {
		largest := max(-before[0], -after[0], before[len(before)-1], after[len(after)-1], math.SmallestNonzeroFloat64)
		scale = func(value float64) float64 { return value / largest } // so that no square overflows
	}
	a, b := summarize(before, scale, trimmed), summarize(after, scale, trimmed)
	variance := a.varianceOfMean + b.varianceOfMean
	if variance == 0 { // a coarse clock
		if a.mean == b.mean {
			return 1
		}
		return 0
	}
	shareA, shareB := a.varianceOfMean/variance, b.varianceOfMean/variance
	student := distuv.StudentsT{Sigma: 1, Nu: 1 / (shareA*shareA/a.freedom + shareB*shareB/b.freedom)}
	if !trimmed && len(before) == len(after) { // the statistic is then Student's, which loses no freedom
		student.Nu = a.freedom + b.freedom
	}
	return 2 * student.Survival(math.Abs(a.mean-b.mean)/math.Sqrt(variance))
}

type summary struct{ mean, varianceOfMean, freedom float64 }

func summarize(sorted []float64, scale func(float64) float64, trimmed bool) summary {
	n, cut := len(sorted), 0
	if trimmed {
		cut = n / trimOneIn
	}
	winsorized := make([]float64, n)
	for i := range winsorized {
		winsorized[i] = scale(sorted[min(max(i, cut), n-1-cut)])
	}
	kept := float64(n - 2*cut)
	return summary{stat.Mean(winsorized[cut:n-cut], nil), stat.Variance(winsorized, nil) * float64(n-1) / (kept * (kept - 1)), kept - 1}
}

// adjust applies Holm's correction to all the findings that were tested, and gives their verdicts.
func (c comparison) adjust(findings []Finding) {
	var tested []*Finding
	for i := range findings {
		if findings[i].Verdict == NotSignificant {
			tested = append(tested, &findings[i])
		}
	}
	slices.SortStableFunc(tested, func(a, b *Finding) int { return cmp.Compare(a.AdjustedP, b.AdjustedP) })
	highest := 0.0
	for rank, f := range tested {
		highest = max(highest, min(f.AdjustedP*float64(len(tested)-rank), 1))
		f.AdjustedP = max(highest, f.P)
		if f.AdjustedP <= significance {
			f.Verdict = c.verdictOnChange(f)
		}
	}
}
