package cardlist

import (
	"cmp"
	"context"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A place is a row, or a combinatorial card, on the string of operation cards as it is punched.
type place struct {
	line programs.Line
	loop *combinatorialCard // nil for a row
	readings
}

// readings is what all the passes make of one row. It is empty if none reads it.
type readings struct {
	first, last engine.Row
	spans       []span // for each variable card, or nil outside a loop
	read        engine.Count
}

// readingsOf goes through the rows of a run, and keeps what is needed of each line.
func readingsOf(ctx context.Context, job *programs.Job) map[programs.LineNumber]*readings {
	lines := map[programs.LineNumber]*readings{}
	for i := engine.CardIndex(0); engine.Count(i) < job.CardCount() && ctx.Err() == nil; i++ {
		row, line := job.RowCards(i)
		r := lines[line]
		if r == nil {
			r = &readings{first: engine.Row{Operation: row.Operation, Cards: slices.Clone(row.Cards)}}
			for _, card := range row.Cards {
				r.spans = append(r.spans, span{card.Column, card.Column})
			}
			lines[line] = r
		}
		r.last.Cards, r.read = append(r.last.Cards[:0], row.Cards...), r.read+1
		for i, card := range row.Cards[:min(len(row.Cards), len(r.spans))] {
			r.spans[i] = span{min(r.spans[i].lowest, card.Column), max(r.spans[i].highest, card.Column)}
		}
	}
	return lines
}

// A span is the columns that a variable card names, from pass to pass.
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
func loopedPlaces(ctx context.Context, job *programs.Job) (places []place) {
	lines := readingsOf(ctx, job)
	var cards engine.Count
	next := engine.CardIndex(1)
	punch := func(s programs.Statement, kind loopKind, backsTo, read engine.Count) engine.Count {
		cards++
		places = append(places, place{line: s.Line, readings: readings{read: read}, loop: &combinatorialCard{cards, s.Line.Number, kind, s.Line.Text, next, backsTo, read}})
		return cards
	}
	var lay func(body []programs.Statement, passes engine.Count)
	lay = func(body []programs.Statement, passes engine.Count) {
		for _, s := range body {
			switch {
			case s.Body == nil:
				places = append(places, place{line: s.Line, readings: *cmp.Or(lines[s.Line.Number], &readings{})})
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
