package sheet

import (
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// highest is a column, with the first line that names it.
type highest struct {
	column engine.Column
	line   text.Line
}

func (h *highest) note(column engine.Column, line text.Line) {
	if column > h.column {
		*h = highest{column, line}
	}
}

// HighestColumn also gives the first line that names it.
func (s *Sheet) HighestColumn() (engine.Column, text.Line) {
	var h highest
	for i := range s.Inputs {
		for _, column := range s.Inputs[i].Columns {
			h.note(column, s.Inputs[i].Line)
		}
	}
	h.note(s.highestInRows.column, s.highestInRows.line)
	for _, result := range s.Results {
		h.note(result.Column, result.Line)
	}
	return h.column, h.line
}

// CheckColumns refuses a sheet that needs a larger store.
func (s *Sheet) CheckColumns(columns engine.Column) error {
	highest, at := s.HighestColumn()
	if highest < columns {
		return nil
	}
	return text.Errorf(s.At(at), "v%d is beyond the store, which ends at v%d; use a plan with columns=%d or more", highest, columns-1, highest+1)
}

// A columnSet is emptied without touching its memory.
type columnSet struct {
	marks   byColumn[uint32]
	emptied uint32 // times
}

func (s *columnSet) empty() { s.emptied++ }

func (s *columnSet) has(c engine.Column) bool { return *s.marks.of(c) == s.emptied+1 }

func (s *columnSet) add(c engine.Column) { *s.marks.of(c) = s.emptied + 1 }
