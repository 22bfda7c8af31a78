package profile

import (
	"cmp"
	"slices"

	"github.com/aymanbagabas/go-udiff/lcs"

	"github.com/millwork-sim/millwork/engine"
)

// A Change is a line whose turns differ between two programs. Old or New is nil
// if only the other program has the line.
type Change struct{ Old, New *Line }

// Turns is how many more the new line takes.
func (c Change) Turns() int64 { return int64(c.New.turnsOrZero()) - int64(c.Old.turnsOrZero()) }

func (l *Line) turnsOrZero() engine.Turns {
	if l == nil {
		return 0
	}
	return l.Turns
}

// Differences matches lines as a diff does, by what they say, and gives those whose
// turns differ, the greatest change first.
func Differences(before, after []Line) (changes []Change) {
	add := func(c Change) {
		if c.Turns() != 0 {
			changes = append(changes, c)
		}
	}
	i, j := 0, 0
	end := lcs.Diff{Start: len(before), End: len(before), ReplStart: len(after), ReplEnd: len(after)}
	for _, edit := range append(lcs.DiffLines(cardsOf(before), cardsOf(after)), end) {
		for ; i < edit.Start; i, j = i+1, j+1 {
			add(Change{&before[i], &after[j]})
		}
		for ; i < edit.End; i++ {
			add(Change{Old: &before[i]})
		}
		for ; j < edit.ReplEnd; j++ {
			add(Change{New: &after[j]})
		}
	}
	slices.SortStableFunc(changes, func(a, b Change) int { return cmp.Compare(max(b.Turns(), -b.Turns()), max(a.Turns(), -a.Turns())) })
	return changes
}

func cardsOf(lines []Line) []string {
	cards := make([]string, len(lines))
	for i, line := range lines {
		cards[i] = line.card
	}
	return cards
}
