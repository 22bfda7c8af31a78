package cardlist

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"strconv"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// sheetCards is the two strings. Cards are counted from 1 along each.
type sheetCards struct{ job *programs.Job }

type operationCard struct {
	Card      engine.CardIndex    `json:"card"`
	Line      programs.LineNumber `json:"line"`
	Operation string              `json:"operation"`
	First     engine.Count        `json:"first"` // of the variable cards that it calls for
	Calls     engine.Count        `json:"calls"`
}

type variableCard struct {
	Card     engine.Count     `json:"card"`
	CalledBy engine.CardIndex `json:"called_by"`
	Column   engine.Column    `json:"column"`
	Role     string           `json:"role"`
	Negate   bool             `json:"negate"`
	Keep     bool             `json:"keep"`
}

func (s sheetCards) operations(yield func(operationCard) bool) {
	next := engine.Count(1)
	for i := range engine.CardIndex(s.job.CardCount()) {
		row := s.job.Row(i)
		card := operationCard{i + 1, row.Line.Number, table.OperationName(row.Operation), next, engine.Count(len(row.Cards))}
		if next += card.Calls; !yield(card) {
			return
		}
	}
}

func (s sheetCards) variables(yield func(operationCard, variableCard) bool) {
	roles := [...]string{engine.Supply: "supply", engine.Complement: "complement", engine.Copy: "copy", engine.Receive: "receive", engine.Clear: "clear"}
	for operation := range s.operations {
		for i, v := range s.job.Row(operation.Card - 1).Cards {
			if !yield(operation, variableCard{operation.First + engine.Count(i), operation.Card, v.Column, roles[v.Role], v.Negate, v.Keep}) {
				return
			}
		}
	}
}

func (sheetCards) columns() []grid.Column {
	return []grid.Column{grid.Right("operation card"), grid.Left("operation"), grid.Right("variable card"), grid.Left("column"), grid.Left("role")}
}

func (s sheetCards) rows(forPeople bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for operation, v := range s.variables {
			row := []string{"", "", fmt.Sprint(v.Card), "v" + strconv.Itoa(int(v.Column)), v.Role}
			if !forPeople || v.Card == operation.First {
				row[0], row[1] = fmt.Sprint(operation.Card), operation.Operation
			}
			if forPeople && row[1] == table.OperationName(engine.HeldProduct) {
				row[1] = "held product"
			}
			if v.Negate {
				row[4] += ", subtract"
			}
			if v.Keep {
				row[4] += ", keep"
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (s sheetCards) writeJSON(ctx context.Context, stream *jsonout.Stream) error {
	addOperation := jsonout.List[operationCard](stream, "operation_cards")
	for card := range s.operations {
		if err := cmp.Or(ctx.Err(), addOperation(card)); err != nil {
			return err
		}
	}
	addVariable := jsonout.List[variableCard](stream, "variable_cards")
	for _, card := range s.variables {
		if err := cmp.Or(ctx.Err(), addVariable(card)); err != nil {
			return err
		}
	}
	return nil
}
