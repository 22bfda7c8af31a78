package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the interpreter's handling of the table axes.

// fillTable is receive, for table axes that all hold the same figures. It reports false, and moves nothing, if they do not.
func (in *Interpreter) fillTable(o *op) bool {
	m, lead := in.Mill, o.to
	p := &lead.Figures
	for _, r := range o.others {
		if q := &r.Figures; (p[0]^q[0])|(p[1]^q[1])|(p[2]^q[2])|(p[3]^q[3]) != 0 {
			return false
		}
	}
	spiral := m.Count[barrel.Spiral]
	follows := o.turn.selects && m.marksPair(spiral)
	// A selector that shows the two leading figures of its axis will still do so.
	if follows && !m.selectors.show(pairAt(p, spiral-1).count(), &o.selectors) {
		return false
	}
	before := m.Carries
	switch {
	case o.train.Carriage == barrel.NoCarriage && lead.Places == 0 && o.sense == mechanism.Up:
		lead.CopyFigures(o.from)
	case o.train.Carriage == barrel.NoCarriage:
		lead.TurnFigures(o.from, o.sense)
	case o.sense == mechanism.Up:
		m.Add(lead, o.from, &m.Tall)
		in.noteRunningUp()
	default:
		m.Subtract(lead, o.from, &m.Tall)
		in.noteRunningUp()
	}
	m.Carries += (m.Carries - before) * ledger.Count(len(o.others))
	m.Travel += o.from.Places * mechanism.Places(1+len(o.others))
	for _, r := range o.others {
		r.CopyFigures(lead)
	}
	if follows {
		m.selectors.set(pairAt(p, spiral-1).count(), &o.selectors)
	}
	return true
}

// alignTable rotates the table's registers, so that the engine's table stands so many cages up from them.
func (in *Interpreter) alignTable(cages mechanism.Cage) {
	if by := inRing(in.tableTurned-cages, in.Tall.Cages); by != 0 {
		in.rotateTable(by)
		in.table = tableUnknown
	}
	in.tableTurned = cages
}

// receiveOnTable first brings the registers into line with the engine's wheels.
func (in *Interpreter) receiveOnTable(t *train, to receiver, spiral mechanism.Cage, selects bool) {
	in.alignTable(0)
	r := &in.Axes[to.axis]
	if !selects || !in.marksPair(spiral) {
		in.receiveOn(r, t, to)
		return
	}
	// Each wheel of the selector turns as far as the one that it follows.
	before := r.Figures
	in.receiveOn(r, t, to)
	in.selectors.turn(to.axis, followed(&before, &r.Figures, spiral), mechanism.Up)
}

// marksPair reports whether a table axis has the cage that a reading of the spiral axis marks, and one above it.
func (m *Mill) marksPair(spiral mechanism.Cage) bool { return spiral >= 1 && spiral <= m.Cages }

// followed is how far the two wheels that a selector follows have turned up.
func followed(before, after *mechanism.Packed, spiral mechanism.Cage) count {
	turned := func(cage mechanism.Cage) count {
		return count(Turned(after.Digit(cage), before.Digit(cage), mechanism.Down))
	}
	return 10*turned(spiral) + turned(spiral-1)
}
