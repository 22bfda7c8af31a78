package engine

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Core is a way of moving the wheels.
type Core uint8

// The two cores.
const (
	Fast  Core = iota // all the wheels of an axis at once; the default
	Gears             // every wheel, one place in each unit of the clock
)

// ParseCore reads "fast" or "gears".
func ParseCore(s string) (Core, error) {
	for _, core := range []Core{Fast, Gears} {
		if s == core.String() {
			return core, nil
		}
	}
	return Fast, fmt.Errorf("unknown core %.40q; the cores are fast and gears", s)
}

func (c Core) String() string {
	if c == Gears {
		return "gears"
	}
	return "fast"
}

// A Machine is one engine: its wheels, its cards and its ledger. Make one with New.
// On a nil or zero Machine, a method returns an error if it can, and a zero value if not.
type Machine struct {
	driver      control.Driver
	plan        Plan
	cards       control.Reader
	workload    func() barrel.Workload // of the cards
	hooks       hooks
	running     bool
	turnLengths turnLengths
}

var (
	errNotBuilt = errors.New("the machine was not made by New")
	errRunning  = errors.New("the machine is running")
	errNoCards  = errors.New("no cards are loaded")
)

// New builds a machine with every wheel at zero.
func New(plan Plan, core Core) (*Machine, error) {
	mill, err := plan.validMill()
	if err != nil {
		return nil, err
	}
	if core != Fast && core != Gears {
		return nil, fmt.Errorf("unknown core %d", core)
	}
	m := &Machine{plan: plan}
	m.hooks.m, m.driver.Hooks = m, &m.hooks
	m.driver.Build(plan.design(), mill.Barrels, core == Gears)
	m.turnLengths = turnLengthsOf(&m.driver.Frame().Design)
	return m, nil
}

func (m *Machine) built() bool { return m != nil && m.plan.Columns > 0 }

// Plan returns the plan to which the machine was built.
func (m *Machine) Plan() Plan {
	if m == nil {
		return Plan{}
	}
	return m.plan
}

// Load puts in a program's cards, in place of any others, and leaves the wheels
// alone. A card that does not fit the plan is refused with a *CardError.
func (m *Machine) Load(p Program) error {
	switch {
	case !m.built():
		return errNotBuilt
	case m.running:
		return errRunning
	case p == nil:
		return errNoCards
	}
	cards, err := p.mount(m)
	if err == nil {
		cards.Prepare(&m.driver)
		m.cards, m.workload = cards, workloadOf(p)
	}
	return err
}

// Reset sets every wheel and the ledger to zero, by hand. The cards stay in.
// It does nothing during a run.
func (m *Machine) Reset() {
	if m.built() && !m.running {
		m.driver.Reset()
	}
}

// Set puts a number on a column by hand, which costs nothing.
func (m *Machine) Set(c Column, n Number) error {
	if !m.built() {
		return errNotBuilt
	}
	if !m.has(c) || Figures(n.figures.Figures()) > m.plan.Digits {
		return m.fits(c, n)
	}
	m.driver.Set(ledger.Column(c), &n.figures, n.sign())
	return nil
}

// Punch changes what a number card holds, by its place in the Numbers of the
// program that is loaded. The program itself is left as it was.
func (m *Machine) Punch(i NumberIndex, n Number) error {
	if m == nil || m.cards == nil {
		return errNoCards
	}
	if err := m.fits(0, n); err != nil {
		return err
	}
	if !m.cards.Punch(control.NumberIndex(i), n.positions()) {
		return fmt.Errorf("the cards have no number %d", i)
	}
	return nil
}

// fits says why a number cannot stand on a column.
func (m *Machine) fits(c Column, n Number) error {
	switch {
	case !m.has(c):
		return fmt.Errorf("column %d is beyond the store, which has columns 0 to %d", c, m.plan.Columns-1)
	case n.Figures() > m.plan.Digits:
		return fmt.Errorf("the number has %d figures, and a column has %d", n.Figures(), m.plan.Digits)
	}
	return nil
}

func (m *Machine) has(c Column) bool { return m != nil && c >= 0 && c < m.plan.Columns }

// Get reads a column or a carriage. One beyond the store reads as 0.
func (m *Machine) Get(c Column) Number {
	if m.has(c) {
		if r := m.driver.Packed(ledger.Column(c)); r != nil {
			return Number{r.Figures, r.Odd() && r.Places != 0}
		}
	} else if !c.IsCarriage() || !m.built() {
		return Number{}
	}
	return numberOf(m.driver.Get(core.Place(c.Axis())))
}

// Filled yields the columns whose figures are not all 0, in order.
func (m *Machine) Filled() iter.Seq2[Column, Number] {
	return func(yield func(Column, Number) bool) {
		if m == nil {
			return
		}
		for _, c := range slices.Sorted(slices.Values(m.driver.Frame().Touched())) {
			if n := m.Get(Column(c)); !n.IsZero() && !yield(Column(c), n) {
				return
			}
		}
	}
}

// Wheels returns the position of every wheel of an axis, units first. The head
// and the table axes have one cage more than a store column. An axis that the
// machine does not have has no wheels.
func (m *Machine) Wheels(a Axis) (figures []mechanism.Digit, sign mechanism.Digit) {
	if !m.built() || !m.has(Column(a)) && (a >= 0 || a <= millAxis(barrel.CountingEnd)) {
		return nil, 0
	}
	positions := m.driver.Get(core.Place(a))
	figures = make([]mechanism.Digit, m.driver.Frame().Height(core.Place(a)))
	for cage := range figures {
		figures[cage] = positions.Figures.Digit(mechanism.Cage(cage))
	}
	return figures, positions.Sign
}

// Card is the card being obeyed, or the last that was.
func (m *Machine) Card() CardIndex {
	if m == nil {
		return 0
	}
	return CardIndex(m.driver.Card)
}

// LastMoved is the number that a card of a Chain last loaded, stored, stepped or
// computed. After a division it is the remainder.
func (m *Machine) LastMoved() Number {
	if !m.built() {
		return Number{}
	}
	return numberOf(m.driver.Get(core.PlaceOf(m.driver.LastMoved)))
}

// Operation is the kind of the last operation card that a Chain has read. It reports
// false before any, and for Strings.
func (m *Machine) Operation() (CardKind, bool) {
	if m != nil {
		if chain, ok := m.cards.(*control.Chain); ok {
			return CardKind(chain.Operation()), chain.Operation() != control.Number
		}
	}
	return NumberCard, false
}

// RunUp reports whether the run-up lever, which a WindIfCard feels, is up.
func (m *Machine) RunUp() bool { return m != nil && m.driver.RunUp }
