package study

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

// WriteCalibration sets our figures beside the published ones.
func WriteCalibration(w io.Writer, c *bench.Calibration, format grid.Format, citation cite.Citation) error {
	for _, check := range c.Checks {
		citation = citation.On(check.Plan)
		for _, other := range check.OtherRuns() {
			citation = citation.On(other.Plan)
		}
	}
	if format == grid.JSON {
		return jsonout.Write(w, calibrationJSONOf(c, citation))
	}
	if format == grid.CSV {
		records := calibrationRecords(c)
		records.Citation = citation
		return records.Write(w, grid.CSV)
	}
	document := calibrationDocument(c, format)
	document.Cite(citation)
	return document.Write(w)
}

func calibrationDocument(c *bench.Calibration, format grid.Format) *grid.Document {
	group := func(group bench.CheckGroup, counted bool) []bench.Check {
		return checksWhere(c, func(check bench.Check) bool { return check.Group == group && check.Counted == counted })
	}
	exact, counts, times := group(bench.ExactTest, false), group(bench.ExactTest, true), group(bench.UnscoredTime, false)
	fitted := checksWhere(c, func(check bench.Check) bool { return check.Fitted })
	var notes footnotes
	document := &grid.Document{Format: format}
	document.Paragraph(fmt.Sprintf("%s exact tests agree. They come from only three sources: Shustek's simulators, one notation of 1836, and Babbage's examples of carrying. "+
		"None tests the speed of the mills of 1837 to 1864. For that there are %d published times without operands, which are shown beside our range and not scored, "+
		"and figures that we fitted to.%s", agreeing(exact), len(times), fittedMisses(fitted)))

	document.Paragraph("Group 1: exact tests. The operands are known, and no turn was added or removed to meet these figures. They are not blind tests, " +
		"since the barrels were written from the same sources. A * marks a comparison that we reread or changed after seeing our result; its note says how.")
	document.Table(checkTable(exact, &notes), 1)
	document.Paragraph(fmt.Sprintf("The authors' counts of their own programs are tallied apart: %s agree. "+
		"Our sheets come from the same pages, so these test mainly the copying.", agreeing(counts)))
	document.Table(checkTable(counts, &notes), 1)

	document.Paragraph("Group 2: published times without operands. Ours is a range over plausible operands and the readings of the sources. A wide range is easy to fall in, so these are not scored. " +
		`An upper bound, marked "at most", is kept if the plan's own reading exceeds it at no length; its note tells of the other readings. ` +
		"We adopted ranges after most of these times had missed at a single length.")
	document.Table(rangeTable(times, &notes), 1)

	document.Paragraph("Group 3: fitted figures. The clock, the barrels, the plans or our rules of counting were made with these in view. " +
		"Agreement shows only that the simulator does what was meant, so there is no tally.")
	document.Table(checkTable(fitted, &notes), 1)
	document.Paragraph("The sources favour long turns throughout a sum. Bromley's and Shustek's times fit turn=long, and Babbage converts the turns of additions at 20 a minute (S III p. 200). " +
		"The default, turn=mixed, is therefore probably too quick. These are the minutes of L1 on its own inputs; its turns do not change.")
	document.Table(longSumsTable(c.LongSums), 1)

	document.Paragraph(`In groups 1 and 3, a plain figure must be met in every case, and one marked "at most" exceeded in none. ` +
		`One marked "about" must be met within a tenth, unless its note says otherwise. A plan marked + has keys changed, which its note gives. ` +
		`Where a note gives a mean of cases and does not list them, their operands are random, from a fixed seed.`)
	document.List(notes.numbered()...)
	var sources []string
	for _, source := range c.Sources {
		sources = append(sources, source.Key+": "+source.Work+".")
	}
	document.List(sources...)
	return document
}

func fittedMisses(fitted []bench.Check) (words string) {
	for _, check := range fitted {
		if !check.Agrees {
			words += fmt.Sprintf(" The fitted figure %q is missed by %s %s.", check.Case, shortFigure(math.Abs(check.Difference)), check.Unit)
		}
	}
	return words
}

// footnotes are the checks' notes, each once, in the order of first use.
type footnotes []string

// label is a check's name with the number of its note.
func (f *footnotes) label(check bench.Check) string {
	note := assumption(check)
	if !slices.Contains(*f, note) {
		*f = append(*f, note)
	}
	label := fmt.Sprintf("%s [%d]", check.Case, slices.Index(*f, note)+1)
	if check.Reread != "" {
		label += "*"
	}
	return label
}

func (f *footnotes) numbered() (lines []string) {
	for i, note := range *f {
		lines = append(lines, fmt.Sprintf("[%d] %s", i+1, note))
	}
	return lines
}

func checksWhere(c *bench.Calibration, wanted func(bench.Check) bool) []bench.Check {
	return slices.DeleteFunc(slices.Clone(c.Checks), func(check bench.Check) bool { return !wanted(check) })
}

// agreeing gives a tally such as "4 of 5".
func agreeing(checks []bench.Check) string {
	agree := 0
	for _, check := range checks {
		if check.Agrees {
			agree++
		}
	}
	return fmt.Sprintf("%d of %d", agree, len(checks))
}

func checkTable(checks []bench.Check, notes *footnotes) *grid.Table {
	table := &grid.Table{Columns: []grid.Column{
		grid.Left("case [note]"), grid.Left("plan"), grid.Right("published"), grid.Right("ours"), grid.Left("unit"), grid.Right("off by"), grid.Left("result"), grid.Left("source"),
	}}
	for _, check := range checks {
		table.Add(notes.label(check), shortPlan(check), publishedFigure(check), shortFigure(check.Ours), check.Unit, offBy(check), agreement(check), check.Source)
	}
	return table
}

func rangeTable(checks []bench.Check, notes *footnotes) *grid.Table {
	table := &grid.Table{Columns: []grid.Column{
		grid.Left("case [note]"), grid.Left("plan"), grid.Right("published"), grid.Right("our range"), grid.Left("unit"), grid.Left("it is"), grid.Left("source"),
	}}
	for _, check := range checks {
		ends := slices.Compact([]string{shortFigure(check.Range.Least), shortFigure(check.Range.Greatest)})
		table.Add(notes.label(check), shortPlan(check), publishedFigure(check), strings.Join(ends, " to "), check.Unit, placeInRange(check), check.Source)
	}
	return table
}

func placeInRange(check bench.Check) string {
	switch {
	case check.Claim == bench.AtMost && check.Agrees:
		return "kept"
	case check.Claim == bench.AtMost:
		return "exceeded"
	case check.Published < check.Range.Least:
		return "below"
	case check.Published > check.Range.Greatest:
		return "above"
	}
	return "inside"
}

func longSumsTable(runs []bench.LongSums) *grid.Table {
	table := &grid.Table{Columns: []grid.Column{grid.Left("plan"), grid.Right("turn=mixed"), grid.Right("only the sums long"), grid.Right("turn=long")}}
	for _, run := range runs {
		longer := func(minutes float64) string { return fmt.Sprintf("%.2f (%+.1f%%)", minutes, 100*(minutes/run.Mixed-1)) }
		table.Add(run.Plan.String(), fixed(run.Mixed, 2), longer(run.SumsLong), longer(run.AllLong))
	}
	return table
}

func shortPlan(check bench.Check) string {
	if changesKeys(check) {
		return check.Plan.Name + "+"
	}
	return check.Plan.Name
}

func publishedFigure(check bench.Check) string {
	return strings.TrimPrefix(string(check.Claim)+" "+shortFigure(check.Published), string(bench.Exactly)+" ")
}

func changesKeys(check bench.Check) bool { return check.Plan.String() != check.Plan.Name }

func assumption(check bench.Check) string {
	words := check.Assumption
	if changesKeys(check) {
		words = fmt.Sprintf("Plan %v. %s", check.Plan, words)
	}
	if check.Cases > 1 {
		words += fmt.Sprintf(" Mean of %d cases.", check.Cases)
	}
	if others := otherRuns(check); others != "" {
		words += " " + others
	}
	if check.Reread != "" {
		words += " Reread: " + check.Reread
	}
	return words
}

func otherRuns(check bench.Check) string {
	var runs []string
	for _, other := range check.OtherRuns() {
		runs = append(runs, fmt.Sprintf("%s: %s %s.", other.Case, shortFigure(other.Ours), check.Unit))
	}
	return strings.Join(runs, " ")
}

// shortFigure has two decimals at most, and one from 100 on.
func shortFigure(x float64) string {
	if x >= 100 {
		return fixed(math.Round(x*10)/10, -1)
	}
	return fixed(math.Round(x*100)/100, -1)
}

func offBy(check bench.Check) string {
	if check.Difference == 0 {
		return "0"
	}
	if check.Published == 0 {
		return shortFigure(check.Difference)
	}
	percent := 100 * check.Difference / check.Published
	if math.Abs(percent) < 0.05 {
		return "0.0%"
	} else if percent >= 100 {
		return fmt.Sprintf("%+.0f%%", percent)
	}
	return fmt.Sprintf("%+.1f%%", percent)
}

func agreement(check bench.Check) string {
	if check.Agrees {
		return "agrees"
	}
	return "MISS"
}

func calibrationRecords(c *bench.Calibration) *grid.Table {
	table := &grid.Table{CiteBefore: "group", Columns: rightColumns("case", "claim", "published", "ours", "unit", "difference", "tolerance", "agrees", "cases", "source", "work", "assumption", "fitted", "plan", "counted",
		"group", "least", "greatest", "reread", "other_runs")}
	for _, check := range c.Checks {
		var work, least, greatest string
		if check.Range != nil {
			least, greatest = fixed(check.Range.Least, -1), fixed(check.Range.Greatest, -1)
		}
		for _, source := range c.Sources {
			if strings.HasPrefix(check.Source, source.Key) {
				work = source.Work
			}
		}
		table.Add(check.Case, string(check.Claim), fixed(check.Published, -1), fixed(check.Ours, -1), check.Unit, fixed(check.Difference, -1),
			fixed(check.Tolerance, -1), fmt.Sprint(check.Agrees), fmt.Sprint(check.Cases), check.Source, work, check.Assumption, fmt.Sprint(check.Fitted), check.Plan.String(), fmt.Sprint(check.Counted),
			string(check.Group), least, greatest, check.Reread, otherRuns(check))
	}
	return table
}
