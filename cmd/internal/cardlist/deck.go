package cardlist

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// deckCards is the chain as it is mounted, counted from 1.
type deckCards struct{ job *programs.Job }

type chainCard struct {
	Card    engine.CardIndex `json:"card"`
	Punched string           `json:"punched"`
	// WindsTo is the card read next if this one winds the chain, or "end" or "off".
	WindsTo string              `json:"winds_to,omitempty"`
	File    string              `json:"file"`
	Line    programs.LineNumber `json:"line"`
	Written string              `json:"written"`
}

func (d deckCards) card(i engine.CardIndex) chainCard {
	line := d.job.Line(i)
	return chainCard{i + 1, d.job.Punched(i), d.windsTo(i), line.File, line.Number, strings.TrimSpace(line.Text)}
}

func (d deckCards) windsTo(i engine.CardIndex) string {
	switch card, _ := d.job.Card(i); {
	case card.Kind != engine.WindCard && card.Kind != engine.WindIfCard:
		return ""
	case card.Operand == engine.OffTheChain:
		return "off"
	case engine.Count(card.Operand) == d.job.CardCount():
		return "end"
	default:
		return strconv.Itoa(int(card.Operand) + 1)
	}
}

// counts has none, since which cards a deck reads depends on its numbers.
func (deckCards) counts(context.Context) counts { return counts{} }

func (deckCards) columns() []grid.Column {
	return []grid.Column{grid.Right("card"), grid.Left("punched"), grid.Right("winds to"), grid.Left("from")}
}

func (d deckCards) rows(forPeople bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for i := range engine.CardIndex(d.job.CardCount()) {
			card := d.card(i)
			if forPeople {
				// A number card is never cut, and one long annotation does not widen every row.
				card.Punched = report.Shorten(card.Punched, len("N9999 -")+int(d.job.Plan().Digits))
			}
			if !yield([]string{strconv.Itoa(int(card.Card)), card.Punched, card.WindsTo, fmt.Sprintf("%s:%d", card.File, card.Line)}) {
				return
			}
		}
	}
}

func (d deckCards) writeJSON(ctx context.Context, stream *jsonout.Stream) error {
	add := jsonout.List[chainCard](stream, "cards")
	for i := range engine.CardIndex(d.job.CardCount()) {
		if err := cmp.Or(ctx.Err(), add(d.card(i))); err != nil {
			return err
		}
	}
	return nil
}
