package bench

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// timesWithoutOperands cannot be scored, since our time depends on lengths that the source omits.
func timesWithoutOperands() []experiment {
	all := slices.Concat(pencilNote(), timesOf1838(), hundredCoefficients(), timesOf1843(), timesOf1864())
	for i := range all {
		all[i].cases = cmp.Or(all[i].cases, 10)
		all[i].claim = cmp.Or(all[i].claim, About)
	}
	return all
}

// An operandSize is the figures of each operand, and the decimals of the run.
type operandSize struct{ figures, decimals engine.Figures }

var typicalSize = operandSize{20, 20}

const plausibleWords = "Random operands of 10, 20, 30 or 40 figures, of which none, half or all are decimals, wherever the result fits a column."

// plausibleSizes are those of plausibleWords, for a column of 40 figures.
func plausibleSizes(operation engine.Operation) (sizes []operandSize) {
	const digits = 40
	for figures := engine.Figures(10); figures <= digits; figures += 10 {
		for _, decimals := range []engine.Figures{0, figures / 2, figures} {
			if operation == engine.Quotient { // which needs a cage for its units
				sizes = append(sizes, operandSize{figures, min(decimals, digits-1)})
			} else if 2*figures-decimals <= digits {
				sizes = append(sizes, operandSize{figures, decimals})
			}
		}
	}
	return sizes
}

// over gives the experiment a caseRun at each size. The first is the typical one.
func (e experiment) over(published float64, time func(*harness, engine.Figures) float64, typical operandSize, others ...operandSize) experiment {
	at := func(size operandSize) caseRun {
		return func(h *harness) (float64, float64) {
			h.decimals = size.decimals
			return published, time(h, size.figures)
		}
	}
	e.run = at(typical)
	for _, size := range others {
		if size != typical {
			e.plausible = append(e.plausible, at(size))
		}
	}
	return e
}

// minutesOf times so many operations of one kind.
func minutesOf(count float64, operation engine.Operation) func(*harness, engine.Figures) float64 {
	return func(h *harness, figures engine.Figures) float64 {
		return count * minutes(h.operate(operation, h.operand(figures), h.operand(figures)))
	}
}

// pencilNote is the reckoning beside the second table of BAB L1. Its total of 24 is
// the sum of the three parts, and so is no further figure.
func pencilNote() []experiment {
	part := func(name, operands, reread string) experiment {
		return experiment{
			name: name, unit: "min", source: "S, on BAB L1", plan: "1837-08", reread: reread,
			assumption: "A pencil note in an unknown hand, with no date, unit or lengths. We read minutes. " +
				"Its total for the whole table, about 24, is the sum of the three figures shown (18 + 5 + 1), so it has no row. " + operands,
		}
	}
	const reread = "It missed by two fifths or more on plan 1837, at 20 figures and 20 decimals, as a mean over the rows of l1. We now time each operation alone, on the plan of L1's month."
	smallRows := func(h *harness, figures engine.Figures) float64 {
		return 6 * meanMinutes(h.rowsOf("l1", figures), engine.Sum, engine.Transfer)
	}
	sums := part("L1: six sums", "Ours is six times the mean of the sums and transfers of l1, on random inputs of 10 to 30 figures. "+
		"Lengths do not change the turns of a sum, and of the readings only the key turn bears on these rows.", "")
	sums.readings = []Reading{"turn=long"}
	return []experiment{
		part("L1: six products", plausibleWords, reread).over(18, minutesOf(6, engine.Product), typicalSize, plausibleSizes(engine.Product)...),
		part("L1: a quotient", plausibleWords, reread).over(5, minutesOf(1, engine.Quotient), typicalSize, plausibleSizes(engine.Quotient)...),
		sums.over(1, smallRows, typicalSize, operandSize{10, 10}, operandSize{30, 30}),
	}
}

// timesOf1838 are the times that Bromley gives.
func timesOf1838() []experiment {
	time := func(name, assumption, reread string) experiment {
		return experiment{name: name, unit: "min", source: "B p. 211", plan: "1838", assumption: assumption, reread: reread}
	}
	fullColumns := func(h *harness, figures engine.Figures) float64 {
		h.options.Unchecked = true
		return minutesOf(1, engine.Product)(h, figures)
	}
	return []experiment{
		time("Product, typical", plausibleWords, "It missed by a quarter at 20 figures and 20 decimals.").
			over(2, minutesOf(1, engine.Product), typicalSize, plausibleSizes(engine.Product)...),
		time("Product of 40 figures", "The source's worst case, which includes stepping. Random factors at 0 to 40 decimals. Only the low figures of a product that is too long are kept.", "").
			over(4, fullColumns, operandSize{40, 40}, operandSize{40, 0}),
		time("Quotient, representative", plausibleWords, "It was scored twice, at 20 figures and at 40, and missed on either side.").
			over(4, minutesOf(1, engine.Quotient), typicalSize, plausibleSizes(engine.Quotient)...),
	}
}

// hundredCoefficients is Babbage's estimate of a whole run, for BAB L23.
func hundredCoefficients() []experiment {
	const coefficients = 100
	const quick, slow = "wind=2", "multiplier=august,tie=smaller,turn=long,restore=after"
	hours := func(h *harness, figures engine.Figures) float64 {
		job := h.load("l23", &h.decimals, Given{Letter: "n", Value: fmt.Sprint(coefficients)})
		for i := range coefficients {
			h.draw(job, fmt.Sprint("A", i), figures)
			h.draw(job, fmt.Sprint("a", i), figures)
		}
		h.note(job.Run(h.ctx, h.options))
		return minutes(job.Cost()) / 60
	}
	return []experiment{experiment{
		name: "L23: 100 coefficients", unit: "h", source: "S III p. 200", plan: "1838,columns=400", cases: 1,
		assumption: "Babbage reckons 5050 products at two minutes, 15150 additions at six turns, and 505 minutes whose purpose could not be read. The sheet has only 10200 sums. " +
			"We run it on random numbers, from whole ones of 10 figures to fractions of 37, which leave room for its count of 100. " +
			"The run is long, so besides the plan's own reading we take only a quick one (" + quick + ") and a slow one (" + slow + ").",
		readings: []Reading{quick, slow},
	}.over(252.5, hours, typicalSize, operandSize{10, 0}, operandSize{37, 37})}
}

// timesOf1843 are Menabrea's. He had his account from Babbage in 1840.
func timesOf1843() []experiment {
	return []experiment{experiment{
		name: "Product of 20 by 20 figures", claim: AtMost, unit: "min", source: "M", plan: "1840",
		assumption: "Random factors at 0 to 20 decimals. The figure is an upper bound. We keep it under every reading except multiplier=august, " +
			"a method that Babbage had replaced before 1840.",
	}.over(3, minutesOf(1, engine.Product), operandSize{20, 0}, operandSize{20, 19}, operandSize{20, 20})}
}

// timesOf1864 are those of Babbage's memoir. Plan 1864 keeps the barrels of 1838, so
// the quicker methods of 1839 are added to it.
func timesOf1864() []experiment {
	const asBound = "Ours missed by being too quick. The passage says what may be done in a minute, so it can be read as a bound, which the plan's own reading keeps. We saw that only afterwards."
	all := []experiment{{
		name: "1864: additions", unit: "a min", cases: 1,
		assumption: "From whole sums of two positive numbers, store to store, to further terms of one long sum.",
		reread:     "It was scored twice, once at each end of this range, and missed both times.",
		run: func(h *harness) (float64, float64) {
			_, seconds := h.furtherTerm()
			return 60, 60 / seconds
		},
		plausible: []caseRun{func(h *harness) (float64, float64) { return 60, 1 / minutes(h.sum("345", "678")) }},
	}, {
		name: "1864: 50 by 50 figures", unit: "min", reread: asBound,
		assumption: "A product of random whole numbers, both halves of which are stored.",
		run: func(h *harness) (float64, float64) {
			return 1, minutes(h.chain([]engine.Card{
				{Kind: engine.MultiplyCard}, {Kind: engine.LoadCard, Operand: 0}, {Kind: engine.LoadCard, Operand: 1},
				{Kind: engine.StoreCard, Operand: engine.Operand(secondResultColumn)},
				{Kind: engine.StoreCard, Operand: engine.Operand(resultColumn), Primed: true},
			}, h.operand(50), h.operand(50)))
		},
	}, {
		name: "1864: 100 over 50 figures", unit: "min", reread: asBound,
		assumption: "Random whole numbers. The upper half of the dividend is less than the divisor, so that the quotient fits a column.",
		run:        longDivision, others: []otherCaseRun{{"On plan 1864 itself", "1864", longDivision}},
	}}
	for i := range all {
		all[i].source, all[i].plan = "P p. 123", "1864,multiples=five,division=one-turn"
	}
	return all
}

func longDivision(h *harness) (published, ours float64) {
	draw := func() string { return string(h.operand(50).AppendFigures(nil)) }
	lower, one, other := draw(), draw(), draw()
	return 1, minutes(h.chain([]engine.Card{
		{Kind: engine.DivideCard}, {Kind: engine.LoadCard, Operand: 0}, {Kind: engine.LoadCard, Operand: 1, Primed: true},
		{Kind: engine.LoadCard, Operand: 2}, {Kind: engine.StoreCard, Operand: engine.Operand(resultColumn), Primed: true},
	}, h.parse(lower), h.parse(min(one, other)), h.parse(max(one, other))))
}
