package main

import (
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// compiledMethods are those that the generator writes out. Any other method is
// interpreted, so a new one needs nothing from here.
var compiledMethods = [][]string{
	{"tables=yes", "tables=no"}, {"restore=overlapped", "restore=after"}, {"multiplier=lowest", "multiplier=highest"},
	{"align=after", "align=overlapped"}, {"multiples=nine", "multiples=five"}, {"division=two-turn", "division=one-turn"},
}

func methodsNamed(names ...string) barrel.Methods {
	return barrel.MethodsWhere(func(m barrel.Method) bool { return slices.Contains(names, m.Key()+"="+m.Value()) })
}

// methodsWith is the first method of each key, unless another is named.
func methodsWith(names ...string) (methods barrel.Methods) {
	for _, values := range compiledMethods {
		methods |= methodsNamed(values[max(slices.IndexFunc(values, func(v string) bool { return slices.Contains(names, v) }), 0)])
	}
	return methods
}

// A source is the built-in barrels with all the compiled methods, and their tests of plan keys left in.
type source struct {
	set       *barrel.Set
	verticals []vertical
	entrances map[barrel.ID]bool // the verticals that need a function
}

// A vertical has its moves in the form in which they are written out.
type vertical struct {
	*barrel.Linked
	mill     []barrel.Move // in an order in which they can be made one after another
	counting []barrel.Move
}

// shared is the fate of a giver that a later move of the turn still needs.
const shared = barrel.FateEnd

// compiledLayers has every compiled method, and the first value of each other key.
// Both the code and its digests are made from it, so they cannot disagree.
func compiledLayers() *barrel.Layers {
	compiled := methodsNamed(slices.Concat(compiledMethods...)...)
	first := barrel.MethodsWhere(func(m barrel.Method) bool { return m.Value() == barrel.Values(m.Key())[0] })
	return barrel.Lay(barrel.Separate(compiled|first)...).Partly(first, compiled)
}

func readSource(layers *barrel.Layers) (*source, error) {
	set, err := layers.Link()
	if err != nil {
		return nil, err
	}
	s := &source{set: set, entrances: map[barrel.ID]bool{}}
	for i := range set.Verticals {
		v := &set.Verticals[i]
		if i := slices.IndexFunc(v.Moves, beyondGenerator); i >= 0 {
			return nil, fmt.Errorf("%s: the generator cannot write %q; put it in a method's own file, which is interpreted", v.Path(), v.Moves[i].Words())
		}
		s.verticals = append(s.verticals, inSequence(v))
	}
	return s, s.checkTables()
}

func beyondGenerator(m barrel.Move) bool {
	return m.From == barrel.Constant || m.By > 1 || m.Raised < 0 || m.Raised > 1 ||
		slices.ContainsFunc(m.If, func(t barrel.Test) bool { return feeling[t.Lever] == "" })
}

// inSequence joins each "keep" to the move before it, and empties a giver only in the last move that needs it.
func inSequence(linked *barrel.Linked) vertical {
	v := vertical{Linked: linked}
	for _, move := range linked.Moves {
		last := len(v.mill) - 1
		switch {
		case move.Counts():
			v.counting = append(v.counting, move)
		case move.Fate == barrel.Retained && move.If == nil && last >= 0 &&
			v.mill[last].From == move.From && v.mill[last].Part == move.Part && v.mill[last].If == nil:
			v.mill[last].Fate = barrel.Retained
		default:
			v.mill = append(v.mill, move)
		}
	}
	for i := range v.mill {
		move := &v.mill[i]
		if move.Fate == barrel.Emptied && !move.From.IsSector() && slices.ContainsFunc(v.mill[i+1:], func(later barrel.Move) bool {
			return !later.From.IsSector() && later.From.Members()&move.From.Members() != 0 &&
				(later.Part == move.Part || later.Part == barrel.Whole) && !barrel.Exclusive(later.If, move.If)
		}) {
			move.Fate = shared
		}
	}
	return v
}
