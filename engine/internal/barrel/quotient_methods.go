package barrel

import "slices"

// overlapped is the opening of a quotient by the method of November 1837 (Sketch
// Book III, pp. 145 to 149). The table begins in the seventh turn and the stepping
// in the twelfth. The dividend stops a cage below the divisor, so its first figure
// is brought up like the others. A double-length one fills the tail and can go no lower.
func overlapped() Barrel {
	ready := then("ready")
	return Barrel{"overlapped", "The opening of a quotient, for `align=overlapped`.", slices.Concat(
		[]Vertical{
			{
				Name: "count-divisor", Phase: Load, Waits: true,
				Says: "The mill waits out the fourth of the five turns that Babbage allows for bringing in and counting.",
				Next: then("set-spiral"),
			},
			{
				Name: "set-spiral", Phase: Load, Waits: true,
				Says:     "The mill waits out the last of the five turns that Babbage allows for bringing in and counting.",
				Counting: []Move{one().takeFrom(Offset).when(is(OneTurn), not(is(Double)))},
				Next:     []Branch{to("ends", is(FiveTurns)), to("table")},
			},
		},
		tableOfDivisor(quotientCounting(), aligning(ready), func(v *Vertical) {
			up, down := stepsUp(), negative(Counter1)
			v.Says += " The dividend steps a cage if counter 1 calls for it."
			v.Moves = append(v.Moves, stepUp(Both).when(up), stepDown(Both).when(down))
			v.Counting = []Move{one().takeFrom(Counter1).when(up), one().addTo(Counter1).when(down)}
		}),
		alignment(ready),
		[]Vertical{{
			Name: "ready", Phase: Load, Waits: true,
			Says: "The table and the stepping are both done, and counter 2 is tried for a figure.",
			Next: []Branch{
				to("quotient/close", not(negative(Counter2))), to("one-turn/divide", is(OneTurn)),
				to("quotient/select-first-double", is(Double)), to("quotient/select"),
			},
		}},
	)}
}

// oneTurn finds a figure in each turn, as Babbage did by November 1839. Only that
// count survives, and the mechanism is our choice. A wheel cannot step and be
// subtracted from in one turn, so the remainder stays and the table steps down,
// round head and tail as a ring. Nor is there a turn in which the remainder could
// give off to the selectors, so they feel it where it stands.
func oneTurn() Barrel {
	return Barrel{"one-turn", "The rest of a quotient, for `division=one-turn`.", []Vertical{
		{
			Name: "divide", Phase: Subtract, ChosenBy: ByFeeling,
			Says: "The largest multiple that goes is taken from the remainder, and its figure entered in the quotient; the table steps down.",
			Moves: []Move{
				figuresOf(Chosen).shared().takeFrom(Both).meeting(AtHead).confined(), stepDown(Table),
				stepUp(PrimedEgress), figuresOf(Choice).to(PrimedEgress),
			},
			Counting: append(spiralsDown(), one().addTo(Counter2)),
			Next:     []Branch{to("divide", negative(Counter2)), to("close")},
		},
		closeQuotient(figuresOf(Both).at(LastFaced), "quotient/abandon"),
	}}
}
