package study

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
)

// nameOf is the heading of an axis: its quantity, or the name of its size or plan key.
func nameOf(axis bench.Axis) string {
	if axis.Size != "" {
		return axis.Size
	}
	return string(axis.Quantity)
}

// ofSizes tells a sweep of a size or a plan key, which are reported alike.
func (s *Sweep) ofSizes() bool { return s.Options.Vary.Size != "" }

// addGrowth fills the table of one run at each size, with what each adds to the one before.
func (s *Sweep) addGrowth(table *grid.Table, c *bench.Curve) {
	scale := s.scale()
	table.Columns = rightColumns(c.Axis.Size, scale.unit, "increase")
	for i, p := range c.Points {
		var increase string
		if i > 0 && p.Spread != nil && c.Points[i-1].Spread != nil {
			increase = fixed(p.Median-c.Points[i-1].Median, scale.decimals)
		}
		table.Add(fmt.Sprint(stepAt(c, i)), onlyCost(p, scale.decimals), increase)
	}
}

// gaps gives the reason at the first of each stretch of sizes that have no cost, or
// at which the rows are at fault.
func gaps(c *bench.Curve) (notes []string) {
	for i, p := range c.Points {
		if p.Reason == "" || i > 0 && c.Points[i-1].Reason != "" && c.Points[i-1].Refused == p.Refused {
			continue
		}
		what := "stops"
		if p.Refused {
			what = "is refused"
		}
		notes = append(notes, fmt.Sprintf("At %s = %d it %s: %s.", c.Axis.Size, stepAt(c, i), what, strings.TrimSuffix(p.Reason, ".")))
	}
	return notes
}
