package engine

import (
	"cmp"
	"fmt"
)

// A Cause is a reason for which the engine stops before its last card.
type Cause uint8

// The causes.
const (
	ZeroDivisor   Cause = iota + 1
	Overflow            // a result is too long for its column
	ColumnFull          // a receiving column is not empty
	WoundOff            // a combinatorial card wound past an end of the chain
	TurnLimit           // the next turn would pass Options.MaxTurns
	Interrupted         // the context was cancelled
	Jam                 // a vertical ordered moves that cannot be made together
	Signed              // a row on the carriages met a negative number
	CarriesDiffer       // a column does not hold the figures whose carries it is to take
	Endless             // a chain came back to where it had stood; see Options.Printed
	NeverRests          // the barrels went on turning for one card, far longer than any operation takes
)

func (c Cause) String() string {
	return nameOf(c, "", "zero divisor", "overflow", "column full", "wound off", "turn limit", "interrupted", "jam", "signed", "carries differ", "endless", "never rests")
}

// A Stop is the error of a run that did not reach its end. Wheels and ledger
// stand as the last turn left them.
type Stop struct {
	Cause  Cause
	Card   CardIndex // the card being obeyed
	Column Column    // for ColumnFull, Signed and CarriesDiffer
	Turn   Turns     // turns made so far
	Err    error     // for Interrupted, Jam and NeverRests
	// Vertical is the one at fault in a Jam or NeverRests, as "barrel/vertical".
	Vertical string

	place string // where a plan file has it
}

func (s *Stop) Error() string {
	switch s.Cause {
	case ZeroDivisor:
		return "the divisor is zero"
	case Overflow:
		return "the result is too long for its column"
	case ColumnFull:
		return fmt.Sprintf("receiving column v%d is not empty", s.Column)
	case Signed:
		return fmt.Sprintf("v%d is negative, and the carriages have no sign", s.Column)
	case CarriesDiffer:
		return fmt.Sprintf("v%d does not hold the same figures as the receiver whose carries it takes", s.Column)
	case WoundOff:
		return "the cards were wound off the end of the chain"
	case TurnLimit:
		return "still running at the limit of " + s.turnsMade()
	case Endless:
		return "the loop can never end: it came back to the same state and printed nothing, after " + s.turnsMade()
	case Interrupted:
		return "interrupted after " + s.turnsMade()
	case NeverRests:
		return fmt.Sprintf(`the barrels never come to rest: %v, and they are still going round through %s%s; check the "next" lines of that loop`, s.Err, s.Vertical, s.place)
	case Jam:
	}
	return fmt.Sprintf("the engine jammed in %s%s after %s: %v", cmp.Or(s.Vertical, "a vertical"), s.place, s.turnsMade(), s.Err)
}

// Unwrap returns Err.
func (s *Stop) Unwrap() error { return s.Err }

func (s *Stop) turnsMade() string {
	if s.Turn == 1 {
		return "1 turn"
	}
	return fmt.Sprintf("%d turns", s.Turn)
}
