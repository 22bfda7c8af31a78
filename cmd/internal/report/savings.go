package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

// WriteSavings says what a search saved and by which changes, and whether it was complete.
func WriteSavings(w io.Writer, best *bench.Optimized, options bench.OptimizeOptions) {
	line := func(label, format string, args ...any) {
		fmt.Fprintf(w, "%-8s %s\n", label, fmt.Sprintf(format, args...))
	}
	if best.Table != nil {
		describeTable(line, best.Table, cmp.Or(options.Plan, engine.SheetPlan()))
		return
	}
	if best.Unsearched != "" {
		line("search", "none: %s", best.Unsearched)
		return
	}
	inputs := "the given inputs"
	if best.Digits > 0 {
		inputs = fmt.Sprintf("random %d-figure inputs (seed %d, runs added up: %d)", best.Digits, options.Seed, best.Runs)
	}
	if best.Loops != nil && best.Loops.JudgedAt != "" {
		inputs += ", at " + best.Loops.JudgedAt
	}
	line("judged", "on plan %v, with %s", cmp.Or(options.Plan, engine.SheetPlan()), inputs)
	line("turns", "%s", saving(best.Before.Turns, best.After.Turns))
	line("columns", "%s", saving(best.Before.Columns, best.After.Columns))
	label := "changes"
	if best.Changes == nil {
		line(label, "none: nothing cheaper was found")
	}
	for _, change := range best.Changes {
		line(label, "%s", change)
		label = ""
	}
	switch {
	case best.Loops != nil:
		line("search", "not proved best: %s", best.Doubt)
		for _, part := range best.Loops.Parts {
			line("", "%s: %s", part.Lines(), fate(part))
		}
	case best.Complete:
		line("search", "complete: no reordering, holding, joining of sums or dropping of repeats gives fewer %s", cmp.Or(options.Goal, bench.FewestTurns))
	case best.Doubt != "":
		line("search", "finished, but not proved best: %s", best.Doubt)
	default:
		line("search", "cut short: the best found with an effort of %d steps", cmp.Or(options.Effort, bench.DefaultEffort))
	}
	switch {
	case best.Checked > 0:
		line("checked", "the same figures as the original on %d random cases", best.Checked)
	case best.Changes != nil:
		line("checked", "only on the inputs judged, since the original stopped on every random case")
	}
	if best.Loops != nil && best.Loops.CheckedAt != nil {
		line("", "at %s", strings.Join(best.Loops.CheckedAt, ", "))
	}
}

func fate(part bench.SheetPart) string {
	words := "nothing cheaper was found"
	if part.Dropped {
		return "dropped"
	} else if !part.Searched {
		return "not searched: " + part.Note
	} else if part.Saved > 0 {
		words = fmt.Sprintf("%d saved", part.Saved)
	}
	return strings.TrimSuffix(words+"; "+part.Note, "; ")
}

func saving[T ~uint64](before, after T) string {
	switch {
	case after < before:
		return fmt.Sprintf("%d, from %d: %d saved", after, before, before-after)
	case after > before:
		return fmt.Sprintf("%d, from %d: %d more", after, before, after-before)
	}
	return fmt.Sprintf("%d, as before", after)
}
