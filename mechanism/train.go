package mechanism

// A Link passes motion from one wheel to the next.
type Link uint8

// The kinds of link.
const (
	// Mesh is the contact of two toothed wheels, which turn in opposite senses.
	Mesh Link = iota
	// Rack is a toothed bar with a wheel at each of two places along the same
	// edge. They turn in the same sense.
	Rack
)

func (l Link) String() string {
	if l == Rack {
		return "rack"
	}
	return "mesh"
}

// A Train is the gearing from a wheel that gives off to a wheel that receives.
//
//	giver ─Mesh─ pinion ─Mesh─ pinion ─Mesh─ receiver    3 to 0 turns 0 to 3
//	giver ─────────────Rack───────────────── receiver    3 to 0 turns 0 to 7
//
// Nothing else makes the complement in the store: 345 sent along the racks
// arrives as 765, and 765 as 345.
type Train []Link

// Drive returns the sense in which the far end turns when the near end turns in d.
func (t Train) Drive(d Direction) Direction {
	for _, link := range t {
		if link == Mesh {
			d = -d
		}
	}
	return d
}

// A Stepping is the setting of the long pinions, which can be raised or
// lowered to pass each cage's motion to another cage (Bromley p. 201).
type Stepping struct {
	By     Cage // cages up, or down if negative
	Cyclic bool // the top cage is joined to the bottom, as on the table axes
}

// Target returns the cage that receives from the given one, in a column of
// that many cages. It is false for a figure that is stepped off the end.
func (s Stepping) Target(from, cages Cage) (Cage, bool) {
	to := from + s.By
	if s.Cyclic && (to < 0 || to >= cages) {
		return (to%cages + cages) % cages, true
	}
	return to, to >= 0 && to < cages
}
