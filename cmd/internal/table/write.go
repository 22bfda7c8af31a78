package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Printer runs a sheet and prints its table as it goes.
type Printer struct {
	Job     *programs.Job
	Options engine.Options
	Content Content
	Out     io.Writer
}

// Print prints every row that is completed, even if the engine then stops.
func (p *Printer) Print(ctx context.Context, format grid.Format) error {
	var stop error
	switch format {
	case grid.JSON:
		return p.printJSON(ctx)
	case grid.CSV:
		return p.printCSV(ctx)
	case grid.Markdown:
		stop = p.printMarkdown(ctx)
	case grid.LaTeX:
		stop = p.printLaTeX(ctx)
	case grid.Text:
		fallthrough
	default:
		stop = p.printText(ctx)
	}
	return cmp.Or(stop, grid.WriteCitation(p.Out, format, cite.Of(ctx, p.Job.Plan())))
}

// pages writes the bands, and returns the sentences that go under them.
func (p *Printer) pages(ctx context.Context, room layout, write func(*band) error) (notes []string, _ error) {
	pages := pager{layout: room, content: p.Content, write: write}
	var named *Row
	stop := Follow(ctx, p.Job, p.Options, p.Content, func(row *Row) error {
		if named == nil && row.Name.Text != "" {
			named = row
		}
		return pages.add(row)
	})
	if named != nil {
		notes = append(notes, fmt.Sprintf("%s stands for what row %d works out, and so on.", named.Name.Text, named.Card+1))
	}
	if stopped, ok := errors.AsType[*engine.Stop](stop); ok {
		notes = append(notes, fmt.Sprintf("The engine stopped in row %d.", stopped.Card+1))
	}
	return notes, cmp.Or(stop, pages.finish())
}

// caption gives the title, the start of a sentence on what the turns depend on,
// and the inputs that end it.
func (p *Printer) caption() (title, details string, inputs []Formula) {
	const maxInputs, longestLine = 30, 200
	program := p.Job.Program()
	details = fmt.Sprintf("Turns on plan %v, with %s", p.Job.Plan(), report.Plural(p.Job.Decimals(), "decimal"))
	if program.Source() != "" {
		details = strings.TrimSuffix(report.Shorten(program.Source(), longestLine), ".") + ". " + details
	}
	for i, input := range p.Job.Inputs() {
		if i == maxInputs {
			inputs = append(inputs, word("and more"))
			break
		}
		value := plain(input.Text)
		if !plainConstant.MatchString(input.Text) {
			value = word(input.Text)
		}
		inputs = append(inputs, clip(join(named(input.Name).Formula, plain(" = "), value), 80))
	}
	return programs.Printable(report.Shorten(cmp.Or(program.Title(), program.Name()), longestLine)), programs.Printable(details), inputs
}
