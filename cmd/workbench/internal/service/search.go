package service

import (
	"context"
	"regexp"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// written is a new sheet, with what the command would say of it.
type written struct {
	Sheet  string `json:"sheet"`
	Report string `json:"report"`
	// Before is the sheet from which the search began.
	Before string `json:"before"`
}

func (s *Service) searchOptions(l *loaded, goal string) bench.OptimizeOptions {
	return bench.OptimizeOptions{
		Goal: bench.Goal(goal), Plan: l.settings.Plan, Decimals: l.settings.Decimals, Advice: advice, Seed: 1,
		Progress: func(done, total bench.Effort) { s.tell(Progress{Share: float64(done) / float64(total)}) },
	}
}

func writtenOf(before *programs.Program, best *bench.Optimized, options bench.OptimizeOptions) *written {
	var savings strings.Builder
	report.WriteSavings(&savings, best, options)
	return &written{best.Sheet, savings.String(), before.Text()}
}

var decimalsLine = regexp.MustCompile(`(?im)^\s*decimals\s+\d`)

func (s *Service) compile(ctx context.Context, r *request, a *answer) error {
	if decimalsLine.MatchString(r.Formulas) { // the field was set for the program that is being left
		r.Work.Decimals = ""
	}
	l := &loaded{work: r.Work}
	if err := l.settle(engine.SheetPlan()); err != nil {
		return err
	}
	options := s.searchOptions(l, r.Goal)
	formulas := func() programs.Formulas {
		return programs.Formulas{Name: r.Work.Name, Text: strings.NewReader(r.Formulas)}
	}
	plain, err := programs.Compile(ctx, l.settings, formulas())
	if err != nil {
		return err
	}
	if table := plain.Tabulation(); table != nil { // it is not searched, and compiling it runs it to its end
		a.Written = writtenOf(plain, &bench.Optimized{Sheet: plain.Text(), Table: table}, options)
		return nil
	}
	best, err := bench.Compile(ctx, options, formulas())
	if err == nil {
		a.Written = writtenOf(plain, best, options)
	}
	return err
}

func (s *Service) optimize(ctx context.Context, l *loaded, goal string, a *answer) error {
	options := s.searchOptions(l, goal)
	options.Inputs = l.valuesOf(l.Controls)
	best, err := bench.Optimize(ctx, l.job.Program(), options)
	if err == nil {
		a.Written = writtenOf(l.job.Program(), best, options)
	}
	return err
}
