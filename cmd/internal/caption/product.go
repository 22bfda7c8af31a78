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
	case n.gives("ingress", "tail"):
		return n.compareFactors()
	case laying != "" && n.turn.Phase == "table":
		return fmt.Sprintf("%v %s; the multiplier, %v, goes to the egress axis. %s", factor, laying, multiplier, n.whyMultiplier())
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
	case n.turn.Phase == "product" && n.steps("head") < 0:
		n.lowered++
	case n.turn.Phase == "stepping" && n.steps("egress") > 0:
		return fmt.Sprintf("Product and multiplier step up a cage, so %s. The multiplier's %s, %d, goes to the figure wheel, to count the additions.",
			n.risingProduct(), placeName(engine.Figures(n.count("counter 2"))-n.point), n.count("figure"))
	case n.gives("egress'", "ingress"):
		return fmt.Sprintf("Ten times that tenth is taken from the ingress axis, which leaves the multiplier's %s, %v.", placeName(engine.Figures(n.count("offset"))-n.point), n.mill("ingress").magnitude())
	case n.gives("figure", "ingress"):
		return fmt.Sprintf("The multiplier's %s, %v, goes to the ingress axis, to count the additions.", placeName(engine.Figures(n.count("offset"))-n.point), n.mill("ingress").magnitude())
	case fromTable && n.turn.Phase == "product" && n.gives("one", "figure"):
		return fmt.Sprintf("%v is added in the lowest cages, so %s. One is taken from the figure.", factor, n.risingProduct())
	case fromTable && n.turn.Phase == "product":
		return fmt.Sprintf("%v is added at the place of the figure in hand, which makes the product so far %v. One is taken from the figure.", factor, n.doubleLength().at(2*n.point))
	case n.gives("one", "ingress") && n.turn.RanUp:
		return "One is taken from the figure. A running up shows that it was 0, so nothing is added."
	case n.gives("one", "ingress"):
		return "One is taken from the figure. There is no running up, so the additions begin."
	}
	return ""
}

// risingProduct reads a product that steps up for each figure of the multiplier. Its
// point has no fixed place until the last figure is in hand.
func (n *narrator) risingProduct() string {
	words := fmt.Sprintf("the product's wheels read %v", n.doubleLength())
	if n.point > 0 && n.count("counter 2") == 0 {
		words += fmt.Sprintf(", which with its decimals makes the product so far %v", n.doubleLength().at(2*n.point))
	}
	return words
}

func (n *narrator) compareFactors() string {
	n.compared, n.firstIsSmaller = true, n.turn.RanUp
	outcome := "There is no running up, so the second is no larger."
	if n.firstIsSmaller {
		outcome = "The carriage runs up, so the first is the smaller."
	}
	return fmt.Sprintf("Without their signs, the second factor, %v, is taken from a copy of the first, %v. %s The signs are added, and the last table and result are cleared.",
		n.mill("ingress").magnitude().at(n.point), n.head(), outcome)
}

// whyMultiplier is empty unless the factors were compared.
func (n *narrator) whyMultiplier() string {
	switch {
	case !n.compared:
		return ""
	case n.firstIsSmaller && n.gives("ingress", "egress"):
		return "The larger factor is the multiplier here, because the next row holds the table of the first."
	case n.multiple(1).String() == n.mill("egress").magnitude().String():
		return ""
	}
	return "The smaller factor is the multiplier."
}

func (n *narrator) addMultiple() string {
	place, point, stepping := engine.Figures(n.count("offset")-1), 2*n.point, "table and multiplier step"
	switch cages := n.steps("T1"); {
	case cages == 0:
		// The table stands still. Every multiple meets the units of the head, and the product steps down.
		place, point, stepping = n.lowered, point+n.digits-n.lowered, "the multiplier steps"
	case cages < 0:
		// The multiplier is taken from the top, and its first multiple meets the units of the head.
		place, point = engine.Figures(n.count("counter 2")), point+n.digits+1-engine.Figures(n.count("spiral"))
	}
	name, chosen := placeName(place-n.point), n.turn.Figure
	if chosen == 0 {
		return fmt.Sprintf("The multiplier's %s is 0, so nothing is added. It still takes its turn, in which %s.", name, stepping)
	}
	n.sees(Multiple)
	return fmt.Sprintf("The multiplier's %s, %d, chooses T%[2]d, with %s. Added at that place, it makes the product so far %v.",
		name, chosen, n.times(chosen), n.doubleLength().at(point))
}
