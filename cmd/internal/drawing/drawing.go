// Package drawing writes the paper of the curve-drawing apparatus as a picture.
package drawing

import (
	"cmp"
	"context"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/programs"
)

const (
	side     = 8 * vg.Inch
	penWidth = vg.Length(1.2)

	// edge leaves a line along the side of the paper its whole width.
	edge = 1.02

	// How many segments are stroked at once. The time of the PNG rasteriser grows
	// much faster than the length of a path that crosses itself often.
	vectorPiece, rasterPiece = 1000, 20
)

// Warning says why a picture may not be what its maker expects, or nothing.
func Warning(drawn programs.Drawing) string {
	beyond := func(at programs.Point) bool { return max(math.Abs(at.X), math.Abs(at.Y)) > edge }
	switch {
	case drawn.Full:
		return "the paper is full, and the rest of the curve is left out; draw fewer points"
	case len(drawn.Strokes) == 0:
		return "nothing was drawn on the last sheet of paper"
	case slices.ContainsFunc(drawn.Strokes, func(s programs.Stroke) bool { return slices.ContainsFunc(s.Points, beyond) }):
		return "the pen went off the paper, which runs from -1 to 1 at 25 decimals"
	}
	return ""
}

// Write draws the paper. If the context is cancelled, it fails with the curve unfinished.
func Write(ctx context.Context, w io.Writer, format picture.Format, drawn programs.Drawing) error {
	paper := plot.New()
	rules := plotter.NewGrid()
	rules.Vertical.Color, rules.Horizontal.Color = color.Gray{Y: 215}, color.Gray{Y: 215}
	curve := curvePlotter{ctx, drawn.Strokes, vectorPiece}
	if format == picture.PNG {
		curve.piece = rasterPiece
	}
	paper.Add(rules, curve)
	for name, axis := range map[string]*plot.Axis{"x": &paper.X, "y": &paper.Y} {
		axis.Label.Text, axis.Min, axis.Max = name, -edge, edge
		axis.Tick.Label.Font.Size = 12
		axis.Tick.Marker = plot.ConstantTicks{
			{Value: -1, Label: "-1"}, {Value: -0.5, Label: "-0.5"}, {Value: 0, Label: "0"}, {Value: 0.5, Label: "0.5"}, {Value: 1, Label: "1"},
		}
	}
	err := picture.Write(w, format, picture.Paper{Width: side, Height: side, Resolution: picture.Screen},
		func(whole draw.Canvas) { paper.Draw(squared(paper, whole)) })
	return cmp.Or(err, ctx.Err())
}

// squared crops a canvas so that the paper, inside its labels, keeps a circle round.
func squared(paper *plot.Plot, whole draw.Canvas) draw.Canvas {
	const margin = vg.Length(12)
	canvas := draw.Crop(whole, margin, -margin, margin, -margin)
	inside := paper.DataCanvas(canvas).Size()
	return draw.Crop(canvas, 0, min(0, inside.Y-inside.X), 0, min(0, inside.X-inside.Y))
}

// curvePlotter is the strokes as a plot.Plotter.
type curvePlotter struct {
	ctx     context.Context
	strokes []programs.Stroke
	piece   int
}

func (c curvePlotter) Plot(canvas draw.Canvas, paper *plot.Plot) {
	x, y := paper.Transforms(&canvas)
	for _, stroke := range c.strokes {
		if c.ctx.Err() != nil {
			return
		}
		points := make([]vg.Point, len(stroke.Points))
		for j, at := range stroke.Points {
			points[j] = vg.Point{X: x(at.X), Y: y(at.Y)}
		}
		if points = slices.Compact(points); len(points) == 1 {
			canvas.DrawGlyph(draw.GlyphStyle{Color: stroke.Colour, Radius: penWidth, Shape: draw.CircleGlyph{}}, points[0])
		}
		for start := 0; start < len(points)-1 && c.ctx.Err() == nil; start += c.piece {
			piece := points[start:min(start+c.piece+1, len(points))]
			canvas.StrokeLines(draw.LineStyle{Color: stroke.Colour, Width: penWidth}, canvas.ClipLinesXY(piece)...)
		}
	}
}
