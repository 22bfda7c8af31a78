package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// A Claim is how a source states a figure, which says what agrees with it.
type Claim string

// The claims.
const (
	Exactly Claim = "exactly" // every case must equal it
	About   Claim = "about"   // the mean must lie within the Check's Tolerance
	AtMost  Claim = "at most" // no case may exceed it
)

func (c Claim) String() string { return string(c) }

// A CheckGroup says what a comparison with a published figure can show.
type CheckGroup string

// The groups. Each published figure is in exactly one.
const (
	ExactTest    CheckGroup = "exact"  // the operands are known, and nothing was fitted to the figure
	UnscoredTime CheckGroup = "range"  // the source gives no operands, so ours is a range
	FittedFigure CheckGroup = "fitted" // the model was made with the figure as its target
)

// A CheckRange is the least and greatest of our figures over plausible operands and the
// readings of the sources.
type CheckRange struct {
	Least    float64 `json:"least"`
	Greatest float64 `json:"greatest"`
}

// An OtherRun is our figure when the same case is run in another way. It is never scored.
type OtherRun struct {
	Case string      `json:"case"`
	Plan engine.Plan `json:"plan"`
	Ours float64     `json:"ours"`
}

// A Check is one published figure beside ours. Both are means over the cases.
type Check struct {
	Case      string  `json:"case"`
	Claim     Claim   `json:"claim"`
	Published float64 `json:"published"`
	Ours      float64 `json:"ours"`
	Unit      string  `json:"unit"`
	// Difference is Ours less Published.
	Difference float64 `json:"difference"`
	// Tolerance is a share of Published, and 0 unless the claim is About and the check is scored.
	Tolerance float64 `json:"tolerance"`
	// Agrees is no score for an UnscoredTime. There it says whether Published lies in
	// Range, or for the claim AtMost, whether the plan's own reading keeps to it at every length.
	Agrees bool  `json:"agrees"`
	Cases  Cases `json:"cases"`
	// Fitted marks a figure that a barrel, the clock or a plan was made to meet, or
	// that restates one. To agree with it is no evidence for the model.
	Fitted bool `json:"fitted"`
	// Counted marks an author's count of the rows, cards or columns of a program.
	// It tests our sheet and rule of counting, and says nothing of the engine's speed.
	Counted bool `json:"counted"`
	// Plan is what was run: the plan of the figure's date, unless Assumption says why not.
	Plan engine.Plan `json:"plan"`
	// Source begins with the key of one of the Calibration's Sources.
	Source string `json:"source"`
	// Assumption says what was run, where the source leaves that open.
	Assumption string     `json:"assumption"`
	Group      CheckGroup `json:"group"`
	// Range is set only for an UnscoredTime, whose Ours is for typical operands.
	Range *CheckRange `json:"range,omitempty"`
	// Reread says how the comparison was changed after our result had been seen, if it was.
	Reread string `json:"reread,omitempty"`

	others *[]OtherRun // a pointer, so that checks can be compared with ==
}

// OtherRuns lists the same case as run in other ways, if it was.
func (c Check) OtherRuns() []OtherRun {
	if c.others == nil {
		return nil
	}
	return *c.others
}

// A Source is a work that checks cite by a letter.
type Source struct {
	Key  string `json:"key"`
	Work string `json:"work"`
}

// A Calibration sets our figures beside the published ones.
type Calibration struct {
	// Free tallies the checks of group ExactTest that are not Counted, and Counts those that are.
	Free    Tally    `json:"free"`
	Counts  Tally    `json:"counts"`
	Checks  []Check  `json:"checks"` // the fitted ones last
	Sources []Source `json:"sources"`
	// LongSums is what the sources' long turns in a sum do to the time of BAB L1.
	LongSums []LongSums `json:"long_sums"`
}

// LongSums is the minutes of sheet l1, on its own inputs, with three lengths of turn.
type LongSums struct {
	Plan engine.Plan `json:"plan"`
	// Mixed is under turn=mixed, and AllLong under turn=long. SumsLong takes the
	// sums from the second run, and the other rows from the first.
	Mixed    float64 `json:"mixed_minutes"`
	SumsLong float64 `json:"sums_long_minutes"`
	AllLong  float64 `json:"all_long_minutes"`
}

// A Tally is how many checks there are, and how many of them agree.
type Tally struct {
	Checks int `json:"checks"`
	Agree  int `json:"agree"`
}

func (t *Tally) add(check Check) {
	t.Checks++
	if check.Agrees {
		t.Agree++
	}
}

const (
	// usualTolerance is for a source that says "about" and no more.
	usualTolerance = 0.1
	// casesToCalibrate is how often a check with random operands is run.
	casesToCalibrate Cases = 200
	calibrationSeed  Seed  = 1838
)

// A caseRun makes one case, and gives what the source says of it and what it took.
type caseRun func(*harness) (published, ours float64)

// An experiment is a Check that has yet to be run. It becomes a FittedFigure when
// anything is changed to meet it.
type experiment struct {
	name       string
	group      CheckGroup
	claim      Claim
	unit       string
	tolerance  float64 // usualTolerance if 0
	source     string
	assumption string
	reread     string
	plan       string // that of the source's date
	cases      Cases  // casesToCalibrate if 0
	counted    bool
	run        caseRun
	also       func(*harness) bool // if not nil, what else each case must show to agree
	plausible  []caseRun           // the other operands of an UnscoredTime
	readings   []Reading           // if not nil, the only other readings of an UnscoredTime that are run
	others     []otherCaseRun
}

// An otherCaseRun is an OtherRun that has yet to be run.
type otherCaseRun struct {
	name, plan string
	run        caseRun
}

func experiments() []experiment {
	all := slices.Concat(inGroup(ExactTest, exactTests()), inGroup(UnscoredTime, timesWithoutOperands()), inGroup(FittedFigure, fittedFigures()), publishedCounts())
	order := []CheckGroup{ExactTest, UnscoredTime, FittedFigure}
	slices.SortStableFunc(all, func(a, b experiment) int { return slices.Index(order, a.group) - slices.Index(order, b.group) })
	return all
}

func inGroup(group CheckGroup, all []experiment) []experiment {
	for i := range all {
		all[i].group = group
	}
	return all
}

// Calibrate measures each figure that has been published for the engine, by
// running it on the given core. A figure that ours misses is no error. The many runs
// that widen a Range to the other readings are always made on the fast core.
func Calibrate(ctx context.Context, core engine.Core) (*Calibration, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	c := &Calibration{Sources: sources()}
	for _, e := range experiments() {
		check, err := e.conduct(ctx, core)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), fmt.Errorf("%s: %w", e.name, err))
		}
		if check.Group == ExactTest && check.Counted {
			c.Counts.add(check)
		} else if check.Group == ExactTest {
			c.Free.add(check)
		}
		c.Checks = append(c.Checks, check)
	}
	for _, plan := range []string{"1838", "1837-08"} {
		times, err := timeLongSums(ctx, core, plan)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), err)
		}
		c.LongSums = append(c.LongSums, times)
	}
	return c, nil
}

func (e *experiment) conduct(ctx context.Context, core engine.Core) (Check, error) {
	c, err := e.measure(ctx, core, e.plan, e.run)
	if err != nil {
		return Check{}, err
	}
	for _, other := range e.others {
		run, err := e.measure(ctx, core, other.plan, other.run)
		if err != nil {
			return Check{}, err
		}
		c.others = new(append(c.OtherRuns(), OtherRun{other.name, run.Plan, run.Ours}))
	}
	if e.group != UnscoredTime {
		return c, nil
	}
	c.Range, c.Tolerance = &CheckRange{c.Ours, c.Ours}, 0
	if err := e.widen(ctx, c.Range, core, e.plan, e.plausible); err != nil {
		return Check{}, err
	}
	ownGreatest := c.Range.Greatest
	readings, err := e.otherReadings(ctx)
	if err != nil {
		return Check{}, err
	}
	for _, reading := range readings {
		if err := e.widen(ctx, c.Range, engine.Fast, e.plan+","+string(reading), append([]caseRun{e.run}, e.plausible...)); err != nil {
			return Check{}, err
		}
	}
	c.Agrees = c.Range.Least <= c.Published && c.Published <= c.Range.Greatest
	if e.claim == AtMost {
		c.Agrees = ownGreatest <= c.Published
	}
	return c, nil
}

// widen makes a range take in our figure for each of the runs.
func (e *experiment) widen(ctx context.Context, r *CheckRange, core engine.Core, plan string, runs []caseRun) error {
	for _, run := range runs {
		c, err := e.measure(ctx, core, plan, run)
		if err != nil {
			return err
		}
		*r = CheckRange{min(r.Least, c.Ours), max(r.Greatest, c.Ours)}
	}
	return nil
}

// otherReadings runs one case, to find the readings that can matter to its cards.
func (e *experiment) otherReadings(ctx context.Context) ([]Reading, error) {
	if e.readings != nil {
		return e.readings, nil
	}
	h, err := newHarness(ctx, e.plan, engine.Fast)
	if err != nil {
		return nil, err
	}
	h.start(calibrationSeed, 0)
	e.run(h)
	readings := readingsOf(vary(h.machine.Plan(), h.machine.KeysThatMatter(openKeys)).keys)
	return slices.DeleteFunc(readings, func(r Reading) bool { return r == "" }), h.err
}

// measure runs one caseRun over all the experiment's cases.
func (e *experiment) measure(ctx context.Context, core engine.Core, plan string, run caseRun) (Check, error) {
	h, err := newHarness(ctx, plan, core)
	if err != nil {
		return Check{}, err
	}
	c := Check{
		Case: e.name, Claim: e.claim, Unit: e.unit, Source: e.source, Assumption: e.assumption,
		Plan: h.machine.Plan(), Cases: cmp.Or(e.cases, casesToCalibrate), Agrees: true, Counted: e.counted,
		Group: e.group, Fitted: e.group == FittedFigure, Reread: e.reread,
	}
	for h.index = 0; h.index < c.Cases; h.index++ {
		h.start(calibrationSeed, h.index)
		published, ours := run(h)
		if e.also != nil && !e.also(h) {
			c.Agrees = false
		}
		if err := cmp.Or(ctx.Err(), h.err); err != nil {
			return Check{}, err
		}
		c.Published, c.Ours = c.Published+published, c.Ours+ours
		if e.claim == Exactly && rounded(ours) != published || e.claim == AtMost && ours > published {
			c.Agrees = false
		}
	}
	c.Published, c.Ours = rounded(c.Published/float64(c.Cases)), rounded(c.Ours/float64(c.Cases))
	c.Difference = rounded(c.Ours - c.Published)
	if e.claim == About {
		c.Tolerance = cmp.Or(e.tolerance, usualTolerance)
		c.Agrees = math.Abs(c.Difference) <= rounded(c.Tolerance*c.Published)
	}
	return c, nil
}

func sources() []Source {
	return []Source{
		{"B", `A. G. Bromley, "Charles Babbage's Analytical Engine, 1838", Annals of the History of Computing 4(3), 1982`},
		{"F", "C. Babbage, Series F notations, Science Museum, in the same transcriptions as S"},
		{"L", "L. Shustek, proposal (2024), and component and operations simulators (2025), for a small engine that draws on several plans"},
		{"M", `L. F. Menabrea, "Sketch of the Analytical Engine", with A. A. Lovelace's notes, 1843`},
		{"P", "C. Babbage, Passages from the Life of a Philosopher, 1864, chapters V and VIII"},
		{"R", `R. Rojas, "The First Computer Program", 2023`},
		{"S", "C. Babbage, Sketch Books (by volume) and Series L, Science Museum, in transcriptions made by AI models, which no person has checked"},
	}
}
