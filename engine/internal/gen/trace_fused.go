package main

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// fuse follows a loop that a fused run stands for.
func (t *trace) fuse(f fusion, id barrel.ID) {
	head := t.slots[barrel.Head].figures
	switch {
	case f.method == stepDown.method && t.owed == "" && head != "" && t.slots[barrel.Tail].figures == "":
		t.owed, t.slots[barrel.Counter1].value = t.value(barrel.Counter1), "0"
	case f.afterStepping != "" && t.owed != "":
		t.store(barrel.Tail, barrel.PrimedEgress, barrel.Counter2, barrel.Spiral)
		t.call(f, id, fmt.Sprintf("%s(%s, -%s)", f.afterStepping, head, t.owed))
		t.owed = ""
	default:
		t.stepDownIfOwed()
		t.store(f.uses...)
		t.call(f, id, f.method+"()")
	}
}

func (t *trace) stepDownIfOwed() {
	if t.owed == "" {
		return
	}
	t.slots[barrel.Counter1].value, t.owed = t.owed, ""
	t.store(stepDown.uses...)
	t.call(stepDown, barrel.Rest, stepDown.method+"()")
}

// call writes the call of a fused run. If that declines, the whole barrels go on from a vertical.
func (t *trace) call(f fusion, id barrel.ID, method string) {
	if t.enterTravel(); f.mayDecline {
		t.fork("!m."+method, func(t *trace) { t.exit(id) })
	} else {
		t.line("m." + method)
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
