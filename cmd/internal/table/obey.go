package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// obey does in letters what a row does in numbers, and fills in all but its cells.
func (s *store) obey(row *Row, cards engine.Row, results []programs.ResultColumn) {
	work := working{operation: cards.Operation}
	if work.operation == engine.HeldProduct {
		work.take(s.factor, false)
	}
	var given value // as it stood on the column that last gave off
	var receivers []engine.Column
	delivered := false
	for e := range cards.Effects() {
		// Columns are cleared and moved once the result has arrived.
		if !delivered && (e.Moved || e.Action == engine.IsCleared) {
			s.deliver(row, &work, receivers, results)
			delivered = true
		}
		switch c := s.at(e.Column); e.Action {
		case engine.TakesNumber:
			input := s.inputs[e.Number]
			s.lay(e.Column, value{letters: lettersOf(input)})
			c.number = input.Number
			c.passing = s.standing(c)
		case engine.GivesOff:
			if given = c.value; !e.Moved {
				work.take(s.operand(e), e.Negate)
			}
			if c.last = kept; !e.Kept {
				c.empty()
			}
		case engine.TakesCopy:
			s.lay(e.Column, given)
		case engine.TakesComplement:
			s.lay(e.Column, given.reversed())
		case engine.PassesThrough:
			// The wheels are read only between rows, so it has letters and no number.
			if s.lay(e.Column, given.reversed()); s.content == Letters {
				c.passing = s.standing(c)
			}
			c.empty()
		case engine.TakesResult:
			receivers = append(receivers, e.Column)
		case engine.IsCleared, engine.Misplaced: // no job loads with a misplaced card
			c.empty()
		}
	}
	if !delivered {
		s.deliver(row, &work, receivers, results)
	}
	for _, result := range results {
		c := s.at(result.Column)
		if c.result = result.Name; !s.given[result.Name] {
			c.letters, c.complemented = named(result.Name), false
		}
		row.Results = append(row.Results, result.Name)
	}
}

func (c *column) empty() { c.value, c.last = value{}, emptied }

func (s *store) operand(e engine.Effect) operand {
	given := operand{s.at(e.Column).value, s.accented(e.Column)}
	if e.Reversed {
		return operand{given.reversed(), join(Formula{"~", `{\sim}`}, given.from)}
	}
	return given
}

func (s *store) nameFor(row *Row, accents int) expression {
	return named(s.prefix + strconv.Itoa(int(row.Card)+1) + strings.Repeat("'", accents))
}

// deliver lays the outcome of a row on its receivers, under the name of a
// result if one of them holds it to the end.
func (s *store) deliver(row *Row, work *working, receivers []engine.Column, results []programs.ResultColumn) {
	if s.factor = work.first; work.operation == engine.CarriageSubtraction {
		s.subtract(row, work.first, receivers)
		return
	}
	var name string
	if i := slices.IndexFunc(results, func(r programs.ResultColumn) bool { return s.at(r.Column).final.action == engine.TakesResult }); i >= 0 {
		name = results[i].Name
	}
	outcome, code := work.finish(row)
	if work.operation == engine.Print {
		row.Code = join(word("print "), code)
		return
	} else if len(receivers) == 0 {
		row.Code = join(word("clear "), code)
		return
	}
	// A result that has the letter of an input cannot go by it, or x-x would cancel.
	if name != "" && !s.given[name] {
		outcome = value{letters: named(name)}
	} else if row.Sign.Text != "" && length(outcome.letters.Text) > longestCell {
		outcome.letters = s.nameFor(row, 0)
		row.Name = outcome.letters.Formula
	}
	for _, c := range receivers {
		s.lay(c, outcome)
		s.at(c).result = name
	}
	if row.Code = join(s.list(receivers), plain(" = "), code); name != "" {
		row.Code = join(named(name).Formula, plain(" = "), row.Code)
	}
}

// subtract takes the giver from each receiver. The carriages may hold different
// numbers, so the row has an algebra for each, and a second long one is R7'.
func (s *store) subtract(row *Row, giver operand, receivers []engine.Column) {
	row.Operation, row.Sign = engine.CarriageSubtraction, Formula{"−", "-"}
	var algebras []Formula
	differences, long := map[Formula]expression{}, 0
	for _, at := range receivers {
		c := s.at(at)
		var t terms
		t.add(c.expression(), false)
		t.add(giver.expression(), true)
		difference := t.total()
		if _, met := differences[difference.Formula]; !met {
			algebras, differences[difference.Formula] = append(algebras, difference.Formula), difference
			if length(difference.Text) > longestCell {
				differences[difference.Formula], row.Name = s.nameFor(row, long), s.nameFor(row, 0).Formula
				long++
			}
		}
		c.empty()
		s.lay(at, value{letters: differences[difference.Formula]})
	}
	row.Algebra = commas(algebras)
	row.Code = join(s.list(receivers), Formula{" -= ", `\mathrel{{-}{=}}`}, giver.from)
}

func (s *store) list(columns []engine.Column) Formula {
	names := make([]Formula, len(columns))
	for i, c := range columns {
		names[i] = s.accented(c)
	}
	return commas(names)
}

func commas(items []Formula) Formula {
	parts := make([]Formula, 0, 2*len(items))
	for _, item := range items {
		parts = append(parts, plain(", "), item)
	}
	return join(parts[min(1, len(parts)):]...)
}
