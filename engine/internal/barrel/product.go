package barrel

import "slices"

// product multiplies by a table of multiples (Bromley pp. 210 and 211). With
// set, fetch-first and deliver, it takes 15 turns, one for each figure of the
// multiplier and one for each stepping. The signs are added on the tail.
func product() Barrel {
	lowest := slices.Concat([]Branch{to("add-multiple", not(atZero(Counter2)))}, placePoint())
	multiply := slices.Concat(beginHighest(), lowest)
	firstIsShorter := []Test{negative(Counter3), not(is(Holds))}
	return Barrel{"product", "A product by a table of multiples.", slices.Concat(
		factors(
			to("ends-of-second", append(firstIsShorter, is(FiveTurns))...), to("ends-of-first", is(FiveTurns)),
			to("table-of-second", firstIsShorter...), to("table-of-first"),
		),
		[]Vertical{
			placing("table-of-first", Head, Ingress, layForNine, then("times-2"),
				"The first factor is laid on all nine table axes; the second, the multiplier, goes to the egress axis.").also(CountTable),
			placing("table-of-second", Ingress, Head, layForNine, then("times-2"),
				"The second factor is laid on all nine table axes; the first, being shorter, is the multiplier.").also(CountTable),
		},
		nineTurns(multiply),
		[]Vertical{
			placing("ends-of-first", Head, Ingress, layForFive, then("times-2-and-9"),
				"The first factor is laid on five table axes, and ten times it on four; the second, the multiplier, goes to the egress axis.").also(CountTable),
			placing("ends-of-second", Ingress, Head, layForFive, then("times-2-and-9"),
				"The second factor is laid on five table axes, and ten times it on four; the first, being shorter, is the multiplier.").also(CountTable),
		},
		fiveTurns(multiply),
		heldTable(multiply),
		[]Vertical{{
			Name: "add-multiple", Phase: Multiply,
			Says:     "The multiplier's lowest figure chooses a multiple to add to the product; the table steps up and the multiplier down.",
			Moves:    []Move{figuresOf(Chosen).shared().addTo(Both).confined(), stepUp(Table), stepDown(Egress)},
			Counting: append(spiralsUp(), one().takeFrom(Counter2), give(Figure), tap(Egress, Tens).to(Figure)),
			Next:     lowest,
		}},
		closeProduct(),
	)}
}

// factors brings in the second factor and makes the mill ready. Counter 3 finds
// the shorter factor, and counter 1 begins to count the steppings.
func factors(next ...Branch) []Vertical {
	return append(
		fetch("put-back", Vertical{
			Name: "fetch-second", Phase: Load,
			Says:     "The first factor moves on to the head axis while the second comes in.",
			Moves:    fetching(Ingress, signOf(Ingress).shared().to(Tail), give(Ingress).to(Head)),
			Counting: []Move{lengthOf(Ingress).addTo(Counter3), oneLessIfHighest()},
			Next:     then("count"),
		}),
		Vertical{
			Name: "count", Phase: Load,
			Says:     "The figures of the factors are counted and their signs added; the last table and result are cleared.",
			Moves:    clearing(give(Table), signOf(Ingress).retained().to(Tail)),
			Counting: append(spiralsToZero(), lengthOf(Ingress).takeFrom(Counter3), figuresOf(Decimals).takeFrom(Counter1)),
			Next:     next,
		}.returning(),
	)
}

// placing keeps the multiplicand's sign on T1, in case the table is held.
func placing(name string, multiplicand, multiplier Axis, lay func(Axis) []Move, next []Branch, says string) Vertical {
	return Vertical{
		Name: name, Phase: Tabulate, Says: says,
		Moves:    append(lay(multiplicand), signOf(multiplicand).to(T1), figuresOf(multiplier).to(Egress), signOf(multiplier)),
		Counting: append(countMultiplier(multiplier), give(Counter3)),
		Next:     next,
	}.returning()
}

// countMultiplier takes the length and first figure of a multiplier on its way to the egress axis.
func countMultiplier(from Axis) []Move {
	return []Move{
		lengthOf(from).addTo(Counter2),
		tap(from, Units).to(Figure).when(not(is(HighestFirst))),
		tap(from, Highest).to(Figure).when(is(HighestFirst)),
		lengthOf(from).addTo(Spiral).when(is(HighestFirst)),
	}
}

// heldTable opens a product whose table still stands. The table stays as its
// steppings left it; only the spiral axis that routes it goes back.
func heldTable(multiply []Branch) []Vertical {
	return append(
		fetch("put-back-for-held", Vertical{
			Name: "fetch-for-held", Phase: Load,
			Says:     "The multiplier comes in, while the spiral axis is reset, so that the held table meets the lowest cages again.",
			Moves:    fetching(Ingress, clearing(give(Ingress), signOf(T1).retained().to(Tail))...),
			Counting: []Move{give(Offset), oneLessIfHighest()},
			Next:     then("take-multiplier"),
		}),
		Vertical{
			Name: "take-multiplier", Phase: Load,
			Says:     "The multiplier goes to the egress axis, and its figures are counted.",
			Moves:    []Move{figuresOf(Ingress).to(Egress), signOf(Ingress).to(Tail)},
			Counting: append(countMultiplier(Ingress), figuresOf(Decimals).takeFrom(Counter1)),
			Next:     multiply,
		}.returning(),
	)
}

func placePoint() []Branch { return []Branch{to("step-down", negative(Counter1)), to("close")} }

// closeProduct places the decimal point and sends the product out.
func closeProduct() []Vertical {
	return []Vertical{
		steppingDown("The product steps down a cage, for one decimal.", to("close")),
		{
			Name: "close", Phase: Store,
			Says:   "The product passes to the egress axis with its sign; any upper half, to the primed egress axis.",
			Moves:  append(parting(PrimedEgress, Egress), zeroing(Ingress, Cleared)...),
			Orders: []Order{FeelUpper},
			Next:   delivering("deliver"),
		},
	}
}
