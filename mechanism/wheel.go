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
type Wheel struct {
	position Digit
	free     bool
	driven   bool
}

// Position is the figure that the wheel shows.
func (w *Wheel) Position() Digit { return w.position }

// Set puts the wheel at d by hand.
func (w *Wheel) Set(d Digit) { w.position = d % 10 }

// Free withdraws the locking, so that the wheel may turn.
func (w *Wheel) Free() { w.free = true }

// Lock holds the wheel where it stands.
func (w *Wheel) Lock() { w.free, w.driven = false, false }

// Turn moves the wheel one place, and reports whether it passed between 9 and
// 0. A wheel that is locked, or has moved since it last came to Rest, jams.
func (w *Wheel) Turn(d Direction) (passed bool, err error) {
	switch {
	case !w.free:
		return false, ErrLocked
	case w.driven:
		return false, ErrDrivenTwice
	}
	w.position, w.driven = w.position+Digit(d), true
	if passed = w.position > 9; passed {
		w.position -= Digit(10 * d)
	}
	return passed, nil
}

// Rest ends a unit of time: the wheel may move one place again.
func (w *Wheel) Rest() { w.driven = false }

// AtLimit reports whether one more place in direction d would pass between 9 and 0.
func (w *Wheel) AtLimit(d Direction) bool {
	if d == Up {
		return w.position == 9
	}
	return w.position == 0
}

// Met reports whether the finger of an axis that is giving off meets the wheel
// in the given place of its sweep, 1 to 9. The finger comes down from 9, so a
// wheel at 3 is carried through the last three places and ends at 0.
func (w *Wheel) Met(sweep Places) bool { return Places(w.position)+sweep == 10 }
