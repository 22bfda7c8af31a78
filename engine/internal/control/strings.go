package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Strings reads Babbage's two strings, sorted into rows. An operation card starts
// the barrels, and they call for its variable cards.
type Strings struct {
	Rows     []Row
	Decimals mechanism.Cage
	NumberCards

	// cards and columns are those of all the rows.
	cards   ledger.Cards
	columns []ledger.Column
}

// A Row is an operation, with the cards that are read around it.
type Row struct {
	core.Row
	Calls, Calls1840 ledger.Count
	Unlike           bool             // its operation is not that of the row before
	route            func(*fast.Mill) // nil if it has none
	Extras           *Extras          // nil in most rows
}

// Extras are the rarer cards of a row, in the order in which they are read.
type Extras struct {
	Before    []LoopCard
	Givens    []Given
	Returns   []core.Return
	Carriages core.Carriages
	Moves     []core.Row // transfers
	After     []LoopCard
}

// A Given is a number card, with a row that has its column as the one receiver.
type Given struct {
	core.Row
	Number NumberIndex
}

// A LoopCard is a combinatorial card.
type LoopCard struct {
	Entry         barrel.Entry
	Wheels        barrel.Axis
	Passes, Cards ledger.Count
	Winds         bool // the strings go back, or on past the group
}

// Prepare counts the cards, and gives a route to each row that has one.
func (s *Strings) Prepare(d *Driver) {
	whole, routes := ledger.New(d.Fast.Columns), &d.Barrels.routes
	for i := range s.Rows {
		row := &s.Rows[i]
		row.enter(&whole)
		if row.Extras != nil && row.Extras.Returns != nil || len(row.Operands) == 0 || len(row.Operands) > 2 ||
			row.Operands[0].Reversed || row.Operands[len(row.Operands)-1].Reversed {
			continue
		}
		switch {
		case row.Operation == core.Sum && len(row.Operands) == 2:
			row.route = routes.RowSum
		case row.Operation == core.Product:
			row.route = routes.RowProduct
		case row.Operation == core.HeldProduct:
			row.route = routes.RowHeldProduct
		case row.Operation == core.Quotient:
			row.route = routes.RowQuotient
		}
	}
	s.cards, s.columns = whole.Cards, whole.Touched()
}

func (s *Strings) read(d *Driver) {
	m := &d.Fast
	m.CallsCards, m.Decimals = true, s.Decimals
	if !d.Pauses && d.To == 0 {
		s.runUnobserved(d)
		return
	}
	for i := range s.Rows {
		d.Card = CardIndex(i)
		s.Rows[i].enter(&m.Ledger)
		if s.obeyRow(d, &s.Rows[i]); !d.finishCard() {
			return
		}
	}
}

// runUnobserved counts the cards at the end, since nobody looks on the way.
func (s *Strings) runUnobserved(d *Driver) {
	m := &d.Fast
	for i, rows := 0, s.Rows; i < len(rows); i++ {
		row := &rows[i]
		if d.Card = CardIndex(i); row.route != nil && row.Extras == nil && d.budget > 0 && d.ready == d.Barrels.compiled {
			d.budget--
			m.Row = &row.Row
			row.route(m)
		} else {
			s.obeyRow(d, row)
		}
		if d.stopped() {
			for i := range d.Card + 1 {
				s.Rows[i].enter(&m.Ledger)
			}
			return
		}
	}
	m.Cards.Add(&s.cards)
	m.NameAll(s.columns)
}

func (s *Strings) obeyRow(d *Driver, row *Row) {
	if row.Extras != nil {
		s.obeyWithExtras(d, row)
	} else {
		d.obey(row)
	}
}

// enter counts the cards of a row, which are all read even if it is cut short.
func (r *Row) enter(l *ledger.Ledger) {
	l.OperationCards++
	l.VariableCards += r.Calls
	if l.MoreCards1840 += r.Calls1840 - r.Calls; r.Unlike {
		l.OperationRuns++
	}
	if r.Operation == core.Product || r.Operation == core.HeldProduct || r.Operation == core.Quotient {
		l.GreatOperations++
	} else {
		l.SmallOperations++
	}
	if nameColumns(l, &r.Row); r.Extras == nil {
		return
	}
	for i := range r.Extras.Givens {
		l.NumberCards++
		nameColumns(l, &r.Extras.Givens[i].Row)
	}
	for i := range r.Extras.Moves {
		nameColumns(l, &r.Extras.Moves[i])
	}
}

func nameColumns(l *ledger.Ledger, row *core.Row) {
	l.NameAll(row.Receivers)
	l.NameAll(row.Cleared)
	for _, o := range row.Operands {
		if l.Name(o.Column); o.Laid != nil {
			l.NameAll(o.Laid.Complements)
			l.NameAll(o.Laid.Copies)
		}
	}
}

func (s *Strings) obeyWithExtras(d *Driver, row *Row) {
	m, extras := &d.Fast, row.Extras
	d.obeyLoopCards(extras.Before)
	for i := range extras.Givens {
		given := &extras.Givens[i]
		m.Row, m.Called, m.Number = &given.Row, 0, s.Numbers[given.Number]
		d.expectEmpty(given.Receivers)
		d.startLong(barrel.EnterGiven, 0)
	}
	m.Returns, m.Carriages = extras.Returns, extras.Carriages
	d.obey(row)
	for i := range extras.Moves {
		m.Row, m.Called = &extras.Moves[i], 0
		d.startLong(barrel.EnterTransfer, 0)
	}
	m.Returns = nil
	d.obeyLoopCards(extras.After)
}

func (d *Driver) obey(row *Row) {
	m := &d.Fast
	m.Row, m.Called = &row.Row, 0
	switch row.Operation {
	case core.Transfer:
		d.start(barrel.EnterTransfer)
	case core.Sum:
		// A term takes a turn, and another if it is put back.
		d.operate(row, barrel.EnterRowSum, 2*ledger.Turns(len(row.Operands)))
	case core.Product:
		d.operate(row, barrel.EnterRowProduct, 0)
	case core.HeldProduct:
		d.operate(row, barrel.EnterRowHeldProduct, 0)
	case core.Quotient:
		d.operate(row, barrel.EnterRowQuotient, 0)
	case core.CarriageSubtraction, core.CarriageTransfer:
		d.obeyOnCarriages(&row.Row)
	case core.NoOperation:
	}
}

func (d *Driver) operate(row *Row, e barrel.Entry, more ledger.Turns) {
	switch {
	case !d.runOrDeferLong(e, more):
	case row.route == nil:
		d.runCode(e)
	default:
		row.route(&d.Fast)
	}
}

func (d *Driver) obeyLoopCards(cards []LoopCard) {
	for _, card := range cards {
		d.Fast.Row, d.Fast.Called, d.Fast.Loop, d.Fast.Passes = &d.noRow, 0, card.Wheels, card.Passes
		if d.Fast.WindPast(card.Cards); card.Winds {
			d.CardsMoved += card.Cards
		}
		d.startLong(card.Entry, ledger.Turns(card.Cards))
	}
}
