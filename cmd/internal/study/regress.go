package study

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"golang.org/x/perf/benchunit"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// A Judgement is that of two benchmark files, with the options that gave it.
type Judgement struct {
	regress.Judgement
	Options regress.JudgeOptions
}

type judgementHeading struct {
	Version   jsonout.Version `json:"version"`
	Passed    bool            `json:"passed"`
	Threshold regress.Percent `json:"threshold_percent"`
	ExactOnly bool            `json:"exact_only"`
	Warnings  []string        `json:"warnings"`
	Citation  cite.Citation   `json:"citation,omitzero"`
}

type findingDocument struct {
	Package    string          `json:"package,omitempty"`
	Benchmark  string          `json:"benchmark"`
	Unit       regress.Unit    `json:"unit,omitempty"`
	Exact      bool            `json:"exact"`
	Verdict    regress.Verdict `json:"verdict"`
	Fails      bool            `json:"fails"`
	Old        *float64        `json:"old,omitempty"`
	New        *float64        `json:"new,omitempty"`
	OldSamples regress.Samples `json:"old_samples,omitempty"`
	NewSamples regress.Samples `json:"new_samples,omitempty"`
	P          *float64        `json:"p,omitempty"`
}

func compared(f regress.Finding) bool { return f.OldSamples > 0 && f.NewSamples > 0 }

func timeWasJudged(f regress.Finding) bool {
	return compared(f) && !f.Exact && f.Verdict != regress.TooFewSamples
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
	if few := j.count(func(f regress.Finding) bool { return f.Verdict == regress.TooFewSamples }); few > 0 {
		warnings = append(warnings, fmt.Sprintf("too few samples to judge the host time of %s; record each file with --count %d or more",
			report.Plural(few, "benchmark"), regress.MinSamples))
	}
	return warnings
}

// Failure tells of the first regression, if there is one.
func (j *Judgement) Failure() error {
	first := slices.IndexFunc(j.Findings, func(f regress.Finding) bool { return f.Verdict.Fails() })
	if first < 0 {
		return nil
	}
	f := j.Findings[first]
	cause := string(f.Verdict)
	if f.Unit != "" {
		cause = fmt.Sprint(f.Unit, " ", f.Verdict)
	}
	if compared(f) {
		cause += fmt.Sprintf(", from %s to %s", measurement(f, f.Old), measurement(f, f.New))
	}
	failures := j.count(func(f regress.Finding) bool { return f.Verdict.Fails() })
	return fmt.Errorf("failed: %s; first in %.200s: %s", report.Plural(failures, "regression"), f.Benchmark, cause)
}

// Write writes the findings one at a time. As text it leaves out those that are the same.
func (j *Judgement) Write(ctx context.Context, w io.Writer, format grid.Format) error {
	if format == grid.JSON {
		return j.writeJSON(ctx, w)
	}
	shown := func(f regress.Finding) bool { return format != grid.Text || f.Verdict != regress.Same }
	table := grid.Table{
		Citation: cite.Of(ctx),
		Columns: []grid.Column{
			grid.Left("benchmark"), grid.Left("unit"), grid.Right("old"), grid.Right("new"), grid.Right("change"), grid.Right("p"), grid.Left("verdict"),
		},
		More: func(yield func([]string) bool) {
			for _, f := range j.Findings {
				if ctx.Err() != nil || shown(f) && !yield(findingCells(f)) {
					return
				}
			}
		},
	}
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
	summary := fmt.Sprintf("%d of %s the same; ", j.count(func(f regress.Finding) bool { return f.Verdict == regress.Same }),
		report.Plural(j.count(func(f regress.Finding) bool { return f.Exact && f.OldSamples > 0 }), "exact count"))
	if judged := j.count(timeWasJudged); judged == 0 {
		summary += "host time not judged"
	} else {
		summary += fmt.Sprintf("%d of %s significantly slower by more than %v%%",
			j.count(func(f regress.Finding) bool { return f.Verdict == regress.Slower }), report.Plural(judged, "host time"), j.Options.Threshold)
	}
	if j.Passed() {
		return "passed: " + summary
	}
	return summary
}

// measurement never rounds an exact unit.
func measurement(f regress.Finding, value float64) string {
	if f.Exact {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return benchunit.Scale(value, benchunit.Decimal) + "s"
}

func findingCells(f regress.Finding) []string {
	var before, after, change, p string
	if f.OldSamples > 0 {
		before = measurement(f, f.Old)
	}
	if f.NewSamples > 0 {
		after = measurement(f, f.New)
	}
	if compared(f) && f.Exact {
		change = fmt.Sprintf("%+.16g", f.New-f.Old)
	} else if compared(f) {
		change = fmt.Sprintf("%+.1f%%", (f.New/f.Old-1)*100)
	}
	if timeWasJudged(f) {
		p = fmt.Sprintf("%.3f", f.P)
	}
	verdict := string(f.Verdict)
	if f.Verdict.Fails() {
		verdict = "FAIL: " + verdict
	}
	return []string{report.Shorten(f.Benchmark, 200), report.Shorten(string(f.Unit), 40), before, after, change, p, verdict}
}

func (j *Judgement) writeJSON(ctx context.Context, w io.Writer) error {
	stream := jsonout.Start(w, judgementHeading{
		Version: jsonout.Current, Passed: j.Passed(), Threshold: j.Options.Threshold, ExactOnly: j.Options.ExactOnly, Warnings: j.AllWarnings(),
		Citation: cite.Of(ctx),
	})
	add := jsonout.IndentedList[findingDocument](stream, "findings")
	for _, f := range j.Findings {
		finding := findingDocument{
			Package: f.Package, Benchmark: f.Benchmark, Unit: f.Unit, Exact: f.Exact, Verdict: f.Verdict, Fails: f.Verdict.Fails(),
			OldSamples: f.OldSamples, NewSamples: f.NewSamples,
		}
		if f.OldSamples > 0 {
			finding.Old = &f.Old
		}
		if f.NewSamples > 0 {
			finding.New = &f.New
		}
		if timeWasJudged(f) {
			finding.P = &f.P
		}
		if err := cmp.Or(ctx.Err(), add(finding)); err != nil {
			return err
		}
	}
	return jsonout.End(stream, struct{}{})
}
