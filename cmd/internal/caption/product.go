package caption

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
)

func (n *narrator) times(f figure) string {
	return fmt.Sprintf("%d × %v = %v", f, n.multiple(1).at(n.point), n.multiple(f).at(n.point))
}

// ofTable words the making of a table, in a product or a quotient.
func (n *narrator) ofTable() string {
	first, second, _ := strings.Cut(strings.TrimPrefix(n.turn.Vertical, "times-"), "-and-")
	if !strings.HasPrefix(n.turn.Vertical, "times-") {
		return ""
	}
	low, factor := figure(first[0]-'0'), n.multiple(1).at(n.point)
	text := fmt.Sprintf("%v is added once more, which leaves T%d with %s.", factor, low, n.times(low))
	if second != "" {
		high := figure(second[0] - '0')
		text = fmt.Sprintf("%v is added on one side and taken away on the other, which leaves T%d with %s, and T%d with %s.", factor, low, n.times(low), high, n.times(high))
	}
	if low == 9 || second == "6" {
		n.sees(Table)
		text += " The table of multiples is complete."
	}
	if t, steps := n.stepping("head"); steps {
		text += " Meanwhile the dividend steps " + t + " a cage."
	}
	return text
}

// stepping tells whether an axis steps "up" or "down" in this turn.
func (n *narrator) stepping(name string) (way string, steps bool) {
	for _, t := range n.turn.Trains {
		if t.From == axisCalled(name) && t.To == t.From && t.Stepping != 0 {
			if t.Stepping > 0 {
				return "up", true
			}
			return "down", true
		}
	}
	return "", false
}

func (n *narrator) stepsLeft() string {
	if left := n.count("counter 1"); left != 0 {
		return fmt.Sprintf("Counter 1 has %s left.", report.Plural(max(left, -left), "stepping"))
	}
	return "That is the last stepping."
}

func (n *narrator) ofProduct() string {
	factor, multiplier := n.multiple(1).at(n.point), n.mill("egress").magnitude().at(n.point)
	switch n.turn.Vertical {
	case "fetch-second":
		return fmt.Sprintf("The first factor, %v, moves on to the head axis.", n.mill("head").at(n.point))
	case "table-of-first", "table-of-second":
		n.multiplierPlace = 0
		return fmt.Sprintf("%v is laid on all nine table axes; the multiplier, %v, goes to the egress axis.", factor, multiplier)
	case "ends-of-first", "ends-of-second":
		n.multiplierPlace = 0
		return fmt.Sprintf("%v is laid on five table axes, and ten times it on four; the multiplier, %v, goes to the egress axis.", factor, multiplier)
	case "place":
		n.multiplierPlace = 0
		return fmt.Sprintf("%v goes to the first table axis, and the multiplier, %v, to the egress axis.", factor, multiplier)
	case "fetch-for-held":
		n.sees(HeldTable)
		if !n.job.Plan().Tables {
			return fmt.Sprintf("The factor %v is held from the last row, and is not fetched again.", factor)
		}
		return fmt.Sprintf("The table of multiples of %v is held from the last row, and is not made again.", factor)
	case "take-multiplier":
		n.multiplierPlace = 0
		return fmt.Sprintf("The multiplier, %v, goes to the egress axis. Each of its %s on the wheels must be taken in turn.", multiplier, report.Plural(n.count("counter 2"), "figure"))
	case "add-multiple":
		return n.addMultiple()
	case "split":
		n.multiplierPlace++
		return fmt.Sprintf("The multiplier's %s, %v, goes to the ingress axis, to count the additions.", placeName(n.multiplierPlace-1-n.point), n.mill("ingress").magnitude())
	case "test":
		if n.turn.RanUp {
			return "One is taken from the figure. A running up shows that it was 0, so nothing is added."
		}
		return "One is taken from the figure. There is no running up, so the additions begin."
	case "add":
		return fmt.Sprintf("%v is added at the place of the figure in hand, which makes the product so far %v. One is taken from the figure.", factor, n.doubleLength().at(2*n.point))
	case "step-up", "step-down":
		return n.turn.Says + " " + n.stepsLeft()
	case "close":
		if upper := n.mill("egress'"); !upper.isZero() {
			return fmt.Sprintf("The product is longer than a column. Its lower half, %v, passes to the egress axis, and its upper, %v, to the primed one.", n.mill("egress"), upper)
		}
		return fmt.Sprintf("The product, %v, passes to the egress axis with its sign.", n.mill("egress").at(n.point))
	}
	return n.ofTable()
}

func (n *narrator) addMultiple() string {
	place, point := n.multiplierPlace, 2*n.point
	if n.multiplierPlace++; n.turn.Barrel == "highest-first" {
		// The first multiple meets the units of the head.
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
