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
	if err := checkRemark(rest); err != nil {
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

// An indentation is a run of comment cards that would be cards but for the space before them.
type indentation struct {
	first    place
	lines    int
	numbered int  // have a column or a distance, as prose seldom does
	bare     bool // one of them can hardly be prose
}

// noteComment counts a comment card, and follows any run of indented cards.
func (m *mounter) noteComment(line string) {
	content := strings.TrimSpace(line)
	if content == "" {
		return
	}
	if m.at.inclusion == 0 {
		m.comments++
	}
	if content[0] == '.' {
		return
	}
	cards, remark := cutCards(content)
	_, request := cutPhrase(content, "A")
	request = request && content[0] == 'A' && looksLikeCard(content)
	if cards == "" && !request && !isBracket(content) {
		m.endIndentation()
		return
	}
	run := &m.indented
	if run.lines++; run.lines == 1 {
		run.first = m.at
	}
	numbered := strings.ContainsAny(cards, "0123456789")
	if numbered {
		run.numbered++
	}
	_, marked := cutAny(remark, ".#;")
	run.bare = run.bare || request || (numbered || strings.Contains(cards, "P")) && (remark == "" || marked)
}

func isBracket(s string) bool { return slices.Contains([]string{"(?", "{?", "{", "}", "}{"}, s) }

func (m *mounter) endIndentation() {
	const operation = 3 // two loads and a store
	if run := m.indented; run.bare || run.numbered >= operation || run.numbered > 0 && len(m.blocks) > 0 && run.lines > 1 {
		which := "this card is indented, so it is a comment and is"
		if run.lines > 1 {
			which = fmt.Sprintf("this card and %d more are indented, so they are comments and are", run.lines-1)
		}
		m.warn(run.first, `%s not obeyed; start a card at the very beginning of its line, and a comment with "."`, which)
	}
	m.indented = indentation{}
}

// warnOfComments doubts a file that passes for a deck only because so few of its
// lines are read. It doubts sooner if those name no column and print nothing, as
// the stray holes of a picture do.
func (m *mounter) warnOfComments() {
	const nearlyAll, most = 9, 2 // comments to a card
	cards := len(m.Chain.Cards)
	idle := !slices.ContainsFunc(m.Chain.Cards, func(card engine.Card) bool { return !setsOperation(card.Kind) })
	if m.comments >= nearlyAll*cards || idle && m.comments >= most*cards {
		m.warn(place{}, `%d of the %d cards are comments, since they start with a space or "."; if this is a picture of punched holes or another notation, write it as Fourmilab cards (N001 5, +, L001)`,
			m.comments, m.comments+cards)
	}
}
