package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/search"
	"github.com/millwork-sim/millwork/bench/internal/straight"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A LoopSearch tells how [Optimize] dealt with a sheet that has sizes or loops.
type LoopSearch struct {
	// Parts has every row of the sheet, from the top.
	Parts []SheetPart
	// JudgedAt has the sizes at which the turns were counted, as in "n=4 p=3".
	JudgedAt string `json:",omitempty"`
	// CheckedAt lists the sizes at which both sheets ran and gave the same figures.
	CheckedAt []string `json:",omitempty"`
}

// A SheetPart is a straight run of rows, by its lines in the original.
type SheetPart struct {
	First, Last programs.LineNumber
	Searched    bool
	// Dropped tells that it is a row on a column that no result needs. The Changes have its saving.
	Dropped bool `json:",omitempty"`
	Saved   engine.Turns
	// Note is why it was not searched, or what limited the search.
	Note string `json:",omitempty"`
}

const (
	maxLoopedRows engine.Count = 50_000  // at the sizes judged or checked
	rowsToCheck   engine.Count = 100_000 // at each size
	passesToPrice              = 32      // of each row
	loopDoubt                  = "each straight run was searched alone, on its own columns; no row was moved or joined across runs"
)

// withSizes obeys those of the inputs that are sizes, and gives the others.
func withSizes(program *programs.Program, inputs map[string]string) (_ *programs.Program, letters map[string]string, err error) {
	sizes, letters := map[string]string{}, map[string]string{}
	for name, value := range inputs {
		if _, isSize := program.FindSize(name); isSize {
			sizes[name] = value
		} else {
			letters[name] = value
		}
	}
	if len(sizes) > 0 {
		program, err = program.With(sizes)
	}
	return program, letters, err
}

func sizeValues(program *programs.Program) map[string]string {
	values := map[string]string{}
	for _, size := range program.Sizes() {
		values[size.Name] = fmt.Sprint(size.Value)
	}
	return values
}

func sizeWords(program *programs.Program) string {
	var words []string
	for _, size := range program.Sizes() {
		words = append(words, fmt.Sprint(size.Name, "=", size.Value))
	}
	return strings.Join(words, " ")
}

// A loopSearcher improves the runs of a sheet one by one. It takes a new run only if
// the whole sheet is then cheaper on the engine.
type loopSearcher struct {
	*judge
	options  *OptimizeOptions
	sheet    *straight.Sheet
	operands map[programs.LineNumber]*operandSample
	rewrites []straight.Rewrite
	outcome  *Optimized
	effort   Effort // for each row
}

func optimizeLoops(ctx context.Context, job *programs.Job, options *OptimizeOptions) (*Optimized, error) {
	program := job.Program()
	refuse := func(cause string) (*Optimized, error) { return nil, straight.Refusal(program, 0, cause) }
	switch {
	case job.UsesCarriages():
		return refuse("it has rows on the carriages, whose numbers have no sign and whose columns share their carries")
	case options.Goal == FewestColumns:
		return refuse("with sizes, loops or prints the columns are not allotted afresh, so only the fewest turns can be sought")
	case len(job.ResultColumns()) == 0 && job.PrintHeadings() == nil:
		return refuse(`it does not say which columns matter; add a line such as "result x v7"`)
	case job.CardCount() > maxLoopedRows:
		return refuse(fmt.Sprintf("it runs %d rows, and loops are judged on at most %d; give it a smaller size", job.CardCount(), maxLoopedRows))
	}
	sheet, err := straight.Read(program)
	if err != nil {
		return nil, err
	}
	judge, err := newJudge(ctx, job, options)
	if err != nil {
		return nil, err
	}
	report := &LoopSearch{JudgedAt: sizeWords(program)}
	s := loopSearcher{judge: judge, options: options, sheet: sheet, outcome: &Optimized{
		Sheet: program.Text(), Before: judge.cost, After: judge.cost, Runs: Cases(len(judge.runs)), Digits: judge.digits, Doubt: loopDoubt, Loops: report,
	}}
	if s.operands, err = judge.sampleOperands(ctx); err != nil {
		return nil, err
	}
	if err := s.dropIdle(ctx); err != nil {
		return nil, err
	}
	total, rows := cmp.Or(options.Effort, DefaultEffort), 0
	for _, run := range sheet.Runs {
		rows += len(run)
	}
	s.effort = max(total/Effort(max(rows, 1)), 1)
	for i, run := range sheet.Runs {
		if err := s.improve(ctx, run); err != nil {
			return nil, err
		} else if options.Progress != nil {
			options.Progress(total/Effort(len(sheet.Runs))*Effort(i+1), total)
		}
	}
	for _, skip := range sheet.Skipped {
		report.Parts = append(report.Parts, SheetPart{First: skip.Line, Last: skip.Line, Note: skip.Reason})
	}
	slices.SortFunc(report.Parts, func(a, b SheetPart) int { return cmp.Compare(a.First, b.First) })
	if s.rewrites != nil {
		if err := s.checkSizes(ctx); err != nil {
			return nil, err
		}
	}
	return s.outcome, nil
}

func (s *loopSearcher) dropIdle(ctx context.Context) error {
	for _, idle := range s.sheet.Idle() {
		saved, err := s.try(ctx, straight.Rewrite{Run: idle.Rows})
		if err != nil {
			return err
		} else if saved == 0 {
			continue
		}
		s.outcome.Changes = append(s.outcome.Changes, fmt.Sprintf("dropped the rows on %s, which no result needs at any size: %d saved", idle.Column, saved))
		for _, line := range s.sheet.Drop(idle) {
			s.outcome.Loops.Parts = append(s.outcome.Loops.Parts, SheetPart{First: line, Last: line, Dropped: true})
		}
	}
	return nil
}

// improve searches a run. If its best arrangement is of no use, it tries each half.
func (s *loopSearcher) improve(ctx context.Context, run straight.Run) error {
	var part SheetPart
	part.First, part.Last = run.Lines()
	arranged, changes, err := s.arrange(ctx, run, &part)
	if err != nil {
		return err
	}
	if arranged != nil {
		if rows := run.Fit(arranged); rows != nil {
			if part.Saved, err = s.try(ctx, straight.Rewrite{Run: run, Rows: rows}); err != nil {
				return err
			}
		}
		switch {
		case part.Saved > 0:
			s.outcome.Changes = append(s.outcome.Changes, part.Lines()+": "+cmp.Or(strings.Join(changes, "; "), "chose the keeps afresh"))
		case len(run) > 1:
			if err := s.improve(ctx, run[:len(run)/2]); err != nil {
				return err
			}
			return s.improve(ctx, run[len(run)/2:])
		default:
			part.Note = "a cheaper arrangement of it alone saves nothing in its place"
		}
	}
	s.outcome.Loops.Parts = append(s.outcome.Loops.Parts, part)
	return nil
}

// Lines gives "line 7" or "lines 7-9".
func (p SheetPart) Lines() string {
	if p.First == p.Last {
		return fmt.Sprint("line ", p.First)
	}
	return fmt.Sprintf("lines %d-%d", p.First, p.Last)
}

// arrange searches a run as a plain sheet. It gives nil unless it finds a cheaper one.
func (s *loopSearcher) arrange(ctx context.Context, run straight.Run, part *SheetPart) (_ *programs.Job, changes []string, _ error) {
	if s.operands[part.First] == nil {
		part.Note = "no pass reads it at the sizes judged"
		return nil, nil, nil
	}
	text, readings := run.Plain()
	plain, err := s.loadPart(text)
	var graph *search.Graph
	if err == nil {
		graph, err = search.Read(plain, nil)
	}
	if _, refused := errors.AsType[*programs.Error](err); refused {
		part.Note = "the search does not take it as a sheet of its own"
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	passes := make([][]engine.Number, len(s.operands[part.First].passes))
	var written engine.Turns
	for i := range passes {
		for _, r := range readings {
			passes[i] = append(passes[i], s.operands[r.Line].passes[i][r.Operand])
		}
		if err := runOn(ctx, plain, passes[i]); err != nil {
			return nil, nil, err
		}
		written += plain.Cost().Turns
	}
	prices, err := graph.Measure(ctx, s.options.Core, passes)
	if err != nil {
		return nil, nil, err
	}
	best, doubt, err := graph.Search(ctx, prices, search.Options{Effort: search.Effort(s.effort) * search.Effort(len(run))})
	if part.Searched, part.Note = true, string(doubt); err != nil || best == nil || best.Turns() >= written {
		return nil, nil, err
	}
	text, changes = best.Sheet()
	arranged, err := s.loadPart(text)
	// The columns and keeps are chosen again, to fit the loop.
	return arranged, slices.DeleteFunc(changes, func(change string) bool {
		return strings.Contains(change, "afresh") || strings.Contains(change, "copies") || strings.Contains(change, "the input")
	}), err
}

func (s *loopSearcher) loadPart(text string) (*programs.Job, error) {
	program, err := programs.Read("straight run", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	settings, decimals := s.options.settings(), s.original.Decimals()
	settings.Plan, settings.Decimals = s.original.Plan(), &decimals
	return program.Load(settings)
}

// try keeps a rewrite if it saves turns in the whole sheet, and brings no new warning.
func (s *loopSearcher) try(ctx context.Context, rewrite straight.Rewrite) (saved engine.Turns, _ error) {
	rewrites := append(slices.Clone(s.rewrites), rewrite)
	text := s.sheet.Text(rewrites)
	rival, err := s.rival(text, s.options.settings())
	if err != nil && rewrite.Rows == nil { // a sheet must have some row left
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	cost, err := rival.costOnRuns(ctx)
	if err != nil || cost.Turns >= s.outcome.After.Turns || len(rival.job.Warnings()) > s.warnings {
		return 0, err
	}
	saved = s.outcome.After.Turns - cost.Turns
	s.rewrites, s.outcome.Sheet, s.outcome.After = rewrites, text, cost
	return saved, nil
}

// checkSizes holds the new sheet to the original at the sizes judged, and with each
// size in turn at its three least values and one more than it was judged at.
func (s *loopSearcher) checkSizes(ctx context.Context) error {
	program := s.original.Program()
	if err := s.checkAt(ctx, s.judge); err != nil {
		return err
	}
	for _, size := range program.Sizes() {
		values := map[programs.Whole]bool{size.Least: true, size.Least + 1: true, size.Least + 2: true, size.Value + 1: true}
		delete(values, size.Value)
		for _, value := range slices.Sorted(maps.Keys(values)) {
			sizes := sizeValues(program)
			sizes[size.Name] = fmt.Sprint(value)
			if other := s.judgeAt(ctx, sizes); other != nil {
				if err := s.checkAt(ctx, other); err != nil {
					return err
				}
			}
		}
	}
	return ctx.Err()
}

// judgeAt gives nil if the original does not run at those sizes, or is too long there.
func (s *loopSearcher) judgeAt(ctx context.Context, sizes map[string]string) *judge {
	program, err := s.original.Program().With(sizes)
	if err != nil {
		return nil
	}
	job, err := program.Load(s.options.settings())
	if err != nil || job.CardCount() > 2*maxLoopedRows {
		return nil
	}
	options := *s.options
	options.Inputs = maps.Clone(options.Inputs)
	maps.DeleteFunc(options.Inputs, func(letter, _ string) bool { _, err := job.FindInput(letter); return err != nil })
	judge, _ := newJudge(ctx, job, &options)
	return judge
}

func (s *loopSearcher) checkAt(ctx context.Context, j *judge) error {
	settings := s.options.settings()
	rival, err := j.rival(s.outcome.Sheet, settings)
	if err != nil {
		return err
	}
	if _, err := rival.costOnRuns(ctx); err != nil {
		return err
	}
	checked, err := rival.check(ctx, settings, s.options.Seed, min(casesToCheck/5, Cases(rowsToCheck/max(j.original.CardCount(), 1))))
	s.outcome.Checked += checked
	if sizes := sizeWords(j.original.Program()); sizes != "" {
		s.outcome.Loops.CheckedAt = append(s.outcome.Loops.CheckedAt, sizes)
	}
	return err
}

// An operandSample has the operands of a row in evenly spaced passes. The rows of one
// run are read equally often, so their samples are of the same passes.
type operandSample struct {
	passes       [][]engine.Number
	read, stride int
}

func (o *operandSample) add(operands []engine.Number) {
	if o.read%o.stride == 0 {
		o.passes = append(o.passes, operands)
	}
	if o.read++; len(o.passes) > passesToPrice {
		for i := 0; i < len(o.passes); i += 2 {
			o.passes[i/2] = o.passes[i]
		}
		o.passes, o.stride = o.passes[:(len(o.passes)+1)/2], 2*o.stride
	}
}

// sampleOperands reads off the wheels what each row is given in the runs judged.
func (j *judge) sampleOperands(ctx context.Context) (map[programs.LineNumber]*operandSample, error) {
	job, samples := j.original, map[programs.LineNumber]*operandSample{}
	for _, numbers := range j.runs {
		if err := setNumbers(job, numbers); err != nil {
			return nil, err
		}
		var next engine.CardIndex
		sample := func(get func(engine.Column) engine.Number) {
			if engine.Count(next) == job.CardCount() {
				return
			}
			row, line := job.RowCards(next)
			var operands []engine.Number
			set := map[engine.Column]engine.Number{}
			for effect := range row.Effects() {
				if effect.Action == engine.TakesNumber {
					set[effect.Column] = numbers[effect.Number]
				} else if n, isSet := set[effect.Column]; effect.Action == engine.GivesOff && isSet {
					operands = append(operands, n)
				} else if effect.Action == engine.GivesOff {
					operands = append(operands, get(effect.Column))
				}
			}
			if next++; samples[line] == nil {
				samples[line] = &operandSample{stride: 1}
			}
			samples[line].add(operands)
		}
		given := map[engine.Column]engine.Number{}
		for _, input := range job.Inputs() {
			for _, column := range input.Columns[:len(input.Columns)-len(input.SetColumns)] {
				given[column] = input.Number
			}
		}
		sample(func(c engine.Column) engine.Number { return given[c] })
		if err := job.Follow(ctx, engine.Options{}, func(*programs.Step) error { sample(job.Machine().Get); return nil }); err != nil {
			return nil, err
		}
	}
	return samples, nil
}
