package study

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

// WriteCalibration sets our figures beside the published ones.
func WriteCalibration(w io.Writer, c *bench.Calibration, format grid.Format) error {
	if format == grid.JSON {
		return jsonout.Write(w, struct {
			versioned
			*bench.Calibration
		}{versioned{jsonout.Current}, c})
	}
	if format == grid.CSV {
		return calibrationRecords(c).Write(w, grid.CSV)
	}
	return calibrationDocument(c, format).Write(w)
}

func calibrationDocument(c *bench.Calibration, format grid.Format) *grid.Document {
	table := &grid.Table{Columns: []grid.Column{
		grid.Left("case [note]"), grid.Right("published"), grid.Right("ours"), grid.Left("unit"), grid.Right("off by"), grid.Left("verdict"), grid.Left("source"),
	}}
	var assumptions, notes, sources []string
	misses := 0
	for _, check := range c.Checks {
		if !slices.Contains(assumptions, assumption(check)) {
			assumptions = append(assumptions, assumption(check))
			notes = append(notes, fmt.Sprintf("[%d] %s", len(assumptions), assumption(check)))
		}
		if !check.Agrees {
			misses++
		}
		table.Add(fmt.Sprintf("%s [%d]", check.Case, slices.Index(assumptions, assumption(check))+1),
			strings.TrimPrefix(string(check.Claim)+" "+toHundredths(check.Published), string(bench.Exactly)+" "),
			toHundredths(check.Ours), check.Unit, offBy(check), agreement(check), check.Source)
	}
	for _, source := range c.Sources {
		sources = append(sources, source.Key+": "+source.Work+".")
	}
	document := &grid.Document{Format: format}
	document.Table(table, 1)
	document.Paragraph(fmt.Sprintf("%d of %d agree. A plain figure must be met in every case, and one marked \"at most\" exceeded in none; "+
		"one marked \"about\" must be met within a tenth, unless its note says otherwise. The plan is 1838 unless a note names another.",
		len(c.Checks)-misses, len(c.Checks)))
	document.List(notes...)
	document.List(sources...)
	return document
}

func assumption(check bench.Check) string {
	if check.Cases == 1 {
		return check.Assumption
	}
	return fmt.Sprintf("%s Mean of %d random cases.", check.Assumption, check.Cases)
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
	table := &grid.Table{Columns: rightColumns("case", "claim", "published", "ours", "unit", "difference", "tolerance", "agrees", "cases", "source", "work", "assumption")}
	for _, check := range c.Checks {
		var work string
		for _, source := range c.Sources {
			if strings.HasPrefix(check.Source, source.Key) {
				work = source.Work
			}
		}
		table.Add(check.Case, string(check.Claim), fixed(check.Published, -1), fixed(check.Ours, -1), check.Unit, fixed(check.Difference, -1),
			fixed(check.Tolerance, -1), fmt.Sprint(check.Agrees), fmt.Sprint(check.Cases), check.Source, work, check.Assumption)
	}
	return table
}
