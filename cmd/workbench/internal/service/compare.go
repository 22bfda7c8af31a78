package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A comparison sets pinned work beside the present work.
type comparison struct {
	// SameProgram tells that each side kept its own settings. Otherwise both had the present ones.
	SameProgram bool      `json:"sameProgram"`
	Now         side      `json:"now"`
	Pinned      side      `json:"pinned"`
	Settings    []setting `json:"settings"`
	// Alike tells that both runs ended well and deliver the same things, so that one may be called cheaper.
	Alike    bool     `json:"alike"`
	Warnings []string `json:"warnings"`
	Notes    []string `json:"notes"`
	Commands []string `json:"commands"`
}

type side struct {
	Name  string      `json:"name"`
	Cost  engine.Cost `json:"cost"`
	Range string      `json:"range,omitempty"`
}

type setting struct {
	Name   string `json:"name"`
	Pinned string `json:"pinned"`
	Now    string `json:"now"`
}

// A contest is one call of [bench.Compare]: the programs of some work, under the settings of other work.
type contest struct {
	programs []*programs.Program
	under    *loaded
}

func (c contest) options() bench.CompareOptions {
	l := c.under
	return bench.CompareOptions{Setup: bench.Setup{Settings: l.settings, Plans: []engine.Plan{l.job.Plan()}, Given: l.given}, Run: l.options()}
}

func (s *Service) compare(ctx context.Context, now *loaded, r *request, a *answer) error {
	pinned := &loaded{work: r.Pinned}
	pinned.settings.Progress = now.settings.Progress
	c := &comparison{SameProgram: now.work.Text == pinned.work.Text}
	// Another program need not run under the settings that it was pinned with.
	if err := pinned.load(); err != nil && (c.SameProgram || pinned.Kind == "") {
		return err
	}
	contests, err := c.pose(now, pinned)
	if err == nil {
		err = c.run(ctx, contests)
	}
	if err != nil {
		// The lines of a mistake here are not those of the editor.
		a.Problems = append(a.Problems, problem{Message: programs.Printable(err.Error())})
		return nil
	}
	if a.Comparison = c; r.Want == "compare-ranges" {
		return c.findRanges(ctx, contests)
	}
	return nil
}

// pose puts the present program first, since later programs take their values from it.
func (c *comparison) pose(now, pinned *loaded) ([]contest, error) {
	names := []string{now.fileName(), pinned.fileName()}
	if names[0] == names[1] {
		names[1] = "pinned-" + names[1]
	}
	all := make([]*programs.Program, len(names))
	for i, l := range []*loaded{now, pinned} {
		var err error
		if all[i], err = programs.Read(names[i], strings.NewReader(l.work.Text)); err != nil {
			return nil, err
		}
	}
	c.Now.Name, c.Pinned.Name = now.work.Name, pinned.work.Name
	if c.SameProgram {
		cited := *pinned
		if pinned.work.hasPlanFile() && pinned.work.PlanText != now.work.PlanText {
			cited.planText = "pinned-" + cited.planText // two texts cannot be one file
		}
		for _, l := range []*loaded{&cited, now} {
			c.Commands = append(c.Commands, cite.Command(append([]string{"run", l.fileName()}, l.arguments()...)...))
		}
		c.Commands = slices.Compact(c.Commands)
		return []contest{{all[:1], now}, {all[1:], pinned}}, nil
	}
	terms := commonTerms(now, pinned, all)
	c.Commands = []string{cite.Command(slices.Concat([]string{"compare"}, names, terms.arguments())...)}
	return []contest{{all, terms}}, nil
}

// commonTerms spells out the present plan and decimals, even where they are the program's own.
func commonTerms(now, pinned *loaded, all []*programs.Program) *loaded {
	terms := *now
	terms.planText = cmp.Or(now.planText, now.job.Plan().Name)
	terms.work.MaxTurns = cmp.Or(now.work.MaxTurns, pinned.work.MaxTurns)
	if now.Kind == programs.Sheet {
		terms.settings.Decimals = new(now.job.Decimals())
	} else if pinned.Kind == programs.Sheet {
		terms.settings.Decimals = pinned.settings.Decimals
	}
	// The pinned fields still count for letters that the present program has under no name.
	terms.given = slices.Clone(now.given)
	for _, given := range pinned.given {
		has := func(c control) bool { return c.Name == given.Letter }
		tied := func(l programs.Letter) bool {
			return l.Rival == given.Letter || l.Name == given.Letter && l.Rival != ""
		}
		if !slices.ContainsFunc(now.Controls, has) && !slices.ContainsFunc(slices.Concat(all[0].Letters(), all[1].Letters()), tied) {
			terms.given = append(terms.given, given)
		}
	}
	return &terms
}

func (c *comparison) run(ctx context.Context, contests []contest) error {
	var trials []bench.Trial
	for _, contest := range contests {
		some, err := bench.Compare(ctx, contest.programs, contest.options())
		if err != nil {
			return err
		}
		trials = append(trials, some...)
	}
	now, pinned := trials[0], trials[1]
	c.Now.Cost, c.Pinned.Cost = now.Job.Cost(), pinned.Job.Cost()
	c.Settings = settingsOf(pinned.Job, now.Job, c.SameProgram)

	likeness := bench.JudgeLikeness(now.Delivery, pinned.Delivery)
	c.Alike = likeness.Alike()
	var posing report.Posing
	names := report.Names{Programs: []*programs.Program{now.Job.Program(), pinned.Job.Program()}, Of: (*programs.Program).Name}
	for _, trial := range trials {
		posing.Add(names, trial.Job.Program(), trial.Posing, trial.Borrowed, trial.Differences)
		run := report.Of(trial.Job, trial.Err)
		c.Warnings = slices.Concat(c.Warnings, trial.Job.Warnings(), run.Warnings)
		if err := cmp.Or(trial.Err, run.Wrong()); err != nil {
			c.Alike, c.Warnings = false, append(c.Warnings, programs.Printable(err.Error()))
		}
	}
	posing.Judge(likeness)
	c.Warnings, c.Notes = report.Distinct(append(c.Warnings, posing.Warnings()...)), posing.Borrowed
	if likeness.ByStage() {
		c.Notes = append(c.Notes, likeness.Note())
	}
	return nil
}

func (c *comparison) findRanges(ctx context.Context, contests []contest) error {
	sides := []*side{&c.Now, &c.Pinned}
	for _, contest := range contests {
		ranges, err := bench.Readings(ctx, contest.programs, bench.ReadingsOptions{CompareOptions: contest.options(), PlanTexts: []string{contest.under.planText}})
		if err != nil {
			return err
		}
		for i := range ranges {
			sides[0].Range, sides = report.TurnsAndMinutes(&ranges[i]), sides[1:]
		}
	}
	return nil
}

// settingsOf always gives the plan and the decimals. Of one program it adds the sizes and inputs that differ.
func settingsOf(pinned, now *programs.Job, sameProgram bool) []setting {
	of := func(name string, value func(*programs.Job) string) setting {
		return setting{name, value(pinned), value(now)}
	}
	settings := []setting{
		of("plan", func(job *programs.Job) string { return job.Plan().String() }),
		of("decimals", func(job *programs.Job) string {
			if job.Program().Kind() == programs.Deck {
				return "on its cards"
			}
			return fmt.Sprint(job.Decimals())
		}),
	}
	if settings[0].Pinned == settings[0].Now && pinned.Plan().Digest() != now.Plan().Digest() {
		settings = append(settings, of("barrels", func(job *programs.Job) string { return job.Plan().Digest() }))
	}
	if !sameProgram {
		return settings
	}
	were := valuesIn(pinned)
	for _, is := range valuesIn(now) {
		if i := slices.IndexFunc(were, func(was control) bool { return was.Name == is.Name }); i >= 0 && were[i].Value != is.Value {
			settings = append(settings, setting{is.Name, were[i].Value, is.Value})
		}
	}
	return settings
}

// valuesIn lists the sizes and inputs that a job ran with.
func valuesIn(job *programs.Job) (values []control) {
	for _, size := range job.Program().Sizes() {
		values = append(values, control{Name: size.Name, Value: fmt.Sprint(size.Value)})
	}
	values = append(values, inputsOf(job)...)
	for _, override := range job.Program().Overrides() { // a deck's cards keep their text
		name, value, _ := strings.Cut(override, "=")
		if i := slices.IndexFunc(values, func(c control) bool { return c.Name == name }); i >= 0 {
			values[i].Value = value
		}
	}
	return values
}
