package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// readInputs tells which values the needed rows read.
func (g *Graph) readInputs() map[valueID]bool {
	read := map[valueID]bool{}
	for id, v := range g.values {
		for _, t := range v.terms {
			read[t.value] = read[t.value] || g.needed[id]
		}
	}
	return read
}

// idleColumns are given numbers that no row reads: a letter is read from its first column.
func (g *Graph) idleColumns() (idle []engine.Column) {
	read := g.readInputs()
	for i, input := range g.inputs {
		for place, column := range givenColumns(input) {
			if place > 0 || !read[valueOfInput(programs.InputIndex(i))] {
				idle = append(idle, column)
			}
		}
	}
	return idle
}

// An allotter gives each value a column, and writes the rows.
type allotter struct {
	*Arrangement
	lines   []string
	columns map[valueID]engine.Column
	taken   map[engine.Column]bool // named, or idle
	free    []engine.Column        // named, and empty
	named   Columns
	unread  map[valueID]int // the readings to come
	copied  bool
}

func (a *Arrangement) allot() *allotter {
	w := &allotter{Arrangement: a, columns: map[valueID]engine.Column{}, taken: map[engine.Column]bool{}, unread: map[valueID]int{}, named: a.givens}
	for i, input := range a.inputs {
		for _, column := range slices.Backward(givenColumns(input)) {
			w.columns[valueOfInput(programs.InputIndex(i))], w.taken[column] = column, true
		}
	}
	for _, m := range a.moves {
		for _, t := range a.operands(m) {
			w.unread[t.value]++
		}
	}
	for _, m := range a.moves {
		w.write(m)
	}
	return w
}

// operands are what a row takes from the store, in order.
func (a *Arrangement) operands(m move) []term {
	terms := a.steps[m.step].terms
	if m.first == 1 {
		terms = []term{terms[1], terms[0]}
	}
	if m.way == held {
		return terms[1:]
	}
	return terms
}

// take gives the lowest empty column that is already named, or else a new one.
func (w *allotter) take() engine.Column {
	if len(w.free) > 0 {
		column := slices.Min(w.free)
		w.free = slices.DeleteFunc(w.free, func(c engine.Column) bool { return c == column })
		return column
	}
	column := engine.Column(1)
	for w.taken[column] {
		column++
	}
	if column >= w.job.Plan().Columns {
		column = 0
	}
	w.taken[column] = true
	w.named++
	return column
}

func (w *allotter) write(m move) {
	terms := w.operands(m)
	reads := readingsOf(terms)
	for _, r := range reads {
		if _, stands := w.columns[r.value]; !stands {
			w.columns[r.value] = w.take()
			w.lines = append(w.lines, setLine(w.columns[r.value], w.inputs[w.values[r.value].input]))
		}
	}
	sources, clauses, cleared := w.fetch(reads)
	var row strings.Builder
	step := &w.steps[m.step]
	w.columns[step.value] = w.take()
	w.free = append(w.free, cleared...)
	row.WriteString(w.columns[step.value].Name() + " = ")
	if m.way == held {
		row.WriteString("held * ")
	}
	for i, t := range terms {
		row.WriteString(sign(step.kind, i == 0, t.minus) + sources[t.value][0].Name())
		sources[t.value] = sources[t.value][1:]
	}
	w.lines = append(w.lines, row.String()+clauses)
}

// fetch chooses how each operand is kept. It gives the column for each reading of one,
// the clauses, and the columns that they clear.
func (w *allotter) fetch(reads []reading) (sources map[valueID][]engine.Column, clauses string, cleared []engine.Column) {
	sources = map[valueID][]engine.Column{}
	var kept, emptied []engine.Column
	// A column that is read in this row may take a copy to be kept, but not one that the row reads.
	spare := func() int { return len(w.free) + int(w.room-w.named) }
	for _, r := range reads {
		from := w.columns[r.value]
		w.unread[r.value] -= r.times
		stays := w.unread[r.value] > 0 || w.isResult[r.value]
		wanted := r.times - 1
		if stays && len(emptied) == 0 {
			wanted++
		}
		if (stays || r.times > 1) && (!w.copies || spare() < wanted) {
			sources[r.value], kept = slices.Repeat([]engine.Column{from}, r.times), append(kept, from)
			if !stays {
				cleared = append(cleared, from)
			}
			continue
		}
		sources[r.value] = []engine.Column{from}
		for range r.times - 1 {
			sources[r.value] = append(sources[r.value], w.take())
		}
		copies := slices.Clone(sources[r.value][1:])
		if stays {
			if len(emptied) > 0 {
				w.columns[r.value], emptied = emptied[0], emptied[1:]
			} else {
				w.columns[r.value] = w.take()
			}
			copies = append(copies, w.columns[r.value])
		}
		for _, column := range copies {
			clauses += fmt.Sprintf(" ; copy %s into %s", from.Name(), column.Name())
			w.copied = true
		}
		if r.times == 1 {
			emptied = append(emptied, from)
		} else {
			// Its later readings may follow those of other operands.
			defer func(columns []engine.Column) { w.free = append(w.free, columns...) }(sources[r.value])
		}
	}
	w.free = append(w.free, emptied...)
	return sources, clause("keep", kept) + clauses + clause("clear", cleared), cleared
}

func clause(word string, columns []engine.Column) string {
	if columns == nil {
		return ""
	}
	words := []string{" ;", word}
	for _, column := range columns {
		words = append(words, column.Name())
	}
	return strings.Join(words, " ")
}

// sign is what stands before an operand.
func sign(of kind, first, minus bool) string {
	switch {
	case first && minus:
		return "-"
	case first:
		return ""
	case of == product:
		return " * "
	case of == quotient:
		return " / "
	case minus:
		return " - "
	}
	return " + "
}

func setLine(column engine.Column, input programs.Input) string {
	line := "set " + column.Name()
	if !strings.Contains(input.Name, "(line ") { // it has a letter
		line += " " + input.Name
	}
	if input.Text != "" {
		line += " = " + input.Text
	}
	return line
}
