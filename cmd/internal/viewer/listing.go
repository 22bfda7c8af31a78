package viewer

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	// contextLines is how many rows, cards or lines are listed on each side of a current one.
	contextLines = 40
	longestLine  = 300
)

// A heading and a row are those of Babbage's table.
type heading struct {
	Column engine.Column `json:"column"`
	Name   string        `json:"name"`
	Given  string        `json:"given"`
}

type row struct {
	Card      engine.CardIndex         `json:"card"`
	Line      programs.LineNumber      `json:"line"`
	Passes    []programs.Pass          `json:"passes,omitempty"`
	Text      string                   `json:"text"`
	Operation string                   `json:"operation"`
	Sign      string                   `json:"sign"`
	Cells     map[engine.Column]string `json:"cells"`
	Variables []variableCard           `json:"variables"`
}

type variableCard struct {
	Name string `json:"name"`
	Axis string `json:"axis"` // which is not the name, for a carriage
	Role string `json:"role"`
}

// within gives the cards of a job that are near any of the current ones, in order.
func within(job *programs.Job, current map[engine.CardIndex]bool) []engine.CardIndex {
	var cards []engine.CardIndex
	var next engine.CardIndex
	for _, card := range slices.Sorted(maps.Keys(current)) {
		for next = max(next, card-contextLines); next <= card+contextLines && engine.Count(next) < job.CardCount(); next++ {
			cards = append(cards, next)
		}
	}
	return cards
}

// listSheet leaves the cells blank in rows that the run does not complete.
func (r *Recording) listSheet(ctx context.Context, job *programs.Job, options engine.Options) error {
	columns, err := table.Columns(ctx, job, table.Letters)
	if err != nil {
		return err
	}
	r.columns = []heading{}
	for _, column := range columns {
		head := heading{column.Column, column.Column.Name(), column.Given.Text}
		if column.Column.IsCarriage() {
			head.Given = column.Column.Axis().String()
		}
		r.columns = append(r.columns, head)
	}
	if err := r.listOutline(job); err != nil {
		return err
	}
	add := func(listed row) error { return cmp.Or(r.rows.Add(listed), r.checkSize(r.To, 0), ctx.Err()) }
	waiting := within(job, r.current)
	err = table.Follow(ctx, job, options, table.Letters, func(done *table.Row) error {
		if len(waiting) == 0 {
			return errRecorded
		} else if waiting[0] != done.Card {
			return nil
		}
		listed := rowOf(job, done.Card)
		listed.Sign, waiting = done.Sign.Text, waiting[1:]
		for _, cell := range done.Cells {
			listed.Cells[cell.Column] = cell.After.Text
		}
		return add(listed)
	})
	if _, stopped := errors.AsType[*engine.Stop](err); stopped || errors.Is(err, errRecorded) {
		err = ctx.Err()
	}
	for ; err == nil && len(waiting) > 0; waiting = waiting[1:] {
		err = add(rowOf(job, waiting[0]))
	}
	return err
}

func rowOf(job *programs.Job, card engine.CardIndex) row {
	source := job.Row(card)
	r := row{Card: card, Line: source.Line.Number, Passes: source.Passes, Text: report.Shorten(source.Line.Text, longestLine), Cells: map[engine.Column]string{}}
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
	case engine.Print:
		r.Operation = "print"
	case engine.CarriageSubtraction:
		r.Operation, r.Sign = "on carriages", "−"
	case engine.CarriageTransfer:
		r.Operation = "on carriages"
	}
	// A row may call for millions, and the page has room for only a few.
	for _, variable := range source.Cards[:min(len(source.Cards), 2*contextLines)] {
		r.Variables = append(r.Variables, variableCard{variable.Column.Name(), variable.Column.Axis().String(), roleOf(variable)})
	}
	return r
}

func roleOf(card engine.VariableCard) string {
	role := [...]string{
		engine.Supply: "give", engine.Complement: "complement", engine.Copy: "copy", engine.Receive: "receive", engine.Clear: "clear",
		engine.Set: "set", engine.Through: "through", engine.Move: "move", engine.Into: "into",
	}[card.Role]
	if card.Reversed {
		role += " ~"
	}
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
	Jump     *caption.Jump       `json:"jump,omitempty"`
	MainLine programs.LineNumber `json:"mainLine"` // the line of the main deck that is the card, or includes it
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

// listDeck lists the main deck with its comments, and of included files only the cards.
func (r *Recording) listDeck(ctx context.Context, job *programs.Job) error {
	// The keys of a card and its line, and their entries in the maps.
	const bytesACard = 250
	var size jsonout.Bytes
	name, near := job.Program().Name(), map[programs.LineNumber]bool{}
	d := &deck{Main: name, Cards: map[engine.CardIndex]card{}, Files: map[string]map[programs.LineNumber]string{}}
	for _, index := range within(job, r.current) {
		line := job.Line(index)
		c := card{Punched: report.Shorten(job.Punched(index), longestLine), File: line.File, Line: line.Number, MainLine: line.Number}
		if includes := job.IncludedFrom(index); len(includes) > 0 {
			c.Includer, c.MainLine = ownPlace(includes), includes[len(includes)-1].Number
		}
		if jump, jumps := caption.JumpOf(job, index, false); jumps {
			c.Jump = &jump
		}
		size += jsonout.Bytes(bytesACard + len(c.Punched) + len(c.File) + len(c.Includer) + min(len(line.Text), longestLine))
		if err := cmp.Or(ctx.Err(), r.checkSize(r.To, size)); err != nil {
			return err
		}
		d.Cards[index] = c
		d.list(line)
		for n := line.Number - contextLines; line.File == name && n <= line.Number+contextLines; n++ {
			near[n] = true
		}
	}
	var number programs.LineNumber
	for text := range strings.Lines(job.Program().Text()) {
		if number++; near[number] {
			d.list(programs.Line{File: name, Number: number, Text: programs.Printable(strings.TrimSuffix(text, "\n"))})
		}
	}
	for index := range d.Cards { // an input may have replaced its line
		d.list(job.Line(index))
	}
	r.deck = d
	return ctx.Err()
}

func (d *deck) list(line programs.Line) {
	if d.Files[line.File] == nil {
		d.Files[line.File] = map[programs.LineNumber]string{}
	}
	d.Files[line.File][line.Number] = report.Shorten(line.Text, longestLine)
}
