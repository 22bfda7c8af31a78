package report

import (
	"context"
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

// withPasses adds the passes to the table of a short run.
func withPasses(job *programs.Job, plain grid.Table) grid.Table {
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

// runByLine runs a sheet, and lists each line once, with the cost of all its passes.
func runByLine(ctx context.Context, job *programs.Job, options engine.Options) (*Run, grid.Table, error) {
	costs, stop := job.RunByLine(ctx, options)
	run := Of(job, stop)
	var rows engine.Count
	totals := map[programs.LineNumber]programs.LineCost{}
	for _, cost := range costs {
		totals[cost.Line], rows = cost, rows+cost.Times
	}
	table := grid.Table{
		Columns: append([]grid.Column{grid.Right("line"), grid.Left("operation"), grid.Right("passes")}, costColumns...),
		Totals:  [][]string{slices.Insert(rowCostOf(run.Cost).cells("", "total"), 2, fmt.Sprint(rows))},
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
			if run.Stopped != nil && run.Stopped.Line == s.Line.Number {
				text += " (stopped)"
			}
			t := totals[s.Line.Number]
			cost := rowCost{t.Turns, engine.Seconds(t.Units) * job.Plan().Unit, t.WheelTravel}
			table.Add(slices.Insert(cost.cells(line, text), 2, fmt.Sprint(t.Times))...)
		}
	}
	add(job.Program().Outline(), "")
	return run, table, stop
}
