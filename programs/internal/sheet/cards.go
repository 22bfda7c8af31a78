package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// check refuses a row that reads well but that no cards could order.
func (r *parsedRow) check() error {
	received := map[engine.Column]bool{}
	for _, m := range r.receivers {
		if received[m.column] {
			return fmt.Errorf("v%d receives the result twice; name it once", m.column)
		}
		received[m.column] = true
	}
	for _, m := range r.cleared {
		if received[m.column] {
			return fmt.Errorf("v%d would be cleared as soon as it had received the result; clear it in an earlier row", m.column)
		}
	}
	if r.operation == engine.Transfer {
		return r.checkTransfer(received)
	}
	return r.checkClauses()
}

func (r *parsedRow) checkTransfer(received map[engine.Column]bool) error {
	if len(r.kept)+len(r.layings) > 0 {
		return errors.New("restore does not go through the mill, so it takes no keep, copy or complement")
	}
	source := r.operands[0].column
	if received[source] {
		return fmt.Errorf("v%d cannot be restored onto itself; name another column", source)
	}
	return nil
}

func (r *parsedRow) checkClauses() error {
	if len(r.kept)+len(r.layings) == 0 {
		return nil
	}
	isOperand := map[engine.Column]bool{}
	for _, o := range r.operands {
		isOperand[o.column] = true
	}
	for _, m := range r.kept {
		if !isOperand[m.column] {
			return fmt.Errorf("%v is not an operand of this row, so it cannot be kept", m)
		}
	}
	laid := map[[2]engine.Column]bool{}
	for _, l := range r.layings {
		pair := [2]engine.Column{l.from.column, l.to.column}
		switch {
		case !isOperand[l.from.column]:
			return fmt.Errorf("%v is not an operand of this row; a copy or complement is laid as its number goes to the mill", l.from)
		case l.from.column == l.to.column:
			return fmt.Errorf(`v%d cannot receive while it gives off; to put it back write "keep v%[1]d"`, l.to.column)
		case laid[pair]:
			return fmt.Errorf("v%d receives from v%d twice; name it once", l.to.column, l.from.column)
		}
		laid[pair] = true
	}
	return nil
}

// appendCards adds the row's variable cards in the order of events. A column that is
// read twice lays its copies and complements the first time.
func (r *parsedRow) appendCards(cards []engine.VariableCard) []engine.VariableCard {
	slices.SortFunc(r.kept, func(a, b mention) int { return cmp.Compare(a.column, b.column) })
	laid := r.layingsBySource()
	for _, o := range r.operands {
		cards = append(cards, engine.VariableCard{Role: engine.Supply, Column: o.column, Negate: o.negate, Keep: r.keeps(o.column)})
		for _, l := range laid[o.column] {
			cards = append(cards, engine.VariableCard{Role: l.role, Column: l.to.column})
		}
		delete(laid, o.column)
	}
	for _, m := range r.receivers {
		cards = append(cards, engine.VariableCard{Role: engine.Receive, Column: m.column})
	}
	for _, m := range r.cleared {
		cards = append(cards, engine.VariableCard{Role: engine.Clear, Column: m.column})
	}
	return cards
}

// keeps needs r.kept sorted, as appendCards leaves it.
func (r *parsedRow) keeps(column engine.Column) bool {
	_, found := slices.BinarySearchFunc(r.kept, column, func(m mention, c engine.Column) int { return cmp.Compare(m.column, c) })
	return found
}

func (r *parsedRow) layingsBySource() map[engine.Column][]laying {
	if len(r.layings) == 0 {
		return nil
	}
	laid := map[engine.Column][]laying{}
	for _, l := range r.layings {
		laid[l.from.column] = append(laid[l.from.column], l)
	}
	return laid
}
