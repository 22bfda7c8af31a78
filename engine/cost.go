package engine

import (
	"iter"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// Turns counts cycles of the engine's clock.
type Turns uint64

// A Count is a number of cards, operations, carries or columns.
type Count uint64

// Cost is what a run, or a part of one, took on the engine.
type Cost struct {
	Turns      Turns           `json:"turns"`
	ShortTurns Turns           `json:"short_turns"`
	LongTurns  Turns           `json:"long_turns"`
	Units      mechanism.Units `json:"units"`
	Seconds    Seconds         `json:"seconds"`
	Phases     Phases          `json:"phases"`

	// WheelTravel is the places turned by all figure and sign wheels of store and mill.
	WheelTravel mechanism.Places `json:"wheel_travel"`
	// Carries is the figure wheels moved by a carriage, and LongestCarry the
	// most that were moved by one chain.
	Carries      Count   `json:"carries"`
	LongestCarry Figures `json:"longest_carry"`

	Great      Count `json:"great"` // products and quotients
	Small      Count `json:"small"` // sums and transfers
	TablesMade Count `json:"tables_made"`

	OperationCards Count `json:"operation_cards"`
	VariableCards  Count `json:"variable_cards"`
	NumberCards    Count `json:"number_cards"`
	CardsPassed    Count `json:"cards_passed"` // wound past unread
	ColumnsUsed    Count `json:"columns_used"` // named by a card that was read

	// VariableCards1840 counts as Babbage's lists of 1840 do: a card names both ends
	// of a number's way, and a kept operand takes another to come back.
	VariableCards1840 Count `json:"variable_cards_1840"`
	// OperationCardsHeld counts as Menabrea does: one for each run of like operations.
	OperationCardsHeld Count `json:"operation_cards_held"`
}

// Phases divides the turns by purpose.
type Phases struct {
	Load     Turns `json:"load"`     // setting the barrels and bringing operands in
	Table    Turns `json:"table"`    // making a table of multiples
	Add      Turns `json:"add"`      // adding the terms of a sum, or subtracting on the carriages
	Product  Turns `json:"product"`  // adding to a product
	Select   Turns `json:"select"`   // choosing a multiple, or taking a figure
	Subtract Turns `json:"subtract"` // subtracting in a division
	AddBack  Turns `json:"add_back"` // mending a subtraction that went too far
	Stepping Turns `json:"stepping"` // turns that only step
	Store    Turns `json:"store"`    // sending results out
	Transfer Turns `json:"transfer"` // from store to store
	Cards    Turns `json:"cards"`    // number cards, combinatorial cards, and cards wound past
}

// A Phase names one of the Phases by its JSON key.
type Phase string

// All yields every phase with its turns, always in the same order.
func (p Phases) All() iter.Seq2[Phase, Turns] {
	return func(yield func(Phase, Turns) bool) {
		for phase, turns := range p.fields() {
			if !yield(Phase(barrel.Phase(phase).String()), *turns) {
				return
			}
		}
	}
}

func (p *Phases) fields() [barrel.PhaseCount]*Turns {
	return [...]*Turns{
		barrel.Load: &p.Load, barrel.Tabulate: &p.Table, barrel.Add: &p.Add, barrel.Multiply: &p.Product,
		barrel.Select: &p.Select, barrel.Subtract: &p.Subtract, barrel.AddBack: &p.AddBack,
		barrel.Stepping: &p.Stepping, barrel.Store: &p.Store, barrel.Transfer: &p.Transfer, barrel.Cards: &p.Cards,
	}
}

// Turns is the number of turns made since Reset.
func (m *Machine) Turns() Turns {
	if m == nil {
		return 0
	}
	return Turns(m.driver.Frame().Total())
}

// Totals is the part of a Cost that is quick enough to read after every row of a long run.
type Totals struct {
	Turns       Turns
	Units       mechanism.Units
	WheelTravel mechanism.Places
}

// Totals is the cost of everything since Reset, in brief.
func (m *Machine) Totals() Totals {
	if !m.built() {
		return Totals{}
	}
	now := m.driver.Frame()
	var short, long, double ledger.Turns
	for phase := range now.Made {
		made := &now.Made[phase]
		short, long, double = short+made[barrel.NoCarry], long+made[barrel.OneAxis], double+made[barrel.BothAxes]
	}
	transfers, lengths := now.Made[barrel.Transfer][barrel.NoCarry], &m.turnLengths
	return Totals{
		Turns: Turns(short + long + double),
		Units: mechanism.Units(transfers)*lengths.transfer + mechanism.Units(short-transfers)*lengths.plain +
			mechanism.Units(long)*lengths.oneAxis + mechanism.Units(double)*lengths.bothAxes,
		WheelTravel: now.Travel + mechanism.Places(now.Carries),
	}
}

// turnLengths has the length of each kind of turn, by what carries in it.
type turnLengths struct{ transfer, plain, oneAxis, bothAxes mechanism.Units }

func turnLengthsOf(d *core.Design) turnLengths {
	return turnLengths{
		d.Clock(barrel.Transfer, barrel.NoCarry).Length(), d.Clock(barrel.Load, barrel.NoCarry).Length(),
		d.Clock(barrel.Add, barrel.OneAxis).Length(), d.Clock(barrel.Add, barrel.BothAxes).Length(),
	}
}

// Cost is the cost of everything since Reset.
func (m *Machine) Cost() (cost Cost) {
	if m.built() {
		m.costOf(ledger.Whole, &cost)
	}
	return cost
}

// Lap is the cost since Lap was last called, or since Reset. Called after each
// operation card, it gives the cost of a row.
func (m *Machine) Lap() (cost Cost) {
	if m.built() {
		m.costOf(ledger.Lap, &cost)
		m.driver.Frame().Restart(ledger.Lap)
	}
	return cost
}

func (m *Machine) costOf(period ledger.Period, c *Cost) {
	now := m.driver.Frame()
	interval, longest := now.Since(period)
	before := &interval.Before
	*c = Cost{
		WheelTravel: now.Travel - before.Travel + mechanism.Places(now.Carries-before.Carries),
		Carries:     Count(now.Carries - before.Carries), LongestCarry: Figures(longest),
		Great: Count(now.GreatOperations - before.GreatOperations), Small: Count(now.SmallOperations - before.SmallOperations),
		TablesMade:     Count(now.TablesMade - before.TablesMade),
		OperationCards: Count(now.OperationCards - before.OperationCards), VariableCards: Count(now.VariableCards - before.VariableCards),
		NumberCards: Count(now.NumberCards - before.NumberCards), CardsPassed: Count(now.CardsPassed - before.CardsPassed),
		ColumnsUsed: Count(interval.Columns),
	}
	c.VariableCards1840 = c.VariableCards + Count(now.MoreCards1840-before.MoreCards1840)
	c.OperationCardsHeld = Count(now.OperationRuns - before.OperationRuns)
	var short, long, double ledger.Turns
	for phase, total := range c.Phases.fields() {
		made, then := &now.Made[phase], &before.Made[phase]
		s, l, d := made[barrel.NoCarry]-then[barrel.NoCarry], made[barrel.OneAxis]-then[barrel.OneAxis], made[barrel.BothAxes]-then[barrel.BothAxes]
		*total, short, long, double = Turns(s+l+d), short+s, long+l, double+d
	}
	transfers := now.Made[barrel.Transfer][barrel.NoCarry] - before.Made[barrel.Transfer][barrel.NoCarry]
	c.enter(transfers, m.turnLengths.transfer)
	c.enter(short-transfers, m.turnLengths.plain)
	c.enter(long, m.turnLengths.oneAxis)
	c.enter(double, m.turnLengths.bothAxes)
	c.Turns, c.Seconds = c.ShortTurns+c.LongTurns, Seconds(c.Units)*m.plan.Unit
}

// enter adds so many turns of one length.
func (c *Cost) enter(turns ledger.Turns, length mechanism.Units) {
	if c.Units += mechanism.Units(turns) * length; length == mechanism.ShortTurn {
		c.ShortTurns += Turns(turns)
	} else {
		c.LongTurns += Turns(turns)
	}
}
