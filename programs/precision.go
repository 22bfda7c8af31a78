package programs

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// GoodFigures counts the correct significant figures of a result: the largest n for
// which the error is at most one part in 10^n of the exact value, and no more than the
// wheels show. So -6.9999 has 4 good figures of -7, and only 0 itself has one of 0.
// The count is not known unless the result has an exact value.
func (r Result) GoodFigures() (figures engine.Figures, known bool) {
	value, isNumber := new(big.Rat).SetString(r.Value)
	if r.exact == nil || !isNumber {
		return 0, false
	}
	shown := engine.Figures(len(strings.TrimLeft(strings.Replace(r.Value, ".", "", 1), "-0")))
	exact := r.Exact()
	gap := value.Sub(value, exact)
	if gap.Sign() == 0 {
		return max(shown, 1), true
	}
	parts := gap.Quo(exact, gap)
	whole := new(big.Int).Quo(parts.Num(), parts.Denom())
	return min(shown, engine.Figures(len(whole.Abs(whole).String())-1)), true
}

// whyImprecise is the reason of a result that truncation has ruined.
func (s *loadedSheet) whyImprecise(r *Result) string {
	var quotient, numerator, denominator big.Float
	quotient.SetPrec(64).Quo(numerator.SetInt(&r.exact.Num), denominator.SetInt(&r.exact.Den))
	truth := "about " + quotient.Text('g', 6)
	if quotient.Sign() == 0 {
		truth = "0"
	}
	reason := fmt.Sprintf("the wheels hold %s, but its formula gives %s; raise %s from %d", r.Value, truth, s.advice.Decimals, s.decimals)
	if !r.Bound.proven() {
		reason += ", and check the rows too, since the truncation has no bound at so few"
	}
	return reason
}

// ResultWarnings warns of those of the job's [Job.Results] or [Job.Verdicts] that are [Imprecise], in the
// form of [Job.Warnings]. One warning stands for them all. To make it a failure, pass
// it to [Settings.CheckWarnings].
func (j *Job) ResultWarnings(results []Result) []string {
	s := &j.orEmpty().sheet
	isImprecise := func(r Result) bool { return r.Verdict == Imprecise }
	first := slices.IndexFunc(results, isImprecise)
	if first < 0 || first >= len(s.Results)+len(s.Prints.Series) {
		return nil
	}
	others := 0
	for _, r := range results[first+1:] {
		if isImprecise(r) {
			others++
		}
	}
	var more string
	if others == 1 {
		more = ", as is 1 later result"
	} else if others > 1 {
		more = fmt.Sprintf(", as are %d later results", others)
	}
	r := &results[first]
	var line text.Line
	if first < len(s.Results) {
		line = s.Results[first].Line
	} else {
		line = s.Prints.Series[first-len(s.Results)].Line
	}
	return []string{text.Errorf(s.At(line), "warning: %s is imprecise%s: %s", r.Name, more, r.Reason).Error()}
}
