// Package trace writes a run as it goes: a record for each row, turn or unit of
// the clock, as text, as JSON or as a value change dump. It keeps nothing but
// the record in hand, so its memory does not grow with the run.
package trace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Level is what one record of a trace covers.
type Level string

// The levels. A row of a deck is a card.
const (
	Rows  Level = "row"
	Turns Level = "turn"
	Units Level = "unit"
)

// A Format is the form in which the records are written.
type Format string

// The formats.
const (
	Text      Format = "text"
	JSONLines Format = "jsonl"
	JSON      Format = "json"
	VCD       Format = "vcd"
)

// A Window is a stretch of a run, from one turn to another, counted from 1.
// An end that is 0 is left open.
type Window struct{ From, To engine.Turns }

// Missed is the error of a window that opens after a run of so many turns has ended.
func (w Window) Missed(job *programs.Job, turns engine.Turns) error {
	if w.From <= max(turns, 1) {
		return nil
	}
	return fmt.Errorf("%s: the run ends after %s, before --from %d; choose an earlier turn",
		job.Program().Name(), report.Plural(turns, "turn"), w.From)
}

func (w Window) closedAfter(turns engine.Turns) bool { return w.To != 0 && turns >= w.To }

// Settings say what is traced, and how.
type Settings struct {
	Window
	Rows    RowRange
	Level   Level
	Format  Format
	Options engine.Options
}

// A writer gives the records their format.
type writer interface {
	// begin is called once, with the wheels as they stand before the first record.
	begin()
	row(*row) error
	turn(*engine.Turn, *telling) error
	// end is given the error with which the run stopped, if it did.
	end(stop error) error
}

// errClosed ends a run whose window has closed, since a deck may never end.
var errClosed = errors.New("the window has closed")

// Write runs a job as far as the end of the window, and traces it. A run that
// stops is traced up to the fault, and its error returned.
func Write(ctx context.Context, out io.Writer, job *programs.Job, settings Settings) error {
	writer, err := newWriter(ctx, out, job, settings)
	if err != nil {
		return err
	}
	if settings.To != 0 { // the window ends the run, so even an endless loop may be followed into it
		settings.Options.Printed = func() engine.Count { return engine.Count(job.Machine().Turns()) }
	}
	t := &tracer{job: job, Settings: settings, writer: writer}
	follow := t.watchTurns
	if t.byRows() {
		follow = t.followRows
	} else if err := CheckMemory(ctx, job); err != nil {
		return err
	}
	if settings.Rows.First > 0 {
		if err := t.narrow(ctx); err != nil {
			return err
		}
	}
	stop := follow(ctx)
	if errors.Is(stop, errClosed) {
		stop = nil
	}
	if missed := settings.Missed(job, job.Machine().Turns()); missed != nil && !t.begun {
		return cmp.Or(stop, missed)
	}
	t.begin()
	return cmp.Or(stop, t.writer.end(stop))
}

func newWriter(ctx context.Context, out io.Writer, job *programs.Job, settings Settings) (writer, error) {
	switch settings.Format {
	case VCD:
		return newDump(ctx, out, job, settings.Level)
	case JSON, JSONLines:
		return newJSONWriter(out, job, settings, cite.Of(ctx, job.Plan())), nil
	case Text:
	}
	return &textWriter{out: out, job: job, level: settings.Level, card: -1}, nil
}

type tracer struct {
	Settings
	job    *programs.Job
	writer writer
	begun  bool
}

func (t *tracer) begin() {
	if !t.begun {
		t.begun = true
		t.writer.begin()
	}
}

func (t *tracer) watchTurns(ctx context.Context) error {
	options := t.Options
	last := engine.CardIndex(-1)
	write := func(turn *engine.Turn, c caption.Caption) error {
		t.begin()
		told := telling{caption: c.Text, control: caption.ControlOf(t.job), jump: jumpOf(t.job, turn.Card)}
		if turn.Card != last && (last >= 0 || turn.Number == 1) {
			told.passed = slices.DeleteFunc(jumpsBetween(t.job, last, turn.Card), func(j passedJump) bool { return !t.Rows.has(j.Row - 1) })
		}
		if last = turn.Card; t.Rows.has(turn.Card) {
			if err := t.writer.turn(turn, &told); err != nil {
				return err
			}
		}
		if t.closedAfter(turn.Number) {
			return errClosed
		}
		return nil
	}
	if options.Watch = caption.Watch(t.job, caption.Window{From: t.From, To: t.To, Turn: write}); t.Format == VCD {
		options.Watch = &engine.Watch{
			From: t.From, To: t.To,
			Start: func() error {
				t.begin()
				return nil
			},
			Turn: func(turn *engine.Turn) error { return write(turn, caption.Caption{}) },
		}
	}
	return t.job.Run(ctx, options)
}
