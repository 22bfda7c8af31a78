package barrel

import (
	"slices"
	"strings"
)

// Changes is what a user's file changes in the barrels beneath it. A vertical or a
// start that the file only repeats is no change, so a printed plan follows its keys
// just as the built-in plan does.
type Changes struct {
	File
	replaced map[string]string // the text that each change takes the place of, by name
}

// ChangesBy compares a file with the settled layers beneath it. Its error is an *Error.
func (l *Layers) ChangesBy(file *File, chosen Methods) (*Changes, error) {
	methods := choice{has: chosen}
	if err := l.misspeltBarrel(file); err != nil {
		return nil, err
	}
	c := &Changes{File: File{Name: file.Name, Barrels: file.Barrels}, replaced: map[string]string{}}
	for _, v := range file.Verticals {
		if settled, old := v.settle(methods), l.textOf(&v); settled.text() != old || len(v.keys()) > 0 {
			c.Verticals, c.replaced[v.Path()] = append(c.Verticals, v), old
		}
	}
	for _, rule := range file.Starts {
		if old := l.rules[rule.Start].text(); rule.text() != old {
			c.Starts, c.replaced[rule.Start.String()] = append(c.Starts, rule), old
		}
	}
	whole := Lay(&File{Barrels: l.barrels, Verticals: l.verticals, Starts: l.rules[:]}, file)
	possible := func(branches []Branch) []Branch {
		return slices.DeleteFunc(slices.Clone(branches), func(b Branch) bool { _, possible := settleTests(b.If, methods); return !possible })
	}
	for _, rule := range file.Starts {
		if err := whole.checkTargets(file.Name, possible(rule.Next)); err != nil {
			return nil, err
		}
	}
	for _, v := range file.Verticals {
		if err := whole.checkTargets(file.Name, possible(v.Next)); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// textOf is the text of the layers' vertical that has the name of v, or empty if there is none.
func (l *Layers) textOf(v *Vertical) string {
	if i, exists := l.byPath[v.Path()]; exists {
		return l.verticals[i].text()
	}
	return ""
}

// keys are the plan keys that the vertical tests.
func (v *Vertical) keys() []string {
	keys := keysOf(v.Next)
	for _, m := range v.Moves {
		keys = append(keys, keysOf([]Branch{{If: m.If}})...)
	}
	return keys
}

func keysOf(branches []Branch) (keys []string) {
	for _, b := range branches {
		for _, test := range b.If {
			if asksPlan(test) {
				keys = append(keys, test.Method.Key())
			}
		}
	}
	return keys
}

// Overrides finds a change that stands in the way of a plan key. The layers are
// those beneath the file once that key has another value. If they have another text
// for a vertical that the file replaces, the file would undo part of the key's work.
// A change that tests the key itself is taken to allow for it.
func (c *Changes) Overrides(beneath *Layers, key string) (names []string) {
	for _, rule := range c.Starts {
		if name := rule.Start.String(); beneath.rules[rule.Start].text() != c.replaced[name] && !slices.Contains(keysOf(rule.Next), key) {
			names = append(names, name)
		}
	}
	for _, v := range c.Verticals {
		if now := beneath.textOf(&v); now != "" && now != c.replaced[v.Path()] && !slices.Contains(v.keys(), key) {
			names = append(names, v.Path())
		}
	}
	return names
}

// Repeated gives the changes that only repeat what some other settled layers have,
// where those differ from the own layers of a key's value.
func (c *Changes) Repeated(other, own *Layers) (names []string) {
	for _, rule := range c.Starts {
		if text := rule.text(); text == other.rules[rule.Start].text() && text != own.rules[rule.Start].text() {
			names = append(names, rule.Start.String())
		}
	}
	for _, v := range c.Verticals {
		if c.replaced[v.Path()] == "" {
			continue
		}
		if text := v.text(); text == other.textOf(&v) && text != own.textOf(&v) {
			names = append(names, v.Path())
		}
	}
	return names
}

// misspeltBarrel finds a new barrel that nothing leads to, and whose name is near that of an old one.
func (l *Layers) misspeltBarrel(file *File) error {
	var old []string
	for _, b := range l.barrels {
		old = append(old, b.Name)
	}
	for _, b := range file.Barrels {
		leadsIn := func(branch Branch) bool { return strings.HasPrefix(branch.To, b.Name+"/") }
		if slices.Contains(old, b.Name) ||
			slices.ContainsFunc(file.Starts, func(r StartRule) bool { return slices.ContainsFunc(r.Next, leadsIn) }) ||
			slices.ContainsFunc(file.Verticals, func(v Vertical) bool { return v.Barrel != b.Name && slices.ContainsFunc(v.Next, leadsIn) }) {
			continue
		}
		if suggestion := Suggest(b.Name, old); suggestion != "" && !isBuiltinBarrel(b.Name) {
			return &Error{Place{file.Name, b.Line}, "the plan has no barrel " + quote(b.Name) + ", and nothing leads to this one" + suggestion}
		}
	}
	return nil
}

// isBuiltinBarrel reports whether any method has a barrel of this name.
func isBuiltinBarrel(name string) bool {
	return slices.ContainsFunc(Lay(Builtin(^Methods(0))...).barrels, func(b Barrel) bool { return b.Name == name })
}

// Uses reports whether the set has a start, or can reach a vertical, of this name.
func (s *Set) Uses(name string) bool {
	return slices.Contains(startWords[:], name) || s.Find(name) != nil
}
