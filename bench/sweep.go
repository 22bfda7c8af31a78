package bench

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Measure is the part of the cost that a sweep follows.
type Measure string

// The measures.
const (
	MeasureTurns   Measure = "turns"
	MeasureMinutes Measure = "minutes" // on the engine
	MeasureTravel  Measure = "wheel_travel"
)

func (m Measure) String() string { return string(m) }

// SweepOptions say how sheets are swept.
type SweepOptions struct {
	// Setup's Given letters keep their values, and the others are drawn.
	Setup
	// Shortest and Longest bound the operands' figures before the point.
	Shortest, Longest engine.Figures
	Cases             Cases // for each length, program and plan
	Seed              Seed
	Measure           Measure          // turns if empty
	Progress          func(done Cases) // counts the cases of all; may be nil
}

// A Curve is the cost of one sheet on one plan, against the length of its operands.
type Curve struct {
	Program  *programs.Program
	Plan     engine.Plan
	Decimals engine.Figures
	Warnings []string // as from [programs.Job.Warnings]
	Points   []Point  // one for each length
	// Fit is nil unless cases were completed at two lengths or more.
	Fit *Fit
}

// Sweep runs every sheet on every plan, on all cores, with random whole numbers
// of each length and either sign. A letter has the same value in the same case
// of every sheet and plan. Memory does not grow with the number of cases.
//
// Cases that overflow or divide by zero are counted. Any other stop is a mistake
// in the rows, and is the error.
func Sweep(ctx context.Context, sheets []*programs.Program, options SweepOptions) ([]Curve, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	curves, err := options.curves(ctx, sheets)
	if err != nil {
		return nil, err
	}
	points := Cases(len(curves)) * options.lengths()
	if options.Cases > math.MaxInt64/points {
		return nil, errors.New("a sweep cannot count so many cases")
	}
	total := points * options.Cases
	var current histogram
	err = inOrder(ctx, total, func() (worker[[]sample], error) {
		return (&sweeper{options: &options, curves: curves, curve: -1}).work, nil
	}, func(samples []sample, done Cases) {
		for i, s := range samples {
			if current.add(s); current.cases == options.Cases {
				curve, figures, _ := options.place(done - Cases(len(samples)-i))
				c := &curves[curve]
				c.Points = append(c.Points, current.point(figures, options.scale(c.Plan)))
				current = histogram{}
			}
		}
		if options.Progress != nil {
			options.Progress(done)
		}
	})
	if err != nil {
		return nil, err
	}
	for i := range curves {
		curves[i].Fit = fit(curves[i].Points)
	}
	return curves, nil
}

func (o *SweepOptions) check() error {
	switch {
	case o.Cases < 1:
		return errors.New("a sweep needs at least one case")
	case o.Shortest < 1 || o.Longest < o.Shortest || o.Longest > engine.MaxDigits:
		return fmt.Errorf("a sweep's lengths must rise, from at least 1 figure to at most %d", engine.MaxDigits)
	case !slices.Contains([]Measure{"", MeasureTurns, MeasureMinutes, MeasureTravel}, o.Measure):
		return fmt.Errorf("unknown measure %.40q; the measures are %s, %s and %s", o.Measure, MeasureTurns, MeasureMinutes, MeasureTravel)
	}
	return nil
}

// curves refuses, before any is run, a program that cannot be swept.
func (o *SweepOptions) curves(ctx context.Context, sheets []*programs.Program) ([]Curve, error) {
	if err := checkArguments(ctx, sheets...); err != nil {
		return nil, err
	}
	for _, program := range sheets {
		if program.Kind() != programs.Sheet {
			return nil, fmt.Errorf("%s: a deck has no letters to draw; sweep takes sheets, and compare takes decks too", program.Name())
		}
	}
	var curves []Curve
	err := o.checkJobs(ctx, sheets, func(job *programs.Job) (err error) {
		letters := o.drawnLetters(job)
		if len(letters) == 0 {
			return fmt.Errorf(`%s: there is no letter to draw; a sweep needs one that is not set, from a line such as "given v1 a = 3"`, job.Program().Name())
		}
		for _, l := range letters {
			err = errors.Join(err, job.SetNumber(l.input, engine.Number{}))
		}
		if err = errors.Join(err, job.CheckInputs()); err != nil {
			return o.onPlan(job.Plan(), err)
		}
		curves = append(curves, Curve{Program: job.Program(), Plan: job.Plan(), Decimals: job.Decimals(), Warnings: job.Warnings()})
		return nil
	})
	return curves, err
}

func (o *SweepOptions) lengths() Cases { return Cases(o.Longest - o.Shortest + 1) }

// place finds a case among those of the whole sweep, which go curve by curve,
// and length by length within a curve.
func (o *SweepOptions) place(n Cases) (curve int, figures engine.Figures, index Cases) {
	point := n / o.Cases
	return int(point / o.lengths()), o.Shortest + engine.Figures(point%o.lengths()), n % o.Cases
}

// scale turns what is counted into what is measured.
func (o *SweepOptions) scale(plan engine.Plan) float64 {
	if o.Measure == MeasureMinutes {
		return float64(plan.Unit) / 60
	}
	return 1
}

// A drawnLetter has a series of its own, which follows from its name alone.
type drawnLetter struct {
	input programs.InputIndex
	seed  Seed
}

func (o *SweepOptions) drawnLetters(job *programs.Job) (letters []drawnLetter) {
	given := o.givenInputs(job)
	for i, input := range job.Inputs() {
		if index := programs.InputIndex(i); !input.Constant && !slices.Contains(given, index) {
			name := fnv.New64a()
			name.Write([]byte(input.Name))
			letters = append(letters, drawnLetter{index, Seed(scramble(uint64(o.Seed)) ^ scramble(name.Sum64()))})
		}
	}
	return letters
}

// A sweeper is one core's share of a sweep. It holds the job of one curve at a time.
type sweeper struct {
	options *SweepOptions
	curves  []Curve
	curve   int
	job     *programs.Job
	letters []drawnLetter
	random  randomSource
}

func (s *sweeper) work(ctx context.Context, first, end Cases) ([]sample, error) {
	samples := make([]sample, end-first)
	for i := range samples {
		curve, figures, index := s.options.place(first + Cases(i))
		err := s.loadCurve(curve)
		if err == nil {
			samples[i], err = s.run(ctx, figures, index)
		}
		if err != nil {
			return nil, s.options.onPlan(s.curves[curve].Plan, err)
		}
	}
	return samples, nil
}

func (s *sweeper) loadCurve(curve int) error {
	if curve == s.curve {
		return nil
	}
	job, err := s.options.load(s.curves[curve].Program, s.curves[curve].Plan)
	if err != nil {
		return err
	}
	s.curve, s.job, s.letters = curve, job, s.options.drawnLetters(job)
	return nil
}

func (s *sweeper) run(ctx context.Context, figures engine.Figures, index Cases) (sample, error) {
	decimals := s.job.Decimals()
	if figures+decimals > s.curves[s.curve].Plan.Digits {
		return sample{stop: engine.Overflow}, nil
	}
	for _, letter := range s.letters {
		s.random.start(letter.seed+Seed(figures), index)
		if err := s.job.SetNumber(letter.input, s.random.number(figures, decimals)); err != nil {
			return sample{}, err
		}
	}
	if err := s.job.Run(ctx, engine.Options{}); err != nil {
		if stop, ok := errors.AsType[*engine.Stop](err); ok && (stop.Cause == engine.Overflow || stop.Cause == engine.ZeroDivisor) {
			return sample{stop: stop.Cause}, nil
		}
		return sample{}, err
	}
	switch s.options.Measure {
	case MeasureMinutes:
		return sample{count: uint64(s.job.Cost().Units)}, nil
	case MeasureTravel:
		return sample{count: uint64(s.job.Cost().WheelTravel)}, nil
	case MeasureTurns: // as for the empty measure, below
	}
	return sample{count: uint64(s.job.Machine().Turns())}, nil
}
