package study

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// A Sweep is the curves of a study, with the options that gave them.
type Sweep struct {
	Study
	Options bench.SweepOptions
	Curves  []bench.Curve
}

// Warnings are those of every curve, each once.
func (s *Sweep) Warnings() (warnings []string) {
	for _, curve := range s.Curves {
		warnings = append(warnings, curve.Warnings...)
	}
	return distinct(warnings)
}

// AnyCompleted reports whether any case ran to its end.
func (s *Sweep) AnyCompleted() bool {
	return s.anyPoint(func(p bench.Point) bool { return p.Completed > 0 })
}

func (s *Sweep) anyPoint(is func(bench.Point) bool) bool {
	return slices.ContainsFunc(s.Curves, func(c bench.Curve) bool { return slices.ContainsFunc(c.Points, is) })
}

// Write writes the report.
func (s *Sweep) Write(w io.Writer, format grid.Format) error {
	if format == grid.JSON {
		return s.writeJSON(w)
	}
	if format == grid.CSV {
		return s.records().Write(w, grid.CSV)
	}
	document := grid.Document{Format: format}
	for i := range s.Curves {
		document.Table(s.table(&s.Curves[i]), 1)
		document.Paragraph(s.fitNote(&s.Curves[i]))
	}
	document.List(append(s.titles(), s.method())...)
	return document.Write(w)
}

// sweepHeading opens the JSON of "millwork sweep".
type sweepHeading struct {
	Version jsonout.Version   `json:"version"`
	Measure bench.Measure     `json:"measure"`
	Cases   bench.Cases       `json:"cases"`
	Seed    bench.Seed        `json:"seed"`
	Given   map[string]string `json:"given"`
}

// A SweptCurve is one of the "curves" of the JSON.
type SweptCurve struct {
	Program  string         `json:"program"`
	Title    string         `json:"title"`
	Plan     engine.Plan    `json:"plan"`
	Decimals engine.Figures `json:"decimals"`
	Points   []bench.Point  `json:"points"`
	Fit      *bench.Fit     `json:"fit,omitempty"`
}

func (s *Sweep) writeJSON(w io.Writer) error {
	d := sweepHeading{Version: jsonout.Current, Measure: s.Measure, Cases: s.Options.Cases, Seed: s.Options.Seed, Given: map[string]string{}}
	for _, given := range s.Given {
		d.Given[given.Letter] = given.Value
	}
	stream := jsonout.Start(w, d)
	add := jsonout.IndentedList[SweptCurve](stream, "curves")
	for _, c := range s.Curves {
		if err := add(SweptCurve{c.Program.Name(), c.Program.Title(), c.Plan, c.Decimals, c.Points, c.Fit}); err != nil {
			return err
		}
	}
	return jsonout.End(stream, struct{}{})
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

func (s *Sweep) table(c *bench.Curve) *grid.Table {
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
func (s *Sweep) records() *grid.Table {
	table := &grid.Table{Columns: rightColumns("program", "title", "plan", "decimals", "measure", "figures", "min", "median", "p95", "max", "mean",
		"completed", "overflowed", "zero_divisor", "fit_intercept", "fit_per_figure")}
	for _, c := range s.Curves {
		for _, p := range c.Points {
			cells := []string{c.Program.Name(), c.Program.Title(), c.Plan.String(), fmt.Sprint(c.Decimals), string(s.Measure)}
			if cells = append(cells, pointCells(p, -1, -1)...); c.Fit != nil {
				cells = append(cells, fixed(c.Fit.Intercept, -1), fixed(c.Fit.PerFigure, -1))
			}
			table.Add(cells...)
		}
	}
	return table
}

// line words a fit, as in "turns = 15.0 + 1.00 x figures".
func (s *Sweep) line(fit *bench.Fit) string {
	scale, sign := s.scale(), "+"
	if fit.PerFigure < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s = %s %s %s x figures", scale.unit, fixed(fit.Intercept, scale.decimals+1), sign, fixed(math.Abs(fit.PerFigure), scale.decimals+2))
}

func (s *Sweep) fitNote(c *bench.Curve) string {
	if c.Fit == nil {
		return "No line is fitted, which takes completed cases at two lengths."
	}
	return "Fitted line: " + s.line(c.Fit) + "."
}

func (s *Sweep) method() string {
	return fmt.Sprintf("%s of random whole numbers at each length, from seed %d%s. Only completed cases are costed.",
		report.Plural(s.Options.Cases, "case"), s.Options.Seed, clause(", with ", s.settings()))
}
