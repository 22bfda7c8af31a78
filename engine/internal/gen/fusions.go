package main

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A fusion is a loop of verticals that one method of the fast core makes at once.
type fusion struct {
	method     string
	mayDecline bool // the method returns false if the verticals must act one by one
	// The method reads or changes the figures or counts of uses, and leaves those of zeroes at 0.
	uses, zeroes []barrel.Axis
	// takesOwed tells that the method can first make a run of stepDown, which it is given as a fast.Owed.
	takesOwed bool
	exits     []barrel.Link // the branches that are tried when the loop is left
}

// fusions has each by the digest of the loop for which its method was written. A
// loop that is edited no longer has that digest, and is written out turn by turn.
func fusions() map[barrel.Digest]fusion {
	type axes = []barrel.Axis
	stepping, stepped := slices.Clip(stepDown.uses), stepDown.zeroes
	product := axes{barrel.Head, barrel.Tail, barrel.Egress, barrel.Counter2, barrel.Offset, barrel.Origin}
	multiplied := axes{barrel.Egress, barrel.Counter2, barrel.Figure}
	quotient := axes{barrel.Head, barrel.Tail, barrel.PrimedEgress, barrel.Counter2, barrel.Spiral}
	divided := axes{barrel.Tail, barrel.Counter2}
	stepUp := fusion{method: "StepUpAll", mayDecline: true, uses: stepping, zeroes: stepped}
	return map[barrel.Digest]fusion{
		"839554370d2a6b73a78d6939": {method: "WindOn", uses: axes{barrel.Winding}, zeroes: axes{barrel.Winding}},
		"1ba7357b06da9802657d2b41": {method: "AddMultiples", uses: product, zeroes: multiplied},
		"143ddcbc58eb47d689a3954c": {method: "AddMultiplesFromTop", mayDecline: true, uses: append(product, barrel.Counter1), zeroes: multiplied},
		"0087430c763d1055300f6dc0": {method: "StepTripleUpAll", uses: append(stepping, barrel.PrimedEgress), zeroes: stepped},
		"e6e2d59e8c6718b9b2663c1f": {method: "FindQuotient", takesOwed: true, mayDecline: true, uses: quotient, zeroes: divided},
		"3bbea6a9f394ca05cfcf6ac8": {method: "FindQuotientByFeeling", takesOwed: true, mayDecline: true, uses: append(quotient, barrel.Offset, barrel.Origin), zeroes: divided},
		"e931f12e4c7ce2631b0a7e55": stepDown,
		"a2a428b189598e5be4878516": stepUp,
		"d5c944b743806f2bd4423891": stepUp, // with a check of the extra cage
	}
}

// call is the Go code that calls the method when nothing is owed.
func (f fusion) call() string {
	if f.takesOwed {
		return "m." + f.method + "(fast.Owed{})"
	}
	return "m." + f.method + "()"
}

var stepDown = fusion{method: "StepDownAll", uses: []barrel.Axis{barrel.Head, barrel.Tail, barrel.Counter1}, zeroes: []barrel.Axis{barrel.Counter1}}

// tableMethods has the methods that make a table at once, by the digest of the moves that they stand for.
var tableMethods = map[barrel.Digest]string{"0a0b01255d3e65c6920da5cb": "MakeTable", "0fe7a3aab2bb5db000296e42": "MakeTableFromEnds"}

// after lists the verticals that can follow one, sooner or later.
func (s *source) after(first barrel.ID) []barrel.ID {
	found := []barrel.ID{}
	for i, id := 0, first; ; i, id = i+1, found[i] {
		for _, link := range s.verticals[id].Links {
			if !slices.Contains(found, link.Target) {
				found = append(found, link.Target)
			}
		}
		if i == len(found) {
			return found
		}
	}
}

// loopAt lists the verticals that can both follow one and lead back to it.
func (s *source) loopAt(first barrel.ID) []barrel.ID {
	return slices.DeleteFunc(s.after(first), func(id barrel.ID) bool { return !slices.Contains(s.after(id), first) })
}

// fusionAt finds the fusion that begins at a vertical. Its loop must be left in only one way.
func (s *source) fusionAt(first barrel.ID) (fusion, bool) {
	loop := s.loopAt(first)
	f, found := fusions()[s.set.LoopDigest(first, loop)]
	for _, id := range loop {
		exits := slices.DeleteFunc(slices.Clone(s.verticals[id].Links), func(link barrel.Link) bool { return slices.Contains(loop, link.Target) })
		if len(exits) == 0 {
			continue
		}
		found = found && (f.exits == nil || slices.EqualFunc(f.exits, exits, func(a, b barrel.Link) bool { return a.Target == b.Target && slices.Equal(a.If, b.If) }))
		f.exits = exits
	}
	return f, found
}

func turnsTable(move barrel.Move) bool {
	return len(move.To) > 0 && move.To[0].InTable() && move.Part != barrel.Sign
}

func (v *vertical) addsToTable() bool {
	return slices.ContainsFunc(v.mill, func(m barrel.Move) bool { return turnsTable(m) && m.Carriage != barrel.NoCarriage })
}

// tableRun lists the turns, from a vertical on, that add to the table one after another. It gives the digest of those additions.
func (s *source) tableRun(first barrel.ID) (run []barrel.ID, digest barrel.Digest) {
	var lines []string
	for v := &s.verticals[first]; v.addsToTable() && !slices.Contains(run, v.ID); v = &s.verticals[v.Links[0].Target] {
		run, lines = append(run, v.ID), append(lines, v.Phase.String())
		for _, move := range v.Moves {
			if move.From.InTable() || turnsTable(move) {
				lines = append(lines, fmt.Sprint(move.Words(), move.If))
			}
		}
		if len(v.Links) != 1 || v.Links[0].If != nil {
			break
		}
	}
	return run, barrel.DigestOf(lines...)
}

// checkTables refuses an addition to the table that no method would make.
func (s *source) checkTables() error {
	var made []barrel.ID
	for _, v := range s.verticals {
		if run, digest := s.tableRun(v.ID); tableMethods[digest] != "" {
			made = append(made, run...)
		}
	}
	for _, v := range s.verticals {
		if _, digest := s.tableRun(v.ID); v.addsToTable() && !slices.Contains(made, v.ID) {
			return fmt.Errorf("%s: no method of the fast core makes this table (%s); put it in a method's own file, which is interpreted", v.Path(), digest)
		}
	}
	return nil
}

// withoutTable is a vertical less its part in making a table, but for laying the
// number on T1. One method makes the rest at once, before the first turn of adding,
// and enters all those turns in the ledger. Whatever else goes on in them is left.
func (s *source) withoutTable(id barrel.ID) (rest vertical, method string, entered bool) {
	v := s.verticals[id]
	rest, rest.mill = v, nil
	for _, move := range v.mill {
		switch {
		case !turnsTable(move):
		case move.To[0] == barrel.T1:
			move.To = move.To[:1]
		default:
			continue
		}
		rest.mill = append(rest.mill, move)
	}
	_, digest := s.tableRun(id)
	return rest, tableMethods[digest], v.addsToTable()
}
