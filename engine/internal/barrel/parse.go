package barrel

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The limits of a plan file.
const (
	maxVerticals = 2000
	maxMoves     = 64 // of a vertical, so that they fit a MoveSet
	maxBranches  = 64
	maxTests     = 16 // of a condition
	maxName      = 40
	maxLine      = 1000
)

// A Line is the number of a line in a file, from 1.
type Line int

// A Place is where something is written.
type Place struct {
	File string
	Line Line
}

// An Error is a mistake in a plan file.
type Error struct {
	Place
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message) }

// A File is a plan file as it is written.
type File struct {
	Name, Title string
	From        Setting // with no key, and no value if the file has no such line
	Settings    []Setting
	Barrels     []Barrel
	Verticals   []Vertical
	Starts      []StartRule
}

// A Setting is a line KEY = VALUE.
type Setting struct {
	Key, Value string
	Line       Line
}

// A Barrel is what a file says of a barrel as a whole.
type Barrel struct {
	Name, Says string
	Line       Line
	Notes      []string
}

// A StartRule says at which vertical a card starts the barrels.
type StartRule struct {
	Start Start
	Next  []Branch
	Place
	Notes []string
}

// A parser reads a file a line at a time.
type parser struct {
	phrase
	file     *File
	line     Line
	notes    []string
	barrel   *Barrel
	vertical *Vertical  // or nil
	start    *StartRule // or nil
	hasPhase bool
	written  map[string]Line // of each vertical and start
}

// Parse reads a plan file. Its error is an *Error. Link finds the mistakes that
// depend on the barrels beneath the file.
func Parse(name, text string) (*File, error) {
	p := parser{file: &File{Name: name}, written: map[string]Line{}}
	for line := range strings.Lines(text) {
		p.line++
		if p.readLine(line); p.mistake != "" {
			break
		}
	}
	if p.closeVertical(); p.mistake != "" {
		return nil, &Error{Place{name, p.line}, p.mistake}
	}
	return p.file, nil
}

func (p *parser) readLine(line string) {
	if len(line) > maxLine {
		p.fail("the line is longer than ", strconv.Itoa(maxLine), " bytes; break it up")
		return
	}
	statement, comment, commented := strings.Cut(tidy(line), "#")
	switch p.rest = strings.TrimSuffix(statement, " "); {
	case p.rest == "" && commented:
		p.notes = append(p.notes, strings.TrimPrefix(comment, " "))
		return
	case p.rest != "":
		if !utf8.ValidString(p.rest) || strings.ContainsFunc(p.rest, unicode.IsControl) {
			p.fail("the line has a character that is not text: ", quote(p.rest), "; delete it")
		}
		p.statement()
	}
	p.notes = nil
}

// lookalikes are what a word processor makes of the signs of the language.
var lookalikes = strings.NewReplacer("’", "'", "′", "'", "−", "-", "–", "-", "≤", "<=", "≥", ">=")

// tidy leaves one space between words.
func tidy(line string) string {
	line = strings.TrimSpace(line)
	if strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) || strings.Contains(line, "  ") {
		return strings.Join(strings.Fields(line), " ")
	}
	return line
}

var frameWords = []string{"title", "from", "barrel", "vertical", "start", "says", "phase", "next"}

func (p *parser) statement() {
	first, _, _ := strings.Cut(p.rest, " ")
	keyword := strings.ToLower(first)
	if keyword != "title" && keyword != "says" && strings.ContainsFunc(p.rest, func(r rune) bool { return r > '~' }) {
		p.rest = lookalikes.Replace(p.rest)
	}
	if !slices.Contains(frameWords, keyword) {
		p.other()
		return
	}
	switch p.word(); keyword {
	case "title":
		p.once(&p.file.Title, "title")
	case "from":
		p.rest, p.file.From.Line = strings.ToLower(p.rest), p.line
		p.once(&p.file.From.Value, "from")
	case "barrel":
		p.openBarrel()
	case "vertical":
		p.openVertical()
	case "start":
		p.openStart()
	case "says":
		p.says()
	case "phase":
		p.phase()
	default:
		p.next()
	}
}

// once takes the rest of the line as the value of a statement that may come only once.
func (p *parser) once(value *string, keyword string) {
	switch {
	case p.rest == "":
		p.fail("nothing follows ", quote(keyword), "; add the text, or delete the line")
	case *value != "":
		p.fail("this is a second ", quote(keyword), " line; keep only one")
	}
	*value = p.rest
}

// other reads a setting, or a statement of a vertical.
func (p *parser) other() {
	key, value, isSetting := strings.Cut(p.rest, "=")
	switch key = strings.ToLower(strings.TrimSpace(key)); {
	case isSetting && !strings.Contains(key, " "):
		p.file.Settings = append(p.file.Settings, Setting{key, strings.ToLower(strings.TrimSpace(value)), p.line})
	case p.vertical != nil:
		p.inVertical(p.vertical)
	case (&phrase{rest: p.rest}).oneOf(verticalWords...) >= 0:
		p.fail(`this line belongs in a vertical; put "barrel NAME" and "vertical NAME" above it`)
	default:
		p.want(`"title", "from", "KEY = VALUE", "barrel", "vertical" or "start"`, frameWords...)
	}
}

func (p *parser) name(of string) string {
	name := p.word()
	switch {
	case name == "":
		p.fail("the ", of, " needs a name, as in ", quote(map[string]string{"barrel": "barrel product", "vertical": "vertical pause"}[of]))
	case len(name) > maxName || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") != "":
		p.fail(quote(name), " cannot be a name; use at most ", strconv.Itoa(maxName), " letters, digits and hyphens")
	case name == restWord:
		p.fail(`"next rest" stops the barrels, so nothing can be called "rest"; choose another name`)
	}
	p.end("a name is one word, so join its parts with hyphens")
	return name
}

func (p *parser) openBarrel() {
	p.closeVertical()
	p.file.Barrels = append(p.file.Barrels, Barrel{Name: p.name("barrel"), Line: p.line, Notes: p.notes})
	p.barrel = &p.file.Barrels[len(p.file.Barrels)-1]
}

func (p *parser) openVertical() {
	switch p.closeVertical(); {
	case p.barrel == nil:
		p.fail(`the vertical is in no barrel; put a line such as "barrel product" above it`)
		return
	case len(p.file.Verticals) == maxVerticals:
		p.fail("a file may have at most ", strconv.Itoa(maxVerticals), " verticals")
	}
	p.file.Verticals = append(p.file.Verticals, Vertical{Barrel: p.barrel.Name, Name: p.name("vertical"), Place: Place{p.file.Name, p.line}, Notes: p.notes})
	p.vertical, p.hasPhase = &p.file.Verticals[len(p.file.Verticals)-1], false
	p.writtenOnce("vertical " + p.vertical.Path())
}

func (p *parser) openStart() {
	p.closeVertical()
	name := p.word()
	start := slices.Index(startWords[:], name)
	if start < 0 {
		p.fail("there is no start ", quote(name), orList(Suggest(name, startWords[:]), startWords[:]))
		return
	}
	p.end(`put each "next" on a line of its own`)
	p.file.Starts = append(p.file.Starts, StartRule{Start: Start(start), Place: Place{p.file.Name, p.line}, Notes: p.notes})
	p.start, p.barrel = &p.file.Starts[len(p.file.Starts)-1], nil
	p.writtenOnce("start " + name)
}

// orList is a suggestion, or all the choices if there is none.
func orList(suggestion string, choices []string) string {
	if suggestion != "" {
		return suggestion
	}
	return "; use one of " + strings.Join(choices, ", ")
}

func (p *parser) writtenOnce(what string) {
	if first, twice := p.written[what]; twice {
		p.fail(what, " is already written at line ", strconv.Itoa(int(first)), "; rename or delete one of them")
	}
	p.written[what] = p.line
}

// closeVertical checks the vertical that has just ended, if any has.
func (p *parser) closeVertical() {
	v := p.vertical
	if p.start != nil && p.start.Next == nil && p.mistake == "" {
		p.line = p.start.Line
		p.fail(`the start has no "next" line; add one, or write "next rest" if the card is to take no turn`)
	}
	if p.vertical, p.start = nil, nil; v == nil || p.mistake != "" {
		return
	}
	if !p.hasPhase {
		p.line = v.Line
		p.fail(`vertical `, v.Name, ` has no phase to count its turns under; add a line such as "phase stepping"`)
	} else if line, mistake := v.certainClash(); mistake != "" {
		p.line = line
		p.fail(mistake)
	}
}

func (p *parser) says() {
	switch {
	case p.vertical != nil:
		p.once(&p.vertical.Says, "says")
	case p.barrel != nil:
		p.once(&p.barrel.Says, "says")
	default:
		p.fail(`"says" describes a vertical or a barrel; move it below a "vertical" line`)
	}
}

func (p *parser) phase() {
	name := p.word()
	phase := slices.Index(phaseWords[:], name)
	switch {
	case p.vertical == nil:
		p.fail(`"phase" belongs in a vertical; move it below a "vertical" line`)
	case p.hasPhase:
		p.fail(`this is a second "phase" line; keep only one`)
	case phase < 0:
		p.fail("there is no phase ", quote(name), orList(Suggest(name, phaseWords[:]), phaseWords[:]))
	default:
		p.vertical.Phase, p.hasPhase = Phase(phase), true
		p.end("a phase is one word")
	}
}

func (p *parser) next() {
	branch := Branch{To: p.word(), Line: p.line}
	var branches *[]Branch
	switch local := branch.To != restWord && !strings.Contains(branch.To, "/"); {
	case branch.To == "" || branch.To == "if":
		p.fail(`"next" needs the name of a vertical, as in "next close"`)
		return
	case p.vertical != nil:
		if branches = &p.vertical.Next; local {
			branch.To = p.vertical.Barrel + "/" + branch.To
		}
	case p.start == nil:
		p.fail(`"next" belongs in a vertical or a start; move it below a "vertical" line`)
		return
	case local:
		p.fail(`a start is in no barrel; name the barrel too, as in "next store/fetch-first"`)
		return
	default:
		branches = &p.start.Next
	}
	if branch.If = p.condition(); len(*branches) == maxBranches {
		p.fail(`at most `, strconv.Itoa(maxBranches), ` "next" lines can follow one turn`)
	}
	if n := len(*branches); n > 0 && (*branches)[n-1].If == nil {
		p.fail(`this "next" is never tried, since the one at line `, strconv.Itoa(int((*branches)[n-1].Line)), ` has no "if"; move it above that line`)
	}
	p.end(`a branch is "next NAME" or "next NAME if TEST"`)
	*branches = append(*branches, branch)
}
