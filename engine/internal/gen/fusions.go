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
	// The method reads or changes the figures or counts of uses, and leaves those of zeroes at 0.
	uses, zeroes []barrel.Axis
}

func fusions() []fusion {
	type axes = []barrel.Axis
	stepping := axes{barrel.Head, barrel.Tail, barrel.Counter1}
	product := axes{barrel.Head, barrel.Tail, barrel.Egress, barrel.Counter2, barrel.Offset, barrel.Origin}
	multiplied := axes{barrel.Egress, barrel.Counter2, barrel.Figure}
	quotient := axes{barrel.Head, barrel.Tail, barrel.PrimedEgress, barrel.Counter2, barrel.Spiral}
	divided := axes{barrel.Tail, barrel.Counter2}
	return []fusion{
		{nil, []string{"wind-on"}, "WindOn", false, axes{barrel.Winding}, axes{barrel.Winding}},
		{[]string{"product"}, []string{"add-multiple"}, "AddMultiples", false, product, multiplied},
		{[]string{"highest-first"}, []string{"add-multiple"}, "AddMultiplesFromTop", true, append(product, barrel.Counter1), multiplied},
		{[]string{"highest-first"}, []string{"step-up"}, "StepTripleUpAll", false, append(stepping, barrel.PrimedEgress), axes{barrel.Counter1}},
		{[]string{"quotient"}, []string{"subtract", "select", "add-back"}, "FindQuotient", true, quotient, divided},
		{[]string{"one-turn"}, []string{"divide"}, "FindQuotientByFeeling", true, append(quotient, barrel.Offset, barrel.Origin), divided},
		{nil, []string{"step-down"}, "StepDownAll", false, stepping, axes{barrel.Counter1}},
		{[]string{"quotient", "overlapped", "plain-quotient", "double"}, []string{"step-up"}, "StepUpAll", true, stepping, axes{barrel.Counter1}},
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

// withoutTable is a vertical less its part in making a table, but for laying the
// number on T1. One method makes the rest at once, before the first turn of adding,
// and enters all those turns in the ledger. Whatever else goes on in them is left.
func withoutTable(v barrel.Linked) (rest barrel.Linked, method string, entered bool) {
	rest, rest.Moves = v, nil
	for _, move := range v.Moves {
		switch {
		case len(move.To) == 0 || !move.To[0].InTable() || move.Part == barrel.Sign:
		case move.To[0] == barrel.T1:
			move.To = move.To[:1]
		default:
			entered = entered || move.Carriage != barrel.NoCarriage
			continue
		}
		rest.Moves = append(rest.Moves, move)
	}
	return rest, map[string]string{"times-2": "MakeTable", "times-2-and-9": "MakeTableFromEnds"}[v.Name], entered
}
