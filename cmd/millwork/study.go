package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostInAStudy limits programs times plans, each of which is a machine in memory.
const mostInAStudy = 1000

// study is what compare and sweep share: several programs on several plans.
type study struct {
	cli.Loader
	format   grid.Format
	chart    string
	measure  bench.Measure
	plans    []engine.Plan
	programs []*programs.Program
	given    []bench.Given
}

func (s *study) addFlags(cmd *cobra.Command, measured string) {
	cli.PlanFlag(cmd, "a design of the engine, repeated for each", func(plan engine.Plan) { s.plans = append(s.plans, plan) })
	s.AddLoadFlags(cmd)
	cli.Format(cmd, &s.format, grid.Formats()...)
	cli.Choice(cmd, "measure", measured, &s.measure, bench.MeasureTurns, bench.MeasureMinutes, bench.MeasureTravel)
	cli.Flag(cmd, "chart", "FILE", "", "draw a chart too, as .svg, .png or .pdf", func(path string) error {
		s.chart = path
		return cli.CheckPicturePath(path)
	})
}

// sort parts the arguments into the names of programs and the letters that are set.
func (s *study) sort(args []string) (names []string) {
	for _, arg := range args {
		letter, value, sets := strings.Cut(arg, "=")
		if _, err := os.Stat(arg); sets && err != nil {
			s.given = append(s.given, bench.Given{Letter: letter, Value: value})
		} else {
			names = append(names, arg)
		}
	}
	return names
}

// open reads the programs, once it is known that a chart can hold them.
func (s *study) open(cmd *cobra.Command, names []string, mostInAChart int) error {
	switch count := len(names) * max(1, len(s.plans)); {
	case count > mostInAStudy:
		return cli.Usagef(cmd, "these programs and plans make %d pairs, and the limit is %d; name fewer", count, mostInAStudy)
	case s.chart != "" && count > mostInAChart:
		return cli.Usagef(cmd, "these programs and plans make %d pairs, and a chart can show %d; name fewer", count, mostInAChart)
	}
	for i, name := range names {
		if earlier := slices.Index(names, name); earlier < i { // standard input cannot be read twice
			s.programs = append(s.programs, s.programs[earlier])
			continue
		}
		program, err := cli.Open(cmd, name)
		if err != nil {
			return err
		}
		s.programs = append(s.programs, program)
	}
	return nil
}

func (s *study) setup() bench.Setup {
	return bench.Setup{Settings: s.Settings, Plans: s.plans, Given: s.given}
}

// A scale is how a measure is worded and rounded.
type scale struct {
	name, unit, axis string
	decimals         int
	finest           float64
}

func (s *study) scale() scale {
	switch s.measure {
	case bench.MeasureMinutes:
		return scale{"Minutes", "minutes", "minutes on the engine", 2, 1e-6}
	case bench.MeasureTravel:
		return scale{"Wheel travel", "places", "wheel travel (places)", 0, 1}
	}
	return scale{"Turns", "turns", "turns of the engine", 0, 1}
}

// settings lists the letters that were set on the command line.
func (s *study) settings() (set []string) {
	for _, given := range s.given {
		set = append(set, given.Letter+"="+report.Shorten(given.Value, 70))
	}
	return set
}

// name is a program's name for a narrow column. A path keeps its end, unless that
// would confuse it with another.
func (s *study) name(program *programs.Program) string {
	short := func(p *programs.Program) string {
		const width = 26
		if name := []rune(p.Name()); len(name) > width {
			return "..." + string(name[len(name)-width+3:])
		}
		return p.Name()
	}
	if slices.ContainsFunc(s.programs, func(p *programs.Program) bool { return p.Name() != program.Name() && short(p) == short(program) }) {
		return program.Name()
	}
	return short(program)
}

// label names a bar or a curve by what sets it apart from the others.
func (s *study) label(program *programs.Program, plan engine.Plan) string {
	switch {
	case len(s.plans) < 2:
		return s.name(program)
	case len(s.programs) < 2:
		return "plan " + plan.String()
	}
	return fmt.Sprintf("%s, plan %v", s.name(program), plan)
}

// subject names what the bars or curves of a chart have in common.
func (s *study) subject(plan engine.Plan) string {
	var words string
	if len(s.programs) == 1 {
		words = ": " + s.name(s.programs[0])
	}
	if len(s.plans) < 2 {
		words += fmt.Sprintf(" on plan %v", plan)
	}
	return words
}

// titles says what each program is, if its text does.
func (s *study) titles() (notes []string) {
	for _, program := range s.programs {
		if words := citation(program); words != "" {
			notes = append(notes, s.name(program)+":"+words)
		}
	}
	return distinct(notes)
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

// distinct leaves out the lines that several plans or programs would repeat.
func distinct(lines []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(lines, func(line string) bool {
		repeated := seen[line]
		seen[line] = true
		return repeated
	})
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
