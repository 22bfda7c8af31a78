package barrel

import (
	"embed"
	"errors"
	"io/fs"
	"slices"
	"sync"
)

// methods registers the values of the plan keys that choose among barrels. The
// first value of a key is that of plan 1838. Package engine numbers a key's values
// in this order, and generated code numbers them all, so a new line goes last.
//
// If there is a file builtin/methods/KEY-VALUE.plan, it is laid over the common
// barrels in every plan that has the value.
var methods = [...]struct{ key, value string }{
	{"tables", "yes"},
	{"tables", "no"},
	{"restore", "overlapped"},
	{"restore", "after"},
	{"multiplier", "lowest"},
	{"multiplier", "highest"},
	{"align", "after"},
	{"align", "overlapped"},
	{"multiples", "nine"},
	{"multiples", "five"},
	{"division", "two-turn"},
	{"division", "one-turn"},
}

// PlanNames registers the built-in plans, each of which is a file builtin/plans/NAME.plan.
var PlanNames = [...]string{"1838", "1864", "small", "1837", "1840"}

// commonFiles have the barrels that every plan starts from, in the order in which they are printed.
var commonFiles = [...]string{"starts", "cards", "store", "sum", "product", "quotient", "double", "loop", "carriages"}

//go:embed builtin
var builtin embed.FS

// A Method is one value of a plan key that chooses among barrels.
type Method uint8

// MethodEnd is the number of methods.
const MethodEnd = Method(len(methods))

// Key is the method's plan key.
func (m Method) Key() string { return methods[m].key }

// Value is that key's value.
func (m Method) Value() string { return methods[m].value }

// Values lists the values of a key, or nothing if the key does not choose among barrels.
func Values(key string) (values []string) {
	for _, m := range methods {
		if m.key == key {
			values = append(values, m.value)
		}
	}
	return values
}

// Methods is a set of methods. A plan has one for each key.
type Methods uint64

// Has reports whether the method is in the set.
func (s Methods) Has(m Method) bool { return s>>m&1 == 1 }

// MethodsWhere finds the methods for which the function holds.
func MethodsWhere(holds func(Method) bool) (set Methods) {
	for m := range MethodEnd {
		if holds(m) {
			set |= 1 << m
		}
	}
	return set
}

// Builtin gives the common barrels, and after them the files of the methods.
func Builtin(chosen Methods) []*File {
	files := slices.Clone(common())
	for m := range MethodEnd {
		if !chosen.Has(m) {
			continue
		}
		if file := methodFiles[m](); file != nil {
			files = append(files, file)
		}
	}
	return files
}

// BuiltinPlan reads the file of one of PlanNames.
func BuiltinPlan(name string) *File { return readBuiltin("plans/" + name) }

var common = sync.OnceValue(func() (files []*File) {
	for _, name := range commonFiles {
		files = append(files, readBuiltin("barrels/"+name))
	}
	return files
})

var methodFiles = func() (files [MethodEnd]func() *File) {
	for m := range MethodEnd {
		files[m] = sync.OnceValue(func() *File { return readBuiltin("methods/" + m.Key() + "-" + m.Value()) })
	}
	return files
}()

// readBuiltin gives nil if there is no such file. A test reads them all, so none has a mistake.
func readBuiltin(name string) *File {
	text, err := builtin.ReadFile("builtin/" + name + ".plan")
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	file, err := Parse("built-in "+name+".plan", string(text))
	if err != nil {
		panic(err)
	}
	return file
}
