package table

import (
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A value is a number as the table knows it. The zero value is an empty column's.
type value struct {
	letters      expression
	complemented bool
	origin       Formula // the accented column on which it first stood
}

func (v value) expression() expression {
	if v.complemented {
		return v.letters.complement()
	}
	return v.letters
}

// event is the last thing that happened to a column.
type event uint8

const (
	emptied event = iota
	kept
	received
)

type column struct {
	value
	number engine.Number
	held   int // numbers that it has held, the present one among them
	last   event
	result string // if that was what it last received
	used   bool
}

// store follows the cards in letters, as the engine does in numbers.
type store struct {
	columns  []column
	content  Content
	decimals engine.Figures
	prefix   string // of the names that long algebra gives way to
	given    map[string]bool
	factor   operand // whose table of multiples stands in the mill
}

// An operand is a value on its way to the mill, and the accented column that gave it.
type operand struct {
	value
	from Formula
}

func newStore(job *programs.Job, content Content) *store {
	s := &store{columns: make([]column, job.Plan().Columns), content: content, decimals: job.Decimals(), given: map[string]bool{}}
	var names []string
	for _, input := range job.Inputs() {
		names, s.given[input.Name] = append(names, input.Name), true
		letters, fits := constant(input.Text)
		if !input.Constant || !fits {
			letters = named(input.Name)
		}
		for _, c := range input.Columns {
			s.columns[c] = column{value: value{letters: letters, origin: columnName(c)}, number: input.Number, held: 1, used: true}
		}
	}
	for _, result := range job.ResultColumns() {
		names = append(names, result.Name)
	}
	s.prefix = freePrefix(names)
	return s
}

// freePrefix is R, for "row", unless the sheet has a name such as R1 of its own.
func freePrefix(names []string) string {
	taken := map[string]bool{}
	for _, name := range names {
		stem := strings.TrimRight(name, "0123456789")
		taken[stem] = taken[stem] || stem != name
	}
	prefix := "R"
	for taken[prefix] {
		prefix += "R"
	}
	return prefix
}

func (s *store) accented(c engine.Column) Formula { return accented(c, max(s.columns[c].held-1, 0)) }

// lay puts a value on a column. Under --unchecked the column may be full, and
// what it then holds has no algebra, so it goes by the column's name.
func (s *store) lay(at engine.Column, v value) {
	c := &s.columns[at]
	full := c.letters.rank != nothing && !c.number.IsZero()
	c.held++
	if full {
		v = value{letters: expression{Formula: s.accented(at), rank: single}}
	}
	if v.origin.Text == "" {
		v.origin = s.accented(at)
	}
	c.value, c.last, c.result = v, received, ""
}

func (s *store) supply(card engine.VariableCard) operand {
	c := &s.columns[card.Column]
	given := operand{c.value, s.accented(card.Column)}
	if c.last = kept; !card.Keep {
		c.value, c.last = value{}, emptied
	}
	return given
}

// obey follows the cards of one row, and fills in all but its cells.
func (s *store) obey(row *Row, cards programs.Row, results []programs.ResultColumn) {
	work := working{operation: cards.Operation}
	if work.operation == engine.HeldProduct {
		work.take(s.factor, false)
	}
	var given operand
	var receivers, cleared []engine.Column
	for _, card := range cards.Cards {
		switch card.Role {
		case engine.Supply:
			given = s.supply(card)
			work.take(given, card.Negate)
		case engine.Copy:
			s.lay(card.Column, given.value)
		case engine.Complement:
			s.lay(card.Column, value{given.letters, !given.complemented, given.origin})
		case engine.Receive:
			receivers = append(receivers, card.Column)
		case engine.Clear:
			cleared = append(cleared, card.Column)
		}
	}
	s.factor = work.first
	s.deliver(row, &work, receivers, results)
	for _, c := range cleared {
		s.columns[c].value, s.columns[c].last = value{}, emptied
	}
}

// deliver lays the outcome of a row on its receivers, under the name of a
// result if one of them holds it to the end.
func (s *store) deliver(row *Row, work *working, receivers []engine.Column, results []programs.ResultColumn) {
	outcome, code := work.finish(row)
	name, parts := resultAmong(results, receivers), make([]Formula, 0, 2*len(receivers)+3)
	if name != "" {
		parts = append(parts, named(name).Formula, plain(" = "))
	}
	// A result that has the letter of an input cannot go by it, or x-x would cancel.
	if name != "" && !s.given[name] {
		outcome = value{letters: named(name)}
	} else if work.operation != engine.Transfer && length(outcome.letters.Text) > longestCell {
		outcome.letters = named(s.prefix + strconv.Itoa(int(row.Card)+1))
		row.Name = outcome.letters.Formula
	}
	for _, c := range receivers {
		s.lay(c, outcome)
		s.columns[c].result = name
		parts = append(parts, s.accented(c), plain(", "))
	}
	row.Code = join(append(parts[:max(len(parts)-1, 0)], plain(" = "), code)...)
	for _, result := range results {
		c := &s.columns[result.Column]
		if c.result = result.Name; !s.given[result.Name] {
			c.letters, c.complemented = named(result.Name), false
		}
		row.Results = append(row.Results, result.Name)
	}
}

func resultAmong(results []programs.ResultColumn, receivers []engine.Column) string {
	if len(results) == 0 {
		return ""
	}
	receives := map[engine.Column]bool{}
	for _, c := range receivers {
		receives[c] = true
	}
	for _, result := range results {
		if receives[result.Column] {
			return result.Name
		}
	}
	return ""
}

// standing is what a column holds, and empty if it holds nothing.
func (s *store) standing(c *column) Formula {
	switch {
	case c.letters.rank == nothing:
		return Formula{}
	case s.content == Letters:
		return c.expression().Formula
	case s.decimals == 0:
		return plain(c.number.String())
	}
	return plain(strings.TrimSuffix(strings.TrimRight(c.number.Decimal(s.decimals), "0"), "."))
}

// cell is the entry of a column that the last row changed.
func (s *store) cell(c *column) Formula {
	switch {
	case c.letters.rank == nothing:
		return plain("0")
	case c.last == kept && s.content == Letters:
		return join(plain("0/"), c.expression().atLeast(product).Formula)
	case c.last == kept:
		return join(plain("0/"), s.standing(c))
	case c.result != "" && s.content == Letters:
		return join(Formula{"=", "{=}"}, named(c.result).Formula)
	}
	return s.standing(c)
}
