package exact

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/programs/internal/text"
	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

// maxFactorial limits the arguments of binomial and factorial.
const maxFactorial = 5000

// call writes out a function whose opening bracket has been read. A name is a
// function only before a bracket, where no letter can stand.
func (p *formulaParser) call(name string) (err error) {
	if p.depth++; p.depth > MaxDepth {
		return errTooDeep
	}
	switch strings.ToLower(name) {
	case "sum":
		err = p.series(0, add)
	case "product":
		err = p.series(1, times)
	case "binomial":
		err = p.binomial()
	case "factorial":
		err = p.factorial()
	case "pick":
		err = p.pick()
	default:
		function, _ := transcend.Named(strings.ToLower(name))
		err = p.sum()
		p.emit(apply, int(function))
	}
	if p.depth--; err == nil && !p.take(")") {
		err = p.expected(`a sign or ")"`)
	}
	return err
}

func isFunction(name string) bool {
	switch strings.ToLower(name) {
	case "sum", "product", "binomial", "factorial", "pick":
		return true
	}
	return false
}

func (p *formulaParser) pushInteger(n *big.Int) {
	constant := new(Fraction)
	constant.Num.Set(n)
	constant.Den.SetInt64(1)
	p.pushConstant(constant)
}

func (p *formulaParser) comma() error {
	if !p.take(",") {
		return p.expected(`a sign or ","`)
	}
	return nil
}

// series reads "j from A to B, term", and reads the term again for each j.
func (p *formulaParser) series(empty int64, kind stepKind) error {
	if cellRange().MatchString(p.rest) {
		return errors.New("a spreadsheet's functions and ranges are not read; write out the cells, as in A1 + A2 + A3 or A1*A2*A3")
	}
	counter, from, to, rest, err := p.scope.CutRange(p.rest)
	if err != nil {
		return err
	}
	p.rest = rest
	if err := p.comma(); err != nil {
		return err
	}
	if to-from > MaxSteps {
		return ErrTooLong
	}
	p.pushInteger(big.NewInt(empty))
	if to < from {
		return p.skipArgument()
	}
	term, outer := p.rest, len(p.scope.Bindings)
	defer func() { p.scope.Bindings = p.scope.Bindings[:outer] }()
	for value := from; value <= to; value++ {
		p.rest, p.scope.Bindings = term, append(p.scope.Bindings[:outer], Binding{counter, value})
		if err := p.sum(); err != nil {
			return err
		}
		p.emit(kind, 0)
		// Each name of the term is sought among all the counters.
		if err := p.scope.Spend((len(term) - len(p.rest)) * (1 + outer/16)); err != nil {
			return err
		}
	}
	return nil
}

// skipArgument passes over a term that is not needed, whose letters may not exist.
func (p *formulaParser) skipArgument() error {
	depth := 0
	for i, sign := range p.rest {
		switch {
		case depth == 0 && (sign == ',' || sign == ')'):
			if strings.TrimSpace(p.rest[:i]) == "" {
				return p.expected("a letter, a number or a bracket")
			}
			p.rest = p.rest[i:]
			return nil
		case sign == '(' || sign == '[':
			depth++
		case sign == ')' || sign == ']':
			depth--
		}
	}
	return errors.New(`the formula ends where it needs ")"`)
}

func (p *formulaParser) whole() (value Whole, err error) {
	value, p.rest, err = p.scope.CutWhole(p.rest)
	return value, err
}

func (p *formulaParser) factorialArgument(function string) (Whole, error) {
	n, err := p.whole()
	if err == nil && (n < 0 || n > maxFactorial) {
		err = fmt.Errorf("%s needs a whole number from 0 to %d, and has %d", function, maxFactorial, n)
	}
	return n, err
}

// spendProduct counts the work on a product of so many factors, none above n.
func (p *formulaParser) spendProduct(factors, n Whole) error {
	return p.scope.Spend(int(factors * (2 + n/100)))
}

func (p *formulaParser) binomial() error {
	n, err := p.factorialArgument("binomial")
	if err != nil {
		return err
	}
	if err := p.comma(); err != nil {
		return err
	}
	k, err := p.whole()
	if err != nil {
		return err
	}
	if k < 0 || k > n {
		p.pushInteger(new(big.Int))
		return nil
	}
	p.pushInteger(new(big.Int).Binomial(int64(n), int64(k)))
	return p.spendProduct(min(k, n-k), n)
}

func (p *formulaParser) factorial() error {
	n, err := p.factorialArgument("factorial")
	if err != nil {
		return err
	}
	p.pushInteger(new(big.Int).MulRange(1, int64(n)))
	return p.spendProduct(n, n)
}

// pick reads "j, first, second, ...". It counts from 0, and starts again after the last.
func (p *formulaParser) pick() error {
	index, err := p.whole()
	if err != nil {
		return err
	}
	var choices []string
	for p.take(",") {
		choices = append(choices, p.rest)
		if err := p.skipArgument(); err != nil {
			return err
		}
	}
	if choices == nil {
		return p.expected(`"," and the values to pick from`)
	}
	if err := p.scope.Spend(len(choices[0]) - len(p.rest)); err != nil {
		return err
	}
	end, count := p.rest, Whole(len(choices))
	p.rest = choices[(index%count+count)%count]
	if err := p.sum(); err != nil {
		return err
	}
	if !p.take(",") && !p.take(")") {
		return p.expected(`a sign, "," or ")"`)
	}
	p.rest = end
	return nil
}

// wholePower reads a power that is a size, a counter or an expression in brackets.
func (p *formulaParser) wholePower() error {
	exponent := wholeParser{scope: p.scope, rest: p.rest}
	power, err := exponent.operand()
	if err != nil {
		return fmt.Errorf("the formula needs a whole power: %w", err)
	}
	if power < 0 {
		return fmt.Errorf("a power comes to %d, and cannot be negative; divide instead", power)
	}
	p.rest = exponent.rest
	p.emit(raise, int(power))
	return nil
}

// Value reads a value that may be a formula in sizes and counters.
func (s *Scope) Value(written string) (*Value, error) {
	value, plainErr := ParseValue(written)
	if plainErr == nil || len(s.Bindings) == 0 || !strings.ContainsFunc(written, unicode.IsLetter) {
		return value, plainErr
	}
	formula, err := s.Formula(written, func(name string) (Slot, error) {
		return 0, fmt.Errorf("%s is no size or counter, and a given value can name nothing else", text.Quote(name))
	})
	if err != nil {
		return nil, err
	}
	var evaluator Evaluator
	var result Fraction
	if err := evaluator.Evaluate(&result, formula, nil); err != nil {
		return nil, fmt.Errorf("%s has no value: %w", text.Quote(written), err)
	}
	if err := s.Spend(evaluator.work / 16); err != nil {
		return nil, err
	}
	return ParseValue(result.Rat().RatString())
}
