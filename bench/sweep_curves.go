package bench

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A course is a curve, with what it takes to run its cases.
type course struct {
	Curve
	comparedProgram *comparedProgram
	start           station
	drawn           []drawnLetter
	variation       variation
}

// A drawnLetter has a series of its own, which follows from its common letter alone.
type drawnLetter struct {
	term
	input programs.InputIndex
	seed  Seed
}

// layOut refuses, before any is run, a program that cannot be swept.
func (s *sweep) layOut(ctx context.Context) error {
	shared := sharedInputs{}
	texts, err := s.options.planTexts(s.all)
	if err != nil {
		return err
	}
	return s.checkJobs(ctx, func(job *programs.Job) error {
		text := texts[0]
		texts = texts[1:]
		return s.addCourses(job, text, shared)
	})
}

func (s *sweep) addCourses(job *programs.Job, planText string, shared sharedInputs) (err error) {
	along, across := s.options.Axes()
	p := s.posed[job.Program()]
	c := course{Curve: Curve{Program: job.Program(), Plan: job.Plan(), Axis: along, Posing: p.Posing}, comparedProgram: p}
	if !s.options.Draws() {
		c.Borrowed, err = shared.apply(job, p)
	} else if c.drawn = s.drawnLetters(job); len(c.drawn) == 0 {
		return fmt.Errorf(`%s: there is no letter to draw; a sweep needs one that is not set, from a line such as "given v1 a = 3"`, job.Program().Name())
	}
	if err == nil {
		err = c.setInputs(job)
	}
	if err != nil {
		return s.onPlan(job.Plan(), err)
	}
	c.Warnings = job.Warnings()
	if err := s.Settings.CheckWarnings(c.Warnings); err != nil {
		return err
	}
	c.variation = s.options.variationOf(job, planText)
	for step := across.From; step <= across.To; step++ {
		c.start = station{s.options.Shortest, job.Decimals()}.with(across.Quantity, step)
		c.Decimals = c.start.decimals
		s.courses = append(s.courses, c)
	}
	return nil
}

func (s *sweep) drawnLetters(job *programs.Job) (letters []drawnLetter) {
	p := s.posed[job.Program()]
	for i, input := range job.Inputs() {
		if index := programs.InputIndex(i); !input.Constant && !p.isGiven(index) {
			name := fnv.New64a()
			name.Write([]byte(p.terms[i].letter))
			letters = append(letters, drawnLetter{p.terms[i], index, Seed(scramble(uint64(s.options.Seed)) ^ scramble(name.Sum64()))})
		}
	}
	return letters
}

// setInputs gives a job the inputs that stay as they are, and zero for those that are drawn.
func (c *course) setInputs(job *programs.Job) error {
	err := c.comparedProgram.setGiven(job)
	for _, input := range c.Borrowed {
		err = errors.Join(err, job.Set(input.Letter, input.Value))
	}
	for _, letter := range c.drawn {
		err = errors.Join(err, job.SetNumber(letter.input, engine.Number{}))
	}
	return errors.Join(err, job.CheckInputs())
}

// noteMissed tells each curve of the letters that are drawn for others alone.
func (s *sweep) noteMissed() {
	var letters []string
	seen := map[string]bool{}
	for i := range s.courses {
		for _, drawn := range s.courses[i].drawn {
			if !seen[drawn.letter] {
				letters, seen[drawn.letter] = append(letters, drawn.letter), true
			}
		}
	}
	for i := range s.courses {
		c := &s.courses[i]
		c.Missed = slices.Clone(c.Missed)
		for _, letter := range letters {
			if _, has := c.comparedProgram.byTerm[letter]; !has {
				c.Missed = append(c.Missed, letter)
			}
		}
	}
}

// compareResults runs a few cases of each sheet again, to set their results
// side by side. It takes the first point of a sheet's first curve, or
// one with longer operands, since those of one figure often agree by chance.
func (s *sweep) compareResults(ctx context.Context) {
	const cases, longEnough = 4, 3
	var results [cases]firstResults
	var deliveries [cases]map[*course]*Delivery
	tried, worker := 0, sweeper{sweep: s}
	for i := range s.courses {
		c := &s.courses[i]
		if i > 0 && s.courses[i-1].Program == c.Program {
			continue
		}
		tried++
		at := c.start
		at.figures = min(max(at.figures, longEnough), s.options.Longest)
		for index := range min(cases, s.options.Cases) {
			delivery := worker.deliver(ctx, c, at, index)
			if delivery == nil {
				continue // the sweep has counted it
			}
			if results[index] == nil {
				results[index], deliveries[index] = firstResults{}, map[*course]*Delivery{}
			}
			deliveries[index][c] = delivery
			if differences := results[index].check(worker.job); c.Differences == nil {
				c.Differences = differences
			}
		}
	}
	for _, delivered := range deliveries {
		if len(delivered) < tried {
			continue
		}
		for c, delivery := range delivered {
			c.Delivery = delivery
		}
		if !s.likeness().Alike() {
			return
		}
	}
}

func (s *sweep) likeness() Likeness {
	deliveries := make([]*Delivery, len(s.courses))
	for i := range s.courses {
		deliveries[i] = s.courses[i].Delivery
	}
	return JudgeLikeness(deliveries...)
}

// deliver runs one case. It gives nil if the case is not completed.
func (s *sweeper) deliver(ctx context.Context, c *course, at station, index Cases) *Delivery {
	if s.loadFor(c, at.decimals) != nil || s.job == nil {
		return nil
	}
	delivery, _ := deliver(s.job, func() error {
		outcome, err := s.run(ctx, c, at, index)
		if outcome.stop != 0 {
			return errors.New("the case is not completed")
		}
		return err
	})
	return delivery
}
