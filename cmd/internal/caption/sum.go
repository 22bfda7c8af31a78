package caption

import (
	"fmt"
	"strconv"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

func (n *narrator) ofSum() string {
	term, adds := n.geared("ingress", "head")
	switch total, closes := n.geared("head", "egress"); {
	case adds:
		verb := "added to"
		if term.Direction == mechanism.Down {
			verb = "taken from"
		}
		return fmt.Sprintf("%v is %s the head axis, which leaves %s.", n.givenOff(n.turn, term.From).magnitude().at(n.point), verb, n.total())
	case n.gives("egress", "head"):
		return fmt.Sprintf("The complement is taken from the empty head axis, which leaves the total's figures, %v.", n.head())
	case closes && total.Direction == mechanism.Up && n.mill("head").negative:
		return fmt.Sprintf("The total is %s. It passes to the egress axis as it stands.", n.givenOff(n.turn, total.From).at(n.point).asComplement())
	case closes && total.Direction == mechanism.Up:
		return fmt.Sprintf("The total, %v, passes to the egress axis.", n.on(total.To).at(n.point))
	case closes && !n.on(total.To).isZero():
		return fmt.Sprintf("The total is %s. So it is taken from zero on the egress axis, and given a minus sign.", n.givenOff(n.turn, total.From).at(n.point).asComplement())
	}
	return ""
}

// total reads the head, above which the revolutions count its runnings up.
func (n *narrator) total() string {
	total, revolutions := n.mill("head").magnitude().at(n.point), n.count("revolutions")
	switch {
	case revolutions == -1:
		return total.asComplement()
	case revolutions < 0:
		return "a complement too long for its wheels"
	}
	total.figures = strconv.FormatInt(int64(revolutions), 10) + total.figures
	return total.String()
}

// carries words the work of the mill's carriages, beside that of the other design.
func (n *narrator) carries() string {
	turn := n.turn
	if turn.Carries == 0 {
		return ""
	}
	n.sees(Carry)
	one, many := "carry", "carries"
	if _, adds := n.train(func(t engine.Train) bool { return t.Carriage && t.Direction == mechanism.Up }); !adds {
		one, many = "borrow", "borrows"
	}
	work := fmt.Sprintf("takes a %s through %d cages", one, turn.LongestCarry)
	if turn.Carries == 1 {
		work = "makes 1 " + one
	} else if turn.LongestCarry <= 1 {
		work = fmt.Sprintf("makes %d %s", turn.Carries, many)
	}
	cages := turn.CarriageSpan
	if n.job.Plan().Carriage == engine.Successive {
		return fmt.Sprintf("The successive carriage %s, and visits every cage, in %s; the anticipating carriage would take one.", work, report.Plural(cages, "unit"))
	}
	return fmt.Sprintf("The anticipating carriage %s in one unit; the successive carriage would take %d.", work, cages)
}
