package caption

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// This file has the questions by which a turn is known: what was in gear with what.

// isCalled also knows the givers that have no wheels, such as "one". It leaves out the store's columns.
func isCalled(axis engine.Axis, name string) bool { return axis < 0 && axis.String() == name }

// geared finds the train, in the mill or the counting apparatus, by which one axis drives another.
func (n *narrator) geared(from, to string) (engine.Train, bool) {
	receiver := axisCalled(to)
	for _, trains := range [...][]engine.Train{n.turn.Trains, n.turn.CounterTrains} {
		if i := slices.IndexFunc(trains, func(t engine.Train) bool { return t.Received && t.To == receiver && isCalled(t.From, from) }); i >= 0 {
			return trains[i], true
		}
	}
	return engine.Train{}, false
}

// gives reports whether figures pass from one axis to another.
func (n *narrator) gives(from, to string) bool {
	receiver := axisCalled(to)
	passes := func(t engine.Train) bool {
		return t.Received && t.Figures && t.To == receiver && isCalled(t.From, from)
	}
	return slices.ContainsFunc(n.turn.Trains, passes) || slices.ContainsFunc(n.turn.CounterTrains, passes)
}

// steps gives the cages by which an axis steps up, or down if negative.
func (n *narrator) steps(name string) mechanism.Cage {
	t, _ := n.geared(name, name)
	return t.Stepping
}

func (n *narrator) retains(name string) bool { return n.gives(name, name) && n.steps(name) == 0 }

// train finds the first that moves figures from one axis to another, and passes a test.
func (n *narrator) train(passes func(engine.Train) bool) (engine.Train, bool) {
	i := slices.IndexFunc(n.turn.Trains, func(t engine.Train) bool { return t.Figures && t.Received && t.From != t.To && passes(t) })
	if i < 0 {
		return engine.Train{}, false
	}
	return n.turn.Trains[i], true
}

// receivers gives the axes that a giver turns one way.
func (n *narrator) receivers(from engine.Axis, direction mechanism.Direction, wanted func(engine.Axis) bool) (axes []engine.Axis) {
	for _, t := range n.turn.Trains {
		if t.Figures && t.Received && t.From == from && t.To != from && t.Direction == direction && wanted(t.To) {
			axes = append(axes, t.To)
		}
	}
	return axes
}
