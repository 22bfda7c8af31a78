package table

import (
	"slices"
	"strconv"
	"strings"
)

// maxTerms is how many terms of a sum are spelt out.
const maxTerms = 12

// A multiple is bounded by longestCell and the cards in a row, so it cannot overflow.
type multiple int64

// A term is so many of something. A whole number is so many of the zero expression.
type term struct {
	times multiple
	of    expression
}

// terms gathers a sum. Like terms are collected, so that a counter reads n-3
// and not n-1-1-1, and the zeros of empty columns are left out.
type terms struct {
	list []term
	cut  bool // there were more than maxTerms
}

func (t *terms) add(e expression, negate bool) {
	parts := e.terms
	if parts == nil && e.rank != nothing {
		parts = []term{{1, e}}
	}
	for _, part := range parts {
		if negate {
			part.times = -part.times
		}
		switch like := slices.IndexFunc(t.list, func(other term) bool { return other.of.Formula == part.of.Formula }); {
		case like >= 0:
			t.list[like].times += part.times
		case len(t.list) < maxTerms:
			t.list = append(t.list, part)
		default:
			t.cut = true
		}
	}
}

// size is a term without its sign.
func (t term) size() expression {
	count, _ := constant(strconv.FormatInt(int64(max(t.times, -t.times)), 10))
	switch {
	case t.of.rank == nothing:
		return count
	case count.Text == "1":
		return t.of
	}
	return times(count, t.of)
}

func (t *terms) total() expression {
	// A sum that is cut short stays whole otherwise, and so too long for a cell.
	if !t.cut {
		t.list = slices.DeleteFunc(t.list, func(part term) bool { return part.times == 0 })
	}
	if len(t.list) == 0 {
		zero, _ := constant("0")
		return zero
	}
	total := expression{rank: sum}
	for i, part := range t.list {
		switch size := part.size(); {
		case part.times < 0:
			total.Formula = join(total.Formula, plain("-"), size.atLeast(quotient).Formula)
		case len(t.list) == 1:
			total = size
		case i == 0 || strings.HasPrefix(size.Text, "-"):
			total.Formula = join(total.Formula, size.Formula)
		default:
			total.Formula = join(total.Formula, plain("+"), size.Formula)
		}
	}
	if total.terms = t.list; t.cut {
		total.Formula = join(total.Formula, Formula{"+…", `+\cdots `})
	}
	return total
}
