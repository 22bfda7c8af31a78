// Package sheet reads Babbage's tables of operations, as text, into the strings
// of cards that the engine obeys. docs/sheets.md describes the notation. A sheet
// stays rolled up, and a [Cursor] yields its rows one at a time.
package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Limits on one sheet, as it is written.
const (
	MaxRows    = 500_000
	MaxCards   = 5_000_000
	maxResults = 10_000
	maxName    = 100
)

// Sheet is a sheet that was read without mistakes.
type Sheet struct {
	File         string
	Title        string
	Source       string
	Decimals     engine.Figures
	DecimalsLine text.Line

	// Inputs and then Results fill the slots of the formulas, in order.
	Inputs  []Input
	Results []Result
	Prints  Prints

	Warnings      text.List
	Sizes         []Size
	UsesCarriages bool // in a row that is read

	// A plain sheet has rows. One with sizes, loops or indices has an outline instead.
	rows    []Row
	outline *Node
	// rowsRun counts the rows with every pass, and rowsWritten each once.
	rowsRun, rowsWritten rowNumber

	numberCards   map[setKey]numberCard // of the set lines in repeats
	keeps         keeps
	highestInRows highest
	givenOn       map[engine.Column]text.Line
	saidEmpty     map[text.Line][]int // the places among a row's operands of those with the upper index 0
	inputs        names
}

// Input is a number put on one or more columns before the run.
type Input struct {
	Name       string // its letter, or else its column: "v7"
	Lettered   bool
	InFormula  bool            // a formula names it
	Columns    []engine.Column // on which it is given
	SetColumns []engine.Column // on which set lines put it; their cards have its place in Inputs
	Value      *exact.Value    // nil if it must be set for each run
	Line       text.Line
	Rival      Rival
	Assumed    Assumption

	showsSize bool // its value is a size, which the repeats use in its place
}

// Result is a named column at the end of the run.
type Result struct {
	Name     string
	Column   engine.Column
	Formula  *exact.Formula // nil if there is none
	Intended *exact.Formula // nil unless a fault is kept
	Line     text.Line
}

// Row is one operation.
type Row struct {
	engine.Row
	Text string // in plain signs, without its number and comment
	Line text.Line
}

func newSheet(file string) *Sheet {
	return &Sheet{File: file, givenOn: map[engine.Column]text.Line{}, saidEmpty: map[text.Line][]int{}, numberCards: map[setKey]numberCard{}}
}

// At is the position of one of the sheet's lines.
func (s *Sheet) At(line text.Line) text.Position { return text.Position{File: s.File, Line: line} }

// RowsRun counts the rows with every pass.
func (s *Sheet) RowsRun() engine.Count { return engine.Count(s.rowsRun) }

// RowsWritten counts each row once, whether or not a pass reads it.
func (s *Sheet) RowsWritten() int { return int(s.rowsWritten) }

// Stream returns the sheet's cards for a run at the given decimals. Its number cards are blank, and are
// punched for each run.
func (s *Sheet) Stream(decimals engine.Figures) *engine.Stream {
	stream := &engine.Stream{Open: func() engine.CardSource { return s.Cursor() }, Rows: s.RowsRun(), Decimals: decimals}
	if slices.ContainsFunc(s.Inputs, func(input Input) bool { return input.SetColumns != nil }) {
		stream.Numbers = make([]engine.Number, len(s.Inputs))
	}
	return stream
}

// FindInput gives the place in Inputs of a letter, spelt as signs.CutName does.
func (s *Sheet) FindInput(letter string) (exact.Slot, error) {
	if slot, ok := s.inputs.find(letter); ok {
		return slot, nil
	}
	return 0, fmt.Errorf("there is no letter %s; %s", text.Quote(letter), s.listLetters())
}

func (s *Sheet) listLetters() string {
	const most = 30
	var letters []string
	for _, input := range s.Inputs {
		if len(letters) == most {
			letters = append(letters, "...")
			break
		}
		if input.Lettered {
			letters = append(letters, input.Name)
		}
	}
	if len(s.Sizes) > 0 {
		var sizes []string
		for _, size := range s.Sizes {
			sizes = append(sizes, size.Name)
		}
		if letters == nil {
			return "the sizes are " + strings.Join(sizes, " ")
		}
		return "the letters are " + strings.Join(letters, " ") + ", and the sizes " + strings.Join(sizes, " ")
	}
	if letters == nil {
		return `give a column one with a line such as "given v1 a = 3"`
	}
	return "the letters are " + strings.Join(letters, " ")
}

// names finds a name in either letter case, unless the sheet tells two names
// apart by case alone, as Babbage does with A0 and a0.
type names struct {
	spelt  map[string]exact.Slot
	folded map[string][]exact.Slot
}

func (n *names) add(name string, slot exact.Slot) {
	if n.spelt == nil {
		n.spelt, n.folded = map[string]exact.Slot{}, map[string][]exact.Slot{}
	}
	n.spelt[name] = slot
	folded := strings.ToLower(name)
	n.folded[folded] = append(n.folded[folded], slot)
}

func (n *names) find(name string) (exact.Slot, bool) {
	if slot, ok := n.spelt[name]; ok {
		return slot, true
	}
	if slots := n.folded[strings.ToLower(name)]; len(slots) == 1 {
		return slots[0], true
	}
	return 0, false
}
