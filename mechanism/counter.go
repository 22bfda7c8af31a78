package mechanism

// A Counter is a short axis with a carriage of its own. It holds a negative count
// as a complement, -4 as 996, and a barrel tests it by lifting the wires (Sketch
// Book III, pp. 145 to 147). That its runnings up move a sign wheel is our choice.
type Counter struct {
	Axis
	Carriage Carriage
}

// RunsUp lifts the wires, and reports whether a call for one place in the given
// sense would pass through every cage: downwards at 0, upwards at -1.
func (c *Counter) RunsUp(sense Direction) bool {
	wheels := c.Figures()
	for i := range wheels {
		if !wheels[i].AtLimit(sense) {
			return false
		}
	}
	return true
}
