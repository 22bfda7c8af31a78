package plans

import (
	"io"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

type checkDocument struct {
	Version   jsonout.Version     `json:"version"`
	Plan      jsonout.Plan        `json:"plan"`
	Passed    bool                `json:"passed"`
	Seed      bench.Seed          `json:"seed"`
	Cases     bench.Cases         `json:"cases"`
	Audited   bench.Cases         `json:"audited"`
	Miss      *missedCase         `json:"miss,omitempty"`
	Stretches []bench.PlanStretch `json:"stretches"`
	Unreached []string            `json:"unreached"`
	Citation  cite.Citation       `json:"citation,omitzero"`
}

type missedCase struct {
	Operation string `json:"operation"`
	Program   string `json:"program"`
	Wanted    string `json:"wanted"`
	Found     string `json:"found"`
	Command   string `json:"command"`
}

// WriteJSON writes the check as one document.
func (c *Check) WriteJSON(out io.Writer) error {
	document := checkDocument{
		Version: jsonout.Current, Plan: jsonout.Plan{Plan: c.Plan}, Passed: c.Miss == nil, Seed: c.Seed, Cases: c.Cases, Audited: c.Audited,
		Stretches: []bench.PlanStretch{}, Unreached: append([]string{}, c.Unreached...), Citation: c.Citation,
	}
	for _, group := range append(c.byRule(false), c.byRule(true)...) {
		document.Stretches = append(document.Stretches, group...)
	}
	if m := c.Miss; m != nil {
		document.Miss = &missedCase{m.Operation, strings.Join(m.Lines, "\n") + "\n", m.Wanted, m.Found, c.traceCommand()}
	}
	return jsonout.Write(out, document)
}
