// Package core is what the two cores have in common: the design to which they
// are built, the cards before them, and the few things that are asked of either.
// It has no wheels and does no arithmetic.
package core

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Core has the wheels of a machine, and moves them.
type Core interface {
	// Turn makes some moves of a vertical, none of which clash, and obeys its orders.
	Turn(*barrel.Linked, barrel.MoveSet)
	// Feel reports whether a test's lever is up, whatever its Not.
	Feel(barrel.Test) bool
	// Call puts variable cards in gear. It reports false if that sets the Fault.
	Call(barrel.Call) bool
	// Levers are the core's own.
	Levers() *Levers

	// Get reads the wheels of an axis, and Set places them by hand.
	Get(Place) Positions
	Set(Place, Positions)
	// ClearMill sets to zero, by hand, the levers and every axis outside the numbered store.
	ClearMill()
}

// A Place is a store column, by its number, or another axis, by PlaceOf.
type Place int

// PlaceOf is the place of an axis outside the numbered store.
func PlaceOf(a barrel.Axis) Place { return -1 - Place(a) }

// InStore reports whether the place is a numbered column.
func (p Place) InStore() bool { return p >= 0 }

// Axis is the opposite of PlaceOf.
func (p Place) Axis() barrel.Axis { return barrel.Axis(-1 - p) }

// Counts reports whether the place is in the counting apparatus.
func (p Place) Counts() bool { return !p.InStore() && p.Axis().Counts() }

// Positions says where the wheels of an axis stand, cage by cage.
type Positions struct {
	Figures mechanism.Packed
	Sign    mechanism.Digit
}

// Levers are what a mill remembers from one turn to another, apart from its wheels.
type Levers struct {
	// RanUp and Selected are lowered whenever a card starts the barrels.
	RanUp    bool            // a carriage of the mill ran up, when any was last in gear
	Selected mechanism.Digit // how many selectors ran up, from the first, when they last carried

	TooLong     bool
	ZeroDivisor bool
	Double      bool // the dividend fills head and tail
	Negate      bool // the term on the ingress axis is to be subtracted
}

// A Frame is all of a machine but its wheels and levers.
type Frame struct {
	ledger.Ledger
	Design
	Feed
}
