package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A shape is the cards from a first load to the last of its operation, if they
// are loads that keep their numbers and stand in one of the usual orders.
type shape uint8

const (
	noShape     shape = iota
	twoLoads          // L L
	steppedDown       // L L >n
	steppedUp         // L <n L
	threeLoads        // L L' L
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

// Prepare finds the operations that can be made at once.
func (r *Chain) Prepare(design *core.Design) {
	if r.routes = routesFor(design); design.RestoresAfter {
		return
	}
	at := func(i int) Card {
		if i < len(r.Cards) {
			return Card{Kind: r.Cards[i].Kind, Primed: r.Cards[i].Primed}
		}
		return Card{Kind: Halt}
	}
	load := Card{Kind: Load}
	for i := range r.Cards {
		if at(i) != load {
			continue
		}
		switch card, second, third := &r.Cards[i], at(i+1), at(i+2); {
		case second == load && third.Kind == StepDown:
			card.shape = steppedDown
		case second == load:
			card.shape = twoLoads
		case second.Kind == StepUp && third == load:
			card.shape = steppedUp
		case second == Card{Kind: Load, Primed: true} && third == load:
			card.shape = threeLoads
		}
	}
}

// Prepare gives a route to each row that has one.
func (s *Strings) Prepare(design *core.Design) {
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

// race obeys the common cards, a whole operation at a time, while nobody can look
// between them. It returns at any other card, and when the budget runs out.
func (r *Chain) race(d *Driver) {
	m, cards, next := &d.Fast, r.Cards, r.next
	for ; uint(next) < uint(len(cards)) && d.budget > 2; next++ {
		switch card := &cards[next]; card.Kind { //nolint:exhaustive // the others are left to read
		case Add, Subtract, Multiply, Divide:
			r.setOperation(m, card.Kind)
			m.SetAtOnce()
		case Store:
			r.putInGear(d, card)
			m.StoreAtOnce(&m.Store[card.Operand], &m.Axes[d.LastMoved])
		case WindIf, Wind:
			if !d.RunUp && card.Kind == WindIf {
				d.Card = next
				continue
			}
			target := CardIndex(card.Operand)
			distance := ledger.Count(max(target-next-1, next+1-target))
			if target < 0 || distance == 0 || ledger.Turns(distance) > LongestRun {
				r.next = next
				return
			}
			m.WindPast(distance)
			generated.StartWind(m)
			d.budget, d.Card, next = d.budget-1, next, target-1
			continue
		case Load:
			more := r.operateAtOnce(d, cards[next:])
			if more == 0 {
				r.next = next
				return
			}
			next += more
		default:
			r.next = next
			return
		}
		d.budget, d.Card = d.budget-1, next
	}
	r.next = next
}

// operateAtOnce makes the operation that the first of the cards begins, and
// returns how many more it took: 0 if it has no route.
func (r *Chain) operateAtOnce(d *Driver, cards []Card) (more CardIndex) {
	m, shape := &d.Fast, cards[0].shape
	if shape == noShape {
		return 0
	}
	first, second, left := &m.Store[cards[0].Operand], &cards[1], barrel.Rest
	switch more = 1; {
	case r.operation <= Subtract:
		if r.operation == Number || shape > steppedDown {
			return 0
		}
		if m.SmallOperations++; r.operation == Add {
			generated.Sum(m, first, &m.Store[second.Operand])
		} else {
			generated.Difference(m, first, &m.Store[second.Operand])
		}
		d.RunUp = m.TooLong || !first.Odd() && m.Axes[barrel.Egress].Odd()
	case r.routes == nil, r.operation == Multiply && shape > steppedDown:
		return 0
	case r.operation == Multiply:
		if m.Decimals = 0; shape == steppedDown {
			m.Decimals, more = mechanism.Cage(cards[2].Operand), 2
		}
		m.GreatOperations++
		d.resume(r.routes.product(m, first, &m.Store[second.Operand]))
		d.RunUp = false
	default:
		if m.Decimals = 0; shape > steppedDown {
			second, more = &cards[2], 2
		}
		if shape == threeLoads {
			m.Name(ledger.Column(cards[1].Operand))
			cards[1].count(&m.Tally)
			left = r.routes.doubleQuotient(m, first, &m.Store[cards[1].Operand], &m.Store[second.Operand])
		} else {
			if shape == steppedUp {
				m.Decimals = mechanism.Cage(cards[1].Operand)
			}
			left = r.routes.quotient(m, first, &m.Store[second.Operand])
		}
		m.GreatOperations++
		d.resume(left)
		d.RunUp = m.ZeroDivisor || m.TooLong
	}
	m.Name(ledger.Column(cards[0].Operand))
	m.Name(ledger.Column(second.Operand))
	m.VariableCards += 2
	m.MoreCards1840 += 2
	d.LastMoved = barrel.Egress
	return more
}

// resume lets the verticals act from where a route left off, until the barrels rest.
func (d *Driver) resume(id barrel.ID) {
	if id != barrel.Rest {
		d.turnByTurn(id, d.Fast.Total())
	}
}
