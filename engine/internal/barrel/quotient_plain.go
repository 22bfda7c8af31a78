package barrel

import "slices"

// quotientBySubtraction divides with no table, after Shustek's small engine:
// 8 turns, four for each figure of the quotient, and one for each subtraction
// that goes. The dividend stands on the tail and the divisor steps.
func quotientBySubtraction() Barrel {
	subtracting := []Move{figuresOf(T1).retained().takeFrom(Both)}
	restoring := figuresOf(T1).retained().addTo(Both)
	entering := []Move{stepUp(PrimedEgress), figuresOf(Figure).shared().to(PrimedEgress)}
	begin := []Branch{to("abandon", is(TooLong)), to("trial")}
	closing, abandoning := closeQuotient(figuresOf(Tail), "abandon"), abandon()
	closing.Counting, abandoning.Counting = nil, nil
	return Barrel{"plain-quotient", "A quotient and remainder by repeated subtraction, for `tables=no`.", slices.Concat(
		fetchDivisor(Tail),
		[]Vertical{
			clearForQuotient(Select, nil, to("place")),
			{
				Name: "place", Phase: Select,
				Says:  "The divisor goes to the first table axis.",
				Moves: []Move{figuresOf(Ingress).to(T1), signOf(Ingress).to(Head)},
				Next:  then("settle"),
			},
			{
				Name: "settle", Phase: Select, Long: true, Waits: true,
				Says: "The mill waits out the third of the four turns that Shustek's engine takes to set up.",
				Next: then("count-decimals"),
			},
			{
				Name: "count-decimals", Phase: Select, Long: true, Waits: true,
				Says:     "The mill waits while counter 1 takes the number of decimals.",
				Counting: []Move{figuresOf(Decimals).addTo(Counter1)},
				Next:     slices.Concat([]Branch{to("step-up", stepsUp())}, begin),
			},
			steppingUp("The dividend steps up a cage, for one decimal.", begin...).also(FeelHead),
			{
				Name: "trial", Phase: Subtract,
				Says:  "The divisor is taken from the dividend, to see whether it has passed it.",
				Moves: subtracting,
				Next:  []Branch{to("passed", is(RanUp)), to("not-passed")},
			},
			{
				Name: "not-passed", Phase: AddBack,
				Says:     "The divisor is added back, and steps up a cage.",
				Moves:    []Move{restoring.shared(), stepUp(Table)},
				Counting: spiralsUp(),
				Next:     then("trial"),
			},
			{
				Name: "passed", Phase: AddBack,
				Says:  "The divisor has passed the dividend, and is added back.",
				Moves: []Move{restoring},
				Next:  then("subtract"),
			},
			{
				// Adding back always runs up, so each turn here counts the one before only if that was a subtraction that went.
				Name: "subtract", Phase: Subtract,
				Says:     "The divisor is taken from the remainder, again and again until the carriage runs up.",
				Moves:    subtracting,
				Counting: []Move{one().to(Figure).when(not(is(RanUp)))},
				Next:     []Branch{to("subtract", not(is(RanUp))), to("restore-last", atZero(Offset)), to("restore")},
			},
			{
				Name: "restore", Phase: AddBack,
				Says:     "The divisor is added back and steps down, and the figure is entered in the quotient.",
				Moves:    slices.Concat([]Move{restoring.shared(), stepDown(Table)}, entering),
				Counting: append(spiralsDown(), give(Figure)),
				Next:     then("subtract"),
			},
			{
				Name: "restore-last", Phase: AddBack,
				Says:     "The divisor is added back, and the last figure is entered in the quotient.",
				Moves:    slices.Concat([]Move{restoring}, entering),
				Counting: zeroing(Figure),
				Next:     then("close"),
			},
			closing,
			abandoning,
		},
	)}
}
