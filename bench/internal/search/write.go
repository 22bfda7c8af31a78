package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
	"github.com/millwork-sim/millwork/programs/expression"
)

var (
	formulaOrComment = pattern.Lazy(`\s*(:=|<-|[=←#]).*`)
	columnNumber     = pattern.Lazy(`[vV][_{\[]*0*(\d+)`)
)

// Sheet writes the original's text with the new rows, and says what was changed.
func (a *Arrangement) Sheet() (sheet string, changes []string) {
	w := a.allot()
	lines, changes := w.merge(), w.changes()
	// A number that nothing reads any more would be warned of.
	needed, repeated := map[programs.InputIndex]bool{}, map[numberID]bool{}
	numbers := make([]numberID, len(a.inputs))
	for id, v := range a.values {
		if v.Kind == expression.Given || v.Kind == expression.Set {
			numbers[v.input] = v.number
			needed[v.input], repeated[v.number] = needed[v.input] || a.needed[id], repeated[v.number] || a.needed[id]
		}
	}
	for i, input := range a.inputs {
		if needed[programs.InputIndex(i)] {
			continue
		}
		without := slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return gives(line, givenColumns(input)) })
		if _, err := programs.Read("", strings.NewReader(strings.Join(without, "\n"))); err != nil {
			continue
		}
		if lines = without; !repeated[numbers[i]] {
			changes = append(changes, fmt.Sprintf("dropped the input %s, which no result needs", input.Name))
		}
	}
	return strings.TrimSpace(strings.Join(slices.CompactFunc(lines, func(a, b string) bool { return a == "" && b == "" }), "\n")) + "\n", changes
}

func gives(line string, columns []engine.Column) bool {
	if keyword(line) != "given" {
		return false
	}
	found := columnNumber().FindStringSubmatch(line)
	return found != nil && slices.ContainsFunc(columns, func(c engine.Column) bool { return c.Name() == "v"+found[1] })
}

// merge puts the new rows where the first of the old ones stood. Comments among those go with them.
func (w *allotter) merge() (lines []string) {
	isRow, results := rowLines(w.job), w.job.ResultColumns()
	first, last := w.job.Line(0).Number, w.job.Line(engine.CardIndex(w.job.CardCount()-1)).Number
	commented, result := false, 0
	for i, line := range strings.Split(w.job.Program().Text(), "\n") {
		number, word := programs.LineNumber(i+1), keyword(line)
		switch {
		case number == first:
			if commented {
				lines = append(lines, "", "# The rows are rearranged. The comments above speak of the original.")
			}
			if w.asNeeded {
				lines = append(lines, "keep as needed")
			}
			lines = append(lines, w.lines...)
		case isRow[number], word == "set", word == "keep", word == "" && number > first && number < last:
		case word == "source":
			lines = append(lines, "source "+Credit(w.job.Program().Source()))
		case word == "result" && result < len(results):
			lines = append(lines, fmt.Sprintf("result %s %s%s", results[result].Name, w.columns[w.results[result]].Name(), formulaOrComment().FindString(line)))
			result++
		default:
			commented = commented || word == "" && strings.Contains(line, "#")
			lines = append(lines, line)
		}
	}
	return lines
}

// Credit keeps the new sheet from being quoted as the author's own.
func Credit(source string) string {
	const longest = 900 // a source line is limited to 1,000 characters
	if strings.Contains(source, "by millwork") {
		return source
	}
	return strings.TrimPrefix(fmt.Sprintf("%.*s; rearranged by millwork", longest, source), "; ")
}

func (w *allotter) changes() (changes []string) {
	note := func(n engine.Count, one, many string) {
		if n == 1 {
			changes = append(changes, one)
		} else if n > 1 {
			changes = append(changes, fmt.Sprintf(many, n))
		}
	}
	var holds, swaps engine.Count
	for _, m := range w.moves {
		if m.way == held {
			holds++
		}
		swaps += engine.Count(m.first)
	}
	note(w.repeatedNumbers, "dropped a number that repeats another", "dropped %d numbers that repeat others")
	note(w.repeatedRows, "dropped a row that repeats another", "dropped %d rows that repeat others")
	note(w.unused, "dropped a row that no result needs", "dropped %d rows that no result needs")
	note(w.transfers, "dropped a transfer between columns", "dropped %d transfers between columns")
	note(w.joins, "joined a sum into another", "joined %d sums into others")
	if !slices.IsSortedFunc(w.moves, func(a, b move) int { return int(a.step - b.step) }) {
		changes = append(changes, "reordered the rows")
	}
	note(swaps, "swapped the factors of a product", "swapped the factors of %d products")
	if holds != w.held {
		changes = append(changes, fmt.Sprintf("products by a held table: %d, from %d", holds, w.held))
	}
	if w.copied {
		changes = append(changes, "kept operands by copies, which take no turn")
	}
	return append(changes, "allotted the columns and keeps afresh")
}
