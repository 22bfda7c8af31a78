package trace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

// Phrases words what a turn does in store and mill: the multiple that it chooses,
// if any, and what gives off to what.
func Phrases(turn *engine.Turn) []string {
	var choice []string
	if turn.Chooses && turn.Figure == 0 {
		choice = []string{"the figure 0 chooses no multiple"}
	} else if turn.Chooses {
		choice = []string{fmt.Sprintf("the figure %d chooses T%[1]d", turn.Figure)}
	}
	return append(choice, phrasesOf(turn.Trains)...)
}

// CounterPhrases words what a turn does in the counting apparatus.
func CounterPhrases(turn *engine.Turn) []string { return phrasesOf(turn.CounterTrains) }

// phrasesOf words together the trains that differ in one axis only, as in
// "T1 is added to T2-T9, with carriage F".
func phrasesOf(trains []engine.Train) []string {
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
		return part(train, giver(train)) + " " + giving(train, list(axes))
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
func giver(train engine.Train) string {
	switch name := train.From.String(); name {
	case "one":
		return "a single tooth"
	case "figure":
		return "the figure in hand"
	case "number card":
		return "the number card"
	case "choice":
		return "the chosen figure"
	case "decimals":
		return "the number of decimals"
	case "cages":
		return "the number of cages"
	case "length":
		return "a number's length"
	case "beyond":
		return "the number of cards left"
	case "passes":
		return "the number of passes"
	case "pace":
		return "the number of cards a turn"
	default:
		if isCounting(train.To) && slices.Contains(engine.MillAxes(), train.From) {
			return "part of " + name
		}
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
	if train.Stepping > 0 {
		receivers += ", " + report.Plural(train.Stepping, "cage") + " up"
	} else if train.Stepping < 0 {
		receivers += ", " + report.Plural(-train.Stepping, "cage") + " down"
	}
	// Each counter has a carriage of its own, which has no name and needs no mention.
	carriage := ""
	if train.CarriageName != "" {
		carriage = ", with carriage " + train.CarriageName
	}
	switch up := train.Direction == mechanism.Up; {
	case train.Carriage && up:
		return "is added to " + receivers + carriage
	case train.Carriage:
		return "is taken from " + receivers + carriage
	case up:
		return "gives off to " + receivers
	case OnRacks(train.To):
		return "gives off to " + receivers + ", turning it down to the complement"
	}
	return "gives off to " + receivers + ", turning it down"
}

// list shortens a run of table axes, counters or selectors to its ends.
func list(axes []string) string {
	n := len(axes)
	first, last := axes[0], axes[n-1]
	kind, end := first[:len(first)-1], last[len(last)-1:]
	inRun := n > 2 && last == kind+end && int(end[0]-first[len(kind)]) == n-1
	switch {
	case n == 1:
		return first
	case inRun && kind == "T":
		return first + "-" + last
	case inRun && (kind == "counter " || kind == "selector "):
		return strings.Replace(first, " ", "s ", 1) + "-" + end
	}
	if at := slices.IndexFunc(axes, isSelector); at > 0 && at < n-2 {
		return strings.Join(axes[:at], ", ") + " and " + list(axes[at:])
	}
	return strings.Join(axes[:n-1], ", ") + " and " + last
}
