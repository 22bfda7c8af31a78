package barrel

import "slices"

// cards has the turns that belong to the cards and not to any operation.
func cards() Barrel {
	windOn := []Branch{to("wind-on", not(atZero(Winding)))}
	return Barrel{"cards", "Turns that the cards themselves take.", []Vertical{
		{
			Name: "set", Phase: Load, Waits: true,
			Says: "The operation card sets the barrels.",
			Next: append(byTables("product", "fetch-for-held", CallOperand, is(MultipliesHeld)),
				to("store/fetch-first", is(CallsCards)).calling(CallOperand)),
		},
		{
			Name: "wind", Phase: Cards, Waits: true,
			Says:     "The cards begin to be wound past, and the number left goes on the winding counter.",
			Counting: []Move{figuresOf(Beyond).addTo(Winding)},
			Orders:   []Order{CountFirstCards},
			Next:     windOn,
		},
		{
			Name: "wind-on", Phase: Cards, Waits: true,
			Says:     "The cards are wound on, and counted off.",
			Counting: []Move{figuresOf(Pace).takeFrom(Winding)},
			Orders:   []Order{CountMoreCards},
			Next:     windOn,
		},
		{
			Name: "make-room", Phase: Cards,
			Says:  "A full column is reduced to zero, to take a number card.",
			Moves: zeroing(Receivers),
			Next:  then("number"),
		},
		{
			Name: "number", Phase: Cards,
			Says:  "A number card is laid on its column.",
			Moves: []Move{give(NumberCard).to(Receivers)},
		},
	}}
}

// store moves numbers along the racks.
func store() Barrel {
	return Barrel{"store", "Numbers on their way along the racks, for every operation.", slices.Concat(
		fetch("put-back", Vertical{
			Name: "fetch-first", Phase: Load,
			Says:   "The first operand leaves its column for the ingress axis.",
			Moves:  fetching(Ingress, zeroing(Ingress, PrimedIngress)...),
			Orders: []Order{Begin, TakeSign},
			Next: slices.Concat(
				[]Branch{to("sum/add-and-fetch", is(Sums), is(MoreOperands)).calling(CallOperand), to("sum/add-last", is(Sums))},
				secondFactor(CallOperand, is(Multiplies)), divisor(CallOperand, is(Divides)),
			),
		}),
		fetch("put-back-upper", Vertical{
			Name: "fetch-upper", Phase: Load,
			Says:   "The upper half of a dividend leaves its column for the primed ingress axis.",
			Moves:  fetching(PrimedIngress, give(PrimedIngress)),
			Orders: []Order{Begin},
		}),
		[]Vertical{
			{
				Name: "make-room", Phase: Store,
				Says:  "A full column is reduced to zero, to take a result.",
				Moves: zeroing(Receivers),
				Next:  []Branch{to("deliver-primed", is(FromPrimed)), to("deliver")},
			},
			{
				Name: "deliver", Phase: Store,
				Says:  "The result goes from the egress axis to the store.",
				Moves: []Move{give(Egress).retained().to(Receivers)},
			},
			{
				Name: "deliver-primed", Phase: Store,
				Says:  "The result goes from the primed egress axis to the store.",
				Moves: []Move{give(PrimedEgress).retained().to(Receivers)},
			},
			{
				Name: "return", Phase: Transfer,
				Says:   "A kept operand returns from the column on which it stood as its complement.",
				Moves:  []Move{give(Waiting).to(Home)},
				Orders: []Order{Returned},
				Next:   []Branch{to("return", is(Returns)), to("deliver-primed", is(Divides)).calling(CallResult), to("deliver").calling(CallResult)},
			},
			{
				Name: "transfer", Phase: Transfer,
				Says:  "One column gives off along the racks to another, which turns the same way and ends on the complement.",
				Moves: []Move{give(Source).to(Receivers), give(Cleared)},
			},
		},
	)}
}

// fetch follows a vertical that brings in an operand with one that puts it back, if it was parked.
func fetch(putBack string, v Vertical) []Vertical {
	after := v.Next
	v.Next = slices.Concat([]Branch{to(putBack, is(Parks))}, after)
	return []Vertical{v, {
		Name: putBack, Phase: Transfer,
		Says:  "A kept operand returns from the spare column, where it stood as its complement.",
		Moves: []Move{give(Spare).to(Source)},
		Next:  after,
	}}
}

// fetching adds to what the mill does in a turn the arrival of an operand.
func fetching(axis Axis, mill ...Move) []Move {
	return slices.Concat(mill, []Move{
		give(Source).shared().to(axis).when(not(is(Reversed))),
		give(Source).shared().to(axis).reversed().when(is(Reversed)),
		give(Source).shared().to(Complements, Copies).when(is(Lays)),
		give(Source).shared().to(Spare).when(is(Parks)),
		give(Source).retained().when(is(Retains)),
		give(Source).when(not(is(Retains))),
	})
}

// clearing adds to the moves of a turn the reduction of the last result to zero.
func clearing(moves ...Move) []Move { return slices.Concat(zeroing(Egress, PrimedEgress), moves) }

// delivering calls for the receiving columns of a sheet's row. In a deck the
// barrel rests, until a store card comes.
func delivering(vertical string) []Branch {
	return []Branch{to("store/return", is(Returns)), to("store/"+vertical, is(CallsCards)).calling(CallResult)}
}

// returning lets an operand that was kept through a column come back in a turn
// that leaves the racks free.
func (v Vertical) returning() Vertical {
	v.Moves = slices.Concat(v.Moves, []Move{give(Waiting).to(Home).when(is(ReturnsAlongside))})
	return v.also(ReturnedAlongside)
}
