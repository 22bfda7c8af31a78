package table

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
)

const (
	// longestCell is the most algebra that a cell holds. Anything longer gives
	// way to a name, so the algebra of a row is bounded however long the sheet.
	longestCell = 9
	// maxAccents is how many accents are drawn. More are counted: v1(4).
	maxAccents = 3
)

// rank says how tightly an expression holds together, and so where it needs brackets.
type rank uint8

const (
	nothing  rank = iota // the zero of an empty column
	sum                  // also whatever starts with a minus
	quotient             // also a fraction such as 1/3
	product
	single
)

// An expression is a formula with what is needed to build on it.
type expression struct {
	Formula
	rank rank
	// opens and closes tell that a factor can be set against that end with no
	// dot between, as in b'a, 2n and a(b+c).
	opens, closes bool
	// terms are those of a sum, or the one term of a whole number.
	terms []term
}

func plain(text string) Formula { return Formula{text, text} }

func join(parts ...Formula) Formula {
	var text, tex strings.Builder
	for _, part := range parts {
		text.WriteString(part.Text)
		tex.WriteString(part.TeX)
	}
	return Formula{text.String(), tex.String()}
}

// length counts characters, so that the algebra is the same however it is shown.
func length(text string) int { return utf8.RuneCountInString(text) }

// named is a letter or word of the sheet, with any figures and accents after it.
func named(name string) expression {
	bare := strings.TrimRight(name, "'")
	stem := strings.TrimRightFunc(bare, unicode.IsDigit)
	tex := stem
	if len(stem) > 1 {
		tex = `\mbox{\itshape ` + grid.EscapeLaTeX(stem) + "}"
	}
	if stem != bare {
		tex += "_{" + grid.EscapeLaTeX(bare[len(stem):]) + "}"
	}
	lone := length(bare) == 1
	// A letter C set against a factor would read as its complement.
	return expression{Formula: Formula{name, tex + name[len(bare):]}, rank: single, opens: lone, closes: lone && name != "C"}
}

var plainConstant = regexp.MustCompile(`^-?[0-9]+([./][0-9]+)?$`)

// constant is a number that has no letter. It is false if it is unfit for a cell.
func constant(text string) (expression, bool) {
	e := expression{Formula: plain(text), rank: single, closes: true}
	if strings.HasPrefix(text, "-") {
		e.rank = sum
	} else if strings.Contains(text, "/") {
		e.rank = quotient
	}
	if whole, err := strconv.ParseInt(text, 10, 32); err == nil {
		e.terms = []term{{times: multiple(whole)}}
	}
	return e, len(text) <= longestCell && plainConstant.MatchString(text)
}

// atLeast puts an expression in brackets unless it has that rank.
func (e expression) atLeast(least rank) expression {
	switch {
	case e.rank == nothing:
		return expression{Formula: plain("0"), rank: single}
	case e.rank >= least:
		return e
	}
	return expression{Formula: join(plain("("), e.Formula, plain(")")), rank: single, opens: true, closes: true}
}

func times(a, b expression) expression {
	a, b = a.atLeast(product), b.atLeast(product)
	between := dot()
	if a.closes && b.opens {
		between = Formula{}
	}
	return expression{Formula: join(a.Formula, between, b.Formula), rank: product, opens: a.opens, closes: b.closes}
}

func dot() Formula { return Formula{"·", `\cdot `} }

func over(a, b expression) expression {
	return expression{Formula: join(a.atLeast(product).Formula, plain("/"), b.atLeast(single).Formula), rank: quotient}
}

// stacked is the TeX of a quotient that stands alone.
func stacked(a, b Formula) string { return `\frac{` + a.TeX + "}{" + b.TeX + "}" }

func negated(e expression) expression {
	var t terms
	t.add(e, true)
	return t.total()
}

// complement is Ca for a letter, and C(...) for anything else.
func (e expression) complement() expression {
	if e.rank == nothing {
		return e
	}
	if e.rank != single || !e.opens {
		e.Formula = join(plain("("), e.Formula, plain(")"))
	}
	return expression{Formula: join(plain("C"), e.Formula), rank: single}
}

// columnName is v7, and so on.
func columnName(column engine.Column) Formula { return accented(column, 0) }

func accented(column engine.Column, accents int) Formula {
	number := column.Name()[1:]
	if column.IsCarriage() {
		return Formula{column.Name(), `\mathsf{c}_{` + number + "}"} // upright, since c1 may be a letter too
	}
	if accents > maxAccents {
		count := "(" + strconv.Itoa(accents) + ")"
		return Formula{"v" + number + count, "v_{" + number + "}^{" + count + "}"}
	}
	marks := strings.Repeat("'", accents)
	return Formula{"v" + number + marks, "v_{" + number + "}" + marks}
}
