package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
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
	Unlike           bool                       // its operation is not that of the row before
	route            func(*fast.Mill) barrel.ID // nil if it has none
	Extras           *Extras                    // nil in most rows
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
	Start         barrel.Start
	Wheels        barrel.Axis
	Passes, Cards ledger.Count
}

func (s *Strings) read(d *Driver) {
	m := &d.Fast
	m.CallsCards, m.Decimals = true, s.Decimals
	if !d.Pauses && d.To == 0 {
		s.race(d)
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

// race counts the cards at the end, since nobody looks on the way.
func (s *Strings) race(d *Driver) {
	m := &d.Fast
	for i, rows := 0, s.Rows; i < len(rows); i++ {
		row := &rows[i]
		if d.Card = CardIndex(i); row.route != nil && row.Extras == nil && d.budget > 0 {
			d.budget--
			m.Row = &row.Row
			d.resume(row.route(m))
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
		m.Row, m.Number = &given.Row, s.Numbers[given.Number]
		d.expectEmpty(given.Receivers)
		d.begin(barrel.StartGiven, 0)
	}
	m.Returns, m.Carriages = extras.Returns, extras.Carriages
	d.obey(row)
	for i := range extras.Moves {
		m.Row, m.Called = &extras.Moves[i], 0
		d.begin(barrel.StartTransfer, 0)
	}
	m.Returns = nil
	d.obeyLoopCards(extras.After)
}

func (d *Driver) obey(row *Row) {
	m := &d.Fast
	m.Row, m.Called = &row.Row, 0
	switch row.Operation {
	case core.Transfer:
		if d.leaves(barrel.StartTransfer) {
			generated.StartTransfer(m)
		}
	case core.Sum:
		// A term takes a turn, and another if it is put back.
		if d.leavesLong(barrel.StartRow, 2*ledger.Turns(len(row.Operands))) {
			d.operate(row)
		}
	case core.Product, core.HeldProduct, core.Quotient:
		if d.leaves(barrel.StartRow) {
			d.operate(row)
		}
	case core.CarriageSubtraction, core.CarriageTransfer:
		d.obeyOnCarriages(&row.Row)
	case core.NoOperation:
	}
}

func (d *Driver) operate(row *Row) {
	if row.route == nil {
		generated.StartRow(&d.Fast)
	} else {
		d.resume(row.route(&d.Fast))
	}
}

func (d *Driver) obeyLoopCards(cards []LoopCard) {
	for _, card := range cards {
		d.Fast.Loop, d.Fast.Passes = card.Wheels, card.Passes
		d.Fast.WindPast(card.Cards)
		d.begin(card.Start, ledger.Turns(card.Cards))
	}
}
