package bench

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// publishedCounts are what the authors counted of their own programs. They test
// our sheets and rules of counting, and say nothing of time. A count is fitted if our
// rule of counting was read off the same page.
func publishedCounts() []experiment {
	all := slices.Concat(
		inGroup(ExactTest, slices.Concat(countsOnThePages(), countsOfL23(), countsOf1843(), countsOfNoteG())),
		inGroup(FittedFigure, slices.Concat(valuesOnTheCarriages(), cardsOf1840(), cardsHeld(), cardsPunched())))
	for i := range all {
		all[i].counted, all[i].cases = true, 1
		if all[i].claim == "" {
			all[i].claim = Exactly
		}
	}
	return all
}

// A countable is something that can be counted of a sheet that has been run.
type countable struct {
	name, unit string
	of         func(*programs.Job) engine.Count
}

var (
	greatOperations   = countable{"great", "rows", func(j *programs.Job) engine.Count { return j.Cost().Great }}
	smallOperations   = countable{"small", "rows", func(j *programs.Job) engine.Count { return j.Cost().Small }}
	allOperations     = countable{"operations", "rows", func(j *programs.Job) engine.Count { return j.Cost().Great + j.Cost().Small }}
	columnsUsed       = countable{"columns", "cols", func(j *programs.Job) engine.Count { return j.Cost().ColumnsUsed }}
	variablesRead     = countable{"variable cards", "cards", func(j *programs.Job) engine.Count { return j.Cost().VariableCards }}
	variables1840     = countable{"variable cards", "cards", func(j *programs.Job) engine.Count { return j.Cost().VariableCards1840 }}
	operationsHeld    = countable{"operation cards", "cards", func(j *programs.Job) engine.Count { return j.Cost().OperationCardsHeld }}
	operationsPunched = countable{"cards punched", "cards", func(j *programs.Job) engine.Count { return j.Program().CardsPunched().Operation }}
	variablesPunched  = countable{"variables punched", "cards", func(j *programs.Job) engine.Count { return j.Program().CardsPunched().Variable }}
	workingColumns    = countable{"working columns", "cols", func(j *programs.Job) engine.Count {
		return j.Cost().ColumnsUsed - engine.Count(len(j.Inputs())+len(j.ResultColumns()))
	}}
)

// A countingSource is a source of counts, with the plan of its date and our note.
type countingSource struct{ source, plan, assumption string }

func (s countingSource) check(name, unit string, run caseRun) experiment {
	return experiment{name: name, unit: unit, source: s.source, plan: s.plan, assumption: s.assumption, run: run}
}

// count sets a published count beside that of a sheet of the catalogue.
func (s countingSource) count(page, sheet string, what countable, published float64, sizes ...Given) experiment {
	return s.check(page+": "+what.name, what.unit, func(h *harness) (float64, float64) {
		return published, float64(what.of(h.runSheet(sheet, sizes...)))
	})
}

func countsOnThePages() []experiment {
	const sameRows = "Babbage's own total, beside the ledger of the catalogue's sheet. The sheet was copied from the same page, " +
		"so this tests the copy, and that we class operations and count columns as he did."
	early := countingSource{"S", "1837", sameRows}
	faint := countingSource{"S", "1837", sameRows + " The figures of L7 are in faint pencil, and only their sum, 37, is sure."}
	numbered := countingSource{"S", "1840", "The rows that the pages number. The sheets were copied from them, so this tests only the copy, and that a keep or a move is no operation."}
	return []experiment{
		early.count("L4, first table", "l4-1", greatOperations, 1),
		early.count("L4, first table", "l4-1", columnsUsed, 3),
		early.count("L4, third table", "l4-3", greatOperations, 3),
		early.count("L4, third table", "l4-3", smallOperations, 2),
		early.count("L4, third table", "l4-3", columnsUsed, 7),
		faint.count("L7", "l7", greatOperations, 15),
		faint.count("L7", "l7", smallOperations, 22),
		faint.count("L7", "l7", columnsUsed, 27),
		early.count("L14, first table", "l14-1", greatOperations, 7),
		early.count("L14, first table", "l14-1", smallOperations, 6),
		early.count("L14, first table", "l14-1", columnsUsed, 15),
		numbered.count("L19, L20", "l19-20", allOperations, 61),
		numbered.count("L21, L22", "l21-22", allOperations, 60),
	}
}

func valuesOnTheCarriages() (all []experiment) {
	const values = 4 // that each sheet finds
	differences := countingSource{"S", "1837", "Babbage's 2m turns a value for degree m, beside a quarter of the turns that make four values. " +
		"The turns of phase cards are left out, since the loop is ours. Our rule of one turn a row was itself read off these pages."}
	for i, page := range []string{"8", "9", "10"} {
		degree := float64(2 + i)
		all = append(all, differences.check("L"+page+": a value", "turns", func(h *harness) (float64, float64) {
			cost := h.runSheet("l" + page).Cost()
			return 2 * degree, float64(cost.Turns-cost.Phases.Cards) / values
		}))
	}
	l12 := countingSource{"S", "1837", "The sheet finds four values, and steps M and N between them three times. " +
		"That a row on the carriages is one small operation was itself read off these pages."}
	return append(all,
		l12.check("L12, a value: great", "rows", func(h *harness) (float64, float64) {
			return 2, float64(h.runSheet("l12").Cost().Great) / values
		}),
		l12.check("L12, a value: small", "rows", func(h *harness) (float64, float64) {
			return 10, float64(h.runSheet("l12").Cost().Small) / (values - 1)
		}))
}

func countsOfL23() []experiment {
	page := countingSource{"S", "1838", "Four coefficients. Nothing ends the page's outer loop, so it goes on to number the first row of a fifth."}
	return []experiment{page.count("L23", "l23", allOperations, 35)}
}

func cardsPunched() []experiment {
	const rule = "The body of a loop is punched once. That rule of counting was itself read off these same pages."
	return []experiment{
		countingSource{"S", "1838", rule}.count("L23", "l23", operationsPunched, 4),
		countingSource{"M", "1840,columns=112", rule}.count("Note F", "note-f", operationsPunched, 3, Given{Letter: "n", Value: "10"}),
		countingSource{"M", "1840", rule}.count("Note G", "note-g-all", operationsPunched, 25),
	}
}

func cardsOf1840() []experiment {
	lists := countingSource{"S", "1840", "The totals of the cards that the pages list, beside variable_cards_1840. " +
		"That rule of counting was itself read off these same lists, so agreement shows only that one rule covers them all."}
	return []experiment{
		lists.count("L19", "l19", variables1840, 136),
		lists.count("L19, L20", "l19-20", variables1840, 225),
		lists.count("L21", "l21", variables1840, 142),
	}
}

func cardsHeld() []experiment {
	held := countingSource{"M", "1840", "Beside operation_cards_held, one card for each run of like operations. That rule of counting was itself read off these same pages."}
	return []experiment{
		held.count("Menabrea", "menabrea", operationsHeld, 3),
		held.count("Menabrea's power", "menabrea-power", countable{"cards", "cards", operationsHeld.of}, 1),
		held.count("Note D", "note-d", operationsHeld, 3),
	}
}

func countsOf1843() []experiment {
	text := countingSource{"M", "1840", "The sheets were written from the text that gives these counts, so this tests only the writing. " +
		"Note B has a x^7, and then a x^7 / bpy. Note E's cycle is 4 + 6 + 5n at n = 3, and its division n(1 + 2p) at n = 4 and p = 3."}
	noteF := countingSource{"M", "1840,columns=112", "Ten equations, for which our layout needs more columns than the plan has. " +
		"Her 330 counts groups of two products and a difference, so ours is a third of the operations. The sheet was written from her text."}
	ten := Given{Letter: "n", Value: "10"}
	return []experiment{
		text.count("Menabrea", "menabrea", allOperations, 7),
		text.count("Note B, power", "note-b", greatOperations, 7),
		text.count("Note B, quotient", "note-b-2", greatOperations, 10),
		text.count("Note D", "note-d", allOperations, 11),
		text.count("Note E, cycle", "note-e-cycle", allOperations, 25),
		text.count("Note E, division", "note-e-divide", allOperations, 28),
		noteF.check("Note F: groups of three", "groups", func(h *harness) (float64, float64) {
			return 330, float64(allOperations.of(h.runSheet("note-f", ten))) / 3
		}),
	}
}

func countsOfNoteG() (all []experiment) {
	operations := countingSource{"M", "1840", "What the nth number adds to a run of note-g-all; from n = 3 she adds 11 for each. " +
		"The sheet was written from her text. The working columns are those of note-g."}
	for i, published := range []float64{9, 14, 25, 36} {
		all = append(all, operations.check(fmt.Sprintf("Note G, n = %d: operations", i+1), "rows", func(h *harness) (float64, float64) {
			upTo := func(last int) float64 {
				if last == 0 {
					return 0
				}
				return float64(allOperations.of(h.runSheet("note-g-all", Given{Letter: "last", Value: fmt.Sprint(last)})))
			}
			return published, upTo(i+1) - upTo(i)
		}))
	}
	variables := countingSource{"M", "1840", "She reckons three variable cards to an operation: 108 read for n = 4, beside note-g, and \"very nearly\" 75 punched, beside note-g-all. " +
		"Ours also count two further receivers in operation 1, and the columns cleared in operation 25."}
	punched := variables.count("Note G", "note-g-all", variablesPunched, 75)
	punched.claim = About
	return append(all,
		operations.count("Note G", "note-g", workingColumns, 10),
		variables.count("Note G", "note-g", variablesRead, 108),
		punched)
}
