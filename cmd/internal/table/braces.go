package table

import (
	"fmt"
	"strings"
)

// latexBrace stands in the last of the rows that it holds, which are all one height.
const latexBrace = `\def\bracerows#1{\smash{\raisebox{\dimexpr.75\normalbaselineskip*(#1-1)\relax}{$\left\{
  \vcenter to\dimexpr1.5\normalbaselineskip*#1-2pt\relax{}\right.\kern-\nulldelimiterspace$}}}
`

// braces draws them beside some rows of the page, with a place for each depth of
// nesting. It is nil if they have none.
func (p *pager) braces(shown []int) *stripe {
	deepest := 0
	for _, i := range shown {
		deepest = max(deepest, len(p.rows[i].fold.braces))
	}
	if deepest == 0 {
		return nil
	}
	s := &stripe{cells: make([]Formula, len(p.rows))}
	for depth := range deepest {
		for rest := shown; len(rest) > 0; {
			held := p.withinOneBrace(rest, depth)
			for nth, i := range held {
				piece := Formula{" ", `\makebox[7pt]{}`}
				if depth < len(p.rows[i].fold.braces) {
					if piece.Text = pieceOfBrace(nth, len(held)); nth == len(held)-1 {
						piece.TeX = fmt.Sprintf(`\makebox[7pt]{\bracerows{%d}}`, len(held))
					}
				}
				s.cells[i] = join(s.cells[i], piece)
			}
			rest = rest[len(held):]
		}
	}
	return s.measure()
}

// withinOneBrace gives the first row, and those that follow it in the same brace.
func (p *pager) withinOneBrace(rows []int, depth int) []int {
	end, braces := 1, p.rows[rows[0]].fold.braces
	for ; depth < len(braces) && end < len(rows); end++ {
		if next := p.rows[rows[end]].fold.braces; depth >= len(next) || next[depth] != braces[depth] {
			break
		}
	}
	return rows[:end]
}

func pieceOfBrace(nth, of int) string {
	switch {
	case of == 1:
		return "{"
	case nth == 0:
		return "⎧"
	case nth == of-1:
		return "⎩"
	case nth == (of-1)/2:
		return "⎨"
	}
	return "⎪"
}

// unbroken keeps the places of the braces in a format that drops spaces.
func unbroken(braces string) string {
	return strings.ReplaceAll(strings.TrimRight(braces, " "), " ", "\u00a0")
}
