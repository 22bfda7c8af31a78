package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// A form is a row within a repeat, parsed once for all its passes.
type form struct {
	// row has a blank for each column with an index. It is nil if an index is anything
	// but a column's whole number, as in c[k] or v1[k], and each pass must be parsed.
	row    *parsedRow
	blanks []blank
	sets   []*Node // the lines of its number cards
}

// A blank is one of the mentions of a row, by its place in [parsedRow.mentions].
type blank struct {
	mention int
	index   exact.Expression
}

// newForm finds the blanks by reading the row twice: with 0 for every index, and
// with 1, 2, 3 and so on.
func newForm(written string, indices []exact.Expression, sets []*Node) *form {
	f := &form{sets: slices.Clone(sets)}
	var blanked, numbered parsedRow
	blanked.reset(MaxCards)
	numbered.reset(MaxCards)
	if blanked.read(&scanner{withoutIndices(written)}) != nil || numbered.read(&scanner{replaceIndices(written, 1)}) != nil {
		return f
	}
	zeros, found := blanked.mentions(nil), make([]bool, len(indices))
	for i, m := range numbered.mentions(nil) {
		if nth := int(m.column) - 1; m.column != zeros[i].column {
			if zeros[i].column != 0 || nth >= len(indices) || found[nth] {
				return f
			}
			found[nth], f.blanks = true, append(f.blanks, blank{i, indices[nth]})
		}
	}
	if len(f.blanks) == len(indices) {
		f.row = &blanked
	}
	return f
}

// mentions lists every place at which a row names a column.
func (r *parsedRow) mentions(all []*mention) []*mention {
	for i := range r.operands {
		all = append(all, &r.operands[i].mention)
	}
	for _, list := range [...][]mention{r.receivers, r.kept, r.cleared} {
		for i := range list {
			all = append(all, &list[i])
		}
	}
	for i := range r.layings {
		all = append(all, &r.layings[i].from, &r.layings[i].to)
	}
	for i := range r.moves {
		all = append(all, &r.moves[i].from, &r.moves[i].through, &r.moves[i].into)
	}
	return all
}

// fill makes the row of one pass. It reports false if only the text can tell the row,
// or its mistake.
func (r *parsedRow) fill(f *form, at *counters) bool {
	from := f.row
	if from == nil {
		return false
	}
	r.rowHead = from.rowHead
	r.operands, r.receivers = append(r.operands[:0], from.operands...), append(r.receivers[:0], from.receivers...)
	r.layings, r.kept = append(r.layings[:0], from.layings...), append(r.kept[:0], from.kept...)
	r.cleared, r.moves = append(r.cleared[:0], from.cleared...), append(r.moves[:0], from.moves...)
	r.indices, r.all = append(r.indices[:0], from.indices...), r.mentions(r.all[:0])
	for _, b := range f.blanks {
		column, err := b.index.Evaluate(at[:])
		if err != nil || column < 0 || column >= exact.Whole(engine.MaxColumns) {
			return false
		}
		r.all[b.mention].column = engine.Column(column)
	}
	return true
}

// withIndices puts the value of each index in its place. A formula is left as it
// is, since its sums have counters of their own.
func withIndices(n *Node, scope *exact.Scope) (string, error) {
	if n.Kind == otherNode {
		return n.Text, nil
	}
	rest, formula := n.Text, ""
	if equals := strings.IndexByte(rest, '='); n.Kind <= setNode && equals >= 0 {
		rest, formula = rest[:equals], rest[equals:]
	}
	var out strings.Builder
	for at := indexAt(rest); at >= 0; at = indexAt(rest) {
		name, after, err := scope.CutIndexed(rest[at:])
		if err != nil {
			return "", err
		}
		out.WriteString(rest[:at])
		out.WriteString(name)
		if len(after) == len(rest)-at {
			break // it is no name after all, as its reader will say
		}
		rest = after
	}
	if out.Len() == 0 {
		return n.Text, nil
	}
	return out.String() + rest + formula, nil
}

// withoutIndices puts 0 for every index.
func withoutIndices(line string) string { return replaceIndices(line, 0) }

// replaceIndices puts a number for the first index, twice that for the second, and so on.
func replaceIndices(line string, first int) string {
	if !strings.Contains(line, "[") {
		return line
	}
	var out strings.Builder
	for number := first; ; number += first {
		before, index, _ := strings.Cut(line, "[")
		_, after, closed := strings.Cut(index, "]")
		if !closed {
			return out.String() + line
		}
		out.WriteString(before + strconv.Itoa(number))
		line = after
	}
}
