package bench_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
)

// The brute force shares nothing with the search. It has no model of cost and no
// bound: it writes out every arrangement as a sheet, and runs it.

// A working is a small calculation before it is arranged. Its values are
// numbered from 1: first the givens, then the steps.
type working struct {
	givens  []string
	steps   []workingStep
	results []int
}

type workingStep struct {
	value int
	sign  string // "*", "/" or "+"
	terms []workingTerm
}

type workingTerm struct {
	value int
	minus bool
}

func smallWorking(random *rand.Rand) working {
	values := []string{"3", "-71", "1234.5", "0.25", "987654", "-6.125", "40"}
	random.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	w := working{givens: values[:2+random.IntN(2)]}
	for range 2 + random.IntN(3) {
		known := len(w.givens) + len(w.steps)
		step := workingStep{value: known + 1, sign: string("***/++"[random.IntN(6)])}
		for range 2 {
			step.terms = append(step.terms, workingTerm{1 + random.IntN(known), step.sign == "+" && random.IntN(3) == 0})
		}
		w.steps = append(w.steps, step)
	}
	for i, step := range w.steps {
		if i == len(w.steps)-1 || random.IntN(8) < 7-6*min(1, readsOf(w.steps, step.value)) {
			w.results = append(w.results, step.value)
		}
	}
	return w
}

func readsOf(steps []workingStep, value int) (reads int) {
	for _, step := range steps {
		for _, term := range step.terms {
			if term.value == value {
				reads++
			}
		}
	}
	return reads
}

func (w working) heading() string {
	text := "decimals 4\n"
	for i, value := range w.givens {
		text += fmt.Sprintf("given v%d %c = %s\n", i+1, 'a'+i, value)
	}
	return text
}

func (s workingStep) written(operands []string) string {
	if s.sign != "+" {
		return strings.Join(operands, " "+s.sign+" ")
	}
	text := ""
	for i, term := range s.terms {
		text += map[bool]string{false: " + ", true: " - "}[term.minus] + operands[i]
	}
	return strings.TrimPrefix(strings.TrimSpace(text), "+ ")
}

// plainSheet gives each value a column of its own.
func (w working) plainSheet() string {
	text := w.heading() + "keep as needed\n"
	for _, step := range w.steps {
		var operands []string
		for _, term := range step.terms {
			operands = append(operands, fmt.Sprint("v", term.value))
		}
		text += fmt.Sprintf("v%d = %s\n", step.value, step.written(operands))
	}
	for i, value := range w.results {
		text += fmt.Sprintf("result x%d v%d\n", i, value)
	}
	return text
}

// withoutUnused is a copy that shares nothing with w but its givens.
func (w working) withoutUnused() working {
	var used []workingStep
	for _, step := range slices.Backward(w.steps) {
		if slices.Contains(w.results, step.value) || readsOf(used, step.value) > 0 {
			step.terms = slices.Clone(step.terms)
			used = slices.Insert(used, 0, step)
		}
	}
	return working{w.givens, used, slices.Clone(w.results)}
}

func (s workingStep) repeats(other workingStep) bool {
	spelt := func(s workingStep) (terms []string) {
		for _, term := range s.terms {
			terms = append(terms, fmt.Sprint(term))
		}
		if s.sign != "/" {
			slices.Sort(terms)
		}
		return terms
	}
	return s.sign == other.sign && slices.Equal(spelt(s), spelt(other))
}

// rewritings collects all that joining sums and dropping work can make of w.
func (w working) rewritings(found map[string]working) {
	w = w.withoutUnused()
	key := fmt.Sprint(w)
	if _, seen := found[key]; seen {
		return
	}
	found[key] = w
	for i, later := range w.steps {
		for _, earlier := range w.steps[:i] {
			if later.repeats(earlier) {
				w.replacing(later.value, earlier.value).rewritings(found)
			}
			for at, term := range later.terms {
				if later.sign == "+" && earlier.sign == "+" && term.value == earlier.value {
					inner := slices.Clone(earlier.terms)
					for k := range inner {
						inner[k].minus = inner[k].minus != term.minus
					}
					joined := w.withoutUnused()
					joined.steps[i].terms = slices.Replace(joined.steps[i].terms, at, at+1, inner...)
					joined.rewritings(found)
				}
			}
		}
	}
}

func (w working) replacing(old, value int) working {
	w = w.withoutUnused()
	for _, step := range w.steps {
		for i := range step.terms {
			if step.terms[i].value == old {
				step.terms[i].value = value
			}
		}
	}
	if at := slices.Index(w.results, old); at >= 0 {
		w.results[at] = value
	}
	return w
}

// A draft is a sheet written as far as some row.
type draft struct {
	text  string
	store [32]int // the value on each column, or 0
	table int     // the first factor of the last row, if that was a product
	left  []workingStep
}

// put takes the lowest empty column. Empty columns are alike but for having been
// used already, and the used ones are the lowest.
func (d *draft) put(value int) string {
	column := 1 + slices.Index(d.store[1:], 0)
	d.store[column] = value
	return fmt.Sprint("v", column)
}

// An arranger writes every arrangement of one working.
type arranger struct {
	working
	sheets *[]string
	// rows is how many more may be tried, before the working is given up as too large.
	rows *int
}

// wanted is how many columns could still be of use to a value.
func (a arranger) wanted(left []workingStep, value int) int {
	if slices.Contains(a.results, value) {
		return readsOf(left, value) + 1
	}
	return readsOf(left, value)
}

func (a arranger) nextRow(d draft) {
	if *a.rows--; *a.rows < 0 {
		return
	}
	if len(d.left) == 0 {
		for i, value := range a.results {
			column := slices.Index(d.store[:], value)
			if column < 0 {
				return
			}
			d.text += fmt.Sprintf("result x%d v%d\n", i, column)
		}
		*a.sheets = append(*a.sheets, d.text)
	}
	for i, step := range d.left {
		rest := d
		rest.left = slices.Delete(slices.Clone(d.left), i, i+1)
		orders := [][]workingTerm{step.terms}
		if step.sign == "*" && step.terms[0] != step.terms[1] {
			orders = append(orders, []workingTerm{step.terms[1], step.terms[0]})
		}
		for _, step.terms = range orders {
			a.nextOperand(rest, step, nil, "")
			if step.sign == "*" && step.terms[0].value == d.table {
				a.nextOperand(rest, step, []string{"held"}, "")
			}
		}
	}
}

// nextOperand reads a term from each column that has it, lays any number of copies,
// and loses or keeps it.
func (a arranger) nextOperand(d draft, step workingStep, operands []string, clauses string) {
	if *a.rows < 0 {
		return
	}
	if len(operands) == len(step.terms) {
		a.deliver(d, step, step.written(operands)+clauses)
		return
	}
	value := step.terms[len(operands)].value
	again := a.wanted(d.left, value) + readsOf([]workingStep{{terms: step.terms[len(operands)+1:]}}, value)
	for column, holds := range d.store {
		if holds != value {
			continue
		}
		name := fmt.Sprint("v", column)
		read := append(slices.Clone(operands), name)
		// A clause names a column, and so governs every reading of it in the row.
		if strings.Contains(clauses+" ", "keep "+name+" ") {
			a.nextOperand(d, step, read, clauses)
			continue
		}
		spare := again
		if slices.Contains(operands, name) {
			spare = 0
		}
		copied, copies := d, clauses
		for ; ; spare-- {
			lost := copied
			lost.store[column] = 0
			a.nextOperand(lost, step, read, copies)
			if spare == 0 {
				break
			}
			a.nextOperand(copied, step, read, copies+" ; keep "+name)
			copies += " ; copy " + name + " into " + copied.put(value)
		}
	}
}

// deliver gives the result to one column or several, and clears what is done with.
func (a arranger) deliver(d draft, step workingStep, row string) {
	d.table = 0
	if step.sign == "*" {
		d.table = step.terms[0].value
	}
	var receivers []string
	for range a.wanted(d.left, step.value) {
		receivers = append(receivers, d.put(step.value))
		next := d
		next.text += strings.Join(receivers, ", ") + " = " + row
		for column, value := range next.store {
			if value != 0 && a.wanted(d.left, value) == 0 && readsOf(a.steps, value) > 0 {
				next.text += fmt.Sprint(" ; clear v", column)
				next.store[column] = 0
			}
		}
		next.text += "\n"
		a.nextRow(next)
	}
}

// arrangements gives every one, or none if there are too many.
func (w working) arrangements(rows int) (sheets []string) {
	found := map[string]working{}
	w.rewritings(found)
	for _, key := range slices.Sorted(maps.Keys(found)) {
		start := draft{text: w.heading(), left: found[key].steps}
		for i := range w.givens {
			start.put(i + 1)
		}
		arranger{found[key], &sheets, &rows}.nextRow(start)
	}
	if rows < 0 {
		return nil
	}
	return sheets
}

// A priced sheet has been run.
type priced struct {
	text string
	cost engine.Cost
}

// cheapestOf runs every sheet, and wants the figures of the original from each.
func cheapestOf(t *testing.T, sheets []string, plan engine.Plan, want map[string]string) map[bench.Goal]priced {
	best := map[bench.Goal]priced{}
	for _, text := range sheets {
		job := loadedText(t, text, plan)
		got, err := figuresLeft(t, job)
		require.NoError(t, err, text)
		require.Equal(t, want, got, text)
		for _, goal := range bothGoals {
			if old, found := best[goal]; !found || costFor(goal, job.Cost()) < costFor(goal, old.cost) {
				best[goal] = priced{text, job.Cost()}
			}
		}
	}
	return best
}

func TestCompleteSearchEqualsBruteForce(t *testing.T) {
	t.Parallel()
	const workings, mostRows = 60, 6000
	plans := onPlans(t, "1838", "1837", "1838,restore=after", "small", "1840,restore=after").Plans
	compared, arrangements, improved := 0, 0, map[bench.Goal]int{}
	for seed := uint64(0); compared < workings; seed++ {
		w, plan := smallWorking(rand.New(rand.NewPCG(seed, 1))), plans[seed%uint64(len(plans))]
		original := loadedText(t, w.plainSheet(), plan)
		want, err := figuresLeft(t, original)
		if err != nil || !w.readsEveryGiven() {
			continue
		}
		sheets := w.arrangements(mostRows)
		if sheets == nil {
			continue
		}
		compared, arrangements = compared+1, arrangements+len(sheets)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			best := cheapestOf(t, sheets, plan, want)
			for _, goal := range bothGoals {
				found := searched(t, original.Program(), bench.OptimizeOptions{Goal: goal, Plan: plan})
				job := loadedText(t, found.Sheet, plan)
				got, err := figuresLeft(t, job)
				story := fmt.Sprintf("for %s on %s:\n%s\nbrute force:\n%s\nsearch:\n%s", goal, plan, w.plainSheet(), best[goal].text, found.Sheet)
				require.NoError(t, err, story)
				assert.Equal(t, want, got, story)
				assert.True(t, found.Complete, story)
				assert.Equal(t, costFor(goal, best[goal].cost), costFor(goal, job.Cost()), story)
				if costFor(goal, best[goal].cost) < costFor(goal, original.Cost()) {
					improved[goal]++
				}
			}
		})
	}
	t.Logf("%d workings, %d arrangements, improved: %v", compared, arrangements, improved)
	for _, goal := range bothGoals {
		assert.Positive(t, improved[goal], "no working could be made cheaper in %s", goal)
	}
}

func (w working) readsEveryGiven() bool {
	used := w.withoutUnused().steps
	for i := range w.givens {
		if readsOf(used, i+1) == 0 {
			return false
		}
	}
	return true
}

// The brute force is itself held to a case that can be worked on paper.
func TestBruteForceHoldsJoinsAndDrops(t *testing.T) {
	t.Parallel()
	w := working{givens: []string{"3", "5", "7"}, results: []int{8}, steps: []workingStep{
		{4, "*", []workingTerm{{value: 2}, {value: 1}}},
		{5, "*", []workingTerm{{value: 1}, {value: 2}}},
		{6, "*", []workingTerm{{value: 3}, {value: 1}}},
		{7, "+", []workingTerm{{value: 4}, {value: 6, minus: true}}},
		{8, "+", []workingTerm{{value: 5}, {value: 7}}},
	}}
	best := cheapestOf(t, w.arrangements(1e6), engine.SheetPlan(), map[string]string{"x0": "9.0000"})
	// A product of 15 + 5 + 4 turns, another of 10 fewer, and a sum of three terms.
	assert.EqualValues(t, 24+14+7, best[bench.FewestTurns].cost.Turns)
	assert.EqualValues(t, 3, best[bench.FewestColumns].cost.ColumnsUsed)
}
