package main

import (
	"cmp"
	"context"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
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
	Version jsonout.Version `json:"version"`
	Program string          `json:"program"`
	Title   string          `json:"title"`
	Kind    programs.Kind   `json:"kind"`
}

func cardsCommand() *cobra.Command {
	var loader cli.Loader
	var format grid.Format
	cmd := &cobra.Command{
		Use:   "cards PROGRAM",
		Short: "List the cards of a program, without running it",
		Long: `List the cards of a program, without running it.

A sheet has Babbage's two strings: each operation card is shown beside the variable
cards that it calls for. A deck has one chain, shown as it is mounted: with its
includes in place, its numbers scaled and its blocks turned into combinatorial cards.`,
		Example: `  millwork cards l1
  millwork cards bernoulli --format csv`,
		Args: cli.Args(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			program, err := cli.Open(cmd, args[0])
			if err != nil {
				return err
			}
			job, err := program.Load(loader.Settings)
			if err != nil {
				return err
			}
			cli.Warn(cmd, job.Warnings())
			return cmp.Or(writeCards(cmd.Context(), cmd.OutOrStdout(), job, format), cmd.Context().Err())
		},
	}
	loader.AddPlanFlag(cmd)
	loader.AddLoadFlags(cmd)
	cli.Format(cmd, &format, grid.Formats()...)
	// They come with the other flags of loading, and change no card.
	_ = cmd.Flags().MarkHidden("core")
	_ = cmd.Flags().MarkHidden("decimals")
	return cmd
}

func writeCards(ctx context.Context, out io.Writer, job *programs.Job, format grid.Format) error {
	program := job.Program()
	var list cardList = sheetCards{job}
	if program.Kind() == programs.Deck {
		list = deckCards{job}
	}
	if format == grid.JSON {
		stream := jsonout.Start(out, cardsDocument{jsonout.Current, program.Name(), program.Title(), program.Kind()})
		return cmp.Or(list.writeJSON(ctx, stream), jsonout.End(stream, struct{}{}))
	}
	table := grid.Table{
		Title:   report.Shorten(report.Caption(program), 100),
		Columns: list.columns(),
		More: func(yield func([]string) bool) {
			list.rows(format != grid.CSV)(func(row []string) bool { return ctx.Err() == nil && yield(row) })
		},
	}
	return table.WritePages(out, format)
}
