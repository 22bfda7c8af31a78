package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// obeyOnCarriages starts a row of the difference engine, once it is seen that
// the wheels would come out right. The real engine made no such checks.
func (d *Driver) obeyOnCarriages(row *core.Row) {
	m := &d.Fast
	if d.carriagesUsed = true; m.MoreOperands() {
		m.NextOperand()
		d.expectUnsigned(m.Operand.Column)
	}
	if row.Operation == core.CarriageTransfer {
		d.expectEmpty(row.Receivers)
		d.startLong(barrel.EnterPassing, 0)
		return
	}
	for _, c := range row.Receivers {
		d.expectUnsigned(c)
		leader := core.Place(row.Receivers[0])
		if m.Carriages.Leader != barrel.Receivers {
			leader = core.PlaceOf(m.Carriages.Leader)
		}
		if d.Get(core.Place(c)).Figures != d.Get(leader).Figures {
			d.stop(core.Fault{Kind: core.CarriesDiffer, Column: c})
		}
	}
	d.startLong(barrel.EnterSubtraction, 0)
}

func (d *Driver) expectUnsigned(c ledger.Column) {
	if d.Get(core.Place(c)).Sign&1 == 1 {
		d.stop(core.Fault{Kind: core.Signed, Column: c})
	}
}

func (d *Driver) expectEmpty(columns []ledger.Column) {
	for _, c := range columns {
		if d.Fast.ExpectEmpty(c, d.Get(core.Place(c)) != core.Positions{}); d.stopped() {
			d.stop(d.Fast.Fault)
		}
	}
}
