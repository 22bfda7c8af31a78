package gears

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// A carriage is one of the mill's three, or a counter's own, with its gearing for the present turn.
type carriage struct {
	*mechanism.Carriage
	name barrel.Carrier // in the mill

	cogs     []*cog
	sense    mechanism.Direction
	below    mechanism.Cage // cages of the carriage that it is joined to
	joins    bool           // its running up passes to another carriage
	toSign   bool           // or moves the sign wheel
	conveyed []*stack       // other axes that take the same carries
}

// newCarriage has room for so many cages, so that a run need not allocate.
func newCarriage(part *mechanism.Carriage, cages mechanism.Cage) carriage {
	part.Engage(make([]*mechanism.Wheel, cages), mechanism.Up)
	return carriage{Carriage: part}
}

// fit puts the carriage in gear with neighbouring cages of one axis.
func (c *carriage) fit(cogs []*cog, sense mechanism.Direction) {
	c.cogs, c.sense = cogs, sense
	lowest := cogs[0]
	c.Engage(lowest.stack.sets[lowest.receiver()&1][lowest.cage:][:len(cogs)], sense)
}

// warnsAt reports whether a carriage is in gear with the cog.
func (m *Mill) warnsAt(c *cog) bool {
	over := func(each *carriage) bool { return each.cogs[0].stack == c.stack && slices.Contains(each.cogs, c) }
	return slices.ContainsFunc(m.great, over) || slices.ContainsFunc(m.small, over)
}

func (c *carriage) release() {
	c.cogs, c.conveyed = nil, c.conveyed[:0]
	c.below, c.joins, c.toSign = 0, false, false
}

// fitGreat gives the cages of each axis among the cogs to that axis's carriage,
// and joins each carriage to the one below. It returns the topmost.
func (m *Mill) fitGreat(move *barrel.Move, cogs []*cog, sense mechanism.Direction) (top *carriage) {
	for first, end := 0, 0; first < len(cogs); first = end {
		axis := cogs[first].stack
		end = min(len(cogs), first+len(axis.figures)-int(cogs[first].cage))
		c := &m.carriages[move.Carrier(axis.place.Axis())]
		c.fit(cogs[first:end], sense)
		if c.below = mechanism.Cage(first); top != nil {
			c.Join(top.Carriage)
			top.joins = true
		}
		m.great, top = append(m.great, c), c
	}
	top.toSign = move.Carriage == barrel.CarryingToSign
	return top
}

// fitSmall puts a counter's carriage in gear. A selector has no sign to keep.
func (m *Mill) fitSmall(counter *stack, sense mechanism.Direction, primed bool) {
	c := &counter.small
	c.fit(counter.figures, sense)
	if c.toSign = !counter.place.Axis().IsSelector(); primed {
		c.Prime()
	}
	m.small = append(m.small, c)
}

// carry is the nth unit of carrying in the mill: the only one, if the carriages anticipate.
func (m *Mill) carry(nth mechanism.Cage, last bool) {
	for _, c := range m.great {
		if !m.Successive {
			for _, cage := range c.Anticipate() {
				m.carryTo(c, cage)
			}
		} else if cage := nth - c.below; cage >= 0 && int(cage) < len(c.cogs) && c.Pass(cage) && m.carryTo(c, cage) {
			m.noteWarning(c.cogs[cage])
		}
	}
	if !last || len(m.great) == 0 {
		return
	}
	m.levers.RanUp = false
	for _, c := range m.great {
		m.Longest = max(m.Longest, c.LongestChain())
		ranUp := c.RanUp() && !c.joins
		m.levers.RanUp = m.levers.RanUp || ranUp
		m.noteCarriage(c, ranUp)
		if ranUp && c.toSign {
			m.Travel++
			m.carryInto(c.cogs[0].stack.sign, c.sense)
			m.noteFollowing(c.cogs[0].stack, m.axes[barrel.Revolutions], c.sense)
			m.fitSmall(m.enter(m.axes[barrel.Revolutions]), c.sense, true)
		}
	}
}

// carryTo makes one carry, and conveys it to every axis that is in gear for it.
func (m *Mill) carryTo(c *carriage, cage mechanism.Cage) (passed bool) {
	passed = m.carryInMill(c.cogs[cage], c.sense)
	for _, s := range c.conveyed {
		if int(cage) < len(s.figures) {
			m.carryInMill(s.figures[cage], c.sense)
		}
	}
	return passed
}

func (m *Mill) carryInMill(c *cog, sense mechanism.Direction) (passed bool) {
	m.Carries++
	passed = m.carryInto(c, sense)
	if c.follower != nil {
		m.carryInto(c.follower, sense)
	}
	return passed
}

// carryInto unlocks a wheel as its wire lifts, and turns it one place.
func (m *Mill) carryInto(c *cog, sense mechanism.Direction) (passed bool) {
	m.unlock(c.receive())
	return m.move(c, c.receiver(), sense)
}

// carrySmall makes the carries of the counting apparatus, which always anticipates.
func (m *Mill) carrySmall() {
	for _, c := range m.small {
		for _, cage := range c.Anticipate() {
			m.carryInto(c.cogs[cage], c.sense)
		}
		if c.RanUp() && c.toSign {
			m.carryInto(c.cogs[0].stack.sign, c.sense)
		}
		m.noteCarriage(c, c.RanUp())
	}
	if selectors := m.axes[barrel.Selector1:]; len(selectors[0].small.cogs) > 0 {
		for m.levers.Selected = 0; m.levers.Selected < 9 && selectors[m.levers.Selected].small.RanUp(); {
			m.levers.Selected++
		}
	}
}
