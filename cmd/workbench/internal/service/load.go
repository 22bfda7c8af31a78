package service

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/viewer"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostControls is how many inputs are offered. Any other can be changed in the text.
const mostControls = 60

var advice = programs.Advice{
	Plan: "the plan", Decimals: "the decimals", MaxTurns: "the limit by pressing Run",
	Libraries: "the command's --library", StripComments: "the command's --strip-comments",
	SetInput: func(string) string { return "fill in its field" },
}

// checked is what is known of a program before it is run.
type checked struct {
	Kind     programs.Kind  `json:"kind,omitempty"` // absent if the text cannot be read
	Runs     bool           `json:"runs"`
	Plan     string         `json:"plan,omitempty"` // its own
	Decimals engine.Figures `json:"decimals"`
	Controls []control      `json:"controls"`
}

// A control is a size or an input, with the program's own value.
type control struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Size  bool   `json:"size,omitempty"`
}

type loaded struct {
	checked
	work       Work
	catalogued bool
	problems   []problem
	settings   programs.Settings
	planText   string
	given      []bench.Given
	job        *programs.Job
	survey     *viewer.Recording // nil until it has run
}

func (s *Service) load(work Work) *loaded {
	if s.last == nil || !reflect.DeepEqual(s.last.work, work) {
		l := &loaded{work: work}
		l.settings.Progress = func(job *programs.Job) { s.tell(Progress{Turns: job.Machine().Turns()}) }
		err := l.load()
		if l.Runs = err == nil; l.job != nil {
			l.problems = append(warningsOf(l.job, l.job.Warnings()), planWarnings(l.job.Plan())...)
		}
		l.problems, s.last = append(problemsOf(work.Name, err), l.problems...), l
	}
	return s.last
}

// settle reads the plan and the decimals.
func (l *loaded) settle(own engine.Plan) (err error) {
	l.settings.Files, l.settings.Advice = programs.NoFiles(), advice
	if l.work.hasPlanFile() {
		if l.settings.Plan, l.planText, err = l.work.planFile(); err != nil {
			return err
		}
	} else if l.work.Plan != "" || l.work.Keys != "" {
		l.planText = strings.Trim(cmp.Or(l.work.Plan, own.Name)+","+l.work.Keys, ", ")
		if l.settings.Plan, err = engine.ParsePlan(l.planText); err != nil {
			return &controlError{"keys", err}
		}
	}
	if text := strings.TrimSpace(l.work.Decimals); text != "" && l.Kind != programs.Deck {
		decimals, err := strconv.Atoi(text)
		if err != nil || decimals < 0 || decimals > int(engine.MaxDigits) {
			return &controlError{"decimals", fmt.Errorf("the decimals must be a whole number from 0 to %d", engine.MaxDigits)}
		}
		l.settings.Decimals = new(engine.Figures(decimals))
	}
	return nil
}

func (l *loaded) load() error {
	l.catalogued = l.work.isCatalogued()
	program, err := programs.Read(l.work.Name, strings.NewReader(l.work.Text))
	if err != nil {
		return err
	}
	l.Kind, l.Plan, l.Controls = program.Kind(), program.DefaultPlan().Name, []control{}
	for _, size := range program.Sizes() {
		l.Controls = append(l.Controls, control{size.Name, fmt.Sprint(size.Default), true})
	}
	sizes := len(l.Controls)
	if err = l.settle(program.DefaultPlan()); err == nil {
		if l.job, err = l.atSizes(program, l.Controls); err != nil {
			err = l.blameSize(program, err)
		}
	}
	if err != nil {
		l.offerOwnInputs(program)
		return err
	}
	l.Decimals = l.job.Decimals()
	l.Controls = append(l.Controls, inputsOf(l.job)...)
	for i, c := range l.Controls {
		value := strings.TrimSpace(l.work.Inputs[c.Name])
		if value == "" {
			continue
		}
		if l.given = append(l.given, bench.Given{Letter: c.Name, Value: value}); i < sizes {
			continue
		} else if err := l.job.Set(c.Name, value); err != nil {
			return &controlError{"input " + c.Name, err}
		}
	}
	return l.job.CheckInputs()
}

// offerOwnInputs lists the inputs that a program has on its own plan, so that a mistake
// in the chosen plan or decimals does not hide their fields.
func (l *loaded) offerOwnInputs(program *programs.Program) {
	plain := loaded{work: l.work, settings: programs.Settings{Files: programs.NoFiles()}}
	if job, err := plain.atSizes(program, l.Controls); err == nil {
		l.Decimals, l.Controls = job.Decimals(), append(l.Controls, inputsOf(job)...)
	}
}

func (l *loaded) atSizes(program *programs.Program, sizes []control) (*programs.Job, error) {
	sized, err := program.With(l.valuesOf(sizes))
	if err != nil {
		return nil, err
	}
	return sized.Load(l.settings)
}

// blameSize ties an error to the first size whose value brings it about, if any does.
func (l *loaded) blameSize(program *programs.Program, err error) error {
	if len(l.valuesOf(l.Controls)) == 0 {
		return err
	}
	for n := range len(l.Controls) + 1 {
		if _, again := l.atSizes(program, l.Controls[:n]); again == nil || again.Error() != err.Error() {
			continue
		} else if n > 0 {
			return &controlError{"input " + l.Controls[n-1].Name, err}
		}
		break
	}
	return err
}

func (l *loaded) valuesOf(controls []control) map[string]string {
	values := map[string]string{}
	for _, c := range controls {
		if value := strings.TrimSpace(l.work.Inputs[c.Name]); value != "" {
			values[c.Name] = value
		}
	}
	return values
}

// inputsOf gives a sheet's letters, or the first number card for each column of a deck.
func inputsOf(job *programs.Job) (controls []control) {
	for _, input := range job.Inputs() {
		if !input.Constant {
			controls = append(controls, control{Name: input.Name, Value: input.Text})
		}
	}
	for i := engine.CardIndex(0); engine.Count(i) < job.CardCount() && len(controls) < mostControls; i++ {
		card, inDeck := job.Card(i)
		if !inDeck {
			break
		} else if card.Kind != engine.NumberCard || job.IncludedFrom(i) != nil {
			continue
		}
		name := engine.Column(card.Operand).Name()
		if !slices.ContainsFunc(controls, func(c control) bool { return c.Name == name }) {
			number := strings.TrimLeft(strings.TrimLeft(job.Line(i).Text[1:], " \t"), "0123456789")
			controls = append(controls, control{Name: name, Value: strings.Fields(number)[0]})
		}
	}
	return controls[:min(len(controls), mostControls)]
}

func (l *loaded) options() engine.Options { return engine.Options{MaxTurns: l.work.MaxTurns} }

// cited gives the context the command that makes the same run.
func (l *loaded) cited(ctx context.Context, version string) context.Context {
	return cite.NewContext(ctx, cite.New(version, append([]string{"run", l.fileName()}, l.arguments()...)))
}

// isCatalogued reports whether the command would find this very text under its name.
func (w Work) isCatalogued() bool {
	if !slices.Contains(programs.Catalogue(), w.Name) {
		return false
	}
	program, err := programs.Open(w.Name)
	return err == nil && program.Text() == w.Text
}

// fileName is what a command calls the program. An edited "l1" is "l1.sheet", as Save names it.
func (l *loaded) fileName() string {
	switch {
	case l.catalogued || strings.Contains(l.work.Name, "."):
		return l.work.Name
	case l.Kind == programs.Deck:
		return l.work.Name + ".ae"
	}
	return l.work.Name + ".sheet"
}

// arguments give a command the inputs and settings of the fields.
func (l *loaded) arguments() (args []string) {
	for _, given := range l.given {
		args = append(args, given.Letter+"="+given.Value)
	}
	if l.planText != "" {
		args = append(args, "--plan", l.planText)
	}
	if l.settings.Decimals != nil {
		args = append(args, "--decimals", fmt.Sprint(*l.settings.Decimals))
	}
	if l.work.MaxTurns > 0 {
		args = append(args, "--max-turns", fmt.Sprint(l.work.MaxTurns))
	}
	return args
}
