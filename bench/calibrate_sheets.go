package bench

import (
	"cmp"
	"context"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// load puts a sheet of the catalogue on the harness's plan. It gives nil on a failure.
func (h *harness) load(sheet string, decimals *engine.Figures, sizes ...Given) *programs.Job {
	program, err := programs.Open(sheet)
	for _, size := range sizes {
		if err == nil {
			program, err = program.With(map[string]string{size.Letter: size.Value})
		}
	}
	if h.note(err); err != nil {
		return nil
	}
	job, err := program.Load(programs.Settings{Plan: h.machine.Plan(), Core: h.core, Decimals: decimals})
	h.note(err)
	return job
}

// runSheet runs a sheet of the catalogue on its own inputs. After a failure it may
// give nil, which reads as a job with nothing in it.
func (h *harness) runSheet(sheet string, sizes ...Given) *programs.Job {
	job := h.load(sheet, nil, sizes...)
	h.note(job.Run(h.ctx, h.options))
	return job
}

// draw gives a letter a random value of so many figures.
func (h *harness) draw(job *programs.Job, letter string, figures engine.Figures) {
	input, err := job.FindInput(letter)
	if h.note(err); err == nil {
		h.note(job.SetNumber(input, h.operand(figures)))
	}
}

// A timedRow is a row of a sheet that has been run.
type timedRow struct {
	operation engine.Operation
	cost      engine.Cost
}

// rowsOf runs a sheet of the catalogue on random inputs of so many figures.
func (h *harness) rowsOf(sheet string, figures engine.Figures) []timedRow {
	job := h.load(sheet, &h.decimals)
	if job == nil {
		return nil
	}
	for i := range job.Inputs() {
		h.note(job.SetNumber(programs.InputIndex(i), h.operand(figures)))
	}
	return h.follow(job)
}

func (h *harness) follow(job *programs.Job) (rows []timedRow) {
	h.note(job.Follow(h.ctx, h.options, func(step *programs.Step) error {
		rows = append(rows, timedRow{job.Row(step.Card).Operation, step.Cost})
		return nil
	}))
	return rows
}

// meanMinutes is over the rows of these operations.
func meanMinutes(rows []timedRow, operations ...engine.Operation) float64 {
	var total, count float64
	for _, row := range rows {
		if slices.Contains(operations, row.operation) {
			total, count = total+minutes(row.cost), count+1
		}
	}
	return total / count
}

func timeLongSums(ctx context.Context, core engine.Core, plan string) (LongSums, error) {
	mixed, err := newHarness(ctx, plan, core)
	long, errLong := newHarness(ctx, plan+",turn=long", core)
	if err := cmp.Or(err, errLong); err != nil {
		return LongSums{}, err
	}
	mixedRows, longRows := mixed.follow(mixed.load("l1", nil)), long.follow(long.load("l1", nil))
	if err := cmp.Or(mixed.err, long.err); err != nil {
		return LongSums{}, err
	}
	var asMixed, sumsLong, allLong float64
	for i, row := range mixedRows {
		asMixed, allLong = asMixed+minutes(row.cost), allLong+minutes(longRows[i].cost)
		if row.operation == engine.Sum {
			row = longRows[i]
		}
		sumsLong += minutes(row.cost)
	}
	return LongSums{mixed.machine.Plan(), rounded(asMixed), rounded(sumsLong), rounded(allLong)}, nil
}
