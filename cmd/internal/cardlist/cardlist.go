// Package cardlist lists the cards of a sheet or a deck.
package cardlist

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// A cardList is the cards of a sheet or of a deck.
type cardList interface {
	columns() []grid.Column
	// rows yields one row a card. For people it may leave out and cut short.
	rows(forPeople bool) iter.Seq[[]string]
	writeJSON(context.Context, *jsonout.Stream) error
	counts(context.Context) counts
}

type cardsDocument struct {
	Version  jsonout.Version `json:"version"`
	Program  string          `json:"program"`
	Title    string          `json:"title"`
	Kind     programs.Kind   `json:"kind"`
	Sizes    []programs.Size `json:"sizes,omitempty"`
	Citation cite.Citation   `json:"citation,omitzero"`
}

// Write lists the cards of a job. It runs a sheet, for the counts that the ledger keeps.
func Write(ctx context.Context, out io.Writer, job *programs.Job, format grid.Format) error {
	program, citation := job.Program(), cite.Of(ctx, job.Plan())
	var list cardList = deckCards{job}
	if program.Kind() == programs.Sheet {
		list = newSheetCards(ctx, job)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if format == grid.JSON {
		stream := jsonout.Start(out, cardsDocument{jsonout.Current, program.Name(), program.Title(), program.Kind(), program.Sizes(), citation})
		return cmp.Or(list.writeJSON(ctx, stream), jsonout.End(stream, list.counts(ctx)), ctx.Err())
	}
	table := grid.Table{
		Title:   report.Shorten(report.Caption(program), 100),
		Columns: list.columns(),
		More: func(yield func([]string) bool) {
			list.rows(format != grid.CSV)(func(row []string) bool { return ctx.Err() == nil && yield(row) })
		},
	}
	if format == grid.CSV || program.Kind() == programs.Deck {
		table.Citation = citation
		return cmp.Or(table.WritePages(out, format), ctx.Err())
	}
	if err := cmp.Or(table.WritePages(out, format), ctx.Err()); err != nil {
		return err
	}
	below := grid.Document{Format: format}
	if sizes := report.Sizes(program); sizes != nil {
		below.Paragraph("The cards are read with " + strings.Join(sizes, ", ") + ".")
	}
	list.counts(ctx).addTo(&below)
	below.Cite(citation)
	fmt.Fprintln(out)
	return cmp.Or(ctx.Err(), below.Write(out))
}
