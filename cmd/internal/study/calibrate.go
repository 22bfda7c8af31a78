package study

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

// WriteCalibration sets our figures beside the published ones.
func WriteCalibration(w io.Writer, c *bench.Calibration, format grid.Format, citation cite.Citation) error {
	for _, check := range c.Checks {
		citation = citation.On(check.Plan)
	}
	if format == grid.JSON {
		return jsonout.Write(w, struct {
			versioned
			*bench.Calibration
			Citation cite.Citation `json:"citation,omitzero"`
		}{versioned{jsonout.Current}, c, citation})
	}
	if format == grid.CSV {
		records := calibrationRecords(c)
		records.Citation = citation
		return records.Write(w, grid.CSV)
	}
	document := calibrationDocument(c, format)
	document.Cite(citation)
	return document.Write(w)
}

func calibrationDocument(c *bench.Calibration, format grid.Format) *grid.Document {
	var assumptions, notes, sources []string
	for _, check := range c.Checks {
		if words := assumption(check); !slices.Contains(assumptions, words) {
			assumptions = append(assumptions, words)
			notes = append(notes, fmt.Sprintf("[%d] %s", len(assumptions), words))
		}
	}
	for _, source := range c.Sources {
		sources = append(sources, source.Key+": "+source.Work+".")
	}
	document := &grid.Document{Format: format}
	document.Paragraph(fmt.Sprintf("%d of %d free checks agree. These are the figures that nothing was fitted to, each run on the plan of its date. "+
		"Most are times for which the source gives no lengths, and some are readings or parts of one figure, so the count is a rough guide.", c.Free.Agree, c.Free.Checks))
	document.Table(checkTable(c, false, assumptions), 1)
	document.Paragraph("The fitted checks follow. The clock, the barrels and the plans were made to meet these figures, " +
		"so agreement shows only that the simulator does what was meant. They are not counted.")
	document.Table(checkTable(c, true, assumptions), 1)
	document.Paragraph(`A plain figure must be met in every case, and one marked "at most" exceeded in none; ` +
		`one marked "about" must be met within a tenth, unless its note says otherwise. A plan marked + has keys changed, which its note gives.`)
	document.List(notes...)
	document.List(sources...)
	return document
}

func checkTable(c *bench.Calibration, fitted bool, assumptions []string) *grid.Table {
	table := &grid.Table{Columns: []grid.Column{
		grid.Left("case [note]"), grid.Left("plan"), grid.Right("published"), grid.Right("ours"), grid.Left("unit"), grid.Right("off by"), grid.Left("verdict"), grid.Left("source"),
	}}
	for _, check := range c.Checks {
		if check.Fitted != fitted {
			continue
		}
		plan := check.Plan.Name
		if changesKeys(check) {
			plan += "+"
		}
		table.Add(fmt.Sprintf("%s [%d]", check.Case, slices.Index(assumptions, assumption(check))+1), plan,
			strings.TrimPrefix(string(check.Claim)+" "+toHundredths(check.Published), string(bench.Exactly)+" "),
			toHundredths(check.Ours), check.Unit, offBy(check), agreement(check), check.Source)
	}
	return table
}

func changesKeys(check bench.Check) bool { return check.Plan.String() != check.Plan.Name }

func assumption(check bench.Check) string {
	words := check.Assumption
	if changesKeys(check) {
		words = fmt.Sprintf("Plan %v. %s", check.Plan, words)
	}
	if check.Cases > 1 {
		words += fmt.Sprintf(" Mean of %d random cases.", check.Cases)
	}
	return words
}

func toHundredths(x float64) string { return fixed(math.Round(x*100)/100, -1) }

func offBy(check bench.Check) string {
	if check.Difference == 0 {
		return "0"
	}
	return fmt.Sprintf("%+.1f%%", 100*check.Difference/check.Published)
}

func agreement(check bench.Check) string {
	if check.Agrees {
		return "agrees"
	}
	return "MISS"
}

func calibrationRecords(c *bench.Calibration) *grid.Table {
	table := &grid.Table{Columns: rightColumns("case", "claim", "published", "ours", "unit", "difference", "tolerance", "agrees", "cases", "source", "work", "assumption", "fitted", "plan")}
	for _, check := range c.Checks {
		var work string
		for _, source := range c.Sources {
			if strings.HasPrefix(check.Source, source.Key) {
				work = source.Work
			}
		}
		table.Add(check.Case, string(check.Claim), fixed(check.Published, -1), fixed(check.Ours, -1), check.Unit, fixed(check.Difference, -1),
			fixed(check.Tolerance, -1), fmt.Sprint(check.Agrees), fmt.Sprint(check.Cases), check.Source, work, check.Assumption, fmt.Sprint(check.Fitted), check.Plan.String())
	}
	return table
}
