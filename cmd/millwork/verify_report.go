package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func (v *verification) write(w io.Writer) {
	v.writeHeading(w)
	fmt.Fprintln(w)
	count := func(cases bench.Cases, what string) {
		fmt.Fprintf(w, "%*d  %s\n", len(fmt.Sprint(v.flags.cases)), cases, what)
	}
	count(v.Verified, "verified")
	count(v.NotChecked, "not checked: equal to the replay, but with no exact value or no bound")
	count(v.Refused, "rightly refused")
	v.countRefusals(count)
	count(v.Missed, "missed")
	v.writeCase(w, "Worst error", v.Worst)
	v.writeCase(w, "Closest to its bound", v.Closest)
	verdict := "Passed."
	if !v.Passed() {
		verdict = "Failed."
	}
	fmt.Fprintf(w, "\n%s\n", verdict)
}

func (v *verification) writeHeading(w io.Writer) {
	report.WriteHeading(w, v.program, v.Plan, v.Decimals)
	cases := []string{fmt.Sprintf("%d from seed %d", v.flags.cases, v.flags.seed)}
	if v.NearlySingular > 0 {
		cases = append(cases, fmt.Sprintf("%d of them singular or nearly so", v.NearlySingular))
	}
	report.List(w, "cases", cases...)
}

// countRefusals names the rows of the first few zero divisors, and sums the rest.
func (v *verification) countRefusals(count func(bench.Cases, string)) {
	const mostNamed = 10
	var overflows, others bench.Cases
	for i, refusal := range v.Refusals {
		switch {
		case refusal.Cause == engine.Overflow:
			overflows += refusal.Cases
		case i >= mostNamed:
			others += refusal.Cases
		case refusal.Letter != "":
			count(refusal.Cases, fmt.Sprintf("  %s = 0 (row %d)", refusal.Letter, refusal.Row+1))
		default:
			count(refusal.Cases, fmt.Sprintf("  zero denominator (row %d)", refusal.Row+1))
		}
	}
	if others > 0 {
		count(others, "  zero denominator (later rows)")
	}
	if overflows > 0 {
		count(overflows, "  overflow")
	}
}

func (v *verification) writeCase(w io.Writer, heading string, c *bench.Case) {
	if c == nil {
		return
	}
	r := c.Result
	fmt.Fprintf(w, "\n%s: case %d, %s = %s\n", heading, c.Index+1, r.Name, r.Value)
	report.List(w, "error", fmt.Sprintf("%s in the last place, against a bound of %s", report.Places(r.Error), report.Places(r.Bound)))
	if system := c.Conditioning; system != nil {
		report.List(w, "system", fmt.Sprintf("condition number %.3g", system.Condition))
		if system.Singular {
			report.List(w, "float64", "finds the system singular, and gives no "+r.Name)
		} else {
			report.List(w, "float64", fmt.Sprintf("%s = %.17g, an error of %s in the same place", r.Name, system.Float64, report.Places(system.Error)))
		}
	}
	report.List(w, "repeat", output.Printable(v.command(c)))
}

func writeVerifications(w io.Writer, all []verification) error {
	table := grid.Table{
		Title: fmt.Sprintf("%s each from seed %d, on plan %v", report.Plural(all[0].flags.cases, "case"), all[0].flags.seed, all[0].Plan),
		Columns: []grid.Column{
			grid.Left("program"), grid.Right("verified"), grid.Right("not checked"), grid.Right("refused"), grid.Right("missed"),
			grid.Right("worst error"), grid.Right("its bound"),
		},
	}
	for _, v := range all {
		worst := cmp.Or(v.Worst, &bench.Case{}).Result
		table.Add(v.program.Name(), fmt.Sprint(v.Verified), fmt.Sprint(v.NotChecked), fmt.Sprint(v.Refused), fmt.Sprint(v.Missed),
			report.Places(worst.Error), report.Places(worst.Bound))
	}
	return table.Write(w, grid.Text)
}

type verifyDocument struct {
	Version  jsonout.Version   `json:"version"`
	Cases    bench.Cases       `json:"cases"`
	Seed     bench.Seed        `json:"seed"`
	Passed   bool              `json:"passed"`
	Programs []verifiedProgram `json:"programs"`
}

type verifiedProgram struct {
	Program        string         `json:"program"`
	Plan           engine.Plan    `json:"plan"`
	Decimals       engine.Figures `json:"decimals"`
	Passed         bool           `json:"passed"`
	Verified       bench.Cases    `json:"verified"`
	NotChecked     bench.Cases    `json:"not_checked"`
	Refused        bench.Cases    `json:"refused"`
	Missed         bench.Cases    `json:"missed"`
	NearlySingular bench.Cases    `json:"nearly_singular"`
	Refusals       []refusedCases `json:"refusals"`
	Worst          *notableCase   `json:"worst,omitempty"`
	Closest        *notableCase   `json:"closest,omitempty"`
	FirstMiss      *notableCase   `json:"first_miss,omitempty"`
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

func verifyDocumentOf(all []verification, flags *verifyFlags) verifyDocument {
	document := verifyDocument{Version: jsonout.Current, Cases: flags.cases, Seed: flags.seed, Passed: true}
	for _, v := range all {
		refusals := []refusedCases{}
		for _, r := range v.Refusals {
			refusals = append(refusals, refusedCases{report.CauseKey(r.Cause), r.Row + 1, r.Letter, r.Cases})
		}
		document.Passed = document.Passed && v.Passed()
		document.Programs = append(document.Programs, verifiedProgram{
			Program: v.program.Name(), Plan: v.Plan, Decimals: v.Decimals, Passed: v.Passed(),
			Verified: v.Verified, NotChecked: v.NotChecked, Refused: v.Refused, Missed: v.Missed,
			NearlySingular: v.NearlySingular, Refusals: refusals,
			Worst: v.notable(v.Worst), Closest: v.notable(v.Closest), FirstMiss: v.notable(v.FirstMiss),
		})
	}
	return document
}

func (v *verification) notable(c *bench.Case) *notableCase {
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
