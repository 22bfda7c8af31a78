package report

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	labelWidth  = 9
	longestList = 60
)

// Minutes gives time on the engine to two decimals.
func Minutes(seconds engine.Seconds) string {
	return strconv.FormatFloat(float64(seconds)/60, 'f', 2, 64)
}

// Plural gives "1 turn" or "2 turns".
func Plural[T ~int | ~int64 | ~uint64](n T, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// InWords joins a list with commas and a last "and".
func InWords(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Shorten cuts text to so many characters, ending it in dots.
func Shorten(text string, width int) string {
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	return fmt.Sprintf("%.*s...", width-3, text)
}

// List prints a label and its items, folded to the page. Past a few dozen items
// it only counts them.
func List(w io.Writer, label string, items ...string) {
	if len(items) == 0 {
		return
	}
	if len(items) > longestList {
		items = append(items[:longestList:longestList], fmt.Sprintf("and %d more", len(items)-longestList))
	}
	Fold(w, fmt.Sprintf("%-*s", labelWidth, label), items)
}

// Fold prints one or more items after a label, in lines that fit the page.
func Fold(w io.Writer, label string, items []string) {
	line := label + items[0]
	for _, item := range items[1:] {
		if grid.Width(line+item)+len(", ,") > grid.PageWidth {
			fmt.Fprintln(w, line+",")
			line = strings.Repeat(" ", len(label)) + item
		} else {
			line += ", " + item
		}
	}
	fmt.Fprintln(w, line)
}

// Caption is a program's name, with its title if it has one.
func Caption(program *programs.Program) string {
	return strings.TrimSuffix(program.Name()+": "+program.Title(), ": ")
}

// WriteHeading says what program is run, and on what.
func WriteHeading(w io.Writer, program *programs.Program, plan engine.Plan, decimals engine.Figures) {
	fmt.Fprintln(w, Caption(program))
	if program.Source() != "" {
		Fold(w, fmt.Sprintf("%-*s", labelWidth, "source"), strings.Split(program.Source(), ", "))
	}
	List(w, "plan", fmt.Sprintf("%v (%s, %s)", plan, Plural(plan.Digits, "figure"), Plural(decimals, "decimal")))
}

// WriteInputs lists the sizes, and the given numbers as they were written.
func WriteInputs(w io.Writer, job *programs.Job) {
	List(w, "size", Sizes(job.Program())...)
	var items []string
	for _, input := range job.Inputs() {
		items = append(items, input.Name+" = "+Shorten(input.Text, 70))
	}
	List(w, "given", items...)
}

// WriteResults prints each result beside its exact value and verdict. For a run
// without results or prints it gives the columns that are not empty.
func (r *Run) WriteResults(w io.Writer) error {
	if r.PrintChecks != nil {
		if err := r.writePrintChecks(w); err != nil || len(r.Results) == 0 {
			return err
		}
		fmt.Fprintln(w)
	}
	if len(r.Results) == 0 {
		var items []string
		for _, cell := range r.Store.Cells {
			items = append(items, cell.Column.Name()+" = "+cell.Number.Decimal(r.Decimals))
		}
		if items == nil {
			items = []string{"every column is empty"}
		}
		List(w, "store", items...)
		return nil
	}
	table := grid.Table{Columns: []grid.Column{grid.Left("result"), grid.Left("column"), grid.Left("exact"), grid.Left("verdict")}}
	for _, result := range r.Results {
		table.Add(result.Name+" = "+result.Value, fmt.Sprintf("v%d", result.Column), shortExact(result.Exact), result.Wording())
	}
	if err := table.Write(w, grid.Text); err != nil {
		return err
	}
	return r.writeIntended(w)
}

func shortExact(exact string) string {
	if len(exact) > 50 {
		return fmt.Sprintf("(%d characters; see --format json)", len(exact))
	}
	return exact
}

// Wording gives the verdict with its good figures, and its reason or its error and bound.
func (r Result) Wording() string {
	switch {
	case r.printed != nil:
		return r.printed.Wording()
	case r.Verdict == programs.Wrong:
		return string(r.Verdict)
	case r.Verdict == programs.NotChecked && r.GoodFigures == nil:
		return "not checked: " + r.Reason
	case r.Verdict == programs.NotChecked:
		return fmt.Sprintf("not checked, %s: %s", GoodFigures(*r.GoodFigures), r.Reason)
	case r.Bound == nil:
		return "imprecise, no good figure (no bound)"
	case r.Verified && *r.Error == 0:
		return "verified, exact"
	}
	figures := GoodFigures(*r.GoodFigures)
	if r.Verified && r.Exact == "0" {
		figures = "nearly 0"
	} else if r.Verified && *r.GoodFigures == 0 {
		figures = "but no good figure; use more decimals"
	}
	var doubt string
	if r.Verified && *r.Bound >= r.size() {
		doubt = ", as large as the result"
	}
	return fmt.Sprintf("%s, %s (off by %s in the last place, bound %s%s)", r.Verdict, figures, Places(*r.Error), Places(*r.Bound), doubt)
}

// GoodFigures gives "no good figure", "1 good figure" or "2 good figures".
func GoodFigures(figures engine.Figures) string {
	if figures == 0 {
		return "no good figure"
	}
	return Plural(figures, "good figure")
}

func (r Result) size() programs.LastPlaces {
	places, _ := strconv.ParseFloat(strings.Replace(r.Value, ".", "", 1), 64) // the wheels hold only figures
	return programs.LastPlaces(math.Abs(places))
}

// Places gives an error or a bound to three figures.
func Places(p programs.LastPlaces) string { return strconv.FormatFloat(float64(p), 'g', 3, 64) }

// PhaseName names a phase for people.
func PhaseName(phase engine.Phase) string { return strings.ReplaceAll(string(phase), "_", "-") }

// Phases lists the phases that took any turns, as in "load 4".
func Phases(cost engine.Cost) (phases []string) {
	for phase, turns := range cost.Phases.All() {
		if turns > 0 {
			phases = append(phases, PhaseName(phase)+" "+strconv.FormatUint(uint64(turns), 10))
		}
	}
	return phases
}

// An Entry is one heading of the ledger, in words.
type Entry struct {
	Label string   `json:"label"`
	Items []string `json:"items"`
}

// Ledger words the whole of a cost.
func Ledger(cost engine.Cost) []Entry {
	cards := []string{fmt.Sprintf("%d operation", cost.OperationCards), fmt.Sprintf("%d variable", cost.VariableCards)}
	if cost.NumberCards+cost.CardsPassed > 0 {
		cards = append(cards, fmt.Sprintf("%d number", cost.NumberCards), fmt.Sprintf("%d wound past", cost.CardsPassed))
	}
	return []Entry{
		{"time", []string{
			fmt.Sprintf("%s (%d short, %d long)", Plural(cost.Turns, "turn"), cost.ShortTurns, cost.LongTurns),
			fmt.Sprintf("%d units", cost.Units), Minutes(cost.Seconds) + " minutes on the engine",
		}},
		{"phases", Phases(cost)},
		{"wheels", []string{fmt.Sprintf("travel %d places", cost.WheelTravel), fmt.Sprintf("carries %d", cost.Carries), fmt.Sprintf("longest carry %d", cost.LongestCarry)}},
		{"work", []string{fmt.Sprintf("%d great and %d small operations", cost.Great, cost.Small), Plural(cost.TablesMade, "table") + " of multiples", Plural(cost.ColumnsUsed, "column")}},
		{"cards", cards},
	}
}

// WriteCost prints the whole ledger.
func WriteCost(w io.Writer, cost engine.Cost) {
	for _, entry := range Ledger(cost) {
		List(w, entry.Label, entry.Items...)
	}
}
