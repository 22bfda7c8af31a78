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
