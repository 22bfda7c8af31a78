package bench

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// freeFigures are those that nothing was fitted to. They alone test the model.
func freeFigures() []experiment {
	return slices.Concat(figuresOf1836(), pencilNote(), timesOf1838(), hundredCoefficients(), figuresOf1843(), timesOf1864(), smallSums(), publishedCounts())
}

func timed(published float64, operation engine.Operation, figures, decimals engine.Figures) func(*harness) (float64, float64) {
	return func(h *harness) (float64, float64) {
		h.decimals = decimals
		return published, minutes(h.operate(operation, h.operand(figures), h.operand(figures)))
	}
}

func figuresOf1836() []experiment {
	return []experiment{{
		name: "No tables, 1028 x 201", claim: Exactly, unit: "turns", source: "F 018, 019", plan: "small", cases: 1,
		assumption: "The turns in which the product changes on Babbage's notation of January 1836, beside ours in the mill. " +
			"No plan of ours is so early; small is the one without tables, and its method is L's.",
		run: func(h *harness) (float64, float64) {
			return 5, float64(h.inMill(engine.Product, h.parse("1028"), h.parse("201")).turns)
		},
	}}
}

// pencilNote is the reckoning beside the second table of BAB L1.
func pencilNote() []experiment {
	part := func(name string, published, count float64, operations ...engine.Operation) experiment {
		return experiment{
			name: name, claim: About, unit: "min", source: "S, on BAB L1", plan: "1837", cases: 20,
			assumption: "A pencil note in an unknown hand, with no unit and no lengths. We read minutes, and run l1 on numbers like those of the typical product: " +
				"20 figures, at 20 decimals. The table has five products and two quotients where the note has six and one, so ours is the mean of such rows times the note's count. " +
				"Its six sums are our sums and transfers.",
			run: func(h *harness) (float64, float64) {
				h.decimals = 20
				return published, count * meanMinutes(h.rowsOf("l1", 20), operations...)
			},
		}
	}
	return []experiment{
		part("L1: six products", 18, 6, engine.Product, engine.HeldProduct),
		part("L1: a quotient", 5, 1, engine.Quotient),
		part("L1: six sums", 1, 6, engine.Sum, engine.Transfer),
		{
			name: "L1: the whole table", claim: About, unit: "min", source: "S, on BAB L1", plan: "1837", cases: 20,
			assumption: "The total of the same note, beside the same runs of l1 from end to end.",
			run: func(h *harness) (float64, float64) {
				h.decimals = 20
				rows := h.rowsOf("l1", 20)
				return 24, float64(len(rows)) * meanMinutes(rows)
			},
		},
	}
}

func signedSum(h *harness) (published, ours float64) {
	cards := h.row(engine.Sum, 5)
	cards.Variables[3].Negate, cards.Variables[4].Negate = true, true
	return 28, float64(h.run(cards, h.parse("7"), h.parse("-8"), h.parse("5"), h.parse("6"), h.parse("-3")).Seconds)
}

// timesOf1838 are the times that Bromley gives.
func timesOf1838() []experiment {
	return []experiment{{
		name: "Signed sum of five numbers", claim: About, unit: "s", source: "B p. 214", cases: 1, plan: "1838",
		assumption: "The source's own sum, 7 + (-8) + 5 - 6 - (-3), from store to store. Nine long turns would make 28 s; ours are short where nothing is carried.",
		run:        signedSum,
	}, {
		name: "Product, typical", claim: About, unit: "min", source: "B p. 211", plan: "1838",
		assumption: "The source gives no lengths. We take half of its worst case: factors of 20 figures, at 20 decimals.",
		run:        timed(2, engine.Product, 20, 20),
	}, {
		name: "Product of 40 figures", claim: About, unit: "min", source: "B p. 211", plan: "1838",
		assumption: "The source's worst case, which includes stepping. We take 40 decimals, at which every such product fits a column.",
		run:        timed(4, engine.Product, 40, 40),
	}, {
		name: "Quotient, read as 20 figures", claim: About, unit: "min", source: "B p. 211", plan: "1838",
		assumption: `The source gives no lengths for its "representative" time. Here the operands are those of the typical product.`,
		run:        timed(4, engine.Quotient, 20, 20),
	}, {
		name: "Quotient, read as 40 figures", claim: About, unit: "min", source: "B p. 211", plan: "1838",
		assumption: "The same figure, read as a quotient that fills a column: operands of 40 figures, at 39 decimals.",
		run:        timed(4, engine.Quotient, 40, 39),
	}}
}

// hundredCoefficients is Babbage's estimate of a whole run, for BAB L23.
func hundredCoefficients() []experiment {
	const coefficients = 100
	return []experiment{{
		name: "L23: 100 coefficients", claim: About, unit: "h", source: "S III p. 200", plan: "1838,columns=400", cases: 1,
		assumption: "Babbage reckons 5050 products at two minutes, 15150 additions at six turns, and 505 minutes whose purpose could not be read. He gives no lengths. " +
			"We run l23 once, on numbers like those of the typical product: 20 figures, at 20 decimals. " +
			"Errors of either sign offset each other: our typical product takes longer than his two minutes, and the sheet has only 10200 sums.",
		run: func(h *harness) (float64, float64) {
			h.decimals = 20
			job := h.load("l23", &h.decimals, Given{Letter: "n", Value: fmt.Sprint(coefficients)})
			for i := range coefficients {
				h.draw(job, fmt.Sprint("A", i), 20)
				h.draw(job, fmt.Sprint("a", i), 20)
			}
			h.note(job.Run(h.ctx, h.options))
			return 252.5, minutes(job.Cost()) / 60
		},
	}}
}

// figuresOf1843 are Menabrea's times. He had his account from Babbage in 1840.
func figuresOf1843() []experiment {
	return []experiment{{
		name: "Product of 20 by 20 figures", claim: AtMost, unit: "min", source: "M", plan: "1840",
		assumption: "Whole numbers, from store to store.",
		run:        timed(3, engine.Product, 20, 0),
	}}
}

// timesOf1864 are those of Babbage's memoir, for wheels four times as fast.
// Plan 1864 keeps the barrels of 1838, so the quicker methods of 1839 are added to it.
func timesOf1864() []experiment {
	all := []experiment{{
		name: "1864: additions, within a sum", unit: "a min", source: "P", cases: 1,
		assumption: "An addition is read as one more term of a sum.",
		run: func(h *harness) (float64, float64) {
			_, seconds := h.furtherTerm()
			return 60, 60 / seconds
		},
	}, {
		name: "1864: additions, store to store", unit: "a min", source: "P", cases: 1,
		assumption: "The same figure, read as whole sums of two positive numbers.",
		run: func(h *harness) (float64, float64) {
			return 60, 1 / minutes(h.operate(engine.Sum, h.parse("345"), h.parse("678")))
		},
	}, {
		name: "1864: 50 by 50 figures", unit: "min", source: "P",
		assumption: "A product of whole numbers, both halves of which are stored.",
		run: func(h *harness) (float64, float64) {
			return 1, minutes(h.chain([]engine.Card{
				{Kind: engine.MultiplyCard}, {Kind: engine.LoadCard, Operand: 0}, {Kind: engine.LoadCard, Operand: 1},
				{Kind: engine.StoreCard, Operand: engine.Operand(secondResultColumn)},
				{Kind: engine.StoreCard, Operand: engine.Operand(resultColumn), Primed: true},
			}, h.operand(50), h.operand(50)))
		},
	}, {
		name: "1864: 100 over 50 figures", unit: "min", source: "P",
		assumption: "The upper half of the dividend is less than the divisor, so that the quotient fits a column.",
		run:        func(h *harness) (float64, float64) { return 1, minutes(h.longDivision()) },
	}}
	for i := range all {
		all[i].claim, all[i].plan = About, "1864,multiples=five,division=one-turn"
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

// smallSums are the times that Shustek proposes.
func smallSums() []experiment {
	sum := func(name string, terms int, published float64) experiment {
		return experiment{
			name: name, claim: About, unit: "s", source: "L pp. 16, 17", plan: "small",
			assumption: "Numbers of any length and sign. The number of turns is Babbage's n + 4, which is fitted, so this tests only their length: the source has all of them long.",
			run: func(h *harness) (float64, float64) {
				return published, float64(h.operate(engine.Sum, h.terms(terms)...).Seconds)
			},
		}
	}
	return []experiment{sum("Sum of two", 2, 19), sum("Sum of ten", 10, 44)}
}
