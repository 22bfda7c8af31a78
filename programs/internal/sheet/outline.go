package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

const (
	maxNesting = 20
	maxSizes   = 20
)

// Size is a whole number that is fixed before the sheet is written out.
type Size struct {
	Name                  string
	Value, Default, Least exact.Whole
	Line                  text.Line
}

// A Node is a line of a sheet with loops, as it is written.
type Node struct {
	Text    string // in plain signs, without its comment
	Line    text.Line
	Kind    NodeKind
	Counter string       // of a repeat
	Body    []*Node      // of a repeat or an if
	Passes  engine.Count // how often the body is read, in all

	// Cards is the operation and combinatorial cards punched for the line and its
	// body. It is 0 for a repeat of declarations, which the engine never sees.
	Cards engine.Count

	written   string
	read      bool         // by some pass
	variables engine.Count // of a row that has been read
}

// NodeKind tells what a line is.
type NodeKind uint8

// The kinds of line.
const (
	otherNode       NodeKind = iota // read as it stands
	declarationNode                 // such as a given or result, whose formula has indices of its own
	setNode
	letterNode
	RowNode
	RepeatNode
	IfNode
)

// needsOutline tells a line that no plain sheet has.
func needsOutline(s statement, bracketed bool) bool {
	if first := s.rest[0]; first != 'v' && (s.word("size") || s.word("repeat") || s.word("if") || s.word("end")) {
		return true
	}
	return bracketed && kindOf(s) != otherNode && indexAt(s.rest) >= 0
}

// indexAt finds the first name that has an index, or gives -1.
func indexAt(line string) int {
	for rest := line; strings.Contains(rest, "["); {
		bracket := strings.IndexByte(rest, '[')
		before := strings.TrimRightFunc(rest[:bracket], isInName)
		if name := strings.TrimLeft(rest[len(before):bracket], "0123456789'_"); name != "" {
			return len(line) - len(rest) + bracket - len(name)
		}
		rest = rest[bracket+1:]
	}
	return -1
}

func kindOf(s statement) NodeKind {
	switch {
	case s.word("repeat"):
		return RepeatNode
	case s.word("if"):
		return IfNode
	case s.word("given"), s.word("result"), s.word("assume"), s.word("intended"):
		return declarationNode
	case s.word("letter"):
		return letterNode
	}
	if s.rowNumber(); s.word("set") {
		return setNode
	} else if s.word("clear") {
		return RowNode
	}
	if name, _ := signs.CutName(s.rest); name != "" && strings.ContainsAny(name[:1], "vVcC") && strings.Trim(name[1:], "0123456789'") == "" || s.atRow() {
		return RowNode
	}
	return otherNode
}

// readOutline reads the sizes, and nests the other lines in their repeats and ifs.
func (p *parser) readOutline(decoded string, sizes map[string]exact.Whole) error {
	open, lines := []*Node{{}}, 0
	for s := range statements(decoded) {
		var err error
		switch inner := open[len(open)-1]; {
		case s.word("size"):
			if err = p.size(s, sizes); len(open) > 1 {
				err = errors.New("a size is fixed before the run, so it cannot stand in a repeat or an if")
			}
		case s.word("end"):
			if len(open) == 1 {
				err = errors.New(`this "end" has no "repeat" or "if" above it`)
				break
			}
			open = open[:len(open)-1]
			err = inner.end(s, open[len(open)-1])
		default:
			node := &Node{Text: s.rest, Line: s.line, Kind: kindOf(*s), written: s.written}
			inner.Body = append(inner.Body, node)
			if node.Kind == RowNode {
				s.rowNumber()
				node.Text, node.Cards = s.rest, 1
				inner.Cards++
			} else if node.Kind > RowNode {
				err = checkNesting(open)
				open = append(open, node)
			}
			if lines++; lines > 2*MaxRows {
				err = errTooManyRows
			}
		}
		if p.note(s.line, err) {
			return p.mistakes.Err()
		}
	}
	for _, node := range open[1:] {
		p.mistakes.Addf(p.sheet.At(node.Line), `%s has no "end"`, text.Quote(node.Text))
	}
	p.sheet.Outline = open[0].Body
	return p.mistakes.Err()
}

func checkNesting(open []*Node) error {
	var repeats engine.Count
	for _, node := range open {
		if node.Kind == RepeatNode {
			repeats++
		}
	}
	switch {
	case repeats == engine.MaxLoopDepth:
		return limitError{fmt.Errorf("the repeats around this line use all %d sets of combinatorial wheels, so nothing can be nested deeper", repeats)}
	case len(open) > maxNesting:
		return limitError{fmt.Errorf("repeats and ifs are limited to %d deep", maxNesting)}
	}
	return nil
}

// end closes a repeat or an if, and adds its combinatorial cards to its body's.
func (n *Node) end(s *statement, outer *Node) error {
	word := "if"
	if n.Kind == RepeatNode {
		word = "repeat"
		head := scanner{n.Text}
		head.word(word)
		n.Counter, _ = signs.CutName(head.rest)
	}
	if n.Cards > 0 {
		n.Cards += n.combinatorial()
		outer.Cards += n.Cards
	}
	if s.word(word); s.rest != "" {
		return fmt.Errorf(`%w; this "end" closes the %s of line %d`, s.expected("the end of the line"), word, n.Line)
	}
	if len(n.Body) == 0 {
		return fmt.Errorf("the %s of line %d has nothing in it", word, n.Line)
	}
	return nil
}

// combinatorial counts the card that opens a block, and the one that ends a pass.
func (n *Node) combinatorial() engine.Count {
	if n.Kind == RepeatNode {
		return 2
	}
	return 1
}

// size reads "n = 4, at least 2", where the least value may be left out.
func (p *parser) size(s *statement, set map[string]exact.Whole) (err error) {
	sheet, size := p.sheet, Size{Line: s.line}
	if size.Name, err = s.letterName(`a name, as in "size n = 4"`); err != nil {
		return err
	}
	if i := slices.IndexFunc(sheet.Sizes, func(other Size) bool { return other.Name == size.Name }); i >= 0 {
		return fmt.Errorf("line %d has a size %s already", sheet.Sizes[i].Line, size.Name)
	}
	if len(sheet.Sizes) == maxSizes {
		return limitError{fmt.Errorf("a sheet is limited to %d sizes", maxSizes)}
	}
	if err := size.read(&s.scanner); err != nil {
		return err
	}
	if value, isSet := set[size.Name]; isSet {
		size.Value = value
	}
	sheet.Sizes = append(sheet.Sizes, size)
	if size.Value < size.Least {
		return fmt.Errorf("the size %s is %d, and must be at least %d", size.Name, size.Value, size.Least)
	}
	return nil
}

func (size *Size) read(s *scanner) (err error) {
	if !s.sign("=") {
		return s.expected(`"=" and a whole number`)
	}
	var nothing exact.Scope
	if size.Default, s.rest, err = nothing.CutWhole(s.rest); err != nil {
		return err
	}
	if size.Value = size.Default; s.rest == "" {
		return nil
	}
	if _ = s.sign(",") || s.sign(";"); !s.word("at") || !s.word("least") {
		return s.expected(`"at least" or the end of the line`)
	}
	if size.Least, s.rest, err = nothing.CutWhole(s.rest); err == nil && s.rest != "" {
		err = s.expected("the end of the line")
	}
	return err
}

// FindSize finds a name as FindInput does. A letter so spelt goes before a size
// in the other letter case.
func (s *Sheet) FindSize(name string) (Size, bool) {
	i := slices.IndexFunc(s.Sizes, func(size Size) bool { return size.Name == name })
	if _, isLetter := s.inputs.spelt[name]; i < 0 && !isLetter {
		i = slices.IndexFunc(s.Sizes, func(size Size) bool { return strings.EqualFold(size.Name, name) })
	}
	if i < 0 {
		return Size{}, false
	}
	return s.Sizes[i], true
}

// Punched counts the cards of a sheet with each row taken once.
type Punched struct{ Operation, Variable, Combinatorial engine.Count }

// Punched includes the rows that no pass reads at these sizes.
func (s *Sheet) Punched() (punched Punched) {
	if s.Outline == nil {
		return Punched{Operation: engine.Count(len(s.Rows)), Variable: engine.CountCards(s.Variables)}
	}
	eachNode(s.Outline, func(n *Node) {
		if n.Kind == RowNode {
			punched.Operation++
			punched.Variable += n.variables
		} else if n.Cards > 0 {
			punched.Combinatorial += n.combinatorial()
		}
	})
	return punched
}

func eachNode(nodes []*Node, visit func(*Node)) {
	for _, node := range nodes {
		visit(node)
		eachNode(node.Body, visit)
	}
}
