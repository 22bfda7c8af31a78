package study

import (
	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

// calibrationJSON is a calibration in which each plan is written as in every other command.
type calibrationJSON struct {
	versioned
	*bench.Calibration
	Checks   []checkJSON    `json:"checks"`
	LongSums []longSumsJSON `json:"long_sums"`
	Citation cite.Citation  `json:"citation,omitzero"`
}

type checkJSON struct {
	bench.Check
	Plan   jsonout.Plan   `json:"plan"`
	Others []otherRunJSON `json:"other_runs,omitempty"`
}

type otherRunJSON struct {
	bench.OtherRun
	Plan jsonout.Plan `json:"plan"`
}

type longSumsJSON struct {
	Plan jsonout.Plan `json:"plan"`
	bench.LongSums
}

func calibrationJSONOf(c *bench.Calibration, citation cite.Citation) calibrationJSON {
	document := calibrationJSON{versioned: versioned{jsonout.Current}, Calibration: c, Citation: citation}
	for _, check := range c.Checks {
		written := checkJSON{Check: check, Plan: jsonout.Plan{Plan: check.Plan}}
		for _, other := range check.OtherRuns() {
			written.Others = append(written.Others, otherRunJSON{other, jsonout.Plan{Plan: other.Plan}})
		}
		document.Checks = append(document.Checks, written)
	}
	for _, sums := range c.LongSums {
		document.LongSums = append(document.LongSums, longSumsJSON{jsonout.Plan{Plan: sums.Plan}, sums})
	}
	return document
}
