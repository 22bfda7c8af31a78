package chart

import (
	"image/color"
	"io"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/millwork-sim/millwork/cmd/internal/picture"
)

// MostBars is as many as make a page or two.
const MostBars = 80

// Bars is a chart of stacked bars, which lie one under another.
type Bars struct {
	Caption
	// Parts names what the bars are made of. A part has the same pattern in every
	// chart, and is in the legend only if some bar has it. Without any, each bar
	// has one count and there is no legend.
	Parts  []string
	Bars   []Bar
	Finest float64 // the least step between ticks
	// Logarithmic is for bars of one count each, all above zero. Each is drawn as a
	// dot, since a length would mean nothing on that scale.
	Logarithmic bool
}

// A Bar has one count for each part.
type Bar struct {
	Label  string // a newline starts another line
	Counts []float64
	Total  string // set after the bar
}

const (
	hatchPitch   = vg.Length(4)
	longestLabel = 2.1 * vg.Inch
)

// spacing sets many bars closer, so that some fifty still fit a page.
func spacing(bars int) (pitch, thickness vg.Length) {
	const mostAtEase = 30
	if bars > mostAtEase {
		return 12, 9
	}
	return 22, 15
}

// Uneven reports whether some bar would be too short, beside the longest, for its
// parts to be seen.
func (b *Bars) Uneven() bool {
	const mostTimesAsLong = 25
	shortest, longest := b.extremes()
	return longest > mostTimesAsLong*shortest
}

// extremes passes over a bar of no length.
func (b *Bars) extremes() (shortest, longest float64) {
	shortest = math.Inf(1)
	for _, bar := range b.Bars {
		if length := floats.Sum(bar.Counts); length > 0 {
			shortest, longest = min(shortest, length), max(longest, length)
		}
	}
	return shortest, longest
}

// ToShares makes each count a percentage of its bar.
func (b *Bars) ToShares() {
	for _, bar := range b.Bars {
		if length := floats.Sum(bar.Counts); length > 0 {
			floats.Scale(100/length, bar.Counts)
		}
	}
}

// Write draws the chart.
func (b *Bars) Write(w io.Writer, format picture.Format) error {
	const axisHeight = vg.Length(34)
	p := newPage(b.Caption)
	pitch, _ := spacing(len(b.Bars))
	var labels plot.ConstantTicks
	var longest float64
	used := map[int]bool{}
	for i, bar := range b.Bars {
		lines := foldLabel(bar.Label)
		labels = append(labels, plot.Tick{Value: float64(-i), Label: strings.Join(lines, " \n") + " "})
		pitch = max(pitch, vg.Length(len(lines))*lineHeight+2)
		for part, count := range bar.Counts {
			used[part] = used[part] || count > 0
		}
		longest, p.spare = max(longest, math.Round(floats.Sum(bar.Counts)/b.Finest)*b.Finest), max(p.spare, widthOf(bar.Total, noteSize)+gap)
	}
	for part, name := range b.Parts {
		if used[part] {
			p.keys = append(p.keys, key{name, shadingOf(part).fill})
		}
	}
	p.plot.Add(rules(true), b)
	steps := 6
	if longest >= 1e4 { // longer figures need more room
		steps = 4
	}
	if b.Logarithmic {
		shortest, longest := b.extremes()
		byPowersOfTen(&p.plot.X, shortest, longest)
	} else {
		fromZero(&p.plot.X, longest, b.Finest, steps)
	}
	y := &p.plot.Y
	y.Min, y.Max, y.Tick.Marker, y.Tick.Length = 0.5-float64(len(b.Bars)), 0.5, labels, 0
	return p.write(w, format, vg.Length(len(b.Bars))*pitch+axisHeight)
}

// foldLabel breaks after commas, so that every key of a plan is shown.
func foldLabel(label string) (lines []string) {
	if first, rest, found := strings.Cut(label, "\n"); found {
		return append(foldLabel(first), foldLabel(rest)...)
	}
	for _, piece := range strings.SplitAfterN(label, ",", 8) {
		if last := len(lines) - 1; last >= 0 && widthOf(lines[last]+piece, labelSize) <= longestLabel {
			lines[last] += piece
		} else {
			lines = append(lines, piece)
		}
	}
	for i, line := range lines {
		lines[i] = fitted(line, labelSize, longestLabel)
	}
	return lines
}

// Plot draws the bars, as a plot.Plotter. Their totals stand in a column to the right.
func (b *Bars) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	_, barThickness := spacing(len(b.Bars))
	for i, bar := range b.Bars {
		middle, start := y(float64(-i)), 0.0
		for part, count := range bar.Counts {
			if b.Logarithmic {
				c.StrokeLine2(draw.LineStyle{Color: color.Gray{Y: 200}, Width: 0.4}, c.Min.X, middle, c.Max.X, middle)
				markOwn(c, vg.Point{X: x(count), Y: middle})
			} else if count > 0 {
				shadingOf(part).fill(within(c, x(start), middle-barThickness/2, x(start+count)-x(start), barThickness))
			}
			start += count
		}
		write(c, vg.Point{X: c.Max.X + gap, Y: middle}, bar.Total, noteSize)
	}
}

// A hatch is a set of directions in which lines are ruled.
type hatch uint8

const (
	rising hatch = 1 << iota
	falling
	upright
	level
	dotted // level lines, broken into dots
)

type shading struct {
	colour color.Color
	hatch  hatch
}

// shadingOf keeps the plain shadings far apart in lightness, and gives the same
// hatch to no two parts.
func shadingOf(part int) shading {
	shadings := []shading{
		{hex(0xcccccc), 0}, {hex(0xf0c050), rising}, {hex(0xf5ee9e), level}, {hex(0x3778b8), 0},
		{hex(0xa6dcc8), dotted}, {hex(0x9ccbee), falling}, {hex(0x000000), 0}, {hex(0xffffff), upright},
		{hex(0xe8b4d0), rising | falling}, {hex(0xffffff), 0}, {hex(0xf2b48c), upright | level},
	}
	return shadings[part%len(shadings)]
}

func (s shading) fill(c draw.Canvas) {
	c.SetColor(s.colour)
	c.Fill(c.Path())
	pen := draw.LineStyle{Color: color.Gray{Y: 50}, Width: 0.45}
	height := c.Size().Y
	var lines [][]vg.Point
	rule := func(direction hatch, x1, y1, x2, y2 vg.Length) {
		if s.hatch&direction != 0 {
			lines = append(lines, []vg.Point{{X: x1, Y: y1}, {X: x2, Y: y2}})
		}
	}
	for x := c.Min.X - height; x < c.Max.X; x += hatchPitch {
		rule(rising, x, c.Min.Y, x+height, c.Max.Y)
		rule(falling, x, c.Max.Y, x+height, c.Min.Y)
		rule(upright, x, c.Min.Y, x, c.Max.Y)
	}
	for y := c.Min.Y + hatchPitch/2; y < c.Max.Y; y += hatchPitch {
		rule(level|dotted, c.Min.X, y, c.Max.X, y)
	}
	if s.hatch == dotted {
		pen.Width, pen.Dashes = 1, []vg.Length{1, hatchPitch - 1}
	}
	c.StrokeLines(pen, c.ClipLinesXY(lines...)...)
	c.SetLineStyle(draw.LineStyle{Color: color.Black, Width: 0.5})
	c.Stroke(c.Path())
}
