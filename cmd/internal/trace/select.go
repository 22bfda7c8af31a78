package trace

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A RowRange is some rows of a sheet, or cards of a deck, counted from 1. The zero value is all.
type RowRange struct{ First, Last engine.CardIndex }

func (r RowRange) has(card engine.CardIndex) bool {
	return r.First == 0 || r.First <= card+1 && card+1 <= r.Last
}

func (r RowRange) String() string {
	if r.First == r.Last {
		return fmt.Sprint(r.First)
	}
	return fmt.Sprintf("%d..%d", r.First, r.Last)
}

// narrow runs ahead on the job's own core, to open the window where the rows are
// first read. It closes it behind them, unless a deck may come back to them.
func (t *tracer) narrow(ctx context.Context) error {
	name, word := t.job.Program().Name(), "row"
	if t.job.Program().Kind() == programs.Deck {
		word = "card"
	}
	if count := t.job.CardCount(); engine.Count(t.Rows.Last) > count {
		return fmt.Errorf("%s: there is no %s %d; it has %s", name, word, t.Rows.Last, report.Plural(count, word))
	}
	var made, first, last engine.Turns
	read, machine := false, t.job.Machine()
	note := func(card engine.CardIndex) error {
		before := made
		if made = machine.Turns(); t.Rows.has(card) && max(made, before+1) >= t.From {
			if read = true; made > before {
				first, last = cmp.Or(first, before+1), made
			}
		} else if first > 0 || read && t.byRows() {
			return errClosed
		}
		if t.closedAfter(made) {
			return errClosed
		}
		return nil
	}
	options := t.Options
	options.AfterCard = note
	stop := t.job.Run(ctx, options)
	if errors.Is(stop, errClosed) {
		stop = nil
	} else if stop != nil && ctx.Err() == nil {
		_ = note(machine.Card()) // the card that was cut short
	}
	switch {
	case ctx.Err() != nil:
		return cmp.Or(stop, ctx.Err())
	case !read:
		return cmp.Or(stop, fmt.Errorf("%s: %s %v is not read in these turns", name, word, t.Rows))
	case t.byRows():
		return nil
	case first == 0:
		return cmp.Or(stop, fmt.Errorf("%s: %s %v takes no turn; --level row shows it", name, word, t.Rows))
	}
	if t.From = max(t.From, first); stop == nil && (word == "row" || t.Format == VCD) {
		t.To = min(cmp.Or(t.To, last), last)
	}
	return nil
}

func (t *tracer) byRows() bool { return t.Level == Rows && t.Format != VCD }
