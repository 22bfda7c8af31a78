package barrel

import "slices"

// An Exception is a way in which a vertical asks more of the mechanism than the
// sources allow, because Babbage's total leaves it no turn to spare. docs/model.md
// names every vertical that has one.
type Exception string

// The exceptions.
const (
	TwoNumbers    Exception = "two numbers at once"
	QuickLength   Exception = "a length in one turn"
	FeltChoice    Exception = "a choice without turning"
	FarRemainder  Exception = "a remainder from many cages down"
	FarTable      Exception = "a held table routed from afar"
	StoreRetained Exception = "a store column retains"
)

// Exceptions finds those of the vertical from its moves.
func (v *Vertical) Exceptions() []Exception {
	var onCentralWheels []Axis
	for _, m := range v.Moves {
		if m.From.Travels() && !m.From.OnRacks() && m.Part != Sign && len(m.To) > 0 && !m.To[0].OnRacks() && !m.Counts() &&
			!slices.Contains(onCentralWheels, m.From) {
			onCentralWheels = append(onCentralWheels, m.From)
		}
	}
	var found []Exception
	note := func(e Exception, holds bool) {
		if holds {
			found = append(found, e)
		}
	}
	note(TwoNumbers, len(onCentralWheels) > 1)
	note(QuickLength, v.anyMove(func(m Move) bool { return m.From == Length || m.Window == Highest }))
	note(FeltChoice, v.ChosenBy == ByFeeling)
	note(FarRemainder, v.anyMove(func(m Move) bool { return m.Window == LastFaced }))
	note(FarTable, v.resets(Offset) && !v.resets(Origin))
	note(StoreRetained, v.anyMove(func(m Move) bool { return m.From == Source && m.Fate == Retained }))
	return found
}

func (v *Vertical) resets(a Axis) bool {
	return v.anyMove(func(m Move) bool { return m.From == a && len(m.To) == 0 && len(m.If) == 0 })
}
