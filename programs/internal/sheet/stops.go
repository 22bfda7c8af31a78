package sheet

import (
	"cmp"
	"fmt"

	"github.com/millwork-sim/millwork/engine"
)

// A Divisor is what is known without a run of the number by which a row divides.
type Divisor struct {
	Column engine.Column
	// Letter is that of an input that has at most been copied, complemented, moved
	// or restored on the way.
	Letter string
	// Missing says why the column is empty whatever the inputs, and what to do.
	Missing string
}

// DivisorOf describes the last operand of a quotient.
func (s *Sheet) DivisorOf(row engine.CardIndex) Divisor {
	var held content
	var d Divisor
	c, number := newContents(s), rowNumber(row+1)
	c.onRead = func(at cardAt, found *content) {
		if at.row == number && at.keepable { // the divisor is the last
			d.Column, held = c.card(at).Column, *found
		}
	}
	c.follow(number)
	switch {
	case held.state == neverSet:
		d.Missing = fmt.Sprintf("nothing has set v%d; name another column, or give it a number", d.Column)
	case held.state == cleared:
		d.Missing = fmt.Sprintf(`row %d emptied v%d with its "clear"`, held.emptiedBy, d.Column)
	case held.state == givenOff && held.emptiedBy != held.lastRead.row:
		d.Missing = fmt.Sprintf("row %d emptied v%d; its number is needed there and in each row that has read it since", held.emptiedBy, d.Column)
	case held.state == givenOff:
		d.Missing = fmt.Sprintf("row %d emptied v%d; %s", held.emptiedBy, d.Column, adviser{s.Cursor()}.remedy(held.lastRead))
	case held.input != 0 && s.Inputs[held.input-1].Lettered:
		d.Letter = s.Inputs[held.input-1].Name
	}
	return d
}

// An Obstacle is the number that stands on a column which a row needs empty.
type Obstacle struct {
	// Clause is the word by which the same row puts a second number there, if it does.
	Clause string
	// Origin tells how the number came there before the row, if it did.
	Origin string
	// OfSet tells that it is in the way of a number card.
	OfSet bool
}

// ObstacleOn describes what a row finds on a column that it fills.
func (s *Sheet) ObstacleOn(column engine.Column, row engine.CardIndex) (o Obstacle) {
	number := rowNumber(row + 1)
	c := newContents(s)
	c.onFill = func(at cardAt, held *content, by filler) {
		switch {
		case at.row != number || c.card(at).Column != column || held.state != full:
		case held.filledBy == number:
			o.Clause = cmp.Or(o.Clause, by.word(), held.filler.word())
		case o.Origin == "":
			o.Origin, o.OfSet = s.origin(column, held), by == bySet
		}
	}
	c.follow(number)
	return o
}

func (s *Sheet) origin(column engine.Column, h *content) string {
	switch h.filler {
	case byGiven:
		return fmt.Sprintf("the number given on line %d", s.givenOn[column])
	case byResult:
		return fmt.Sprintf("the result of row %d", h.filledBy)
	case bySet, byKeep, byMove, byCopy, byComplement:
	}
	return fmt.Sprintf(`the number left by the "%s" of row %d`, h.filler.word(), h.filledBy)
}
