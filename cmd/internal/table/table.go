// Package table derives Babbage's table from the run of a sheet: a row an
// operation, a column a store column, and in each cell what the row left there.
//
//	0     the column gave off its number
//	0/a   it gave off a, which was put back
//	Ca    it received the complement of a
//	b'a   it received that product
//	=x    it received the result x
//	f→0   it was set to f, or f passed through it, and then gave it off
//
// Rows are handed over one at a time and hold only the cells that are not
// blank, so memory does not grow with the number of rows that are run.
package table

import (
	"context"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A Formula is one piece of notation, as plain text and for TeX's math mode.
type Formula struct{ Text, TeX string }

// A Column is a store column that the sheet uses, as it stands before the run.
type Column struct {
	Column engine.Column
	Given  Formula // its letter or constant, and empty if it starts at zero
	Number engine.Number
}

// A Row is what one operation did.
type Row struct {
	Card      engine.CardIndex // from 0
	Operation engine.Operation
	Sign      Formula  // ×, ÷, + or −, and empty for a transfer or a print
	Algebra   Formula  // what the mill worked out or printed, and empty for a transfer
	Name      Formula  // what stands for the algebra from here on, if that is too long
	Code      Formula  // the columns with their accents: v1' = v5·v3
	Results   []string // the results of the sheet that the row leaves
	Cells     []Cell   // in the order of the store
	Turns     engine.Turns

	fold folding
}

// noCard is the Card of a heading, and of a row that no pass completed.
const noCard engine.CardIndex = -1

// A Cell is a column that a row emptied or wrote.
type Cell struct {
	Column engine.Column
	// Before is what stood on the column, and empty if nothing did.
	Before, After Formula
	Number        engine.Number // after the row
}

// Content says what the cells are written in.
type Content uint8

// The contents. The Algebra and Code of a row are the same in both.
const (
	Letters Content = iota
	Numbers
)

// Columns lists the columns that a sheet is given or that its rows name, in
// order, with the carriages first.
func Columns(ctx context.Context, job *programs.Job, content Content) ([]Column, error) {
	s := newStore(job, content)
	err := s.survey(ctx, job, job.CardCount())
	return s.used(), err
}

func (s *store) used() []Column {
	var columns []Column
	for c := engine.C1; c <= engine.C3; c++ {
		if s.at(c).used {
			columns = append(columns, Column{Column: c})
		}
	}
	for i := range s.columns {
		if c := &s.columns[i]; c.used {
			columns = append(columns, Column{engine.Column(i), s.standing(c), c.number})
		}
	}
	return columns
}

// Follow runs a sheet, and calls each after every row that is completed. The
// Row is the caller's to keep. The error is that of [programs.Job.Follow].
func Follow(ctx context.Context, job *programs.Job, options engine.Options, content Content, each func(*Row) error) error {
	s := newStore(job, content)
	if err := s.survey(ctx, job, job.CardCount()); err != nil {
		return err
	}
	return s.follow(ctx, job, options, each)
}

// follow is Follow for a store that has surveyed every row.
func (s *store) follow(ctx context.Context, job *programs.Job, options engine.Options, each func(*Row) error) error {
	// A result that is given, or whose column ends empty, belongs to no row.
	results := map[engine.CardIndex][]programs.ResultColumn{}
	for _, result := range job.ResultColumns() {
		if final := s.at(result.Column).final; final.fills {
			results[final.row] = append(results[final.row], result)
		}
	}
	return job.Follow(ctx, options, func(step *programs.Step) error {
		row := &Row{Card: step.Card, Turns: step.Cost.Turns, Cells: make([]Cell, len(step.Changed))}
		for i, cell := range step.Changed {
			row.Cells[i] = Cell{Column: cell.Column, Before: s.standing(s.at(cell.Column)), Number: cell.Number}
			s.at(cell.Column).passing = Formula{}
		}
		cards, _ := job.RowCards(step.Card)
		s.obey(row, cards, results[step.Card])
		for i := range row.Cells {
			c := s.at(row.Cells[i].Column)
			c.number = row.Cells[i].Number
			row.Cells[i].After = s.cell(c)
		}
		return each(row)
	})
}
