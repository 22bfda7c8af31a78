package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the fused runs of the tables and products of 1837 and 1839.

// MakeTableFromEnds is MakeTable for the turns from times-2-and-9 to times-5-and-6.
func (m *Mill) MakeTableFromEnds() {
	const turns = barrel.T5 - barrel.T1
	const inGear = mechanism.Places(turns) * mechanism.Places(turns+1) // two axes drop out after each
	first := &m.Axes[barrel.T1]
	m.Made[barrel.Tabulate][barrel.OneAxis] += ledger.Turns(turns)
	m.Travel += first.Places * (4*mechanism.Places(turns) + inGear)
	m.Axes[barrel.T9].RaiseFigures(first)
	m.tableWidth = widest
	for turn := range turns {
		low, high, before := &m.Axes[barrel.T2+turn], &m.Axes[barrel.T9-turn], m.Carries
		low.CopyFigures(&m.Axes[barrel.T1+turn])
		if m.Add(low, first, &m.Tall); turn > 0 {
			high.CopyFigures(&m.Axes[barrel.T9-turn+1])
		}
		m.Subtract(high, first, &m.Tall)
		m.Carries += (m.Carries - before) * ledger.Count(turns-turn-1) // conveyed to the axes still in gear
	}
}

// spareCages above the longest multiple make it rare for a carry to leave a kernel's words.
const spareCages = 3

// AddMultiplesFromTop is the run of add-multiple, highest figure first. A kernel
// keeps the cages that the table faces and a few above, and the figures that it leaves
// behind take the places of the multiplier's. It declines if a carry reaches those.
func (m *Mill) AddMultiplesFromTop() bool {
	head, tail, multiplier := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.Egress]
	if head.Places|tail.Places != 0 || m.Count[barrel.Offset] != 0 {
		return false // it has declined already
	}
	turns, travel, carries := m.Count[barrel.Counter2], m.Travel, m.Carries
	words := (m.Axes[barrel.T1].Figures.Figures()+spareCages)>>4 + 1
	finished := &m.finishedDigits
	*finished, m.Figures = multiplier.Figures, turns
	if m.Kernels.ProductFromTop[(words-1)&3](m, finished); m.RanUp {
		m.Travel, m.Carries, m.Wires.Used, *head, tail.Places = travel, carries, 0, Register{Sign: head.Sign}, 0
		return false
	}
	m.measureNoted(^mechanism.Cages(0))
	m.Made[barrel.Multiply][barrel.BothAxes] += ledger.Turns(turns)
	// The figure in cage c of the multiplier is received turns - 1 - c times, and gives off once more.
	places, moment := multiplier.Figures.Lowest(turns)
	m.Travel += 2*m.tablePlaces()*mechanism.Places(turns) + 2*(mechanism.Places(turns)*places-moment) - places

	var product [12]uint64 // with four words of zeros below it
	*(*mechanism.Packed)(product[4:]) = head.Figures
	*(*mechanism.Packed)(product[4+words:]) = *finished
	units := mechanism.PackedCages + turns - 1 // where those of the head fall
	m.Tall.extract(&head.Figures, &product, units)
	m.Short.extract(&tail.Figures, &product, units-m.Short.Cages)
	head.recount()
	tail.Places -= head.Places
	multiplier.ZeroFigures()
	m.Count[barrel.Counter1] += turns
	m.Count[barrel.Counter2], m.Count[barrel.Figure] = 0, 0
	m.lowerTable(turns)
	return true
}

// extract takes as many figures as the axis has, from a cage of a long number upwards.
func (h *Height) extract(p *mechanism.Packed, long *[12]uint64, from mechanism.Cage) {
	w, down := (*[5]uint64)(long[from>>4:]), uint(from)*4&63
	up := ^down & 63
	p[0], p[1], p[2], p[3] = w[0]>>down|w[1]<<1<<up, w[1]>>down|w[2]<<1<<up, w[2]>>down|w[3]<<1<<up, w[3]>>down|w[4]<<1<<up
	h.cut(p)
}

// lowerTable moves the spiral axes for so many steppings down, which are at most its height.
func (m *Mill) lowerTable(cages mechanism.Cage) {
	m.Count[barrel.Offset] -= cages
	if m.Count[barrel.Origin] -= cages; m.Count[barrel.Origin] < 0 {
		m.Count[barrel.Origin] += m.Tall.Cages
	}
}

// StepTripleUpAll is the run of step-up after such a product, which loses no figure.
func (m *Mill) StepTripleUpAll() {
	head, tail, upper := &m.Axes[barrel.Head], &m.Axes[barrel.Tail], &m.Axes[barrel.PrimedEgress]
	cages := m.Count[barrel.Counter1]
	m.Made[barrel.Stepping][barrel.NoCarry] += ledger.Turns(cages)
	m.Travel += 2 * (head.Places + tail.Places) * mechanism.Places(cages)
	upper.Figures.StepDown(&head.Figures, m.Tall.Cages-cages)
	upper.recount()
	head.Places -= upper.Places
	m.raiseBoth(cages)
	m.Tall.cut(&head.Figures)
	m.Count[barrel.Counter1] = 0
}
