package barrel

import "slices"

// Changes is what a user's file changes in the barrels beneath it. A vertical or a
// start that the file only repeats is no change, so a printed plan follows its keys
// just as the built-in plan does.
type Changes struct {
	File
	replaced map[string]string // the text that each change takes the place of, by name
}

// ChangesBy compares a file with the settled layers beneath it. Its error is an *Error.
func (l *Layers) ChangesBy(file *File, methods Methods) (*Changes, error) {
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

// Repeated gives the changes that only repeat what some other settled layers have.
func (c *Changes) Repeated(other *Layers) (names []string) {
	for _, rule := range c.Starts {
		if rule.text() == other.rules[rule.Start].text() {
			names = append(names, rule.Start.String())
		}
	}
	for _, v := range c.Verticals {
		if c.replaced[v.Path()] != "" && v.text() == other.textOf(&v) {
			names = append(names, v.Path())
		}
	}
	return names
}

// Uses reports whether the set has a start, or can reach a vertical, of this name.
func (s *Set) Uses(name string) bool {
	return slices.Contains(startWords[:], name) || s.Find(name) != nil
}
