// Package profile charges the cost of a run to the lines of its program, and
// gives it as a pprof profile or as the difference between two programs.
package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

const noCard engine.CardIndex = -1

// A cost is what some cards took.
type cost struct {
	turns  engine.Turns
	travel mechanism.Places
}

func (c *cost) add(more cost) { c.turns, c.travel = c.turns+more.turns, c.travel+more.travel }

// A site is where a cost arose. For an operation of a deck, read is the second
// load, which set the mill going, and charged is the operation card in force.
type site struct{ read, charged engine.CardIndex }

// Charges holds the cost of one run, site by site.
type Charges struct {
	job       *programs.Job
	folder    Folder
	sites     map[site]cost
	counted   cost
	operation engine.CardIndex
	loaded    bool // with a first operand
}

// A Detail is how much is kept of each card, as bytes of memory.
type Detail int64

// The details.
const (
	TurnsOnly Detail = 130
	ByLine    Detail = 500
	AsPprof   Detail = 1200
)

// CheckMemory refuses to profile a program whose counts would not fit.
func CheckMemory(job *programs.Job, detail Detail) error {
	const bytesALine = 30 // for the unused tallies beside those of the cards
	text := job.Program().Text()
	need := int64(mostWritten(job))*int64(detail) + int64(strings.Count(text, "\n"))*bytesALine + int64(len(text))
	if need > programs.MemoryLimit() {
		return fmt.Errorf("%s: its profile needs about %d MiB of memory, and the cap on this process leaves it %d MiB; raise the cap (see ulimit -a) or go without the profile",
			job.Program().Name(), need>>20, programs.MemoryLimit()>>20)
	}
	return nil
}

// Follow adds a hook to the options of a job's next run. The charges are whole
// once that run has ended, and until the job is run again.
func Follow(job *programs.Job, options *engine.Options) *Charges {
	c := &Charges{job: job, folder: NewFolder(job), sites: map[site]cost{}, operation: noCard}
	earlier := options.AfterStep
	options.AfterStep = func(card engine.CardIndex, step *engine.Cost) error {
		c.charge(card, cost{step.Turns, step.WheelTravel})
		if earlier == nil {
			return nil
		}
		return earlier(card, step)
	}
	return c
}

func (c *Charges) charge(index engine.CardIndex, spent cost) {
	index = c.folder.Fold(index)
	at := site{index, index}
	if card, inDeck := c.job.Card(index); inDeck && operationName(card.Kind) != "" {
		c.operation, c.loaded = index, false
	} else if inDeck && (card.Kind == engine.LoadCard || card.Kind == engine.ZeroLoadCard) && !card.Primed && c.operation != noCard {
		if c.loaded = !c.loaded; !c.loaded {
			at.charged = c.operation
		}
	}
	if spent != (cost{}) {
		total := c.sites[at]
		total.add(spent)
		c.sites[at] = total
		c.counted.add(spent)
	}
}

func operationName(kind engine.CardKind) string {
	if kind == engine.AddCard || kind == engine.SubtractCard || kind == engine.MultiplyCard || kind == engine.DivideCard {
		return kind.String()
	}
	return ""
}

// inOrder gives the sites in the order of the cards, with the card that a stop cut short.
func (c *Charges) inOrder() []site {
	if whole := c.job.Cost(); whole.Turns > c.counted.turns {
		c.charge(c.job.Machine().Card(), cost{whole.Turns - c.counted.turns, whole.WheelTravel - c.counted.travel})
	}
	sites := make([]site, 0, len(c.sites))
	for at := range c.sites {
		sites = append(sites, at)
	}
	slices.SortFunc(sites, func(a, b site) int { return cmp.Or(cmp.Compare(a.read, b.read), cmp.Compare(a.charged, b.charged)) })
	return sites
}

// A Line is a line of a program with its turns.
type Line struct {
	programs.Line
	Turns engine.Turns
	// card is what the line says, whatever its spacing and remarks.
	card string
}

// Lines has each line with a card or row once, in order. The cards of the built-in
// library count towards the line that includes them.
func (c *Charges) Lines() (lines []Line) {
	places := map[programs.Position]int{}
	placeOf := func(card engine.CardIndex) int {
		line := c.visible(card)
		at := programs.Position{File: line.File, Line: line.Number}
		if _, seen := places[at]; !seen {
			places[at], lines = len(lines), append(lines, line)
		}
		return places[at]
	}
	for card := range Written(c.job) {
		placeOf(card)
	}
	for _, at := range c.inOrder() {
		place := placeOf(at.charged)
		lines[place].Turns += c.sites[at].turns
	}
	return lines
}

func (c *Charges) visible(index engine.CardIndex) Line {
	const builtIn = "(built-in)/"
	line := c.job.Line(index)
	says := line.Text
	if card, inDeck := c.job.Card(index); strings.HasPrefix(line.File, builtIn) {
		includes := c.job.IncludedFrom(index)
		if outside := slices.IndexFunc(includes, func(l programs.Line) bool { return !strings.HasPrefix(l.File, builtIn) }); outside >= 0 {
			line, says = includes[outside], includes[outside].Text
		}
	} else if inDeck && winds(card) { // its distance changes with the lines between
		says = fmt.Sprint(card.Kind, engine.CardIndex(card.Operand) <= index)
	} else if inDeck {
		says = c.job.Punched(index)
	}
	return Line{Line: line, card: strings.Join(strings.Fields(says), "")}
}

func winds(card engine.Card) bool {
	return card.Kind == engine.WindCard || card.Kind == engine.WindIfCard
}
