package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the interpreter's receivers in the mill and the store.

// A conveying is the work of the carriage that serves a train's first receiver.
// The others take the same carries, whatever stands on them.
type conveying struct {
	height               *Height // nil until the first receiver has turned
	before, given, after Register
	carries              ledger.Count
}

func (in *Interpreter) receive(t *train, offset, spiral mechanism.Cage, selects bool) {
	if t.absent {
		return
	}
	lead := &in.lead
	lead.height = nil
	for _, to := range t.receivers {
		switch {
		case to.axis == barrel.Both:
			in.receiveOnBoth(t, offset, to.sense)
		case to.axis.IsColumns():
			for _, c := range in.ColumnsOf(to.axis) {
				in.receiveOn(&in.Store[c], t, to)
			}
		case to.axis.InTable():
			in.receiveOnTable(t, to, spiral, selects)
		default:
			in.receiveOn(&in.Axes[to.axis], t, to)
		}
	}
}

func (h *Height) lacksCagesFor(r *Register) bool {
	p, w := &r.Figures, &h.wheels
	return p[0]&^w[0]|p[1]&^w[1]|p[2]&^w[2]|p[3]&^w[3] != 0
}

// within gives the figures of a number that an axis has cages for.
func (h *Height) within(r, room *Register) *Register {
	if !h.lacksCagesFor(r) {
		return r
	}
	*room = *r
	h.cut(&room.Figures)
	room.recount()
	return room
}

func (in *Interpreter) receiveOn(r *Register, t *train, to receiver) {
	if t.Part != barrel.Figures {
		in.sendSign(r, &t.given, to.sense)
	}
	if t.Part == barrel.Sign {
		return
	}
	h := in.heightOf(to.axis)
	if t.Meets == barrel.BelowExtra {
		h = &in.Short
	}
	given := h.within(&t.given, &in.cutShort)
	if t.Carriage == barrel.NoCarriage {
		in.sendFigures(r, given, to.sense)
		return
	}
	switch in.Travel += given.Places; {
	case in.lead.height != nil:
		in.convey(r, given, in.heightOf(to.axis), to.sense)
	default:
		lead := &in.lead
		lead.height, lead.before, lead.given, lead.carries = in.heightOf(to.axis), *r, *given, in.Carries
		in.carry(r, given, h, to.sense)
		lead.after, lead.carries = *r, in.Carries-lead.carries
		in.noteCarriage(r, t, to.sense)
	}
}

// carry adds or subtracts in the cages of a height, and leaves alone any cage above them.
func (in *Interpreter) carry(r, given *Register, h *Height, sense mechanism.Direction) {
	above := r.Figures.Digit(h.Cages)
	if above != 0 {
		h.cut(&r.Figures)
	}
	if sense == mechanism.Up {
		in.Add(r, given, h)
	} else {
		in.Subtract(r, given, h)
	}
	if above != 0 {
		r.Figures.SetDigit(h.Cages, above)
	}
}

// noteCarriage takes the running up of an addition just made, and passes it to the sign wheel if the train asks.
func (in *Interpreter) noteCarriage(signed *Register, t *train, sense mechanism.Direction) {
	if in.noteRunningUp(); t.Carriage == barrel.CarryingToSign {
		in.RunUpToSign(signed, sense)
	}
}

func (in *Interpreter) noteRunningUp() {
	if in.carried = true; in.RanUp {
		in.ranUp = true
	}
}

func (m *Mill) sendSign(to, from *Register, sense mechanism.Direction) {
	m.Travel += mechanism.Places(from.Sign)
	to.Sign = Turned(to.Sign, from.Sign, sense)
}

// sendFigures turns a receiver's figure wheels, with no carriage.
func (m *Mill) sendFigures(to, from *Register, sense mechanism.Direction) {
	if m.Travel += from.Places; to.Places == 0 && sense == mechanism.Up {
		to.CopyFigures(from)
	} else {
		to.TurnFigures(from, sense)
	}
}

// convey turns a later receiver, and gives it the carries of the first.
func (in *Interpreter) convey(r, given *Register, h *Height, sense mechanism.Direction) {
	lead := &in.lead
	if h == lead.height && r.Figures == lead.before.Figures {
		r.CopyFigures(&lead.after)
		in.Carries += lead.carries
		return
	}
	// What is left of the first receiver's motion, without the giver's part, is its carries.
	carries := lead.after
	carries.TurnFigures(&lead.before, mechanism.Down)
	carries.TurnFigures(&lead.given, -sense)
	h.cut(&carries.Figures)
	carries.recount()
	r.TurnFigures(given, sense)
	r.TurnFigures(&carries, mechanism.Up)
	if sense == mechanism.Down {
		carries.Places /= 9 // one place down reads as nine up
	}
	in.Carries += ledger.Count(carries.Places)
}

func (in *Interpreter) receiveOnBoth(t *train, offset mechanism.Cage, sense mechanism.Direction) {
	var first mechanism.Cage
	if t.byOffset {
		first = offset
	}
	if t.Meets == barrel.AtHead {
		first += in.Cages
	}
	head, tail, given := &in.Axes[barrel.Head], &in.Axes[barrel.Tail], in.Tall.within(&t.given, &in.cutShort)
	in.Travel += given.Places
	var upper, lower Register
	if t.Confined {
		before := in.faced(first)
		changed := Register{Figures: before}
		in.carry(&changed, given, &in.Tall, sense)
		flip(&changed.Figures, &before)
		in.spreadRound(&upper.Figures, &lower.Figures, &changed.Figures, first)
		flip(&head.Figures, &upper.Figures)
		flip(&tail.Figures, &lower.Figures)
		head.recount()
		tail.recount()
		in.noteCarriage(head, t, sense)
		return
	}
	if in.spreadRound(&upper.Figures, &lower.Figures, &given.Figures, first); t.Carriage != barrel.NoCarriage {
		in.carryAcross(&upper.Figures, &lower.Figures, given.Places, sense)
		in.noteCarriage(head, t, sense)
		return
	}
	upper.recount()
	lower.recount()
	head.TurnFigures(&upper, sense)
	tail.TurnFigures(&lower, sense)
}
