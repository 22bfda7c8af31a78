package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// Chart has a line for each curve, of which there must be at least one.
func (s *Sweep) Chart() *chart.Curves {
	scale := s.scale()
	along, across := s.Options.Axes()
	against, axis := "operand length", "figures in each operand, before the point"
	if along.Quantity == bench.Decimals {
		against, axis = "decimals", "decimals of the run"
	} else if along.Quantity == bench.PlanKey {
		against, axis = along.Size, "plan key: "+along.Size
	} else if s.ofSizes() {
		against, axis = "size", "size: "+along.Size
	}
	lines := &chart.Curves{
		Caption: chart.Caption{Title: scale.name + " against " + against + s.subject(s.Curves[0].Plan), XAxis: axis, YAxis: scale.axis, Citation: s.cited(), Style: s.Style},
		From:    chart.Step(along.From), To: chart.Step(along.To), Finest: scale.finest, Plain: !s.Options.Draws() && !s.Options.Readings,
	}
	var decimals []string
	for i := range s.Curves {
		c := &s.Curves[i]
		lines.Curves, decimals = append(lines.Curves, s.curve(c, across)), append(decimals, fmt.Sprint(c.Decimals))
	}
	method, posing := "The programs' own values.", s.posing()
	if s.Options.Draws() {
		method = fmt.Sprintf("%s a point, seed %d.", report.Plural(s.Options.Cases, "random case"), s.Options.Seed)
	}
	if s.Options.Vary.Quantity != bench.Decimals {
		method += " Decimals: " + strings.Join(report.Distinct(decimals), " and ") + "."
	}
	if !posing.Likeness.Alike() {
		method = "The programs do not deliver the same things. " + method
	}
	lines.Notes = report.Present(method+report.Clause(" Given: ", s.settings()), s.shortKey())
	lines.Details = slices.Concat(s.key(), []string{s.method()}, s.variedNotes(), s.titles(), posing.Notes())
	return lines
}

func (s *Sweep) curve(c *bench.Curve, across bench.Axis) chart.Curve {
	curve := chart.Curve{Label: s.label(c.Program, c.Plan)}
	curve.Label += s.delivers(c)
	if across.Quantity == bench.Decimals {
		curve.Label += ", " + report.Plural(c.Decimals, "decimal")
	}
	if c.Fit != nil {
		curve.Label += " (fit: " + strings.Replace(s.line(c), " x ", " × ", 1) + ")"
	}
	for i, p := range c.Points {
		if p.Spread == nil || s.Options.Readings && p.Range == nil {
			continue
		}
		point := chart.Point{At: chart.Step(stepAt(c, i)), Min: p.Min, Median: p.Median, P95: p.P95, Max: p.Max, Hollow: p.Overflowed > 0}
		if r := p.Range; r != nil { // the band is then that of the readings, and the dots lie under the line
			point.Min, point.P95, point.Max = r.Median[0], p.Median, r.Median[1]
		}
		curve.Points = append(curve.Points, point)
	}
	return curve
}

// delivers ends the label of a curve if the programs are unlike, so that even a bare chart shows it.
// Only the first curve of each program has a Delivery.
func (s *Sweep) delivers(c *bench.Curve) string {
	i := slices.IndexFunc(s.Curves, func(other bench.Curve) bool { return other.Program == c.Program && other.Delivery != nil })
	if i < 0 || s.posing().Likeness.Alike() {
		return ""
	}
	return " (" + s.Curves[i].Delivery.String() + ")"
}

// shortKey is as much of the key as fits one line.
func (s *Sweep) shortKey() string {
	if !s.Options.Draws() || s.Options.Readings {
		return strings.Join(s.key(), " ")
	}
	key := "Line: median. Dots: 95th percentile. Band: least to greatest."
	if s.anyPoint(func(p bench.Point) bool { return p.Overflowed > 0 }) {
		key += " Open marker: some cases overflowed."
	}
	return key
}

// key says how to read the curves, unless they are plain lines.
func (s *Sweep) key() []string {
	if s.Options.Readings {
		key := "Line: the plan's own reading. Band: every reading."
		if s.Options.Draws() {
			key = "Medians. " + key
		}
		if s.anyPoint(func(p bench.Point) bool { return p.Range != nil && p.Overflowed > 0 }) {
			key += " Open marker: some cases overflowed."
		}
		return []string{key}
	}
	if s.ofSizes() && !s.Options.Draws() && s.anyPoint(func(p bench.Point) bool { return p.Completed == 0 }) {
		return []string{"A marker is missing where the run stopped, or the size was refused."}
	}
	if !s.Options.Draws() {
		if s.anyPoint(func(p bench.Point) bool { return p.Completed == 0 }) {
			return []string{"A marker is missing where the run overflowed or divided by zero."}
		}
		return nil
	}
	key := "Marked lines are medians, fine dots the 95th percentile; bands run from the least to the greatest."
	if s.anyPoint(func(p bench.Point) bool { return p.Overflowed > 0 }) {
		key += " A marker is open where some cases overflowed, and missing where all did."
	}
	if s.anyPoint(func(p bench.Point) bool { return p.Refused }) {
		key += " A size that was refused has no marker."
	}
	return []string{key}
}
