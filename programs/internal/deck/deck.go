// Package deck reads programs in John Walker's Fourmilab card language, and
// plays the attendant while the engine obeys them.
//
// Reading goes over the text twice. The first pass finds every included file once
// and adds up sizes, so that a deck past a limit is refused before any of it is
// expanded. The second turns each line into a card of an engine.Chain.
package deck

import (
	"fmt"
	"io/fs"
	"iter"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// The limits on a deck, beside text.MaxSize.
const (
	maxCards        = 5_000_000 // comment cards included
	maxIncludeDepth = 32
	maxBlockDepth   = 1000
)

// Options says how a deck is to be read.
type Options struct {
	Plan          engine.Plan // sets the length of numbers and the size of the store
	Libraries     []string    // folders sought, in order, before the built-in library
	StripComments bool        // comment cards do not count in the distances of CF and CB
	Files         fs.FS       // holds includes and Libraries; nil for the operating system's files
	Advice        text.Advice
	Inputs        []Input // each for a different column
}

// Deck is a chain of cards with what the attendant knows of each. It does not
// change once read, so several engines may run it at once.
type Deck struct {
	Chain    engine.Chain
	Warnings text.List // of what is accepted, but is likely a slip
	Replaced []Replacement

	plan       engine.Plan
	advice     text.Advice
	places     []place // one for each card
	inclusions []inclusion
	requests   []request       // indexed by the Operand of attendant and halt cards
	asks       [taskCount]bool // whether any card has that task
	rewritten  map[place]string
}

// place is where a card was written.
type place struct {
	inclusion inclusionIndex
	line      text.Line
	offset    int32 // of the line in its file
}

// inclusion is one use of a file. The first is the main deck, which has no from.
type inclusion struct {
	source *source
	from   place
}

type inclusionIndex int32

// Read reads a deck from text that package text has decoded. The name is for
// messages, and its folder is where included files are sought. The error is a
// *text.List or a *text.Error.
func Read(name, decoded string, options Options) (*Deck, error) {
	main := &source{name: name, text: decoded}
	if err := checkLanguage(main); err != nil {
		return nil, err
	}
	if err := resolveIncludes(main, options); err != nil {
		return nil, err
	}
	return mount(main, options)
}

// Has reports whether the chain has a card at that index.
func (d *Deck) Has(card engine.CardIndex) bool { return card >= 0 && int(card) < len(d.places) }

// Line gives the line that a card came from, as written and not yet Printable.
// A combinatorial card made from a block comes from its bracket.
func (d *Deck) Line(card engine.CardIndex) (text.Position, string) {
	return d.position(d.places[card]), d.written(d.places[card])
}

// Includes yields the include cards that led to a card, innermost first.
func (d *Deck) Includes(card engine.CardIndex) iter.Seq2[text.Position, string] {
	return func(yield func(text.Position, string) bool) {
		for _, at := range d.outwards(d.places[card]) {
			if !yield(d.position(at), d.written(at)) {
				return
			}
		}
	}
}

func (d *Deck) outwards(at place) []place {
	var includes []place
	for at.inclusion != 0 {
		at = d.inclusions[at.inclusion].from
		includes = append(includes, at)
	}
	return includes
}

func (d *Deck) written(at place) string {
	if line, found := d.rewritten[at]; found {
		return line
	}
	line, _, _ := strings.Cut(d.inclusions[at.inclusion].source.text[at.offset:], "\n")
	return line
}

// Punched gives a card as the engine gets it: numbers scaled, steppings filled
// in, and distances counted without comments. The punched cards of a deck, one
// a line, are a deck with the same effect. It is not yet Printable.
func (d *Deck) Punched(index engine.CardIndex) string {
	card := d.Chain.Cards[index]
	switch card.Kind {
	case engine.NumberCard:
		return fmt.Sprintf("N%03d %s", card.Operand, d.Chain.Numbers[card.Number])
	case engine.LoadCard, engine.ZeroLoadCard, engine.StoreCard:
		if card.Primed {
			return fmt.Sprintf("%s%03d'", symbol(card.Kind), card.Operand)
		}
		return fmt.Sprintf("%s%03d", symbol(card.Kind), card.Operand)
	case engine.StepUpCard, engine.StepDownCard:
		return fmt.Sprintf("%s%d", symbol(card.Kind), card.Operand)
	case engine.WindCard, engine.WindIfCard:
		return d.punchedWind(index)
	case engine.AttendantCard, engine.HaltCard:
		return d.requests[card.Operand].String()
	case engine.AddCard, engine.SubtractCard, engine.MultiplyCard, engine.DivideCard: // the symbol is all
	}
	return symbol(card.Kind)
}

func (d *Deck) punchedWind(index engine.CardIndex) string {
	card := d.Chain.Cards[index]
	distance := int(card.Operand) - int(index+1)
	switch {
	case card.Operand == engine.OffTheChain:
		distance = len(d.Chain.Cards)
	case distance < 0:
		return fmt.Sprintf("CB%s%d", symbol(card.Kind), -distance)
	}
	return fmt.Sprintf("CF%s%d", symbol(card.Kind), distance)
}

func symbol(kind engine.CardKind) string {
	switch kind {
	case engine.AddCard, engine.WindCard:
		return "+"
	case engine.SubtractCard:
		return "-"
	case engine.MultiplyCard:
		return "*"
	case engine.DivideCard:
		return "/"
	case engine.LoadCard:
		return "L"
	case engine.ZeroLoadCard:
		return "Z"
	case engine.StoreCard:
		return "S"
	case engine.StepUpCard:
		return "<"
	case engine.StepDownCard:
		return ">"
	case engine.WindIfCard:
		return "?"
	case engine.NumberCard, engine.AttendantCard, engine.HaltCard: // Punched words these itself
	}
	return ""
}

// Draws reports whether the deck has a card that puts the pen on the paper.
func (d *Deck) Draws() bool { return d.asks[drawTo] }

func (d *Deck) position(at place) text.Position {
	return text.Position{File: d.inclusions[at.inclusion].source.name, Line: at.line}
}

func (d *Deck) errorAt(at place, cause string, behind error) *text.Error {
	err := &text.Error{Position: d.position(at), Cause: cause, Err: behind}
	for _, from := range d.outwards(at) {
		err.IncludedFrom = append(err.IncludedFrom, d.position(from))
	}
	return err
}
