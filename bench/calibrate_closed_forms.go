package bench

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// closedForms are those of Shustek's component simulator, to which plan small was fitted.
func closedForms() []experiment {
	const setting = "At 0 decimals, leaving out the load and store phases. The figures are from closed forms that match runs of L's simulator."
	const random = setting + " s is the sum of the figures of the "
	product := func(h *harness) (turns, short float64, cost millCost) {
		a, b := h.anyOperand(15), h.anyOperand(15)
		q := float64(b.Figures())
		return 5*q + figureSum(b), q, h.costInMill(engine.Product, a, b)
	}
	quotient := func(h *harness) (turns, short float64, cost millCost) {
		cost = h.costInMill(engine.Quotient, h.anyOperand(28), h.anyOperand(14))
		result := h.machine.Get(resultColumn)
		return 8 + 4*float64(result.Figures()) + figureSum(result), 2, cost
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
		form("Product: 5q + s", random+"multiplier, which has q: 1 to 15.", product, "Of which short: q"),
		form("Quotient: 8 + 4k + s", random+"quotient, which has k: 0 to 28.", quotient, "Of which short: 2"),
	)
	for i := range all {
		all[i].claim, all[i].source, all[i].plan = Exactly, "L, derived", "small"
	}
	return all
}

// millCost is the cost of an operation between its loading and its storing. It leaves
// out the one turn in which plan shustek sets up a quotient.
type millCost struct {
	turns, short engine.Turns
	units        mechanism.Units
}

func inMill(turn *engine.Turn) bool { return turn.Phase != "load" && turn.Phase != "store" }

// costInMill watches each turn, since the ledger does not divide a phase into short
// turns and long.
func (h *harness) costInMill(operation engine.Operation, a, b engine.Number) (cost millCost) {
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		if !inMill(turn) || h.machine.Plan().Name == "shustek" && turn.Vertical == "set-up" {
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
