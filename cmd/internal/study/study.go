// Package study words the answers of package bench as tables, JSON and charts:
// comparisons, sweeps, verifications, the calibration and regressions.
package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Study is what a comparison and a sweep share: several programs on several plans.
type Study struct {
	bench.Setup
	Programs []*programs.Program
	Measure  bench.Measure
	// Citation lacks the plans, which are known once they have run.
	Citation cite.Citation
	Style    chart.Style
}

// A scale is how a measure is worded and rounded.
type scale struct {
	name, unit, axis string
	decimals         int
	finest           float64
}

func (s *Study) scale() scale {
	switch s.Measure {
	case bench.MeasureMinutes:
		return scale{"Minutes", "minutes", "minutes on the engine", 2, 1e-6}
	case bench.MeasureTravel:
		return scale{"Wheel travel", "places", "wheel travel (places)", 0, 1}
	case bench.MeasureTurns: // as for the empty measure, below
	}
	return scale{"Turns", "turns", "turns of the engine", 0, 1}
}

// settings lists the letters that were set on the command line.
func (s *Study) settings() []string { return report.Assignments(s.Given) }

// name is a program's name for a narrow column. A path keeps its end, unless that
// would confuse it with another.
func (s *Study) name(program *programs.Program) string {
	short := func(p *programs.Program) string {
		const width = 26
		if name := []rune(p.Name()); len(name) > width {
			return "..." + string(name[len(name)-width+3:])
		}
		return p.Name()
	}
	if slices.ContainsFunc(s.Programs, func(p *programs.Program) bool { return p.Name() != program.Name() && short(p) == short(program) }) {
		return program.Name()
	}
	return short(program)
}

func (s *Study) names() report.Names { return report.Names{Programs: s.Programs, Of: s.name} }

// hasOwnPlans reports whether any program was named with a plan of its own.
func (s *Study) hasOwnPlans() bool { return len(s.OwnPlans) > 0 }

func (s *Study) severalPlans() bool { return len(s.Plans) > 1 || len(s.OwnPlans) > 1 }

// isGrid reports whether several programs each run on the same several plans.
func (s *Study) isGrid() bool { return len(s.Programs) > 1 && len(s.Plans) > 1 && !s.hasOwnPlans() }

// label names a bar or a curve by what sets it apart from the others.
func (s *Study) label(program *programs.Program, plan engine.Plan) string {
	switch {
	case !s.severalPlans():
		return chart.Name(s.name(program))
	case len(s.Programs) < 2:
		return "plan " + plan.String()
	}
	return fmt.Sprintf("%s, plan %v", chart.Name(s.name(program)), plan)
}

// subject names what the bars or curves of a chart have in common.
func (s *Study) subject(plan engine.Plan) string {
	var words string
	if len(s.Programs) == 1 {
		words = ": " + chart.Name(s.name(s.Programs[0]))
	}
	if !s.severalPlans() {
		words += fmt.Sprintf(" on plan %v", plan)
	}
	return words
}

// unlikeNote stands where there is no room to say what each program delivers.
const unlikeNote = "The programs do not deliver the same things, so no winner is named."

// titles says what each program is, if its text does.
func (s *Study) titles() (notes []string) {
	for _, program := range s.Programs {
		if words := citation(program); words != "" {
			notes = append(notes, s.name(program)+":"+words)
		}
	}
	return report.Distinct(notes)
}

// citation gives a program's title and source as sentences, each after a space.
func citation(program *programs.Program) (words string) {
	for _, sentence := range []string{program.Title(), program.Source()} {
		if sentence != "" {
			words += " " + strings.TrimSuffix(report.Shorten(sentence, 300), ".") + "."
		}
	}
	return words
}

// fixed gives a figure to so many decimals, and -1 for as many as it has.
func fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }

// rightColumns makes columns of figures.
func rightColumns(headings ...string) (columns []grid.Column) {
	for _, heading := range headings {
		columns = append(columns, grid.Right(heading))
	}
	return columns
}
