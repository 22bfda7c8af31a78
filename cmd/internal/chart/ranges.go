package chart

import (
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/millwork-sim/millwork/cmd/internal/picture"
)

// Ranges is a chart of costs under several readings, one band under another.
type Ranges struct {
	Caption
	Bands  []Band
	Finest float64 // the least step between ticks
	// Logarithmic is for costs, all above zero, that differ too much for an even scale.
	Logarithmic bool
}

// A Band runs from the least of its costs to the greatest.
type Band struct {
	Label       string
	Least, Most float64
	Each        []float64 // the cost under each reading
	Own         float64   // that under the plan's own
	Total       string    // set after the band
}

// Write draws the chart.
func (r *Ranges) Write(w io.Writer, format picture.Format) error {
	const axisHeight = vg.Length(34)
	p := newPage(r.Caption)
	pitch, thickness := spacing(len(r.Bands))
	var labels plot.ConstantTicks
	least, most := r.Bands[0].Least, 0.0
	for i, band := range r.Bands {
		lines := foldLabel(band.Label)
		labels = append(labels, plot.Tick{Value: float64(-i), Label: strings.Join(lines, " \n") + " "})
		pitch = max(pitch, vg.Length(len(lines))*lineHeight+2)
		least, most, p.spare = min(least, band.Least), max(most, band.Most), max(p.spare, widthOf(band.Total, noteSize)+2*gap)
	}
	p.keys = []key{
		{"least to greatest", fillBand},
		{"one reading", func(c draw.Canvas) { markReading(c, c.Center(), thickness) }},
		{"the plan's own reading", func(c draw.Canvas) { markOwn(c, c.Center()) }},
	}
	p.plot.Add(rules(true), r)
	if r.Logarithmic {
		byPowersOfTen(&p.plot.X, least, most)
	} else {
		fromZero(&p.plot.X, most, r.Finest, 5)
	}
	y := &p.plot.Y
	y.Min, y.Max, y.Tick.Marker, y.Tick.Length = 0.5-float64(len(r.Bands)), 0.5, labels, 0
	return p.write(w, format, vg.Length(len(r.Bands))*pitch+axisHeight)
}

// Plot draws the bands, as a plot.Plotter. Their totals stand in a column to the right.
func (r *Ranges) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	_, barThickness := spacing(len(r.Bands))
	for i, band := range r.Bands {
		middle := y(float64(-i))
		fillBand(within(c, x(band.Least), middle-barThickness/2, x(band.Most)-x(band.Least), barThickness))
		for _, cost := range band.Each {
			markReading(c, vg.Point{X: x(cost), Y: middle}, barThickness)
		}
		markOwn(c, vg.Point{X: x(band.Own), Y: middle})
		write(c, vg.Point{X: c.Max.X + 2*gap, Y: middle}, band.Total, noteSize)
	}
}

func fillBand(c draw.Canvas) { shading{colour: hex(0x9ccbee)}.fill(c) }

func markReading(c draw.Canvas, at vg.Point, barThickness vg.Length) {
	c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 0.5}, at.X, at.Y-barThickness/3, at.X, at.Y+barThickness/3)
}

func markOwn(c draw.Canvas, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.Black, Radius: 2.6, Shape: draw.CircleGlyph{}}, at)
}

// byPowersOfTen gives an axis a logarithmic scale that takes in least and most.
func byPowersOfTen(axis *plot.Axis, least, most float64) {
	var ticks plot.ConstantTicks
	for power := int(math.Floor(math.Log10(least))); len(ticks) < 2 || ticks[len(ticks)-1].Value < most; power++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)})
	}
	const mostLabels = 5
	for i := range ticks {
		if i%((len(ticks)-1)/mostLabels+1) != 0 {
			ticks[i].Label = ""
		}
	}
	axis.Scale, axis.Min, axis.Max, axis.Tick.Marker = plot.LogScale{}, ticks[0].Value, ticks[len(ticks)-1].Value, ticks
}
