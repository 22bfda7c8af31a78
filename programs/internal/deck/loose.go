package deck

import (
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Walker's Java reads no more of a card than it needs (processCard, in
// analyticalEngine.java), so it takes a few loose forms.

// cutColumnNumber is cutCount for a column, which may have a plus, as in L+0.
func cutColumnNumber(s string) (n count, rest string, found bool) {
	if after, signed := strings.CutPrefix(skipSpace(s), "+"); signed && startsWithFigure(after) {
		s = after
	}
	return cutCount(s)
}

func startsWithLetter(s string) bool { return strings.IndexFunc(s, unicode.IsLetter) == 0 }

// takeOperationRemark lets a word touch the sign, as in +add.
func (m *mounter) takeOperationRemark(line, rest string) error {
	if !startsWithLetter(rest) {
		return m.takeRemark(rest)
	}
	if startsWithLetter(line) {
		m.warn(m.at, `%s is read as the operation card x with a remark; put " . " after the x, or start a comment with a space or "."`, text.Quote(line))
	}
	return m.takeRemark(" " + rest)
}

// bareSignal reads a lone T, which ends a trace, or a lone D, which does nothing.
// A remark needs its point, since "D X" and "T on" mean something else to their writer.
func bareSignal(line string) (r request, found bool) {
	switch cutRemark(line) {
	case "T", "t":
		return request{task: traceOff}, true
	case "D", "d":
		return request{task: leavePen}, true
	}
	return r, false
}

// looksLikeLooseCard is looksLikeCard for these forms. They are kept apart because
// in a comment, "n+1 terms" or "-see below" is far more likely to be prose.
func looksLikeLooseCard(line string) bool {
	if rest, found := cutAny(line, "NLZSnlzs"); found {
		return looksLikeCard(line[:1] + strings.TrimPrefix(skipSpace(rest), "+"))
	}
	rest, isOperation := cutAny(line, "+*/×÷·"+minusSigns)
	_, isBare := bareSignal(line)
	return isBare || isOperation && startsWithLetter(rest)
}
