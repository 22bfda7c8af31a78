// Package viewer makes the page on which a run is watched: a recording from the
// gears core, inside one HTML file with the scripts that replay it.
package viewer

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// LongestWindow is the most turns that one page shows.
const LongestWindow engine.Turns = 20_000

// A Recording is all that a page knows of a run. Its JSON is read by
// page/recording.js, which has the same types, and by nothing else.
type Recording struct {
	Run      *report.Run      `json:"run"`
	Source   string           `json:"source"`
	Plan     string           `json:"plan"`
	Citation []string         `json:"citation,omitempty"` // a line each
	Verdicts []string         `json:"verdicts"`           // one for each result, and then for each name that is printed
	Ledger   []report.Entry   `json:"ledger"`
	LastCard engine.CardIndex `json:"lastCard"`       // at which the run ended or stopped
	Halt     string           `json:"halt,omitempty"` // what "millwork run" says, if that is a halt card
	Overview []sample         `json:"overview"`
	Printed  printout         `json:"printed"`
	Drawing  []stroke         `json:"drawing"`
	Pen      penTimes         `json:"pen"`

	From      engine.Turns    `json:"from"`
	To        engine.Turns    `json:"to"`
	Start     mechanism.Units `json:"start"` // units gone before the window
	Axes      []axis          `json:"axes"`
	Counting  []axis          `json:"counting"`
	Verticals []vertical      `json:"verticals"`
	Sights    []sight         `json:"sights"`
	Steering  []steering      `json:"steering,omitempty"` // of a deck
	Glossary  json.RawMessage `json:"glossary"`

	// These follow in the JSON, under the keys that WriteJSON gives them.
	gearings   jsonout.Spool[gearing]
	turns      jsonout.Spool[turn]
	interludes []interlude
	columns    []heading          // of a sheet
	rows       jsonout.Spool[row] // of a sheet, round the window
	outline    []statement        // of a sheet with loops, round the window
	deck       *deck              // nil for a sheet

	current map[engine.CardIndex]bool // the rows or cards that the page can mark as current
	limits  limits
	stop    error
}

// Record runs a job to its end for the results and cost, and again to watch the
// window. A run that stops has a recording too, whose Failure says why.
func Record(ctx context.Context, job *programs.Job, options engine.Options, window trace.Window) (*Recording, error) {
	return recordWithin(ctx, job, options, window, defaultLimits())
}

func recordWithin(ctx context.Context, job *programs.Job, options engine.Options, window trace.Window, limits limits) (*Recording, error) {
	if err := trace.CheckMemory(ctx, job); err != nil {
		return nil, err
	}
	r, err := Survey(ctx, job, options)
	if err != nil {
		return nil, err
	}
	r.limits = limits
	return r.ofWindow(ctx, job, options, window)
}

// Survey is the first half of [Record]: all that does not depend on the window.
func Survey(ctx context.Context, job *programs.Job, options engine.Options) (*Recording, error) {
	r := &Recording{Source: job.Program().Source(), Plan: job.Plan().String(), Glossary: glossary}
	r.Citation = cite.Of(ctx, job.Plan()).Notes()
	r.runWhole(ctx, job, options)
	if ctx.Err() != nil || r.stop != nil && r.Run.Stopped == nil {
		return nil, cmp.Or(r.stop, ctx.Err())
	}
	return r, nil
}

// InFrame records a window of a surveyed run for the workbench, and leaves the survey as it is.
func (r *Recording) InFrame(ctx context.Context, job *programs.Job, options engine.Options, window trace.Window) (*Recording, error) {
	framed := *r
	framed.limits = limits{maxFramed, maxFramed}
	return framed.ofWindow(ctx, job, options, window)
}

func (r *Recording) ofWindow(ctx context.Context, job *programs.Job, options engine.Options, window trace.Window) (*Recording, error) {
	r.current = map[engine.CardIndex]bool{}
	if missed := window.Missed(job, r.Run.Cost.Turns); missed != nil {
		return nil, cmp.Or(r.stop, missed)
	}
	r.chooseWindow(window)
	if err := r.watch(ctx, job, options); err != nil {
		return nil, err
	}
	if r.reachesEnd() && job.CardCount() > 0 {
		r.current[r.LastCard] = true
	}
	if job.Program().Kind() == programs.Deck {
		return r, r.listDeck(ctx, job)
	}
	return r, r.listSheet(ctx, job, options)
}

// chooseWindow ends a window that has no start at its last turn, or else at a
// fault, since that is what its reader has come to see.
func (r *Recording) chooseWindow(window trace.Window) {
	last := r.Run.Cost.Turns
	r.From, r.To = window.From, min(cmp.Or(window.To, last), last)
	stop, _ := errors.AsType[*engine.Stop](r.stop)
	faulted := r.stop != nil && (stop == nil || stop.Cause != engine.TurnLimit)
	if r.From == 0 && (window.To != 0 || faulted) && r.To > LongestWindow {
		r.From = r.To - LongestWindow + 1
	}
	r.From = max(r.From, 1)
	r.To = min(r.To, r.From+LongestWindow-1)
}

// WriteJSON writes the recording alone, with the long lists straight from their spools.
func (r *Recording) WriteJSON(out io.Writer) error {
	stream := jsonout.StartAs(jsonout.Compact, out, r)
	stream.Raw("gearings", r.gearings.Write)
	stream.Raw("turns", r.turns.Write)
	jsonout.Keys(stream, struct {
		Interludes []interlude `json:"interludes"`
		Deck       *deck       `json:"deck,omitempty"`
	}{r.interludes, r.deck})
	if r.deck == nil {
		stream.Raw("sheet", func(out io.Writer) error {
			sheet := jsonout.StartAs(jsonout.Compact, out, struct {
				Columns []heading   `json:"columns"`
				Outline []statement `json:"outline,omitempty"`
			}{r.columns, r.outline})
			sheet.Raw("rows", r.rows.Write)
			return jsonout.End(sheet, struct{}{})
		})
	}
	return jsonout.End(stream, struct{}{})
}

func (r *Recording) reachesEnd() bool { return r.To == r.Run.Cost.Turns }

// windowed reports whether any turn of the run is left out.
func (r *Recording) windowed() bool { return r.From > 1 || !r.reachesEnd() }

// Failure is the error with which "millwork run" would end: a stop or a wrong result.
func (r *Recording) Failure() error { return cmp.Or(r.stop, r.Run.Wrong()) }
