package trace

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A row is what one row of a sheet, or one card of a deck, did.
type row struct {
	programs.Step
	before  engine.Turns // made before it began
	printed string
	stopped bool
	counts  counts // those that it leaves off zero, if it took a turn
	control *caption.Control
	jump    *caption.Jump
}

// followRows needs no wheel to be watched, so it stays on the job's own core.
func (t *tracer) followRows(ctx context.Context) error {
	var made engine.Turns
	var printed strings.Builder
	t.job.SetOutput(&printed, nil)
	var r row
	note := func(step *programs.Step, stopped bool) error {
		r = row{Step: *step, before: made, printed: printed.String(), stopped: stopped}
		made += step.Cost.Turns
		printed.Reset()
		// A card that takes no turn goes with the turn that follows it.
		if max(made, r.before+1) < t.From || !t.Rows.has(r.Card) {
			return nil
		}
		r.control, r.jump = caption.ControlOf(t.job), jumpOf(t.job, r.Card)
		if column, named := columnOf(t.job, r.Card); named {
			r.Changed = []programs.Cell{{Column: column, Number: t.job.Machine().Get(column)}}
		}
		if r.Cost.Turns > 0 {
			r.counts = countersOffZero(t.job.Machine())
		}
		t.begin()
		return t.writer.row(&r)
	}
	stop := t.job.Follow(ctx, t.Options, func(step *programs.Step) error {
		pastRows := step.Card+1 == t.Rows.Last && t.job.Program().Kind() == programs.Sheet
		if err := note(step, false); err != nil || !t.closedAfter(made) && !pastRows {
			return err
		}
		return errClosed
	})
	if _, stopped := errors.AsType[*engine.Stop](stop); stopped {
		machine := t.job.Machine()
		return cmp.Or(stop, note(&programs.Step{Card: machine.Card(), Cost: machine.Lap()}, true))
	}
	return stop
}

// columnOf gives the column that a number card or variable card of a deck names.
func columnOf(job *programs.Job, index engine.CardIndex) (column engine.Column, named bool) {
	card, inDeck := job.Card(index)
	switch card.Kind {
	case engine.NumberCard, engine.LoadCard, engine.ZeroLoadCard, engine.StoreCard:
		return engine.Column(card.Operand), inDeck
	case engine.AddCard, engine.SubtractCard, engine.MultiplyCard, engine.DivideCard, engine.StepUpCard, engine.StepDownCard,
		engine.WindCard, engine.WindIfCard, engine.AttendantCard, engine.HaltCard:
	}
	return 0, false
}
