package deck

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/millwork-sim/millwork/engine"
)

const (
	// MaxPoints bounds what a Paper keeps of a deck that draws for ever.
	MaxPoints = 500_000

	// penDecimals is where the curve-drawing apparatus takes the point to be.
	penDecimals engine.Figures = 25
)

// Point is a place on the paper, whose edges are at -1 and 1, with Y upwards.
// A deck may send the pen far beyond them.
type Point struct{ X, Y float64 }

// Stroke is a line through its points, drawn without lifting the pen. A stroke
// of one point is a dot.
type Stroke struct {
	Colour color.RGBA
	Points []Point
}

// Paper is the sheet in the curve-drawing apparatus. The zero value is blank.
type Paper struct {
	Strokes []Stroke
	Full    bool // what came after MaxPoints was left out

	points  int
	colour  color.RGBA // its A is ignored, so that the zero value is black
	aim     Point      // where DX and DY say to go next
	pen     Point
	placed  bool // the pen has been put somewhere, so a line has a start
	drawing bool // the last stroke ends at the pen
}

// Points counts the points of all the strokes.
func (p *Paper) Points() int { return p.points }

func (p *Paper) obey(r request, moved engine.Number) {
	switch r.task {
	case setX:
		p.aim.X = coordinate(moved)
	case setY:
		p.aim.Y = coordinate(moved)
	case moveTo:
		p.pen, p.placed, p.drawing = p.aim, true, false
	case drawTo:
		p.draw()
	case changePen:
		p.colour, _ = parseColour(r.text)
		p.drawing = false
	case newPaper:
		*p = Paper{}
	case writePicture, writeAnnotation, writeInRows, writeInColumns, writeNewLine, writeTiming, leavePen,
		printNumber, ringBell, traceOn, traceOff, halt: // these do not touch the paper
	}
}

func (p *Paper) draw() {
	if p.points+2 > MaxPoints {
		p.Full = true
		return
	}
	if !p.drawing {
		p.colour.A = 0xff
		p.Strokes = append(p.Strokes, Stroke{Colour: p.colour})
		if p.placed {
			p.mark(p.pen)
		}
	}
	p.mark(p.aim)
	p.pen, p.placed, p.drawing = p.aim, true, true
}

func (p *Paper) mark(at Point) {
	stroke := &p.Strokes[len(p.Strokes)-1]
	stroke.Points = append(stroke.Points, at)
	p.points++
}

func coordinate(n engine.Number) float64 {
	value, _ := strconv.ParseFloat(n.Decimal(penDecimals), 64) // sixty figures always parse
	return value
}

// parseColour takes the names of CSS, rgb(r, g, b), #rgb and #rrggbb.
func parseColour(name string) (color.RGBA, bool) {
	const longestName = 40
	if len(name) > longestName {
		return color.RGBA{}, false
	}
	if strings.HasSuffix(name, ")") {
		colour := color.RGBA{A: 0xff}
		_, err := fmt.Sscanf(strings.ToLower(name), "rgb(%d,%d,%d)\n", &colour.R, &colour.G, &colour.B)
		return colour, err == nil
	}
	figures, isHex := strings.CutPrefix(name, "#")
	if !isHex {
		colour, known := colornames.Map[strings.ToLower(name)]
		return colour, known
	}
	if len(figures) == len("rgb") {
		figures = string([]byte{figures[0], figures[0], figures[1], figures[1], figures[2], figures[2]})
	}
	rgb, err := hex.DecodeString(figures)
	if err != nil || len(rgb) != 3 {
		return color.RGBA{}, false
	}
	return color.RGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 0xff}, true
}
