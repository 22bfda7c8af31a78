package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// How many of the dearest lines a profile has.
const (
	linesInText = 15
	linesInJSON = 10_000
)

// ProfileLine is what one line of a program cost, over all its uses.
type ProfileLine struct {
	File   string              `json:"file"`
	Number programs.LineNumber `json:"line"`
	Text   string              `json:"text"`
	Turns  engine.Turns        `json:"turns"`
	// Times is how often the line was obeyed, and is left out for an include.
	Times engine.Count `json:"times,omitempty"`
	// Include marks a line whose turns are those of the cards that it brings in.
	Include bool `json:"include,omitempty"`
}

// Profiler charges the turns of one run to the cards that made them. A nil
// Profiler has nothing to report.
type Profiler struct {
	job     *programs.Job
	cards   []charge
	charged engine.Turns
}

type charge struct {
	turns engine.Turns
	times engine.Count
}

// CheckProfile refuses to profile a program for whose accounts there is no room.
func CheckProfile(job *programs.Job) error {
	// A card, its charge and its account; and the accounts left blank beside it.
	const bytesACard, bytesALine = 130, 30
	text := job.Program().Text()
	need := int64(job.CardCount())*bytesACard + int64(strings.Count(text, "\n"))*bytesALine + int64(len(text))
	if need > programs.MemoryLimit() {
		return fmt.Errorf("%s: its profile needs about %d MiB of memory, and the cap on this process leaves it %d MiB; raise the cap (see ulimit -a) or leave out --profile",
			job.Program().Name(), need>>20, programs.MemoryLimit()>>20)
	}
	return nil
}

// NewProfiler returns a profiler whose AfterCard is to be a hook of the run.
func NewProfiler(job *programs.Job) *Profiler {
	return &Profiler{job: job, cards: make([]charge, job.CardCount())}
}

// AfterCard charges a card with the turns made since the one before.
func (p *Profiler) AfterCard(card engine.CardIndex) error {
	turns := p.job.Machine().Turns()
	p.cards[card].turns += turns - p.charged
	p.cards[card].times++
	p.charged = turns
	return nil
}

// account is the charge on a line. It finds the line's words again through a
// card and a number of includes outwards, so that millions of lines stay small.
type account struct {
	charge
	card     int32
	outwards int32
}

// accounts gives the lines that cost anything, dearest first.
func (p *Profiler) accounts() []*account {
	if machine := p.job.Machine(); machine.Turns() > p.charged {
		_ = p.AfterCard(machine.Card()) // the card that a stop cut short
	}
	// Accounts come in pages of neighbouring lines: a map entry for each line would
	// be slow, and a slice for each file would have to grow.
	const pageLines = 16
	type page struct {
		file   string
		number programs.LineNumber
	}
	var accounts []*account
	pages := map[page]*[pageLines]account{}
	for card, paid := range p.cards {
		if paid.turns == 0 {
			continue
		}
		for outwards, line := range p.linesOf(engine.CardIndex(card)) {
			at := page{line.File, line.Number / pageLines}
			if pages[at] == nil {
				pages[at] = new([pageLines]account)
			}
			a := &pages[at][line.Number%pageLines]
			if a.turns == 0 {
				a.card, a.outwards = int32(card), int32(outwards)
				accounts = append(accounts, a)
			}
			a.turns += paid.turns
			a.times += paid.times
		}
	}
	slices.SortFunc(accounts, func(a, b *account) int {
		return cmp.Or(cmp.Compare(b.turns, a.turns), cmp.Compare(a.card, b.card), cmp.Compare(b.outwards, a.outwards))
	})
	return accounts
}

func (p *Profiler) linesOf(card engine.CardIndex) []programs.Line {
	return append([]programs.Line{p.job.Line(card)}, p.job.IncludedFrom(card)...)
}

func (p *Profiler) describe(a *account) ProfileLine {
	at := p.linesOf(engine.CardIndex(a.card))[a.outwards]
	line := ProfileLine{File: at.File, Number: at.Number, Text: at.Text, Turns: a.turns, Include: a.outwards > 0}
	if !line.Include {
		line.Times = a.times
	}
	return line
}

// Lines gives the dearest lines of the run, for JSON.
func (p *Profiler) Lines() []ProfileLine {
	if p == nil {
		return nil
	}
	accounts := p.accounts()
	lines := make([]ProfileLine, min(len(accounts), linesInJSON))
	for i := range lines {
		lines[i] = p.describe(accounts[i])
	}
	return lines
}

// Write prints the dearest lines of the run, after an empty line.
func (p *Profiler) Write(w io.Writer) error {
	if p == nil {
		return nil
	}
	accounts := p.accounts()
	shown := accounts[:min(len(accounts), linesInText)]
	table := grid.Table{
		Title:   fmt.Sprintf("The dearest %d of %s that cost turns", len(shown), Plural(len(accounts), "line")),
		Columns: []grid.Column{grid.Right("turns"), grid.Right("share"), grid.Right("times"), grid.Left("line"), grid.Left("text")},
	}
	for _, a := range shown {
		line := p.describe(a)
		times := fmt.Sprint(line.Times)
		if line.Include {
			times = "include"
		}
		table.Add(fmt.Sprint(line.Turns), fmt.Sprintf("%.1f%%", 100*float64(line.Turns)/float64(p.charged)), times,
			fmt.Sprintf("%s:%d", line.File, line.Number), Shorten(strings.Join(strings.Fields(line.Text), " "), 50))
	}
	if p.job.Program().Kind() == programs.Deck {
		table.Title += " (an operation is charged to its second load)"
	}
	fmt.Fprintln(w)
	return table.Write(w, grid.Text)
}
