package study

import (
	"cmp"
	"fmt"
	"io"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Write reports in full, as text. It leaves a failure to write for the writer to keep.
func (v *Verification) Write(w io.Writer, citation cite.Citation) {
	v.writeHeading(w)
	fmt.Fprintln(w)
	count := func(cases bench.Cases, what string) {
		fmt.Fprintf(w, "%*d  %s\n", len(fmt.Sprint(v.Options.Cases)), cases, what)
	}
	count(v.Verified, "verified")
	count(v.Imprecise, "imprecise: equal to the replay, but with no good figure")
	count(v.NotChecked, "not checked: equal to the replay, but with no exact value or no bound")
	count(v.Refused, "rightly refused")
	v.countRefusals(count)
	count(v.Missed, "missed")
	v.writeCase(w, "Worst error", v.Worst)
	v.writeCase(w, "Closest to its bound", v.Closest)
	v.writeCase(w, "First imprecise", v.FirstImprecise)
	_ = grid.WriteCitation(w, grid.Text, citation)
	verdict := "Passed."
	if !v.Passed() {
		verdict = "Failed."
	} else if v.Imprecise > 0 {
		verdict = fmt.Sprintf("Passed. No case was missed, but truncation ruined %d of %d.", v.Imprecise, v.Options.Cases)
	}
	fmt.Fprintf(w, "\n%s\n", verdict)
}

func (v *Verification) writeHeading(w io.Writer) {
	report.WriteHeading(w, v.Program, v.Plan, v.Decimals)
	report.List(w, "size", report.Sizes(v.Program)...)
	cases := []string{fmt.Sprintf("%d from seed %d", v.Options.Cases, v.Options.Seed)}
	if v.NearlySingular > 0 {
		cases = append(cases, fmt.Sprintf("%d of them singular or nearly so", v.NearlySingular))
	}
	report.List(w, "cases", cases...)
}

// countRefusals names the rows of the first few zero divisors, and sums the rest.
func (v *Verification) countRefusals(count func(bench.Cases, string)) {
	const mostNamed = 10
	var overflows, negatives, others bench.Cases
	for i, refusal := range v.Refusals {
		switch {
		case refusal.Cause == engine.Overflow:
			overflows += refusal.Cases
		case refusal.Cause == engine.Signed:
			negatives += refusal.Cases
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
	if negatives > 0 {
		count(negatives, "  a negative number on the carriages")
	}
}

func (v *Verification) writeCase(w io.Writer, heading string, c *bench.Case) {
	if c == nil {
		return
	}
	r := c.Result
	fmt.Fprintf(w, "\n%s: case %d, %s = %s\n", heading, c.Index+1, r.Name, r.Value)
	report.List(w, "verdict", report.ResultOf(r).Wording())
	if system := c.Conditioning; system != nil {
		report.List(w, "system", fmt.Sprintf("condition number %.3g", system.Condition))
		if system.Singular {
			report.List(w, "float64", "finds the system singular, and gives no "+r.Name)
		} else {
			report.List(w, "float64", fmt.Sprintf("%s = %.17g, an error of %s in the same place", r.Name, system.Float64, report.Places(system.Error)))
		}
	}
	report.List(w, "repeat", programs.Printable(v.command(c)))
}

// WriteVerifications gives a line of text to each of at least one verification.
func WriteVerifications(w io.Writer, all []Verification, leftOut []bench.Misfit, citation cite.Citation) error {
	table := grid.Table{
		Title: fmt.Sprintf("%s each from seed %d, on plan %v", report.Plural(all[0].Options.Cases, "case"), all[0].Options.Seed, all[0].Plan),
		Columns: []grid.Column{
			grid.Left("program"), grid.Right("verified"), grid.Right("imprecise"), grid.Right("not checked"), grid.Right("refused"), grid.Right("missed"),
			grid.Right("worst error"), grid.Right("its bound"),
		},
	}
	for _, v := range all {
		worst := cmp.Or(v.Worst, &bench.Case{}).Result
		table.Add(v.Program.Name(), fmt.Sprint(v.Verified), fmt.Sprint(v.Imprecise), fmt.Sprint(v.NotChecked), fmt.Sprint(v.Refused), fmt.Sprint(v.Missed),
			report.Places(worst.Error), report.Places(worst.Bound))
	}
	document := grid.Document{Format: grid.Text}
	document.Table(&table, 1)
	if leftOut != nil {
		document.List(misfitNotes(leftOut)...)
	}
	document.Cite(citation)
	return document.Write(w)
}
