package text

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// Line is a line number, from 1. Zero stands for the file as a whole.
type Line int32

// Position is a place in a program's text.
type Position struct {
	File string
	Line Line
}

// String gives "file:line", or the file alone where there is no line.
func (p Position) String() string {
	if p.Line == 0 {
		return Printable(p.File)
	}
	return Printable(p.File) + ":" + strconv.Itoa(int(p.Line))
}

// Error is a mistake, or a warning, at a place in a program.
type Error struct {
	Position
	Cause        string
	IncludedFrom []Position // innermost first
	Err          error      // what lies behind the cause, if anything
}

// Errorf makes an Error at a position.
func Errorf(at Position, format string, args ...any) *Error {
	return &Error{Position: at, Cause: fmt.Sprintf(format, args...)}
}

// Error gives "file:line: cause", and a further line for each include.
func (e *Error) Error() string {
	var out strings.Builder
	out.WriteString(e.String() + ": " + Printable(e.Cause))
	for _, from := range e.IncludedFrom {
		out.WriteString("\n\tincluded from " + from.String())
	}
	return out.String()
}

// Unwrap returns what lies behind the cause.
func (e *Error) Unwrap() error { return e.Err }

// MaxErrors is how many mistakes are reported together.
const MaxErrors = 20

// List gathers the mistakes of one program. The zero value is an empty list.
type List struct {
	Limit  int // how many it keeps, if not MaxErrors
	errors []*Error
	more   bool
}

// Add keeps a mistake, or only notes that there were more than its limit.
func (l *List) Add(err *Error) {
	if len(l.errors) >= cmp.Or(l.Limit, MaxErrors) {
		l.more = true
		return
	}
	l.errors = append(l.errors, err)
}

// Addf adds a mistake at a position.
func (l *List) Addf(at Position, format string, args ...any) {
	if !l.more {
		l.Add(Errorf(at, format, args...))
	}
}

// Full reports that a mistake has been left out, so that reading on is of no use.
func (l *List) Full() bool { return l.more }

// Errors returns the mistakes kept, in the order of adding.
func (l *List) Errors() []*Error { return l.errors }

// Err returns the list as an error, or nil if it is empty.
func (l *List) Err() error {
	if len(l.errors) == 0 {
		return nil
	}
	return &List{errors: l.errors, more: l.more}
}

// Error gives one mistake a line.
func (l *List) Error() string {
	lines := make([]string, 0, len(l.errors)+1)
	for _, err := range l.errors {
		lines = append(lines, err.Error())
	}
	if l.more {
		lines = append(lines, fmt.Sprintf("there are more mistakes; these are the first %d", len(l.errors)))
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As reach each mistake.
func (l *List) Unwrap() []error {
	all := make([]error, len(l.errors))
	for i, err := range l.errors {
		all[i] = err
	}
	return all
}
