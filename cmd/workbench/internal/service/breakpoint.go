package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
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

// breakpoint answers with no moment if the lines are not read that way.
func (l *loaded) breakpoint(ctx context.Context, s search, a *answer) error {
	var lines []programs.LineNumber
	for card := range profile.Written(l.job) {
		lines = append(lines, ownLine(l.job, card))
	}
	stops, start, machine := stopsAt(lines, s.Lines), s.start(), l.job.Machine()
	var made engine.Turns
	var last programs.LineNumber
	options := l.options()
	options.AfterCard = func(card engine.CardIndex) error {
		at := moment{made: made, unit: 1}
		if made = machine.Turns(); made == at.made {
			at.unit, at.row = 0, card+1
		}
		// An include card is reached once, however many cards it brings in.
		line := ownLine(l.job, card)
		hit := stops[line] && (last != line || l.job.IncludedFrom(card) == nil)
		order := at.compare(start)
		if last = line; hit && order != 0 && order < 0 == s.Back {
			a.Breakpoint = at.String()
		}
		if s.Back && order >= 0 || !s.Back && a.Breakpoint != "" {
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

// ownLine gives the line of the program that is a card, or includes it.
func ownLine(job *programs.Job, card engine.CardIndex) programs.LineNumber {
	if includes := job.IncludedFrom(card); includes != nil {
		return includes[len(includes)-1].Number
	}
	return job.Line(card).Number
}

// stopsAt lets a line with no card, such as a comment, stand for the next that has one.
func stopsAt(lines, wanted []programs.LineNumber) map[programs.LineNumber]bool {
	sorted, stops := append(slices.Compact(slices.Sorted(slices.Values(lines))), math.MaxInt32), map[programs.LineNumber]bool{}
	for _, line := range wanted {
		next, _ := slices.BinarySearch(sorted, min(line, math.MaxInt32))
		stops[sorted[next]] = true
	}
	return stops
}
