package main

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// fuse follows a loop that a fused run stands for.
func (t *trace) fuse(f fusion, id barrel.ID) {
	head := t.slots[barrel.Head].figures
	switch {
	case f.method == stepDown.method && t.owed == "" && head != "" && t.slots[barrel.Tail].figures == "":
		t.owed, t.slots[barrel.Counter1].value = t.value(barrel.Counter1), "0"
	case f.takesOwed && t.owed != "":
		t.store(slices.DeleteFunc(slices.Clone(f.uses), func(a barrel.Axis) bool { return a == barrel.Head })...)
		t.call(f, id, fmt.Sprintf("m.%s(fast.Owed{Dividend: %s, Cages: -%s})", f.method, head, t.owed))
		t.owed = ""
	default:
		t.stepDownIfOwed()
		t.store(f.uses...)
		t.call(f, id, f.call())
	}
}

func (t *trace) stepDownIfOwed() {
	if t.owed == "" {
		return
	}
	t.slots[barrel.Counter1].value, t.owed = t.owed, ""
	t.store(stepDown.uses...)
	t.call(stepDown, barrel.Rest, stepDown.call())
}

// call writes the call of a fused run. If that declines, the whole barrels go on from a vertical.
func (t *trace) call(f fusion, id barrel.ID, code string) {
	if t.enterTravel(); f.mayDecline {
		t.fork("!"+code, func(t *trace) { t.exit(id) })
	} else {
		t.line(code)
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
