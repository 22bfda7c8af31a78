package main

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A fusion is a loop of verticals that one method of the fast core makes at once.
// The loop is entered at its first vertical, and left by those branches of its
// last that lead out of it.
type fusion struct {
	barrels    []string // or any, if there are none
	verticals  []string
	method     string
	mayDecline bool // the method returns false if the verticals must act one by one
}

func fusions() []fusion {
	return []fusion{
		{nil, []string{"wind-on"}, "WindOn", false},
		{[]string{"product"}, []string{"add-multiple"}, "AddMultiples", false},
		{[]string{"quotient"}, []string{"subtract", "select", "add-back"}, "FindQuotient", true},
		{nil, []string{"step-down"}, "StepDownAll", false},
		{[]string{"quotient", "overlapped", "plain-quotient", "double"}, []string{"step-up"}, "StepUpAll", true},
	}
}

// fusionAt finds the fusion that begins at a vertical.
func fusionAt(v *barrel.Linked) (fusion, bool) {
	for _, f := range fusions() {
		if f.verticals[0] == v.Name && (f.barrels == nil || slices.Contains(f.barrels, v.Barrel)) {
			return f, true
		}
	}
	return fusion{}, false
}

// exits are the branches of the loop's last vertical that leave it.
func (f fusion) exits(all []barrel.Linked, first *barrel.Linked) []barrel.Link {
	last := all[slices.IndexFunc(all, func(v barrel.Linked) bool {
		return v.Barrel == first.Barrel && v.Name == f.verticals[len(f.verticals)-1]
	})]
	return slices.DeleteFunc(slices.Clone(last.Links), func(link barrel.Link) bool { return slices.Contains(f.verticals, link.To) })
}

// withoutTable is a vertical less its part in making a table in nine turns, which
// MakeTable does at once and enters in the ledger. Whatever else goes on in those
// turns is left. It reports whether the turn is one that MakeTable enters.
func withoutTable(v barrel.Linked) (rest barrel.Linked, entered bool) {
	if len(v.Moves) == 0 || len(v.Moves[0].To) == 0 {
		return v, false
	}
	v.Moves = slices.Clone(v.Moves)
	switch first := &v.Moves[0]; {
	case first.To[len(first.To)-1] != barrel.T9 || first.Meets != barrel.AtUnits:
	case first.Carriage == barrel.NoCarriage:
		first.To = first.To[:1]
	default:
		v.Moves, entered = v.Moves[1:], true
	}
	return v, entered
}
