package barrel

import "slices"

// double joins two halves on head and tail, steps them and parts them again.
// Only decks call for it: for a dividend with an upper half, and for a stepping
// card that no product or quotient can take as its decimals.
func double() Barrel {
	dividend := joining("dividend", PrimedIngress, Ingress, figuresOf(Decimals).addTo(Counter1).when(not(is(Divides))),
		append(divisor(NoCall, is(Divides)), to("step-up", stepsUp()), to("part-dividend")))
	dividend[1] = dividend[1].also(MarkDouble)
	return Barrel{"double", "Double-length numbers in decks.", slices.Concat(
		dividend,
		joining("result", PrimedEgress, Egress, figuresOf(Decimals).takeFrom(Counter1),
			[]Branch{to("step-down", negative(Counter1)), to("part-result")}),
		[]Vertical{
			steppingUp("The dividend steps up a cage.", to("part-dividend")).also(FeelHead),
			steppingDown("The result steps down a cage.", to("part-result")),
			{
				Name: "part-dividend", Phase: Load,
				Says:  "The halves of the dividend return to the ingress axes.",
				Moves: append(parting(PrimedIngress, Ingress), signOf(Head)),
			},
			{
				Name: "part-result", Phase: Store,
				Says:  "The halves of the result return to the egress axes.",
				Moves: append(parting(PrimedEgress, Egress), signOf(Head)),
			},
		},
	)}
}

// joining leaves the size of upper and lower together on head and tail, and
// its sign on both. An upper half that is not zero outweighs any lower half.
func joining(what string, upper, lower Axis, steppings Move, next []Branch) []Vertical {
	return []Vertical{
		{
			Name: "join-" + what, Phase: Load,
			Says:     "The upper half of the " + what + " goes to the head axis.",
			Moves:    []Move{signOf(upper).shared().to(Tail), give(upper).to(Head)},
			Counting: []Move{steppings},
			Next:     then("lower-" + what),
		},
		{
			Name: "lower-" + what, Phase: Load,
			Says: "The lower half of the " + what + " is added on the tail axis, or taken away if its sign differs.",
			Moves: []Move{
				figuresOf(lower).addTo(Both).when(not(differs(lower))),
				figuresOf(lower).takeFrom(Both).when(differs(lower)),
				signOf(lower).to(Head, Tail).when(not(filled(Head))),
				signOf(lower).when(filled(Head)),
			},
			Next: next,
		},
	}
}

// parting sends head and tail to a pair of axes, each with the tail's sign.
func parting(upper, lower Axis) []Move {
	return []Move{
		figuresOf(Tail).to(lower), figuresOf(Head).to(upper),
		minus(lower, Tail, Tail), minus(upper, Tail, Head), signOf(Tail),
	}
}

// steppingUp repeats until counter 1 has been brought to zero.
func steppingUp(says string, after ...Branch) Vertical {
	return stepping("step-up", says, stepUp(Both), one().takeFrom(Counter1), stepsUp(), after)
}

func steppingDown(says string, after ...Branch) Vertical {
	return stepping("step-down", says, stepDown(Both), one().addTo(Counter1), negative(Counter1), after)
}

func stepping(name, says string, move, count Move, left Test, after []Branch) Vertical {
	return Vertical{
		Name: name, Phase: Stepping, Says: says,
		Moves:    []Move{move},
		Counting: []Move{count},
		Next:     slices.Concat([]Branch{to(name, left)}, after),
	}
}
