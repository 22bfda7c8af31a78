package straight

import (
	"maps"
	"slices"
	"strconv"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
)

// A linear is a sum of multiples of sizes and counters, by name. Its constant has
// the name "". It is nil for an expression of any other form.
type linear map[string]int64

const largest = 1_000_000_000 // so that no product of two overflows

// plus gives l + times*m.
func (l linear) plus(times int64, m linear) linear {
	if l == nil || m == nil {
		return nil
	}
	sum := maps.Clone(l)
	for name, n := range m {
		if sum[name] += times * n; max(sum[name], -sum[name]) > largest {
			return nil
		} else if sum[name] == 0 {
			delete(sum, name)
		}
	}
	return sum
}

func (l linear) isConstant() bool { return l != nil && (len(l) == 0 || len(l) == 1 && l[""] != 0) }

var (
	token = pattern.Lazy(`\w+|\S`)
	name  = pattern.Lazy(`^[A-Za-z]+$`)
)

type tokens []string

func parseLinear(text string) linear {
	rest := tokens(token().FindAllString(text, -1))
	if l := rest.sum(); len(rest) == 0 {
		return l
	}
	return nil
}

func (t *tokens) take(word string) bool {
	found := len(*t) > 0 && (*t)[0] == word
	if found {
		*t = (*t)[1:]
	}
	return found
}

func (t *tokens) sum() linear {
	for l := t.product(); ; {
		switch {
		case t.take("+"):
			l = l.plus(1, t.product())
		case t.take("-"):
			l = l.plus(-1, t.product())
		default:
			return l
		}
	}
}

func (t *tokens) product() linear {
	l := t.factor()
	for t.take("*") {
		switch m := t.factor(); {
		case m.isConstant():
			l = linear{}.plus(m[""], l)
		case l.isConstant():
			l = linear{}.plus(l[""], m)
		default:
			l = nil
		}
	}
	return l
}

func (t *tokens) factor() linear {
	switch {
	case len(*t) == 0:
		return nil
	case t.take("-"):
		return linear{}.plus(-1, t.factor())
	case t.take("("):
		if l := t.sum(); t.take(")") {
			return l
		}
		return nil
	}
	word := (*t)[0]
	*t = (*t)[1:]
	if n, err := strconv.ParseInt(word, 10, 32); err == nil {
		return linear{}.plus(n, linear{"": 1})
	} else if name().MatchString(word) {
		return linear{word: 1}
	}
	return nil
}

// A bound has the limits of a size or counter. One that is not known is nil.
type bound struct {
	name      string
	low, high linear
}

// A scope has the sizes, and then the counters from the outermost in.
type scope []bound

// positive reports whether l is sure to be above 0 in every pass at every size.
func (s scope) positive(l linear) bool {
	for _, b := range slices.Backward(s) {
		if n := l[b.name]; n > 0 {
			l = l.plus(-n, linear{b.name: 1}).plus(n, b.low)
		} else if n < 0 {
			l = l.plus(-n, linear{b.name: 1}).plus(n, b.high)
		}
	}
	return l.isConstant() && l[""] > 0
}

// apart reports whether two columns are sure never to be the same.
func (s scope) apart(a, b column) bool {
	x, y := a.index(), b.index()
	return s.positive(x.plus(-1, y)) || s.positive(y.plus(-1, x))
}
