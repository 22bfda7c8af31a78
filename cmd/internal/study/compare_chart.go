package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// Chart has a bar for each run, of which there must be at least one.
func (c *Comparison) Chart() *chart.Bars {
	scale := c.scale()
	bars := &chart.Bars{Caption: c.caption(scale.name, scale.axis), Finest: scale.finest}
	for i := range c.runs {
		bars.Bars = append(bars.Bars, c.bar(&c.runs[i]))
	}
	if c.Measure == bench.MeasureTurns {
		namePhases(bars)
	} else if bars.Uneven() && !slices.ContainsFunc(bars.Bars, func(b chart.Bar) bool { return b.Counts[0] == 0 }) {
		bars.Logarithmic = true
		bars.XAxis += ", on a logarithmic scale"
	}
	bars.Title += c.subject(c.runs[0].Plan.Plan)
	return bars
}

// caption has two notes at most: whether the programs are unlike, and on what they ran.
func (c *Comparison) caption(title, axis string) chart.Caption {
	caption := chart.Caption{Title: title, XAxis: axis, Citation: c.cited(), Style: c.Style}
	var decimals []engine.Figures
	for i := range c.runs {
		if r := &c.runs[i]; r.Kind == programs.Sheet {
			decimals = append(decimals, r.Decimals)
		}
	}
	var inputs string
	if decimals != nil {
		inputs = "Decimals: " + eachOnce(decimals) + "."
	}
	if c.LeftOut != nil {
		inputs += " Left out for want of room: " + report.Plural(len(c.LeftOut), "program") + "."
	}
	if c.unlike {
		caption.Notes = []string{unlikeNote}
	}
	caption.Notes = append(caption.Notes, report.Present(strings.TrimSpace(inputs+c.givenNote()))...)
	if len(c.Programs) <= fewPrograms {
		caption.Details = c.titles()
	}
	caption.Details = slices.Concat(caption.Details, c.sizeNotes(), c.misfitNames(), c.inputNotes())
	return caption
}

// runLabel says what a run delivers if the runs are unlike, so that even a bare chart shows it.
func (c *Comparison) runLabel(r *ComparedRun) string {
	label := c.label(r.program, r.Plan.Plan)
	if c.unlike && !c.isSurvey() {
		label += "\n(" + r.Delivers + ")"
	}
	return label
}

// eachOnce gives "0, 10 and 20".
func eachOnce(decimals []engine.Figures) string {
	var words []string
	for _, d := range slices.Compact(slices.Sorted(slices.Values(decimals))) {
		words = append(words, fmt.Sprint(d))
	}
	return report.InWords(words)
}

// givenNote names the programs that took every given letter, unless all did.
func (c *Comparison) givenNote() string {
	var reached []string
	for i := range c.runs {
		if r := &c.runs[i]; r.Missed == nil {
			reached = append(reached, chart.Name(c.name(r.program)))
		}
	}
	switch len(reached) {
	case len(c.runs):
		return report.Clause(" Given: ", c.settings())
	case 0:
		return report.Clause(" Given, each to some programs only: ", c.settings())
	}
	return report.Clause(" Given to ", report.Distinct(reached)) + report.Clause(": ", c.settings())
}

// bar is in parts only for turns, since the ledger divides no other cost by phase.
func (c *Comparison) bar(r *ComparedRun) chart.Bar {
	bar := chart.Bar{Label: c.runLabel(r), Total: fmt.Sprintf("%s, %s min", report.Plural(r.Cost.Turns, "turn"), report.Minutes(r.Cost.Seconds))}
	switch c.Measure {
	case bench.MeasureMinutes:
		bar.Counts = []float64{float64(r.Cost.Seconds) / 60}
	case bench.MeasureTravel:
		bar.Counts, bar.Total = []float64{float64(r.Cost.WheelTravel)}, report.Plural(r.Cost.WheelTravel, "place")
	case bench.MeasureTurns:
		for _, turns := range r.Cost.Phases.All() {
			bar.Counts = append(bar.Counts, float64(turns))
		}
	}
	return bar
}

func namePhases(bars *chart.Bars) {
	bars.Title += " by phase"
	for phase := range (engine.Phases{}).All() {
		bars.Parts = append(bars.Parts, report.PhaseName(phase))
	}
	bars.Details = append(bars.Details, "The phases of each bar are in the order of the legend.")
	if bars.Uneven() {
		bars.ToShares()
		bars.XAxis = "share of each run's turns (%)"
		bars.Details = append(bars.Details, "The runs differ too much in length for one scale, so each bar is divided by its own total.")
	}
}
