package exact

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

// This file reads the notations of textbooks, TeX and spreadsheets. A form that
// they read in different ways is refused, with both ways to write it.

var otherSigns = strings.NewReplacer(
	"**", "^", `\left[`, " (", `\right]`, ")", `\left`, " ", `\right`, "", `\{`, "(", `\}`, ")",
	`\dfrac`, `\frac`, `\tfrac`, `\frac`, `\;`, " ", `\:`, " ", `\!`, "", `\log_{10}`, " log10", `\ln`, " ln",
	`\exp`, " exp", `\sin`, " sin", `\cos`, " cos", `\arctan`, " arctan", `\sqrt`, " sqrt", "√", " sqrt",
)

var (
	tableFunctions = []string{"sqrt", "ln", "log10", "exp", "sin", "cos", "arctan"}

	oneLetter    = text.Pattern(`^\pL[0-9]*'*$`)
	timesFigures = text.Pattern(`^[xX][0-9]`)
	timesSpaced  = text.Pattern(`^[xX] +[\pL0-9(]`)
	mixedNumber  = text.Pattern(`^\\frac *(\{ *[0-9]+ *\}|[0-9]) *(\{ *[0-9]+ *\}|[0-9])|^\( *[0-9]+ */ *[0-9]+ *\)$`)
	recurring    = text.Pattern(`^(-?)([0-9]*)\.([0-9]*)\(([0-9]+)\)$`)
	higherRoot   = text.Pattern(`^sqrt([0-9]+)$`)
	cellRange    = text.Pattern(`^ *[A-Za-z]{1,3}[0-9]+ *[:,)]`)
	// powerThenFactor finds what follows the name in sin^2 x.
	powerThenFactor = text.Pattern(`^\^ *(-?[0-9]+|\{ *-?[0-9]+ *\}) *[\pL(\[{]`)
	barePower       = text.Pattern(`\^ *-?([0-9]+|\pL[\pL0-9_']*)$`)
)

// plainFormula leaves one spelling of each sign, and round brackets after a function.
func plainFormula(written string) string {
	plain := signs.Plain(written)
	if !strings.ContainsAny(plain, `\√`) && !strings.Contains(plain, "**") {
		return plain
	}
	plain = otherSigns.Replace(plain)
	out := []byte(plain)
	var isArgument []bool // for each open brace
	for i, sign := range out {
		if last := len(isArgument) - 1; sign == '}' && last >= 0 {
			if isArgument[last] {
				out[i] = ')'
			}
			isArgument = isArgument[:last]
		} else if sign == '{' {
			follows := slices.ContainsFunc(tableFunctions, func(f string) bool { return strings.HasSuffix(plain[:i], " "+f) })
			if isArgument = append(isArgument, follows); follows {
				out[i] = '('
			}
		}
	}
	return strings.TrimSpace(string(out))
}

func ambiguous(written, one, other string) error {
	return fmt.Errorf("%s is ambiguous; write %s or %s", text.Quote(written), text.Shorten(one), text.Shorten(other))
}

// since gives what has been read since the rest was start.
func (p *formulaParser) since(start string) string {
	return strings.TrimSpace(start[:len(start)-len(p.rest)])
}

func (p *formulaParser) atImpliedFactor() bool {
	rest := strings.TrimLeft(p.rest, " ")
	name, _ := signs.CutName(rest)
	return name != "" || strings.HasPrefix(rest, `\frac`) || rest != "" && strings.IndexByte("([{", rest[0]) >= 0
}

// impliedFactor reads a factor with no sign before it. The product so far is
// before, and ends with the factor last.
func (p *formulaParser) impliedFactor(before, last string, lastDivides bool) error {
	start := strings.TrimLeft(p.rest, " ")
	spaced := len(start) < len(p.rest)
	name, after := signs.CutName(start)
	isFunctionName := isFunction(name) || isTableFunction(name)
	switch {
	case spaced && timesSpaced().MatchString(start):
		return ambiguous(last+" "+start, last+" *"+after, last+" * "+name+" *"+after)
	case name != "" && !isFunctionName && !p.isLetter(name) && timesFigures().MatchString(start):
		return ambiguous(last+name, last+"*"+name[1:], last+"*"+name)
	case name != "" && !isFunctionName && !p.isLetter(name) && !oneLetter().MatchString(name) && !strings.HasPrefix(after, "("):
		return fmt.Errorf("%s may be one name or a product; write %s or %s", text.Quote(name), text.Shorten(last+"*"+name), text.Shorten(last+"*"+SpellProduct(name)))
	}
	if err := p.factor(); err != nil {
		return err
	}
	next := p.since(start)
	switch head := strings.TrimSuffix(before, last); {
	case lastDivides:
		return ambiguous(before+next, "("+before+")*"+next, head+"("+last+"*"+next+")")
	case !spaced && strings.Contains(last, ".") && recurring().MatchString(last+next):
		return ambiguous(last+next, last+"*"+next, "("+recurringValue(last+next)+")")
	case (name != "" || next[0] == '(' || next[0] == '[') && !spaced && barePower().MatchString(last):
		base, power, _ := strings.Cut(barePower().FindString(last), "^")
		base = strings.TrimSuffix(last, base+"^"+power)
		return ambiguous(last+next, last+"*"+next, base+"^("+power+"*"+next+")")
	case strings.Trim(last, "-0123456789") == "" && mixedNumber().MatchString(next):
		whole := strings.TrimLeft(last, "-")
		return ambiguous(last+next, last+"*"+next, strings.TrimSuffix(last, whole)+"("+whole+" + "+next+")")
	}
	return nil
}

// recurringValue writes a recurring decimal as a fraction: 1/6 for 0.1(6).
func recurringValue(written string) string {
	match := recurring().FindStringSubmatch(written)
	sign, head, period := match[1], "0"+match[2]+match[3], match[4]
	once, _ := new(big.Int).SetString(head+period, 10)
	never, _ := new(big.Int).SetString(head, 10)
	nines, _ := new(big.Int).SetString(strings.Repeat("9", len(period))+strings.Repeat("0", len(match[3])), 10)
	return sign + new(big.Rat).SetFrac(once.Sub(once, never), nines).RatString()
}

// SpellProduct writes a name as the product of its letters: a*b for ab.
func SpellProduct(name string) string {
	return strings.Join(letterOfName().FindAllString(name, -1), "*")
}

var letterOfName = text.Pattern(`\pL\PL*`)

func isTableFunction(name string) bool {
	_, found := transcend.Named(strings.ToLower(name))
	return found
}

// isLetter reports whether a name is known to stand for a number.
func (p *formulaParser) isLetter(name string) bool {
	if _, isWhole := p.scope.Find(name); isWhole {
		return true
	} else if p.scope.IsLetter != nil {
		return p.scope.IsLetter(name)
	}
	_, err := p.find(name)
	return err == nil
}

// checkNotCalled refuses a name that is followed by what may be its argument.
func (p *formulaParser) checkNotCalled(name string) error {
	rest := strings.TrimLeft(p.rest, " ")
	bracket := strings.HasPrefix(rest, "(")
	argument := p.atImpliedFactor() || !oneLetter().MatchString(name) && powerThenFactor().MatchString(rest)
	applied := isTableFunction(name) && (argument || rest != "" && signs.IsFigure(rune(rest[0])))
	unknown := (bracket || argument && !oneLetter().MatchString(name)) && !p.isLetter(name)
	switch {
	case applied && p.scope.Real:
		return fmt.Errorf("%s is a function; put its argument in round brackets, and any power after them, as in %[1]s(x) or %[1]s(x)^2", name)
	case applied:
		return fmt.Errorf(`%s is a function; functions can be used in a table ("for x from A to B"), with the argument in brackets, as in %[1]s(x)`, name)
	case unknown && higherRoot().MatchString(name):
		return fmt.Errorf(`the only root is sqrt(x); in a table ("for x from A to B"), write exp(ln(x)/%s) for this root of a positive x`, text.Shorten(name[len("sqrt"):]))
	case unknown && p.scope.Real && strings.EqualFold(name, "log"):
		return ambiguous(name+"(...)", "ln(...)", "log10(...)")
	case unknown && p.scope.Real:
		return fmt.Errorf("%s may be a function or a product; for a product write %s*(...). The only functions are %s",
			text.Quote(name+"(...)"), text.Shorten(name), strings.Join(tableFunctions, ", "))
	case unknown:
		return fmt.Errorf(`%s may be a function or a product; for a product write %s*(...). The functions %s can be used in a table ("for x from A to B")`,
			text.Quote(name+"(...)"), text.Shorten(name), strings.Join(tableFunctions, ", "))
	}
	return nil
}

// fraction reads the two arguments of \frac.
func (p *formulaParser) fraction() error {
	for range 2 {
		if p.take("{") {
			if err := p.bracket("}"); err != nil {
				return err
			}
			continue
		}
		if p.rest == "" || !signs.IsFigure(rune(p.rest[0])) {
			return p.expected(`two parts in braces, as in \frac{a}{b},`)
		}
		figure := new(Fraction)
		if _, err := figure.setNumeral(p.rest[:1]); err != nil {
			return err
		}
		p.pushConstant(figure)
		p.rest = p.rest[1:]
	}
	p.emit(divide, 0)
	return nil
}

// constantPower reads a power that is worked out exactly, such as n, -n or {2n - 1}.
func (p *formulaParser) constantPower() error {
	negative := p.take("-")
	start := p.rest
	exponent := formulaParser{rest: start, depth: p.depth, scope: p.scope, find: func(name string) (Slot, error) { return 0, NoSizeError(name) }}
	err := exponent.operand()
	if _, unknown := errors.AsType[NoSizeError](err); unknown {
		return fmt.Errorf("the formula needs a whole power: %w", err)
	} else if err != nil {
		return err
	}
	var value Fraction
	var evaluator Evaluator
	if err := evaluator.Evaluate(&value, &exponent.formula, nil); err != nil {
		return fmt.Errorf("the power %s has no value: %w", text.Quote(exponent.since(start)), err)
	}
	power, cut := value.Cut(0)
	if cut || !power.IsInt64() || power.Int64() > maxPower || power.Int64() < -maxPower {
		return p.expected(fmt.Sprintf("a whole power from -%d to %[1]d", maxPower))
	}
	if negative {
		power.Neg(power)
	}
	p.rest = exponent.rest
	p.emit(raise, int(power.Int64()))
	return p.scope.Spend(evaluator.work / 16)
}

// ReplaceNames rewrites each name of a plain formula. The function sees the
// text on either side of the name.
func ReplaceNames(plain string, replace func(before, name, after string) string) string {
	var out strings.Builder
	for rest := plain; rest != ""; {
		before := plain[:len(plain)-len(rest)]
		name, after := signs.CutName(rest)
		if name == "" {
			var err error
			if after, err = new(Fraction).setNumeral(rest); err != nil {
				after = rest[1:]
			}
		}
		written := rest[:len(rest)-len(after)]
		if name != "" && !strings.HasSuffix(before, `\`) {
			if replaced := replace(before, name, after); replaced != name {
				written = replaced
			}
		}
		out.WriteString(written)
		rest = after
	}
	return out.String()
}
