package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// Ranges has the range of each run of a comparison, or is nil if the readings were not run.
type Ranges []bench.Range

func (r Ranges) json(run int) report.Ranged {
	if r == nil {
		return report.Ranged{}
	}
	return report.RangedOf(&r[run])
}

// addRanges adds the tables of the readings, if they were run.
func (c *Comparison) addRanges(document *grid.Document, ranges Ranges) {
	if ranges == nil {
		return
	}
	totals := &grid.Table{Title: "Range over the readings", Columns: append(labelColumns(), rightColumns("readings", "turns", "minutes", "travel")...)}
	rivals := &grid.Table{Title: "Rivals under the same reading", Columns: append(labelColumns(), rightColumns(slices.Concat(c.standingHeadings("turns ratio"), c.standingHeadings("minutes ratio"), c.standingHeadings("travel ratio"))...)...)}
	ends := &grid.Table{Title: "Readings at the ends of each range", Columns: append(labelColumns(), report.EndColumns()...)}
	for i := range ranges {
		r, labels := &ranges[i], slices.Clip(c.rowLabels(&c.runs[i]))
		totals.Add(append(labels, fmt.Sprint(len(r.Costs)), report.Between(r.Turns.Least, r.Turns.Most),
			report.Between(report.Minutes(r.Seconds.Least), report.Minutes(r.Seconds.Most)), report.Between(r.WheelTravel.Least, r.WheelTravel.Most))...)
		if s := r.Standing; s != nil {
			rivals.Add(slices.Concat(labels, standingCells(s, s.Turns), standingCells(s, s.Seconds), standingCells(s, s.WheelTravel))...)
		}
		for _, row := range report.EndRows(r) {
			ends.Add(append(labels, row...)...)
		}
	}
	document.Table(totals, 2)
	notes := c.variedNotes(ranges)
	if len(rivals.Rows) > 0 {
		document.Table(rivals, 2)
		notes = append(notes, c.rivalsNote())
	}
	document.Table(ends, 2)
	document.List(append(notes, "Only the settings that matter are listed for each end of a range.")...)
}

// rangeSummary is the one table of a comparison with the readings.
func (c *Comparison) rangeSummary() *grid.Table {
	var headings []string
	if c.hasRivals() {
		headings = c.standingHeadings("ratio")
	}
	table := &grid.Table{Columns: append(labelColumns(), rightColumns(slices.Concat([]string{"turns"}, headings, []string{"minutes"}, headings)...)...)}
	for i := range c.Ranges {
		r := &c.Ranges[i]
		turns, time := make([]string, len(headings)), make([]string, len(headings))
		if s := r.Standing; s != nil {
			turns, time = standingCells(s, s.Turns), standingCells(s, s.Seconds)
		}
		table.Add(slices.Concat(c.rowLabels(&c.runs[i]), []string{report.Between(r.Turns.Least, r.Turns.Most)}, turns,
			[]string{report.Between(report.Minutes(r.Seconds.Least), report.Minutes(r.Seconds.Most))}, time)...)
	}
	return table
}

func (c *Comparison) hasRivals() bool {
	return slices.ContainsFunc(c.Ranges, func(r bench.Range) bool { return r.Standing != nil })
}

// rangeCaveats are the notes that the summary of the readings needs.
func (c *Comparison) rangeCaveats() []string {
	notes := c.heldNotes()
	if c.isGrid() && c.hasRivals() {
		notes = append(notes, c.rivalsNote())
	}
	return notes
}

// standingHeadings head the standingCells. Neither has wins among unlike programs.
func (c *Comparison) standingHeadings(ratio string) []string {
	if c.unlike {
		return []string{ratio}
	}
	return []string{ratio, "wins"}
}

func standingCells(s *bench.Standing, r bench.Record) []string {
	if s.Unlike {
		return []string{ratioRange(r)}
	}
	return []string{ratioRange(r), wins(r, s.Readings)}
}

func ratioRange(r bench.Record) string {
	return report.Between(fixed(r.Ratio.Least, 2), fixed(r.Ratio.Most, 2))
}

func wins(r bench.Record, readings int) string {
	words := fmt.Sprintf("%d of %d", r.Wins, readings)
	if r.Ties > 0 {
		words += fmt.Sprintf(", %d tied", r.Ties)
	}
	return words
}

// variedNotes say which keys were varied on each plan, and which were held.
func (c *Comparison) variedNotes(ranges Ranges) (notes []string) {
	var kinds []string
	names := map[string][]string{}
	for i := range ranges {
		kind := fmt.Sprintf("On plan %v there are %s", c.runs[i].Plan, report.Varied(&ranges[i]))
		if len(ranges[i].Costs) == 1 {
			kind = fmt.Sprintf("On plan %v there is 1 reading", c.runs[i].Plan)
		}
		kinds, names[kind] = append(kinds, kind), append(names[kind], c.name(c.runs[i].program))
	}
	for _, kind := range report.Distinct(kinds) {
		which := report.Distinct(names[kind])
		if len(which) > fewPrograms {
			which = []string{report.Plural(len(which), "program")}
		}
		notes = append(notes, kind+" for "+strings.Join(which, ", ")+".")
	}
	return append(notes, c.heldNotes()...)
}

func (c *Comparison) heldNotes() (notes []string) {
	for i := range c.Ranges {
		notes = append(notes, heldNotes(c.runs[i].Plan.String(), c.Ranges[i].Held, c.Ranges[i].Limited)...)
	}
	return report.Distinct(notes)
}

func heldNotes(plan string, held, limited []bench.HeldKey) (notes []string) {
	for _, key := range held {
		notes = append(notes, fmt.Sprintf("On plan %s, %s is held: %s.", plan, key.Key, key.Reason))
	}
	for _, key := range limited {
		notes = append(notes, fmt.Sprintf("On plan %s, %s does not take every value: %s.", plan, key.Key, key.Reason))
	}
	return notes
}

func (c *Comparison) rivalsNote() string {
	rivals := "programs on one plan"
	if len(c.Programs) == 1 {
		rivals = "plans"
	} else if c.hasOwnPlans() {
		rivals = "runs, each on its own plan"
	}
	if c.unlike {
		return "Ratios are to the first of the " + rivals + "."
	}
	return "The rivals are the " + rivals + ". Their ratios are to the first of them, and one wins if it costs less than all the others."
}

// addRecord adds a run's range to its row of the CSV, if the readings were run.
func (r Ranges) addRecord(run int, add func(heading, cell string)) {
	if r == nil {
		return
	}
	own := &r[run]
	pair := func(heading, least, most string) {
		add("least_"+heading, least)
		add("most_"+heading, most)
	}
	add("readings", fmt.Sprint(len(own.Costs)))
	add("reading_keys", strings.Join(own.Keys, " "))
	pair("turns", fmt.Sprint(own.Turns.Least), fmt.Sprint(own.Turns.Most))
	pair("seconds", fixed(float64(own.Seconds.Least), 6), fixed(float64(own.Seconds.Most), 6))
	pair("wheel_travel", fmt.Sprint(own.WheelTravel.Least), fmt.Sprint(own.WheelTravel.Most))
	pair("turns_reading", string(own.Turns.LeastUnder), string(own.Turns.MostUnder))
	pair("seconds_reading", string(own.Seconds.LeastUnder), string(own.Seconds.MostUnder))
	standing := own.Standing
	if standing == nil { // the columns are there, and empty
		named := add
		standing, add = new(bench.Standing), func(heading, _ string) { named(heading, "") }
	}
	record := func(measure string, r bench.Record) {
		pair(measure+"_ratio", fixed(r.Ratio.Least, 6), fixed(r.Ratio.Most, 6))
		var wins, ties string
		if !standing.Unlike {
			wins, ties = fmt.Sprint(r.Wins), fmt.Sprint(r.Ties)
		}
		add(measure+"_wins", wins)
		add(measure+"_ties", ties)
	}
	add("rival_readings", fmt.Sprint(standing.Readings))
	record("turns", standing.Turns)
	record("seconds", standing.Seconds)
	record("wheel_travel", standing.WheelTravel)
	pair("wheel_travel_reading", string(own.WheelTravel.LeastUnder), string(own.WheelTravel.MostUnder))
}
