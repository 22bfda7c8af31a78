package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// DefaultMaxTurns is the limit on a run whose Options set none.
const DefaultMaxTurns Turns = 10_000_000_000

// Options govern one run. An error from any hook ends the run, and Run returns it.
type Options struct {
	// MaxTurns stops the run before Turns would exceed it. 0 is DefaultMaxTurns.
	MaxTurns Turns
	// Unchecked lets Strings run on past a result that is too long and a
	// receiving column that is not empty, as the real engine would have.
	Unchecked bool
	// StoreOnEmpty stops a Chain with ColumnFull at a StoreCard whose column is not 0.
	StoreOnEmpty bool
	// Progress is called whenever a Chain has been wound back 256 times more, and
	// whenever Strings or a Stream have read 4,096 more rows and loop cards.
	Progress func()
	// Printed, if set, gives how much a Chain has printed or drawn so far. One that
	// comes back to the same state, with the same count, is then stopped as Endless.
	Printed func() Count
	// Attendant is called for each AttendantCard of a Chain.
	Attendant func(CardIndex) error
	// Printer is called with the numbers of each Print row, which are good only until it returns.
	Printer func(CardIndex, []Number) error
	// AfterCard is called when a card of a Chain, or an operation card with all
	// its variable cards, has been obeyed.
	AfterCard func(CardIndex) error
	// AfterStep is called just before AfterCard, with what that card cost. It is
	// not disturbed by Machine.Lap. The cost is good only until it returns.
	AfterStep func(CardIndex, *Cost) error
	// Watch follows some turns wheel by wheel.
	Watch *Watch
	// Audit, if not nil, has every turn made wheel by wheel and held to the rules of
	// a mill that could be built, and receives what was found in the turns that were
	// made. Watch is then ignored.
	Audit *Audit
}

// Run obeys the cards from the first, on the store as it stands, and adds to the
// ledger. It returns nil at their end or at a halt card, a *Stop if the engine
// stopped short, or the error of a hook.
func (m *Machine) Run(ctx context.Context, options Options) error {
	switch {
	case m == nil || m.cards == nil:
		return errNoCards
	case m.running:
		return errRunning
	case ctx == nil:
		return errors.New("the context is nil")
	case options.Audit != nil:
		return m.runAudited(ctx, options)
	}
	run := &m.driver.Options
	run.MaxTurns, m.driver.Frame().Unchecked = ledger.Turns(cmp.Or(options.MaxTurns, DefaultMaxTurns)), options.Unchecked
	run.To, run.StoreOnEmpty, run.Pauses = 0, options.StoreOnEmpty, options.AfterCard != nil || options.AfterStep != nil
	if w := options.Watch; w != nil {
		run.From, run.To = ledger.Turns(max(w.From, 1)), ledger.Turns(cmp.Or(w.To, math.MaxUint64))
	}
	if options.AfterStep != nil {
		m.driver.Frame().Restart(ledger.Step)
	}
	h := &m.hooks
	m.running, h.attendant, h.afterCard, h.afterStep, h.watch = true, options.Attendant, options.AfterCard, options.AfterStep, options.Watch
	h.progress, h.printed, h.printer = options.Progress, options.Printed, options.Printer
	defer func() { m.running = false }()

	switch fault := m.driver.Run(ctx, m.cards); fault.Kind { //nolint:exhaustive // the others have a Cause
	case core.NoFault, core.Refused:
		return fault.Err
	default:
		stop := &Stop{Cause: causes[fault.Kind], Card: m.Card(), Column: Column(fault.Column), Turn: m.Turns(), Err: fault.Err}
		if v := fault.Vertical; v != nil {
			if stop.Vertical = v.Path(); m.plan.Source != "" && v.File == m.plan.Name {
				stop.place = fmt.Sprintf(" (%s:%d)", v.File, v.Line)
			}
		}
		return stop
	}
}

var causes = map[core.FaultKind]Cause{
	core.ZeroDivisor: ZeroDivisor, core.Overflow: Overflow, core.ColumnFull: ColumnFull, core.Jam: Jam,
	core.WoundOff: WoundOff, core.TurnLimit: TurnLimit, core.Interrupted: Interrupted, core.Endless: Endless,
	core.Signed: Signed, core.CarriesDiffer: CarriesDiffer, core.NeverRests: NeverRests,
}

// hooks passes what happens in a run to the functions in its Options.
type hooks struct {
	m                    *Machine
	attendant, afterCard func(CardIndex) error
	afterStep            func(CardIndex, *Cost) error
	progress             func()
	printed              func() Count
	printer              func(CardIndex, []Number) error
	line                 []Number
	watch                *Watch
	step                 Cost
	recorder             recorder
}

func (h *hooks) Attend(card control.CardIndex) error {
	if h.attendant == nil {
		return nil
	}
	return h.attendant(CardIndex(card))
}

func (h *hooks) Print(card control.CardIndex, line []core.Positions) error {
	if h.printer == nil {
		return nil
	}
	h.line = h.line[:0]
	for _, positions := range line {
		h.line = append(h.line, numberOf(positions))
	}
	return h.printer(CardIndex(card), h.line)
}

func (h *hooks) Looping() (printed ledger.Count, asked bool) {
	if h.progress != nil {
		h.progress()
	}
	if h.printed == nil {
		return 0, false
	}
	return ledger.Count(h.printed()), true
}

func (h *hooks) AfterCard(card control.CardIndex) error {
	if h.afterStep != nil {
		h.m.costOf(ledger.Step, &h.step)
		h.m.driver.Frame().Restart(ledger.Step)
		if err := h.afterStep(CardIndex(card), &h.step); err != nil {
			return err
		}
	}
	if h.afterCard == nil {
		return nil
	}
	return h.afterCard(CardIndex(card))
}
