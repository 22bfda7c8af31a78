package programs

import (
	"context"
	"crypto/sha256"
	"hash"
	"image/color"
	"io"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/deck"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// ErrDomain is what the error of a run unwraps to if a routine of the built-in
// library halted on an argument outside its range.
var ErrDomain = deck.ErrDomain

// deckNotation is read only when it is loaded, since the plan says how its
// numbers are punched and the settings where its includes are.
type deckNotation struct {
	inputs *[]deck.Input // in the order of their columns; nil if there are none
}

type loadedDeck struct {
	*deck.Deck
	outputs  deck.Outputs
	strict   bool
	progress func()

	// On a plan's own barrels, these are kept of the last run for Job.CheckBarrels.
	ownBarrels, finished, unchecked bool
	printed                         hash.Hash
}

func (deckNotation) defaultPlan() engine.Plan { return engine.DeckPlan() }

func (n deckNotation) load(job *Job, settings Settings) (cards, error) {
	options := settings.deckOptions()
	options.Inputs = n.given()
	if err := options.CheckLibraries(); err != nil {
		return nil, err
	}
	d, err := deck.Read(job.program.name, job.program.text, options)
	if err != nil {
		return nil, err
	}
	job.deck.Deck, job.deck.strict, job.deck.ownBarrels = d, settings.Strict, job.ownBarrels
	if settings.Progress != nil {
		job.deck.progress = func() { settings.Progress(job) }
	}
	if d.Draws() {
		job.deck.outputs.Paper = &deck.Paper{}
	}
	return &job.deck, d.Load(job.machine)
}

func (d *loadedDeck) count() engine.Count { return engine.Count(len(d.Chain.Cards)) }

func (d *loadedDeck) line(card engine.CardIndex) Line { return lineOf(d.Line(card)) }

func lineOf(at text.Position, written string) Line {
	return Line{File: text.Printable(at.File), Number: LineNumber(at.Line), Text: text.Printable(written)}
}

func (d *loadedDeck) run(ctx context.Context, machine *engine.Machine, options engine.Options) error {
	if d.outputs.Paper != nil {
		*d.outputs.Paper = deck.Paper{}
	}
	options.StoreOnEmpty = options.StoreOnEmpty || d.strict
	options.Progress = both(options.Progress, d.progress)
	outputs := d.outputs
	if d.ownBarrels {
		d.printed = sha256.New()
		if outputs.Printer = d.printed; d.outputs.Printer != nil {
			outputs.Printer = io.MultiWriter(d.printed, d.outputs.Printer)
		}
	}
	err := d.Run(ctx, machine, outputs, options)
	d.finished, d.unchecked = err == nil, options.Unchecked
	return exported(err)
}

// SetOutput says where the runs of a program write. The printer gets exactly what
// the deck prints, in one Write an item; the log gets a line for each bell, halt,
// timing and traced card. Either may be nil, as both are at first. An error from
// either ends the run. A sheet gives the printer a line for each print row, in one Write,
// with its values parted by spaces. It writes no log.
func (j *Job) SetOutput(printer, log io.Writer) {
	j = j.orEmpty()
	j.deck.outputs.Printer, j.deck.outputs.Log, j.sheet.output = printer, log, printer
}

func (j *Job) inDeck(card engine.CardIndex) bool {
	return j != nil && j.deck.Deck != nil && j.deck.Has(card)
}

// IncludedFrom gives the include cards that brought in a card of a deck,
// innermost first. There are none for a card of the main deck, or for a row.
func (j *Job) IncludedFrom(card engine.CardIndex) []Line {
	if !j.inDeck(card) {
		return nil
	}
	var lines []Line
	for at, written := range j.deck.Includes(card) {
		lines = append(lines, lineOf(at, written))
	}
	return lines
}

// Card gives a card of a deck as the engine gets it, counted from 0 up to
// [Job.CardCount]. It reports false if there is no such card, as in a sheet.
func (j *Job) Card(index engine.CardIndex) (engine.Card, bool) {
	if !j.inDeck(index) {
		return engine.Card{}, false
	}
	return j.deck.Chain.Cards[index], true
}

// Punched writes a [Job.Card] in the language of decks, such as "N001 1500" or
// "CB?12": numbers scaled, steppings filled in, blocks turned into combinatorial
// cards, and distances counted without comments. It is safe to print, and empty
// if there is no such card, as in a sheet.
func (j *Job) Punched(card engine.CardIndex) string {
	if !j.inDeck(card) {
		return ""
	}
	return text.Printable(j.deck.Punched(card))
}

// A Drawing is the last sheet of paper in the curve-drawing apparatus.
type Drawing struct {
	Strokes []Stroke
	// Full tells that the paper had no room for all that the deck drew.
	Full bool
}

// A Stroke is a line drawn through its points without lifting the pen. A stroke
// of one point is a dot.
type Stroke struct {
	Colour color.RGBA
	Points []Point
}

// A Point is a place on the paper, whose edges are at -1 and 1, with Y upwards.
// A deck may send the pen beyond them.
type Point struct{ X, Y float64 }

// Draws reports whether the program has a card that puts the pen to the paper.
func (j *Job) Draws() bool { return j != nil && j.deck.outputs.Paper != nil }

// PointsDrawn counts the points of [Job.Drawing] without copying them, so a hook
// can ask after every card. It falls to zero when the deck takes new paper.
func (j *Job) PointsDrawn() engine.Count {
	if !j.Draws() {
		return 0
	}
	return engine.Count(j.deck.outputs.Paper.Points())
}

// Drawing is what the last run drew.
func (j *Job) Drawing() Drawing {
	if !j.Draws() {
		return Drawing{}
	}
	drawing := Drawing{Full: j.deck.outputs.Paper.Full}
	for _, stroke := range j.deck.outputs.Paper.Strokes {
		points := make([]Point, len(stroke.Points))
		for i, point := range stroke.Points {
			points[i] = Point(point)
		}
		drawing.Strokes = append(drawing.Strokes, Stroke{stroke.Colour, points})
	}
	return drawing
}
