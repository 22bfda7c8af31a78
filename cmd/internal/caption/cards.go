package caption

import (
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func (n *narrator) ofCards() string {
	if n.turn.Phase == "load" && n.turn.Waits && !n.loaded && n.known {
		if card, inDeck := n.job.Card(n.turn.Card); inDeck {
			return fmt.Sprintf("The operation card sets the barrels to %v, until the next such card.", card.Kind)
		}
		return "The operation card sets the barrels for a " + n.job.Row(n.turn.Card).Operation.String() + "."
	}
	if n.turn.Phase != "cards" {
		return ""
	}
	switch t, lays := n.train(func(t engine.Train) bool { return t.To >= 0 }); {
	case lays:
		return fmt.Sprintf("A number card lays %v on %v.", n.on(t.To).at(n.point), t.To)
	case n.gives("beyond", "winding"):
		lead := "The cards begin to be wound"
		if jump, jumps := JumpOf(n.job, n.turn.Card, true); jumps && jump.Conditional {
			lead = "The run-up lever is up, so the cards are wound to " + jump.Where()
		} else if jumps {
			lead = "The cards are wound to " + jump.Where()
		}
		return lead + n.leftToWind()
	case n.gives("pace", "winding"):
		return "The cards are wound on" + n.leftToWind()
	}
	return n.makeRoom("a number card")
}

func (n *narrator) leftToWind() string {
	if left := n.count("winding"); left > 0 {
		return fmt.Sprintf(", with %s still to pass.", report.Plural(left, "card"))
	}
	return ", and arrive."
}

// A Jump is a combinatorial card of a deck, as it was read.
type Jump struct {
	To          engine.CardIndex    `json:"to,omitempty"` // from 1; absent past either end
	File        string              `json:"file,omitempty"`
	Line        programs.LineNumber `json:"line,omitempty"`
	Conditional bool                `json:"conditional"`
	Taken       bool                `json:"taken"`
}

// JumpOf reports false for a card that does not wind.
func JumpOf(job *programs.Job, index engine.CardIndex, lever bool) (Jump, bool) {
	card, inDeck := job.Card(index)
	if !inDeck || card.Kind != engine.WindCard && card.Kind != engine.WindIfCard {
		return Jump{}, false
	}
	jump := Jump{Conditional: card.Kind == engine.WindIfCard, Taken: lever || card.Kind == engine.WindCard}
	if line := job.Line(engine.CardIndex(card.Operand)); line.Number > 0 {
		jump.To, jump.File, jump.Line = engine.CardIndex(card.Operand)+1, line.File, line.Number
	}
	return jump, true
}

// Where words the card to which a jump goes.
func (j Jump) Where() string {
	if j.To == 0 {
		return "the end of the chain"
	}
	return fmt.Sprintf("card %d (%s:%d)", j.To, j.File, j.Line)
}

func (j Jump) String() string {
	if j.Taken {
		return "jump to " + j.Where() + " taken"
	}
	return "jump to " + j.Where() + " not taken"
}

// Control is what steers a deck.
type Control struct {
	Operation string `json:"operation,omitempty"` // in force; absent before any
	Lever     bool   `json:"lever"`               // the run-up lever is up
}

// ControlOf is nil for a sheet.
func ControlOf(job *programs.Job) *Control {
	if job.Program().Kind() != programs.Deck {
		return nil
	}
	control := &Control{Lever: job.Machine().RunUp()}
	if kind, set := job.Machine().Operation(); set {
		control.Operation = kind.String()
	}
	return control
}

func (c Control) String() string {
	operation, lever := "no operation", "down"
	if c.Operation != "" {
		operation = "operation " + c.Operation
	}
	if c.Lever {
		lever = "up"
	}
	return operation + ", lever " + lever
}
