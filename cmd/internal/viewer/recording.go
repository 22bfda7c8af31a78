// Package viewer makes the page on which a run is watched: a recording from the
// gears core, inside one HTML file with the scripts that replay it.
package viewer

import (
	"cmp"
	"context"
	"errors"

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
	Verdicts []string         `json:"verdicts"` // one for each result
	Ledger   []report.Entry   `json:"ledger"`
	LastCard engine.CardIndex `json:"lastCard"`       // at which the run ended or stopped
	Halt     string           `json:"halt,omitempty"` // what "millwork run" says, if that is a halt card
	Overview []sample         `json:"overview"`
	Printed  printout         `json:"printed"`
	Drawing  []stroke         `json:"drawing"`

	From       engine.Turns    `json:"from"`
	To         engine.Turns    `json:"to"`
	Start      mechanism.Units `json:"start"` // units gone before the window
	Axes       []axis          `json:"axes"`
	Verticals  []vertical      `json:"verticals"`
	Gearings   []gearing       `json:"gearings"`
	Turns      []turn          `json:"turns"`
	Interludes []interlude     `json:"interludes"`

	Sheet *sheet `json:"sheet,omitempty"`
	Deck  *deck  `json:"deck,omitempty"`

	stop error
}

// Record runs a job to its end for the results and cost, and again to watch the
// window. A run that stops has a recording too, whose Failure says why.
func Record(ctx context.Context, job *programs.Job, options engine.Options, window trace.Window) (*Recording, error) {
	r := &Recording{Source: job.Program().Source(), Plan: job.Plan().String()}
	r.survey(ctx, job, options)
	if ctx.Err() != nil || r.stop != nil && r.Run.Stopped == nil {
		return nil, cmp.Or(r.stop, ctx.Err())
	}
	if missed := window.Missed(job, r.Run.Cost.Turns); missed != nil {
		return nil, cmp.Or(r.stop, missed)
	}
	r.place(window)
	if err := r.watch(ctx, job, options); err != nil {
		return nil, err
	}
	if job.Program().Kind() == programs.Deck {
		r.Deck = deckOf(job, r.cards(job))
		return r, nil
	}
	var err error
	r.Sheet, err = sheetOf(ctx, job, options, r.cards(job))
	return r, err
}

// place settles the window. One with no start ends at its last turn, or else at a
// fault, since that is what its reader has come to see.
func (r *Recording) place(window trace.Window) {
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

// cards gives the rows or cards that the page can mark as current.
func (r *Recording) cards(job *programs.Job) map[engine.CardIndex]bool {
	cards := map[engine.CardIndex]bool{}
	for i := range r.Turns {
		cards[r.Turns[i].Card] = true
	}
	for _, between := range r.Interludes {
		cards[between.First], cards[between.Last] = true, true
	}
	if r.reachesEnd() && job.CardCount() > 0 {
		cards[r.LastCard] = true
	}
	return cards
}

func (r *Recording) reachesEnd() bool { return r.To == r.Run.Cost.Turns }

// Windowed reports whether any turn of the run is left out.
func (r *Recording) Windowed() bool { return r.From > 1 || !r.reachesEnd() }

// Failure is the error with which "millwork run" would end: a stop or a wrong result.
func (r *Recording) Failure() error { return cmp.Or(r.stop, r.Run.Wrong()) }
