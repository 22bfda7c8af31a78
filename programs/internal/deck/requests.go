package deck

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// task is something that a card asks of the attendant during the run.
type task uint8

const (
	writePicture task = iota
	writeAnnotation
	writeInRows
	writeInColumns
	writeNewLine
	writeTiming
	leavePen // does nothing, but counts in distances
	printNumber
	ringBell
	traceOn
	traceOff
	setX
	setY
	drawTo
	moveTo
	newPaper
	changePen
	halt
)

const taskCount = int(halt) + 1

// String gives the words of the task's card.
func (t task) String() string {
	return [...]string{
		writePicture: "A write numbers as", writeAnnotation: "A write annotation",
		writeInRows: "A write in rows", writeInColumns: "A write in columns",
		writeNewLine: "A write new line", writeTiming: "A write timing",
		leavePen: "D", printNumber: "P", ringBell: "B", traceOn: "T1", traceOff: "T0",
		setX: "DX", setY: "DY", drawTo: "D+", moveTo: "D-", newPaper: "DP", changePen: "DC", halt: "H",
	}[t]
}

// request is a task with its picture, annotation, colour or message.
type request struct {
	task task
	text string
}

func (r request) String() string {
	if r.text == "" || r.task == changePen {
		return r.task.String() + r.text
	}
	return r.task.String() + " " + r.text
}

func (m *mounter) addRequest(r request, err error) error {
	if err != nil {
		return err
	}
	kind := engine.AttendantCard
	if r.task == halt {
		kind = engine.HaltCard
	}
	// Sharing a request keeps a deck of a million Ps small.
	last := &m.lastRequest[r.task]
	if !m.asks[r.task] || m.requests[*last] != r {
		m.asks[r.task], *last = true, engine.Operand(len(m.requests))
		m.requests = append(m.requests, r)
	}
	m.add(engine.Card{Kind: kind, Operand: *last})
	return nil
}

// pointPicture is the picture of the most decimal places that a plan can have.
const pointPicture = "9.999999999999999999999999999999999999999999999999999999999999"

// mountRequest reads any card that starts with A, but for an include.
func (m *mounter) mountRequest(line string) error {
	if rest, found := cutPhrase(line, "A set decimal places to"); found {
		return m.setDecimals(rest)
	}
	if rest, found := cutPhrase(line, "A write numbers with decimal point"); found {
		if m.decimals == unset {
			return noDecimals("writing with a decimal point")
		}
		return m.addRequest(request{writePicture, pointPicture[:len("9.")+int(m.decimals)]}, m.takeRemark(rest))
	}
	for t := writePicture; t <= writeTiming; t++ {
		rest, found := cutPhrase(line, t.String())
		if found && t <= writeAnnotation {
			return m.addRequest(request{t, dropOneSpace(rest)}, nil)
		} else if found {
			return m.addRequest(request{task: t}, m.takeRemark(rest))
		}
	}
	return fmt.Errorf(`the attendant does not know %s; the requests are "include cards", "include from library cards for", `+
		`"set decimal places to", and "write" with "numbers as", "numbers with decimal point", "annotation", `+
		`"in rows", "in columns", "new line" or "timing"`, text.Quote(line))
}

func dropOneSpace(s string) string {
	if first, size := utf8.DecodeRuneInString(s); unicode.IsSpace(first) {
		return s[size:]
	}
	return s
}

// parseSignal reads the cards of the printer, bell, halt, trace and pen.
func parseSignal(line string) (request, error) { return readSignal(line, checkRemark) }

func readSignal(line string, takeRemark func(string) error) (request, error) {
	if rest, found := cutAny(line, "Dd"); found {
		if colour, found := cutAny(rest, "Cc"); found {
			return parsePen(cutRemark(colour))
		}
		if rest, found := cutAny(rest, minusSigns); found {
			return request{task: moveTo}, takeRemark(rest)
		}
	}
	for t := printNumber; t <= halt; t++ {
		rest, found := cutPhrase(line, t.String())
		if !found {
			rest, found = cutPhrase(line, t.spelledOut())
		}
		if found && t == halt {
			return request{halt, strings.TrimSpace(rest)}, nil
		} else if found {
			return request{task: t}, takeRemark(rest)
		}
	}
	return request{}, fmt.Errorf(`%s is not a card of the Fourmilab language; a comment starts with a space or "."`, text.Quote(line))
}

// spelledOut is the whole word that decks sometimes have, since Walker's
// emulators look only at the first letter of these cards.
func (t task) spelledOut() string {
	return cmp.Or([taskCount]string{printNumber: "Print", ringBell: "Bell", halt: "Halt"}[t], t.String())
}

func parsePen(colour string) (request, error) {
	if colour == "" {
		return request{}, errors.New("this card needs a colour, as in DCred or DC#336699")
	}
	if _, known := parseColour(colour); !known {
		return request{}, fmt.Errorf("there is no pen of the colour %s; use a name from CSS, as in DCred, or figures, as in DC#336699",
			text.Quote(colour))
	}
	return request{changePen, colour}, nil
}
