// Package picture writes a drawing as SVG, PNG or PDF. The same drawing gives the
// same bytes.
package picture

import (
	"context"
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

	"github.com/millwork-sim/millwork/cmd/internal/output"
)

// Resolution is the dots to an inch of a PNG.
type Resolution int

// The resolutions.
const (
	Screen Resolution = 96
	Print  Resolution = 300
)

// Paper is the size of a picture.
type Paper struct {
	Width, Height vg.Length
	Resolution    Resolution
}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// IsRaster reports whether a path names a picture made of dots.
func IsRaster(path string) bool { return formatOf(path) == "png" }

// CheckPath refuses a path that Write could not write, before the work is done.
func CheckPath(path string) error {
	if !slices.Contains([]string{"svg", "png", "pdf"}, formatOf(path)) {
		return fmt.Errorf("%s: the name of a picture ends in .svg, .png or .pdf, which sets its format", path)
	}
	return output.CheckPath(path)
}

// Write has paint draw on white paper, and writes the picture whole or not at
// all, in the format that its name gives.
func Write(ctx context.Context, path string, paper Paper, paint func(draw.Canvas)) error {
	if err := CheckPath(path); err != nil {
		return err
	}
	canvas := paper.canvas(formatOf(path))
	whole := draw.NewCanvas(canvas, paper.Width, paper.Height)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	paint(whole)
	return output.File(ctx, path, func(w io.Writer) error {
		_, err := canvas.WriteTo(w)
		return err
	})
}

func (p Paper) canvas(format string) vg.CanvasWriterTo {
	switch format {
	case "png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(p.Width, p.Height), vgimg.UseDPI(int(p.Resolution)))}
	case "pdf":
		// vgpdf keeps its document to itself, so these can only be set as defaults.
		// Without them a file has the time of day in it, and its fonts in any order.
		epoch := time.Unix(0, 0).UTC()
		fpdf.SetDefaultCreationDate(epoch)
		fpdf.SetDefaultModificationDate(epoch)
		fpdf.SetDefaultCatalogSort(true)
		return pdf{vgpdf.New(p.Width, p.Height)}
	}
	return svg{vgsvg.New(p.Width, p.Height)}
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
