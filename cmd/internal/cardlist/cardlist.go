// Package cardlist lists the cards of a sheet or a deck.
package cardlist

import (
	"cmp"
	"context"
	"io"
	"iter"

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
}

type cardsDocument struct {
	Version  jsonout.Version `json:"version"`
	Program  string          `json:"program"`
	Title    string          `json:"title"`
	Kind     programs.Kind   `json:"kind"`
	Citation cite.Citation   `json:"citation,omitzero"`
}

// Write lists the cards of a job, without running it.
func Write(ctx context.Context, out io.Writer, job *programs.Job, format grid.Format) error {
	program, citation := job.Program(), cite.Of(ctx, job.Plan())
	var list cardList = sheetCards{job}
	if program.Kind() == programs.Deck {
		list = deckCards{job}
	}
	if format == grid.JSON {
		stream := jsonout.Start(out, cardsDocument{jsonout.Current, program.Name(), program.Title(), program.Kind(), citation})
		return cmp.Or(list.writeJSON(ctx, stream), jsonout.End(stream, struct{}{}))
	}
	table := grid.Table{
		Title:    report.Shorten(report.Caption(program), 100),
		Columns:  list.columns(),
		Citation: citation,
		More: func(yield func([]string) bool) {
			list.rows(format != grid.CSV)(func(row []string) bool { return ctx.Err() == nil && yield(row) })
		},
	}
	return cmp.Or(table.WritePages(out, format), ctx.Err())
}
