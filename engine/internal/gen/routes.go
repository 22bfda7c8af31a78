package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A route is a whole operation of a common kind, written out for known levers. It
// begins with the mill at rest. If something rare happens, it hands over to the
// function of the vertical that is next.
type route struct {
	kind, plan string // its field in fast.Routes, and the plan whose methods it has, if that matters
	says       string
	entries    []barrel.Entry
	operands   []string // of a deck: the register that each entry supplies
	negates    bool     // a deck's second operand
	terms      int      // of a sheet's row
	known      levers
	methods    barrel.Methods
}

func (r *route) name() string { return "route" + r.kind + r.plan }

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
		barrel.Reversed, barrel.Returns, barrel.Double, barrel.CallsCards, barrel.Sums, barrel.Multiplies, barrel.MultipliesHeld, barrel.Divides,
	}
	sheet := down(common...).with(barrel.CallsCards)
	deck := down(append(common, barrel.Lays, barrel.Holds, barrel.MoreOperands)...).with(barrel.Keeps)
	usual, pair := methodsWith(), []string{"first", "second"}
	row := func(kind, says string, entry barrel.Entry, terms int, operation barrel.Lever) route {
		return route{kind: kind, says: says, entries: []barrel.Entry{entry}, terms: terms, known: sheet.with(operation), methods: usual}
	}
	then := func(entries ...barrel.Entry) []barrel.Entry {
		return append([]barrel.Entry{barrel.EnterFirst}, entries...)
	}

	all := []route{
		row("RowSum", "a sheet's sum of two", barrel.EnterRowSum, 2, barrel.Sums),
		row("RowProduct", "a sheet's product", barrel.EnterRowProduct, 2, barrel.Multiplies),
		row("RowHeldProduct", "a sheet's product by a held table", barrel.EnterRowHeldProduct, 1, barrel.MultipliesHeld),
		row("RowQuotient", "a sheet's quotient", barrel.EnterRowQuotient, 2, barrel.Divides),
		{kind: "Sum", says: "the loads of a sum", entries: then(barrel.EnterSum), operands: pair, known: deck, methods: usual},
		{kind: "Difference", says: "the loads of a difference", entries: then(barrel.EnterSum), operands: pair, known: deck, methods: usual, negates: true},
	}
	for _, plan := range []struct {
		name    string
		methods barrel.Methods
	}{
		{"1838", usual}, {"1837", methodsWith("multiplier=highest", "align=overlapped")},
		{"1840", methodsWith("multiplier=highest", "align=overlapped", "multiples=five", "division=one-turn")},
	} {
		loads := func(kind, says string, entries []barrel.Entry, operands ...string) route {
			says += " by the methods of " + plan.name
			return route{kind: kind, plan: plan.name, says: says, entries: entries, operands: operands, known: deck, methods: plan.methods}
		}
		all = append(all,
			loads("Product", "the loads of a product", then(barrel.EnterProduct), pair...),
			loads("Quotient", "the loads of a quotient", then(barrel.EnterQuotient), pair...),
			loads("DoubleQuotient", "the three loads of a quotient", then(barrel.EnterUpper, barrel.EnterQuotient), "first", "upper", "second"))
	}
	return all
}

func (s *source) routesCode() ([]byte, error) {
	var w writer
	w.line(preamble("", "engine/internal/barrel", "engine/internal/fast", "mechanism"))
	for _, r := range routes() {
		t, parameters := atRest(s, r), ""
		if r.operands != nil {
			parameters = ", " + strings.Join(r.operands, ", ") + " *fast.Register"
		}
		if t.start(0); t.refusals != nil {
			return nil, t.refusals[0]
		}
		w.line(fmt.Sprintf("// %s is %s.\nfunc %[1]s(m *fast.Mill%[3]s) {", r.name(), r.says, parameters))
		t.code.statements = t.code.statements[:len(t.code.statements)-1] // the last return
		t.code.prune(map[local]bool{})
		t.code.write(&w)
		w.line("}\n")
	}
	return w.Bytes(), nil
}

// start goes on from the route's nth entry, or ends it.
func (t *trace) start(nth int) {
	if t.started = nth; nth == len(t.entries) {
		t.exit(barrel.Rest)
		return
	}
	if t.operands != nil {
		t.supply(t.operands[nth], "")
		for operation := barrel.Sums; operation <= barrel.Divides; operation++ {
			t.known[operation], _ = t.entries[nth].Settles(operation)
		}
	}
	t.branch(t.set.Starts[t.entries[nth].Start()])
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
	if link.Target == barrel.Rest {
		t.start(t.started + 1)
		return
	}
	call := t.verticals[link.Target].Calls
	if !t.known[barrel.CallsCards] {
		call = barrel.NoCall
	}
	switch call {
	case barrel.CallOperand:
		if t.called == t.terms {
			t.refuse("%s calls for more operands than the row has", link.To)
			return
		}
		operand := t.local("operand", fmt.Sprintf("&m.Row.Operands[%d]", t.called))
		t.called++
		t.known[barrel.MoreOperands] = t.called < t.terms
		t.fork(operand+".Laid != nil && !m.ExpectLayings("+operand+".Laid)", func(t *trace) { t.exit(barrel.Rest) })
		t.supply(t.local("source", "&m.Store["+operand+".Column]"), operand)
	case barrel.CallResult, barrel.CallTransfer:
		t.writeBack()
		t.fork("!"+calling[call], func(t *trace) { t.exit(barrel.Rest) })
	case barrel.NoCall:
	}
	t.visit(link.Target)
}

// mostVisits bounds a route, since every branch doubles what follows it.
const mostVisits = 2000

func (t *trace) visit(id barrel.ID) {
	v, now := &t.verticals[id], visit{id, t.started, t.called}
	if t.visits++; slices.Contains(t.passed, now) {
		t.refuse("%s is in a loop that no fused run stands for; leave its method to the interpreter", v.Path())
	} else if t.visits > mostVisits {
		t.refuse("it has more than %d turns along all its ways; leave its method to the interpreter", mostVisits)
	}
	if t.passed = append(t.passed, now); t.refusals != nil {
		return
	}
	if v.clears(barrel.Head) && v.clears(barrel.Tail) { // the operation is given up, which is rare
		t.exit(id)
		return
	}
	t.line("// " + v.Path())
	if f, fused := t.fusionAt(id); fused {
		t.fuse(f, id)
		t.branch(f.exits)
		return
	}
	if len(v.mill)+len(v.Orders) > 0 || slices.ContainsFunc(v.counting, isFollowedCount) {
		t.stepDownIfOwed()
	}
	rest, table, entered := t.withoutTable(id)
	if table != "" {
		t.makeTable(table)
	}
	if t.turn(&rest); !entered {
		t.made[fmt.Sprintf("m.Made[%d][%d]", v.Phase, v.Carry)]++
	}
	t.branch(v.Links)
}

func (v *vertical) clears(a barrel.Axis) bool {
	return slices.ContainsFunc(v.mill, func(m barrel.Move) bool { return m.From == a && m.Part == barrel.Whole && m.To == nil && m.If == nil })
}

func (t *trace) makeTable(method string) {
	t.store(barrel.T1)
	t.enterTravel()
	t.line("m." + method + "()")
	t.slots[barrel.Table].stale = false
}

// exit leaves wheels and ledger as the turns so far have made them.
func (t *trace) exit(next barrel.ID) {
	if t.writeBack(); next != barrel.Rest {
		t.line(fmt.Sprintf("%s(m, %#x)", t.entrance(next), t.methods))
	}
	t.line("return")
}
