package bench

import (
	"cmp"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/programs"
)

// An origin is what a run starts from. The second half of a program ends on the
// same values as the whole, and only their origins tell them apart.
type origin struct {
	entry   programs.CatalogueEntry // zero for a user's program
	letters []string                // its own, and those that it says a rival uses
	numbers []string                // of a sheet's inputs, without signs or zeros
}

// entryOf is zero for a user's program, whatever its name.
func entryOf(program *programs.Program) programs.CatalogueEntry {
	for _, entry := range programs.CatalogueEntries() {
		if entry.Name == program.Name() {
			if builtIn, err := programs.Open(entry.Name); err == nil && builtIn.Text() == program.Text() {
				return entry
			}
		}
	}
	return programs.CatalogueEntry{}
}

func originOf(job *programs.Job, entry programs.CatalogueEntry) origin {
	o := origin{entry: entry}
	inputs := job.Inputs()
	for i, letter := range job.Program().Letters() {
		if !inputs[i].Constant {
			o.letters = append(o.letters, letter.Name, cmp.Or(letter.Rival, letter.Name))
		}
		number := inputs[i].Number.Decimal(job.Decimals())
		if strings.Contains(number, ".") {
			number = strings.TrimRight(number, "0")
		}
		if number = strings.TrimSuffix(strings.TrimLeft(number, "-0"), "."); number != "" {
			o.numbers = append(o.numbers, number)
		}
	}
	return o
}

// differs reports whether two runs are known to start from different problems. One sheet
// may have a constant that the other does without, so each must have a number of its own.
func (o origin) differs(other origin) bool {
	if o.entry.Name != "" && other.entry.Name != "" {
		return cmp.Or(o.entry.Problem, o.entry.Name) != cmp.Or(other.entry.Problem, other.entry.Name)
	}
	sharesLetter := slices.ContainsFunc(o.letters, func(letter string) bool { return slices.Contains(other.letters, letter) })
	return !sharesLetter && o.hasNumberBeyond(other) && other.hasNumberBeyond(o)
}

func (o origin) hasNumberBeyond(other origin) bool {
	return slices.ContainsFunc(o.numbers, func(number string) bool { return !slices.Contains(other.numbers, number) })
}

func (o origin) words() string { return cmp.Or(o.entry.Problem, "inputs of its own") }
