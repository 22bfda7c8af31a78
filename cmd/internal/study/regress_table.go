package study

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchunit"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// table has the packages only if they tell its rows apart. CSV has every column,
// with those of the first release in their places.
func (j *Judgement) table(ctx context.Context, format grid.Format, shown func(regress.Finding) bool) grid.Table {
	columns := []grid.Column{
		grid.Left("benchmark"), grid.Left("unit"), grid.Right("old"), grid.Right("new"), grid.Right("change"), grid.Right("p"), grid.Left("verdict"),
	}
	cells := readableCells
	switch {
	case format == grid.CSV:
		columns = append(columns, rightColumns("package", "config", "old_value", "new_value", "change_percent", "adjusted_p")...)
		cells = recordCells
	case slices.ContainsFunc(j.Findings, func(f regress.Finding) bool { return f.Package != j.Findings[0].Package }):
		columns = slices.Insert(columns, 0, grid.Left("package"))
		cells = func(f regress.Finding) []string {
			return slices.Insert(readableCells(f), 0, report.Shorten(f.Package, 200))
		}
	}
	if format != grid.CSV {
		columns[len(columns)-2] = grid.Right("adjusted p")
	}
	return grid.Table{Citation: cite.Of(ctx), Columns: columns, More: func(yield func([]string) bool) {
		for _, f := range j.Findings {
			if ctx.Err() != nil || shown(f) && !yield(cells(f)) {
				return
			}
		}
	}}
}

func nameOfFinding(f regress.Finding) string {
	if f.Config == "" {
		return report.Shorten(f.Benchmark, 200)
	}
	return report.Shorten(f.Benchmark, 200) + " (" + report.Shorten(f.Config, 100) + ")"
}

func plainNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// measurement never rounds an exact unit.
func measurement(f regress.Finding, value float64) string {
	if f.Exact {
		return plainNumber(value)
	}
	if f.Unit.IsTime() {
		return benchunit.Scale(value, benchunit.Decimal) + "s"
	}
	return strconv.FormatFloat(value, 'g', 9, 64)
}

func percentChange(f regress.Finding) (_ regress.Percent, known bool) {
	change := (f.New - f.Old) * 100 / math.Abs(f.Old)
	if f.New == f.Old {
		change = 0
	}
	return regress.Percent(change), compared(f) && f.Unit != regress.Digest && !math.IsInf(change, 0) && !math.IsNaN(change)
}

// signedPercent never shows a change as none.
func signedPercent(change regress.Percent) string {
	decimals := 1
	if size := math.Abs(float64(change)); size > 0 && size < 0.1 {
		decimals = int(math.Ceil(-math.Log10(size)))
	}
	return fmt.Sprintf("%+.*f%%", decimals, change)
}

type findingCells struct{ before, after, change, verdict string }

func cellsOf(f regress.Finding) (c findingCells) {
	if f.OldSamples > 0 {
		c.before = measurement(f, f.Old)
	}
	if f.NewSamples > 0 {
		c.after = measurement(f, f.New)
	}
	if change, known := percentChange(f); known && !f.Exact {
		c.change = fmt.Sprintf("%+.1f%%", change)
	} else if compared(f) && !f.Exact { // from 0
		c.change = strings.Replace("+"+measurement(f, f.New-f.Old), "+-", "-", 1)
	} else if compared(f) && f.Unit != regress.Digest {
		c.change = fmt.Sprintf("%+.16g", f.New-f.Old)
	}
	if c.verdict = string(f.Verdict); fails(f) {
		c.verdict = "FAIL: " + c.verdict
	}
	return c
}

func readableCells(f regress.Finding) []string {
	c, p := cellsOf(f), ""
	if change, known := percentChange(f); known && f.Exact && change != 0 {
		c.change += " (" + signedPercent(change) + ")"
	}
	if tested(f) {
		p = fmt.Sprintf("%.3f", f.AdjustedP)
	}
	if f.Gain && fails(f) {
		c.verdict += " (an improvement)"
	}
	return []string{nameOfFinding(f), report.Shorten(string(f.Unit), 40), c.before, c.after, c.change, p, c.verdict}
}

func recordCells(f regress.Finding) []string {
	c := cellsOf(f)
	var before, after, percent, p, adjusted string
	plain := plainNumber
	if !f.Exact { // seconds, without the noise of their conversion
		plain = func(seconds float64) string { return strconv.FormatFloat(seconds, 'g', 9, 64) }
	}
	if f.OldSamples > 0 {
		before = plain(f.Old)
	}
	if f.NewSamples > 0 {
		after = plain(f.New)
	}
	if change, known := percentChange(f); known {
		percent = strconv.FormatFloat(float64(change), 'g', 6, 64)
	}
	if tested(f) {
		p, adjusted = fmt.Sprintf("%.3f", f.P), strconv.FormatFloat(f.AdjustedP, 'g', 3, 64)
	}
	return []string{
		report.Shorten(f.Benchmark, 200), report.Shorten(string(f.Unit), 40), c.before, c.after, c.change, p, c.verdict,
		f.Package, f.Config, before, after, percent, adjusted,
	}
}
