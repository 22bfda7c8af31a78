package study

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Sweep is the curves of a study, with the options that gave them.
type Sweep struct {
	Study
	Options bench.SweepOptions
	Curves  []bench.Curve
}

// Warnings are those of every curve, each once.
func (s *Sweep) Warnings() (warnings []string) {
	for i := range s.Curves {
		warnings = slices.Concat(warnings, s.Curves[i].Warnings, s.resultWarnings(&s.Curves[i]), s.rangeWarnings(&s.Curves[i]))
	}
	return append(report.Distinct(warnings), s.posing().Warnings()...)
}

func (s *Sweep) posing() *report.Posing {
	var p report.Posing
	var deliveries []*bench.Delivery
	for i := range s.Curves {
		c := &s.Curves[i]
		p.Add(s.names(), c.Program, c.Posing, c.Borrowed, c.Differences)
		deliveries = append(deliveries, c.Delivery)
	}
	p.Judge(bench.JudgeLikeness(deliveries...))
	return &p
}

func (s *Sweep) cited() cite.Citation {
	citation := s.Citation
	for i := range s.Curves {
		citation = citation.On(s.Curves[i].Plan)
	}
	return citation
}

// stepAt is the place on the axis of one of a curve's points.
func stepAt(c *bench.Curve, point int) bench.Step { return c.Axis.From + bench.Step(point) }

func decimalsAt(c *bench.Curve, point int) engine.Figures {
	if c.Axis.Quantity == bench.Decimals {
		return engine.Figures(stepAt(c, point))
	}
	return c.Decimals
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
		document.Table(s.addPrecision(s.addRanges(s.table(&s.Curves[i]), &s.Curves[i]), &s.Curves[i]), 1)
		if !s.ofSizes() {
			document.Paragraph(s.fitNote(&s.Curves[i]))
		}
		for _, gap := range gaps(&s.Curves[i]) {
			document.Paragraph(gap)
		}
	}
	document.List(slices.Concat(s.titles(), s.posing().Notes(), []string{s.method()}, s.variedNotes())...)
	document.Cite(s.cited())
	return document.Write(w)
}

// sweepHeading opens the JSON of "millwork sweep".
type sweepHeading struct {
	Version jsonout.Version   `json:"version"`
	Measure bench.Measure     `json:"measure"`
	Axis    bench.Quantity    `json:"axis"`
	Size    string            `json:"size,omitempty"`
	Cases   bench.Cases       `json:"cases"`
	Seed    bench.Seed        `json:"seed"`
	Given   map[string]string `json:"given"`
}

// A SweptCurve is one of the "curves" of the JSON.
type SweptCurve struct {
	Program  string          `json:"program"`
	Title    string          `json:"title"`
	Plan     jsonout.Plan    `json:"plan"`
	Decimals *engine.Figures `json:"decimals,omitempty"` // nil if they are the axis
	Points   []bench.Point   `json:"points"`
	Fit      *bench.Fit      `json:"fit,omitempty"`
	Missed   []string        `json:"missed,omitempty"`
}

// placedCurve is a SweptCurve as it is written: each point says where it lies.
type placedCurve struct {
	SweptCurve
	Points []placedPoint `json:"points"`
}

type placedPoint struct {
	At       bench.Step     `json:"at"`
	Decimals engine.Figures `json:"decimals"`
	bench.Point
}

func placed(c *bench.Curve) placedCurve {
	curve := placedCurve{SweptCurve: SweptCurve{Program: c.Program.Name(), Title: c.Program.Title(), Plan: jsonout.Plan{Plan: c.Plan}, Fit: c.Fit, Missed: c.Missed}}
	if c.Axis.Quantity != bench.Decimals {
		curve.Decimals = &c.Decimals
	}
	for i, p := range c.Points {
		curve.Points = append(curve.Points, placedPoint{stepAt(c, i), decimalsAt(c, i), p})
	}
	return curve
}

func (s *Sweep) writeJSON(w io.Writer) error {
	along, _ := s.Options.Axes()
	d := sweepHeading{Axis: along.Quantity, Size: along.Size, Version: jsonout.Current, Measure: s.Measure, Cases: s.Options.Cases, Seed: s.Options.Seed, Given: map[string]string{}}
	for _, given := range s.Given {
		d.Given[given.Letter] = given.Value
	}
	stream := jsonout.Start(w, d)
	add := jsonout.IndentedList[placedCurve](stream, "curves")
	for i := range s.Curves {
		if err := add(placed(&s.Curves[i])); err != nil {
			return err
		}
	}
	return jsonout.End(stream, ending{s.Warnings(), s.cited()})
}

// spreadCells are empty at a step where no case was completed.
func spreadCells(p bench.Point, decimals, meanDecimals int) []string {
	if p.Spread == nil {
		return make([]string, 5)
	}
	return []string{fixed(p.Min, decimals), fixed(p.Median, decimals), fixed(p.P95, decimals), fixed(p.Max, decimals), fixed(p.Mean, meanDecimals)}
}

func pointCells(p bench.Point, decimals, meanDecimals int) []string {
	return append(spreadCells(p, decimals, meanDecimals), fmt.Sprint(p.Completed), fmt.Sprint(p.Overflowed), fmt.Sprint(p.ZeroDivisor))
}

func (s *Sweep) table(c *bench.Curve) *grid.Table {
	scale := s.scale()
	table := &grid.Table{Title: fmt.Sprintf("%s of %s on plan %v", scale.name, s.name(c.Program), c.Plan)}
	if c.Axis.Quantity != bench.Decimals && c.Program.Kind() == programs.Sheet {
		table.Title += ", at " + report.Plural(c.Decimals, "decimal")
	}
	if c.Axis.Quantity != bench.OperandFigures && s.Options.Draws() {
		table.Title += ", with operands of " + report.Plural(s.Options.Shortest, "figure")
	}
	if s.ofSizes() && !s.Options.Draws() {
		s.addGrowth(table, c)
		return table
	}
	if !s.Options.Draws() { // one run has no spread
		table.Columns = rightColumns(string(c.Axis.Quantity), scale.unit)
		for i, p := range c.Points {
			table.Add(fmt.Sprint(stepAt(c, i)), onlyCost(p, scale.decimals))
		}
		return table
	}
	table.Columns = rightColumns(nameOf(c.Axis), "min", "median", "95%", "max", "mean", "completed", "overflowed", "zero divisor")
	for i, p := range c.Points {
		table.Add(append([]string{fmt.Sprint(stepAt(c, i))}, pointCells(p, scale.decimals, max(1, scale.decimals))...)...)
	}
	return table
}

func onlyCost(p bench.Point, decimals int) string {
	switch {
	case p.Overflowed > 0:
		return "overflow"
	case p.ZeroDivisor > 0:
		return "zero divisor"
	case p.Stopped > 0:
		return "stopped"
	case p.Refused:
		return "refused"
	}
	return fixed(p.Median, decimals)
}

// records has a row for each point of each curve, under the keys of the JSON.
func (s *Sweep) records() *grid.Table {
	table := &grid.Table{Citation: s.cited(), CiteBefore: "checked", Columns: rightColumns("program", "title", "plan", "decimals", "measure", "figures", "min", "median", "p95", "max", "mean",
		"completed", "overflowed", "zero_divisor", "fit_intercept", "fit_per_figure", "axis")}
	if s.ofSizes() {
		table.Columns = append(table.Columns, rightColumns("size", "at", "stopped", "refused", "reason")...)
	}
	table.Columns = slices.Concat(table.Columns, rightColumns("checked", "wrong", "imprecise", "good_figures"), s.rangeColumns())
	for i := range s.Curves {
		c := &s.Curves[i]
		var intercept, slope string
		if c.Fit != nil {
			intercept, slope = fixed(c.Fit.Intercept, -1), fixed(c.Fit.PerFigure, -1)
		}
		for n, p := range c.Points {
			var figures string
			if s.Options.Draws() {
				figures = fmt.Sprint(p.Figures)
			}
			labels := []string{c.Program.Name(), c.Program.Title(), c.Plan.String(), fmt.Sprint(decimalsAt(c, n)), string(s.Measure), figures}
			cells := slices.Concat(labels, pointCells(p, -1, -1), []string{intercept, slope, string(c.Axis.Quantity)})
			if s.ofSizes() {
				cells = append(cells, c.Axis.Size, fmt.Sprint(stepAt(c, n)), fmt.Sprint(p.Stopped), fmt.Sprint(p.Refused), p.Reason)
			}
			table.Add(slices.Concat(cells, precisionCells(p.Precision), s.rangeCells(p.Range))...)
		}
	}
	return table
}

// line words a curve's fit, as in "turns = 15.0 + 1.00 x figures".
func (s *Sweep) line(c *bench.Curve) string {
	scale, sign := s.scale(), "+"
	if c.Fit.PerFigure < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s = %s %s %s x %s", scale.unit, fixed(c.Fit.Intercept, scale.decimals+1), sign, fixed(math.Abs(c.Fit.PerFigure), scale.decimals+2), c.Axis.Quantity)
}

func (s *Sweep) fitNote(c *bench.Curve) string {
	if c.Fit == nil {
		return "No line is fitted, which takes completed cases in two rows."
	}
	return "Fitted line: " + s.line(c) + "."
}

func (s *Sweep) method() string {
	each := "number of decimals"
	if s.ofSizes() {
		each = "value of " + s.Options.Vary.Size
	}
	if !s.Options.Draws() {
		return "One run at each " + each + ", on the programs' own values" + report.Clause(", but for ", s.settings()) + "."
	}
	where := "at each length"
	if along, _ := s.Options.Axes(); along.Quantity != bench.OperandFigures {
		where = "of " + report.Plural(s.Options.Shortest, "figure") + ", the same at each " + each
	}
	return fmt.Sprintf("%s of random whole numbers %s, from seed %d%s. Only completed cases are costed.",
		report.Plural(s.Options.Cases, "case"), where, s.Options.Seed, report.Clause(", with ", s.settings()))
}
