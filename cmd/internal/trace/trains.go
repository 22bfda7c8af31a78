package trace

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// Phrases words what gives off to what in a turn. Trains that differ in one axis
// only are worded together, as in "T1 is added to T2-T9, with carriage".
func Phrases(trains []engine.Train) []string {
	var phrases []string
	for len(trains) > 0 {
		var axes []string
		first := trains[0]
		for ; len(trains) > 0 && shape(trains[0]) == shape(first); trains = trains[1:] {
			axes = append(axes, varying(trains[0]).String())
		}
		phrases = append(phrases, phrase(first, axes))
	}
	return phrases
}

// alone reports whether a train has no axis but its giver.
func alone(train engine.Train) bool { return !train.Received || train.To == train.From }

// varying is the axis in which trains that are worded together may differ.
func varying(train engine.Train) engine.Axis {
	if alone(train) {
		return train.From
	}
	return train.To
}

// A trainShape is a train without its varying axis.
type trainShape struct {
	engine.Train
	alone bool
}

func shape(train engine.Train) trainShape {
	s := trainShape{train, alone(train)}
	if s.To = 0; s.alone {
		s.From = 0
	}
	return s
}

func phrase(train engine.Train, axes []string) string {
	if train.From.String() == "one" && !train.Figures {
		return list(axes) + " is given a minus sign"
	}
	if !alone(train) {
		return part(train, giver(train.From)) + " " + giving(train, list(axes))
	}
	subject, s := part(train, list(axes)), "s"
	if len(axes) > 1 {
		s = ""
	}
	switch {
	case !train.Received:
		return fmt.Sprintf("%s turn%s down to zero", subject, s)
	case train.Stepping > 0:
		return fmt.Sprintf("%s step%s up %s", subject, s, report.Plural(train.Stepping, "cage"))
	case train.Stepping < 0:
		return fmt.Sprintf("%s step%s down %s", subject, s, report.Plural(-train.Stepping, "cage"))
	case len(axes) > 1:
		return subject + " are retained"
	}
	return subject + " is retained"
}

// giver words the givers that have no wheels of their own.
func giver(axis engine.Axis) string {
	switch name := axis.String(); name {
	case "one":
		return "a single tooth"
	case "figure":
		return "the figure in hand"
	case "number card":
		return "the number card"
	default:
		return name
	}
}

func part(train engine.Train, axes string) string {
	if train.Figures {
		return axes
	}
	return "the sign of " + axes
}

func giving(train engine.Train, receivers string) string {
	switch up := train.Direction == mechanism.Up; {
	case train.Carriage && up:
		return "is added to " + receivers + ", with carriage"
	case train.Carriage:
		return "is taken from " + receivers + ", with carriage"
	case up:
		return "gives off to " + receivers
	case OnRacks(train.To):
		return "gives off to " + receivers + ", turning it down to the complement"
	}
	return "gives off to " + receivers + ", turning it down"
}

// list shortens a run of table axes to its ends.
func list(axes []string) string {
	n := len(axes)
	first, last := axes[0], axes[n-1]
	switch {
	case n == 1:
		return first
	case n > 2 && first[0] == 'T' && last[0] == 'T' && int(last[1]-first[1]) == n-1:
		return first + "-" + last
	}
	return strings.Join(axes[:n-1], ", ") + " and " + last
}
