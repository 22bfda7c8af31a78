package bench

import (
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// timesOf1838 are the times that Bromley and Menabrea give.
func timesOf1838() []experiment {
	timed := func(published float64, operation engine.Operation, figures, decimals engine.Figures) func(*harness) (float64, float64) {
		return func(h *harness) (float64, float64) {
			h.decimals = decimals
			return published, minutes(h.operate(operation, h.operand(figures), h.operand(figures)))
		}
	}
	return []experiment{{
		name: "Transfer", claim: About, unit: "s", source: "B p. 207", once: true,
		assumption: "From store to store.",
		run: func(h *harness) (float64, float64) {
			return 2.4, float64(h.operate(engine.Transfer, h.parse("345")).Seconds)
		},
	}, {
		name: "Addition with carriage", claim: About, unit: "s", source: "B p. 207", once: true,
		assumption: "What a third term adds to a sum.",
		run: func(h *harness) (float64, float64) {
			_, seconds := h.furtherTerm()
			return 3, seconds
		},
	}, {
		name: "Signed sum of five numbers", claim: About, unit: "s", source: "B p. 214", once: true,
		assumption: "The source's own sum, 7 + (-8) + 5 - 6 - (-3), from store to store. Nine long turns would make 28 s; ours are short where nothing is carried.",
		run: func(h *harness) (float64, float64) {
			cards := h.row(engine.Sum, 5)
			cards.Variables[3].Negate, cards.Variables[4].Negate = true, true
			return 28, float64(h.run(cards, h.parse("7"), h.parse("-8"), h.parse("5"), h.parse("6"), h.parse("-3")).Seconds)
		},
	}, {
		name: "Product, typical", claim: About, unit: "min", source: "B p. 211",
		assumption: "The source gives no lengths. We take half of its worst case: factors of 20 figures, at 20 decimals.",
		run:        timed(2, engine.Product, 20, 20),
	}, {
		name: "Product of 40 figures", claim: About, unit: "min", source: "B p. 211",
		assumption: "The source's worst case, which includes stepping. We take 40 decimals, at which every such product fits a column.",
		run:        timed(4, engine.Product, 40, 40),
	}, {
		name: "Quotient, read as 20 figures", claim: About, unit: "min", source: "B p. 211",
		assumption: `The source gives no lengths for its "representative" time. Here the operands are those of the typical product.`,
		run:        timed(4, engine.Quotient, 20, 20),
	}, {
		name: "Quotient, read as 40 figures", claim: About, unit: "min", source: "B p. 211",
		assumption: "The same figure, read as a quotient that fills a column: operands of 40 figures, at 39 decimals.",
		run:        timed(4, engine.Quotient, 40, 39),
	}, {
		name: "Product of 20 by 20 figures", claim: AtMost, unit: "min", source: "M",
		assumption: "Whole numbers, from store to store.",
		run:        timed(3, engine.Product, 20, 0),
	}, {
		name: "Successive carry, 40 figures", claim: AtMost, unit: "units", source: "B p. 203", once: true, plan: "1838,carriage=successive",
		assumption: "The source says up to five times the nine units of adding, if a cage takes one unit, which it thinks unlikely. " +
			"We choose that speed too, so the two agree by construction. Ours is the carrying in one turn, with carriage=successive.",
		run: func(h *harness) (float64, float64) { return 5 * 9, float64(h.longestCarrying()) },
	}}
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

// timesOf1864 are those of Babbage's memoir, for wheels four times as fast.
func timesOf1864() []experiment {
	const division = "Plan 1864. The upper half of the dividend is less than the divisor, so that the quotient fits a column."
	all := []experiment{{
		name: "1864: additions, within a sum", unit: "a min", source: "P", once: true,
		assumption: "Plan 1864. An addition is read as one more term of a sum.",
		run: func(h *harness) (float64, float64) {
			_, seconds := h.furtherTerm()
			return 60, 60 / seconds
		},
	}, {
		name: "1864: additions, store to store", unit: "a min", source: "P", once: true,
		assumption: "Plan 1864. The same figure, read as whole sums of two positive numbers.",
		run: func(h *harness) (float64, float64) {
			return 60, 1 / minutes(h.operate(engine.Sum, h.parse("345"), h.parse("678")))
		},
	}, {
		name: "1864: 50 by 50 figures", unit: "min", source: "P",
		assumption: "Plan 1864. A product of whole numbers, both halves of which are stored.",
		run: func(h *harness) (float64, float64) {
			return 1, minutes(h.chain([]engine.Card{
				{Kind: engine.MultiplyCard}, {Kind: engine.LoadCard, Operand: 0}, {Kind: engine.LoadCard, Operand: 1},
				{Kind: engine.StoreCard, Operand: engine.Operand(secondResultColumn)},
				{Kind: engine.StoreCard, Operand: engine.Operand(resultColumn), Primed: true},
			}, h.operand(50), h.operand(50)))
		},
	}, {
		name: "1864: 100 over 50 figures", unit: "min", source: "P", assumption: division,
		run: func(h *harness) (float64, float64) { return 1, minutes(h.longDivision()) },
	}, {
		name: "The same, by his own formula", unit: "min", source: "S, derived",
		assumption: "The same divisions. No source prints this time: it follows from Babbage's total of turns for a quotient, and is half as much again as his memoir has.",
		run:        func(h *harness) (float64, float64) { return 1.5, minutes(h.longDivision()) },
	}}
	for i := range all {
		all[i].claim, all[i].plan = About, "1864"
	}
	return all
}

func (h *harness) longDivision() engine.Cost {
	draw := func() string { return string(h.operand(50).AppendFigures(nil)) }
	lower, one, other := draw(), draw(), draw()
	return h.chain([]engine.Card{
		{Kind: engine.DivideCard}, {Kind: engine.LoadCard, Operand: 0}, {Kind: engine.LoadCard, Operand: 1, Primed: true},
		{Kind: engine.LoadCard, Operand: 2}, {Kind: engine.StoreCard, Operand: engine.Operand(resultColumn), Primed: true},
	}, h.parse(lower), h.parse(min(one, other)), h.parse(max(one, other)))
}
