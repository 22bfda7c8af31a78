package deck

import (
	"fmt"
	"slices"
	"strings"
)

// layout follows the comment cards among the others. Indenting is also how people
// put cards out of use, but then they set them apart, with a blank line or a comment.
type layout struct {
	comments  int  // of the main deck, blank lines apart
	adjoining bool // the last line was a card, indented or not
	opening   bool // the last card that is obeyed opened a block
	run       indentation
	apart     indentation // every run that was set apart, as one
}

// An indentation is a run of comment cards that would be cards but for the space before them.
type indentation struct {
	first    place
	lines    int
	numbered int  // have a column or a distance, as prose seldom does
	bare     bool // one of them can hardly be prose
	joined   bool // to the cards that are obeyed
}

func (m *mounter) noteCard(line string) {
	l := &m.layout
	l.run.joined = l.run.joined || l.adjoining
	m.endIndentation()
	l.adjoining, l.opening = true, line[0] == '(' || line[0] == '{' || strings.HasPrefix(line, "}{")
}

func (m *mounter) noteComment(line string) {
	l, content := &m.layout, strings.TrimSpace(line)
	joined := l.adjoining || l.opening
	l.adjoining = false
	if content != "" && m.at.inclusion == 0 {
		l.comments++
	}
	if content == "" || content[0] == '.' {
		return
	}
	cards, remark := cutCards(content)
	request := content[0] == 'A' && looksLikeCard(content)
	if cards == "" && !request && !slices.Contains([]string{"(?", "{?", "{", "}", "}{"}, content) {
		m.endIndentation()
		return
	}
	run := &l.run
	if run.lines++; run.lines == 1 {
		run.first, run.joined = m.at, joined
	}
	numbered := strings.ContainsAny(cards, "0123456789")
	if numbered {
		run.numbered++
	}
	_, marked := cutAny(remark, ".#;")
	run.bare = run.bare || request || (numbered || strings.Contains(cards, "P")) && (remark == "" || marked)
	l.adjoining = true
}

func (m *mounter) endIndentation() {
	const operation = 3 // two loads and a store
	l := &m.layout
	switch run := l.run; {
	case !run.bare && run.numbered < operation && (run.numbered == 0 || !l.opening): // prose
	case run.joined:
		m.warnOfIndentation(run)
	case l.apart.lines == 0:
		l.apart = run
	default:
		l.apart.lines += run.lines
	}
	l.run = indentation{}
}

// warnOfCardsApart doubts that half of a deck was put out of use on purpose.
func (m *mounter) warnOfCardsApart() {
	if apart := m.layout.apart; apart.lines >= len(m.Chain.Cards) {
		m.warnOfIndentation(apart)
	}
}

func (m *mounter) warnOfIndentation(run indentation) {
	which := "this card is indented, so it is a comment and is"
	if run.lines > 1 {
		which = fmt.Sprintf("this card and %d more are indented, so they are comments and are", run.lines-1)
	}
	m.warn(run.first, `%s not obeyed; start a card at the very beginning of its line, and a comment with "."`, which)
}
