package programs

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

func (e *rowStop) zeroDivisor() string {
	divisor := e.sheet.DivisorOf(e.stop.Card)
	switch {
	case divisor.Missing != "":
		return "division by zero, since " + divisor.Missing
	case divisor.Letter != "":
		return fmt.Sprintf("division by zero, since %s is 0 on the wheels; give it another value", divisor.Letter)
	}
	return fmt.Sprintf("division by zero; with these inputs the divisor v%d comes to 0 at %d decimals", divisor.Column, e.sheet.decimals)
}

func (e *rowStop) columnFull() string {
	column := e.stop.Column
	obstacle := e.sheet.ObstacleOn(column, e.stop.Card)
	remedy := fmt.Sprintf(`use another column, or add "; clear v%d" to an earlier row`, column)
	if obstacle.Origin != "" {
		remedy += "; it holds " + obstacle.Origin
	}
	switch {
	case obstacle.Clause == "set":
		return fmt.Sprintf(`%v; the "set" before this row puts a number on it too, so use another column for one of them`, e.stop)
	case obstacle.Clause != "":
		return fmt.Sprintf(`%v; this row's "%s" puts a number on it too, so use another column for one of them`, e.stop, obstacle.Clause)
	case obstacle.OfSet:
		return fmt.Sprintf(`v%d is not empty for the "set" before this row; %s`, column, remedy)
	}
	return fmt.Sprintf("%v; %s", e.stop, remedy)
}

// onCarriages words the stops that only a row on the carriages makes.
func (e *rowStop) onCarriages() string {
	if e.stop.Cause == engine.Signed {
		return fmt.Sprintf("%v; use inputs that leave it at 0 or more, or work this row on the mill", e.stop)
	}
	cards := e.sheet.Cursor().Seek(e.stop.Card).Cards().Cards
	leader := slices.IndexFunc(cards, func(c engine.VariableCard) bool { return c.Role == engine.Receive && c.Column.IsCarriage() })
	if leader < 0 {
		leader = slices.IndexFunc(cards, func(c engine.VariableCard) bool { return c.Role == engine.Receive })
	}
	return fmt.Sprintf("v%d does not hold the same figures as %s, whose carries it takes; subtract from them in separate rows", e.stop.Column, cards[leader].Column.Name())
}

// UsesCarriages reports whether a sheet has a row on the carriages, at which a
// negative number stops the run.
func (j *Job) UsesCarriages() bool {
	return j.orEmpty().sheet.UsesCarriages
}
