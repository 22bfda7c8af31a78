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
	r.received.empty()
	r.emptied.empty()
	for _, m := range r.receivers {
		if r.received.has(m.column) {
			return fmt.Errorf("%s receives the result twice; name it once", m.column.Name())
		}
		r.received.add(m.column)
	}
	for _, m := range r.cleared {
		switch {
		case r.received.has(m.column):
			return fmt.Errorf("%s would be cleared as soon as it had received the result; clear it in an earlier row", m.column.Name())
		case r.emptied.has(m.column):
			return fmt.Errorf("%s is cleared twice; name it once", m.column.Name())
		}
		r.emptied.add(m.column)
	}
	if OnCarriages(r.operation) {
		return r.checkOnCarriages()
	}
	if slices.ContainsFunc(r.kept, mention.isCarriage) || slices.ContainsFunc(r.cleared, mention.isCarriage) {
		return errNotOnCarriages
	}
	if r.operation == engine.Transfer {
		return cmp.Or(r.checkTransfer(), r.checkMoves())
	}
	if r.operation == engine.Print {
		if err := r.checkPrint(); err != nil {
			return err
		}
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
	r.sortLayings()
	for _, o := range r.operands {
		expectFree(o.mention)
		laid := r.layingsOf(o.column)
		for _, l := range laid {
			expectFree(l.to)
		}
		for _, l := range laid {
			if !l.returns() {
				continue
			}
			if _, twice := away[o.column]; twice || slices.ContainsFunc(r.kept, func(m mention) bool { return m.column == o.column }) {
				return cmp.Or(err, fmt.Errorf(`v%d is kept twice; leave out one "keep"`, o.column))
			}
			away[o.column], away[l.to.column] = l, l
		}
	}
	for _, m := range r.cleared {
		expectFree(m)
	}
	return err
}

func (l laying) returns() bool { return l.role == engine.Through }

func (r *parsedRow) checkTransfer() error {
	if len(r.kept)+len(r.layings) > 0 {
		return errors.New("restore does not go through the mill, so it takes no keep, copy or complement")
	}
	source := r.operands[0].column
	switch {
	case r.operands[0].reversed:
		return errors.New(`restore undoes a complement by itself; leave out the "~"`)
	case r.received.has(source):
		return fmt.Errorf("v%d cannot be restored onto itself; name another column", source)
	case r.emptied.has(source):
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
	operands := &r.visited
	operands.empty()
	for _, o := range r.operands {
		operands.add(o.column)
	}
	for _, m := range r.kept {
		if !operands.has(m.column) {
			return fmt.Errorf("%v is not an operand of this row, so it cannot be kept", m)
		}
	}
	if len(r.layings) == 0 {
		return nil
	}
	laid := map[[2]engine.Column]bool{}
	for _, l := range r.layings {
		pair := [2]engine.Column{l.from.column, l.to.column}
		switch {
		case l.from.isCarriage():
			return errNotOnCarriages
		case !operands.has(l.from.column) && l.returns():
			return fmt.Errorf("%v is not an operand of this row, so it cannot be kept", l.from)
		case !operands.has(l.from.column):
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
	r.sortLayings()
	r.accents = r.accents[:0]
	add := func(role engine.Role, m mention, ofGiver int32) *engine.VariableCard {
		cards, r.accents = append(cards, engine.VariableCard{Role: role, Column: m.column}), append(r.accents, cardAccents{m.accents, ofGiver})
		return &cards[len(cards)-1]
	}
	for _, o := range r.operands {
		card := add(engine.Supply, o.mention, 0)
		card.Negate, card.Keep, card.Reversed = o.negate, r.keeps(o.column), o.reversed
		for _, l := range r.layingsOf(o.column) {
			add(l.role, l.to, l.from.accents)
		}
	}
	for _, m := range r.receivers {
		add(engine.Receive, m, 0)
	}
	for _, m := range r.cleared {
		add(engine.Clear, m, 0)
	}
	for _, m := range r.moves {
		add(engine.Move, m.from, 0)
		add(engine.Through, m.through, 0)
		add(engine.Into, m.into, 0)
	}
	return cards
}

// keeps needs r.kept sorted, as appendCards leaves it.
func (r *parsedRow) keeps(column engine.Column) bool {
	_, found := slices.BinarySearchFunc(r.kept, column, func(m mention, c engine.Column) int { return cmp.Compare(m.column, c) })
	return found
}

func (r *parsedRow) sortLayings() {
	if r.bySource = append(r.bySource[:0], r.layings...); len(r.bySource) > 1 {
		slices.SortStableFunc(r.bySource, func(a, b laying) int { return cmp.Compare(a.from.column, b.from.column) })
	}
	r.visited.empty()
}

// layingsOf gives those of an operand, the first time that it is asked after sortLayings.
func (r *parsedRow) layingsOf(operand engine.Column) []laying {
	if len(r.bySource) == 0 || r.visited.has(operand) {
		return nil
	}
	r.visited.add(operand)
	bySource := func(l laying, c engine.Column) int { return cmp.Compare(l.from.column, c) }
	first, _ := slices.BinarySearchFunc(r.bySource, operand, bySource)
	end, _ := slices.BinarySearchFunc(r.bySource, operand+1, bySource)
	return r.bySource[first:end]
}
