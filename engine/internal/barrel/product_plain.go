package barrel

import "slices"

// productByAddition multiplies with no table, after Shustek's small engine:
// five turns for each figure of the second factor, and one for each addition.
func productByAddition() Barrel {
	multiply := slices.Concat([]Branch{to("clear", not(atZero(Counter2)))}, placePoint())
	countDown := one().takeFrom(Ingress)
	addOrStep := []Branch{to("step-factor", is(RanUp)), to("add")}
	place := placing("place", Head, Ingress, func(from Axis) []Move { return []Move{figuresOf(from).to(T1)} }, multiply,
		"The first factor goes to the first table axis; the second, the multiplier, to the egress axis.")
	place.Phase = Load
	return Barrel{"plain-product", "A product by repeated addition, for `tables=no`.", slices.Concat(
		factors(to("place")),
		[]Vertical{place},
		heldTable(multiply),
		[]Vertical{
			{
				Name: "clear", Phase: Select,
				Says:  "The ingress axis is cleared, to count additions.",
				Moves: []Move{figuresOf(Ingress)},
				Next:  then("split"),
			},
			{
				Name: "split", Phase: Select, Long: true,
				Says:     "The multiplier steps down, and its lowest figure goes to the ingress axis.",
				Moves:    []Move{stepDown(Egress), figuresOf(Figure).shared().to(Ingress)},
				Counting: []Move{give(Figure), tap(Egress, Tens).to(Figure)},
				Next:     then("settle"),
			},
			{
				Name: "settle", Phase: Select, Long: true, Waits: true,
				Says: "The mill waits out the second of the three turns that Shustek's engine takes over a figure.",
				Next: then("test"),
			},
			{
				Name: "test", Phase: Select,
				Says:  "One is taken from the figure; a running up shows that it was 0.",
				Moves: []Move{countDown},
				Next:  addOrStep,
			},
			{
				Name: "add", Phase: Multiply,
				Says:  "The first factor is added to the product, and one is taken from the figure.",
				Moves: []Move{figuresOf(T1).retained().addTo(Both).confined(), countDown},
				Next:  addOrStep,
			},
			{
				Name: "step-factor", Phase: Stepping, Long: true,
				Says:     "The first factor steps up a cage.",
				Moves:    []Move{stepUp(Table)},
				Counting: append(spiralsUp(), one().takeFrom(Counter2)),
				Next:     multiply,
			},
		},
		closeProduct(),
	)}
}
