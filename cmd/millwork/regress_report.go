package main

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"golang.org/x/perf/benchunit"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

type regressReport struct {
	*regress.Judgement
	options regress.JudgeOptions
}

type regressDocument struct {
	Version   jsonout.Version   `json:"version"`
	Passed    bool              `json:"passed"`
	Threshold regress.Percent   `json:"threshold_percent"`
	ExactOnly bool              `json:"exact_only"`
	Warnings  []string          `json:"warnings"`
	Findings  []findingDocument `json:"findings"`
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

func (r regressReport) count(counts func(regress.Finding) bool) (n int) {
	for _, f := range r.Findings {
		if counts(f) {
			n++
		}
	}
	return n
}

func (r regressReport) warnings() []string {
	warnings := append([]string{}, r.Warnings...)
	if few := r.count(func(f regress.Finding) bool { return f.Verdict == regress.TooFewSamples }); few > 0 {
		warnings = append(warnings, fmt.Sprintf("too few samples to judge the host time of %s; record each file with --count %d or more",
			report.Plural(few, "benchmark"), regress.MinSamples))
	}
	return warnings
}

func (r regressReport) failure() error {
	first := slices.IndexFunc(r.Findings, func(f regress.Finding) bool { return f.Verdict.Fails() })
	if first < 0 {
		return nil
	}
	f := r.Findings[first]
	cause := string(f.Verdict)
	if f.Unit != "" {
		cause = fmt.Sprint(f.Unit, " ", f.Verdict)
	}
	if compared(f) {
		cause += fmt.Sprintf(", from %s to %s", measurement(f, f.Old), measurement(f, f.New))
	}
	failures := r.count(func(f regress.Finding) bool { return f.Verdict.Fails() })
	return cli.Failf("failed: %s; first in %.200s: %s", report.Plural(failures, "regression"), f.Benchmark, cause)
}

func (r regressReport) write(cmd *cobra.Command, format grid.Format) error {
	if format == grid.JSON {
		return cli.WriteJSON(cmd, r.document())
	}
	table := grid.Table{Columns: []grid.Column{
		grid.Left("benchmark"), grid.Left("unit"), grid.Right("old"), grid.Right("new"), grid.Right("change"), grid.Right("p"), grid.Left("verdict"),
	}}
	for _, f := range r.Findings {
		if format != grid.Text || f.Verdict != regress.Same {
			table.Add(findingCells(f)...)
		}
	}
	out := cmd.OutOrStdout()
	if format != grid.Text {
		return table.WritePages(out, format)
	}
	if len(table.Rows) > 0 {
		if err := table.Write(out, format); err != nil {
			return err
		}
		fmt.Fprintln(out)
	}
	_, err := fmt.Fprintln(out, r.summary())
	return err
}

func (r regressReport) summary() string {
	summary := fmt.Sprintf("%d of %s the same; ", r.count(func(f regress.Finding) bool { return f.Verdict == regress.Same }),
		report.Plural(r.count(func(f regress.Finding) bool { return f.Exact && f.OldSamples > 0 }), "exact count"))
	if judged := r.count(timeWasJudged); judged == 0 {
		summary += "host time not judged"
	} else {
		summary += fmt.Sprintf("%d of %s significantly slower by more than %v%%",
			r.count(func(f regress.Finding) bool { return f.Verdict == regress.Slower }), report.Plural(judged, "host time"), r.options.Threshold)
	}
	if r.Passed() {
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

func (r regressReport) document() regressDocument {
	document := regressDocument{
		Version: jsonout.Current, Passed: r.Passed(), Threshold: r.options.Threshold, ExactOnly: r.options.ExactOnly, Warnings: r.warnings(),
	}
	for _, f := range r.Findings {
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
		document.Findings = append(document.Findings, finding)
	}
	return document
}
