package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/programs"
)

// Names gives the programs of a study in order, and what to call each.
type Names struct {
	Programs []*programs.Program
	Of       func(*programs.Program) string
}

// A Posing gathers what tells whether the programs of a study had one problem.
type Posing struct {
	Taken       []string // notes of the values that a program had from elsewhere
	Borrowed    []string // those of them in which it lost values of its own
	missed      []missedLetters
	differences []string
	Likeness    bench.Likeness
	// tied tells that some "letter" lines were used, and sheetMissed that more might help.
	tied, sheetMissed bool
}

type missedLetters struct{ letters, programs []string }

// Add takes what one run was given, and the results in which it differs.
func (p *Posing) Add(s Names, program *programs.Program, posed bench.Posing, borrowed []bench.SharedInput, differences []bench.Difference) {
	name := s.Of(program)
	p.tied = p.tied || posed.Rival != nil
	p.sheetMissed = p.sheetMissed || posed.Missed != nil && program.Kind() == programs.Sheet
	if posed.Rival != nil {
		p.Taken = append(p.Taken, fmt.Sprintf("%s is read in the letters of %s%s.", name, s.Of(posed.Rival), Clause(": ", declarations(program))))
	}
	if posed.Translated != nil {
		p.Taken = append(p.Taken, "In its own letters, "+name+Clause(" is given ", Assignments(posed.Translated))+".")
	}
	shared := s.sharedInputNotes(program, borrowed)
	p.Taken, p.Borrowed = Distinct(append(p.Taken, shared...)), Distinct(append(p.Borrowed, shared...))
	p.differences = Distinct(append(p.differences, s.differenceNotes(program, differences)...))
	if posed.Missed == nil {
		return
	}
	if i := slices.IndexFunc(p.missed, func(m missedLetters) bool { return slices.Equal(m.letters, posed.Missed) }); i >= 0 {
		p.missed[i].programs = Distinct(append(p.missed[i].programs, name))
	} else {
		p.missed = append(p.missed, missedLetters{posed.Missed, []string{name}})
	}
}

func declarations(program *programs.Program) (words []string) {
	for _, letter := range program.Letters() {
		if letter.Negated {
			words = append(words, letter.Name+" is -"+letter.Rival)
		} else if letter.Rival != "" {
			words = append(words, letter.Name+" is "+letter.Rival)
		}
	}
	return words
}

// sharedInputNotes says which values a program took from each earlier one.
func (s Names) sharedInputNotes(program *programs.Program, shared []bench.SharedInput) (notes []string) {
	values := map[*programs.Program][]bench.Given{}
	for _, input := range shared {
		values[input.From] = append(values[input.From], input.Given)
	}
	for _, source := range s.Programs {
		if taken := values[source]; taken != nil {
			notes = append(notes, fmt.Sprintf("%s%s from %s, in place of its own.", s.Of(program), Clause(" takes ", Assignments(taken)), s.Of(source)))
			delete(values, source)
		}
	}
	return notes
}

// differenceNotes has a line for each earlier program, with the values of one result.
func (s Names) differenceNotes(program *programs.Program, differences []bench.Difference) (notes []string) {
	for len(differences) > 0 {
		first := differences[0]
		var others []string
		differences = slices.DeleteFunc(slices.Clone(differences[1:]), func(d bench.Difference) bool {
			if d.Earlier == first.Earlier {
				others = append(others, d.Result)
			}
			return d.Earlier == first.Earlier
		})
		notes = append(notes, fmt.Sprintf("results of one name differ: %s is %s in %s and %s in %s%s", first.Result,
			first.EarlierGave, s.Of(first.Earlier), first.Value, s.Of(program), Clause("; see also ", others)))
	}
	return notes
}

// Judge takes the likeness of the programs. Results of one name are bound to differ
// between methods that are alike by stage, and the likeness has a note on that.
func (p *Posing) Judge(likeness bench.Likeness) {
	if p.Likeness = likeness; likeness.ByStage() {
		p.differences = nil
	}
}

func (p *Posing) missedNotes() (notes []string) {
	for _, m := range p.missed {
		subject, verb := "letters ", " do not reach "
		if len(m.letters) == 1 {
			subject, verb = "letter ", " does not reach "
		}
		notes = append(notes, Clause(subject, m.letters)+Clause(verb, m.programs))
	}
	return notes
}

// Warnings each begin with "warning: ".
func (p *Posing) Warnings() (warnings []string) {
	for _, doubt := range p.missedNotes() {
		warnings = append(warnings, "warning: the "+doubt+", so the programs may not solve one problem")
	}
	if p.sheetMissed && !p.tied {
		warnings[len(warnings)-1] += `; a sheet can name a rival's letters, with lines such as "letter d is -c"`
	}
	for _, doubt := range p.differences {
		warnings = append(warnings, "warning: "+doubt)
	}
	return append(warnings, Present(p.Likeness.Warning())...)
}

// Notes repeat the warnings, since a table or a chart is quoted without them.
func (p *Posing) Notes() []string { return slices.Concat(p.Taken, p.Doubts()) }

// Doubts are the warnings as sentences, with any note on the likeness.
func (p *Posing) Doubts() []string {
	notes := Present(p.Likeness.Note())
	for _, doubt := range p.missedNotes() {
		notes = append(notes, "The "+doubt+".")
	}
	for _, doubt := range p.differences {
		notes = append(notes, strings.ToUpper(doubt[:1])+doubt[1:]+".")
	}
	return notes
}

// Assignments writes each value as in "a=3".
func Assignments(given []bench.Given) (set []string) {
	for _, g := range given {
		set = append(set, g.Letter+"="+Shorten(g.Value, 70))
	}
	return set
}

// Distinct leaves out the lines that several plans or programs would repeat.
func Distinct(lines []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(lines, func(line string) bool {
		repeated := seen[line]
		seen[line] = true
		return repeated
	})
}

// Present leaves out the lines that are empty.
func Present(lines ...string) []string {
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// Clause lists items after some words, and is nothing if there are none.
func Clause(words string, items []string) string {
	const most = 16
	if len(items) == 0 {
		return ""
	}
	if len(items) > most {
		return fmt.Sprintf("%s%s and %d more", words, strings.Join(items[:most], ", "), len(items)-most)
	}
	return words + strings.Join(items, ", ")
}
