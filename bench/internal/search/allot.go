package search

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
	"github.com/millwork-sim/millwork/programs/expression"
)

// room is how many columns of the store are not taken by given numbers that no row reads.
func (t *task) room() Columns {
	room := Columns(t.job.Plan().Columns)
	for id, v := range t.values {
		if v.Kind == expression.Given && t.readers[id] == nil {
			room--
		}
	}
	return room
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
	// asNeeded tells that a row keeps an operand for one reading and not for the next,
	// which no clause can say.
	asNeeded bool
}

func (a *Arrangement) allot() *allotter {
	w := &allotter{Arrangement: a, columns: map[valueID]engine.Column{}, taken: map[engine.Column]bool{}, unread: map[valueID]int{}, named: a.givens}
	for id, v := range a.values {
		if v.Kind == expression.Given {
			w.columns[valueID(id)], w.taken[v.column] = v.column, true
		}
	}
	for _, m := range a.moves {
		for _, t := range a.operands(m) {
			w.unread[t.Value]++
		}
	}
	for i, m := range a.moves {
		if i == len(a.moves)-1 {
			for _, id := range a.loose {
				w.set(id)
			}
		}
		w.write(m)
	}
	return w
}

// operands are what a row takes from the store, in order.
func (a *Arrangement) operands(m move) []term {
	terms := a.steps[m.step].Terms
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

func (w *allotter) set(id valueID) {
	w.columns[id] = w.take()
	w.lines = append(w.lines, setLine(w.columns[id], w.inputs[w.values[id].input]))
}

func (w *allotter) write(m move) {
	terms := w.operands(m)
	reads := readingsOf(terms)
	for _, r := range reads {
		if _, stands := w.columns[r.value]; !stands {
			w.set(r.value)
		}
	}
	sources, clauses := w.fetch(reads)
	var row strings.Builder
	step := &w.steps[m.step]
	w.columns[step.value] = w.take()
	row.WriteString(w.columns[step.value].Name() + " = ")
	if m.way == held {
		row.WriteString("held * ")
	}
	for i, t := range terms {
		row.WriteString(t.Sign(step.Kind, i == 0) + sources[t.Value][0].Name())
		sources[t.Value] = sources[t.Value][1:]
	}
	w.lines = append(w.lines, row.String()+clauses)
}

// fetch chooses how each operand is kept. It gives the column for each reading of one,
// and the clauses.
func (w *allotter) fetch(reads []reading) (sources map[valueID][]engine.Column, clauses string) {
	sources = map[valueID][]engine.Column{}
	// The columns of an operand that is read again in the row are free only for the result.
	var kept, emptied, emptiedLast []engine.Column
	// A column that is read in this row may take a copy to be kept, but not one that the row reads.
	spare := func() int { return len(w.free) + int(w.most-w.named) }
	for _, r := range reads {
		from := w.columns[r.value]
		w.unread[r.value] -= r.times
		stays := w.unread[r.value] > 0 || w.isResult[r.value]
		wanted := r.times - 1
		if stays && len(emptied) == 0 {
			wanted++
		}
		if (stays || r.times > 1) && (!w.copies || spare() < wanted) {
			if sources[r.value] = slices.Repeat([]engine.Column{from}, r.times); stays {
				kept = append(kept, from)
			} else {
				emptiedLast, w.asNeeded = append(emptiedLast, from), true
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
			emptiedLast = append(emptiedLast, sources[r.value]...)
		}
	}
	w.free = slices.Concat(w.free, emptied, emptiedLast)
	return sources, keepClause(kept) + clauses
}

func keepClause(columns []engine.Column) string {
	if columns == nil {
		return ""
	}
	words := []string{" ; keep"}
	for _, column := range columns {
		words = append(words, column.Name())
	}
	return strings.Join(words, " ")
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
