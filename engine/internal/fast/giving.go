package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the interpreter's givers: what a train reads from them, and what then becomes of them.

func (m *Mill) heightOf(a barrel.Axis) *Height {
	if a.Tall() || a == barrel.NoMultiple {
		return &m.Tall
	}
	return &m.Short
}

// register finds a giver that is one axis of mill or store. It is nil if the cards name no such column.
func (in *Interpreter) register(a barrel.Axis) *Register {
	if !a.IsColumns() {
		return &in.Axes[a]
	}
	if columns := in.ColumnsOf(a); len(columns) > 0 {
		return &in.Store[columns[0]]
	}
	return nil
}

// read finds the number that a train brings to the mill or the store.
func (in *Interpreter) read(t *train) {
	g := &t.given
	switch from := t.From; {
	case from == barrel.NumberCard:
		g.Lay(&in.Number.Figures, in.Number.Sign)
	case t.Window == barrel.LastFaced:
		figures := in.faced(in.Cages + in.Count[barrel.Offset] + 1)
		g.Lay(&figures, 0)
	case !from.Travels() || t.Window != barrel.AllCages:
		in.readCount(t)
		figures := t.count.packed()
		g.Lay(&figures, g.Sign)
	default:
		r := in.register(from)
		if t.absent = r == nil; t.absent {
			return
		}
		*g = *r
	}
	if t.Raised != 0 {
		g.raise(g, t.Raised)
	}
}

// raise takes the number of a register, so many cages higher, or lower if that is negative.
func (r *Register) raise(from *Register, cages mechanism.Cage) {
	p := &from.Figures
	switch r.Sign = from.Sign; {
	case cages == -1:
		r.CopyFigures(from)
		r.Places -= mechanism.Places(p[0] & 15)
		dropLowest(&r.Figures)
	case cages == 1: // no axis fills its register, so no figure is lost
		r.RaiseFigures(from)
	case cages < 0:
		r.Figures.StepDown(p, -cages)
		r.recount()
	default:
		r.Figures.StepUp(p, cages)
		r.recount()
	}
}

// readCount finds the number that a train brings to a counter.
func (in *Interpreter) readCount(t *train) {
	switch from := t.From; from { //nolint:exhaustive // the others have wheels
	case barrel.One:
		t.count, t.given.Sign = 1, 1
	case barrel.Constant:
		t.count = count(t.Number)
	case barrel.Decimals:
		t.count = count(in.Decimals)
	case barrel.Cages:
		t.count = count(in.Cages)
	case barrel.Beyond:
		t.count = count(in.Beyond)
	case barrel.Pace:
		t.count = count(in.Pace)
	case barrel.Passes:
		t.count = count(in.Passes)
	case barrel.Length:
		t.count = count(in.length(t.Of))
	default:
		switch {
		case from.Counts():
			t.count, t.given.Sign = in.countedFigures(in.counter(from)), in.countedSign(in.counter(from))
		case t.Window == barrel.AllCages || t.Window == barrel.LastFaced:
			in.read(t)
			t.count = countOf(&t.given.Figures)
		default:
			in.readWindow(t)
		}
	}
}

func (in *Interpreter) length(a barrel.Axis) mechanism.Cage {
	if a == barrel.Both {
		return in.LengthOfBoth()
	}
	return in.Axes[a].Figures.Figures()
}

// readWindow reads one or two cages of a giver. If the giver lacks either, they give nothing.
func (in *Interpreter) readWindow(t *train) {
	lower, height := &in.Axes[barrel.Tail], 2*in.Cages+1
	if t.count = 0; t.From != barrel.Both {
		lower, height = in.register(t.From), in.heightOf(t.From).Cages
		if t.absent = lower == nil; t.absent {
			return
		}
	}
	first, cages := mechanism.Cage(0), mechanism.Cage(1)
	switch t.Window { //nolint:exhaustive // the units are the first cage, and the others are not narrow
	case barrel.Tens:
		first = 1
	case barrel.Highest:
		if first = lower.Figures.Figures() - 1; t.From == barrel.Both {
			first = in.LengthOfBoth() - 1
		}
	case barrel.NextHighest:
		first = in.Count[barrel.Spiral] - 2
	case barrel.LeadingPair:
		first, cages = in.Count[barrel.Spiral]-1, 2
	case barrel.NextPair:
		first, cages = in.Cages+in.Count[barrel.Spiral]-2, 2
	case barrel.ExtraCage:
		first = in.Cages
	}
	if first < 0 || first+cages > height {
		return
	}
	for cage := first + cages - 1; cage >= first; cage-- {
		if t.count *= 10; t.From == barrel.Both && cage >= in.Cages {
			t.count += count(in.Axes[barrel.Head].Figures.Digit(cage - in.Cages))
		} else {
			t.count += count(lower.Figures.Digit(cage))
		}
	}
}

// giveOff empties, retains or steps a giver, and enters its travel.
func (in *Interpreter) giveOff(g *giver, spiral mechanism.Cage) {
	switch a := g.axis; {
	case a < barrel.MillEnd:
		in.giveOffRegister(&in.Axes[a], g, spiral)
	case a.IsColumns():
		for _, c := range in.ColumnsOf(a) {
			in.giveOffRegister(&in.Store[c], g, spiral)
		}
	case a == barrel.Selectors:
		if g.figures == emptied {
			in.selectors.counts = selectorBytes{}
		}
		in.selectors.sign = When(g.sign != emptied, in.selectors.sign)
	case a == barrel.Both:
		in.stepJoined(g.by, barrel.Tail, barrel.Head)
	case a == barrel.Triple:
		in.stepJoined(g.by, barrel.Tail, barrel.Head, barrel.PrimedEgress)
	default:
		in.clearCount(in.counter(a), g.figures == emptied, g.sign == emptied)
	}
}

func (in *Interpreter) giveOffRegister(r *Register, g *giver, spiral mechanism.Cage) {
	if g.sign != stands {
		if in.Travel += mechanism.Places(r.Sign); g.sign == emptied {
			r.Sign = 0
		}
		in.Travel += mechanism.Places(r.Sign)
	}
	if r.Places == 0 || g.figures == stands || g.figures == steppedWithOthers {
		return
	}
	// The giver's wheels turn back to zero, and its other set receives whatever is left of the number.
	before := r.Places
	switch {
	case g.figures == emptied:
		r.ZeroFigures()
	case g.figures == retained:
	case g.axis.InTable():
		r.Figures = rotated(r.Figures, g.by, &in.Tall)
	case g.by < 0:
		r.Figures.StepDown(&r.Figures, -g.by)
		r.recount()
	default:
		h := in.heightOf(g.axis)
		if g.figures == steppedOut {
			r.Figures.Cut(spiral - 1)
		}
		r.Figures.StepUp(&r.Figures, g.by)
		h.cut(&r.Figures)
		r.recount()
		in.TooLong = in.TooLong || r.Places != before && g.figures == stepped
	}
	in.Travel += before + r.Places
}

// stepJoined steps axes that continue one another upwards, the lowest first.
func (in *Interpreter) stepJoined(by mechanism.Cage, axes ...barrel.Axis) {
	for _, a := range axes {
		in.Travel += in.Axes[a].Places
	}
	for ; by > 0; by-- {
		var crossing mechanism.Digit
		for _, a := range axes {
			crossing = in.Axes[a].shiftUp(crossing, in.heightOf(a))
		}
		in.TooLong = in.TooLong || crossing != 0
	}
	for ; by < 0; by++ {
		var crossing mechanism.Digit
		for i := range axes {
			a := axes[len(axes)-1-i]
			crossing = in.Axes[a].shiftDown(crossing, in.heightOf(a))
		}
	}
	for _, a := range axes {
		in.Travel += in.Axes[a].Places
	}
}

// stepBothUpBy is stepJoined upwards, for head and tail.
func (m *Mill) stepBothUpBy(cages mechanism.Cage) {
	head, tail := &m.Axes[barrel.Head], &m.Axes[barrel.Tail]
	m.Travel += head.Places + tail.Places
	for ; cages > 0; cages-- {
		var crossing mechanism.Digit
		if tail.Places != 0 {
			crossing = tail.shiftUp(0, &m.Short)
		}
		if (head.Places != 0 || crossing != 0) && head.shiftUp(crossing, &m.Tall) != 0 {
			m.TooLong = true
		}
	}
	m.Travel += head.Places + tail.Places
}

// stepBothDownBy is the same, downwards.
func (m *Mill) stepBothDownBy(cages mechanism.Cage) {
	head, tail := &m.Axes[barrel.Head], &m.Axes[barrel.Tail]
	m.Travel += head.Places + tail.Places
	for ; cages > 0; cages-- {
		tail.Places -= mechanism.Places(tail.Figures[0] & 15)
		if dropLowest(&tail.Figures); head.Places != 0 {
			crossing := head.Figures[0] & 15
			dropLowest(&head.Figures)
			tail.Figures[m.Short.topWord&3] |= crossing * m.Short.topUnit
			head.Places, tail.Places = head.Places-mechanism.Places(crossing), tail.Places+mechanism.Places(crossing)
		}
	}
	m.Travel += head.Places + tail.Places
}

// stepUpOnce steps an axis up a cage. Its top figure has nowhere to go.
func (m *Mill) stepUpOnce(r *Register, h *Height) {
	m.Travel += r.Places
	if r.shiftUp(0, h) != 0 {
		m.TooLong = true
	}
	m.Travel += r.Places
}

// shiftUp moves the figures up a cage, with another figure below them, and gives the one that leaves the top.
func (r *Register) shiftUp(entering mechanism.Digit, h *Height) (leaving mechanism.Digit) {
	p := &r.Figures
	if top := &p[h.topWord&3]; *top >= h.topUnit {
		leaving, *top = mechanism.Digit(*top>>(h.topShift&63)), *top&(h.topUnit-1)
	}
	p[3], p[2], p[1], p[0] = p[3]<<4|p[2]>>60, p[2]<<4|p[1]>>60, p[1]<<4|p[0]>>60, p[0]<<4|uint64(entering)
	r.Places += mechanism.Places(entering) - mechanism.Places(leaving)
	return leaving
}

// shiftDown is the opposite.
func (r *Register) shiftDown(entering mechanism.Digit, h *Height) (leaving mechanism.Digit) {
	leaving = mechanism.Digit(r.Figures[0] & 15)
	dropLowest(&r.Figures)
	r.Figures[h.topWord&3] |= uint64(entering) * h.topUnit
	r.Places += mechanism.Places(entering) - mechanism.Places(leaving)
	return leaving
}

func dropLowest(p *mechanism.Packed) {
	p[0], p[1], p[2], p[3] = p[0]>>4|p[1]<<60, p[1]>>4|p[2]<<60, p[2]>>4|p[3]<<60, p[3]>>4
}
