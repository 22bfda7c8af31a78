package straight

import (
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A step is a row of an arrangement, apart from its columns.
type step struct {
	operation engine.Operation
	terms     []term
}

type term struct {
	value
	minus bool
}

// Fit writes an arrangement of the run's [Run.Plain] sheet on the run's own columns, so
// that it leaves each of them as the run does. It gives nil if it finds no way.
func (run Run) Fit(arranged *programs.Job) (rows []string) {
	e, columns := run.follow(), run.columns()
	steps, holds := stepsOf(arranged, columns, e.start)
	f := fitter{effect: e, columns: columns, holds: maps.Clone(e.start), lastRead: map[value]engine.Count{}}
	results := arranged.ResultColumns()
	for _, c := range columns {
		if e.end[c].row > 0 {
			f.end[c], results = holds[results[0].Column], results[1:]
			if f.end[c] == (value{}) {
				return nil
			}
		}
	}
	for i, s := range steps {
		for _, t := range s.terms {
			f.lastRead[t.value] = engine.Count(i + 1)
		}
	}
	for i, s := range steps {
		row, ok := f.write(engine.Count(i+1), s)
		if !ok {
			return nil
		}
		rows = append(rows, row)
	}
	if !maps.Equal(f.holds, f.end) {
		return nil
	}
	return rows
}

// stepsOf gives the rows of a plain sheet, and what its columns hold at the end.
func stepsOf(job *programs.Job, columns []column, start map[column]value) (steps []step, holds map[engine.Column]value) {
	holds = map[engine.Column]value{}
	for i, c := range columns {
		holds[engine.Column(i)] = start[c]
	}
	for index := range engine.CardIndex(job.CardCount()) {
		row := job.Row(index)
		s := step{operation: row.Operation}
		var given value
		for effect := range row.Effects() {
			switch effect.Action {
			case engine.GivesOff:
				given = holds[effect.Column]
				s.terms = append(s.terms, term{given, effect.Negate})
			case engine.TakesCopy:
				holds[effect.Column] = given
			case engine.TakesResult:
				holds[effect.Column] = value{row: engine.Count(index + 1)}
			case engine.TakesNumber, engine.TakesComplement, engine.PassesThrough, engine.IsCleared, engine.Misplaced: // the search writes none for a run
			}
		}
		steps = append(steps, s)
	}
	return steps, holds
}

type fitter struct {
	effect
	columns  []column
	holds    map[column]value
	lastRead map[value]engine.Count
}

// isWanted reports whether a column must still hold its number after a row.
func (f *fitter) isWanted(c column, after engine.Count) bool {
	return f.end[c] == f.holds[c] || f.lastRead[f.holds[c]] > after
}

func (f *fitter) write(number engine.Count, s step) (row string, ok bool) {
	var sources, kept, cleared []column
	for i, t := range s.terms {
		at := slices.IndexFunc(f.columns, func(c column) bool { v, full := f.holds[c]; return full && v == t.value })
		if at < 0 {
			return "", false
		}
		source, word := f.columns[at], string(f.columns[at])
		if t.found != "" && slices.Contains(f.inputs, operand{source, true}) {
			word = "0" + word
		}
		if (f.isWanted(source, number) || slices.Contains(sources, source)) && !slices.Contains(kept, source) {
			kept = append(kept, source)
		}
		sources, row = append(sources, source), row+s.sign(i)+word
	}
	for _, c := range sources {
		if !slices.Contains(kept, c) {
			delete(f.holds, c)
		}
	}
	receivers := f.receivers(value{row: number})
	for _, c := range receivers {
		if _, full := f.holds[c]; full {
			return "", false
		}
		f.holds[c] = value{row: number}
	}
	for _, c := range f.columns {
		if _, full := f.holds[c]; full && !f.isWanted(c, number) {
			cleared = append(cleared, c)
			delete(f.holds, c)
		}
	}
	return list("", receivers, ", ") + " = " + row + list(" ; keep ", kept, " ") + list(" ; clear ", cleared, " "), receivers != nil
}

// receivers gives the columns on which a value must end, or else one that is free until its last reading.
func (f *fitter) receivers(made value) (homes []column) {
	for _, c := range f.columns {
		if f.end[c] == made {
			homes = append(homes, c)
		}
	}
	for _, c := range f.columns {
		if _, full := f.holds[c]; homes == nil && !full && (f.end[c].row == 0 || f.end[c].row >= f.lastRead[made]) {
			homes = append(homes, c)
		}
	}
	return homes
}

// sign is what stands before an operand.
func (s step) sign(operand int) string {
	switch minus := s.terms[operand].minus; {
	case s.operation == engine.HeldProduct:
		return "held * "
	case operand == 0 && minus:
		return "-"
	case operand == 0:
		return ""
	case s.operation == engine.Product:
		return " * "
	case s.operation == engine.Quotient:
		return " / "
	case minus:
		return " - "
	}
	return " + "
}

func list(before string, columns []column, between string) string {
	if columns == nil {
		return ""
	}
	words := make([]string, len(columns))
	for i, c := range columns {
		words[i] = string(c)
	}
	return before + strings.Join(words, between)
}
