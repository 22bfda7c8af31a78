package mechanism

// An Axis has two sets of wheels, so that it can give off from one while it
// receives on the other. They then alternate: the number stays where it arrived,
// and a lever remembers which set that is. The lever is our choice: Babbage's barrels
// had duplicate verticals instead (Bromley pp. 209, 214). The sign wheels can be put
// in gear apart from the figures, and so have a lever of their own.
type Axis struct {
	sets          [2]Column
	figures, sign Set
}

// A Set is one of the two sets of wheels of an Axis, 0 or 1.
type Set uint8

// NewAxis returns an axis of that many cages, at zero and locked.
func NewAxis(cages Cage) Axis { return Axis{sets: [2]Column{NewColumn(cages), NewColumn(cages)}} }

// Wheels returns one of the sets.
func (a *Axis) Wheels(s Set) *Column { return &a.sets[s&1] }

// Holders are the sets that hold the number's figures and its sign.
func (a *Axis) Holders() (figures, sign Set) { return a.figures, a.sign }

// Figures returns the figure wheels that hold the number, units first.
func (a *Axis) Figures() []Wheel { return a.sets[a.figures&1].Figures }

// Sign returns the wheel that holds its sign.
func (a *Axis) Sign() *Wheel { return &a.sets[a.sign&1].Sign }

// Alternate throws over the levers of the parts that have passed to the other set.
func (a *Axis) Alternate(figures, sign bool) {
	if figures {
		a.figures ^= 1
	}
	if sign {
		a.sign ^= 1
	}
}
