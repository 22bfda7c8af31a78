package barrel

import "slices"

// sum adds any number of signed terms, in tens complement (Bromley pp. 212 to
// 214). With set, fetch-first and deliver, n terms take n + 4 turns.
func sum() Barrel {
	adding := []Move{
		figuresOf(Ingress).addTo(Head).signed().when(not(is(Subtracts))),
		figuresOf(Ingress).takeFrom(Head).signed().when(is(Subtracts)),
		signOf(Ingress),
	}
	return Barrel{"sum", "A signed sum of any length.", slices.Concat(
		fetch("put-back", Vertical{
			Name: "add-and-fetch", Phase: Add,
			Says:   "One term is added to the head axis, or taken from it, while the next comes in.",
			Moves:  fetching(Ingress, adding...),
			Orders: []Order{TakeSign},
			Next:   []Branch{to("add-and-fetch", is(MoreOperands)).calling(CallOperand), to("add-last")},
		}),
		[]Vertical{
			Vertical{
				Name: "add-last", Phase: Add,
				Says:   "The last term is added to the head axis, or taken from it.",
				Moves:  append(clearing(adding...), give(Cleared)),
				Orders: []Order{FeelSum},
				Next:   []Branch{to("negative", odd(Head)), to("positive")},
			}.returning(),
			Vertical{
				Name: "positive", Phase: Store,
				Says:     "The total passes to the egress axis.",
				Moves:    []Move{figuresOf(Head).to(Egress), signOf(Head)},
				Counting: zeroing(Revolutions),
				Next:     delivering("deliver"),
			}.returning(),
			Vertical{
				Name: "negative", Phase: Store,
				Says:     "The total is a complement, so it is taken from zero on the egress axis and given a minus sign.",
				Moves:    []Move{figuresOf(Head).takeFrom(Egress), minus(Egress, Head, Head), signOf(Head)},
				Counting: zeroing(Revolutions),
				Next:     delivering("deliver"),
			}.returning(),
		},
	)}
}
