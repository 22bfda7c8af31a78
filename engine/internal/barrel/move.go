package barrel

import "github.com/millwork-sim/millwork/mechanism"

// A Move is one axis giving off, and the trains that are in gear with it. The
// axis is left at zero, unless this move or another of the turn retains or steps it.
type Move struct {
	From   Axis
	Of     Axis   // whose figures the Length sector feels
	Number Number // that the One or Constant sector gives
	Part   Part
	Window Window
	Fate   Fate
	By     mechanism.Cage // cages stepped, from 1

	To          []Axis
	Meets       Meeting
	Raised      mechanism.Cage // cages higher that the number arrives, or lower if negative
	Subtractive bool           // a reversing pinion is in the train
	Carriage    Carriage
	Confined    bool // the carriage is in gear only with the cages that the giver faces
	Primed      bool // the carriage starts with a warning below its lowest cage

	If   []Test // felt at the start of the turn; all must hold
	Line Line
}

// A Number is a small whole number written in a move or a test.
type Number int32

// A MoveSet holds some moves of a vertical, by their places in it.
type MoveSet uint64

// Has reports whether the nth move is in the set.
func (s MoveSet) Has(nth int) bool { return s>>nth&1 == 1 }

// Counts reports whether the move is work of the counting apparatus.
func (m *Move) Counts() bool {
	if len(m.To) == 0 {
		return m.From.Counts()
	}
	return m.To[0].Counts()
}

// Stepping is the cages by which the giver steps up, or down if negative.
func (m *Move) Stepping() mechanism.Cage {
	if m.Fate == SteppedDown {
		return -m.By
	}
	return m.By
}

// Part says which wheels of the axis are in gear.
type Part uint8

// The parts.
const (
	Whole Part = iota
	Figures
	Sign
)

// A Window is the giver's cages that reach the receiver, from its units up.
type Window uint8

// The windows.
const (
	AllCages    Window = iota
	Units              // the lowest cage
	Tens               // the one above it
	Highest            // the highest wheel that is not at 0
	NextHighest        // the cage below the one that the spiral axis marks
	LeadingPair        // the cage that the spiral axis marks, and the one above
	NextPair           // the same pair as it will be after a stepping up
	ExtraCage          // the head's top cage
	LastFaced          // the cages that the table faced before its last stepping down
	windowEnd
)

// Fate is what becomes of the number on the axis that gives it off. An axis has
// two sets of wheels, and retains a number by giving it from one to the other.
type Fate uint8

// The fates.
const (
	Emptied Fate = iota
	Retained
	SteppedUp
	SteppedDown
	SteppedOut // up, and the figure in the cage that the spiral axis marks is dropped
	FateEnd
)

// A Meeting is where the giver's units meet the receiver.
type Meeting uint8

// The meetings. A table meets head and tail higher by the reading of Offset. It
// faces as many of their cages as it has, counted round them as a ring.
const (
	AtUnits    Meeting = iota
	BelowExtra         // at the units, and the head's extra cage and its carriage are out of gear
	AtHead             // the units of the head, on head and tail together
)

// Carriage says whether the receivers carry.
type Carriage uint8

// The settings of the carriage.
const (
	NoCarriage Carriage = iota
	Carrying
	CarryingToSign // a running up also moves the sign wheel one place
)

// A Carrier is one of the mill's three carriages.
type Carrier uint8

// The carriages, by the letters of Babbage's drawings (Bromley p. 209).
const (
	F Carrier = iota
	PrimedF
	DoublePrimedF
	CarrierEnd
)

func (c Carrier) String() string { return [CarrierEnd]string{`F`, `'F`, `"F`}[c] }

// Carrier is the carriage that serves one of the move's receivers. On head and
// tail together F has the head and 'F the tail; on the head alone 'F adds and F
// subtracts (Bromley pp. 209, 213). The rest is left to "F, unless the table is
// being made from both ends.
func (m *Move) Carrier(receiver Axis) Carrier {
	if m.To[0] != Both {
		receiver = m.To[0] // whose carries are conveyed to the others
	}
	switch {
	case receiver == Tail, m.To[0] == Head && !m.Subtractive:
		return PrimedF
	case receiver == Head, receiver.InTable() && m.Subtractive:
		return F
	}
	return DoublePrimedF
}

// The trains by which a move can reach a receiver.
var (
	alongRacks = mechanism.Train{mechanism.Rack}
	offRacks   = mechanism.Train{mechanism.Rack, mechanism.Mesh}
	inMill     = mechanism.Train{mechanism.Mesh, mechanism.Mesh, mechanism.Mesh}
	onePinion  = mechanism.Train{mechanism.Mesh}
)

// Sense is the direction in which a receiver turns. The giver turns down, to zero.
func (m *Move) Sense(to Axis) mechanism.Direction {
	train := inMill
	switch from := m.From; {
	case from.OnRacks() && to.OnRacks() && to != Copies:
		return alongRacks.Drive(mechanism.Down) // which subtracts with no pinion
	case from.OnRacks() || to.OnRacks():
		train = offRacks
	}
	sense := train.Drive(mechanism.Down)
	if m.Subtractive {
		return onePinion.Drive(sense)
	}
	return sense
}

// OwnSense is the direction in which one set of an axis is turned by the other.
func OwnSense() mechanism.Direction { return onePinion.Drive(mechanism.Down) }
