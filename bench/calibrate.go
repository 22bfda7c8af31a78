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

// A Check is one published figure beside ours. Both are means over the cases.
type Check struct {
	Case      string  `json:"case"`
	Claim     Claim   `json:"claim"`
	Published float64 `json:"published"`
	Ours      float64 `json:"ours"`
	Unit      string  `json:"unit"`
	// Difference is Ours less Published.
	Difference float64 `json:"difference"`
	// Tolerance is a share of Published, and 0 unless the claim is About.
	Tolerance float64 `json:"tolerance"`
	Agrees    bool    `json:"agrees"`
	Cases     Cases   `json:"cases"`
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
	Assumption string `json:"assumption"`
}

// A Source is a work that checks cite by a letter.
type Source struct {
	Key  string `json:"key"`
	Work string `json:"work"`
}

// A Calibration sets our figures beside the published ones.
type Calibration struct {
	// Free is the headline: it counts the checks that nothing was fitted to.
	Free    Tally    `json:"free"`
	Checks  []Check  `json:"checks"` // the free ones first
	Sources []Source `json:"sources"`
}

// A Tally is how many checks there are, and how many of them agree.
type Tally struct {
	Checks int `json:"checks"`
	Agree  int `json:"agree"`
}

const (
	// usualTolerance is for a source that says "about" and no more.
	usualTolerance = 0.1
	// casesToCalibrate is how often a check with random operands is run.
	casesToCalibrate Cases = 200
	calibrationSeed  Seed  = 1838
)

// An experiment is a Check that has yet to be run. To add one, list it under
// freeFigures or fittedFigures. It moves to the second when anything is changed to meet it.
type experiment struct {
	name       string
	claim      Claim
	unit       string
	tolerance  float64 // usualTolerance if 0
	source     string
	assumption string
	plan       string // that of the source's date
	cases      Cases  // casesToCalibrate if 0; 1 if its operands are not random
	counted    bool
	// run makes one case, and gives what the source says of it and what it took.
	run func(*harness) (published, ours float64)
}

// Calibrate measures each figure that has been published for the engine, by
// running it on the given core. A figure that ours misses is no error.
func Calibrate(ctx context.Context, core engine.Core) (*Calibration, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	c := &Calibration{Sources: sources()}
	free := freeFigures()
	for i, e := range slices.Concat(free, fittedFigures()) {
		check, err := e.conduct(ctx, core)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", e.name, err)
		}
		if check.Fitted = i >= len(free); !check.Fitted {
			c.Free.Checks++
			if check.Agrees {
				c.Free.Agree++
			}
		}
		c.Checks = append(c.Checks, check)
	}
	return c, nil
}

func (e *experiment) conduct(ctx context.Context, core engine.Core) (Check, error) {
	h, err := newHarness(ctx, e.plan, core)
	if err != nil {
		return Check{}, err
	}
	c := Check{
		Case: e.name, Claim: e.claim, Unit: e.unit, Source: e.source, Assumption: e.assumption,
		Plan: h.machine.Plan(), Cases: cmp.Or(e.cases, casesToCalibrate), Agrees: true, Counted: e.counted,
	}
	for index := range c.Cases {
		h.start(calibrationSeed, index)
		published, ours := e.run(h)
		if h.err != nil {
			return Check{}, h.err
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
		{"L", "L. Shustek, proposal (2024) and component simulator (2025) for a small engine that draws on several plans"},
		{"M", `L. F. Menabrea, "Sketch of the Analytical Engine", with A. A. Lovelace's notes, 1843`},
		{"P", "C. Babbage, Passages from the Life of a Philosopher, 1864, chapter VIII"},
		{"R", `R. Rojas, "The First Computer Program", 2023`},
		{"S", "C. Babbage, Sketch Books (by volume) and Series L, Science Museum, in transcriptions made by AI models, which no person has checked"},
	}
}
