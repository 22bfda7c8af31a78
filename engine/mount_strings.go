package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

var operations = [...]core.Operation{
	Sum: core.Sum, Product: core.Product, HeldProduct: core.HeldProduct, Quotient: core.Quotient, Transfer: core.Transfer,
}

// mount sorts the two strings into rows.
func (s *Strings) mount(m *Machine) (control.Reader, error) {
	if s == nil {
		return nil, errNoCards
	}
	if s.Decimals < 0 || s.Decimals > m.plan.Digits {
		return nil, fmt.Errorf("%d decimals do not fit a column of %d figures", s.Decimals, m.plan.Digits)
	}
	rows, variables := make([]core.Row, len(s.Operations)), s.Variables
	for i, card := range s.Operations {
		if card.Calls > Count(len(variables)) {
			return nil, &CardError{CardIndex(i), "it calls for more variable cards than are left"}
		}
		err := m.sortRow(&rows[i], card.Operation, variables[:card.Calls])
		if err == nil && card.Operation == HeldProduct {
			err = holdTable(rows[:i])
		}
		if err != nil {
			return nil, &CardError{CardIndex(i), err.Error()}
		}
		variables = variables[card.Calls:]
	}
	if len(variables) > 0 {
		return nil, fmt.Errorf("no operation card calls for the last %d variable cards", len(variables))
	}
	return &control.Strings{Rows: rows, Decimals: mechanism.Cage(s.Decimals)}, nil
}

func holdTable(before []core.Row) error {
	if n := len(before); n > 0 && (before[n-1].Operation == core.Product || before[n-1].Operation == core.HeldProduct) {
		before[n-1].Holds = true
		return nil
	}
	return errors.New("no table is held, because the row before is not a product")
}

func (m *Machine) sortRow(r *core.Row, operation Operation, cards []VariableCard) error {
	if int(operation) >= len(operations) {
		return fmt.Errorf("there is no operation %d", operation)
	}
	supplies := 0
	for _, card := range cards {
		if card.Role == Supply {
			supplies++
		}
	}
	*r = core.Row{Operation: operations[operation], Calls: ledger.Count(len(cards)), Operands: make([]core.Operand, 0, supplies)}
	for _, card := range cards {
		if err := m.fits(card.Column, Number{}); err != nil {
			return err
		}
		if (card.Negate || card.Keep) && card.Role != Supply || card.Negate && operation != Sum {
			return errors.New("only an operand can be kept, and only a term of a sum negated")
		}
		c, last := ledger.Column(card.Column), len(r.Operands)-1
		if (card.Role == Complement || card.Role == Copy) && last >= 0 && r.Operands[last].Laid == nil {
			r.Operands[last].Laid = new(core.Layings)
		}
		switch {
		case card.Role == Supply:
			r.Operands = append(r.Operands, core.Operand{Term: core.Term{Column: c, Keep: card.Keep, Negate: card.Negate}})
		case card.Role == Complement && last >= 0:
			r.Operands[last].Laid.Complements = append(r.Operands[last].Laid.Complements, c)
		case card.Role == Copy && last >= 0:
			r.Operands[last].Laid.Copies = append(r.Operands[last].Laid.Copies, c)
		case card.Role == Receive:
			r.Receivers = append(r.Receivers, c)
		case card.Role == Clear:
			r.Cleared = append(r.Cleared, c)
		default:
			return errors.New("a variable card has no role here")
		}
	}
	return checkRow(r)
}

// checkRow refuses a row that has the wrong operands, or would jam.
func checkRow(r *core.Row) error {
	switch n := len(r.Operands); {
	case n == 0,
		n != 2 && (r.Operation == core.Product || r.Operation == core.Quotient),
		n != 1 && (r.Operation == core.HeldProduct || r.Operation == core.Transfer):
		return fmt.Errorf("the operation cannot take %d operands", n)
	}
	if o := &r.Operands[0]; r.Operation == core.Transfer {
		if o.Keep || o.Laid != nil {
			return errors.New("a transfer cannot keep, copy or complement its number")
		}
		return inGearOnce([]ledger.Column{o.Column}, r.Receivers, r.Cleared)
	}
	for _, o := range r.Operands {
		if o.Laid == nil {
			continue
		}
		if err := inGearOnce([]ledger.Column{o.Column}, o.Laid.Complements, o.Laid.Copies); err != nil {
			return err
		}
	}
	if err := inGearOnce(r.Receivers); err != nil {
		return err
	}
	return inGearOnce(r.Cleared)
}

// inGearOnce checks the columns that move in one turn.
func inGearOnce(groups ...[]ledger.Column) error {
	columns := slices.Concat(groups...)
	slices.Sort(columns)
	for i := 1; i < len(columns); i++ {
		if columns[i] == columns[i-1] {
			return fmt.Errorf("v%d would be put in gear twice in one turn", columns[i])
		}
	}
	return nil
}
