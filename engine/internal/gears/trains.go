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
	g.gangs.makeRoom(int(wheels) / 4)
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

// lift raises the axes that a move makes give off, so that their fingers will meet the wheels.
func (m *Mill) lift(move *barrel.Move) {
	if move.From.IsSector() {
		sector := m.sectors.keep(m.sector(move))
		m.givers = append(m.givers, giver{move, sector})
		m.liftTeeth(sector.sign)
		for _, c := range sector.figures {
			m.liftTeeth(c)
		}
		return
	}
	for _, from := range m.assemblies(move.From) {
		m.givers = append(m.givers, giver{move, from})
		for _, s := range from.stacks {
			if move.Part != barrel.Sign && !s.figure.gives {
				m.liftFigures(s)
			}
		}
		if move.Part != barrel.Figures && !from.sign.side.gives {
			from.sign.side.lift()
			m.liftWheel(from.sign)
		}
	}
}

// liftFigures is liftWheel for all the figure wheels of an axis.
func (m *Mill) liftFigures(s *stack) {
	wheels, from := standing(s.Figures())
	cogs, lifted := s.figures[from:][:len(wheels)], s.lifted[:len(wheels)]
	s.figure.lift()
	m.gangs.makeRoom(len(wheels))
	n := 0
	for i, c := range cogs {
		if teeth := wheels[i].Position(); teeth != 0 {
			c.teeth, lifted[n] = teeth, tooth{c, c.cage}
			m.gangs.down[teeth&15].join(c, &wheels[i])
			n++
		}
	}
	if s.lifted = lifted[:n]; m.Observer != nil {
		for _, t := range s.lifted {
			m.liftTeeth(t.cog)
		}
	}
}

// standing leaves out the wheels at either end that are at 0, four at a time. It gives the cage of the first that is left.
func standing(wheels []mechanism.Wheel) (left []mechanism.Wheel, first mechanism.Cage) {
	type four = [4]mechanism.Wheel
	for len(wheels) >= 4 && atZero((*four)(wheels[len(wheels)-4:])) {
		wheels = wheels[:len(wheels)-4]
	}
	for ; len(wheels) >= 4 && atZero((*four)(wheels)); first += 4 {
		wheels = wheels[4:]
	}
	return wheels, first
}

func atZero(w *[4]mechanism.Wheel) bool {
	return w[0].Position()|w[1].Position()|w[2].Position()|w[3].Position() == 0
}

// liftWheel leaves out a wheel at 0, which its finger will never meet.
func (m *Mill) liftWheel(c *cog) {
	wheel := c.holding()
	if c.teeth = wheel.Position(); m.liftTeeth(c) {
		m.gangs.makeRoom(1)
		m.gangs.down[c.teeth].join(c, wheel)
	}
}

func (m *Mill) liftTeeth(c *cog) bool {
	if c.teeth != 0 && m.Observer != nil {
		m.met[10-c.teeth] = append(m.met[10-c.teeth], c)
	}
	return c.teeth != 0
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

// connectToItself lets an axis retain or step its number, from one set to the other.
func (m *Mill) connectToItself(g *giver) {
	move, step := g.move, mechanism.Stepping{By: g.move.Stepping(), Cyclic: g.move.From.InTable()}
	figures := g.figures
	if move.Fate == barrel.Emptied {
		m.noteEmptying(g)
		return
	}
	if move.Fate == barrel.SteppedOut {
		figures = figures[:min(max(int(m.routing(barrel.Spiral)), 0), len(figures))]
	}
	sense := barrel.OwnSense()
	for i := 0; m.Observer != nil && i < len(g.stacks); i++ {
		m.noteTrain(&giver{move, &g.stacks[i].assembly}, &g.stacks[i].assembly, sense, step.By)
	}
	if move.Part != barrel.Figures {
		m.link(g.sign, g.sign, sense)
	}
	if move.Part == barrel.Sign {
		return
	}
	var below mechanism.Cage
	cages := mechanism.Cage(len(figures))
	for _, s := range g.stacks {
		if len(s.lifted) > 0 {
			m.step(s.lifted, below, step, figures)
			_, stays := step.Target(below+s.lifted[len(s.lifted)-1].at, cages)
			m.levers.TooLong = m.levers.TooLong || !stays && move.Fate == barrel.SteppedUp
		}
		below += mechanism.Cage(len(s.figures))
	}
}

// step links the teeth of a stack, which has so many cages of the axis below it, to the cages at which they arrive.
func (m *Mill) step(teeth []tooth, below mechanism.Cage, step mechanism.Stepping, cages []*cog) {
	by := below + step.By
	if step.Cyclic {
		by, _ = step.Target(below, mechanism.Cage(len(cages)))
	}
	if m.linkAll(teeth, by, cages, barrel.OwnSense()); step.Cyclic && teeth[len(teeth)-1].at+by >= mechanism.Cage(len(cages)) {
		m.linkAll(teeth, by-mechanism.Cage(len(cages)), cages, barrel.OwnSense()) // those that come round from the top
	}
}

// linkAll is link for each tooth that meets one of some cages, when it is raised so far.
func (m *Mill) linkAll(teeth []tooth, raised mechanism.Cage, cages []*cog, sense mechanism.Direction) {
	if m.Observer != nil {
		for _, from := range teeth {
			if at := from.at + raised; uint(at) < uint(len(cages)) {
				m.link(from.cog, cages[at], sense)
			}
		}
		return
	}
	m.gangs.makeRoom(len(teeth))
	crew := m.gangs.crew(sense)
	for _, from := range teeth {
		if at := from.at + raised; uint(at) < uint(len(cages)) {
			to := cages[at]
			crew[from.teeth&15].join(to, to.receive())
		}
	}
}

func (m *Mill) link(from, to *cog, sense mechanism.Direction) {
	if from.teeth == 0 {
		return
	}
	m.gangs.makeRoom(1)
	if m.gangs.crew(sense)[from.teeth].join(to, to.receive()); m.Observer != nil {
		if len(from.drives) == 0 {
			m.geared = append(m.geared, from)
		}
		from.drives = append(from.drives, drive{to, sense})
	}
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
