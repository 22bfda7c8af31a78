package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// sweepDocument is the JSON of "millwork sweep".
type sweepDocument struct {
	Version jsonout.Version   `json:"version"`
	Measure bench.Measure     `json:"measure"`
	Cases   bench.Cases       `json:"cases"`
	Seed    bench.Seed        `json:"seed"`
	Given   map[string]string `json:"given"`
	Curves  []sweptCurve      `json:"curves"`
}

type sweptCurve struct {
	Program  string         `json:"program"`
	Title    string         `json:"title"`
	Plan     engine.Plan    `json:"plan"`
	Decimals engine.Figures `json:"decimals"`
	Points   []bench.Point  `json:"points"`
	Fit      *bench.Fit     `json:"fit,omitempty"`
}

func (s *sweep) document() sweepDocument {
	d := sweepDocument{Version: jsonout.Current, Measure: s.measure, Cases: s.options.Cases, Seed: s.options.Seed, Given: map[string]string{}}
	for _, given := range s.given {
		d.Given[given.Letter] = given.Value
	}
	for _, c := range s.curves {
		d.Curves = append(d.Curves, sweptCurve{c.Program.Name(), c.Program.Title(), c.Plan, c.Decimals, c.Points, c.Fit})
	}
	return d
}

// spreadCells are empty at a length where no case was completed.
func spreadCells(p bench.Point, decimals, meanDecimals int) []string {
	if p.Spread == nil {
		return make([]string, 5)
	}
	return []string{fixed(p.Min, decimals), fixed(p.Median, decimals), fixed(p.P95, decimals), fixed(p.Max, decimals), fixed(p.Mean, meanDecimals)}
}

func pointCells(p bench.Point, decimals, meanDecimals int) []string {
	cells := append([]string{fmt.Sprint(p.Figures)}, spreadCells(p, decimals, meanDecimals)...)
	return append(cells, fmt.Sprint(p.Completed), fmt.Sprint(p.Overflowed), fmt.Sprint(p.ZeroDivisor))
}

func (s *sweep) table(c *bench.Curve) *grid.Table {
	scale := s.scale()
	table := &grid.Table{
		Title:   fmt.Sprintf("%s of %s on plan %v, at %s", scale.name, s.name(c.Program), c.Plan, report.Plural(c.Decimals, "decimal")),
		Columns: rightColumns("figures", "min", "median", "95%", "max", "mean", "completed", "overflowed", "zero divisor"),
	}
	for _, p := range c.Points {
		table.Add(pointCells(p, scale.decimals, max(1, scale.decimals))...)
	}
	return table
}

// records has a row for each length of each curve, under the keys of the JSON.
func (s *sweep) records() *grid.Table {
	table := &grid.Table{Columns: rightColumns("program", "title", "plan", "decimals", "measure", "figures", "min", "median", "p95", "max", "mean",
		"completed", "overflowed", "zero_divisor", "fit_intercept", "fit_per_figure")}
	for _, c := range s.curves {
		for _, p := range c.Points {
			cells := []string{c.Program.Name(), c.Program.Title(), c.Plan.String(), fmt.Sprint(c.Decimals), string(s.measure)}
			if cells = append(cells, pointCells(p, -1, -1)...); c.Fit != nil {
				cells = append(cells, fixed(c.Fit.Intercept, -1), fixed(c.Fit.PerFigure, -1))
			}
			table.Add(cells...)
		}
	}
	return table
}

// line words a fit, as in "turns = 15.0 + 1.00 x figures".
func (s *sweep) line(fit *bench.Fit) string {
	scale, sign := s.scale(), "+"
	if fit.PerFigure < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s = %s %s %s x figures", scale.unit, fixed(fit.Intercept, scale.decimals+1), sign, fixed(math.Abs(fit.PerFigure), scale.decimals+2))
}

func (s *sweep) fitNote(c *bench.Curve) string {
	if c.Fit == nil {
		return "No line is fitted, which takes completed cases at two lengths."
	}
	return "Fitted line: " + s.line(c.Fit) + "."
}

func (s *sweep) method() string {
	return fmt.Sprintf("%s of random whole numbers at each length, from seed %d%s. Only completed cases are costed.",
		report.Plural(s.options.Cases, "case"), s.options.Seed, clause(", with ", s.settings()))
}

func (s *sweep) lines() *chart.Curves {
	scale := s.scale()
	lines := &chart.Curves{
		Caption: chart.Caption{Title: scale.name + " against operand length" + s.subject(s.curves[0].Plan), XAxis: "figures in each operand, before the point", YAxis: scale.axis},
		From:    chart.Step(s.options.Shortest), To: chart.Step(s.options.Longest), Finest: scale.finest,
	}
	var decimals []string
	for _, c := range s.curves {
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
