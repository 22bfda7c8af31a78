package programs

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

// A Row is one operation of a sheet, with the variable cards that it calls for.
type Row struct {
	Line      Line
	Operation engine.Operation
	// Cards belong to the program, and must not be changed.
	Cards []engine.VariableCard
	// Passes has one for each repeat around the row, the outermost first.
	Passes []Pass
}

// Effects yields what each of the row's cards does to its column.
func (r Row) Effects() iter.Seq[engine.Effect] {
	return engine.Row{Operation: r.Operation, Cards: r.Cards}.Effects()
}

// A rowFinder remembers the row that was last asked for, since the next is usually near it.
type rowFinder struct {
	sync.Mutex
	cursor *sheet.Cursor
}

func (j *Job) hasRow(index engine.CardIndex) bool {
	return j != nil && index >= 0 && engine.Count(index) < j.sheet.count()
}

// Row gives a row of a sheet, counted from 0 up to [Job.CardCount]. It is the zero
// Row if there is no such row, as in a deck. Rows are quickest to get in order.
func (j *Job) Row(index engine.CardIndex) Row {
	if !j.hasRow(index) {
		return Row{}
	}
	j.sheet.rows.Lock()
	defer j.sheet.rows.Unlock()
	at := j.sheet.rows.cursor.Seek(index)
	row := at.Lasting()
	return Row{Line: j.sheet.lineAt(at), Operation: row.Operation, Cards: row.Cards, Passes: passesOf(at.Passes())}
}

// RowCards is [Job.Row] for a caller who goes through millions. It leaves out the text and
// the passes, and so makes no allocation. The cards must not be changed, and last only
// until the job is asked about another row.
func (j *Job) RowCards(index engine.CardIndex) (engine.Row, LineNumber) {
	if !j.hasRow(index) {
		return engine.Row{}, 0
	}
	j.sheet.rows.Lock()
	defer j.sheet.rows.Unlock()
	at := j.sheet.rows.cursor.Seek(index)
	line, _ := at.Line()
	return *at.Cards(), LineNumber(line)
}

// DivisorLetter gives the letter by which a row divides, or nothing unless the
// row is a quotient whose divisor is one of the inputs.
func (j *Job) DivisorLetter(index engine.CardIndex) string {
	if j.Row(index).Operation != engine.Quotient {
		return ""
	}
	return j.sheet.DivisorOf(index).Letter
}

// A Step is what one row, or one card of a deck, did in a run.
type Step struct {
	Card engine.CardIndex
	Cost engine.Cost
	// Changed holds the columns that a row emptied or wrote, in order, as they
	// stand after it: the cells of the row as Babbage drew it. A kept operand is among
	// them, having been emptied and put back. It is empty for a deck.
	Changed []Cell
}

// A Cell is a column with the number that it holds.
type Cell struct {
	Column engine.Column
	Number engine.Number
}

// Follow is Run, calling each after every row or card that is completed. The
// Step is reused from call to call. An error from each ends the run.
//
// A step's cost does not depend on [engine.Machine.Lap]. Follow ends a lap once the
// hooks of each step have returned, so after a stop Lap gives the step that was cut short.
func (j *Job) Follow(ctx context.Context, options engine.Options, each func(*Step) error) error {
	if each == nil {
		return errors.New("there is no function to call for each step; use Job.Run to go without one")
	}
	var step Step
	afterStep, afterCard := options.AfterStep, options.AfterCard
	options.AfterStep = func(card engine.CardIndex, cost *engine.Cost) error {
		step = Step{Card: card, Cost: *cost, Changed: j.changed(card, step.Changed[:0])}
		if err := each(&step); err != nil || afterStep == nil {
			return err
		}
		return afterStep(card, cost)
	}
	options.AfterCard = func(card engine.CardIndex) error {
		defer j.machine.Lap()
		if afterCard == nil {
			return nil
		}
		return afterCard(card)
	}
	return j.Run(ctx, options)
}

func (j *Job) changed(row engine.CardIndex, cells []Cell) []Cell {
	cards, _ := j.RowCards(row)
	for _, card := range cards.Cards {
		// A long sum names its columns many times over.
		if len(cells) == 2*int(engine.MaxColumns) {
			cells = distinct(cells)
		}
		cells = append(cells, Cell{card.Column, j.machine.Get(card.Column)})
	}
	return distinct(cells)
}

func distinct(cells []Cell) []Cell {
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
	return slices.Compact(cells)
}
