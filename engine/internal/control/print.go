package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// print starts the barrels for each number of a row, and hands the printer what
// they leave on the egress axis. A row that is cut short prints nothing.
func (d *Driver) print(row *core.Row) {
	d.line = d.line[:0]
	for range row.Operands {
		if d.startLong(barrel.EnterPrint, ledger.Turns(len(d.Fast.Returns))); d.stopped() {
			return
		}
		d.line = append(d.line, d.Get(core.PlaceOf(barrel.Egress)))
	}
	d.stopOnError(d.Hooks.Print(d.Card, d.line))
}
