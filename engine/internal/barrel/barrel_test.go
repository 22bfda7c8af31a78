package barrel

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryBranchLeadsSomewhereAndEveryVerticalIsLedTo(t *testing.T) {
	set := Barrels()
	links := slices.Concat(set.Starts[:]...)
	for _, v := range set.Verticals {
		links = append(links, v.Links...)
	}
	reached := map[ID]bool{}
	for _, link := range links {
		assert.NotEqual(t, Rest, link.Target, link.To)
		reached[link.Target] = true
	}
	for id, v := range set.Verticals {
		assert.True(t, reached[ID(id)], v.Path())
		assert.Equal(t, id, slices.IndexFunc(set.Verticals, func(w Linked) bool { return w.Path() == v.Path() }))
	}
}

func TestATurnThatMovesNothingIsMarkedAsWaiting(t *testing.T) {
	for _, v := range Barrels().Verticals {
		assert.Equal(t, len(v.Moves) == 0, v.Waits, v.Path())
		assert.Regexp(t, `^[A-Z].*\.$`, v.Says)
	}
}

// Bromley (p. 206) gives a barrel 50 to 100 verticals.
func TestEveryBarrelCouldBeBuilt(t *testing.T) {
	for _, b := range All() {
		assert.LessOrEqual(t, len(b.Verticals), 50, b.Name)
	}
}

func TestTheModelNamesEveryException(t *testing.T) {
	model, err := os.ReadFile("../../../docs/model.md")
	require.NoError(t, err)
	for _, v := range Barrels().Verticals {
		for _, exception := range v.Exceptions() {
			_, row, _ := strings.Cut(strings.ToLower(string(model)), "\n| "+string(exception)+" |")
			row, _, _ = strings.Cut(row, "\n")
			assert.Contains(t, row, "`"+v.Name+"`", "%s: %s", v.Path(), exception)
		}
	}
}
