package deck

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// sampleLines is how many lines, comments apart, decide what language a text is in.
const sampleLines = 200

// census counts the opening lines of a text by what they look like. Going by
// the majority lets either language have mistakes in it.
type census struct {
	cards, rows, others int
	indentedRows        int // a sheet's rows, or the comments of a deck
	columnCards         int // number and variable cards, and those that include others
	declarations        int // a sheet's given and result lines
	firstOther          text.Line
	dialect             dialect // of the first line that betrays one
}

func takeCensus(decoded string) census {
	var c census
	signedRows := 0 // "+ v1 + v2 -> v3" is also an operation card with a remark, and "print v1" a P card
	for number, line := range text.Lines(decoded) {
		trimmed := skipSpace(line)
		switch {
		case trimmed == "" || trimmed[0] == '#' || trimmed[0] == '.':
		case trimmed != line:
			if looksLikeRow(trimmed) {
				c.indentedRows++
			} else if c.cards == 0 && isMnemonic(trimmed) {
				c.dialect = cmp.Or(c.dialect, mnemonics)
			}
		case looksLikeRow(line):
			if c.rows++; startsWithAny(line, "given", "result") && columnName().MatchString(line) {
				c.declarations++
			}
		case looksLikeCard(line) || looksLikeLooseCard(line):
			if c.cards++; sheet.IsRow(line) || c.rows > 0 && startsWithAny(line, "print") {
				signedRows++
			} else if columnCard().MatchString(line) {
				c.columnCards++
			}
		default:
			if c.others++; c.firstOther == 0 {
				c.firstOther = number
			}
			c.dialect = cmp.Or(c.dialect, dialectOf(line))
		}
		if c.cards+c.rows+c.others == sampleLines || number > maxCards {
			break
		}
	}
	if c.cards == signedRows {
		c.cards, c.rows = 0, c.rows+signedRows
	}
	return c
}

// IsDeck tells a deck from a sheet by content. A text in neither language
// counts as a deck, so that Read can say what it is not.
func IsDeck(decoded string) bool {
	c := takeCensus(decoded)
	if c.cards+c.rows > 0 {
		return c.cards > c.rows
	}
	return c.indentedRows == 0 && !strings.HasPrefix(skipSpace(decoded), "#") || c.others > c.indentedRows
}

func looksLikeRow(line string) bool {
	for _, keyword := range [...]string{"title", "source", "decimals", "given", "result", "size"} {
		if _, found := cutPhrase(line, keyword); found {
			return true
		}
	}
	if _, found := cutPhrase(line, "repeat"); found && strings.Contains(strings.ToLower(line), " from ") {
		return true
	}
	if !looksLikeCard(line) && sheet.IsRow(line) {
		return true
	}
	rest, lettered := cutAny(strings.TrimLeftFunc(line, isRowNumber), "vV")
	return lettered && (strings.IndexFunc(strings.TrimLeft(rest, "_{"), unicode.IsNumber) == 0 || strings.HasPrefix(rest, "[")) && strings.Contains(rest, "=")
}

func isRowNumber(r rune) bool {
	return unicode.IsDigit(r) || unicode.IsSpace(r) || strings.ContainsRune(".:()", r)
}

// looksLikeCard asks only about the form of a line, not whether its numbers fit.
func looksLikeCard(line string) bool {
	if rest, found := cutAny(line, "NLZSnlzs"); found {
		_, rest, numbered := cutCount(rest)
		rest, _ = cutAny(rest, primeSigns)
		return numbered && isComment(rest)
	}
	if rest, found := cutAny(line, "Aa"); found {
		return startsWithAny(rest, "write", "include", "set")
	}
	if rest, found := cutAny(line, "Cc"); found {
		_, _, _, err := parseWind(rest)
		return err == nil
	}
	if rest, found := cutAny(line, "+*/×÷·xX<>(){}"+minusSigns); found {
		return isComment(strings.TrimLeft(rest, "?{0123456789"))
	}
	_, err := parseSignal(line)
	return err == nil || line[0] == '@'
}

func startsWithAny(s string, phrases ...string) bool {
	for _, phrase := range phrases {
		if _, found := cutPhrase(s, phrase); found {
			return true
		}
	}
	return false
}

// Heading gives the title and source of a deck, from opening comment cards of
// the form ". title TEXT" and ". source TEXT".
func Heading(decoded string) (title, source string) {
	for number, line := range text.Lines(decoded) {
		if !isComment(line) || number > sampleLines {
			break
		}
		line, marked := strings.CutPrefix(line, ".")
		if !marked {
			continue
		}
		if rest, found := cutPhrase(line, "title"); found && title == "" {
			title = text.Printable(strings.TrimSpace(rest))
		}
		if rest, found := cutPhrase(line, "source"); found && source == "" {
			source = text.Printable(strings.TrimSpace(rest))
		}
	}
	return title, source
}

var (
	columnCard = text.Pattern(`(?i)^(?:[nlzs]\s*\+?\d|a\s*include)`)
	columnName = text.Pattern(`(?i)\sv[_{]*[\pN\[]`)
)

// IsProgram reports whether a text is meant as a program, even one with mistakes. Most of its
// lines, apart from comments, must be cards or rows. That is not enough, since "- milk" and
// "*.log" have the form of operation cards, and "v1 = 2" that of a row.
func IsProgram(decoded string) bool {
	c := takeCensus(decoded)
	if c.cards+c.rows+c.indentedRows <= c.others {
		return false
	} else if IsDeck(decoded) {
		return c.columnCards > 0
	}
	_, err := sheet.Parse("", decoded)
	return err == nil || c.declarations > 0
}
