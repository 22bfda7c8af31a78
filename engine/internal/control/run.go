package control

import (
	"context"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// A Reader feeds a program's cards to the barrels.
type Reader interface {
	read(d *Driver)
	Prepare(*Driver)
	Punch(NumberIndex, core.Positions) bool
}

// NumberCards are what the number cards of a program hold.
type NumberCards struct{ Numbers []core.Positions }

// Punch replaces a number, if there is one at that place.
func (n *NumberCards) Punch(i NumberIndex, r core.Positions) bool {
	exists := i >= 0 && int(i) < len(n.Numbers)
	if exists {
		n.Numbers[i] = r
	}
	return exists
}

// Options govern one run.
type Options struct {
	MaxTurns     ledger.Turns
	Hooks        Hooks
	StoreOnEmpty bool
	Pauses       bool // Hooks.AfterCard has something to do

	// From and To are the first and last turn watched. None is, if To is 0.
	From, To ledger.Turns
}

// Hooks are how a caller follows a run. An error from any ends it.
type Hooks interface {
	Attend(CardIndex) error
	AfterCard(CardIndex) error
	// Print takes the numbers of a row that prints, which last only until it returns.
	Print(CardIndex, []core.Positions) error
	// Looping is called now and then as a long run goes on. It gives how much has been
	// printed, if the chain is to be stopped once it is seen to be endless.
	Looping() (printed ledger.Count, asked bool)
	// BeforeTurn and AfterTurn are called around a watched turn, whose moves are those
	// whose conditions hold. The observer may be nil.
	BeforeTurn(v *barrel.Linked, moves barrel.MoveSet, number ledger.Turns) (gears.Observer, error)
	AfterTurn() error
}

// A budget is a number of times that the barrels may be started and run to their rest.
type budget int64

const (
	// LongestRun is more turns than generated code makes from one start, apart from
	// winding and the terms of a sum. The longest is a double-length quotient by
	// subtraction, at under 1,800. Turns that are taken singly are counted as they go.
	LongestRun ledger.Turns = 2048
	// maxBudget sets how often the context is looked at.
	maxBudget budget = 4096
)

// run is the state of a run in progress.
type run struct {
	// budget lets the fast core run without looking at the limit, the watch or
	// the context: it is granted only where none of them can fall due.
	budget budget
	Options
	ctx   context.Context
	fresh bool // no turn has been made since Reset
}

// Run obeys the cards from the first, on the store as it stands, and returns
// what stopped it short, if anything did. The caller first sets the Options.
func (d *Driver) Run(ctx context.Context, cards Reader) *core.Fault {
	if d.stopped() || d.carriagesUsed {
		d.clearMill() // of the operation that was cut short, or the last difference
	}
	d.budget, d.ctx = 0, ctx
	cards.read(d)
	d.ctx = nil
	return &d.Fast.Fault
}

func (d *Driver) stopped() bool { return d.Fast.Fault.Kind != core.NoFault }

// stop ends the run, unless it has ended already. No barrel turns after it.
func (d *Driver) stop(fault core.Fault) {
	d.Fast.Fail(fault)
	d.budget, d.Pauses = 0, true
}

// stopOnError ends the run if a hook returned an error.
func (d *Driver) stopOnError(err error) {
	if err != nil {
		d.stop(core.Fault{Kind: core.Refused, Err: err})
	}
}

// finishCard reports whether the run goes on.
func (d *Driver) finishCard() bool {
	if d.Pauses && !d.stopped() {
		d.stopOnError(d.Hooks.AfterCard(d.Card))
	}
	return !d.stopped()
}

// runOrDefer reports whether an entry is left to its code, which the caller then
// calls. If not, the barrels have been run here, a turn at a time.
func (d *Driver) runOrDefer(e barrel.Entry) bool {
	d.budget--
	return d.budget >= 0 && d.ready.Has(e) || d.renew(e, 0)
}

// runOrDeferLong is the same, for a card that may take so many turns more than LongestRun.
func (d *Driver) runOrDeferLong(e barrel.Entry, more ledger.Turns) bool {
	d.budget -= weightOf(more)
	return d.budget >= 0 && d.ready.Has(e) || d.renew(e, more)
}

func weightOf(more ledger.Turns) budget { return 1 + budget((more+LongestRun-1)/LongestRun) }

// runCode calls the code of an entry.
func (d *Driver) runCode(e barrel.Entry) {
	code := &d.Barrels.code[e]
	code.run(&d.Fast, code.methods)
}

// start runs the barrels from an entry until they rest.
func (d *Driver) start(e barrel.Entry) {
	if d.runOrDefer(e) {
		d.runCode(e)
	}
}

// startLong is start, for a card that may take more turns, or may follow a stop.
func (d *Driver) startLong(e barrel.Entry, more ledger.Turns) {
	if !d.stopped() && d.runOrDeferLong(e, more) {
		d.runCode(e)
	}
}

// renew reports whether the entry's code can run, on a new budget if need be. If not, it runs the barrels itself.
func (d *Driver) renew(e barrel.Entry, more ledger.Turns) bool {
	budgeted := d.budget >= 0 && !d.stopped()
	if !budgeted {
		if d.budget = 0; d.stopped() || d.interrupted() {
			return false
		}
		budgeted = d.grant(weightOf(more))
	}
	if budgeted && d.ready.Has(e) {
		return true
	}
	d.turnByTurn(e, more, budgeted)
	if d.lookAtMill(); d.stopped() {
		d.budget, d.Pauses = 0, true
	}
	return false
}

// grant gives the wheels to the core that is to make the next turns. It reports whether
// there is room for a budget, from which it has then taken a card of some weight.
func (d *Driver) grant(weight budget) bool {
	var made ledger.Turns
	if !d.fresh {
		made = d.Fast.Total()
	}
	d.fresh = false
	untilWatched, untilLimit := ^ledger.Turns(0), d.MaxTurns-min(made, d.MaxTurns)
	if made < d.To {
		untilWatched = d.From - 1 - min(made, d.From-1)
	}
	d.handOver(d.alwaysGears || budget(untilWatched/LongestRun) < weight && !d.WatchesFast)
	runs := budget(min(untilWatched, untilLimit) / LongestRun)
	if runs < weight || d.onGears {
		return false
	}
	d.budget = min(runs-weight, maxBudget)
	return true
}

func (d *Driver) interrupted() bool {
	err := d.ctx.Err()
	if err != nil {
		d.stop(core.Fault{Kind: core.Interrupted, Err: err})
	}
	return err != nil
}
