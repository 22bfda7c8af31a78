package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/room"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostSizes limits a range of sizes, at each of which the sheets are written out afresh.
const mostSizes = 1000

// numericKeys are the plan keys that take whole numbers.
var numericKeys = []string{"digits", "columns", "unit", windKey}

func anyHasSize(all []*programs.Program, name string) bool {
	return slices.ContainsFunc(all, func(p *programs.Program) bool { _, has := p.FindParameter(name); return has })
}

// NamedAxis reads a range such as last=1..20 or digits=15..40. The name is a [PlanKey]
// if it is that of a numeric one, and no program has such a size. Otherwise it is a [SheetSize].
func NamedAxis(all []*programs.Program, name string, from, to Step) Axis {
	if key := strings.ToLower(name); slices.Contains(numericKeys, key) && !anyHasSize(all, name) {
		return Axis{PlanKey, from, to, key}
	}
	return Axis{SheetSize, from, to, name}
}

func (o *SweepOptions) checkSizes(sheets []*programs.Program) error {
	switch v := o.Vary; {
	case v.Quantity == PlanKey && !slices.Contains(numericKeys, v.Size):
		return fmt.Errorf("plan key %.40q cannot take a range; those that can are %s", v.Size, strings.Join(numericKeys, ", "))
	case v.Quantity == SheetSize && !anyHasSize(sheets, v.Size):
		return fmt.Errorf(`%.40q cannot take a range, since none of these programs has it as a size, from a line such as "size n = 4", or as a deck's column; the plan keys that take one are %s`,
			v.Size, strings.Join(numericKeys, ", "))
	case v.From < 0 || v.To < v.From || v.To-v.From >= mostSizes:
		return fmt.Errorf("the range of %s must rise, from at least 0, and have at most %d values", v.Size, mostSizes)
	case o.Shortest != o.Longest:
		return fmt.Errorf("a sweep of %s takes operands of one length, and not a range", v.Size)
	}
	return nil
}

// A sizeSweep makes a sweep of one step at each size, since the rows and letters
// of a sheet change with it. It holds the sheets at one size at a time. The values of a
// plan key are swept in the same way.
type sizeSweep struct {
	sheets  []*programs.Program
	options *SweepOptions
	curves  []Curve  // sheet by sheet, and plan by plan
	sheetOf []int    // for each curve, its place among the sheets
	texts   []string // for each curve, that of its plan
	unlike  bool     // at some size so far
	refusal error    // the first
	anyFit  bool
}

func sweepSizes(ctx context.Context, sheets []*programs.Program, options *SweepOptions) ([]Curve, error) {
	if err := cmp.Or(options.checkSizes(sheets), options.checkOwnPlans(sheets)); err != nil {
		return nil, err
	}
	texts, err := options.planTexts(sheets)
	if err != nil {
		return nil, err
	}
	s := sizeSweep{sheets: sheets, options: options, texts: texts}
	for i, program := range sheets {
		for _, plan := range options.plansOf(sheets, i) {
			s.sheetOf = append(s.sheetOf, i)
			s.curves = append(s.curves, Curve{Program: program, Plan: plan, Axis: options.Vary})
		}
	}
	for step := range options.Vary.Steps() {
		if err := s.addPoints(ctx, Step(step)); err != nil {
			return nil, err
		}
	}
	if !s.anyFit {
		return nil, s.refusal
	}
	return s.curves, nil
}

// addPoints gives every curve its point at so many steps from the first.
func (s *sizeSweep) addPoints(ctx context.Context, step Step) error {
	one := *s.options
	one.Vary = Axis{}
	value := Given{s.options.Vary.Size, strconv.Itoa(int(s.options.Vary.From + step))}
	var setting Reading
	if s.options.Vary.Quantity == PlanKey {
		setting = Reading(value.Letter + "=" + value.Value)
	} else {
		one.Given = append(slices.Clip(one.Given), value)
	}
	if one.Progress != nil {
		one.Progress = func(done Cases) { s.options.Progress(Cases(step)*Cases(len(s.curves))*one.Cases + done) }
	}
	at, fitting, err := s.layOut(ctx, &one, setting)
	if err != nil || len(fitting) == 0 {
		return err
	}
	s.anyFit = true
	curves, err := at.runAll(ctx)
	for i, c := range curves {
		fitting[i].extend(&c)
	}
	// The deliveries that are kept are all of one size: the first at which they differ, if any.
	if err == nil && !s.unlike && slices.ContainsFunc(curves, func(c Curve) bool { return c.Delivery != nil }) {
		for i := range s.curves {
			s.curves[i].Delivery = nil
		}
		for i, c := range curves {
			fitting[i].Delivery = c.Delivery
		}
		s.unlike = !at.likeness().Alike()
	}
	return err
}

// layOut makes the sweep at one size, with a course for each of the fitting curves.
// Every plan takes the setting, which may be empty.
func (s *sizeSweep) layOut(ctx context.Context, one *SweepOptions, setting Reading) (at *sweep, fitting []*Curve, _ error) {
	sized, refusals := slices.Clone(s.sheets), make([]error, len(s.sheets))
	for i := range sized {
		if resized, err := one.resize(sized[i : i+1]); err != nil {
			refusals[i] = err
		} else {
			sized[i] = resized[0]
		}
	}
	posed, err := pose(sized, one.Given)
	if err != nil {
		return nil, nil, err
	}
	at = &sweep{study: &study{&one.Setup, sized, posed}, options: one, steps: 1, reportsStops: true}
	shared := sharedInputs{}
	for i := range s.curves {
		c, refusal := &s.curves[i], refusals[s.sheetOf[i]]
		if refusal == nil {
			refusal = at.addCourseWith(setting, sized[s.sheetOf[i]], c.Plan, s.texts[i], shared)
		}
		if refusal == nil {
			fitting = append(fitting, c)
			continue
		}
		s.refusal = cmp.Or(s.refusal, refusal)
		c.Points = append(c.Points, Point{Figures: one.Shortest, Refused: true, Reason: room.First(refusal).Error()})
	}
	return at, fitting, ctx.Err()
}

func (s *sweep) addCourseWith(setting Reading, program *programs.Program, plan engine.Plan, planText string, shared sharedInputs) error {
	plan, err := setting.on(plan)
	if err != nil {
		return err
	}
	job, err := s.load(program, plan)
	if err != nil {
		return err
	}
	return s.addCourses(job, planText+","+string(setting), shared)
}

// extend adds the point of a curve of one step. The letters are told as at the first size that fits.
func (c *Curve) extend(next *Curve) {
	if !slices.ContainsFunc(c.Points, func(p Point) bool { return !p.Refused }) {
		c.Decimals, c.Posing, c.Borrowed = next.Decimals, next.Posing, next.Borrowed
	}
	if c.Differences == nil {
		c.Differences = next.Differences
	}
	for _, warning := range next.Warnings {
		if !slices.Contains(c.Warnings, warning) {
			c.Warnings = append(c.Warnings, warning)
		}
	}
	c.Points = append(c.Points, next.Points...)
}
