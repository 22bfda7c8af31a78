package programs

import (
	"maps"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A Whole is the value of a size or of a repeat's counter.
type Whole int64

// A Size is a whole number that a sheet fixes before the run, by a line such as
// "size n = 4, at least 2". Its rows, letters and results may depend on it.
type Size struct {
	Name    string `json:"name"`
	Value   Whole  `json:"value"`
	Default Whole  `json:"default"`
	Least   Whole  `json:"least"`
}

func sizeOf(s sheet.Size) Size { return Size{s.Name, Whole(s.Value), Whole(s.Default), Whole(s.Least)} }

// idleSheet reads no row at its default sizes, and can be loaded only at others.
type idleSheet struct {
	sheetNotation
	refusal error
}

func (s idleSheet) load(*Job, Settings) (cards, error) { return nil, s.refusal }

// sheetOrEmpty has nothing in it for a deck.
func (p *Program) sheetOrEmpty() *sheet.Sheet {
	switch s := p.orEmpty().notation.(type) {
	case sheetNotation:
		return s.Sheet
	case idleSheet:
		return s.Sheet
	}
	return &sheet.Sheet{File: p.orEmpty().name}
}

// Sizes lists a sheet's sizes as they now stand.
func (p *Program) Sizes() (sizes []Size) {
	for _, size := range p.sheetOrEmpty().Sizes {
		sizes = append(sizes, sizeOf(size))
	}
	return sizes
}

// FindSize tells a size from a letter, however its name is typed.
func (p *Program) FindSize(name string) (Size, bool) {
	spelt, rest := signs.CutName(signs.Plain(name))
	size, found := p.sheetOrEmpty().FindSize(spelt + rest)
	return sizeOf(size), found
}

func (p *Program) withSizes(sizes map[string]string) (*Program, error) {
	s, values, changed := p.sheetOrEmpty(), map[string]exact.Whole{}, false
	for _, name := range slices.Sorted(maps.Keys(sizes)) {
		size, found := p.FindSize(name)
		if !found {
			return nil, errorAt(s.At(0), "there is no size %s", text.Quote(name))
		}
		if _, twice := values[size.Name]; twice {
			return nil, errorAt(s.At(0), "the size %s is set twice", size.Name)
		}
		value, ok := exact.ParseWhole(sizes[name])
		if !ok {
			return nil, errorAt(s.At(0), "the size %s must be a whole number from %d to 1,000,000,000, not %s", size.Name, size.Least, text.Quote(sizes[name]))
		}
		values[size.Name], changed = value, changed || Whole(value) != size.Value
	}
	if !changed {
		return p, nil
	}
	for _, size := range s.Sizes {
		if _, set := values[size.Name]; !set {
			values[size.Name] = size.Value
		}
	}
	resized, err := sheet.ParseAt(p.name, p.text, values)
	if err != nil {
		return nil, exported(err)
	}
	other := *p
	other.notation = sheetNotation{resized}
	return &other, nil
}

// A Pass is one time round a repeat.
type Pass struct {
	Line    LineNumber   `json:"line"` // of the repeat
	Number  engine.Count `json:"pass"` // from 1
	Of      engine.Count `json:"of"`
	Counter string       `json:"counter"`
	Value   Whole        `json:"value"`
}

func passesOf(open sheet.Passes) (passes []Pass) {
	for _, pass := range open {
		passes = append(passes, Pass{LineNumber(pass.Repeat.Line), engine.Count(pass.Number), engine.Count(pass.Of), pass.Repeat.Counter, Whole(pass.Value)})
	}
	return passes
}

// A Statement is a row, a repeat or an if, as the sheet has it.
type Statement struct {
	// Line has the indices as written. Its Number is that of each [Row] made from it.
	Line Line
	// Body is nil for a row.
	Body []Statement
	// Counter is empty but for a repeat.
	Counter string
	// Passes is how often the Body is read in a whole run.
	Passes engine.Count
}

// Outline gives each row of a sheet once, within its repeats and ifs, whether
// or not a pass reads it. It leaves out a repeat that has no rows.
func (p *Program) Outline() (outline []Statement) {
	s := p.sheetOrEmpty()
	file := text.Printable(s.File)
	if s.Outline() != nil {
		return outlineOf(file, s.Outline())
	}
	rows := s.Cursor()
	for index := range engine.CardIndex(s.RowsRun()) {
		line, _ := rows.Seek(index).Line()
		outline = append(outline, Statement{Line: Line{file, LineNumber(line), rows.Text()}})
	}
	return outline
}

func outlineOf(file string, nodes []*sheet.Node) (outline []Statement) {
	for _, n := range nodes {
		if n.Cards == 0 {
			continue
		}
		s := Statement{Line: Line{file, LineNumber(n.Line), text.Printable(n.Text)}}
		if n.Block != nil {
			s.Body, s.Counter, s.Passes = outlineOf(file, n.Body), n.Counter, n.Passes
		}
		outline = append(outline, s)
	}
	return outline
}

// CardsPunched counts the cards that a sheet needs, with the body of a repeat
// taken once. [engine.Cost] counts the cards read.
type CardsPunched struct {
	Operation engine.Count `json:"operation"`
	Variable  engine.Count `json:"variable"`
	// Combinatorial is two for a repeat and one for an if.
	Combinatorial engine.Count `json:"combinatorial"`
}

// CardsPunched is zero for a deck.
func (p *Program) CardsPunched() CardsPunched { return CardsPunched(p.sheetOrEmpty().Punched()) }
