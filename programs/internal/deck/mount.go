package deck

import (
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/memory"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// slot counts along the cards as Walker's attendant mounts them, comment cards
// among them. The distances of CF and CB are in slots.
type slot int32

// mounter turns lines into cards.
type mounter struct {
	*Deck
	comment     slot // what a comment card takes up: 1, or 0 when they are stripped
	next        slot
	slots       []slot // of each card in the chain
	at          place  // of the line being read
	depth       int    // of includes
	decimals    engine.Figures
	blocks      []block
	lastRequest [taskCount]engine.Operand
	layout      layout
	inputs      []Input // that have not yet met their cards
	mistakes    text.List
	aborted     bool // a limit was passed, and what follows would only echo it
}

func mount(main *source, options Options) (*Deck, error) {
	cards := main.extent.cards
	if err := main.checkMemory(); err != nil {
		return nil, err
	}
	m := mounter{
		Deck: &Deck{
			Chain:      engine.Chain{Cards: make([]engine.Card, 0, cards), Numbers: make([]engine.Number, 0, main.extent.numbers)},
			plan:       options.Plan,
			advice:     options.Advice.OrGoNames(),
			places:     make([]place, 0, cards),
			inclusions: make([]inclusion, 0, main.extent.includes+1),
			requests:   make([]request, 0, main.extent.worded+taskCount),
		},
		comment:  1,
		slots:    make([]slot, 0, cards),
		decimals: unset,
		inputs:   slices.Clone(options.Inputs),
	}
	if options.StripComments {
		m.comment = 0
	}
	m.mountSource(main)
	m.reportOpenBlocks()
	m.reportUnusedInputs()
	if err := m.mistakes.Err(); err != nil {
		return nil, err
	}
	if len(m.Chain.Cards) == 0 {
		return nil, text.Errorf(text.Position{File: main.name},
			"this deck has only comments, and no card for the engine; a card starts at the very beginning of its line")
	}
	m.resolveWinds()
	m.warnOfJumps()
	m.warnOfCardsApart()
	m.warnOfComments()
	return m.Deck, nil
}

// checkMemory adds up what mount allocates, and the machine's own copy of the cards and numbers.
func (src *source) checkMemory() error {
	e := src.extent
	var need, largest memory.Bytes
	for _, block := range [...]uintptr{
		uintptr(e.cards) * unsafe.Sizeof(engine.Card{}),
		uintptr(e.cards) * unsafe.Sizeof(place{}),
		uintptr(e.cards) * unsafe.Sizeof(slot(0)),
		uintptr(e.numbers) * unsafe.Sizeof(engine.Number{}),
		uintptr(e.cards) * unsafe.Sizeof(engine.Card{}),     // the machine's
		uintptr(e.numbers) * unsafe.Sizeof(engine.Number{}), // likewise
		uintptr(e.includes) * unsafe.Sizeof(inclusion{}),
		uintptr(e.worded) * unsafe.Sizeof(request{}),
	} {
		need, largest = need+memory.Bytes(block), max(largest, memory.Bytes(block))
	}
	return text.CheckMemory(src.name, need, largest)
}

func (m *mounter) mountSource(src *source) {
	here := place{inclusion: inclusionIndex(len(m.inclusions))}
	m.inclusions = append(m.inclusions, inclusion{source: src, from: m.at})
	links := src.links
	for number, line := range text.Lines(src.text) {
		here.line = number
		m.at = here
		if isComment(line) {
			m.next += m.comment
			m.noteComment(line)
		} else if _, found := parseInclude(line); found {
			m.noteCard(line)
			m.report(here, m.mountInclude(links[0], src))
			links = links[1:]
		} else {
			m.noteCard(line)
			m.refuse(line, m.mountCard(line))
		}
		if m.aborted || m.mistakes.Full() {
			return
		}
		here.offset += int32(len(line) + 1)
	}
	m.endIndentation()
}

func (m *mounter) mountInclude(l *link, includer *source) error {
	switch {
	case l.err != nil:
		return l.err
	case m.depth >= maxIncludeDepth && !includer.builtIn:
		return tooDeep()
	case l.source.builtIn && !includer.builtIn:
		if err := checkRoutine(m.decimals, m.plan); err != nil {
			return err
		}
	}
	if l.hidden != "" {
		m.warn(m.at, "the built-in routine is used, and hides %s; to use that file, name its folder with %s", l.hidden, m.advice.Libraries)
	}
	m.next += m.comment
	m.depth++
	m.mountSource(l.source)
	m.depth--
	m.next += m.comment
	return nil
}

// refuse reports a card that could not be read. If it is of another language, the
// usual advice would change what the deck does.
func (m *mounter) refuse(line string, err error) {
	switch {
	case err == nil:
	case numberedSignal().MatchString(line):
		m.mistakes, m.aborted = text.List{}, true
		err = errors.New(numberedSignals.refusal())
	case labelUse().MatchString(line):
		err = errLabel
	}
	m.report(m.at, err)
}

// report keeps a mistake once, however often its file is included.
func (m *mounter) report(at place, err error) {
	if err == nil {
		return
	}
	position := m.position(at)
	if !slices.ContainsFunc(m.mistakes.Errors(), func(e *text.Error) bool { return e.Position == position }) {
		m.mistakes.Add(m.errorAt(at, err.Error(), nil))
	}
}

func (m *mounter) add(card engine.Card) {
	m.Chain.Cards = append(m.Chain.Cards, card)
	m.places = append(m.places, m.at)
	m.slots = append(m.slots, m.next)
	m.next++
}

func (m *mounter) mountCard(line string) error {
	first, size := utf8.DecodeRuneInString(line)
	rest := line[size:]
	switch unicode.ToUpper(first) {
	case 'N':
		return m.mountNumber(rest)
	case '+':
		return m.mountOperation(engine.AddCard, line, rest)
	case '-', '−', '–':
		return m.mountOperation(engine.SubtractCard, line, rest)
	case '*', '×', '·', 'X':
		return m.mountOperation(engine.MultiplyCard, line, rest)
	case '/', '÷':
		return m.mountOperation(engine.DivideCard, line, rest)
	case 'L':
		return m.mountVariable(engine.LoadCard, rest)
	case 'Z':
		return m.mountVariable(engine.ZeroLoadCard, rest)
	case 'S':
		return m.mountVariable(engine.StoreCard, rest)
	case '<':
		return m.mountStepping(engine.StepUpCard, rest)
	case '>':
		return m.mountStepping(engine.StepDownCard, rest)
	case 'C':
		return m.mountWind(rest)
	case '(', '{':
		return m.openBlock(first, rest)
	case ')', '}':
		return m.closeBlock(first, rest)
	case 'A':
		return m.mountRequest(line)
	}
	if r, found := bareSignal(line); found {
		return m.addRequest(r, nil)
	}
	return m.addRequest(readSignal(line, m.takeRemark))
}

func (m *mounter) mountOperation(kind engine.CardKind, line, rest string) error {
	m.add(engine.Card{Kind: kind})
	return m.takeOperationRemark(line, rest)
}

func (m *mounter) mountVariable(kind engine.CardKind, rest string) error {
	column, rest, err := m.cutColumn(rest)
	if err != nil {
		return err
	}
	after, primed := cutAny(skipSpace(rest), primeSigns)
	if primed {
		rest = after
	}
	m.add(engine.Card{Kind: kind, Primed: primed, Operand: engine.Operand(column)})
	return m.takeRemark(rest)
}

func (m *mounter) cutColumn(s string) (column count, rest string, err error) {
	column, rest, found := cutColumnNumber(s)
	switch {
	case !found:
		err = errors.New(`a card that starts with N, L, Z or S names a column next, as in L012; a comment starts with a space or "."`)
	case engine.Column(column) >= m.plan.Columns:
		err = fmt.Errorf("column %s is beyond the store, which has columns 0 to %d; use a lower one, or %s with more columns",
			text.Shorten(skipSpace(s[:len(s)-len(rest)])), m.plan.Columns-1, m.advice.Plan)
	}
	return column, rest, err
}

func (m *mounter) mountStepping(kind engine.CardKind, rest string) error {
	const walkersLimit = 100
	places, rest, found := cutCount(rest)
	if !found {
		places = count(m.decimals)
	}
	if after, signed := cutAny(skipSpace(rest), "+"+minusSigns); signed && !found && startsWithFigure(after) {
		return errors.New("a stepping card takes its places without a sign; < steps up and > steps down")
	}
	if err := m.takeRemark(rest); err != nil {
		return err
	}
	switch limit := max(walkersLimit, 2*count(m.plan.Digits)); {
	case places == count(unset):
		return noDecimals("a stepping card with no number")
	case places > limit:
		return fmt.Errorf("a stepping card steps 0 to %d places", limit)
	}
	m.add(engine.Card{Kind: kind, Operand: engine.Operand(places)})
	return nil
}
