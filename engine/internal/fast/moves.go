package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the single moves of the fast core. The code generated from the
// barrels, in package generated, is made of them.

// Add turns the receiver's wheels up by the giver's figures, and carries. Each
// carry takes ten places off one wheel and, unless it runs up, puts one on the next.
func (m *Mill) Add(to, from *Register, h *Height) {
	sent := to.Figures.Add(&from.Figures, 0)
	carries := (sent & h.belowTop).Count()
	m.Carries += ledger.Count(carries)
	to.Places += from.Places - mechanism.Places(9*carries)
	if m.RanUp = sent&h.top != 0; m.RanUp {
		h.cut(&to.Figures)
		to.Places -= 10
	}
	if carries > m.Longest {
		m.measure(to.Figures.Through(sent&h.belowTop, 0, mechanism.Up))
	}
}

// Subtract turns them down.
func (m *Mill) Subtract(to, from *Register, h *Height) {
	sent := to.Figures.Subtract(&from.Figures, 0)
	carries := (sent & h.belowTop).Count()
	m.Carries += ledger.Count(carries)
	to.Places += mechanism.Places(9*carries) - from.Places
	if m.RanUp = sent&h.top != 0; m.RanUp {
		h.cut(&to.Figures)
		to.Places += 10
	}
	if carries > m.Longest {
		m.measure(to.Figures.Through(sent&h.belowTop, 0, mechanism.Down))
	}
}

// measure enters the longest chain of an addition that made some carry. A chain
// moves the wheels that it passes through, and one more.
func (m *Mill) measure(through mechanism.Cages) {
	switch {
	case through.Count() < m.Longest:
	case through&through.Above() == 0: // no two are neighbours
		m.Longest = max(m.Longest, min(through.Count(), 1)+1)
	default:
		longest, _, _ := through.Runs(m.Tall.Cages)
		m.Longest = max(m.Longest, longest+1)
	}
}

// RunUpToSign passes a running up on to the sign wheel.
func (m *Mill) RunUpToSign(r *Register, sense mechanism.Direction) {
	if m.RanUp {
		r.Sign = Turned(r.Sign, 1, sense)
		m.Travel++
		m.addCount(barrel.Revolutions, count(sense))
	}
}

// DropExtra makes the head's top cage give off to nothing, ahead of the rest,
// when they are to go to an axis that lacks it.
func (m *Mill) DropExtra() {
	head, extra := &m.Axes[barrel.Head], mechanism.Places(m.ExtraFigure())
	m.Short.cut(&head.Figures)
	head.Places -= extra
	m.Travel += extra
}

// AddToBoth adds a giver, raised by so many cages, to head and tail, or takes it
// from them. The carry that leaves the tail enters the head.
func (m *Mill) AddToBoth(from *Register, raised mechanism.Cage, sense mechanism.Direction) {
	tail := &m.Axes[barrel.Tail]
	if m.RanUp = false; raised == 0 && tail.Places == 0 && sense == mechanism.Up && from.Figures.Digit(m.Short.Cages) == 0 {
		tail.CopyFigures(from)
		return
	}
	var lower, upper mechanism.Packed
	m.spread(&upper, &lower, &from.Figures, raised)
	m.carryAcross(&upper, &lower, from.Places, sense)
}

// turnAndCarry is the Add or the Subtract of packed wheels.
func turnAndCarry(p, by *mechanism.Packed, in mechanism.Digit, sense mechanism.Direction) (sent mechanism.Cages) {
	if sense == mechanism.Up {
		return p.Add(by, in)
	}
	return p.Subtract(by, in)
}

// carryAcross turns head and tail by the two parts of a number that has so many places, and carries.
func (m *Mill) carryAcross(upper, lower *mechanism.Packed, places mechanism.Places, sense mechanism.Direction) {
	head, tail, cages := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], m.Short.Cages
	var crossing mechanism.Digit
	fromTail := turnAndCarry(&tail.Figures, lower, 0, sense) & m.Tall.belowTop
	if fromTail&m.Short.top != 0 {
		crossing = 1
	}
	fromHead := turnAndCarry(&head.Figures, upper, crossing, sense)
	m.RanUp, fromHead = fromHead&m.Tall.top != 0, fromHead&m.Tall.belowTop
	m.Short.cut(&tail.Figures)
	m.Tall.cut(&head.Figures)
	carries := fromTail.Count() + fromHead.Count()
	m.Carries += ledger.Count(carries)
	both := head.Places + tail.Places + mechanism.Places(sense)*(places-9*mechanism.Places(carries)-When(m.RanUp, mechanism.Places(10)))
	head.recount()
	if tail.Places = both - head.Places; carries <= m.Longest {
		return
	}
	if inTail, inHead := tail.Figures.Through(fromTail, 0, sense), head.Figures.Through(fromHead, crossing, sense); inTail.Count()+inHead.Count() >= m.Longest {
		longestInTail, _, toTop := inTail.Runs(cages)
		longestInHead, fromBottom, _ := inHead.Runs(cages)
		m.Longest = max(m.Longest, max(longestInTail, longestInHead, toTop+fromBottom)+1)
	}
}

// spread raises a number by so many cages, and parts it as head and tail would
// hold it. Either part may take the number's own place.
func (m *Mill) spread(upper, lower, p *mechanism.Packed, raised mechanism.Cage) {
	q := mechanism.Packed{p[0], p[1], p[2], p[3]}
	if cages := m.Short.Cages; raised < cages {
		upper.StepDown(&q, cages-raised)
		lower.StepUp(&q, raised)
		m.Short.cut(lower)
	} else {
		upper.StepUp(&q, raised-cages)
		*lower = mechanism.Packed{}
	}
}

// StepUp steps an axis of a column's height up a cage.
func (m *Mill) StepUp(r *Register) { m.stepUpOnce(r, &m.Short) }

// StepDown drops its lowest figure.
func (m *Mill) StepDown(r *Register) {
	lost := mechanism.Places(r.Figures[0] & 15)
	m.Travel += 2*r.Places - lost
	r.Places -= lost
	dropLowest(&r.Figures)
}

// StepOut steps an axis up, and drops the figure in the cage that the spiral axis marks.
func (m *Mill) StepOut(r *Register) {
	top := m.Count[barrel.Spiral] - 1
	dropped := mechanism.Places(r.Figures.Digit(top))
	m.Travel += 2*r.Places - dropped
	r.Places -= dropped
	r.Figures.SetDigit(top, 0)
	r.Figures.StepUp(&r.Figures, 1)
}

// TakeExtra lays the figure of the head's top cage in the units of an axis that has just stepped up.
func (m *Mill) TakeExtra(r *Register) {
	extra := m.ExtraFigure()
	r.Figures.SetDigit(0, extra)
	r.Places += mechanism.Places(extra)
	m.Travel += mechanism.Places(extra)
}

// StepTripleUp steps the primed egress axis, head and tail as one.
func (m *Mill) StepTripleUp() {
	upper := &m.Axes[barrel.PrimedEgress]
	m.StepUp(upper)
	m.TakeExtra(upper)
	m.DropExtra()
	m.StepBothUp()
}

// StepBothUp steps head and tail as one.
func (m *Mill) StepBothUp() { m.stepBothUpBy(1) }

// raiseBoth moves head and tail up by as many cages as the head has to spare, or fewer.
func (m *Mill) raiseBoth(cages mechanism.Cage) {
	head, tail := &m.Axes[barrel.Head], &m.Axes[barrel.Tail]
	head.Figures.StepUp(&head.Figures, cages)
	if tail.Places == 0 {
		return
	}
	var crossing mechanism.Packed
	m.spread(&crossing, &tail.Figures, &tail.Figures, cages)
	overlay(&head.Figures, &crossing)
	places := crossing.Places()
	head.Places += places
	tail.Places -= places
}

// StepBothDown makes from 1 to a column's height of steppings. A figure that
// stays gives off and is received in every one. One that drops off from cage c
// gives off c + 1 times and is received c times.
func (m *Mill) StepBothDown(cages mechanism.Cage) {
	head, tail := &m.Axes[barrel.Head], &m.Axes[barrel.Tail]
	staying := head.Places + tail.Places
	if tail.Places != 0 {
		dropped, moment := tail.Figures.Lowest(cages)
		m.Travel += 2*moment + dropped
		staying -= dropped
		tail.Places -= dropped
		tail.Figures.StepDown(&tail.Figures, cages)
	}
	m.Travel += 2 * staying * mechanism.Places(cages)
	if head.Places != 0 {
		var crossing mechanism.Packed
		m.spread(&head.Figures, &crossing, &head.Figures, m.Short.Cages-cages)
		overlay(&tail.Figures, &crossing)
		head.recount()
		tail.Places = staying - head.Places
	}
}

// tablePlaces is the travel of the nine table axes in giving off their figures.
func (m *Mill) tablePlaces() mechanism.Places { return m.Axes[barrel.T1].Places + m.MultiplesPlaces() }

// MultiplesPlaces is that of all but T1.
func (m *Mill) MultiplesPlaces() mechanism.Places {
	t := (*[9]Register)(m.Axes[barrel.T1:])
	return t[1].Places + t[2].Places + t[3].Places + t[4].Places +
		t[5].Places + t[6].Places + t[7].Places + t[8].Places
}

// ClearTable relies on T1 being the only table axis that is ever given a sign.
func (m *Mill) ClearTable() {
	m.Travel += m.tablePlaces() + mechanism.Places(m.Axes[barrel.T1].Sign)
	*(*[9]Register)(m.Axes[barrel.T1:]) = [9]Register{}
}

// ZeroMultiples empties the registers of T2 to T9, whose travel has been entered.
func (m *Mill) ZeroMultiples() { *(*[8]Register)(m.Axes[barrel.T2:]) = [8]Register{} }

// StepTable is cyclic, so every figure gives off and is received. The registers
// are left as they were made, and read through the spiral axes.
func (m *Mill) StepTable() { m.Travel += 2 * m.tablePlaces() }
