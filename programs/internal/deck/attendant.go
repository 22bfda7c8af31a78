package deck

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// ErrDomain lies behind the error of a run in which the built-in library halted.
var ErrDomain = errors.New("an argument is outside the range of a built-in routine")

// Outputs are where the attendant puts what a run gives. Any part may be nil. Each
// item is one Write, made as its card is reached, so buffering is the caller's.
type Outputs struct {
	Printer io.Writer // exactly what the deck prints
	Log     io.Writer // bell, halt, timing and trace, a line each
	Paper   *Paper
}

// Load puts the deck's cards into a machine of the plan that it was read for.
func (d *Deck) Load(machine *engine.Machine) error {
	err := machine.Load(&d.Chain)
	if refused, ok := errors.AsType[*engine.CardError](err); ok {
		return d.errorAt(d.visible(refused.Card), refused.Reason, err)
	}
	return err
}

// Run attends a machine that has the deck loaded, from the first card. The hooks
// in options are still called, after the attendant's own work. A stop of the
// engine comes back as a *text.Error that unwraps to the *engine.Stop.
func (d *Deck) Run(ctx context.Context, machine *engine.Machine, outputs Outputs, options engine.Options) error {
	a := &attendant{Deck: d, Outputs: outputs, machine: machine, hooks: options}
	options.Attendant = a.attend
	if options.Printed == nil {
		options.Printed = func() engine.Count { return a.given }
	}
	if outputs.Log != nil && d.asks[traceOn] {
		options.AfterCard = a.afterCard
	}
	a.spareLibrary(&options)
	err := machine.Run(ctx, options)
	if stop, ok := errors.AsType[*engine.Stop](err); ok {
		return d.explain(stop)
	}
	if last := machine.Card(); err == nil && d.Has(last) && d.Chain.Cards[last].Kind == engine.HaltCard {
		return a.halt(last)
	}
	return err
}

// halt is a normal end, unless it is the built-in library that gives up: the
// deck then has no answer, and a script must be able to tell.
func (a *attendant) halt(card engine.CardIndex) error {
	message := strings.TrimSuffix("halt: "+a.requests[a.Chain.Cards[card].Operand].text, ": ")
	if at := a.visible(card); at != a.places[card] {
		return a.errorAt(at, message, ErrDomain)
	}
	return a.log(a.places[card], message)
}

func (d *Deck) explain(stop *engine.Stop) error {
	if !d.Has(stop.Card) {
		return &text.Error{Position: d.position(place{}), Cause: stop.Error(), Err: stop}
	}
	cause := stop.Error()
	switch stop.Cause {
	case engine.WoundOff:
		cause = d.woundOff(stop.Card)
	case engine.Endless:
		cause = fmt.Sprintf("%s can never end: after %d turns it has come back to the same state, and printed and drawn nothing on the way", d.endlessLoop(stop.Card), stop.Turn)
	case engine.ColumnFull:
		cause = fmt.Sprintf("%s stores on column %d, which is not empty; empty it first by loading it with Z%[2]d, or run without %s", d.quoted(stop.Card), stop.Column, d.advice.Strict)
	case engine.TurnLimit:
		cause += "; if the deck does end, raise " + d.advice.MaxTurns
	case engine.ZeroDivisor, engine.Overflow, engine.Signed, engine.CarriesDiffer, engine.Interrupted, engine.Jam, engine.NeverRests: // there is no advice to add
	}
	return d.errorAt(d.visible(stop.Card), cause, stop)
}

// attendant holds what the cards have asked for so far in one run.
type attendant struct {
	*Deck
	Outputs
	machine   *engine.Machine
	hooks     engine.Options
	picture   picture
	inColumns bool
	tracing   bool
	given     engine.Count // items printed or drawn, whether or not anyone takes them
	item      []byte       // kept from one item to the next, for its capacity
}

func (a *attendant) attend(card engine.CardIndex) error {
	if err := a.obey(card); err != nil || a.hooks.Attendant == nil {
		return err
	}
	a.given++ // the hook may do anything, so its loop is not known to be endless
	return a.hooks.Attendant(card)
}

func (a *attendant) obey(card engine.CardIndex) error {
	switch r := a.requests[a.Chain.Cards[card].Operand]; r.task {
	case printNumber, writeAnnotation, writeNewLine:
		return a.print(r)
	case writePicture:
		a.picture = picture(r.text)
	case writeInRows, writeInColumns:
		a.inColumns = r.task == writeInColumns
	case traceOn, traceOff:
		a.tracing = r.task == traceOn
	case ringBell:
		return a.log(a.places[card], "the bell rings")
	case writeTiming:
		cost := a.machine.Cost()
		return a.log(a.places[card], fmt.Sprintf("%d turns so far, %.1f seconds on the engine", cost.Turns, cost.Seconds))
	case leavePen:
	case halt: // the engine stops at it, and Run words the message
	case setX, setY, drawTo, moveTo, newPaper, changePen:
		if r.task == drawTo {
			a.given++
		}
		if a.Paper != nil {
			a.Paper.obey(r, a.machine.LastMoved())
		}
	}
	return nil
}

func (a *attendant) print(r request) error {
	if a.given++; a.Printer == nil {
		return nil
	}
	a.item = append(a.item[:0], r.text...)
	if r.task == printNumber {
		a.item = a.picture.fill(a.item, a.machine.LastMoved())
	}
	if r.task == writeNewLine || !a.inColumns {
		a.item = append(a.item, '\n')
	}
	_, err := a.Printer.Write(a.item)
	return err
}

func (a *attendant) afterCard(card engine.CardIndex) error {
	if a.tracing {
		line := fmt.Sprintf("%-8s turn %d, last moved %s", a.Punched(card), a.machine.Turns(), a.machine.LastMoved())
		if a.machine.RunUp() {
			line += ", lever up"
		}
		if err := a.log(a.places[card], line); err != nil {
			return err
		}
	}
	if a.hooks.AfterCard == nil {
		return nil
	}
	return a.hooks.AfterCard(card)
}

// visible is the place of a card or, within the built-in library, of the
// caller's include card, since that is the line which the user can see.
func (d *Deck) visible(card engine.CardIndex) place {
	at := d.places[card]
	for d.inclusions[at.inclusion].source.builtIn {
		at = d.inclusions[at.inclusion].from
	}
	return at
}

// log words a line as errors are worded.
func (a *attendant) log(at place, message string) error {
	if a.Log == nil {
		return nil
	}
	_, err := fmt.Fprintf(a.Log, "%s: %s\n", a.position(at), text.Printable(message))
	return err
}
