package barrel

import (
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// A phrase is what is left to read of a statement. It keeps the first mistake
// that it meets, and reads nothing after it.
type phrase struct {
	rest    string
	mistake string
}

// maxNumber is the largest that a counter of three wheels holds.
const maxNumber = 999

// fail joins its parts into the mistake.
func (p *phrase) fail(parts ...string) {
	if p.mistake == "" {
		p.rest, p.mistake = "", strings.Join(parts, "")
	}
}

func isWordByte(b byte) bool {
	return b >= 'a' && b <= 'z' || b >= 'A' && b <= 'Z' || b >= '0' && b <= '9' || b == '\'' || b == '_' || b >= 0x80
}

// after gives what follows some words at the head of a text, whatever their case.
func after(text, words string) (string, bool) {
	n := len(words)
	if n == 0 || len(text) < n || text[0]|0x20 != words[0]|0x20 || !strings.EqualFold(text[:n], words) ||
		len(text) > n && isWordByte(words[n-1]) && isWordByte(text[n]) {
		return "", false
	}
	return strings.TrimPrefix(text[n:], " "), true
}

func withoutThe(text string) string {
	if len(text) > 4 && text[3] == ' ' && strings.EqualFold(text[:3], "the") {
		return text[4:]
	}
	return text
}

// accept reads some words, if they come next. A leading "the" may be added or left out.
func (p *phrase) accept(words string) bool { return p.oneOf(words) == 0 }

// oneOf reads the longest of the choices that comes next, and gives its place, or -1.
func (p *phrase) oneOf(choices ...string) int {
	found, text := -1, withoutThe(p.rest)
	if text == "" {
		return found
	}
	for i, words := range choices {
		// Every command reads the built-in barrels, so most choices are ruled out by their first letter.
		if words == "" || words[0] != 't' && words[0]|0x20 != text[0]|0x20 {
			continue
		}
		if rest, ok := after(text, withoutThe(words)); ok && len(rest) < len(p.rest) {
			found, p.rest = i, rest
		}
	}
	return found
}

// expect reads one of the choices, or fails and says what was wanted.
func (p *phrase) expect(what string, choices ...string) int {
	found := p.oneOf(choices...)
	if found < 0 {
		p.want(what, choices...)
	}
	return max(found, 0)
}

// want fails at the words that come next, and suggests the nearest choice.
func (p *phrase) want(what string, choices ...string) {
	if p.rest == "" {
		p.fail("the line ends where ", what, " should follow")
		return
	}
	p.fail("expected ", what, ", but found ", quote(p.rest), Suggest(p.rest, choices))
}

// number reads a whole number, if one comes next.
func (p *phrase) number() (Number, bool) {
	digits := strings.TrimPrefix(p.rest, "-")
	rest := strings.TrimLeft(digits, "0123456789")
	if len(rest) == len(digits) || rest != "" && rest[0] != ' ' && rest[0] != ',' {
		return 0, false
	}
	text := p.rest[:len(p.rest)-len(rest)]
	n, err := strconv.Atoi(text)
	if err != nil || n < -maxNumber || n > maxNumber {
		p.fail("the number ", quote(text), " is too large; use at most three figures")
		return 0, true
	}
	p.rest = strings.TrimPrefix(rest, " ")
	return Number(n), true
}

// word reads up to the next space.
func (p *phrase) word() string {
	word, rest, _ := strings.Cut(p.rest, " ")
	p.rest = rest
	return strings.ToLower(word)
}

func (p *phrase) end(hint string) {
	if p.rest != "" {
		p.fail("did not expect ", quote(p.rest), " at the end of the line; ", hint)
	}
}

func quote(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return strconv.Quote(text)
}

// Suggest gives `; did you mean "..."?` for the choice that is nearest to the first
// words of a text, or nothing if none is near.
func Suggest(text string, choices []string) string {
	const longest = 200
	words := strings.Fields(strings.ReplaceAll(strings.ToLower(withoutThe(text[:min(len(text), longest)])), ",", " "))
	best, fewest := "", 0.45 // edits a letter
	for _, choice := range choices {
		plain := strings.ToLower(withoutThe(choice))
		n := strings.Count(plain, " ") + 1
		for n := max(n-1, 1); plain != "" && n <= min(strings.Count(plain, " ")+2, len(words)); n++ {
			typed := strings.Join(words[:n], " ")
			if edits := float64(levenshtein.ComputeDistance(typed, plain)) / float64(max(len(plain), len(typed))+1); edits < fewest {
				best, fewest = choice, edits
			}
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + strconv.Quote(best) + "?"
}
