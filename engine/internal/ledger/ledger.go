// Package ledger keeps the counts of a machine. The cores and the card readers
// write in it, and nothing that they do depends on it.
package ledger

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/mechanism"
)

// Turns counts cycles of the clock.
type Turns uint64

// A Count is a number of cards, operations, carries or columns.
type Count uint64

// A Column is the number of a store column, from 0.
type Column int32

// A Tally holds the counts that only ever grow.
type Tally struct {
	Made    [barrel.PhaseCount][barrel.ReachEnd]Turns
	Travel  mechanism.Places // leaving out the carries, which are one place each
	Carries Count

	TablesMade, CardsPassed Count
	Cards
}

// Cards holds the counts of the cards that were read.
type Cards struct {
	GreatOperations, SmallOperations           Count
	OperationCards, VariableCards, NumberCards Count
	// MoreCards1840 is added to VariableCards for the count of 1840. It wraps round if that is the smaller.
	MoreCards1840, OperationRuns Count
}

// Add enters more cards, so many times over.
func (c *Cards) Add(more *Cards, times Count) {
	c.GreatOperations += more.GreatOperations * times
	c.SmallOperations += more.SmallOperations * times
	c.OperationCards += more.OperationCards * times
	c.VariableCards += more.VariableCards * times
	c.NumberCards += more.NumberCards * times
	c.MoreCards1840 += more.MoreCards1840 * times
	c.OperationRuns += more.OperationRuns * times
}

// A Period is a stretch of a run that is counted apart.
type Period uint8

// The periods. Each begins at Reset, and again whenever it is restarted.
const (
	Whole Period = iota
	Lap          // a caller's
	Step         // one card
	periodEnd
)

// An Interval is what a period has seen so far, beside the growth of the tally.
type Interval struct {
	Before  Tally
	Columns Count
	longest mechanism.Cage
	since   epoch
}

// An epoch ends whenever a period is restarted. A column bears the epoch in
// which a card last named it.
type epoch uint64

const (
	untouched epoch = iota
	setByHand
	firstEpoch
)

// A Ledger is the cost of everything since Reset.
type Ledger struct {
	Tally
	// Longest is the longest chain of carries in this epoch.
	Longest mechanism.Cage

	epoch     epoch
	named     []epoch
	touched   []Column
	intervals [periodEnd]Interval
}

// New returns an empty ledger for a store of so many columns.
func New(columns Column) Ledger {
	l := Ledger{named: make([]epoch, columns)}
	l.Reset()
	return l
}

// Reset forgets everything.
func (l *Ledger) Reset() {
	for _, c := range l.touched {
		l.named[c] = untouched
	}
	l.Tally = Tally{}
	l.Longest, l.epoch, l.touched = 0, firstEpoch, l.touched[:0]
	for period := range l.intervals {
		// Most runs restart no period, and leave nothing here to clear.
		if in := &l.intervals[period]; in.since == firstEpoch {
			in.Columns, in.longest = 0, 0
		} else {
			*in = Interval{since: firstEpoch}
		}
	}
}

// Name enters a column that a card has named.
func (l *Ledger) Name(c Column) {
	if l.named[c] != l.epoch {
		l.nameAnew(c)
	}
}

// NameAll enters several.
func (l *Ledger) NameAll(columns []Column) {
	if l.epoch != firstEpoch {
		for _, c := range columns {
			l.Name(c)
		}
		return
	}
	named, now := l.named, l.intervals[Whole].Columns
	for _, c := range columns {
		if named[c] == untouched {
			l.touched = append(l.touched, c)
		}
		if named[c] != firstEpoch {
			named[c] = firstEpoch
			now++
		}
	}
	for period := range l.intervals { // none has been restarted
		l.intervals[period].Columns = now
	}
}

func (l *Ledger) nameAnew(c Column) {
	l.Touch(c)
	last := l.named[c]
	l.named[c] = l.epoch
	for period := range l.intervals {
		if in := &l.intervals[period]; last < in.since {
			in.Columns++
		}
	}
}

// Touch enters a column that may have been moved off zero.
func (l *Ledger) Touch(c Column) {
	if l.named[c] == untouched {
		l.named[c] = setByHand
		l.touched = append(l.touched, c)
	}
}

// Touched is the only columns that can stand off zero, in no order.
func (l *Ledger) Touched() []Column { return l.touched }

// Total is the number of turns made.
func (l *Ledger) Total() Turns {
	var total Turns
	for i := range l.Made {
		total += l.Made[i][barrel.NoCarry] + l.Made[i][barrel.OneAxis] + l.Made[i][barrel.BothAxes]
	}
	return total
}

// Since gives a period so far, and its longest chain of carries.
func (l *Ledger) Since(p Period) (*Interval, mechanism.Cage) {
	return &l.intervals[p], max(l.intervals[p].longest, l.Longest)
}

// Restart begins a period again, and leaves the others as they were.
func (l *Ledger) Restart(p Period) {
	for period := range l.intervals {
		l.intervals[period].longest = max(l.intervals[period].longest, l.Longest)
	}
	l.Longest = 0
	l.epoch++
	in := &l.intervals[p]
	in.Before, in.Columns, in.longest, in.since = l.Tally, 0, 0, l.epoch
}
