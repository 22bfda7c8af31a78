package sheet

import "github.com/millwork-sim/millwork/engine"

// A shortcut spares a check most passes of a repeat whose body does not use its counter.
// Every such pass has the same cards. So if a stretch of passes leaves the columns as
// it found them, apart from counts that grow evenly, every further stretch does too,
// and finds nothing new. T is what the check knows of a column.
type shortcut[T any] struct {
	// extend compares a column before and after a stretch of so many rows. If it can, it
	// gives the column after so many more stretches.
	extend func(before, after *T, rows, stretches rowNumber) (T, bool)
	saved  [engine.MaxLoopDepth]snapshot[T]
}

type snapshot[T any] struct {
	frame   frame // as a pass began
	read    rowNumber
	columns []T
}

// firstStretch is doubled until the columns repeat. It lets them go round in two or three passes.
const firstStretch = 6

// take is called at each combinatorial card. It may move the place on, short of a row,
// and bring the columns up to date.
func (s *shortcut[T]) take(p *place, columns []T, before rowNumber) {
	f := p.goingRound()
	if f == nil || f.node.uses.has(f.node.level) {
		return
	}
	n, done := f.node, f.pass-1
	// Passes that are fewer than the columns take less time than a snapshot.
	if stretches := done / firstStretch; done%firstStretch != 0 || stretches&(stretches-1) != 0 ||
		int64(f.passes-done)*int64(1+(p.read-f.began)/rowNumber(done)) < int64(len(columns)) {
		return
	}
	saved := &s.saved[n.level]
	stretch, rows := f.pass-saved.frame.pass, p.read-saved.read
	if saved.frame.node == n && saved.frame.began == f.began && stretch > 0 && s.repeats(saved.columns, columns, rows) {
		stretches := rowNumber(p.skip(f, stretch, before) / stretch)
		for i := range columns {
			columns[i], _ = s.extend(&saved.columns[i], &columns[i], rows, stretches)
		}
	}
	*saved = snapshot[T]{*f, p.read, append(saved.columns[:0], columns...)}
}

func (s *shortcut[T]) repeats(before, after []T, rows rowNumber) bool {
	if len(before) != len(after) {
		return false
	}
	for i := range after {
		if _, ok := s.extend(&before[i], &after[i], rows, 0); !ok {
			return false
		}
	}
	return true
}

// bar is for a check that has found something which further stretches would add to.
func (s *shortcut[T]) bar() {
	for i := range s.saved {
		s.saved[i].frame.node = nil
	}
}
