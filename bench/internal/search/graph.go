// Package search rearranges the rows of a sheet without changing their arithmetic.
// docs/compiling.md says which arrangements it tries, and why that is all of them.
package search

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A valueID is a place among the values of a Graph. Operands come before their readers.
type valueID int32

// nothing is what an empty column holds.
const nothing valueID = 0

type kind uint8

const (
	unusable kind = iota // no row can be written for it
	given
	set
	sum
	product
	quotient
)

type term struct {
	value valueID
	minus bool
}

// A numberID is shared by the inputs that are equal in every run.
type numberID programs.InputIndex

// A value is a number that the sheet is given or works out. Each given column, number
// card and row has its own, even if it repeats another.
type value struct {
	kind   kind
	terms  []term
	input  programs.InputIndex
	number numberID
	column engine.Column    // of a given number
	row    engine.CardIndex // that makes it
	reason string           // why it is unusable
}

// A Graph is the arithmetic of a sheet, apart from its order and its columns.
type Graph struct {
	job      *programs.Job
	inputs   []programs.Input
	values   []value
	results  []valueID
	needed   []bool // by value
	restores bool   // the original has a row that goes from store to store
	// How it differs from the original, and how many products were held there.
	unused, transfers, joins, repeatedRows, repeatedNumbers, held engine.Count
}

// content is what a column holds.
type content struct {
	value      valueID
	complement bool
}

func (c content) reversed() content { return content{c.value, !c.complement} }

type reader struct {
	*Graph
	columns map[engine.Column]content
	numbers []numberID // by input
	table   valueID    // the first factor of the last product
}

// Read follows the rows of a loaded sheet. The varied inputs will be judged on other values
// than their own. Its error is a *programs.Error, with the reason for which the rows cannot
// be rearranged.
func Read(job *programs.Job, varied []programs.InputIndex) (*Graph, error) {
	if err := checkForm(job); err != nil {
		return nil, err
	}
	g := &Graph{job: job, inputs: job.Inputs(), values: []value{{}}}
	r := reader{Graph: g, columns: map[engine.Column]content{}, numbers: numbersOf(g.inputs, varied)}
	for i, input := range g.inputs {
		for _, column := range givenColumns(input) {
			r.columns[column] = content{value: g.add(value{kind: given, input: programs.InputIndex(i), number: r.numbers[i], column: column})}
		}
	}
	for row := range engine.CardIndex(job.CardCount()) {
		r.follow(row)
	}
	for _, result := range job.ResultColumns() {
		held := r.columns[result.Column]
		if held.value == nothing || held.complement {
			return nil, refusal(job, 0, "the result %s is read from %s, which holds no plain number at the end", result.Name, result.Column.Name())
		}
		g.results = append(g.results, held.value)
	}
	g.markNeeded()
	for id, v := range slices.Backward(g.values) {
		if g.needed[id] && v.kind == unusable {
			return nil, refusal(job, job.Line(v.row).Number, "row %d %s", v.row+1, v.reason)
		} else if !g.needed[id] && v.kind >= sum {
			g.unused++
		}
	}
	return g, nil
}

// numbersOf compares constants as they are written, since two that are equal on the wheels
// may differ with more decimals.
func numbersOf(inputs []programs.Input, varied []programs.InputIndex) []numberID {
	numbers, firsts := make([]numberID, len(inputs)), map[string]numberID{}
	for i, input := range inputs {
		if numbers[i] = numberID(i); !input.Constant || input.Text == "" || slices.Contains(varied, programs.InputIndex(i)) {
			continue
		}
		key := input.Text
		if exact, ok := new(big.Rat).SetString(key); ok {
			key = exact.String()
		}
		if first, found := firsts[key]; found {
			numbers[i] = first
		}
		firsts[key] = numbers[i]
	}
	return numbers
}

func givenColumns(input programs.Input) []engine.Column {
	return input.Columns[:len(input.Columns)-len(input.SetColumns)]
}

func (g *Graph) add(v value) valueID {
	g.values = append(g.values, v)
	return valueID(len(g.values) - 1)
}

// follow obeys one row. A column that receives is taken to be at zero, as it is
// whenever the sheet runs.
func (r *reader) follow(index engine.CardIndex) {
	row := r.job.Row(index)
	var operands []term
	var source engine.Column
	var taken, result content
	var made, moving bool
	for _, card := range row.Cards {
		switch card.Role {
		case engine.Set:
			r.columns[card.Column] = content{value: r.add(value{kind: set, input: programs.InputIndex(card.Number), number: r.numbers[card.Number]})}
		case engine.Supply, engine.Move:
			source, taken, moving = card.Column, r.columns[card.Column], card.Role == engine.Move
			if !card.Keep {
				delete(r.columns, source)
			}
			if !moving && row.Operation != engine.Transfer {
				operands = append(operands, term{r.operand(index, card, taken), card.Negate})
			}
		case engine.Complement:
			r.columns[card.Column] = taken.reversed()
		case engine.Copy, engine.Into:
			r.columns[card.Column] = taken
		case engine.Through:
			if delete(r.columns, card.Column); !moving {
				r.columns[source] = taken
			} else {
				r.transfers += 2
			}
		case engine.Receive:
			if !made {
				result, made = r.operate(index, row.Operation, operands, taken), true
			}
			r.columns[card.Column] = result
		case engine.Clear:
			delete(r.columns, card.Column)
		}
	}
}

func (r *reader) operand(row engine.CardIndex, card engine.VariableCard, taken content) valueID {
	if taken.value == nothing || taken.complement == card.Reversed {
		return taken.value
	}
	return r.add(value{row: row, reason: fmt.Sprintf("takes a complement for a number, from %s", card.Column.Name())})
}

func (r *reader) operate(row engine.CardIndex, operation engine.Operation, terms []term, taken content) content {
	isNothing := func(t term) bool { return t.value == nothing }
	v := value{kind: product, row: row, terms: terms}
	switch operation {
	case engine.Transfer, engine.CarriageSubtraction, engine.CarriageTransfer: // checkForm refuses the last two
		r.transfers++
		r.restores = true
		return taken.reversed()
	case engine.Sum:
		v.kind, v.terms = sum, slices.DeleteFunc(terms, isNothing)
		if len(v.terms) == 0 {
			r.transfers++
			return content{}
		} else if v.isTransfer() {
			r.transfers++
			return content{value: v.terms[0].value}
		}
	case engine.Product:
		r.table = terms[0].value
	case engine.HeldProduct:
		v.terms = []term{{value: r.table}, terms[0]}
		r.held++
	case engine.Quotient:
		v.kind = quotient
	}
	if slices.ContainsFunc(v.terms, isNothing) {
		v = value{row: row, reason: "multiplies or divides with an empty column"}
	}
	return content{value: r.add(v)}
}

func (g *Graph) markNeeded() {
	g.needed = make([]bool, len(g.values))
	for _, id := range g.results {
		g.needed[id] = true
	}
	for id, v := range slices.Backward(g.values) {
		for _, t := range v.terms {
			g.needed[t.value] = g.needed[t.value] || g.needed[id]
		}
	}
}
