package profile

import (
	"iter"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostWritten bounds the cards or rows that a program has, with its loops rolled up.
func mostWritten(job *programs.Job) engine.Count {
	if job.Program().Kind() == programs.Deck {
		return job.CardCount()
	}
	return min(job.CardCount(), engine.Count(strings.Count(job.Program().Text(), "\n")+1))
}

// A Folder lets one pass of a sheet's row stand for all, so that a total kept
// for each card does not grow with the passes.
type Folder struct {
	job   *programs.Job
	first map[programs.LineNumber]engine.CardIndex // nil if the rows are no more than the lines
}

// NewFolder returns a Folder that has been asked for no card.
func NewFolder(job *programs.Job) Folder {
	if mostWritten(job) == job.CardCount() {
		return Folder{}
	}
	return Folder{job, map[programs.LineNumber]engine.CardIndex{}}
}

// Folds reports whether any card stands for another.
func (f Folder) Folds() bool { return f.first != nil }

// Fold gives the card that stands for this one: itself, or the first of its line to be asked for.
func (f Folder) Fold(card engine.CardIndex) engine.CardIndex {
	if !f.Folds() {
		return card
	}
	line := f.job.Line(card).Number
	first, seen := f.first[line]
	if !seen {
		f.first[line], first = card, card
	}
	return first
}

// Written yields in order the cards that stand for all the others. It ends as soon
// as every line has been met, which is usually within the first pass.
func Written(job *programs.Job) iter.Seq[engine.CardIndex] {
	return func(yield func(engine.CardIndex) bool) {
		folder, left := NewFolder(job), job.CardCount()
		if folder.Folds() {
			left = rowsRead(job.Program().Outline())
		}
		for card := engine.CardIndex(0); left > 0 && engine.Count(card) < job.CardCount(); card++ {
			if folder.Fold(card) == card {
				if left--; !yield(card) {
					return
				}
			}
		}
	}
}

func rowsRead(body []programs.Statement) (rows engine.Count) {
	for _, s := range body {
		if s.Body == nil {
			rows++
		} else if s.Passes > 0 {
			rows += rowsRead(s.Body)
		}
	}
	return rows
}
