package sheet

import (
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// HighestColumn also gives the first line that names it.
func (s *Sheet) HighestColumn() (highest engine.Column, at text.Line) {
	note := func(column engine.Column, line text.Line) {
		if column > highest {
			highest, at = column, line
		}
	}
	for _, input := range s.Inputs {
		for _, column := range input.Columns {
			note(column, input.Line)
		}
	}
	set := map[engine.NumberIndex]bool{}
	for _, row := range s.Rows {
		for _, card := range row.Cards {
			// An input's line is that of its first set, unless it is also given.
			if card.Role == engine.Set && !set[card.Number] && len(s.Inputs[card.Number].Columns) == 0 {
				set[card.Number] = true
				note(card.Column, s.Inputs[card.Number].Line)
			}
			note(card.Column, row.Line)
		}
	}
	for _, result := range s.Results {
		note(result.Column, result.Line)
	}
	return highest, at
}

// CheckColumns refuses a sheet that needs a larger store.
func (s *Sheet) CheckColumns(columns engine.Column) error {
	highest, at := s.HighestColumn()
	if highest < columns {
		return nil
	}
	return text.Errorf(s.At(at), "v%d is beyond the store, which ends at v%d; use a plan with columns=%d or more", highest, columns-1, highest+1)
}

// LastOperand is the column that a row reads last: the divisor of a quotient.
func (r Row) LastOperand() (column engine.Column) {
	for _, card := range r.Cards {
		if card.Role == engine.Supply {
			column = card.Column
		}
	}
	return column
}

// FillingClause names the clause by which a row puts a number on a column that
// it also has receive something else. It is empty if there is none.
func (r Row) FillingClause(column engine.Column) (clause string) {
	var supplied engine.Column
	fillings, moving := 0, false
	for _, card := range r.Cards {
		if moving = moving || card.Role == engine.Move; card.Role == engine.Supply {
			supplied = card.Column
		}
		switch {
		case card.Role == engine.Through && !moving && supplied == column:
			clause = "keep"
		case card.Column != column:
			continue
		case card.Role == engine.Supply && !card.Keep && clause == "set", card.Role == engine.Move:
			fillings, clause = 0, ""
			continue
		case moving:
			clause = "move"
		case card.Keep && clause == "set":
			clause = "keep"
			continue
		case card.Keep, card.Role == engine.Through:
			clause = "keep"
		case card.Role == engine.Copy, card.Role == engine.Complement, card.Role == engine.Set:
			clause = card.Role.String()
		case card.Role != engine.Receive:
			continue
		}
		if fillings++; fillings > 1 {
			return clause
		}
	}
	return ""
}

// DivisorLetter gives the letter by which a row divides, if its divisor is an
// input that has at most been copied, complemented, moved or restored on the way.
func (s *Sheet) DivisorLetter(row engine.CardIndex) (supplied string) {
	letters := map[engine.Column]string{}
	for _, input := range s.Inputs {
		for _, column := range input.Columns {
			letters[column] = input.letter()
		}
	}
	for _, r := range s.Rows[:row+1] {
		var giver engine.Column
		var moved string
		moving, passes := false, r.Operation == engine.Transfer || r.Operation == engine.CarriageTransfer
		for _, card := range r.Cards {
			switch card.Role {
			case engine.Set:
				letters[card.Column] = s.Inputs[card.Number].letter()
			case engine.Supply:
				if giver, supplied = card.Column, letters[card.Column]; !card.Keep {
					delete(letters, giver)
				}
			case engine.Through:
				if !moving {
					letters[giver] = supplied
				}
			case engine.Move:
				moving, moved = true, letters[card.Column]
				delete(letters, card.Column)
			case engine.Into:
				letters[card.Column] = moved
			case engine.Copy, engine.Complement, engine.Receive, engine.Clear:
				if letters[card.Column] = supplied; card.Role == engine.Clear || card.Role == engine.Receive && !passes {
					delete(letters, card.Column)
				}
			}
		}
	}
	return supplied
}

func (i Input) letter() string {
	if i.Lettered {
		return i.Name
	}
	return ""
}
