package programs

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"reflect"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/replay"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// ErrWrongBarrels is what an error unwraps to if the barrels of a plan file have
// been caught calculating wrongly.
var ErrWrongBarrels = errors.New("the plan's barrels calculate wrongly")

// HasOwnBarrels reports whether a plan's file changes a vertical that the plan can
// reach. A file that only sets keys, or that copies a built-in plan, does not.
func HasOwnBarrels(plan engine.Plan) bool {
	return plan.Source != "" && plan.Digest() != plan.BuiltIn().Digest()
}

// CheckBarrels tells whether a plan's own barrels did right in a run that has just
// reached its end. If not, its error unwraps to [ErrWrongBarrels]. It does nothing
// unless the plan [HasOwnBarrels].
//
// A sheet's whole store is compared with the replay in big integers, as [Job.Results]
// also does. A deck is run again on the built-in barrels, without hooks, and must
// print, draw and leave in the store the same.
func (j *Job) CheckBarrels(ctx context.Context) error {
	if !j.loaded() {
		return errNoJob
	} else if ctx == nil {
		return errNoContext
	}
	var difference string
	var err error
	switch {
	case !j.ownBarrels:
	case j.deck.finished:
		difference, err = j.deckDifference(ctx)
	case j.sheet.last.finished:
		if !j.sheet.last.compared {
			j.sheet.compareStore(j.sheet.replay())
		}
		difference = j.sheet.last.difference
	}
	if difference == "" {
		return err
	}
	return errorOf(&text.Error{Position: text.Position{File: j.program.name}, Cause: difference + blameBarrels(j.Plan()), Err: ErrWrongBarrels})
}

// blameBarrels ends a sentence that says what went wrong.
func blameBarrels(plan engine.Plan) string {
	return fmt.Sprintf("; the barrels of %s calculate wrongly", plan.Name)
}

// A store is the columns that are not empty.
type store map[engine.Column]engine.Number

// compareStore keeps the storeDifference, so that a check of the barrels needs no second replay.
func (s *loadedSheet) compareStore(fault replay.Fault) {
	s.last.difference, s.last.compared = s.storeDifference(fault), true
}

// storeDifference words how the last run ended otherwise than its replay, which has
// just been made. It is empty if they agree.
func (s *loadedSheet) storeDifference(fault replay.Fault) string {
	if fault.Cause != 0 {
		return fmt.Sprintf("the replay in big integers stops at row %d, and the engine did not", fault.Row+1)
	}
	if s.printsDiffer() {
		return printsDiffer
	}
	c := s.checker
	highest, _ := s.HighestColumn()
	for column := range highest + 1 {
		wheels := c.converter.Int(&c.units, s.last.store[column])
		if replayed, _ := c.replay.Get(column); wheels.Cmp(replayed) != 0 {
			return fmt.Sprintf("the wheels of v%d hold %v, and the replay in big integers %v", column, wheels, replayed)
		}
	}
	return ""
}

// stoppedByBarrels tells a stop that the rows and inputs do not account for.
func (s *loadedSheet) stoppedByBarrels(stop *engine.Stop) bool {
	switch stop.Cause {
	case engine.ZeroDivisor, engine.Overflow, engine.ColumnFull, engine.Signed, engine.CarriesDiffer:
		return s.ownBarrels && s.replay() != replay.Fault{Cause: stop.Cause, Row: stop.Card}
	case engine.WoundOff, engine.TurnLimit, engine.Interrupted, engine.Jam, engine.NeverRests, engine.Endless: // the replay knows none of these
	}
	return false
}

// deckDifference words how the last run differs from one on the built-in barrels.
func (j *Job) deckDifference(ctx context.Context) (string, error) {
	// No design saves this much, so a run that passes it has taken another course.
	const timesAsLong, turnsMore = 1000, 100_000
	settings := j.settings
	settings.Plan, settings.Core, settings.Strict, settings.Progress = settings.Plan.BuiltIn(), engine.Fast, false, nil
	reference, err := j.program.Load(settings)
	if err != nil {
		return "", err
	}
	printed := sha256.New()
	reference.SetOutput(printed, nil)
	err = reference.Run(ctx, engine.Options{MaxTurns: j.machine.Turns()*timesAsLong + turnsMore, Unchecked: j.deck.unchecked})
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return fmt.Sprintf("the deck reached its end, and on the built-in barrels it does not (%v)", err), nil
	case !bytes.Equal(printed.Sum(nil), j.deck.printed.Sum(nil)):
		return "the deck prints something else on the built-in barrels", nil
	case !reflect.DeepEqual(reference.Drawing(), j.Drawing()):
		return "the deck draws something else on the built-in barrels", nil
	case !maps.Equal(maps.Collect(reference.machine.Filled()), maps.Collect(j.machine.Filled())):
		return "the deck leaves other numbers in the store on the built-in barrels", nil
	}
	return "", nil
}
