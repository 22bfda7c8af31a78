package core

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// A Fault is a reason for which a run cannot go on.
type Fault struct {
	Kind   FaultKind
	Column ledger.Column
	Err    error
	// Vertical is the one that jammed, or that was to act when the barrels had turned too long.
	Vertical *barrel.Linked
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
	NeverRests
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
