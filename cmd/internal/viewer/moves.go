package viewer

import (
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// A move is what the wheels of one axis did in a turn, and how it left them.
//
// A spin is a wheel's unbroken movement, in three bytes so that base64 keeps
// them apart for the compressor: the wheel, its first unit, and its places.
// A warning is a cage and a unit. Units count from 0.
type move struct {
	trace.Reading
	Axis     string           `json:"axis"`
	Spins    []byte           `json:"spins"`
	Warnings []byte           `json:"warnings,omitempty"`
	RanUp    *mechanism.Units `json:"ranUp,omitempty"`
}

// The wheel of a spin is its cage plus one, so that the sign wheel is 0, with these bits.
const (
	secondSet byte = 1 << 6
	turningUp byte = 1 << 7
)

// A moveBuilder gathers a move from the units of its turn.
type moveBuilder struct {
	move
	ends  [256]uint16 // for each wheel, where its last spin ends in Spins
	moved bool        // in the turn in hand
}

// moveBuilders has one for each axis of the mill or the counting apparatus that has
// moved, since they move again and again, and for each column that moved in the turn in hand.
type moveBuilders map[engine.Axis]*moveBuilder

// gather takes the moves of a turn. It overwrites those that finish gave for the turn before.
func (builders moveBuilders) gather(t *engine.Turn) {
	for a, b := range builders {
		if a >= 0 {
			delete(builders, a)
		} else if b.moved {
			*b = moveBuilder{move: move{Axis: b.Axis, Spins: b.Spins[:0], Warnings: b.Warnings[:0]}}
		}
	}
	// The motions of an axis come together.
	var last *moveBuilder
	var lastAxis engine.Axis
	of := func(a engine.Axis) *moveBuilder {
		if last != nil && a == lastAxis {
			return last
		}
		if last, lastAxis = builders[a], a; last == nil {
			last = &moveBuilder{move: move{Axis: a.String(), Spins: make([]byte, 0, 48)}}
			builders[a] = last
		}
		last.moved = true
		return last
	}
	for i := range t.Units {
		unit := &t.Units[i]
		for _, motion := range unit.Motions {
			of(motion.Axis).add(motion, byte(i))
		}
		for _, motion := range unit.CounterMotions {
			of(motion.Axis).add(motion, byte(i))
		}
		for _, wheel := range unit.Warnings {
			b := of(wheel.Axis)
			b.Warnings = append(b.Warnings, byte(wheel.Cage), byte(i))
		}
		for _, a := range slices.Concat(unit.RanUp, unit.CountersRanUp) {
			of(a).RanUp = new(mechanism.Units(i))
		}
	}
}

// finish gives the moves of those of the axes that made one, with their wheels as they now stand.
func (builders moveBuilders) finish(machine *engine.Machine, axes []engine.Axis) []move {
	moves := make([]move, 0, len(axes))
	for _, a := range axes {
		if b := builders[a]; b != nil && b.moved {
			b.Reading, _ = trace.Read(machine, a)
			moves = append(moves, b.move)
		}
	}
	return moves
}

// add lengthens the wheel's spin if it moved in the unit before, or else begins another.
func (b *moveBuilder) add(motion engine.Motion, unit byte) {
	wheel := byte(motion.Cage - engine.SignCage)
	if motion.Second {
		wheel |= secondSet
	}
	if motion.Direction == mechanism.Up {
		wheel |= turningUp
	}
	if end := b.ends[wheel]; end > 0 && b.Spins[end-2]+b.Spins[end-1] == unit {
		b.Spins[end-1]++
		return
	}
	b.Spins = append(b.Spins, wheel, unit, 1)
	b.ends[wheel] = uint16(len(b.Spins))
}
