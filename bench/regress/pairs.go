package regress

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// mostConfigWarnings is how many keys are warned of for differing between the files.
const mostConfigWarnings = 10

// A pair is what one finding compares: the values of a unit in the two files.
type pair struct {
	identity
	config        string
	configs       [2]configIndex // of the first samples, old and new
	unit          Unit
	before, after []float64
	// whole is the verdict on a benchmark that has no values to compare.
	whole Verdict
}

// eachPair visits the pairs in the order of the findings.
func (c comparison) eachPair(ctx context.Context, visit func(pair)) error {
	matched := make(map[identity]bool, len(c.matches))
	for _, id := range c.before.order {
		newID, found := c.matches[id]
		if !found {
			visit(pair{identity: id, whole: Missing})
			continue
		}
		matched[newID] = true
		if err := c.pairsOf(ctx, id, newID, visit); err != nil {
			return err
		}
	}
	for _, id := range c.after.order {
		if !matched[id] {
			visit(pair{identity: id, whole: Added})
		}
	}
	return ctx.Err()
}

// pairsOf parts a benchmark by the keys that vary among its samples in either file.
// A key that differs only from one file to the other, such as cpu, parts nothing.
func (c comparison) pairsOf(ctx context.Context, id, newID identity, visit func(pair)) error {
	keys := slices.DeleteFunc(append(c.before.varyingKeys(id), c.after.varyingKeys(newID)...), c.ignores)
	slices.Sort(keys)
	keys = slices.Compact(keys)
	oldGroups, inOld := c.before.groups(id, keys, c.judges)
	newGroups, inNew := c.after.groups(newID, keys, c.judges)
	for _, before := range oldGroups {
		after := inNew[before.label]
		if after == nil {
			visit(pair{identity: id, config: before.label, whole: Missing})
			continue
		} else if len(before.units)+len(after.units) == 0 {
			visit(pair{identity: id, config: before.label, whole: NotJudged})
		}
		for _, unit := range append(before.units, slices.DeleteFunc(after.units, func(u Unit) bool { return before.values[u] != nil })...) {
			if err := ctx.Err(); err != nil {
				return err
			}
			visit(pair{
				identity: id, config: before.label, configs: [2]configIndex{before.config, after.config},
				unit: unit, before: before.values[unit], after: after.values[unit],
			})
		}
	}
	for _, after := range newGroups {
		if inOld[after.label] == nil {
			visit(pair{identity: id, config: after.label, whole: Added})
		}
	}
	return nil
}

func (c comparison) ignores(key string) bool {
	for ignored := range strings.SplitSeq(c.Ignore, ",") {
		if strings.TrimSpace(ignored) == key {
			return true
		}
	}
	return false
}

// configWarnings tells, once for each key, that measured units were taken under different lines.
type configWarnings struct {
	comparison
	last     [2]configIndex
	keys     []string
	warnings []string
}

func (w *configWarnings) note(p pair) {
	if w.isExact(p.unit) || p.before == nil || p.after == nil || p.configs == w.last || len(w.keys) == mostConfigWarnings {
		return
	}
	w.last = p.configs
	before, after := w.before.configs.all[p.configs[0]], w.after.configs.all[p.configs[1]]
	for _, key := range before.differences(after) {
		if before[key] == "" || after[key] == "" || w.ignores(key) || slices.Contains(w.keys, key) || len(w.keys) == mostConfigWarnings {
			continue
		}
		lead := "the files have different configurations"
		if key == "goos" || key == "goarch" || key == "cpu" {
			lead = "the files come from different hosts"
		}
		w.keys = append(w.keys, key)
		w.warnings = append(w.warnings, fmt.Sprintf("%s: %.40s is %.80q in one and %.80q in the other", lead, key, before[key], after[key]))
	}
}
