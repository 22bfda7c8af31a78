package caption

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

func inStore(axis engine.Axis) bool { return axis >= 0 || axis == axisCalled("spare") }

func nameOf(axis engine.Axis) string {
	switch name := axis.String(); {
	case axis >= 0:
		return name
	case name == "spare":
		return "the spare column"
	case strings.HasSuffix(name, "'"):
		return "the primed " + strings.TrimSuffix(name, "'") + " axis"
	default:
		return "the " + name + " axis"
	}
}

func namesOf(axes []engine.Axis) string {
	const most = 4
	names := make([]string, 0, most+1)
	for _, axis := range axes[:min(len(axes), most)] {
		names = append(names, nameOf(axis))
	}
	if len(axes) > most {
		names = append(names, fmt.Sprint(len(axes)-most, " more"))
	}
	return report.InWords(names)
}

// fetch words an operand on its way from the store.
func (n *narrator) fetch() string {
	t, found := n.train(func(t engine.Train) bool {
		return t.From >= 0 && (strings.HasPrefix(t.To.String(), "ingress") || isCalled(t.To, "egress"))
	})
	if !found {
		return ""
	}
	operand := n.on(t.To).at(n.point)
	text := fmt.Sprintf("%v gives off %v to %s", t.From, operand, nameOf(t.To))
	if t.Direction == mechanism.Down {
		text = fmt.Sprintf("%v gives off the complement %v, and %s, turning backwards, takes the %v that it stands for",
			t.From, n.givenOff(n.turn, t.From).at(n.point), nameOf(t.To), operand)
	}
	if slices.ContainsFunc(n.turn.Trains, func(other engine.Train) bool { return other.Received && other.From == t.From && other.To == t.From }) {
		text += ", and retains it"
	}
	if copies := n.receivers(t.From, mechanism.Up, inStore); copies != nil {
		text += "; a copy goes to " + namesOf(copies)
	}
	if laid := n.receivers(t.From, mechanism.Down, inStore); laid != nil && t.Direction == mechanism.Up {
		if !operand.isZero() {
			n.sees(Complement)
		}
		text += fmt.Sprintf("; %s, turning backwards, takes the complement %v, standing for %v", namesOf(laid), n.on(laid[0]).at(n.point), operand)
	}
	return text + "."
}

// betweenColumns reports whether the turn only moves a number from one column to another.
func (n *narrator) betweenColumns() bool {
	_, outside := n.train(func(t engine.Train) bool { return !inStore(t.From) || !inStore(t.To) })
	_, moves := n.train(func(engine.Train) bool { return true })
	return n.turn.Phase == "transfer" && moves && !outside
}

// transfer words a number that goes from one column to another. Until the mill
// has delivered its result, that can only be a kept operand.
func (n *narrator) transfer() string {
	t, _ := n.train(func(engine.Train) bool { return true })
	given, taken := n.givenOff(n.turn, t.From).at(n.point), n.on(t.To).at(n.point)
	if t.From < 0 || n.known && n.loaded && !n.delivered {
		return fmt.Sprintf("The kept operand returns to %v from %s, where the complement %v stood for %v.", t.To, nameOf(t.From), given, taken)
	}
	if !given.isZero() {
		n.sees(Complement)
	}
	return fmt.Sprintf("%v gives off %v along the racks to %s, which turns the same way and ends on %v. Each is the complement of the other.",
		t.From, given, namesOf(n.receivers(t.From, t.Direction, inStore)), taken)
}

func (n *narrator) ofStore() string {
	if n.betweenColumns() {
		return n.transfer()
	}
	if n.turn.Phase != "store" {
		return ""
	}
	if t, found := n.train(func(t engine.Train) bool { return t.To >= 0 && !inStore(t.From) }); found {
		return fmt.Sprintf("The result, %v, goes from %s to %s.", n.on(t.From).at(n.point), nameOf(t.From), namesOf(n.receivers(t.From, t.Direction, inStore)))
	}
	return n.makeRoom("the result")
}

// makeRoom words a turn that does nothing but empty a column.
func (n *narrator) makeRoom(what string) string {
	if len(n.turn.Trains) == 0 || slices.ContainsFunc(n.turn.Trains, func(t engine.Train) bool { return t.Received || t.From < 0 }) {
		return ""
	}
	column := n.turn.Trains[0].From
	return fmt.Sprintf("%v still holds %v, and is reduced to zero to take %s.", column, n.givenOff(n.turn, column).at(n.point), what)
}

func (n *narrator) ofCarriages() string {
	t, found := n.train(func(engine.Train) bool { return true })
	if !found {
		return ""
	}
	given, all := n.givenOff(n.turn, t.From).magnitude().at(n.point), n.receivers(t.From, t.Direction, func(engine.Axis) bool { return true })
	if !t.Carriage {
		return fmt.Sprintf("The %v on %s passes unchanged to %s.", given, nameOf(t.From), namesOf(all))
	}
	left := n.on(t.To).magnitude().at(n.point)
	left.figures = left.figures[len(left.figures)-int(n.digits):]
	leaves := left.String()
	if left.figures[0] == '9' {
		leaves = left.asComplement()
	}
	return fmt.Sprintf("The %v on %s is taken from %s. On %s that leaves %s.", given, nameOf(t.From), namesOf(all), nameOf(t.To), leaves)
}
