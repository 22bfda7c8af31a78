package main

import (
	"fmt"
	"maps"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A route is a whole operation of a common kind, written out for known levers.
// It begins with the mill at rest, and returns the vertical at which the barrels
// are to go on a turn at a time: barrel.Rest, unless something rare has happened.
type route struct {
	name, says string
	starts     []barrel.Start
	operands   []string // of a deck: the register that each start supplies
	negates    bool     // a deck's second operand
	terms      int      // of a sheet's row
	known      levers
}

// levers are those whose setting is known.
type levers map[barrel.Lever]bool

// with returns the levers, and some more that are up.
func (l levers) with(up ...barrel.Lever) levers {
	l = maps.Clone(l)
	for _, lever := range up {
		l[lever] = true
	}
	return l
}

func down(all ...barrel.Lever) levers {
	l := levers{}
	for _, lever := range all {
		l[lever] = false
	}
	return l
}

func routes() []route {
	common := []barrel.Lever{
		barrel.Parks, barrel.Reversed, barrel.Returns, barrel.ReturnsAlongside, barrel.Double, barrel.CallsCards,
		barrel.Sums, barrel.Multiplies, barrel.MultipliesHeld, barrel.Divides,
		barrel.HighestFirst, barrel.Overlaps, barrel.FiveTurns, barrel.OneTurn,
	}
	sheet := down(common...).with(barrel.CallsCards, barrel.HasTables)
	deck := down(append(common, barrel.Lays, barrel.Holds, barrel.MoreOperands)...).with(barrel.Retains, barrel.HasTables)
	row, pair := []barrel.Start{barrel.StartRow}, []string{"first", "second"}
	then := func(starts ...barrel.Start) []barrel.Start {
		return append([]barrel.Start{barrel.StartFirst}, starts...)
	}

	all := []route{
		{name: "RowSum", says: "a sheet's sum of two", starts: row, terms: 2, known: sheet.with(barrel.Sums)},
		{name: "RowProduct", says: "a sheet's product", starts: row, terms: 2, known: sheet.with(barrel.Multiplies)},
		{name: "RowHeldProduct", says: "a sheet's product by a held table", starts: row, terms: 1, known: sheet.with(barrel.MultipliesHeld)},
		{name: "RowQuotient", says: "a sheet's quotient", starts: row, terms: 2, known: sheet.with(barrel.Divides)},
		{name: "Sum", says: "the loads of a sum", starts: then(barrel.StartSum), operands: pair, known: deck},
		{name: "Difference", says: "the loads of a difference", starts: then(barrel.StartSum), operands: pair, known: deck, negates: true},
	}
	for _, plan := range []struct {
		name  string
		known levers
	}{
		{"1838", deck}, {"1837", deck.with(barrel.HighestFirst, barrel.Overlaps)},
		{"1840", deck.with(barrel.HighestFirst, barrel.Overlaps, barrel.FiveTurns, barrel.OneTurn)},
	} {
		by := " by the methods of " + plan.name
		all = append(all,
			route{name: "Product" + plan.name, says: "the loads of a product" + by, starts: then(barrel.StartProduct), operands: pair, known: plan.known},
			route{name: "Quotient" + plan.name, says: "the loads of a quotient" + by, starts: then(barrel.StartQuotient), operands: pair, known: plan.known},
			route{
				name: "DoubleQuotient" + plan.name, says: "the three loads of a quotient" + by,
				starts: then(barrel.StartUpper, barrel.StartQuotient), operands: []string{"first", "upper", "second"}, known: plan.known,
			})
	}
	return all
}

func routesSource() []byte {
	var w writer
	w.line(strings.Replace(fmt.Sprintf(preamble, ""), "\t\"github.com/millwork-sim/millwork/engine/internal/core\"\n", "", 1))
	for _, r := range routes() {
		t, parameters := atRest(r), ""
		if r.operands != nil {
			parameters = ", " + strings.Join(r.operands, ", ") + " *fast.Register"
		}
		t.start(0)
		w.line(fmt.Sprintf("// %s is %s.\nfunc %[1]s(m *fast.Mill%[3]s) barrel.ID {", r.name, r.says, parameters))
		w.line(withoutUnused(t.String()) + "}\n")
	}
	return w.Bytes()
}

// start goes on from the route's nth start, or ends it.
func (t *trace) start(nth int) {
	if t.started = nth; nth == len(t.starts) {
		t.exit(barrel.Rest)
		return
	}
	if t.operands != nil {
		t.supply(t.operands[nth], "")
	}
	t.known[barrel.Divides] = t.known[barrel.Divides] || t.starts[nth] == barrel.StartQuotient
	t.branch(barrel.Barrels().Starts[t.starts[nth]])
}

// branch writes out what follows each link that may be taken.
func (t *trace) branch(links []barrel.Link) {
	for _, link := range links {
		switch test := t.condition(link.If); test {
		case never:
		case always:
			t.take(link)
			return
		default:
			t.fork(test, func(t *trace) { t.take(link) })
		}
	}
	t.start(t.started + 1)
}

func (t *trace) take(link barrel.Link) {
	switch link.Calls {
	case barrel.CallOperand:
		operand := t.local("operand", fmt.Sprintf("&m.Row.Operands[%d]", t.called))
		t.called++
		t.known[barrel.MoreOperands] = t.called < t.terms
		t.fork(operand+".Laid != nil && !m.ExpectLayings("+operand+".Laid)", func(t *trace) { t.exit(barrel.Rest) })
		t.supply(t.local("source", "&m.Store["+operand+".Column]"), operand)
	case barrel.CallResult, barrel.CallTransfer:
		t.writeBack()
		t.fork("!"+calling[link.Calls], func(t *trace) { t.exit(barrel.Rest) })
	case barrel.NoCall:
	}
	t.visit(link.Target)
}

func (t *trace) visit(id barrel.ID) {
	all := barrel.Barrels().Verticals
	v := &all[id]
	if v.Name == "abandon" {
		t.exit(id)
		return
	}
	t.line("// " + v.Path())
	if f, fused := fusionAt(v); fused {
		t.fuse(f, id)
		t.branch(f.exits(all, v))
		return
	}
	rest, table, entered := withoutTable(*v)
	if table != "" {
		t.makeTable(table)
	}
	if t.turn(&rest.Vertical); !entered {
		t.made[fmt.Sprintf("m.Made[%d][%d]", v.Phase, v.Carry)]++
	}
	t.branch(v.Links)
}

func (t *trace) fuse(f fusion, id barrel.ID) {
	t.store(f.uses...)
	if t.enterTravel(); f.mayDecline {
		t.fork("!m."+f.method+"()", func(t *trace) { t.exit(id) })
	} else {
		t.line("m." + f.method + "()")
	}
	t.forget(f.uses...)
	for _, a := range f.zeroes {
		if s := &t.slots[a]; a.Counts() {
			s.value, s.stored = "0", "0"
		} else {
			s.figures, s.stale = "", false
		}
	}
}

func (t *trace) makeTable(method string) {
	t.store(barrel.T1)
	t.enterTravel()
	t.line("m." + method + "()")
	t.slots[barrel.Table].stale = false
}

// exit leaves wheels and ledger as the turns so far have made them.
func (t *trace) exit(next barrel.ID) {
	t.writeBack()
	if next == barrel.Rest {
		t.line("return barrel.Rest")
	} else {
		t.line(fmt.Sprintf("return %d // %s", next, barrel.Barrels().Verticals[next].Path()))
	}
}
