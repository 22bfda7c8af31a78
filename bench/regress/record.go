// Package regress guards a program's cost and the simulator's speed. [Record]
// writes benchmarks in Go's benchmark format, [Read] reads that format from
// wherever it came, and [Judge] compares two such files.
package regress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/millwork-sim/millwork/bench/internal/host"
	"github.com/millwork-sim/millwork/bench/internal/room"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Unit is what a figure of a benchmark is measured in.
type Unit string

// The units that Record writes and Judge judges. Files are kept for years, so
// none may change its name or meaning.
const (
	Turns    Unit = "turns/op"
	Units    Unit = "units/op"
	Travel   Unit = "travel/op" // places turned by all wheels
	HostTime Unit = "sec/op"    // written as ns/op
	Digest   Unit = "digest"    // of what a program prints and draws, and of its results
)

func (u Unit) String() string { return string(u) }

func exactUnits() []Unit { return []Unit{Turns, Units, Travel, Digest} }

// Samples is a number of measurements of one benchmark.
type Samples int

// RecordOptions say what is measured, and for how long.
type RecordOptions struct {
	// Settings load each program. Their Plan is used only if Plans is empty.
	Settings programs.Settings
	Plans    []engine.Plan
	// OwnPlans gives some of the programs a plan of their own, in place of those.
	OwnPlans map[*programs.Program]engine.Plan
	Run      engine.Options
	// Count is the number of samples of each benchmark, and at least 1.
	Count Samples
	// Time is the least that a sample takes. It is one run if that takes longer.
	Time time.Duration
	// ExactOnly writes one sample with nothing of the host in it, so that the
	// file is the same on every machine.
	ExactOnly bool
	Progress  func(done, of Samples) // may be nil
	// LeftOut, if not nil, is told of each program for which a plan has too few
	// columns or figures, and that benchmark is left out. Otherwise it is an error.
	LeftOut func(program *programs.Program, plan engine.Plan, reason error)
	// Inspect, if not nil, is given each benchmark's job after its first run, and before
	// anything is written. An error from it ends the recording.
	Inspect func(*programs.Job) error
}

// ErrWrong is what the error of [Record] unwraps to if a result is [programs.Wrong].
var ErrWrong = errors.New("is wrong")

// mostKept is how many benchmarks keep their machines between samples. Each has a
// whole store, so any others are loaded again.
const mostKept = 32

var errNoContext = errors.New("the context is nil")

// A subject is one program on one plan.
type subject struct {
	name     string
	program  *programs.Program
	settings programs.Settings
	job      *programs.Job // nil unless it is kept
	cost     engine.Cost
	digest   digest
}

// warm runs the job once, since its first run may allocate, and notes its exact
// figures. It loads one that was not kept.
func (s *subject) warm(ctx context.Context, options engine.Options) (job *programs.Job, err error) {
	if job = s.job; job == nil {
		if job, err = s.program.Load(s.settings); err != nil {
			return nil, err
		}
	}
	s.digest, err = runForDigest(ctx, job, options)
	s.cost = job.Cost()
	return job, err
}

// Record benchmarks every program on every plan, with its own inputs. The
// benchmarks alternate, so that a drift in the host's speed falls on all alike.
// Nothing is written unless each of them runs to its end, with no wrong result.
func Record(ctx context.Context, w io.Writer, list []*programs.Program, options RecordOptions) error {
	switch {
	case ctx == nil:
		return errNoContext
	case w == nil:
		return errors.New("the writer is nil")
	case slices.ContainsFunc(list, func(p *programs.Program) bool { return p == nil || *p == programs.Program{} }):
		return errors.New("a program is missing")
	}
	subjects, err := load(ctx, list, options)
	if err != nil {
		return err
	}
	for i := range subjects {
		job, err := subjects[i].warm(ctx, options.Run)
		if err == nil && options.Inspect != nil {
			err = options.Inspect(job)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	if _, err := io.WriteString(w, heading(options)+barrelNotes(subjects)); err != nil {
		return err
	}
	total := Samples(len(subjects))
	if !options.ExactOnly {
		total *= max(options.Count, 1)
	}
	for done := range total {
		line, err := subjects[int(done)%len(subjects)].sample(ctx, options)
		if err != nil {
			return err
		} else if _, err := io.WriteString(w, line); err != nil {
			return err
		}
		if options.Progress != nil {
			options.Progress(done+1, total)
		}
	}
	return nil
}

func load(ctx context.Context, list []*programs.Program, options RecordOptions) (subjects []subject, _ error) {
	plans, settings := options.Plans, options.Settings
	if len(plans) == 0 {
		plans = []engine.Plan{settings.Plan}
	}
	taken, labels := map[string]bool{}, labelsOf(list)
	all := slices.AppendSeq(slices.Clone(plans), maps.Values(options.OwnPlans))
	for i, program := range list {
		plans := plans
		if own, found := options.OwnPlans[program]; found {
			plans = []engine.Plan{own}
		}
		for _, plan := range plans {
			settings.Plan = cmp.Or(plan, program.DefaultPlan())
			if options.leavesOut(ctx, program, settings) {
				continue
			}
			job, err := program.Load(settings)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			name := nameOf(labels[i], program, settings, all)
			if taken[name] {
				return nil, fmt.Errorf("%s: two benchmarks would be called %s; name each program and plan once", program.Name(), name)
			}
			taken[name] = true
			if len(subjects) >= mostKept {
				job = nil
			}
			subjects = append(subjects, subject{name: name, program: program, settings: settings, job: job})
		}
	}
	if len(subjects) == 0 && len(list) > 0 {
		return nil, errors.New("no program fits; use a plan with more columns or digits")
	}
	return subjects, nil
}

func (o *RecordOptions) leavesOut(ctx context.Context, program *programs.Program, settings programs.Settings) bool {
	if o.LeftOut == nil {
		return false
	}
	reason := room.Check(ctx, program, settings, o.Run)
	if reason != nil {
		o.LeftOut(program, settings.Plan, reason)
	}
	return reason != nil
}

// labelsOf leaves out a file's folders, so that two checkouts give the same names.
// Files of one name keep as many of their last folders as it takes to tell them apart.
func labelsOf(list []*programs.Program) []string {
	tails := make([][]string, len(list)) // each path's endings, shortest first
	owners := map[string]map[string]bool{}
	for i, program := range list {
		parts := strings.Split(filepath.ToSlash(program.Name()), "/")
		for start := range slices.Backward(parts) {
			tail := strings.Join(parts[start:], "/")
			if owners[tail] == nil {
				owners[tail] = map[string]bool{}
			}
			tails[i], owners[tail][program.Name()] = append(tails[i], tail), true
		}
	}
	labels := make([]string, len(list))
	for i := range list {
		for _, labels[i] = range tails[i] {
			if len(owners[labels[i]]) == 1 {
				break
			}
		}
	}
	return flattened(labels)
}

// flattened makes each label one part of a name. Different labels that would become
// one, as x/s.sheet and x_s.sheet would, are escaped as in a URL.
func flattened(labels []string) []string {
	flat := make([]string, len(labels))
	first, clashes := map[string]string{}, map[string]bool{}
	for i, label := range labels {
		flat[i] = onePart(label)
		if first[flat[i]] = cmp.Or(first[flat[i]], label); first[flat[i]] != label {
			clashes[flat[i]] = true
		}
	}
	for i, label := range labels {
		if clashes[flat[i]] {
			flat[i] = url.PathEscape(label)
		}
	}
	return flat
}

// nameOf puts the core last because readers take a final "-2" for a number of
// processors, which would cut the end off l26-2.
func nameOf(label string, program *programs.Program, settings programs.Settings, plans []engine.Plan) string {
	name := "Run/program=" + label + "/plan=" + onePart(planName(settings.Plan, plans))
	if settings.Decimals != nil && program.Kind() == programs.Sheet {
		name += fmt.Sprint("/decimals=", *settings.Decimals)
	}
	for _, setting := range program.Overrides() {
		name += "/" + onePart(setting)
	}
	return name + "/core=" + settings.Core.String()
}

// planName leaves out the folder of a plan file, unless it takes that to tell the file
// from a built-in plan or from another of the plans. It has no digest, so that a file
// can be compared with itself before an edit.
func planName(plan engine.Plan, plans []engine.Plan) string {
	base := filepath.Base(plan.Name)
	namesake := func(other engine.Plan) bool { return other.Name != plan.Name && filepath.Base(other.Name) == base }
	if plan.Source == "" || slices.ContainsFunc(slices.Concat(plans, engine.Plans()), namesake) {
		return plan.String()
	}
	return base + strings.TrimPrefix(plan.String(), plan.Name)
}

func onePart(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '/' || unicode.IsSpace(r) {
			return '_'
		}
		return r
	}, text)
}

// heading does not name the release, since benchstat sets two files side by side
// only if their configuration lines agree.
func heading(options RecordOptions) (lines string) {
	for _, unit := range exactUnits() {
		lines += fmt.Sprintf("Unit %s assume=exact\n", unit)
	}
	if !options.ExactOnly {
		lines += fmt.Sprintf("goos: %s\ngoarch: %s\ncpu: %s\n", runtime.GOOS, runtime.GOARCH, host.CPU())
	}
	return lines
}

// barrelNotes cites the barrels of each plan. They are comments and no configuration,
// for the same reason.
func barrelNotes(subjects []subject) string {
	var lines strings.Builder
	noted := map[engine.Plan]bool{}
	for _, s := range subjects {
		if plan := s.settings.Plan; !noted[plan] {
			noted[plan] = true
			fmt.Fprintf(&lines, "# Digest of the barrels: %s (%v)\n", plan.Digest(), plan)
		}
	}
	return lines.String()
}

// counts spells each in full, where benchfmt.Writer would give 1.690062e+06.
func (s subject) counts() string {
	return fmt.Sprintf("%d %s %d %s %d %s", s.cost.Turns, Turns, s.cost.Units, Units, s.cost.WheelTravel, Travel)
}

func (s subject) sample(ctx context.Context, options RecordOptions) (line string, err error) {
	if options.ExactOnly {
		return fmt.Sprintf("Benchmark%s 1 %s %d %s\n", s.name, s.counts(), s.digest, Digest), nil
	}
	if s.job == nil {
		if s.job, err = s.warm(ctx, options.Run); err != nil {
			return "", err
		}
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	runs, elapsed, err := s.repeat(ctx, options)
	runtime.ReadMemStats(&after)
	if err != nil {
		return "", err
	}
	each := float64(elapsed) / float64(runs)
	line = fmt.Sprintf("Benchmark%s %d %.1f ns/op %s", s.name, runs, each, s.counts())
	if turns := s.cost.Turns; turns > 0 {
		line += fmt.Sprintf(" %.3f ns/turn", each/float64(turns))
	}
	return line + fmt.Sprintf(" %d B/op %d allocs/op %d %s\n", (after.TotalAlloc-before.TotalAlloc)/runs, (after.Mallocs-before.Mallocs)/runs, s.digest, Digest), nil
}

// repeat runs in growing bursts, so that reading the clock is no part of the time.
func (s subject) repeat(ctx context.Context, options RecordOptions) (runs uint64, elapsed time.Duration, _ error) {
	start := time.Now()
	for elapsed < max(options.Time, 1) {
		burst := 1 + runs/8
		for range burst {
			if err := s.job.Run(ctx, options.Run); err != nil {
				return 0, 0, err
			}
		}
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		runs, elapsed = runs+burst, time.Since(start)
	}
	return runs, elapsed, nil
}
