package barrel

import "github.com/millwork-sim/millwork/mechanism"

// A Lever is something that a vertical can feel.
type Lever uint8

// Levers that feel the wheels of one axis.
const (
	Odd         Lever = iota // the sign wheel
	Filled                   // a figure wheel is off 0, leaving out the head's extra cage
	SignsDiffer              // from that of a head that is not 0
	AtZero                   // a counter runs up when its wires are lifted
	Negative                 // a counter has run up in subtracting, and not since in adding
	Positive                 // neither
	Equals                   // a counter, and a number other than 0
	Below
	Above
	wheelLeversEnd
)

// Levers that a row on the carriages sets, for one axis.
const (
	Gives Lever = wheelLeversEnd + iota
	Takes
	Leads // its carriage serves the row's store columns
	Clears
	axisLeversEnd
)

// Levers that the mill sets as it works.
const (
	RanUp Lever = axisLeversEnd + iota
	TooLong
	Subtracts
	Negates
	Double
	ExtraFilled
	ReceiverFull
	OriginAtTop
	millLeversEnd
)

// Levers that the cards set.
const (
	Keeps Lever = millLeversEnd + iota
	Lays
	Reversed
	Returns
	Holds
	CallsCards
	MoreOperands
	FromPrimed
	Sums
	Multiplies
	MultipliesHeld
	Divides
	// Uses asks whether the plan uses a method. Link settles it, so no core feels it.
	Uses
	LeverEnd
)

// FeelsAxis reports whether the lever needs an axis named.
func (l Lever) FeelsAxis() bool { return l < axisLeversEnd }

// FeelsWheels reports whether a move could change the lever.
func (l Lever) FeelsWheels() bool { return l < millLeversEnd }

// A Test holds if its lever is up, or with Not if it is down.
type Test struct {
	Lever  Lever
	Axis   Axis
	Not    bool
	Method Method // for Uses
	Number Number // for Equals, Below and Above
}

// Compare is whether an Equals, Below or Above lever is up, for a counter's count.
func (t Test) Compare(count mechanism.Cage) bool {
	n := mechanism.Cage(t.Number)
	return t.Lever == Equals && count == n || t.Lever == Below && count < n || t.Lever == Above && count > n
}

// Exclusive reports whether two conditions plainly cannot both hold.
func Exclusive(a, b []Test) bool {
	for _, t := range a {
		for _, u := range b {
			opposite := u
			opposite.Not = !u.Not
			if t == opposite || t.Lever == Uses && u.Lever == Uses && !t.Not && !u.Not && t.Method != u.Method && t.Method.Key() == u.Method.Key() {
				return true
			}
		}
	}
	return false
}

// An Order sets a lever, or enters a count in the ledger, when the wheels have stopped.
type Order uint8

// The orders.
const (
	Begin       Order = iota // lowers the levers that the last operation raised
	TakeSign                 // remembers whether the card negates the term just fetched
	FeelSum                  // raises TooLong unless the total fits a column
	FeelHead                 // raises TooLong if the extra cage is not 0
	FeelUpper                // raises TooLong if a product has an upper half
	FeelDivisor              // notes a divisor of zero
	MarkDouble               // raises Double in a quotient
	EndDouble
	CountTable
	CountFirstCards
	CountMoreCards
	OrderEnd
)
