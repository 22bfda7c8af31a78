package main

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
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
	format  grid.Format
	chart   cli.Output
	measure bench.Measure
	style   chart.Style
	plans   []engine.Plan
	// These have one for each program, or none if no program is named as NAME@PLAN.
	ownPlans     []engine.Plan
	ownPlanTexts []string
	pairs        int // of a program and a plan
	programs     []*programs.Program
	given        []bench.Given
	citation     cite.Citation
}

func (s *studyFlags) addFlags(cmd *cobra.Command, measured string) {
	cli.PlanFlag(cmd, "a design of the engine, repeated for each", func(plan engine.Plan) { s.plans = append(s.plans, plan) })
	s.AddLoadFlags(cmd)
	cli.Format(cmd, &s.format, grid.Formats()...)
	cli.Choice(cmd, "measure", measured, &s.measure, bench.MeasureTurns, bench.MeasureMinutes, bench.MeasureTravel)
	s.chart.AddPictureFlag(cmd, "chart", "draw a chart too")
	cmd.Flags().StringVar(&s.style.OwnTitle, "title", "", "give the chart this `TEXT` as its title")
	cmd.Flags().BoolVar(&s.style.Bare, "bare", false, "draw the chart without title or footer, as a figure for a paper")
}

// isSetting tells "letter=value" from the name of a program.
func isSetting(arg string) bool {
	_, err := os.Stat(arg)
	_, _, hasPlan := cli.CutPlan(arg)
	return err != nil && !hasPlan && strings.Contains(arg, "=")
}

func nothingFits(cmd *cobra.Command, leftOut []bench.Misfit) error {
	return cli.Usagef(cmd, "no program of the catalogue fits; %s", study.MisfitNote(leftOut[0]))
}

func planIsUnused(cmd *cobra.Command) error {
	return cli.Usagef(cmd, "--plan would not be used, since every program has its own plan after an @; leave out one or the other")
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

// takeOwnPlans reads the plan of each NAME@PLAN, and gives the names alone.
func (s *studyFlags) takeOwnPlans(cmd *cobra.Command, args []string) (names []string, err error) {
	plans, texts, withOwn := make([]engine.Plan, len(args)), make([]string, len(args)), 0
	for i, arg := range args {
		name, text, hasPlan := cli.CutPlan(arg)
		if names = append(names, name); !hasPlan {
			continue
		}
		if earlier := slices.Index(texts[:i], text); earlier >= 0 && text != "" { // its warnings are given once
			plans[i] = plans[earlier]
		} else if plans[i], err = cli.OpenOwnPlan(cmd, name, text); err != nil {
			return nil, err
		}
		texts[i] = text
		withOwn++
	}
	if s.pairs = withOwn + (len(args)-withOwn)*max(1, len(s.plans)); withOwn > 0 {
		s.ownPlans, s.ownPlanTexts = plans, texts
	}
	if withOwn == len(args) && len(s.plans) > 0 {
		return nil, planIsUnused(cmd)
	}
	return names, nil
}

// open reads the programs, once it is known that a chart can hold them.
func (s *studyFlags) open(cmd *cobra.Command, names []string, mostInAChart int) error {
	s.citation = cite.Of(cmd.Context())
	names, err := s.takeOwnPlans(cmd, names)
	switch count := s.pairs; {
	case err != nil:
		return err
	case s.chart.Path == "" && s.style != chart.Style{}:
		return cli.Usagef(cmd, "--title and --bare are for a chart; add --chart FILE")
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
	setup := bench.Setup{Settings: s.Settings, Plans: s.plans, OwnPlans: s.ownPlans, Given: s.given}
	return study.Study{Setup: setup, Programs: s.programs, Measure: s.measure, Citation: s.citation, Style: s.style}
}
