package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Strings reads Babbage's two strings, sorted into rows. An operation card starts
// the barrels, and they call for its variable cards. A long program comes in batches.
type Strings struct {
	Steps    []Step // of the batch
	Decimals mechanism.Cage
	NumberCards

	// More tells that another batch follows. Mount puts that one, or else the first,
	// in place of the Steps.
	More  bool
	Mount func(first bool) error
	// Starts is how often the cards that count with the present row have started the
	// barrels, or are about to. It is kept in an observed run, for the audit.
	Starts int

	pastFirst bool          // the batch is not the first
	batch     ledger.Ledger // the cards and columns of all its rows
	batches   ledger.Count  // that have been prepared
}

// A Step is a row or a loop card.
type Step struct {
	Row    *Row      // nil for a loop card; like rows share one
	Card   CardIndex // the row with which it counts
	Loop   LoopCard
	Holds  bool // the next row wants this product's table
	Unlike bool // its operation is not that of the row before
}

// A Row is an operation, with the cards that are read around it.
type Row struct {
	core.Row
	Calls, Calls1840 ledger.Count
	route            func(*fast.Mill) // nil if it has none
	Extras           *Extras          // nil in most rows
	batch            ledger.Count     // the last that has it
}

// Extras are the rarer cards of a row, in the order in which they are read.
type Extras struct {
	Givens    []Given
	Returns   []core.Return
	Carriages core.Carriages
	Moves     []core.Row // transfers
}

// A Given is a number card, with a row that has its column as the one receiver.
type Given struct {
	core.Row
	Number NumberIndex
}

// A LoopCard is a combinatorial card.
type LoopCard struct {
	Passes, Cards uint32
	Entry         barrel.Entry
	Wheels        barrel.Axis
	Winds         bool // the strings go back, or on past the group
}

// stepsToProgress is how often a run tells that it goes on.
const stepsToProgress = 4096

// Prepare counts the cards of the batch, and gives a route to each row that has one.
func (s *Strings) Prepare(d *Driver) {
	if s.batches++; s.batches == 1 {
		s.batch = ledger.New(d.Fast.Columns)
	}
	s.batch.Reset()
	for i := range s.Steps {
		step := &s.Steps[i]
		if step.Row == nil {
			continue
		}
		if step.count(&s.batch.Cards); step.Row.batch != s.batches {
			step.Row.batch, step.Row.route = s.batches, d.routeOf(step.Row)
			step.Row.name(&s.batch)
		}
	}
}

func (d *Driver) routeOf(row *Row) func(*fast.Mill) {
	switch routes, operands := &d.Barrels.routes, row.Operands; {
	case row.Extras != nil && row.Extras.Returns != nil, len(operands) == 0, len(operands) > 2, operands[0].Reversed, operands[len(operands)-1].Reversed:
	case row.Operation == core.Sum && len(operands) == 2:
		return routes.RowSum
	case row.Operation == core.Product:
		return routes.RowProduct
	case row.Operation == core.HeldProduct:
		return routes.RowHeldProduct
	case row.Operation == core.Quotient:
		return routes.RowQuotient
	}
	return nil
}

func (s *Strings) read(d *Driver) {
	m := &d.Fast
	m.CallsCards, m.Decimals, d.Card, s.Starts = true, s.Decimals, 0, 0
	observed := d.Pauses || d.To != 0
	for going := !s.pastFirst || s.mount(d, true); going; going = !d.stopped() && s.More && s.mount(d, false) {
		if observed {
			s.runObserved(d)
		} else {
			s.runUnobserved(d)
		}
	}
	if s.Starts > 0 {
		d.finishCard()
	}
}

func (s *Strings) mount(d *Driver, first bool) bool {
	err := s.Mount(first)
	if s.pastFirst = !first || err != nil; err == nil {
		s.Prepare(d)
	}
	d.stopOnError(err)
	return err == nil
}

func (s *Strings) runObserved(d *Driver) {
	for i := range s.Steps {
		step := &s.Steps[i]
		if step.Card != d.Card {
			if !d.finishCard() {
				return
			}
			d.Card, s.Starts = step.Card, 0
		}
		if s.Starts++; step.Row != nil {
			if step.enter(&d.Fast.Ledger); step.Row.Extras != nil {
				s.Starts += len(step.Row.Extras.Givens) + len(step.Row.Extras.Moves)
			}
			if step.Row.Operation == core.Print { // each number starts them
				s.Starts += len(step.Row.Operands) - 1
			}
		}
		if s.obey(d, step); d.stopped() {
			s.enterCutShort(d, i+1)
			return
		}
		if i%stepsToProgress == stepsToProgress-1 {
			d.Hooks.Looping()
		}
	}
}

// runUnobserved counts the cards at the end, since nobody looks on the way.
func (s *Strings) runUnobserved(d *Driver) {
	m := &d.Fast
	for i, steps := 0, s.Steps; i < len(steps); i++ {
		step := &steps[i]
		d.Card = step.Card
		if row := step.Row; row != nil && row.route != nil && row.Extras == nil && d.budget > 0 && d.ready == d.Barrels.compiled {
			d.budget--
			m.Row, row.Holds = &row.Row, step.Holds
			row.route(m)
		} else {
			s.obey(d, step)
		}
		if d.stopped() {
			s.enterCutShort(d, 0)
			return
		}
		if i%stepsToProgress == stepsToProgress-1 {
			d.Hooks.Looping()
		}
	}
	m.Cards.Add(&s.batch.Cards, 1)
	m.NameAll(s.batch.Touched())
}

// enterCutShort enters the rows from a step on, up to the one at which the run has
// stopped. The cards of that row all count as read.
func (s *Strings) enterCutShort(d *Driver, from int) {
	for i := from; i < len(s.Steps) && s.Steps[i].Card <= d.Card; i++ {
		if s.Steps[i].Row != nil {
			s.Steps[i].enter(&d.Fast.Ledger)
		}
	}
}

func (s *Strings) obey(d *Driver, step *Step) {
	row := step.Row
	if row == nil {
		d.obeyLoopCard(&step.Loop)
	} else if row.Holds = step.Holds; row.Extras != nil {
		s.obeyWithExtras(d, row)
	} else {
		d.obey(row)
	}
}

func (s *Step) enter(l *ledger.Ledger) {
	s.count(&l.Cards)
	s.Row.name(l)
}

func (s *Step) count(c *ledger.Cards) {
	r := s.Row
	c.OperationCards++
	c.VariableCards += r.Calls
	if c.MoreCards1840 += r.Calls1840 - r.Calls; s.Unlike {
		c.OperationRuns++
	}
	if r.Operation == core.Product || r.Operation == core.HeldProduct || r.Operation == core.Quotient {
		c.GreatOperations++
	} else {
		c.SmallOperations++
	}
	if r.Extras != nil {
		c.NumberCards += ledger.Count(len(r.Extras.Givens))
	}
}

func (r *Row) name(l *ledger.Ledger) {
	if nameColumns(l, &r.Row); r.Extras == nil {
		return
	}
	for i := range r.Extras.Givens {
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
	case core.Print:
		d.print(&row.Row)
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

func (d *Driver) obeyLoopCard(card *LoopCard) {
	cards := ledger.Count(card.Cards)
	d.Fast.Row, d.Fast.Called, d.Fast.Loop, d.Fast.Passes = &d.noRow, 0, card.Wheels, ledger.Count(card.Passes)
	if d.Fast.WindPast(cards); card.Winds {
		d.CardsMoved += cards
	}
	d.startLong(card.Entry, ledger.Turns(cards))
}
