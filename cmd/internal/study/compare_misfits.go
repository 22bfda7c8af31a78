package study

import (
	"fmt"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

// A misfitJSON is one of the "left_out" of a report.
type misfitJSON struct {
	Program string       `json:"program"`
	Plan    jsonout.Plan `json:"plan"`
	Reason  string       `json:"reason"`
}

func misfitsJSON(leftOut []bench.Misfit) (all []misfitJSON) {
	for _, m := range leftOut {
		all = append(all, misfitJSON{m.Program, jsonout.Plan{Plan: m.Plan}, m.Reason})
	}
	return all
}

// MisfitNote says why a program of the catalogue is left out.
func MisfitNote(m bench.Misfit) string {
	return fmt.Sprintf("%s is left out, since it does not fit plan %v: %s", m.Program, m.Plan, m.Reason)
}

// MisfitNotes has one for each program that is left out.
func (c *Comparison) MisfitNotes() []string { return misfitNotes(c.LeftOut) }

func misfitNotes(leftOut []bench.Misfit) (notes []string) {
	for _, misfit := range leftOut {
		notes = append(notes, MisfitNote(misfit)+".")
	}
	return notes
}

// misfitNames is as much of those notes as a chart's metadata needs.
func (c *Comparison) misfitNames() []string {
	if len(c.LeftOut) == 0 {
		return nil
	}
	var names []string
	for _, misfit := range c.LeftOut {
		names = append(names, misfit.Program)
	}
	return []string{report.Clause("Left out for want of columns or figures: ", names) + "."}
}
