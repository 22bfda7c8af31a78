package plans

import (
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// WriteText answers the two questions of a check.
func (c *Check) WriteText(out io.Writer) error {
	var p page
	if title := c.Plan.Title(); title != "" {
		p.say(0, "Plan %v: %s", c.Plan, title)
	} else {
		p.say(0, "Plan %v", c.Plan)
	}
	p.WriteByte('\n')
	if c.Miss == nil {
		c.sayPassed(&p)
	} else {
		c.sayMissed(&p)
	}
	p.WriteByte('\n')
	c.sayStretches(&p)
	if _, err := io.WriteString(out, programs.Printable(p.String())); err != nil {
		return err
	}
	return grid.WriteCitation(out, grid.Text, c.Citation)
}

func (c *Check) sayPassed(p *page) {
	p.say(0, "Does it calculate correctly? Yes, in every case that was tried.")
	p.say(1, "%s from seed %d agree with exact arithmetic. %d of them were also audited wheel by wheel.", report.Plural(c.Cases, "case"), c.Seed, c.Audited)
	if len(c.Unreached) == 0 {
		p.say(1, "The audited cases reached every vertical.")
	} else {
		p.say(1, "No audited case reached %s, which may therefore be untested: %s.", report.Plural(len(c.Unreached), "vertical"), strings.Join(c.Unreached, ", "))
	}
}

func (c *Check) sayMissed(p *page) {
	p.say(0, "Does it calculate correctly? No.")
	p.say(1, "Case %d from seed %d failed, and the check ended there. Here is that case, made smaller. It is %s:", c.Cases, c.Seed, c.Miss.Operation)
	fmt.Fprintf(p, "\n    %s\n\n", strings.Join(c.Miss.Lines, "\n    "))
	fmt.Fprintf(p, "  wanted  %s\n  found   %s\n\n", c.Miss.Wanted, c.Miss.Found)
	p.say(1, "Follow it turn by turn with:")
	fmt.Fprintf(p, "\n    %s\n", c.traceCommand())
}

func (c *Check) sayStretches(p *page) {
	own, shared := c.byRule(false), c.byRule(true)
	heading := "It has the exceptions of the built-in barrels too, which stretch %s:"
	switch {
	case own != nil:
		p.say(0, "Could it be built? Its changes stretch %s.", report.Plural(len(own), "rule"))
	case c.Miss != nil:
		p.say(0, "Could it be built? That is not known yet.")
	case shared == nil:
		p.say(0, "Could it be built? The audit found no rule that it stretches.")
	case c.Plan.Source == "":
		heading = ""
		p.say(0, "Could it be built? It stretches %s.", report.Plural(len(shared), "rule"))
	default:
		p.say(0, "Could it be built? The audit found no rule that its changes stretch.")
	}
	for _, group := range own {
		p.say(1, "%s.", group[0].Rule)
		for _, s := range group {
			p.say(2, "%s: %s", s.Vertical, s.Example)
		}
	}
	if c.Miss != nil {
		p.say(1, "The audit ended at the case that failed. Correct the plan and check it again for the whole answer.")
		return
	}
	if shared != nil && heading != "" {
		p.WriteByte('\n')
		p.say(0, heading, report.Plural(len(shared), "rule"))
	}
	for _, group := range shared {
		var verticals []string
		for _, s := range group {
			verticals = append(verticals, s.Vertical)
		}
		p.say(1, "%s.", group[0].Rule)
		p.say(2, "%s", strings.Join(verticals, ", "))
	}
}

type page struct{ strings.Builder }

// say adds words at a depth of indentation, folded to the width of a page.
func (p *page) say(depth int, format string, args ...any) {
	indent := strings.Repeat("  ", depth)
	for _, line := range grid.Fold(fmt.Sprintf(format, args...), indent, indent) {
		p.WriteString(line + "\n")
	}
}
