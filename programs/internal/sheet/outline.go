package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

const (
	maxNesting = 20
	maxSizes   = 20
)

// Size is a whole number that is fixed before the run.
type Size struct {
	Name                  string
	Value, Default, Least exact.Whole
	Line                  text.Line
}

// A Node is a line of a sheet with loops, as it is written.
type Node struct {
	Text   string // in plain signs, without its comment
	Line   text.Line
	Kind   NodeKind
	level  uint8      // the repeats around it
	holds  kinds      // its own, and those of its body
	uses   counterSet // named by the line or its body
	read   bool       // by some pass
	varies bool       // its row is not the same in every pass

	// Cards is the operation and combinatorial cards punched for the line and its
	// body. It is 0 for a repeat of declarations, which the engine never sees.
	Cards   engine.Count
	written string

	*Block // of a repeat or an if

	// These are of a row.
	row       Row   // as its first pass has it
	form      *form // if it is in a repeat
	ordinal   rowNumber
	variables int32
}

// A Block is the body of a repeat or an if, or of the whole sheet.
type Block struct {
	Counter string // of a repeat
	Body    []*Node
	Passes  engine.Count // how often the body is read, in all

	blocks   []*Node            // the repeats and ifs of the Body
	own      extent             // of one pass, without what those hold
	limits   []exact.Expression // of a repeat, or the sides of an if
	test     *comparison
	shapes   counterSet // named by the limits and conditions within
	declares counterSet // named by the given and set lines within
}

// NodeKind tells what a line is.
type NodeKind uint8

// The kinds of line.
const (
	otherNode       NodeKind = iota // read as it stands
	declarationNode                 // such as a result; the formula of this and the next two has indices of its own
	givenNode
	setNode
	letterNode
	RowNode
	RepeatNode
	IfNode
)

// kinds has a bit for each NodeKind.
type kinds uint8

func kindsOf(kind NodeKind) kinds { return 1 << kind }

// A counterSet has a bit for each of the repeats around a line, from the outermost.
type counterSet uint8

func (s counterSet) has(level uint8) bool { return s>>level&1 == 1 }

// countersIn finds the counters that a line names. It errs on the high side.
func countersIn(line string, open []*Node) (named counterSet) {
	for line != "" {
		var name string
		if name, line = signs.CutName(line); name == "" {
			_, size := utf8.DecodeRuneInString(line)
			line = line[size:]
			continue
		}
		for _, n := range open {
			if n.Counter == name {
				named |= 1 << n.level
			}
		}
	}
	return named
}

// Outline gives the lines of a sheet that has sizes, loops or indices, and nil for a plain one.
func (s *Sheet) Outline() []*Node {
	if s.outline == nil {
		return nil
	}
	return s.outline.Body
}

func isInName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' || r == '_' }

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
	case s.word("given"):
		return givenNode
	case s.word("result"), s.word("assume"), s.word("intended"):
		return declarationNode
	case s.word("letter"):
		return letterNode
	}
	if s.rowNumber(); s.word("set") {
		return setNode
	} else if s.atPrint() || s.word("clear") {
		return RowNode
	}
	if name, _ := signs.CutName(s.rest); name != "" && strings.ContainsAny(name[:1], "vVcC") && strings.Trim(name[1:], "0123456789'") == "" || s.atRow() {
		return RowNode
	}
	if r := (parsedRow{cardsLeft: MaxCards}); s.resultLast() && r.read(&s.scanner) == nil {
		return RowNode
	}
	return otherNode
}

// readOutline reads the sizes, and nests the other lines in their repeats and ifs.
func (p *parser) readOutline(decoded string, sizes map[string]exact.Whole) error {
	open, lines := []*Node{{Block: new(Block)}}, 0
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
			if node.Kind == RowNode {
				s.rowNumber()
				s.dropFormulas()
				node.Text, node.Cards, node.ordinal = s.rest, 1, p.sheet.rowsWritten
				p.sheet.rowsWritten++
			}
			if inner.add(node, open); node.Kind > RowNode {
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
	p.sheet.outline = open[0]
	return p.mistakes.Err()
}

// add puts a line in the body of the innermost of the open nodes.
func (n *Node) add(line *Node, open []*Node) {
	if line.level = n.level; n.Kind == RepeatNode {
		line.level++
	}
	if line.level > 0 && (line.Kind != RowNode || strings.Contains(line.Text, "[")) {
		line.uses = countersIn(line.Text, open)
	}
	line.holds = kindsOf(line.Kind)
	n.Body, n.Cards, n.holds, n.uses = append(n.Body, line), n.Cards+line.Cards, n.holds|line.holds, n.uses|line.uses
	switch n.own.characters += int64(len(line.Text)); line.Kind {
	case RowNode:
		n.own.rows++
	case RepeatNode, IfNode:
		line.Block, n.blocks, n.shapes = new(Block), append(n.blocks, line), n.shapes|line.uses
		n.own.passes++
		if head := (scanner{line.Text}); head.word("repeat") {
			line.Counter, _ = signs.CutName(head.rest)
		}
	case setNode, givenNode:
		if n.declares |= line.uses; line.uses != 0 && line.Kind == setNode {
			n.own.numberCards++
		}
	case otherNode, declarationNode, letterNode:
	}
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
	}
	outer.holds, outer.uses, outer.shapes, outer.declares = outer.holds|n.holds, outer.uses|n.uses, outer.shapes|n.shapes, outer.declares|n.declares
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
	punched.Operation = engine.Count(s.rowsWritten)
	for i := range s.rows {
		punched.Variable += engine.CountCards(s.rows[i].Cards)
	}
	eachNode(s.Outline(), func(n *Node) {
		if n.Kind == RowNode {
			punched.Variable += engine.Count(n.variables)
		} else if n.Cards > 0 {
			punched.Combinatorial += n.combinatorial()
		}
	})
	return punched
}

func eachNode(nodes []*Node, visit func(*Node)) {
	for _, node := range nodes {
		if visit(node); node.Block != nil {
			eachNode(node.Body, visit)
		}
	}
}
