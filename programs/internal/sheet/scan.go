package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// scanner walks along one line in plain signs. What is left never starts with
// a space.
type scanner struct{ rest string }

// mention is a column as a line names it.
type mention struct {
	column  engine.Column
	accents int32
}

func (m mention) String() string {
	return text.Shorten(fmt.Sprintf("v%d%s", m.column, strings.Repeat("'", int(m.accents))))
}

func (s *scanner) advance(rest string) {
	for rest != "" && rest[0] == ' ' {
		rest = rest[1:]
	}
	s.rest = rest
}

func (s *scanner) sign(sign string) bool {
	found := s.rest != "" && s.rest[0] == sign[0] && (len(sign) == 1 || strings.HasPrefix(s.rest, sign))
	if found {
		s.advance(s.rest[len(sign):])
	}
	return found
}

// word takes a word of the notation, in either letter case.
func (s *scanner) word(word string) bool {
	const lowerCase = 'a' - 'A'
	return len(s.rest) >= len(word) && s.rest[0]|lowerCase == word[0] && s.wholeWord(word)
}

func (s *scanner) wholeWord(word string) bool {
	if !strings.EqualFold(s.rest[:len(word)], word) {
		return false
	}
	name, rest := signs.CutName(s.rest)
	if len(name) != len(word) {
		return false
	}
	s.advance(rest)
	return true
}

// name takes a letter or a result's name, if one comes next.
func (s *scanner) name() (string, error) {
	name, rest := signs.CutName(s.rest)
	if utf8.RuneCountInString(name) > maxName {
		return "", fmt.Errorf("the name %s is too long; the limit is %d characters", text.Quote(name), maxName)
	}
	s.advance(rest)
	return name, nil
}

// cutColumn splits off the figures and accents of a column, if one comes next.
func (s *scanner) cutColumn() (figures, accents, rest string, ok bool) {
	_, rest = cutUpperIndex(s.rest)
	name, rest := signs.CutName(rest)
	if name == "" || name[0] != 'v' && name[0] != 'V' {
		return "", "", "", false
	}
	figures, accents = signs.CutFigures(name[1:])
	return figures, accents, rest, figures != "" && strings.Trim(accents, "'") == ""
}

// plainColumn is a short way with the usual column, such as "v12 ". It gives a length of 0 for any other.
func (s *scanner) plainColumn() (column engine.Column, length int) {
	if s.rest == "" || s.rest[0] != 'v' {
		return 0, 0
	}
	for length = 1; length < len(s.rest) && signs.IsFigure(rune(s.rest[length])) && column < engine.MaxColumns; length++ {
		column = 10*column + engine.Column(s.rest[length]-'0')
	}
	if length == 1 || column >= engine.MaxColumns || length < len(s.rest) && s.rest[length] != ' ' && s.rest[length] != ',' {
		return 0, 0
	}
	return column, length
}

func (s *scanner) atColumn() bool {
	if s.rest == "" || s.rest[0] == '=' || s.rest[0] == ';' {
		return false
	} else if _, length := s.plainColumn(); length > 0 {
		return true
	}
	_, _, _, ok := s.cutColumn()
	return ok
}

func (s *scanner) column() (mention, error) {
	if column, length := s.plainColumn(); length > 0 {
		s.advance(s.rest[length:])
		return mention{column: column}, nil
	}
	figures, accents, rest, ok := s.cutColumn()
	if !ok {
		if s.rest != "" && signs.IsFigure(rune(s.rest[0])) {
			return mention{}, fmt.Errorf(`%w; a number enters by a line such as "given v1 = 3"`, s.expected("a column"))
		}
		return mention{}, s.expected("a column such as v1")
	}
	number, err := strconv.Atoi(figures)
	if err != nil || number >= int(engine.MaxColumns) {
		return mention{}, fmt.Errorf("v%s is beyond any store; the last column that a plan can have is v%d", text.Shorten(figures), engine.MaxColumns-1)
	}
	count := len(accents)
	if count == 0 {
		count, rest = cutAccentCount(rest)
	}
	s.advance(rest)
	return mention{engine.Column(number), int32(count)}, nil
}

// cutAccentCount splits off the "(4)" or "^{(4)}" that a table prints for four accents.
func cutAccentCount(s string) (count int, rest string) {
	for _, marks := range [...][2]string{{"(", ")"}, {"^{(", ")}"}} {
		if inner, found := strings.CutPrefix(s, marks[0]); found {
			figures, after := signs.CutFigures(inner)
			count, err := strconv.Atoi(figures)
			if rest, closed := strings.CutPrefix(after, marks[1]); closed && err == nil && count <= MaxCards {
				return count, rest
			}
		}
	}
	return 0, s
}

// columns takes one or more columns, parted by commas or spaces.
func (s *scanner) columns(each func(mention) error) error {
	for {
		m, err := s.column()
		if err != nil {
			return err
		}
		if err := each(m); err != nil {
			return err
		}
		if !s.sign(",") && !s.atColumn() {
			return nil
		}
	}
}

// rowNumber passes over "7", "7.", "7)", "(7)" or "7:", and the star that
// Babbage sets beside the row of a result.
func (s *scanner) rowNumber() (figures string) {
	if index, _ := cutUpperIndex(s.rest); index != "" {
		return ""
	}
	figures, rest := signs.CutFigures(strings.TrimPrefix(s.rest, "("))
	if figures == "" {
		return ""
	}
	// Before a row with its result last, a sign that stands apart is the operation's.
	s.advance(strings.TrimLeft(rest, ".):*"))
	if !s.resultLast() {
		s.rest = strings.TrimLeft(rest, " .):*")
	}
	return figures
}

func (s *scanner) expected(what string) error {
	if s.rest == "" {
		return fmt.Errorf("the line ends where it needs %s", what)
	}
	return fmt.Errorf("expected %s at %s%s", what, text.Quote(s.rest), s.remedy())
}

// remedy says what to write for a sign that other notations have.
func (s *scanner) remedy() string {
	starts := func(signs ...string) bool {
		return slices.ContainsFunc(signs, func(sign string) bool { return strings.HasPrefix(s.rest, sign) })
	}
	switch {
	case starts("+=", "*=", "/="):
		return fmt.Sprintf(`; name the column on both sides, as in "v1 = v1 %c v2"`, s.rest[0])
	case starts("//", "/*", "%"):
		return `; a comment starts with "#", and the operations are + - * and /`
	case starts("^", "*"):
		return `; a row has no powers, and a square is "v2 = v1 * v1 ; keep v1"`
	case starts("(", `\frac`):
		return `; a row has no brackets, and is one operation such as "v3 = v1 / v2"`
	case starts("|", "{"):
		return `; from a table, copy only the operation, as in "v3 = v1 * v2" or "v1 * v2 -> v3"`
	}
	return ""
}
