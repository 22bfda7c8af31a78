package caption

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

func (n *narrator) head() number { return n.mill("head").magnitude().at(n.point) }

// quotientSoFar gives the figures found, at their places. Counter 2 holds minus those to come.
func (n *narrator) quotientSoFar() number {
	return n.mill("egress'").magnitude().at(n.point + engine.Figures(n.count("counter 2")))
}

func (n *narrator) ofQuotient() string {
	remainder := n.remainder
	n.remainder = n.head()
	// Only a quotient by a table marks the divisor's length on the spiral axis.
	byTable := n.count("spiral") != 0
	switch laying, left := n.laying(), n.stepsLeft(); {
	case n.turn.Phase == "table" && laying == "":
		return n.ofTable()
	case left != "" && byTable:
		return fmt.Sprintf("%s The head then has %v. %s", n.turn.Says, n.head(), left)
	case left != "":
		return n.turn.Says + " " + left
	case n.turn.Phase == "store" && (n.gives("tail", "egress") || n.gives("head", "egress")):
		return n.closeQuotient()
	case !n.known:
	case n.gives("ingress", "head") && n.mill("tail").isZero() && !n.head().isZero():
		return fmt.Sprintf("The dividend, %v, moves on to the head axis.", n.mill("head").at(n.point))
	case laying != "" && n.gives("one", "ingress"):
		return fmt.Sprintf("The divisor, %v, %s. A 1 takes its place, to mark the place of the quotient's figure.", n.multiple(1).at(n.point), laying)
	case laying != "":
		return fmt.Sprintf("The divisor, %v, %s.", n.multiple(1).at(n.point), laying)
	case !byTable:
		return n.ofPlainQuotient() + n.marker()
	case n.turn.Phase == "select" && n.steps("head") > 0:
		return fmt.Sprintf("The remainder steps up to %v. %s", n.head(), n.choice())
	case n.turn.Phase == "select":
		return fmt.Sprintf("The head has %v. %s", n.head(), n.choice())
	case n.turn.Phase == "add_back":
		n.sees(AddBack)
		return fmt.Sprintf("The selectors compare only two figures, and %s was more than %v. So the divisor is added back, which leaves %v, and the figure is lowered to %d.",
			n.times(n.chosen), n.tried, n.head(), n.chosen-1)
	case n.turn.Chooses && n.steps("T1") == 0:
		return n.subtract(remainder)
	case n.turn.Chooses && n.turn.Figure == 0:
		return fmt.Sprintf("No multiple goes into the remainder, so the quotient's %s is 0, and nothing is taken.", n.quotientPlace())
	case n.turn.Chooses:
		return fmt.Sprintf("The largest multiple that goes is T%d, with %s. It is taken from the remainder, and makes the quotient so far %v.",
			n.turn.Figure, n.times(n.turn.Figure), n.quotientSoFar())
	}
	return ""
}

func (n *narrator) quotientPlace() string {
	return placeName(-n.point - engine.Figures(n.count("counter 2")))
}

func (n *narrator) closeQuotient() string {
	if _, inDeck := n.job.Card(n.turn.Card); inDeck {
		return fmt.Sprintf("The quotient, %v, takes its sign, and the remainder, %v, passes to the egress axis.", n.mill("egress'"), n.mill("egress"))
	}
	return fmt.Sprintf("The quotient, %v, takes its sign, and the remainder passes to the egress axis.", n.mill("egress'").at(n.point))
}

// choice words the last selector to run up.
func (n *narrator) choice() string {
	last := 0
	for i := range n.turn.Units {
		for _, axis := range n.turn.Units[i].CountersRanUp {
			if digit, isSelector := strings.CutPrefix(axis.String(), "selector "); isSelector {
				selector, _ := strconv.Atoi(digit) // it is from 1 to 9
				last = max(last, selector)
			}
		}
	}
	leading := fmt.Sprintf("The selectors compare its two leading figures, %02d, with those of each multiple", n.count("leading"))
	if last == 0 {
		return leading + ", and none goes."
	}
	return fmt.Sprintf("%s, and choose T%d.", leading, last)
}

func (n *narrator) subtract(from number) string {
	n.chosen, n.tried = n.turn.Figure, from
	name := n.quotientPlace()
	switch {
	case n.chosen == 0:
		return fmt.Sprintf("No multiple goes into %v, so the quotient's %s is 0, and nothing is taken.", from, name)
	case n.turn.RanUp:
		return fmt.Sprintf("%d is tried as the quotient's %s. Taking %s from %v runs up, and leaves %s.", n.chosen, name, n.times(n.chosen), from, n.head().asComplement())
	}
	return fmt.Sprintf("The quotient's %s is %d. Taking %s from %v leaves %v, and the quotient so far is %v.",
		name, n.chosen, n.times(n.chosen), from, n.head(), n.quotientSoFar())
}

// marker words the 1 by which Shustek's mill counts subtractions in the quotient.
func (n *narrator) marker() string {
	switch {
	case !n.gives("ingress", "egress'"):
		return ""
	case n.turn.Phase == "subtract":
		return fmt.Sprintf(" The marker, %v, is added to the quotient.", n.mill("ingress").magnitude().at(n.point))
	}
	return fmt.Sprintf(" The marker is taken back, and the quotient so far is %v.", n.mill("egress'").magnitude().at(n.point))
}

func (n *narrator) ofPlainQuotient() string {
	// The dividend has been stepped up by the decimals, and the divisor by the offset.
	remainder, divisor := n.doubleLength().at(2*n.point), n.multiple(1).at(2*n.point-engine.Figures(n.count("offset")))
	switch subtracts := n.turn.Phase == "subtract"; {
	case !n.gives("T1", "tail"):
		return ""
	case subtracts && n.turn.RanUp:
		return fmt.Sprintf("The divisor, stepped to %v, is taken away once too often. The carriage runs up, and leaves %s.", divisor, remainder.asComplement())
	case subtracts && !n.passed:
		return fmt.Sprintf("The divisor, stepped to %v, is taken from the dividend on trial, and leaves %v.", divisor, remainder)
	case subtracts:
		return fmt.Sprintf("The divisor, stepped to %v, is taken from the remainder, and leaves %v.", divisor, remainder)
	case n.steps("T1") > 0:
		return fmt.Sprintf("The divisor has not yet passed the dividend. It is added back, which leaves %v again, and steps up to %v.", remainder, divisor)
	}
	n.sees(AddBack)
	n.passed = true
	text := fmt.Sprintf("The last subtraction ran up, so the divisor is added back, which leaves %v.", remainder)
	if quotient := n.mill("egress'").figures; n.gives("figure", "egress'") {
		text += fmt.Sprintf(" The figure %s is entered in the quotient.", quotient[len(quotient)-1:])
	}
	return text
}
