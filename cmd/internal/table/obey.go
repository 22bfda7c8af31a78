package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// obey follows the cards of one row, and fills in all but its cells.
func (s *store) obey(row *Row, cards programs.Row, results []programs.ResultColumn) {
	work := working{operation: cards.Operation}
	if work.operation == engine.HeldProduct {
		work.take(s.factor, false)
	}
	// The cards from the first Clear or Move act once the result has arrived.
	end := slices.IndexFunc(cards.Cards, func(c engine.VariableCard) bool { return c.Role == engine.Clear || c.Role == engine.Move })
	if end < 0 {
		end = len(cards.Cards)
	}
	receivers, after := s.follow(cards.Cards[:end], &work), cards.Cards[end:]
	s.factor = work.first
	if work.operation == engine.CarriageSubtraction {
		s.subtract(row, work.first, receivers)
	} else {
		s.deliver(row, &work, receivers, resultAmong(results, receivers, after))
	}
	s.follow(after, &work)
	for _, result := range results {
		c := s.at(result.Column)
		if c.result = result.Name; !s.given[result.Name] {
			c.letters, c.complemented = named(result.Name), false
		}
		row.Results = append(row.Results, result.Name)
	}
}

// follow obeys variable cards, but for those that receive, whose columns it returns.
func (s *store) follow(cards []engine.VariableCard, work *working) (receivers []engine.Column) {
	var given value // as it stood on the column that last gave off
	for i, card := range cards {
		c := s.at(card.Column)
		switch card.Role {
		case engine.Set:
			input := s.inputs[card.Number]
			s.lay(card.Column, value{letters: lettersOf(input)})
			c.number = input.Number
			c.passing = s.standing(c)
		case engine.Supply:
			given = c.value
			work.take(s.supply(card, keeps(cards[i:])), card.Negate)
		case engine.Move:
			given = c.value
			c.empty()
		case engine.Copy, engine.Into:
			s.lay(card.Column, given)
		case engine.Complement:
			s.lay(card.Column, given.reversed())
		case engine.Through:
			// The wheels are read only between rows, so it has letters and no number.
			if s.lay(card.Column, given.reversed()); s.content == Letters {
				c.passing = s.standing(c)
			}
			c.empty()
		case engine.Receive:
			receivers = append(receivers, card.Column)
		case engine.Clear:
			c.empty()
		}
	}
	return receivers
}

// keeps tells whether the Supply at the head of some cards has its number put back.
func keeps(cards []engine.VariableCard) bool {
	for _, card := range cards[1:] {
		if card.Role != engine.Complement && card.Role != engine.Copy {
			return cards[0].Keep || card.Role == engine.Through
		}
	}
	return cards[0].Keep
}

func (c *column) empty() { c.value, c.last = value{}, emptied }

func (s *store) supply(card engine.VariableCard, keep bool) operand {
	c := s.at(card.Column)
	given := operand{c.value, s.accented(card.Column)}
	if card.Reversed {
		given = operand{c.reversed(), join(Formula{"~", `{\sim}`}, given.from)}
	}
	if c.last = kept; !keep {
		c.empty()
	}
	return given
}

func (s *store) nameFor(row *Row, accents int) expression {
	return named(s.prefix + strconv.Itoa(int(row.Card)+1) + strings.Repeat("'", accents))
}

// deliver lays the outcome of a row on its receivers, under the name of a
// result if one of them holds it to the end.
func (s *store) deliver(row *Row, work *working, receivers []engine.Column, name string) {
	outcome, code := work.finish(row)
	if len(receivers) == 0 {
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

// resultAmong names a result that a receiver still holds after the row's last cards.
func resultAmong(results []programs.ResultColumn, receivers []engine.Column, after []engine.VariableCard) string {
	if len(results) == 0 {
		return ""
	}
	holds := map[engine.Column]bool{}
	for _, c := range receivers {
		holds[c] = true
	}
	for _, card := range after {
		delete(holds, card.Column)
	}
	for _, result := range results {
		if holds[result.Column] {
			return result.Name
		}
	}
	return ""
}
