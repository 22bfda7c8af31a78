package regress

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
)

// procsKey stands in Ignore for the "-8" that "go test" adds to a name.
const procsKey = "procs"

var procsSuffix = pattern.Lazy(`-\d+$`)

// A loosening gives what is left of an identity when some of it is ignored.
type loosening func(identity) identity

func whole(id identity) identity { return id }

func withoutProcs(id identity) identity {
	return identity{id.pkg, procsSuffix().ReplaceAllString(id.name, "")}
}

// match gives each old benchmark its new one, if it has one. It tries the closest
// likeness first, and never pools two benchmarks of one file or guesses between them.
func match(before, after *File, ignorePkg, ignoreProcs bool) map[identity]identity {
	packages := []func(string) string{func(pkg string) string { return pkg }}
	if ignorePkg {
		packages = append(packages, path.Base, func(string) string { return "" })
	}
	names := [][2]loosening{{whole, whole}}
	if ignoreProcs { // one processor gives no suffix, and a name may itself end in "-10"
		names = append(names, [2]loosening{whole, withoutProcs}, [2]loosening{withoutProcs, whole}, [2]loosening{withoutProcs, withoutProcs})
	}
	matches, taken := map[identity]identity{}, map[identity]bool{}
	unmatched := [2][]identity{slices.Clone(before.order), slices.Clone(after.order)}
	for _, pkg := range packages {
		for _, name := range names {
			alike := map[identity][2][]identity{}
			for side, ids := range unmatched {
				for _, id := range ids {
					key := identity{pkg(id.pkg), name[side](id).name}
					sides := alike[key]
					sides[side] = append(sides[side], id)
					alike[key] = sides
				}
			}
			for _, sides := range alike {
				if len(sides[0]) == 1 && len(sides[1]) == 1 {
					matches[sides[0][0]], taken[sides[1][0]] = sides[1][0], true
				}
			}
			unmatched[0] = slices.DeleteFunc(unmatched[0], func(id identity) bool { _, found := matches[id]; return found })
			unmatched[1] = slices.DeleteFunc(unmatched[1], func(id identity) bool { return taken[id] })
		}
	}
	return matches
}

// nearMisses gives the keys to ignore so that missing benchmarks are matched, and a
// warning with an example.
func (c comparison) nearMisses() (keys string, warnings []string) {
	if len(c.matches) == len(c.before.order) {
		return "", nil
	}
	loose := match(c.before, c.after, true, true)
	var pkg, procs bool
	for _, id := range c.before.order {
		other, near := loose[id]
		if _, matched := c.matches[id]; matched || !near {
			continue
		}
		if id.pkg != other.pkg && !pkg && !c.ignores(packageKey) {
			pkg, warnings = true, append(warnings, nearMiss(id, other))
		} else if id.name != other.name && !procs && id.pkg == other.pkg && !c.ignores(procsKey) {
			warnings = append(warnings, nearMiss(id, other))
		}
		procs = procs || id.name != other.name && !c.ignores(procsKey)
	}
	if pkg {
		keys = packageKey
	}
	if procs {
		keys += "," + procsKey
	}
	return strings.TrimPrefix(keys, ","), warnings
}

func nearMiss(before, after identity) string {
	const lead = "%.100s is in both files, and only "
	switch {
	case before.name == after.name:
		return fmt.Sprintf(lead+"the package differs: %.100q and %.100q", before.name, before.pkg, after.pkg)
	case before.pkg == after.pkg:
		return fmt.Sprintf(lead+"the processor suffix differs: %.100s and %.100s", withoutProcs(before).name, before.name, after.name)
	}
	return fmt.Sprintf(lead+"the package and the processor suffix differ", withoutProcs(before).name)
}

// idleIgnores warns of each ignored key that neither file has.
func (c comparison) idleIgnores() (warnings []string) {
	for key := range strings.SplitSeq(c.Ignore, ",") {
		key = strings.TrimSpace(key)
		has := func(lines config) bool { return lines[key] != "" }
		if key != "" && key != packageKey && key != procsKey && !slices.ContainsFunc(c.before.configs.all, has) && !slices.ContainsFunc(c.after.configs.all, has) {
			warnings = append(warnings, fmt.Sprintf("ignoring %.40q changes nothing, since neither file has such a configuration line", key))
		}
	}
	return warnings
}
