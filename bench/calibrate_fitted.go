package bench

import (
	"cmp"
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
	return slices.Concat(partFigures(), timesOfSums(), turnTotals(), methodCounts(), closedForms(), componentRunsOfShustek())
}

// partFigures are the figures of the clock, and the worked examples.
func partFigures() []experiment {
	complement := func(of string, gives float64) caseRun {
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

// timesOfSums have a fitted number of turns, n + 4, so they bear only on the turns' length.
func timesOfSums() []experiment {
	sum := func(name, source, plan, operands string, cases Cases, run caseRun) experiment {
		return experiment{
			name: name, claim: About, unit: "s", source: source, plan: plan + ",turn=long", cases: cases, run: run,
			assumption: operands + " The key turn=long was drawn from this source.",
			reread:     "We first ran it on the default, turn=mixed, which is too quick.",
			others:     []otherCaseRun{{"Under turn=mixed", plan, run}},
		}
	}
	random := func(terms int, published float64) caseRun {
		return func(h *harness) (float64, float64) {
			return published, float64(h.operate(engine.Sum, h.terms(terms)...).Seconds)
		}
	}
	return []experiment{
		sum("Signed sum of five numbers", "B p. 214", "1838", "The source's own sum, 7 + (-8) + 5 - 6 - (-3).", 1, func(h *harness) (float64, float64) {
			return 28, float64(h.sum("7", "-8", "5", "- 6", "- -3").Seconds)
		}),
		sum("Sum of two", "L pp. 16, 17", "small", "Random numbers of any length and sign.", 0, random(2, 19)),
		sum("Sum of ten", "L pp. 16, 17", "small", "Random numbers of any length and sign.", 0, random(10, 44)),
	}
}

const augustTotal = "August 1837: 12 + 2q + r"

// turnTotals are Babbage's own counts, from store to store.
func turnTotals() []experiment {
	const factors = "Random factors of 1 to 20 figures, the shorter having q, at 0 to 10 decimals."
	product := func(opening, turnsAFigure engine.Figures) caseRun {
		return func(h *harness) (float64, float64) {
			a, b := h.anyOperand(20), h.anyOperand(20)
			h.decimals = engine.Figures(h.below(11))
			q := min(a.Figures(), b.Figures())
			steppings := max(q-1-h.decimals, h.decimals-(q-1))
			return float64(opening + turnsAFigure*q + steppings), float64(h.operate(engine.Product, a, b).Turns)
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
		assumption: factors + " The steppings are the difference between q - 1 and the decimals, which we take from Babbage's formula of August (p. 69). " +
			"Plan 1838 joins the same total to Bromley's method, with one stepping for each decimal; no source pairs them.",
		run: product(15, 1), others: []otherCaseRun{{"On plan 1838", "1838", product(15, 1)}},
	}, {
		name: augustTotal, claim: Exactly, unit: "turns", source: "S III p. 69", plan: "1837-08",
		assumption: factors + " r is the difference between q - 1 and the decimals. The two turns a figure and the r steppings were fitted. " +
			"The rest takes 14 turns where Babbage has 12, because we know of no turn that could be left out, so every case misses by two.",
		run: product(12, 2),
	}, {
		name: "Quotient: 18 + 2k + steppings", claim: Exactly, unit: "turns", source: "S III p. 140", plan: "1837,align=after",
		assumption: "Dividends of 1 to 30 figures, divisors no longer, and 0 to 10 decimals. k is the difference of their lengths, " +
			"plus the decimals, plus 1; the steppings are that difference, and the total gives each a turn, so none is overlapped. " +
			"Our add-backs, which the total omits, are left out. Babbage gives no total for his revised opening, align=early, and ours misses this 18 by one turn.",
		run: func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns - cost.Phases.AddBack)
		},
		others: []otherCaseRun{{"With our add-backs", "1837,align=after", func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns)
		}}, {"Besides figures, steppings and add-backs, align=early takes", "1837,align=early", func(h *harness) (float64, float64) {
			_, cost := h.tabledQuotient()
			return 18, float64(cost.Turns - cost.Phases.Select - cost.Phases.Subtract - cost.Phases.Stepping - cost.Phases.AddBack)
		}}},
	}, {
		name: "Saved by a held table", claim: About, tolerance: 0.2, unit: "turns", source: "S, on BAB L1", plan: "1837",
		assumption: "The held factor has 20 figures and the others 1 to 20. From 8 to 12 turns agrees.",
		run: func(h *harness) (float64, float64) {
			return 10, h.heldSaving(h.operand(20), h.anyOperand(20), h.anyOperand(20))
		},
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
				aligned := h.watchAlignment()
				divide(h)
				return steppings, float64(aligned.cages)
			},
		}, {
			name: name + ": quotient", claim: Exactly, unit: "cages", source: "S III", plan: "1837", cases: 20, assumption: assumption,
			run: func(h *harness) (float64, float64) { return figures, float64(divide(h).Phases.Select) },
		}}
	}
	begins := func(name, source, plan string, turn float64) experiment {
		return experiment{
			name: name, claim: Exactly, unit: "turn", source: source, plan: plan, cases: 20,
			assumption: "The first turn in which a random dividend of 9 figures steps into line with a divisor of 14, at 8 decimals.",
			run: func(h *harness) (float64, float64) {
				h.decimals = 8
				aligned := h.watchAlignment()
				h.operate(engine.Quotient, h.operand(9), h.operand(14))
				return turn, float64(aligned.first)
			},
		}
	}
	openings := []experiment{begins("Stepping begins", "S III p. 147", "1837", 12), begins("Stepping begins, revised", "S III p. 151", "1837,align=early", 8)}
	return slices.Concat(openings, example("9 over 14 figures", 9, 14, 8, 4, 4), example("8 over 5 figures", 8, 5, 3, -4, 7), []experiment{{
		name: "A table in five turns", claim: Exactly, unit: "turns", source: "B p. 212", plan: "1840",
		assumption: "The method of December 1839, in a product of factors of 1 to 20 figures.",
		run: func(h *harness) (float64, float64) {
			return 5, float64(h.operate(engine.Product, h.anyOperand(20), h.anyOperand(20)).Phases.Table)
		},
	}, {
		name: "A figure of a quotient", claim: Exactly, unit: "turns", source: "B p. 212", plan: "1840",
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

// An alignment is how the head stepped before the first figure of a quotient was chosen.
type alignment struct {
	cages mechanism.Cage
	first engine.Turns // the turn of the first stepping
}

// watchAlignment fills in an alignment during the next run.
func (h *harness) watchAlignment() *alignment {
	var aligned alignment
	var turns engine.Turns
	dividing := false
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		turns++
		dividing = dividing || turn.Phase == "select"
		i := slices.IndexFunc(turn.Trains, func(t engine.Train) bool { return t.Stepping != 0 && t.From.String() == "head" })
		if i >= 0 && !dividing {
			aligned = alignment{aligned.cages + turn.Trains[i].Stepping, cmp.Or(aligned.first, turns)}
		}
		return nil
	}}
	return &aligned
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
