package table

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
)

// latexOpening needs no package, but shrinks a band that is wider than the text
// if the document has graphicx.
const latexOpening = `\begingroup
\setlength{\parindent}{0pt}\setlength{\tabcolsep}{2.5pt}\renewcommand{\arraystretch}{1.5}\interlinepenalty=10000
\def\placeband{\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi
  \makebox[\linewidth]{\usebox0}\par}
\textbf{%s}\par\nopagebreak
{\footnotesize\raggedright %s.\par}\nopagebreak
\scriptsize
`

func (p *Printer) printLaTeX(ctx context.Context) error {
	title, details, inputs := p.caption()
	details = grid.EscapeProse(details)
	for _, input := range inputs {
		details += `, \mbox{$` + input.TeX + "$}"
	}
	fmt.Fprintf(p.Out, latexOpening, grid.EscapeProse(title), details)
	if p.folds() {
		fmt.Fprint(p.Out, latexBrace)
	}
	notes, err := p.pages(ctx, layout{pageRows: 40, width: grid.PageWidth, algebra: 32, code: 36, cell: 20}, func(b *band) error {
		_, err := io.WriteString(p.Out, b.latex())
		return err
	})
	if len(notes) > 0 && p.folds() {
		for i, note := range notes {
			notes[i] = grid.EscapeLaTeX(note)
		}
		fmt.Fprintf(p.Out, "\\nopagebreak\\medskip{\\footnotesize\\raggedright %s\\par}\n", strings.Join(notes, "\\par\n"))
	} else if len(notes) > 0 {
		fmt.Fprintf(p.Out, "\\nopagebreak\\medskip{\\footnotesize %s\\par}\n", grid.EscapeLaTeX(strings.Join(notes, " ")))
	}
	fmt.Fprintln(p.Out, `\endgroup`)
	return err
}

func (b *band) latex() string {
	var out strings.Builder
	stripes := b.stripes()
	line := func(cell func(*stripe) Formula) {
		cells := make([]string, len(stripes))
		for i, s := range stripes {
			if f := cell(s); f.Text != "" && b.braces != nil {
				cells[i] = `\smash{$` + f.TeX + "$}"
			} else if f.Text != "" {
				cells[i] = "$" + f.TeX + "$"
			}
		}
		fmt.Fprintln(&out, strings.Join(cells, " & "), `\\`)
	}
	store := strings.Repeat("c|", len(b.store))
	shape := "rc|" + store
	if b.isFirst() {
		shape = "rcc|" + store + "lr"
	}
	if b.passes != nil {
		shape += "r"
	}
	if b.braces != nil {
		shape = "l" + shape
	}
	fmt.Fprintf(&out, "\\medskip\\sbox0{\\begin{tabular}{%s}\n\\hline\n", shape)
	line(func(s *stripe) Formula { return s.heading })
	if b.hasTop() {
		line(func(s *stripe) Formula { return s.top })
	}
	fmt.Fprintln(&out, `\hline`)
	for _, i := range b.rows {
		switch heading := grid.EscapeLaTeX(b.heading(i)); {
		case heading == "":
			line(func(s *stripe) Formula { return s.cells[i] })
		case b.braces == nil:
			fmt.Fprintf(&out, "\\multicolumn{%d}{l}{\\itshape %s} \\\\\n", len(stripes), heading)
		default:
			fmt.Fprintf(&out, "$%s$ & \\multicolumn{%d}{l}{\\itshape %s} \\\\\n", b.braces.cells[i].TeX, len(stripes)-1, heading)
		}
	}
	if b.total != "" {
		fmt.Fprintf(&out, "\\hline\n\\multicolumn{%d}{r}{total} & $%s$ \\\\\n", len(stripes)-1, b.total)
	}
	return out.String() + "\\hline\n\\end{tabular}}\\placeband\n"
}
