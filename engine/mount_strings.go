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
	CarriageSubtraction: core.CarriageSubtraction, CarriageTransfer: core.CarriageTransfer,
}

// mount sorts the two strings into rows.
func (s *Strings) mount(m *Machine) (control.Reader, error) {
	if s == nil {
		return nil, errNoCards
	}
	if s.Decimals < 0 || s.Decimals > m.plan.Digits {
		return nil, fmt.Errorf("%d decimals do not fit a column of %d figures", s.Decimals, m.plan.Digits)
	}
	rows, variables := make([]control.Row, len(s.Operations)), s.Variables
	sorter := rowSorter{m: m, numbers: s.Numbers}
	for i, card := range s.Operations {
		if card.Calls > Count(len(variables)) {
			return nil, &CardError{CardIndex(i), "it calls for more variable cards than are left"}
		}
		err := sorter.sort(&rows[i], card.Operation, variables[:card.Calls])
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
	return &control.Strings{Rows: rows, Decimals: mechanism.Cage(s.Decimals), NumberCards: numberCards(s.Numbers)}, mountLoops(rows, s.Loops)
}

func holdTable(before []control.Row) error {
	if n := len(before); n > 0 && (before[n-1].Operation == core.Product || before[n-1].Operation == core.HeldProduct) {
		before[n-1].Holds = true
		return nil
	}
	return errors.New("no table is held, because the row before is not a product")
}

func extrasOf(r *control.Row) *control.Extras {
	if r.Extras == nil {
		r.Extras = new(control.Extras)
	}
	return r.Extras
}

// A rowSorter makes rows from cards, in order.
type rowSorter struct {
	m         *Machine
	numbers   []Number
	carriages carriageUse
	last      likeness
}

func (s *rowSorter) sort(r *control.Row, operation Operation, cards []VariableCard) (err error) {
	if int(operation) >= len(operations) {
		return fmt.Errorf("there is no operation %d", operation)
	}
	r.Operation = operations[operation]
	r.Calls, r.Calls1840 = ledger.Count(CountCards(cards)), countAsIn1840(operation, cards)
	like := likenessOf(operation, cards)
	r.Unlike, s.last = like != s.last, like

	if operation == CarriageSubtraction || operation == CarriageTransfer {
		cards, err = s.carriages.sortCarriageRow(r, cards)
	} else if operation != Transfer {
		err = s.carriages.idle()
	}
	if err != nil {
		return err
	}
	supplies := 0
	for _, card := range cards {
		if err := s.checkCard(card, operation, supplies); err != nil {
			return err
		}
		if card.Role == Supply {
			supplies++
		}
	}
	r.Operands = make([]core.Operand, 0, supplies)
	for len(cards) > 0 {
		if cards, err = place(r, cards); err != nil {
			return err
		}
	}
	return checkRow(r)
}

func (s *rowSorter) checkCard(card VariableCard, operation Operation, suppliesBefore int) error {
	var number Number
	switch {
	case card.Column.IsCarriage():
		return fmt.Errorf("%s is a carriage, which only a row on the carriages can name", card.Column.Name())
	case (card.Negate || card.Keep || card.Reversed) && card.Role != Supply,
		card.Negate && operation != Sum && (operation != Quotient || suppliesBefore > 0):
		return errors.New("only an operand can be kept or reversed, and only a term of a sum or a dividend negated")
	case card.Role == Set && (card.Number < 0 || int(card.Number) >= len(s.numbers)):
		return errors.New("the strings have no such number")
	case card.Role == Set:
		number = s.numbers[card.Number]
	}
	return s.m.fits(card.Column, number)
}

// place enters the first card in the row, with any that belong to it, and returns the rest.
func place(r *control.Row, cards []VariableCard) ([]VariableCard, error) {
	card := cards[0]
	c := ledger.Column(card.Column)
	switch card.Role {
	case Supply:
		r.Operands = append(r.Operands, core.Operand{Term: core.Term{Column: c, Keep: card.Keep, Negate: card.Negate, Reversed: card.Reversed}})
	case Complement, Copy, Through:
		if len(r.Operands) == 0 {
			return nil, errNoRole
		}
		lay(r, &r.Operands[len(r.Operands)-1], card.Role, c)
	case Receive:
		r.Receivers = append(r.Receivers, c)
	case Clear:
		r.Cleared = append(r.Cleared, c)
	case Set:
		extras := extrasOf(r)
		extras.Givens = append(extras.Givens, control.Given{Row: core.Row{Receivers: []ledger.Column{c}}, Number: control.NumberIndex(card.Number)})
	case Move:
		if len(cards) < 3 || cards[1].Role != Through || cards[2].Role != Into {
			return nil, errors.New("a move needs a column to go through, and one to go into")
		}
		extras := extrasOf(r)
		extras.Moves = append(extras.Moves, transferRow(card.Column, cards[1].Column), transferRow(cards[1].Column, cards[2].Column))
		return cards[3:], nil
	case Into:
		return nil, errNoRole
	default:
		return nil, errNoRole
	}
	return cards[1:], nil
}

var errNoRole = errors.New("a variable card has no role here")

func lay(r *control.Row, o *core.Operand, role Role, c ledger.Column) {
	if o.Laid == nil {
		o.Laid = new(core.Layings)
	}
	if role == Copy {
		o.Laid.Copies = append(o.Laid.Copies, c)
		return
	}
	if o.Laid.Complements = append(o.Laid.Complements, c); role == Through {
		extras := extrasOf(r)
		o.Keep, extras.Returns = false, append(extras.Returns, core.Return{From: c, To: o.Column})
	}
}

func transferRow(from, to Column) core.Row {
	return core.Row{
		Operation: core.Transfer,
		Operands:  []core.Operand{{Term: core.Term{Column: ledger.Column(from)}}}, Receivers: []ledger.Column{ledger.Column(to)},
	}
}

// checkRow refuses a row that has the wrong operands, or would jam.
func checkRow(r *control.Row) error {
	if err := checkOperation(&r.Row); err != nil || r.Extras == nil {
		return err
	}
	for i := range r.Extras.Moves {
		if err := checkOperation(&r.Extras.Moves[i]); err != nil {
			return err
		}
	}
	return checkReturns(r)
}

func checkOperation(r *core.Row) error {
	switch n := len(r.Operands); {
	case r.Operation == core.CarriageTransfer && n > 0 && len(r.Receivers) > 0:
		return errors.New("a store column passes its number unchanged only to carriages")
	case r.Operation == core.CarriageSubtraction, r.Operation == core.CarriageTransfer:
		var giver []ledger.Column
		if n > 0 {
			giver = append(giver, r.Operands[0].Column)
		}
		return inGearOnce(giver, r.Receivers, r.Cleared)
	case n == 0,
		n != 2 && (r.Operation == core.Product || r.Operation == core.Quotient),
		n != 1 && (r.Operation == core.HeldProduct || r.Operation == core.Transfer):
		return fmt.Errorf("the operation cannot take %d operands", n)
	}
	if o := &r.Operands[0]; r.Operation == core.Transfer {
		if o.Keep || o.Reversed || o.Laid != nil {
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

// checkReturns sees that nothing touches either column of an operand that is
// kept through another, from when it leaves until it is back.
func checkReturns(r *control.Row) error {
	returns, away := r.Extras.Returns, map[ledger.Column]bool{}
	free := func(columns ...ledger.Column) error {
		if i := slices.IndexFunc(columns, func(c ledger.Column) bool { return away[c] }); i >= 0 {
			return fmt.Errorf("v%d is needed again in this row, before the operand that is kept through a column has come back", columns[i])
		}
		return nil
	}
	for _, o := range r.Operands {
		var laid core.Layings
		if o.Laid != nil {
			laid = *o.Laid
		}
		if err := errors.Join(free(o.Column), free(laid.Complements...), free(laid.Copies...)); err != nil {
			return err
		}
		for ; len(returns) > 0 && returns[0].To == o.Column && slices.Contains(laid.Complements, returns[0].From); returns = returns[1:] {
			if err := free(o.Column); err != nil {
				return err
			}
			away[returns[0].From], away[o.Column] = true, true
		}
	}
	return free(r.Cleared...)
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
