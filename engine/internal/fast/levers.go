package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// Filled reports whether a figure wheel is off 0, leaving out the extra cage of the head alone.
func (m *Mill) Filled(a barrel.Axis) bool {
	switch a { //nolint:exhaustive // the others are plain registers
	case barrel.Head:
		return m.Axes[barrel.Head].Places != mechanism.Places(m.ExtraFigure())
	case barrel.Both:
		return m.Axes[barrel.Head].Places|m.Axes[barrel.Tail].Places != 0
	}
	return m.Axes[a].Places != 0
}

// ExtraFigure is the figure in the head's top cage, which no store column has.
func (m *Mill) ExtraFigure() mechanism.Digit {
	return mechanism.Digit(m.Axes[barrel.Head].Figures[m.Tall.topWord&3] >> (m.Tall.topShift & 63))
}

// SignsDiffer reports whether an axis differs in sign from a head that is not 0.
func (m *Mill) SignsDiffer(a barrel.Axis) bool {
	return m.Axes[barrel.Head].Places != 0 && m.Axes[a].Odd() != m.Axes[barrel.Head].Odd()
}

// FeelSum finds whether the total fits a column. One that does has run up not at
// all, and has 0 in the extra cage; or once in subtracting, and has 9 there.
func (m *Mill) FeelSum() {
	m.feelSum(m.Count[barrel.Revolutions] == 0, m.Count[barrel.Revolutions] == -1)
}

func (m *Mill) feelSum(neverRanUp, ranUpOnce bool) {
	if extra := m.ExtraFigure(); neverRanUp {
		m.TooLong = extra != 0
	} else {
		m.TooLong = !ranUpOnce || extra != 9 || !m.Filled(barrel.Head)
	}
}

// LengthOfBoth is the figures of head and tail as one number.
func (m *Mill) LengthOfBoth() mechanism.Cage {
	if head := &m.Axes[barrel.Head]; head.Places != 0 {
		return m.Short.Cages + head.Figures.Figures()
	}
	return m.Axes[barrel.Tail].Figures.Figures()
}

// FigureAt is the figure in a cage, or 0 if that is below the units.
func (r *Register) FigureAt(cage mechanism.Cage) mechanism.Cage {
	if cage < 0 {
		return 0
	}
	return mechanism.Cage(r.Figures.Digit(cage))
}

// TwoFigures is a pair of neighbouring wheels, four bits each.
type TwoFigures uint8

// pairAt reads a cage below the top one, and the cage above it.
func pairAt(p *mechanism.Packed, lower mechanism.Cage) TwoFigures {
	pair := p[lower>>4&3] >> (uint(lower) * 4 & 63)
	if lower&15 == 15 {
		pair |= p[(lower>>4+1)&3] << 4
	}
	return TwoFigures(pair)
}

func (f TwoFigures) count() count { return count(f) - 6*count(f>>4) }

func (m *Mill) leading(a barrel.Axis) TwoFigures {
	return pairAt(&m.Axes[a].Figures, m.Count[barrel.Spiral]-1)
}

// ChooseByLeading takes the largest multiple whose two leading figures do not
// exceed the remainder's (Bromley p. 211).
func (m *Mill) ChooseByLeading() (figure mechanism.Cage) {
	remainder := m.leading(barrel.Head)
	for figure < 9 && m.leading(barrel.T1+barrel.Axis(figure)) <= remainder {
		figure++
	}
	return figure
}

// ChooseByFeeling brings the remainder into line with the table, and takes the
// largest multiple that does not exceed it.
func (m *Mill) ChooseByFeeling() mechanism.Cage {
	if m.Slid < -m.Count[barrel.Offset] {
		m.raiseBoth(1)
		m.Slid++
	}
	figure := m.ChooseByLeading()
	if exceeds(&m.Axes[barrel.NoMultiple+barrel.Axis(figure)].Figures, &m.Axes[barrel.Head].Figures) {
		return figure - 1
	}
	return figure
}
