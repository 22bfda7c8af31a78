package text

import (
	"slices"
	"strings"
)

// Nearest gives the first of the words that differs from the typed one only by case,
// or by one slip: a letter added, dropped, changed, or swapped with the next.
func Nearest(typed string, words []string) (word string, found bool) {
	lower := []rune(strings.ToLower(strings.TrimSpace(typed)))
	i := slices.IndexFunc(words, func(word string) bool {
		return word != typed && withinOneSlip(lower, []rune(strings.ToLower(word)))
	})
	if i < 0 {
		return "", false
	}
	return words[i], true
}

func withinOneSlip(a, b []rune) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return max(len(a), len(b)) <= 1 || swapped
}
