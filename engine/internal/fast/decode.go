package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// A turn is some moves of a vertical, sorted into the stages in which the interpreter makes them.
type turn struct {
	vertical *barrel.Linked
	moves    barrel.MoveSet
	trains   []train // to the mill and the store
	counts   []train // to the counting apparatus
	givers   []giver
	// stepsTable is the cages by which all nine table axes step up. They are then left out of the givers' figures.
	stepsTable mechanism.Cage

	routes       bool // the table or its origin may move
	changesTable bool // the register of a table axis may change
	fillsTable   bool // a table axis receives
	selects      bool

	times ledger.Count // that it has been made plainly
}

// A train is a move that has receivers. The chosen multiple and figure are settled in it.
type train struct {
	barrel.Move
	receivers []receiver
	byOffset  bool // it meets head and tail higher by the reading of the offset
	// given is its number in the present turn. A train to the counters has count in place of the figures.
	given  Register
	count  count
	absent bool // its giver is a column that the cards do not name, so nothing is in gear
}

// primer is the one more that a counter takes from "and 1".
func (t *train) primer() count {
	if t.Primed {
		return 1
	}
	return 0
}

// A receiver is one axis, head and tail together, the selectors, or one kind of store column.
type receiver struct {
	axis  barrel.Axis
	sense mechanism.Direction
}

// A giver is an axis that gives off, however many moves name it.
type giver struct {
	axis          barrel.Axis
	figures, sign fate
	by            mechanism.Cage // that it steps up
}

// A fate is what becomes of the figures of an axis, or of its sign.
type fate uint8

// A later fate overrules an earlier one.
const (
	stands fate = iota
	emptied
	retained
	stepped
	steppedOut
	steppedWithOthers // as part of a joined axis, or of the whole table
)

func decode(v *barrel.Linked, moves barrel.MoveSet, figure mechanism.Digit) *turn {
	t := &turn{vertical: v, moves: moves, selects: v.Selects}
	var givers [barrel.One]giver
	for i, move := range v.Moves {
		if !moves.Has(i) {
			continue
		}
		if move.From == barrel.Choice {
			move.From, move.Number = barrel.Constant, barrel.Number(figure)
		}
		if !move.From.IsSector() {
			t.enterGiver(&givers, &move, figure)
		}
		if len(move.To) > 0 {
			t.enterTrain(move, figure)
		}
	}
	for axis, g := range givers {
		if g.axis = barrel.Axis(axis); g.sign != stands || g.figures != stands && g.figures != steppedWithOthers {
			t.givers = append(t.givers, g)
			t.routes = t.routes || g.axis == barrel.Origin
			t.changesTable = t.changesTable || g.axis.InTable() && (g.figures != retained || g.sign != stands)
		}
	}
	t.changesTable = t.changesTable || t.fillsTable
	t.routes = t.routes || t.changesTable || t.stepsTable != 0
	return t
}

// members lists the axes for which one stands.
func members(a barrel.Axis, figure mechanism.Digit) (axes []barrel.Axis) {
	if a == barrel.Chosen {
		return []barrel.Axis{barrel.NoMultiple + barrel.Axis(figure)}
	}
	if a == barrel.Selectors {
		return []barrel.Axis{a}
	}
	for member := range barrel.One {
		if a.Members().Has(member) {
			axes = append(axes, member)
		}
	}
	return axes
}

func (t *turn) enterGiver(givers *[barrel.One]giver, move *barrel.Move, figure mechanism.Digit) {
	is := [...]fate{
		barrel.Emptied: emptied, barrel.Retained: retained, barrel.SteppedUp: stepped, barrel.SteppedDown: stepped, barrel.SteppedOut: steppedOut,
	}[move.Fate]
	switch {
	case is == stepped && move.From == barrel.Table:
		is, t.stepsTable = steppedWithOthers, move.Stepping()
	case is == stepped && move.From.IsJoined():
		is, givers[move.From] = steppedWithOthers, giver{figures: stepped, by: move.Stepping()}
	}
	for _, axis := range members(move.From, figure) {
		g := &givers[axis]
		if move.Part != barrel.Sign && is > g.figures {
			g.figures, g.by = is, move.Stepping()
		}
		if move.Part != barrel.Figures {
			g.sign = max(g.sign, is)
		}
	}
}

func (t *turn) enterTrain(move barrel.Move, figure mechanism.Digit) {
	tr := train{Move: move}
	if move.From == barrel.Chosen {
		tr.From = barrel.NoMultiple + barrel.Axis(figure)
	}
	for _, to := range move.To {
		axes := []barrel.Axis{to}
		if to != barrel.Both {
			axes = members(to, figure)
		}
		for _, axis := range axes {
			tr.receivers = append(tr.receivers, receiver{axis, move.Sense(to)})
		}
		t.routes, t.fillsTable = t.routes || to == barrel.Origin, t.fillsTable || to.InTable()
	}
	if tr.byOffset = move.From.InTable() || move.Meets == barrel.AtHead; move.Counts() {
		t.counts = append(t.counts, tr)
	} else {
		t.trains = append(t.trains, tr)
	}
}
