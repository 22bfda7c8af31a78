package control

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Strings reads Babbage's two strings, sorted into rows. An operation card starts
// the barrels, and they call for its variable cards.
type Strings struct {
	Rows     []core.Row
	Decimals mechanism.Cage
}

func (s *Strings) read(d *Driver) {
	m := &d.Fast
	m.CallsCards, m.Decimals = true, s.Decimals
	for i := range s.Rows {
		row := &s.Rows[i]
		d.Card, m.Row, m.Called = CardIndex(i), row, 0
		m.OperationCards++
		m.VariableCards += row.Calls
		for _, c := range row.Cleared {
			m.Name(c)
		}
		if d.obey(row); !d.finishCard() {
			nameColumns(&m.Ledger, row)
			return
		}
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

func (d *Driver) obey(row *core.Row) {
	switch m := &d.Fast; row.Operation {
	case core.Transfer:
		if m.SmallOperations++; d.leaves(barrel.StartTransfer) {
			generated.StartTransfer(m)
		}
	case core.Sum:
		// A term takes a turn, and another if it is put back.
		if m.SmallOperations++; d.leavesLong(barrel.StartRow, 2*ledger.Turns(len(row.Operands))) {
			generated.StartRow(m)
		}
	case core.Product, core.HeldProduct, core.Quotient:
		if m.GreatOperations++; d.leaves(barrel.StartRow) {
			generated.StartRow(m)
		}
	case core.NoOperation:
	}
}
