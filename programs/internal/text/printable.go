package text

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// quotedRunes is as much of a user's text as a message repeats.
const quotedRunes = 40

// Quote puts a piece of a program in quotation marks for a message, shortened
// and made Printable.
func Quote(s string) string { return `"` + Shorten(s) + `"` }

// Shorten is Quote without the quotation marks.
func Shorten(s string) string {
	runes := 0
	for i := range s {
		if runes == quotedRunes {
			return Printable(s[:i]) + "..."
		}
		runes++
	}
	return Printable(s)
}

// Printable is Escape for what must stay on one line: a tab becomes a space, and
// a new line is spelt out.
func Printable(s string) string { return oneLine.Replace(Escape(s)) }

var oneLine = strings.NewReplacer("\t", " ", "\n", `\n`)

// Escape spells out whatever could steer a terminal or hide from the eye, but for
// tabs and new lines. A byte that is not UTF-8 becomes U+FFFD.
func Escape(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, hidden) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		if hidden(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

func hidden(r rune) bool { return !unicode.IsGraphic(r) && r != '\t' && r != '\n' }
