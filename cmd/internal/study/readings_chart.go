package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// RangeChart has a band for each run, of which there must be at least one.
func (c *Comparison) RangeChart(ranges Ranges) *chart.Ranges {
	const mostTimesAsLong = 25
	scale, caption := c.scale(), c.Chart().Caption
	caption.Title, caption.XAxis = scale.name+" under every reading"+c.subject(c.runs[0].Plan.Plan), scale.axis
	caption.Notes = slices.Concat(c.variedNotes(ranges), c.winNotes(ranges), slices.DeleteFunc(caption.Notes, isOfBars))
	drawn := &chart.Ranges{Caption: caption, Finest: scale.finest}
	least, most := math.Inf(1), 0.0
	for i := range ranges {
		r, run := &ranges[i], &c.runs[i]
		band := chart.Band{Label: c.label(run.program, run.Plan.Plan), Own: c.measured(run.Cost)}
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

func isOfBars(note string) bool { return strings.Contains(note, " each bar ") }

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
	if len(c.Programs) > fewPrograms || c.Measure == bench.MeasureTravel {
		return nil
	}
	for i := range ranges {
		s := ranges[i].Standing
		if s == nil {
			continue
		}
		record := s.Turns
		if c.Measure == bench.MeasureMinutes {
			record = s.Seconds
		}
		if record.Wins > 0 {
			notes = append(notes, fmt.Sprintf("Under the same reading as its rivals, %s takes the fewest %s in %d of %d.",
				c.label(c.runs[i].program, c.runs[i].Plan.Plan), c.scale().unit, record.Wins, s.Readings))
		}
	}
	return notes
}
