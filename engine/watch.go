package engine

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Watch follows a window of a run, wheel by wheel. Turns in the window are
// made by the gears core, whichever core makes the rest; no count changes.
// An error from either function ends the run, and Run returns it.
type Watch struct {
	// From and To are the first and last turn watched, counted from 1. A To
	// of 0 leaves the window open to the end.
	From, To Turns
	// Start, if set, is called before the first watched turn.
	Start func() error
	// Turn is called after each watched turn, with the wheels as it left them.
	// The record is good only until it returns.
	Turn func(*Turn) error
}

// An Axis is a store column, by its number, or one of the axes of MillAxes
// and CountingAxes.
type Axis int

// MillAxes returns the axes outside the numbered store: ingress, ingress',
// head, tail, egress, egress', the spare column, and T1 to T9 of the table.
func MillAxes() []Axis {
	var axes []Axis
	for a := range barrel.MillEnd {
		if a != barrel.NoMultiple {
			axes = append(axes, millAxis(a))
		}
	}
	return axes
}

// CountingAxes returns the axes of the counting apparatus: the three counters,
// the spiral axes, the nine selectors and a few more, which docs/model.md lists.
// A negative count stands as a complement, with an odd sign wheel. Their movement
// is not wheel travel, and a Turn records it apart.
func CountingAxes() []Axis {
	var axes []Axis
	for a := barrel.MillEnd; a < barrel.CountingEnd; a++ {
		axes = append(axes, millAxis(a))
	}
	return axes
}

func millAxis(a barrel.Axis) Axis { return -1 - Axis(a) }

func (a Axis) inMill() barrel.Axis { return barrel.Axis(-1 - a) }

// String names the axis: "v7", "ingress", "T3". A giver in a Train may also be
// one with no wheels of its own, such as "one", "choice" or "number card".
func (a Axis) String() string {
	if a < 0 && a > millAxis(barrel.AxisEnd) {
		return a.inMill().String()
	}
	return fmt.Sprintf("v%d", int(a))
}

// SignCage stands for the sign wheel, where a cage is asked for.
const SignCage mechanism.Cage = -1

// A Turn is the record of one cycle of the clock.
type Turn struct {
	Number   Turns           // from 1
	Start    mechanism.Units // units gone before this turn
	Card     CardIndex
	Barrel   string
	Vertical string
	Says     string // what the vertical does, in a plain sentence
	// Custom tells that the vertical is one that a user's plan file adds or changes. Says may then be empty.
	Custom bool
	// Moves are those that were made, in the words of a plan file.
	Moves []string
	Phase Phase
	Long  bool
	Waits bool // no wheel of store or mill moves, though counters may

	Trains []Train
	Units  []Unit // one for each unit of the clock

	WheelTravel  mechanism.Places
	Carries      Count
	LongestCarry Figures
	CarriageSpan Figures // the cages that a successive carriage visits in such a turn, at one a unit
	RanUp        bool    // a carry left the top cage of an axis

	CounterTrains []Train         // those that drive or clear the counting apparatus
	Chooses       bool            // a figure chose a multiple from the table
	Figure        mechanism.Digit // that figure; 0 chooses none
}

// A Train is one axis in gear with one receiver for a turn. An axis that is
// only reduced to zero has a Train with no receiver. One that retains or steps
// its number is its own receiver.
type Train struct {
	From, To  Axis
	Received  bool // false if the number goes nowhere, and To means nothing
	Figures   bool // the figure wheels are in gear
	Sign      bool // the sign wheels are
	Direction mechanism.Direction
	Stepping  mechanism.Cage // cages up, or down if negative
	Carriage  bool
	// CarriageName is F, 'F or "F, if one of the mill's three carriages serves the
	// receiver. One carriage may convey its carries to several.
	CarriageName string
}

// A Unit is the record of one unit of the clock.
type Unit struct {
	Phase    mechanism.Phase
	Motions  []Motion // each wheel moved one place
	Warnings []Wheel  // wheels that passed between 9 and 0 under a carriage
	RanUp    []Axis   // axes from whose top cage a carry left

	CounterMotions []Motion // as Motions, in the counting apparatus
	CountersRanUp  []Axis   // as RanUp
}

// A Wheel names a figure or sign wheel.
type Wheel struct {
	Axis Axis
	Cage mechanism.Cage // from the units at 0, or SignCage
}

// A Motion is one wheel moving one place. Motions in a unit whose phase is
// mechanism.Carrying are carries.
//
// An axis has two sets of wheels, of which one holds its number and the other
// stands at 0. If it gives off and receives in the same turn, the second does
// the receiving, and is the first from the next turn on.
type Motion struct {
	Wheel
	Second    bool
	Direction mechanism.Direction
	Position  mechanism.Digit // after the motion
}
