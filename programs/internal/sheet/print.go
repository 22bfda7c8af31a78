package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A PrintItem is one number of a print row: "v2 as y to 7 places = log10(1000 + j)".
type PrintItem struct {
	Series int // its place in [Prints.Series]
	Places engine.Figures
	Rounds bool

	// formula serves every pass. It is empty if a counter shapes it, as in pick(j, 1, 2),
	// and each pass must read what is written.
	formula PrintFormula
	written string
}

// A PrintFormula has slots only for the letters that it names, since a table may have thousands.
type PrintFormula struct {
	*exact.Formula
	// Letters has the place of each among the inputs, which the [Cursor.Counters] follow.
	Letters []exact.Slot
}

// A Series is all the numbers that are printed under one name.
type Series struct {
	Name       string
	Column     engine.Column // of the first
	Line       text.Line     // of the first
	HasFormula bool          // for any of them
}

// Prints describes the print rows that are read.
type Prints struct {
	Series []Series
	// Headings has the name of the first number that is printed in each place of a line.
	Headings []string

	items      map[text.Line][]PrintItem
	series     map[string]int
	mostPlaces engine.Figures
	mostOn     text.Line
}

// printHead is an item as it is written, without its column and formula.
type printHead struct {
	name   string
	places engine.Figures
	rounds bool
	part   int // of the row, counted by its commas
}

// atPrint tells a print row from a row that labels its result "print".
func (s scanner) atPrint() bool { return s.word("print") && !s.sign("=") }

// cutFormulas takes the formulas out of a print row, and gives one for each part
// between commas. Each keeps its "=", and is empty if the part has none.
func cutFormulas(row string) (bare string, formulas []string) {
	items, clauses, hasClauses := strings.Cut(row, ";")
	var parts []string
	for depth, start, i := 0, 0, 0; i <= len(items); i++ {
		switch {
		case i == len(items), items[i] == ',' && depth <= 0:
			part, _, _ := strings.Cut(items[start:i], "=")
			parts, formulas = append(parts, strings.TrimSpace(part)), append(formulas, items[start+len(part):i])
			start = i + 1
		case items[i] == '(' || items[i] == '[':
			depth++
		case items[i] == ')' || items[i] == ']':
			depth--
		}
	}
	if bare = strings.Join(parts, ", "); hasClauses {
		bare += " ;" + clauses
	}
	return bare, formulas
}

// dropFormulas leaves a print row as its cards have it. Its formulas are read apart.
func (s *scanner) dropFormulas() {
	if s.atPrint() {
		s.rest, _ = cutFormulas(s.rest)
	}
}

// readPrint reads the items of a row that has dropped its formulas.
func (r *parsedRow) readPrint(s *scanner) error {
	r.operation, r.heads = engine.Print, r.heads[:0]
	for part := 0; ; {
		if s.atCarriage() {
			return errors.New(`only a column of the store is printed; pass the carriage's number to one first, as in "v8 = c1"`)
		} else if err := r.readOperand(s, false); err != nil {
			return err
		}
		head := printHead{part: part}
		if err := head.read(s); err != nil {
			return err
		}
		r.heads = append(r.heads, head)
		switch {
		case s.sign(","):
			part++
		case s.rest == "" || s.rest[0] == ';':
			return r.readClauses(s)
		case !s.atColumn() && !s.atCarriage() && s.rest[0] != '~':
			return fmt.Errorf(`%w; an item of a print is written "v2 as y to 7 places = formula", and all but the column may be left out`, s.expected(`",", ";" or the end of the row`))
		}
	}
}

func (h *printHead) read(s *scanner) (err error) {
	if s.word("as") {
		if h.name, err = s.name(); err != nil || h.name == "" {
			return cmp.Or(err, s.expected(`a name, as in "print v1 as x"`))
		}
	}
	if h.rounds = s.word("to"); !h.rounds {
		return nil
	}
	figures, rest := signs.CutFigures(s.rest)
	places, err := strconv.Atoi(figures)
	if err != nil || places > int(engine.MaxDigits) {
		return s.expected(fmt.Sprintf("a number of places from 0 to %d", engine.MaxDigits))
	}
	h.places = engine.Figures(places)
	if s.advance(rest); !s.word("places") && !s.word("place") {
		return s.expected(`"places"`)
	}
	return nil
}

// checkPrint is for the turn in which the last number gives off, which also clears.
func (r *parsedRow) checkPrint() error {
	last := r.operands[len(r.operands)-1].column
	if r.emptied.has(last) {
		return fmt.Errorf(`v%d cannot be cleared as it gives off; leave it out of the "clear", and of any "keep"`, last)
	}
	for _, l := range r.layings {
		if l.from.column == last && r.emptied.has(l.to.column) {
			return fmt.Errorf("v%d would be cleared as it receives; clear it in an earlier row", l.to.column)
		}
	}
	return nil
}

// declarePrint enters the items of the row that has just been read for the first time.
func (p *parser) declarePrint(s *statement) (err error) {
	uncommented, _, _ := strings.Cut(s.written, "#")
	whole := scanner{signs.Plain(uncommented)}
	whole.rowNumber()
	_, formulas := cutFormulas(whole.rest)
	prints, heads := &p.sheet.Prints, p.row.heads
	items := make([]PrintItem, len(heads))
	for i, head := range heads {
		item, column := &items[i], p.row.operands[i].column
		item.Places, item.Rounds = head.places, head.rounds
		if endsPart := i+1 == len(heads) || heads[i+1].part != head.part; endsPart && head.part < len(formulas) {
			item.written = formulas[head.part]
		}
		name := cmp.Or(head.name, column.Name())
		item.Series = prints.enter(Series{name, column, s.line, item.written != ""})
		if i == len(prints.Headings) {
			prints.Headings = append(prints.Headings, name)
		}
		if item.Places > prints.mostPlaces {
			prints.mostPlaces, prints.mostOn = item.Places, s.line
		}
		if item.written != "" {
			err = cmp.Or(err, p.readPrintFormula(item))
		}
	}
	prints.items[s.line] = items
	return err
}

func (p *Prints) enter(s Series) int {
	if p.series == nil {
		p.series, p.items = map[string]int{}, map[text.Line][]PrintItem{}
	}
	i, known := p.series[s.Name]
	if !known {
		i, p.series[s.Name] = len(p.Series), len(p.Series)
		p.Series = append(p.Series, s)
	}
	p.Series[i].HasFormula = p.Series[i].HasFormula || s.HasFormula
	return i
}

func (p *parser) readPrintFormula(item *PrintItem) error {
	sheet, written, bindings := p.sheet, item.written[len("="):], p.scope.Bindings
	p.scope.Real = true
	defer func() { p.scope.Real, p.scope.Bindings = false, bindings }()
	var first, every PrintFormula
	var err error
	if first.Formula, err = p.formulaIn(written, first.finder(sheet, nil)); err != nil {
		return err
	} else if !first.IsRational() && !item.Rounds {
		return errors.New(`a formula with sqrt, ln, log10, exp, sin, cos or arctan has no exact value, so its number must be rounded; put "to 7 places" or the like before the "="`)
	}
	for _, slot := range first.Letters {
		sheet.Inputs[slot].InFormula = true
	}
	sizes := min(len(sheet.Sizes), len(bindings))
	p.scope.Bindings = slices.Clip(bindings[:sizes])
	if every.Formula, _ = p.scope.Formula(written, every.finder(sheet, bindings[sizes:])); every.Formula != nil {
		item.formula = every
	}
	return nil
}

// finder gives the function that enters the formula's letters as it is read.
func (f *PrintFormula) finder(s *Sheet, counters []exact.Binding) func(string) (exact.Slot, error) {
	places := map[exact.Slot]exact.Slot{}
	return func(name string) (exact.Slot, error) {
		slot, found := s.inputs.find(name)
		if level := slices.IndexFunc(counters, func(b exact.Binding) bool { return b.Name == name }); level >= 0 {
			slot = exact.Slot(len(s.Inputs) + level)
		} else if !found {
			return 0, fmt.Errorf("the formula's %s is no given letter, size or counter (a product needs its *); %s", text.Quote(name), s.listLetters())
		}
		if _, known := places[slot]; !known {
			places[slot], f.Letters = exact.Slot(len(f.Letters)), append(f.Letters, slot)
		}
		return places[slot], nil
	}
}

// CheckPlaces refuses a run that has fewer decimals than a print rounds to.
func (s *Sheet) CheckPlaces(decimals engine.Figures, remedy string) error {
	if p := &s.Prints; p.mostPlaces > decimals {
		return text.Errorf(s.At(p.mostOn), "the print rounds to %d places, and the run has %d decimals; print fewer places, or raise %s", p.mostPlaces, decimals, remedy)
	}
	return nil
}

// PrintItems gives those of the row at which the cursor stands.
func (c *Cursor) PrintItems() []PrintItem {
	line, _ := c.Line()
	return c.sheet.Prints.items[line]
}

// Counters gives the values of the counters around the row, the outermost first.
func (c *Cursor) Counters() []exact.Whole {
	if c.node == nil {
		return nil
	}
	return c.counters[:c.node.level]
}

// FormulaOf gives the formula of one of the row's items. Its Formula is nil if there is none.
func (c *Cursor) FormulaOf(item *PrintItem) (PrintFormula, error) {
	if item.formula.Formula != nil || item.written == "" {
		return item.formula, nil
	}
	scope, f := exact.Scope{Real: true}, new(PrintFormula)
	c.bind(&scope)
	formula, err := scope.Formula(item.written[len("="):], f.finder(c.sheet, nil))
	return PrintFormula{formula, f.Letters}, err
}
