// Package control reads the cards and starts the barrels. It is the only package
// that knows both cores: it decides which has the wheels, and hands them over.
package control

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Driver is a machine with both its cores. It must not be copied once built.
type Driver struct {
	// Fast also holds the frame, which the gears share.
	Fast    fast.Mill
	Barrels *Barrels
	run

	// Card is the one being obeyed, or the last that was.
	Card CardIndex
	// LastMoved is the axis that a card of a chain last loaded, stored, stepped or computed.
	LastMoved barrel.Axis
	// RunUp is the lever that combinatorial cards feel.
	RunUp bool
	// CardsMoved is how many cards a reader has passed over, card by card, whatever the barrels wound. Only the audit looks at it.
	CardsMoved ledger.Count
	// WatchesFast leaves watched turns to the fast core, for the test that holds it to the gears.
	WatchesFast bool

	gears       *gears.Mill // built when first needed
	set         *barrel.Set // nil until needVerticals, which also gives it to the interpreter
	interpreter *fast.Interpreter
	active      core.Core
	// ready is the entries whose code can start from the mill as it stands.
	ready         barrel.EntrySet
	levers        *core.Levers     // of the active core
	noRow         core.Row         // what a loop card puts before the barrels
	line          []core.Positions // room for the numbers of a print
	onGears       bool
	alwaysGears   bool
	carriagesUsed bool // as a difference engine, so that they may hold a number
}

// A CardIndex is the place of a card, from 0.
type CardIndex int

// Build makes a machine with every wheel at zero.
func (d *Driver) Build(design core.Design, barrels *Barrels, alwaysGears bool) {
	d.Fast.Frame = core.Frame{Ledger: ledger.New(design.Columns), Design: design}
	d.Fast.Build(generated.Best(), &generated.Portable)
	d.Barrels, d.ready, d.alwaysGears = barrels, barrels.compiled, alwaysGears
	d.interpreter = &fast.Interpreter{Mill: &d.Fast}
	d.activate(alwaysGears)
}

// Frame is the machine's design, cards and ledger.
func (d *Driver) Frame() *core.Frame { return &d.Fast.Frame }

// Gears is the gears core, which has the wheels only while it is active.
func (d *Driver) Gears() *gears.Mill {
	if d.gears == nil {
		d.gears = gears.New(d.Frame())
	}
	return d.gears
}

// Get reads the wheels of an axis.
func (d *Driver) Get(p core.Place) core.Positions {
	if !d.onGears {
		return d.Fast.Get(p)
	}
	return d.gears.Get(p)
}

// Packed gives a store column to be read, or nil while the gears have the wheels.
func (d *Driver) Packed(c ledger.Column) *fast.Register {
	if d.onGears {
		return nil
	}
	return &d.Fast.Store[c]
}

// Set puts a number on a store column by hand.
func (d *Driver) Set(c ledger.Column, figures *mechanism.Packed, sign mechanism.Digit) {
	if d.Fast.Touch(c); d.onGears {
		d.gears.Set(core.Place(c), core.Positions{Figures: *figures, Sign: sign})
	} else {
		d.Fast.Store[c].Lay(figures, sign)
	}
}

// Reset sets every wheel and the ledger to zero, by hand.
func (d *Driver) Reset() {
	store, touched := d.Fast.Store, d.Fast.Touched()
	for _, c := range touched {
		store[c] = fast.Register{}
	}
	if d.gears != nil {
		for _, c := range touched {
			d.gears.Set(core.Place(c), core.Positions{})
		}
	}
	d.Fast.Reset()
	d.clearMill()
	d.Card, d.fresh = 0, true
}

// clearMill also forgets whatever stopped the last run.
func (d *Driver) clearMill() {
	if d.Fast.ClearMill(); d.onGears {
		d.gears.ClearMill()
	}
	d.Fast.Fault, d.LastMoved, d.RunUp, d.carriagesUsed = core.Fault{}, barrel.Ingress, false, false
	d.ready = d.Barrels.compiled
}

func (d *Driver) activate(gears bool) {
	if d.onGears, d.active = gears, d.interpreter; gears {
		d.active = d.Gears()
	}
	d.levers = d.active.Levers()
}

// handOver gives the wheels to the other core, if need be, while the barrels rest.
func (d *Driver) handOver(toGears bool) {
	if toGears == d.onGears {
		return
	}
	from := d.active
	d.activate(toGears)
	d.active.ClearMill()
	*d.levers = *from.Levers()
	// Backwards, since the table is read through the spiral axes.
	for a := barrel.CountingEnd; a > 0; a-- {
		d.active.Set(core.PlaceOf(a-1), from.Get(core.PlaceOf(a-1)))
	}
	for _, c := range d.Fast.Touched() {
		d.active.Set(core.Place(c), from.Get(core.Place(c)))
	}
	d.lookAtMill()
}

// lookAtMill finds which generated code can follow turns that were taken singly.
func (d *Driver) lookAtMill() {
	if !d.onGears {
		d.ready = d.Fast.ReadyFor(d.Barrels.compiled)
	}
}

func (d *Driver) odd(a barrel.Axis) bool {
	if d.onGears {
		return d.gears.Feel(barrel.Test{Lever: barrel.Odd, Axis: a})
	}
	return d.Fast.Axes[a].Odd()
}
