package fast

import "github.com/millwork-sim/millwork/mechanism"

// A Kernel is the inner loop of a run, for numbers of a given number of words.
type Kernel func(m *Mill, figures *mechanism.Packed)

// Kernels has a kernel for each width.
type Kernels [len(mechanism.Packed{})]Kernel

// A KernelSet is the kernels of every fused run.
type KernelSet struct{ Table, Product, ProductFromTop, Quotient, QuotientByFeeling Kernels }

// Wires keeps the additions of a run that made more carries than the longest
// chain so far: only they can hold a longer one. There are at most two for each
// figure of a quotient.
type Wires struct {
	Through [2 * mechanism.PackedCages]mechanism.Cages
	Used    uint8
}

// Note takes the cages that sent a carry up, and those whose wheels ended just
// past their limit. A carry passed through one of both kinds if it also took one.
func (w *Wires) Note(sent, justPast mechanism.Cages) {
	w.Through[w.Used&127] = sent & justPast & sent.Above()
	w.Used++
}

// A width is the place of a kernel among Kernels: one less than its number of words.
type width uint8

const widest = width(len(Kernels{}) - 1)

// widthFor is the width of the multiples of a number of so many figures.
func widthFor(figures mechanism.Cage) width { return width(figures>>4) & widest }

// widthOf is the same, from the number itself.
func widthOf(p *mechanism.Packed) width {
	switch {
	case p[3]|p[2]>>60 != 0:
		return 3
	case p[2]|p[1]>>60 != 0:
		return 2
	case p[1]|p[0]>>60 != 0:
		return 1
	}
	return 0
}

// measureWires enters the longest chain of a kernel's run.
func (m *Mill) measureWires() {
	if m.Wires.Used > 0 {
		m.measureNoted(m.Tall.belowTop)
	}
}

func (m *Mill) measureNoted(within mechanism.Cages) {
	for ; m.Wires.Used > 0; m.Wires.Used-- {
		m.measure(m.Wires.Through[(m.Wires.Used-1)&127] & within)
	}
}

// Choices gives the multiple that each pair of leading figures chooses. A kernel
// does once for the table, in filling it, what ChooseByLeading does for each figure.
type Choices [256 + 17]mechanism.Digit

// From makes a multiple the choice from its own leading figures upwards. Those of
// the next multiple, which is entered later, are at most sixteen higher.
func (c *Choices) From(leading TwoFigures, multiple mechanism.Digit) {
	*(*[16]mechanism.Digit)(c[leading:]) = sixteenTimes[multiple&15]
}

var sixteenTimes = func() (rows [16][16]mechanism.Digit) {
	for figure := range rows {
		for i := range rows[figure] {
			rows[figure][i] = mechanism.Digit(figure)
		}
	}
	return rows
}()
