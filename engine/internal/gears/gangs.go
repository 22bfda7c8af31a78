package gears

import (
	"slices"

	"github.com/millwork-sim/millwork/mechanism"
)

const lastSweep = 9

// A wheelCount is a number of wheels.
type wheelCount int

// A gang is some wheels that move one way, a place in every unit, from one place of the sweep to its end.
type gang struct {
	room   []*mechanism.Wheel
	size   wheelCount
	travel mechanism.Places // in a unit: one for each wheel that is outside the counting apparatus
}

func (g *gang) wheels() []*mechanism.Wheel { return g.room[:g.size] }

// join frees a wheel of a cog, and puts it in the gang. Room must have been made for it.
func (g *gang) join(c *cog, wheel *mechanism.Wheel) {
	g.room[g.size], g.size, g.travel = wheel, g.size+1, g.travel+c.travel
	wheel.Free()
}

// takeIn moves all the wheels of another gang to this one.
func (g *gang) takeIn(other *gang) {
	room := g.room[g.size:][:other.size]
	for i, wheel := range other.wheels() {
		room[i] = wheel
	}
	g.size, g.travel, other.size, other.travel = g.size+other.size, g.travel+other.travel, 0, 0
}

// A crew is the gangs that turn one way. They wait by the places that they are to move,
// and once they have started they are all in the first. There is one for any four bits.
type crew [16]gang

// gangs is the wheels that are in gear in a turn.
type gangs struct {
	down, up crew
	// Each gang has room for so many wheels, and at most so many have joined.
	room, joined wheelCount
}

func (g *gangs) crew(sense mechanism.Direction) *crew {
	if sense == mechanism.Up {
		return &g.up
	}
	return &g.down
}

// makeRoom lets so many more wheels join.
func (g *gangs) makeRoom(wheels wheelCount) {
	if g.joined += wheels; g.joined > g.room {
		g.grow()
	}
}

func (g *gangs) grow() {
	g.room = 2 * g.joined
	for _, crew := range [...]*crew{&g.down, &g.up} {
		for i := range lastSweep + 1 {
			crew[i].room = slices.Grow(crew[i].wheels(), int(g.room))[:g.room]
		}
	}
}

// turn starts the wheels that the fingers meet in one place of the sweep, and
// moves all that have started. It gives their travel.
func (c *crew) turn(sweep mechanism.Places, sense mechanism.Direction) (mechanism.Places, error) {
	started := &c[0]
	if met := &c[(10-sweep)&15]; met.size > 0 {
		started.takeIn(met)
	}
	if started.size == 0 {
		return 0, nil
	}
	return started.travel, mechanism.TurnAll(started.wheels(), sense)
}

// lock holds the wheels that have turned where they stand, and empties their gangs.
func (g *gangs) lock() {
	g.down[0].lock()
	g.up[0].lock()
	g.joined = 0
}

func (g *gang) lock() {
	for _, wheel := range g.wheels() {
		wheel.Lock()
	}
	g.size, g.travel = 0, 0
}
