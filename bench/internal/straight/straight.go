// Package straight finds the straight runs of rows in a sheet with loops, and writes
// each as a plain sheet for the search. It works on the columns as they are written,
// never on those of one pass, so that what it writes back holds at every size.
package straight

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
	"github.com/millwork-sim/millwork/bench/internal/search"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A column is as it is written, such as "v7" or "v[20+k]".
type column string

func (c column) index() linear { return parseLinear(strings.Trim(string(c[1:]), "[]")) }

type operand struct {
	column
	// empty tells that it has the upper index 0.
	empty bool
}

type row struct {
	line                     programs.LineNumber
	text                     string
	operands                 []operand
	receivers, kept, cleared []column
}

func (r row) columns() []column {
	all := slices.Concat(r.receivers, r.cleared)
	for _, o := range r.operands {
		all = append(all, o.column)
	}
	return all
}

// A Run is rows that are always read one after another, and whose columns are all
// different in every pass at every size.
type Run []row

// A Skip is a row that is in no run.
type Skip struct {
	Line   programs.LineNumber
	Reason string
}

// A Sheet is a sheet taken apart.
type Sheet struct {
	Runs    []Run
	Skipped []Skip
	program *programs.Program
	lines   []string
	rows    map[programs.LineNumber]string
	sizes   scope
}

const longestRun = 64 // rows

var (
	columnWord = pattern.Lazy(`\b0?v(?:\d+|\[[^\]]*\])`)
	// These two match a row in which every column has been replaced by @.
	plainRow   = pattern.Lazy(`^@(,@)*=(@\*@|@/@|-?@([-+]@)*)(;(keep|clear)(,?@)+)*;?$`)
	uncounted  = pattern.Lazy(`^[-+*/=,;~@a-z]*$`)
	repeatLine = pattern.Lazy(`^repeat\s+(\S+)\s+from\s+(.*?)\s+to\s+(.*)$`)
	printRow   = pattern.Lazy(`(?i)^print\s+[^=\s]`)
	keepLine   = pattern.Lazy(`(?i)^\s*keep\s+as\s+needed`)
	sourceLine = pattern.Lazy(`(?i)^\s*source\s`)
	signs      = strings.NewReplacer("×", "*", "·", "*", "÷", "/", "−", "-", "V", "v")
)

// Looped reports whether a program is a sheet with a size, a repeat or an if.
func Looped(program *programs.Program) bool {
	return program.Kind() == programs.Sheet && (len(program.Sizes()) > 0 ||
		slices.ContainsFunc(program.Outline(), func(s programs.Statement) bool { return s.Body != nil }))
}

// Refusal is the error for a sheet that the search does not take.
func Refusal(program *programs.Program, line programs.LineNumber, cause string) error {
	return &programs.Error{File: program.Name(), Line: line, Cause: "cannot be optimized: " + cause, Err: search.ErrRefused}
}

// Read finds the runs of a sheet that has no row on the carriages.
func Read(program *programs.Program) (*Sheet, error) {
	s := &Sheet{program: program, rows: map[programs.LineNumber]string{}, lines: strings.Split(program.Text(), "\n")}
	if at := slices.IndexFunc(s.lines, keepLine().MatchString); at >= 0 {
		return nil, Refusal(program, programs.LineNumber(at+1), `with loops or prints, the rows are searched in parts, and "keep as needed" could then choose other keeps; write the keep clauses out`)
	}
	for _, size := range program.Sizes() {
		s.sizes = append(s.sizes, bound{name: size.Name, low: parseLinear(fmt.Sprint(size.Least))})
	}
	return s, s.readBody(program.Outline(), s.sizes)
}

// boundOf reads a repeat line. For any other it gives a bound that no index names.
func boundOf(line string) bound {
	if words := repeatLine().FindStringSubmatch(line); words != nil {
		return bound{words[1], parseLinear(words[2]), parseLinear(words[3])}
	}
	return bound{name: "?"}
}

func isPrint(row string) bool { return printRow().MatchString(row) }

func isHeld(s programs.Statement) bool {
	return s.Body == nil && !isPrint(s.Line.Text) && strings.Contains(s.Line.Text, "held")
}

func (s *Sheet) readBody(body []programs.Statement, within scope) error {
	for i, statement := range body {
		if statement.Body != nil {
			if err := s.readBody(statement.Body, append(slices.Clone(within), boundOf(statement.Line.Text))); err != nil {
				return err
			}
			continue
		}
		line, text := statement.Line.Number, strings.TrimSpace(statement.Line.Text)
		if !strings.Contains(text, "[") { // an index may have a V of its own
			text = signs.Replace(text)
		}
		s.rows[line] = text
		shape := strings.Join(strings.Fields(columnWord().ReplaceAllString(text, "@")), "")
		switch r := parseRow(line, text); {
		case isPrint(text):
			s.Skipped = append(s.Skipped, Skip{line, "a print stays as it is, and in its place"})
		case !uncounted().MatchString(shape):
			return Refusal(s.program, line, `with loops or prints, the search takes rows only in the plain form "v3 = v1 * v2"; leave out accents, upper indices and row numbers`)
		case isHeld(statement) && (i == 0 || body[i-1].Body != nil):
			return Refusal(s.program, line, `this row holds a table across a "repeat", "if" or "end"`)
		case isHeld(statement), i+1 < len(body) && isHeld(body[i+1]):
			s.Skipped = append(s.Skipped, Skip{line, "a table is already held"})
		case !plainRow().MatchString(shape):
			s.Skipped = append(s.Skipped, Skip{line, "not a plain sum, product or quotient with only keep and clear"})
		case !(Run{r}).isSound(within):
			s.Skipped = append(s.Skipped, Skip{line, "two columns may be the same in some pass, or one is read when empty"})
		default:
			s.add(r, within)
		}
	}
	return nil
}

func parseRow(line programs.LineNumber, text string) row {
	r := row{line: line, text: text}
	clauses := strings.Split(text, ";")
	left, right, _ := strings.Cut(clauses[0], "=")
	r.receivers = columnsIn(left)
	for _, word := range columnWord().FindAllString(right, -1) {
		r.operands = append(r.operands, operand{columnOf(word), word[0] == '0'})
	}
	for _, clause := range clauses[1:] {
		if strings.HasPrefix(strings.TrimSpace(clause), "keep") {
			r.kept = append(r.kept, columnsIn(clause)...)
		} else {
			r.cleared = append(r.cleared, columnsIn(clause)...)
		}
	}
	return r
}

func columnOf(word string) column {
	return column(strings.Join(strings.Fields(strings.TrimPrefix(word, "0")), ""))
}

func columnsIn(text string) (columns []column) {
	for _, word := range columnWord().FindAllString(text, -1) {
		columns = append(columns, columnOf(word))
	}
	return columns
}

// add puts a row on the last run if it can, and otherwise starts one.
func (s *Sheet) add(r row, within scope) {
	if n := len(s.Runs) - 1; n >= 0 && len(s.Runs[n]) < longestRun {
		_, last := s.Runs[n].Lines()
		longer := append(slices.Clone(s.Runs[n]), r)
		if !slices.ContainsFunc(s.lines[last:r.line-1], hasStatement) && longer.isSound(within) {
			s.Runs[n] = longer
			return
		}
	}
	s.Runs = append(s.Runs, Run{r})
}

func hasStatement(line string) bool {
	line = strings.TrimSpace(line)
	return line != "" && line[0] != '#'
}

// isSound reports whether the columns of the last row are apart from all others, and
// no row reads a column that the run has emptied.
func (run Run) isSound(within scope) bool {
	all := run.columns()
	for _, a := range run[len(run)-1].columns() {
		if slices.ContainsFunc(all, func(b column) bool { return a != b && !within.apart(a, b) }) {
			return false
		}
	}
	return run.follow().sound
}

func (run Run) columns() (all []column) {
	for _, r := range run {
		for _, c := range r.columns() {
			if !slices.Contains(all, c) {
				all = append(all, c)
			}
		}
	}
	return all
}

// Lines gives the first and last line of the run.
func (run Run) Lines() (first, last programs.LineNumber) { return run[0].line, run[len(run)-1].line }

// A Reading is an operand of a row, counted from 0.
type Reading struct {
	Line    programs.LineNumber
	Operand int
}

// A value is a number that the run finds on a column, or that one of its rows makes.
type value struct {
	found column
	row   engine.Count // from 1
}

// An effect is what a run does to its columns.
type effect struct {
	inputs   []operand
	readings []Reading // the first of each input
	// A column that is first named as a receiver is empty at the start, or the original would stop.
	start, end map[column]value
	sound      bool
}

func (run Run) follow() effect {
	e := effect{start: map[column]value{}, end: map[column]value{}, sound: true}
	named := map[column]bool{}
	for i, r := range run {
		for place, o := range r.operands {
			if !named[o.column] {
				e.inputs, e.readings = append(e.inputs, o), append(e.readings, Reading{r.line, place})
				e.start[o.column], e.end[o.column] = value{found: o.column}, value{found: o.column}
			}
			_, full := e.end[o.column]
			if named[o.column], e.sound = true, e.sound && full; !slices.Contains(r.kept, o.column) {
				delete(e.end, o.column)
			}
		}
		for _, c := range r.receivers {
			_, full := e.end[c]
			named[c], e.sound, e.end[c] = true, e.sound && !full, value{row: engine.Count(i + 1)}
		}
		for _, c := range r.cleared {
			if !named[c] {
				named[c], e.start[c] = true, value{found: c}
			}
			delete(e.end, c)
		}
	}
	return e
}

// Plain writes the run as a sheet of its own, whose results are the columns that it
// leaves changed. It gives the place at which the run first reads each input.
func (run Run) Plain() (sheet string, inputs []Reading) {
	var text strings.Builder
	e, columns := run.follow(), run.columns()
	for i, input := range e.inputs {
		fmt.Fprintf(&text, "given v%d a%d\n", slices.Index(columns, input.column), i)
	}
	for _, r := range run {
		fmt.Fprintln(&text, columnWord().ReplaceAllStringFunc(r.text, func(word string) string {
			return fmt.Sprint("v", slices.Index(columns, columnOf(word)))
		}))
	}
	for i, c := range columns {
		if e.end[c].row > 0 {
			fmt.Fprintf(&text, "result r%d v%[1]d\n", i)
		}
	}
	return text.String(), e.readings
}

// A Rewrite has the rows that take the place of a run.
type Rewrite struct {
	Run  Run
	Rows []string
}

// Text writes the sheet with some runs replaced.
func (s *Sheet) Text(rewrites []Rewrite) string {
	replaced := map[programs.LineNumber][]string{}
	for _, rewrite := range rewrites {
		for _, r := range rewrite.Run {
			replaced[r.line] = nil
		}
		replaced[rewrite.Run[0].line] = rewrite.Rows
	}
	var lines []string
	for i, line := range s.lines {
		rows, isReplaced := replaced[programs.LineNumber(i+1)]
		if !isReplaced {
			lines = append(lines, line)
		}
		for _, text := range rows {
			lines = append(lines, strings.TrimSuffix(line, strings.TrimLeft(line, " \t"))+text)
		}
	}
	if at := slices.IndexFunc(lines, sourceLine().MatchString); at >= 0 {
		lines[at] = "source " + search.Credit(s.program.Source())
	}
	return strings.Join(lines, "\n")
}
