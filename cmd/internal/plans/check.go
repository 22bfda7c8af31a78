package plans

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/engine"
)

// A Check is that of one plan, with what is needed to repeat it.
type Check struct {
	*bench.PlanCheck
	Plan     engine.Plan
	Seed     bench.Seed
	Citation cite.Citation
}

// Failure is nil if the plan calculates correctly, whatever rules it stretches.
func (c *Check) Failure() error {
	if c.Miss == nil {
		return nil
	}
	return fmt.Errorf("%v: the plan does not calculate correctly; it fails on %s", c.Plan, c.Miss.Operation)
}

// traceCommand is a line for a POSIX shell that traces the case that missed. It needs no file but the plan.
func (c *Check) traceCommand() string {
	words := []string{`printf '%s\n'`}
	for _, line := range c.Miss.Lines {
		words = append(words, cite.ShellWord(line))
	}
	return strings.Join(append(words, "|", cite.Command("trace", "-", "--plan", c.Miss.Plan.String())), " ")
}

// byRule groups the plan's own stretches, or those of the built-in barrels, in the
// order of the rules' words and then of the verticals' names.
func (c *Check) byRule(builtIn bool) (groups [][]bench.PlanStretch) {
	sorted := slices.DeleteFunc(slices.Clone(c.Stretches), func(s bench.PlanStretch) bool { return s.BuiltIn != builtIn })
	slices.SortFunc(sorted, func(a, b bench.PlanStretch) int {
		return slices.Compare([]string{a.Rule, a.Vertical}, []string{b.Rule, b.Vertical})
	})
	for i, s := range sorted {
		if i == 0 || s.Rule != sorted[i-1].Rule {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], s)
	}
	return groups
}
