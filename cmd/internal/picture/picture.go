// Package picture writes a drawing as SVG, PNG or PDF. The same drawing gives the
// same bytes.
package picture

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Resolution is the dots to an inch of a PNG.
type Resolution int

// The resolutions.
const (
	Screen Resolution = 96
	Print  Resolution = 300
)

// Paper is the size of a picture, and what its file says about it.
type Paper struct {
	Width, Height vg.Length
	Resolution    Resolution
	Metadata      *Metadata // or nil for none
}

// A Format is a kind of picture file.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// FormatOf gives the format that the ending of a file's name asks for.
func FormatOf(name string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")))
	if !slices.Contains([]Format{SVG, PNG, PDF}, format) {
		return "", fmt.Errorf("%s: the name of a picture ends in .svg, .png or .pdf, which sets its format", name)
	}
	return format, nil
}

// Write has paint draw on white paper, and writes the picture.
func Write(w io.Writer, format Format, paper Paper, paint func(draw.Canvas)) error {
	canvas, err := paper.canvas(format)
	if err != nil {
		return err
	}
	whole := draw.NewCanvas(canvas, paper.Width, paper.Height)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	paint(whole)
	if paper.Metadata == nil {
		_, err = canvas.WriteTo(w)
		return err
	}
	var drawn bytes.Buffer
	if _, err := canvas.WriteTo(&drawn); err != nil {
		return err
	}
	file, err := paper.Metadata.addTo(drawn.Bytes(), format)
	if err == nil {
		_, err = w.Write(file)
	}
	return err
}

func (p Paper) canvas(format Format) (vg.CanvasWriterTo, error) {
	switch format {
	case SVG:
		return svg{vgsvg.New(p.Width, p.Height)}, nil
	case PNG:
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(p.Width, p.Height), vgimg.UseDPI(int(p.Resolution)))}, nil
	case PDF:
		// vgpdf keeps its document to itself, so these can only be set as defaults.
		// Without them a file has the time of day in it, and its fonts in any order.
		epoch := time.Unix(0, 0).UTC()
		fpdf.SetDefaultCreationDate(epoch)
		fpdf.SetDefaultModificationDate(epoch)
		fpdf.SetDefaultCatalogSort(true)
		return pdf{vgpdf.New(p.Width, p.Height)}, nil
	}
	return nil, fmt.Errorf("a picture cannot be written as %q", format)
}

// svg names fonts of the same widths as its own, for readers who lack that.
type svg struct{ *vgsvg.Canvas }

func (s svg) WriteTo(w io.Writer) (int64, error) {
	const family = `style="font-family:Liberation Sans`
	var drawn strings.Builder
	if _, err := s.Canvas.WriteTo(&drawn); err != nil {
		return 0, err
	}
	return strings.NewReader(strings.ReplaceAll(drawn.String(), family, family+",Arial,Helvetica,sans-serif")).WriteTo(w)
}

// pdf mends what vgpdf would show otherwise than the other formats.
type pdf struct{ *vgpdf.Canvas }

// SetColor divides out the opacity, which vgpdf would apply a second time.
func (p pdf) SetColor(c color.Color) {
	if c != nil {
		c = color.RGBA(color.NRGBAModel.Convert(c).(color.NRGBA))
	}
	p.Canvas.SetColor(c)
}

// FillString gives the text in Windows-1252, the encoding of the embedded fonts.
func (p pdf) FillString(face font.Face, at vg.Point, text string) {
	var encoded []byte
	for _, r := range strings.NewReplacer("′", "'", "″", "''", "−", "-").Replace(text) {
		b, known := charmap.Windows1252.EncodeRune(r)
		if !known {
			b = '?'
		}
		encoded = append(encoded, b)
	}
	p.Canvas.FillString(face, at, string(encoded))
}
