package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// AnyWrong reports whether any case that was checked had a wrong result.
func (s *Sweep) AnyWrong() bool {
	return s.anyPoint(func(p bench.Point) bool { return p.Wrong > 0 })
}

// resultWarnings tell at which steps a curve's results are wrong or imprecise.
func (s *Sweep) resultWarnings(c *bench.Curve) (warnings []string) {
	warn := func(verdict programs.Verdict, count func(bench.Point) bench.Cases, remedy string) {
		steps := stepsWhere(c, func(p bench.Point) bool { return count(p) > 0 })
		if steps == "" {
			return
		}
		var cases string
		if s.Options.Draws() {
			var found, checked bench.Cases
			for _, p := range c.Points {
				found, checked = found+count(p), checked+p.Checked
			}
			cases = fmt.Sprintf(" in %d of the %d cases checked,", found, checked)
		}
		warnings = append(warnings, fmt.Sprintf("%s: warning: on plan %v a result is %s%s at %s = %s; %s", c.Program.Name(), c.Plan, verdict, cases, nameOf(c.Axis), steps, remedy))
	}
	warn(programs.Wrong, func(p bench.Point) bench.Cases { return p.Wrong }, `"millwork run" or "millwork verify" says why`)
	remedy := "raise --decimals"
	if c.Axis.Quantity != bench.Decimals {
		remedy += fmt.Sprint(" from ", c.Decimals)
	}
	warn(programs.Imprecise, func(p bench.Point) bench.Cases { return p.Imprecise }, remedy)
	return warnings
}

// stepsWhere lists steps of a curve, as in "1..3, 7".
func stepsWhere(c *bench.Curve, is func(bench.Point) bool) string {
	var stretches []string
	for i := 0; i < len(c.Points); i++ {
		if !is(c.Points[i]) {
			continue
		}
		stretch := fmt.Sprint(stepAt(c, i))
		for first := i; i+1 < len(c.Points) && is(c.Points[i+1]); i++ {
			stretch = fmt.Sprint(stepAt(c, first), "..", stepAt(c, i+1))
		}
		stretches = append(stretches, stretch)
	}
	return strings.Join(stretches, ", ")
}

// addPrecision adds a column to the table of a curve on which a result is wrong or imprecise.
func (s *Sweep) addPrecision(table *grid.Table, c *bench.Curve) *grid.Table {
	if !slices.ContainsFunc(c.Points, func(p bench.Point) bool { return p.Wrong+p.Imprecise > 0 }) {
		return table
	}
	table.Columns = append(table.Columns, grid.Left("results"))
	for i, p := range c.Points {
		table.Rows[i] = append(table.Rows[i], s.precisionCell(p.Precision))
	}
	return table
}

func (s *Sweep) precisionCell(p bench.Precision) string {
	verdict, cases := programs.Imprecise, p.Imprecise
	if p.Wrong > 0 {
		verdict, cases = programs.Wrong, p.Wrong
	}
	switch {
	case cases > 0 && s.Options.Draws():
		return fmt.Sprintf("%d/%d %s", cases, p.Checked, verdict)
	case cases > 0:
		return verdict.String()
	case p.GoodFigures == nil || s.Options.Draws():
		return ""
	}
	return report.GoodFigures(*p.GoodFigures)
}

// precisionCells end a record.
func precisionCells(p bench.Precision) []string {
	var figures string
	if p.GoodFigures != nil {
		figures = fmt.Sprint(*p.GoodFigures)
	}
	return []string{fmt.Sprint(p.Checked), fmt.Sprint(p.Wrong), fmt.Sprint(p.Imprecise), figures}
}
