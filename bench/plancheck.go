package bench

import (
	"context"
	"errors"
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// A PlanCheck says whether a plan calculates correctly, and whether it could be built.
type PlanCheck struct {
	// Cases ran on the fast core. They end with the first that missed.
	Cases Cases
	// Audited is how many of them ran again wheel by wheel, under [engine.Options.Audit].
	Audited Cases
	// Miss is nil if every case agreed with exact arithmetic.
	Miss *PlanMiss
	// Stretches has each rule once for each vertical that stretched it.
	Stretches []PlanStretch
	// Unreached has the verticals of the plan in which no audited case made a turn.
	Unreached []string
}

// A PlanStretch is a rule that a vertical of the checked plan stretches.
type PlanStretch struct {
	engine.Stretch
	// BuiltIn is true if [engine.Plan.BuiltIn] stretches the rule in the vertical of the
	// same name, on some of the cases in which the checked plan does.
	BuiltIn bool `json:"built_in"`

	shownIn []Cases
}

// A PlanMiss is a small program that a plan gets wrong.
type PlanMiss struct {
	// Operation says what the program does, as in "a product".
	Operation string
	// Lines are the text of a sheet or a deck.
	Lines []string
	// Plan is the one that was checked, with more columns if the program needs them.
	Plan engine.Plan
	// Wanted and Found are outcomes, such as "v2 = 12" or "a stop: the divisor is zero".
	Wanted, Found string
}

// auditEvery is how many cases there are to each that is audited. It is prime,
// so that it keeps step with none of the lists from which cases are made.
const auditEvery = 7

// CheckPlan runs edge and random cases of every operation of sheets and decks,
// alone and in pairs, and compares the whole store with exact arithmetic. The
// same seed gives the same cases. A miss is not an error.
func CheckPlan(ctx context.Context, plan engine.Plan, seed Seed) (*PlanCheck, error) {
	if ctx == nil {
		return nil, errNoContext
	}
	if err := plan.Validate(); err != nil {
		return nil, err
	}
	cases, check := newTrials(plan.Digits, seed), &PlanCheck{}
	work := func(ctx context.Context, first, end Cases) (trialBatch, error) {
		return runTrials(ctx, plan, cases, first, end)
	}
	var missed *trial
	running, stop := context.WithCancel(ctx)
	defer stop()
	err := inOrder(running, cases.count(), func() (worker[trialBatch], error) { return work, nil }, func(b trialBatch, _ Cases) {
		if missed != nil {
			return // a later batch that was already done
		}
		if check.add(b); b.missed != nil {
			missed = b.missed
			stop()
		}
	})
	if missed != nil {
		check.Miss, err = shrink(ctx, plan, *missed)
	}
	if err == nil {
		err = check.markBuiltIn(ctx, plan, cases)
	}
	if err != nil {
		return nil, err
	}
	return check, nil
}

// casesPerStretch is how many of the cases that showed a stretch are tried on the built-in barrels.
const casesPerStretch = 8

// markBuiltIn audits the built-in barrels on cases that showed each stretch, until they show it too.
func (c *PlanCheck) markBuiltIn(ctx context.Context, plan engine.Plan, cases *trials) error {
	builtIn := plan.BuiltIn()
	same, tried := builtIn.Digest() == plan.Digest(), map[Cases]bool{}
	for i := range c.Stretches {
		s := &c.Stretches[i]
		s.BuiltIn = s.BuiltIn || same
		for n := 0; n < casesPerStretch && !s.BuiltIn; n++ {
			index := s.shownIn[n*len(s.shownIn)/casesPerStretch]
			if tried[index] {
				continue
			}
			tried[index] = true
			if err := c.markFrom(ctx, builtIn, cases.at(index)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *PlanCheck) markFrom(ctx context.Context, builtIn engine.Plan, t trial) error {
	var audit engine.Audit
	if _, _, err := t.run(ctx, builtIn, &audit); err != nil {
		return err
	}
	for _, s := range audit.Stretches {
		if i := c.find(s); i >= 0 {
			c.Stretches[i].BuiltIn = true
		}
	}
	return nil
}

func (c *PlanCheck) find(s engine.Stretch) int {
	return slices.IndexFunc(c.Stretches, func(known PlanStretch) bool { return known.Rule == s.Rule && known.Vertical == s.Vertical })
}

// A trialBatch is the outcome of some cases, up to the first that missed.
type trialBatch struct {
	cases  Cases
	audits []caseAudit
	missed *trial
}

type caseAudit struct {
	engine.Audit
	index Cases
}

func runTrials(ctx context.Context, plan engine.Plan, cases *trials, first, end Cases) (b trialBatch, err error) {
	for index := first; index < end && b.missed == nil; index++ {
		t := cases.at(index)
		miss, _, err := t.run(ctx, plan, nil)
		if err == nil && miss == nil && index%auditEvery == 0 {
			var audit engine.Audit
			t.onGears = true
			miss, _, err = t.run(ctx, plan, &audit)
			b.audits = append(b.audits, caseAudit{audit, index})
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return b, err
		}
		if b.cases++; miss != nil {
			b.missed = &t
		}
	}
	return b, nil
}

func (c *PlanCheck) add(b trialBatch) {
	c.Cases += b.cases
	for _, audit := range b.audits {
		if c.Audited++; c.Audited == 1 {
			c.Unreached = audit.Unreached
		}
		c.Unreached = slices.DeleteFunc(c.Unreached, func(vertical string) bool { return !slices.Contains(audit.Unreached, vertical) })
		for _, s := range audit.Stretches {
			i := c.find(s)
			if i < 0 {
				i, c.Stretches = len(c.Stretches), append(c.Stretches, PlanStretch{Stretch: s})
			}
			c.Stretches[i].shownIn = append(c.Stretches[i].shownIn, audit.index)
		}
	}
}
