package sheet

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/memory"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// IdleError refuses a sheet that reads no row at its default sizes. The sheet
// comes with it, without rows, so that other sizes can be chosen.
type IdleError struct{ Err error }

func (e *IdleError) Error() string { return e.Err.Error() }

func (e *IdleError) Unwrap() error { return e.Err }

// unroll writes out a sheet that has sizes, loops or indices. It walks the
// outline three times: to measure it, for what is given, and for the rest.
func unroll(file, decoded string, sizes map[string]exact.Whole) (*Sheet, error) {
	p := newParser(file, decoded)
	p.mistaken = map[text.Line]bool{}
	if err := p.readOutline(decoded, sizes); err != nil {
		return nil, err
	}
	rows, err := p.measure()
	if err != nil {
		return nil, err
	}
	idle := rows == 0 && len(p.sheet.Sizes) > 0 && p.sheet.Punched().Operation > 0
	if p.walk(p.unrollGiven, nil) && p.checkWholeNames() && p.unrollRest() {
		p.readSkippedRows()
		p.finish()
	}
	err = p.mistakes.Err()
	if sizes == nil && idle {
		// Its other mistakes may be of these sizes alone, such as a result that is never made.
		return &Sheet{File: file, Title: p.sheet.Title, Source: p.sheet.Source, Sizes: p.sheet.Sizes, Outline: p.sheet.Outline, inputs: p.sheet.inputs}, &IdleError{text.Errorf(p.sheet.At(0), "no row is read at these sizes; use a larger one")}
	} else if err != nil {
		return nil, err
	}
	return p.sheet, nil
}

func (p *parser) walk(line func(*Node, *Pass) error, card func(*Node, engine.LoopCard)) bool {
	p.scope = exact.Scope{}
	for _, size := range p.sheet.Sizes {
		p.scope.Bindings = append(p.scope.Bindings, exact.Binding{Name: size.Name, Value: size.Value})
	}
	w := walk{parser: p, card: card}
	w.line = func(n *Node) error { return line(n, w.pass) }
	return w.through(p.sheet.Outline)
}

// atSizes adds to a refusal the sizes that led to it.
func (s *Sheet) atSizes(err error) error {
	if len(s.Sizes) == 0 {
		return err
	}
	var sizes []string
	for _, size := range s.Sizes {
		sizes = append(sizes, fmt.Sprintf("%s = %d", size.Name, size.Value))
	}
	return fmt.Errorf("%w, and this one has more with %s; use a smaller size", err, strings.Join(sizes, ", "))
}

// measure refuses a sheet past the limits before any row is written out, and
// allocates for one within them.
func (p *parser) measure() (rows int, err error) {
	var need extent
	p.walk(func(n *Node, _ *Pass) error {
		if n.Kind != RowNode {
			return nil
		}
		need.rows, need.longest = need.rows+1, max(need.longest, len(n.Text))
		need.cards += strings.Count(n.Text, "v") + strings.Count(n.Text, "V") + strings.Count(n.Text, "c")
		if need.rewritten += memory.Bytes(len(n.Text)); need.rows > MaxRows {
			return p.sheet.atSizes(errTooManyRows)
		}
		return nil
	}, func(*Node, engine.LoopCard) {
		const aPass = 128 // with its loop card, here and in the engine
		need.rewritten += aPass
	})
	if err := p.mistakes.Err(); err != nil {
		return 0, err
	}
	return need.rows, p.sheet.allocate(need)
}

// statementOf puts the value of each index in its place. A formula is left as it
// is, since its sums have counters of their own.
func (p *parser) statementOf(n *Node) (*statement, error) {
	s := &statement{scanner{n.Text}, n.written, n.Line}
	if n.Kind == otherNode {
		return s, nil
	}
	rest, formula := n.Text, ""
	if equals := strings.IndexByte(rest, '='); (n.Kind == declarationNode || n.Kind == setNode) && equals >= 0 {
		rest, formula = rest[:equals], rest[equals:]
	}
	var out strings.Builder
	for at := indexAt(rest); at >= 0; at = indexAt(rest) {
		name, after, err := p.scope.CutIndexed(rest[at:])
		if err != nil {
			return nil, err
		}
		out.WriteString(rest[:at])
		out.WriteString(name)
		if len(after) == len(rest)-at {
			break // it is no name after all, as its reader will say
		}
		rest = after
	}
	if out.Len() > 0 {
		s.rest = out.String() + rest + formula
	}
	return s, nil
}

func (n *Node) isGiven() bool { return n.Kind == declarationNode && (&scanner{n.Text}).word("given") }

func (p *parser) unrollGiven(n *Node, _ *Pass) error {
	if !n.isGiven() && n.Kind != setNode {
		return nil
	}
	s, err := p.statementOf(n)
	if err != nil {
		return err
	}
	if s.word("given") {
		return p.readGiven(s)
	}
	p.declareSet(*s)
	return nil
}

// checkWholeNames refuses a name that a formula could read in two ways. It
// reports whether the sheet is still without mistakes.
func (p *parser) checkWholeNames() bool {
	check := func(name string, line text.Line) {
		if slot, taken := p.sheet.inputs.spelt[name]; taken {
			p.mistakes.Addf(p.sheet.At(line), "%s is a letter too, on line %d; rename one of them", name, p.sheet.Inputs[slot].Line)
		}
	}
	for _, size := range p.sheet.Sizes {
		check(size.Name, size.Line)
	}
	eachNode(p.sheet.Outline, func(n *Node) { check(n.Counter, n.Line) })
	return p.mistakes.Err() == nil
}

// unrollRest keeps the warnings of a line from the first pass that has any.
func (p *parser) unrollRest() bool {
	sheet, warned := p.sheet, map[text.Line]bool{}
	var warnings text.List
	defer func() { sheet.Warnings = warnings }()
	return p.walk(func(n *Node, pass *Pass) error {
		if n.isGiven() {
			return nil
		}
		sheet.Warnings = text.List{}
		err := p.unrollLine(n, pass)
		if found := sheet.Warnings.Errors(); found != nil && !warned[n.Line] {
			warned[n.Line] = true
			for _, warning := range found {
				if pass != nil {
					warning.Cause = fmt.Sprintf("warning: in %v: %s", pass, strings.TrimPrefix(warning.Cause, "warning: "))
				}
				warnings.Add(warning)
			}
		}
		return err
	}, func(n *Node, card engine.LoopCard) {
		p.note(p.store.sets.line, p.checkNoSetWaits())
		if n.Passes += card.Passes; n.Cards > 0 {
			sheet.Loops = append(sheet.Loops, card)
		}
	})
}

func (p *parser) unrollLine(n *Node, pass *Pass) error {
	sheet := p.sheet
	s, err := p.statementOf(n)
	if err != nil {
		p.store.unreliable = true
		return err
	}
	p.laterPass, n.read = n.read, true
	err = p.statement(s)
	for len(sheet.passes) < len(sheet.Rows) {
		n.variables = engine.CountCards(sheet.Rows[len(sheet.passes)].Cards)
		sheet.passes = append(sheet.passes, pass)
	}
	return err
}

// readSkippedRows checks the form of the rows that no pass reads at these sizes,
// and counts their cards, which are punched all the same.
func (p *parser) readSkippedRows() {
	eachNode(p.sheet.Outline, func(n *Node) {
		if n.Kind != RowNode || n.variables > 0 || p.mistaken[n.Line] {
			return
		}
		s := scanner{withoutIndices(n.Text)}
		p.row.reset(MaxCards)
		err := p.row.read(&s)
		if err == nil {
			n.variables = engine.CountCards(p.row.appendCards(nil))
		}
		p.note(n.Line, err)
	})
}

// withoutIndices puts 0 for every index.
func withoutIndices(line string) string {
	if !strings.Contains(line, "[") {
		return line
	}
	var out strings.Builder
	for {
		before, index, _ := strings.Cut(line, "[")
		_, after, closed := strings.Cut(index, "]")
		if !closed {
			return out.String() + line
		}
		out.WriteString(before + "0")
		line = after
	}
}

// note keeps a line's mistake, from the first pass that has one. It reports
// whether reading on is of no use.
func (p *parser) note(line text.Line, err error) (stop bool) {
	if err == nil {
		return false
	}
	_, stop = errors.AsType[limitError](err)
	stop = stop || errors.Is(err, exact.ErrTooMuchWork)
	if stop || !p.mistaken[line] {
		p.mistakes.Addf(p.sheet.At(line), "%s", p.asTyped(line, err.Error()))
	}
	if p.mistaken != nil {
		p.mistaken[line] = true
	}
	return stop || p.mistakes.Full()
}
