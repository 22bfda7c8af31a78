package sheet

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// An extent is how much is read, in one pass of a body or in a whole run.
type extent struct {
	rows        int64
	passes      int64 // and conditions, with or without rows
	numberCards int64 // of set lines that use a counter, each of which may be an input of its own
	characters  int64
}

var (
	errLongRun        = limitError{errors.New("a sheet is limited to 100,000,000 rows and 200,000,000 passes")}
	errManyNumbers    = limitError{errors.New("a sheet is limited to 5,000,000 number cards from set lines that use a counter")}
	errManyCharacters = limitError{errors.New("written out, the passes of a sheet are limited to 10,000,000,000 characters")}
)

// add is safe from overflow, since the passes are judged first and a body is no longer than its text.
func (e *extent) add(body *extent, times int64) error {
	const maxRowsRun, maxPasses, maxCharacters = 100_000_000, 200_000_000, 10_000_000_000
	if times > maxPasses {
		return errLongRun
	}
	e.rows, e.passes = e.rows+times*body.rows, e.passes+times*body.passes
	e.numberCards, e.characters = e.numberCards+times*body.numberCards, e.characters+times*body.characters
	switch {
	case e.rows > maxRowsRun || e.passes > maxPasses:
		return errLongRun
	case e.numberCards > MaxCards:
		return errManyNumbers
	case e.characters > maxCharacters:
		return errManyCharacters
	}
	return nil
}

// measure counts what a run reads, and compiles the limits and conditions. It goes
// through a repeat only once, unless a limit or condition within depends on its counter.
// The times are how often the innermost open body is read in this way.
func (p *parser) measure(total *extent, times int64) (finished bool) {
	c := p.cursor
	for _, n := range c.frames[c.depth].node.blocks {
		from, passes, err := p.passesOf(n)
		if err == nil {
			total.passes += times * int64(max(passes-1, 0)) // the first was counted with the body around it
			if err = total.add(&n.own, times*int64(passes)); err != nil {
				err = p.sheet.atSizes(err)
			}
		}
		if p.noteInPass(n, err) {
			return false
		} else if err != nil || passes == 0 {
			continue
		}
		n.Passes += engine.Count(times * int64(passes))
		c.open(n, from, passes)
		f, each := &c.frames[c.depth], times
		if n.Kind == IfNode || !n.shapes.has(n.level) {
			each, passes = times*int64(passes), 1
		}
		for ; len(n.blocks) > 0; f.pass++ {
			if !p.measure(total, each) {
				return false
			} else if exact.Whole(f.pass) == passes {
				break
			}
			c.counters[n.level]++
		}
		c.depth--
	}
	return true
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

// passesOf is passesAt for a repeat or an if that may not have been read before.
func (p *parser) passesOf(n *Node) (from, passes exact.Whole, err error) {
	if n.limits == nil {
		p.cursor.bind(&p.scope)
		if n.limits, err = p.scope.Compile(len(p.sheet.Sizes), func() error { return p.readLimits(n) }); err != nil {
			return 0, 0, err
		}
	}
	return n.passesAt(&p.cursor.counters)
}

// passesAt gives the first value of a repeat's counter, and its passes. An if has one or none.
func (n *Node) passesAt(at *counters) (from, passes exact.Whole, err error) {
	left, err := n.limits[0].Evaluate(at[:])
	if err != nil {
		return 0, 0, err
	}
	right, err := n.limits[1].Evaluate(at[:])
	if n.Kind == RepeatNode {
		return left, max(right-left+1, 0), err
	} else if c := n.test; c.below && left < right || c.equal && left == right || c.beyond && left > right {
		return 0, 1, err
	}
	return 0, 0, err
}

type comparison struct {
	sign                 string
	below, equal, beyond bool
}

// comparisons has each sign before any that it starts with.
var comparisons = []comparison{
	{"<=", true, true, false}, {"≤", true, true, false}, {">=", false, true, true}, {"≥", false, true, true},
	{"!=", true, false, true}, {"≠", true, false, true}, {"==", false, true, false}, {"=", false, true, false},
	{"<", true, false, false}, {">", false, false, true},
}

// readLimits reads the two limits of a repeat, or the two sides of an if.
func (p *parser) readLimits(n *Node) (err error) {
	s := scanner{n.Text}
	if s.word("repeat") {
		_, _, _, s.rest, err = p.scope.CutRange(s.rest)
	} else {
		n.test, err = p.readComparison(&s)
	}
	if err == nil && s.rest != "" {
		return s.expected("a sign or the end of the line")
	}
	return err
}

func (p *parser) readComparison(s *scanner) (_ *comparison, err error) {
	s.word("if")
	if _, s.rest, err = p.scope.CutWhole(s.rest); err != nil {
		return nil, err
	}
	for i := range comparisons {
		if s.sign(comparisons[i].sign) {
			_, s.rest, err = p.scope.CutWhole(s.rest)
			return &comparisons[i], err
		}
	}
	return nil, s.expected("one of < <= = != >= >")
}
