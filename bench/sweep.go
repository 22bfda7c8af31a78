package bench

import (
	"context"
	"errors"
	"fmt"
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
	// Shortest and Longest bound the operands' figures before the point. With Vary
	// both may be 0: nothing is then drawn, and the inputs are those of [Compare].
	Shortest, Longest engine.Figures
	// Vary, unless it is zero, is a range of [Decimals]. The curves run along it if
	// there is one length; otherwise each of its steps has a curve. It may instead be a
	// range of a [SheetSize] or a [PlanKey], with one length at most.
	Vary     Axis
	Cases    Cases // for each point
	Seed     Seed
	Measure  Measure          // turns if empty
	Progress func(done Cases) // counts the cases of all; may be nil
	MaxTurns engine.Turns     // of each run; 0 is the engine's default

	// Readings runs the same cases under every reading too, and gives each point its Range.
	Readings bool
	// PlanTexts and OwnPlanTexts are as in [ReadingsOptions].
	PlanTexts, OwnPlanTexts []string
}

// planTexts has the text of each plan of each sheet, in order.
func (o *SweepOptions) planTexts(sheets []*programs.Program) ([]string, error) {
	posed := ReadingsOptions{CompareOptions{Setup: o.Setup}, o.PlanTexts, o.OwnPlanTexts}
	return posed.planTexts(sheets)
}

// A Curve is the cost of one sheet on one plan, along an axis.
type Curve struct {
	Program  *programs.Program
	Plan     engine.Plan
	Axis     Axis
	Decimals engine.Figures // at the first point
	Warnings []string       // as from [programs.Job.Warnings]
	Points   []Point        // one for each step of the axis
	// Fit is nil unless cases were completed at two steps or more. Sizes have none,
	// since cost seldom grows with them in a straight line.
	Fit *Fit

	Posing
	// Borrowed is as in a [Trial], and empty if letters are drawn.
	Borrowed []SharedInput
	// Differences come from a few cases, and only a sheet's first curve has them.
	Differences []Difference
	// Delivery is for [JudgeLikeness]. Among several programs, the first curve of each has that
	// of one case which they all completed: a case in which they differ, if one was found.
	Delivery *Delivery
}

// Sweep runs every sheet on every plan, on all cores, with random whole numbers
// of each length and either sign. A letter has the same value in the same case
// of every sheet and plan, as do letters that a "letter" line ties together.
// Memory does not grow with the number of cases.
//
// Cases that overflow or divide by zero are counted. Any other stop is a mistake
// in the rows, and is the error. In a sweep of sizes every stop is counted, and a size
// that cannot be run is a [Point] too, unless none can.
func Sweep(ctx context.Context, sheets []*programs.Program, options SweepOptions) ([]Curve, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if err := options.checkPrograms(ctx, sheets); err != nil {
		return nil, err
	}
	if options.Vary.isNamed() {
		return sweepSizes(ctx, sheets, &options)
	}
	s, err := newSweep(ctx, sheets, &options)
	if err != nil {
		return nil, err
	}
	return s.runAll(ctx)
}

// runCourses gives every course its points.
func (s *sweep) runCourses(ctx context.Context) error {
	options := s.options
	points := Cases(len(s.courses)) * s.steps
	if options.Cases > math.MaxInt64/points {
		return errors.New("a sweep cannot count so many cases")
	}
	var current histogram
	return inOrder(ctx, points*options.Cases, func() (worker[[]sample], error) {
		return (&sweeper{sweep: s}).work, nil
	}, func(samples []sample, done Cases) {
		for i, sample := range samples {
			if current.add(sample); current.cases == options.Cases {
				c, at, _ := s.place(done - Cases(len(samples)-i))
				c.Points = append(c.Points, current.point(at.figures, options.scale(c.Plan)))
				current = histogram{}
			}
		}
		if options.Progress != nil {
			options.Progress(done)
		}
	})
}

func (s *sweep) runAll(ctx context.Context) ([]Curve, error) {
	run := s.runCourses
	if s.options.Readings {
		run = s.runReadings
	}
	if err := run(ctx); err != nil {
		return nil, err
	}
	if len(s.all) > 1 {
		s.noteMissed()
		s.compareResults(ctx)
	}
	curves := make([]Curve, len(s.courses))
	for i := range curves {
		curves[i] = s.courses[i].Curve
		curves[i].Fit = fit(curves[i].Axis, curves[i].Points)
	}
	return curves, nil
}

func (o *SweepOptions) check() error {
	switch varies := (o.Vary != Axis{}); {
	case o.Cases < 1:
		return errors.New("a sweep needs at least one case")
	case varies && o.Vary.Quantity != Decimals && !o.Vary.isNamed():
		return fmt.Errorf("beside the lengths a sweep can vary %s, a %s or a %s, and not %.40q", Decimals, SheetSize, PlanKey, o.Vary.Quantity)
	case o.Vary.Quantity == Decimals && (o.Vary.From < 0 || o.Vary.To < o.Vary.From || o.Vary.To > Step(engine.MaxDigits)):
		return fmt.Errorf("a sweep's decimals must rise, from at least 0 to at most %d", engine.MaxDigits)
	case (o.Draws() || !varies) && (o.Shortest < 1 || o.Longest < o.Shortest || o.Longest > engine.MaxDigits):
		return fmt.Errorf("a sweep's lengths must rise, from at least 1 figure to at most %d", engine.MaxDigits)
	case !slices.Contains([]Measure{"", MeasureTurns, MeasureMinutes, MeasureTravel}, o.Measure):
		return fmt.Errorf("unknown measure %.40q; the measures are %s, %s and %s", o.Measure, MeasureTurns, MeasureMinutes, MeasureTravel)
	}
	return nil
}

// A sweep is a study laid out as curves, each with so many steps.
type sweep struct {
	*study
	options *SweepOptions
	courses []course
	steps   Cases
	// reportsStops keeps the reason of a stop, and lets none end the sweep.
	reportsStops bool
}

func (o *SweepOptions) checkPrograms(ctx context.Context, sheets []*programs.Program) error {
	if err := checkArguments(ctx, sheets...); err != nil {
		return err
	}
	for _, program := range sheets {
		if program.Kind() == programs.Deck && (o.Draws() || !o.Vary.isNamed()) {
			return fmt.Errorf("%s: a deck has no letters to draw; sweep takes a range for one of its columns, such as v1=1..20, or for a plan key, and no lengths", program.Name())
		}
	}
	return nil
}

func newSweep(ctx context.Context, sheets []*programs.Program, options *SweepOptions) (*sweep, error) {
	if options.Vary.Quantity == Decimals {
		options.Settings.Decimals = new(engine.Figures(options.Vary.From))
	}
	study, err := options.study(ctx, sheets)
	if err != nil {
		return nil, err
	}
	along, _ := options.Axes()
	s := &sweep{study: study, options: options, steps: Cases(along.Steps())}
	return s, s.layOut(ctx)
}

// place finds a case among those of the whole sweep, which go curve by curve,
// and step by step within a curve.
func (s *sweep) place(n Cases) (c *course, at station, index Cases) {
	point := n / s.options.Cases
	c = &s.courses[point/s.steps]
	return c, c.start.with(c.Axis.Quantity, c.Axis.From+Step(point%s.steps)), n % s.options.Cases
}

// scale turns what is counted into what is measured.
func (o *SweepOptions) scale(plan engine.Plan) float64 {
	if o.Measure == MeasureMinutes {
		return float64(plan.Unit) / 60
	}
	return 1
}
