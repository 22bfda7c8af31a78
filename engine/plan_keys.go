package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// ParsePlan reads NAME[,key=value...], such as "1838,digits=30,carriage=successive".
func ParsePlan(s string) (Plan, error) {
	name, settings, more := strings.Cut(strings.ToLower(s), ",")
	file := builtinNamed(strings.TrimSpace(name))
	if file == nil {
		return Plan{}, fmt.Errorf("unknown plan %.40q; the plans are %s, and keys follow the name, as in 1838,digits=30",
			name, strings.Join(barrel.PlanNames[:], ", "))
	}
	if !more {
		return file.plan, nil
	}
	return file.plan.With(settings)
}

// With returns the plan with some keys changed, as by "multiplier=highest,turn=long".
func (p Plan) With(settings string) (Plan, error) {
	var seen []string
	for setting := range strings.SplitSeq(strings.ToLower(settings), ",") {
		key, value, _ := strings.Cut(setting, "=")
		key = strings.TrimSpace(key)
		if slices.Contains(seen, key) {
			return Plan{}, fmt.Errorf("plan key %s is given twice", key)
		}
		seen = append(seen, key)
		if err := p.set(key, strings.TrimSpace(value)); err != nil {
			return Plan{}, err
		}
	}
	if err := p.Validate(); err != nil {
		return Plan{}, err
	}
	return p, nil
}

// A planKey is one setting of a plan.
type planKey struct {
	name  string
	takes string
	words []string                    // its values, unless it takes a number
	set   func(p *Plan, value string) // a value that cannot be read leaves the plan invalid
	get   func(p Plan) string
	valid func(p Plan) bool
}

var planKeys = sync.OnceValue(func() []planKey {
	return []planKey{
		{
			"digits", fmt.Sprintf("a whole number from %d to %d", MinDigits, MaxDigits), nil,
			func(p *Plan, v string) { p.Digits = wholeNumber[Figures](v) },
			func(p Plan) string { return fmt.Sprint(p.Digits) },
			func(p Plan) bool { return p.Digits >= MinDigits && p.Digits <= MaxDigits },
		},
		{
			"columns", fmt.Sprintf("a whole number from 1 to %d", MaxColumns), nil,
			func(p *Plan, v string) { p.Columns = wholeNumber[Column](v) },
			func(p Plan) string { return fmt.Sprint(p.Columns) },
			func(p Plan) bool { return p.Columns >= 1 && p.Columns <= MaxColumns },
		},
		{
			"unit", fmt.Sprintf("seconds from %g to %g, such as 0.1 or 60/382", shortestUnit, longestUnit), nil,
			func(p *Plan, v string) { p.Unit = seconds(v) },
			func(p Plan) string { return strconv.FormatFloat(float64(p.Unit), 'f', -1, 64) },
			func(p Plan) bool { return p.Unit >= shortestUnit && p.Unit <= longestUnit },
		},
		{
			"tables", "yes or no", barrel.Values("tables"),
			func(p *Plan, v string) { p.Tables = v == "yes" },
			func(p Plan) string { return map[bool]string{true: "yes", false: "no"}[p.Tables] },
			func(Plan) bool { return true },
		},
		{
			"carriage", "anticipating or successive", []string{string(Anticipating), string(Successive)},
			func(p *Plan, v string) { p.Carriage = Carriage(v) },
			func(p Plan) string { return string(p.Carriage) },
			func(p Plan) bool { return p.Carriage == Anticipating || p.Carriage == Successive },
		},
		{
			"restore", orList(barrel.Values("restore")), barrel.Values("restore"),
			func(p *Plan, v string) { p.Restore = Restore(v) },
			func(p Plan) string { return string(p.Restore) },
			func(p Plan) bool { return slices.Contains(barrel.Values("restore"), string(p.Restore)) },
		},
		multiplierWords.key(func(p *Plan) *Multiplier { return &p.Multiplier }),
		alignWords.key(func(p *Plan) *Align { return &p.Align }),
		multiplesWords.key(func(p *Plan) *Multiples { return &p.Multiples }),
		divisionWords.key(func(p *Plan) *Division { return &p.Division }),
		turnWords.key(func(p *Plan) *TurnLength { return &p.Turn }),
		windWords.key(func(p *Plan) *Wind { return &p.Wind }),
		tieWords.key(func(p *Plan) *Tie { return &p.Tie }),
	}
})

func keyNamed(name string) *planKey {
	keys := planKeys()
	if i := slices.IndexFunc(keys, func(key planKey) bool { return key.name == name }); i >= 0 {
		return &keys[i]
	}
	return nil
}

// PlanValues lists the values of a plan key. It is empty for a key that takes any number in a range.
func PlanValues(key string) []string {
	if k := keyNamed(key); k != nil {
		return slices.Clone(k.words)
	}
	return nil
}

func (k planKey) refuse(value string) error {
	return fmt.Errorf("plan key %s takes %s, not %.40q", k.name, k.takes, value)
}

func (p *Plan) set(name, value string) error {
	var names []string
	for _, key := range planKeys() {
		names = append(names, key.name)
		if key.name != name {
			continue
		}
		key.set(p, value)
		if !key.valid(*p) || name == "tables" && key.get(*p) != value {
			return key.refuse(value)
		}
		return nil
	}
	return fmt.Errorf("unknown plan key %.40q; the keys are %s", name, strings.Join(names, ", "))
}

// wholeNumber is 0, which no key takes, for anything but a small whole number.
func wholeNumber[T Figures | Column](s string) T {
	n, err := strconv.ParseInt(s, 10, 32)
	if err != nil {
		return 0
	}
	return T(n)
}

// seconds reads a decimal or a fraction, and is 0 for anything else.
func seconds(s string) Seconds {
	above, below, isFraction := strings.Cut(s, "/")
	if !isFraction {
		below = "1"
	}
	a, errAbove := strconv.ParseFloat(above, 64)
	b, errBelow := strconv.ParseFloat(below, 64)
	if errAbove != nil || errBelow != nil || b <= 0 {
		return 0
	}
	return Seconds(a / b)
}

// Validate says why no machine can be built to the plan, or returns nil.
func (p Plan) Validate() error {
	_, err := p.validMill()
	return err
}

func (p Plan) validateKeys() error {
	for _, key := range planKeys() {
		if !key.valid(p) {
			return key.refuse(key.get(p))
		}
	}
	if p.Tables {
		return nil
	}
	if p.Multiplier == HighestFirst { // which has a method without a table too
		p.Multiplier = LowestFirst
	}
	var needTable, instead []string
	for _, key := range planKeys() {
		if plain := key.get(Plan{}); slices.Contains(tableKeys[:], key.name) && key.get(p) != plain {
			needTable, instead = append(needTable, key.name+"="+key.get(p)), append(instead, key.name+"="+plain)
		}
	}
	if len(needTable) == 0 {
		return nil
	}
	return fmt.Errorf("tables=no does not go with %s, since there is then no table of multiples to work by; use tables=yes, or %s",
		strings.Join(needTable, ","), strings.Join(instead, ","))
}

// tableKeys choose among the methods that work by a table of multiples.
var tableKeys = [...]string{"multiplier", "align", "multiples", "division", "tie"}

// String gives the plan's name, and the keys in which it differs from the plan or
// file of that name. ParsePlan reads it back, if the plan is built in.
func (p Plan) String() string {
	var named Plan
	if file, err := p.file(); err == nil && file.plan.Name == p.Name {
		named = file.plan
	}
	return p.spell(func(key planKey) bool { return key.get(p) != key.get(named) })
}

// Full gives the plan as ParsePlan reads it, with every key.
func (p Plan) Full() string { return p.spell(func(planKey) bool { return true }) }

func (p Plan) spell(wanted func(planKey) bool) string {
	parts := []string{p.Name}
	for _, key := range planKeys() {
		if wanted(key) {
			parts = append(parts, key.name+"="+key.get(p))
		}
	}
	return strings.Join(parts, ",")
}
