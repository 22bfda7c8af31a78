package viewer

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	// reach is how many rows, cards or lines are listed on each side of a current one.
	reach       = 40
	longestLine = 300
)

// A sheet is Babbage's table, or the part of it round the window.
type sheet struct {
	Columns []heading `json:"columns"`
	Rows    []row     `json:"rows"`
}

type heading struct {
	Column engine.Column `json:"column"`
	Given  string        `json:"given"`
}

type row struct {
	Card      engine.CardIndex         `json:"card"`
	Text      string                   `json:"text"`
	Operation string                   `json:"operation"`
	Sign      string                   `json:"sign"`
	Cells     map[engine.Column]string `json:"cells"`
	Variables []variableCard           `json:"variables"`
}

type variableCard struct {
	Column engine.Column `json:"column"`
	Role   string        `json:"role"`
}

// within gives the cards of a job that are near any of the current ones, in order.
func within(job *programs.Job, current map[engine.CardIndex]bool) []engine.CardIndex {
	var cards []engine.CardIndex
	var next engine.CardIndex
	for _, card := range slices.Sorted(maps.Keys(current)) {
		for next = max(next, card-reach); next <= card+reach && engine.Count(next) < job.CardCount(); next++ {
			cards = append(cards, next)
		}
	}
	return cards
}

// sheetOf leaves the cells blank in rows that the run does not complete.
func sheetOf(ctx context.Context, job *programs.Job, options engine.Options, current map[engine.CardIndex]bool) (*sheet, error) {
	s := &sheet{Columns: []heading{}, Rows: []row{}}
	for _, column := range table.Columns(job, table.Letters) {
		s.Columns = append(s.Columns, heading{column.Column, column.Given.Text})
	}
	for _, card := range within(job, current) {
		s.Rows = append(s.Rows, rowOf(job, card))
	}
	waiting := s.Rows
	err := table.Follow(ctx, job, options, table.Letters, func(done *table.Row) error {
		if len(waiting) == 0 {
			return errRecorded
		}
		if r := &waiting[0]; r.Card == done.Card {
			r.Sign, waiting = done.Sign.Text, waiting[1:]
			for _, cell := range done.Cells {
				r.Cells[cell.Column] = cell.After.Text
			}
		}
		return nil
	})
	if _, stopped := errors.AsType[*engine.Stop](err); stopped || errors.Is(err, errRecorded) {
		err = ctx.Err()
	}
	return s, err
}

func rowOf(job *programs.Job, card engine.CardIndex) row {
	source := job.Row(card)
	r := row{Card: card, Text: report.Shorten(source.Line.Text, longestLine), Cells: map[engine.Column]string{}}
	switch source.Operation {
	case engine.Sum:
		r.Operation, r.Sign = "sum", "+"
	case engine.Product:
		r.Operation, r.Sign = "product", "×"
	case engine.HeldProduct:
		r.Operation, r.Sign = "held product", "×"
	case engine.Quotient:
		r.Operation, r.Sign = "quotient", "÷"
	case engine.Transfer:
		r.Operation = "transfer"
	}
	// A row may call for millions, and the page has room for a hand of them.
	for _, variable := range source.Cards[:min(len(source.Cards), 2*reach)] {
		r.Variables = append(r.Variables, variableCard{variable.Column, roleOf(variable)})
	}
	return r
}

func roleOf(card engine.VariableCard) string {
	role := [...]string{
		engine.Supply: "give", engine.Complement: "complement", engine.Copy: "copy", engine.Receive: "receive", engine.Clear: "clear",
	}[card.Role]
	if card.Negate {
		role += " −"
	}
	if card.Keep {
		role += ", keep"
	}
	return role
}

// A deck is the cards round the window, and the lines of the files that they came from.
type deck struct {
	Main  string                                    `json:"main"` // among the Files
	Cards map[engine.CardIndex]card                 `json:"cards"`
	Files map[string]map[programs.LineNumber]string `json:"files"`
}

type card struct {
	Punched  string              `json:"punched"`
	File     string              `json:"file"`
	Line     programs.LineNumber `json:"line"`
	Includer string              `json:"includer,omitempty"` // the innermost include card that is the user's own
	MainLine programs.LineNumber `json:"mainLine"`           // the line of the main deck that is the card, or includes it
}

// builtIn begins the name of each file of the built-in library.
const builtIn = "(built-in)/"

// ownPlace passes over the built-in library, as an error message does.
func ownPlace(includes []programs.Line) string {
	for _, include := range includes {
		if !strings.HasPrefix(include.File, builtIn) {
			return include.Position()
		}
	}
	return ""
}

// deckOf lists the main deck with its comments, and of included files only the cards.
func deckOf(job *programs.Job, current map[engine.CardIndex]bool) *deck {
	name, near := job.Program().Name(), map[programs.LineNumber]bool{}
	d := &deck{Main: name, Cards: map[engine.CardIndex]card{}, Files: map[string]map[programs.LineNumber]string{}}
	for _, index := range within(job, current) {
		line := job.Line(index)
		c := card{Punched: report.Shorten(job.Punched(index), longestLine), File: line.File, Line: line.Number, MainLine: line.Number}
		if includes := job.IncludedFrom(index); len(includes) > 0 {
			c.Includer, c.MainLine = ownPlace(includes), includes[len(includes)-1].Number
		}
		d.Cards[index] = c
		d.list(line)
		for n := line.Number - reach; line.File == name && n <= line.Number+reach; n++ {
			near[n] = true
		}
	}
	var number programs.LineNumber
	for text := range strings.Lines(job.Program().Text()) {
		if number++; near[number] {
			d.list(programs.Line{File: name, Number: number, Text: output.Printable(strings.TrimSuffix(text, "\n"))})
		}
	}
	return d
}

func (d *deck) list(line programs.Line) {
	if d.Files[line.File] == nil {
		d.Files[line.File] = map[programs.LineNumber]string{}
	}
	d.Files[line.File][line.Number] = report.Shorten(line.Text, longestLine)
}
