package sheet

import (
	"cmp"
	"fmt"

	"github.com/millwork-sim/millwork/engine"
)

// store counts the numbers of each column as the rows are read, to check accents
// and to see that the carriages are free. What the columns hold is for [contents].
type store struct {
	columns byColumn[history]
	sets    waitingSets
	last    engine.Operation // of the row before
	// unreliable is set after a row that could not be read: accents from there on
	// would only repeat that mistake.
	unreliable bool
}

// byColumn has a value for each carriage, and then for each column that has been asked for.
type byColumn[T any] []T

const carriages = engine.C3 - engine.C1 + 1

func (b *byColumn[T]) of(c engine.Column) *T {
	i := int(c + carriages)
	if c < 0 {
		i = int(c - engine.C1)
	}
	if i >= len(*b) {
		*b = append(*b, make([]T, i+1-len(*b))...)
	}
	return &(*b)[i]
}

type history struct {
	numbers int64 // how many the column has held, the present one included
	full    bool
}

// extendHistory serves a [shortcut]. An accent on a column whose count grows has been
// found wrong by the second pass.
func extendHistory(before, after *history, _, stretches rowNumber) (history, bool) {
	return history{after.numbers + int64(stretches)*(after.numbers-before.numbers), after.full}, before.full == after.full
}

func (s *store) column(c engine.Column) *history { return s.columns.of(c) }

// checkHeld checks the accents of a column that is read.
func (s *store) checkHeld(m mention) error {
	if m.accents == 0 {
		return nil
	}
	return s.checkAccents(m, max(s.column(m.column).numbers-1, 0))
}

func (s *store) receive(m mention) error {
	h := s.column(m.column)
	*h = history{h.numbers + 1, true}
	return s.checkAccents(m, h.numbers-1)
}

func (s *store) checkAccents(m mention, before int64) error {
	if m.accents == 0 || int64(m.accents) == before || s.unreliable {
		return nil
	}
	const shown = 1000 // far more than a message has room for
	return fmt.Errorf("%v should be %v here: a column takes one accent for each number that it held before, or none at all", m, mention{m.column, int32(min(before, shown))})
}

// follow takes the store through the cards of a row, and returns its first wrong accent.
// The number cards have been followed already, at their own lines.
func (s *store) follow(r *parsedRow, cards []engine.VariableCard) (err error) {
	for _, m := range r.kept {
		err = cmp.Or(err, s.checkHeld(m))
	}
	for e := range (engine.Row{Operation: r.operation, Cards: cards}).Effects() {
		accents := r.accents[e.Index]
		m := mention{e.Column, accents.own}
		var wrong error
		switch e.Action {
		case engine.GivesOff, engine.IsCleared:
			wrong = s.checkHeld(m)
		case engine.TakesCopy, engine.TakesComplement, engine.PassesThrough:
			wrong = cmp.Or(s.checkHeld(mention{e.Giver, accents.giver}), s.receive(m))
		case engine.TakesResult:
			wrong = s.receive(m)
		case engine.TakesNumber, engine.Misplaced:
		}
		if e.Action == engine.GivesOff && !e.Kept || e.Action == engine.IsCleared || e.Action == engine.PassesThrough {
			s.column(e.Column).full = false
		}
		if err == nil {
			err = wrong
		}
	}
	return err
}
