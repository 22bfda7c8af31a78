package cardlist

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// sheetCards is the cards as they are punched. Each kind is counted from 1.
type sheetCards struct {
	job    *programs.Job
	inputs []programs.Input
	looped []place // nil without combinatorial cards, when the rows need no keeping
}

func newSheetCards(ctx context.Context, job *programs.Job) sheetCards {
	s := sheetCards{job: job, inputs: job.Inputs()}
	if job.Program().CardsPunched().Combinatorial > 0 {
		s.looped = loopedPlaces(ctx, job)
	}
	return s
}

type operationCard struct {
	Card      engine.CardIndex    `json:"card"`
	Line      programs.LineNumber `json:"line"`
	Operation string              `json:"operation,omitempty"` // unknown if no pass reads it
	First     engine.Count        `json:"first"`               // of the variable cards that it calls for
	Calls     engine.Count        `json:"calls"`
	Read      *engine.Count       `json:"read,omitempty"` // in a sheet with loops
}

type variableCard struct {
	Card     engine.Count     `json:"card"`
	CalledBy engine.CardIndex `json:"called_by"`
	Column   jsonout.Column   `json:"column"`
	Role     string           `json:"role"`
	Negate   bool             `json:"negate"`
	Keep     bool             `json:"keep"`
	Reversed bool             `json:"reversed,omitempty"`
	Through  *engine.Column   `json:"through,omitempty"`
	Columns  []engine.Column  `json:"columns,omitempty"`

	columns, through span
}

type numberCard struct {
	Card    engine.Count     `json:"card"`
	Before  engine.CardIndex `json:"before"`
	Column  engine.Column    `json:"column"`
	Name    string           `json:"name"`
	Value   string           `json:"value"`
	Read    engine.Count     `json:"read"`
	Columns []engine.Column  `json:"columns,omitempty"`

	columns span
	words   string
}

// A group is a combinatorial card, or else an operation card with those that go with it.
type group struct {
	place
	operation operationCard
	numbers   []numberCard
	variables []variableCard
}

func (s sheetCards) places(yield func(place) bool) {
	if s.looped != nil {
		slices.Values(s.looped)(yield)
		return
	}
	for i := range engine.CardIndex(s.job.CardCount()) {
		row := s.job.Row(i)
		cards := engine.Row{Operation: row.Operation, Cards: row.Cards}
		if !yield(place{line: row.Line, readings: readings{first: cards, last: cards, read: 1}}) {
			return
		}
	}
}

func (s sheetCards) groups(yield func(*group) bool) {
	var operations engine.CardIndex
	var numbers, variables engine.Count
	var g group
	for p := range s.places {
		if g = (group{place: p, numbers: g.numbers[:0], variables: g.variables[:0]}); p.loop == nil {
			operations++
			g.operation = operationCard{Card: operations, Line: p.line.Number, First: variables + 1, Calls: engine.CountCards(p.first.Cards)}
			s.fill(&g, numbers+1)
			numbers, variables = numbers+engine.Count(len(g.numbers)), variables+g.operation.Calls
		}
		if !yield(&g) {
			return
		}
	}
}

func (s sheetCards) fill(g *group, firstNumber engine.Count) {
	if s.looped != nil {
		g.operation.Read = new(g.read)
	}
	if g.read > 0 {
		g.operation.Operation = table.OperationName(g.first.Operation)
	}
	for v := range g.first.Effects() {
		i, columns := v.Index, span{v.Column, v.Column}
		if g.spans != nil {
			columns = g.spans[i]
		}
		switch {
		case v.Action == engine.TakesNumber:
			input, last := s.inputs[v.Number], s.inputs[g.last.Cards[i].Number]
			words := "set " + setTo(input)
			if last.Name != input.Name {
				words += ", and last " + setTo(last)
			}
			g.numbers = append(g.numbers, numberCard{firstNumber + engine.Count(i), g.operation.Card, v.Column, input.Name, input.Text, g.read, columns.inJSON(), columns, words})
		case v.Moved && v.Action == engine.PassesThrough: // one card names both
			move := &g.variables[len(g.variables)-1]
			move.Through, move.through = new(v.Column), columns
		default:
			g.variables = append(g.variables, variableCard{
				Card: g.operation.First + engine.Count(len(g.variables)), CalledBy: g.operation.Card, Column: jsonout.Column(v.Column), Role: v.Role.String(),
				Negate: v.Negate, Keep: v.Keep, Reversed: v.Reversed, Columns: columns.inJSON(), columns: columns,
			})
		}
	}
}

func setTo(input programs.Input) string {
	switch {
	case input.Constant:
		return input.Text
	case input.Text == "":
		return input.Name
	}
	return input.Name + " = " + input.Text
}

func (s sheetCards) columns() []grid.Column {
	columns := []grid.Column{grid.Right("operation card"), grid.Left("operation"), grid.Right("variable card"), grid.Left("column"), grid.Left("role")}
	if s.looped != nil {
		return append(columns, grid.Right("read"))
	}
	return columns
}

func (s sheetCards) rows(forPeople bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for g := range s.groups {
			for row := range g.rows(forPeople) {
				if forPeople {
					row[1], row[4] = strings.ReplaceAll(row[1], "_", " "), report.Shorten(row[4], 60)
				}
				if !yield(append(row, fmt.Sprint(g.read))) {
					return
				}
			}
		}
	}
}

func (g *group) rows(forPeople bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if card := g.loop; card != nil {
			words := card.Text
			if card.Kind == endsPass {
				words = fmt.Sprint("end of a pass, back to C", card.BacksTo)
			}
			yield([]string{fmt.Sprint("C", card.Card), "combinatorial", "", "", words})
			return
		} else if g.read == 0 {
			yield([]string{fmt.Sprint(g.operation.Card), "", "", "", g.line.Text})
			return
		}
		for _, card := range g.numbers {
			if !yield([]string{fmt.Sprint("N", card.Card), "number", "", card.columns.String(), card.words}) {
				return
			}
		}
		for i, v := range g.variables {
			row := []string{"", "", fmt.Sprint(v.Card), v.columns.String(), v.words(g.first.Operation)}
			if !forPeople || i == 0 {
				row[0], row[1] = fmt.Sprint(g.operation.Card), g.operation.Operation
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (v variableCard) words(operation engine.Operation) string {
	words := v.Role
	if v.Through != nil {
		words += " through " + v.through.String()
	}
	if v.Reversed {
		words += ", reversed"
	}
	if v.Negate && operation == engine.Quotient {
		words += ", negate"
	} else if v.Negate {
		words += ", subtract"
	}
	if v.Keep {
		words += ", keep"
	}
	return words
}

func (s sheetCards) writeJSON(ctx context.Context, stream *jsonout.Stream) error {
	return cmp.Or(
		writeList(ctx, s, stream, "operation_cards", func(g *group) []operationCard {
			if g.loop != nil {
				return nil
			}
			return []operationCard{g.operation}
		}),
		writeList(ctx, s, stream, "variable_cards", func(g *group) []variableCard { return g.variables }),
		writeList(ctx, s, stream, "number_cards", func(g *group) []numberCard { return g.numbers }),
		writeList(ctx, s, stream, "combinatorial_cards", func(g *group) []combinatorialCard {
			if g.loop == nil {
				return nil
			}
			return []combinatorialCard{*g.loop}
		}),
	)
}

func writeList[T any](ctx context.Context, s sheetCards, stream *jsonout.Stream, key string, cards func(*group) []T) error {
	add := jsonout.List[T](stream, key)
	for g := range s.groups {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, card := range cards(g) {
			if err := add(card); err != nil {
				return err
			}
		}
	}
	return nil
}
