package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// A PlanError is a mistake in a plan file.
type PlanError struct {
	File    string
	Line    int    // from 1
	Message string // the cause, and what to write instead
}

func (e *PlanError) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message) }

func planError(err error) error {
	if e, ok := errors.AsType[*barrel.Error](err); ok {
		return &PlanError{e.File, int(e.Line), e.Message}
	}
	return err
}

// ReadPlan reads the text of a plan file, which docs/barrels.md describes. The name
// is used in messages and reports. A mistake in the text is a *PlanError.
func ReadPlan(name, text string) (Plan, error) {
	if strings.TrimSpace(text) == "" {
		return Plan{}, &PlanError{name, 1, `the file is empty; begin it with a line such as "from 1838"`}
	}
	file, err := Plan{Name: name, Source: PlanSource(text)}.file()
	if err != nil {
		return Plan{}, err
	}
	if err := file.plan.Validate(); err != nil {
		return Plan{}, err
	}
	return file.plan, nil
}

// A planFile is a plan file, built in or not, with its keys set.
type planFile struct {
	*barrel.File
	plan    Plan
	base    *planFile       // nil in plan 1838
	changes *barrel.Changes // nil in a built-in plan
}

// settle sets a file's keys, in the plan from which it starts.
func settle(file *barrel.File, bases []*planFile) (*planFile, error) {
	fail := func(line barrel.Line, message string) (*planFile, error) {
		return nil, &PlanError{file.Name, int(line), message}
	}
	f := &planFile{File: file}
	if len(bases) > 0 {
		if f.base = named(bases, cmp.Or(file.From.Value, bases[0].plan.Name)); f.base == nil {
			return fail(file.From.Line, fmt.Sprintf(`there is no built-in plan %.40q; use one of %s, and put each key on a line of its own, as in "digits = 30"`,
				file.From.Value, strings.Join(barrel.PlanNames[:], ", ")))
		}
		f.plan = f.base.plan
	}
	var last barrel.Line
	for i, s := range file.Settings {
		if first := slices.IndexFunc(file.Settings, func(other barrel.Setting) bool { return other.Key == s.Key }); first < i {
			return fail(s.Line, fmt.Sprintf("plan key %s is already set at line %d; keep only one", s.Key, file.Settings[first].Line))
		}
		if err := f.plan.set(s.Key, s.Value); err != nil {
			return fail(s.Line, err.Error())
		}
		if s.Key == "tables" || slices.Contains(tableKeys[:], s.Key) {
			last = s.Line
		}
	}
	if err := f.plan.validateKeys(); err != nil {
		return fail(last, err.Error())
	}
	return f, nil
}

// Title is the title line of the plan's file, if it has one.
func (p Plan) Title() string {
	if file, err := p.file(); err == nil && file.plan.Name == p.Name {
		return file.Title
	}
	return ""
}

// BuiltIn returns the built-in plan from which the plan's file starts, with the keys of
// this plan. If that plan refuses those keys, they are set in plan 1838. A plan that
// was not read from a file is returned as it is.
func (p Plan) BuiltIn() Plan {
	file, err := p.file()
	if p.Source == "" || err != nil {
		return p
	}
	if p.Name, p.Source = file.base.plan.Name, ""; p.Validate() != nil {
		p.Name = SheetPlan().Name
	}
	return p
}

// startsName asks Text for the starts, which are in no barrel.
const startsName = "starts"

// Text writes the plan as a file that runs exactly as the plan does. It has only the
// verticals that the plan can reach. If barrels are named, it has those alone, and
// the rest come from the built-in plan; "starts" names the table of where each card
// starts the barrels.
func (p Plan) Text(barrels ...string) (string, error) {
	mill, err := p.validMill()
	if err != nil {
		return "", err
	}
	set, names := mill.Set(), []string{startsName}
	for _, b := range set.Barrels {
		names = append(names, b.Name)
	}
	for _, name := range barrels {
		if !slices.Contains(names, name) {
			return "", fmt.Errorf("plan %v has no barrel %.40q; use one of %s", p, name, strings.Join(names, ", "))
		}
	}
	wanted := func(name string) bool { return barrels == nil || slices.Contains(barrels, name) }
	text := p.heading(mill.file, barrels == nil)
	if wanted(startsName) {
		text += set.StartsText()
	}
	for i := range set.Barrels {
		if b := &set.Barrels[i]; wanted(b.Name) {
			text += set.BarrelText(b)
		}
	}
	return text, nil
}

// heading has the keys that differ from those of the built-in plan, or all of them.
func (p Plan) heading(file *planFile, all bool) string {
	base := file
	if p.Source != "" {
		base = file.base
	}
	var sizes, methods string
	for _, key := range planKeys() {
		value := key.get(p)
		if !all && value == key.get(base.plan) {
			continue
		}
		if fraction := fmt.Sprintf("%g/382", math.Round(382*float64(p.Unit))); key.name == "unit" && seconds(fraction) == p.Unit {
			value = fraction // as the sources give it
		}
		if line := key.name + " = " + value + "\n"; barrel.Values(key.name) == nil {
			sizes += line
		} else {
			methods += line
		}
	}
	if methods != "" {
		methods = "\n# These keys chose the verticals below. To try another value, print the plan again with it.\n" + methods
	}
	title := p.Title()
	if title != "" && all {
		sizes = "title " + title + "\nfrom " + base.plan.Name + "\n" + sizes
	} else {
		sizes = "from " + base.plan.Name + "\n" + sizes
	}
	return sizes + methods
}
