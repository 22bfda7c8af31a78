package study

import (
	"fmt"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// RangeChart has a band for each run, of which there must be at least one.
func (c *Comparison) RangeChart(ranges Ranges) *chart.Ranges {
	const mostTimesAsLong = 25
	scale := c.scale()
	caption := c.caption(scale.name+" under every reading"+c.subject(c.runs[0].Plan.Plan), scale.axis)
	// One line has room for one winner. With several, each would need its count beside the others'.
	if wins := c.winNotes(ranges); len(wins) == 1 {
		caption.Notes = append(wins, caption.Notes...)
	} else {
		caption.Details = append(wins, caption.Details...)
	}
	caption.Details = append(c.variedNotes(ranges), caption.Details...)
	drawn := &chart.Ranges{Caption: caption, Finest: scale.finest}
	least, most := math.Inf(1), 0.0
	for i := range ranges {
		r, run := &ranges[i], &c.runs[i]
		band := chart.Band{Label: c.runLabel(run), Own: c.measured(run.Cost)}
		for _, reading := range r.Costs {
			band.Each = append(band.Each, c.measured(reading.Cost))
		}
		band.Least, band.Most = slices.Min(band.Each), slices.Max(band.Each)
		band.Total = report.Between(fixed(band.Least, scale.decimals), fixed(band.Most, scale.decimals))
		drawn.Bands, least, most = append(drawn.Bands, band), min(least, band.Least), max(most, band.Most)
	}
	if drawn.Logarithmic = least > 0 && most > mostTimesAsLong*least; drawn.Logarithmic {
		drawn.XAxis += ", on a logarithmic scale"
	}
	return drawn
}

func (c *Comparison) measured(cost engine.Cost) float64 {
	switch c.Measure {
	case bench.MeasureMinutes:
		return float64(cost.Seconds) / 60
	case bench.MeasureTravel:
		return float64(cost.WheelTravel)
	case bench.MeasureTurns: // as for the empty measure, below
	}
	return float64(cost.Turns)
}

// winNotes say who wins, since bands may overlap though one rival wins under every reading.
func (c *Comparison) winNotes(ranges Ranges) (notes []string) {
	if len(c.Programs) > fewPrograms {
		return nil
	}
	for i := range ranges {
		s := ranges[i].Standing
		if s == nil {
			continue
		}
		record, least := s.Turns, "fewest "+c.scale().unit
		switch c.Measure {
		case bench.MeasureMinutes:
			record = s.Seconds
		case bench.MeasureTravel:
			record, least = s.WheelTravel, "least wheel travel"
		case bench.MeasureTurns:
		}
		if record.Wins > 0 {
			notes = append(notes, fmt.Sprintf("%s takes the %s under %d of %d readings.",
				c.label(c.runs[i].program, c.runs[i].Plan.Plan), least, record.Wins, s.Readings))
		}
	}
	return notes
}
