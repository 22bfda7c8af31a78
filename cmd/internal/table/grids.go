package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// maxCSVCells bounds the one format that has to spell out every blank.
const maxCSVCells = 100_000_000

// OperationName names an operation in JSON and CSV.
func OperationName(operation engine.Operation) string {
	return [...]string{
		engine.Sum: "sum", engine.Product: "product", engine.HeldProduct: "held_product", engine.Quotient: "quotient", engine.Transfer: "transfer",
		engine.CarriageSubtraction: "carriage_subtraction", engine.CarriageTransfer: "carriage_transfer", engine.Print: "print",
	}[operation]
}

func (p *Printer) printMarkdown(ctx context.Context) error {
	title, details, inputs := p.caption()
	for _, input := range inputs {
		details += ", " + input.Text
	}
	notes, stop := p.pages(ctx, layout{pageRows: 100, width: 400, algebra: 80, code: 80, cell: 40}, func(b *band) error {
		g := b.grid()
		g.Title, title = title, ""
		err := g.Write(p.Out, grid.Markdown)
		fmt.Fprintln(p.Out)
		return err
	})
	below := grid.Document{Format: grid.Markdown}
	if p.folds() {
		below.Paragraph(details + ".")
		below.List(notes...)
	} else {
		below.Paragraph(strings.Join(append([]string{details + "."}, notes...), " "))
	}
	return cmp.Or(stop, below.Write(p.Out))
}

func (b *band) grid() *grid.Table {
	stripes := b.stripes()
	g := &grid.Table{Rows: make([][]string, 1+len(b.rows))}
	for _, s := range stripes {
		g.Columns = append(g.Columns, grid.Column{Heading: s.heading.Text, Right: s == b.number || s == b.passes || s == b.turns})
		g.Rows[0] = append(g.Rows[0], s.top.Text)
		for line, i := range b.rows {
			cell := strings.TrimSpace(s.cells[i].Text)
			switch heading := b.heading(i); {
			case s == b.braces:
				cell = unbroken(s.cells[i].Text)
			case heading != "" && s == b.algebra:
				cell = heading
			case heading != "":
				cell = ""
			}
			g.Rows[1+line] = append(g.Rows[1+line], cell)
		}
	}
	if !b.hasTop() {
		g.Rows = g.Rows[1:]
	}
	if b.total != "" {
		g.Totals = [][]string{append(make([]string, len(stripes)-2), "total", b.total)}
	}
	return g
}

var errStopIteration = errors.New("no more rows are wanted")

// printCSV prints one table, with a first row for what is given.
func (p *Printer) printCSV(ctx context.Context) error {
	// The first rows of a long sheet are usually enough to refuse it.
	const firstRows = 100_000
	s := newStore(p.Job, p.Content)
	for _, rows := range []engine.Count{min(firstRows, p.Job.CardCount()), p.Job.CardCount()} {
		if err := s.survey(ctx, p.Job, rows); err != nil {
			return err
		} else if cells := engine.Count(len(s.used())) * p.Job.CardCount(); cells > maxCSVCells {
			return fmt.Errorf("%s: its table has at least %d cells, and CSV takes at most %d; any other format leaves out the blank ones", p.Job.Program().Name(), cells, maxCSVCells)
		}
	}
	g := grid.Table{Columns: []grid.Column{grid.Right("row"), grid.Left("operation"), grid.Left("algebra")}}
	given, place := []string{"0", "given", ""}, map[engine.Column]int{}
	for _, c := range s.used() {
		place[c.Column], given = len(given), append(given, c.Given.Text)
		g.Columns = append(g.Columns, grid.Left(columnName(c.Column).Text))
	}
	g.Columns = append(g.Columns, grid.Left("code"), grid.Right("turns"))
	if p.hasLoops() {
		g.Columns = append(g.Columns, grid.Left("pass"))
	}
	g.Citation = cite.Of(ctx, p.Job.Plan())
	g.Add(given...)
	var stop error
	g.More = func(yield func([]string) bool) {
		line := make([]string, len(g.Columns))
		stop = s.follow(ctx, p.Job, p.Options, func(row *Row) error {
			clear(line)
			copy(line, []string{fmt.Sprint(row.Card + 1), OperationName(row.Operation), row.Algebra.Text})
			copy(line[len(given):], []string{row.Code.Text, fmt.Sprint(row.Turns), report.Counters(p.Job.Row(row.Card).Passes)})
			for _, cell := range row.Cells {
				line[place[cell.Column]] = cell.After.Text
			}
			if !yield(line) {
				return errStopIteration
			}
			return nil
		})
	}
	writeErr := g.Write(p.Out, grid.CSV)
	return cmp.Or(writeErr, stop)
}
