package gears

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// gearing is what is in gear in the present turn. Its room is used again in the next.
type gearing struct {
	figure    mechanism.Digit // that chooses a multiple
	following bool            // the selectors follow the table
	inGear    []*stack
	givers    []giver
	receives  []*assembly
	gangs     gangs
	met       [lastSweep + 1][]*cog // the givers of each gang, kept only for an observer
	giving    []tooth               // of the giver that is being connected
	geared    []*cog                // whose drives, carriage or follower must be let go
	free      []*mechanism.Wheel    // for a carry
	moved     []*mechanism.Wheel    // by a carriage, in this unit
	great     []*carriage           // of the mill
	small     []*carriage           // of the counting apparatus
	sectors   sectors
}

// newGearing has room for a turn in which the whole table moves.
func newGearing(cages mechanism.Cage) gearing {
	wheels := 24 * cages
	g := gearing{
		inGear: make([]*stack, 0, barrel.CountingEnd), givers: make([]giver, 0, barrel.CountingEnd), receives: make([]*assembly, 0, 9),
		geared: make([]*cog, 0, wheels), giving: make([]tooth, 0, wheels),
		free: make([]*mechanism.Wheel, 0, wheels), moved: make([]*mechanism.Wheel, 0, wheels),
	}
	g.gangs.makeRoom(wheelCount(wheels / 4))
	g.gangs.lock()
	return g
}

// A tooth is a cage of a giver that has something to give, with its place among those that a receiver meets.
type tooth struct {
	*cog
	at mechanism.Cage
}

// A giver is one of the axes that a move makes give off.
type giver struct {
	move *barrel.Move
	*assembly
}

// engage sets up the trains of a vertical. All the givers go in first, since a
// set that gives off must leave the receiving to the other.
func (m *Mill) engage(v *barrel.Linked, moves barrel.MoveSet) {
	m.figure = m.choose(v.ChosenBy)
	for i := range v.Moves {
		if moves.Has(i) {
			m.lift(&v.Moves[i])
		}
	}
	if m.following = v.Selects; v.Selects {
		m.followTable()
	}
	for i := range m.givers {
		g := &m.givers[i]
		var conveying *carriage
		m.findTeeth(g)
		for _, axis := range g.move.To {
			for _, to := range m.assemblies(axis) {
				conveying = m.connect(g, axis, to, conveying)
			}
		}
		m.connectToItself(g)
	}
}

// assemblies finds what an axis of a vertical stands for in this turn, and puts it in
// gear. The list is good until the next call.
func (m *Mill) assemblies(a barrel.Axis) []*assembly {
	m.receives = m.receives[:0]
	switch a { //nolint:exhaustive // the others stand for themselves
	case barrel.Source, barrel.Receivers, barrel.Complements, barrel.Copies, barrel.Cleared, barrel.Waiting, barrel.Home:
		for _, c := range m.ColumnsOf(a) {
			m.take(m.column(c))
		}
	case barrel.Combinatorial:
		m.take(m.axes[m.Loop])
	case barrel.Both:
		m.takeJoined(&m.both)
	case barrel.Triple:
		m.takeJoined(&m.triple)
	case barrel.Table:
		m.take(m.axes[barrel.T1 : barrel.T9+1]...)
	case barrel.Selectors:
		m.take(m.axes[barrel.Selector1:]...)
	case barrel.Chosen:
		m.take(m.axes[barrel.NoMultiple+barrel.Axis(m.figure)])
	default:
		m.take(m.axes[a])
	}
	return m.receives
}

func (m *Mill) take(stacks ...*stack) {
	for _, s := range stacks {
		m.receives = append(m.receives, &m.enter(s).assembly)
	}
}

func (m *Mill) takeJoined(whole *assembly) {
	for _, s := range whole.stacks {
		m.enter(s)
	}
	m.receives = append(m.receives, whole)
}

func (m *Mill) enter(s *stack) *stack {
	if !s.inGear {
		s.inGear = true
		m.inGear = append(m.inGear, s)
	}
	return s
}

// findTeeth lists the cages of a giver that will drive its receivers.
func (m *Mill) findTeeth(g *giver) {
	if m.giving = m.giving[:0]; len(g.move.To) == 0 || g.move.Part == barrel.Sign {
		return
	}
	for cage, c := range m.window(g) {
		if c.teeth != 0 {
			m.giving = append(m.giving, tooth{c, mechanism.Cage(cage)})
		}
	}
}

func (m *Mill) unlock(wheel *mechanism.Wheel) {
	wheel.Free()
	m.free = append(m.free, wheel)
}

// connect puts a giver in gear with a receiver. It returns the carriage of the
// mill that serves the move, which conveys its carries to any later receiver.
func (m *Mill) connect(g *giver, axis barrel.Axis, to *assembly, conveying *carriage) *carriage {
	move, sense := g.move, g.move.Sense(axis)
	m.noteTrain(g, to, sense, 0)
	if move.Part != barrel.Figures {
		m.link(g.sign, to.sign, sense)
	}
	if move.Part == barrel.Sign {
		return conveying
	}
	facing := m.facing(move, axis, to)
	m.linkAll(m.giving, move.Raised, facing, sense)
	for i := 0; m.following && i < len(m.giving); i++ {
		if at := m.giving[i].at + move.Raised; uint(at) < uint(len(facing)) && facing[at].follower != nil {
			m.link(m.giving[i].cog, facing[at].follower, sense)
		}
	}
	switch {
	case move.Carriage == barrel.NoCarriage:
	case axis.Counts():
		m.fitSmall(to.stacks[0], sense, move.Primed)
	case conveying != nil:
		conveying.conveyed = append(conveying.conveyed, to.stacks[0])
	case move.Meets == barrel.BelowExtra, move.Confined:
		return m.fitGreat(move, facing, sense)
	default:
		return m.fitGreat(move, to.figures, sense)
	}
	return conveying
}

// window is the giver's cages that reach a receiver, units first.
func (m *Mill) window(g *giver) []*cog {
	cages := func(first, n mechanism.Cage) []*cog {
		if first < 0 || int(first+n) > len(g.figures) {
			return nil
		}
		return g.figures[first:][:n]
	}
	switch g.move.Window {
	case barrel.AllCages:
		if g.move.From.InTable() {
			return m.turned(g.stacks[0].ring, m.routing(barrel.Origin))
		}
	case barrel.Units:
		return cages(0, 1)
	case barrel.Tens:
		return cages(1, 1)
	case barrel.Highest:
		return cages(lengthOf(g.figures)-1, 1)
	case barrel.NextHighest:
		return cages(m.routing(barrel.Spiral)-2, 1)
	case barrel.LeadingPair:
		return cages(m.routing(barrel.Spiral)-1, 2)
	case barrel.NextPair:
		return cages(m.Cages+m.routing(barrel.Spiral)-2, 2)
	case barrel.ExtraCage:
		return cages(m.Cages, 1)
	case barrel.LastFaced:
		return m.faced(m.routing(barrel.Offset) + 1)
	}
	return g.figures
}

// facing is the receiver's cages from the one that the giver's units meet.
func (m *Mill) facing(move *barrel.Move, axis barrel.Axis, to *assembly) []*cog {
	switch {
	case move.Meets == barrel.BelowExtra:
		return to.figures[:m.Cages]
	case move.Meets == barrel.AtHead:
		return m.faced(m.routing(barrel.Offset))
	case axis == barrel.Both && move.From.InTable():
		return m.turned(m.bothRing, m.routing(barrel.Offset))
	case axis == barrel.Both:
		return to.figures[:m.Cages+1]
	}
	return to.figures
}

// disengage takes everything out of gear.
func (m *Mill) disengage() {
	m.lock()
	for _, s := range m.inGear {
		s.release()
	}
	for _, c := range m.geared {
		c.drives, c.follower = c.drives[:0], nil
	}
	for _, carriages := range [...][]*carriage{m.great, m.small} {
		for _, c := range carriages {
			c.release()
		}
	}
	m.inGear, m.givers, m.geared = m.inGear[:0], m.givers[:0], m.geared[:0]
	m.great, m.small, m.sectors.used, m.sectors.kept = m.great[:0], m.small[:0], 0, 0
}

func (m *Mill) lock() {
	m.gangs.lock()
	for _, wheel := range m.free {
		wheel.Lock()
	}
	m.free = m.free[:0]
}
