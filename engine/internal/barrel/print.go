package barrel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/mechanism"
)

// Words is the move as a plan file has it, without its condition.
func (m *Move) Words() string {
	switch {
	case len(m.To) > 0:
		return m.transferWords()
	case m.Fate == Emptied:
		return "clear " + m.giverWords()
	case m.Fate == Retained:
		return "keep " + m.giverWords()
	}
	words := "step " + axisWords[m.From] + [...]string{SteppedUp: " up", SteppedDown: " down", SteppedOut: " up and out"}[m.Fate]
	if m.By > 1 {
		words += " " + cagesWords(m.By)
	}
	return words
}

func cagesWords(n mechanism.Cage) string {
	if n == 1 {
		return "1 cage"
	}
	return fmt.Sprint(n, " cages")
}

func (m *Move) giverWords() string {
	name := axisWords[m.From]
	if m.From == Length {
		name += " " + axisWords[m.Of]
	}
	// These are the moves for which the parser takes a bare axis as its figures alone.
	figuresAlone := m.Carriage != NoCarriage || m.From.IsJoined() || m.From.IsSector() && m.From != NumberCard ||
		m.From.Counts() && (len(m.To) > 0 || m.Fate == Retained)
	switch {
	case m.From == One && m.Part == Sign:
		return minusWords
	case m.From == One || m.From == Constant:
		return strconv.Itoa(int(m.Number))
	case m.Window != AllCages:
		return windowWords[m.Window] + " " + name
	case m.Part == Whole || m.Part == Figures && figuresAlone:
		return name
	}
	return partWords[m.Part] + " " + name
}

func (m *Move) transferWords() string {
	verb, preposition := "send ", " to "
	switch {
	case m.Carriage != NoCarriage && m.Subtractive:
		verb, preposition = "take ", " from "
	case m.Carriage != NoCarriage:
		verb = "add "
	}
	if m.Primed {
		preposition = " and 1" + preposition
	}
	words := verb + m.giverWords() + preposition + receiverWords(m.To)
	switch {
	case m.Raised > 0:
		words += ", " + cagesWords(m.Raised) + " up"
	case m.Raised < 0:
		words += ", " + cagesWords(-m.Raised) + " down"
	}
	for o, has := range [optionEnd]bool{
		reversed: m.Subtractive && m.Carriage == NoCarriage, belowExtra: m.Meets == BelowExtra, atHead: m.Meets == AtHead,
		toSign: m.Carriage == CarryingToSign, confined: m.Confined,
	} {
		if has {
			words += ", " + optionWords[o]
		}
	}
	return words
}

// receiverWords writes neighbouring table axes as a run.
func receiverWords(axes []Axis) string {
	words := axisWords[axes[0]]
	run := 1
	for run < len(axes) && axes[0] >= T1 && axes[run] <= T9 && axes[run] == axes[run-1]+1 {
		run++
	}
	if run > 1 {
		words += "-" + axisWords[axes[run-1]]
	}
	if run < len(axes) {
		words += ", " + receiverWords(axes[run:])
	}
	return words
}

func (t Test) String() string {
	words := leverWords[t.Lever][0]
	if t.Not {
		words = leverWords[t.Lever][1]
	}
	switch {
	case t.Lever == Uses:
		return t.Method.Key() + " " + words + " " + t.Method.Value()
	case t.Lever >= Equals && t.Lever <= Above:
		return axisWords[t.Axis] + " " + words + " " + strconv.Itoa(int(t.Number))
	case t.Lever.FeelsAxis():
		return axisWords[t.Axis] + " " + words
	}
	return words
}

func conditionWords(tests []Test) (words string) {
	joint := " if "
	for _, test := range tests {
		words, joint = words+joint+test.String(), " and "
	}
	return words
}

// body is the statements that say what the turn does.
func (v *Vertical) body() []string {
	lines := make([]string, 0, len(v.Moves)+len(v.Orders)+5)
	lines = append(lines, "phase "+v.Phase.String(), callWords[v.Calls], chooserWords[v.ChosenBy])
	if v.Long {
		lines = append(lines, longWords)
	}
	if v.Selects {
		lines = append(lines, selectsWords)
	}
	clears := func(m *Move) bool { return m.To == nil && m.Fate == Emptied && m.If == nil && m.Part == Whole }
	for i := range v.Moves {
		if m := &v.Moves[i]; i > 0 && clears(m) && clears(&v.Moves[i-1]) && m.Counts() == v.Moves[i-1].Counts() {
			lines[len(lines)-1] += ", " + m.giverWords()
		} else {
			lines = append(lines, m.Words()+conditionWords(m.If))
		}
	}
	for _, order := range v.Orders {
		lines = append(lines, orderWords[order])
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// A printer writes a plan file.
type printer struct{ strings.Builder }

func (p *printer) lines(indent string, lines ...string) {
	for _, line := range lines {
		p.WriteString(strings.TrimRight(indent+line, " ") + "\n")
	}
}

func (p *printer) branches(indent, barrel string, branches []Branch) {
	for _, b := range branches {
		p.lines(indent, "next "+strings.TrimPrefix(b.To, barrel+"/")+conditionWords(b.If))
	}
}

func (p *printer) says(indent, says string) {
	if says != "" {
		p.lines(indent, "says "+says)
	}
}

// text is the vertical as a file has it, without its comment.
func (v *Vertical) text() string {
	var p printer
	p.lines("  ", "vertical "+v.Name)
	p.says("    ", v.Says)
	p.lines("    ", v.body()...)
	p.branches("    ", v.Barrel, v.Next)
	return p.String()
}

func (r *StartRule) text() string {
	var p printer
	p.lines("", "start "+r.Start.String())
	p.branches("  ", "", r.Next)
	return p.String()
}

// BarrelText writes one barrel of the set, with a blank line before each part.
func (s *Set) BarrelText(b *Barrel) string {
	var p printer
	p.lines("", "")
	p.lines("# ", b.Notes...)
	p.lines("", "barrel "+b.Name)
	p.says("  ", b.Says)
	for i := range s.Verticals {
		if v := &s.Verticals[i]; v.Barrel == b.Name {
			p.lines("", "")
			p.lines("  # ", v.Notes...)
			p.WriteString(v.text())
		}
	}
	return p.String()
}

// StartsText writes where each card starts the barrels, with a blank line before each card.
func (s *Set) StartsText() string {
	var p printer
	for i := range s.rules {
		p.lines("", "")
		p.lines("# ", s.rules[i].Notes...)
		p.WriteString(s.rules[i].text())
	}
	return p.String()
}
