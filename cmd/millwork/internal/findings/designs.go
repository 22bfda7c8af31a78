package findings

import (
	"path"
	"path/filepath"
	"slices"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// examplePlans is the folder of the example plan files, as seen from results/.
const examplePlans = "../programs/plans"

// A design is an example plan file, with what it saves against plan 1838.
type design struct {
	File, Path    string
	Title         string
	L1, Catalogue savings
	Slower        []string // the programs that take longer
	Stretched     []string // the rules that no built-in plan stretches
}

func (d design) Stretches(rule string) bool { return slices.Contains(d.Stretched, rule) }

// savings sums the costs of some programs on plan 1838 and on another.
type savings struct {
	Programs      int
	Before, After struct {
		Turns   engine.Turns
		Seconds engine.Seconds
	}
}

func (s *savings) add(before, after engine.Cost) {
	s.Programs++
	s.Before.Turns, s.Before.Seconds = s.Before.Turns+before.Turns, s.Before.Seconds+before.Seconds
	s.After.Turns, s.After.Seconds = s.After.Turns+after.Turns, s.After.Seconds+after.Seconds
}

// designs checks each plan of a comparison but 1838, and adds up its runs.
func (w workspace) designs(q *query) (all []design, err error) {
	for _, l1 := range q.Runs {
		plan := l1.Plan.Name
		if l1.Program != "l1" || plan == "1838" {
			continue
		}
		d := design{File: path.Base(plan), Path: plan}
		if d.Stretched, err = w.stretched(plan); err != nil {
			return nil, err
		}
		read, err := programs.LoadPlan(filepath.Join(w.folder, plan))
		if err != nil {
			return nil, err
		}
		d.Title = read.Title()
		for _, name := range programs.Catalogue() {
			before, err := q.Run(name, "1838")
			if err != nil {
				return nil, err
			}
			after, err := q.Run(name, l1.Plan.String())
			if err != nil {
				return nil, err
			}
			if d.Catalogue.add(before.Cost, after.Cost); name == l1.Program {
				d.L1.add(before.Cost, after.Cost)
			}
			if after.Cost.Units > before.Cost.Units {
				d.Slower = append(d.Slower, name)
			}
		}
		all = append(all, d)
	}
	return all, nil
}

// stretched fails unless the plan passes its check.
func (w workspace) stretched(plan string) (rules []string, _ error) {
	var check struct{ Stretches []bench.PlanStretch }
	err := w.decode("plan "+plan+" --check", "", &check)
	for _, s := range check.Stretches {
		if !s.BuiltIn && !slices.Contains(rules, s.Rule) {
			rules = append(rules, s.Rule)
		}
	}
	return rules, err
}
