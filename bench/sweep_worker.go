package bench

import (
	"context"
	"errors"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A sweeper is one core's share of a sweep. It holds one job at a time.
type sweeper struct {
	*sweep
	course   *course
	decimals engine.Figures
	job      *programs.Job // nil if the inputs that are not drawn are too long for a column
	random   randomSource
}

func (s *sweeper) work(ctx context.Context, first, end Cases) ([]sample, error) {
	samples := make([]sample, end-first)
	for i := range samples {
		course, at, index := s.place(first + Cases(i))
		var err error
		if samples[i], err = s.run(ctx, course, at, index); err != nil {
			return nil, s.onPlan(course.Plan, err)
		}
		if samples[i].stop == 0 && index < mostChecked {
			samples[i].precision = precisionOf(s.job.Verdicts())
		}
	}
	return samples, nil
}

// loadFor keeps the job that it has, if that will serve.
func (s *sweeper) loadFor(c *course, decimals engine.Figures) error {
	if c == s.course && decimals == s.decimals {
		return nil
	}
	settings := s.Settings
	settings.Plan, settings.Decimals = c.Plan, &decimals
	job, err := c.Program.Load(settings)
	if err != nil {
		return err
	}
	s.course, s.decimals, s.job = c, decimals, job
	s.random.unsigned = job.UsesCarriages()
	// Every value was taken at the fewest decimals, so only its length can fail now.
	if c.setInputs(job) != nil {
		s.job = nil
	}
	return nil
}

// stopped counts a stop, unless it must end the sweep.
func (s *sweeper) stopped(ctx context.Context, err error) (sample, error) {
	switch stop, ok := errors.AsType[*engine.Stop](err); {
	case barrelsFailed(err):
	case ok && s.reportsStops && ctx.Err() == nil:
		return sample{stop: stop.Cause, reason: err}, nil
	case ok && (stop.Cause == engine.Overflow || stop.Cause == engine.ZeroDivisor):
		return sample{stop: stop.Cause}, nil
	}
	return sample{}, err
}

func (s *sweeper) run(ctx context.Context, c *course, at station, index Cases) (sample, error) {
	if at.figures+at.decimals > c.Plan.Digits {
		return sample{stop: engine.Overflow}, nil
	}
	if err := s.loadFor(c, at.decimals); err != nil {
		return sample{}, err
	} else if s.job == nil {
		return sample{stop: engine.Overflow}, nil
	}
	for _, letter := range c.drawn {
		s.random.start(letter.seed+Seed(at.figures), index)
		n := s.random.number(at.figures, at.decimals)
		if letter.negated {
			n = s.random.negated()
		}
		if err := s.job.SetNumber(letter.input, n); err != nil {
			return sample{}, err
		}
	}
	if err := runChecked(ctx, s.job, engine.Options{MaxTurns: s.options.MaxTurns}); err != nil {
		return s.stopped(ctx, err)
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
