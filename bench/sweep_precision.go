package bench

import (
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// mostChecked is how many of a point's first cases have their results checked. To
// check a case can take longer than to run it.
const mostChecked Cases = 100

// Precision is how the results fared at one [Point] of a sweep. Of its first 100
// cases, each that was completed is checked.
type Precision struct {
	// Checked counts the cases in which a result had an exact value, or was wrong.
	Checked Cases `json:"checked,omitzero"`
	// Wrong counts those with a wrong result, and Imprecise the others with an imprecise one.
	Wrong     Cases `json:"wrong,omitzero"`
	Imprecise Cases `json:"imprecise,omitzero"`
	// GoodFigures is the fewest that any result had, and nil if none had an exact value.
	GoodFigures *engine.Figures `json:"good_figures,omitempty"`
}

// precisionOf is the Precision of one case.
func precisionOf(results []programs.Result) (p Precision) {
	for _, r := range results {
		if figures, known := r.GoodFigures(); known {
			p.add(Precision{GoodFigures: &figures})
			p.Checked = 1
		} else if r.Printed > 0 && r.Verdict != programs.NotChecked {
			p.Checked = 1
		}
	}
	if firstWith(programs.Wrong, results) >= 0 {
		p.Checked, p.Wrong = 1, 1
	} else if firstWith(programs.Imprecise, results) >= 0 {
		p.Imprecise = 1
	}
	return p
}

func (p *Precision) add(other Precision) {
	p.Checked += other.Checked
	p.Wrong += other.Wrong
	p.Imprecise += other.Imprecise
	if other.GoodFigures != nil && (p.GoodFigures == nil || *other.GoodFigures < *p.GoodFigures) {
		p.GoodFigures = other.GoodFigures
	}
}
