package study

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// How many of the lines that differ are given.
const (
	changesInText    = 20
	changesInRecords = 10_000
)

// AddProfile runs the job of a trial again, to charge its turns to its lines. It is
// for a comparison of two runs, and follows Add.
func (c *Comparison) AddProfile(ctx context.Context, job *programs.Job, options engine.Options) error {
	if err := profile.CheckMemory(job, profile.ByLine); err != nil {
		return err
	}
	charges := profile.Follow(job, &options)
	_ = job.Run(ctx, options) // the trial has told of any stop
	c.profiles = append(c.profiles, charges.Lines())
	return ctx.Err()
}

// A profileDifference is the "profile" of the JSON.
type profileDifference struct {
	Phases []phaseChange `json:"phases"`
	Lines  []lineChange  `json:"lines"`
	differ int           // lines, some of which may be left out
}

type phaseChange struct {
	Phase  engine.Phase `json:"phase"`
	Old    engine.Turns `json:"old"`
	New    engine.Turns `json:"new"`
	Change int64        `json:"change"`
}

type lineChange struct {
	Old    *report.ProfileLine `json:"old,omitempty"`
	New    *report.ProfileLine `json:"new,omitempty"`
	Change int64               `json:"change"`
}

// difference is nil unless the runs were profiled.
func (c *Comparison) difference(mostLines int) *profileDifference {
	if len(c.profiles) != 2 {
		return nil
	}
	changes := profile.Differences(c.profiles[0], c.profiles[1])
	d := &profileDifference{Phases: []phaseChange{}, Lines: []lineChange{}, differ: len(changes)}
	for _, change := range changes[:min(len(changes), mostLines)] {
		d.Lines = append(d.Lines, lineChange{profileLine(change.Old), profileLine(change.New), change.Turns()})
	}
	before := maps.Collect(c.runs[0].Cost.Phases.All())
	for phase, turns := range c.runs[1].Cost.Phases.All() {
		if turns != before[phase] {
			d.Phases = append(d.Phases, phaseChange{phase, before[phase], turns, int64(turns) - int64(before[phase])})
		}
	}
	return d
}

func profileLine(line *profile.Line) *report.ProfileLine {
	if line == nil {
		return nil
	}
	return &report.ProfileLine{File: line.File, Number: line.Number, Text: line.Text, Turns: line.Turns}
}

func (c phaseChange) cells() []string {
	return []string{fmt.Sprintf("%+d", c.Change), fmt.Sprint(c.Old), fmt.Sprint(c.New)}
}

func (c lineChange) cells() []string {
	cells := []string{fmt.Sprintf("%+d", c.Change), "", "", "", "", strings.Join(strings.Fields(cmp.Or(c.New, c.Old).Text), " ")}
	for side, line := range []*report.ProfileLine{c.Old, c.New} {
		if line != nil {
			cells[1+side], cells[3+side] = fmt.Sprint(line.Turns), fmt.Sprintf("%s:%d", line.File, line.Number)
		}
	}
	return cells
}

func (c *Comparison) addDifference(document *grid.Document) {
	d := c.difference(changesInText)
	if d == nil {
		return
	}
	phases := grid.Table{Title: "Phases whose turns differ", Columns: append(rightColumns("change", "old", "new"), grid.Left("phase"))}
	for _, change := range d.Phases {
		phases.Add(append(change.cells(), report.PhaseName(change.Phase))...)
	}
	lines := grid.Table{Title: "Lines whose turns differ", Columns: append(rightColumns("change", "old", "new"), grid.Left("old line"), grid.Left("new line"), grid.Left("text"))}
	if d.differ > len(d.Lines) {
		lines.Title += fmt.Sprintf(": the greatest %d of %d", len(d.Lines), d.differ)
	}
	for _, change := range d.Lines {
		cells := change.cells()
		lines.Add(append(cells[:5], report.Shorten(cells[5], 40))...)
	}
	for _, table := range []*grid.Table{&phases, &lines} {
		if table.Rows == nil {
			document.Paragraph(table.Title + ": none.")
		} else {
			document.Table(table, 1)
		}
	}
}

// records has a row for each phase, and then for each line.
func (d *profileDifference) records() *grid.Table {
	table := &grid.Table{Columns: rightColumns("phase", "change", "old_turns", "new_turns", "old_line", "new_line", "text")}
	for _, change := range d.Phases {
		table.Add(append([]string{string(change.Phase)}, change.cells()...)...)
	}
	for _, change := range d.Lines {
		table.Add(append([]string{""}, change.cells()...)...)
	}
	return table
}
