package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// fewPrograms is how many are each described under a table or a chart.
const fewPrograms = 6

func (r *comparedRun) outcome() string {
	switch {
	case r.Stopped != nil:
		return "stopped: " + strings.ReplaceAll(r.Stopped.Cause, "_", " ")
	case r.failure != nil:
		return "wrong result"
	}
	return "finished"
}

func (r *comparedRun) ratios(decimals int) (turns, time string) {
	if r.Ratio == nil {
		return "", ""
	}
	return fixed(r.Ratio.Turns, decimals), fixed(r.Ratio.Seconds, decimals)
}

// rowLabels marks a run that stopped in every table, since its figures are partial.
func (c *comparison) rowLabels(r *comparedRun) []string {
	name := c.name(r.program)
	if r.Stopped != nil {
		name += " (stopped)"
	} else if r.failure != nil {
		name += " (wrong)"
	}
	return []string{name, r.Plan.String()}
}

func labelColumns() []grid.Column { return []grid.Column{grid.Left("program"), grid.Left("plan")} }

func (c *comparison) totals() *grid.Table {
	table := &grid.Table{Columns: append(labelColumns(), rightColumns("turns", "ratio", "minutes", "ratio", "travel", "columns", "great", "small")...)}
	for i := range c.runs {
		r := &c.runs[i]
		turns, time := r.ratios(2)
		table.Add(append(c.rowLabels(r), fmt.Sprint(r.Cost.Turns), turns, report.Minutes(r.Cost.Seconds), time,
			fmt.Sprint(r.Cost.WheelTravel), fmt.Sprint(r.Cost.ColumnsUsed), fmt.Sprint(r.Cost.Great), fmt.Sprint(r.Cost.Small))...)
	}
	return table
}

// phases leaves out a phase in which no run spent a turn.
func (c *comparison) phases() *grid.Table {
	used := map[engine.Phase]bool{}
	for i := range c.runs {
		for phase, turns := range c.runs[i].Cost.Phases.All() {
			used[phase] = used[phase] || turns > 0
		}
	}
	table := &grid.Table{Title: "Turns by phase", Columns: labelColumns()}
	for i := range c.runs {
		cells := c.rowLabels(&c.runs[i])
		for phase, turns := range c.runs[i].Cost.Phases.All() {
			if !used[phase] {
				continue
			}
			if cells = append(cells, fmt.Sprint(turns)); i == 0 {
				table.Columns = append(table.Columns, grid.Right(report.PhaseName(phase)))
			}
		}
		table.Add(cells...)
	}
	return table
}

// records is the whole ledger, under the keys of the JSON.
func (c *comparison) records() *grid.Table {
	table := &grid.Table{}
	for i := range c.runs {
		r, cost := &c.runs[i], &c.runs[i].Cost
		var cells []string
		add := func(heading, cell string) {
			if cells = append(cells, cell); i == 0 {
				table.Columns = append(table.Columns, grid.Left(heading))
			}
		}
		count := func(heading string, n uint64) { add(heading, fmt.Sprint(n)) }
		turns, time := r.ratios(6)
		add("program", r.Program)
		add("title", r.Title)
		add("plan", r.Plan.String())
		add("decimals", fmt.Sprint(r.Decimals))
		add("outcome", r.outcome())
		count("turns", uint64(cost.Turns))
		add("turns_ratio", turns)
		add("seconds", fixed(float64(cost.Seconds), 6))
		add("seconds_ratio", time)
		count("short_turns", uint64(cost.ShortTurns))
		count("long_turns", uint64(cost.LongTurns))
		count("units", uint64(cost.Units))
		for phase, turns := range cost.Phases.All() {
			count(string(phase), uint64(turns))
		}
		count("wheel_travel", uint64(cost.WheelTravel))
		count("carries", uint64(cost.Carries))
		count("longest_carry", uint64(cost.LongestCarry))
		count("great", uint64(cost.Great))
		count("small", uint64(cost.Small))
		count("tables_made", uint64(cost.TablesMade))
		count("operation_cards", uint64(cost.OperationCards))
		count("variable_cards", uint64(cost.VariableCards))
		count("number_cards", uint64(cost.NumberCards))
		count("cards_passed", uint64(cost.CardsPassed))
		count("columns_used", uint64(cost.ColumnsUsed))
		table.Add(cells...)
	}
	return table
}

// notes say what was run, so that a reader can tell whether like is set beside like.
func (c *comparison) notes() (notes []string) {
	for i := range c.runs {
		r := &c.runs[i]
		if len(c.programs) <= fewPrograms {
			notes = append(notes, c.describe(r))
		}
		notes = append(notes, c.loans(r)...)
	}
	notes = distinct(notes)
	if c.ownInputs && len(c.programs) > 1 {
		notes = append(notes, "Each program has its own inputs"+clause(", but for ", c.settings())+".")
	}
	if slices.ContainsFunc(c.runs, func(r comparedRun) bool { return r.Stopped != nil }) {
		notes = append(notes, "A run that stopped is shown with its cost so far, and has no ratio.")
	}
	return append(notes, "Ratios are to the first row. Travel is the places turned by all wheels. "+
		"Great operations are products and quotients; small ones, sums and transfers.")
}

func (c *comparison) describe(r *comparedRun) string {
	words := c.name(r.program) + ":" + citation(r.program)
	if r.Kind == programs.Deck {
		return words + " A deck, with its numbers on its cards."
	}
	var inputs, results []string
	for _, input := range r.Inputs {
		inputs = append(inputs, input.Name+"="+report.Shorten(input.Written, 70))
	}
	for _, result := range r.Results {
		results = append(results, result.Name+"="+result.Value)
	}
	words += " At " + report.Plural(r.Decimals, "decimal") + clause(", given ", inputs)
	if r.Stopped != nil {
		return fmt.Sprintf("%s, it %s, in row %d on plan %v.", words, r.outcome(), r.Stopped.Row, r.Plan)
	}
	return words + clause(", it finds ", results) + "."
}

// clause lists items after some words, and is nothing if there are none.
func clause(words string, items []string) string {
	const most = 16
	if len(items) == 0 {
		return ""
	}
	if len(items) > most {
		return fmt.Sprintf("%s%s and %d more", words, strings.Join(items[:most], ", "), len(items)-most)
	}
	return words + strings.Join(items, ", ")
}

func (c *comparison) loans(r *comparedRun) (notes []string) {
	for _, lender := range c.programs {
		var values []string
		for _, loan := range r.borrowed {
			if loan.From == lender {
				values = append(values, loan.Letter+"="+report.Shorten(loan.Value, 70))
			}
		}
		if len(values) > 0 {
			notes = append(notes, fmt.Sprintf("%s%s from %s, in place of its own.", c.name(r.program), clause(" takes ", values), c.name(lender)))
		}
	}
	return notes
}
