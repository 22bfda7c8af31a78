package audit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// sequence is what one turn leaves to decide the next.
type sequence struct {
	previous               *barrel.Linked
	due                    *barrel.Linked // nil if the barrel is to rest
	starts                 int            // made by the cards of this row
	millRanUp              bool
	selected               mechanism.Digit
	lastOfCards            *barrel.Linked // the last vertical of phase cards
	selectorsTried         bool
	cardsMoved, cardsWound ledger.Count // when the last card had been obeyed
}

func (a *Auditor) leadsTo(links []barrel.Link, v *barrel.Linked) bool {
	return slices.ContainsFunc(links, func(l barrel.Link) bool {
		return l.Target != barrel.Rest && &a.set.Verticals[l.Target] == v
	})
}

// noteStart reports whether a card starts the barrels in the turn that is beginning.
func (a *Auditor) noteStart() bool {
	starts := a.starts == 0 || a.due == nil && a.starts < a.cardsThatStart()
	if starts {
		a.starts++
	}
	return starts
}

// cardsThatStart counts the operation card, and a row's number cards, moves and combinatorial cards.
func (a *Auditor) cardsThatStart() int {
	if s, ok := a.cards.(*control.Strings); ok {
		return s.Starts
	}
	return 1
}

// checkSequence lets a card choose one vertical, and finds from the recording which must follow.
func (a *Auditor) checkSequence() {
	switch v := a.turn.vertical; {
	case a.turn.opensCard:
		if !slices.ContainsFunc(a.set.Starts[:], func(links []barrel.Link) bool { return a.leadsTo(links, v) }) {
			a.report(barrelOrders, "no card starts here")
		}
	case a.previous == nil || !a.leadsTo(a.previous.Links, v):
		a.report(barrelOrders, "no branch of the last vertical leads here")
	case v != a.due:
		a.report(runningUp, "the levers after %s chose another branch", a.previous.Path())
	}
	a.noteRunningUp()
	if a.previous, a.due = a.turn.vertical, nil; a.previous.Phase == barrel.Cards {
		a.lastOfCards = a.previous
	}
	for _, link := range a.previous.Links {
		if a.holds(link.If, a.turn.after, "a branch") {
			if link.Target != barrel.Rest {
				a.due = &a.set.Verticals[link.Target]
			}
			break
		}
	}
}

// checkRest is called when a card has been obeyed.
func (a *Auditor) checkRest() {
	if a.due != nil {
		a.report(barrelOrders, "the barrel rests, with %s due", a.due.Path())
	}
	moved, wound := a.driver.CardsMoved-a.cardsMoved, a.frame.CardsPassed-a.cardsWound
	if moved != wound && a.previous != nil && !slices.ContainsFunc(a.Findings, func(f Finding) bool { return f.Rule == cardsWound }) {
		a.Findings = append(a.Findings, Finding{cardsWound, cmp.Or(a.lastOfCards, a.previous).Path(), fmt.Sprintf("%d cards pass, and the barrels wind %d", moved, wound)})
	}
	a.due, a.starts, a.cardsMoved, a.cardsWound = nil, 0, a.driver.CardsMoved, a.frame.CardsPassed
}

// noteRunningUp keeps the lever of the mill's carriages.
func (a *Auditor) noteRunningUp() {
	inGear, ranUp := false, false
	for _, c := range a.turn.carriages {
		if c.Over.Counts() {
			continue
		}
		inGear, ranUp = true, ranUp || c.RanUp
		if c.RanUp != a.callLeaves(c.Over) {
			a.report(runningUp, "the running up of %v is not what its wheels did", nameOf(c.Over))
		}
	}
	if inGear {
		a.millRanUp = ranUp
	}
}
