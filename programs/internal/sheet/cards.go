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
			return fmt.Errorf("%s receives the result twice; name it once", m.column.Name())
		}
		received[m.column] = true
	}
	cleared := map[engine.Column]bool{}
	for _, m := range r.cleared {
		switch {
		case received[m.column]:
			return fmt.Errorf("%s would be cleared as soon as it had received the result; clear it in an earlier row", m.column.Name())
		case cleared[m.column]:
			return fmt.Errorf("%s is cleared twice; name it once", m.column.Name())
		}
		cleared[m.column] = true
	}
	if OnCarriages(r.operation) {
		return r.checkOnCarriages(received, cleared)
	}
	if slices.ContainsFunc(r.kept, mention.isCarriage) || slices.ContainsFunc(r.cleared, mention.isCarriage) {
		return errNotOnCarriages
	}
	if r.operation == engine.Transfer {
		return cmp.Or(r.checkTransfer(received, cleared), r.checkMoves())
	}
	return cmp.Or(r.checkClauses(), r.checkReturns(), r.checkMoves())
}

func (r *parsedRow) checkMoves() error {
	for _, m := range r.moves {
		if through := m.through.column; through == m.from.column || through == m.into.column {
			return fmt.Errorf("v%d cannot receive while it gives off; move the number through another column, which is empty", through)
		}
	}
	return nil
}

// checkReturns sees that nothing touches either column of an operand that is
// kept through another, from when it leaves until it is back.
func (r *parsedRow) checkReturns() (err error) {
	if !slices.ContainsFunc(r.layings, laying.returns) {
		return nil
	}
	away := map[engine.Column]laying{}
	expectFree := func(m mention) {
		if l, taken := away[m.column]; taken && err == nil {
			err = fmt.Errorf(`v%d is needed again in this row, while v%d is away on v%d; use another column, or a plain "keep v%[2]d"`, m.column, l.from.column, l.to.column)
		}
	}
	laid := r.layingsBySource()
	for _, o := range r.operands {
		expectFree(o.mention)
		for _, l := range laid[o.column] {
			expectFree(l.to)
		}
		for _, l := range laid[o.column] {
			if !l.returns() {
				continue
			}
			if _, twice := away[o.column]; twice || slices.ContainsFunc(r.kept, func(m mention) bool { return m.column == o.column }) {
				return cmp.Or(err, fmt.Errorf(`v%d is kept twice; leave out one "keep"`, o.column))
			}
			away[o.column], away[l.to.column] = l, l
		}
		delete(laid, o.column)
	}
	for _, m := range r.cleared {
		expectFree(m)
	}
	return err
}

func (l laying) returns() bool { return l.role == engine.Through }

func (r *parsedRow) checkTransfer(received, cleared map[engine.Column]bool) error {
	if len(r.kept)+len(r.layings) > 0 {
		return errors.New("restore does not go through the mill, so it takes no keep, copy or complement")
	}
	source := r.operands[0].column
	switch {
	case r.operands[0].reversed:
		return errors.New(`restore undoes a complement by itself; leave out the "~"`)
	case received[source]:
		return fmt.Errorf("v%d cannot be restored onto itself; name another column", source)
	case cleared[source]:
		return errClearsGiver(source)
	}
	return nil
}

func errClearsGiver(giver engine.Column) error {
	return fmt.Errorf(`%s is left at zero by giving off; leave it out of the "clear"`, giver.Name())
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
		case l.from.isCarriage():
			return errNotOnCarriages
		case !isOperand[l.from.column] && l.returns():
			return fmt.Errorf("%v is not an operand of this row, so it cannot be kept", l.from)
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
		cards = append(cards, engine.VariableCard{Role: engine.Supply, Column: o.column, Negate: o.negate, Keep: r.keeps(o.column), Reversed: o.reversed})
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
	for _, m := range r.moves {
		cards = append(cards,
			engine.VariableCard{Role: engine.Move, Column: m.from.column},
			engine.VariableCard{Role: engine.Through, Column: m.through.column},
			engine.VariableCard{Role: engine.Into, Column: m.into.column})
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
