package search

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// ErrRefused is what the refusal of a program unwraps to.
var ErrRefused = errors.New("the program cannot be optimized")

// The largest sheet that is searched.
const (
	maxRows  = 5_000
	maxTerms = 5_000
)

func refusal(job *programs.Job, line programs.LineNumber, format string, args ...any) error {
	return &programs.Error{File: job.Program().Name(), Line: line, Cause: "cannot be optimized: " + fmt.Sprintf(format, args...), Err: ErrRefused}
}

var firstWord = pattern.Lazy(`^[^\pL#]*(\pL+)`)

// keyword is the word with which a line begins, after any row number.
func keyword(line string) string {
	if found := firstWord().FindStringSubmatch(line); found != nil {
		return strings.ToLower(found[1])
	}
	return ""
}

func checkForm(job *programs.Job) error {
	if job.Program().Kind() != programs.Sheet {
		return refusal(job, 0, "it is a deck, which names no results; write it as a sheet")
	}
	isRow := rowLines(job)
	for i, line := range strings.Split(job.Program().Text(), "\n") {
		number := programs.LineNumber(i + 1)
		if word := keyword(line); !isRow[number] && (word == "repeat" || word == "if" || word == "size") {
			return refusal(job, number, "with %q the rows and columns can differ from size to size and pass to pass, and the search takes one fixed table; optimize the rows of a body as a sheet of their own", word)
		}
	}
	switch {
	case job.UsesCarriages():
		return refusal(job, 0, "it has rows on the carriages, whose numbers have no sign and whose columns share their carries")
	case len(job.ResultColumns()) == 0:
		return refusal(job, 0, `it does not say which columns matter; add a line such as "result x v7"`)
	case job.CardCount() > maxRows:
		return refusal(job, 0, "it has %d rows, and the search takes %d", job.CardCount(), maxRows)
	}
	for index := range engine.CardIndex(job.CardCount()) {
		if row := job.Row(index); len(row.Cards) > maxTerms {
			return refusal(job, row.Line.Number, "row %d has %d variable cards, and the search takes %d", index+1, len(row.Cards), maxTerms)
		}
	}
	return nil
}

func rowLines(job *programs.Job) map[programs.LineNumber]bool {
	lines := map[programs.LineNumber]bool{}
	for row := range engine.CardIndex(job.CardCount()) {
		lines[job.Line(row).Number] = true
	}
	return lines
}
