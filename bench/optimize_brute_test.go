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
	// constants is how many of the last givens have no letter.
	constants int
}

type workingStep struct {
	value int
	sign  string // "*", "/" or "+"; or for a number card, which has no terms, its number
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

// repetitiveWorking is drawn from few operands, so that one change often opens the way to
// another. It has equal constants, negations, squares and sums of sums.
func repetitiveWorking(random *rand.Rand, steps int) working {
	w := working{givens: []string{"3", "-71"}[:1+random.IntN(2)]}
	if random.IntN(4) == 0 {
		w.constants = 1 + random.IntN(2)
		w.givens = append(w.givens, slices.Repeat([]string{"7"}, w.constants)...)
	}
	for len(w.steps) < steps {
		known := len(w.givens) + len(w.steps)
		pick := func() workingTerm { return workingTerm{value: 1 + max(random.IntN(known), random.IntN(known))} }
		step := workingStep{known + 1, "+", []workingTerm{pick(), pick()}}
		switch random.IntN(10) {
		case 0, 1:
			step.terms = []workingTerm{{step.terms[0].value, true}}
		case 2:
			step.sign, step.terms[1] = "*", step.terms[0]
		case 3:
			step.sign = "*"
		case 4, 5:
			w.steps = append(w.steps, workingStep{value: known + 1, sign: "7"})
			step = workingStep{known + 2, string("*+"[random.IntN(2)]), []workingTerm{{value: known + 1}, pick()}}
		case 6: // a + b + c, grouped in both ways
			a, b, c := step.terms[0], step.terms[1], pick()
			w.steps = append(w.steps, step, workingStep{known + 2, "+", []workingTerm{{value: known + 1}, c}}, workingStep{known + 3, "+", []workingTerm{b, c}})
			step = workingStep{known + 4, "+", []workingTerm{a, {value: known + 3}}}
		case 7:
			if at := random.IntN(len(w.steps) + 1); at < len(w.steps) && w.steps[at].terms != nil {
				step.sign, step.terms = w.steps[at].sign, slices.Clone(w.steps[at].terms)
			}
		case 8:
			step.terms[1].minus = true
		}
		w.steps = append(w.steps, step)
	}
	for _, step := range w.steps {
		if step.terms != nil && (readsOf(w.steps, step.value) == 0 || random.IntN(8) == 0) {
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
	text := "decimals 4\nkeep as needed\n"
	for i, value := range w.givens {
		if i < len(w.givens)-w.constants {
			text += fmt.Sprintf("given v%d %c = %s\n", i+1, 'a'+i, value)
		} else {
			text += fmt.Sprintf("given v%d = %s\n", i+1, value)
		}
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
	text := w.heading()
	for _, step := range w.steps {
		if step.terms == nil {
			text += fmt.Sprintf("set v%d = %s\n", step.value, step.sign)
			continue
		}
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
	return working{w.givens, used, slices.Clone(w.results), w.constants}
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
	firstConstant := len(w.givens) - w.constants + 1
	if w.constants == 2 {
		w.replacing(firstConstant+1, firstConstant).rewritings(found)
	}
	for i, later := range w.steps {
		if len(later.terms) == 1 && !later.terms[0].minus {
			w.replacing(later.value, later.terms[0].value).rewritings(found)
		}
		for constant := firstConstant; constant <= len(w.givens); constant++ {
			if later.sign == w.givens[constant-1] {
				w.replacing(later.value, constant).rewritings(found)
			}
		}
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
	for at, result := range w.results {
		if result == old {
			w.results[at] = value
		}
	}
	return w
}

// A draft is a sheet written as far as some row.
type draft struct {
	text  string
	store [32]int // the value on each column, or 0
	// awaited marks the columns that the present row must read again.
	awaited [32]bool
	table   int // the first factor of the last row, if that was a product
	left    []workingStep
	ended   bool // its last line is a row, as a sheet's must be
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
	if len(d.left) == 0 && d.ended {
		for i, value := range a.results {
			column := slices.Index(d.store[:], value)
			if value <= len(a.givens) && readsOf(a.steps, value) == 0 {
				column = value
			}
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
		if step.terms == nil {
			column := rest.put(step.value)
			rest.text, rest.ended = d.text+"set "+column+" = "+step.sign+"\n", false
			a.nextRow(rest)
			continue
		}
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
		// Without a clause, "keep as needed" keeps it for its next reading in the row.
		if next := len(operands) + 1; !strings.Contains(clauses, "copy") && readsOf([]workingStep{{terms: step.terms[next:]}}, value) > 0 {
			waiting := d
			waiting.awaited[column] = true
			a.nextOperand(waiting, step, read, clauses)
		}
		d := d
		d.awaited[column] = false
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
	if slices.Contains(d.awaited[:], true) {
		return
	}
	d.table, d.ended = 0, true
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
	holdToBruteForce(t, 60, 6000, smallWorking)
}

func TestCompleteSearchEqualsBruteForceOnRepeats(t *testing.T) {
	t.Parallel()
	holdToBruteForce(t, 80, 1500, func(random *rand.Rand) working { return repetitiveWorking(random, 2+random.IntN(3)) })
}

func holdToBruteForce(t *testing.T, workings, mostRows int, draw func(*rand.Rand) working) {
	plans := onPlans(t, "1838", "1837", "1838,restore=after", "small", "1840,restore=after", "1837-08", "1838,tie=smaller,align=early,restore=after", "small,multiplier=highest").Plans
	compared, arrangements, improved := 0, 0, map[bench.Goal]int{}
	for seed := uint64(0); compared < workings; seed++ {
		w, plan := draw(rand.New(rand.NewPCG(seed, 1))), plans[seed%uint64(len(plans))]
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
