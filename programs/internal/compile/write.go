package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/expression"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Written is a plain sheet, with the places that its parts come from.
type Written struct {
	Text    string
	Letters []Origin // the first inputs of the sheet
	Rows    []Origin
	Results []Origin
}

// Origin names a formula or a letter.
type Origin struct {
	At   text.Position
	Name string
}

// Write gives the sheet for a plan. Without decimals, it takes the problem's own
// or else chooses them.
func (p *Problem) Write(plan engine.Plan, decimals *engine.Figures, advice text.Advice) (*Written, error) {
	if decimals = cmp.Or(decimals, p.Decimals); decimals == nil {
		decimals = new(p.chooseDecimals(plan.Digits))
	}
	if *decimals < 0 || *decimals > plan.Digits {
		return nil, text.Errorf(text.Position{File: p.symbols[0].at.File}, "%d decimals do not fit a column of %d figures; use %s with 0 to %[2]d, or a plan with more digits", *decimals, plan.Digits, advice.Decimals)
	}
	w := writer{Problem: p, graph: newGraph(plan.Digits, *decimals, advice), store: plan.Columns}
	for slot, s := range p.symbols {
		if w.owner = exact.Slot(slot); s.formula == nil {
			w.named = append(w.named, w.append(expression.Given, nil))
		} else {
			w.named = append(w.named, w.finish(exact.Fold[fraction](s.formula, w.graph)))
			w.results = append(w.results, w.owner)
		}
		if w.err != nil {
			return nil, text.Errorf(s.at, "%v", w.err)
		}
	}
	return w.write()
}

type writer struct {
	*Problem
	*graph
	results []exact.Slot
	uses    []int
	columns []engine.Column // by node
	free    []engine.Column // in order
	highest engine.Column
	store   engine.Column // how many the plan has, from v0
	out     strings.Builder
	written Written
}

func (w *writer) write() (*Written, error) {
	idle := w.readIdleLetters(w.results)
	w.settleResults(w.results)
	if w.err != nil {
		return nil, text.Errorf(w.symbols[w.owner].at, "%v", w.err)
	}
	w.uses, w.columns = w.countUses(w.results), make([]engine.Column, len(w.nodes))
	w.heading(idle)
	for _, kinds := range [][]expression.Kind{{expression.Given}, {expression.Set}, {expression.Sum, expression.Product, expression.Quotient}} {
		if kinds[0] != expression.Set {
			w.out.WriteByte('\n')
		}
		for _, i := range w.needed(kinds) {
			if err := w.line(i); err != nil {
				return nil, text.Errorf(w.symbols[w.ownerOf(i)].at, "%v", err)
			}
		}
	}
	w.out.WriteByte('\n')
	for _, slot := range w.results {
		s := w.symbols[slot]
		fmt.Fprintf(&w.out, "result %s v%d = %s\n", s.name, w.columns[w.named[slot].Value], s.written)
		w.written.Results = append(w.written.Results, Origin{s.at, s.name})
	}
	w.written.Text = w.out.String()
	return &w.written, nil
}

// ownerOf is a formula for all but a letter, even for the 0 and 1 that were made before any.
func (w *writer) ownerOf(i expression.ID) exact.Slot {
	if n := w.nodes[i]; n.Kind == expression.Given {
		return n.owner
	}
	return max(w.nodes[i].owner, w.results[0])
}

// needed lists the nodes of some kinds that a result depends on. Letters go as
// Babbage has them: a, b, c, a', b', c'.
func (w *writer) needed(kinds []expression.Kind) (found []expression.ID) {
	for i, n := range w.nodes {
		if w.uses[i] > 0 && slices.Contains(kinds, n.Kind) {
			found = append(found, expression.ID(i))
		}
	}
	if kinds[0] == expression.Given {
		slices.SortStableFunc(found, func(a, b expression.ID) int {
			return compareLetters(w.symbols[w.nodes[a].owner].name, w.symbols[w.nodes[b].owner].name)
		})
	}
	return found
}

func compareLetters(a, b string) int {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789'") }
	return cmp.Or(
		cmp.Compare(strings.Count(a, "'"), strings.Count(b, "'")),
		cmp.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b),
	)
}

func (w *writer) heading(idleLetters bool) {
	const longestTitle = 72
	var formulas, names []string
	for _, slot := range w.results[:min(len(w.results), 6)] {
		s := w.symbols[slot]
		formulas, names = append(formulas, s.name+" = "+s.written), append(names, s.name)
	}
	title := strings.Join(formulas, "; ")
	if len(w.results) > len(names) {
		title = fmt.Sprintf("%d formulas", len(w.results))
	} else if len(title) > longestTitle {
		title = "Formula for " + strings.Join(names, ", ")
	}
	fmt.Fprintln(&w.out, cmp.Or(w.prose["title"], "title "+title))
	fmt.Fprintln(&w.out, cmp.Or(w.prose["source"], "source Compiled by millwork"))
	fmt.Fprintf(&w.out, "decimals %d\nkeep as needed\n", w.decimals)
	if idleLetters {
		w.out.WriteString("\n# A letter that has only the power 0 is added and taken away, so that a row reads it.\n")
	}
}

func (w *writer) line(i expression.ID) error {
	n := w.nodes[i]
	operands := w.operands(n)
	if len(w.free) > 0 {
		w.columns[i], w.free = w.free[0], w.free[1:]
	} else if w.highest++; w.highest < w.store {
		w.columns[i] = w.highest
	} else {
		return fmt.Errorf("the formulas need more columns at once than the plan's %d; use %s with more columns", w.store, w.advice.Plan)
	}
	owner := w.symbols[w.ownerOf(i)]
	switch n.Kind {
	case expression.Given:
		if fmt.Fprintf(&w.out, "given v%d %s", w.columns[i], owner.name); owner.value != nil {
			w.out.WriteString(" = " + owner.value.Text)
		}
		w.out.WriteByte('\n')
		w.written.Letters = append(w.written.Letters, Origin{owner.at, owner.name})
	case expression.Set:
		fmt.Fprintf(&w.out, "given v%d = %s\n", w.columns[i], decimal(n.number))
		return w.checkFits(n.number)
	case expression.Sum, expression.Product, expression.Quotient:
		fmt.Fprintf(&w.out, "v%d = %s\n", w.columns[i], operands)
		w.written.Rows = append(w.written.Rows, Origin{owner.at, owner.name})
	}
	return nil
}

// operands words the right side of a row, and frees the columns that it reads for the last time.
func (w *writer) operands(n node) string {
	var out strings.Builder
	for i, operand := range n.Terms {
		column := w.columns[operand.Value]
		fmt.Fprintf(&out, "%sv%d", operand.Sign(n.Kind, i == 0), column)
		if w.uses[operand.Value]--; w.uses[operand.Value] == 0 {
			at, _ := slices.BinarySearch(w.free, column)
			w.free = slices.Insert(w.free, at, column)
		}
	}
	return out.String()
}
