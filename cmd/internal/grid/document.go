package grid

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
)

// PageWidth is the Width to which a Document is kept. So many fill a LaTeX
// page too, in the small type of a ten-point document with margins of an inch.
const PageWidth = 100

// A Document is tables with words between them, as text, Markdown or LaTeX.
type Document struct {
	Format Format
	blocks []string
	err    error
}

// Table adds a table. One that is too wide for the page is cut into several, each
// of which repeats so many columns on the left.
func (d *Document) Table(t *Table, repeated int) {
	panels := []*Table{t}
	if d.Format == Text || d.Format == LaTeX {
		panels = t.panels(repeated)
	}
	for _, panel := range panels {
		for _, part := range panel.pages(d.Format) {
			var out bytes.Buffer
			if err := part.Write(&out, d.Format); err != nil {
				d.err = err
			}
			d.blocks = append(d.blocks, out.String())
		}
	}
}

// Paragraph adds words.
func (d *Document) Paragraph(words string) { d.notes("", []string{words}) }

// List adds notes that begin on a line each.
func (d *Document) List(notes ...string) { d.notes("- ", notes) }

func (d *Document) notes(bullet string, notes []string) {
	var lines []string
	for _, note := range notes {
		switch note = oneLine(note); d.Format {
		case Text:
			lines = append(lines, Fold(note, "", strings.Repeat(" ", 2*len(bullet)))...)
		case Markdown:
			lines = append(lines, bullet+escapeOpening(escapeMarkdown(note)))
		case LaTeX:
			if len(lines) > 0 {
				lines = append(lines, `\par\noindent`)
			}
			lines = append(lines, EscapeProse(note))
		case JSON, CSV: // have no place for words
		}
	}
	if len(lines) > 0 {
		d.blocks = append(d.blocks, strings.Join(lines, "\n")+"\n")
	}
}

// escapeOpening keeps a line from being read as a heading or a list.
func escapeOpening(line string) string {
	line = strings.TrimSpace(line)
	rest := strings.TrimLeft(line, "0123456789")
	if rest != "" && strings.ContainsRune("#+-.)", rune(rest[0])) {
		return line[:len(line)-len(rest)] + `\` + rest
	}
	return line
}

// Write writes what has been added.
func (d *Document) Write(w io.Writer) error {
	if d.err != nil {
		return d.err
	}
	start, between, end := "", "\n", ""
	if d.Format == LaTeX {
		start, between, end = "{\\small\\setlength{\\tabcolsep}{4pt}\\noindent\n", "\n\\medskip\\noindent\n", "\\par}\n"
	}
	_, err := fmt.Fprint(w, start, strings.Join(d.blocks, between), end)
	return err
}

// Fold breaks words into lines that fit the page. The first line begins with lead, and the others with indent.
func Fold(words, lead, indent string) (lines []string) {
	for word := range strings.FieldsSeq(words) {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, lead+word)
		case Width(lines[last]+" "+word) <= PageWidth:
			lines[last] += " " + word
		default:
			lines = append(lines, indent+word)
		}
	}
	return lines
}

// panels cuts a table into as few as fit the page, as nearly alike as may be.
func (t *Table) panels(repeated int) []*Table {
	const between = 2
	widths := make([]int, len(t.Columns))
	for cells := range t.escaped(asIs, t.headings(), t.body, t.totals()) {
		for i, cell := range cells {
			widths[i] = max(widths[i], Width(cell)+between)
		}
	}
	room := PageWidth + between
	for _, w := range widths[:repeated] {
		room -= w
	}
	ends := cuts(widths, repeated, room)
	for ; room > 0 && len(ends) > 1 && len(cuts(widths, repeated, room-1)) == len(ends); room-- {
		ends = cuts(widths, repeated, room-1)
	}
	var panels []*Table
	start := repeated
	for _, end := range ends {
		panels = append(panels, &Table{
			Columns: slices.Concat(t.Columns[:repeated], t.Columns[start:end]),
			Rows:    cutRows(t.Rows, repeated, start, end), Totals: cutRows(t.Totals, repeated, start, end),
		})
		start = end
	}
	panels[0].Title = t.Title
	return panels
}

// cuts gives the column at which each panel ends. Every panel has at least one.
func cuts(widths []int, first, room int) (ends []int) {
	used := 0
	for i := first; i < len(widths); i++ {
		if used > 0 && used+widths[i] > room {
			ends, used = append(ends, i), 0
		}
		used += widths[i]
	}
	return append(ends, len(widths))
}

func cutRows(rows [][]string, repeated, start, end int) (cut [][]string) {
	for _, row := range rows {
		row = slices.Concat(row, make([]string, max(0, end-len(row))))
		cut = append(cut, slices.Concat(row[:repeated], row[start:end]))
	}
	return cut
}

// rowsAPage is how many go in one tabular, which LaTeX cannot break.
const rowsAPage = 42

// WritePages is Write for a table without totals that is a command's whole output.
// As LaTeX it is cut to fit its pages, one at a time, so it may have any number of
// More rows.
func (t *Table) WritePages(w io.Writer, format Format) error {
	if format != LaTeX {
		return t.Write(w, format)
	}
	page := Table{Title: t.Title, Columns: t.Columns}
	write := func() error {
		document := Document{Format: LaTeX}
		document.Table(&page, 1)
		return document.Write(w)
	}
	for row := range t.body {
		if len(page.Rows) == rowsAPage {
			if err := write(); err != nil {
				return err
			}
			page.Title, page.Rows = "", nil
		}
		page.Add(row...)
	}
	if err := write(); err != nil {
		return err
	}
	return WriteCitation(w, LaTeX, t.Citation)
}

// pages cuts a long table for LaTeX.
func (t *Table) pages(format Format) []*Table {
	if format != LaTeX || len(t.Rows) <= rowsAPage {
		return []*Table{t}
	}
	var pages []*Table
	for rows := range slices.Chunk(t.Rows, rowsAPage) {
		pages = append(pages, &Table{Columns: t.Columns, Rows: rows})
	}
	pages[0].Title, pages[len(pages)-1].Totals = t.Title, t.Totals
	return pages
}
