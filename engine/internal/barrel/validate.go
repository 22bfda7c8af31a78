package barrel

import "github.com/millwork-sim/millwork/mechanism"

// mistake says why no train could make the move, or is empty.
func (m *Move) mistake() string {
	if len(m.To) == 0 {
		return m.mistakeAlone()
	}
	if mistake := m.mistakeOfGiver(); mistake != "" {
		return mistake
	}
	var receivers AxisSet
	for _, to := range m.To {
		if mistake := m.mistakeOfReceiver(to); mistake != "" {
			return mistake
		}
		if receivers&to.Members() != 0 {
			return to.quoted() + " is among the receivers twice; name it once"
		}
		receivers |= to.Members()
	}
	return ""
}

func (m *Move) mistakeAlone() string {
	name := m.From.quoted()
	switch {
	case m.From.IsSector():
		return name + ` has no wheels to clear, keep or step; use it as the giver of a "send", "add" or "take"`
	case m.From.IsJoined() && m.Part == Sign:
		return `each of these axes has a sign of its own; name them one at a time, as in "the sign of head"`
	case m.By > 0 && m.From.Counts():
		return name + " is in the counting apparatus, which has no stepping; add to it or take from it"
	case m.Fate == SteppedOut && (m.From.InTable() || m.From.IsJoined()):
		return name + ` cannot be stepped out; use "step ... up"`
	}
	return ""
}

func (m *Move) mistakeOfGiver() string {
	from, name := m.From, m.From.quoted()
	switch {
	case from.isSeveral() || from == Triple:
		return name + " may hold several numbers, so it cannot give to a receiver; name one axis"
	case from == Both && m.Window == AllCages:
		return `head and tail are too long for any receiver; give "head" and "tail" apart`
	case from == Length && m.Of > Spare && m.Of != Both:
		return "only an axis of the mill, outside the table, has a length that can be felt; try ingress, head or egress"
	case m.Window != AllCages && (!from.Travels() || from.InTable()):
		return name + " gives all its cages or none; leave out " + quote(windowWords[m.Window])
	case (m.Window == NextPair || m.Window == LastFaced) && from != Both:
		return "only " + quote(windowWords[m.Window]+" head and tail") + " can be given"
	case m.Window == ExtraCage && from != Head:
		return `only "the extra cage of head" can be given`
	case m.Part == Sign && from.IsSector() && from != One && from != NumberCard:
		return name + " has no sign; use " + quote(minusWords)
	case m.Part == Sign && m.Carriage != NoCarriage:
		return `sign wheels have no carriage; use "send"`
	case m.Part == Sign && (m.Raised != 0 || m.Meets != AtUnits):
		return "a sign can go only to a sign wheel; leave out the option"
	}
	return ""
}

func (m *Move) mistakeOfReceiver(to Axis) string {
	name := to.quoted()
	switch {
	case to.IsSector() || to == Chosen || to == Triple:
		return name + " cannot receive; name an axis such as head, egress or counter1"
	case to.Counts() != m.To[0].Counts():
		return "one move cannot drive both a counter and the mill; write a line for each"
	case to == Both && (len(m.To) > 1 || m.Part != Figures):
		return `"head and tail" is one long axis, which takes figures alone and shares no move; write "head, tail" for two receivers, or give "the figures of" the axis`
	case to != Both && (m.Meets == AtHead || m.Confined):
		return `this option is only for a move to "head and tail"`
	case m.Meets == BelowExtra && (to == Both || to.Counts()), to.Counts() && (m.Raised != 0 || m.Carriage == CarryingToSign):
		return name + " cannot receive in this way; leave out the option"
	case m.Carriage == CarryingToSign && m.Confined:
		return "carries that stay in the faced cages cannot reach the sign; keep only one of these options"
	case m.Primed && !to.Counts():
		return `only a counter can take "and 1"; add the 1 in a turn of its own`
	case m.Carriage != NoCarriage && !m.Subtractive && m.Sense(to) == mechanism.Down:
		return "along the racks a column turns the same way as the giver, so it can only subtract; go through the mill to add"
	}
	return ""
}

func (a Axis) quoted() string { return `"` + axisWords[a] + `"` }
