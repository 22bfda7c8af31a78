package bench

import (
	"cmp"
	"context"
	"fmt"

	"github.com/millwork-sim/millwork/bench/internal/search"
	"github.com/millwork-sim/millwork/bench/internal/straight"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Goal is what [Optimize] makes least. The other measure settles ties.
type Goal string

// The goals. The zero Goal is FewestTurns.
const (
	FewestTurns   Goal = "turns"
	FewestColumns Goal = "columns"
)

// Effort counts the steps of a search: about one for each row that it tries in a place.
type Effort int64

// DefaultEffort is the effort of a search that names none.
const DefaultEffort Effort = 3_000_000

// ErrCannotOptimize is what the error of [Optimize] unwraps to if the program has a
// form that the search does not take, such as a deck or rows on the carriages.
var ErrCannotOptimize = search.ErrRefused

// OptimizeOptions govern [Optimize]. The zero value seeks the fewest turns on the
// sheet's own plan, decimals and inputs.
type OptimizeOptions struct {
	Goal Goal
	// These four are as in [programs.Settings].
	Plan     engine.Plan
	Core     engine.Core
	Decimals *engine.Figures
	Advice   programs.Advice
	// Inputs gives letters and sizes the values on which cost is judged. They are not written
	// into the sheet, and nor are the Decimals.
	Inputs map[string]string
	// Digits, if not 0, judges on random whole numbers of that length for the other
	// letters. Without it only a letter that has no value is drawn, with 3 figures.
	Digits engine.Figures
	Cases  Cases // how many draws; 0 is DefaultOptimizeCases
	Seed   Seed
	Effort Effort
	// Progress, if not nil, is called now and then. A complete search ends short of the total.
	Progress func(done, total Effort)
}

// A SheetCost is what a sheet takes: its turns in all the runs that judge it, and its columns.
type SheetCost struct {
	Turns   engine.Turns
	Columns engine.Count
}

func (c SheetCost) compare(other SheetCost, goal Goal) int {
	byTurns, byColumns := cmp.Compare(c.Turns, other.Turns), cmp.Compare(c.Columns, other.Columns)
	if goal == FewestColumns {
		return cmp.Or(byColumns, byTurns)
	}
	return cmp.Or(byTurns, byColumns)
}

// Optimized is the outcome of a search.
type Optimized struct {
	// Sheet is the whole text. It is the original's if nothing cheaper was found.
	Sheet         string
	Before, After SheetCost
	Runs          Cases
	// Digits is the length of the random inputs of those runs, or 0 if none was drawn.
	Digits  engine.Figures
	Changes []string
	// Complete tells that no sheet is cheaper by the goal that can be made from the original
	// by the changes which docs/compiling.md lists, in any number and order.
	Complete bool
	// Doubt, if not empty, is why the search is not Complete although it had effort left.
	Doubt string `json:",omitempty"`
	// Checked is on how many further random inputs both sheets ran and gave the same figures.
	Checked Cases
	// Unsearched, if not empty, is why [Compile] made no search. Only Sheet is then set.
	Unsearched string
	// Table, if not nil, says how [Compile] made the sheet of a table.
	Table *programs.Tabulation `json:",omitempty"`
	// Loops is set for a sheet with sizes, loops or prints, whose search is never Complete.
	Loops *LoopSearch `json:",omitempty"`
}

// Optimize seeks the cheapest sheet that leaves the same figures for every result,
// whenever the original runs. It uses one goroutine, and the same arguments always
// give the same outcome.
func Optimize(ctx context.Context, program *programs.Program, options OptimizeOptions) (*Optimized, error) {
	if err := cmp.Or(checkArguments(ctx, program), options.check()); err != nil {
		return nil, err
	}
	settings := options.settings()
	program, letters, err := withSizes(program, options.Inputs)
	if options.Inputs = letters; err != nil {
		return nil, err
	}
	job, err := program.Load(settings)
	if err != nil {
		return nil, err
	} else if straight.Looped(program) || job.PrintHeadings() != nil {
		return optimizeLoops(ctx, job, &options)
	}
	var varied []programs.InputIndex
	for letter := range options.Inputs {
		if input, err := job.FindInput(letter); err == nil { // the judge reports a wrong name
			varied = append(varied, input)
		}
	}
	graph, err := search.Read(job, varied)
	if err != nil {
		return nil, err
	}
	judge, err := newJudge(ctx, job, &options)
	if err != nil {
		return nil, err
	}
	prices, err := graph.Measure(ctx, options.Core, judge.runs)
	if err != nil {
		return nil, err
	}
	best, doubt, err := graph.Search(ctx, prices, options.forSearch())
	if err != nil {
		return nil, err
	}
	outcome := &Optimized{Sheet: program.Text(), Before: judge.cost, After: judge.cost, Runs: Cases(len(judge.runs)), Digits: judge.digits}
	if best == nil {
		outcome.conclude(doubt)
		return outcome, nil
	}
	sheet, changes := best.Sheet()
	rival, err := judge.rival(sheet, settings)
	if err != nil {
		return nil, err
	}
	cost, err := rival.costOnRuns(ctx)
	if err != nil {
		return nil, err
	}
	// The proof is of the prices, so the engine must bear them out, and the original must not beat them.
	borneOut := cost.Turns == best.Turns() && judge.cost.Turns >= cost.Turns
	if options.Goal == FewestColumns {
		borneOut = cost.Columns == best.Columns() && judge.cost.Columns >= cost.Columns
	}
	switch {
	case doubt != search.NoDoubt:
		outcome.conclude(doubt)
	case options.Goal != FewestColumns && !hasCommonBarrels(job.Plan()):
		// The search prices a row whatever its neighbours, and a sum whatever its numbers. That is
		// known to be right only for the common barrels: on plan shustek a negative sum takes longer.
		outcome.conclude("with the plan's own barrels, the prices of rows are estimates")
	case !borneOut:
		outcome.conclude("the engine's count differs from the search's estimate")
	default:
		outcome.conclude(search.NoDoubt)
	}
	if cmp.Or(cost.compare(judge.cost, options.Goal), cmp.Compare(len(rival.job.Warnings()), judge.warnings)) >= 0 {
		return outcome, nil
	}
	outcome.Sheet, outcome.Changes, outcome.After = sheet, changes, cost
	if outcome.Checked, err = rival.check(ctx, settings, options.Seed, casesToCheck); err != nil {
		return nil, err
	}
	return outcome, nil
}

// hasCommonBarrels reports whether a plan's keys alone choose its barrels.
func hasCommonBarrels(plan engine.Plan) bool {
	common := plan
	common.Name, common.Source = engine.SheetPlan().Name, ""
	return plan.Digest() == common.Digest()
}

func (o *Optimized) conclude(doubt search.Doubt) {
	if o.Complete = doubt == search.NoDoubt; doubt != search.OutOfEffort {
		o.Doubt = string(doubt)
	}
}

func (o *OptimizeOptions) check() error {
	switch {
	case o.Goal != "" && o.Goal != FewestTurns && o.Goal != FewestColumns:
		return fmt.Errorf("there is no goal %.40q; the goals are %s and %s", o.Goal, FewestTurns, FewestColumns)
	case o.Effort < 0, o.Digits < 0:
		return fmt.Errorf("the effort (%d) and the digits (%d) cannot be negative", o.Effort, o.Digits)
	case o.Cases < 0, o.Cases > MaxOptimizeCases:
		return fmt.Errorf("a sheet is judged on 1 to %d cases, not %d", MaxOptimizeCases, o.Cases)
	}
	return nil
}

func (o *OptimizeOptions) settings() programs.Settings {
	return programs.Settings{Plan: o.Plan, Core: o.Core, Decimals: o.Decimals, Advice: o.Advice}
}

func (o *OptimizeOptions) forSearch() search.Options {
	effort := cmp.Or(o.Effort, DefaultEffort)
	options := search.Options{ForColumns: o.Goal == FewestColumns, Effort: search.Effort(effort)}
	if o.Progress != nil {
		options.Progress = func(done search.Effort) { o.Progress(Effort(done), effort) }
	}
	return options
}
