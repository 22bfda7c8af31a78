package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// A Reading gives a value to each plan key that the sources leave open, as in
// "multiplier=highest,turn=long". [engine.Plan.With] takes it.
type Reading string

func (r Reading) settings() []string {
	return strings.FieldsFunc(string(r), func(c rune) bool { return c == ',' })
}

func readingOf(settings []string) Reading { return Reading(strings.Join(settings, ",")) }

// has reports whether the reading has all of these settings.
func (r Reading) has(settings []string) bool {
	own := r.settings()
	return !slices.ContainsFunc(settings, func(s string) bool { return !slices.Contains(own, s) })
}

// An openKey is a plan key on which the sources differ or are silent.
type openKey struct {
	name       string
	values     []string
	needsTable bool
}

const windKey = "wind"

var openKeys = []openKey{
	{"multiplier", spelt(engine.LowestFirst, engine.HighestFirst), true},
	{"align", spelt(engine.AlignAfter, engine.AlignOverlapped), true},
	{"turn", spelt(engine.MixedTurns, engine.LongTurns), false},
	{"restore", []string{string(engine.Overlapped), string(engine.After)}, false},
	{windKey, spelt(engine.WindOne, engine.WindTwo), false},
}

func spelt[T fmt.Stringer](first, second T) []string {
	return []string{first.String(), second.String()}
}

// keysOpen lists the open keys that mean something on a plan, and that its text does not name.
func keysOpen(plan engine.Plan, text string) (open []string) {
	named := map[string]bool{}
	for setting := range strings.SplitSeq(strings.ToLower(text), ",") {
		key, _, _ := strings.Cut(setting, "=")
		named[strings.TrimSpace(key)] = true
	}
	for _, key := range openKeys {
		if !named[key.name] && (plan.Tables || !key.needsTable) {
			open = append(open, key.name)
		}
	}
	return open
}

// readingsOf gives every combination of these keys, the first changing fastest.
func readingsOf(keys []string) []Reading {
	readings := []Reading{""}
	for _, key := range openKeys {
		if !slices.Contains(keys, key.name) {
			continue
		}
		var longer []Reading
		for _, value := range key.values {
			for _, reading := range readings {
				longer = append(longer, readingOf(append(reading.settings(), key.name+"="+value)))
			}
		}
		readings = longer
	}
	return readings
}
