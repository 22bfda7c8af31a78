package engine

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
)

// A Program is a set of cards that a Machine can load: *Strings, *Stream or *Chain.
type Program interface {
	mount(m *Machine) (control.Reader, error)
	workload() barrel.Workload
}

// A CardIndex is the place of a card, from 0: among the operation cards of
// Strings, where it is also the row of the table, or among the cards of a Chain.
type CardIndex int

// A CardError is a card that a machine cannot take.
type CardError struct {
	Card   CardIndex
	Reason string
}

func (e *CardError) Error() string { return fmt.Sprintf("card %d: %s", e.Card+1, e.Reason) }

// Strings is a program as Babbage arranged it: one string of operation cards,
// and another of the variable cards for which they call.
type Strings struct {
	Operations []OperationCard
	Variables  []VariableCard
	Decimals   Figures    // products and quotients are stepped by so many cages
	Numbers    []Number   // what the Set cards hold
	Loops      []LoopCard // in the order in which they are read
}

// An Operation is what one row of a table does.
type Operation uint8

// The operations.
const (
	Sum         Operation = iota // of any number of signed terms
	Product                      // of two factors
	HeldProduct                  // of one factor and the first factor of the row before
	Quotient                     // of a dividend and a divisor
	Transfer                     // from store to store, which lays the complement
	// CarriageSubtraction takes one column or carriage from every receiver, with
	// borrowing and with no signs. The store columns among them take the carries of
	// the first carriage, or with none of the first column, and must hold what it does.
	CarriageSubtraction
	CarriageTransfer // passes a carriage's number unchanged, or a column's to carriages
	// Print hands its operands to Options.Printer, as one line. It has no receivers.
	Print
)

func (o Operation) String() string {
	return nameOf(o, "sum", "product", "held product", "quotient", "transfer", "carriage subtraction", "carriage transfer", "print")
}

// An OperationCard orders an operation, and calls for the next so many variable
// cards: the Set cards; each Supply followed by its Complement, Copy and Through
// cards; the Receive cards; the Clear cards; and each Move with its Through and Into.
type OperationCard struct {
	Operation Operation
	Calls     Count
}

// A Role is what a variable card has its column do.
type Role uint8

// The roles.
const (
	Supply     Role = iota // give an operand to the mill
	Complement             // take the complement of the operand being supplied
	Copy                   // take a copy of it
	Receive                // take the result
	Clear                  // be reduced to zero
	Set                    // take a number card, before the operation
	Through                // hold the complement of the operand being kept, or of the number being moved
	Move                   // give its number to another column, after the operation
	Into                   // take the number being moved
)

func (r Role) String() string {
	return nameOf(r, "supply", "complement", "copy", "receive", "clear", "set", "through", "move", "into")
}

// A VariableCard puts a store column in gear.
type VariableCard struct {
	Column   Column
	Role     Role
	Negate   bool        // a term that is supplied to a sum is subtracted, or a quotient takes the other sign
	Keep     bool        // a supplied operand is put back; a Through card implies it
	Reversed bool        // the column holds a complement, and the mill takes the number that it stands for
	Number   NumberIndex // for a Set card
}

// A Chain is a program in John Walker's arrangement: every kind of card on one
// chain, which combinatorial cards can wind forward and back.
type Chain struct {
	Cards   []Card
	Numbers []Number // what the number cards hold
}

// A CardKind is a kind of card in a Chain.
type CardKind uint8

// The kinds of card, with what their Operand means.
const (
	NumberCard    CardKind = iota // a column
	AddCard                       // nothing
	SubtractCard                  // nothing
	MultiplyCard                  // nothing
	DivideCard                    // nothing
	LoadCard                      // a column, which keeps its number
	ZeroLoadCard                  // a column, which is left at zero
	StoreCard                     // a column
	StepUpCard                    // places
	StepDownCard                  // places
	WindCard                      // the card to read next; one past the last ends the run
	WindIfCard                    // the same, if the run-up lever is up
	AttendantCard                 // whatever Options.Attendant makes of it
	HaltCard                      // nothing to the engine
)

func (k CardKind) String() string {
	return nameOf(k, "number", "add", "subtract", "multiply", "divide", "load", "zero load", "store",
		"step up", "step down", "wind", "wind if", "attendant", "halt")
}

// An Operand is the number punched on a card. Its meaning depends on the kind.
type Operand int32

// OffTheChain is the Operand of a card that winds past either end of the chain.
const OffTheChain Operand = -1

// A NumberIndex is a place in the Numbers of a Chain or of Strings.
type NumberIndex int32

// A Card is one card of a Chain.
type Card struct {
	Kind    CardKind
	Primed  bool // a load or store uses the primed axis
	Operand Operand
	Number  NumberIndex // for a NumberCard
}
