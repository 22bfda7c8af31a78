package programs

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

type sheetNotation struct{ *sheet.Sheet }

// loadedSheet is a sheet on one plan, with its inputs as they now stand.
type loadedSheet struct {
	sheet.Sheet
	plan       engine.Plan
	ownBarrels bool
	decimals   engine.Figures
	advice     text.Advice
	values     []value      // one for each input
	set        []exact.Slot // the inputs that have number cards
	file       string       // safe to print
	rows       *rowFinder
	progress   func()
	printer    *printer // nil unless a row prints
	output     io.Writer
	givens     []givenColumn
	last       lastRun
	checker    *checker // made when first needed
}

// A givenColumn is set by hand, before a run, to the value of an input.
type givenColumn struct {
	column engine.Column
	input  exact.Slot
}

// lastRun is what a check has to know of the last run. It has its own copy of the
// results, since a caller may reset or set the machine before asking for them.
type lastRun struct {
	values    []value
	unchecked bool
	finished  bool
	stop      *engine.Stop
	results   []engine.Number // one for each declared, if finished
	turns     engine.Turns    // at its end
	store     store           // at its end, on a plan's own barrels

	// Once the store has been compared with a replay, difference is what was found.
	compared   bool
	difference string
}

func (sheetNotation) defaultPlan() engine.Plan { return engine.SheetPlan() }

func (n sheetNotation) load(job *Job, settings Settings) (cards, error) {
	s := &job.sheet
	s.Sheet, s.plan, s.decimals = *n.Sheet, settings.Plan, n.Decimals
	s.advice, s.ownBarrels = settings.advice(), job.ownBarrels
	decimalsAt := s.At(s.DecimalsLine)
	if settings.Decimals != nil {
		s.decimals, decimalsAt = *settings.Decimals, s.At(0)
	}
	if s.decimals < 0 || s.decimals > s.plan.Digits {
		return nil, text.Errorf(decimalsAt, "%d decimals do not fit a column of %d figures; use %s with 0 to %[2]d, or a plan with more digits", s.decimals, s.plan.Digits, s.advice.Decimals)
	}
	if err := s.CheckColumns(s.plan.Columns); err != nil {
		return nil, err
	}
	if err := s.CheckPlaces(s.decimals, s.advice.Decimals); err != nil {
		return nil, err
	}
	if s.printer = nil; s.Prints.Series != nil {
		s.printer = newPrinter(n.Sheet, s.decimals)
	}
	if err := s.CheckJobMemory(); err != nil {
		return nil, err
	}
	s.file, s.rows = text.Printable(s.File), &rowFinder{cursor: n.Cursor()}
	if err := job.machine.Load(n.Stream(s.decimals)); err != nil {
		return nil, s.placed(err)
	}
	if settings.Progress != nil {
		s.progress = func() { settings.Progress(job) }
	}
	for i := range s.Inputs {
		if s.Inputs[i].SetColumns != nil {
			s.set = append(s.set, exact.Slot(i))
		}
		for _, column := range s.Inputs[i].Columns {
			s.givens = append(s.givens, givenColumn{column, exact.Slot(i)})
		}
	}
	s.setDefaults()
	return s, nil
}

// placed gives its line to a card that the machine refuses.
func (s *loadedSheet) placed(err error) error {
	bad, ok := errors.AsType[*engine.CardError](err)
	if !ok || engine.Count(bad.Card) >= s.count() {
		return err
	}
	row := s.Cursor().Seek(bad.Card)
	line, _ := row.Line()
	return errorAt(s.At(line), "row %d%s: %s", bad.Card+1, row.Passes().In(), bad.Reason)
}

func (s *loadedSheet) count() engine.Count { return s.RowsRun() }

func (s *loadedSheet) line(index engine.CardIndex) Line {
	s.rows.Lock()
	defer s.rows.Unlock()
	return s.lineAt(s.rows.cursor.Seek(index))
}

func (s *loadedSheet) lineAt(row *sheet.Cursor) Line {
	line, _ := row.Line()
	return Line{File: s.file, Number: LineNumber(line), Text: row.Text()}
}

func (s *loadedSheet) run(ctx context.Context, machine *engine.Machine, options engine.Options) error {
	s.last = lastRun{values: append(s.last.values[:0], s.values...), results: s.last.results, unchecked: options.Unchecked}
	if err := s.checkInputs(); err != nil {
		return err
	}
	for _, given := range s.givens {
		if err := machine.Set(given.column, s.values[given.input].number); err != nil {
			return err
		}
	}
	for _, input := range s.set {
		if err := machine.Punch(engine.NumberIndex(input), s.values[input].number); err != nil {
			return err
		}
	}
	options.Progress = both(options.Progress, s.progress)
	if s.printer != nil {
		s.printer.join(&options, s.output)
	}
	err := machine.Run(ctx, options)
	if s.last.finished = err == nil; s.last.finished {
		for i := range s.Results {
			s.last.results[i] = machine.Get(s.Results[i].Column)
		}
		if s.last.turns = machine.Turns(); s.ownBarrels {
			s.last.store = maps.Collect(machine.Filled())
		}
		return nil
	}
	if stop, ok := errors.AsType[*engine.Stop](err); ok {
		s.last.stop = stop
		if s.Sizes != nil {
			s = new(*s) // a new size would put other rows in its place
		}
		return &rowStop{s, stop, s.stoppedByBarrels(stop)}
	}
	return s.placed(err)
}

// rowStop is worded only when it is read, since a sweep meets thousands.
type rowStop struct {
	sheet *loadedSheet
	stop  *engine.Stop
	// byBarrels tells that the replay in big integers does not make this stop.
	byBarrels bool
}

func (e *rowStop) Unwrap() error { return e.stop }

// Is lets errors.Is find ErrWrongBarrels here.
func (e *rowStop) Is(target error) bool { return e.byBarrels && target == ErrWrongBarrels }

func (e *rowStop) Error() string { return e.worded().Error() }

// As lets errors.As find an *Error here.
func (e *rowStop) As(target any) bool {
	found, ok := target.(**Error)
	if ok {
		*found = e.worded()
	}
	return ok
}

func (e *rowStop) worded() *Error {
	index := min(max(e.stop.Card, 0), engine.CardIndex(e.sheet.count()-1))
	row := e.sheet.Cursor().Seek(index)
	line, _ := row.Line()
	err := errorAt(e.sheet.At(line), "row %d (%s)%s: %s", index+1, text.Shorten(row.Text()), row.Passes().In(), e.cause())
	err.Err = e.stop
	return err
}

func (e *rowStop) cause() string {
	if e.byBarrels {
		return fmt.Sprintf("%v, though not in the replay in big integers%s", e.stop, blameBarrels(e.sheet.plan))
	}
	switch e.stop.Cause {
	case engine.ZeroDivisor:
		return e.zeroDivisor()
	case engine.Overflow:
		return fmt.Sprintf("overflow: the result is too long for a column of %d figures, %d of them decimals; use smaller inputs, fewer %s or a plan with more digits", e.sheet.plan.Digits, e.sheet.decimals, e.sheet.advice.Decimals)
	case engine.ColumnFull:
		return e.columnFull()
	case engine.Signed, engine.CarriesDiffer:
		return e.onCarriages()
	case engine.TurnLimit:
		return fmt.Sprintf("%v; raise %s", e.stop, e.sheet.advice.MaxTurns)
	case engine.WoundOff, engine.Interrupted, engine.Jam, engine.NeverRests, engine.Endless: // there is no advice to add
	}
	return e.stop.Error()
}
