package caption

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

func tableAxis(f figure) engine.Axis { return axisCalled("T" + string('0'+rune(f))) }

func inTable(a engine.Axis) bool { return a <= tableAxis(1) && a >= tableAxis(9) }

// isMultiple checks that a table axis holds so many times the first. A user's
// verticals may leave anything there.
func (n *narrator) isMultiple(f figure) bool {
	factor, _ := new(big.Int).SetString(n.multiple(1).figures, 10)
	multiple, _ := new(big.Int).SetString(n.multiple(f).figures, 10)
	return factor.Mul(factor, big.NewInt(int64(f))).Cmp(multiple) == 0
}

func (n *narrator) tableIsComplete() bool {
	return !slices.ContainsFunc([]figure{9, 8, 7, 6, 5, 4, 3, 2}, func(f figure) bool { return !n.isMultiple(f) })
}

// times words what a table axis holds.
func (n *narrator) times(f figure) string {
	if !n.isMultiple(f) {
		return n.multiple(f).at(n.point).String()
	}
	return fmt.Sprintf("%d × %v = %v", f, n.multiple(1).at(n.point), n.multiple(f).at(n.point))
}

// laying words how a number reaches the table axes, if one does.
func (n *narrator) laying() string {
	last, all := n.train(func(t engine.Train) bool { return t.To == tableAxis(9) && !t.Carriage })
	switch _, first := n.train(func(t engine.Train) bool { return t.To == tableAxis(1) }); {
	case all && last.Stepping > 0:
		return "is laid on five table axes, and ten times it on four"
	case all:
		return "is laid on all nine table axes"
	case first:
		return "goes to the first table axis"
	}
	return ""
}

// ofTable words an addition that makes a table, in a product or a quotient.
func (n *narrator) ofTable() string {
	figureOf := func(a engine.Axis) figure { return figure(tableAxis(1) - a + 1) }
	up, down := n.receivers(tableAxis(1), mechanism.Up, inTable), n.receivers(tableAxis(1), mechanism.Down, inTable)
	if up == nil {
		return ""
	}
	low, factor := figureOf(up[0]), n.multiple(1).at(n.point)
	text := fmt.Sprintf("%v is added once more, which leaves T%d with %s.", factor, low, n.times(low))
	if down != nil {
		high := figureOf(down[len(down)-1])
		text = fmt.Sprintf("%v is added on one side and taken away on the other, which leaves T%d with %s, and T%d with %s.", factor, low, n.times(low), high, n.times(high))
	}
	if len(up) == 1 && n.tableIsComplete() {
		n.sees(Table)
		text += " The table of multiples is complete."
	}
	if cages := n.steps("head"); cages > 0 {
		text += " Meanwhile the dividend steps up a cage."
	} else if cages < 0 {
		text += " Meanwhile the dividend steps down a cage."
	}
	return text
}
