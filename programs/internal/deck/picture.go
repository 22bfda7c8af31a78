package deck

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
)

// picture is the form in which numbers are written. The empty one is plain figures.
type picture string

// fill appends a number to out. A picture is filled from the right, so the
// bytes are laid down backwards and turned round at the end.
func (p picture) fill(out []byte, number engine.Number) []byte {
	start := len(out)
	var buffer [engine.MaxDigits]byte
	figures, negative := number.AppendFigures(buffer[:0]), number.Negative()
	hasNine := strings.Contains(string(p), "9")
	for rest := string(p); rest != ""; {
		mark, size := utf8.DecodeLastRuneInString(rest)
		written := rest[len(rest)-size:]
		rest = rest[:len(rest)-size]
		switch {
		case (mark == '9' || mark == '#') && len(figures) > 0:
			out, figures, written = append(out, figures[len(figures)-1]), figures[:len(figures)-1], ""
		case mark == '9':
			written = "0"
		case negative && (mark == '-' || mark == '+' || mark == '±'):
			written = "-"
		case mark == '+':
			written = " "
		case mark == '±':
			written = "+"
		case mark == '#', mark == '-', mark == ',' && len(figures) == 0 && !hasNine:
			written = ""
		}
		out = appendBackwards(out, written)
	}
	out = appendBackwards(out, figures)
	if negative && !strings.ContainsAny(string(p), "-+±") {
		out = append(out, '-')
	}
	slices.Reverse(out[start:])
	return out
}

func appendBackwards[Text string | []byte](out []byte, s Text) []byte {
	for i := len(s) - 1; i >= 0; i-- {
		out = append(out, s[i])
	}
	return out
}
