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
	needsTable bool
}

const windKey = "wind"

var openKeys = []openKey{{"multiplier", true}, {"align", true}, {"turn", false}, {"restore", false}, {windKey, false}}

// A HeldKey is an open key that is not varied, since a plan file's own verticals
// would not be in use under every value of it.
type HeldKey struct {
	Key    string `json:"key"`
	Reason string `json:"reason"`
}

// keysOpen lists the open keys that mean something on a plan, and that its text does
// not name. Those that would set its file's verticals aside are held.
func keysOpen(plan engine.Plan, text string) (open []string, held []HeldKey) {
	named := map[string]bool{}
	for setting := range strings.SplitSeq(strings.TrimPrefix(text, plan.Name), ",") {
		if key, _, isSetting := strings.Cut(setting, "="); isSetting {
			named[strings.ToLower(strings.TrimSpace(key))] = true
		}
	}
	for _, key := range openKeys {
		if named[key.name] || key.needsTable && !plan.Tables {
			continue
		}
		// The key alone is tried first, for the shorter reason.
		readings := slices.Concat(readingsOf([]string{key.name}), readingsOf(append(slices.Clip(open), key.name)))
		if reason := setsAside(plan, readings); reason != "" {
			held = append(held, HeldKey{key.name, reason})
		} else {
			open = append(open, key.name)
		}
	}
	return open, held
}

// setsAside words how one of the readings takes a vertical of the plan's file out of
// use. It is empty if none does.
func setsAside(plan engine.Plan, readings []Reading) string {
	if plan.Source == "" {
		return ""
	}
	unused := plan.UnusedVerticals()
	for _, reading := range readings {
		under, err := plan.With(string(reading))
		if err != nil {
			return err.Error()
		}
		for _, vertical := range under.UnusedVerticals() {
			if !slices.Contains(unused, vertical) {
				return fmt.Sprintf("%s does not use the file's vertical %s", reading, vertical)
			}
		}
	}
	return ""
}

// readingsOf gives every combination of these keys, the first changing fastest.
func readingsOf(keys []string) []Reading {
	readings := []Reading{""}
	for _, key := range openKeys {
		if !slices.Contains(keys, key.name) {
			continue
		}
		var longer []Reading
		for _, value := range engine.PlanValues(key.name) {
			for _, reading := range readings {
				longer = append(longer, readingOf(append(reading.settings(), key.name+"="+value)))
			}
		}
		readings = longer
	}
	return readings
}
