package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// A search is for the nearest reading of some lines, from a moment as the viewer names it.
type search struct {
	Lines []programs.LineNumber `json:"lines"`
	Back  bool                  `json:"back"`
	Turn  engine.Turns          `json:"turn"`
	Unit  mechanism.Units       `json:"unit"` // 0 at the end of the turn
	Row   engine.CardIndex      `json:"row"`  // from 1, if a card that takes no turn is marked
}

// A moment is so many whole turns, then any cards that take none, and then units of the next turn.
type moment struct {
	made engine.Turns
	unit mechanism.Units
	row  engine.CardIndex
}

func (m moment) compare(other moment) int {
	return cmp.Or(cmp.Compare(m.made, other.made), cmp.Compare(m.unit, other.unit), cmp.Compare(m.row, other.row))
}

func (m moment) String() string {
	if m.unit > 0 {
		return fmt.Sprintf("turn=%d&unit=%d", m.made+1, m.unit)
	}
	return fmt.Sprintf("turn=%d&row=%d", m.made, m.row)
}

func (s search) start() moment {
	if s.Unit > 0 && s.Turn > 0 {
		return moment{made: s.Turn - 1, unit: s.Unit}
	}
	return moment{made: s.Turn, row: s.Row}
}

var errFound = errors.New("the breakpoint is found")

// An arrival is a moment at which the run comes to a line. A breakpoint on any line
// from First to Last stops there: a line with no card, such as a comment, stands for the next that has one.
type arrival struct {
	First  programs.LineNumber `json:"first"`
	Last   programs.LineNumber `json:"last"`
	Moment string              `json:"moment"`
}

// followLines runs the job, and calls visit for each card until that returns false.
// The arrival is nil for a card that only goes on with an include.
func (l *loaded) followLines(ctx context.Context, visit func(moment, func() *arrival) bool) error {
	var lines []programs.LineNumber
	for card := range profile.Written(l.job) {
		lines = append(lines, ownLine(l.job, card))
	}
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))
	machine := l.job.Machine()
	var made engine.Turns
	var at moment
	var line, last programs.LineNumber
	var current engine.CardIndex
	arrived := func() *arrival {
		// An include card is reached once, however many cards it brings in.
		if last == line && l.job.IncludedFrom(current) != nil {
			return nil
		}
		a := &arrival{First: 1, Last: line}
		if i, _ := slices.BinarySearch(lines, line); i > 0 {
			a.First = lines[i-1] + 1
		}
		return a
	}
	options := l.options()
	options.AfterCard = func(card engine.CardIndex) error {
		at = moment{made: made, unit: 1}
		if made = machine.Turns(); made == at.made {
			at.unit, at.row = 0, card+1
		}
		if current, last, line = card, line, ownLine(l.job, card); !visit(at, arrived) {
			return errFound
		}
		return nil
	}
	err := l.job.Run(ctx, options)
	if _, stopped := errors.AsType[*engine.Stop](err); stopped && machine.Turns() > made {
		_ = options.AfterCard(machine.Card()) // the card that was cut short
	}
	return ctx.Err()
}

// breakpoint answers with no moment if the lines are not read that way.
func (l *loaded) breakpoint(ctx context.Context, s search, a *answer) error {
	start := s.start()
	return l.followLines(ctx, func(at moment, arrived func() *arrival) bool {
		order := at.compare(start)
		if order != 0 && order < 0 == s.Back {
			if to := arrived(); to != nil && slices.ContainsFunc(s.Lines, to.covers) {
				a.Breakpoint = at.String()
			}
		}
		return s.Back && order < 0 || !s.Back && a.Breakpoint == ""
	})
}

func (a *arrival) covers(line programs.LineNumber) bool { return a.First <= line && line <= a.Last }

// listArrivals gives a window every moment at which a breakpoint could stop Play.
func (l *loaded) listArrivals(ctx context.Context, w *window) error {
	w.Arrivals = []arrival{}
	return l.followLines(ctx, func(at moment, arrived func() *arrival) bool {
		if at.made > w.To || at.made == w.To && at.unit > 0 {
			return false
		}
		if at.made+1 >= w.From {
			if to := arrived(); to != nil {
				to.Moment = at.String()
				w.Arrivals = append(w.Arrivals, *to)
			}
		}
		return true
	})
}

// ownLine gives the line of the program that is a card, or includes it.
func ownLine(job *programs.Job, card engine.CardIndex) programs.LineNumber {
	if includes := job.IncludedFrom(card); includes != nil {
		return includes[len(includes)-1].Number
	}
	return job.Line(card).Number
}
