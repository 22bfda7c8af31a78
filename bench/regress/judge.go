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
	// MinSamples is how many each file needs for a measured unit, such as host time.
	// With three and three, no difference can be significant at the 5% level.
	MinSamples Samples = 4
)

// A Verdict is how one unit of one benchmark fared.
type Verdict string

// The verdicts.
const (
	Same     Verdict = "same"     // an exact unit, or memory in which no sample differs
	Changed  Verdict = "changed"  // an exact unit, by any amount; or a measured one with no known better way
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

	Worse     Verdict = "worse"      // as Slower, for a unit that is not a time
	Better    Verdict = "better"     // as Faster
	NotJudged Verdict = "not judged" // a benchmark that has none of the units to be judged
)

func (v Verdict) String() string { return string(v) }

// Fails reports whether the verdict is a regression.
func (v Verdict) Fails() bool {
	return v == Changed || v == Unsteady || v == Missing || v == Slower || v == Worse
}

// Judged reports whether the verdict says anything for or against the new file.
func (v Verdict) Judged() bool { return v != Added && v != TooFewSamples && v != NotJudged }

// A Finding compares one unit of one benchmark.
type Finding struct {
	Package, Benchmark string
	Unit               Unit // empty if the whole benchmark is missing, added or not judged
	Exact              bool
	Verdict            Verdict
	// Old and New are the exact figures, or the medians of a measured unit. For an
	// Unsteady unit they are a pair that differ.
	Old, New               float64
	OldSamples, NewSamples Samples
	// P is the chance that noise alone would part the two so far, by the
	// Mann-Whitney U test. It is 0 unless the samples were tested.
	P float64
	// AdjustedP allows for all the findings that were tested together, and
	// decides the verdict. docs/benchmarks.md has the method.
	AdjustedP float64
	// Config has the lines that tell these samples from others of the same
	// benchmark, as in "mode: a". It is empty if there are no others.
	Config string
	// Gain tells that an exact count has changed for the better.
	Gain bool
	// Allowance is the budget or threshold that the unit was held to.
	Allowance Percent
}

// A Judgement is everything that was compared, in the order of the old file.
type Judgement struct {
	Findings []Finding
	// Warnings tell of what makes the files a poor comparison.
	Warnings []string
	// UnitsNotJudged are in the files, but the options leave them out.
	UnitsNotJudged []Unit
	// Unreadable counts the lines of results that were skipped. The Warnings say why.
	Unreadable int
	// SuggestedIgnore has the keys which, if ignored, would match a missing benchmark
	// with an added one: "pkg", "procs" or both.
	SuggestedIgnore string
}

// Passed reports that something was judged, and that no finding is a regression.
func (j *Judgement) Passed() bool {
	return j != nil && slices.ContainsFunc(j.Findings, func(f Finding) bool { return f.Verdict.Judged() }) &&
		!slices.ContainsFunc(j.Findings, func(f Finding) bool { return f.Verdict.Fails() })
}

// Complete reports that every result was read, and that every finding was judged.
func (j *Judgement) Complete() bool {
	return j != nil && j.Unreadable == 0 && !slices.ContainsFunc(j.Findings, func(f Finding) bool { return !f.Verdict.Judged() })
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
	// samples are pooled, as in "date,commit". Two keys pool nothing, and instead match
	// benchmarks across the files: "pkg", and "procs" for the "-8" that ends a name.
	Ignore string
	// Units lists, with spaces, the only units to judge, as in "allocs/op turns/op=2%".
	// Without a budget of its own, an exact unit or allocs/op is held to Budget, and any
	// other to Threshold.
	Units string
}

// Judge compares two files. The exact units are [Turns], [Units], [Travel], [Digest]
// and any that either file declares so; of the rest, only [HostTime] is judged,
// unless the options choose the units. A regression is no error: see
// [Judgement.Passed]. It is an error if the old file has no unit to judge, since any
// new file would then pass, or if a unit that is judged has a value such as NaN.
func Judge(before, after *File, options JudgeOptions) (*Judgement, error) {
	return JudgeContext(context.Background(), before, after, options)
}

// JudgeContext is [Judge], and ends early with the context's error.
func JudgeContext(ctx context.Context, before, after *File, options JudgeOptions) (*Judgement, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	c, err := newComparison(before, after, options)
	if err != nil {
		return nil, err
	}
	// The findings are counted first, since a slice that grows is in memory twice.
	count := 0
	if err := c.eachPair(ctx, func(pair) { count++ }); err != nil {
		return nil, err
	} else if err := before.memory.check(byteCount(count) * findingSize); err != nil {
		return nil, mistake(before.name, 0, err)
	}
	j := &Judgement{Findings: make([]Finding, 0, count), UnitsNotJudged: c.unitsNotJudged(), Unreadable: before.lost + after.lost}
	configs := configWarnings{comparison: c, last: [2]configIndex{-1, -1}}
	if err := c.eachPair(ctx, func(p pair) {
		j.Findings = append(j.Findings, c.judge(p))
		configs.note(p)
	}); err != nil {
		return nil, err
	}
	c.adjust(j.Findings)
	var nearMisses []string
	j.SuggestedIgnore, nearMisses = c.nearMisses()
	j.Warnings = slices.Concat(before.allWarnings(), after.allWarnings(), configs.warnings, c.idleIgnores(), nearMisses)
	return j, nil
}

type comparison struct {
	before, after *File
	JudgeOptions
	chosen  map[Unit]Percent      // the option Units, with each unit's allowance
	matches map[identity]identity // from old benchmarks to new
}

func newComparison(before, after *File, options JudgeOptions) (c comparison, err error) {
	c = comparison{before: before, after: after, JudgeOptions: options}
	switch {
	case before == nil || after == nil || len(before.order) == 0 || len(after.order) == 0:
		return c, errors.New("a benchmark file is missing; make each with Read")
	case !(c.Threshold >= 0):
		return c, fmt.Errorf("a threshold of %v%% cannot be met; use 0 or more", c.Threshold)
	case !(c.Budget >= 0):
		return c, fmt.Errorf("a budget of %v%% cannot be met; use 0 or more", c.Budget)
	}
	if c.chosen, err = c.chooseUnits(); err != nil {
		return c, err
	}
	c.matches = match(before, after, c.ignores(packageKey), c.ignores(procsKey))
	return c, c.checkUnits()
}

func (c comparison) judge(p pair) Finding {
	before, after := p.before, p.after
	slices.Sort(before)
	slices.Sort(after)
	f := Finding{
		Package: p.pkg, Benchmark: p.name, Config: p.config, Unit: p.unit, Exact: c.isExact(p.unit), Old: median(before), New: median(after),
		OldSamples: Samples(len(before)), NewSamples: Samples(len(after)), Allowance: c.allowance(p.unit),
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
	case (p.unit == allocations || p.unit == allocated) && steady(before) && steady(after):
		// Memory does not vary with the host's speed, so samples that agree need no test.
		if f.Verdict = Same; f.Old != f.New {
			f.Verdict = c.verdictOnChange(&f)
		}
	case min(f.OldSamples, f.NewSamples) < MinSamples:
		f.Verdict = TooFewSamples
	default:
		f.Verdict = NotSignificant // until all are adjusted together
		f.test(before, after)
	}
	return f
}

func steady(sorted []float64) bool { return sorted[0] == sorted[len(sorted)-1] }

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
	if f.Verdict != Changed || f.Unit == Digest {
		return
	}
	f.Gain = f.New < f.Old != (c.better(f.Unit) == higher)
	if f.Gain && c.AllowGains {
		f.Verdict = Improved
	} else if !f.Gain && f.within(f.Old) {
		f.Verdict = WithinBudget
	}
}

// within reports whether the change is no more than the allowance, as a share of base.
func (f *Finding) within(base float64) bool {
	// The budget is met exactly by 105 for 100 at 5%, however the products are rounded.
	const rounding = 1e-12
	return math.Abs(f.New-f.Old) <= float64(f.Allowance)/100*math.Abs(base)*(1+rounding)
}

// verdictOnChange judges a change in a measured unit that noise does not explain.
func (c comparison) verdictOnChange(f *Finding) Verdict {
	better := c.better(f.Unit)
	gain := better != "" && f.New < f.Old == (better == lower)
	switch {
	case gain && f.within(min(math.Abs(f.Old), math.Abs(f.New))), !gain && f.within(f.Old):
		return WithinThreshold
	case better == "":
		return Changed
	case f.Unit.IsTime() && gain:
		return Faster
	case f.Unit.IsTime():
		return Slower
	case gain:
		return Better
	}
	return Worse
}
