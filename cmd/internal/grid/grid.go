// Package grid writes one table as text, CSV, Markdown or LaTeX. Cells are given
// as plain text, and stay text in every format.
package grid

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/programs"
)

// Format is a value of --format.
type Format string

// The formats. JSON is each command's own, and no Table is written in it.
const (
	Text     Format = "text"
	JSON     Format = "json"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
)

// Formats lists them all, for a command whose output is a table.
func Formats() []Format { return []Format{Text, JSON, CSV, Markdown, LaTeX} }

// Column is a heading and an alignment.
type Column struct {
	Heading string
	Right   bool
}

// Left is a column of words.
func Left(heading string) Column { return Column{Heading: heading} }

// Right is a column of figures.
func Right(heading string) Column { return Column{Heading: heading, Right: true} }

// Table is rows of cells under headings. A short row ends in empty cells.
type Table struct {
	Title   string // left out of CSV, whose first line is the headings
	Columns []Column
	Rows    [][]string
	// More, if not nil, yields further rows, which are too many to keep. Text
	// goes through it twice, and the other formats once.
	More   iter.Seq[[]string]
	Totals [][]string // rows below a rule
	// Citation is for a table that is a command's whole output. It stands under
	// the table, or in the last columns of CSV.
	Citation cite.Citation
	// CiteBefore heads the first of the columns that follow the citation in CSV. Columns
	// that are added after a release go there, so that every released one keeps its place.
	CiteBefore string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Write writes the table in any format but JSON.
func (t *Table) Write(w io.Writer, format Format) error {
	out := bufio.NewWriter(w)
	switch format {
	case Text:
		t.writeText(out)
	case CSV:
		t.writeCSV(out)
	case Markdown:
		t.writeMarkdown(out)
	case LaTeX:
		t.writeLaTeX(out)
	case JSON:
		fallthrough
	default:
		return fmt.Errorf("a table cannot be written as %s", format)
	}
	return cmp.Or(WriteCitation(out, format, t.Citation), out.Flush())
}

func (t *Table) headings() iter.Seq[[]string] {
	headings := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		headings[i] = column.Heading
	}
	return only(headings)
}

func only(row []string) iter.Seq[[]string] { return slices.Values([][]string{row}) }

func (t *Table) body(yield func([]string) bool) {
	for _, row := range t.Rows {
		if !yield(row) {
			return
		}
	}
	if t.More != nil {
		t.More(yield)
	}
}

func (t *Table) totals() iter.Seq[[]string] { return slices.Values(t.Totals) }

// escaped yields rows at full width, in one slice that it reuses.
func (t *Table) escaped(escape func(string) string, parts ...iter.Seq[[]string]) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		cells := make([]string, len(t.Columns))
		for _, rows := range parts {
			for row := range rows {
				clear(cells)
				for i, cell := range row[:min(len(row), len(cells))] {
					cells[i] = escape(oneLine(cell))
				}
				if !yield(cells) {
					return
				}
			}
		}
	}
}

func oneLine(cell string) string {
	if isPlainASCII(cell) {
		return cell
	}
	return strings.ReplaceAll(strings.ReplaceAll(programs.Printable(cell), "\n", " "), "\t", " ")
}

// number matches a cell that is a signed number and nothing else.
var number = regexp.MustCompile(`^[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?%?$`)

func asIs(cell string) string { return cell }

func (t *Table) writeText(out *bufio.Writer) {
	widths := make([]int, len(t.Columns))
	for cells := range t.escaped(asIs, t.headings(), t.body, t.totals()) {
		for i, cell := range cells {
			widths[i] = max(widths[i], Width(cell))
		}
	}
	rule := make([]string, len(widths))
	for i, width := range widths {
		rule[i] = strings.Repeat("-", width)
	}
	parts := []iter.Seq[[]string]{t.headings(), only(rule), t.body}
	if len(t.Totals) > 0 {
		parts = append(parts, only(rule), t.totals())
	}
	if t.Title != "" {
		fmt.Fprintf(out, "%s\n\n", oneLine(t.Title))
	}
	for cells := range t.escaped(asIs, parts...) {
		for i, cell := range cells {
			if t.Columns[i].Right {
				cells[i] = AlignRight(cell, widths[i])
			} else {
				cells[i] = AlignLeft(cell, widths[i])
			}
		}
		fmt.Fprintln(out, strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}
