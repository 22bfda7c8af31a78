package barrel

import "fmt"

// An Axis is something that a vertical can put in gear.
type Axis uint8

// The axes of the mill.
const (
	Ingress       Axis = iota
	PrimedIngress      // the upper half of a double-length dividend
	Head
	Tail
	Egress
	PrimedEgress // a quotient, or the upper half of a product
	Spare        // a column on the racks that no card can name
	NoMultiple   // what a figure 0 chooses: always empty
	T1
	T2
	T3
	T4
	T5
	T6
	T7
	T8
	T9
	MillEnd
)

// The axes of the counting apparatus. Each has a small carriage of its own, and
// its movement is not wheel travel.
const (
	Counter1       Axis = MillEnd + iota // steppings: up, or down if negative
	Counter2                             // figures of a multiplier or quotient
	Counter3                             // one factor's figures less the other's
	Figure                               // the figure in hand
	Spiral                               // the length of the divisor, or of a multiplier taken from the top
	Offset                               // how many cages higher the table meets head and tail
	Origin                               // the cage in which the table's units stand
	Revolutions                          // a sum's runnings up, less those made in subtracting
	Winding                              // cards still to be wound past
	Combinatorial1                       // the passes left to the outermost loop of a sheet, and so on inwards
)

// The rest of the counting apparatus.
const (
	CombinatorialEnd = Combinatorial1 + 4
	Leading          = CombinatorialEnd // the remainder's two leading figures
	Selector1        = Leading + 1      // the two leading figures of T1, and so on to T9
	CountingEnd      = Selector1 + 9
)

// The axes that stand for others.
const (
	Source        Axis = CountingEnd + iota // the column that a variable card calls on
	Receivers                               // the columns that take the result
	Complements                             // the columns that take the source's complement
	Copies                                  // the columns that take a copy of the source
	Cleared                                 // the columns that the row reduces to zero
	Waiting                                 // the column on which a kept operand waits as its complement
	Home                                    // the column to which it returns
	Both                                    // head and tail as one double-length axis
	Triple                                  // the same, with the primed egress axis above the head
	Table                                   // the nine table axes
	Chosen                                  // the table axis of the figure in hand
	Selectors                               // the nine selectors
	Combinatorial                           // the set of combinatorial wheels that the card names
	groupEnd
)

// The sectors. They have no wheels: each gives as many teeth as a card, a feeler
// or its own making leaves in gear.
const (
	One        Axis = groupEnd + iota
	Choice          // a tooth for each selector that ran up
	NumberCard      // the card's own racks
	Decimals        // the cages by which the result is to be stepped
	Cages           // the cages of a store column
	Beyond          // the cards to be wound after the first turn of winding
	Pace            // the cards wound in a turn
	Passes          // the number on a combinatorial card
	Length          // the figures of the axis that the move names in Of
	Constant        // any number but 1 that the move names
	AxisEnd
)

func (a Axis) String() string {
	switch {
	case a >= T1 && a <= T9:
		return fmt.Sprintf("T%d", a-NoMultiple)
	case a >= Combinatorial1 && a < CombinatorialEnd:
		return fmt.Sprintf("combinatorial %d", a-Combinatorial1+1)
	case a.IsSelector():
		return fmt.Sprintf("selector %d", a-Selector1+1)
	}
	return [...]string{
		Ingress: "ingress", PrimedIngress: "ingress'", Head: "head", Tail: "tail",
		Egress: "egress", PrimedEgress: "egress'", Spare: "spare", NoMultiple: "no multiple",
		Counter1: "counter 1", Counter2: "counter 2", Counter3: "counter 3", Figure: "figure", Spiral: "spiral",
		Offset: "offset", Origin: "origin", Revolutions: "revolutions", Winding: "winding", Leading: "leading",
		Source: "source", Receivers: "receivers", Complements: "complements", Copies: "copies", Cleared: "cleared",
		Both: "head and tail", Triple: "egress', head and tail", Table: "table", Chosen: "chosen multiple", Selectors: "selectors",
		One: "one", Choice: "choice", NumberCard: "number card", Decimals: "decimals", Cages: "cages",
		Beyond: "beyond", Pace: "pace", Length: "length", Waiting: "waiting", Home: "home", Combinatorial: "combinatorial", Passes: "passes",
		Constant: "number",
	}[a]
}

// InTable reports whether the axis is one or all of the table axes.
func (a Axis) InTable() bool { return a >= T1 && a <= T9 || a == Table || a == Chosen }

// OnRacks reports whether the axis is in the store.
func (a Axis) OnRacks() bool { return a == Spare || a >= Source && a <= Home }

// Counts reports whether the axis is in the counting apparatus.
func (a Axis) Counts() bool {
	return a >= MillEnd && a < CountingEnd || a == Selectors || a == Combinatorial
}

// IsSelector reports whether the axis is one of the nine selectors.
func (a Axis) IsSelector() bool { return a >= Selector1 && a < CountingEnd }

// IsSector reports whether the axis is a giver with no wheels.
func (a Axis) IsSector() bool { return a >= One }

// Travels reports whether the axis's own movement is wheel travel.
func (a Axis) Travels() bool { return !a.Counts() && !a.IsSector() }

// Tall reports whether the axis has one cage more than a store column, as nine
// times a full column needs.
func (a Axis) Tall() bool { return a == Head || a.InTable() }

// IsColumns reports whether the axis stands for columns that the cards name.
func (a Axis) IsColumns() bool { return a >= Source && a <= Home }

// IsJoined reports whether the axis is several that continue one another upwards.
func (a Axis) IsJoined() bool { return a == Both || a == Triple }

// isSeveral reports whether the axis may stand for more than one number.
func (a Axis) isSeveral() bool { return a >= Receivers && a <= Cleared || a == Table || a == Selectors }

// CarriageAxes are the figure wheels that a sheet calls c1, c2 and c3: those over
// which F, 'F and "F stand when the mill is idle.
var CarriageAxes = [CarrierEnd]Axis{Head, Tail, Ingress}

// An AxisSet holds any axes but the sectors.
type AxisSet uint64

// Add puts an axis in the set.
func (s *AxisSet) Add(a Axis) { *s |= 1 << a }

// Has reports whether it is there.
func (s AxisSet) Has(a Axis) bool { return s>>a&1 == 1 }

// Members are the axes for which this one may stand. Each kind of store column counts as one.
func (a Axis) Members() AxisSet {
	switch a { //nolint:exhaustive // the others stand for themselves
	case Both:
		return 1<<Head | 1<<Tail
	case Triple:
		return 1<<PrimedEgress | 1<<Head | 1<<Tail
	case Table, Chosen:
		return (1<<9 - 1) << T1
	case Selectors:
		return (1<<9 - 1) << Selector1
	}
	return 1 << a
}
