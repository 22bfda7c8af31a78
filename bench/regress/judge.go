package regress

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/perf/benchmath"
)

// Percent is a change in hundredths of the old figure.
type Percent float64

const (
	// DefaultThreshold is the slowdown that the millwork command lets pass.
	DefaultThreshold Percent = 10
	// MinSamples is how many each file needs for host time to be judged. With
	// three and three, no difference can be significant at the 5% level.
	MinSamples Samples = 4
	// significance is the greatest p-value at which a difference counts.
	significance = 0.05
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
}

// A Judgement is everything that was compared, in the order of the old file.
type Judgement struct {
	Findings []Finding
	// Warnings tell of what makes the host times a poor comparison.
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
}

// Judge compares two files. The exact units are [Turns], [Units], [Travel] and
// any that either file declares so; of the rest, only [HostTime] is judged. A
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
	if err := c.eachPair(ctx, func(p pair) { j.Findings = append(j.Findings, c.judge(p)) }); err != nil {
		return nil, err
	}
	for _, key := range hostKeys() {
		if a, b := before.hosts[key], after.hosts[key]; !options.ExactOnly && a != b && a != "" && b != "" {
			j.Warnings = append(j.Warnings, fmt.Sprintf("the files come from different hosts: %s is %.80q in one and %.80q in the other", key, a, b))
		}
	}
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
	case slices.ContainsFunc(c.before.units, c.judges):
		return nil
	}
	wanted := "an exact unit, such as turns/op"
	if !c.ExactOnly {
		wanted = "ns/op or " + wanted
	}
	return mistake(c.before.name, 0, errors.New("there is nothing to judge, since no benchmark has "+wanted))
}

// A pair is what one finding compares: the values of a unit in the two files.
type pair struct {
	identity
	unit          Unit
	before, after []float64
	// whole is the verdict on a benchmark that only one file has.
	whole Verdict
}

// eachPair visits the pairs in the order of the findings.
func (c comparison) eachPair(ctx context.Context, visit func(pair)) error {
	for _, id := range c.before.order {
		if c.after.benchmarks[id] == nil {
			visit(pair{identity: id, whole: Missing})
			continue
		}
		oldUnits, before := c.before.valuesOf(id, c.judges)
		newUnits, after := c.after.valuesOf(id, c.judges)
		for _, unit := range append(oldUnits, slices.DeleteFunc(newUnits, func(u Unit) bool { return before[u] != nil })...) {
			if err := ctx.Err(); err != nil {
				return err
			}
			visit(pair{identity: id, unit: unit, before: before[unit], after: after[unit]})
		}
	}
	for _, id := range c.after.order {
		if c.before.benchmarks[id] == nil {
			visit(pair{identity: id, whole: Added})
		}
	}
	return ctx.Err()
}

func (c comparison) judge(p pair) Finding {
	before, after := p.before, p.after
	slices.Sort(before)
	slices.Sort(after)
	f := Finding{
		Package: p.pkg, Benchmark: p.name, Unit: p.unit, Exact: c.isExact(p.unit), Old: median(before), New: median(after),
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
	default:
		f.judgeTime(before, after, c.Threshold)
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

func (f *Finding) judgeTime(before, after []float64, threshold Percent) {
	if min(f.OldSamples, f.NewSamples) < MinSamples {
		f.Verdict = TooFewSamples
		return
	}
	levels := benchmath.DefaultThresholds
	test := benchmath.AssumeNothing.Compare(benchmath.NewSample(before, &levels), benchmath.NewSample(after, &levels))
	f.P = min(test.P, 1)
	switch factor := 1 + float64(threshold)/100; {
	case f.P > significance:
		f.Verdict = NotSignificant
	case f.New > f.Old*factor:
		f.Verdict = Slower
	case f.Old > f.New*factor:
		f.Verdict = Faster
	default:
		f.Verdict = WithinThreshold
	}
}
