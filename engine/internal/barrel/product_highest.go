package barrel

import "slices"

// highestFirst is the rest of a product by the method of November 1837 (Sketch
// Book III, pp. 143 and 144). The first multiple is added on the head, and each
// later one a cage lower. Counter 1 gains one for each figure, and so ends on
// q - 1 - d: the steppings that bring the product's units to those of the head.
func highestFirst() Barrel {
	return Barrel{"highest-first", "The rest of a product, for `multiplier=highest`.", []Vertical{
		{
			Name: "add-multiple", Phase: Multiply,
			Says:  "The multiplier's highest figure chooses a multiple to add to the product; the table steps down and the multiplier up.",
			Moves: []Move{figuresOf(Chosen).shared().addTo(Both).meeting(AtHead), stepDown(Table), stepOut(Egress)},
			Counting: append(spiralsDown(),
				one().takeFrom(Counter2), one().addTo(Counter1), give(Figure), tap(Egress, NextHighest).to(Figure)),
			Next: slices.Concat(
				[]Branch{to("add-multiple", not(atZero(Counter2))), to("step-up", stepsUp())}, placePoint()),
		},
		{
			Name: "step-up", Phase: Stepping,
			Says:     "The product steps up a cage, towards its decimal point; what leaves the head goes to the primed egress axis.",
			Moves:    []Move{stepUp(Triple)},
			Counting: []Move{one().takeFrom(Counter1)},
			Next:     []Branch{to("step-up", stepsUp()), to("close")},
		},
		steppingDown("The product steps down a cage, towards its decimal point.", to("close")),
		{
			Name: "close", Phase: Store,
			Says: "The product passes from the head to the egress axis with its sign; the figures below its point are cleared from the tail.",
			Moves: append([]Move{
				stepUp(PrimedEgress), tap(Head, ExtraCage).to(PrimedEgress), figuresOf(Head).to(Egress),
				minus(Egress, Tail, Head), minus(PrimedEgress, Tail, PrimedEgress),
				signOf(One).to(PrimedEgress).when(odd(Tail), not(filled(PrimedEgress)), is(ExtraFilled)),
			}, zeroing(Tail, Ingress, Cleared)...),
			Counting: zeroing(Spiral),
			Orders:   []Order{FeelUpper},
			Next:     delivering("deliver"),
		},
	}}
}

// beginHighest leaves the product's barrel once the table is ready. A multiplier
// of no figures leaves counter 1 below zero.
func beginHighest() []Branch {
	return []Branch{
		to("highest-first/add-multiple", is(HighestFirst), not(atZero(Counter2))),
		to("highest-first/step-down", is(HighestFirst)),
	}
}

func oneLessIfHighest() Move { return one().takeFrom(Counter1).when(is(HighestFirst)) }
