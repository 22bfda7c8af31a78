package programs

import (
	"context"

	"github.com/millwork-sim/millwork/engine"
)

// A Job is a program loaded into a machine of its own, with its inputs. On a
// nil or zero Job, a method returns an error if it can, and a zero value if not.
type Job struct {
	program    *Program
	settings   Settings
	machine    *engine.Machine
	cards      cards
	running    bool
	ownBarrels bool
	// sheet is empty for a deck, which has no inputs, rows or results.
	sheet loadedSheet
	// deck is empty for a sheet, which has no attendant.
	deck loadedDeck
}

func (j *Job) loaded() bool { return j != nil && j.cards != nil }

// orEmpty lets a nil Job be read as the zero one, which has nothing in it.
func (j *Job) orEmpty() *Job {
	if j == nil {
		return new(Job)
	}
	return j
}

// cards is what differs between sheets and decks once they are loaded.
type cards interface {
	// run starts from a machine that has been reset.
	run(context.Context, *engine.Machine, engine.Options) error
	count() engine.Count
	line(engine.CardIndex) Line
}

// A Line is a line of a program's text. Both strings are safe to print.
type Line struct {
	File   string
	Number LineNumber
	Text   string
}

// A LineNumber counts from 1.
type LineNumber int

// Position gives "file:line".
func (l Line) Position() string {
	return Position{l.File, l.Number}.String()
}

// Load builds a machine and puts the program's cards into it. It refuses a
// program that the plan cannot hold.
func (p *Program) Load(settings Settings) (*Job, error) {
	if p == nil || p.notation == nil {
		return nil, errNoProgram
	}
	if settings.Plan == (engine.Plan{}) {
		settings.Plan = p.DefaultPlan()
	}
	machine, err := engine.New(settings.Plan, settings.Core)
	if err != nil {
		return nil, err
	}
	job := &Job{program: p, settings: settings, machine: machine, ownBarrels: HasOwnBarrels(settings.Plan)}
	if job.cards, err = p.notation.load(job, settings); err != nil {
		return nil, exported(err)
	}
	return job, nil
}

// Run empties the machine, sets the inputs and obeys the cards. A run of a
// sheet that reaches its end makes no allocation, unless the sheet is too long for the
// machine to keep all its cards.
//
// If the engine stops, the error holds an [*Error] for the place and an
// [*engine.Stop]; the wheels and the cost stand as the last turn left them. A deck is
// stopped as [engine.Endless] once a loop comes back to the same state, having
// printed and drawn nothing.
func (j *Job) Run(ctx context.Context, options engine.Options) error {
	switch {
	case !j.loaded():
		return errNoJob
	case ctx == nil:
		return errNoContext
	case j.running:
		return errRunning
	}
	j.running = true
	defer func() { j.running = false }()
	j.machine.Reset()
	if j.settings.Strict {
		if err := j.settings.CheckWarnings(j.Warnings()); err != nil {
			j.sheet.last.finished, j.sheet.last.stop, j.deck.finished = false, nil, false
			return err
		}
	}
	return j.cards.run(ctx, j.machine, options)
}

// Cost is what the last run took. It is read off the machine, so
// [engine.Machine.Reset] clears it.
func (j *Job) Cost() engine.Cost {
	if !j.loaded() {
		return engine.Cost{}
	}
	return j.machine.Cost()
}

// Program is what was loaded.
func (j *Job) Program() *Program { return j.orEmpty().program }

// Plan is the design of the job's machine.
func (j *Job) Plan() engine.Plan {
	if !j.loaded() {
		return engine.Plan{}
	}
	return j.machine.Plan()
}

// Machine gives the wheels, to be read after a run or from its hooks.
func (j *Job) Machine() *engine.Machine { return j.orEmpty().machine }

// CardCount is how many values an [engine.CardIndex] can take in this job: the
// rows of a sheet, or the cards of a deck.
func (j *Job) CardCount() engine.Count {
	if !j.loaded() {
		return 0
	}
	return j.cards.count()
}

// Line gives the line that a row or card came from, or the zero Line if there
// is no such card.
func (j *Job) Line(card engine.CardIndex) Line {
	if card < 0 || engine.Count(card) >= j.CardCount() {
		return Line{}
	}
	return j.cards.line(card)
}

// both joins two hooks, either of which may be nil.
func both(first, second func()) func() {
	if first == nil {
		return second
	} else if second == nil {
		return first
	}
	return func() { first(); second() }
}
