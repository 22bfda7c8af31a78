package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

var operations = [...]core.Operation{
	Sum: core.Sum, Product: core.Product, HeldProduct: core.HeldProduct, Quotient: core.Quotient, Transfer: core.Transfer,
	CarriageSubtraction: core.CarriageSubtraction, CarriageTransfer: core.CarriageTransfer, Print: core.Print,
}

// The most that a rowCache holds, give or take a row.
const (
	cacheRows  = 1 << 13
	cacheCards = 1 << 18
)

// A mountedRow is a row in the form that the barrels read, with the cards that it was made from.
type mountedRow struct {
	control.Row
	source   Row
	likeness likeness
}

// A rowCache checks and mounts each distinct row once.
type rowCache struct {
	m       *Machine
	numbers []Number
	slots   []*mountedRow // a hash table, at most half full
	inGear  []ledger.Column
	rowRoom
}

// rowRoom is the memory that the rows of a cache share. The rows take their
// lists from the ends of these, and a list that has been outgrown stays theirs.
type rowRoom struct {
	count              int
	rows               []mountedRow
	cards              []VariableCard
	operands           []core.Operand
	receivers, cleared []ledger.Column
}

func newRowCache(m *Machine, rows Count, numbers []Number) rowCache {
	return rowCache{m: m, numbers: numbers, slots: make([]*mountedRow, 2<<bits.Len(uint(min(rows, cacheRows))))}
}

func (c *rowCache) full() bool { return c.count >= cacheRows || len(c.cards) >= cacheCards }

// forget empties the cache, and leaves its rows to whoever has them.
func (c *rowCache) forget() {
	clear(c.slots)
	c.rowRoom = rowRoom{}
}

// recycle empties the cache, and takes back the memory of its rows.
func (c *rowCache) recycle() {
	clear(c.slots)
	c.rowRoom = rowRoom{0, c.rows[:0], c.cards[:0], c.operands[:0], c.receivers[:0], c.cleared[:0]}
}

func (c *rowCache) find(row *Row) (*mountedRow, error) {
	const odd = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	hash := uint64(row.Operation)
	for i := range row.Cards {
		card := &row.Cards[i]
		hash = (bits.RotateLeft64(hash, 5) ^ uint64(card.Column)<<4 ^ uint64(card.Role) ^ uint64(card.Number)<<20) * odd
	}
	mask := uint64(len(c.slots) - 1)
	slot := hash >> bits.LeadingZeros64(mask)
	for ; c.slots[slot] != nil; slot = (slot + 1) & mask {
		if found := c.slots[slot]; found.source.Operation == row.Operation && slices.Equal(found.source.Cards, row.Cards) {
			return found, nil
		}
	}
	if len(c.rows) == cap(c.rows) {
		c.rows = make([]mountedRow, 0, max(2*len(c.rows), min(len(c.slots)/2, 16)))
	}
	first := len(c.cards)
	c.cards = append(c.cards, row.Cards...)
	c.rows = append(c.rows, mountedRow{source: Row{row.Operation, c.cards[first:]}, likeness: likenessOf(row)})
	mounted := &c.rows[len(c.rows)-1]
	if err := c.mount(&mounted.Row, row); err != nil {
		return nil, err
	}
	c.slots[slot] = mounted
	c.count++
	return mounted, nil
}

func (c *rowCache) mount(r *control.Row, row *Row) error {
	r.Operation = operations[row.Operation]
	r.Calls, r.Calls1840 = ledger.Count(CountCards(row.Cards)), countAsIn1840(row)
	onCarriages := row.Operation.onCarriages()
	if onCarriages {
		if err := gearCarriages(&extrasOf(r).Carriages, row.Cards); err != nil {
			return err
		}
	}
	operands, receivers, cleared := len(c.operands), len(c.receivers), len(c.cleared)
	for e := range row.Effects() {
		if onCarriages && e.Column.IsCarriage() && e.Action != TakesNumber {
			continue
		}
		if err := c.checkCard(&e, row.Operation, len(c.operands)-operands); err != nil {
			return err
		}
		c.place(r, row, &e)
	}
	r.Operands, r.Receivers, r.Cleared = c.operands[operands:], c.receivers[receivers:], c.cleared[cleared:]
	return c.checkRow(r)
}

func (c *rowCache) checkCard(e *Effect, operation Operation, operandsBefore int) error {
	switch {
	case e.Column.IsCarriage():
		return fmt.Errorf("%s is a carriage, which only a row on the carriages can name", e.Column.Name())
	case (e.Negate || e.Keep || e.Reversed) && e.Role != Supply,
		e.Negate && operation != Sum && (operation != Quotient || operandsBefore > 0):
		return errors.New("only an operand can be kept or reversed, and only a term of a sum or a dividend negated")
	case e.Action == TakesNumber && (e.Number < 0 || int(e.Number) >= len(c.numbers)):
		return errors.New("the strings have no such number")
	case e.Action == TakesNumber:
		return c.m.fits(e.Column, c.numbers[e.Number])
	case !c.m.has(e.Column):
		return c.m.fits(e.Column, Number{})
	case e.Action == Misplaced && e.Moved:
		return errors.New("a move needs a column to go through, and one to go into")
	case e.Action == Misplaced:
		return errors.New("a variable card has no role here")
	}
	return nil
}

// place enters a card in its row.
func (c *rowCache) place(r *control.Row, row *Row, e *Effect) {
	column := ledger.Column(e.Column)
	if e.Moved {
		if e.Action != GivesOff { // each of the other two cards takes a transfer from the card before
			giver := core.Term{Column: ledger.Column(row.Cards[e.Index-1].Column)}
			extras := extrasOf(r)
			extras.Moves = append(extras.Moves, core.Row{Operation: core.Transfer, Operands: []core.Operand{{Term: giver}}, Receivers: []ledger.Column{column}})
		}
		return
	}
	switch e.Action {
	case GivesOff:
		c.operands = append(c.operands, core.Operand{Term: core.Term{Column: column, Keep: e.Keep, Negate: e.Negate, Reversed: e.Reversed}})
	case TakesCopy, TakesComplement, PassesThrough:
		lay(r, &c.operands[len(c.operands)-1], e.Action, column)
	case TakesResult:
		c.receivers = append(c.receivers, column)
	case IsCleared:
		c.cleared = append(c.cleared, column)
	case TakesNumber:
		extras := extrasOf(r)
		extras.Givens = append(extras.Givens, control.Given{Row: core.Row{Receivers: []ledger.Column{column}}, Number: control.NumberIndex(e.Number)})
	case Misplaced: // checkCard has refused it
	}
}

func extrasOf(r *control.Row) *control.Extras {
	if r.Extras == nil {
		r.Extras = new(control.Extras)
	}
	return r.Extras
}

func lay(r *control.Row, o *core.Operand, action Action, c ledger.Column) {
	if o.Laid == nil {
		o.Laid = new(core.Layings)
	}
	if action == TakesCopy {
		o.Laid.Copies = append(o.Laid.Copies, c)
		return
	}
	if o.Laid.Complements = append(o.Laid.Complements, c); action == PassesThrough {
		extras := extrasOf(r)
		o.Keep, extras.Returns = false, append(extras.Returns, core.Return{From: c, To: o.Column})
	}
}

// checkRow refuses a row that has the wrong operands, or would jam.
func (c *rowCache) checkRow(r *control.Row) error {
	if err := c.checkOperation(&r.Row); err != nil || r.Extras == nil {
		return err
	}
	for i := range r.Extras.Moves {
		if err := c.checkOperation(&r.Extras.Moves[i]); err != nil {
			return err
		}
	}
	return checkReturns(r)
}

func (c *rowCache) checkOperation(r *core.Row) error {
	switch n := len(r.Operands); {
	case r.Operation == core.CarriageTransfer && n > 0 && len(r.Receivers) > 0:
		return errors.New("a store column passes its number unchanged only to carriages")
	case r.Operation == core.CarriageSubtraction, r.Operation == core.CarriageTransfer:
		var giver []ledger.Column
		if n > 0 {
			giver = append(giver, r.Operands[0].Column)
		}
		return c.inGearOnce(giver, r.Receivers, r.Cleared)
	case r.Operation == core.Print && len(r.Receivers) > 0:
		return errors.New("a print has no result for a column to receive")
	case n == 0,
		n != 2 && (r.Operation == core.Product || r.Operation == core.Quotient),
		n != 1 && (r.Operation == core.HeldProduct || r.Operation == core.Transfer):
		return fmt.Errorf("the operation cannot take %d operands", n)
	}
	if o := &r.Operands[0]; r.Operation == core.Transfer {
		if o.Keep || o.Reversed || o.Laid != nil {
			return errors.New("a transfer cannot keep, copy or complement its number")
		}
		return c.inGearOnce([]ledger.Column{o.Column}, r.Receivers, r.Cleared)
	}
	if last := &r.Operands[len(r.Operands)-1]; r.Operation == core.Print && len(r.Cleared) > 0 {
		laid := cmp.Or(last.Laid, new(core.Layings)) // the columns are cleared as the last number gives off
		if err := c.inGearOnce([]ledger.Column{last.Column}, laid.Complements, laid.Copies, r.Cleared); err != nil {
			return err
		}
	}
	for _, o := range r.Operands {
		if o.Laid == nil {
			continue
		}
		if err := c.inGearOnce([]ledger.Column{o.Column}, o.Laid.Complements, o.Laid.Copies); err != nil {
			return err
		}
	}
	if err := c.inGearOnce(r.Receivers); err != nil {
		return err
	}
	return c.inGearOnce(r.Cleared)
}

// checkReturns sees that nothing touches either column of an operand that is
// kept through another, from when it leaves until it is back.
func checkReturns(r *control.Row) error {
	if r.Extras.Returns == nil {
		return nil
	}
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
func (c *rowCache) inGearOnce(groups ...[]ledger.Column) error {
	columns := c.inGear[:0]
	for _, group := range groups {
		columns = append(columns, group...)
	}
	if c.inGear = columns; len(columns) > 1 {
		slices.Sort(columns)
	}
	for i := 1; i < len(columns); i++ {
		if columns[i] == columns[i-1] {
			return fmt.Errorf("v%d would be put in gear twice in one turn", columns[i])
		}
	}
	return nil
}
