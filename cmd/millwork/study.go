package main

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostInAStudy limits programs times plans, each of which is a row or a curve of the report.
const mostInAStudy = 1000

// studyFlags is what compare and sweep share: several programs on several plans.
type studyFlags struct {
	cli.Loader
	format   grid.Format
	chart    cli.Output
	measure  bench.Measure
	plans    []engine.Plan
	programs []*programs.Program
	given    []bench.Given
	citation cite.Citation
}

func (s *studyFlags) addFlags(cmd *cobra.Command, measured string) {
	cli.PlanFlag(cmd, "a design of the engine, repeated for each", func(plan engine.Plan) { s.plans = append(s.plans, plan) })
	s.AddLoadFlags(cmd)
	cli.Format(cmd, &s.format, grid.Formats()...)
	cli.Choice(cmd, "measure", measured, &s.measure, bench.MeasureTurns, bench.MeasureMinutes, bench.MeasureTravel)
	s.chart.AddPictureFlag(cmd, "chart", "draw a chart too")
}

// isSetting tells "letter=value" from the name of a program.
func isSetting(arg string) bool {
	_, err := os.Stat(arg)
	return err != nil && strings.Contains(arg, "=")
}

func nothingFits(cmd *cobra.Command, leftOut []bench.Misfit) error {
	return cli.Usagef(cmd, "no program of the catalogue fits; %s", study.MisfitNote(leftOut[0]))
}

// splitArgs parts the arguments into the names of programs and the letters that are set.
func (s *studyFlags) splitArgs(args []string) (names []string) {
	for _, arg := range args {
		if isSetting(arg) {
			letter, value, _ := strings.Cut(arg, "=")
			s.given = append(s.given, bench.Given{Letter: letter, Value: value})
		} else {
			names = append(names, arg)
		}
	}
	return names
}

// open reads the programs, once it is known that a chart can hold them.
func (s *studyFlags) open(cmd *cobra.Command, names []string, mostInAChart int) error {
	s.citation = cite.Of(cmd.Context())
	switch count := len(names) * max(1, len(s.plans)); {
	case count > mostInAStudy:
		return cli.Usagef(cmd, "these programs and plans make %d pairs, and the limit is %d; name fewer", count, mostInAStudy)
	case s.chart.Path != "" && count > mostInAChart:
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

func (s *studyFlags) study() study.Study {
	return study.Study{Setup: bench.Setup{Settings: s.Settings, Plans: s.plans, Given: s.given}, Programs: s.programs, Measure: s.measure, Citation: s.citation}
}
