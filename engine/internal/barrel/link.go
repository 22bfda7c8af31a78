package barrel

import (
	"slices"
	"strings"
	"sync"
)

// An ID is a vertical's place among those of all the barrels.
type ID int16

// Rest is the ID at which a barrel waits for the next card.
const Rest ID = -1

// A Link is a branch with its vertical looked up.
type Link struct {
	Branch
	Target ID
}

// Linked is a vertical with its branches looked up.
type Linked struct {
	Vertical
	Barrel string
	Links  []Link
	Carry  Span
}

// Path names the vertical as a branch from another barrel does.
func (v *Linked) Path() string { return v.Barrel + "/" + v.Name }

// A Set is all the barrels, laid end to end, and the ways into them.
type Set struct {
	Verticals []Linked
	Starts    [StartEnd][]Link
}

// Barrels returns the one Set, which is never changed. A branch to a name that
// no vertical has leads to Rest; a test sees that there is none.
var Barrels = sync.OnceValue(func() *Set {
	var set Set
	for _, b := range All() {
		for _, v := range b.Verticals {
			set.Verticals = append(set.Verticals, Linked{Vertical: v, Barrel: b.Name, Carry: v.Span()})
		}
	}
	for i := range set.Verticals {
		v := &set.Verticals[i]
		v.Links = set.link(v.Barrel, v.Next)
	}
	for start := range StartEnd {
		set.Starts[start] = set.link("", start.Branches())
	}
	return &set
})

func (s *Set) link(from string, branches []Branch) []Link {
	var links []Link
	for _, branch := range branches {
		barrel, name, elsewhere := strings.Cut(branch.To, "/")
		if !elsewhere {
			barrel, name = from, branch.To
		}
		target := slices.IndexFunc(s.Verticals, func(v Linked) bool { return v.Barrel == barrel && v.Name == name })
		links = append(links, Link{branch, ID(target)})
	}
	return links
}
