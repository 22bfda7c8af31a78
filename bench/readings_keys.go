package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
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

// on gives a plan the reading's values.
func (r Reading) on(plan engine.Plan) (engine.Plan, error) {
	if r == "" {
		return plan, nil
	}
	return plan.With(string(r))
}

const turnKey, windKey = "turn", "wind"

// openKeys are the plan keys on which the sources differ or are silent.
var openKeys = []string{"multiplier", "align", "tie", turnKey, "restore", windKey}

// A HeldKey is an open key that is not varied, or not over all its values, since a plan
// file's own verticals would not be in use under them.
type HeldKey struct {
	Key    string `json:"key"`
	Reason string `json:"reason"`
}

// A variedKey has the settings that a key takes in turn, such as "turn=long".
type variedKey struct {
	name     string
	own      string // the plan's
	settings []string
}

// A variation is what is varied for one program on one plan.
type variation struct {
	keys          []variedKey
	held, limited []HeldKey
}

// keysToVary lists the open keys that the text of a job's plan does not name, and that can
// matter to its cards. It links no barrels.
func keysToVary(job *programs.Job, planText string) []string {
	keys := slices.Clone(openKeys)
	for setting := range strings.SplitSeq(strings.TrimPrefix(planText, job.Plan().Name), ",") {
		if named, _, isSetting := strings.Cut(setting, "="); isSetting {
			keys = slices.DeleteFunc(keys, func(key string) bool { return strings.EqualFold(key, strings.TrimSpace(named)) })
		}
	}
	return job.Machine().KeysThatMatter(keys)
}

// keysAfterRun is keysToVary for a job that has run, and so shows whether its cards are wound.
func keysAfterRun(job *programs.Job, planText string) []string {
	return slices.DeleteFunc(keysToVary(job, planText), func(key string) bool { return key == windKey && job.Cost().CardsPassed == 0 })
}

// vary gives each key every value that the plan accepts, in every combination with the keys
// before it, and that leaves the verticals of the plan's file in use.
func vary(plan engine.Plan, keys []string) (v variation) {
	builtIn, spelt := plan, Reading(strings.TrimPrefix(plan.Full(), plan.Name))
	builtIn.Source = ""
	for _, name := range keys {
		key, reason := variedKey{name: name}, ""
		for _, value := range engine.PlanValues(name) {
			setting := name + "=" + value
			if spelt.has([]string{setting}) {
				key.own, key.settings = setting, append(key.settings, setting)
				continue
			}
			if _, err := builtIn.With(setting); err != nil { // there is no such method
				continue
			}
			// The setting alone is tried first, for the shorter reason.
			combined := readingsOf(append(slices.Clip(v.keys), variedKey{settings: []string{setting}}))
			if against := objection(plan, append([]Reading{Reading(setting)}, combined...)); against == "" {
				key.settings = append(key.settings, setting)
			} else if reason == "" {
				reason = against
			}
		}
		varies := len(key.settings) > 1
		if varies {
			v.keys = append(v.keys, key)
		}
		if reason != "" && varies {
			v.limited = append(v.limited, HeldKey{name, reason})
		} else if reason != "" {
			v.held = append(v.held, HeldKey{name, reason})
		}
	}
	return v
}

// objection words how one of the readings is refused, or takes a vertical of the plan's
// file out of use. It is empty if none does.
func objection(plan engine.Plan, readings []Reading) string {
	unused := plan.UnusedVerticals()
	for _, reading := range readings {
		under, err := reading.on(plan)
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

func (v *variation) names() []string {
	names := []string{}
	for _, key := range v.keys {
		names = append(names, key.name)
	}
	return names
}

// nearest gives as much of another's reading as the variation has. A key that cannot take
// the reading's value keeps the plan's.
func (v *variation) nearest(reading Reading) Reading {
	wanted, settings := reading.settings(), make([]string, len(v.keys))
	for i, key := range v.keys {
		settings[i] = key.own
		if at := slices.IndexFunc(key.settings, func(s string) bool { return slices.Contains(wanted, s) }); at >= 0 {
			settings[i] = key.settings[at]
		}
	}
	return readingOf(settings)
}

// keysOfAny has every setting that any of the variations has.
func keysOfAny(all []*variation) (keys []variedKey) {
	for _, name := range openKeys {
		key := variedKey{name: name}
		for _, value := range engine.PlanValues(name) {
			takes := func(k variedKey) bool { return slices.Contains(k.settings, name+"="+value) }
			if slices.ContainsFunc(all, func(v *variation) bool { return slices.ContainsFunc(v.keys, takes) }) {
				key.settings = append(key.settings, name+"="+value)
			}
		}
		if key.settings != nil {
			keys = append(keys, key)
		}
	}
	return keys
}

// readingsOf gives every combination of these keys, the first changing fastest.
func readingsOf(keys []variedKey) []Reading {
	readings := []Reading{""}
	for _, key := range keys {
		var longer []Reading
		for _, setting := range key.settings {
			for _, reading := range readings {
				longer = append(longer, readingOf(append(reading.settings(), setting)))
			}
		}
		readings = longer
	}
	return readings
}
