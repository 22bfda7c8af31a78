package service

import (
	"context"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/cmd/internal/viewer"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// The turns that the viewer is given at once, and how many of them come before the one asked for.
const (
	windowTurns engine.Turns = 1000
	turnsBefore engine.Turns = 100
)

// An outcome is a whole run, as the viewer knows it, with the turns of each line.
type outcome struct {
	*viewer.Recording
	Glossary struct{}                             `json:"glossary,omitzero"` // hides the viewer's
	Pen      struct{}                             `json:"pen,omitzero"`      // likewise
	Lines    map[programs.LineNumber]engine.Turns `json:"lines"`
	File     string                               `json:"file,omitempty"`     // that the citation names, unless the program is catalogued
	Headings []string                             `json:"headings,omitempty"` // of the table that a sheet prints
}

func (l *loaded) run(ctx context.Context, a *answer) (err error) {
	options := l.options()
	charges := profile.Follow(l.job, &options)
	if l.survey, err = viewer.Survey(ctx, l.job, options); err != nil {
		return err
	}
	a.Outcome = &outcome{Recording: l.survey, Lines: map[programs.LineNumber]engine.Turns{}, Headings: l.job.PrintHeadings()}
	if !l.catalogued {
		a.Outcome.File = l.fileName()
	}
	for _, line := range charges.Lines() {
		a.Outcome.Lines[line.Number] = line.Turns
	}
	a.Problems = append(a.Problems, warningsOf(l.job, l.survey.Run.Warnings)...)
	if err := l.survey.Failure(); err != nil {
		return err
	}
	return l.job.CheckBarrels(ctx)
}

type costRange struct {
	report.Ranged
	Words  string `json:"words"`
	Travel string `json:"travel"`
	Over   string `json:"over"`
}

func (l *loaded) costRange(ctx context.Context, a *answer) error {
	setup := bench.Setup{Settings: l.settings, Plans: []engine.Plan{l.job.Plan()}, Given: l.given}
	ranges, err := bench.Readings(ctx, []*programs.Program{l.job.Program()}, bench.ReadingsOptions{
		CompareOptions: bench.CompareOptions{Setup: setup, Run: l.options(), OwnInputs: true}, PlanTexts: []string{l.planText},
	})
	if err == nil {
		a.Range = &costRange{report.RangedOf(&ranges[0]), report.TurnsAndMinutes(&ranges[0]), report.Travel(&ranges[0]), report.Varied(&ranges[0])}
	}
	return err
}

type window struct {
	From     engine.Turns `json:"from"`
	To       engine.Turns `json:"to"`
	Arrivals []arrival    `json:"arrivals"`
}

// wheels writes the viewer's recording of the turns round one.
func (l *loaded) wheels(ctx context.Context, turn engine.Turns, a *answer) (err error) {
	if l.survey == nil {
		if l.survey, err = viewer.Survey(ctx, l.job, l.options()); err != nil {
			return err
		}
	}
	total := l.survey.Run.Cost.Turns
	from := 1 + min(turn-min(turn, turnsBefore), total-min(total, windowTurns))
	recording, err := l.survey.InFrame(ctx, l.job, l.options(), trace.Window{From: from, To: from + windowTurns - 1})
	if err != nil {
		return err
	}
	var text strings.Builder
	if err := recording.WriteJSON(&text); err != nil {
		return err
	}
	a.Window, a.recording = &window{From: recording.From, To: recording.To}, text.String()
	return l.listArrivals(ctx, a.Window)
}
