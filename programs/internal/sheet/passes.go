package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// maxPasses limits the passes begun and the conditions met, with or without rows.
const maxPasses = 999_999

var errTooManyPasses = limitError{errors.New("a sheet is limited to 500,000 rows and 999,999 passes")}

// A Pass is one time round a repeat. A nil Pass is outside every repeat.
type Pass struct {
	Outer      *Pass
	Repeat     *Node
	Value      exact.Whole // of the counter
	Number, Of int32       // from 1
}

// String gives "pass 2 (k = 3)", with the outer passes first.
func (p *Pass) String() string {
	var words []string
	for ; p != nil; p = p.Outer {
		words = append(words, fmt.Sprintf("pass %d (%s = %d)", p.Number, text.Shorten(p.Repeat.Counter), p.Value))
	}
	slices.Reverse(words)
	return strings.Join(words, ", ")
}

// PassOf gives the innermost pass in which a row is read.
func (s *Sheet) PassOf(row engine.CardIndex) *Pass {
	if int(row) >= len(s.passes) {
		return nil
	}
	return s.passes[row]
}

// In is " in pass 2 (k = 3)", or nothing outside a repeat.
func (p *Pass) In() string {
	if p == nil {
		return ""
	}
	return " in " + p.String()
}

func (p *Pass) mistake(err error) error {
	if p == nil || err == nil {
		return err
	}
	return fmt.Errorf("in %v: %w", p, err)
}

// A walk goes through an outline in the order in which the engine reads it.
type walk struct {
	*parser
	// line is called for every line that is no repeat or if, and card for every
	// combinatorial card.
	line   func(*Node) error
	card   func(*Node, engine.LoopCard)
	pass   *Pass
	passes int
}

// through reports whether it reached the end, which a limit or too many mistakes prevent.
func (w *walk) through(nodes []*Node) bool {
	for _, node := range nodes {
		var err error
		finished := true
		switch {
		case w.pass != nil && w.scope.Spend(len(node.Text)) != nil:
			err = exact.ErrTooMuchWork
		case node.Kind == RepeatNode:
			finished, err = w.repeat(node)
		case node.Kind == IfNode:
			finished, err = w.condition(node)
		default:
			err = w.line(node)
		}
		if !finished || w.note(node.Line, w.pass.mistake(err)) {
			return false
		}
	}
	return true
}

func (w *walk) punch(node *Node, kind engine.LoopKind, passes exact.Whole) {
	if w.card != nil {
		w.card(node, engine.LoopCard{Kind: kind, Before: engine.CardIndex(len(w.sheet.Rows)), Passes: engine.Count(passes), Cards: node.Cards - 1})
	}
}

func (w *walk) spendPasses(passes exact.Whole) error {
	if w.passes += int(min(max(passes, 1), maxPasses+1)); w.passes > maxPasses {
		return w.sheet.atSizes(errTooManyPasses)
	}
	return nil
}

func (w *walk) repeat(node *Node) (finished bool, err error) {
	s := scanner{node.Text}
	s.word("repeat")
	counter, from, to, rest, err := w.scope.CutRange(s.rest)
	if s.rest = rest; err == nil && rest != "" {
		err = s.expected("a sign or the end of the line")
	}
	passes := max(to-from+1, 0)
	if err != nil {
		passes = 0
	}
	if err = errors.Join(err, w.spendPasses(passes)); err != nil {
		return true, err
	}
	w.punch(node, engine.BeginLoop, passes)
	outer, names := w.pass, len(w.scope.Bindings)
	defer func() { w.pass, w.scope.Bindings = outer, w.scope.Bindings[:names] }()
	for i := range passes {
		w.pass = &Pass{outer, node, from + i, int32(i + 1), int32(passes)}
		w.scope.Bindings = append(w.scope.Bindings[:names], exact.Binding{Name: counter, Value: from + i})
		if !w.through(node.Body) {
			return false, nil
		}
		w.punch(node, engine.EndPass, 0)
	}
	return true, nil
}

func (w *walk) condition(node *Node) (finished bool, err error) {
	s := scanner{node.Text}
	s.word("if")
	holds, err := w.compare(&s)
	if err = errors.Join(err, w.spendPasses(1)); err != nil {
		return true, err
	}
	if !holds {
		w.punch(node, engine.Condition, 0)
		return true, nil
	}
	w.punch(node, engine.Condition, 1)
	return w.through(node.Body), nil
}

// comparisons has each sign before any that it starts with.
var comparisons = []struct {
	sign                 string
	below, equal, beyond bool
}{
	{"<=", true, true, false}, {"≤", true, true, false}, {">=", false, true, true}, {"≥", false, true, true},
	{"!=", true, false, true}, {"≠", true, false, true}, {"==", false, true, false}, {"=", false, true, false},
	{"<", true, false, false}, {">", false, false, true},
}

func (w *walk) compare(s *scanner) (holds bool, err error) {
	var left, right exact.Whole
	if left, s.rest, err = w.scope.CutWhole(s.rest); err != nil {
		return false, err
	}
	for _, c := range comparisons {
		if !s.sign(c.sign) {
			continue
		}
		if right, s.rest, err = w.scope.CutWhole(s.rest); err == nil && s.rest != "" {
			err = s.expected("a sign or the end of the line")
		}
		return c.below && left < right || c.equal && left == right || c.beyond && left > right, err
	}
	return false, s.expected("one of < <= = != >= >")
}

func isInName(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' || r == '_' }
