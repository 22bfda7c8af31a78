package control

import (
	"slices"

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
	for i := range s.Rows {
		row := &s.Rows[i]
		d.Card = CardIndex(i)
		m.OperationCards++
		m.VariableCards += row.Calls
		m.MoreCards1840 += row.Calls1840 - row.Calls
		if row.Unlike {
			m.OperationRuns++
		}
		if row.Extras == nil {
			d.obey(row)
		} else {
			s.obeyWithExtras(d, row)
		}
		if (d.Pauses || d.stopped()) && !d.finishCard() {
			nameColumns(&m.Ledger, &row.Row)
			return
		}
	}
}

func (s *Strings) obeyWithExtras(d *Driver, row *Row) {
	m, extras := &d.Fast, row.Extras
	d.obeyLoopCards(extras.Before)
	for i := range extras.Givens {
		given := &extras.Givens[i]
		m.NumberCards++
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
	for _, c := range row.Cleared {
		m.Name(c)
	}
	switch row.Operation {
	case core.Transfer:
		if m.SmallOperations++; d.leaves(barrel.StartTransfer) {
			generated.StartTransfer(m)
		}
	case core.Sum:
		// A term takes a turn, and another if it is put back.
		if m.SmallOperations++; d.leavesLong(barrel.StartRow, 2*ledger.Turns(len(row.Operands))) {
			d.operate(row)
		}
	case core.Product, core.HeldProduct, core.Quotient:
		if m.GreatOperations++; d.leaves(barrel.StartRow) {
			d.operate(row)
		}
	case core.CarriageSubtraction, core.CarriageTransfer:
		m.SmallOperations++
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

// nameColumns enters those of a row that was cut short, since all its cards count as read.
func nameColumns(l *ledger.Ledger, row *core.Row) {
	columns := slices.Clone(row.Receivers)
	for _, o := range row.Operands {
		if columns = append(columns, o.Column); o.Laid != nil {
			columns = slices.Concat(columns, o.Laid.Complements, o.Laid.Copies)
		}
	}
	for _, c := range columns {
		l.Name(c)
	}
}
