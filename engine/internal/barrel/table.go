package barrel

import "fmt"

// nineTurns makes a table after the turn that lays the number on all nine axes.
// It is added again and again, and after each addition one more axis drops out of gear.
func nineTurns(next []Branch) []Vertical {
	var verticals []Vertical
	for axis := T2; axis <= T9; axis++ {
		verticals = append(verticals, Vertical{
			Name: fmt.Sprintf("times-%d", axis-NoMultiple), Phase: Tabulate,
			Says:  fmt.Sprintf("The number on T1 is added once more, and %s is left with %d times it.", axis, axis-NoMultiple),
			Moves: []Move{figuresOf(T1).retained().addTo(tableAxes(axis, T9)...)},
		})
	}
	return inTurn(verticals, next)
}

// fiveTurns makes a table from both ends, after the turn that lays the number on
// five axes and ten times it on four (Bromley p. 212).
func fiveTurns(next []Branch) []Vertical {
	var verticals []Vertical
	for low, high := T2, T9; low <= T5; low, high = low+1, high-1 {
		verticals = append(verticals, Vertical{
			Name: fmt.Sprintf("times-%d-and-%d", low-NoMultiple, high-NoMultiple), Phase: Tabulate,
			Says: fmt.Sprintf("The number on T1 is added on one side and taken away on the other, which leaves %s and %s with %d and %d times it.",
				low, high, low-NoMultiple, high-NoMultiple),
			Moves: []Move{
				figuresOf(T1).shared().addTo(tableAxes(low, T5)...),
				figuresOf(T1).retained().takeFrom(tableAxes(T6, high)...),
			},
		})
	}
	return inTurn(verticals, next)
}

// inTurn leads each vertical to the one after it.
func inTurn(verticals []Vertical, next []Branch) []Vertical {
	for i := len(verticals) - 1; i >= 0; i-- {
		verticals[i].Next, next = next, then(verticals[i].Name)
	}
	return verticals
}

func layForNine(from Axis) []Move { return []Move{figuresOf(from).to(tableAxes(T1, T9)...)} }

func layForFive(from Axis) []Move {
	return []Move{
		figuresOf(from).shared().to(tableAxes(T6, T9)...).meeting(AtTens),
		figuresOf(from).to(tableAxes(T1, T5)...),
	}
}

func tableAxes(first, last Axis) []Axis {
	var axes []Axis
	for axis := first; axis <= last; axis++ {
		axes = append(axes, axis)
	}
	return axes
}

// The table's stepping is cyclic, so two spiral axes follow it and route its
// cages to those of head and tail (Bromley p. 211).

func spiralsUp() []Move {
	return []Move{one().addTo(Offset), one().addTo(Origin).when(not(is(OriginAtTop))), give(Origin).when(is(OriginAtTop))}
}

func spiralsDown() []Move {
	return []Move{
		one().takeFrom(Offset), one().takeFrom(Origin).when(not(atZero(Origin))), figuresOf(Cages).addTo(Origin).when(atZero(Origin)),
	}
}

func spiralsToZero() []Move { return zeroing(Offset, Origin) }
