package core

import (
	"errors"
	"math/bits"
	"slices"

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
	Print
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
	Takes, Clears barrel.AxisSet
}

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
	Number     Positions
	// Winding passes FirstCards in its first turn, and then Beyond at the plan's pace.
	FirstCards, Beyond ledger.Count

	Returns   []Return // still to be made
	Carriages Carriages
	Loop      barrel.Axis // the combinatorial wheels in gear
	Passes    ledger.Count

	Unchecked bool
	Fault     Fault

	noReceivers bool             // the card of a deck names none
	single      [3]ledger.Column // room for the lists of Columns
	inGear      []ledger.Column  // and for those of a whole turn
}

// noColumn is the column of the operand when no card supplies one.
const noColumn ledger.Column = -1

// OnlyFor takes out of gear whatever earlier cards supplied, and the card of an
// entry does not. The built-in barrels never ask for those things, so generated
// code need not keep them up to date, but a user's barrels may.
func (f *Feed) OnlyFor(e barrel.Entry) {
	start := e.Start()
	inSheet := start.InSheet()
	if inSheet && f.Called == 0 || !inSheet && (start < barrel.StartFirst || start > barrel.StartQuotient) {
		f.Operand = Operand{Term: Term{Column: noColumn}}
	}
	if !inSheet && start != barrel.StartProduct && start != barrel.StartQuotient && start < barrel.StartStepUp {
		f.Decimals = 0
	}
	if start != barrel.StartNumber && start != barrel.StartGiven {
		f.Number = Positions{}
	}
	if start != barrel.StartLoop && start != barrel.StartEndOfPass {
		if f.Loop, f.Passes = barrel.Combinatorial1, 0; start != barrel.StartWind {
			f.FirstCards, f.Beyond = 0, 0
		}
	}
	if start != barrel.StartSubtraction && start != barrel.StartPassing {
		f.Carriages = Carriages{Giver: barrel.Source, Leader: barrel.Receivers}
	}
	f.FromPrimed = f.FromPrimed && start == barrel.StartStore
	f.noReceivers = !inSheet && start != barrel.StartStore && start != barrel.StartNumber
}

// ColumnsOf lists the store columns for which an axis stands in this turn. There may be none.
func (f *Feed) ColumnsOf(a barrel.Axis) []ledger.Column {
	switch laid := f.Operand.Laid; {
	case a == barrel.Source && f.Operand.Column != noColumn:
		return append(f.single[:0], f.Operand.Column)
	case a == barrel.Receivers && !f.noReceivers:
		return f.Row.Receivers
	case a == barrel.Cleared:
		return f.Row.Cleared
	case a == barrel.Complements && laid != nil:
		return laid.Complements
	case a == barrel.Copies && laid != nil:
		return laid.Copies
	case a == barrel.Waiting && len(f.Returns) > 0:
		return append(f.single[1:1], f.Returns[0].From)
	case a == barrel.Home && len(f.Returns) > 0:
		return append(f.single[2:2], f.Returns[0].To)
	}
	return nil
}

// NamedTwice finds the lowest store column for which two kinds of column stand in this turn.
func (f *Feed) NamedTwice(kinds barrel.AxisSet) (column ledger.Column, found bool) {
	f.inGear = f.inGear[:0]
	lists := 0
	for ; kinds != 0; kinds &= kinds - 1 {
		if columns := f.ColumnsOf(barrel.Axis(bits.TrailingZeros64(uint64(kinds)))); len(columns) > 0 {
			f.inGear, lists = append(f.inGear, columns...), lists+1
		}
	}
	if lists < 2 { // the columns of one kind are all different
		return 0, false
	}
	slices.Sort(f.inGear)
	for i := 1; i < len(f.inGear); i++ {
		if f.inGear[i] == f.inGear[i-1] {
			return f.inGear[i], true
		}
	}
	return 0, false
}

// WindPast sets the cards that a winding would pass.
func (f *Frame) WindPast(cards ledger.Count) {
	f.Beyond = (cards - 1) &^ (f.Pace - 1) // the pace is 1 or 2
	f.FirstCards = cards - f.Beyond
}

// MoreOperands reports whether the row has an operand that has not been called.
func (f *Frame) MoreOperands() bool { return f.Called < ledger.Count(len(f.Row.Operands)) }

// FeelCards reports whether a lever is up that the cards set.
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
	case barrel.Keeps:
		return f.Operand.Keep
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
	}
	return false
}

// ObeyCards obeys an order that feels no wheels.
func (f *Frame) ObeyCards(order barrel.Order, levers *Levers) {
	switch order { //nolint:exhaustive // the others feel a core's wheels
	case barrel.Begin:
		levers.TooLong, levers.ZeroDivisor = false, false
	case barrel.TakeSign:
		levers.Negate = f.Operand.Negate
	case barrel.MarkDouble:
		levers.Double = f.Row.Operation == Quotient
	case barrel.EndDouble:
		levers.Double = false
	case barrel.CountTable:
		f.TablesMade++
	case barrel.CountFirstCards:
		f.CardsPassed += f.FirstCards
	case barrel.CountMoreCards:
		f.CardsPassed += f.Pace
	}
}

var errNoOperand = errors.New(`it calls for an operand, and the row has none left; lead to it only "if terms are left"`)

// MayCall reports whether the row has the cards for which a vertical calls. If not, it sets the Fault.
func (f *Frame) MayCall(v *barrel.Linked) bool {
	if v.Calls != barrel.CallResult && !f.MoreOperands() {
		f.Fail(Fault{Kind: Jam, Vertical: v, Err: errNoOperand})
		return false
	}
	return true
}

// EnterTurn counts a turn that has been made. If a waiting operand went home in it, the next is put in gear.
func (f *Frame) EnterTurn(v *barrel.Linked, moves barrel.MoveSet) {
	if f.Made[v.Phase][v.Carry]++; v.Returning&moves != 0 {
		f.NextReturn()
	}
}

// NextReturn puts the next waiting operand in gear, if there is one.
func (f *Frame) NextReturn() {
	if len(f.Returns) > 0 {
		f.Returns = f.Returns[1:]
	}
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
