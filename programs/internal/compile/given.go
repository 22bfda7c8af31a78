package compile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// maxFixed limits the letters in powers, since the search for each reads a formula again.
const maxFixed = 50

// fixLetters makes a constant of each given letter that stands in a power, a
// limit or an index. The rows depend on its value, so it cannot be an input.
func (r *reader) fixLetters(formulas []statement) {
	for _, s := range formulas {
		for r.scope.Given < maxFixed && strings.ContainsAny(s.body, "^*([") {
			trial := exact.Scope{Real: r.scope.Real, Bindings: r.scope.Bindings, Given: r.scope.Given, IsLetter: func(string) bool { return true }}
			formula, err := trial.Formula(s.body, func(string) (exact.Slot, error) { return 0, nil })
			if errors.Is(err, exact.ErrTooLong) || errors.Is(err, exact.ErrTooMuchWork) || err == nil && r.scope.Spend(formula.Steps()) != nil {
				return
			}
			name, _ := errors.AsType[exact.NoSizeError](err)
			i, given := r.valued[string(name)]
			if !given {
				break
			}
			value, whole := exact.ParseWhole(r.settings[i].value.Text)
			if !whole {
				break
			}
			r.scope.Bindings = append(r.scope.Bindings, exact.Binding{Name: string(name), Value: value})
			r.scope.Given++
		}
	}
}

func errNotFixed(name string) error {
	return fmt.Errorf("%s stands for a limit, index or power, so the rows depend on it; give it a whole number, as in %[1]s=3", name)
}

// Figures after these would read as part of a recurring decimal or a mixed number.
var (
	afterDecimal = text.Pattern(`\.[0-9]*$`)
	afterNumber  = text.Pattern(`[0-9.] *(\( *([0-9]+ */)?|\\[dt]?frac *\{([0-9 ]*\} *\{)?)$`)
)

// withFixedValues writes the values of the fixed letters into a formula.
func (r *reader) withFixedValues(body string) string {
	if r.scope.Given == 0 {
		return body
	}
	return exact.ReplaceNames(body, func(before, name, after string) string {
		value, fixed := r.scope.Find(name)
		if !fixed || strings.HasPrefix(after, "[") {
			return name
		}
		figures := strconv.FormatInt(int64(value), 10)
		before, after = strings.TrimRight(before, " "), strings.TrimLeft(after, " ")
		followsSign := before == "" || strings.ContainsAny(before[len(before)-1:], "+-*/^([{,")
		near := before[max(len(before)-100, 0):]
		if afterDecimal().MatchString(near) {
			return "*(" + figures + ")"
		}
		beforeFraction := strings.HasPrefix(after, `\frac`) || strings.HasPrefix(after, "(") || strings.HasPrefix(after, `\left`)
		if value < 0 || !followsSign || beforeFraction || afterNumber().MatchString(near) {
			return "(" + figures + ")"
		}
		return figures
	})
}

// letterTest knows a name for a letter if it has a value, or has been used, or
// stands in this formula both before a bracket and elsewhere, as in k(k + 1).
func (r *reader) letterTest(body string) func(string) bool {
	var called, alone map[string]bool
	return func(name string) bool {
		_, valued := r.valued[name]
		if _, used := r.slots[name]; valued || used {
			return true
		}
		if called == nil {
			called, alone = map[string]bool{}, map[string]bool{}
			exact.ReplaceNames(body, func(_, name, after string) string {
				if after = strings.TrimLeft(after, " "); strings.HasPrefix(after, "(") || strings.HasPrefix(after, `\left`) {
					called[name] = true
				} else {
					alone[name] = true
				}
				return name
			})
		}
		return called[name] && alone[name]
	}
}

// productAdvice is for a value that no formula uses, but whose letter is part of a longer name.
func (r *reader) productAdvice(letter string) string {
	for _, s := range r.symbols {
		if product := exact.SpellProduct(s.name); s.formula == nil && strings.Contains("*"+product+"*", "*"+letter+"*") {
			return fmt.Sprintf("; %s is read as one name, so write %s for a product, or give %[1]s a value", s.name, product)
		}
	}
	return ""
}
