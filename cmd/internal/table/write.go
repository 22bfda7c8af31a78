package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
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
	// Unrolled draws every pass of a repeat, as CSV and JSON always do.
	Unrolled bool
	Out      io.Writer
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

func (p *Printer) hasLoops() bool { return p.Job.Program().CardsPunched().Combinatorial > 0 }

func (p *Printer) folds() bool { return !p.Unrolled && p.hasLoops() }

// pages writes the bands, and returns the sentences that go under them.
func (p *Printer) pages(ctx context.Context, room layout, write func(*band) error) (notes []string, _ error) {
	pages := pager{layout: room, content: p.Content, folded: p.folds(), write: write}
	var named *Row
	draw := func(row *Row) error {
		if named == nil && row.Name.Text != "" {
			named = row
		}
		return pages.add(row)
	}
	var stop error
	if pages.folded {
		notes, stop = p.drawFolded(ctx, draw)
	} else {
		stop = p.drawEveryPass(ctx, draw)
	}
	if named != nil {
		notes = append(notes, fmt.Sprintf("%s stands for what row %d works out, and so on.", named.Name.Text, named.Card+1))
	}
	if stopped, ok := errors.AsType[*engine.Stop](stop); ok {
		notes = append(notes, fmt.Sprintf("The engine stopped in row %d.", stopped.Card+1))
	}
	return notes, cmp.Or(stop, pages.finish())
}

func (p *Printer) drawFolded(ctx context.Context, draw func(*Row) error) (notes []string, _ error) {
	f := newFolder(ctx, p.Job)
	stop := Follow(ctx, p.Job, p.Options, p.Content, f.add)
	for _, row := range f.rows(f.outline, nil) {
		if err := cmp.Or(ctx.Err(), draw(row)); err != nil {
			return nil, cmp.Or(stop, err)
		}
	}
	return f.notes(), stop
}

func (p *Printer) drawEveryPass(ctx context.Context, draw func(*Row) error) error {
	var last []programs.Pass
	return Follow(ctx, p.Job, p.Options, p.Content, func(row *Row) error {
		if passes := p.Job.Row(row.Card).Passes; !slices.Equal(passes, last) {
			heading := cmp.Or(report.Shorten(report.Counters(passes), 80), "after the repeat")
			if err := draw(&Row{Card: noCard, fold: folding{heading: heading}}); err != nil {
				return err
			}
			last = passes
		}
		return draw(row)
	})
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
	for _, size := range program.Sizes() {
		inputs = append(inputs, clip(join(named(size.Name).Formula, plain(fmt.Sprint(" = ", size.Value))), 80))
	}
	for i, input := range p.Job.Inputs() {
		if i == maxInputs {
			inputs = append(inputs, word("and more"))
			break
		}
		name, value := named(input.Name).Formula, plain(input.Text)
		if strings.Contains(input.Name, " ") { // a constant of a set line
			name = word(input.Name)
		}
		if !plainConstant.MatchString(input.Text) {
			value = word(input.Text)
		}
		inputs = append(inputs, clip(join(name, plain(" = "), value), 80))
	}
	return programs.Printable(report.Shorten(cmp.Or(program.Title(), program.Name()), longestLine)), programs.Printable(details), inputs
}
