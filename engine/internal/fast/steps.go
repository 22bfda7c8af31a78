package fast

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A turn that comes round often is bound to the mill as a list of steps. Each does
// what makePlainly does for one train or giver, with what is known of it settled
// beforehand. The steps are chosen by the shapes of the moves, and know of no method.
// They take for granted that the table's registers are in line with its origin.

// A step is one part of a turn.
type step func()

// bindAfter is how often a turn is made plainly before it is worth binding.
const bindAfter = 2

func (in *Interpreter) bind(t *turn) []step {
	steps := []step{}
	var constants []addend
	var early, late, counts []step
	for i := range t.counts {
		c := &t.counts[i]
		if read := in.countReader(c); read != nil {
			steps = append(steps, read)
		}
		if added := in.addends(c); added != nil {
			constants = append(constants, added...)
		} else {
			counts = append(counts, in.countReceiver(c))
		}
	}
	for i := range t.trains {
		tr := &t.trains[i]
		if direct := in.directTrain(t, tr); direct != nil {
			early = append(early, direct)
			continue
		}
		steps = append(steps, func() { in.read(tr) })
		late = append(late, func() { in.receive(tr, in.offset, in.spiral, t.selects) })
	}
	if late != nil {
		steps = append(steps, func() { in.offset, in.spiral = in.position(barrel.Offset), in.position(barrel.Spiral) })
	}
	steps = slices.Concat(steps, early, in.giverSteps(t), late, counts)
	if constants != nil {
		steps = append(steps, func() {
			for _, a := range constants {
				in.addCount(a.axis, a.by)
			}
		})
	}
	return steps
}

// An addend is a number that a turn always adds to a counter.
type addend struct {
	axis barrel.Axis
	by   count
}

func isConstant(t *train) bool { return t.From == barrel.One || t.From == barrel.Constant }

// carriesInCounters reports whether a train adds to plain counters, with their carriages.
func carriesInCounters(t *train) bool {
	return t.Carriage != barrel.NoCarriage &&
		!slices.ContainsFunc(t.receivers, func(r receiver) bool { return r.axis.IsSelector() || r.axis == barrel.Combinatorial })
}

func (in *Interpreter) addends(t *train) (all []addend) {
	if !isConstant(t) || !carriesInCounters(t) {
		return nil
	}
	for _, to := range t.receivers {
		all = append(all, addend{to.axis, count(to.sense) * (t.count.modulo(in.wraps[to.axis]) + t.primer())})
	}
	return all
}

// countReader is nil if the train's number never changes.
func (in *Interpreter) countReader(t *train) step {
	switch {
	case isConstant(t):
		in.readCount(t)
		return nil
	case t.From < barrel.MillEnd && (t.Window == barrel.Units || t.Window == barrel.Tens):
		word, down := &in.Axes[t.From].Figures[0], 4*(t.Window-barrel.Units)
		return func() { t.count = count(*word >> down & 15) }
	}
	return func() { in.readCount(t) }
}

func (in *Interpreter) countReceiver(t *train) step {
	to := t.receivers[0]
	switch {
	case t.From.IsColumns():
	case len(t.receivers) == 9 && to.axis == barrel.Selector1 && t.Carriage != barrel.NoCarriage:
		return func() { in.carryInSelectors(count(to.sense) * (t.count.modulo(selectorWraps) + t.primer())) }
	case len(t.receivers) == 1 && t.Carriage == barrel.NoCarriage && t.Part == barrel.Figures && to.sense == mechanism.Up && to.axis < barrel.CountingEnd:
		counter, wraps := &in.Count[to.axis], in.wraps[to.axis]
		return func() {
			if *counter == 0 && t.count < wraps {
				*counter = mechanism.Cage(t.count)
			} else {
				in.receiveCount(t)
			}
		}
	}
	return func() { in.receiveCount(t) }
}

func (in *Interpreter) giverSteps(t *turn) (steps []step) {
	var emptiedAxes []*Register
	var emptiedCounters []*mechanism.Cage
	for i := range t.givers {
		switch g := &t.givers[i]; {
		case g.axis < barrel.MillEnd && g.figures == emptied && g.sign == emptied:
			emptiedAxes = append(emptiedAxes, &in.Axes[g.axis])
		case g.axis.Counts() && g.axis < barrel.CountingEnd && g.figures == emptied && g.sign == emptied:
			emptiedCounters = append(emptiedCounters, &in.Count[g.axis])
		case g.axis < barrel.MillEnd && g.figures == retained && g.sign == stands:
			r := &in.Axes[g.axis]
			steps = append(steps, func() { in.Travel += 2 * r.Places })
		case g.axis < barrel.T1 && g.figures == stepped && g.by == -1 && g.sign == stands:
			r := &in.Axes[g.axis]
			steps = append(steps, func() { in.Travel += 2*r.Places - mechanism.Places(r.Figures[0]&15); r.shiftDown(0, &in.Short) })
		case g.axis == barrel.Both:
			steps = append(steps, func() { in.stepBoth(g.by) })
		case g.axis < barrel.MillEnd && g.figures != steppedOut:
			r := &in.Axes[g.axis]
			steps = append(steps, func() { in.giveOffRegister(r, g, 0) })
		case g.axis.Counts():
			steps = append(steps, func() { in.giveOff(g, 0) })
		default: // before any counter is cleared, since the spiral axis may mark a cage for it
			steps = slices.Insert(steps, 0, step(func() { in.giveOff(g, in.position(barrel.Spiral)) }))
		}
	}
	if emptiedAxes != nil {
		steps = append(steps, func() {
			for _, r := range emptiedAxes {
				in.Travel += r.Standing()
				*r = Register{}
			}
		})
	}
	if emptiedCounters != nil || t.stepsTable != 0 {
		steps = append(steps, func() {
			for _, counter := range emptiedCounters {
				*counter = 0
			}
			in.stepTable(t.stepsTable)
		})
	}
	return steps
}

// stepBoth is stepJoined for head and tail.
func (in *Interpreter) stepBoth(by mechanism.Cage) {
	head, tail := &in.Axes[barrel.Head], &in.Axes[barrel.Tail]
	in.Travel += head.Places + tail.Places
	for ; by > 0; by-- {
		var crossing mechanism.Digit
		if tail.Places != 0 {
			crossing = tail.shiftUp(0, &in.Short)
		}
		in.TooLong = head.shiftUp(crossing, &in.Tall) != 0 || in.TooLong
	}
	for ; by < 0; by++ {
		var crossing mechanism.Digit
		if head.Places != 0 {
			crossing = head.shiftDown(0, &in.Tall)
		}
		tail.shiftDown(crossing, &in.Short)
	}
	in.Travel += head.Places + tail.Places
}

// directTrain takes a number straight from its giver's register, before that gives off.
// It is nil unless the train is plain, and none of its receivers gives off in the turn.
func (in *Interpreter) directTrain(t *turn, tr *train) step {
	counterGives := t.giving>>barrel.MillEnd&(1<<(barrel.CountingEnd-barrel.MillEnd)-1) != 0
	if !isConstant(tr) && (tr.From >= barrel.MillEnd || tr.Window != barrel.AllCages || tr.Raised != 0) ||
		counterGives && (t.selects || tr.Carriage == barrel.CarryingToSign) ||
		slices.ContainsFunc(tr.receivers, func(r receiver) bool { return r.axis.Members()&t.giving != 0 }) {
		return nil
	}
	from, first := &tr.given, tr.receivers[0]
	if isConstant(tr) {
		in.read(tr)
	} else {
		from = &in.Axes[tr.From]
	}
	generally := func() {
		tr.given = *from
		in.receive(tr, in.position(barrel.Offset), in.position(barrel.Spiral), t.selects)
	}
	switch {
	case tr.Raised != 0:
		return generally
	case first.axis == barrel.Both && tr.Carriage == barrel.Carrying:
		return func() {
			if !in.carryInTail(tr, from, first.sense) {
				generally()
			}
		}
	case tr.Carriage != barrel.Carrying || tr.Meets != barrel.AtUnits ||
		slices.ContainsFunc(tr.receivers, func(r receiver) bool {
			return r.axis >= barrel.MillEnd || in.heightOf(r.axis) != in.heightOf(first.axis) || r.axis.InTable() != first.axis.InTable()
		}) || in.heightOf(first.axis).Cages < in.heightOf(tr.From).Cages:
		return generally
	}
	lead, h := &in.Axes[first.axis], in.heightOf(first.axis)
	var others []*Register
	for _, r := range tr.receivers[1:] {
		others = append(others, &in.Axes[r.axis])
	}
	selects := t.selects && first.axis.InTable()
	return func() {
		for _, r := range others {
			if p, q := &r.Figures, &lead.Figures; (p[0]^q[0])|(p[1]^q[1])|(p[2]^q[2])|(p[3]^q[3]) != 0 {
				generally()
				return
			}
		}
		var was mechanism.Packed
		if selects {
			was = lead.Figures
		}
		before := in.Carries
		if first.sense == mechanism.Up {
			in.Add(lead, from, h)
		} else {
			in.Subtract(lead, from, h)
		}
		for _, r := range others {
			r.CopyFigures(lead)
		}
		in.Carries += (in.Carries - before) * ledger.Count(len(others))
		in.Travel += from.Places * mechanism.Places(1+len(others))
		if in.carried, in.ranUp = true, in.ranUp || in.RanUp; selects {
			in.followTable(tr.receivers, &was, &lead.Figures)
		}
	}
}

// followTable turns the selectors of some table axes, which have all changed alike.
func (in *Interpreter) followTable(axes []receiver, before, after *mechanism.Packed) {
	spiral := in.position(barrel.Spiral)
	if spiral < 1 || spiral > in.Cages {
		return
	}
	by, first := followed(before, after, spiral), selectorOf(axes[0].axis)
	was := in.Count[first]
	in.turnCount(first, by, mechanism.Up)
	for _, to := range axes[1:] {
		if a := selectorOf(to.axis); in.Count[a] == was {
			in.Count[a] = in.Count[first]
		} else {
			in.turnCount(a, by, mechanism.Up)
		}
	}
}

// carryInTail is receiveOnBoth, for a number that meets the tail alone. It reports
// false, and moves nothing, if the number would reach the head, or a confined carry would.
func (in *Interpreter) carryInTail(t *train, from *Register, sense mechanism.Direction) bool {
	tail, first := &in.Axes[barrel.Tail], When(t.byOffset, in.position(barrel.Offset))+When(t.Meets == barrel.AtHead, in.Cages)
	if first < 0 || first+from.Figures.Figures() > in.Cages {
		return false
	}
	var raised mechanism.Packed
	raised.StepUp(&from.Figures, first)
	sum, sent := mechanism.Packed{tail.Figures[0], tail.Figures[1], tail.Figures[2], tail.Figures[3]}, mechanism.Cages(0)
	if sense == mechanism.Up {
		sent = sum.Add(&raised, 0)
	} else {
		sent = sum.Subtract(&raised, 0)
	}
	if sent&in.Short.top != 0 {
		if !t.Confined {
			in.carryAcross(&mechanism.Packed{}, &raised, sense)
			in.Travel, in.carried, in.ranUp = in.Travel+from.Places, true, in.ranUp || in.RanUp
		}
		return !t.Confined
	}
	carries := sent.Count()
	tail.Figures[0], tail.Figures[1], tail.Figures[2], tail.Figures[3] = sum[0], sum[1], sum[2], sum[3]
	tail.Places += mechanism.Places(sense) * (from.Places - 9*mechanism.Places(carries))
	in.Travel, in.Carries, in.carried = in.Travel+from.Places, in.Carries+ledger.Count(carries), true
	if carries > in.Longest {
		in.measure(sum.Through(sent, 0, sense))
	}
	return true
}
