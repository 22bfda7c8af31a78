package control

import (
	"context"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// A Reader feeds a program's cards to the barrels.
type Reader interface {
	read(d *Driver)
	Prepare(*core.Design)
	Punch(NumberIndex, core.Reading) bool
}

// NumberCards are what the number cards of a program hold.
type NumberCards struct{ Numbers []core.Reading }

// Punch replaces a number, if there is one at that place.
func (n *NumberCards) Punch(i NumberIndex, r core.Reading) bool {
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
	// Looping is called now and then as a chain goes round. It gives how much has been
	// printed, if the chain is to be stopped once it is seen to be endless.
	Looping() (printed ledger.Count, asked bool)
	// BeforeTurn and AfterTurn are called around a watched turn. The observer may be nil.
	BeforeTurn(v *barrel.Linked, number ledger.Turns) (gears.Observer, error)
	AfterTurn() error
}

// A budget is a number of times that the barrels may be started and run to their rest.
type budget int64

const (
	// LongestRun is more turns than the barrels make from one start, apart from
	// winding and the terms of a sum. The longest is a double-length quotient by
	// subtraction, at under 1,800.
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

// heed takes what a hook returned.
func (d *Driver) heed(err error) {
	if err != nil {
		d.stop(core.Fault{Kind: core.Refused, Err: err})
	}
}

// finishCard reports whether the run goes on.
func (d *Driver) finishCard() bool {
	if d.Pauses && !d.stopped() {
		d.heed(d.Hooks.AfterCard(d.Card))
	}
	return !d.stopped()
}

// leaves reports whether a start is left to its generated function, which the
// caller then calls. If not, the barrels have been run here, a turn at a time.
func (d *Driver) leaves(start barrel.Start) bool {
	d.budget--
	return d.budget >= 0 || d.renew(start, 1)
}

// leavesLong is leaves, for a start that may take so many turns more than LongestRun.
func (d *Driver) leavesLong(start barrel.Start, more ledger.Turns) bool {
	weight := 1 + budget((more+LongestRun-1)/LongestRun)
	d.budget -= weight
	return d.budget >= 0 || d.renew(start, weight)
}

// begin runs the barrels from one of the rarer starts.
func (d *Driver) begin(start barrel.Start, more ledger.Turns) {
	if !d.stopped() && d.leavesLong(start, more) {
		generated.Starts[start](&d.Fast)
	}
}

func (d *Driver) renew(start barrel.Start, weight budget) bool {
	if d.budget = 0; d.stopped() || d.interrupted() {
		return false
	}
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
	if runs := budget(min(untilWatched, untilLimit) / LongestRun); runs >= weight && !d.onGears {
		d.budget = min(runs-weight, maxBudget)
		return true
	}
	d.turnByTurn(d.follow(barrel.Barrels().Starts[start]), made)
	d.Pauses = d.Pauses || d.stopped()
	return false
}

func (d *Driver) interrupted() bool {
	err := d.ctx.Err()
	if err != nil {
		d.stop(core.Fault{Kind: core.Interrupted, Err: err})
	}
	return err != nil
}

// turnByTurn lets the verticals act until the barrels rest.
func (d *Driver) turnByTurn(first barrel.ID, made ledger.Turns) {
	barrels := barrel.Barrels()
	for id := first; id != barrel.Rest; id = d.follow(barrels.Verticals[id].Links) {
		if made++; made > d.MaxTurns {
			d.stop(core.Fault{Kind: core.TurnLimit})
		} else if made%LongestRun != 0 || !d.interrupted() {
			d.turn(id, &barrels.Verticals[id], made)
		}
		if d.stopped() {
			return
		}
	}
}

func (d *Driver) turn(id barrel.ID, v *barrel.Linked, number ledger.Turns) {
	watched := number >= d.From && number <= d.To
	var observer gears.Observer
	if watched {
		var err error
		observer, err = d.Hooks.BeforeTurn(v, number)
		if d.heed(err); err != nil {
			return
		}
	}
	if d.onGears {
		d.gears.Observer = observer
	}
	if d.active.Turn(id); d.stopped() {
		return
	}
	if d.Fast.Made[v.Phase][v.Carry]++; watched {
		d.heed(d.Hooks.AfterTurn())
	}
}

// follow takes the first branch whose tests all hold, and makes its call.
func (d *Driver) follow(links []barrel.Link) barrel.ID {
	for i := range links {
		if link := &links[i]; d.holdsAll(link.If) {
			if link.Calls != barrel.NoCall && !d.active.Call(link.Calls) {
				break
			}
			return link.Target
		}
	}
	return barrel.Rest
}

func (d *Driver) holdsAll(tests []barrel.Test) bool {
	for _, test := range tests {
		if d.active.Feel(test.Lever, test.Axis) == test.Not {
			return false
		}
	}
	return true
}
