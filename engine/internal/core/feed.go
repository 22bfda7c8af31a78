package core

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// An Operation is what the operation card in force orders.
type Operation uint8

// The operations.
const (
	NoOperation Operation = iota
	Sum
	Product
	HeldProduct
	Quotient
	Transfer
	CarriageSubtraction
	CarriageTransfer
)

// A Row is an operation card with the variable cards for which it calls.
type Row struct {
	Operation          Operation
	Holds              bool // the next row wants this product's table
	Operands           []Operand
	Receivers, Cleared []ledger.Column
}

// A Term is a variable card that supplies a number.
type Term struct {
	Column                 ledger.Column
	Keep, Negate, Reversed bool
}

// An Operand is a term, with the columns on which it is laid.
type Operand struct {
	Term
	Laid *Layings // nil if there are none
}

// Layings are the columns on which an operand is laid on its way to the mill.
type Layings struct{ Complements, Copies []ledger.Column }

// A Return is the way back of an operand that is kept through another column.
type Return struct{ From, To ledger.Column }

// Carriages is how a row on the carriages puts them in gear. Giver is
// barrel.Source, and Leader barrel.Receivers, if the row has no carriage for it.
type Carriages struct {
	Giver, Leader barrel.Axis
	Takes, Clears AxisSet
}

// An AxisSet holds some of the axes up to the tail.
type AxisSet uint8

// Add puts an axis in the set.
func (s *AxisSet) Add(a barrel.Axis) { *s |= 1 << a }

// Has reports whether it is there.
func (s AxisSet) Has(a barrel.Axis) bool { return s>>a&1 == 1 }

// A Feed is what the cards put before the barrels.
type Feed struct {
	Row      *Row
	Called   ledger.Count // of the row's operands
	Operand  Operand      // the last that was called
	Decimals mechanism.Cage

	// CallsCards tells that the barrels call for variable cards, as in a sheet.
	// In a deck they rest, and each variable card starts them.
	CallsCards bool
	FromPrimed bool
	Number     Reading
	// Winding passes FirstCards in its first turn, and then Beyond at the plan's pace.
	FirstCards, Beyond ledger.Count

	Returns   []Return // still to be made
	Carriages Carriages
	Loop      barrel.Axis // the combinatorial wheels in gear
	Passes    ledger.Count

	Unchecked bool
	Fault     Fault
}

// A Fault is a reason for which a run cannot go on.
type Fault struct {
	Kind   FaultKind
	Column ledger.Column
	Err    error
}

// A FaultKind is a kind of Fault.
type FaultKind uint8

// The kinds. The real engine made none of the first five checks.
const (
	NoFault FaultKind = iota
	ZeroDivisor
	Overflow
	ColumnFull
	Signed
	CarriesDiffer
	Jam
	WoundOff
	TurnLimit
	Endless
	Interrupted
	Refused // a caller's hook returned Err
)

// Fail records a fault, unless there is one already.
func (f *Feed) Fail(fault Fault) {
	if f.Fault.Kind == NoFault {
		f.Fault = fault
	}
}

// Retains reports whether the operand is to stay on its column as it is given.
func (f *Frame) Retains() bool { return f.Operand.Keep && !f.RestoresAfter }

// Parks reports whether the operand is to wait on the spare column.
func (f *Frame) Parks() bool { return f.Operand.Keep && f.RestoresAfter }

// ReturnsAlongside reports whether a kept operand is to come back while the mill works.
func (f *Frame) ReturnsAlongside() bool { return len(f.Returns) != 0 && !f.RestoresAfter }

// WindPast sets the cards that a winding would pass.
func (f *Frame) WindPast(cards ledger.Count) {
	f.Beyond = (cards - 1) &^ (f.Pace - 1) // the pace is 1 or 2
	f.FirstCards = cards - f.Beyond
}

// MoreOperands reports whether the row has an operand that has not been called.
func (f *Frame) MoreOperands() bool { return f.Called < ledger.Count(len(f.Row.Operands)) }

// FeelCards reports whether a lever is up that the cards or the plan set.
func (f *Frame) FeelCards(lever barrel.Lever, axis barrel.Axis) bool {
	switch lever { //nolint:exhaustive // the others feel a core's wheels
	case barrel.Gives:
		return f.Carriages.Giver == axis
	case barrel.Leads:
		return f.Carriages.Leader == axis
	case barrel.Takes:
		return f.Carriages.Takes.Has(axis)
	case barrel.Clears:
		return f.Carriages.Clears.Has(axis)
	case barrel.Reversed:
		return f.Operand.Reversed
	case barrel.Returns:
		return len(f.Returns) != 0
	case barrel.ReturnsAlongside:
		return f.ReturnsAlongside()
	case barrel.Retains:
		return f.Retains()
	case barrel.Parks:
		return f.Parks()
	case barrel.Lays:
		return f.Operand.Laid != nil
	case barrel.Holds:
		return f.Row.Holds
	case barrel.CallsCards:
		return f.CallsCards
	case barrel.MoreOperands:
		return f.MoreOperands()
	case barrel.FromPrimed:
		return f.FromPrimed
	case barrel.Sums:
		return f.Row.Operation == Sum
	case barrel.Multiplies:
		return f.Row.Operation == Product
	case barrel.MultipliesHeld:
		return f.Row.Operation == HeldProduct
	case barrel.Divides:
		return f.Row.Operation == Quotient
	case barrel.HasTables:
		return f.HasTables
	case barrel.HighestFirst:
		return f.HighestFirst
	case barrel.Overlaps:
		return f.Overlaps
	case barrel.FiveTurns:
		return f.FiveTurns
	case barrel.OneTurn:
		return f.OneTurn
	}
	return false
}

// NextOperand puts the row's next operand in gear.
func (f *Frame) NextOperand() {
	f.Operand = f.Row.Operands[f.Called]
	f.Called++
}

// ExpectResult checks that there is a result to deliver.
func (f *Frame) ExpectResult(levers *Levers) {
	switch {
	case levers.ZeroDivisor:
		f.Fail(Fault{Kind: ZeroDivisor})
	case levers.TooLong && !f.Unchecked:
		f.Fail(Fault{Kind: Overflow})
	}
}

// ExpectEmpty checks a column that is to receive, which its core has felt.
func (f *Frame) ExpectEmpty(c ledger.Column, full bool) {
	if full && !f.Unchecked {
		f.Fail(Fault{Kind: ColumnFull, Column: c})
	}
}
