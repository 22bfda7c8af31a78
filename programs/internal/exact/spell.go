package exact

import (
	"math/big"
	"strconv"

	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

// A tightness is how tightly a part of a written formula holds together.
type tightness uint8

const (
	bindsAsSum tightness = iota
	bindsAsProduct
	bindsAsPower
	bindsAsOne
)

// Spelling is a part of a formula, written out.
type Spelling struct {
	Text      string
	tightness tightness
}

// SpellSum is text that needs brackets inside anything else, unless it is a plain name or number.
func SpellSum(text string) Spelling {
	for _, r := range text {
		if r == ' ' || r == '-' || r == '*' || r == '/' {
			return Spelling{text, bindsAsSum}
		}
	}
	return Spelling{text, bindsAsOne}
}

// SpellNumber writes a decimal if that is exact, and otherwise a fraction.
func SpellNumber(x *big.Rat) Spelling {
	if places, ends := x.FloatPrec(); ends {
		return SpellSum(x.FloatString(places))
	}
	return SpellSum(x.RatString())
}

func (s Spelling) within(least tightness) string {
	if s.tightness < least {
		return "(" + s.Text + ")"
	}
	return s.Text
}

// Spell writes f in a sheet's own signs, with something else in the place of each letter.
func (f *Formula) Spell(letters []Spelling) string {
	var stack []Spelling
	pop := func(least tightness) string {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		return top.within(least)
	}
	join := func(sign string, as tightness) Spelling {
		second := pop(as + 1)
		return Spelling{pop(as) + sign + second, as}
	}
	for _, s := range f.steps {
		var made Spelling
		switch s.kind {
		case pushLetter:
			made = letters[s.arg]
		case pushConstant:
			made = SpellNumber(f.constants[s.arg].Rat())
		case negate:
			made = Spelling{"-" + pop(bindsAsPower), bindsAsSum}
		case raise:
			made = Spelling{pop(bindsAsOne) + "^" + strconv.Itoa(int(s.arg)), bindsAsPower}
		case apply:
			made = Spelling{transcend.Function(s.arg).String() + "(" + pop(bindsAsSum) + ")", bindsAsOne}
		case add:
			made = join(" + ", bindsAsSum)
		case subtract:
			made = join(" - ", bindsAsSum)
		case times:
			made = join("*", bindsAsProduct)
		case divide:
			made = join("/", bindsAsProduct)
		}
		stack = append(stack, made)
	}
	return pop(bindsAsSum)
}
