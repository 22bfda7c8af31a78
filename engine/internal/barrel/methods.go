package barrel

import (
	"bytes"
	"cmp"
	"embed"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// methods registers the values of the plan keys that choose among barrels. The
// first value of a key is that of plan 1838. Package engine numbers a key's values
// in this order, and generated code numbers them all, so a new line goes last.
//
// If there is a file builtin/methods/KEY-VALUE.plan, it is laid over the common
// barrels in every plan that has the value. A file KEY-VALUE+KEY-VALUE.plan is laid
// over those, in every plan that has both.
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
	{"multiplier", "august"},
	{"align", "early"},
	{"tie", "second"},
	{"tie", "smaller"},
}

// PlanNames registers the built-in plans, each of which is a file builtin/plans/NAME.plan.
// Its title and keys come before its first blank line.
var PlanNames = [...]string{"1838", "1864", "small", "1837", "1840", "1837-08", "shustek"}

// commonFiles have the barrels that every plan starts from, in the order in which they are printed.
var commonFiles = [...]string{"starts", "cards", "store", "sum", "product", "quotient", "double", "loop", "carriages", printFile}

// printFile has both the barrel and the start of a sheet's "print".
const printFile = "print"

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
func Builtin(chosen Methods) []*File { return builtinFiles(chosen, true) }

// Separate is Builtin without the files for pairs of methods.
func Separate(chosen Methods) []*File { return builtinFiles(chosen, false) }

func builtinFiles(chosen Methods, pairs bool) []*File {
	files := slices.Clone(common())
	for _, f := range methodFiles() {
		if chosen&f.methods == f.methods && (pairs || bits.OnesCount64(uint64(f.methods)) == 1) {
			files = append(files, f.read())
		}
	}
	return files
}

// BuiltinTextDigest stands for some methods, and for every byte of the files that Builtin reads for them.
func BuiltinTextDigest(chosen Methods) Digest {
	lines := []string{strconv.FormatUint(uint64(chosen), 16), string(commonDigest())}
	for _, f := range methodFiles() {
		if chosen&f.methods == f.methods {
			lines = append(lines, string(digestOfBytes(builtinBytes(f.name))))
		}
	}
	return DigestOf(lines...)
}

var commonDigest = sync.OnceValue(func() Digest {
	var lines []string
	for _, name := range commonFiles {
		lines = append(lines, string(digestOfBytes(builtinBytes("barrels/"+name))))
	}
	return DigestOf(lines...)
})

// BuiltinPlan reads the file of one of PlanNames.
func BuiltinPlan(name string) *File { return planFiles()[name]() }

// BuiltinHeading reads that file only as far as its keys, which is much quicker if it has verticals.
func BuiltinHeading(name string) *File {
	text, _, _ := bytes.Cut(builtinBytes("plans/"+name), []byte("\n\n"))
	return mustParse("plans/"+name, text)
}

var planFiles = sync.OnceValue(func() map[string]func() *File {
	files := map[string]func() *File{}
	for _, name := range PlanNames {
		files[name] = whenNeeded("plans/" + name)
	}
	return files
})

var common = sync.OnceValue(func() (files []*File) {
	for _, name := range commonFiles {
		files = append(files, whenNeeded("barrels/"+name)())
	}
	return files
})

// A methodFile is laid in the plans that have all of its methods.
type methodFile struct {
	name    string
	methods Methods
	read    func() *File
}

// methodFiles are in the order of registration, with the pairs last.
var methodFiles = sync.OnceValue(func() (files []methodFile) {
	entries, _ := builtin.ReadDir("builtin/methods") // it is embedded
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name(), ".plan")
		parts := strings.Split(name, "+")
		methods := MethodsWhere(func(m Method) bool { return slices.Contains(parts, m.Key()+"-"+m.Value()) })
		if bits.OnesCount64(uint64(methods)) == len(parts) {
			files = append(files, methodFile{"methods/" + name, methods, whenNeeded("methods/" + name)})
		}
	}
	slices.SortFunc(files, func(a, b methodFile) int {
		return cmp.Or(bits.OnesCount64(uint64(a.methods))-bits.OnesCount64(uint64(b.methods)), cmp.Compare(a.methods, b.methods))
	})
	return files
})

func whenNeeded(name string) func() *File {
	return sync.OnceValue(func() *File { return mustParse(name, builtinBytes(name)) })
}

// A test reads all the built-in files, so none is missing or has a mistake.
func builtinBytes(name string) []byte {
	text, err := builtin.ReadFile("builtin/" + name + ".plan")
	if err != nil {
		panic(err)
	}
	return text
}

func mustParse(name string, text []byte) *File {
	file, err := Parse("built-in "+name+".plan", string(text))
	if err != nil {
		panic(err)
	}
	return file
}
