package barrel

import "slices"

// quotient divides by a table of multiples (Bromley p. 211). With set,
// fetch-first and deliver-primed, it takes 18 turns, two for each figure of the
// quotient, and one for each stepping and add-back. The head's sign wheel adds
// both signs, for the quotient; the tail's has the dividend's, for the remainder.
func quotient() Barrel {
	divide := []Branch{
		to("close", not(negative(Counter2))), to("one-turn/divide", is(OneTurn)),
		to("select-first-double", is(Double)), to("select-first"),
	}
	goOn := []Branch{to("select", negative(Counter2)), to("close")}
	count := quotientCounting()
	return Barrel{"quotient", "A quotient and remainder by a table of multiples.", slices.Concat(
		fetchDivisor(Head, tap(Ingress, Highest).to(Leading).when(not(is(Overlaps)), not(is(OneTurn)))),
		[]Vertical{clearForQuotient(Load,
			[]Move{lengthOf(Ingress).addTo(Spiral, Counter1, Counter2, Counter3)},
			to("overlapped/count-divisor", is(Overlaps)), to("ends", is(FiveTurns)), to("table"),
		)},
		tableOfDivisor(count[:2], then("count-quotient"), nil),
		[]Vertical{
			{
				Name: "count-quotient", Phase: Load, Waits: true,
				Says:     "The mill waits while the decimals are taken from counters 2 and 3, which then hold minus the quotient's length.",
				Counting: count[2],
				Next:     then("try-quotient"),
			},
			{
				Name: "try-quotient", Phase: Load, Waits: true,
				Says:     "The mill waits while counter 2 is tried, to see whether the quotient has any figure.",
				Counting: count[3],
				Next:     then("find-stepping"),
			},
			{
				Name: "find-stepping", Phase: Load, Waits: true,
				Says:     "The mill waits while counter 1 is tried, to see which way the dividend must step.",
				Counting: count[4],
				Next:     aligning(divide),
			},
		},
		alignment(divide),
		[]Vertical{
			{
				Name: "select-first", Phase: Select, Waits: true,
				Says:     "The two leading figures of the dividend choose a multiple.",
				Counting: []Move{figuresOf(Leading).retained().takeFrom(Selectors).primed()},
				Next:     then("subtract"),
			},
			{
				Name: "select-first-double", Phase: Select,
				Says:     "A double-length dividend gives off and is retained, so that its two leading figures choose a multiple.",
				Moves:    []Move{figuresOf(Head).retained()},
				Counting: selecting(tap(Head, LeadingPair)),
				Next:     then("subtract"),
			},
			{
				Name: "subtract", Phase: Subtract, ChosenBy: BySelectors,
				Says:     "The chosen multiple is taken from the remainder, and its figure is entered in the quotient.",
				Moves:    []Move{figuresOf(Chosen).retained().takeFrom(Head), figuresOf(Choice).to(PrimedEgress)},
				Counting: []Move{figuresOf(Leading).addTo(Selectors).primed(), one().addTo(Counter2)},
				Next:     slices.Concat([]Branch{to("add-back", is(RanUp))}, goOn),
			},
			{
				Name: "add-back", Phase: AddBack,
				Says:  "The carriage ran up, so the multiple was one too large: the divisor is added back and the figure lowered.",
				Moves: []Move{figuresOf(T1).retained().addTo(Head), one().to(PrimedEgress).reversed()},
				Next:  goOn,
			},
			{
				Name: "select", Phase: Select,
				Says:     "Remainder and quotient step up, and the remainder's two leading figures choose a multiple.",
				Moves:    []Move{stepUp(Both), stepUp(PrimedEgress)},
				Counting: selecting(tap(Both, NextPair)),
				Next:     then("subtract"),
			},
			closeQuotient(figuresOf(Head), "abandon"),
			abandon(),
		},
	)}
}

// selecting takes the remainder's leading figures, and one more, from all nine
// selectors. Those that run up have multiples that may go. The figures wait on
// wheels of their own, to be added back in the next turn.
func selecting(leading Move) []Move {
	return []Move{leading.takeFrom(Selectors).primed(), leading.to(Leading)}
}

// quotientCounting is five turns of counting, after the divisor's length p has
// gone on all three counters (Sketch Book III, pp. 145 to 147). They leave the
// steppings on counter 1, and minus the quotient's length on the other two. If the
// quotient has no figures, the dividend steps to where a remainder would stand.
func quotientCounting() [][]Move {
	all, empty := []Axis{Counter1, Counter2, Counter3}, not(negative(Counter2))
	return [][]Move{
		{lengthOf(Head).takeFrom(all...).when(not(is(Double))), lengthOf(Both).takeFrom(all...).when(is(Double))},
		{one().takeFrom(Counter2, Counter3), one().takeFrom(Counter1).when(is(Overlaps), not(is(Double)))},
		{figuresOf(Decimals).takeFrom(Counter2, Counter3)},
		{give(Counter1).when(empty), figuresOf(Decimals).addTo(Counter1).when(empty)},
		{figuresOf(Cages).addTo(Counter1).when(is(Double))},
	}
}

// tableOfDivisor is both ways of making the table, with what the counting
// apparatus does in its first turns, and the mill in those after the fifth.
func tableOfDivisor(counting [][]Move, next []Branch, late func(*Vertical)) []Vertical {
	lay := func(name string, moves []Move, says string, rest []Vertical) []Vertical {
		verticals := slices.Concat([]Vertical{{
			Name: name, Phase: Tabulate, Says: says,
			Moves:  append(moves, signOf(Ingress).to(Head)),
			Orders: []Order{CountTable},
			Next:   then(rest[0].Name),
		}}, rest)
		for i := range verticals {
			if verticals[i].Selects = true; i < len(counting) {
				verticals[i].Counting = counting[i]
			} else if late != nil {
				late(&verticals[i])
			}
		}
		return verticals
	}
	return slices.Concat(
		lay("table", layForNine(Ingress), "The divisor is laid on all nine table axes.", nineTurns(next)),
		lay("ends", layForFive(Ingress), "The divisor is laid on five table axes, and ten times it on four.", fiveTurns(next)),
	)
}

func aligning(after []Branch) []Branch {
	return slices.Concat([]Branch{to("step-up", stepsUp()), to("step-down", negative(Counter1))}, after)
}

func alignment(after []Branch) []Vertical {
	return []Vertical{
		steppingUp("The dividend steps up a cage, into line with the divisor.", after...),
		steppingDown("The dividend steps down a cage, into line with the divisor.", after...),
	}
}

func fetchDivisor(dividend Axis, counting ...Move) []Vertical {
	return fetch("put-back", Vertical{
		Name: "fetch-divisor", Phase: Load,
		Says:     "The dividend moves on to the " + dividend.String() + " axis while the divisor comes in.",
		Moves:    fetching(Ingress, figuresOf(Ingress).to(dividend), signOf(Ingress).to(Head, Tail)),
		Counting: counting,
		Next:     then("clear"),
	})
}

func clearForQuotient(phase Phase, counting []Move, next ...Branch) Vertical {
	return Vertical{
		Name: "clear", Phase: phase,
		Says:     "The last table and result are cleared, and the divisor is felt for zero.",
		Moves:    clearing(give(Table), signOf(One).to(Head).when(is(Negates))),
		Counting: append(spiralsToZero(), counting...),
		Orders:   []Order{FeelDivisor},
		Next:     slices.Concat([]Branch{to("abandon", not(filled(Ingress)))}, next),
	}.returning()
}

// closeQuotient ends a quotient. A deck keeps nothing of one that is too long.
func closeQuotient(remainder Move, abandon string) Vertical {
	return Vertical{
		Name: "close", Phase: Store,
		Says: "The quotient takes its sign, and the remainder passes to the egress axis.",
		Moves: []Move{
			remainder.to(Egress), minus(Egress, Tail, remainder.From), minus(PrimedEgress, Head, PrimedEgress),
			signOf(Head), signOf(Tail), give(Cleared),
		},
		Counting: countingToZero(),
		Orders:   []Order{EndDouble},
		Next: append(delivering("deliver-primed"),
			to(abandon, is(TooLong), filled(Egress)), to(abandon, is(TooLong), filled(PrimedEgress))),
	}.returning()
}

func abandon() Vertical {
	return Vertical{
		Name: "abandon", Phase: Store,
		Says:     "There is no quotient that a column can hold, so the mill is cleared.",
		Moves:    clearing(zeroing(Head, Tail)...),
		Counting: countingToZero(),
		Orders:   []Order{EndDouble},
		Next:     delivering("deliver-primed"),
	}
}

func countingToZero() []Move { return zeroing(Counter2, Counter3, Spiral, Leading, Selectors) }
