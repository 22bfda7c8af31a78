package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// A Judgement is that of two benchmark files, with the options that gave it.
type Judgement struct {
	regress.Judgement
	Options      regress.JudgeOptions
	ThresholdSet bool // by the user
	Strict       bool // whatever could not be judged is a failure
	// Old and New are the paths of the files. That of a pipe is empty.
	Old, New string
}

func compared(f regress.Finding) bool { return f.OldSamples > 0 && f.NewSamples > 0 }

func measured(f regress.Finding) bool { return compared(f) && !f.Exact && f.Verdict.Judged() }

func timeWasJudged(f regress.Finding) bool { return measured(f) && f.Unit == regress.HostTime }

// tested is false for memory whose samples all agree, which is compared without a test.
func tested(f regress.Finding) bool { return measured(f) && f.P > 0 }

func unjudged(f regress.Finding) bool { return !f.Verdict.Judged() }

func (j *Judgement) passed() bool { return j.Passed() && (!j.Strict || j.Complete()) }

func fails(f regress.Finding) bool { return f.Verdict.Fails() }

func isNewDigest(f regress.Finding) bool {
	return f.Unit == regress.Digest && f.Verdict == regress.Added
}

func has(verdict regress.Verdict) func(regress.Finding) bool {
	return func(f regress.Finding) bool { return f.Verdict == verdict }
}

func (j *Judgement) count(counts func(regress.Finding) bool) (n int) {
	for _, f := range j.Findings {
		if counts(f) {
			n++
		}
	}
	return n
}

// AllWarnings adds those that the findings call for to the judgement's own.
func (j *Judgement) AllWarnings() []string {
	warnings := append([]string{}, j.Warnings...)
	for _, unit := range j.unitsOf(has(regress.TooFewSamples)) {
		few := j.count(func(f regress.Finding) bool { return f.Unit == unit && f.Verdict == regress.TooFewSamples })
		warnings = append(warnings, fmt.Sprintf("too few samples to judge the %s of %s; record each file with --count %d or more",
			nameOfUnit(unit), report.Plural(few, "benchmark"), regress.MinSamples))
	}
	if j.ThresholdSet && !slices.ContainsFunc(j.Findings, func(f regress.Finding) bool { return compared(f) && !f.Exact }) {
		warnings = append(warnings, "--threshold is for host time, and only exact counts are judged here; --budget lets those rise")
	}
	if unguarded := j.count(isNewDigest); unguarded > 0 {
		warnings = append(warnings, fmt.Sprintf("the old file has no digest for %s, so a change of output would pass; record it again",
			report.Plural(unguarded, "benchmark")))
	}
	return warnings
}

// unitsOf lists the units of some findings, each once.
func (j *Judgement) unitsOf(counts func(regress.Finding) bool) (units []regress.Unit) {
	for _, f := range j.Findings {
		if counts(f) && !slices.Contains(units, f.Unit) {
			units = append(units, f.Unit)
		}
	}
	return units
}

func nameOfUnit(unit regress.Unit) string {
	if unit == regress.HostTime {
		return "host time"
	}
	return report.Shorten(string(unit), 40)
}

// NoteOnUnits names the units that the options left out. It is empty if there are none.
func (j *Judgement) NoteOnUnits() string {
	const most = 20
	var names []string
	for _, unit := range j.UnitsNotJudged[:min(most, len(j.UnitsNotJudged))] {
		names = append(names, programs.Printable(report.Shorten(string(unit), 40)))
	}
	if more := len(j.UnitsNotJudged) - most; more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	} else if names == nil {
		return ""
	}
	return "units not judged: " + strings.Join(names, ", ") + " (choose units with --unit)"
}

// Refusal is the error of a comparison in which nothing was judged.
func (j *Judgement) Refusal() error {
	if j.count(unjudged) < len(j.Findings) {
		return nil
	}
	return errors.New("nothing was judged, so there is no verdict; " + j.firstUnjudged())
}

func (j *Judgement) firstUnjudged() string {
	first := slices.IndexFunc(j.Findings, unjudged)
	if first < 0 {
		return report.Plural(j.Unreadable, "result") + " could not be read"
	}
	switch f := j.Findings[first]; {
	case f.Verdict == regress.TooFewSamples:
		return fmt.Sprintf("%s has %d and %d samples of %s, and needs %d in each file", nameOfFinding(f), f.OldSamples, f.NewSamples, nameOfUnit(f.Unit), regress.MinSamples)
	case f.Verdict == regress.NotJudged:
		return nameOfFinding(f) + " has none of the units to be judged"
	case f.Unit != "":
		return fmt.Sprintf("%s has no %s in the old file", nameOfFinding(f), nameOfUnit(f.Unit))
	default:
		return nameOfFinding(f) + " is not in the old file"
	}
}

// Failure tells of the first regression, if there is one, and how to accept the new figures.
// Under Strict it otherwise tells of the first benchmark that was not judged.
func (j *Judgement) Failure() error {
	first := slices.IndexFunc(j.Findings, fails)
	if first < 0 && j.Strict && !j.Complete() {
		return errors.New("failed: --strict needs every benchmark to be judged, but " + j.firstUnjudged())
	} else if first < 0 {
		return nil
	}
	// The findings of a benchmark stand together.
	failed, last := 0, regress.Finding{}
	for _, f := range j.Findings {
		if fails(f) && (failed == 0 || f.Package != last.Package || f.Benchmark != last.Benchmark || f.Config != last.Config) {
			failed, last = failed+1, f
		}
	}
	f := j.Findings[first]
	if loss := slices.IndexFunc(j.Findings, func(f regress.Finding) bool { return fails(f) && !f.Gain }); loss >= 0 {
		f = j.Findings[loss]
	}
	noun, where := "regression", nameOfFinding(f)
	if f.Gain {
		noun = "improvement"
	}
	if f.Package != "" {
		where += fmt.Sprintf(" of package %.200s", f.Package)
	}
	return fmt.Errorf("failed: %s; first in %s: %s%s", report.Plural(failed, noun), where, j.cause(f), j.remedy())
}

func (j *Judgement) cause(f regress.Finding) string {
	switch {
	case f.Unit == "" && f.Config != "":
		return string(f.Verdict) + " under that configuration; --ignore KEY pools the values of a key"
	case f.Unit == "":
		return string(f.Verdict)
	case f.Unit == regress.Digest && f.Verdict == regress.Changed:
		return "its output or results have changed"
	}
	cause := fmt.Sprint(f.Unit, " ", f.Verdict)
	if compared(f) {
		cause += fmt.Sprintf(", from %s to %s", measurement(f, f.Old), measurement(f, f.New))
	}
	if change, known := percentChange(f); known {
		cause += " (" + signedPercent(change) + ")"
	}
	switch {
	case f.Gain:
		cause += "; an improvement needs a new baseline, or --allow-gains"
	case f.Verdict == regress.Changed && f.Exact && f.Allowance > 0:
		cause += fmt.Sprintf(", past the budget of %v%%", f.Allowance)
	case f.Verdict == regress.Changed && !f.Exact:
		cause += fmt.Sprintf(`; to pass a gain, add the line "Unit %.40s better=higher" or "better=lower" to a file`, f.Unit)
	}
	return cause
}

func (j *Judgement) remedy() string {
	const lead = "\nto accept the new figures"
	switch {
	case j.SuggestedIgnore != "":
		return "\nto match the benchmarks that differ only in name, add --ignore " + j.SuggestedIgnore
	case slices.ContainsFunc(j.Findings, has(regress.Unsteady)): // they would fail against themselves
		return ""
	case j.Old == "":
		return lead + ", keep them as the baseline"
	case j.New == "":
		return lead + ", send the command that made them to the baseline: millwork bench ... -o " + cite.ShellWord(j.Old)
	}
	return lead + ": cp " + cite.ShellWord(j.New) + " " + cite.ShellWord(j.Old)
}

// Write writes the findings one at a time. As text it leaves out those that are the same.
func (j *Judgement) Write(ctx context.Context, w io.Writer, format grid.Format) error {
	if format == grid.JSON {
		return j.writeJSON(ctx, w)
	}
	shown := func(f regress.Finding) bool {
		return format != grid.Text || f.Verdict != regress.Same && !isNewDigest(f)
	}
	table := j.table(ctx, format, shown)
	if format != grid.Text {
		return cmp.Or(table.WritePages(w, format), ctx.Err())
	}
	if slices.ContainsFunc(j.Findings, shown) {
		if err := cmp.Or(table.Write(w, format), ctx.Err()); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	if note := j.NoteOnUnits(); note != "" {
		fmt.Fprintln(w, note)
	}
	_, err := fmt.Fprintln(w, j.summary())
	return err
}

func (j *Judgement) summary() string {
	var parts []string
	// tally says how many findings of a kind have some outcome, if there are any of that kind.
	tally := func(kind, outcome func(regress.Finding) bool, noun string, wording func(regress.Finding) string) {
		if first := slices.IndexFunc(j.Findings, kind); first >= 0 {
			some := j.count(func(f regress.Finding) bool { return kind(f) && outcome(f) })
			parts = append(parts, fmt.Sprintf("%d of %s %s", some, report.Plural(j.count(kind), noun), wording(j.Findings[first])))
		}
	}
	same := func(regress.Finding) string { return "the same" }
	tally(func(f regress.Finding) bool { return f.Exact && f.OldSamples > 0 && f.Unit != regress.Digest }, has(regress.Same), "exact count", same)
	tally(func(f regress.Finding) bool { return f.OldSamples > 0 && f.Unit == regress.Digest }, has(regress.Same), "output", same)
	for _, unit := range j.unitsOf(func(f regress.Finding) bool { return measured(f) && f.Unit != regress.HostTime }) {
		tally(func(f regress.Finding) bool { return measured(f) && f.Unit == unit }, fails, "benchmark", func(f regress.Finding) string {
			return fmt.Sprintf("past the limit of %v%% in %s", f.Allowance, programs.Printable(nameOfUnit(unit)))
		})
	}
	tally(timeWasJudged, fails, "host time", func(f regress.Finding) string {
		return fmt.Sprintf("significantly slower by more than %v%%", f.Allowance)
	})
	if !slices.ContainsFunc(j.Findings, timeWasJudged) {
		parts = append(parts, "host time not judged")
	} else if few := j.count(func(f regress.Finding) bool { return f.Unit == regress.HostTime && f.Verdict == regress.TooFewSamples }); few > 0 {
		parts = append(parts, report.Plural(few, "host time")+" not judged")
	}
	if whole := j.count(func(f regress.Finding) bool { return unjudged(f) && f.Unit == "" }); whole > 0 {
		parts = append(parts, report.Plural(whole, "benchmark")+" not judged")
	}
	if j.Unreadable > 0 {
		parts = append(parts, report.Plural(j.Unreadable, "result")+" not read")
	}
	if j.passed() {
		return "passed: " + strings.Join(parts, "; ")
	}
	return strings.Join(parts, "; ")
}
