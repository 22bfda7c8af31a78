package barrel

// loops has the turns of a sheet's combinatorial cards (Sketch Book III, pp. 161
// and 162). Each loop that is open has a set of combinatorial wheels.
func loops() Barrel {
	return Barrel{"loop", "The combinatorial cards of a sheet.", []Vertical{
		{
			Name: "count-passes", Phase: Cards, Waits: true,
			Says:     "The number of passes goes on the combinatorial wheels; if it is 0, the cards will be wound past the group.",
			Counting: []Move{give(Combinatorial), figuresOf(Passes).addTo(Combinatorial)},
			Next:     []Branch{to("cards/wind", atZero(Combinatorial))},
		},
		{
			Name: "end-pass", Phase: Cards, Waits: true,
			Says:     "One is taken from the combinatorial wheels; unless they then run up when tried, the strings will be backed.",
			Counting: []Move{one().takeFrom(Combinatorial)},
			Next:     []Branch{to("cards/wind", not(atZero(Combinatorial)))},
		},
	}}
}
