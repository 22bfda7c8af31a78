package gears

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// An Observer is told of a turn as it is made.
type Observer interface {
	// Unit opens a unit of the clock, in which the calls that follow fall.
	Unit(mechanism.Phase)
	Train(Train)
	Motion(Motion)
	// Warning tells of a wheel that passed between 9 and 0 under a carriage.
	Warning(Wheel)
	// Carriage tells of a carriage that has made its carries.
	Carriage(Carriage)
}

// A Wheel names a cage of an axis.
type Wheel struct {
	Place core.Place
	Cage  mechanism.Cage
}

// A Motion is one wheel moving one place.
type Motion struct {
	Wheel
	Set      mechanism.Set
	Second   bool // that set did not hold the number when the turn began
	Sense    mechanism.Direction
	Position mechanism.Digit
}

// A Train is one axis in gear with one receiver, or with none.
type Train struct {
	From, To      core.Place
	Received      bool
	Figures, Sign bool
	Sense         mechanism.Direction
	Stepping      mechanism.Cage
	Follows       bool // the receiver is a counter that moves as the axis does, which gives nothing off
	Carriage      bool
	Carrier       barrel.Carrier // if a carriage of the mill serves the receiver
}

// A Carriage is what one carriage did in a turn.
type Carriage struct {
	Over    core.Place     // the axis whose wheels set its warnings
	Name    barrel.Carrier // unless that axis is a counter
	Longest mechanism.Cage
	RanUp   bool
}

// Figure is the figure that chose a multiple in the last turn, if any did.
func (m *Mill) Figure() mechanism.Digit { return m.figure }

func (g *giver) place() core.Place {
	switch {
	case g.move.From.IsSector():
		return core.PlaceOf(g.move.From)
	case g.move.Window != barrel.AllCages:
		return g.stacks[len(g.stacks)-1].place
	}
	return g.stacks[0].place
}

func (m *Mill) noteTrain(g *giver, to *assembly, sense mechanism.Direction, stepping mechanism.Cage) {
	if m.Observer == nil || g.place() == core.PlaceOf(barrel.NoMultiple) {
		return
	}
	for _, s := range to.stacks {
		train := Train{
			From: g.place(), To: s.place, Received: true, Figures: g.move.Part != barrel.Sign, Sign: g.move.Part != barrel.Figures,
			Sense: sense, Stepping: stepping,
		}
		if g.move.Raised != 0 {
			train.Stepping = g.move.Raised
		}
		if g.move.Carriage != barrel.NoCarriage {
			train.Carriage, train.Carrier = true, g.move.Carrier(s.place.Axis())
		}
		m.Observer.Train(train)
		if g.move.Window == barrel.LastFaced { // which may be on either axis
			train.From = g.stacks[0].place
			m.Observer.Train(train)
		}
		if i := slices.IndexFunc(s.figures, func(c *cog) bool { return c.follower != nil }); i >= 0 && train.Figures && train.From != train.To {
			m.noteFollowing(s, s.figures[i].follower.stack, sense)
		}
	}
}

// noteFollowing tells of a counter that is moved by an axis's wheels or carriage as they turn.
func (m *Mill) noteFollowing(axis, counter *stack, sense mechanism.Direction) {
	if m.Observer != nil {
		m.Observer.Train(Train{From: axis.place, To: counter.place, Received: true, Figures: true, Sense: sense, Follows: true})
	}
}

// noteEmptying tells of the wheels of an axis that give off to nothing.
func (m *Mill) noteEmptying(g *giver) {
	if m.Observer == nil || len(g.move.To) > 0 {
		return
	}
	idles := func(c *cog) bool { return c.stands() && len(c.drives) == 0 }
	train := Train{
		From:    g.place(),
		Figures: g.move.Part != barrel.Sign && slices.ContainsFunc(g.figures, idles),
		Sign:    g.move.Part != barrel.Figures && idles(g.sign),
	}
	if train.Figures || train.Sign {
		m.Observer.Train(train)
	}
}

// noteGivingOff tells of the wheels that have just moved, giver by giver.
func (m *Mill) noteGivingOff(sweep mechanism.Places) {
	for _, met := range m.met[:sweep+1] {
		for _, giver := range met {
			if giver.stack != nil {
				m.noteMotion(giver, giver.side.holder, mechanism.Down)
			}
			for _, d := range giver.drives {
				if m.noteMotion(d.to, d.to.receiver(), d.sense); d.to.receiving().AtLimit(-d.sense) && m.warnsAt(d.to) {
					m.noteWarning(d.to)
				}
			}
		}
	}
	for i := 0; i < len(m.met) && sweep == lastSweep; i++ {
		m.met[i] = m.met[i][:0]
	}
}

func (m *Mill) noteMotion(c *cog, set mechanism.Set, sense mechanism.Direction) {
	m.Observer.Motion(Motion{Wheel{c.stack.place, c.cage}, set, set != c.side.holder, sense, c.wheels[set&1].Position()})
}

func (m *Mill) noteWarning(c *cog) {
	if m.Observer != nil {
		m.Observer.Warning(Wheel{c.stack.place, c.cage})
	}
}

func (m *Mill) noteCarriage(c *carriage, ranUp bool) {
	if m.Observer != nil {
		m.Observer.Carriage(Carriage{c.cogs[0].stack.place, c.name, c.LongestChain(), ranUp})
	}
}
