package caption

import (
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// stepsLeft is empty unless the turn counts off a stepping, towards zero.
func (n *narrator) stepsLeft() string {
	t, counts := n.geared("one", "counter 1")
	switch left := n.count("counter 1"); {
	case !counts || n.turn.Phase != "stepping":
	case left == 0:
		return "That is the last stepping."
	case left < 0 == (t.Direction == mechanism.Up):
		return fmt.Sprintf("Counter 1 has %s left.", report.Plural(max(left, -left), "stepping"))
	}
	return ""
}

func (n *narrator) ofProduct() string {
	factor, multiplier := n.multiple(1).at(n.point), n.mill("egress").magnitude().at(n.point)
	sign, fromTable := n.geared("T1", "tail")
	switch laying, left := n.laying(), n.stepsLeft(); {
	case n.turn.Phase == "table" && laying == "":
		return n.ofTable()
	case left != "":
		return n.turn.Says + " " + left
	case n.turn.Phase == "store" && (n.gives("tail", "egress") || n.gives("head", "egress")):
		if upper := n.mill("egress'"); !upper.isZero() {
			return fmt.Sprintf("The product is longer than a column. Its lower half, %v, passes to the egress axis, and its upper, %v, to the primed one.", n.mill("egress"), upper)
		}
		return fmt.Sprintf("The product, %v, passes to the egress axis with its sign.", n.mill("egress").at(n.point))
	case !n.known:
	case n.gives("ingress", "head"):
		return fmt.Sprintf("The first factor, %v, moves on to the head axis.", n.mill("head").at(n.point))
	case laying != "" && n.turn.Phase == "table":
		return fmt.Sprintf("%v %s; the multiplier, %v, goes to the egress axis.", factor, laying, multiplier)
	case laying != "":
		return fmt.Sprintf("%v %s, and the multiplier, %v, to the egress axis.", factor, laying, multiplier)
	case fromTable && !sign.Figures:
		if n.sees(HeldTable); factor.isZero() || !n.tableIsComplete() {
			return fmt.Sprintf("The factor %v is held from the last row, and is not fetched again.", factor)
		}
		return fmt.Sprintf("The table of multiples of %v is held from the last row, and is not made again.", factor)
	case n.gives("ingress", "egress"):
		return fmt.Sprintf("The multiplier, %v, goes to the egress axis. Each of its %s on the wheels must be taken in turn.", multiplier, report.Plural(n.count("counter 2"), "figure"))
	case n.turn.Chooses && n.turn.Phase == "product":
		return n.addMultiple()
	case n.gives("figure", "ingress"):
		return fmt.Sprintf("The multiplier's %s, %v, goes to the ingress axis, to count the additions.", placeName(engine.Figures(n.count("offset"))-n.point), n.mill("ingress").magnitude())
	case fromTable && n.turn.Phase == "product":
		return fmt.Sprintf("%v is added at the place of the figure in hand, which makes the product so far %v. One is taken from the figure.", factor, n.doubleLength().at(2*n.point))
	case n.gives("one", "ingress") && n.turn.RanUp:
		return "One is taken from the figure. A running up shows that it was 0, so nothing is added."
	case n.gives("one", "ingress"):
		return "One is taken from the figure. There is no running up, so the additions begin."
	}
	return ""
}

func (n *narrator) addMultiple() string {
	place, point := engine.Figures(n.count("offset")-1), 2*n.point
	if n.steps("T1") < 0 {
		// The multiplier is taken from the top, and its first multiple meets the units of the head.
		place, point = engine.Figures(n.count("counter 2")), point+n.digits+1-engine.Figures(n.count("spiral"))
	}
	name, chosen := placeName(place-n.point), n.turn.Figure
	if chosen == 0 {
		return fmt.Sprintf("The multiplier's %s is 0, so nothing is added. It still takes its turn, in which table and multiplier step.", name)
	}
	n.sees(Multiple)
	return fmt.Sprintf("The multiplier's %s, %d, chooses T%[2]d, with %s. Added at that place, it makes the product so far %v.",
		name, chosen, n.times(chosen), n.doubleLength().at(point))
}
