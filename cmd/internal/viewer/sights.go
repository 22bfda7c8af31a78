package viewer

import (
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/engine"
)

// A sight is a turn worth seeing: the first of its kind in the window, or the longest carry.
type sight struct {
	Kind caption.Sight `json:"kind"`
	Turn engine.Turns  `json:"turn"`

	carry engine.Figures
}

func (rec *recorder) noteSights(t *engine.Turn, kinds []caption.Sight) {
	const shortestCarry = 2 // that is worth seeing
	for _, kind := range kinds {
		seen := slices.IndexFunc(rec.Sights, func(s sight) bool { return s.Kind == kind })
		switch {
		case kind == caption.Carry && (t.LongestCarry < shortestCarry || seen >= 0 && t.LongestCarry <= rec.Sights[seen].carry):
			continue
		case kind == caption.Carry && seen >= 0:
			rec.Sights = slices.Delete(rec.Sights, seen, seen+1)
		case seen >= 0:
			continue
		}
		rec.Sights = append(rec.Sights, sight{kind, t.Number, t.LongestCarry})
	}
}

// A steering is how a deck's operation, lever or jump stands once a card has been read.
type steering struct {
	caption.Control
	After  engine.Turns     `json:"after"`            // the turns made when it shows
	During bool             `json:"during,omitempty"` // it shows all through the last of them
	Card   engine.CardIndex `json:"card"`
	Taken  *bool            `json:"taken,omitempty"` // for a combinatorial card
}

// steer notes a change of operation or lever, and any jump.
func (rec *recorder) steer(s steering, jumped bool) {
	control := caption.ControlOf(rec.job)
	if control == nil {
		return
	}
	s.Control = *control
	if jump, jumps := caption.JumpOf(rec.job, s.Card, control.Lever); jumps && jumped {
		s.Taken = &jump.Taken
	}
	if n := len(rec.Steering); n == 0 || s.Taken != nil || s.Control != rec.Steering[n-1].Control {
		rec.Steering = append(rec.Steering, s)
	}
}
