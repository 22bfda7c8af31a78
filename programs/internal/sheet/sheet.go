// Package sheet reads Babbage's tables of operations, as text, into the strings
// of cards that the engine obeys. docs/sheets.md describes the notation.
package sheet

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Limits on one sheet.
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

	Rows      []Row
	Variables []engine.VariableCard
	Warnings  text.List

	// Rows has the passes written out. A plain sheet has none of these three.
	Sizes   []Size
	Outline []*Node
	Loops   []engine.LoopCard

	keepsAsNeeded bool
	givenOn       map[engine.Column]text.Line
	saidEmpty     map[columnInRow]bool // operands with the upper index 0

	inputs names
	passes []*Pass // one for each row, if there is an Outline
}

// Input is a number put on one or more columns before the run.
type Input struct {
	Name      string // its letter, or else its column: "v7"
	Lettered  bool
	InFormula bool // a result's formula names it
	Columns   []engine.Column
	Value     *exact.Value // nil if it must be set for each run
	Line      text.Line
	Rival     Rival
	Assumed   Assumption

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
	Text      string // in plain signs, without its number and comment
	Cards     []engine.VariableCard
	Line      text.Line
	Operation engine.Operation
}

func newSheet(file string) *Sheet {
	return &Sheet{File: file, givenOn: map[engine.Column]text.Line{}, saidEmpty: map[columnInRow]bool{}}
}

// At is the position of one of the sheet's lines.
func (s *Sheet) At(line text.Line) text.Position { return text.Position{File: s.File, Line: line} }

// Strings returns the sheet's cards for a run at the given decimals.
func (s *Sheet) Strings(decimals engine.Figures) *engine.Strings {
	operations := make([]engine.OperationCard, len(s.Rows))
	for i, row := range s.Rows {
		operations[i] = engine.OperationCard{Operation: row.Operation, Calls: engine.Count(len(row.Cards))}
	}
	return &engine.Strings{Operations: operations, Variables: s.Variables, Loops: s.Loops, Decimals: decimals, Numbers: s.numberCards()}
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
