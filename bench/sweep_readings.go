package bench

import (
	"context"
	"slices"

	"github.com/millwork-sim/millwork/programs"
)

// A SpreadRange has the least and the greatest of each figure of a [Spread], when the
// same cases are run under every reading.
type SpreadRange struct {
	// Keys were varied, to make so many Readings.
	Keys     []string `json:"keys"`
	Readings int      `json:"readings"`
	// Held and Limited are as in a [Range].
	Held    []HeldKey `json:"held,omitempty"`
	Limited []HeldKey `json:"limited,omitempty"`

	Min    [2]float64 `json:"min"`
	Median [2]float64 `json:"median"`
	P95    [2]float64 `json:"p95"`
	Max    [2]float64 `json:"max"`
	Mean   [2]float64 `json:"mean"`
}

func (r *SpreadRange) widen(s *Spread) {
	for ends, figure := range map[*[2]float64]float64{&r.Min: s.Min, &r.Median: s.Median, &r.P95: s.P95, &r.Max: s.Max, &r.Mean: s.Mean} {
		if r.Readings == 0 {
			*ends = [2]float64{figure, figure}
		}
		*ends = [2]float64{min(ends[0], figure), max(ends[1], figure)}
	}
	r.Readings++
}

// variationOf is what a sweep varies for a job, which is on the plan of this text.
func (o *SweepOptions) variationOf(job *programs.Job, planText string) variation {
	if !o.Readings {
		return variation{}
	}
	return vary(job.Plan(), keysToVary(job, planText))
}

// underReadings gives a course for each reading of each course but its own, and
// for each of those the place of the course that it came from.
func (s *sweep) underReadings() (others []course, from []int, _ error) {
	for i := range s.courses {
		c := s.courses[i]
		for _, reading := range readingsOf(c.variation.keys) {
			var err error
			if c.Plan, err = reading.on(s.courses[i].Plan); err != nil {
				return nil, nil, err
			} else if c.Plan != s.courses[i].Plan {
				others, from = append(others, c), append(from, i)
			}
		}
	}
	return others, from, nil
}

// runReadings is runCourses under every reading. It reports progress as a share of the
// cases of the plans' own readings, since a caller cannot know how many others there are.
func (s *sweep) runReadings(ctx context.Context) error {
	others, from, err := s.underReadings()
	if err != nil {
		return err
	}
	all, options, own := *s, *s.options, len(s.courses)
	all.options, all.courses = &options, slices.Concat(s.courses, others)
	if options.Progress != nil {
		options.Progress = func(done Cases) {
			s.options.Progress(Cases(float64(done) * float64(own) / float64(len(all.courses))))
		}
	}
	if err := all.runCourses(ctx); err != nil {
		return err
	}
	s.courses = all.courses[:own]
	for i := range s.courses {
		c := &s.courses[i]
		for step := range c.Points {
			if p := &c.Points[step]; p.Spread != nil {
				p.Range = &SpreadRange{Keys: c.variation.names(), Held: c.variation.held, Limited: c.variation.limited}
				p.Range.widen(p.Spread)
			}
		}
	}
	for i, source := range from {
		for step, under := range all.courses[own+i].Points {
			switch p := &s.courses[source].Points[step]; {
			case p.Range == nil:
			case under.Completed != p.Completed || under.Wrong != p.Wrong:
				p.Range = nil
			default:
				p.Range.widen(under.Spread)
			}
		}
	}
	return nil
}
