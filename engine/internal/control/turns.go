package control

import (
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// This file takes turns singly, on either core. It feels the conditions, follows
// the branches and finds the jams, for both. Only when nobody watches
// does the fast core go from one turn to the next by itself.

// MostTurns is how long the barrels may turn for one card before they are taken
// never to rest. It is five times LongestRun, and the gears make that many turns
// in well under a second. A card gets four more for each turn that it needs on the
// built-in barrels for its winding, or for the terms of its sum.
const MostTurns ledger.Turns = 10_000

// turnByTurn lets the verticals act until the barrels rest. If the card is within the budget, its first turns need no look.
func (d *Driver) turnByTurn(e barrel.Entry, more ledger.Turns, budgeted bool) {
	d.needVerticals()
	d.Fast.OnlyFor(e)
	d.levers.RanUp, d.levers.Selected = false, 0
	v, unlooked := d.follow(d.set.Starts[e.Start()]), ledger.Turns(0)
	if v != nil && budgeted {
		v, unlooked = d.interpret(v, LongestRun-1)
		d.budget = max(d.budget-budget(unlooked), 0) // since interpreted turns are slow, and the context must not wait
	}
	if v == nil {
		return
	}
	made := d.Fast.Total()
	last := made - unlooked + MostTurns + 4*more
	for d.budget = 0; v != nil; v = d.follow(v.Links) {
		if most := min(min(last, d.MaxTurns)-min(made, d.MaxTurns), LongestRun-1-made%LongestRun); !d.onGears && d.To == 0 && most > 0 {
			var run ledger.Turns
			if v, run = d.interpret(v, most); v == nil {
				return
			}
			made += run
		}
		switch made++; {
		case made > d.MaxTurns:
			d.stop(core.Fault{Kind: core.TurnLimit})
		case made > last:
			d.stop(core.Fault{Kind: core.NeverRests, Vertical: v, Err: fmt.Errorf("one card has taken %d turns", MostTurns+4*more)})
		case made%LongestRun != 0 || !d.interrupted():
			d.turn(v, made)
		}
		if d.stopped() {
			return
		}
	}
}

// interpret lets the interpreter go on by itself, for at most so many turns. It gives the
// vertical that is then due, or nil if the barrels rest or the run has stopped.
func (d *Driver) interpret(v *barrel.Linked, most ledger.Turns) (due *barrel.Linked, made ledger.Turns) {
	v, made, jams := d.interpreter.Run(v, most)
	if v != nil && !jams {
		v = d.follow(v.Links)
	}
	return v, made
}

func (d *Driver) turn(v *barrel.Linked, number ledger.Turns) {
	moves := v.Always
	for _, i := range v.Conditional {
		if d.holdsAll(v.Moves[i].If) {
			moves |= 1 << i
		}
	}
	if err := d.jam(v, moves); err != nil {
		d.stop(core.Fault{Kind: core.Jam, Vertical: v, Err: err})
		return
	}
	watched := number >= d.From && number <= d.To
	var observer gears.Observer
	if watched {
		var err error
		observer, err = d.Hooks.BeforeTurn(v, moves, number)
		if d.stopOnError(err); err != nil {
			return
		}
	}
	if d.onGears {
		d.gears.Observer = observer
	}
	m := &d.Fast
	if d.active.Turn(v, moves); d.stopped() {
		m.Fault.Vertical = v
		return
	}
	if m.EnterTurn(v, moves); watched {
		d.stopOnError(d.Hooks.AfterTurn())
	}
}

// jam says why some moves cannot be made together, before any wheel has moved.
func (d *Driver) jam(v *barrel.Linked, moves barrel.MoveSet) error {
	for _, clash := range v.Clashes {
		if moves&clash == clash {
			return errors.New(v.Explain(clash))
		}
	}
	if v.Columns&(v.Columns-1) == 0 {
		return nil
	}
	if column, twice := d.Fast.NamedTwice(v.ColumnsIn(moves)); twice {
		return fmt.Errorf("v%d would be put in gear twice in one turn; give one of its moves a turn of its own", column)
	}
	return nil
}

// follow takes the first branch whose tests all hold, and makes its vertical's call for cards.
// It gives nil if the barrels rest, or the call stops the run.
func (d *Driver) follow(links []barrel.Link) *barrel.Linked {
	for i := range links {
		if link := &links[i]; d.holdsAll(link.If) {
			if link.Target == barrel.Rest {
				return nil
			}
			if v := &d.set.Verticals[link.Target]; v.Calls == barrel.NoCall || !d.Fast.CallsCards || d.Fast.MayCall(v) && d.active.Call(v.Calls) {
				return v
			}
			return nil
		}
	}
	return nil
}

func (d *Driver) holdsAll(tests []barrel.Test) bool {
	for _, test := range tests {
		if d.active.Feel(test) == test.Not {
			return false
		}
	}
	return true
}
