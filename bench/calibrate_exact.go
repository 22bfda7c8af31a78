package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// exactTests have known operands, and no turn was added or removed to meet them.
func exactTests() []experiment {
	all := slices.Concat(runsOfShustek(), notationOf1836(), carriesInPassages())
	for i := range all {
		all[i].claim, all[i].cases = Exactly, 1
	}
	return all
}

// A measuredRun is one operation on both of Shustek's simulators, at his commit fa38bd3.
type measuredRun struct {
	a, b         string
	storeToStore engine.Turns    // the operations simulator, less the cycle that reads the stop card
	gearCycles   engine.Turns    // the component simulator, which has no store
	gearUnits    mechanism.Units // the same, less the 2 units in which it stops
}

func measuredProducts() []measuredRun {
	return []measuredRun{
		{"12345", "67", 27, 23, 450},
		{"67", "12345", 44, 40, 775},
		{"1028", "201", 22, 18, 345},
		{"325", "132", 25, 21, 405},
		{"123456", "123456", 55, 51, 990},
		{"7", "0", 9, 5, 95},
		{"0", "7", 16, 12, 235},
		{"1", "1", 10, 6, 115},
		{"999", "999", 46, 42, 825},
		{"5", "1000000", 40, 36, 685},
		{"3694614059", "769778894", 114, 110, 2155},
		{"123456789012", "987654321098", 126, 122, 2380},
	}
}

func measuredQuotients() []measuredRun {
	return []measuredRun{
		{"12345", "67", 36, 33, 650},
		{"23", "5", 19, 16, 310},
		{"5", "1", 20, 17, 330},
		{"5", "7", 11, 8, 150},
		{"0", "7", 11, 8, 150},
		{"7", "7", 16, 13, 250},
		{"1000", "10", 24, 21, 410},
		{"999999", "1", 89, 86, 1710},
		{"42900", "132", 33, 30, 590},
		{"1234567", "124", 56, 53, 1050},
		{"1371308472", "5567734", 35, 32, 630},
		{"100000000000000000000", "3", 151, 148, 2950},
	}
}

func runsOfShustek() (all []experiment) {
	storeToStore := func(name string, cycles engine.Turns, run func(*harness) engine.Cost) {
		all = append(all, experiment{
			name: "Shustek: " + name, unit: "turns", source: "L", plan: "shustek",
			assumption: "Cycles from store to store in runs of Shustek's operations simulator, less the one that reads the stop card. " +
				"The second factor is the multiplier, and the long operands are 3694614059 x 769778894, 123456789012 x 987654321098, and 1371308472 / 5567734. " +
				"Plan shustek was written step for step from that simulator, with his totals already known, and met them on its first run. " +
				"His barrels are his own design, so this tests nothing about Babbage's. Plan small matches none of these counts.",
			run: func(h *harness) (float64, float64) { return float64(cycles), float64(run(h).Turns) },
		})
	}
	for _, r := range measuredProducts() {
		storeToStore(r.name("x"), r.storeToStore, func(h *harness) engine.Cost { return h.operate(engine.Product, h.parse(r.a), h.parse(r.b)) })
	}
	for _, r := range measuredQuotients() {
		storeToStore(r.name("/"), r.storeToStore, func(h *harness) engine.Cost { return h.operate(engine.Quotient, h.parse(r.a), h.parse(r.b)) })
	}
	sum := func(name string, cycles engine.Turns, terms ...string) {
		storeToStore(name, cycles, func(h *harness) engine.Cost { return h.sum(terms...) })
	}
	sum("10 + 11", 7, "10", "11")
	sum("10 - 11", 9, "10", "- 11")
	sum("7 + (-8) + 5 - 6 - (-3)", 13, "7", "-8", "5", "- 6", "- -3")
	sum("1 + 2 + ... + 10", 23, strings.Fields("1 2 3 4 5 6 7 8 9 10")...)
	return all
}

// componentRunsOfShustek are fitted figures: we chose the adjustment that makes them agree.
func componentRunsOfShustek() []experiment {
	return slices.Concat(
		loopsOfShustek("products", engine.Product, measuredProducts(), millCost{turns: 1, units: 15},
			"His begins with a short clearing cycle (15 units), which the store-to-store machine lacks, so we take it off."),
		loopsOfShustek("quotients", engine.Quotient, measuredQuotients(), millCost{turns: 4, units: 70},
			"His has four cycles of setting up (70 units) where the store-to-store machine has one, so we take off both."))
}

// name shortens operands that would not fit a table.
func (r measuredRun) name(sign string) string {
	switch {
	case len(r.a) > 20:
		return fmt.Sprintf("10^%d %s %s", len(r.a)-1, sign, r.b)
	case len(r.a) >= 10:
		return fmt.Sprintf("%d figures %s %d figures", len(r.a), sign, len(r.b))
	}
	return r.a + " " + sign + " " + r.b
}

// loopsOfShustek compares the part that his two simulators share. The cases are those
// that were run from store to store, so together they count as one check of each measure.
func loopsOfShustek(name string, operation engine.Operation, runs []measuredRun, opening millCost, why string) []experiment {
	check := func(unit string, of func(millCost) float64) experiment {
		return experiment{
			name: fmt.Sprintf("Loops of %d %s: %s", len(runs), name, unit), claim: Exactly, unit: unit, source: "L", plan: "shustek", cases: Cases(len(runs)),
			assumption: "The " + name + " of group 1 in Shustek's component simulator, beside our turns between loading and storing. " + why +
				" Which of our turns are long was copied from that simulator. Every case must be equal.",
			reread: "We chose which cycles to take off when the counts of both simulators were known.",
			run: func(h *harness) (float64, float64) {
				r := runs[h.index]
				return of(millCost{turns: r.gearCycles, units: r.gearUnits}) - of(opening), of(h.costInMill(operation, h.parse(r.a), h.parse(r.b)))
			},
		}
	}
	return []experiment{
		check("turns", func(c millCost) float64 { return float64(c.turns) }),
		check("units", func(c millCost) float64 { return float64(c.units) }),
	}
}

// notationOf1836 is Babbage's product without a table, cycle by cycle.
func notationOf1836() []experiment {
	published := []float64{0, 1028, 2056, 20560, 205600, 206628}
	return []experiment{{
		name: "1028 x 201, cycle by cycle", unit: "turns", source: "F 018, 019", plan: "small,multiplier=highest",
		assumption: "On the notation of 11 January 1836 the product axis reads 0, 1028, 2056, 20560, 205600 and 206628. " +
			"To agree, our tail axis must show all six in that order, one after each turn between loading and storing. " +
			"The barrel was written from the description of this same notation.",
		reread: "We first counted five cycles on the notation, and set them beside plan small, which has another method and takes 18.",
		run: func(h *harness) (float64, float64) {
			return float64(len(published)), float64(len(h.productReadings("1028", "201")))
		},
		also: func(h *harness) bool { return slices.Equal(published, h.productReadings("1028", "201")) },
	}}
}

// productReadings is what the tail axis shows after each turn in the mill. It is never empty.
func (h *harness) productReadings(a, b string) (readings []float64) {
	axes := engine.MillAxes()
	tail := axes[slices.IndexFunc(axes, func(a engine.Axis) bool { return a.String() == "tail" })]
	h.options.Watch = &engine.Watch{From: 1, Turn: func(turn *engine.Turn) error {
		if inMill(turn) {
			var reading float64
			figures, _ := h.machine.Wheels(tail)
			for _, figure := range slices.Backward(figures) {
				reading = 10*reading + float64(figure)
			}
			readings = append(readings, reading)
		}
		return nil
	}}
	h.operate(engine.Product, h.parse(a), h.parse(b))
	if len(readings) == 0 {
		h.note(fmt.Errorf("the mill made no turn for %s x %s", a, b))
		return []float64{0}
	}
	return readings
}

// carriesInPassages are the examples by which Babbage explains carrying.
func carriesInPassages() []experiment {
	check := func(a, b string, carries, longest float64) experiment {
		return experiment{
			name: a + " + " + b + ": carries", unit: "wheels", source: "P ch. V", plan: "1864",
			assumption: "Babbage's three examples (pp. 58, 61): no carry, three carries made at once, and one carry that runs through four wheels. " +
				"Ours is carries in the ledger. To agree, longest_carry must also be 0, 1 and 4. Any sound carriage gives these.",
			run:  func(h *harness) (float64, float64) { return carries, float64(h.sum(a, b).Carries) },
			also: func(h *harness) bool { return longest == float64(h.sum(a, b).LongestCarry) },
		}
	}
	return []experiment{check("6023", "1970", 0, 0), check("2648", "4564", 3, 1), check("8473", "1528", 4, 4)}
}
