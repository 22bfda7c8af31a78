package regress

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchunit"
)

const (
	allocations Unit = "allocs/op"
	allocated   Unit = "B/op"
)

// tidy gives the name under which a unit is judged, such as sec/op for ns/op.
func tidy(unit string) Unit {
	_, tidied := benchunit.Tidy(1, unit)
	return Unit(tidied)
}

// IsTime reports whether the unit is a time in seconds, as [HostTime] is.
func (u Unit) IsTime() bool { return strings.HasPrefix(string(u), "sec/") }

// A direction is the way in which a unit gets better. It is empty if nobody knows.
type direction string

const (
	higher direction = "higher"
	lower  direction = "lower"
)

// better goes by what the files declare, and otherwise by the unit's name.
func (c comparison) better(unit Unit) direction {
	name := string(unit)
	switch before, after := c.before.better[unit], c.after.better[unit]; {
	case before == higher || after == higher:
		return higher
	case before == lower || after == lower:
		return lower
	case strings.HasSuffix(name, "/s") || strings.HasSuffix(name, "/sec"):
		return higher
	case strings.HasSuffix(name, "/op") || unit.IsTime() || c.isExact(unit):
		return lower
	}
	return ""
}

func (c comparison) isExact(unit Unit) bool { return c.before.exact[unit] || c.after.exact[unit] }

func (c comparison) judges(unit Unit) bool {
	if len(c.chosen) > 0 {
		_, chosen := c.chosen[unit]
		return chosen
	}
	return c.isExact(unit) || unit == HostTime && !c.ExactOnly
}

// allowance is the change for the worse that still passes.
func (c comparison) allowance(unit Unit) Percent {
	if budget, chosen := c.chosen[unit]; chosen {
		return budget
	} else if c.isExact(unit) || unit == allocations {
		return c.Budget
	}
	return c.Threshold
}

// chooseUnits reads the option Units.
func (c comparison) chooseUnits() (map[Unit]Percent, error) {
	chosen := map[Unit]Percent{}
	for word := range strings.FieldsSeq(c.Units) {
		name, figures, hasBudget := strings.Cut(word, "=")
		unit := tidy(name)
		budget := c.allowance(unit)
		if hasBudget {
			value, err := strconv.ParseFloat(strings.TrimSuffix(figures, "%"), 64)
			if err != nil || !(value >= 0) || math.IsInf(value, 0) {
				return nil, fmt.Errorf("the budget in %.60q is not a percentage; write it as in allocs/op=5%%", word)
			}
			budget = Percent(value)
		}
		_, measured := c.before.unitIndex[unit]
		switch earlier, twice := chosen[unit]; {
		case !measured:
			return nil, mistake(c.before.name, 0, fmt.Errorf("no benchmark has the unit %.60q; the file has %.300s", name, joinUnits(c.before.units)))
		case twice && earlier != budget:
			return nil, fmt.Errorf("%.60s is given two budgets; keep one", name)
		case hasBudget && unit == Digest:
			return nil, errors.New("a digest is the same or different, so it takes no budget")
		case c.ExactOnly && !c.isExact(unit):
			return nil, fmt.Errorf("%.60s is not an exact unit, and only exact units are to be judged; ask for one or the other", name)
		}
		chosen[unit] = budget
	}
	return chosen, nil
}

func joinUnits(units []Unit) string {
	names := make([]string, len(units))
	for i, unit := range units {
		names[i] = string(unit)
	}
	return strings.Join(names, ", ")
}

// checkUnits refuses a comparison that could not fail, and values that cannot be compared.
func (c comparison) checkUnits() error {
	if !slices.ContainsFunc(c.before.units, c.judges) {
		wanted := "an exact unit, such as turns/op"
		if !c.ExactOnly {
			wanted = "ns/op or " + wanted
		}
		return mistake(c.before.name, 0, fmt.Errorf("there is nothing to judge, since no benchmark has %s; the file has %.300s", wanted, joinUnits(c.before.units)))
	}
	for _, f := range []*File{c.before, c.after} {
		for _, unit := range f.units {
			if odd, found := f.notFinite[unit]; found && c.judges(unit) {
				return mistake(f.name, odd.line, fmt.Errorf("%v %.40s is not a possible measurement", odd.value, unit))
			} else if odd, found := f.huge[unit]; found && c.judges(unit) && c.isExact(unit) {
				return mistake(f.name, odd.line, fmt.Errorf("%v %.40s is too large to be compared exactly", odd.value, unit))
			}
		}
	}
	return nil
}

func (c comparison) unitsNotJudged() []Unit {
	var units []Unit
	for _, unit := range c.before.units {
		if !c.judges(unit) {
			units = append(units, unit)
		}
	}
	for _, unit := range c.after.units {
		if _, listed := c.before.unitIndex[unit]; !listed && !c.judges(unit) {
			units = append(units, unit)
		}
	}
	return units
}
