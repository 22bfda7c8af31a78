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

// testTime sets P, and in AdjustedP the evidence that adjust will correct. The samples are sorted.
//
// Ranks cannot give a p-value below 0.002 from six samples and six, so among many
// benchmarks the evidence has to come from the size of the change. One sample that was
// held up spoils the plain t-test, and the trimmed one is the weaker on clean samples.
func (f *Finding) testTime(before, after []float64) {
	levels := benchmath.DefaultThresholds
	f.P = min(benchmath.AssumeNothing.Compare(benchmath.NewSample(before, &levels), benchmath.NewSample(after, &levels)).P, 1)
	f.AdjustedP = min(f.P, 2*min(tTest(before, after, false), tTest(before, after, true)))
}

// tTest is Welch's test on the logarithms, or if trimmed Yuen's form of it. It is two-sided.
func tTest(before, after []float64, trimmed bool) (p float64) {
	a, b := summarize(before, trimmed), summarize(after, trimmed)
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

func summarize(sorted []float64, trimmed bool) summary {
	n, cut := len(sorted), 0
	if trimmed {
		cut = n / trimOneIn
	}
	winsorized := make([]float64, n)
	for i := range winsorized {
		winsorized[i] = math.Log(sorted[min(max(i, cut), n-1-cut)])
	}
	kept := float64(n - 2*cut)
	return summary{stat.Mean(winsorized[cut:n-cut], nil), stat.Variance(winsorized, nil) * float64(n-1) / (kept * (kept - 1)), kept - 1}
}

// adjust applies Holm's correction to all the host times that were tested, and gives their verdicts.
func adjust(findings []Finding, threshold Percent) {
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
		switch factor := 1 + float64(threshold)/100; {
		case f.AdjustedP > significance:
		case f.New > f.Old*factor:
			f.Verdict = Slower
		case f.Old > f.New*factor:
			f.Verdict = Faster
		default:
			f.Verdict = WithinThreshold
		}
	}
}
