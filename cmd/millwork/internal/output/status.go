package output

import (
	"io"
	"os"
	"strings"

	"github.com/rivo/uniseg"
	"golang.org/x/term"
)

// A screen is a terminal, whose last line may be a status that the next words replace.
type screen struct {
	out     io.Writer // standard error
	columns func() int
	status  int  // its width, if one is shown
	midLine bool // words stand before the cursor
	written bool // since a status was last offered
}

// screenOf is nil unless a person is watching.
func screenOf(out io.Writer) *screen {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	return &screen{out: out, columns: func() int {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			return columns
		}
		return 80
	}}
}

// show waits for a pause in the output, so as not to break up a line being printed.
// A status that cannot be drawn is no reason to stop.
func (s *screen) show(status string) {
	if s.written {
		s.written = false
		return
	}
	if s.clear(); s.midLine {
		_, _ = io.WriteString(s.out, "\n")
	}
	for runes, room := []rune(status), s.columns()-1; uniseg.StringWidth(status) > room; status = string(runes) {
		runes = runes[:len(runes)-1]
	}
	s.status, s.midLine = uniseg.StringWidth(status), false
	_, _ = io.WriteString(s.out, status)
}

func (s *screen) clear() {
	if s != nil && s.status > 0 {
		_, _ = io.WriteString(s.out, "\r"+strings.Repeat(" ", s.status)+"\r")
		s.status = 0
	}
}

// makeWay is called before words are written to the terminal.
func (s *screen) makeWay(words []byte) {
	if s != nil && len(words) > 0 {
		s.clear()
		s.written, s.midLine = true, words[len(words)-1] != '\n'
	}
}

// IsTerminal reports whether a person is watching the standard error of a console.
func IsTerminal(stderr io.Writer) bool {
	b, ok := stderr.(orderedStderr)
	return ok && b.console.screen != nil
}

// ShowStatus puts a line on a terminal, until anything else is written there.
func ShowStatus(stderr io.Writer, status string) {
	if b, ok := stderr.(orderedStderr); ok && b.console.screen != nil {
		_ = b.console.Flush() // the console keeps its failure for the end
		b.console.mutex.Lock()
		defer b.console.mutex.Unlock()
		b.console.screen.show(status)
	}
}
