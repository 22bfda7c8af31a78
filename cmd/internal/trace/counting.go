package trace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Count is the wheels of one axis of the counting apparatus.
type Count struct {
	Figures string          `json:"figures"` // every wheel, from the top: "004", or "996" for -4
	Sign    mechanism.Digit `json:"sign"`    // odd if the figures are a complement
	Value   CountValue      `json:"value"`
}

// A CountValue is the number for which the wheels of a Count stand.
type CountValue int64

var countingAxes = engine.CountingAxes()

func readCount(machine *engine.Machine, axis engine.Axis) Count { return countOf(machine.Wheels(axis)) }

func countOf(figures []mechanism.Digit, sign mechanism.Digit) Count {
	var text []byte
	value := -CountValue(sign % 2)
	for _, figure := range slices.Backward(figures) {
		text, value = append(text, '0'+byte(figure)), 10*value+CountValue(figure)
	}
	return Count{string(text), sign, value}
}

func (c Count) String() string {
	if c.Value < 0 {
		return fmt.Sprintf("%s (%d)", c.Figures, c.Value)
	}
	return c.Figures
}

// counts holds readings of the counting apparatus by the names of their axes.
type counts map[string]Count

func readCounts(machine *engine.Machine, axes []engine.Axis) counts {
	read := counts{}
	for _, axis := range axes {
		read[axis.String()] = readCount(machine, axis)
	}
	return read
}

// words lists the counts in the engine's order, with the nine selectors as one item.
func (c counts) words() (items []string) {
	var selectors, figures []string
	for _, axis := range engine.CountingAxes() {
		count, read := c[axis.String()]
		if read && isSelector(axis.String()) {
			selectors, figures = append(selectors, axis.String()), append(figures, count.Figures)
		} else if read {
			items = append(items, fmt.Sprintf("%v = %v", axis, count))
		}
	}
	if len(selectors) > 0 {
		items = append(items, list(selectors)+" = "+strings.Join(figures, " "))
	}
	return items
}

// CountersAtWork lists the axes of the counting apparatus that are in gear or move in
// a turn. Some move with no train: a selector follows its table axis, and the
// revolutions are counted by the head's carriage.
func CountersAtWork(turn *engine.Turn) []engine.Axis {
	// The axes of the counting apparatus are numbered downwards without a gap.
	working := make([]bool, len(countingAxes))
	note := func(axis engine.Axis) {
		if i := int(countingAxes[0] - axis); i >= 0 && i < len(working) {
			working[i] = true
		}
	}
	for _, trains := range [][]engine.Train{turn.Trains, turn.CounterTrains} {
		for _, train := range trains {
			if note(train.From); train.Received {
				note(train.To)
			}
		}
	}
	for i := range turn.Units {
		for _, motion := range turn.Units[i].CounterMotions {
			note(motion.Axis)
		}
	}
	axes := make([]engine.Axis, 0, len(countingAxes))
	for i, axis := range countingAxes {
		if working[i] {
			axes = append(axes, axis)
		}
	}
	return axes
}

// countersOffZero is what a row leaves on the counting apparatus.
func countersOffZero(machine *engine.Machine) counts {
	read := counts{}
	for _, axis := range countingAxes {
		if figures, sign := machine.Wheels(axis); sign%2 != 0 || slices.Max(figures) != 0 {
			if count := countOf(figures, sign); count.Value != 0 {
				read[axis.String()] = count
			}
		}
	}
	return read
}

// countersMoved leaves out those that were in gear and stood still, but keeps the
// selectors together, since they are read side by side.
func countersMoved(turn *engine.Turn) []engine.Axis {
	moved, selectors := map[engine.Axis]bool{}, false
	for i := range turn.Units {
		for _, motion := range turn.Units[i].CounterMotions {
			moved[motion.Axis] = true
		}
	}
	for axis := range moved {
		selectors = selectors || isSelector(axis.String())
	}
	return slices.DeleteFunc(engine.CountingAxes(), func(axis engine.Axis) bool {
		return !moved[axis] && (!selectors || !isSelector(axis.String()))
	})
}

func isSelector(name string) bool { return strings.HasPrefix(name, "selector ") }

func isCounting(axis engine.Axis) bool {
	return axis < 0 && slices.Contains(countingAxes, axis)
}

func countersRanUp(turn *engine.Turn) []string {
	names := []string{}
	for i := range turn.Units {
		names = appendNames(names, turn.Units[i].CountersRanUp)
	}
	return names
}
