package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A trace follows one way through the barrels, and knows what stands on each axis.
// A number that only passes from axis to axis is left in its register, signs and
// counts are held in variables, and travel is added up. All go back to the mill
// before a fused run that needs them, and at the end.
type trace struct {
	*source
	route
	*whole
	code *block
	// passed is the verticals on the way here, each with the operands that had then been called.
	passed []visit

	slots  [barrel.AxisEnd]slot
	felt   map[feel]string // variables that have what was read from a register
	travel terms
	made   terms

	// owed is the count of a stepping down that has not been written yet, in case a quotient can make it.
	owed string

	started, called int
	operand, negate string
	storedNegate    string // what the mill has for that lever, if the route has set it
}

// A whole is what all the ways through one route share.
type whole struct {
	locals   int
	visits   int
	refusals []error
}

type visit struct {
	id              barrel.ID
	started, called int
}

// refuse notes something that a route cannot be written for.
func (t *trace) refuse(format string, args ...any) {
	t.refusals = append(t.refusals, fmt.Errorf("%s: %s", t.name(), fmt.Sprintf(format, args...)))
}

func (t *trace) parse(text string) fragment {
	f, err := parse(text)
	if err != nil {
		t.refuse("%v", err)
	}
	return f
}

func (t *trace) add(s statement) { t.code.statements = append(t.code.statements, s) }

func (t *trace) line(text string) { t.add(action{t.parse(text)}) }

// A slot is what is known of an axis.
type slot struct {
	figures string // the register that has them, or nothing if they are 0
	stale   bool   // the axis's own register may have others
	// value is the sign, or a counter's count, and stored is what the mill has for
	// it. Either is empty if it is not known.
	value, stored string
}

type feel struct{ register, what string }

// terms are Go expressions, each taken so many times.
type terms map[string]int

func atRest(s *source, r route) *trace {
	t := &trace{source: s, route: r, whole: new(whole), code: new(block), felt: map[feel]string{}, travel: terms{}, made: terms{}}
	t.known = maps.Clone(r.known)
	for _, a := range followed() {
		switch a { //nolint:exhaustive // the others are at zero when the barrels rest
		case barrel.Ingress, barrel.PrimedIngress, barrel.Egress, barrel.PrimedEgress, barrel.T1, barrel.Offset, barrel.Origin:
			t.forgetWhole(a)
		default:
			t.slots[a] = slot{value: "0", stored: "0"}
		}
	}
	return t
}

// followed is the axes that have slots. The rest of the table is only ever made or cleared whole.
func followed() (axes []barrel.Axis) {
	for a := range barrel.Combinatorial1 {
		if a <= barrel.Spare || a == barrel.T1 || a.Counts() {
			axes = append(axes, a)
		}
	}
	return axes
}

func isFollowed(a barrel.Axis) bool { return slices.Contains(followed(), a) }

func own(a barrel.Axis) string { return "(" + register(a) + ")" }

func (t *trace) local(kind, expression string) string {
	t.locals++
	name := fmt.Sprint(kind, t.locals)
	t.add(declaration{local(name), t.parse(expression)})
	return name
}

// fork writes a way that is taken if the test holds, and that ends the function.
func (t *trace) fork(test string, way func(*trace)) {
	other := *t
	other.known, other.felt, other.travel, other.made = maps.Clone(t.known), maps.Clone(t.felt), maps.Clone(t.travel), maps.Clone(t.made)
	other.code, other.passed = new(block), slices.Clip(t.passed)
	t.add(choice{t.parse(test), other.code})
	way(&other)
}

func (t *trace) supply(source, operand string) {
	t.slots[barrel.Source], t.operand = slot{figures: source, value: t.local("sign", source+".Sign")}, operand
}

// read gives the places or the length of an axis's figures.
func (t *trace) read(a barrel.Axis, what string) string {
	key := feel{t.slots[a].figures, what}
	if key.register == "" {
		return "0"
	}
	if t.felt[key] == "" {
		t.felt[key] = t.local(what, key.register+map[string]string{"places": ".Places", "length": ".Figures.Figures()"}[what])
	}
	return t.felt[key]
}

func valueIn(a barrel.Axis) string {
	if a.Counts() {
		return "m.Count[" + axisValue(a) + "]"
	}
	return own(a) + ".Sign"
}

// value gives an axis's sign, or a counter's count.
func (t *trace) value(a barrel.Axis) string {
	s := &t.slots[a]
	if s.value == "" {
		s.value = t.local("was", valueIn(a))
		s.stored = s.value
	}
	return s.value
}

func (t *trace) storeValue(a barrel.Axis) {
	if s := &t.slots[a]; s.value != s.stored {
		t.line(valueIn(a) + " = " + s.value)
		s.stored = s.value
	}
}

// store puts the figures of axes in their own registers, and counts in the mill.
func (t *trace) store(axes ...barrel.Axis) {
	for _, a := range axes {
		if a.Counts() {
			t.storeValue(a)
			continue
		}
		s := &t.slots[a]
		if s.figures == own(a) {
			continue
		}
		for _, borrower := range followed() {
			if t.slots[borrower].figures == own(a) {
				t.store(borrower)
			}
		}
		from := s.figures
		if t.unfeel(a); from != "" {
			t.line(own(a) + ".CopyFigures(" + from + ")")
			s.figures = own(a)
			for _, what := range []string{"places", "length"} {
				t.felt[feel{own(a), what}] = t.felt[feel{from, what}]
			}
		} else if s.stale {
			t.line(own(a) + ".ZeroFigures()")
		}
		s.stale = false
	}
}

func (t *trace) unfeel(a barrel.Axis) {
	maps.DeleteFunc(t.felt, func(key feel, _ string) bool { return key.register == own(a) })
}

// forget follows code that may have changed the stored figures or counts.
func (t *trace) forget(axes ...barrel.Axis) {
	for _, a := range axes {
		if s := &t.slots[a]; a.Counts() {
			s.value, s.stored = "", ""
		} else {
			s.figures, s.stale = own(a), false
			t.unfeel(a)
		}
	}
}

func (t *trace) forgetWhole(a barrel.Axis) {
	t.forget(a)
	t.slots[a].value, t.slots[a].stored = "", ""
}

func (t *trace) enterTravel() {
	var sum []string
	for _, term := range slices.Sorted(maps.Keys(t.travel)) {
		if term != "0" && t.travel[term] != 0 {
			sum = append(sum, strings.TrimPrefix(fmt.Sprintf("%d*mechanism.Places(%s)", t.travel[term], term), "1*"))
		}
	}
	if clear(t.travel); sum != nil {
		t.line("m.Travel += " + strings.Join(sum, " + "))
	}
}

func (t *trace) writeBack() {
	t.stepDownIfOwed()
	for _, a := range followed() {
		t.store(a)
		t.storeValue(a)
	}
	if table := &t.slots[barrel.Table]; table.stale {
		t.line("m.ZeroMultiples()")
		table.stale = false
	}
	if t.negate != t.storedNegate {
		t.line("m.Negate = " + t.negate)
		t.storedNegate = t.negate
	}
	t.enterTravel()
	for _, turns := range slices.Sorted(maps.Keys(t.made)) {
		t.line(fmt.Sprintf("%s += %d", turns, t.made[turns]))
	}
	clear(t.made)
}
