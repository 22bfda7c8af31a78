package exact

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

const (
	// MaxDepth limits nested brackets.
	MaxDepth = 1000
	// MaxSteps limits the letters, numbers and signs of a sheet's formulas.
	MaxSteps = 1_000_000

	maxPower = 1000
)

// ErrTooLong is the refusal of formulas past MaxSteps.
var ErrTooLong = errors.New("the formulas of a sheet are limited to 1,000,000 letters, numbers and signs in all")

// Slot is the place of a letter's value in the list given to Evaluate.
type Slot int32

// Formula is an expression in letters, held in postfix order so that working it
// out needs no recursion.
type Formula struct {
	steps     []step
	constants []*Fraction
}

type step struct {
	kind stepKind
	arg  int32 // a Slot, an index of constants, or a power
}

type stepKind uint8

const (
	pushLetter stepKind = iota
	pushConstant
	negate
	raise
	add
	subtract
	times
	divide
	apply // a transcend.Function
)

// Steps is the length of the formula, as MaxSteps counts it.
func (f *Formula) Steps() int { return len(f.steps) }

// ParseFormula reads letters and numbers joined by + - * / ^ and brackets.
// The function find gives the slot of each letter.
func ParseFormula(written string, find func(letter string) (Slot, error)) (*Formula, error) {
	return new(Scope).Formula(written, find)
}

// Formula is ParseFormula with the scope's sizes and counters. Its sums are written out.
func (s *Scope) Formula(written string, find func(letter string) (Slot, error)) (*Formula, error) {
	p := formulaParser{rest: plainFormula(written), find: find, scope: s}
	if err := p.sum(); err != nil {
		return nil, err
	}
	if p.rest != "" {
		return nil, p.expected("+, -, * or /")
	}
	return &p.formula, nil
}

type formulaParser struct {
	formula Formula
	rest    string
	depth   int
	scope   *Scope
	find    func(string) (Slot, error)
}

func (p *formulaParser) emit(kind stepKind, arg int) {
	p.formula.steps = append(p.formula.steps, step{kind, int32(arg)})
}

func (p *formulaParser) take(sign string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), sign)
	return found
}

func (p *formulaParser) expected(what string) error {
	if p.rest == "" {
		return fmt.Errorf("the formula ends where it needs %s", what)
	}
	remedy := ""
	switch {
	case p.rest[0] == '^':
		remedy = "; a power of a power needs brackets, as in (a^2)^3 or a^(2^3)"
	case p.rest[0] == '%':
		remedy = "; for a percentage, divide by 100"
	case p.rest[0] == '\\':
		remedy = "; this TeX command is not read, so write a plain name or sign"
	case p.rest[0] == ':':
		remedy = `; write "/" for a quotient`
	case len(p.rest) > 1 && p.rest[0] == ',' && signs.IsFigure(rune(p.rest[1])):
		remedy = "; in a formula a number has no comma, and a full stop for its decimal point"
	}
	return fmt.Errorf("the formula needs %s at %s%s", what, text.Quote(p.rest), remedy)
}

func (p *formulaParser) sum() error {
	for err := p.product(); ; {
		kind := add
		switch {
		case err != nil:
			return err
		case p.take("-"):
			kind = subtract
		case !p.take("+"):
			return nil
		}
		err = p.product()
		p.emit(kind, 0)
	}
}

func (p *formulaParser) product() error {
	start, last, kind := p.rest, p.rest, times
	for err := p.factor(); ; p.emit(kind, 0) {
		switch next := p.rest; {
		case err != nil:
			return err
		case p.atImpliedFactor():
			err = p.impliedFactor(p.since(start), p.since(last), kind == divide)
			last, kind = next, times
			continue
		case p.take("*"):
			kind = times
		case p.take("/"):
			kind = divide
		default:
			return nil
		}
		last = p.rest
		err = p.factor()
	}
}

func (p *formulaParser) factor() error {
	if len(p.formula.steps) > MaxSteps {
		return ErrTooLong
	}
	negative := false
	for {
		if p.take("-") {
			negative = !negative
		} else if !p.take("+") {
			break
		}
	}
	start := p.rest
	if err := p.operand(); err != nil {
		return err
	}
	base, afterBase := p.since(start), p.rest
	if err := p.power(); err != nil {
		return err
	}
	if power := p.since(afterBase); power == "" {
		p.rest = afterBase // a space after a factor can matter
	} else if negative && p.scope.Spreadsheet {
		return fmt.Errorf("a spreadsheet negates before it raises, so %w", ambiguous("-"+base+power, "(-"+base+")"+power, "-("+base+power+")"))
	}
	if negative {
		p.emit(negate, 0)
	}
	return nil
}

// writtenPower is a power in figures: 2, -2, (-2) or {-2}.
var writtenPower = text.Pattern(`^ *(?:(-? *[0-9]+)|\( *(-? *[0-9]+) *\)|\{ *(-? *[0-9]+) *\})`)

func (p *formulaParser) power() error {
	if p.take("⁻^") { // what signs.Plain makes of a raised minus and figures
		p.rest = "^-" + p.rest
	}
	if !p.take("^") {
		return nil
	}
	p.rest = strings.TrimLeft(p.rest, " ")
	counted := len(p.scope.Bindings) > p.scope.Given
	match := writtenPower().FindStringSubmatch(p.rest)
	switch {
	case match == nil && counted && strings.IndexAny(p.rest, "{-") != 0:
		return p.wholePower()
	case match == nil:
		return p.constantPower()
	case !strings.HasPrefix(p.rest[len(match[0]):], "."):
		power, err := strconv.Atoi(strings.ReplaceAll(strings.Join(match[1:], ""), " ", ""))
		if err == nil && power >= -maxPower && power <= maxPower {
			p.rest = p.rest[len(match[0]):]
			p.emit(raise, power)
			return nil
		}
		if match[2] != "" && counted {
			return p.wholePower()
		}
	}
	return p.expected(fmt.Sprintf("a whole power from -%d to %[1]d", maxPower))
}

func (p *formulaParser) operand() error {
	switch {
	case p.take("("):
		return p.bracket(")")
	case p.take("["):
		return p.bracket("]")
	case p.take("{"):
		return p.bracket("}")
	case p.take(`\frac`):
		return p.fraction()
	}
	if name, rest, err := p.scope.CutIndexed(p.rest); err != nil {
		return err
	} else if name != "" {
		p.rest = rest
		return p.named(name)
	}
	constant := new(Fraction)
	rest, err := constant.setNumeral(p.rest)
	if errors.Is(err, errNotNumber) {
		return p.expected("a letter, a number or a bracket")
	} else if err != nil {
		return fmt.Errorf("%s %w", text.Quote(p.rest), err)
	}
	p.rest = rest
	p.pushConstant(constant)
	return nil
}

func (p *formulaParser) pushConstant(constant *Fraction) {
	p.emit(pushConstant, len(p.formula.constants))
	p.formula.constants = append(p.formula.constants, constant)
}

func (p *formulaParser) named(name string) error {
	if (isFunction(name) || p.scope.Real && isTableFunction(name)) && p.take("(") {
		return p.call(name)
	}
	if err := p.checkNotCalled(name); err != nil {
		return err
	}
	if value, isWhole := p.scope.Find(name); isWhole {
		p.pushInteger(big.NewInt(int64(value)))
		return nil
	}
	slot, err := p.find(name)
	p.emit(pushLetter, int(slot))
	return err
}

var errTooDeep = errors.New("brackets in a formula are limited to 1,000 deep")

func (p *formulaParser) bracket(closing string) error {
	if p.depth++; p.depth > MaxDepth {
		return errTooDeep
	}
	if err := p.sum(); err != nil {
		return err
	}
	if !p.take(closing) {
		return p.expected(`a sign or "` + closing + `"`)
	}
	p.depth--
	return nil
}
