package gears

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// A stack is an axis, with its gearing for the present turn.
type stack struct {
	*mechanism.Axis
	assembly
	place core.Place
	sets  [2][]*mechanism.Wheel // its figure wheels, for a carriage
	ring  []*cog                // its cages twice over, if it is a table axis

	counter *mechanism.Counter // nil outside the counting apparatus
	small   carriage           // the counter's own

	inGear        bool
	lifted        []tooth // the figure wheels that give off: those not at 0
	figure, minus side
}

// A side is the figure wheels of an axis, or its sign wheels, in the present turn.
type side struct {
	holder, receiver mechanism.Set // the same, unless it gives
	gives            bool          // the set that holds the number is lifted to give off
	passes           bool          // and the other is in gear to receive
}

// An assembly is what a move treats as one axis: a stack, several joined, or a sector.
type assembly struct {
	stacks  []*stack
	figures []*cog // lowest first
	sign    *cog
}

// A cog is one cage of a stack, or of a sector.
type cog struct {
	stack  *stack // nil in a sector
	side   *side
	wheels [2]*mechanism.Wheel
	cage   mechanism.Cage
	teeth  mechanism.Digit  // the places that it gives in this turn
	travel mechanism.Places // for each place that it turns: 0 in the counting apparatus

	drives   []drive // kept only for an observer
	follower *cog    // a selector's wheel that is in gear with this one
}

// A drive is a train from a wheel that gives off.
type drive struct {
	to    *cog
	sense mechanism.Direction
}

// SignCage stands for the sign wheel, where a cage is asked for.
const SignCage mechanism.Cage = -1

func newStack(place core.Place, cages mechanism.Cage) *stack {
	s := &stack{place: place}
	if axis := mechanism.NewAxis(cages); place.Counts() {
		s.counter = &mechanism.Counter{Axis: axis}
		s.Axis, s.small = &s.counter.Axis, newCarriage(&s.counter.Carriage, cages)
	} else {
		s.Axis = &axis
	}
	first, second := s.Wheels(0), s.Wheels(1)
	cogs := make([]cog, cages+1)
	s.assembly = assembly{stacks: []*stack{s}, figures: make([]*cog, cages), sign: &cogs[cages]}
	*s.sign = cog{stack: s, side: &s.minus, wheels: [2]*mechanism.Wheel{&first.Sign, &second.Sign}, cage: SignCage}
	for cage := range cages {
		cogs[cage] = cog{stack: s, side: &s.figure, wheels: [2]*mechanism.Wheel{&first.Figures[cage], &second.Figures[cage]}, cage: cage}
		s.figures[cage] = &cogs[cage]
	}
	for set := range s.sets {
		s.sets[set] = make([]*mechanism.Wheel, cages)
		for cage := range cages {
			s.sets[set][cage] = cogs[cage].wheels[set]
		}
	}
	if !place.InStore() && place.Axis().InTable() || place == core.PlaceOf(barrel.NoMultiple) {
		s.ring = slices.Concat(s.figures, s.figures)
	}
	s.lifted = make([]tooth, 0, cages)
	for i := 0; i < len(cogs) && !place.Counts(); i++ {
		cogs[i].travel = 1
	}
	return s
}

// joined continues each stack upwards into the next. The second has the sign.
func joined(stacks ...*stack) assembly {
	whole := assembly{stacks: stacks, sign: stacks[1].sign}
	for _, s := range stacks {
		whole.figures = slices.Concat(whole.figures, s.figures)
	}
	return whole
}

// holding is the wheel of this cage that has its figure.
func (c *cog) holding() *mechanism.Wheel { return c.wheels[c.side.holder&1] }

// receiver is the set that takes what comes to this cage.
func (c *cog) receiver() mechanism.Set { return c.side.receiver }

func (s *side) lift() { s.gives, s.receiver = true, s.holder^1 }

func (c *cog) receiving() *mechanism.Wheel { return c.wheels[c.receiver()&1] }

// receive puts that wheel in gear. If the axis gives, its number is then passing to the other set.
func (c *cog) receive() *mechanism.Wheel {
	c.side.passes = c.side.gives
	return c.receiving()
}

// stands reports whether the cage has anything to give.
func (c *cog) stands() bool {
	if c.stack == nil {
		return c.teeth != 0
	}
	return c.holding().Position() != 0
}

// release ends the turn: where a number has passed to the other set, the lever is thrown over.
func (s *stack) release() {
	for _, c := range s.lifted {
		c.teeth = 0
	}
	s.lifted, s.sign.teeth = s.lifted[:0], 0
	s.Alternate(s.figure.passes, s.minus.passes)
	figures, sign := s.Holders()
	s.figure, s.minus, s.inGear = side{holder: figures, receiver: figures}, side{holder: sign, receiver: sign}, false
}

func (s *stack) isFull() bool { return s.sign.stands() || lengthOf(s.figures) > 0 }

func (s *stack) isOdd() bool { return s.Sign().Position()%2 == 1 }

// lengthOf feels down from the top cage for the first wheel that is not at 0.
func lengthOf(figures []*cog) mechanism.Cage {
	for cage := len(figures); cage > 0; cage-- {
		if figures[cage-1].stands() {
			return mechanism.Cage(cage)
		}
	}
	return 0
}

// routing is the position of a spiral axis, which sets the pinions that it governs.
func (m *Mill) routing(a barrel.Axis) mechanism.Cage {
	s := m.axes[a]
	var position mechanism.Cage
	if s.isOdd() {
		position = -1
	}
	for _, c := range slices.Backward(s.figures) {
		position = 10*position + mechanism.Cage(c.holding().Position())
	}
	return position
}
