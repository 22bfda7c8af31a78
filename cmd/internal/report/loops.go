package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostRowsByPass is the longest run with loops whose rows are listed one by one.
const mostRowsByPass = 60

// Loop is a repeat or an if, with the passes that its body has in a whole run.
type Loop struct {
	Line   programs.LineNumber `json:"line"`
	Text   string              `json:"text"`
	Passes engine.Count        `json:"passes"`
}

func loopsOf(outline []programs.Statement) (loops []Loop) {
	for _, s := range outline {
		if s.Body != nil {
			loops = append(append(loops, Loop{s.Line.Number, s.Line.Text, s.Passes}), loopsOf(s.Body)...)
		}
	}
	return loops
}

// Sizes lists a program's sizes, as in "n = 4".
func Sizes(program *programs.Program) (items []string) {
	for _, size := range program.Sizes() {
		items = append(items, fmt.Sprintf("%s = %d", size.Name, size.Value))
	}
	return items
}

// Counters tells a row's passes by their counters, as in "n=3 k=2".
func Counters(passes []programs.Pass) string {
	words := make([]string, len(passes))
	for i, pass := range passes {
		words[i] = fmt.Sprintf("%s=%d", pass.Counter, pass.Value)
	}
	return strings.Join(words, " ")
}

// Punched words the cards that a sheet needs.
func Punched(cards programs.CardsPunched) []string {
	return []string{fmt.Sprintf("%d operation", cards.Operation), fmt.Sprintf("%d variable", cards.Variable), fmt.Sprintf("%d combinatorial", cards.Combinatorial)}
}

// loopedRows adds the passes to the table of a short run. A long one has each
// line of the sheet once instead, with the cost of all its passes.
func loopedRows(job *programs.Job, plain grid.Table, costs []rowCost, cutShort rowCost, stopped *Stopped) grid.Table {
	if job.CardCount() > mostRowsByPass {
		return rowsByLine(job, plain, costs, cutShort, stopped)
	}
	table := grid.Table{
		Columns: slices.Insert(plain.Columns, 1, grid.Left("pass")),
		Totals:  [][]string{slices.Insert(plain.Totals[0], 1, "")},
	}
	var row engine.CardIndex
	for cells := range plain.More {
		table.Add(slices.Insert(cells, 1, Counters(job.Row(row).Passes))...)
		row++
	}
	return table
}

func rowsByLine(job *programs.Job, plain grid.Table, costs []rowCost, cutShort rowCost, stopped *Stopped) grid.Table {
	type total struct {
		rowCost
		times engine.Count
	}
	if stopped != nil {
		costs = append(costs, cutShort)
	}
	totals := map[programs.LineNumber]total{}
	for row, cost := range costs {
		line := job.Line(engine.CardIndex(row)).Number
		t := totals[line]
		totals[line] = total{rowCost{t.turns + cost.turns, t.seconds + cost.seconds, t.travel + cost.travel}, t.times + 1}
	}
	table := grid.Table{
		Columns: slices.Concat([]grid.Column{grid.Right("line"), grid.Left("operation"), grid.Right("passes")}, plain.Columns[2:]),
		Totals:  [][]string{slices.Insert(plain.Totals[0], 2, fmt.Sprint(len(costs)))},
	}
	var add func(outline []programs.Statement, indent string)
	add = func(outline []programs.Statement, indent string) {
		for _, s := range outline {
			line, text := fmt.Sprint(s.Line.Number), Shorten(indent+s.Line.Text, 56)
			if s.Body != nil {
				table.Add(line, text, "", "", "", "")
				add(s.Body, indent+"  ")
				continue
			}
			if stopped != nil && stopped.Line == s.Line.Number {
				text += " (stopped)"
			}
			t := totals[s.Line.Number]
			table.Add(slices.Insert(t.cells(line, text), 2, fmt.Sprint(t.times))...)
		}
	}
	add(job.Program().Outline(), "")
	return table
}
