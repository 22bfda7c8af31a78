// Package chart draws costs for print: stacked bars, and curves with their spread.
// Whatever differs in colour differs in pattern too.
package chart

import (
	"cmp"
	"image/color"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/programs"
)

const (
	pageWidth  = 6.5 * vg.Inch // the text of a letter or A4 page
	margin     = vg.Length(8)
	textWidth  = pageWidth - 2*margin
	gap        = vg.Length(6)
	titleSize  = vg.Length(12)
	labelSize  = vg.Length(9)
	noteSize   = vg.Length(8.5)
	lineHeight = vg.Length(12)
	keyHeight  = vg.Length(15)
	keyWidth   = vg.Length(28)
)

// Caption is the words round a chart. All of them are set as plain text.
type Caption struct {
	Title string
	XAxis string
	YAxis string
	// Notes stand in the footer, one line each, as far as there is room. The most important comes first.
	Notes []string
	// Details go only into the file's metadata, with the Citation and all the Notes.
	Details  []string
	Citation cite.Citation
	Style
}

// Style is what the user chooses for a chart.
type Style struct {
	OwnTitle string // stands in place of the Title
	Bare     bool   // leaves out the footer, and the title unless it is the user's own
}

var babbagesNumber = regexp.MustCompile(`(^|[/\\])l([0-9][^/\\]*)$`)

// Name spells a program's name for a chart. In print "l19" reads as 119, so it becomes "L19".
func Name(program string) string { return babbagesNumber.ReplaceAllString(program, "${1}L$2") }

// heading gives the lines above the plot.
func (c *Caption) heading() []string {
	const mostLines = 4
	if c.Bare && c.OwnTitle == "" {
		return nil
	}
	lines := fold(cmp.Or(c.OwnTitle, c.Title), titleSize)
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], fitted(strings.Join(lines[mostLines-1:], " "), titleSize, textWidth))
	}
	return lines
}

// footer gives the lines under the legend.
func (c *Caption) footer() (lines []string) {
	const mostLines = 3
	if c.Bare {
		return nil
	}
	var credit []string
	if !c.Citation.IsZero() {
		credit = []string{"Made by millwork " + c.Citation.Millwork + ". The full citation is in this file's metadata."}
	}
	for _, note := range slices.Concat(c.Notes[:min(len(c.Notes), mostLines-len(credit))], credit) {
		lines = append(lines, fitted(note, noteSize, textWidth))
	}
	return lines
}

func (c *Caption) metadata() *picture.Metadata {
	m := &picture.Metadata{Title: programs.Printable(cmp.Or(c.OwnTitle, c.Title))}
	for _, line := range slices.Concat(c.Citation.Notes(), c.Notes, c.Details) {
		m.Description = append(m.Description, programs.Printable(line))
	}
	return m
}

// A key is an entry of a legend.
type key struct {
	label  string
	sample func(draw.Canvas)
}

// A page is a title, a plot, its legend and notes, from the top down. The legend
// stands outside the plot, where it can hide nothing.
type page struct {
	Caption
	plot *plot.Plot
	keys []key
	// spare is kept clear to the right of the plot.
	spare vg.Length
}

func newPage(caption Caption) *page {
	p := plot.New()
	p.BackgroundColor = nil
	for axis, label := range map[*plot.Axis]string{&p.X: caption.XAxis, &p.Y: caption.YAxis} {
		axis.Label.Text, axis.Label.Padding, axis.Padding = label, 4, 0
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(labelSize+1), lettering(labelSize)
		axis.Tick.Length = 4
	}
	return &page{Caption: caption, plot: p}
}

func (p *page) write(w io.Writer, format picture.Format, plotHeight vg.Length) error {
	title, notes := p.heading(), p.footer()
	across, keyRoom := p.legendColumns()
	titleHeight := vg.Length(len(title)) * (titleSize + 3)
	legendHeight := vg.Length((len(p.keys)+across-1)/across) * keyHeight
	height := 2*margin + titleHeight + plotHeight + legendHeight + vg.Length(len(notes))*lineHeight + 2*gap
	if len(notes) > 0 {
		height += gap
	}
	paper := picture.Paper{Width: pageWidth, Height: height, Resolution: picture.Print, Metadata: p.metadata()}
	return picture.Write(w, format, paper, func(c draw.Canvas) {
		top := writeLines(c, height-margin, title, titleSize, titleSize+3) - gap
		p.plot.Draw(within(c, margin, top-plotHeight, textWidth-p.spare, plotHeight))
		top -= plotHeight + gap
		for i, k := range p.keys {
			x, y := margin+vg.Length(i%across)*keyRoom, top-vg.Length(i/across+1)*keyHeight
			k.sample(within(c, x, y+2, keyWidth, keyHeight-4))
			write(c, vg.Point{X: x + keyWidth + 4, Y: y + keyHeight/2}, fitted(k.label, labelSize, textWidth-keyWidth-4), labelSize)
		}
		writeLines(c, top-legendHeight-gap, notes, noteSize, lineHeight)
	})
}

func (p *page) legendColumns() (across int, room vg.Length) {
	for _, k := range p.keys {
		room = max(room, widthOf(k.label, labelSize))
	}
	across = max(1, int(textWidth/(room+keyWidth+12)))
	return across, textWidth / vg.Length(across)
}

func within(c draw.Canvas, x, y, width, height vg.Length) draw.Canvas {
	c.Rectangle = vg.Rectangle{Min: vg.Point{X: x, Y: y}, Max: vg.Point{X: x + width, Y: y + height}}
	return c
}

func lettering(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func widthOf(words string, size vg.Length) vg.Length {
	face := font.DefaultCache.Lookup(lettering(size), size)
	return face.Width(words)
}

// write sets one line, with the middle of its small letters at a point.
func write(c draw.Canvas, at vg.Point, line string, size vg.Length) {
	c.SetColor(color.Black)
	c.FillString(font.DefaultCache.Lookup(lettering(size), size), vg.Point{X: at.X, Y: at.Y - 0.3*size}, line)
}

func writeLines(c draw.Canvas, top vg.Length, lines []string, size, pitch vg.Length) (bottom vg.Length) {
	for _, line := range lines {
		write(c, vg.Point{X: margin, Y: top - pitch/2}, line, size)
		top -= pitch
	}
	return top
}

// fitted makes words one printable line, cut short if it is wider than the room.
func fitted(words string, size, room vg.Length) string {
	const moreThanFit = 300
	letters := []rune(strings.Join(strings.Fields(programs.Printable(words)), " "))
	line := string(letters)
	for n := min(len(letters), moreThanFit); n > 0 && widthOf(line, size) > room; n-- {
		line = string(letters[:n]) + "..."
	}
	return line
}

func fold(words string, size vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		word = fitted(word, size, textWidth)
		if last := len(lines) - 1; last >= 0 && widthOf(lines[last]+" "+word, size) <= textWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// fromZero gives an axis round ticks, from 0 to the first that is not below most.
// No step is finer than finest, which is a power of ten.
func fromZero(axis *plot.Axis, most, finest float64, mostSteps int) {
	step, decimals := roundStep(most/float64(mostSteps), finest)
	var ticks plot.ConstantTicks
	for i := 0.0; len(ticks) < 2 || ticks[len(ticks)-1].Value < most; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step, 'f', decimals, 64)})
	}
	axis.Min, axis.Max, axis.Tick.Marker = 0, ticks[len(ticks)-1].Value, ticks
}

func roundStep(least, finest float64) (step float64, decimals int) {
	for power := int(math.Round(math.Log10(finest))); ; power++ {
		for _, figure := range []float64{1, 2, 5} {
			if step = figure * math.Pow10(power); step >= least {
				return step, max(0, -power)
			}
		}
	}
}

// rules are the faint lines that carry the ticks of one axis across a plot.
func rules(vertical bool) plot.Plotter {
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{Y: 220}
	if vertical {
		grid.Vertical.Color, grid.Horizontal.Color = grid.Horizontal.Color, nil
	}
	return grid
}

func hex(rgb uint32) color.NRGBA {
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}
