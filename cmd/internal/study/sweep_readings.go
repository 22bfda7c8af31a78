package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// addRanges adds the range over the readings to the table of a curve, if they were run.
func (s *Sweep) addRanges(table *grid.Table, c *bench.Curve) *grid.Table {
	if !s.Options.Readings {
		return table
	}
	heading, decimals := "over the readings", s.scale().decimals
	if s.Options.Draws() {
		heading = "median over readings"
	}
	table.Columns = append(table.Columns, grid.Right(heading))
	for i, p := range c.Points {
		var cell string
		if r := p.Range; r != nil {
			cell = report.Between(fixed(r.Median[0], decimals), fixed(r.Median[1], decimals))
		} else if p.Spread != nil {
			cell = "no range"
		}
		table.Rows[i] = append(table.Rows[i], cell)
	}
	return table
}

// rangeWarnings tell at which steps a curve has a cost, but no range.
func (s *Sweep) rangeWarnings(c *bench.Curve) []string {
	steps := stepsWhere(c, func(p bench.Point) bool { return p.Spread != nil && p.Range == nil })
	if !s.Options.Readings || steps == "" {
		return nil
	}
	return []string{fmt.Sprintf(`%s: warning: on plan %v there is no range at %s = %s, since a case stops or is wrong under some readings only; "millwork run --readings" says which`,
		c.Program.Name(), c.Plan, nameOf(c.Axis), steps)}
}

// variedNotes say what was varied for each curve.
func (s *Sweep) variedNotes() (notes []string) {
	for i := range s.Curves {
		c := &s.Curves[i]
		for _, p := range c.Points {
			if r := p.Range; r != nil {
				notes = append(notes, fmt.Sprintf("On plan %v, %s is run under %s.", c.Plan, s.name(c.Program), report.ReadingsOf(r.Readings, r.Keys)))
				notes = append(notes, heldNotes(c.Plan.String(), r.Held, r.Limited)...)
			}
		}
	}
	return report.Distinct(notes)
}

var rangedFigures = []string{"min", "median", "p95", "max", "mean"}

// rangeColumns head the rangeCells.
func (s *Sweep) rangeColumns() []grid.Column {
	if !s.Options.Readings {
		return nil
	}
	headings := []string{"readings", "reading_keys"}
	for _, figure := range rangedFigures {
		headings = append(headings, "least_"+figure, "most_"+figure)
	}
	return rightColumns(headings...)
}

// rangeCells are a point's range in a record.
func (s *Sweep) rangeCells(r *bench.SpreadRange) []string {
	if r == nil {
		return make([]string, len(s.rangeColumns()))
	}
	cells := []string{fmt.Sprint(r.Readings), strings.Join(r.Keys, " ")}
	for _, end := range slices.Concat(r.Min[:], r.Median[:], r.P95[:], r.Max[:], r.Mean[:]) {
		cells = append(cells, fixed(end, -1))
	}
	return cells
}
