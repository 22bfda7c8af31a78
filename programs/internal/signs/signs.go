// Package signs turns mathematics as it is printed, or as a word processor
// leaves it, into the plain signs that sheets, values and formulas are read in.
package signs

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Plain rewrites printed signs, accents, raised and lowered figures, spaces and
// the signs of TeX in ASCII, and trims the ends. Anything else is left for the reader to refuse.
func Plain(s string) string {
	if IsPlain(s) {
		return strings.TrimSpace(s)
	}
	var out strings.Builder
	out.Grow(len(s))
	if strings.ContainsAny(s, `\$`) {
		s = fromTeX.Replace(s)
	}
	raised, isPower := false, false
	for i, r := range s {
		figure := slices.Index(superscripts, r)
		if figure >= 0 && !raised {
			base, _ := utf8.DecodeLastRuneInString(out.String())
			isPower = unicode.IsLetter(base) || IsFigure(base) || strings.ContainsRune(")]}'⁻", base)
			out.WriteByte('^')
		} else if figure < 0 && raised && isPower && startsFactor(s[i:]) {
			out.WriteByte(' ') // x²y is not x^2y, whose power may be 2y
		}
		if raised = figure >= 0; raised {
			out.WriteByte('0' + byte(figure))
		} else if plain, ok := plainSign(r); ok {
			out.WriteString(plain)
		} else {
			out.WriteRune(r)
		}
	}
	return strings.TrimSpace(out.String())
}

// startsFactor is false for a column such as V₁, whose upper index comes before it.
func startsFactor(s string) bool {
	first, size := utf8.DecodeRuneInString(s)
	if second, _ := utf8.DecodeRuneInString(s[size:]); strings.ContainsRune("vV𝑣𝑉", first) {
		return !unicode.IsNumber(second) && !strings.ContainsRune("_[{", second)
	}
	return unicode.IsLetter(first) || first == '(' || first == '['
}

var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")

var fromTeX = strings.NewReplacer(
	`\times`, "*", `\cdot`, "*", `\div`, "/", `\sim`, "~", `{\sim}`, "~",
	`\rightarrow`, "->", `\to`, "->", `\leftarrow`, "<-", `\gets`, "<-",
	`\mathrel{{-}{=}}`, "-=", `\mathrm{V}`, "V", `\,`, " ", `\ `, " ", "$", "",
)

// IsPlain reports that Plain has nothing to rewrite, and so makes no copy.
func IsPlain(s string) bool {
	for i := range len(s) {
		if special[s[i]] {
			return false
		}
	}
	return true
}

// special marks the bytes that Plain may have to rewrite.
var special = func() (marks [256]bool) {
	for b := range marks {
		marks[b] = b >= utf8.RuneSelf || b < ' ' || strings.ContainsRune("\"`\\$", rune(b))
	}
	return marks
}()

func plainSign(r rune) (string, bool) {
	switch r {
	case '×', '·', '⋅', '∙', '∗', '✕':
		return "*", true
	case '÷', '⁄', '∕':
		return "/", true
	case '−', '–', '—', '‐', '‑', '‒':
		return "-", true
	case '′', '’', '‘', '´', '`', 'ʹ', 'ʼ':
		return "'", true
	case '″', '”', '“', '"', 'ʺ':
		return "''", true
	case '‴':
		return "'''", true
	case '⁗':
		return "''''", true
	case '∼', '˜', '～':
		return "~", true
	case '→', '⟶', '⇒', '↦', '➔', '➝':
		return "->", true
	case '←', '⟵':
		return "<-", true
	case '≔':
		return ":=", true
	case '∶':
		return ":", true
	case '𝑣', '𝑉':
		return "v", true
	case '\u200b', '\u2060', '\ufeff':
		return "", true
	}
	switch {
	case r >= '₀' && r <= '₉':
		// The underscore keeps 2₁ from reading as 21.
		return "_" + string('0'+r-'₀'), true
	case unicode.IsSpace(r):
		return " ", true
	}
	return "", false
}

// CutName splits plain text after the name that it starts with: a letter, then
// letters, figures and accents. The name comes back in its one spelling, so
// that A_0, A_{0} and A0 are the same, and so are v'_1 and v1'. It is empty if
// the text does not start with a letter.
func CutName(s string) (name, rest string) {
	end, accents, tidy := 0, 0, true
	for end < len(s) {
		r, size := utf8.DecodeRuneInString(s[end:])
		switch {
		case unicode.IsLetter(r) && accents == 0:
		case end == 0:
			return "", s
		case r == '\'':
			accents++
		case IsFigure(r):
			tidy = tidy && accents == 0
		case r == '_':
			size, tidy = subscriptMark(s[end:]), false
		default:
			return spell(s[:end], accents, tidy), s[end:]
		}
		end += size
	}
	return spell(s, accents, tidy), ""
}

// subscriptMark is the length of "_{12}" at the start of s, or else of "_".
func subscriptMark(s string) int {
	if inner, ok := strings.CutPrefix(s, "_{"); ok {
		if figures, rest := CutFigures(inner); figures != "" && strings.HasPrefix(rest, "}") {
			return len(s) - len(rest) + 1
		}
	}
	return 1
}

func spell(name string, accents int, tidy bool) string {
	if tidy {
		return name
	}
	var out strings.Builder
	for i, r := range name {
		subscript := r == '_' && i+1 < len(name) && (name[i+1] == '{' || IsFigure(rune(name[i+1])))
		if !subscript && r != '{' && r != '}' && r != '\'' {
			out.WriteRune(r)
		}
	}
	return out.String() + strings.Repeat("'", accents)
}

// CutFigures splits text after the figures that it starts with.
func CutFigures(s string) (figures, rest string) {
	end := 0
	for end < len(s) && IsFigure(rune(s[end])) {
		end++
	}
	return s[:end], s[end:]
}

// IsFigure reports whether r is one of 0 to 9.
func IsFigure(r rune) bool { return r >= '0' && r <= '9' }
