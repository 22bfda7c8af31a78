package exact

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Whole is a size, a counter or an index: a number known before the run.
type Whole int64

const (
	// MaxWhole bounds every step of a whole-number expression, in either sign.
	MaxWhole Whole = 1_000_000_000

	maxWriting = 100_000_000
)

// ErrTooMuchWork is the refusal of a text that is too long when written out.
var ErrTooMuchWork = errors.New("written out, the passes and sums of a sheet are limited to 100,000,000 characters")

// NoSizeError is a name that stands where only a size or counter can.
type NoSizeError string

func (e NoSizeError) Error() string {
	return text.Quote(string(e)) + ` is no size, nor the counter of a repeat around this line; a size needs a line such as "size n = 4"`
}

// A Binding is a size or counter with its value.
type Binding struct {
	Name  string
	Value Whole
}

// Scope holds the whole numbers that a line can name, and counts the work of
// writing a sheet out. The zero value has no names.
type Scope struct {
	// Real lets formulas use the functions of package transcend. [Evaluator.Approximate] works those out.
	Real bool

	Bindings []Binding // outermost first
	// Given counts the first bindings that are given letters, and not sizes or counters.
	Given int
	// IsLetter tells which names are known to be letters, for a reader that takes any name for one.
	IsLetter func(name string) bool
	// Spreadsheet refuses -a^2, which a spreadsheet reads as (-a)^2.
	Spreadsheet bool

	written int

	// These are for Compile.
	compiling bool
	compiled  []Expression
	fixed     int
}

// Spend counts characters that are read again for a pass or a term.
func (s *Scope) Spend(characters int) error {
	if s.written += characters; s.written > maxWriting {
		return ErrTooMuchWork
	}
	return nil
}

// Find gives the value of a name as it is spelt.
func (s *Scope) Find(name string) (Whole, bool) {
	if i := s.place(name); i >= 0 {
		return s.Bindings[i].Value, true
	}
	return 0, false
}

func (s *Scope) place(name string) int {
	return slices.IndexFunc(s.Bindings, func(b Binding) bool { return b.Name == name })
}

// CutWhole works out the whole-number expression with which plain text starts.
func (s *Scope) CutWhole(written string) (value Whole, rest string, err error) {
	p := wholeParser{scope: s, rest: written}
	if value, err = p.sum(); s.compiling {
		s.compiled = append(s.compiled, p.steps)
	}
	return value, strings.TrimLeft(p.rest, " "), err
}

// CutIndexed is signs.CutName for a name that may have indices: with j at 3,
// A[j] is A3.
func (s *Scope) CutIndexed(written string) (name, rest string, err error) {
	name, rest = signs.CutName(written)
	for name != "" && strings.HasPrefix(rest, "[") {
		index, after, err := s.CutWhole(rest[1:])
		if err != nil {
			return "", "", err
		}
		after, closed := strings.CutPrefix(after, "]")
		switch {
		case !closed:
			return "", "", expectedWhole(`a sign or "]"`, after)
		case index < 0:
			return "", "", fmt.Errorf("the index of %s comes to %d, and cannot be negative", text.Quote(written[:len(written)-len(after)]), index)
		case len(name) > MaxFigures:
			return "", "", fmt.Errorf("the name %s is too long", text.Quote(name))
		}
		// The name may go on after its index, with accents or further letters.
		_, rest = signs.CutName(after)
		rest = strings.TrimLeft(rest, "'")
		stem := strings.TrimRight(name, "'")
		name = stem + strconv.FormatInt(int64(index), 10) + after[:len(after)-len(rest)] + name[len(stem):]
	}
	return name, rest, nil
}

type wholeParser struct {
	scope *Scope
	rest  string
	depth int
	steps Expression
}

func (p *wholeParser) emit(kind stepKind, arg Whole) {
	if p.scope.compiling {
		p.steps = append(p.steps, step{kind, int32(arg)})
	}
}

func expectedWhole(what, rest string) error {
	if rest == "" {
		return fmt.Errorf("the line ends where it needs %s", what)
	}
	return fmt.Errorf("expected %s at %s", what, text.Quote(rest))
}

var (
	errWholeTooLarge = errors.New("a size, counter or index is limited to 1,000,000,000")
	errWholeByZero   = errors.New("a whole number is divided by zero")
)

func (p *wholeParser) take(sign string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), sign)
	return found
}

func (p *wholeParser) sum() (Whole, error) {
	total, err := p.product()
	for err == nil {
		var term Whole
		switch {
		case max(total, -total) > MaxWhole:
			return 0, errWholeTooLarge
		case p.take("+"):
			term, err = p.product()
			total += term
			p.emit(add, 0)
		case p.take("-"):
			term, err = p.product()
			total -= term
			p.emit(subtract, 0)
		default:
			return total, nil
		}
	}
	return 0, err
}

func (p *wholeParser) product() (Whole, error) {
	total, err := p.factor()
	for err == nil {
		var factor Whole
		switch {
		case max(total, -total) > MaxWhole:
			return 0, errWholeTooLarge
		case p.take("*"):
			factor, err = p.factor()
			total *= factor
			p.emit(times, 0)
		case p.take("/"):
			if factor, err = p.factor(); err == nil && factor == 0 {
				return 0, errWholeByZero
			} else if err == nil {
				total /= factor
				p.emit(divide, 0)
			}
		default:
			return total, nil
		}
	}
	return 0, err
}

func (p *wholeParser) factor() (Whole, error) {
	if !p.take("+") && p.take("-") {
		value, err := p.operand()
		p.emit(negate, 0)
		return -value, err
	}
	return p.operand()
}

func (p *wholeParser) operand() (Whole, error) {
	if p.take("(") {
		if p.depth++; p.depth > MaxDepth {
			return 0, errors.New("brackets are limited to 1,000 deep")
		}
		value, err := p.sum()
		if p.depth--; err == nil && !p.take(")") {
			err = expectedWhole(`a sign or ")"`, p.rest)
		}
		return value, err
	}
	if name, rest := signs.CutName(p.rest); name != "" {
		i := p.scope.place(name)
		if i < 0 {
			return 0, NoSizeError(name)
		}
		value := p.scope.Bindings[i].Value
		if p.rest = rest; i < p.scope.fixed {
			p.emit(pushConstant, value)
		} else {
			p.emit(pushLetter, Whole(i-p.scope.fixed))
		}
		return value, nil
	}
	figures, rest := signs.CutFigures(p.rest)
	if figures == "" || strings.HasPrefix(rest, ".") {
		return 0, expectedWhole("a whole number, a size or a counter", p.rest)
	}
	value, err := strconv.ParseInt(figures, 10, 64)
	if err != nil || Whole(value) > MaxWhole {
		return 0, errWholeTooLarge
	}
	p.rest = rest
	p.emit(pushConstant, Whole(value))
	return Whole(value), nil
}

// CutRange reads "k from A to B", where k is a name that is not yet in use.
func (s *Scope) CutRange(written string) (counter string, from, to Whole, rest string, err error) {
	counter, rest = signs.CutName(strings.TrimLeft(written, " "))
	if counter == "" {
		return "", 0, 0, "", expectedWhole(`a counter, as in "k from 1 to n"`, rest)
	}
	if _, taken := s.Find(counter); taken {
		return "", 0, 0, "", fmt.Errorf("%s is a size or counter already; give this counter another name", text.Quote(counter))
	}
	if from, rest, err = s.cutLimit("from", rest); err == nil {
		to, rest, err = s.cutLimit("to", rest)
	}
	return counter, from, to, rest, err
}

func (s *Scope) cutLimit(word, written string) (Whole, string, error) {
	written = strings.TrimLeft(written, " ")
	found, rest := signs.CutName(written)
	if !strings.EqualFold(found, word) {
		return 0, "", expectedWhole(`"`+word+`"`, written)
	}
	return s.CutWhole(rest)
}

// ParseWhole reads a value that has to be a whole number within MaxWhole.
func ParseWhole(written string) (Whole, bool) {
	v, err := ParseValue(written)
	if err != nil {
		return 0, false
	}
	n, cut := v.Cut(0)
	value := Whole(n.Int64())
	return value, !cut && n.IsInt64() && value >= -MaxWhole && value <= MaxWhole
}
