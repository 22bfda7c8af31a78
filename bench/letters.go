package bench

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs"
)

// A Posing tells how the letters of a comparison or a sweep came to one program.
type Posing struct {
	// Rival is the sheet in whose letters the program's "letter" lines are read.
	// It is nil if there are no such lines, or no sheet has the letters they name.
	Rival *programs.Program
	// Translated holds the Given values that it took under other letters than
	// they were given, as it has them.
	Translated []Given
	// Missed lists the letters that were given or drawn for another program, and
	// that this one does not take.
	Missed []string
}

// A term is an input in the letters that the sheets of a study have in common.
type term struct {
	letter  string
	negated bool
}

// convert takes a value of the input to that of the common letter, or back.
func (t term) convert(value string) string {
	if t.negated {
		return programs.Negate(value)
	}
	return value
}

// A comparedProgram is one of the programs of a comparison.
type comparedProgram struct {
	Posing
	program *programs.Program
	letters []programs.Letter
	inputs  map[string]programs.InputIndex // by their own letters
	rival   *comparedProgram
	terms   []term                         // by input
	byTerm  map[string]programs.InputIndex // by the common letters
	given   []givenInput
}

// A givenInput is a Given value as one sheet takes it.
type givenInput struct {
	input      programs.InputIndex
	value      string
	from       Given
	translated bool
}

// A problem is what every program of a study is asked.
type problem map[*programs.Program]*comparedProgram

// pose matches the letters of the programs, and hands each its given values.
func pose(all []*programs.Program, given []Given) (problem, error) {
	posed := problem{}
	var compared []*comparedProgram
	for _, program := range all {
		if posed[program] == nil {
			posed[program] = newComparedProgram(program)
			compared = append(compared, posed[program])
		}
	}
	for _, p := range compared {
		p.findRival(compared)
	}
	for _, p := range compared {
		p.findTerms()
	}
	for _, g := range given {
		if err := give(compared, g); err != nil {
			return nil, err
		}
	}
	for _, p := range compared {
		for _, g := range p.given {
			if g.translated {
				p.Translated = append(p.Translated, Given{p.letters[g.input].Name, g.value})
			}
		}
	}
	return posed, nil
}

func newComparedProgram(program *programs.Program) *comparedProgram {
	p := &comparedProgram{program: program, letters: program.Letters(), inputs: map[string]programs.InputIndex{}, byTerm: map[string]programs.InputIndex{}}
	for i, letter := range p.letters {
		p.inputs[letter.Name] = programs.InputIndex(i)
	}
	return p
}

func (p *comparedProgram) declares() bool {
	return slices.ContainsFunc(p.letters, func(l programs.Letter) bool { return l.Rival != "" })
}

// findRival takes the first sheet that has every letter which this one names,
// and prefers one that names none itself.
func (p *comparedProgram) findRival(compared []*comparedProgram) {
	if !p.declares() {
		return
	}
	for _, other := range compared {
		if other.answers(p) && (p.rival == nil || p.rival.declares() && !other.declares()) {
			p.rival, p.Rival = other, other.program
		}
	}
}

// answers is false for a sheet that is itself read in the letters of the asker,
// and for one with the same "letter" lines, which is on the asker's side.
func (p *comparedProgram) answers(asker *comparedProgram) bool {
	for r := p; r != nil; r = r.rival {
		if r == asker {
			return false
		}
	}
	alike := true
	for _, letter := range asker.letters {
		if letter.Rival == "" {
			continue
		}
		if _, has := p.inputs[letter.Rival]; !has {
			return false
		}
		own, has := p.inputs[letter.Name]
		alike = alike && has && p.letters[own] == letter
	}
	return !alike
}

func (p *comparedProgram) findTerms() {
	for i := range p.letters {
		t := p.termOf(programs.InputIndex(i))
		p.terms, p.byTerm[t.letter] = append(p.terms, t), programs.InputIndex(i)
	}
}

func (p *comparedProgram) termOf(input programs.InputIndex) term {
	letter := p.letters[input]
	if p.rival == nil || letter.Rival == "" {
		return term{letter: letter.Name}
	}
	t := p.rival.termOf(p.rival.inputs[letter.Rival])
	return term{t.letter, t.negated != letter.Negated}
}

// isCommon reports whether the others know an input by the sheet's own letter.
func (p *comparedProgram) isCommon(input programs.InputIndex) bool {
	return p.terms[input] == term{letter: p.letters[input].Name}
}

// give hands one value to every program that it reaches. Some sheet must have its letter.
func give(compared []*comparedProgram, given Given) error {
	var common, declared []term
	var complaints []string
	// A program that has it as a parameter was written out with it already.
	count := len(compared)
	compared = slices.DeleteFunc(slices.Clone(compared), func(p *comparedProgram) bool {
		_, isParameter := p.program.FindParameter(given.Letter)
		return isParameter
	})
	for _, p := range compared {
		switch input, err := p.program.FindInput(given.Letter); {
		case err != nil:
			complaints = append(complaints, err.Error())
		case p.isCommon(input):
			common = append(common, p.terms[input])
		default:
			declared = append(declared, p.terms[input])
		}
	}
	if len(complaints) == count {
		return errors.New(strings.Join(slices.Compact(complaints), "\n"))
	}
	for _, p := range compared {
		if taken, reached := p.reach(given, common, declared); !reached {
			p.Missed = append(p.Missed, given.Letter)
		} else if err := p.take(taken); err != nil {
			return err
		}
	}
	return nil
}

// reach finds the input that a given letter means. The letter is read as a common
// one if it can be, then as the sheet's own, and last as that of a sheet which
// declares it.
func (p *comparedProgram) reach(given Given, common, declared []term) (givenInput, bool) {
	translate := func(meanings []term) (givenInput, bool) {
		for _, meaning := range meanings {
			if input, has := p.byTerm[meaning.letter]; has {
				sign := term{negated: meaning.negated != p.terms[input].negated}
				return givenInput{input, sign.convert(given.Value), given, true}, true
			}
		}
		return givenInput{}, false
	}
	own, err := p.program.FindInput(given.Letter)
	if taken, reached := translate(common); reached && (err != nil || !p.isCommon(own)) {
		return taken, true
	}
	if err == nil {
		return givenInput{own, given.Value, given, false}, true
	}
	return translate(declared)
}

// take lets a value under the sheet's own letter prevail over a translated one.
func (p *comparedProgram) take(g givenInput) error {
	i := slices.IndexFunc(p.given, func(earlier givenInput) bool { return earlier.input == g.input })
	if i < 0 {
		p.given = append(p.given, g)
		return nil
	}
	kept := &p.given[i]
	if !kept.translated && !g.translated || kept.from.Letter == g.from.Letter {
		return fmt.Errorf(`%s is set twice; a letter with an accent needs quotes, as in "a'=5"`, g.from.Letter)
	}
	if !g.translated {
		*kept, g = g, *kept
	}
	if !sameValue(kept.value, g.value) {
		p.Missed = append(p.Missed, g.from.Letter)
	}
	return nil
}

func sameValue(a, b string) bool {
	// Negate makes the signs plain.
	a, b = programs.Negate(a), programs.Negate(b)
	x, isX := new(big.Rat).SetString(a)
	y, isY := new(big.Rat).SetString(b)
	return a == b || isX && isY && x.Cmp(y) == 0
}

func (p *comparedProgram) isGiven(input programs.InputIndex) bool {
	return slices.ContainsFunc(p.given, func(g givenInput) bool { return g.input == input })
}

// setGiven gives a job of the program its given values.
func (p *comparedProgram) setGiven(job *programs.Job) error {
	for _, g := range p.given {
		err := job.Set(p.letters[g.input].Name, g.value)
		if err != nil && g.translated {
			return fmt.Errorf("%w (the value is that given for %s)", err, g.from.Letter)
		} else if err != nil {
			return err
		}
	}
	return nil
}
