package engine

import (
	"math"
	"testing"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// The audit sees the mill, the counting apparatus and the columns of a random program.
const (
	firstPlace = core.Place(-int(barrel.CountingEnd))
	placeEnd   = core.Place(randomColumns)
)

// byPlace has an entry for each axis.
type byPlace[T any] [placeEnd - firstPlace]T

func (b *byPlace[T]) at(p core.Place) *T { return &b[p-firstPlace] }

// byCage has an entry for the sign wheel and each figure wheel of a set.
type byCage [MaxDigits + 2]mechanism.Digit

func (b *byCage) at(c mechanism.Cage) *mechanism.Digit { return &b[c-gears.SignCage] }

// A stance is both sets of an axis, and which of them hold its number.
type stance struct {
	sets          [2]byCage
	figures, sign mechanism.Set
}

func (s *stance) holder(c mechanism.Cage) mechanism.Set {
	if c == gears.SignCage {
		return s.sign
	}
	return s.figures
}

func (s *stance) shows(c mechanism.Cage) mechanism.Digit { return *s.sets[s.holder(c)].at(c) }

type timedMotion struct {
	gears.Motion
	unit  int
	phase mechanism.Phase
}

// A tape is all that an onlooker saw of one turn.
type tape struct {
	vertical      *barrel.Linked
	opensCard     bool
	before, after byPlace[stance]
	trains        []gears.Train
	motions       []timedMotion
	carriages     []gears.Carriage
	figure        mechanism.Digit
	travel        mechanism.Places // as the ledger entered them
	carries       Count

	unit  int
	phase mechanism.Phase
}

func (t *tape) Unit(phase mechanism.Phase) { t.unit, t.phase = t.unit+1, phase }
func (t *tape) Carriage(c gears.Carriage)  { t.carriages = append(t.carriages, c) }
func (t *tape) Warning(gears.Wheel)        {} // the audit finds them from the motions

// Train leaves out a counter that follows an axis: the audit holds it to that axis's motions.
func (t *tape) Train(train gears.Train) {
	if !train.Follows {
		t.trains = append(t.trains, train)
	}
}

func (t *tape) Motion(m gears.Motion) {
	t.motions = append(t.motions, timedMotion{m, t.unit, t.phase})
}

// An onlooker tapes each turn of the gears, and hands it to the audit.
type onlooker struct {
	auditor
	m      *Machine
	cost   Cost
	starts int // made by the cards of this row
	// tamper, if set, may alter a tape before it is audited.
	tamper func(*tape)
}

func newOnlooker(m *Machine) *onlooker {
	return &onlooker{m: m, auditor: auditor{design: &m.driver.Frame().Design, feel: m.driver.Gears().Feel}}
}

func (o *onlooker) run(t testing.TB) core.Fault {
	d := &o.m.driver
	d.Options = control.Options{MaxTurns: 1_000_000, Hooks: o, Pauses: true, From: 1, To: math.MaxUint64}
	d.Frame().Unchecked = true
	return *d.Run(t.Context(), o.m.cards)
}

func (o *onlooker) photograph(into *byPlace[stance]) {
	for p := firstPlace; p < placeEnd; p++ {
		axis, s := o.m.driver.Gears().Axis(p), into.at(p)
		s.figures, s.sign = axis.Holders()
		for set := range mechanism.Set(2) {
			wheels := axis.Wheels(set)
			*s.sets[set].at(gears.SignCage) = wheels.Sign.Position()
			for cage := range wheels.Figures {
				*s.sets[set].at(mechanism.Cage(cage)) = wheels.Figures[cage].Position()
			}
		}
	}
}

func (o *onlooker) BeforeTurn(v *barrel.Linked, _ ledger.Turns) (gears.Observer, error) {
	t := &o.tape
	t.vertical, t.opensCard, t.unit = v, o.starts == 0 || o.due == nil && o.starts < o.cardsThatStart(), 0
	t.trains, t.motions, t.carriages = t.trains[:0], t.motions[:0], t.carriages[:0]
	if t.opensCard {
		o.starts++
	}
	o.photograph(&t.before)
	return t, nil
}

// cardsThatStart counts the operation card, and a row's number cards, moves and combinatorial cards.
func (o *onlooker) cardsThatStart() int {
	if s, ok := o.m.cards.(*control.Strings); ok && s.Rows[o.m.Card()].Extras != nil {
		extras := s.Rows[o.m.Card()].Extras
		return 1 + len(extras.Before) + len(extras.Givens) + len(extras.Moves) + len(extras.After)
	}
	return 1
}

func (o *onlooker) AfterTurn() error {
	t, cost := &o.tape, o.m.Cost()
	o.photograph(&t.after)
	t.figure, t.travel, t.carries = o.m.driver.Gears().Figure(), cost.WheelTravel-o.cost.WheelTravel, cost.Carries-o.cost.Carries
	if o.cost = cost; o.tamper != nil {
		o.tamper(t)
	}
	o.audit()
	return nil
}

func (o *onlooker) AfterCard(control.CardIndex) error {
	o.starts = 0
	o.auditRest()
	return nil
}

func (o *onlooker) Looping() (ledger.Count, bool)  { return 0, false }
func (o *onlooker) Attend(control.CardIndex) error { return nil }
