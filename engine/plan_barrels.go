package engine

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
)

// A plan's barrels are made of layers: the common barrels, the files of its methods,
// the built-in plans from which it starts, and last what a user's file changes.

// A mill is the barrels of a plan.
type mill struct {
	*control.Barrels
	file   *planFile
	digest func() barrel.Digest
}

// A memo keeps what has been made from each key, since one plan may build thousands of machines.
type memo[K comparable, V any] struct {
	mutex sync.Mutex
	made  map[K]func() (V, error)
}

// mostMemos bounds the memory of a program that reads plan after plan.
const mostMemos = 256

func (m *memo[K, V]) get(key K, build func() (V, error)) (V, error) {
	m.mutex.Lock()
	made := m.made[key]
	if made == nil {
		if len(m.made)%mostMemos == 0 {
			m.made = map[K]func() (V, error){}
		}
		made = sync.OnceValues(build)
		m.made[key] = made
	}
	m.mutex.Unlock()
	return made()
}

type fileKey struct {
	name   string
	source PlanSource
}

type millKey struct {
	file    *planFile
	methods barrel.Methods
}

var (
	userFiles memo[fileKey, *planFile]
	mills     memo[millKey, *mill]
)

// file finds the file of the plan. A plan that was put together in Go, under a name of its own, has that of 1838.
func (p Plan) file() (*planFile, error) {
	if p.Source != "" {
		return userFiles.get(fileKey{p.Name, p.Source}, func() (*planFile, error) { return readUserFile(p.Name, p.Source) })
	}
	if file := builtinNamed(p.Name); file != nil {
		return file, nil
	}
	return builtins()[0], nil
}

func readUserFile(name string, source PlanSource) (*planFile, error) {
	parsed, err := barrel.Parse(name, string(source))
	if err != nil {
		return nil, planError(err)
	}
	file, err := settle(parsed, builtins())
	if err != nil {
		return nil, err
	}
	file.plan.Name, file.plan.Source = name, source
	methods := file.plan.methods()
	file.changes, err = barrel.Lay(file.base.layers(methods)...).For(methods).ChangesBy(parsed, methods)
	return file, planError(err)
}

// layers are the files that make the barrels, from the common ones up to this one.
func (f *planFile) layers(methods barrel.Methods) []*barrel.File {
	if f.base == nil {
		return barrel.Builtin(methods)
	}
	return append(f.base.layers(methods), f.ownLayer())
}

// ownLayer is what the file lays over the plan from which it starts.
func (f *planFile) ownLayer() *barrel.File {
	if f.changes != nil {
		return &f.changes.File
	}
	return barrel.BuiltinPlan(f.plan.Name)
}

func (f *planFile) link(methods barrel.Methods) (*barrel.Set, error) {
	set, err := barrel.Lay(f.layers(methods)...).For(methods).Link()
	return set, planError(err)
}

// hasVerticals reports whether the file, or a plan beneath it, changes the barrels of its methods.
func (f *planFile) hasVerticals() bool {
	if f.base == nil {
		return false
	}
	own := f.ownLayer()
	return own.Verticals != nil || own.Starts != nil || f.base.hasVerticals()
}

// mill links the plan's barrels. Its keys must be valid.
func (p Plan) mill() (*mill, error) {
	file, err := p.file()
	if err != nil {
		return nil, err
	}
	methods := p.methods()
	return mills.get(millKey{file, methods}, func() (*mill, error) {
		barrels, err := file.barrels(methods)
		if err != nil {
			return nil, err
		}
		m := &mill{barrels, file, sync.OnceValue(func() barrel.Digest { return barrels.Set().Digest() })}
		if !file.hasVerticals() {
			return m, nil
		}
		return m, cmp.Or(p.checkMethods(file, m.Set()), p.checkKeysTakeEffect(m))
	})
}

// barrels puts off linking if it can, since that takes longer than most runs.
func (f *planFile) barrels(methods barrel.Methods) (*control.Barrels, error) {
	if !f.hasVerticals() {
		if barrels := control.MatchBuiltin(methods, func() *barrel.Set {
			set, _ := f.link(methods) // the generator has linked the same verticals
			return set
		}); barrels != nil {
			return barrels, nil
		}
	}
	set, err := f.link(methods)
	if err != nil {
		return nil, err
	}
	return control.Match(set), nil
}

// checkKeysTakeEffect refuses a key that the plan's own verticals leave nothing to change,
// since a citation would then name a method that was not used.
func (p Plan) checkKeysTakeEffect(m *mill) error {
	for _, key := range planKeys() {
		own, unchanged := key.get(m.file.plan), p
		if barrel.Values(key.name) == nil || key.get(p) == own {
			continue
		}
		key.set(&unchanged, own)
		if set, err := m.file.link(unchanged.methods()); err == nil && set.Digest() == m.digest() && unchanged.validateKeys() == nil {
			return fmt.Errorf("%s=%s changes nothing on plan %s, which has verticals of its own in that place; leave the key out", key.name, key.get(p), p.Name)
		}
	}
	return nil
}

// checkMethods refuses a key whose work the file's own verticals would partly undo.
func (p Plan) checkMethods(file *planFile, set *barrel.Set) error {
	if file.changes == nil {
		return nil
	}
	// beneath is what the file lies on, in a plan that has one key changed.
	laid := map[barrel.Methods]*barrel.Layers{}
	beneath := func(plan Plan, key planKey, value string) *barrel.Layers {
		key.set(&plan, value)
		methods := plan.methods()
		if laid[methods] == nil {
			laid[methods] = barrel.Lay(file.base.layers(methods)...).For(methods)
		}
		return laid[methods]
	}
	for _, key := range planKeys() {
		own, wanted := key.get(file.plan), key.get(p)
		if barrel.Values(key.name) == nil {
			continue
		}
		if wanted != own {
			if names := file.changes.Overrides(beneath(file.plan, key, wanted), key.name); slices.ContainsFunc(names, set.Uses) {
				return fmt.Errorf("%s=%s does not go with %s, since both change %s; to combine them, start a file from the plan that has %[1]s=%[2]s",
					key.name, wanted, p.Name, names[slices.IndexFunc(names, set.Uses)])
			}
			continue
		}
		// The file may have been printed from any built-in plan, and its keys or its "from" line changed since.
		for _, origin := range append([]*planFile{file}, builtins()...) {
			for _, other := range key.words {
				if other == own || origin != file && other != key.get(origin.plan) {
					continue
				}
				if names := file.changes.Repeated(beneath(origin.plan, key, other), beneath(origin.plan, key, own)); slices.ContainsFunc(names, set.Uses) {
					return file.undone(key.name, own, other, names[slices.IndexFunc(names, set.Uses)])
				}
			}
		}
	}
	return nil
}

// undone blames the line that gives a key its value, when a vertical of the file belongs to another value.
func (f *planFile) undone(key, own, other, vertical string) error {
	line, what := max(f.From.Line, 1), fmt.Sprintf("%s = %s, which comes from plan %s,", key, own, f.base.plan.Name)
	if i := slices.IndexFunc(f.Settings, func(s barrel.Setting) bool { return s.Key == key }); i >= 0 {
		line, what = f.Settings[i].Line, key+" = "+own
	}
	return &PlanError{f.Name, int(line), fmt.Sprintf("%s is undone by %s, which the file has as it is under %s = %s; delete the verticals that you have not changed, or print the plan again with %[3]s=%[5]s",
		what, vertical, key, other, own)}
}

// digestLength is enough hexadecimal digits to tell apart the plans of any study.
const digestLength = 8

// Digest is a short code for the contents of the verticals that the plan can reach.
// Plans whose barrels do the same have the same digest, whatever their verticals
// are called. It is empty if the plan is not valid.
func (p Plan) Digest() string {
	mill, err := p.validMill()
	if err != nil {
		return ""
	}
	return string(mill.digest()[:digestLength])
}

// UnusedVerticals lists, as "barrel/vertical", the verticals that the plan's file
// adds or changes, and that no card can reach.
func (p Plan) UnusedVerticals() (names []string) {
	mill, err := p.validMill()
	if err != nil || mill.file.changes == nil {
		return nil
	}
	for _, v := range mill.file.changes.Verticals {
		if !mill.Set().Uses(v.Path()) {
			names = append(names, v.Path())
		}
	}
	return names
}

func (p Plan) validMill() (*mill, error) {
	if err := p.validateKeys(); err != nil {
		return nil, err
	}
	return p.mill()
}
