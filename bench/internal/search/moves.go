package search

import (
	"slices"

	"github.com/millwork-sim/millwork/programs/expression"
)

// A way is how a row comes by its table.
type way uint8

const (
	plain way = iota
	lead      // it makes a table that the next row holds
	held
)

// A move writes the next row.
type move struct {
	step  stepID
	way   way
	first uint8 // the factor that goes first, or whose table is held
	// release gives up the column of that factor: all its other products follow by the held table.
	release bool
}

// A stepSet is the steps that are written.
type stepSet []uint64

func (s stepSet) has(id stepID) bool { return s[id/64]>>(id%64)&1 == 1 }

func (s stepSet) with(id stepID) stepSet {
	s = slices.Clone(s)
	s[id/64] |= 1 << (id % 64)
	return s
}

// A position is all that the rows still to come depend on.
type position struct {
	written  [2]uint64 // a bit for each of the first 128 steps, and a hash of any others
	table    valueID
	mustHold bool
	released bool
}

// A state is a position, with the best way to it.
type state struct {
	position
	turns      turns
	left       turns // the least of the steps to come
	rows       int
	live, peak Columns
	last       move
	before     *state
	done       stepSet
}

func mark(id stepID) (bits [2]uint64) {
	if id < 128 {
		bits[id/64] = 1 << (id % 64)
		return bits
	}
	x := uint64(id)
	for i := range bits {
		for range 3 {
			x = (x ^ x>>29) * 0x9fb21c651e98df25
		}
		bits[i] = x ^ x>>32
	}
	return bits
}

// bound is the fewest turns that a sheet which begins so can take.
func (t *task) bound(s *state) turns { return s.turns + max(s.left-t.making[s.table], 0) }

// exists tells whether a value is there to be read, once the step also is written.
func (t *task) exists(id valueID, done stepSet, also stepID) bool {
	maker := t.stepOf[id]
	return maker == noStep || maker == also || done.has(maker)
}

func (t *task) ready(id stepID, done stepSet, also stepID) bool {
	if done.has(id) || id == also {
		return false
	}
	for _, r := range slices.Backward(t.steps[id].reads) {
		if !t.exists(r.value, done, also) {
			return false
		}
	}
	return true
}

// lastReader tells whether no step but this one has yet to read a value.
func (t *task) lastReader(id valueID, done stepSet, this stepID) bool {
	for _, reader := range slices.Backward(t.readers[id]) {
		if reader != this && !done.has(reader) {
			return false
		}
	}
	return true
}

// canLend tells whether some product could hold the table after this step.
func (t *task) canLend(table valueID, done stepSet, this stepID) bool {
	return slices.ContainsFunc(t.readers[table], func(id stepID) bool { return t.steps[id].Kind == expression.Product && t.ready(id, done, this) })
}

// canRelease tells whether all that still needs a factor could follow this step, by its table.
func (t *task) canRelease(table valueID, done stepSet, this stepID) bool {
	if t.isResult[table] || t.lastReader(table, done, this) {
		return false
	}
	for _, id := range slices.Backward(t.readers[table]) {
		if id == this || done.has(id) {
			continue
		}
		s := &t.steps[id]
		if s.Kind != expression.Product || len(s.reads) == 1 {
			return false
		}
		other := s.Terms[1-s.placeOf(table)].Value
		if _, follows := slices.BinarySearch(t.readers[table], t.stepOf[other]); !follows && !t.exists(other, done, this) {
			return false
		}
	}
	return true
}

func (s *step) placeOf(factor valueID) uint8 {
	if s.Terms[0].Value == factor {
		return 0
	}
	return 1
}

// moves offers the rows that can come next, from at most so many steps that make or hold
// a table, and reports whether those were all. If eager, a step that is alone goes at once.
func (t *task) moves(s *state, eager bool, most int, offer func(move)) (all bool) {
	all = true
	holders := 0
	for _, id := range t.readers[s.table] {
		if step := &t.steps[id]; step.Kind == expression.Product && t.ready(id, s.done, noStep) {
			if holders++; holders > most {
				all = false
				break
			}
			if len(step.reads) == 1 && t.canRelease(s.table, s.done, id) {
				offer(move{id, held, 0, true})
			}
			offer(move{id, held, step.placeOf(s.table), false})
		}
	}
	if s.mustHold {
		return all
	}
	ready := make([]stepID, 0, window)
	for id := range stepID(len(t.steps)) {
		switch {
		case !t.ready(id, s.done, noStep):
		case eager && t.steps[id].alone:
			t.fresh(s, id, offer)
			return all
		default:
			ready = append(ready, id)
		}
	}
	for _, id := range ready[:min(len(ready), most)] {
		t.fresh(s, id, offer)
	}
	return all && len(ready) <= most
}

// fresh offers the ways to write a step without a held table.
func (t *task) fresh(s *state, id stepID, offer func(move)) {
	step := &t.steps[id]
	if step.Kind == expression.Product && step.price.plain[1] < step.price.plain[0] {
		offer(move{step: id, first: 1})
	} else {
		offer(move{step: id})
	}
	if step.alone {
		return
	}
	for first, r := range step.reads {
		if t.canLend(r.value, s.done, id) {
			if t.canRelease(r.value, s.done, id) {
				offer(move{id, lead, uint8(first), true})
			}
			offer(move{id, lead, uint8(first), false})
		}
	}
}

// after is the state that a move leads to, without its set of steps.
func (t *task) after(s *state, m move) state {
	step, bits := &t.steps[m.step], mark(m.step)
	next := state{rows: s.rows + 1, left: s.left - step.least, last: m, before: s}
	next.written = [2]uint64{s.written[0] ^ bits[0], s.written[1] ^ bits[1]}
	next.turns = s.turns + [...]turns{plain: step.price.plain[m.first], lead: step.price.lead[m.first], held: step.price.held[m.first]}[m.way]
	table := step.Terms[m.first].Value
	if m.way != plain && !t.lastReader(table, s.done, m.step) {
		next.table, next.released = table, m.release || s.released
		next.mustHold = m.way == lead || next.released
	}
	// The result needs a column of its own, unless an operand leaves one by being read.
	during, freed, extra := s.live, Columns(0), Columns(1)
	if next.rows == len(t.steps) {
		during += Columns(len(t.loose))
	}
	for _, r := range step.reads {
		if m.way == held && r.value == table {
			if r.times--; s.released {
				continue
			}
		}
		if t.values[r.value].Kind == expression.Set && !slices.ContainsFunc(t.readers[r.value], s.done.has) {
			during++
		}
		if m.release && r.value == table || !t.isResult[r.value] && t.lastReader(r.value, s.done, m.step) {
			if freed++; r.times > 0 {
				extra = 0
			}
		}
	}
	next.live, next.peak = during-freed+1, max(s.peak, during+extra)
	return next
}
