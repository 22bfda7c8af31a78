package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// fittedFigures are those that the clock, the barrels or the plans were made to
// meet. They guard the simulator against a slip, and say nothing for the model.
//
// A formula here is the source's side of a check. Ours is always read from the
// ledger or the wheels.
func fittedFigures() []experiment {
	return slices.Concat(partFigures(), turnTotals(), methodCounts(), closedForms())
}

// partFigures are the figures of the clock, and the worked examples.
func partFigures() []experiment {
	complement := func(of string, gives float64) func(*harness) (float64, float64) {
		return func(h *harness) (float64, float64) {
			h.operate(engine.Transfer, h.parse(of))
			return gives, h.result()
		}
	}
	transfer := func(h *harness) engine.Cost { return h.operate(engine.Transfer, h.parse("345")) }
	return []experiment{{
		name: "Units in a minute", claim: Exactly, unit: "units", source: "S III p. 229", cases: 1, plan: "1838",
		assumption: "Plan 1838 takes its unit from this figure, so the two agree by construction.",
		run: func(h *harness) (float64, float64) {
			cost := transfer(h)
			return 382, float64(cost.Units) / minutes(cost)
		},
	}, {
		name: "Units in a second", claim: About, unit: "units", source: "B", cases: 1, plan: "1838",
		assumption: "Bromley rounds the unit to a seventh of a second.",
		run: func(h *harness) (float64, float64) {
			cost := transfer(h)
			return 7, float64(cost.Units) / float64(cost.Seconds)
		},
	}, {
		name: "Short turn", claim: Exactly, unit: "units", source: "B p. 207", cases: 1, plan: "1838",
		assumption: "A transfer from store to store.",
		run:        func(h *harness) (float64, float64) { return 15, float64(transfer(h).Units) },
	}, {
		name: "Long turn", claim: Exactly, unit: "units", source: "B p. 207", cases: 1, plan: "1838",
		assumption: "What a third term adds to a sum.",
		run: func(h *harness) (float64, float64) {
			units, _ := h.furtherTerm()
			return 20, units
		},
	}, {
		name: "Transfer", claim: About, unit: "s", source: "B p. 207", cases: 1, plan: "1838",
		assumption: "From store to store.",
		run: func(h *harness) (float64, float64) {
			return 2.4, float64(h.operate(engine.Transfer, h.parse("345")).Seconds)
		},
	}, {
		name: "Addition with carriage", claim: About, unit: "s", source: "B p. 207", cases: 1, plan: "1838",
		assumption: "What a third term adds to a sum.",
		run: func(h *harness) (float64, float64) {
			_, seconds := h.furtherTerm()
			return 3, seconds
		},
	}, {
		name: "Successive carry, 40 figures", claim: AtMost, unit: "units", source: "B p. 203", cases: 1, plan: "1838,carriage=successive",
		assumption: "The source says up to five times the nine units of adding, if a cage takes one unit, which it thinks unlikely. " +
			"We choose that speed too, so the two agree by construction. Ours is the carrying in one turn.",
		run: func(h *harness) (float64, float64) { return 5 * 9, float64(h.longestCarrying()) },
	}, {
		name: "Signed sum, in long turns", claim: About, unit: "s", source: "B p. 214", cases: 1, plan: "1838,turn=long",
		assumption: "The key turn=long was drawn from this figure.",
		run:        signedSum,
	}, {
		name: "Complement of 345", claim: Exactly, source: "R", cases: 1, plan: "1837",
		assumption: "The number that a transfer leaves on the receiving column.", run: complement("345", 765),
	}, {
		name: "Complement of 007621", claim: Exactly, source: "S II p. 189", cases: 1, plan: "1837",
		assumption: "The number that a transfer leaves on the receiving column.", run: complement("007621", 3489),
	}, {
		name: "325 x 132", claim: Exactly, source: "B p. 211", cases: 1, plan: "1838",
		assumption: "The product in Bromley's worked example. Any sound method gives it.",
		run: func(h *harness) (float64, float64) {
			h.operate(engine.Product, h.parse("325"), h.parse("132"))
			return 42900, h.result()
		},
	}}
}

const withAddBacks = "The same, with our add-backs"

// turnTotals are Babbage's own counts, from store to store.
func turnTotals() []experiment {
	const factors = "Factors of 1 to 20 figures, the shorter having q, at 0 to 10 decimals."
	product := func(steppings func(q, decimals engine.Figures) engine.Figures) func(*harness) (float64, float64) {
		return func(h *harness) (float64, float64) {
			a, b := h.anyOperand(20), h.anyOperand(20)
			h.decimals = engine.Figures(h.below(11))
			q := min(a.Figures(), b.Figures())
			return float64(15 + q + steppings(q, h.decimals)), float64(h.operate(engine.Product, a, b).Turns)
		}
	}
	return []experiment{{
		name: "Sum: n + 4", claim: Exactly, unit: "turns", source: "S IV p. 9", plan: "1838",
		assumption: "n is from 2 to 12 numbers of any length and sign.",
		run: func(h *harness) (float64, float64) {
			n := 2 + h.below(11)
			return float64(n + 4), float64(h.operate(engine.Sum, h.terms(n)...).Turns)
		},
	}, {
		name: "Product: 15 + q + steppings", claim: Exactly, unit: "turns", source: "S III p. 140", plan: "1837",
		assumption: factors + " Highest figure first, the steppings are the difference between q - 1 and the decimals.",
		run:        product(func(q, decimals engine.Figures) engine.Figures { return max(q-1-decimals, decimals-(q-1)) }),
	}, {
		name: "The same, lowest figure first", claim: Exactly, unit: "turns", source: "S III p. 140", plan: "1838",
		assumption: factors + " One stepping for each decimal. The method is Bromley's and the total Babbage's; no source pairs them.",
		run:        product(func(_, decimals engine.Figures) engine.Figures { return decimals }),
	}, {
		name: "Quotient: 18 + 2k + steppings", claim: Exactly, unit: "turns", source: "S III p. 140", plan: "1837,align=after",
		assumption: "Dividends of 1 to 30 figures, divisors no longer, and 0 to 10 decimals. k is the difference of their lengths, " +
			"plus the decimals, plus 1; the steppings are that difference, and the total gives each a turn, so none is overlapped. " +
			"Our add-backs, which the total omits, are left out.",
		run: func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns - cost.Phases.AddBack)
		},
	}, {
		name: withAddBacks, claim: Exactly, unit: "turns", source: "S III p. 140", plan: "1837,align=after",
		assumption: "The same quotients, with a turn for each multiple that was chosen one too large. Babbage's total has no term for these.",
		run: func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns)
		},
	}, {
		name: "Saved by a held table", claim: About, tolerance: 0.2, unit: "turns", source: "S, on BAB L1", plan: "1837",
		assumption: "The held factor has 20 figures and the others 1 to 20. From 8 to 12 turns agrees.",
		run: func(h *harness) (float64, float64) {
			return 10, h.heldSaving(h.operand(20), h.anyOperand(20), h.anyOperand(20))
		},
	}, {
		name: "100 over 50, by his own total", claim: About, unit: "min", source: "S, derived", plan: "1864",
		assumption: "No source prints this time. It follows from Babbage's total of 1837 for a quotient, at the speed of 1864.",
		run:        func(h *harness) (float64, float64) { return 1.5, minutes(h.longDivision()) },
	}}
}

// methodCounts are the counts that survive of the methods of 1837 and 1839.
func methodCounts() []experiment {
	example := func(name string, dividend, divisor, decimals engine.Figures, steppings, figures float64) []experiment {
		assumption := fmt.Sprintf("Babbage's example (pp. 145 to 151) of steppings made during the table, on random numbers of his lengths, at %d decimals. "+
			"A stepping down counts as -1.", decimals)
		divide := func(h *harness) engine.Cost {
			h.decimals = decimals
			return h.operate(engine.Quotient, h.operand(dividend), h.operand(divisor))
		}
		return []experiment{{
			name: name + ": steppings", claim: Exactly, unit: "cages", source: "S III", plan: "1837", cases: 20, assumption: assumption,
			run: func(h *harness) (float64, float64) {
				cages := h.countAlignment()
				divide(h)
				return steppings, float64(*cages)
			},
		}, {
			name: name + ": quotient", claim: Exactly, unit: "cages", source: "S III", plan: "1837", cases: 20, assumption: assumption,
			run: func(h *harness) (float64, float64) { return figures, float64(divide(h).Phases.Select) },
		}}
	}
	return slices.Concat(example("9 over 14 figures", 9, 14, 8, 4, 4), example("8 over 5 figures", 8, 5, 3, -4, 7), []experiment{{
		name: "A table in five turns", claim: Exactly, unit: "turns", source: "B p. 212", plan: "1840",
		assumption: "The method of December 1839, in a product of factors of 1 to 20 figures.",
		run: func(h *harness) (float64, float64) {
			return 5, float64(h.operate(engine.Product, h.anyOperand(20), h.anyOperand(20)).Phases.Table)
		},
	}, {
		name: "One turn a figure of a quotient", claim: Exactly, unit: "turns", source: "B p. 212", plan: "1840",
		assumption: "The method of November 1839. What one more decimal adds to a quotient of numbers of 20 figures.",
		run: func(h *harness) (float64, float64) {
			a, b := h.operand(20), h.operand(20)
			h.decimals = engine.Figures(h.below(11))
			shorter := h.operate(engine.Quotient, a, b).Turns
			h.decimals++
			return 1, float64(h.operate(engine.Quotient, a, b).Turns) - float64(shorter)
		},
	}})
}

// countAlignment counts the cages that the head steps in the next run, before the
// first figure of a quotient is chosen.
func (h *harness) countAlignment() *mechanism.Cage {
	var cages mechanism.Cage
	dividing := false
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		dividing = dividing || turn.Phase == "select"
		i := slices.IndexFunc(turn.Trains, func(t engine.Train) bool { return t.Stepping != 0 && t.From.String() == "head" })
		if i >= 0 && !dividing {
			cages += turn.Trains[i].Stepping
		}
		return nil
	}}
	return &cages
}

func (h *harness) tabledQuotient() (published float64, cost engine.Cost) {
	dividend := h.anyOperand(30)
	divisor := h.anyOperand(dividend.Figures())
	h.decimals = engine.Figures(h.below(11))
	steppings := dividend.Figures() - divisor.Figures()
	k := steppings + h.decimals + 1
	return float64(18 + 2*k + steppings), h.operate(engine.Quotient, dividend, divisor)
}

// longestCarrying sends a carry through a full column.
func (h *harness) longestCarrying() (longest mechanism.Units) {
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		var carrying mechanism.Units
		for _, unit := range turn.Units {
			if unit.Phase == mechanism.Carrying {
				carrying++
			}
		}
		longest = max(longest, carrying)
		return nil
	}}
	h.operate(engine.Sum, h.parse(strings.Repeat("9", int(h.machine.Plan().Digits)-1)), h.parse("1"))
	return longest
}
