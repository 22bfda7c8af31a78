package table

import (
	"context"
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

// reversed is the value as wheels take it that turn the other way.
func (v value) reversed() value { return value{v.letters, !v.complemented, v.origin} }

// event is the last thing that happened to a column.
type event uint8

const (
	emptied event = iota
	kept
	received
)

// A change is an effect that fills a column or leaves it empty, and the row that has it.
type change struct {
	row    engine.CardIndex
	action engine.Action
	fills  bool
}

type column struct {
	value
	number engine.Number
	held   int // numbers that it has held, the present one among them
	last   event
	result string // if that was what it last received
	used   bool
	final  change // the last of the whole run
	// passing is what the present row set on it, or passed through it.
	passing Formula
}

// store follows the cards in letters, as the engine does in numbers.
type store struct {
	columns   []column
	carriages [engine.C3 - engine.C1 + 1]column
	inputs    []programs.Input
	content   Content
	decimals  engine.Figures
	prefix    string // of the names that long algebra gives way to
	given     map[string]bool
	factor    operand // whose table of multiples stands in the mill
}

// An operand is a value on its way to the mill, and the accented column that gave it.
type operand struct {
	value
	from Formula
}

func newStore(job *programs.Job, content Content) *store {
	s := &store{columns: make([]column, job.Plan().Columns), content: content, decimals: job.Decimals(), inputs: job.Inputs(), given: map[string]bool{}}
	var names []string
	for _, input := range s.inputs {
		names, s.given[input.Name] = append(names, input.Name), true
		for _, c := range input.Columns[:len(input.Columns)-len(input.SetColumns)] {
			s.columns[c] = column{value: value{letters: lettersOf(input), origin: columnName(c)}, number: input.Number, held: 1, used: true}
		}
	}
	for _, result := range job.ResultColumns() {
		names = append(names, result.Name)
	}
	s.prefix = freePrefix(names)
	return s
}

// survey reads some rows ahead of the run, for the columns that are used and the last change of each.
func (s *store) survey(ctx context.Context, job *programs.Job, rows engine.Count) error {
	for row := range engine.CardIndex(rows) {
		if err := ctx.Err(); err != nil {
			return err
		}
		cards, _ := job.RowCards(row)
		for e := range cards.Effects() {
			c := s.at(e.Column)
			if c.used = true; !e.Kept {
				c.final = change{row, e.Action, e.Action != engine.GivesOff && e.Action != engine.PassesThrough && e.Action != engine.IsCleared}
			}
		}
	}
	return nil
}

func lettersOf(input programs.Input) expression {
	letters, fits := constant(input.Text)
	switch {
	case input.Constant && fits:
		return letters
	case input.Constant && len(input.SetColumns) > 0: // its name has its line in it, and is no algebra
		return expression{Formula: word(input.Text), rank: sum}
	}
	return named(input.Name)
}

func (s *store) at(c engine.Column) *column {
	if c.IsCarriage() {
		return &s.carriages[c-engine.C1]
	}
	return &s.columns[c]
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

func (s *store) accented(c engine.Column) Formula { return accented(c, max(s.at(c).held-1, 0)) }

// lay puts a value on a column. Under --unchecked the column may be full, and
// what it then holds has no algebra, so it goes by the column's name.
func (s *store) lay(at engine.Column, v value) {
	c := s.at(at)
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
	if c.passing.Text == "" || c.passing == s.left(c) {
		return s.left(c)
	}
	return join(c.passing, Formula{"→", `{\to}`}, s.left(c))
}

// left is what the last row left on a column.
func (s *store) left(c *column) Formula {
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
