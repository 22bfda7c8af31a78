package audit

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

type timedMotion struct {
	gears.Motion
	unit  int
	phase mechanism.Phase
}

// A recording is all that could be seen of one turn.
type recording struct {
	vertical      *barrel.Linked
	opensCard     bool
	before, after byPlace[position]
	trains        []gears.Train
	motions       []timedMotion
	carriages     []gears.Carriage
	figure        mechanism.Digit
	travel        mechanism.Places // as the ledger entered them
	carries       ledger.Count

	tallyBefore ledger.Tally
	unit        int
	phase       mechanism.Phase
}

// Unit opens a unit of the clock.
func (r *recording) Unit(phase mechanism.Phase) { r.unit, r.phase = r.unit+1, phase }

// Carriage records a carriage that has made its carries.
func (r *recording) Carriage(c gears.Carriage) { r.carriages = append(r.carriages, c) }

// Warning is ignored, since the audit finds warnings from the motions.
func (r *recording) Warning(gears.Wheel) {}

// Train leaves out a counter that follows an axis: the audit holds it to that axis's motions.
func (r *recording) Train(train gears.Train) {
	if !train.Follows {
		r.trains = append(r.trains, train)
	}
}

// Motion records one wheel moving one place.
func (r *recording) Motion(m gears.Motion) {
	r.motions = append(r.motions, timedMotion{m, r.unit, r.phase})
}

func (a *Auditor) beginRecording(v *barrel.Linked) {
	a.coverColumns()
	r := &a.turn
	r.vertical, r.opensCard, r.unit, r.tallyBefore = v, a.noteStart(), 0, a.frame.Tally
	r.trains, r.motions, r.carriages = r.trains[:0], r.motions[:0], r.carriages[:0]
	a.readWheels(r.before)
}

func (a *Auditor) endRecording() {
	r := &a.turn
	a.readWheels(r.after)
	r.figure, r.carries = a.mill.Figure(), a.frame.Carries-r.tallyBefore.Carries
	r.travel = a.frame.Travel - r.tallyBefore.Travel + mechanism.Places(r.carries)
}

// coverColumns extends the audit to the highest column that has been set or named.
// It takes an axis as it stands when it first sees it.
func (a *Auditor) coverColumns() {
	end := max(a.placeEnd, 1)
	for _, c := range a.frame.Touched() {
		end = max(end, core.Place(c)+1)
	}
	a.turn.before.extend(end)
	a.turn.after.extend(end)
	a.movedIn.extend(end)
	a.activity.extend(end)
	for ; a.placeEnd < end; a.placeEnd++ {
		a.last = append(a.last, positionOf(a.mill.Axis(a.placeEnd)))
	}
}

func (a *Auditor) readWheels(into byPlace[position]) {
	for p := firstPlace; p < a.placeEnd; p++ {
		*into.at(p) = positionOf(a.mill.Axis(p))
	}
}
