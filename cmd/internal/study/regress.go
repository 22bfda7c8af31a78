package study

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// A Judgement is that of two benchmark files, with the options that gave it.
type Judgement struct {
	regress.Judgement
	Options      regress.JudgeOptions
	ThresholdSet bool // by the user
	// Old and New are the paths of the files. That of a pipe is empty.
	Old, New string
}

func compared(f regress.Finding) bool { return f.OldSamples > 0 && f.NewSamples > 0 }

func timeWasJudged(f regress.Finding) bool {
	return compared(f) && !f.Exact && f.Verdict != regress.TooFewSamples
}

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
	if few := j.count(has(regress.TooFewSamples)); few > 0 {
		warnings = append(warnings, fmt.Sprintf("too few samples to judge the host time of %s; record each file with --count %d or more",
			report.Plural(few, "benchmark"), regress.MinSamples))
	}
	if j.ThresholdSet && !slices.ContainsFunc(j.Findings, timeWasJudged) {
		warnings = append(warnings, "--threshold is for host time, and only exact counts are judged here; --budget lets those rise")
	}
	if unguarded := j.count(isNewDigest); unguarded > 0 {
		warnings = append(warnings, fmt.Sprintf("the old file has no digest for %s, so a change of output would pass; record it again",
			report.Plural(unguarded, "benchmark")))
	}
	return warnings
}

// Failure tells of the first regression, if there is one, and how to accept the new figures.
func (j *Judgement) Failure() error {
	first := slices.IndexFunc(j.Findings, fails)
	if first < 0 {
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
	case f.Verdict == regress.Changed && j.Options.Budget > 0:
		cause += fmt.Sprintf(", past the budget of %v%%", j.Options.Budget)
	}
	return cause
}

func (j *Judgement) remedy() string {
	const lead = "\nto accept the new figures"
	switch {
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
	_, err := fmt.Fprintln(w, j.summary())
	return err
}

func (j *Judgement) summary() string {
	sameOf := func(noun string, digests bool) (string, int) {
		counts := func(f regress.Finding) bool {
			return f.Exact && f.OldSamples > 0 && f.Unit == regress.Digest == digests
		}
		same, all := j.count(func(f regress.Finding) bool { return counts(f) && f.Verdict == regress.Same }), j.count(counts)
		return fmt.Sprintf("%d of %s the same; ", same, report.Plural(all, noun)), all
	}
	summary, _ := sameOf("exact count", false)
	if outputs, n := sameOf("output", true); n > 0 {
		summary += outputs
	}
	if judged := j.count(timeWasJudged); judged == 0 {
		summary += "host time not judged"
	} else {
		summary += fmt.Sprintf("%d of %s significantly slower by more than %v%%",
			j.count(has(regress.Slower)), report.Plural(judged, "host time"), j.Options.Threshold)
	}
	if j.Passed() {
		return "passed: " + summary
	}
	return summary
}
