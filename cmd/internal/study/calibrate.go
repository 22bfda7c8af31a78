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
	times := checksWhere(c, func(check bench.Check) bool { return !check.Fitted && !check.Counted })
	counts := checksWhere(c, func(check bench.Check) bool { return !check.Fitted && check.Counted })
	document.Paragraph(fmt.Sprintf("%d of %d free checks agree. They are %s times, and %s counts of rows, cards and columns. "+
		"Only the times test the engine's speed; the counts mostly come from the same pages as our sheets.", c.Free.Agree, c.Free.Checks, agreeing(times), agreeing(counts)))
	document.Paragraph("Each free check is run on the plan of its date. For most of the times the source gives no lengths, " +
		"and some are readings or parts of one figure, so their tally is a rough guide.")
	document.Table(checkTable(times, assumptions), 1)
	document.Paragraph("The counts follow. A note says where our rule of counting was itself read off the same pages, which makes agreement weak evidence.")
	document.Table(checkTable(counts, assumptions), 1)
	document.Paragraph("The fitted checks follow. The clock, the barrels and the plans were made to meet these figures, " +
		"so agreement shows only that the simulator does what was meant. They are not in the tally.")
	document.Table(checkTable(checksWhere(c, func(check bench.Check) bool { return check.Fitted }), assumptions), 1)
	document.Paragraph(`A plain figure must be met in every case, and one marked "at most" exceeded in none; ` +
		`one marked "about" must be met within a tenth, unless its note says otherwise. A plan marked + has keys changed, which its note gives.`)
	document.List(notes...)
	document.List(sources...)
	return document
}

func checksWhere(c *bench.Calibration, wanted func(bench.Check) bool) []bench.Check {
	return slices.DeleteFunc(slices.Clone(c.Checks), func(check bench.Check) bool { return !wanted(check) })
}

// agreeing gives a tally such as "4 of 18".
func agreeing(checks []bench.Check) string {
	agree := 0
	for _, check := range checks {
		if check.Agrees {
			agree++
		}
	}
	return fmt.Sprintf("%d of %d", agree, len(checks))
}

func checkTable(checks []bench.Check, assumptions []string) *grid.Table {
	table := &grid.Table{Columns: []grid.Column{
		grid.Left("case [note]"), grid.Left("plan"), grid.Right("published"), grid.Right("ours"), grid.Left("unit"), grid.Right("off by"), grid.Left("result"), grid.Left("source"),
	}}
	for _, check := range checks {
		plan := check.Plan.Name
		if changesKeys(check) {
			plan += "+"
		}
		table.Add(fmt.Sprintf("%s [%d]", check.Case, slices.Index(assumptions, assumption(check))+1), plan,
			strings.TrimPrefix(string(check.Claim)+" "+shortFigure(check.Published), string(bench.Exactly)+" "),
			shortFigure(check.Ours), check.Unit, offBy(check), agreement(check), check.Source)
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

// shortFigure has two decimals at most, and one from 100 on.
func shortFigure(x float64) string {
	if x >= 100 {
		return fixed(math.Round(x*10)/10, -1)
	}
	return fixed(math.Round(x*100)/100, -1)
}

func offBy(check bench.Check) string {
	if check.Difference == 0 {
		return "0"
	}
	percent := 100 * check.Difference / check.Published
	if percent >= 100 {
		return fmt.Sprintf("%+.0f%%", percent)
	}
	return fmt.Sprintf("%+.1f%%", percent)
}

func agreement(check bench.Check) string {
	if check.Agrees {
		return "agrees"
	}
	return "MISS"
}

func calibrationRecords(c *bench.Calibration) *grid.Table {
	table := &grid.Table{Columns: rightColumns("case", "claim", "published", "ours", "unit", "difference", "tolerance", "agrees", "cases", "source", "work", "assumption", "fitted", "plan", "counted")}
	for _, check := range c.Checks {
		var work string
		for _, source := range c.Sources {
			if strings.HasPrefix(check.Source, source.Key) {
				work = source.Work
			}
		}
		table.Add(check.Case, string(check.Claim), fixed(check.Published, -1), fixed(check.Ours, -1), check.Unit, fixed(check.Difference, -1),
			fixed(check.Tolerance, -1), fmt.Sprint(check.Agrees), fmt.Sprint(check.Cases), check.Source, work, check.Assumption, fmt.Sprint(check.Fitted), check.Plan.String(), fmt.Sprint(check.Counted))
	}
	return table
}
