package barrel

import (
	"fmt"
	"slices"
)

// Two moves clash if they drive the same wheels, or need the same carriage. The engine
// jams when both are made in one turn.

// needs is what a move drives, and so cannot share with another.
type needs struct {
	figures, signs AxisSet
	carriages      [CarrierEnd]bool
}

func (m *Move) needs() (n needs) {
	var driven AxisSet
	if m.Fate != Emptied {
		driven = m.From.Members()
	}
	for _, to := range m.To {
		driven |= to.Members()
	}
	if m.Part != Sign {
		n.figures = driven
	}
	if m.Part != Figures {
		n.signs = driven
	}
	if m.Carriage != NoCarriage && !m.Counts() {
		n.carriages[m.Carrier(Head)], n.carriages[m.Carrier(Tail)] = true, true
	}
	if m.Carriage == CarryingToSign {
		n.figures.Add(Revolutions)
	}
	return n
}

// fillsUnitsOf reports whether the move only puts one figure in the cage that a stepping up leaves empty.
func (m *Move) fillsUnitsOf(step *Move) bool {
	oneFigure := m.From == One || m.From == Choice || m.From == Figure || m.From == Constant && m.Number < 10 ||
		m.Window != AllCages && m.Window != LeadingPair && m.Window != NextPair && m.Window != LastFaced
	return oneFigure && m.Raised == 0 && m.Carriage == NoCarriage && m.Meets == AtUnits && slices.Equal(m.To, []Axis{step.From}) &&
		step.Stepping() > 0 && !step.From.InTable()
}

// clashes finds the pairs of moves that would jam, and whose conditions may both hold.
func (v *Vertical) clashes() (clashes []MoveSet) {
	var all [maxMoves]needs
	for j := range v.Moves {
		all[j] = v.Moves[j].needs()
		for i := range j {
			a, b := &v.Moves[i], &v.Moves[j]
			if all[i].shares(&all[j]) && !Exclusive(a.If, b.If) && !a.fillsUnitsOf(b) && !b.fillsUnitsOf(a) {
				clashes = append(clashes, 1<<i|1<<j)
			}
		}
	}
	return clashes
}

func (n *needs) shares(o *needs) bool {
	return n.figures&o.figures|n.signs&o.signs != 0 || n.sharedCarriage(o) < CarrierEnd
}

func (n *needs) sharedCarriage(o *needs) (c Carrier) {
	for c < CarrierEnd && (!n.carriages[c] || !o.carriages[c]) {
		c++
	}
	return c
}

// Explain says why two moves cannot be made together.
func (v *Vertical) Explain(clash MoveSet) string {
	var pair []*Move
	for i := range v.Moves {
		if clash.Has(i) {
			pair = append(pair, &v.Moves[i])
		}
	}
	a, b := pair[0].needs(), pair[1].needs()
	both := fmt.Sprintf("%q and %q", pair[0].Words(), pair[1].Words())
	for axis := range groupEnd {
		if (a.figures&b.figures | a.signs&b.signs).Has(axis) {
			return fmt.Sprintf("%s would both drive the wheels of %v; give one of them a turn of its own", both, axis)
		}
	}
	return fmt.Sprintf("%s both need the carriage %v; give one of them a turn of its own", both, a.sharedCarriage(&b))
}

// certainClash finds moves that would jam whenever the second of them is made.
func (v *Vertical) certainClash() (Line, string) {
	for _, clash := range v.clashes() {
		var conditions [][]Test
		var line Line
		for i, m := range v.Moves {
			if clash.Has(i) {
				conditions, line = append(conditions, m.If), m.Line
			}
		}
		if a, b := conditions[0], conditions[1]; a == nil || b == nil || slices.Equal(a, b) {
			return line, v.Explain(clash)
		}
	}
	for _, m := range v.Moves {
		if v.Selects && m.needs().figures.Has(Selector1) {
			return m.Line, "the selectors follow the table in this turn, so nothing else can drive them; give this move a turn of its own"
		}
	}
	return 0, ""
}
