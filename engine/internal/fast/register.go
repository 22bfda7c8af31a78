package fast

import "github.com/millwork-sim/millwork/mechanism"

// A Register is the wheels of one axis, packed.
type Register struct {
	Figures mechanism.Packed
	Places  mechanism.Places // the figures added up: their travel in giving off
	Sign    mechanism.Digit
}

// A Height is the number of cages of an axis, in the forms that the fast core needs.
type Height struct {
	Cages    mechanism.Cage
	wheels   mechanism.Packed // all four bits of each wheel
	belowTop mechanism.Cages
	top      mechanism.Cages

	topWord, topShift uint8  // where the top wheel is packed
	topUnit           uint64 // one place of that wheel, in its word
}

func heightOf(cages mechanism.Cage) Height {
	const all = ^uint64(0)
	h := Height{Cages: cages, wheels: mechanism.Packed{all, all, all, all}, belowTop: mechanism.CagesBelow(cages - 1)}
	h.wheels.Cut(cages)
	h.top = mechanism.CagesBelow(cages) &^ h.belowTop
	h.topWord, h.topShift = uint8((cages-1)/16), uint8((cages-1)%16*4)
	h.topUnit = 1 << h.topShift
	return h
}

// cut drops the figures for which the axis has no cage.
func (h *Height) cut(p *mechanism.Packed) {
	p[0], p[1], p[2], p[3] = p[0]&h.wheels[0], p[1]&h.wheels[1], p[2]&h.wheels[2], p[3]&h.wheels[3]
}

// overlay puts the figures of q in cages of p that are at 0.
func overlay(p, q *mechanism.Packed) {
	p[0], p[1], p[2], p[3] = p[0]|q[0], p[1]|q[1], p[2]|q[2], p[3]|q[3]
}

// Odd reports whether the sign is minus.
func (r *Register) Odd() bool { return r.Sign&1 == 1 }

// Standing is the travel of figures and sign in giving off.
func (r *Register) Standing() mechanism.Places { return r.Places + mechanism.Places(r.Sign) }

func (r *Register) recount() { r.Places = r.Figures.Places() }

// ZeroFigures leaves the sign alone.
func (r *Register) ZeroFigures() { r.Figures, r.Places = mechanism.Packed{}, 0 }

// CopyFigures is the receiving of a number by wheels at zero. It goes a word at
// a time, since a wider load would wait for the words that were just stored.
func (r *Register) CopyFigures(from *Register) {
	to, p := &r.Figures, &from.Figures
	to[0], to[1], to[2], to[3], r.Places = p[0], p[1], p[2], p[3], from.Places
}

// RaiseFigures is the same, one cage higher.
func (r *Register) RaiseFigures(from *Register) {
	r.Figures.StepUp(&from.Figures, 1)
	r.Places = from.Places
}

// TurnFigures turns each wheel by the giver's figure, with no carriage.
func (r *Register) TurnFigures(from *Register, sense mechanism.Direction) {
	switch {
	case sense == mechanism.Up:
		r.Figures.Receive(&from.Figures)
	case r.Places == 0:
		r.Places = -from.Places // each wheel that moves goes to ten less its figure
		for i, word := range &from.Figures {
			if word != 0 {
				var moved mechanism.Cage
				r.Figures[i], moved = mechanism.ComplementWord(word)
				r.Places += 10 * mechanism.Places(moved)
			}
		}
		return
	default:
		var by mechanism.Packed
		by.Complement(&from.Figures)
		r.Figures.Receive(&by)
	}
	r.recount()
}

// Turned is where a wheel stands when it has been turned so far.
func Turned(wheel, by mechanism.Digit, sense mechanism.Direction) mechanism.Digit {
	if sense == mechanism.Down {
		by = 10 - by
	}
	if wheel += by; wheel >= 10 {
		wheel -= 10
	}
	return wheel
}

// When is a count or a sign that is given only if a test holds.
func When[T ~int | ~uint8 | ~uint64](holds bool, given T) (taken T) {
	if holds {
		taken = given
	}
	return taken
}

// SignUp turns the sign wheel up.
func (r *Register) SignUp(by mechanism.Digit) { r.Sign = Turned(r.Sign, by, mechanism.Up) }

// SignDown turns it down.
func (r *Register) SignDown(by mechanism.Digit) { r.Sign = Turned(r.Sign, by, mechanism.Down) }
