package chart

import (
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/millwork-sim/millwork/cmd/internal/picture"
)

// MostCurves is as many as can be told apart.
const MostCurves = 12

// Curves is a chart of medians, each in a band from the least to the greatest.
type Curves struct {
	Caption
	From, To Step    // the ends of the horizontal axis
	Finest   float64 // the least step of the vertical axis: a power of ten
	Plain    bool    // each point is one value, so there is no band
	Curves   []Curve
}

// A Step is a place on the horizontal axis.
type Step int

// A Curve has its points in order. It is broken where a step is missing.
type Curve struct {
	Label  string
	Points []Point
}

// A Point is a spread of values.
type Point struct {
	At                    Step
	Min, Median, P95, Max float64
	Hollow                bool // its marker is open
}

// Write draws the chart.
func (c *Curves) Write(w io.Writer, format picture.Format) error {
	p := newPage(c.Caption)
	var highest float64
	for i, curve := range c.Curves {
		for _, point := range curve.Points {
			highest = max(highest, point.Max)
		}
		sample := penOf(i).sampleInBand
		if c.Plain {
			sample = penOf(i).sample
		}
		p.keys = append(p.keys, key{curve.Label, sample})
	}
	p.plot.Add(rules(false), c)
	fromZero(&p.plot.Y, highest, c.Finest, 8)
	x := &p.plot.X
	x.Min, x.Max, x.Tick.Marker = float64(c.From)-0.5, float64(c.To)+0.5, c.ticks()
	return p.write(w, format, 3.4*vg.Inch)
}

// ticks labels every step if there is room, and else every fifth, tenth and so on.
func (c *Curves) ticks() (ticks plot.ConstantTicks) {
	room := Step(min(25, 50/len(strconv.Itoa(int(c.To)))))
	labelled := Step(1)
	for i := 0; (c.To-c.From)/labelled >= room; i++ {
		labelled *= []Step{5, 2}[i%2]
	}
	for at := c.From; at <= c.To; at++ {
		if at%labelled == 0 {
			ticks = append(ticks, plot.Tick{Value: float64(at), Label: strconv.Itoa(int(at))})
		} else if at%max(1, labelled/5) == 0 {
			ticks = append(ticks, plot.Tick{Value: float64(at)})
		}
	}
	return ticks
}

// Plot draws the curves, as a plot.Plotter. Every band lies under every line.
func (c *Curves) Plot(canvas draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&canvas)
	trace := func(points []Point, value func(Point) float64) (line []vg.Point) {
		for _, point := range points {
			line = append(line, vg.Point{X: x(float64(point.At)), Y: y(value(point))})
		}
		if len(line) == 1 { // a band needs some width
			line = []vg.Point{line[0].Sub(vg.Point{X: 6}), line[0].Add(vg.Point{X: 6})}
		}
		return line
	}
	for i, curve := range c.Curves {
		for _, points := range unbroken(curve.Points) {
			upper := trace(points, func(p Point) float64 { return p.Max })
			slices.Reverse(upper)
			canvas.FillPolygon(penOf(i).wash(), append(trace(points, func(p Point) float64 { return p.Min }), upper...))
		}
	}
	for i, curve := range c.Curves {
		pen := penOf(i)
		for _, points := range unbroken(curve.Points) {
			if !c.Plain {
				canvas.StrokeLines(draw.LineStyle{Color: pen.colour, Width: 0.6, Dashes: []vg.Length{0.8, 1.4}}, trace(points, func(p Point) float64 { return p.P95 }))
			}
			canvas.StrokeLines(pen.line(), trace(points, func(p Point) float64 { return p.Median }))
		}
		for _, point := range curve.Points {
			pen.mark(canvas, vg.Point{X: x(float64(point.At)), Y: y(point.Median)}, point.Hollow)
		}
	}
}

func unbroken(points []Point) (pieces [][]Point) {
	start := 0
	for i := range points {
		if i+1 == len(points) || points[i+1].At != points[i].At+1 {
			pieces, start = append(pieces, points[start:i+1]), i+1
		}
	}
	return pieces
}

// A pen draws one curve. Its marker is a regular polygon.
type pen struct {
	colour  color.NRGBA
	dashes  []vg.Length
	corners int
	tilt    float64 // of the first corner from upright, in turns
}

// penOf gives no two of MostCurves the same dashes and marker. The colours are
// from Okabe and Ito's set for colour-blind readers.
func penOf(curve int) pen {
	pens := []pen{
		{colour: hex(0x0072b2), corners: 20},
		{colour: hex(0xd55e00), corners: 4, tilt: 1.0 / 8},
		{colour: hex(0x009e73), corners: 3},
		{colour: hex(0x000000), corners: 4},
		{colour: hex(0xcc79a7), corners: 3, tilt: 1.0 / 2},
		{colour: hex(0xe69f00), corners: 3, tilt: 3.0 / 4},
	}
	dashes := [][]vg.Length{nil, {6, 2}, {2.5, 1.5}, {7, 1.5, 1.5, 1.5}}
	p := pens[curve%len(pens)]
	p.colour, p.dashes = pens[(curve+curve/len(pens))%len(pens)].colour, dashes[curve%len(dashes)]
	return p
}

func (p pen) line() draw.LineStyle {
	return draw.LineStyle{Color: p.colour, Width: 1.3, Dashes: p.dashes}
}

func (p pen) wash() color.Color {
	p.colour.A = 45
	return p.colour
}

func (p pen) mark(c draw.Canvas, at vg.Point, hollow bool) {
	radius := 2 + 4/float64(p.corners) // so that all look of a size
	outline := make([]vg.Point, p.corners+1)
	for i := range outline {
		sin, cos := math.Sincos(2 * math.Pi * (p.tilt + float64(i)/float64(p.corners)))
		outline[i] = at.Add(vg.Point{X: vg.Length(radius * sin), Y: vg.Length(radius * cos)})
	}
	inside := color.Color(p.colour)
	if hollow {
		inside = color.White
	}
	c.FillPolygon(inside, outline)
	c.StrokeLines(draw.LineStyle{Color: p.colour, Width: 0.8}, append(outline, outline[1]))
}

func (p pen) sampleInBand(c draw.Canvas) {
	c.SetColor(p.wash())
	c.Fill(c.Path())
	p.sample(c)
}

func (p pen) sample(c draw.Canvas) {
	c.StrokeLine2(p.line(), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
	p.mark(c, c.Center(), false)
}
