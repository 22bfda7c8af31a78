package programs

import (
	"errors"
	"slices"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

var (
	errNoProgram = errors.New("there is no program; get one from programs.Open or programs.Read")
	errNoJob     = errors.New("there is no job; get one from Program.Load")
	errNoContext = errors.New("a run needs a context; context.Background() is one")
	errRunning   = errors.New("the job is running already; a hook cannot start another run of it")
)

// An Error is a mistake in a program or its inputs, or the place at which a run
// stopped. [errors.As] gives the first in an error of this package, and [Errors]
// gives them all. Its strings are safe to print.
type Error struct {
	File  string
	Line  LineNumber // 0 for the file as a whole
	Cause string
	// IncludedFrom holds the include cards that led to the line, innermost first.
	IncludedFrom []Position `json:",omitempty"`
	// Err is what lies behind the cause, if anything: an [*engine.Stop],
	// [ErrDomain], an [*engine.PlanError], or an error of the file system.
	Err error `json:"-"`
}

// A Position is a place in a program's text.
type Position struct {
	File string
	Line LineNumber
}

// String gives "file:line", or the file alone if the line is 0.
func (p Position) String() string { return p.internal().String() }

func (p Position) internal() text.Position {
	return text.Position{File: p.File, Line: text.Line(p.Line)}
}

// Error gives "file:line: cause", and a further line for each include.
func (e *Error) Error() string {
	if e == nil {
		return "<nil>"
	}
	worded := text.Error{Position: Position{e.File, e.Line}.internal(), Cause: e.Cause}
	for _, from := range e.IncludedFrom {
		worded.IncludedFrom = append(worded.IncludedFrom, from.internal())
	}
	return worded.Error()
}

// Unwrap returns Err.
func (e *Error) Unwrap() error {
	if e == nil {
		return nil
	}
	return e.Err
}

// Errors gives every [Error] in err, in the order of its message, however it was
// wrapped or joined. Reading gives up after 20 mistakes; more tells that it did.
func Errors(err error) (all []*Error, more bool) {
	var inner []error
	switch err := err.(type) { //nolint:errorlint // This is the walk that errors.As makes, to every leaf.
	case *Error:
		return []*Error{err}, false
	case *rowStop:
		return []*Error{err.worded()}, false
	case *errorList:
		inner, more = err.all, err.list.Full()
	case interface{ Unwrap() []error }:
		inner = err.Unwrap()
	case interface{ Unwrap() error }:
		inner = []error{err.Unwrap()}
	}
	for _, err := range inner {
		found, cut := Errors(err)
		all, more = append(all, found...), more || cut
	}
	return all, more
}

// errorList is the mistakes of one program.
type errorList struct {
	list *text.List
	all  []error
}

func (l *errorList) Error() string   { return l.list.Error() }
func (l *errorList) Unwrap() []error { return slices.Clone(l.all) }

// exported gives an error of the internal packages its public type. Any other,
// such as a hook's, passes as it is.
func exported(err error) error {
	switch err := err.(type) { //nolint:errorlint // Only what the internal packages return unwrapped is theirs.
	case *text.Error:
		return errorOf(err)
	case *text.List:
		list := &errorList{list: err}
		for _, mistake := range err.Errors() {
			list.all = append(list.all, errorOf(mistake))
		}
		return list
	}
	return err
}

func errorOf(err *text.Error) *Error {
	e := &Error{File: text.Printable(err.File), Line: LineNumber(err.Line), Cause: text.Printable(err.Cause), Err: err.Err}
	for _, from := range err.IncludedFrom {
		e.IncludedFrom = append(e.IncludedFrom, Position{text.Printable(from.File), LineNumber(from.Line)})
	}
	return e
}

func errorAt(at text.Position, format string, args ...any) *Error {
	return errorOf(text.Errorf(at, format, args...))
}
