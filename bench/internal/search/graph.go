// Package search rearranges the rows of a sheet without changing their arithmetic.
// docs/compiling.md says which arrangements it tries, and why that is all of them.
package search

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
	"github.com/millwork-sim/millwork/programs/expression"
)

type valueID = expression.ID
type term = expression.Term

// nothing is what an empty column holds.
const nothing valueID = 0

// A numberID is shared by the inputs that are equal in every run.
type numberID programs.InputIndex

// unusable is the kind of a value for which no row can be written.
const unusable expression.Kind = 0

// A value is a number that the sheet is given or works out. Each given column, number
// card and row has its own, even if it repeats another.
type value struct {
	expression.Node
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
	values   expression.Graph[value]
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
			r.columns[column] = content{value: g.values.Add(value{Node: expression.Node{Kind: expression.Given}, input: programs.InputIndex(i), number: r.numbers[i], column: column})}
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
		if g.needed[id] && v.Kind == unusable {
			return nil, refusal(job, job.Line(v.row).Number, "row %d %s", v.row+1, v.reason)
		} else if !g.needed[id] && v.Kind >= expression.Sum {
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

// follow obeys one row. A column that receives is taken to be at zero, as it is
// whenever the sheet runs.
func (r *reader) follow(index engine.CardIndex) {
	row := r.job.Row(index)
	var operands []term
	var taken, result content
	var made bool
	for e := range row.Effects() {
		switch e.Action {
		case engine.TakesNumber:
			r.columns[e.Column] = content{value: r.values.Add(value{Node: expression.Node{Kind: expression.Set}, input: programs.InputIndex(e.Number), number: r.numbers[e.Number]})}
		case engine.GivesOff:
			if taken = r.columns[e.Column]; !e.Kept {
				delete(r.columns, e.Column)
			}
			if e.Moved {
				r.transfers += 2
			} else if row.Operation != engine.Transfer {
				operands = append(operands, term{Value: r.operand(index, e.VariableCard, taken), Minus: e.Negate})
			}
		case engine.TakesComplement:
			r.columns[e.Column] = taken.reversed()
		case engine.TakesCopy:
			r.columns[e.Column] = taken
		case engine.TakesResult:
			if !made {
				result, made = r.operate(index, row.Operation, operands, taken), true
			}
			r.columns[e.Column] = result
		case engine.PassesThrough, engine.IsCleared, engine.Misplaced: // a loaded sheet has no misplaced card
			delete(r.columns, e.Column)
		}
	}
}

func (r *reader) operand(row engine.CardIndex, card engine.VariableCard, taken content) valueID {
	if taken.value == nothing || taken.complement == card.Reversed {
		return taken.value
	}
	return r.values.Add(value{row: row, reason: fmt.Sprintf("takes a complement for a number, from %s", card.Column.Name())})
}

func (r *reader) operate(row engine.CardIndex, operation engine.Operation, terms []term, taken content) content {
	isNothing := func(t term) bool { return t.Value == nothing }
	v := value{Node: expression.Node{Kind: expression.Product, Terms: terms}, row: row}
	switch operation {
	case engine.Transfer, engine.CarriageSubtraction, engine.CarriageTransfer, engine.Print: // the last three are refused before
		r.transfers++
		r.restores = true
		return taken.reversed()
	case engine.Sum:
		v.Kind, v.Terms = expression.Sum, slices.DeleteFunc(terms, isNothing)
		if len(v.Terms) == 0 {
			r.transfers++
			return content{}
		} else if v.isTransfer() {
			r.transfers++
			return content{value: v.Terms[0].Value}
		}
	case engine.Product:
		r.table = terms[0].Value
	case engine.HeldProduct:
		v.Terms = []term{{Value: r.table}, terms[0]}
		r.held++
	case engine.Quotient:
		v.Kind = expression.Quotient
	}
	if slices.ContainsFunc(v.Terms, isNothing) {
		v = value{row: row, reason: "multiplies or divides with an empty column"}
	}
	return content{value: r.values.Add(v)}
}

func (g *Graph) markNeeded() {
	g.needed = make([]bool, len(g.values))
	for id, reads := range g.values.Reads(g.results) {
		g.needed[id] = reads > 0
	}
}
