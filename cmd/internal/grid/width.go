package grid

import (
	"strings"

	"github.com/rivo/uniseg"
)

// Width is the cells of a terminal that one line takes: two for 漢, and none for
// a combining accent.
func Width(text string) int {
	if isPlainASCII(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}

func isPlainASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

// AlignLeft pads text to a Width with spaces after it.
func AlignLeft(text string, width int) string { return text + padding(text, width) }

// AlignRight pads text to a Width with spaces before it.
func AlignRight(text string, width int) string { return padding(text, width) + text }

func padding(text string, width int) string { return strings.Repeat(" ", max(0, width-Width(text))) }
