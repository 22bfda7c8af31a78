package programs

import (
	"embed"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/deck"
)

//go:embed catalogue/*.sheet
var catalogueFiles embed.FS

// A Year is when a program was written, or 0 if its page has no date.
type Year int

// A CatalogueEntry places a built-in program among the others.
type CatalogueEntry struct {
	Name   string
	Author string
	Year   Year
	// Problem is in the same words for programs that pose the same one. It is
	// empty for a program that has no rival.
	Problem string
	// StopsAt tells what the rows leave, if that is short of a solution.
	StopsAt string
}

const (
	babbage  = "Charles Babbage"
	menabrea = "Luigi Menabrea"
	lovelace = "Ada Lovelace"
	ours     = "millwork"

	twoEquations     = "two linear equations"
	threeEquations   = "three linear equations"
	fourEquations    = "four linear equations"
	threeRemaining   = "the equations that l19 and l21 leave"
	oneCoefficient   = "one coefficient of a product of series"
	productOfSeries  = "a product of two series"
	laplaceTerms     = "terms of a Laplace coefficient"
	radiusVector     = "the elliptic radius vector"
	weightedMean     = "(ab + cd) / (a + c)"
	power            = "a number times a power"
	bernoulliNumbers = "Bernoulli numbers"
)

// CatalogueEntries describes the programs of [Catalogue]. Both are in the order of
// each author's pages, which no sorting of the names gives.
func CatalogueEntries() []CatalogueEntry {
	return []CatalogueEntry{
		{"l1", babbage, 1837, twoEquations, ""},
		{"l1-x", babbage, 1837, twoEquations, ""},
		{"l2", babbage, 1837, "", ""},
		{"l4-1", babbage, 1837, "", ""},
		{"l4", babbage, 1837, twoEquations, "one equation, undivided"},
		{"l4-3", babbage, 1837, twoEquations, "one equation, undivided"},
		{"l5", babbage, 1837, threeEquations, "two equations"},
		{"l6", babbage, 0, threeEquations, "two equations"},
		{"l7", babbage, 1837, fourEquations, "three equations"},
		{"l8", babbage, 1837, "", ""},
		{"l9", babbage, 1837, "", ""},
		{"l10", babbage, 1837, "", ""},
		{"l11-1", babbage, 1837, "", ""},
		{"l11-2", babbage, 1837, "", ""},
		{"l12", babbage, 1837, laplaceTerms, ""},
		{"l13", babbage, 1837, oneCoefficient, ""},
		{"l14-1", babbage, 0, oneCoefficient, ""},
		{"l14-2", babbage, 0, productOfSeries, ""},
		{"l15", babbage, 1837, threeEquations, ""},
		{"l16", babbage, 1838, threeEquations, "three equations in two unknowns"},
		{"l16-twice", babbage, 1838, threeEquations, "three equations in one unknown, undivided"},
		{"l17", babbage, 1838, radiusVector, ""},
		{"l17-1838", babbage, 1838, radiusVector, ""},
		{"l18", babbage, 1841, radiusVector, ""},
		{"l18-1841", babbage, 1841, radiusVector, ""},
		{"l19", babbage, 1840, fourEquations, "three equations"},
		{"l20", babbage, 1840, threeRemaining, ""},
		{"l19-20", babbage, 1840, fourEquations, ""},
		{"l21", babbage, 1840, fourEquations, "three equations"},
		{"l22", babbage, 1840, threeRemaining, "one equation, undivided"},
		{"l21-22", babbage, 1840, fourEquations, "one equation, undivided"},
		{"l23", babbage, 1838, productOfSeries, ""},
		{"l24-1", babbage, 0, laplaceTerms, ""},
		{"l24-2", babbage, 0, "", ""},
		{"l25", babbage, 0, radiusVector, ""},
		{"l26-1", babbage, 0, weightedMean, ""},
		{"l26-2", babbage, 0, weightedMean, ""},
		{"menabrea", menabrea, 1842, twoEquations, ""},
		{"menabrea-8", menabrea, 1842, twoEquations, ""},
		{"menabrea-cos", menabrea, 1842, "", ""},
		{"menabrea-power", menabrea, 1842, power, ""},
		{"note-b", lovelace, 1843, power, ""},
		{"note-b-2", lovelace, 1843, "", ""},
		{"note-d", lovelace, 1843, twoEquations, ""},
		{"note-e", lovelace, 1843, "", ""},
		{"note-e-cycle", lovelace, 1843, "", ""},
		{"note-e-divide", lovelace, 1843, "", ""},
		{"note-f", lovelace, 1843, "", "one equation, undivided"},
		{"note-g", lovelace, 1843, bernoulliNumbers, ""},
		{"note-g-1843", lovelace, 1843, bernoulliNumbers, ""},
		{"note-g-all", lovelace, 1843, bernoulliNumbers, ""},
		{"bernoulli", ours, 0, bernoulliNumbers, ""},
		{"rosette", ours, 0, "", ""},
	}
}

// Catalogue lists the names of the built-in programs, for [Open].
func Catalogue() (names []string) {
	for _, entry := range CatalogueEntries() {
		names = append(names, entry.Name)
	}
	return names
}

func catalogued(name string) (decoded string, found bool) {
	if decoded, found := deck.Catalogue(name); found {
		return decoded, true
	}
	data, err := catalogueFiles.ReadFile("catalogue/" + name + ".sheet")
	// A checkout may have changed the line endings.
	return strings.ReplaceAll(string(data), "\r\n", "\n"), err == nil
}
