package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// fewPrograms is how many are each described under a table or a chart.
const fewPrograms = 6

func (r *ComparedRun) outcome() string {
	switch {
	case r.Stopped != nil:
		return "stopped: " + strings.ReplaceAll(r.Stopped.Cause, "_", " ")
	case r.failure != nil:
		return "wrong result"
	}
	return "finished"
}

func ratioCells(r *bench.Ratio, decimals int) (turns, time string) {
	if r == nil {
		return "", ""
	}
	return fixed(r.Turns, decimals), fixed(r.Seconds, decimals)
}

// rowLabels marks a run that stopped in every table, since its figures are partial.
func (c *Comparison) rowLabels(r *ComparedRun) []string {
	name := c.name(r.program)
	if r.Stopped != nil {
		name += " (stopped)"
	} else if r.failure != nil {
		name += " (wrong)"
	}
	return []string{name, r.Plan.String()}
}

func labelColumns() []grid.Column { return []grid.Column{grid.Left("program"), grid.Left("plan")} }

func (c *Comparison) totals() *grid.Table {
	table := &grid.Table{Columns: append(labelColumns(), rightColumns("turns", "ratio", "minutes", "ratio", "travel", "columns", "great", "small")...)}
	for i := range c.runs {
		r := &c.runs[i]
		turns, time := ratioCells(r.Ratio, 2)
		table.Add(append(c.rowLabels(r), fmt.Sprint(r.Cost.Turns), turns, report.Minutes(r.Cost.Seconds), time,
			fmt.Sprint(r.Cost.WheelTravel), fmt.Sprint(r.Cost.ColumnsUsed), fmt.Sprint(r.Cost.Great), fmt.Sprint(r.Cost.Small))...)
	}
	return table
}

// withinPlans goes plan by plan, where the runs go program by program.
func (c *Comparison) withinPlans() *grid.Table {
	table := &grid.Table{Title: "Ratios within each plan", Columns: append(labelColumns(), rightColumns("turns", "ratio", "minutes", "ratio")...)}
	for first := range c.Plans {
		for i := first; i < len(c.runs); i += len(c.Plans) {
			r := &c.runs[i]
			turns, time := ratioCells(r.RatioInPlan, 2)
			table.Add(append(c.rowLabels(r), fmt.Sprint(r.Cost.Turns), turns, report.Minutes(r.Cost.Seconds), time)...)
		}
	}
	return table
}

// phases leaves out a phase in which no run spent a turn.
func (c *Comparison) phases() *grid.Table {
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
func (c *Comparison) records() *grid.Table {
	table, alike := &grid.Table{Citation: c.cited(), CiteBefore: "delivers"}, c.alike()
	if c.Ranges != nil {
		table.CiteBefore = "least_wheel_travel_ratio"
	}
	for i := range c.runs {
		r, cost := &c.runs[i], &c.runs[i].Cost
		var cells []string
		add := func(heading, cell string) {
			if cells = append(cells, cell); i == 0 {
				table.Columns = append(table.Columns, grid.Left(heading))
			}
		}
		count := func(heading string, n uint64) { add(heading, fmt.Sprint(n)) }
		turns, time := ratioCells(r.Ratio, 6)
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
		count("variable_cards_1840", uint64(cost.VariableCards1840))
		count("operation_cards_held", uint64(cost.OperationCardsHeld))
		turns, time = ratioCells(r.RatioInPlan, 6)
		add("turns_ratio_in_plan", turns)
		add("seconds_ratio_in_plan", time)
		add("sizes", strings.Join(r.sizes(), " "))
		c.Ranges.addRecord(i, add)
		add("delivers", r.Delivers)
		add("alike", fmt.Sprint(alike))
		table.Add(cells...)
	}
	return table
}

// notes say what was run, so that a reader can tell whether like is set beside like.
func (c *Comparison) notes() (notes []string) {
	if len(c.Programs) <= fewPrograms {
		for i := range c.runs {
			notes = append(notes, c.runs[i].description)
		}
	} else {
		notes = c.sizeNotes()
	}
	notes = slices.Concat(report.Distinct(notes), c.MisfitNotes(), c.inputNotes(), c.stopNote())
	ratios := "Ratios are to the first row."
	if c.isGrid() {
		ratios = "Ratios are to the first row, or within a plan to its first program."
	}
	return append(notes, ratios+" Travel is the places turned by all wheels. "+
		"Great operations are products and quotients; small ones, sums and transfers.")
}

func (c *Comparison) stopNote() []string {
	if slices.ContainsFunc(c.runs, func(r ComparedRun) bool { return r.Stopped != nil }) {
		return []string{"A run that stopped is shown with its cost so far, and has no ratio."}
	}
	return nil
}

// doubts say why the programs may not have done the same work.
func (c *Comparison) doubts() []string {
	if c.isSurvey() && c.unlike {
		return append(c.posing.Doubts(), unlikeNote)
	}
	return c.posing.Doubts()
}

// inputNotes stand under the tables and the chart alike.
func (c *Comparison) inputNotes() []string {
	notes := slices.Concat(c.posing.Taken, c.doubts())
	if !c.OwnInputs || len(c.Programs) < 2 {
		return notes
	}
	return append(notes, "Each program has its own inputs"+report.Clause(", but for ", c.settings())+".")
}

func (r *ComparedRun) sizes() (sizes []string) {
	for _, size := range r.Sizes {
		sizes = append(sizes, fmt.Sprintf("%s=%d", size.Name, size.Value))
	}
	return sizes
}

// sizeNotes names the sizes of every sheet that has any.
func (c *Comparison) sizeNotes() []string {
	var sheets []string
	for i := range c.runs {
		if r := &c.runs[i]; r.Sizes != nil {
			sheets = append(sheets, c.name(r.program)+" at "+strings.Join(r.sizes(), ", "))
		}
	}
	if sheets == nil {
		return nil
	}
	return []string{"Sizes: " + strings.Join(report.Distinct(sheets), "; ") + "."}
}

func (c *Comparison) describe(r *ComparedRun) string {
	words := c.name(r.program) + ":" + citation(r.program)
	if r.Kind == programs.Deck {
		return words + " A deck, with its numbers on its cards" + report.Clause(", but for ", r.program.Overrides()) + "."
	}
	inputs := r.sizes()
	var results []string
	for _, input := range r.Inputs {
		inputs = append(inputs, input.Name+"="+report.Shorten(input.Written, 70))
	}
	for _, result := range r.Results {
		results = append(results, result.Name+"="+result.Value+result.Aside())
	}
	words += " At " + report.Plural(r.Decimals, "decimal") + report.Clause(", given ", inputs)
	if r.Stopped != nil {
		return fmt.Sprintf("%s, it %s, in row %d on plan %v.", words, r.outcome(), r.Stopped.Row, r.Plan)
	}
	return words + report.Clause(", it finds ", results) + "."
}
