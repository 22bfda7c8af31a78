package mechanism

// Units counts time on the engine. In one unit a wheel moves one place.
type Units uint64

// The lengths of the two turns (Bromley p. 207).
const (
	ShortTurn Units = 15 // a transfer
	LongTurn  Units = 20 // a transfer, then the carries
)

// A Phase is what the engine does in a unit of a turn.
type Phase string

// The phases, in the order in which they come.
const (
	Advancing Phase = "advance" // units 1 and 2: the barrel's studs set the levers
	Gearing   Phase = "gear"    // unit 3: axes go into gear
	GivingOff Phase = "give"    // units 4 to 12: the axes turn nine places
	Locking   Phase = "lock"    // units 13 to 15, and the last three of a long turn
	Lifting   Phase = "lift"    // unit 16: the carry wires lift
	Carrying  Phase = "carry"   // unit 17: the carries are made
)

// A Clock times one turn.
type Clock struct {
	// Carrying is the number of units given to the carries: 0 in a short turn,
	// 1 in a long one, and one a cage for a carriage that does not anticipate.
	Carrying Units
}

// Length is the number of units in the turn.
func (c Clock) Length() Units {
	if c.Carrying == 0 {
		return ShortTurn
	}
	return LongTurn - 1 + c.Carrying
}

// Counting is the unit in which the small carriages of counters and selectors
// carry: the first in which those of the mill have nothing more to do. That they
// need no long turn is our choice.
func (c Clock) Counting() Units { return c.Length() - 2 }

// At returns the phase of a unit, and which unit of that phase it is. Both
// are counted from 1.
func (c Clock) At(unit Units) (Phase, Units) {
	switch {
	case unit <= 2:
		return Advancing, unit
	case unit == 3:
		return Gearing, 1
	case unit <= 12:
		return GivingOff, unit - 3
	case unit <= ShortTurn:
		return Locking, unit - 12
	case unit == 16:
		return Lifting, 1
	case unit <= 16+c.Carrying:
		return Carrying, unit - 16
	default:
		return Locking, unit - 16 - c.Carrying
	}
}
