package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// The conditions that are settled as the code is written.
const (
	always = "true"
	never  = "false"
)

// turn follows a vertical. Its tests and counts are felt before anything moves.
func (t *trace) turn(v *vertical) {
	moves := withFatesApart(v.mill)
	tests := make([]string, len(moves))
	for i, move := range moves {
		tests[i] = t.settled(move.If)
	}
	counts := t.counts(v.counting)
	for i, move := range moves {
		if tests[i] != never && (move.From != barrel.Cleared || t.operands == nil) {
			t.move(move, tests[i])
		}
	}
	counts()
	for _, order := range v.Orders {
		t.obey(order)
	}
}

// withFatesApart finds pairs of moves of which just one empties a giver, and empties it after both.
func withFatesApart(moves []barrel.Move) (apart []barrel.Move) {
	for i := 0; i < len(moves); i++ {
		a, b := moves[i], moves[min(i+1, len(moves)-1)]
		if len(a.If) != 1 || len(b.If) != 1 || a.If[0].Lever != b.If[0].Lever || a.If[0].Axis != b.If[0].Axis || a.If[0].Not == b.If[0].Not ||
			a.From != b.From || a.Part != b.Part || a.Fate != barrel.Emptied || b.Fate != barrel.Emptied {
			apart = append(apart, a)
			continue
		}
		a.Fate, b.Fate = shared, shared
		apart = append(apart, a, b, barrel.Move{From: a.From, Part: a.Part})
		i++
	}
	return apart
}

// settled is a condition, in a variable unless it is constant.
func (t *trace) settled(tests []barrel.Test) string {
	test := t.condition(tests)
	if test == always || test == never {
		return test
	}
	return t.local("holds", test)
}

func (t *trace) condition(tests []barrel.Test) string {
	// Those that are known go first, since feeling the others may write code.
	if slices.ContainsFunc(tests, func(test barrel.Test) bool { up, known := t.knows(test); return known && up == test.Not }) {
		return never
	}
	var terms []string
	for _, test := range tests {
		if _, known := t.knows(test); known {
			continue
		}
		if test.Lever.FeelsWheels() && !test.Axis.Counts() {
			t.stepDownIfOwed()
		}
		switch term := t.feel(test.Lever, test.Axis); {
		case term == strconv.FormatBool(test.Not):
			return never
		case term == always || term == never:
		case test.Not:
			terms = append(terms, "!("+term+")")
		default:
			terms = append(terms, "("+term+")")
		}
	}
	if terms == nil {
		return always
	}
	return strings.Join(terms, " && ")
}

func (t *trace) knows(test barrel.Test) (up, known bool) {
	if test.Lever == barrel.Uses {
		return t.methods.Has(test.Method), true
	}
	up, known = t.known[test.Lever]
	return up, known
}

func (t *trace) feel(lever barrel.Lever, a barrel.Axis) string {
	if up, known := t.known[lever]; known {
		return strconv.FormatBool(up)
	}
	compare := func(value, relation string, holds func(int) bool) string {
		if n, err := strconv.Atoi(value); err == nil {
			return strconv.FormatBool(holds(n))
		}
		return value + relation
	}
	switch lever { //nolint:exhaustive // the others are felt in the mill
	case barrel.Odd:
		return compare(t.value(a), "&1 == 1", func(n int) bool { return n&1 == 1 })
	case barrel.AtZero:
		return compare(t.value(a), " == 0", func(n int) bool { return n == 0 })
	case barrel.Negative:
		return compare(t.value(a), " < 0", func(n int) bool { return n < 0 })
	case barrel.Positive:
		return compare(t.value(a), " > 0", func(n int) bool { return n > 0 })
	case barrel.Filled:
		if a == barrel.Both {
			t.store(barrel.Head, barrel.Tail)
		} else if a != barrel.Head || t.slots[a].figures != own(a) {
			return compare(t.read(a, "places"), " != 0", func(n int) bool { return n != 0 })
		}
	case barrel.SignsDiffer:
		return t.read(barrel.Head, "places") + " != 0 && (" + t.value(a) + "^" + t.value(barrel.Head) + ")&1 == 1"
	case barrel.Subtracts:
		odd := t.feel(barrel.Odd, barrel.Ingress)
		if t.negate == never {
			return odd
		}
		return t.negate + " != (" + odd + ")"
	case barrel.Negates:
		return t.negate
	case barrel.Keeps:
		return t.operand + ".Keep"
	case barrel.Lays:
		return t.operand + ".Laid != nil"
	case barrel.ExtraFilled:
		t.store(barrel.Head)
	}
	return strings.ReplaceAll(feeling[lever], "AXIS", axisValue(a))
}

// isFollowedCount reports whether a move of the counting apparatus is one that generated code makes.
func isFollowedCount(move barrel.Move) bool {
	if len(move.To) == 0 {
		return move.From < barrel.Leading
	}
	return move.To[0] < barrel.Leading
}

// counts feels what the counters are to take, and returns a function that has them take it.
func (t *trace) counts(moves []barrel.Move) (take func()) {
	var takes []func()
	for _, move := range moves {
		receivers, sign := move.To, "+"
		if len(receivers) == 0 {
			receivers = []barrel.Axis{move.From}
		}
		if len(move.To) == 0 || move.Subtractive {
			sign = "-"
		}
		test := t.condition(move.If)
		if !isFollowedCount(move) || test == never {
			continue
		}
		if move.Primed || move.Part == barrel.Sign || len(move.To) == 0 && move.Fate != barrel.Emptied {
			t.refuse("a route cannot follow %q", move.Words())
		}
		by := t.amount(move)
		if test != always {
			by = t.local("count", "fast.When("+test+", mechanism.Cage("+by+"))")
		}
		for _, to := range receivers {
			takes = append(takes, func() { t.slots[to].value = t.sum(t.value(to), sign, by) })
		}
	}
	return func() {
		for _, take := range takes {
			take()
		}
	}
}

func (t *trace) sum(a, sign, b string) string {
	x, errA := strconv.Atoi(a)
	y, errB := strconv.Atoi(sign + b)
	switch {
	case errA == nil && errB == nil:
		return strconv.Itoa(x + y)
	case b == "0":
		return a
	case a == "0" && sign == "+":
		return b
	case a == b && sign == "-":
		return "0"
	}
	return t.local("count", a+" "+sign+" "+b)
}

func (t *trace) amount(move barrel.Move) string {
	switch {
	case move.From.Counts():
		return t.value(move.From)
	case move.From == barrel.One:
		return "1"
	case move.From == barrel.Length && move.Of != barrel.Both:
		return t.read(move.Of, "length")
	case move.From == barrel.Length:
		t.store(barrel.Head, barrel.Tail)
	case !move.From.IsSector():
		return t.local("count", strings.ReplaceAll(amount(move), "m.Axes["+axisValue(move.From)+"]", t.slots[move.From].figures))
	}
	return t.local("count", amount(move))
}

func (t *trace) move(move barrel.Move, test string) {
	single := func(a barrel.Axis) bool { return isFollowed(a) && !a.Counts() }
	switch giver := t.slots[move.From]; {
	case move.From == barrel.Table && move.Fate == barrel.Emptied:
		t.travel[t.local("places", "m.MultiplesPlaces()")]++
		t.slots[barrel.Table].stale = true
		t.follow(barrel.Move{From: barrel.T1}, always)
	case move.From == barrel.Source && move.Fate != shared && t.operands == nil,
		!single(move.From) && move.From != barrel.Source && (move.From != barrel.One || move.Part != barrel.Sign),
		move.Window != barrel.AllCages, move.Meets != barrel.AtUnits, move.Raised != 0,
		move.Fate != shared && move.From != barrel.One && test != always,
		move.Fate != shared && move.Fate != barrel.Emptied && move.Fate != barrel.Retained,
		slices.ContainsFunc(move.To, func(a barrel.Axis) bool { return !single(a) && a != barrel.Both }):
		t.plainly(move, test)
	case len(move.To) == 0 && move.Fate == barrel.Emptied && move.Part == barrel.Whole &&
		giver.figures == own(move.From) && giver.value == "" && move.From != barrel.Egress:
		// It is most likely at zero already.
		t.plainly(move, test)
		t.slots[move.From] = slot{value: "0", stored: "0"}
	default:
		t.follow(move, test)
	}
}

// plainly writes a move as a single turn has it, on the mill's own registers.
func (t *trace) plainly(move barrel.Move, test string) {
	var axes []barrel.Axis
	for _, a := range append([]barrel.Axis{move.From}, move.To...) {
		if a == barrel.Both {
			axes = append(axes, barrel.Head, barrel.Tail)
		} else if isFollowed(a) {
			axes = append(axes, a)
		}
	}
	for _, a := range axes {
		if t.store(a); move.Part != barrel.Figures {
			t.storeValue(a)
		}
	}
	var w writer
	move.If = nil
	w.moves([]barrel.Move{move})
	t.under(test, strings.NewReplacer("&m.Store[m.Operand.Column]", t.slots[barrel.Source].figures, "m.Operand", t.operand).Replace(w.String()))
	for _, a := range axes {
		if t.forget(a); move.Part != barrel.Figures {
			t.forgetWhole(a)
		}
	}
}

func (t *trace) under(test, code string) {
	if test == always {
		t.line("{\n" + code + "}")
	} else {
		t.line("if " + test + " {\n" + code + "}")
	}
}

// follow makes a move from one axis in the trace's own reckoning, as far as it can.
func (t *trace) follow(move barrel.Move, test string) {
	sets := 0
	if move.From != barrel.One {
		sets = map[barrel.Fate]int{barrel.Emptied: 1, barrel.Retained: 2}[move.Fate]
	}
	giver := &t.slots[move.From]
	if move.Part != barrel.Figures {
		sign := "1"
		if move.From != barrel.One {
			sign = t.value(move.From)
		}
		if test != always {
			sign = t.local("sign", "fast.When("+test+", mechanism.Digit("+sign+"))")
		}
		t.travel[sign] += sets + len(move.To)
		for _, to := range move.To {
			t.turnSign(to, sign, move.Sense(to))
		}
		if move.Fate == barrel.Emptied {
			giver.value = "0"
		}
	}
	if move.Part == barrel.Sign || giver.figures == "" {
		return
	}
	if giver.figures == own(barrel.Head) && slices.ContainsFunc(move.To, func(a barrel.Axis) bool { return !a.Tall() }) {
		t.line("if m.ExtraFigure() != 0 {\nm.DropExtra()\n}")
		t.unfeel(barrel.Head)
	}
	t.travel[t.read(move.From, "places")] += sets
	for _, to := range move.To {
		t.receive(move, to, test)
	}
	if move.Fate == barrel.Emptied {
		giver.stale, giver.figures = giver.stale || giver.figures == own(move.From), ""
	}
}

func (t *trace) turnSign(to barrel.Axis, by string, sense mechanism.Direction) {
	switch before := t.value(to); {
	case by == "0":
	case before == "0" && sense == mechanism.Up:
		t.slots[to].value = by
	default:
		t.slots[to].value = t.local("sign", fmt.Sprintf("fast.Turned(%s, %s, %d)", before, by, sense))
	}
}

func (t *trace) receive(move barrel.Move, to barrel.Axis, test string) {
	places, receiver := t.read(move.From, "places"), &t.slots[to]
	empty := to != barrel.Both && receiver.figures == ""
	if empty && test == always && move.Sense(to) == mechanism.Up {
		t.travel[places]++
		receiver.figures = t.slots[move.From].figures
		if move.From == barrel.Source && t.operands == nil { // whose column may be about to change
			taken := fmt.Sprintf("(&m.Taken[%d])", t.called-1)
			t.line(taken + ".CopyFigures(" + receiver.figures + ")")
			receiver.figures, t.felt[feel{taken, "places"}] = taken, places
		}
		return
	}
	changed := []barrel.Axis{to}
	if to == barrel.Both {
		changed = []barrel.Axis{barrel.Head, barrel.Tail}
	}
	signed := move.Carriage == barrel.CarryingToSign
	if t.store(changed...); signed {
		t.storeValue(to)
		t.store(barrel.Revolutions)
	}
	w := mover{zeroed: map[barrel.Axis]bool{to: empty}}
	if move.Part = barrel.Figures; to == barrel.Both {
		w.addToBoth(move, t.slots[move.From].figures)
	} else {
		w.receive(move, t.slots[move.From].figures, to, own(to))
	}
	t.under(test, "m.Travel += "+places+"\n"+w.String())
	if t.forget(changed...); signed {
		t.forgetWhole(to)
		t.forget(barrel.Revolutions)
	}
}

func (t *trace) obey(order barrel.Order) {
	switch order { //nolint:exhaustive // the others are obeyed in the mill
	case barrel.TakeSign:
		if t.negate = t.operand + ".Negate"; t.operands != nil {
			t.negate = strconv.FormatBool(t.negates && t.started > 0)
		}
		return
	case barrel.FeelUpper:
		t.line("m.TooLong = " + t.feel(barrel.Filled, barrel.PrimedEgress))
		return
	case barrel.FeelDivisor:
		t.line("m.ZeroDivisor = !(" + t.feel(barrel.Filled, barrel.Ingress) + ")")
		return
	case barrel.MarkDouble:
		t.known[barrel.Double] = t.known[barrel.Divides]
		t.line("m.Double = " + t.feel(barrel.Double, 0))
		return
	case barrel.FeelSum, barrel.FeelHead:
		t.store(barrel.Head, barrel.Revolutions)
	}
	t.line(obeying[order])
}
