package bench

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// The formulas in this file are the sources' side of each check. Ours is always
// read from the ledger or the wheels.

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
		name: "Units in a minute", claim: Exactly, unit: "units", source: "S III p. 229", once: true,
		assumption: "Plan 1838 takes its unit from this figure, so the two agree by construction.",
		run: func(h *harness) (float64, float64) {
			cost := transfer(h)
			return 382, float64(cost.Units) / minutes(cost)
		},
	}, {
		name: "Units in a second", claim: About, unit: "units", source: "B", once: true,
		assumption: "Bromley rounds the unit to a seventh of a second.",
		run: func(h *harness) (float64, float64) {
			cost := transfer(h)
			return 7, float64(cost.Units) / float64(cost.Seconds)
		},
	}, {
		name: "Short turn", claim: Exactly, unit: "units", source: "B p. 207", once: true,
		assumption: "A transfer from store to store.",
		run:        func(h *harness) (float64, float64) { return 15, float64(transfer(h).Units) },
	}, {
		name: "Long turn", claim: Exactly, unit: "units", source: "B p. 207", once: true,
		assumption: "What a third term adds to a sum.",
		run: func(h *harness) (float64, float64) {
			units, _ := h.furtherTerm()
			return 20, units
		},
	}, {
		name: "Moving a card", claim: Exactly, unit: "units", source: "S III p. 229", once: true,
		assumption: "What one more card wound past costs. We choose to give it the whole of the short turn in which it moves.",
		run: func(h *harness) (float64, float64) {
			wind := func(past engine.Operand) mechanism.Units {
				cards := make([]engine.Card, 1+past)
				for i := range cards {
					cards[i].Kind = engine.AddCard
				}
				cards[0] = engine.Card{Kind: engine.WindCard, Operand: 1 + past}
				return h.chain(cards).Units
			}
			return 10, float64(wind(2) - wind(1))
		},
	}, {
		name: "Complement of 345", claim: Exactly, source: "R", once: true,
		assumption: "The number that a transfer leaves on the receiving column.", run: complement("345", 765),
	}, {
		name: "Complement of 007621", claim: Exactly, source: "S II p. 189", once: true,
		assumption: "The number that a transfer leaves on the receiving column.", run: complement("007621", 3489),
	}, {
		name: "325 x 132", claim: Exactly, source: "B p. 211", once: true,
		assumption: "The product in Bromley's worked example.",
		run: func(h *harness) (float64, float64) {
			h.operate(engine.Product, h.parse("325"), h.parse("132"))
			return 42900, h.result()
		},
	}}
}

const withAddBacks = "The same, with our add-backs"

// turnTotals are Babbage's own counts, from store to store.
func turnTotals() []experiment {
	return []experiment{{
		name: "Sum: n + 4", claim: Exactly, unit: "turns", source: "S IV p. 9",
		assumption: "n is from 2 to 12 numbers of any length and sign.",
		run: func(h *harness) (float64, float64) {
			n := 2 + h.below(11)
			return float64(n + 4), float64(h.operate(engine.Sum, h.terms(n)...).Turns)
		},
	}, {
		name: "Product: 15 + q + steppings", claim: Exactly, unit: "turns", source: "S III p. 140",
		assumption: "Factors of 1 to 20 figures, the shorter having q. One stepping for each of 0 to 10 decimals.",
		run: func(h *harness) (float64, float64) {
			a, b := h.anyOperand(20), h.anyOperand(20)
			h.decimals = engine.Figures(h.below(11))
			return float64(15 + min(a.Figures(), b.Figures()) + h.decimals), float64(h.operate(engine.Product, a, b).Turns)
		},
	}, {
		name: "Quotient: 18 + 2k + steppings", claim: Exactly, unit: "turns", source: "S III p. 140",
		assumption: "Dividends of 1 to 30 figures, divisors no longer, and 0 to 10 decimals. k is the difference of their lengths, " +
			"plus the decimals, plus 1; the steppings are that difference. Our add-backs, which the total omits, are left out.",
		run: func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns - cost.Phases.AddBack)
		},
	}, {
		name: withAddBacks, claim: Exactly, unit: "turns", source: "S III p. 140",
		assumption: "The same quotients, with a turn for each multiple that was chosen one too large. Babbage's total has no term for these.",
		run: func(h *harness) (float64, float64) {
			published, cost := h.tabledQuotient()
			return published, float64(cost.Turns)
		},
	}, {
		name: "Saved by a held table", claim: About, tolerance: 0.2, unit: "turns", source: "S, on BAB L1",
		assumption: "The held factor has 20 figures and the others 1 to 20. From 8 to 12 turns agrees.",
		run: func(h *harness) (float64, float64) {
			return 10, h.heldSaving(h.operand(20), h.anyOperand(20), h.anyOperand(20))
		},
	}}
}

func (h *harness) tabledQuotient() (published float64, cost engine.Cost) {
	dividend := h.anyOperand(30)
	divisor := h.anyOperand(dividend.Figures())
	h.decimals = engine.Figures(h.below(11))
	steppings := dividend.Figures() - divisor.Figures()
	k := steppings + h.decimals + 1
	return float64(18 + 2*k + steppings), h.operate(engine.Quotient, dividend, divisor)
}

// closedForms are those of an engine without tables of multiples.
func closedForms() []experiment {
	const setting = "Plan small, at 0 decimals, leaving out the load and store phases. The figures are from closed forms that match runs of L's simulator."
	const random = setting + " s is the sum of the figures of the "
	product := func(h *harness) (turns, short float64, cost millCost) {
		a, b := h.anyOperand(15), h.anyOperand(15)
		q := float64(b.Figures())
		return 5*q + figureSum(b), q, h.inMill(engine.Product, a, b)
	}
	quotient := func(h *harness) (turns, short float64, cost millCost) {
		cost = h.inMill(engine.Quotient, h.anyOperand(28), h.anyOperand(14))
		result := h.machine.Get(resultColumn)
		return 8 + 4*float64(result.Figures()) + figureSum(result), 2, cost
	}
	example := func(operation engine.Operation, turns, units float64, name string) []experiment {
		cost := func(h *harness) millCost { return h.inMill(operation, h.parse("12345"), h.parse("67")) }
		return []experiment{
			{name: name, unit: "turns", once: true, assumption: setting, run: func(h *harness) (float64, float64) { return turns, float64(cost(h).turns) }},
			{name: name, unit: "units", once: true, assumption: setting, run: func(h *harness) (float64, float64) { return units, float64(cost(h).units) }},
		}
	}
	form := func(name, assumption string, run func(*harness) (float64, float64, millCost), shortName string) []experiment {
		return []experiment{{name: name, unit: "turns", assumption: assumption, run: func(h *harness) (float64, float64) {
			turns, _, cost := run(h)
			return turns, float64(cost.turns)
		}}, {name: shortName, unit: "turns", assumption: assumption, run: func(h *harness) (float64, float64) {
			_, short, cost := run(h)
			return short, float64(cost.short)
		}}}
	}
	all := slices.Concat(
		example(engine.Product, 23, 450, "No tables, 12345 x 67"),
		example(engine.Quotient, 33, 650, "No tables, 12345 / 67"),
		form("No tables, product: 5q + s", random+"multiplier, which has q: 1 to 15.", product, "Of which short: q"),
		form("No tables, quotient: 8 + 4k + s", random+"quotient, which has k: 0 to 28.", quotient, "Of which short: 2"),
	)
	for i := range all {
		all[i].claim, all[i].source, all[i].plan = Exactly, "L, derived", "small"
	}
	return all
}

// millCost is the cost of an operation between its loading and its storing.
type millCost struct {
	turns, short engine.Turns
	units        mechanism.Units
}

// inMill watches each turn, since the ledger does not divide a phase into short
// turns and long.
func (h *harness) inMill(operation engine.Operation, a, b engine.Number) (cost millCost) {
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		if turn.Phase == "load" || turn.Phase == "store" {
			return nil
		}
		cost.turns++
		cost.units += mechanism.Units(len(turn.Units))
		if !turn.Long {
			cost.short++
		}
		return nil
	}}
	h.operate(operation, a, b)
	return cost
}
