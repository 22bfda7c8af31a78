package viewer

import (
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// maxRecording is the most JSON that a page may hold. Its script reads that as
// one string, and Chromium has none longer than 512 MiB.
const maxRecording jsonout.Bytes = 500 << 20

// maxFramed is the most in the workbench, which records a page at every change.
const maxFramed jsonout.Bytes = 64 << 20

// limits are the sizes past which a recording is refused.
type limits struct{ json, memory jsonout.Bytes }

// defaultLimits leaves most of a cap on memory to the program and the turn in hand.
func defaultLimits() limits { return limits{maxRecording, jsonout.Bytes(programs.MemoryLimit() / 4)} }

// errTooLarge is what the refusal of a recording unwraps to.
var errTooLarge = errors.New("choose fewer turns with --from and --to")

// checkSize refuses a recording that has outgrown its limits by this turn, or
// would with so much more JSON held whole.
func (r *Recording) checkSize(turn engine.Turns, more jsonout.Bytes) error {
	var cause string
	switch {
	case r.gearings.Size()+r.turns.Size()+r.rows.Size()+more > r.limits.json:
		cause = fmt.Sprintf("more than the %d MiB that a browser can read", r.limits.json>>20)
	case r.gearings.Held()+r.turns.Held()+r.rows.Held()+more > r.limits.memory:
		cause = fmt.Sprintf("more than the %d MiB of memory that the cap on this process leaves it (see ulimit -a)", r.limits.memory>>20)
	default:
		return nil
	}
	return fmt.Errorf("%s: the page of turns %d to %d needs %s; %w", r.Run.Program, r.From, turn, cause, errTooLarge)
}
