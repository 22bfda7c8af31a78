package table

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostNoted is how many rows or results the notes under a table name.
const mostNoted = 12

// folding is what a Row has besides in a table that draws each repeat once.
type folding struct {
	// braces are the lines of the repeats and ifs around it, the outermost first.
	braces  []programs.LineNumber
	heading string       // it is no row, but these words across the table
	passes  engine.Count // in which it was completed
}

// A folder keeps one reading of each line of a sheet, with the cost of them all.
type folder struct {
	job     *programs.Job
	outline []programs.Statement
	lines   map[programs.LineNumber]*foldedLine
	results map[engine.CardIndex][]string
}

type foldedLine struct {
	chosen engine.CardIndex
	drawn  *Row // the chosen reading, or the last before it if the engine stopped
	passes engine.Count
	turns  engine.Turns
}

func newFolder(ctx context.Context, job *programs.Job) *folder {
	f := &folder{job: job, outline: job.Program().Outline(), lines: map[programs.LineNumber]*foldedLine{}, results: map[engine.CardIndex][]string{}}
	f.choose(ctx, f.outline, 0, engine.CardIndex(job.CardCount()), 0)
	return f
}

func (f *folder) lineOf(row engine.CardIndex) programs.LineNumber {
	_, line := f.job.RowCards(row)
	return line
}

func countRows(body []programs.Statement) (rows int) {
	for _, s := range body {
		rows += max(1, countRows(s.Body))
	}
	return rows
}

func lastLine(s programs.Statement) programs.LineNumber {
	if s.Body == nil {
		return s.Line.Number
	}
	return lastLine(s.Body[len(s.Body)-1])
}

// choose takes the rows of one reading of a body, which stands in so many repeats.
func (f *folder) choose(ctx context.Context, body []programs.Statement, row, end engine.CardIndex, depth int) {
	for _, s := range body {
		start, last := row, lastLine(s)
		for row < end && ctx.Err() == nil && f.lineOf(row) <= last {
			row++
		}
		switch {
		case start == row:
		case s.Body == nil:
			f.lines[s.Line.Number] = &foldedLine{chosen: start}
		case s.Counter == "":
			f.choose(ctx, s.Body, start, row, depth)
		default:
			from, to := f.fullestPass(ctx, start, row, depth, countRows(s.Body))
			f.choose(ctx, s.Body, from, to, depth+1)
		}
	}
}

// fullestPass is the first that reads the most lines, so that the rows under a
// brace follow from one another.
func (f *folder) fullestPass(ctx context.Context, row, end engine.CardIndex, depth, lines int) (from, to engine.CardIndex) {
	read, most := map[programs.LineNumber]bool{}, 0
	for row < end && most < lines {
		clear(read)
		start, pass := row, f.job.Row(row).Passes[depth]
		for ; row < end && f.job.Row(row).Passes[depth] == pass; row++ {
			if read[f.lineOf(row)] = true; ctx.Err() != nil {
				return from, to
			}
		}
		if len(read) > most {
			from, to, most = start, row, len(read)
		}
	}
	return from, to
}

func (f *folder) add(row *Row) error {
	number := f.lineOf(row.Card)
	if f.lines[number] == nil { // the chosen pass leaves it out
		f.lines[number] = &foldedLine{chosen: row.Card}
	}
	line := f.lines[number]
	if line.passes, line.turns = line.passes+1, line.turns+row.Turns; row.Card <= line.chosen {
		line.drawn = row
	}
	if row.Results != nil {
		f.results[row.Card] = row.Results
	}
	return nil
}

// rows gives the table, with a heading for each repeat and if.
func (f *folder) rows(body []programs.Statement, braces []programs.LineNumber) (rows []*Row) {
	for _, s := range body {
		line := f.lines[s.Line.Number]
		switch {
		case s.Body != nil:
			within := append(slices.Clip(braces), s.Line.Number)
			inner := f.rows(s.Body, within)
			rows = append(append(rows, &Row{Card: noCard, fold: folding{braces: within, heading: f.heading(s, inner)}}), inner...)
		case line == nil || line.drawn == nil:
			rows = append(rows, &Row{Card: noCard, Code: word(s.Line.Text), fold: folding{braces: braces}})
		default:
			row := *line.drawn
			row.Turns, row.fold = line.turns, folding{braces: braces, passes: line.passes}
			rows = append(rows, &row)
		}
	}
	return rows
}

func (f *folder) heading(s programs.Statement, rows []*Row) string {
	words := report.Shorten(s.Line.Text, 40)
	drawn := slices.IndexFunc(rows, func(row *Row) bool { return row.Card != noCard })
	if s.Counter == "" {
		return words
	} else if drawn < 0 {
		return words + ": no row is completed"
	}
	passes := f.job.Row(rows[drawn].Card).Passes
	pass := passes[slices.IndexFunc(passes, func(p programs.Pass) bool { return p.Line == s.Line.Number })]
	return fmt.Sprintf("%s: drawn at %s = %d", words, report.Shorten(pass.Counter, 12), pass.Value)
}

// notes say what the rows that are drawn do not show.
func (f *folder) notes() []string {
	notes := []string{"Each brace holds one pass. Rows are numbered as they run, and their turns are those of all passes."}
	var indexed, results []string
	drawn, undrawn := map[engine.CardIndex]bool{}, 0
	for _, line := range f.lines {
		if line.drawn != nil {
			drawn[line.drawn.Card] = true
		}
	}
	written := map[programs.LineNumber]string{}
	writtenIn(f.outline, written)
	for _, card := range slices.Sorted(maps.Keys(drawn)) {
		if text := written[f.lineOf(card)]; strings.Contains(text, "[") {
			indexed = append(indexed, fmt.Sprintf("Row %d is written %s", card+1, report.Shorten(text, 160)))
		}
	}
	if len(indexed) > mostNoted {
		indexed = append(indexed[:mostNoted], fmt.Sprintf("Indices stand in %s more.", report.Plural(len(indexed)-mostNoted, "row")))
	}
	for _, card := range slices.Sorted(maps.Keys(f.results)) {
		for _, name := range f.results[card] {
			if drawn[card] {
				break
			} else if undrawn++; undrawn <= mostNoted {
				results = append(results, fmt.Sprintf("%s in row %d", report.Shorten(name, 20), card+1))
			}
		}
	}
	if undrawn > mostNoted {
		results = append(results, fmt.Sprintf("and %d more", undrawn-mostNoted))
	}
	if undrawn > 0 {
		notes = append(notes, "Other passes make "+strings.Join(results, ", ")+".")
	}
	return append(notes, indexed...)
}

func writtenIn(body []programs.Statement, texts map[programs.LineNumber]string) {
	for _, s := range body {
		texts[s.Line.Number] = s.Line.Text
		writtenIn(s.Body, texts)
	}
}
