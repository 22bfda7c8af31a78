package programs

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

func (e *rowStop) columnFull() string {
	row, column := e.sheet.Rows[e.stop.Card], e.stop.Column
	sets := slices.ContainsFunc(row.Cards, func(c engine.VariableCard) bool { return c.Role == engine.Set && c.Column == column })
	switch clause := row.FillingClause(column); {
	case clause == "set":
		return fmt.Sprintf(`%v; the "set" before this row puts a number on it too, so use another column for one of them`, e.stop)
	case clause != "":
		return fmt.Sprintf(`%v; this row's "%s" puts a number on it too, so use another column for one of them`, e.stop, clause)
	case sets:
		return fmt.Sprintf(`v%d is not empty for the "set" before this row; use another column, or add "; clear v%[1]d" to an earlier row`, column)
	}
	return fmt.Sprintf(`%v; use another column, or add "; clear v%d" to an earlier row`, e.stop, column)
}

// onCarriages words the stops that only a row on the carriages makes.
func (e *rowStop) onCarriages() string {
	if e.stop.Cause == engine.Signed {
		return fmt.Sprintf("%v; use inputs that leave it at 0 or more, or work this row on the mill", e.stop)
	}
	cards := e.sheet.Rows[e.stop.Card].Cards
	leader := slices.IndexFunc(cards, func(c engine.VariableCard) bool { return c.Role == engine.Receive && c.Column.IsCarriage() })
	if leader < 0 {
		leader = slices.IndexFunc(cards, func(c engine.VariableCard) bool { return c.Role == engine.Receive })
	}
	return fmt.Sprintf("v%d does not hold the same figures as %s, whose carries it takes; subtract from them in separate rows", e.stop.Column, cards[leader].Column.Name())
}

// UsesCarriages reports whether a sheet has a row on the carriages, at which a
// negative number stops the run.
func (j *Job) UsesCarriages() bool {
	return slices.ContainsFunc(j.orEmpty().sheet.Rows, func(r sheet.Row) bool { return sheet.OnCarriages(r.Operation) })
}
