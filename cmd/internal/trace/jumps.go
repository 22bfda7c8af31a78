package trace

import (
	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A passedJump is a combinatorial card that took no turn, and so has no record of its own.
type passedJump struct {
	Row engine.CardIndex `json:"row"` // from 1
	caption.Jump
}

// jumpsBetween gives those that were read after one card that took turns, and before another.
func jumpsBetween(job *programs.Job, last, next engine.CardIndex) (passed []passedJump) {
	from := last + 1
	if card, _ := job.Card(last); card.Kind == engine.WindCard || card.Kind == engine.WindIfCard {
		from = engine.CardIndex(card.Operand)
	}
	for card := from; card < next && job.Program().Kind() == programs.Deck; card++ {
		// One that is taken and takes no turn goes to the next card.
		if jump, jumps := caption.JumpOf(job, card, false); jumps {
			passed = append(passed, passedJump{card + 1, jump})
		}
	}
	return passed
}

// A telling is what a trace says of a turn, beside the engine's record.
type telling struct {
	caption string
	control *caption.Control
	jump    *caption.Jump // of the turn's own card
	passed  []passedJump  // since the turn before
}

func jumpOf(job *programs.Job, card engine.CardIndex) *caption.Jump {
	if jump, jumps := caption.JumpOf(job, card, job.Machine().RunUp()); jumps {
		return &jump
	}
	return nil
}
