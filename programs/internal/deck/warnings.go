package deck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// warn keeps a warning once, however often its file is included.
func (m *mounter) warn(at place, format string, args ...any) {
	if m.Warnings.Full() {
		return
	}
	warning := m.errorAt(at, "warning: "+fmt.Sprintf(format, args...), nil)
	if !slices.ContainsFunc(m.Warnings.Errors(), func(w *text.Error) bool { return w.Position == warning.Position && w.Cause == warning.Cause }) {
		m.Warnings.Add(warning)
	}
}

// takeRemark is checkRemark, with a warning for a remark that only the words at
// its end save from being refused.
func (m *mounter) takeRemark(rest string) error {
	if err := checkRemark(rest); err != nil || rest == "" {
		return err
	}
	remark := strings.TrimSpace(rest)
	cards, after := cutCards(remark)
	figures, afterFigures := cutFigures(after)
	switch {
	case strings.ContainsAny(cards, "P0123456789"):
		m.warn(m.at, `%s is taken for a remark, and is not obeyed; give each card a line, or put " . " before a remark`, text.Quote(cards))
	case figures != "" && endsWord(afterFigures) && strings.Trim(cards, minusSigns) == cards:
		m.warn(m.at, `%s is taken for a remark, and is no part of this card%s; put " . " before a remark`,
			text.Quote(strings.TrimSuffix(remark, afterFigures)), m.whatItPrints())
	}
	return nil
}

func (m *mounter) whatItPrints() string {
	if _, prints := cutAny(m.written(m.at), "Pp"); prints {
		return ", which prints the number that last moved and not a column"
	}
	return ""
}

// cutCards takes the words that have the shape of cards from the front of s.
func cutCards(s string) (cards, rest string) {
	for rest = s; ; {
		after, found := cutCard(rest)
		if !found || !endsWord(after) {
			return strings.TrimSpace(strings.TrimSuffix(s, rest)), rest
		}
		rest = skipSpace(after)
	}
}

func endsWord(rest string) bool {
	_, punctuated := cutAny(rest, ",;:#")
	return punctuated || isComment(rest) || strings.HasPrefix(rest, "//")
}

// warnOfComments doubts a file that passes for a deck only because so few of its
// lines are read. It doubts sooner if those name no column and print nothing, as
// the stray holes of a picture do.
func (m *mounter) warnOfComments() {
	const nearlyAll, most = 9, 2 // comments to a card
	cards := len(m.Chain.Cards)
	idle := !slices.ContainsFunc(m.Chain.Cards, func(card engine.Card) bool { return !setsOperation(card.Kind) })
	if m.layout.comments >= nearlyAll*cards || idle && m.layout.comments >= most*cards {
		m.warn(place{}, `%d of the %d cards are comments, since they start with a space or "."; if this is a picture of punched holes or another notation, write it as Fourmilab cards (N001 5, +, L001)`,
			m.layout.comments, m.layout.comments+cards)
	}
}
