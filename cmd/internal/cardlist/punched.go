package cardlist

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A place is a row, or a combinatorial card, on the string of operation cards as it is punched.
type place struct {
	line programs.Line
	read engine.Count
	loop *combinatorialCard // nil for a row
	readings
}

// readings is what all the passes make of one row. It is empty if none reads it.
type readings struct {
	first, last     programs.Row
	lowest, highest []engine.Column // for each variable card, or nil outside a loop
	times           engine.Count
}

func (r *readings) add(row programs.Row) {
	if r.last, r.times = row, r.times+1; r.times == 1 {
		r.first = row
		for _, card := range row.Cards {
			r.lowest = append(r.lowest, card.Column)
		}
		r.highest = slices.Clone(r.lowest)
	}
	for i, card := range row.Cards[:min(len(row.Cards), len(r.lowest))] {
		r.lowest[i], r.highest[i] = min(r.lowest[i], card.Column), max(r.highest[i], card.Column)
	}
}

// span gives the columns that a variable card names, from pass to pass.
func (r *readings) span(card int) span {
	if r.lowest == nil {
		return span{r.first.Cards[card].Column, r.first.Cards[card].Column}
	}
	return span{r.lowest[card], r.highest[card]}
}

type span struct{ lowest, highest engine.Column }

func (s span) String() string {
	if s.lowest == s.highest {
		return s.lowest.Name()
	}
	return s.lowest.Name() + " to " + s.highest.Name()
}

// inJSON is nil for a card that always names one column.
func (s span) inJSON() []engine.Column {
	if s.lowest == s.highest {
		return nil
	}
	return []engine.Column{s.lowest, s.highest}
}

type combinatorialCard struct {
	Card engine.Count        `json:"card"`
	Line programs.LineNumber `json:"line"`
	Kind loopKind            `json:"kind"`
	Text string              `json:"text"`
	// Before is the operation card that follows, and one more than the last at the end.
	Before engine.CardIndex `json:"before"`
	// BacksTo is the card that opened the repeat.
	BacksTo engine.Count `json:"backs_to,omitempty"`
	Read    engine.Count `json:"read"`
}

type loopKind string

const (
	opensRepeat loopKind = "repeat"
	endsPass    loopKind = "end"
	opensIf     loopKind = "if"
)

// loopedPlaces lays out a sheet that has combinatorial cards.
func loopedPlaces(job *programs.Job) (places []place) {
	lines := map[programs.LineNumber]readings{}
	for i := range engine.CardIndex(job.CardCount()) {
		row := job.Row(i)
		r := lines[row.Line.Number]
		r.add(row)
		lines[row.Line.Number] = r
	}
	var cards engine.Count
	next := engine.CardIndex(1)
	punch := func(s programs.Statement, kind loopKind, backsTo, read engine.Count) engine.Count {
		cards++
		places = append(places, place{line: s.Line, read: read, loop: &combinatorialCard{cards, s.Line.Number, kind, s.Line.Text, next, backsTo, read}})
		return cards
	}
	var lay func(body []programs.Statement, passes engine.Count)
	lay = func(body []programs.Statement, passes engine.Count) {
		for _, s := range body {
			switch {
			case s.Body == nil:
				places = append(places, place{line: s.Line, read: lines[s.Line.Number].times, readings: lines[s.Line.Number]})
				next++
			case s.Counter == "":
				punch(s, opensIf, 0, passes)
				lay(s.Body, s.Passes)
			default:
				opening := punch(s, opensRepeat, 0, passes)
				lay(s.Body, s.Passes)
				punch(s, endsPass, opening, s.Passes)
			}
		}
	}
	lay(job.Program().Outline(), 1)
	return places
}
