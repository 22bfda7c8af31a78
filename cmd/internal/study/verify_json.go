package study

import (
	"io"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type verifyDocument struct {
	Version  jsonout.Version   `json:"version"`
	Cases    bench.Cases       `json:"cases"`
	Seed     bench.Seed        `json:"seed"`
	Passed   bool              `json:"passed"`
	Programs []verifiedProgram `json:"programs"`
	LeftOut  []misfitJSON      `json:"left_out,omitempty"`
	Citation cite.Citation     `json:"citation,omitzero"`
}

type verifiedProgram struct {
	Program        string          `json:"program"`
	Plan           jsonout.Plan    `json:"plan"`
	Decimals       engine.Figures  `json:"decimals"`
	Sizes          []programs.Size `json:"sizes,omitempty"`
	Passed         bool            `json:"passed"`
	Verified       bench.Cases     `json:"verified"`
	Imprecise      bench.Cases     `json:"imprecise"`
	NotChecked     bench.Cases     `json:"not_checked"`
	Refused        bench.Cases     `json:"refused"`
	Missed         bench.Cases     `json:"missed"`
	NearlySingular bench.Cases     `json:"nearly_singular"`
	Refusals       []refusedCases  `json:"refusals"`
	Worst          *notableCase    `json:"worst,omitempty"`
	Closest        *notableCase    `json:"closest,omitempty"`
	FirstMiss      *notableCase    `json:"first_miss,omitempty"`
	FirstImprecise *notableCase    `json:"first_imprecise,omitempty"`
}

type refusedCases struct {
	Cause  string           `json:"cause"`
	Row    engine.CardIndex `json:"row"`
	Letter string           `json:"letter,omitempty"`
	Cases  bench.Cases      `json:"cases"`
}

type notableCase struct {
	Case         bench.Cases          `json:"case"`
	Inputs       map[string]string    `json:"inputs"`
	Result       *report.Result       `json:"result,omitempty"`
	Miss         string               `json:"miss,omitempty"`
	Condition    *float64             `json:"condition,omitempty"`
	Float64      *float64             `json:"float64,omitempty"`
	Float64Error *programs.LastPlaces `json:"float64_error,omitempty"`
	Command      string               `json:"command"`
}

// WriteVerificationsJSON writes verifications that were made with these options.
func WriteVerificationsJSON(w io.Writer, all []Verification, leftOut []bench.Misfit, options bench.VerifyOptions, citation cite.Citation) error {
	document := verifyDocument{Version: jsonout.Current, Cases: options.Cases, Seed: options.Seed, Passed: true, LeftOut: misfitsJSON(leftOut), Citation: citation}
	for _, v := range all {
		refusals := []refusedCases{}
		for _, r := range v.Refusals {
			refusals = append(refusals, refusedCases{report.CauseKey(r.Cause), r.Row + 1, r.Letter, r.Cases})
		}
		document.Passed = document.Passed && v.Passed()
		document.Programs = append(document.Programs, verifiedProgram{
			Program: v.Program.Name(), Plan: jsonout.Plan{Plan: v.Plan}, Decimals: v.Decimals, Sizes: v.Program.Sizes(), Passed: v.Passed(),
			Verified: v.Verified, Imprecise: v.Imprecise, NotChecked: v.NotChecked, Refused: v.Refused, Missed: v.Missed,
			NearlySingular: v.NearlySingular, Refusals: refusals,
			Worst: v.notable(v.Worst), Closest: v.notable(v.Closest), FirstMiss: v.notable(v.FirstMiss), FirstImprecise: v.notable(v.FirstImprecise),
		})
	}
	return jsonout.Write(w, document)
}

func (v *Verification) notable(c *bench.Case) *notableCase {
	if c == nil {
		return nil
	}
	n := &notableCase{Case: c.Index + 1, Inputs: map[string]string{}, Miss: c.Miss, Command: v.command(c)}
	for _, input := range c.Inputs {
		n.Inputs[input.Name] = input.Text
	}
	if c.Result.Verdict != "" {
		n.Result = new(report.ResultOf(c.Result))
	}
	if system := c.Conditioning; system != nil {
		n.Condition = &system.Condition
		if !system.Singular {
			n.Float64, n.Float64Error = &system.Float64, &system.Error
		}
	}
	return n
}
