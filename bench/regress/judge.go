package regress

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Percent is a change in hundredths of the old figure.
type Percent float64

const (
	// DefaultThreshold is the slowdown that the millwork command lets pass.
	DefaultThreshold Percent = 10
	// MinSamples is how many each file needs for host time to be judged. With
	// three and three, no difference can be significant at the 5% level.
	MinSamples Samples = 4
)

// A Verdict is how one unit of one benchmark fared.
type Verdict string

// The verdicts.
const (
	Same     Verdict = "same"     // an exact unit
	Changed  Verdict = "changed"  // an exact unit, by any amount and either way
	Unsteady Verdict = "unsteady" // an exact unit whose samples differ within one file
	Missing  Verdict = "missing"  // a benchmark or unit that only the old file has
	Added    Verdict = "added"    // one that only the new file has

	Improved     Verdict = "improved"      // a count that has fallen, with AllowGains
	WithinBudget Verdict = "within budget" // one that has risen by no more than the Budget

	Slower          Verdict = "slower" // significantly, and beyond the threshold
	Faster          Verdict = "faster" // likewise
	WithinThreshold Verdict = "within threshold"
	NotSignificant  Verdict = "not significant"
	TooFewSamples   Verdict = "too few samples"
)

func (v Verdict) String() string { return string(v) }

// Fails reports whether the verdict is a regression.
func (v Verdict) Fails() bool { return v == Changed || v == Unsteady || v == Missing || v == Slower }

// A Finding compares one unit of one benchmark.
type Finding struct {
	Package, Benchmark string
	Unit               Unit // empty if the whole benchmark is missing or added
	Exact              bool
	Verdict            Verdict
	// Old and New are the exact figures, or the medians of host time. For an
	// Unsteady unit they are a pair that differ.
	Old, New               float64
	OldSamples, NewSamples Samples
	// P is the chance that noise alone would part the two so far, by the
	// Mann-Whitney U test. It is 0 unless host time was judged.
	P float64
	// AdjustedP allows for all the host times that were judged together, and
	// decides the verdict. docs/benchmarks.md has the method.
	AdjustedP float64
	// Config has the lines that tell these samples from others of the same
	// benchmark, as in "mode: a". It is empty if there are no others.
	Config string
	// Gain tells that an exact count has changed for the better.
	Gain bool
}

// A Judgement is everything that was compared, in the order of the old file.
type Judgement struct {
	Findings []Finding
	// Warnings tell of what makes the files a poor comparison.
	Warnings []string
}

// Passed reports that no finding is a regression.
func (j *Judgement) Passed() bool {
	return j != nil && !slices.ContainsFunc(j.Findings, func(f Finding) bool { return f.Verdict.Fails() })
}

// JudgeOptions say what counts as a regression.
type JudgeOptions struct {
	// Threshold is the significant slowdown that still passes.
	Threshold Percent
	// ExactOnly leaves host time unjudged, as on a machine that others share.
	ExactOnly bool
	// AllowGains passes an exact count that has fallen, and Budget one that has risen
	// by no more. Neither passes a change of [Digest].
	AllowGains bool
	Budget     Percent
	// Ignore lists, with commas, configuration keys under whose different values
	// samples are pooled, as in "date,commit".
	Ignore string
}

// Judge compares two files. The exact units are [Turns], [Units], [Travel], [Digest]
// and any that either file declares so; of the rest, only [HostTime] is judged. A
// regression is no error: see [Judgement.Passed]. It is an error if the old file
// has no unit to judge, since any new file would then pass.
func Judge(before, after *File, options JudgeOptions) (*Judgement, error) {
	return JudgeContext(context.Background(), before, after, options)
}

// JudgeContext is [Judge], and ends early with the context's error.
func JudgeContext(ctx context.Context, before, after *File, options JudgeOptions) (*Judgement, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	c := comparison{before, after, options}
	if err := c.check(); err != nil {
		return nil, err
	}
	// The findings are counted first, since a slice that grows is in memory twice.
	count := 0
	if err := c.eachPair(ctx, func(pair) { count++ }); err != nil {
		return nil, err
	} else if err := before.memory.check(byteCount(count) * findingSize); err != nil {
		return nil, mistake(before.name, 0, err)
	}
	j := &Judgement{Findings: make([]Finding, 0, count)}
	configs := configWarnings{comparison: c, last: [2]configIndex{-1, -1}}
	if err := c.eachPair(ctx, func(p pair) {
		j.Findings = append(j.Findings, c.judge(p))
		configs.note(p)
	}); err != nil {
		return nil, err
	}
	adjust(j.Findings, options.Threshold)
	j.Warnings = slices.Concat(before.warnings, after.warnings, configs.warnings)
	return j, nil
}

type comparison struct {
	before, after *File
	JudgeOptions
}

func (c comparison) isExact(unit Unit) bool { return c.before.exact[unit] || c.after.exact[unit] }

func (c comparison) judges(unit Unit) bool {
	return c.isExact(unit) || unit == HostTime && !c.ExactOnly
}

func (c comparison) check() error {
	switch {
	case c.before == nil || c.after == nil || len(c.before.order) == 0 || len(c.after.order) == 0:
		return errors.New("a benchmark file is missing; make each with Read")
	case !(c.Threshold >= 0):
		return fmt.Errorf("a threshold of %v%% cannot be met; use 0 or more", c.Threshold)
	case !(c.Budget >= 0):
		return fmt.Errorf("a budget of %v%% cannot be met; use 0 or more", c.Budget)
	case slices.ContainsFunc(c.before.units, c.judges):
		return nil
	}
	wanted := "an exact unit, such as turns/op"
	if !c.ExactOnly {
		wanted = "ns/op or " + wanted
	}
	return mistake(c.before.name, 0, errors.New("there is nothing to judge, since no benchmark has "+wanted))
}

func (c comparison) judge(p pair) Finding {
	before, after := p.before, p.after
	slices.Sort(before)
	slices.Sort(after)
	f := Finding{
		Package: p.pkg, Benchmark: p.name, Config: p.config, Unit: p.unit, Exact: c.isExact(p.unit), Old: median(before), New: median(after),
		OldSamples: Samples(len(before)), NewSamples: Samples(len(after)),
	}
	switch {
	case p.whole != "":
		f.Verdict = p.whole
	case len(after) == 0:
		f.Verdict = Missing
	case len(before) == 0:
		f.Verdict = Added
	case f.Exact:
		f.judgeExact(before, after)
		c.allow(&f)
	case min(f.OldSamples, f.NewSamples) < MinSamples:
		f.Verdict = TooFewSamples
	default:
		f.Verdict = NotSignificant // until all are adjusted together
		f.testTime(before, after)
	}
	return f
}

func median(sorted []float64) float64 {
	if len(sorted) == 0 {
		return 0
	}
	return sorted[(len(sorted)-1)/2]/2 + sorted[len(sorted)/2]/2
}

// judgeExact looks at every sample, since a median would hide the odd one out.
func (f *Finding) judgeExact(before, after []float64) {
	oldLow, oldHigh, newLow, newHigh := before[0], before[len(before)-1], after[0], after[len(after)-1]
	if f.Old, f.New = oldLow, newHigh; f.Old == f.New {
		f.Old, f.New = oldHigh, newLow
	}
	switch {
	case oldLow != oldHigh || newLow != newHigh:
		f.Verdict = Unsteady
	case f.Old != f.New:
		f.Verdict = Changed
	default:
		f.Verdict = Same
	}
}

// allow passes a count that has changed, if the options let it.
func (c comparison) allow(f *Finding) {
	// The budget is met exactly by 105 for 100 at 5%, however the products are rounded.
	const rounding = 1e-12
	if f.Verdict != Changed || f.Unit == Digest {
		return
	}
	f.Gain = f.New < f.Old != (c.before.higherIsBetter[f.Unit] || c.after.higherIsBetter[f.Unit])
	if f.Gain && c.AllowGains {
		f.Verdict = Improved
	} else if !f.Gain && math.Abs(f.New-f.Old)*100 <= float64(c.Budget)*math.Abs(f.Old)*(1+rounding) {
		f.Verdict = WithinBudget
	}
}
