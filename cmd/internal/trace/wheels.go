package trace

import (
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Reading is the positions of the wheels of one axis.
type Reading struct {
	Figures string          `json:"figures"` // from the top, without leading zeros
	Sign    mechanism.Digit `json:"sign"`    // even is plus
}

// Read reads an axis. It is false for a giver that has no wheels of its own.
func Read(machine *engine.Machine, axis engine.Axis) (Reading, bool) {
	figures, sign := machine.Wheels(axis)
	text := make([]byte, 0, len(figures))
	for cage, figure := range slices.Backward(figures) {
		if figure != 0 || len(text) > 0 || cage == 0 {
			text = append(text, '0'+byte(figure))
		}
	}
	return Reading{string(text), sign}, figures != nil
}

func (r Reading) String() string {
	return strings.Repeat("-", int(r.Sign%2)) + r.Figures
}

// InGear lists the axes that are in gear in a turn, each once, apart from those of
// the counting apparatus.
func InGear(turn *engine.Turn) []engine.Axis {
	var axes []engine.Axis
	seen := map[engine.Axis]bool{}
	add := func(axis engine.Axis) {
		if !seen[axis] && !isCounting(axis) {
			seen[axis] = true
			axes = append(axes, axis)
		}
	}
	for _, train := range turn.Trains {
		if add(train.From); train.Received {
			add(train.To)
		}
	}
	return axes
}

// OnRacks reports whether an axis is in the store: a numbered column, or the spare.
func OnRacks(axis engine.Axis) bool { return axis >= 0 || axis.String() == "spare" }

func directionName(d mechanism.Direction) string {
	if d == mechanism.Up {
		return "up"
	}
	return "down"
}
