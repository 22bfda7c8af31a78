package engine

import (
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
)

// The limits of the combinatorial wheels.
const (
	// MaxLoopDepth is the number of their sets. A BeginLoop or a Condition needs
	// one, and a loop keeps its own until its last pass.
	MaxLoopDepth Count = Count(barrel.CombinatorialEnd - barrel.Combinatorial1)

	maxPasses Count = 999_999_999
)

// A LoopCard is a combinatorial card among the operation cards of Strings or a Stream. Those
// are listed as they are read, pass after pass, since the columns may differ in
// each. The loop cards count the passes on wheels, and wind the strings between them.
type LoopCard struct {
	Kind   LoopKind
	Before CardIndex // the operation card that is read next, or their number at the end
	Passes Count     // for BeginLoop, and for Condition, where it is 1 or 0
	Cards  Count     // wound past, if the card winds: at least 1
}

// A LoopKind is a kind of LoopCard.
type LoopKind uint8

// The kinds.
const (
	BeginLoop LoopKind = iota // winds forward if there are no passes
	EndPass                   // winds back unless the pass was the last
	Condition                 // winds forward if Passes is 0, and needs no EndPass
)

func (k LoopKind) String() string { return nameOf(k, "begin loop", "end pass", "condition") }

var errLoopOrder = errors.New("the loop cards are not in the order of the rows")

// addLoop counts with a row the EndPass cards that come straight after it. Any other
// card counts with the row that follows, if there is one.
func (s *mounter) addLoop(card *LoopCard) error {
	if s.rows == 0 {
		return errLoopOrder
	}
	row, left := min(s.next, s.rows-1), s.passesLeft
	mounted := control.LoopCard{
		Entry: barrel.EnterLoop, Wheels: barrel.Combinatorial1 + barrel.Axis(len(left)), Passes: uint32(card.Passes), Cards: uint32(card.Cards),
		Winds: card.Passes == 0,
	}
	switch {
	case card.Kind > Condition, card.Cards == 0, card.Cards > maxPasses, card.Passes > maxPasses, card.Kind == Condition && card.Passes > 1:
		return &CardError{row, "a loop card has a kind or a number that cannot be punched"}
	case card.Kind == EndPass && len(left) == 0:
		return &CardError{row, "a pass ends where no loop is open"}
	case card.Kind == EndPass:
		mounted.Entry, mounted.Wheels = barrel.EnterEndOfPass, mounted.Wheels-1
		left[len(left)-1]--
		if mounted.Winds = left[len(left)-1] > 0; !mounted.Winds {
			s.passesLeft = left[:len(left)-1]
		}
	case Count(len(left)) == MaxLoopDepth:
		return &CardError{row, fmt.Sprintf("all %d sets of combinatorial wheels are in use, so nothing can be nested deeper", MaxLoopDepth)}
	case card.Kind == BeginLoop && card.Passes > 0:
		s.passesLeft = append(left, card.Passes)
	}
	if s.opened = s.opened || card.Kind != EndPass; !s.opened {
		row = s.next - 1
	}
	s.strings.Steps = append(s.strings.Steps, control.Step{Loop: mounted, Card: control.CardIndex(row)})
	return nil
}
