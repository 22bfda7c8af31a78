package viewer

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// These keep a page small, however long the run round its window.
const (
	maxSamples = 512
	maxPrinted = 256 << 10 // bytes
	maxPoints  = 100_000
)

// A sample is the ledger at one moment, from which the page colours a whole run.
type sample struct {
	Turns  engine.Turns  `json:"turns"`
	Phases engine.Phases `json:"phases"`
}

// A printout is what a program printed, or the beginning of it.
type printout struct {
	Items []printedItem `json:"items"`
	Cut   bool          `json:"cut"`

	machine *engine.Machine
	size    int
}

type printedItem struct {
	After engine.Turns `json:"after"`
	Text  string       `json:"text"`
}

func (p *printout) Write(item []byte) (int, error) {
	p.size += len(item)
	if p.Cut = p.size > maxPrinted; p.Cut {
		return len(item), nil
	}
	if n, now := len(p.Items), p.machine.Turns(); n == 0 || p.Items[n-1].After != now {
		p.Items = append(p.Items, printedItem{After: now})
	}
	p.Items[len(p.Items)-1].Text += string(item)
	return len(item), nil
}

// A stroke is a line on the paper, whose edges are at -paperEdge and paperEdge.
type stroke struct {
	Colour string   `json:"colour"`
	Points [][2]int `json:"points"`
}

const paperEdge = 1000

// penTimes says when the drawing was made.
type penTimes struct {
	NewPaper engine.Turns   `json:"newPaper"` // the turns made when an earlier drawing was last taken away
	After    []engine.Turns `json:"after"`    // the turns made when each point was drawn
}

func (p *penTimes) note(points engine.Count, now engine.Turns) {
	if int(points) < len(p.After) {
		*p = penTimes{NewPaper: now}
	}
	for len(p.After) < min(int(points), maxPoints) {
		p.After = append(p.After, now)
	}
}

// runWhole runs the whole job unwatched, as "millwork run" does.
func (r *Recording) runWhole(ctx context.Context, job *programs.Job, options engine.Options) {
	machine := job.Machine()
	r.Printed = printout{Items: []printedItem{}, machine: machine}
	job.SetOutput(&r.Printed, nil)
	defer job.SetOutput(nil, nil)

	r.Overview = []sample{{}}
	stride := LongestWindow / maxSamples
	options.AfterCard = func(engine.CardIndex) error {
		r.Pen.note(job.PointsDrawn(), machine.Turns())
		if turns := machine.Turns(); turns >= r.Overview[len(r.Overview)-1].Turns+stride {
			if r.Overview = append(r.Overview, sample{turns, machine.Cost().Phases}); len(r.Overview) > maxSamples {
				r.Overview, stride = everyOther(r.Overview), 2*turns/maxSamples
			}
		}
		return nil
	}
	r.stop = job.Run(ctx, options)

	r.Run, r.LastCard = report.Of(job, r.stop), machine.Card()
	if h := r.Run.Halted; h != nil {
		h.Message = report.Shorten(h.Message, longestLine)
		r.Halt = strings.TrimSuffix(fmt.Sprintf("%s:%d: halt: %s", h.File, h.Line, h.Message), ": ")
	}
	r.Overview = append(r.Overview, sample{r.Run.Cost.Turns, r.Run.Cost.Phases})
	r.Ledger, r.Drawing = report.Ledger(r.Run.Cost), strokesOf(job.Drawing())
	if r.Pen.note(job.PointsDrawn(), machine.Turns()); r.Drawing == nil {
		r.Pen = penTimes{}
	}
	for _, result := range r.Run.Results {
		r.Verdicts = append(r.Verdicts, result.Wording()+result.Aside())
	}
	for _, check := range r.Run.PrintChecks {
		r.Verdicts = append(r.Verdicts, fmt.Sprintf("%s, printed %s: %s", check.Name, report.Plural(check.Values, "time"), check.Wording()))
	}
}

func everyOther(samples []sample) []sample {
	kept := samples[:0]
	for i := 0; i < len(samples); i += 2 {
		kept = append(kept, samples[i])
	}
	return kept
}

// strokesOf gives nothing for a drawing that is too large for a page.
func strokesOf(drawing programs.Drawing) (strokes []stroke) {
	place := func(x float64) int { return int(math.Round(paperEdge * max(-100, min(100, x)))) }
	points := 0
	for _, drawn := range drawing.Strokes {
		if points += len(drawn.Points); points > maxPoints {
			return nil
		}
		s := stroke{Colour: fmt.Sprintf("#%02x%02x%02x", drawn.Colour.R, drawn.Colour.G, drawn.Colour.B)}
		for _, at := range drawn.Points {
			s.Points = append(s.Points, [2]int{place(at.X), place(at.Y)})
		}
		strokes = append(strokes, s)
	}
	return strokes
}
