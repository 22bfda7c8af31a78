package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// greatRoutes are the generated routes for the methods of a plan.
type greatRoutes struct {
	product, quotient func(m *fast.Mill, first, second *fast.Register) barrel.ID
	doubleQuotient    func(m *fast.Mill, first, upper, second *fast.Register) barrel.ID
}

func routesFor(design *core.Design) *greatRoutes {
	if !design.HasTables {
		return nil
	}
	switch [...]bool{design.HighestFirst, design.Overlaps, design.FiveTurns, design.OneTurn} {
	case [4]bool{}:
		return &routes1838
	case [4]bool{true, true}:
		return &routes1837
	case [4]bool{true, true, true, true}:
		return &routes1840
	}
	return nil
}

var (
	routes1838 = greatRoutes{generated.Product1838, generated.Quotient1838, generated.DoubleQuotient1838}
	routes1837 = greatRoutes{generated.Product1837, generated.Quotient1837, generated.DoubleQuotient1837}
	routes1840 = greatRoutes{generated.Product1840, generated.Quotient1840, generated.DoubleQuotient1840}
)

// Prepare finds the routes for the machine's plan.
func (r *Chain) Prepare(design *core.Design) {
	r.routes, r.byCard = routesFor(design), map[CardIndex]*block{}
}

// Prepare counts the cards, and gives a route to each row that has one.
func (s *Strings) Prepare(design *core.Design) {
	whole := ledger.New(design.Columns)
	for i := range s.Rows {
		s.Rows[i].enter(&whole)
	}
	s.cards, s.columns = whole.Cards, whole.Touched()
	for i := range s.Rows {
		row := &s.Rows[i]
		if design.RestoresAfter || row.Extras != nil && row.Extras.Returns != nil || len(row.Operands) == 0 ||
			row.Operands[0].Reversed || row.Operands[len(row.Operands)-1].Reversed {
			continue
		}
		switch {
		case row.Operation == core.Sum && len(row.Operands) == 2:
			row.route = generated.RowSum
		case routesFor(design) != &routes1838:
		case row.Operation == core.Product:
			row.route = generated.RowProduct
		case row.Operation == core.HeldProduct:
			row.route = generated.RowHeldProduct
		case row.Operation == core.Quotient:
			row.route = generated.RowQuotient
		}
	}
}

// resume lets the verticals act from where a route left off, until the barrels rest.
func (d *Driver) resume(id barrel.ID) {
	if id != barrel.Rest {
		d.turnFrom(id)
	}
}

func (d *Driver) turnFrom(id barrel.ID) {
	for id != barrel.Rest {
		v := &barrel.Barrels().Verticals[id]
		d.active.Turn(id)
		d.Fast.Made[v.Phase][v.Carry]++
		id = d.follow(v.Links)
	}
}
