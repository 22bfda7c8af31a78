package study

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
)

// Chart has a line for each curve, of which there must be at least one.
func (s *Sweep) Chart() *chart.Curves {
	scale := s.scale()
	lines := &chart.Curves{
		Caption: chart.Caption{Title: scale.name + " against operand length" + s.subject(s.Curves[0].Plan), XAxis: "figures in each operand, before the point", YAxis: scale.axis},
		From:    chart.Step(s.Options.Shortest), To: chart.Step(s.Options.Longest), Finest: scale.finest,
	}
	var decimals []string
	for _, c := range s.Curves {
		curve := chart.Curve{Label: s.label(c.Program, c.Plan)}
		if c.Fit != nil {
			curve.Label += " (fit: " + strings.Replace(s.line(c.Fit), " x ", " × ", 1) + ")"
		}
		for _, p := range c.Points {
			if p.Spread != nil {
				curve.Points = append(curve.Points, chart.Point{At: chart.Step(p.Figures), Min: p.Min, Median: p.Median, P95: p.P95, Max: p.Max, Hollow: p.Overflowed > 0})
			}
		}
		lines.Curves, decimals = append(lines.Curves, curve), append(decimals, fmt.Sprint(c.Decimals))
	}
	key := "Marked lines are medians, fine dots the 95th percentile; bands run from the least to the greatest."
	if s.anyPoint(func(p bench.Point) bool { return p.Overflowed > 0 }) {
		key += " A marker is open where some cases overflowed, and missing where all did."
	}
	lines.Notes = append([]string{key, fmt.Sprintf("%s Decimals: %s.", s.method(), strings.Join(distinct(decimals), " and "))}, s.titles()...)
	return lines
}
