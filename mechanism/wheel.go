package mechanism

import "errors"

// A Digit is one of the ten positions of a wheel, 0 to 9.
type Digit uint8

// Places counts the movement of wheels: one place is a tenth of a revolution.
type Places uint64

// Direction is the sense in which a wheel turns.
type Direction int8

// The two senses. A wheel that gives off always turns Down.
const (
	Up   Direction = 1  // towards higher figures
	Down Direction = -1 // towards lower figures
)

func (d Direction) String() string {
	switch d {
	case Up:
		return "up"
	case Down:
		return "down"
	}
	return "none"
}

// The two ways to jam a wheel.
var (
	ErrLocked      = errors.New("a locked wheel was driven")
	ErrDrivenTwice = errors.New("a wheel was driven from two sides at once")
)

// A Wheel is a ten-position figure wheel with its locking (Bromley p. 199).
// The zero Wheel stands at 0, locked.
type Wheel struct{ state wheelState }

// A wheelState is a position in its low four bits, with these marks above them.
type wheelState uint8

const (
	position wheelState = 15
	free     wheelState = 1 << 4 // the locking is withdrawn
	driven   wheelState = 1 << 5 // Turn has moved it in this unit
	warning  wheelState = 1 << 6 // TurnAll has taken it between 9 and 0 since it was freed
)

// Position is the figure that the wheel shows.
func (w *Wheel) Position() Digit { return Digit(w.state & position) }

// Set puts the wheel at d by hand.
func (w *Wheel) Set(d Digit) { w.state = w.state&^position | wheelState(d%10) }

// Free withdraws the locking, so that the wheel may turn.
func (w *Wheel) Free() { w.state |= free }

// Lock holds the wheel where it stands.
func (w *Wheel) Lock() { w.state &= position }

// Turn moves the wheel one place, and reports whether it passed between 9 and
// 0. A wheel that is locked, or has moved since it last came to Rest, jams.
func (w *Wheel) Turn(d Direction) (passed bool, err error) {
	switch {
	case w.state&free == 0:
		return false, ErrLocked
	case w.state&driven != 0:
		return false, ErrDrivenTwice
	}
	next := onePlace(d)[w.state&^warning]
	w.state = next&^warning | w.state&warning | driven
	return next&warning != 0, nil
}

// TurnAll is one unit of time for wheels that are in gear together: each moves one
// place and comes to rest. One that passes between 9 and 0 keeps that warning for
// [Carriage.TakeWarnings], until it is locked. A locked wheel stays where it is, and jams.
func TurnAll(wheels []*Wheel, d Direction) error {
	next, all := onePlace(d), free
	for n := len(wheels); n >= 4; n = len(wheels) { // the same as the loop below, with fewer steps between wheels
		a, b, c, d := wheels[n-1], wheels[n-2], wheels[n-3], wheels[n-4]
		wheels = wheels[:n-4]
		a.state, all = next[a.state], all&a.state
		b.state, all = next[b.state], all&b.state
		c.state, all = next[c.state], all&c.state
		d.state, all = next[d.state], all&d.state
	}
	for _, w := range wheels {
		w.state, all = next[w.state], all&w.state
	}
	if all == 0 {
		return ErrLocked
	}
	return nil
}

// onePlace gives the state to which each comes, when a wheel is driven one place.
func onePlace(d Direction) *[256]wheelState {
	if d == Up {
		return &turnedUp
	}
	return &turnedDown
}

var turnedUp, turnedDown = turned(1, 9), turned(9, 0)

func turned(by, limit wheelState) (next [256]wheelState) {
	for i := range next {
		state := wheelState(i)
		if next[i] = state; state&free != 0 {
			next[i] = state&^position | (state&position+by)%10
			if state&position == limit {
				next[i] |= warning
			}
		}
	}
	return next
}

// Rest ends a unit of time: the wheel may move one place again.
func (w *Wheel) Rest() { w.state &^= driven }

// AtLimit reports whether one more place in direction d would pass between 9 and 0.
func (w *Wheel) AtLimit(d Direction) bool {
	if d == Up {
		return w.Position() == 9
	}
	return w.Position() == 0
}

// Met reports whether the finger of an axis that is giving off meets the wheel
// in the given place of its sweep, 1 to 9. The finger comes down from 9, so a
// wheel at 3 is carried through the last three places and ends at 0.
func (w *Wheel) Met(sweep Places) bool { return Places(w.Position())+sweep == 10 }
