package caption

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

// ofCustom words a vertical from a user's plan file. Its purpose is known only
// from its says line, so the rest of the caption keeps to what moved.
func (n *narrator) ofCustom() string {
	says := n.turn.Says
	if says != "" && !strings.ContainsAny(says[len(says)-1:], ".!?") {
		says += "."
	}
	switch moves := n.turn.Moves; {
	case len(moves) > 0:
		return fmt.Sprintf("%s %s Moves: %s.", says, n.readings(), strings.Join(moves, "; "))
	case says == "":
		return "The mill waits for a turn."
	}
	return says
}

// readings gives the multiple that was chosen, and the first few axes that took
// figures or stepped. They have no point, since a user's method may put it anywhere.
func (n *narrator) readings() string {
	const most = 3
	var axes []engine.Axis
	for _, t := range n.turn.Trains {
		// A table axis steps as a ring, and keeps its number.
		changes := t.From != t.To || t.Stepping != 0 && !inTable(t.To)
		if t.Received && t.Figures && changes && len(axes) < most && !slices.Contains(axes, t.To) {
			axes = append(axes, t.To)
		}
	}
	text := ""
	if chosen := n.turn.Figure; n.turn.Chooses && chosen == 0 {
		text = "The figure 0 chooses no multiple. "
	} else if n.turn.Chooses {
		text = fmt.Sprintf("The figure %d chooses T%[1]d. ", chosen)
	}
	readings := make([]string, len(axes))
	for i, axis := range axes {
		readings[i] = fmt.Sprintf("%v on %s", n.on(axis).magnitude(), nameOf(axis))
	}
	if len(readings) > 0 {
		text += "The turn leaves " + report.InWords(readings) + "."
	}
	return text
}
