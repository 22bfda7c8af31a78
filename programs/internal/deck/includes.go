package deck

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/text"
)

const (
	extension = ".ae"

	// ownLibrary is the folder beside a deck in which library names are sought last.
	ownLibrary = "Library"

	// maxNameBytes is more than any system allows in the path of a file.
	maxNameBytes = 4096
)

// errNotSought spares a search of the disk whose outcome would go unreported.
var errNotSought = errors.New("these cards were not sought, since so many includes have failed; mend those first")

// source is the text of one file, however often it is included.
type source struct {
	name    string
	text    string
	builtIn bool
	links   []*link // one for each include card, in order
	extent  extent  // with all that it includes
}

// link is what an include card leads to: a source, or the reason why not.
type link struct {
	source *source
	err    error
	hidden string // a file beside the deck, in whose place the built-in library answers
}

type extent struct {
	size                  text.Size
	lines, cards, numbers int
	worded, includes      int // worded cards may each be a request of their own
}

func (e *extent) add(more extent) {
	e.size += more.size
	e.lines += more.lines
	e.cards += more.cards
	e.numbers += more.numbers
	e.worded += more.worded
	e.includes += more.includes
}

func (e *extent) count(card string) {
	e.cards++
	switch card[0] {
	case 'N', 'n':
		e.numbers++
	case 'A', 'a', 'H', 'h', 'D', 'd':
		e.worded++
	}
}

// include is what an include card asks for.
type include struct {
	name    string
	library bool
}

func parseInclude(line string) (include, bool) {
	if line == "" || line[0] != 'A' && line[0] != 'a' && line[0] != '@' {
		return include{}, false
	}
	// Walker's Java emulator takes @FILE for "A include cards FILE".
	if name, found := strings.CutPrefix(line, "@"); found {
		return include{name: cutRemark(name)}, true
	}
	if rest, found := cutPhrase(line, "A include"); found {
		if name, found := cutPhrase(rest, "cards"); found {
			return include{name: cutRemark(name)}, true
		}
		if name, found := cutPhrase(rest, "from library cards for"); found {
			return include{name: cutRemark(name), library: true}, true
		}
	}
	return include{}, false
}

// includeResolver follows includes through each file once.
type includeResolver struct {
	files     fileSystem
	advice    text.Advice
	libraries []string
	known     map[string]*source // by true path
	read      text.Size
	failures  int             // includes that led nowhere
	open      []*source       // the main deck first
	openAt    []text.Position // the include card being followed in each
}

// resolveIncludes fills in the links and extent of the main deck and all that it
// includes. Only a limit is an error here. An include that fails is left in its
// link, to be reported in its turn among the other mistakes.
func resolveIncludes(main *source, options Options) error {
	return newIncludeResolver(main, options).visit(main)
}

func newIncludeResolver(main *source, options Options) *includeResolver {
	return &includeResolver{files: fileSystem{options.Files}, advice: options.Advice.OrGoNames(), libraries: options.Libraries, read: text.Size(len(main.text))}
}

func (r *includeResolver) visit(src *source) error {
	r.open = append(r.open, src)
	defer func() { r.open = r.open[:len(r.open)-1] }()
	links := map[include]*link{}
	src.extent.size = text.Size(len(src.text))
	for number, line := range text.Lines(src.text) {
		at := text.Position{File: src.name, Line: number}
		src.extent.lines++
		if wanted, found := parseInclude(line); found {
			followed, err := r.followOnce(links, wanted, at)
			if err != nil {
				return err
			}
			src.addLink(followed)
		} else if !isComment(line) {
			src.extent.count(line)
		}
		if err := r.checkLimits(src.extent, at); err != nil {
			return err
		}
	}
	return nil
}

func (src *source) addLink(l *link) {
	src.links = append(src.links, l)
	if l.source != nil {
		src.extent.add(l.source.extent)
		src.extent.includes++
	}
}

func (r *includeResolver) checkLimits(e extent, at text.Position) error {
	var err *text.Error
	switch {
	case e.lines > maxCards:
		err = text.Errorf(at, "a deck with all its includes is limited to 5,000,000 cards, comments counted, and passes that here")
	case e.size > text.MaxSize:
		err = text.Errorf(at, "a deck with all its includes is limited to %d MiB, and passes that here", text.MaxSize>>20)
	default:
		return nil
	}
	err.IncludedFrom = slices.Clone(r.openAt)
	slices.Reverse(err.IncludedFrom)
	return err
}

// followOnce remembers, in the links of one file, where each include led.
func (r *includeResolver) followOnce(links map[include]*link, wanted include, at text.Position) (followed *link, err error) {
	if r.failures > text.MaxErrors {
		return &link{err: errNotSought}, nil
	}
	if links[wanted] == nil {
		links[wanted], err = r.follow(wanted, at)
	}
	return links[wanted], err
}

func (r *includeResolver) follow(wanted include, at text.Position) (*link, error) {
	src, fresh, err := r.fetch(wanted)
	if err != nil {
		r.failures++
		return &link{err: err}, nil
	}
	if start := slices.Index(r.open, src); start >= 0 {
		return &link{err: cycle(r.open[start:])}, nil
	}
	followed := &link{source: src}
	if src.builtIn && !r.open[len(r.open)-1].builtIn {
		followed.hidden, _ = r.findBeside(wanted.name)
	}
	if fresh {
		r.openAt = append(r.openAt, at)
		err = r.visit(src)
		r.openAt = r.openAt[:len(r.openAt)-1]
	}
	return followed, err
}

func cycle(ring []*source) error {
	var names strings.Builder
	for _, src := range ring {
		names.WriteString(src.name + " includes ")
	}
	return fmt.Errorf("these includes make a cycle: %s%s; remove one of them", &names, ring[0].name)
}

func tooDeep() error {
	return fmt.Errorf("includes are limited to %d deep; bring some of these files together", maxIncludeDepth)
}

// fetch gives the source that an include names, and whether it is new.
func (r *includeResolver) fetch(wanted include) (src *source, fresh bool, err error) {
	name, builtIn, err := r.find(wanted)
	if err != nil {
		return nil, false, err
	}
	if r.known == nil {
		r.known = map[string]*source{r.files.truePath(r.open[0].name): r.open[0]}
	}
	key := name
	if !builtIn {
		key = r.files.truePath(name)
	}
	if known := r.known[key]; known != nil {
		return known, false, nil
	}
	if len(r.open) > maxIncludeDepth {
		return nil, false, tooDeep()
	}
	src = &source{name: name, builtIn: builtIn}
	if builtIn {
		src.text, _ = builtInText(name)
	} else if src.text, err = r.files.read(name, max(text.MaxSize-r.read, 0)); err != nil {
		return nil, false, fmt.Errorf("cannot include %w", err)
	}
	r.read += text.Size(len(src.text))
	r.known[key] = src
	return src, true, nil
}

func (r *includeResolver) find(wanted include) (name string, builtIn bool, err error) {
	includer := r.open[len(r.open)-1]
	switch {
	case wanted.name == "":
		return "", false, errors.New("this card does not say which cards to include; add the name")
	case len(wanted.name) > maxNameBytes:
		return "", false, fmt.Errorf("%s is too long to be the name of a file", text.Quote(wanted.name))
	case includer.builtIn:
		return path.Join(path.Dir(includer.name), wanted.name+extension), true, nil
	case wanted.library:
		return r.findInLibrary(wanted.name)
	case r.files.given == NoFiles{}:
		return "", false, fmt.Errorf("%s cannot be included, since no files are read here; put its cards into this deck", text.Quote(wanted.name))
	}
	name = strings.ReplaceAll(wanted.name, `\`, "/")
	folders := []string{filepath.Dir(includer.name), filepath.Dir(r.open[0].name), "."}
	if filepath.IsAbs(name) {
		folders = []string{""}
	}
	if found, ok := r.files.seek(folders, name); ok {
		return found, false, nil
	}
	last := "in the working folder"
	if r.files.given != nil {
		last = "in the top folder"
	}
	return "", false, fmt.Errorf("there is no file %s, with or without %s, beside this deck, beside the main deck or %s",
		text.Quote(wanted.name), extension, last)
}

func (r *includeResolver) findInLibrary(routine string) (name string, builtIn bool, err error) {
	if strings.ContainsAny(routine, `/\`) {
		return "", false, fmt.Errorf(`a library name has no folder in it; use %s, or "A include cards %s"`, r.advice.Libraries, text.Shorten(routine))
	}
	lower := strings.ToLower(routine)
	if found, ok := r.files.seek(r.libraries, routine, lower); ok {
		return found, false, nil
	}
	name = builtInFolder + strings.TrimSuffix(lower, extension) + extension
	if _, ok := builtInText(name); ok {
		return name, true, nil
	}
	if found, ok := r.findBeside(routine); ok {
		return found, false, nil
	}
	return "", false, fmt.Errorf("no library has cards for %s; the built-in one has %s, and %s adds a folder, as does one called %s beside the deck",
		text.Quote(routine), strings.Join(Routines(), ", "), r.advice.Libraries, ownLibrary)
}

// findBeside seeks a routine in the library beside the deck that names it, and
// then in that beside the main deck. A deck of the catalogue has none.
func (r *includeResolver) findBeside(routine string) (name string, found bool) {
	main, includer := r.open[0], r.open[len(r.open)-1]
	if catalogued, ok := Catalogue(main.name); ok && catalogued == main.text {
		return "", false
	}
	folders := []string{r.files.join(filepath.Dir(includer.name), ownLibrary), r.files.join(filepath.Dir(main.name), ownLibrary)}
	return r.files.seek(folders, routine, strings.ToLower(routine))
}
