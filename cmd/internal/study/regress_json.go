package study

import (
	"cmp"
	"context"
	"io"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

type judgementHeading struct {
	Version    jsonout.Version `json:"version"`
	Passed     bool            `json:"passed"`
	Threshold  regress.Percent `json:"threshold_percent"`
	ExactOnly  bool            `json:"exact_only"`
	AllowGains bool            `json:"allow_gains"`
	Budget     regress.Percent `json:"budget_percent"`
	Warnings   []string        `json:"warnings"`
	Strict     bool            `json:"strict"`
	Complete   bool            `json:"complete"`
	NotJudged  []regress.Unit  `json:"units_not_judged"`
	Citation   cite.Citation   `json:"citation,omitzero"`
}

type findingDocument struct {
	Package    string           `json:"package,omitempty"`
	Benchmark  string           `json:"benchmark"`
	Unit       regress.Unit     `json:"unit,omitempty"`
	Exact      bool             `json:"exact"`
	Verdict    regress.Verdict  `json:"verdict"`
	Fails      bool             `json:"fails"`
	Old        *float64         `json:"old,omitempty"`
	New        *float64         `json:"new,omitempty"`
	OldSamples regress.Samples  `json:"old_samples,omitempty"`
	NewSamples regress.Samples  `json:"new_samples,omitempty"`
	P          *float64         `json:"p,omitempty"`
	AdjustedP  *float64         `json:"adjusted_p,omitempty"`
	Change     *regress.Percent `json:"change_percent,omitempty"`
	Gain       bool             `json:"gain,omitempty"`
	Allowance  *regress.Percent `json:"allowance_percent,omitempty"`
	Config     string           `json:"config,omitempty"`
}

func (j *Judgement) writeJSON(ctx context.Context, w io.Writer) error {
	stream := jsonout.Start(w, judgementHeading{
		Version: jsonout.Current, Passed: j.passed(), Threshold: j.Options.Threshold, ExactOnly: j.Options.ExactOnly, Warnings: j.AllWarnings(),
		AllowGains: j.Options.AllowGains, Budget: j.Options.Budget, Citation: cite.Of(ctx),
		Strict: j.Strict, Complete: j.Complete(), NotJudged: append([]regress.Unit{}, j.UnitsNotJudged...),
	})
	add := jsonout.IndentedList[findingDocument](stream, "findings")
	for _, f := range j.Findings {
		finding := findingDocument{
			Package: f.Package, Benchmark: f.Benchmark, Unit: f.Unit, Exact: f.Exact, Verdict: f.Verdict, Fails: f.Verdict.Fails(),
			OldSamples: f.OldSamples, NewSamples: f.NewSamples, Gain: f.Gain, Config: f.Config,
		}
		if f.OldSamples > 0 {
			finding.Old = &f.Old
		}
		if f.NewSamples > 0 {
			finding.New = &f.New
		}
		if compared(f) && f.Unit != regress.Digest {
			finding.Allowance = &f.Allowance
		}
		if tested(f) {
			finding.P, finding.AdjustedP = &f.P, &f.AdjustedP
		}
		if change, known := percentChange(f); known {
			finding.Change = &change
		}
		if err := cmp.Or(ctx.Err(), add(finding)); err != nil {
			return err
		}
	}
	return jsonout.End(stream, struct{}{})
}
