package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// A posing gathers what tells whether the programs of a study had one problem.
type posing struct {
	taken       []string // notes of the values that a program had from elsewhere
	borrowed    []string // those of them in which it lost values of its own
	missed      []missedLetters
	differences []string
	likeness    bench.Likeness
	// tied tells that some "letter" lines were used, and sheetMissed that more might help.
	tied, sheetMissed bool
}

type missedLetters struct{ letters, programs []string }

func (p *posing) add(s *Study, program *programs.Program, posed bench.Posing, borrowed []bench.SharedInput, differences []bench.Difference) {
	name := s.name(program)
	p.tied = p.tied || posed.Rival != nil
	p.sheetMissed = p.sheetMissed || posed.Missed != nil && program.Kind() == programs.Sheet
	if posed.Rival != nil {
		p.taken = append(p.taken, fmt.Sprintf("%s is read in the letters of %s%s.", name, s.name(posed.Rival), clause(": ", declarations(program))))
	}
	if posed.Translated != nil {
		p.taken = append(p.taken, "In its own letters, "+name+clause(" is given ", assignments(posed.Translated))+".")
	}
	shared := s.sharedInputNotes(program, borrowed)
	p.taken, p.borrowed = distinct(append(p.taken, shared...)), distinct(append(p.borrowed, shared...))
	p.differences = distinct(append(p.differences, s.differenceNotes(program, differences)...))
	if posed.Missed == nil {
		return
	}
	if i := slices.IndexFunc(p.missed, func(m missedLetters) bool { return slices.Equal(m.letters, posed.Missed) }); i >= 0 {
		p.missed[i].programs = distinct(append(p.missed[i].programs, name))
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
func (s *Study) sharedInputNotes(program *programs.Program, shared []bench.SharedInput) (notes []string) {
	values := map[*programs.Program][]bench.Given{}
	for _, input := range shared {
		values[input.From] = append(values[input.From], input.Given)
	}
	for _, source := range s.Programs {
		if taken := values[source]; taken != nil {
			notes = append(notes, fmt.Sprintf("%s%s from %s, in place of its own.", s.name(program), clause(" takes ", assignments(taken)), s.name(source)))
			delete(values, source)
		}
	}
	return notes
}

// differenceNotes has a line for each earlier program, with the values of one result.
func (s *Study) differenceNotes(program *programs.Program, differences []bench.Difference) (notes []string) {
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
			first.EarlierGave, s.name(first.Earlier), first.Value, s.name(program), clause("; see also ", others)))
	}
	return notes
}

// judge takes the likeness of the programs. Results of one name are bound to differ
// between methods that are alike by stage, and the likeness has a note on that.
func (p *posing) judge(likeness bench.Likeness) {
	if p.likeness = likeness; likeness.ByStage() {
		p.differences = nil
	}
}

func (p *posing) missedNotes() (notes []string) {
	for _, m := range p.missed {
		subject, verb := "letters ", " do not reach "
		if len(m.letters) == 1 {
			subject, verb = "letter ", " does not reach "
		}
		notes = append(notes, clause(subject, m.letters)+clause(verb, m.programs))
	}
	return notes
}

func (p *posing) warnings() (warnings []string) {
	for _, doubt := range p.missedNotes() {
		warnings = append(warnings, "warning: the "+doubt+", so the programs may not solve one problem")
	}
	if p.sheetMissed && !p.tied {
		warnings[len(warnings)-1] += `; a sheet can name a rival's letters, with lines such as "letter d is -c"`
	}
	for _, doubt := range p.differences {
		warnings = append(warnings, "warning: "+doubt)
	}
	return append(warnings, present(p.likeness.Warning())...)
}

// notes repeat the warnings, since a table or a chart is quoted without them.
func (p *posing) notes() []string { return slices.Concat(p.taken, p.doubts()) }

func (p *posing) doubts() []string {
	notes := present(p.likeness.Note())
	for _, doubt := range p.missedNotes() {
		notes = append(notes, "The "+doubt+".")
	}
	for _, doubt := range p.differences {
		notes = append(notes, strings.ToUpper(doubt[:1])+doubt[1:]+".")
	}
	return notes
}

func assignments(given []bench.Given) (set []string) {
	for _, g := range given {
		set = append(set, g.Letter+"="+report.Shorten(g.Value, 70))
	}
	return set
}
