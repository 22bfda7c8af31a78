package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// How many of the costliest lines a profile has.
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

// A profiler counts the turns of one run by the cards that made them. A nil
// profiler has nothing to report.
type profiler struct {
	job     *programs.Job
	folder  profile.Folder
	cards   []tally
	folded  map[engine.CardIndex]*tally // in place of cards, if the folder folds
	counted engine.Turns
}

type tally struct {
	turns engine.Turns
	times engine.Count
}

// newProfiler returns a profiler whose afterCard is to be a hook of the run.
func newProfiler(job *programs.Job) *profiler {
	if folder := profile.NewFolder(job); folder.Folds() {
		return &profiler{job: job, folder: folder, folded: map[engine.CardIndex]*tally{}}
	}
	return &profiler{job: job, cards: make([]tally, job.CardCount())}
}

func (p *profiler) tallyOf(card engine.CardIndex) *tally {
	if p.folded == nil {
		return &p.cards[card]
	}
	if card = p.folder.Fold(card); p.folded[card] == nil {
		p.folded[card] = &tally{}
	}
	return p.folded[card]
}

// tallies yields them in the order of their cards.
func (p *profiler) tallies(yield func(engine.CardIndex, tally) bool) {
	for card, cost := range p.cards {
		if !yield(engine.CardIndex(card), cost) {
			return
		}
	}
	for _, card := range slices.Sorted(maps.Keys(p.folded)) {
		if !yield(card, *p.folded[card]) {
			return
		}
	}
}

// afterCard gives a card the turns made since the one before.
func (p *profiler) afterCard(card engine.CardIndex) error {
	turns, cost := p.job.Machine().Turns(), p.tallyOf(card)
	cost.turns += turns - p.counted
	cost.times++
	p.counted = turns
	return nil
}

// lineTally is the tally of a line. It finds the line's words again through a
// card and a number of includes outwards, so that millions of lines stay small.
type lineTally struct {
	tally
	card     int32
	outwards int32
}

// checkEvery is how many cards are added up between looks at the context. A run
// that was interrupted thus has its profile, unless the program is very long.
const checkEvery = 1 << 16

// byLine gives the lines that cost anything, costliest first.
func (p *profiler) byLine(ctx context.Context) ([]*lineTally, error) {
	if machine := p.job.Machine(); machine.Turns() > p.counted {
		_ = p.afterCard(machine.Card()) // the card that a stop cut short
	}
	// Tallies come in pages of neighbouring lines: a map entry for each line would
	// be slow, and a slice for each file would have to grow.
	const pageLines = 16
	type page struct {
		file   string
		number programs.LineNumber
	}
	var tallies []*lineTally
	pages := map[page]*[pageLines]lineTally{}
	for card, cost := range p.tallies {
		if (card+1)%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if cost.turns == 0 {
			continue
		}
		for outwards, line := range p.linesOf(card) {
			at := page{line.File, line.Number / pageLines}
			if pages[at] == nil {
				pages[at] = new([pageLines]lineTally)
			}
			a := &pages[at][line.Number%pageLines]
			if a.turns == 0 {
				a.card, a.outwards = int32(card), int32(outwards)
				tallies = append(tallies, a)
			}
			a.turns += cost.turns
			a.times += cost.times
		}
	}
	slices.SortFunc(tallies, func(a, b *lineTally) int {
		return cmp.Or(cmp.Compare(b.turns, a.turns), cmp.Compare(a.card, b.card), cmp.Compare(b.outwards, a.outwards))
	})
	return tallies, nil
}

func (p *profiler) linesOf(card engine.CardIndex) []programs.Line {
	return append([]programs.Line{p.job.Line(card)}, p.job.IncludedFrom(card)...)
}

func (p *profiler) describe(a *lineTally) ProfileLine {
	at := p.linesOf(engine.CardIndex(a.card))[a.outwards]
	line := ProfileLine{File: at.File, Number: at.Number, Text: at.Text, Turns: a.turns, Include: a.outwards > 0}
	if !line.Include {
		line.Times = a.times
	}
	return line
}

// lines gives the costliest lines of the run, for JSON.
func (p *profiler) lines(ctx context.Context) ([]ProfileLine, error) {
	if p == nil {
		return nil, nil
	}
	tallies, err := p.byLine(ctx)
	lines := make([]ProfileLine, min(len(tallies), linesInJSON))
	for i := range lines {
		lines[i] = p.describe(tallies[i])
	}
	return lines, err
}

// write prints the costliest lines of the run, after an empty line.
func (p *profiler) write(ctx context.Context, w io.Writer) error {
	if p == nil {
		return nil
	}
	tallies, err := p.byLine(ctx)
	if err != nil {
		return err
	}
	shown := tallies[:min(len(tallies), linesInText)]
	table := grid.Table{
		Title:   fmt.Sprintf("The costliest %d of %s that cost turns", len(shown), Plural(len(tallies), "line")),
		Columns: []grid.Column{grid.Right("turns"), grid.Right("share"), grid.Right("times"), grid.Left("line"), grid.Left("text")},
	}
	for _, a := range shown {
		line := p.describe(a)
		times := fmt.Sprint(line.Times)
		if line.Include {
			times = "include"
		}
		table.Add(fmt.Sprint(line.Turns), fmt.Sprintf("%.1f%%", 100*float64(line.Turns)/float64(p.counted)), times,
			fmt.Sprintf("%s:%d", line.File, line.Number), Shorten(strings.Join(strings.Fields(line.Text), " "), 50))
	}
	if p.job.Program().Kind() == programs.Deck {
		table.Title += " (an operation is charged to its second load)"
	}
	fmt.Fprintln(w)
	return table.Write(w, grid.Text)
}
