package mechanism

// A Carriage makes the carries of a stack of wheels (Bromley pp. 202 to 204).
//
// While a number is added, a wheel that passes from 9 to 0 sets the warning
// of its cage. Afterwards each warning calls for one place on the wheel above.
// In the anticipating carriage a wheel that stands at 9 completes a chain of
// wires, so the call goes straight through it and every carry is made at once:
//
//	cage 3   4          ← moves, and breaks the chain
//	cage 2   9 ─ wire   ← moves
//	cage 1   9 ─ wire   ← moves
//	cage 0   2 warned
//
// In subtraction the wheels turn the other way and the wires stand at 0. A
// call that leaves the top cage is a running up.
//
// A Carriage says which wheels are to move; the caller turns them.
type Carriage struct {
	wheels  []*Wheel
	sense   Direction
	warned  []bool
	called  []Cage
	chain   Cage // wheels moved so far by the chain being followed
	longest Cage
	ranUp   bool
	primed  bool
	below   *Carriage
}

// NewCarriage puts a carriage in gear with wheels, lowest first, that are
// about to receive a number in the given sense.
func NewCarriage(wheels []*Wheel, sense Direction) *Carriage {
	c := new(Carriage)
	c.Engage(wheels, sense)
	return c
}

// Engage resets the warnings and puts the carriage in gear afresh, as NewCarriage does.
func (c *Carriage) Engage(wheels []*Wheel, sense Direction) {
	if cap(c.warned) < len(wheels) {
		c.warned, c.called = make([]bool, len(wheels)), make([]Cage, 0, len(wheels))
	}
	c.wheels, c.sense, c.warned = wheels, sense, c.warned[:len(wheels)]
	c.chain, c.longest, c.ranUp, c.primed, c.below = 0, 0, false, false, nil
	clear(c.warned)
}

// Prime sets a warning below the lowest cage, so that one more is added or taken.
func (c *Carriage) Prime() { c.primed = true }

// Join passes the running up of another carriage to this one's lowest cage, so
// that the two serve a double-length number. That other must carry first.
func (c *Carriage) Join(below *Carriage) { c.below = below }

// entering reports whether a call comes to the lowest cage, and takes up its chain.
func (c *Carriage) entering() bool {
	if c.below == nil {
		return c.primed
	}
	c.chain = c.below.chain
	return c.below.ranUp
}

// Warn sets the warning of a cage whose wheel has passed between 9 and 0.
func (c *Carriage) Warn(cage Cage) {
	c.warned[cage] = true
	c.ranUp = c.warned[len(c.warned)-1]
}

// TakeWarnings sets the warning of each cage whose wheel has passed between 9 and 0 under [TurnAll].
func (c *Carriage) TakeWarnings() {
	warned := c.warned[:len(c.wheels)]
	for cage, w := range c.wheels {
		warned[cage] = w.state&warning != 0
	}
	c.ranUp = len(c.warned) > 0 && c.warned[len(c.warned)-1]
}

// Anticipate lifts the wires, and returns every cage that takes a carry. The
// slice is good until the next call.
func (c *Carriage) Anticipate() []Cage {
	called, warned, lifted, n := c.called[:len(c.wheels)], c.warned[:len(c.wheels)], c.entering(), 0
	for i, w := range c.wheels {
		if !lifted {
			lifted, c.chain = warned[i], 0
			continue
		}
		called[n], n = Cage(i), n+1
		onward := w.AtLimit(c.sense)
		c.follow(true, onward)
		lifted = warned[i] || onward
	}
	c.called, c.ranUp = called[:n], lifted
	return c.called
}

// Pass is the carriage without wires, which attends to one cage at a time,
// from the bottom up. It reports whether this cage takes a carry from the one
// below. If the carry will take its wheel past 9, that sets its own warning.
func (c *Carriage) Pass(cage Cage) bool {
	takes := cage == 0 && c.entering() || cage > 0 && c.warned[cage-1]
	onward := takes && c.wheels[cage].AtLimit(c.sense)
	c.follow(takes, onward)
	c.warned[cage] = c.warned[cage] || onward
	c.ranUp = c.warned[len(c.warned)-1]
	return takes
}

// follow measures chains, one cage at a time.
func (c *Carriage) follow(moves, onward bool) {
	if moves {
		c.chain++
		c.longest = max(c.longest, c.chain)
	}
	if !onward {
		c.chain = 0
	}
}

// RanUp reports whether a carry left the top cage.
func (c *Carriage) RanUp() bool { return c.ranUp }

// LongestChain is the most wheels that one warning moved.
func (c *Carriage) LongestChain() Cage { return c.longest }
