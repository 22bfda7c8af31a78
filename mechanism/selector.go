package mechanism

// A Selector is the wires by which a multiple of the divisor is felt against the
// remainder while both stand still, one cage after another from the lowest. It
// foresees the running up of their subtraction, as the anticipating carriage
// foresees a carry: a cage in which the multiple is the higher starts a call, and
// one in which the two are level passes it on.
//
// Only division at one turn a figure needs it, and it is our choice. At two turns
// a selector is a Counter, from which the remainder's leading figures are taken.
type Selector struct{ lifted bool }

// Feel lifts the wire of the next cage.
func (s *Selector) Feel(multiple, remainder *Wheel) {
	s.lifted = multiple.Position() > remainder.Position() || s.lifted && multiple.Position() == remainder.Position()
}

// RunsUp reports whether the multiple is too large to be taken from the remainder.
func (s *Selector) RunsUp() bool { return s.lifted }
