package programs

import (
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/compile"
	"github.com/millwork-sim/millwork/programs/internal/deck"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A Kind is the notation in which a program is written.
type Kind string

// The notations.
const (
	Sheet Kind = "sheet" // Babbage's table of operations as text, one row an operation
	Deck  Kind = "deck"  // John Walker's Fourmilab cards, one a line
)

func (k Kind) String() string { return string(k) }

// A Program is the text of a sheet or deck that has been read. A nil or zero
// Program is empty, and cannot be loaded.
type Program struct {
	name, text    string
	title, source string
	kind          Kind
	notation      notation
	tabulation    *Tabulation
}

func (p *Program) orEmpty() *Program {
	if p == nil {
		return new(Program)
	}
	return p
}

// notation is what differs between sheets and decks before they are loaded.
type notation interface {
	defaultPlan() engine.Plan
	// load puts the cards into the job's machine.
	load(*Job, Settings) (cards, error)
}

// Open reads the program of that name in the catalogue, or else the file at
// that path. Its error reads "file:line: cause", a line for each mistake,
// and [Errors] gives the same as data.
// The mistakes of a deck depend on the plan, and come from [Program.Load]. So do
// those of a sheet that reads no row at its default sizes.
func Open(name string) (*Program, error) {
	if name == "" {
		return nil, errors.New("no program is named; give a file's path or a name from the catalogue")
	}
	if decoded, found := catalogued(name); found {
		return parse(name, decoded)
	}
	decoded, err := text.ReadFile(name, text.MaxSize)
	if errors.Is(err, fs.ErrNotExist) {
		if lower := strings.ToLower(name); lower != name {
			if decoded, found := catalogued(lower); found {
				return parse(lower, decoded)
			}
		}
		if compile.IsFormulaArgument(name) {
			return nil, &Error{File: text.Printable(text.Shorten(name)), Err: exported(err), Cause: bareFormula}
		}
		return nil, &Error{
			File: text.Printable(name), Err: exported(err),
			Cause: "no such file or program; the catalogue has " + strings.Join(Catalogue(), ", "),
		}
	} else if err != nil {
		return nil, exported(err)
	}
	return parse(name, decoded)
}

// Read reads a program from a stream. The name is for messages.
func Read(name string, r io.Reader) (*Program, error) {
	if r == nil {
		return nil, errorAt(text.Position{File: name}, "cannot be read: the reader is nil")
	}
	decoded, err := text.Read(name, r, text.MaxSize)
	if err != nil {
		return nil, exported(err)
	}
	return parse(name, decoded)
}

func parse(name, decoded string) (*Program, error) {
	if err := checkTranscription(name, decoded); err != nil {
		return nil, err
	}
	if line, found := compile.FirstFormula(decoded); found {
		return nil, errorAt(text.Position{File: name, Line: line}, bareFormula)
	}
	if deck.IsDeck(decoded) {
		title, source := deck.Heading(decoded)
		return &Program{name: name, text: decoded, title: title, source: source, kind: Deck, notation: deckNotation{}}, nil
	}
	s, err := sheet.Parse(name, decoded)
	var n notation = sheetNotation{s}
	if idle, ok := errors.AsType[*sheet.IdleError](err); ok {
		n = idleSheet{sheetNotation{s}, idle.Err}
	} else if err != nil {
		return nil, exported(err)
	}
	return &Program{name: name, text: decoded, title: s.Title, source: s.Source, kind: Sheet, notation: n}, nil
}

// Name is the catalogue name or path by which the program was read, with any
// control character spelt out.
func (p *Program) Name() string { return text.Printable(p.orEmpty().name) }

// Kind tells a sheet from a deck.
func (p *Program) Kind() Kind { return p.orEmpty().kind }

// Title is what the program says it does. It may be empty.
func (p *Program) Title() string { return p.orEmpty().title }

// Source is where the program says it comes from. It may be empty.
func (p *Program) Source() string { return p.orEmpty().source }

// Text is the program as written, in UTF-8 with LF line endings.
func (p *Program) Text() string { return p.orEmpty().text }

// DefaultPlan is the plan on which the program runs unless another is named.
func (p *Program) DefaultPlan() engine.Plan {
	if p == nil || p.notation == nil {
		return engine.Plan{}
	}
	return p.notation.defaultPlan()
}
